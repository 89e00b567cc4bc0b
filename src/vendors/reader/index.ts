// The one reader of switch output: saved text in, one report for each switch out.
//
// People save output in many ways: a terminal's log, a support log, one file for each command, or
// several answers with no prompts between them. So reading has three stages. `log` cuts the text
// into answers. `sessions` finds each answer's reader in the vendors' folders, by its command or
// else by its content, and runs it. This file then gathers the sessions of each switch into one
// report. An answer that is cut short or not understood keeps a flaw, and is never taken for whole.
// `dump` takes the same sessions, for the commands that need one file's zones and nothing else.
import path from "node:path";
import { groupBy } from "../../model/collections";
import { byTime } from "./clock";
import { answersIn } from "./log";
import {
  type History,
  type Identity,
  type SwitchReport,
  type Tables,
  emptyTables,
  fillIn,
} from "./report";
import { type Entry, type Memory, type Session, listingsIn, sessionsIn } from "./sessions";

export { DISCOVERY } from "./sessions";

export interface Capture {
  /** Where the text came from, for messages. */
  file: string;
  text: string;
}

type FiledEntry = Entry & { file: string };

interface Reported {
  reports: SwitchReport[];
  /** Each names a file or an answer that could not be read whole. */
  warnings: string[];
}

/**
 * Where a switch answered a question twice, the later whole answer counts. Every reading of its
 * counters is kept.
 */
export function readCaptures(captures: Iterable<Capture>): Reported {
  const warnings: string[] = [];
  const sessions: Session[] = [];
  const memory: Memory = new Map();
  for (const { file, text } of captures) {
    const found = sessionsIn(answersIn(text), file, memory);
    if (found.length === 0)
      warnings.push(`${file}: it holds the output of no command that describes a fabric.`);
    sessions.push(...found);
  }
  const reports = bySwitch(sessions).map((ofOne) => {
    const entries = standingEntries(ofOne);
    warnings.push(...entries.flatMap((entry) => listWarnings(entry, entries)));
    return buildReport(ofOne, entries);
  });
  return { reports, warnings };
}

function listWarnings(entry: FiledEntry, all: Entry[]): string[] {
  const { file, reader, line, reading } = entry;
  const { flaw, warning } = reading;
  // Nothing is lost by a filter, or in a configuration, where another answer shows the same whole.
  const isMadeGood = all.some(
    (other) =>
      !other.reading.flaw &&
      (reader.zones === "configuration"
        ? other.reader.zones === "in force"
        : flaw?.kind === "filter" && other.reader === reader),
  );
  if (isMadeGood) return [];
  if (!flaw) return warning ? [`${file}: ${warning}`] : [];
  const place = `${file}:${flaw.line ?? line}`;
  return [`${place}: \`${reader.command}\`: ${flaw.message}. Save its whole output.`];
}

function identify({ prompt, fid, entries }: Session): Identity {
  const stated = <Key extends keyof Identity>(key: Key): Identity[Key] =>
    entries.find(({ reading }) => reading[key] !== undefined)?.reading[key];
  return {
    name: stated("name") ?? prompt,
    fid: fid ?? stated("fid"),
    wwn: stated("wwn"),
    address: stated("address"),
  };
}

