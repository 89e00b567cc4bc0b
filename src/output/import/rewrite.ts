// Makes edits in the text of a file of requirements. Every other byte stays, comments and all.
import { stripComments } from "jsonc-parser";
import * as yaml from "yaml";
import { isJson } from "../../input/files/document";
import { isRecord } from "../../input/schema/shape";
import { isSameData } from "../../model/collections";
import { formatInline } from "./layout";

type Path = readonly (string | number)[];
type Node = yaml.ParsedNode;
type Fields = yaml.YAMLMap.Parsed;
type List = yaml.YAMLSeq.Parsed;

interface Splice {
  start: number;
  end: number;
  text: string;
}

/** Each edit is made in the text at once, so that the next one sees it. */
export class Rewriter {
  private readonly newline: string;
  private readonly isJson: boolean;
  private splices: Splice[] = [];

  text: string;

  constructor(private readonly original: string) {
    const text = (this.text = original);
    this.newline = text.includes("\r\n") ? "\r\n" : "\n";
    this.isJson = isJson(text);
  }

  get isEdited(): boolean {
    return this.text !== this.original;
  }

  /** What the text now says at a path, with YAML's aliases and merges expanded. */
  read(path: Path): unknown {
    const value: unknown = this.parse().toJS({ maxAliasCount: -1 });
    return path.reduce(
      (parent, key) => (parent as Record<string, unknown> | undefined)?.[key],
      value,
    );
  }

  /** `replacements` has, for each entry of the list, those that take its place. */
  rewriteList(path: Path, entries: unknown[], replacements: unknown[][], added: object[]): void {
    const list = this.find(path);
    const kept = replacements.flat();
    if (!yaml.isSeq(list) || kept.length === 0) {
      this.setField(path, [...kept, ...added]);
      return;
    }
    if (list.flow && replacements.some(({ length }) => length === 0)) {
      this.replace(list, [...kept, ...added]);
    } else {
      for (const [place, item] of list.items.entries())
        this.rewriteItem(list, item, entries[place], replacements[place]);
      const last = list.items[list.items.length - 1];
      this.append(
        list,
        last,
        this.indentation(list) + "- ",
        added.map((entry) => this.format(entry)),
      );
    }
    this.commit();
  }

  /** Sets some fields of the mapping at `path`. Undefined removes one. */
  rewriteFields(path: Path, changes: ReadonlyMap<string, unknown>): void {
    const before = (this.read(path) ?? {}) as Record<string, unknown>;
    const all = Object.entries({ ...before, ...Object.fromEntries(changes) });
    const after = Object.fromEntries(all.filter(([, value]) => value !== undefined));
    const node = this.find(path);
    if (!node || Object.keys(before).length === 0) this.setField(path, after);
    else this.patch(node, before, after);
    this.commit();
  }

  /** Puts a comment above a field of the file's top level, in place of one that starts the same. */
  setComment(field: string, start: string, comment: string | undefined): void {
    const root = this.find([]);
    if (!yaml.isMap(root) || root.flow) return;
    const key = root.items.find((pair) => yaml.isScalar(pair.key) && pair.key.value === field)?.key;
    if (!key) return;
    const lines = this.text.slice(0, key.range[0]).split(/(?<=\n)/);
    const above = lines.filter((line) => !line.startsWith(`# ${start}`)).join("");
    this.text =
      above + (comment ? `# ${comment}${this.newline}` : "") + this.text.slice(key.range[0]);
  }

  private parse(): yaml.Document.Parsed {
    const text = this.isJson ? stripComments(this.text, " ") : this.text;
    return yaml.parseDocument(text, { uniqueKeys: false, merge: true });
  }

  private find(path: Path): Node | undefined {
    const document = this.parse();
    return (path.length === 0 ? document.contents : document.getIn(path, true)) as Node | undefined;
  }

  private commit(): void {
    const pieces: string[] = [];
    let done = 0;
    for (const { start, end, text } of this.splices.sort(
      (a, b) => a.start - b.start || a.end - b.end,
    )) {
      pieces.push(this.text.slice(done, start), text);
      done = Math.max(done, end);
    }
    this.text = pieces.join("") + this.text.slice(done);
    this.splices = [];
  }

  private rewriteItem(list: List, item: Node, before: unknown, after: unknown[]): void {
    if (after.length === 0) {
      this.removeLines(item.range[0], item);
      return;
    }
    this.patch(item, before, after[0]);
    this.append(
      list,
      item,
      `${this.indentation(list)}- `,
      after.slice(1).map((entry) => this.format(entry)),
    );
  }

  /** Changes as little of a value's text as it can. */
  private patch(node: Node, before: unknown, after: unknown): void {
    if (isSameData(before, after)) return;
    if (
      yaml.isSeq(node) &&
      Array.isArray(before) &&
      Array.isArray(after) &&
      before.length === after.length
    ) {
      for (const [place, item] of node.items.entries())
        this.patch(item, before[place], after[place]);
    } else if (
      yaml.isMap(node) &&
      isRecord(before) &&
      isRecord(after) &&
      this.canPatch(node, before, after)
    ) {
      this.patchFields(node, before, after);
    } else {
      this.replace(node, after);
    }
  }

