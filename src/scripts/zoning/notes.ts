// What people should know before they paste a script.
import { describeWiderAccess, portsByWwpn, widerAccess } from "../../change/wider-access";
import type { AccessChange } from "../../model/access";
import { without } from "../../model/collections";
import type { Design } from "../../model/design";
import { formatList } from "../../model/prose";
import { VENDORS } from "../../vendors";
import { TRAITS } from "../../vendors/traits";
import { type Access, accessKey } from "../../zoning/access";
import { type ZoneDatabase, memberDevices, stagedZones } from "../../zoning/database";
import type { ZoningState } from "../../zoning/state";
import type { ZoningDiff } from "../../zoning/diff";
import { PLACEHOLDER } from "../../zoning/placeholder";
import { type Intent, wwpnsInIntent } from "../../zoning/intent";
import type { Job } from "./job";

export const SPLIT =
  "These switches part from others during the work, and share their zones until then. Run this " +
  "only once they are no longer cabled together, or make a script for each step with --step.";

export const AFTER_FABRIC_A =
  "This drops pairs. Run it only after fabric A's script, once every host has found its new paths there.";

function note(names: Iterable<string>, word: (list: string) => string): string[] {
  const all = [...names];
  return all.length > 0 ? [word(formatList(all))] : [];
}

/** The commands whose output `--current` takes, for a sentence. */
export function dumpCommands({ vendor, vsan }: Intent): string {
  return formatList(TRAITS[vendor].showZoning(vsan).map((command) => `\`${command}\``));
}

export function atOnce(steps: number[]): string[] {
  return note(
    steps.length > 1 ? steps.map(String) : [],
    (list) =>
      `This does steps ${list} of the work order at once. ` +
      "To do other work between them, as it says, make a script for each with --step.",
  );
}

export function byMerging({ intent, start }: Job): string[] {
  return note(
    start.database.active?.zones.keys() ?? [],
    (list) =>
      "These switches start empty, and take the zones in force over the work order's temporary " +
      `ISLs. Before any cable moves, check with \`${VENDORS[intent.vendor].showActive(intent)}\` ` +
      `that they have ${list}. If they cannot be joined to the old switches, the commands in the ` +
      "script's comments make every zone.",
  );
}

export function newZoneSet(diff: ZoningDiff, isForReplacements: boolean): string[] {
  if (!diff.isNewZoneSet || !diff.activates) return [];
  const advice = isForReplacements
    ? "Run this on the new, empty switches only."
    : "For a fabric that is already zoned, make the script with appia zoning --current.";
  return [
    `Activating ${diff.zoneSet} replaces any other zone set, and cuts off every device that it leaves out. ${advice}`,
  ];
}

export function savedDefinitions(diff: ZoningDiff, { vendor }: Intent): string[] {
  if (!diff.startsFromActive) return [];
  return [
    `No dump shows how ${diff.zoneSet} is defined. So this saves the configuration on bootflash, ` +
      "as before-appia and the time, and then copies the zones in force over their definitions. Any " +
      "edit that is staged is not activated, and must be made again from that file. " +
      `To leave the definitions as they are, give --current a dump that also has ${TRAITS[vendor].showDefinedZones}.`,
  ];
}

/** Without a dump, a script knows only the zoning that earlier scripts or pushes made. */
export function unseenSwitches(
  { activates, isNewZoneSet, zoneSet }: ZoningDiff,
  intent: Intent,
): string[] {
  if (!activates || isNewZoneSet) return [];
  return [
    `This is for switches on which Appia made ${zoneSet}, and on which it is still active: ` +
      `\`${VENDORS[intent.vendor].showActive(intent)}\` tells. If anyone else zones them, make it with --current.`,
  ];
}

