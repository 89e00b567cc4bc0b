// Turns what a design records of a zone database into a database, and back.
import { byName, definedIn, naturalOrder, without } from "../model/collections";
import type { Owner, ZoneRecord } from "../model/zone-record";
import { type ZoneDatabase, databaseOf, spellZonesInForce } from "./database";
import type { Ownership } from "./intent";

/** What the record's `otherNames` name is not in it: a record holds only the zones in force. */
export function recordedDatabase({ zoneSet, zones, aliases }: ZoneRecord): ZoneDatabase {
  const inForce = new Map(zones.map(({ name, members }) => [name, members]));
  return databaseOf(
    zoneSet === undefined || inForce.size === 0 ? undefined : { name: zoneSet, zones: inForce },
    new Map(aliases.map(({ name, devices }) => [name, devices])),
  );
}

/** `facts` are the parts of a record that no database holds. */
export function recordDatabase(
  database: ZoneDatabase,
  owned: Pick<Ownership, "zones" | "aliases">,
  facts: Pick<ZoneRecord, "vendor"> &
    Partial<Pick<ZoneRecord, "otherNames" | "partial" | "roles" | "meanings" | "defaultZone">>,
): ZoneRecord {
  const { active } = database;
  const ownZones = new Set(owned.zones);
  const ownAliases = new Set(owned.aliases);
  const owner = (isOwn: boolean): Owner => (isOwn ? "appia" : "other");
  const zones = [...spellZonesInForce(database)].map(([name, members]) => ({
    name,
    owner: owner(ownZones.has(name)),
    members: members.map(({ typed, devices, role }) => definedIn({ typed, devices, role })),
  }));
  const aliases = [...database.aliases].map(([name, devices]) => ({
    name,
    owner: owner(ownAliases.has(name)),
    devices,
  }));
  const otherNames = new Set([
    ...(facts.otherNames ?? []),
    ...without(database.zones.keys(), active?.zones.keys() ?? []),
    ...[...database.zoneSets.keys()].filter((name) => name !== active?.name),
  ]);
  return definedIn({
    vendor: facts.vendor,
    zoneSet: active?.name,
    zones: zones.sort(byName),
    aliases: aliases.sort(byName),
    otherNames: [...otherNames].sort(naturalOrder),
    partial: facts.partial,
    roles: facts.roles,
    meanings: facts.meanings,
    defaultZone: facts.defaultZone,
  });
}
