/* eslint-disable @typescript-eslint/no-require-imports -- Sound JSON is read without loading the YAML library. */
import { stripComments } from "jsonc-parser";
import { formatNumber } from "../../model/units";
import { LIMITS } from "../limits";
import { type Locator, type Path, formatPath } from "../mistakes";
import { whoseOutput } from "./captures";
import { lineFinder } from "./json-lines";
import { countMarks, decodeText, fileError, isTooLargeForYaml, readBytes } from "./text";
import type { ParsedYaml } from "./yaml";

export interface Document {
  /** Undefined if the file is empty. */
  value: unknown;
  locate: Locator;
}

interface Size {
  values: number;
  keys: number;
  depth: number;
}

/** Reads a YAML or JSON file. */
export function readDocument(file: string, limits: { bytes: number; values: number }): Document {
  const text = withoutJsonComments(decodeText(readBytes(file, limits.bytes), file));
  const tooMany = `the file holds more than the limit of ${formatNumber(limits.values)} values, with any aliases expanded.`;
  if (countMarks(text, ",", "[", "{") > limits.values) throw fileError(file, tooMany);

  const json = parseJson(text, file);
  const yaml = json ? undefined : parseUnlessCapture(text, file);
  const value = json ? json.value : yaml?.value;
  const { values, depth } = json ?? measure(value, limits.values);
  if (depth > LIMITS.nesting)
    throw fileError(file, `the nesting is deeper than the limit of ${LIMITS.nesting} levels.`);
  if (values > limits.values) throw fileError(file, tooMany);
  return { value, locate: locateByLine(file, yaml?.lineOf ?? lineFinder(text)) };
}

/**
 * Much of what switches print is sound YAML, as a text or as fields, and the rest would get a
 * baffling message.
 */
function parseUnlessCapture(text: string, file: string): ParsedYaml {
  const vendor = /^["']?(catalog|nodes|cables)["']?\s*:/m.test(text)
    ? undefined
    : whoseOutput(text);
  if (!vendor) return (require("./yaml") as typeof import("./yaml")).parseYaml(text, file);
  throw fileError(
    file,
    `this is a ${vendor} switch's output, and neither requirements nor a design. ` +
      "`appia import` writes both from such output, and `appia zones` lists the zones in it.",
  );
}

export function isJson(text: string): boolean {
  return /^\s*(\{\s*["/]|\/[/*])/.test(text);
}

/** Blanks the comments that editors allow in JSON, and keeps every line where it is. */
function withoutJsonComments(text: string): string {
  return isJson(text) && /(^|\s)\/[/*]/.test(text) ? stripComments(text, " ") : text;
}

/**
 * The fast way, for sound JSON. The YAML parser takes the rest, and can say what is wrong and
 * where.
 */
function parseJson(text: string, file: string): ({ value: unknown } & Size) | undefined {
  if (!/^\s*\{/.test(text)) return undefined;
  let fault = "a field is given twice";
  try {
    const value: unknown = JSON.parse(text);
    const size = measure(value, Infinity);
    // JSON.parse keeps the last of two equal keys, and says nothing.
    if (size.depth > LIMITS.nesting || size.keys === countKeys(text)) return { value, ...size };
  } catch (error) {
    fault = (error as Error).message;
  }
  if (isTooLargeForYaml(text))
    throw fileError(file, `this JSON is damaged or cut short (${fault}). Mend or restore it.`);
  return undefined;
}

const [QUOTE, BACKSLASH, COLON] = [...'"\\:'].map((character) => character.charCodeAt(0));

function countKeys(json: string): number {
  let keys = 0;
  for (let at = 0; at < json.length; at++) {
    const code = json.charCodeAt(at);
    if (code === COLON) keys++;
    else if (code === QUOTE)
      while (json.charCodeAt(++at) !== QUOTE) if (json.charCodeAt(at) === BACKSLASH) at++;
  }
  return keys;
}

/** Counts what `root` holds with its aliases expanded, and stops once past a limit. */
function measure(root: unknown, mostValues: number): Size {
  const size = { values: 0, keys: 0, depth: 0 };
  const visit = (value: unknown, depth: number): void => {
    size.values++;
    if (
      typeof value !== "object" ||
      value === null ||
      size.values > mostValues ||
      size.depth > LIMITS.nesting
    )
      return;
    size.depth = Math.max(size.depth, depth);
    const children = Array.isArray(value) ? value : Object.values(value);
    if (children !== value) size.keys += children.length;
    for (let at = 0; at < children.length; at++) visit(children[at], depth + 1);
  };
  visit(root, 1);
  return size;
}

function locateByLine(file: string, findLine: (path: Path) => number): Locator {
  return (path) => {
    const line = findLine(path);
    return { file, line, label: `${file}:${line}${path.length ? `: ${formatPath(path)}` : ""}` };
  };
}
