// Reads the zoning in the file that `configupload` saves.
import { type ZoneDatabase, UnreadableError } from "../../../zoning/database";
import type { Answer } from "../../reader/log";
import { type Reader, splitBlocks, fieldIn, numberIn } from "../../reader/reader";
import type { ReportedZoning } from "../../reader/report";
import { type Line, excerpt } from "../../../ssh/text";
import { type Entry, definedBy, membersIn } from "../read";

const OBJECT = /^(cfg|zone|alias)\.([\w$^-]+):(.*)$/;
const SETTING = /^(\w+):(.*)$/;
const SWITCH_SECTION = /^\s*\[Switch Configuration Begin/;

const SAVED_ONLY =
  "A `configupload` file holds the saved zones, which are in force only if no one has saved a " +
  "change since the last `cfgenable`. `cfgshow` shows both.";

export const CONFIGUPLOAD: Reader = {
  command: "configupload",
  zones: "configuration",
  isFile: (lines) => lines.some(({ text }) => text.trim() === "[Zoning]"),
  split: splitBySwitch,
  read({ lines }) {
    const sections = zonedOrAll(zoningSections(lines));
    const zoning = sections.map((section): ReportedZoning => {
      const database = readSection(section.slice(1));
      return { shows: "both", database, configuration: "saved", line: section[0].number };
    });
    const access = fieldIn(sections.flat(), /^defzone:(allaccess|noaccess)/);
    const defaultZones = access ? [{ permits: access === "allaccess" }] : [];
    return { zoning, defaultZones, warning: SAVED_ONLY, hasEnd: true };
  },
};

/** A chassis has a part for each of its logical switches. */
function splitBySwitch(file: Answer): Answer[] {
  const parts = splitBlocks(file.lines, SWITCH_SECTION).filter((part) =>
    CONFIGUPLOAD.isFile?.(part),
  );
  if (parts.length === 0) return [file];
  return zonedOrAll(parts).map((lines) => ({
    ...file,
    switchName: fieldIn(lines, /^\s*SwitchName *= *(\S+)/),
    // A switch without virtual fabrics has a fabric ID here too.
    fid: parts.length === 1 ? undefined : numberIn(fieldIn(lines, /^\s*Fabric ID *= *(\d+)/)),
    line: lines[0].number,
    lines,
  }));
}

/** A logical switch that has no zones says nothing against one that has. */
function zonedOrAll(parts: Line[][]): Line[][] {
  const zoned = parts.filter((lines) => lines.some(({ text }) => /^\s*zone\./.test(text)));
  return zoned.length > 0 ? zoned : parts;
}

/** Each begins with its heading. */
function zoningSections(file: Line[]): Line[][] {
  const lines = file.map(({ text, number }) => ({ text: text.trim(), number }));
  const sections = splitBlocks(lines, /^\[.+\]$/);
  const [last] = sections[sections.length - 1];
  if (last.text === "[Zoning]")
    throw new UnreadableError("no section follows [Zoning], so the file is cut short", last.number);
  return sections.filter(([{ text }]) => text === "[Zoning]");
}

function readSection(lines: Line[]): ZoneDatabase {
  const entries: Entry[] = [];
  let enabled: Line | undefined;
  for (const { text, number } of lines.filter((line) => line.text !== "")) {
    const object = OBJECT.exec(text);
    const setting = SETTING.exec(text);
    const members = object && membersIn(object[3]);
    if (object && members)
      entries.push({ kind: object[1], name: object[2], members, line: number });
    else if (!setting || (setting[1] === "enable" && enabled))
      throw new UnreadableError(`${excerpt(text)} does not fit the [Zoning] section`, number);
    else if (setting[1] === "enable" && setting[2] !== "")
      enabled = { text: setting[2].trim(), number };
  }
  const database = definedBy(entries);
  if (!enabled) return database;

  const { text: name, number } = enabled;
  const defined = <Value>(objects: Map<string, Value>, key: string): Value => {
    const value = objects.get(key);
    if (value === undefined)
      throw new UnreadableError(`${key} is enabled, but the file does not define it`, number);
    return value;
  };
  const zones = new Map(
    defined(database.zoneSets, name).map((zone) => [zone, defined(database.zones, zone)]),
  );
  return { ...database, active: { name, zones } };
}
