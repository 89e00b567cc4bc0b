// One file's zones, for `appia zones` and `--current`. It is read as any capture is, but a script
// may rest on it, so a flaw that an audit would only warn of is an error here.
import { groupBy } from "../../model/collections";
import { InputError } from "../../model/errors";
import { formatList } from "../../model/prose";
import {
  type ZoneDatabase,
  UnreadableError,
  isSameInForce,
  memberDevices,
} from "../../zoning/database";
import { TRAITS } from "../traits";
import type { Dump } from "../vendor";
import { type Answer, answersIn } from "./log";
import type { ZoneListing } from "./report";
import { DISCOVERY, type Entry, type Session, listingsIn, sessionsIn } from "./sessions";
import { decodeCapture } from "../../ssh/text";
import { type Zoning, combineListings } from "./zoning";

export function readDump(bytes: Uint8Array, source: string): Dump {
  try {
    return collectZones(answersIn(decodeCapture(bytes)), source);
  } catch (error) {
    if (!(error instanceof UnreadableError)) throw error;
    const commands = Object.values(DISCOVERY).map(({ showing }) => `\`${showing.zones}\``);
    const remedy = `Save the whole output of ${commands.join(" or ")}, from one switch.`;
    const place = error.line ? `${source}:${error.line}` : source;
    throw new InputError([`${place}: ${error.message}. ${remedy}`]);
  }
}

function collectZones(answers: Answer[], file: string): Dump {
  const sessions = sessionsIn(answers, file);
  const entries = sessions.flatMap((session) => session.entries);
  const sources = sourcesAmong(entries);
  if (sources.length === 0) throw noZonesError(answers);
  const zoned = sessions.filter((session) =>
    session.entries.some((each) => sources.includes(each)),
  );
  const [{ vendor }] = zoned;
  if (zoned.some((session) => session.vendor !== vendor))
    throw new UnreadableError("it holds the output of both vendors");

  const listings = sessions.flatMap((session) => listingsFrom(session, sources));
  const aliases = entries.flatMap(({ reading }) => reading.aliases ?? []);
  const groups = TRAITS[vendor].place === "vsan" ? byVsan(listings) : byFid(listings);
  const zonings = groups.flatMap((group) => combineListings(group, aliases) ?? []);
  zonings.forEach(checkSettled);
  return {
    vendor,
    showsSpelling: zonings.every(({ source }) => !source.isResolved),
    showsDefined: zonings.every(({ showsDefined }) => showsDefined),
    openVsans: entries
      .flatMap(({ reading }) => reading.defaultZones ?? [])
      .filter(({ permits }) => permits)
      .flatMap(({ vsan }) => vsan ?? []),
    warnings: [...new Set(sources.flatMap(listWarnings))],
    databases: zonings.map(({ source: { vsan, fid }, database }) => ({ vsan, fid, database })),
  };
}

/** The answers that tell the zones in force. Throws if one of them is cut short or garbled. */
function sourcesAmong(entries: Entry[]): Entry[] {
  const telling = entries.filter(({ reading: { flaw, zoning } }) =>
    flaw ? flaw.kind !== "filter" : zoning?.length,
  );
  const shown = telling.filter(({ reader }) => reader.zones === "in force");
  const asked =
    shown.length > 0 ? shown : telling.filter(({ reader }) => reader.zones === "configuration");
  const isAskedAgain = ({ question, line }: Entry): boolean =>
    asked.some((other) => other.question === question && other.line > line && !other.reading.flaw);
  const sources = asked.filter((entry) => !entry.reading.flaw || !isAskedAgain(entry));
  for (const {
    reading: { flaw },
  } of sources)
    if (flaw && flaw.kind !== "doubt") throw new UnreadableError(flaw.message, flaw.line);
  return sources.filter(({ reading }) => reading.zoning?.length);
}

/** What the sources print, and the zones as they are defined wherever those are whole. */
function listingsFrom(session: Session, sources: Entry[]): ZoneListing[] {
  const entries = session.entries.filter((entry) => sources.includes(entry));
  return [
    ...listingsIn({ ...session, entries }).map((listing) => ({ ...listing, isWhole: true })),
    ...listingsIn(session).filter(({ shows }) => shows === "defined"),
  ];
}

