import * as yaml from "yaml";
import { InputError } from "../../model/errors";
import { formatNumber } from "../../model/units";
import { LIMITS } from "../limits";
import { type Path, show } from "../mistakes";
import { isTooLargeForYaml } from "./text";

/**
 * YAML would read these as numbers and lose their spelling: a host called `007`, or a WWPN with no
 * colons.
 */
const SPELLING_MATTERS = /^(0\w+|\d+e\d+|\d{16,})$/i;

/** More than any layout needs, with comments on every line. */
const LEXEMES_PER_VALUE = 12;

const TOO_MANY = `the file holds more than the limit of ${formatNumber(LIMITS.yamlValues)} values for YAML. Move long lists to CSV files, or use JSON.`;

export interface ParsedYaml {
  /** Undefined if the file is empty. */
  value: unknown;
  /** The line of a field, or else of the nearest thing that holds it. */
  lineOf(path: Path): number;
}

type Refuse = (offset: number, message: string) => never;

export function parseYaml(text: string, file: string): ParsedYaml {
  if (isTooLargeForYaml(text)) throw new InputError([`${file}: ${TOO_MANY}`]);
  const lines = new yaml.LineCounter();
  lines.addNewLine(0);
  const end = text.trimEnd().length;
  const lineAt = (offset: number): number => lines.linePos(Math.min(offset, end)).line;
  const refuse: Refuse = (offset, message) => {
    throw new InputError([`${file}:${lineAt(offset)}: ${message}`]);
  };

  let root: yaml.ParsedNode | undefined;
  // The library's own check of repeated keys takes quadratic time.
  for (const { errors, contents } of new yaml.Composer({ uniqueKeys: false }).compose(
    tokensOf(text, lines, refuse),
  )) {
    if (errors.length > 0) refuse(errors[0].pos[0], explain(errors[0], text));
    if (!contents || (yaml.isScalar(contents) && contents.value === null)) continue;
    if (root)
      refuse(
        contents.range[0],
        "the file holds several YAML documents. Remove the --- between them.",
      );
    root = contents;
  }
  return {
    value: root && readValue(root, refuse),
    lineOf: (path) => lineAt(findOffset(root, path)),
  };
}

/** Feeds the parser by hand, so as to stop as soon as a limit is passed. */
function* tokensOf(
  text: string,
  lines: yaml.LineCounter,
  refuse: Refuse,
): Generator<yaml.CST.Token> {
  const parser = new yaml.Parser(lines.addNewLine);
  let lexemes = 0;
  for (const lexeme of new yaml.Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === "error") return yield* parser.end();
    }
    if (++lexemes > LEXEMES_PER_VALUE * LIMITS.yamlValues) refuse(parser.offset, TOO_MANY);
    // The stack also holds the document and a scalar.
    if (parser.stack.length > LIMITS.nesting + 2)
      refuse(parser.offset, `the nesting is deeper than the limit of ${LIMITS.nesting} levels.`);
  }
  yield* parser.end();
}

function explain({ message, pos: [offset] }: yaml.YAMLError, text: string): string {
  const line = text.slice(text.lastIndexOf("\n", offset - 1) + 1).split("\n", 1)[0];
  const problem = `this cannot be read as YAML or JSON (${message.slice(0, 100)}).`;
  if (/^(<{7} |={7}$|>{7} )/m.test(text)) return `${problem} Resolve the file's merge conflict.`;
  if (text.slice(offset).trim() === "" || (/^\s*\{/.test(text) && !text.trimEnd().endsWith("}")))
    return `${problem} The file is cut short, or a bracket or quote is not closed.`;
  if (/^ *\t/.test(line)) return `${problem} Indent with spaces, not tabs.`;
  if (/\{[a-z]+\}/i.test(line))
    return `${problem} Put a template in quotes, as in "{host}_{device}".`;
  if (/[:,[] *[\w.-]*\w\[\d/.test(line))
    return `${problem} Put a name with a range in quotes, as in "esx[01-12]".`;
  return `${problem} Check the indentation, commas, brackets and quotes here and on the lines next to it.`;
}

/**
 * Unlike the library's `toJS`, this shares an anchor's value among its aliases and merges, so none
 * costs anything.
 */
function readValue(root: yaml.ParsedNode, refuse: Refuse): unknown {
  const anchors = new Map<string, unknown>();
  let merged = 0;

  function read(node: yaml.ParsedNode | null): unknown {
    if (node === null) return null;
    if (yaml.isAlias(node)) {
      if (anchors.has(node.source)) return anchors.get(node.source);
      refuse(
        node.range[0],
        `no anchor ${show(node.source)} ends above this alias. Add one, or put the text in quotes.`,
      );
    }
    const value = yaml.isScalar(node)
      ? readScalar(node)
      : yaml.isSeq(node)
        ? node.items.map(read)
        : readMap(node);
    if (node.anchor) anchors.set(node.anchor, value);
    return value;
  }

  function readMap({ items, range }: yaml.YAMLMap.Parsed): unknown {
    const fields = new Map<string, unknown>();
    const inherited: [string, unknown][][] = [];
    for (const { key, value } of items) {
      const name = readKey(key);
      const content = read(value);
      if (fields.has(name))
        refuse(
          key.range[0],
          `the field ${show(name)} is given twice. Remove one, or join the two.`,
        );
      if (name !== "<<" || typeof content !== "object") fields.set(name, content);
      else
        for (const source of [content].flat()) {
          const entries = Object.entries(source ?? {});
          if ((merged += entries.length) > LIMITS.yamlValues) refuse(range[0], TOO_MANY);
          inherited.push(entries);
        }
    }
    // Of several merges, the first wins.
    return Object.fromEntries([...inherited.reverse().flat(), ...fields]);
  }

  return read(root);
}

function readScalar({ value, source }: yaml.Scalar.Parsed): unknown {
  if (typeof value === "number") return SPELLING_MATTERS.test(source) ? source : value;
  return typeof value === "object" && value !== null ? source : value;
}

function readKey(key: unknown): string {
  return yaml.isScalar(key) ? (key.source ?? "") : "(not text)";
}

function findOffset(root: yaml.ParsedNode | undefined, path: Path): number {
  let node = root;
  let offset = root?.range[0] ?? 0;
  for (const step of path) {
    const pair = yaml.isMap(node) ? node.items.find(({ key }) => readKey(key) === step) : undefined;
    node = (yaml.isSeq(node) ? node.items[Number(step)] : pair?.value) ?? undefined;
    offset = (pair?.key ?? node)?.range[0] ?? offset;
  }
  return offset;
}
