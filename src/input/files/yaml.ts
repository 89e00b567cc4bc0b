import * as yaml from "js-yaml";
import { InputError } from "../../model/errors";
import { formatNumber } from "../../model/units";
import { LIMITS } from "../limits";
import type { Path } from "../mistakes";
import { countMarks, fileError } from "./text";

/** YAML would read these as numbers and lose their spelling: a host called `007`, or a WWPN with no colons. */
const SPELLING_MATTERS = /^(0\w+|\d+e\d+|\d{16,})$/i;

const MOST_VALUES = LIMITS.requirementsFile.values;

const SCHEMA = yaml.CORE_SCHEMA.withTags(
  yaml.mergeTag,
  [yaml.intCoreTag, yaml.floatCoreTag].map((tag) => ({
    ...tag,
    resolve: (source: string, isExplicit: boolean, name: string) =>
      !isExplicit && SPELLING_MATTERS.test(source) ? yaml.NOT_RESOLVED : tag.resolve(source, isExplicit, name),
  })),
);

function eventsOf(text: string): yaml.Event[] {
  return yaml.parseEvents(text, { maxDepth: LIMITS.nesting });
}

/** The parser needs a kilobyte or so for each value, so they are estimated first, by the marks that introduce them. */
export function isTooLargeForYaml(text: string): boolean {
  const estimates = [countMarks(text, ",", "[", "{"), countMarks(text, ": ", ":\n", "- ", "-\n", "? ", "?\n")];
  return Math.max(...estimates) > MOST_VALUES;
}

export function parseYaml(text: string, file: string): unknown {
  if (isTooLargeForYaml(text))
    throw fileError(file, `the file holds more than the limit of ${formatNumber(MOST_VALUES)} values for YAML.`);
  try {
    const options = { source: text, schema: SCHEMA, maxTotalMergeKeys: MOST_VALUES };
    const documents = yaml.constructFromEvents(eventsOf(text), options).filter((document) => document !== null);
    if (documents.length > 1)
      throw fileError(file, "the file holds several YAML documents. Remove the --- between them.");
    return documents[0];
  } catch (error) {
    if (!(error instanceof yaml.YAMLException)) throw error;
    const position = error.mark?.position ?? 0;
    const line = Math.min(error.mark?.line ?? 0, text.trimEnd().split("\n").length - 1) + 1;
    throw new InputError([`${file}:${line}: ${explain(error.reason, text, position)}`]);
  }
}

function explain(reason: string, text: string, position: number): string {
  const line = text.slice(text.lastIndexOf("\n", position - 1) + 1).split("\n", 1)[0];
  const problem = `this cannot be read as YAML or JSON (${reason}).`;
  if (/duplicated/.test(reason)) {
    return `the field ${/[\w$]+/.exec(text.slice(position))?.[0]} is given twice. Remove one, or join the two.`;
  }
  if (/maxDepth/.test(reason)) return `the nesting is deeper than the limit of ${LIMITS.nesting} levels.`;
  if (/maxTotalMergeKeys/.test(reason))
    return `merges copy more than the limit of ${formatNumber(MOST_VALUES)} values.`;
  if (/alias/.test(reason)) return `${problem} Put text that starts with * in quotes, or define the anchor above.`;
  if (/^(<{7}|={7}|>{7})/m.test(text)) return `${problem} Resolve the file's merge conflict.`;
  if (text.slice(position).trim() === "")
    return `${problem} The file is cut short, or a bracket or quote is not closed.`;
  if (/^ *\t/.test(line)) return `${problem} Indent with spaces, not tabs.`;
  if (/[:,[] *[\w.-]*\w\[\d/.test(line)) return `${problem} Put a name with a range in quotes, as in "esx[01-12]".`;
  return `${problem} Check the indentation, commas, brackets and quotes here and just above.`;
}

/** Where a field starts in the text, and its own fields or entries. */
interface Outline {
  line: number;
  children?: Map<string | number, Outline>;
}

/** Finds the line of a field, or else of the nearest thing that holds it. The text must be one that parses. */
export function lineFinder(text: string): (path: Path) => number {
  const root = outlineOf(text);
  return (path) => {
    let outline = root;
    for (const step of path) {
      const child = outline.children?.get(step);
      if (!child) break;
      outline = child;
    }
    return outline.line;
  };
}

function outlineOf(text: string): Outline {
  const { EVENT_ID } = yaml;
  const events = eventsOf(text);
  const lineAt = lineCounter(text);
  let next = 0;

  function readNode(): Outline {
    const event = events[next++];
    if (event.type === EVENT_ID.SCALAR) return { line: lineAt(event.valueStart) };
    if (event.type === EVENT_ID.ALIAS) return { line: lineAt(event.anchorStart) };
    const line = lineAt("start" in event ? event.start : 0);
    const children = new Map<string | number, Outline>();
    while (events[next].type !== EVENT_ID.POP) {
      const key = events[next];
      const first = readNode();
      if (event.type !== EVENT_ID.MAPPING) children.set(children.size, first);
      else
        children.set(key.type === EVENT_ID.SCALAR ? yaml.getScalarValue(text, key) : "", { ...readNode(), ...first });
    }
    next++;
    return { line, children };
  }

  while (next < events.length) {
    const content = readNode().children?.get(0);
    if (content?.children) return content;
  }
  return { line: 1 };
}

/** Turns offsets, asked for in ascending order, into lines. */
function lineCounter(text: string): (offset: number) => number {
  let [line, lineEnd] = [1, text.indexOf("\n")];
  return (offset) => {
    for (; lineEnd >= 0 && lineEnd < offset; line++) lineEnd = text.indexOf("\n", lineEnd + 1);
    return line;
  };
}