  /** A field that a merge key brings in has no text of its own, and a dash shares its line with the first. */
  private canPatch(
    node: Fields,
    before: Record<string, unknown>,
    after: Record<string, unknown>,
  ): boolean {
    const keys = node.items.map(keyText);
    const lost = Object.keys(before).filter((key) => !(key in after));
    const sharesLine = this.text.slice(this.lineStart(node.range[0]), node.range[0]).trim() !== "";
    if (node.flow) return lost.length === 0 && keys.length > 0;
    return (
      lost.every((key) => keys.includes(key) && !(sharesLine && key === keys[0])) &&
      Object.keys(after).length > 0
    );
  }

  private patchFields(
    node: Fields,
    before: Record<string, unknown>,
    after: Record<string, unknown>,
  ): void {
    const keys = node.items.map(keyText);
    for (const [place, { key, value }] of node.items.entries()) {
      const name = keys[place];
      if (!(name in before) || !value) continue;
      if (name in after) this.patch(value, before[name], after[name]);
      else this.removeLines(key.range[0], value);
    }
    const added = Object.keys(after).filter(
      (key) => !keys.includes(key) && !isSameData(before[key], after[key]),
    );
    const last = node.items[node.items.length - 1];
    this.append(
      node,
      last.value ?? last.key,
      this.indentation(node),
      added.map((key) => this.formatField(key, after[key])),
    );
  }

  /** For a field that is absent, empty, or not written as the value that it is to have. */
  private setField(path: Path, value: object): void {
    const parent = this.find(path.slice(0, -1));
    const node = this.find(path);
    if (node) this.replace(node, value);
    else if (yaml.isMap(parent) && parent.items.length > 0) {
      const last = parent.items[parent.items.length - 1];
      const key = String(path.at(-1));
      const indent = this.indentation(parent);
      const lines = Array.isArray(value)
        ? value.map((entry) => `- ${this.format(entry)}`)
        : Object.entries(value).map(([name, each]) => this.formatField(name, each));
      const block = [`${key}:`, ...lines].join(`${this.newline}${indent}  `);
      this.append(parent, last.value ?? last.key, indent, [
        parent.flow ? this.formatField(key, value) : block,
      ]);
    }
    this.commit();
  }

  /** Comments inside what is replaced are kept, on lines of their own above it. */
  private replace(node: Node, value: unknown): void {
    const [start] = node.range;
    const end = this.textEnd(node);
    const above = this.lineStart(start);
    for (const line of this.commentLines(start, end))
      this.splices.push({ start: above, end: above, text: line + this.newline });
    // A list may be indented no deeper than its key, and a value on a line of its own must be.
    const indent =
      yaml.isSeq(node) && !node.flow
        ? "  "
        : this.text[start - 1] === ":" && !this.isJson
          ? " "
          : "";
    this.splices.push({ start, end, text: indent + this.format(value) });
  }

  /** It takes the line break before them, so that more can be appended where they ended. */
  private removeLines(from: number, last: Node): void {
    const start = this.lineStart(from);
    const end = this.lineEnd(this.textEnd(last));
    const text = this.commentLines(start, end)
      .map((line) => this.newline + line)
      .join("");
    this.splices.push({ start: start - this.newline.length, end, text });
  }

  /** The comments in a stretch of the text, each indented as its first line is. */
  private commentLines(start: number, end: number): string[] {
    const indent = /^ */.exec(this.text.slice(this.lineStart(start), end))?.[0];
    const tokens = [...new yaml.Lexer().lex(this.text.slice(start, end))];
    return tokens.filter((token) => token.startsWith("#")).map((token) => indent + token.trimEnd());
  }

  /** Adds items or fields after one that is there. `lead` starts each line of a block. */
  private append(parent: List | Fields, after: Node, lead: string, texts: string[]): void {
    if (texts.length === 0) return;
    const end = this.textEnd(after);
    const start = parent.flow ? end : this.lineEnd(end);
    const separator = parent.flow ? ", " : this.newline + lead;
    this.splices.push({ start, end: start, text: texts.map((text) => separator + text).join("") });
  }

  /** Where its own text ends. The library counts a block's last comment and line break in. */
  private textEnd(node: Node): number {
    if (!yaml.isCollection(node) || node.flow) return node.range[1];
    const last = node.items[node.items.length - 1];
    return this.textEnd(yaml.isPair(last) ? (last.value ?? last.key) : last);
  }

  private indentation({ range: [start] }: Node): string {
    return " ".repeat(start - this.lineStart(start));
  }

  private lineStart(offset: number): number {
    return offset === 0 ? 0 : this.text.lastIndexOf("\n", offset - 1) + 1;
  }

  private lineEnd(offset: number): number {
    const end = this.text.indexOf(this.newline, offset);
    return end < 0 ? this.text.length : end;
  }

  private format(value: unknown): string {
    return this.isJson ? JSON.stringify(value) : formatInline(value);
  }

  private formatField(key: string, value: unknown): string {
    return `${this.format(key)}: ${this.format(value)}`;
  }
}

function keyText({ key }: Fields["items"][number]): string {
  return yaml.isScalar(key) ? String(key.source ?? key.value) : "";
}
