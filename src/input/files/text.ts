import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { decodeBytes } from "../../model/decode";
import { InputError } from "../../model/errors";
import { formatNumber } from "../../model/units";
import { LIMITS } from "../limits";

const CHUNK_BYTES = 1 << 20;
/** A long sheet's first accent may be on its last line. This is some 50,000 rows. */
const ENCODING_BYTES = 2_000_000;

const INVISIBLES = /[\u00ad\u200b\u200e\u200f\u2060\ufeff]/g;
const NO_BREAK_SPACES = /[\u00a0\u202f]/g;
/** Looking back from the fence is many times quicker than looking at every line. */
const MARKDOWN_FENCES = /```(?<=(?:^|\n)```)\w*(?=\n|$)/g;

const REASONS = new Map([
  ["ENOENT", "there is no such file. Check the path."],
  ["ENOTDIR", "there is no such file. Check the path."],
  ["EISDIR", "this is a folder. Name a file in it."],
  ["EACCES", "there is no permission to read this file. Check its owner and mode."],
]);

export function fileError(file: string, message: string): InputError {
  return new InputError([`${file}: ${message}`]);
}

export function readBytes(file: string, mostBytes: number): Buffer {
  let bytes: Buffer | undefined;
  try {
    const stats = statSync(file);
    if (stats.size <= mostBytes)
      bytes = stats.isFile() && stats.size > 0 ? readFileSync(file) : readAtMost(file, mostBytes);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw fileError(file, REASONS.get(code) ?? `the file cannot be read (${message}).`);
  }
  if (bytes) return bytes;
  throw fileError(
    file,
    `the file is larger than the limit of ${formatNumber(mostBytes / 1e6)} MB. Is it the right one?`,
  );
}

/** Reads in chunks, since a pipe does not tell its size. */
function readAtMost(file: string, mostBytes: number): Buffer | undefined {
  const descriptor = openSync(file, "r");
  try {
    const chunks: Buffer[] = [];
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let total = 0; total <= mostBytes;) {
      const length = readSync(descriptor, buffer);
      if (length === 0) return Buffer.concat(chunks);
      chunks.push(Buffer.from(buffer.subarray(0, length)));
      total += length;
    }
    return undefined;
  } finally {
    closeSync(descriptor);
  }
}

export function isZip(bytes: Buffer): boolean {
  return bytes.toString("latin1", 0, 4) === "PK\x03\x04";
}

/**
 * Text in UTF-8, UTF-16 or Windows-1252, with `\n` ending each line, and without what pasting
 * leaves behind.
 */
export function decodeText(bytes: Buffer, file: string): string {
  const text = decodeBytes(bytes, ENCODING_BYTES).replace(/^\uFEFF+/, "");
  if (isZip(bytes) || text.includes("\0"))
    throw fileError(file, "this is not a text file. Is it the right one?");
  return withPlainSpaces(text)
    .replace(/\r+\n?/g, (ending) => (ending.endsWith("\n") ? "\n" : "\n".repeat(ending.length)))
    .replace(MARKDOWN_FENCES, "");
}

export function withPlainSpaces(text: string): string {
  return text.replace(NO_BREAK_SPACES, " ");
}

/** Drops what cannot be seen, so that two names that look the same are the same. */
export function cleanText(text: string): string {
  return withPlainSpaces(text.replace(INVISIBLES, "")).trim().normalize();
}

/** How often any of `marks` occurs: a cheap measure of what parsing `text` would cost. */
export function countMarks(text: string, ...marks: string[]): number {
  let count = 0;
  for (const mark of marks) {
    for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) count++;
  }
  return count;
}

/**
 * The YAML parser needs a kilobyte for each value, so they are estimated first, by the marks that
 * introduce them.
 */
export function isTooLargeForYaml(text: string): boolean {
  const estimates = [
    countMarks(text, ",", "[", "{"),
    countMarks(text, ": ", ":\n", "- ", "-\n", "? ", "?\n"),
  ];
  return Math.max(...estimates) > LIMITS.yamlValues;
}
