// Reads each answer of one file, and sorts the readings by the switch that gave them.
import { createHash } from "node:crypto";
import { VENDOR_NAMES, type Vendor } from "../../model/catalog";
import { UnreadableError } from "../../zoning/database";
import { Line, isUnknownCommand } from "../../ssh/text";
import { VENDORS } from "..";
import type { Moment } from "./clock";
import type { Answer } from "./log";
import type { Discovery, Flaw, Reader, Reading } from "./reader";
import type { ZoneListing } from "./report";

export const DISCOVERY = Object.fromEntries(
  VENDOR_NAMES.map((vendor) => [vendor, VENDORS[vendor].discovery]),
) as Record<Vendor, Discovery>;

const READERS = VENDOR_NAMES.flatMap((vendor) =>
  DISCOVERY[vendor].readers.map((reader) => ({ vendor, reader })),
);

/** All that one switch answered in one file. */
export interface Session {
  vendor: Vendor;
  file: string;
  prompt?: string;
  fid?: number;
  /** It is a part of `supportshow` or `show tech-support`. */
  isInReport: boolean;
  entries: Entry[];
}

export interface Entry {
  reader: Reader;
  /** The same for two answers of which the later one replaces the earlier. */
  question: string;
  vsan?: number;
  clock?: Moment;
  line: number;
  reading: Reading;
}

interface Recognised {
  vendor: Vendor;
  reader: Reader;
  answer: Answer;
}

const HARMLESS_PIPE = /\| *(no-more|more|less)\b/g;
const FILTERED: Flaw = {
  message: "it went through a filter, so it may lack lines",
  kind: "filter",
};
const LINES_OF_A_REFUSAL = 8;

/**
 * Whole readings, by a digest of their text. Every switch of a fabric repeats its name server and
 * its zones.
 */
export type Memory = Map<string, Reading>;

export function sessionsIn(answers: Answer[], file: string, memory: Memory = new Map()): Session[] {
  const sessions: Session[] = [];
  const latest = new Map<string, Session>();
  for (const { vendor, reader, answer } of answers.flatMap(recognise)) {
    const entry = readAnswer(reader, answer, memory);
    if (!entry) continue;
    const keyOf = (fid: number | undefined): string => `${vendor} ${answer.switchName} ${fid}`;
    const key = keyOf(answer.fid);
    const early = latest.get(keyOf(undefined));
    // The answers before the first mention of a virtual fabric are of that one.
    if (early && !latest.has(key)) {
      latest.delete(keyOf(undefined));
      latest.set(key, Object.assign(early, { fid: answer.fid }));
    }
    let session = latest.get(key);
    if (!session || isAnotherSwitch(session, entry, answer)) {
      session = {
        vendor,
        file,
        prompt: answer.switchName,
        fid: answer.fid,
        isInReport: answer.isInReport,
        entries: [],
      };
      sessions.push(session);
      latest.set(key, session);
    }
    session.entries.push(entry);
  }
  return sessions;
}

function isAnotherSwitch(
  { prompt, entries }: Session,
  { question, reading }: Entry,
  { isInReport }: Answer,
): boolean {
  const differs = (key: "name" | "wwn"): boolean =>
    reading[key] !== undefined &&
    entries.some((entry) => (entry.reading[key] ?? reading[key]) !== reading[key]);
  // With no prompt to go by, a question that is asked again is put to the next switch. A support
  // log repeats itself.
  const isAskedAgain = !reading.counters && entries.some((entry) => entry.question === question);
  return differs("name") || differs("wwn") || (prompt === undefined && !isInReport && isAskedAgain);
}

function recognise(answer: Answer): Recognised[] {
  if (answer.command === "") return recogniseByContent(answer, READERS);
  // A support log runs some commands again through a filter, which is no fault of the user's.
  if (answer.isInReport && isFiltered(answer)) return [];
  const command = answer.command.split(/[|>;]/)[0].trim();
  const discoveries = Object.values(DISCOVERY);
  for (const { vendor, readerOf } of discoveries) {
    const reader = readerOf(command);
    if (reader) return [{ vendor, reader, answer }];
  }
  if (discoveries.some(({ lookAlikes }) => lookAlikes.test(command))) return [];
  // Zones are also printed by way of other commands, such as `ssh` and `cat`.
  const ofZones = READERS.filter(({ reader }) => reader.zones);
  return recogniseByContent(answer, ofZones);
}

