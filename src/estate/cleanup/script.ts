// The commands of a clean-up, and those that undo it.
import { formatList } from "../../model/prose";
import { DEFAULT_VSAN } from "../../model/requirements";
import { formatCount } from "../../model/units";
import { commentLines } from "../../scripts/zoning/format";
import { VENDORS } from "../../vendors";
import type { ReportedZoning } from "../../vendors/reader/report";
import { TRAITS } from "../../vendors/traits";
import { type ZoneDatabase, spellZonesInForce, stagedZones } from "../../zoning/database";
import { type ZoningDiff, diffZoning } from "../../zoning/diff";
import type { Fabric } from "../estate";
import type { Cleanup } from ".";

export function cleanupScript({ fabric, found, desired }: Cleanup): string {
  return writeScript(fabric, found, desired, "a clean-up", summarise(diff(fabric, found, desired)));
}

export function undoScript({ fabric, found, desired }: Cleanup): string {
  return writeScript(fabric, desired, found, "undoing a clean-up", []);
}

function writeScript(
  fabric: Fabric,
  from: ZoneDatabase,
  to: ZoneDatabase,
  title: string,
  notes: string[],
): string {
  const { vendor, name } = fabric;
  const comment = (text: string): string[] => commentLines(vendor, text);
  const change = diff(fabric, from, to);
  const staged = change.activates ? findStagedZones(fabric, to) : [];
  let commands = render(fabric, change);
  const isHeld = change.activates && !fabric.knows.definedZones;
  if (isHeld) {
    const activation = render(fabric, { ...diff(fabric, to, to), activates: true });
    commands = [
      ...render(fabric, { ...change, activates: false }),
      ...comment(
        "Nothing is in force yet. The captures lack the zones' definitions, so someone else's edit may be staged. " +
          `Compare the definition of ${change.zoneSet} with the zones in force, and if only these edits differ, run:`,
      ),
      ...activation.map((line) => `${VENDORS[vendor].marks.comment} ${line}`),
    ];
  } else if (staged.length > 0) {
    // An activation would put someone's staged edits in force, so they are set aside for it.
    const settled = withoutStagedEdits(fabric, to, staged);
    commands = [
      ...comment(`The edits of ${formatList(staged)} are not in force. They are taken back first.`),
      ...render(fabric, diff(fabric, from, settled)),
      ...comment("Those edits are now made again, and are not activated."),
      ...render(fabric, { ...diff(fabric, settled, to), activates: false }),
    ];
  }
  const heading = [
    `Fabric ${name}, ${TRAITS[vendor].title}: ${title}. Run this once, on ${findDefiningSwitch(fabric)}.`,
    ...(commands.length > 0 ? notes : ["Nothing to change."]),
    ...(isHeld ? ["It stops short of the activation: read the comments at its end."] : []),
  ];
  return [...heading.flatMap(comment), ...commands, ""].join("\n");
}

/** In Cisco's basic mode, only the switch that a zone set was written on holds its definition. */
function findDefiningSwitch({ zoning, switches }: Fabric): string {
  const defines = ({ shows, database }: ReportedZoning): boolean =>
    shows !== "active" && database.zoneSets.has(zoning?.active?.name ?? "");
  const defining = switches.find(({ reports }) =>
    reports.some((report) => report.zoning.some(defines)),
  );
  return (defining ?? switches[0]).name;
}

function diff({ vendor }: Fabric, from: ZoneDatabase, to: ZoneDatabase): ZoningDiff {
  return diffZoning(from, to, TRAITS[vendor].dialect);
}

function render({ vendor, partition }: Fabric, change: ZoningDiff): string[] {
  const place = { vsan: DEFAULT_VSAN, ...(partition && { [TRAITS[vendor].place]: partition }) };
  const intent = { vendor, zoneSet: change.zoneSet, peer: false, zones: [], aliases: {}, ...place };
  return VENDORS[vendor].script(change, intent);
}

function findStagedZones({ vendor }: Fabric, database: ZoneDatabase): string[] {
  const { generatedZones } = TRAITS[vendor].dialect;
  return database.active ? stagedZones(database, database.active.name, generatedZones) : [];
}

/** The same database, with the active zone set defined as it is in force. */
function withoutStagedEdits(
  { vendor }: Fabric,
  database: ZoneDatabase,
  staged: string[],
): ZoneDatabase {
  const { generatedZones } = TRAITS[vendor].dialect;
  const inForce = spellZonesInForce(database);
  const zones = new Map(database.zones);
  for (const [name, members] of inForce) if (staged.includes(name)) zones.set(name, members);
  const listed = [...inForce.keys()].filter((name) => !generatedZones?.test(name));
  const zoneSets = new Map(database.zoneSets).set(database.active?.name ?? "", listed);
  return { ...database, zones, zoneSets };
}

function summarise(change: ZoningDiff): string[] {
  const { leaving, deletedZones, deletedZoneSets, deletedAliases, edits, aliasEdits } = change;
  const counts: [count: number, noun: string][] = [
    [new Set([...leaving, ...deletedZones]).size, "zone"],
    [[...edits, ...aliasEdits].flatMap(({ remove }): unknown[] => remove).length, "absent member"],
    [deletedAliases.length, "alias"],
    [deletedZoneSets.length, "zone set"],
  ];
  const removed = counts.filter(([count]) => count > 0).map((each) => formatCount(...each));
  return [
    `It removes ${formatList(removed)}. No logged-in or standby WWPN gains or loses a partner.`,
    "If anyone has zoned since the captures, capture again first.",
  ];
}