function listWarnings({ reader, reading: { flaw, warning } }: Entry): string[] {
  if (flaw) return [`\`${reader.command}\`: ${flaw.message}.`];
  return warning ? [warning] : [];
}

function noZonesError(answers: Answer[]): UnreadableError {
  const readers = Object.values(DISCOVERY).flatMap((discovery) => discovery.readers);
  const holdsZones = ({ lines }: Answer): boolean =>
    readers.some(
      ({ zones, opening, isFile }) =>
        isFile?.(lines) || (zones === "in force" && lines.some(({ text }) => opening?.test(text))),
    );
  const other = answers.find((answer) => answer.command !== "" && holdsZones(answer));
  return new UnreadableError(
    other
      ? `\`${other.command}\` does not show what is in force`
      : "it holds no zone configuration",
  );
}

/** A listing that names no VSAN says only that the one that was asked for has no zone set. */
function byVsan(listings: ZoneListing[]): ZoneListing[][] {
  const hasActive = listings.some(({ database }) => database.active);
  const kept = listings.filter(({ vsan }) => !hasActive || vsan !== undefined);
  return [...groupBy(kept, ({ vsan }) => vsan).values()];
}

/** A listing that names no virtual fabric could be of any, so then all must agree. */
function byFid(listings: ZoneListing[]): ZoneListing[][] {
  const areNamed = listings.every(({ fid }) => fid !== undefined);
  return areNamed ? [...groupBy(listings, ({ fid }) => fid).values()] : [listings];
}

function checkSettled({ source, rivals, isSettled }: Zoning): void {
  if (isSettled) return;
  const second = Math.max(source.line, rivals[0].line);
  throw new UnreadableError(
    source.vsan === undefined
      ? "a second configuration starts here, with other zones in force"
      : `it lists two zone sets for VSAN ${source.vsan}, and only one can be active`,
    second,
  );
}

/** The database of one VSAN or virtual fabric. A dump that holds several needs `vsan` or `fid`. */
export function databaseIn(
  dump: Dump,
  source: string,
  vsan: number | undefined,
  fid?: number,
): ZoneDatabase {
  return TRAITS[dump.vendor].place === "fid"
    ? virtualFabricIn(dump, source, fid)
    : vsanIn(dump, source, vsan);
}

function virtualFabricIn(
  { databases }: Dump,
  source: string,
  fid: number | undefined,
): ZoneDatabase {
  const [first, ...others] = databases;
  const areAlike = others.every(({ database }) => isSameInForce(database, first.database));
  const found = databases.find((each) => each.fid === fid) ?? (areAlike ? first : undefined);
  if (found) return found.database;
  const held = `${source} holds the virtual fabrics ${formatList(databases.map((each) => String(each.fid)))}`;
  throw new InputError([
    fid === undefined
      ? `${held}. Choose one with --fid, or for a script with zoning.fid.`
      : `${held}, not ${fid}. Save that one's output, or give the right fabric ID.`,
  ]);
}

function vsanIn({ databases }: Dump, source: string, vsan: number | undefined): ZoneDatabase {
  const matching = databases.filter((each) => vsan === undefined || (each.vsan ?? vsan) === vsan);
  if (matching.length === 1) return matching[0].database;
  const held = `${source} holds VSAN ${databases.map((each) => each.vsan).join(" and VSAN ")}`;
  throw new InputError([
    vsan === undefined
      ? `${held}. Choose one with --vsan.`
      : `${held}, not VSAN ${vsan}. Save that VSAN's output, or give the right VSAN.`,
  ]);
}

/** Each zone in force, with the WWPNs, ports or aliases that it holds. */
export function zonesInForce({ active }: ZoneDatabase): {
  active: string | null;
  zones: Record<string, string[]>;
} {
  const zones = [...(active?.zones ?? [])].map(([name, members]) => [name, memberDevices(members)]);
  return { active: active?.name ?? null, zones: Object.fromEntries(zones) };
}