export function ownersAliasesMade(diff: ZoningDiff, { ownersAliases = [] }: Intent): string[] {
  const made = diff.isNewZoneSet ? [] : diff.newAliases.map(([name]) => name);
  return note(
    made.filter((name) => ownersAliases.includes(name)),
    (list) =>
      `This makes aliases of yours that the previous design does not have in this fabric: ${list}. ` +
      "The switch refuses one that it has already. That does no harm if it stands for the same WWPN, so check first.",
  );
}

/** Each WWPN that is zoned without its alias, because that name stands for something else. */
export function bypassedAliases(
  { edits }: ZoningDiff,
  intent: Intent,
  { aliases }: ZoneDatabase,
): string[] {
  return memberDevices(edits.flatMap(({ add }) => add)).flatMap((wwpn) => {
    const name = intent.aliases[wwpn];
    const meaning = aliases.get(name);
    if (!meaning || meaning.join() === wwpn) return [];
    return (
      `The alias ${name} stands for ${formatList(meaning)} on these switches, and Appia does not change it. ` +
      `So ${wwpn} is zoned by its WWPN. Write null for it in \`aliases\`, or give later scripts --current.`
    );
  });
}

/** Where a script has nothing to activate, what someone else has staged is no obstacle. */
export function stagedAndLeft(found: ZoneDatabase, { vendor }: Intent): string[] {
  const { generatedZones } = TRAITS[vendor].dialect;
  return note(
    found.active ? stagedZones(found, found.active.name, generatedZones) : [],
    (list) =>
      `Defined otherwise than in force, and left so: ${list}. Activate or undo that before the next change.`,
  );
}

/**
 * What a dump holds, and no design knows of. It may be someone else's, or be left from an earlier
 * design, which only that design can tell.
 */
export function unknownToDesigns(found: ZoningState, job: Job, hasPrevious: boolean): string[] {
  const { intent, start } = job;
  const managed = new Set([...wwpnsInIntent(intent), ...found.owned.wwpns]);
  const recorded = new Map(intent.record?.zones.map(({ name, members }) => [name, members]));
  for (const [name, members] of start.database.active?.zones ?? [])
    recorded.set(name, [...members, ...(recorded.get(name) ?? [])]);
  const ours = new Set([...found.owned.zones, PLACEHOLDER]);
  const members: string[] = [];
  const zones: string[] = [];
  for (const [name, inForce] of found.database.active?.zones ?? []) {
    const devices = memberDevices(inForce);
    const unknown = without(devices, managed, memberDevices(recorded.get(name) ?? []));
    if (ours.has(name) && name !== PLACEHOLDER && unknown.size > 0)
      members.push(`${name} (${[...unknown].join(", ")})`);
    if (!ours.has(name) && !recorded.has(name) && devices.some((each) => managed.has(each)))
      zones.push(name);
  }
  const remedy = hasPrevious ? "" : " If an earlier design declared them, add --previous.";
  return [
    ...note(members, (list) => `Members that no host or device declares stay in ${list}.${remedy}`),
    ...note(
      hasPrevious ? [] : zones,
      (list) => `Left alone: ${list}. If an earlier design made them, add --previous.`,
    ),
  ];
}

/** The pairs that the script gives, on ports that the zones in force already join. */
export function widerAccessThan(
  before: Access,
  { gained }: AccessChange,
  design: Design,
): string[] {
  const ports = portsByWwpn(design.zones);
  const zonedTogether = [...before.values()].map((pair) => [
    ports.get(pair.initiator),
    ports.get(pair.target),
  ]);
  return describeWiderAccess(widerAccess(zonedTogether, gained, design));
}

/** The pairs that the design gives up, and that someone else's zone still lets talk. */
export function stillTalking(planned: AccessChange, after: Access): string[] {
  return note(
    planned.lost
      .filter((pair) => after.has(accessKey(pair)))
      .map(({ initiator, target }) => `${initiator} – ${target}`),
    (list) => `These pairs can still talk afterwards, through a zone that is not Appia's: ${list}.`,
  );
}
