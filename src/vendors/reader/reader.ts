// What a vendor provides for discovery, and the pieces that its readers share.
import type { Vendor } from "../../model/catalog";
import { type Line, WWN, excerpt } from "../../ssh/text";
import type { Answer } from "./log";
import type { Identity, ReportedPort, ReportedZoning, Tables } from "./report";

/** What one answer adds to a switch's report. */
export interface Reading extends Identity, Partial<Tables> {
  zoning?: ReportedZoning[];
  /** For the user, of an answer that is whole. */
  warning?: string;
  /** Why some of the answer is not in the reading. The rest of it still holds. */
  flaw?: Flaw;
  /** The answer ends in a count or the like, so it is whole though no prompt follows. */
  hasEnd?: boolean;
}

export interface Flaw {
  message: string;
  line?: number;
  /** A `doubt` is about an answer that reads well, and may yet not be all that it seems. */
  kind?: "doubt" | "filter";
}

export interface Reader {
  /** In full, and without arguments. */
  command: string;
  /** Other commands that print the same. */
  synonyms?: string[];
  /**
   * A line that only this command prints, near its start. It identifies output that was saved
   * without its command.
   */
  opening?: RegExp;
  /** Tells a file that is no command's output, and may hold lines that open other answers. */
  isFile?(lines: readonly Line[]): boolean;
  /** Cuts such a file into one answer for each logical switch. */
  split?(answer: Answer): Answer[];
  /** What it gives of zoning, if anything. A `configuration` serves where nothing else does. */
  zones?: "in force" | "defined" | "aliases" | "configuration";
  /** Throws an `UnreadableError` where no part of the answer can be trusted. */
  read(answer: Answer): Reading;
}

export interface Discovery {
  vendor: Vendor;
  /** What to run on each switch. None changes anything, and a switch may lack some. */
  commands: readonly string[];
  /** What to run for the time and the traffic counters. */
  counterCommands: readonly string[];
  readers: readonly Reader[];
  /** The reader for a command as it was typed. */
  readerOf(command: string): Reader | undefined;
  /** Commands with no reader whose output could be mistaken for a list of the zones in force. */
  lookAlikes: RegExp;
  /** The commands that show each thing. The first is the one to ask for. */
  showing: {
    identity: string;
    zones: string;
    /** With each login's role, where not every list of logins has it. */
    roles?: string;
    ownLogins: string[];
    /** The logins on the other switches, and on its own if `listsOwnLoginsToo`. */
    fabricLogins: string[];
    isls: string[];
  };
  listsOwnLoginsToo: boolean;
  /** The command whose list of ports names the WWPN or the switch on each, if there is one. */
  peersListedBy?: string;
  /** The commands that a switch's captures need, and lack. */
  missingCommands(needs: Needs): string[];
  /** The ways in which a zone's member can name a switch port. */
  portSpellings(port: PortIdentity): string[];
  /** The ways in which it can name a login, other than by its WWPN or its port. */
  loginSpellings(login: { nodeWwn?: string; fcid?: number }): string[];
  /** Whether a member depends on where a device is plugged in, as an address does too. */
  isPortSpelling(member: string): boolean;
  /** Present where a session sees one partition at a time: how it enters one, and how it tells. */
  context?(partition: number): { command: string; inPrompt: string };
}

/** What the captures leave open about one switch. */
export interface Needs {
  lacks(command: string): boolean;
  ports: readonly ReportedPort[];
  model: boolean;
  isls: boolean;
  /** Some of its ISLs are bundled. */
  bundles: boolean;
  logins: boolean;
  /** Some of its logins are known only from the list of ports. */
  loginDetails: boolean;
}

export interface PortIdentity extends Pick<Partial<ReportedPort>, "label" | "index" | "wwn"> {
  domainId?: number;
  switchWwn?: string;
}

const ANY_WWN = new RegExp(`(?<![\\w:])${WWN}(?![\\w:])`);

/** A terminal is at least this wide, so a shorter line was not broken by one. */
const NARROWEST_TERMINAL = 79;

export function wwnIn(text: string | undefined): string | undefined {
  return text === undefined ? undefined : ANY_WWN.exec(text)?.[0].toLowerCase();
}

export function numberIn(text: string | undefined): number | undefined {
  return text === undefined ? undefined : Number(text);
}

/** The first group of the first line that matches. */
export function fieldIn(lines: readonly Line[], pattern: RegExp): string | undefined {
  for (const { text } of lines) {
    const match = pattern.exec(text);
    if (match) return match[1];
  }
  return undefined;
}

/** Each line that matches `start`, with the lines that follow it. */
export function splitBlocks(lines: readonly Line[], start: RegExp): Line[][] {
  const blocks: Line[][] = [];
  for (const line of lines) {
    if (start.test(line.text)) blocks.push([line]);
    else blocks.at(-1)?.push(line);
  }
  return blocks;
}

/**
 * The rows of a table. A line that has the sign of a row, `start`, and does not match `whole` is a
 * flaw. So that junk before a row cannot hide it, `start` should also match something further on.
 */
export function readRows(
  lines: readonly Line[],
  start: RegExp,
  whole: RegExp,
): { rows: string[][]; flaw?: Flaw } {
  const rows: string[][] = [];
  let flaw: Flaw | undefined;
  for (const [row, next] of splitBlocks(lines, start)) {
    const isBroken =
      row.text.length >= NARROWEST_TERMINAL &&
      /^\S/.test(next?.text ?? "") &&
      !/^-+$/.test(next.text);
    // Some terminals pad a broken row with blanks instead of starting a line.
    const text = row.text.replace(/(?<=\S) {40,}(?=\S)/, "") + (isBroken ? next.text : "");
    const match = whole.exec(text);
    if (match) rows.push([...match]);
    else flaw ??= unreadable(row);
  }
  return { rows, flaw };
}

/**
 * Joins the lines that a narrow terminal broke. A line that matches `start` is no part of the one
 * before it.
 */
export function unbroken(lines: readonly Line[], start: RegExp): Line[] {
  const joined: Line[] = [];
  for (const [at, line] of lines.entries()) {
    const last =
      at > 0 &&
      lines[at - 1].text.length >= NARROWEST_TERMINAL &&
      !start.test(line.text) &&
      joined.pop();
    joined.push(last ? { ...last, text: last.text + line.text } : line);
  }
  return joined;
}

export function unreadable({ text, number }: Line): Flaw {
  return { message: `${excerpt(text)} is cut short or garbled`, line: number };
}

/** Holds what was read against the count that the switch gave. */
export function counted(
  stated: string | number | undefined,
  found: number,
  things: string,
): Reading {
  if (stated === undefined) return {};
  if (Number(stated) === found) return { hasEnd: true };
  return {
    flaw: { message: `it counts ${stated} ${things} and lists ${found}, so it is cut short` },
  };
}

/** Of an answer that says neither what there is, nor that there is nothing. */
export const EMPTY: Flaw = { message: "it lists nothing, so it is cut short" };

export const UNCOUNTED: Flaw = { message: "it lacks its count of entries, so it is cut short" };
