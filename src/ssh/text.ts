// Takes off what a terminal adds to a switch's output: colours, erased pager prompts, log messages
// and carriage returns.
import { stripVTControlCharacters } from "node:util";
import { decodeBytes } from "../model/decode";

/**
 * `switch:FID128:admin> ` or `switch(config)# `, at the start of a line. A row of `islshow`,
 * `38:217->`, is none.
 */
export const PROMPT = /^(?:[\w.-]+(?::FID\d+)?:[\w.@\\-]+(?<!-)>|[\w.-]+(?:\([\w-]+\))?#) ?/;

export const PAGER =
  /-+ ?More ?-+(?:\((?:\d+%|byte \d+)\))?|Type <CR> (?:or <SPACE BAR> )?to continue, (?:<q>|Q<CR>) to stop:?/;

/**
 * A control character, a pager's prompt or a log message. Most captures have none to take off, and
 * these find that out several times as fast as one pattern does.
 */
const TERMINAL_TRACES = [
  /[^ -~\t\r\n]/,
  /\r(?!\n)/,
  /More/,
  /Type <CR>/,
  /\n\d{4}[ /]/,
  /^\d{4}[ /]/,
];

/** A log message, which a console prints wherever the cursor is. */
export const LOG_MESSAGE = /^\d{4}(?: \w{3} +\d+ |\/\d\d\/\d\d-)\d\d:\d\d:\d\d.*/;

/** The source of a pattern, for use within others. */
export const WWN = "[0-9a-fA-F]{2}(?::[0-9a-fA-F]{2}){7}";

/**
 * A class, because V8 would come to put an object literal straight into long-lived memory, and the
 * logs of a large estate have a million lines that live for a moment.
 */
export class Line {
  constructor(
    /** Counts from 1. */
    readonly number: number,
    /** With its indentation, and no trailing blanks. */
    readonly text: string,
  ) {}
}

/** Switches print ASCII, so the start of a capture shows what the terminal saved it as. */
const ENCODING_SAMPLE = 16_384;

/** Some terminals end a log with DOS's mark for the end of a file. */
export function decodeCapture(bytes: Uint8Array): string {
  return decodeBytes(bytes, ENCODING_SAMPLE).replaceAll("\x1a", "");
}

export function linesOf(capture: string): Line[] {
  return [...eachLine(capture)];
}

/** A list of all the lines of a long log would outlive them, and keep them in memory. */
export function* eachLine(capture: string): Generator<Line> {
  const isPlain = !TERMINAL_TRACES.some((trace) => trace.test(capture));
  const newline = capture.includes("\n") ? "\n" : "\r";
  for (let start = 0, number = 1; start <= capture.length; number++) {
    const end = capture.indexOf(newline, start);
    const raw = capture.slice(start, end < 0 ? undefined : end);
    const text = isPlain ? raw : visibleText(raw).replace(PAGER, "").replace(LOG_MESSAGE, "");
    yield new Line(number, text.trimEnd());
    start += raw.length + 1;
  }
}

/** What stays on the screen of one line. */
export function visibleText(raw: string): string {
  if (/^[ -~\t]*$/.test(raw)) return raw.trim() === "" ? "" : raw;
  const text = stripVTControlCharacters(raw).replaceAll("\0", "").replaceAll("\u00a0", " ");
  const lastWritten = text.split("\r").findLast((part) => part.trim() !== "") ?? "";
  if (!lastWritten.includes("\b")) return lastWritten;
  const kept: string[] = [];
  for (const character of lastWritten) {
    if (character === "\b") kept.pop();
    else kept.push(character);
  }
  return kept.join("");
}

/** Whether the switch has no such command, or none for this account. */
export function isUnknownCommand(output: string): boolean {
  return /invalid (command|input|option|param)|syntax error|command not found|permission denied|^\s*usage:/im.test(
    output,
  );
}

/** A short quotation of a switch's text, on one line. */
export function excerpt(text: string): string {
  const flat = text.replace(/[\s\p{Cc}]+/gu, " ").trim();
  return `"${flat.length > 300 ? `${flat.slice(0, 300)}…` : flat}"`;
}