/** Two switches may have one name, and one switch's answers may be in several files. */
function bySwitch(sessions: Session[]): Session[][] {
  const switches: { identity: Identity; sessions: Session[] }[] = [];
  const nameless: Session[] = [];
  const agree = (a: unknown, b: unknown): boolean => a === undefined || b === undefined || a === b;
  for (const session of sessions) {
    const identity = identify(session);
    const known = switches.find(
      ({ identity: { name, fid, wwn }, sessions: [{ vendor }] }) =>
        vendor === session.vendor &&
        name === identity.name &&
        agree(fid, identity.fid) &&
        agree(wwn, identity.wwn),
    );
    if (identity.name === undefined) nameless.push(session);
    else if (!known) switches.push({ identity, sessions: [session] });
    else {
      known.sessions.push(session);
      fillIn(known.identity, identity);
    }
  }
  const unclaimed = nameless.filter((session) => {
    const candidates = switches.filter(
      ({ identity, sessions: [{ vendor }] }) =>
        vendor === session.vendor && agree(identity.fid, session.fid),
    );
    // Files of one command each go by the switch's name in their path, or share a folder with it
    // alone.
    const named = candidates.filter(({ identity }) => holdsName(session.file, identity.name ?? ""));
    const beside = candidates.filter((each) =>
      each.sessions.some(({ file }) => isSameFolder(file, session.file)),
    );
    const isAlone =
      beside.length === 1 && !beside[0].sessions.some((other) => asksTheSame(other, session));
    const owner = named.length === 1 ? named[0] : isAlone ? beside[0] : undefined;
    owner?.sessions.push(session);
    return !owner;
  });
  return [...switches.map((each) => each.sessions), ...unclaimed.map((session) => [session])];
}

function holdsName(file: string, name: string): boolean {
  const words = (text: string): string => ` ${text.toLowerCase().replace(/[^a-z0-9]+/g, " ")} `;
  return words(file).includes(words(name));
}

function isSameFolder(a: string, b: string): boolean {
  return path.dirname(a) === path.dirname(b);
}

function asksTheSame(a: Session, b: Session): boolean {
  return a.entries.some(
    ({ question, reading }) => !reading.counters && b.entries.some((e) => e.question === question),
  );
}

function standingEntries(sessions: Session[]): FiledEntry[] {
  const entries = sessions
    .flatMap(({ file, entries }) => entries.map((entry) => ({ ...entry, file })))
    .sort((a, b) => byTime(a.clock, b.clock));
  return [...groupBy(entries, ({ question }) => question).values()].flatMap((asked) =>
    asked.some(({ reading }) => reading.counters)
      ? asked
      : [asked.findLast(({ reading }) => !reading.flaw) ?? asked[asked.length - 1]],
  );
}

const IDENTITY = [
  "name",
  "wwn",
  "model",
  "firmware",
  "address",
  "fid",
  "isGateway",
  "activeZoneSet",
  "licensedPorts",
  "isDirector",
  "routesBy",
  "autozone",
] satisfies (keyof Identity)[];

function buildReport(sessions: Session[], entries: Entry[]): SwitchReport {
  const all = sessions.flatMap((session) => session.entries);
  const clocks = all.flatMap(({ clock }) => clock ?? []).sort(byTime);
  const report: SwitchReport = {
    vendor: sessions[0].vendor,
    files: [...new Set(sessions.map(({ file }) => file))],
    prompt: sessions.find(({ prompt }) => prompt !== undefined)?.prompt,
    supportLog: sessions.find(({ isInReport }) => isInReport)?.file,
    clock: clocks.at(-1),
    answered: entries.map(({ reader, vsan, reading }) => ({
      command: reader.command,
      vsan,
      isWhole: !reading.flaw,
    })),
    zoning: sessions.flatMap(listingsIn).sort((a, b) => byTime(a.clock, b.clock)),
    history: collectHistory(all),
    ...emptyTables(),
  };
  for (const table of Object.keys(emptyTables()) as (keyof Tables)[])
    Object.assign(report, {
      [table]: entries.flatMap(({ reading }): unknown[] => reading[table] ?? []),
    });
  for (const { reading } of entries)
    fillIn<Identity>(report, Object.fromEntries(IDENTITY.map((key) => [key, reading[key]])));
  for (const session of sessions) fillIn<Identity>(report, identify(session));
  return report;
}

function collectHistory(entries: Entry[]): History {
  const times = entries
    .filter(({ reading }) => reading.logins && !reading.flaw)
    .flatMap(({ clock }) => clock ?? [])
    .sort(byTime);
  return {
    from: times[0],
    to: times.at(-1),
    logins: [...new Set(entries.flatMap(({ reading }) => reading.logins ?? []))],
    ports: entries
      .flatMap(({ reading }) => reading.ports ?? [])
      .filter(({ state }) => state === "online"),
  };
}