/** Output that was redirected to a file has no commands in it. */
function recogniseByContent(whole: Answer, readers: typeof READERS): Recognised[] {
  const file = readers.find(({ reader }) => reader.isFile?.(whole.lines));
  if (!file) return cutAtOpenings(whole, readers);
  const parts = file.reader.split?.(whole) ?? [whole];
  const others = readers.filter(({ reader }) => !reader.zones);
  return [...cutAtOpenings(whole, others), ...parts.map((answer) => ({ ...file, answer }))];
}

function cutAtOpenings(whole: Answer, readers: typeof READERS): Recognised[] {
  const found: Recognised[] = [];
  for (const line of whole.lines) {
    const opened = readers.find(({ reader }) => reader.opening?.test(line.text));
    const last = found.at(-1);
    if (opened && opened.reader !== last?.reader) {
      if (last) Object.assign(last.answer, { closed: true, ending: undefined });
      found.push({ ...opened, answer: { ...whole, line: line.number, lines: [line] } });
    } else last?.answer.lines.push(line);
  }
  return found;
}

/** The zones that a file's sessions print, in its order. */
export function listingsIn({ file, fid, entries }: Session): ZoneListing[] {
  return entries.flatMap(({ reading: { zoning = [], flaw }, line, clock }) =>
    zoning.map((each) => ({ line, ...each, file, fid, clock, isWhole: !flaw })),
  );
}

/** Nothing, for a command that the switch refused. */
function readAnswer(reader: Reader, answer: Answer, memory: Memory): Entry | undefined {
  const said = firstSaid(answer, LINES_OF_A_REFUSAL + 1);
  if (
    said.length <= LINES_OF_A_REFUSAL &&
    isUnknownCommand(said.map(({ text }) => text).join("\n"))
  )
    return undefined;
  // A banner below its answer has nothing under it.
  if (
    said.length === 0 &&
    answer.ending === "open" &&
    answer.switchName === undefined &&
    answer.fid
  )
    return undefined;
  let reading = recall(reader, answer, memory);
  // Where a log breaks off, its last line may be half of a name or a number. The zones' readers see
  // to that themselves.
  if (
    answer.ending &&
    answer.switchName !== undefined &&
    !reader.zones &&
    (!reading.hasEnd || reading.name)
  )
    reading = attempt(reader, { ...answer, lines: answer.lines.slice(0, -1) });
  reading.flaw = isFiltered(answer) ? FILTERED : (reading.flaw ?? flawAtEnd(answer, reading));
  const vsan = /\bv\w* +(\d+) *($|\|)/.exec(answer.command)?.[1];
  const scope = isFiltered(answer) ? answer.command : answer.command.match(/\d+/g)?.join(" ");
  const question = `${reader.command} ${scope ?? ""}`;
  const { clock, line } = answer;
  return {
    reader,
    question,
    vsan: vsan ? Number(vsan) : undefined,
    clock,
    line,
    reading,
  };
}

/** The first so many lines that are not blank. */
function firstSaid({ lines }: Answer, most: number): Line[] {
  const said: Line[] = [];
  for (const line of lines) if (line.text !== "" && said.push(line) === most) break;
  return said;
}

function recall(reader: Reader, answer: Answer, memory: Memory): Reading {
  const text = answer.lines.map((line) => line.text).join("\n");
  const digest = createHash("sha256")
    .update(`${reader.command}\n${answer.command}\n${answer.closed}\n`)
    .update(text)
    .digest("base64");
  // A part of a string keeps the whole in memory. So what is kept is cut from the answer's own
  // text, and not from its file's.
  const ownLines = (): Line[] =>
    text.split("\n", answer.lines.length).map((own, at) => new Line(answer.lines[at].number, own));
  const reading = memory.get(digest) ?? attempt(reader, { ...answer, lines: ownLines() });
  // A flaw has its line, and counters have their time.
  if (!reading.flaw && !reading.counters) memory.set(digest, reading);
  return { ...reading };
}

function attempt(reader: Reader, answer: Answer): Reading {
  try {
    return reader.read(answer);
  } catch (error) {
    if (!(error instanceof UnreadableError)) throw error;
    return { flaw: { message: error.message, line: error.line } };
  }
}

function isFiltered({ command }: Answer): boolean {
  return command.replace(HARMLESS_PIPE, "").includes("|");
}

/** What shows, in the way that a file ends, that its last answer is not whole. */
function flawAtEnd({ ending, switchName }: Answer, { hasEnd }: Reading): Flaw | undefined {
  if (hasEnd) return undefined;
  if (ending === "pager") return { message: "it ends at a pager's prompt, so it is cut short" };
  if (ending === "open" && switchName !== undefined)
    return { message: "no prompt follows it, so it may be cut short", kind: "doubt" };
  return undefined;
}
