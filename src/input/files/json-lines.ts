import { type Node, findNodeAtLocation, parseTree } from "jsonc-parser";
import type { LineCounter } from "yaml";
import type { Path } from "../mistakes";

/**
 * Returns a function that gives the line of a field, or else of the nearest thing that holds it.
 * `JSON.parse` keeps no positions, so the text is parsed again when a line is first asked for.
 */
export function lineFinder(json: string): (path: Path) => number {
  let root: Node | undefined;
  let lines: LineCounter | undefined;
  return (path) => {
    root ??= parseTree(json);
    lines ??= countLines(json);
    let node = root;
    let offset = root?.offset ?? 0;
    for (const step of path) {
      node = node && findNodeAtLocation(node, [step]);
      offset = (node?.parent?.type === "property" ? node.parent : node)?.offset ?? offset;
    }
    return lines.linePos(offset).line;
  };
}

function countLines(text: string): LineCounter {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Only a mistake is worth loading it for.
  const lines = new (require("yaml") as typeof import("yaml")).LineCounter();
  lines.addNewLine(0);
  for (const { index } of text.matchAll(/\n/g)) lines.addNewLine(index + 1);
  return lines;
}
