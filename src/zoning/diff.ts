// The one zoning diff: the edits that take a database as it was found to one that is desired.
//
// It knows nothing of who owns what. Whatever must stay is simply in the desired database too, as
// `desired.ts` sees to for a design. Work orders, scripts, pushes and clean-ups only render these
// edits, and `applyDiff` says what a switch holds once it has taken them.
import { without } from "../model/collections";
import type { Dialect } from "../vendors/traits";
import {
  type Member,
  type ZoneDatabase,
  type Zones,
  differingZones,
  isMixedPeerZone,
} from "./database";

export interface ZoneDiff {
  name: string;
  isNew: boolean;
  /** Members that come back in another role, and so must go before `add`. */
  recast: Member[];
  add: Member[];
  remove: Member[];
  /** All its members, where a switch can only take the edit by deleting the zone and making it again. */
  remade?: Member[];
}

/** An edit of a list of names: an alias's devices, or a zone set's zones. */
export interface ListEdit {
  name: string;
  isNew: boolean;
  add: string[];
  remove: string[];
}

export interface ZoningDiff {
  /** The zone set that is to be in force. */
  zoneSet: string;
  isNewZoneSet: boolean;
  newAliases: [name: string, ...devices: string[]][];
  renamedAliases: [from: string, to: string][];
  /** The aliases that stay, with other devices. */
  aliasEdits: ListEdit[];
  edits: ZoneDiff[];
  /** Zones that join the zone set, and zones that leave it. */
  joining: string[];
  leaving: string[];
  /** The edits of zone sets that are not to be in force. */
  zoneSetEdits: ListEdit[];
  deletedZoneSets: string[];
  deletedZones: string[];
  deletedAliases: string[];
  activates: boolean;
  /**
   * Nobody has seen how the zone set is defined, so the definitions are saved in a file, and the
   * zones in force are copied over them. Otherwise the activation could apply a staged edit, or drop
   * an undefined zone.
   */
  startsFromActive?: boolean;
}

/**
 * `desired.active` is what is to be in force. An activation puts the zone set in force as it is
 * defined, so check what `applyDiff` gives where others may have staged an edit.
 */
export function diffZoning(
  found: ZoneDatabase,
  desired: ZoneDatabase,
  dialect: Dialect,
): ZoningDiff {
  const zoneSet = desired.active?.name ?? "";
  const edits = [...desired.zones]
    .filter(([name, members]) => members !== found.zones.get(name))
    .map(([name, members]) => diffZone(name, found.zones.get(name), members, dialect))
    .filter(({ add, remove }) => add.length + remove.length > 0);
  const zoneSets = diffLists(found.zoneSets, desired.zoneSets);
  const inForce = zoneSets.find(({ name }) => name === zoneSet);
  const noZones: Zones = new Map();
  const activates =
    desired.active !== undefined &&
    (inForce !== undefined ||
      zoneSet !== found.active?.name ||
      edits.some(({ name }) => desired.active?.zones.has(name)) ||
      differingZones(found.active?.zones ?? noZones, desired.active.zones).length > 0);
  return {
    zoneSet,
    isNewZoneSet: !found.zoneSets.has(zoneSet),
    ...diffAliases(found.aliases, desired.aliases, dialect),
    edits,
    joining: inForce?.add ?? [],
    leaving: inForce?.remove ?? [],
    zoneSetEdits: zoneSets.filter((edit) => edit !== inForce),
    deletedZoneSets: [...without(found.zoneSets.keys(), desired.zoneSets.keys())],
    deletedZones: [...without(found.zones.keys(), desired.zones.keys())],
    activates,
  };
}

function diffZone(
  name: string,
  found: Member[] | undefined,
  desired: Member[],
  dialect: Dialect,
): ZoneDiff {
  const onlyIn = (these: Member[], those: Member[]): Member[] => {
    const spellings = new Set(those.map(({ typed, role }) => `${typed} ${role}`));
    return these.filter(({ typed, role }) => !spellings.has(`${typed} ${role}`));
  };
  const add = onlyIn(desired, found ?? []);
  const going = onlyIn(found ?? [], desired);
  // On the way from ports to WWPNs, a peer zone would hold both.
  const isRemade =
    !!found &&
    !dialect.rolesChangeInPlace &&
    isMixedPeerZone([...found, ...add]) &&
    !isMixedPeerZone(found);
  const added = new Set(add.map(({ typed }) => typed));
  return {
    name,
    isNew: !found,
    recast: going.filter(({ typed }) => added.has(typed)),
    add,
    remove: going.filter(({ typed }) => !added.has(typed)),
    ...(isRemade && { remade: desired }),
  };
}

type Lists = Map<string, string[]>;

function diffLists(found: Lists, desired: Lists): ListEdit[] {
  return [...desired]
    .filter(([name, items]) => items !== found.get(name))
    .map(([name, items]) => ({
      name,
      isNew: !found.has(name),
      add: [...without(items, found.get(name) ?? [])],
      remove: [...without(found.get(name) ?? [], items)],
    }))
    .filter(({ add, remove }) => add.length + remove.length > 0);
}

/** Where a WWPN can have only one alias, giving it another is a rename. */
function diffAliases(
  found: Lists,
  desired: Lists,
  { labels }: Dialect,
): Pick<ZoningDiff, "newAliases" | "renamedAliases" | "aliasEdits" | "deletedAliases"> {
  const going = without(found.keys(), desired.keys());
  const oldNames = new Map(labels ? [...going].map((name) => [found.get(name)?.[0], name]) : []);
  const edits = diffLists(found, desired);
  const newAliases: ZoningDiff["newAliases"] = [];
  const renamedAliases: ZoningDiff["renamedAliases"] = [];
  for (const { name, add } of edits.filter(({ isNew }) => isNew)) {
    const oldName = oldNames.get(add[0]);
    if (oldName !== undefined && going.delete(oldName)) renamedAliases.push([oldName, name]);
    else newAliases.push([name, ...add]);
  }
  return {
    newAliases,
    renamedAliases,
    aliasEdits: edits.filter(({ isNew }) => !isNew),
    deletedAliases: [...going],
  };
}

export function changesAnything(diff: ZoningDiff): boolean {
  return diff.activates || hasEdits(diff);
}

export function hasEdits(diff: ZoningDiff): boolean {
  const { newAliases, renamedAliases, aliasEdits, deletedAliases } = diff;
  const aliasLists = [newAliases, renamedAliases, aliasEdits, deletedAliases];
  return hasZoneEdits(diff) || aliasLists.some(({ length }) => length > 0);
}

/** Whether it edits a zone or a zone set. */
export function hasZoneEdits(diff: ZoningDiff): boolean {
  const { edits, joining, leaving, zoneSetEdits, deletedZoneSets, deletedZones } = diff;
  const lists = [edits, joining, leaving, zoneSetEdits, deletedZoneSets, deletedZones];
  return lists.some(({ length }) => length > 0);
}

/** What a switch holds once it has taken the edits. */
export function applyDiff(found: ZoneDatabase, diff: ZoningDiff): ZoneDatabase {
  const aliases = applyListEdits(found.aliases, diff.aliasEdits, diff.deletedAliases);
  for (const [name, ...devices] of diff.newAliases) aliases.set(name, devices);
  for (const [from, to] of diff.renamedAliases) {
    aliases.set(to, aliases.get(from) ?? []);
    aliases.delete(from);
  }

  const zones = new Map(found.zones);
  for (const { name, add, recast, remove } of diff.edits) {
    const going = new Set([...recast, ...remove].map(({ typed }) => typed));
    const staying = (zones.get(name) ?? []).filter(({ typed }) => !going.has(typed));
    zones.set(name, [...staying, ...add]);
  }
  for (const name of diff.deletedZones) zones.delete(name);
  for (const { name: alias } of diff.aliasEdits) resolveAgain(zones, alias, aliases);

  const { zoneSet, joining, leaving } = diff;
  const inForce = { name: zoneSet, isNew: diff.isNewZoneSet, add: joining, remove: leaving };
  const zoneSetEdits = [...diff.zoneSetEdits, ...(diff.activates ? [inForce] : [])];
  const zoneSets = applyListEdits(found.zoneSets, zoneSetEdits, diff.deletedZoneSets);
  if (!diff.activates) return { aliases, zones, zoneSets, active: found.active };
  const activated: Zones = new Map(
    zoneSets.get(zoneSet)?.map((name) => [name, zones.get(name) ?? []]),
  );
  return { aliases, zones, zoneSets, active: { name: zoneSet, zones: activated } };
}

function applyListEdits(found: Lists, edits: ListEdit[], deleted: string[]): Lists {
  const lists = new Map(found);
  for (const { name, add, remove } of edits)
    lists.set(name, [...without([...(lists.get(name) ?? []), ...add], remove)]);
  for (const name of deleted) lists.delete(name);
  return lists;
}

/** Gives every member that names an edited alias the alias's new devices. */
function resolveAgain(zones: Zones, alias: string, aliases: Lists): void {
  const devices = aliases.get(alias) ?? [];
  for (const [name, members] of zones)
    if (members.some(({ typed }) => typed === alias))
      zones.set(
        name,
        members.map((member) => (member.typed === alias ? { ...member, devices } : member)),
      );
}
