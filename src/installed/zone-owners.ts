// Who owns the zones of a design that does not record it.
//
// An import records the owner of every zone, and each redesign carries that record on. A design
// that someone typed, or that is older than the record, has only its list of zones. This makes the
// record for it, once: a zone is Appia's if a flow explains it, and a member if a port declares it.
import { groupBy } from "../model/collections";
import {
  type Endpoints,
  type FlowSummary,
  type Installed,
  type Zone,
  type ZoneMember,
  endsKey,
  isKnown,
} from "../model/design";
import { declaredWwpns } from "../model/identities";
import { nameOnSwitch } from "../model/names";
import { type Requirements, allEndpoints } from "../model/requirements";
import type { ZoneRecord } from "../model/zone-record";
import { databaseOf } from "../zoning/database";
import { rezone } from "../zoning/desired";
import { NOTHING_OWNED } from "../zoning/intent";
import { joinIntents, vendorOrDefault, zonedIslands } from "../zoning/islands";
import { recordDatabase, recordedDatabase } from "../zoning/record";
import { traceSuccession } from "../network/succession";

/** Requirements, or a design that was made for them. */
type Needs = Endpoints &
  Pick<Requirements, "aliases"> & { flows: readonly Pick<FlowSummary, "host" | "device">[] };

/** The same design, with what is not Appia's moved from its `zones` to its `zoneRecords`. */
export function withZoneOwners(previous: Installed, next: Needs): Installed {
  if (previous.zoneRecords || previous.zones.length === 0) return previous;
  const explained = explainedZones(previous, next);
  const isTyped = !isKnown(previous, "zoning") && !isKnown(previous, "flows");
  if (!isTyped && explained.length === previous.zones.length) return previous;

  const zoneRecords = assumeRecords({ aliases: next.aliases, ...previous }, explained);
  // A design that records what it was made for has declared every member itself.
  const mayListOthers = isTyped && !isKnown(previous, "endpoints") && !isKnown(previous, "routes");
  const zones = mayListOthers ? withDeclaredMembers(explained, previous, next) : explained;
  return { ...previous, zones, zoneRecords };
}

/** The zones in which a flow of either design explains some pair. */
function explainedZones(previous: Installed, next: Needs): Zone[] {
  const flowKeys = ({ flows }: Pick<Needs, "flows">): Set<string> =>
    new Set(flows.map(({ host, device }) => endsKey(host, device)));
  const joins = ({ initiators, targets }: Zone, isFlow: (ends: string[]) => boolean): boolean =>
    initiators.some((from) => targets.some((to) => isFlow([from.node, to.node])));
  const before = flowKeys(previous);
  const wasFlow = ([host, device]: string[]): boolean => before.has(endsKey(host, device));
  if (previous.zones.every((zone) => joins(zone, wasFlow))) return previous.zones;

  const { name } = traceSuccession(previous, next);
  const after = flowKeys(next);
  const isFlow = ([host, device]: string[]): boolean =>
    wasFlow([host, device]) || after.has(endsKey(name(host), name(device)));
  return previous.zones.filter((zone) => joins(zone, isFlow));
}

function withDeclaredMembers(zones: Zone[], previous: Installed, next: Needs): Zone[] {
  const succession = traceSuccession(previous, next);
  const declared = new Set(allEndpoints(next).flatMap(({ ports }) => ports.flatMap(declaredWwpns)));
  const onlyDeclared = (members: ZoneMember[]): ZoneMember[] =>
    members
      .map((member) => ({ ...member, wwpns: member.wwpns.filter((wwpn) => declared.has(wwpn)) }))
      .filter((member) => succession.after(member) || member.wwpns.length > 0);
  return zones.map(({ name, initiators, targets }) => ({
    name,
    initiators: onlyDeclared(initiators),
    targets: onlyDeclared(targets),
  }));
}

/** A migrated design's records list no zone yet. Its own zones are all that is known of them. */
export function withOwnZonesRecorded(design: Installed): Installed {
  const records = Object.values(design.zoneRecords ?? {});
  if (records.length === 0 || records.some(({ zones }) => zones.length > 0)) return design;
  return design.zones.length > 0
    ? { ...design, zoneRecords: { ...design.zoneRecords, ...assumeRecords(design, design.zones) } }
    : design;
}

/**
 * Nobody has seen how the switches spell these zones, so they are taken to be as Appia would have
 * made them. No command rests on that: a script for such a fabric needs a dump.
 */
function assumeRecords(design: Installed, ownZones: Zone[]): Installed["zoneRecords"] {
  const isOwn = new Set(ownZones.map(({ name }) => name));
  const records: Installed["zoneRecords"] = {};
  for (const [fabric, islands] of groupBy(zonedIslands(design), (island) => island.fabric)) {
    const known: ZoneRecord | undefined = design.zoneRecords?.[fabric];
    const vendor = vendorOrDefault(islands[0]);
    const intent = {
      ...joinIntents(islands.map((each) => each.intent)),
      vendor,
      record: undefined,
    };
    if (!isKnown(design, "endpoints")) {
      const owners = new Set(intent.ownersAliases);
      const aliases = Object.entries(intent.aliases).filter(([, name]) => owners.has(name));
      intent.aliases = Object.fromEntries(aliases);
    }
    const start = databaseOf(undefined, known && recordedDatabase(known).aliases);
    const { desired, owned } = rezone(start, intent, NOTHING_OWNED);
    const own = islands.flatMap(({ zones }) => zones).filter(({ name }) => isOwn.has(name));
    const zones = own.map(({ name }) => nameOnSwitch(name));
    const sides = intent.zones.flatMap(({ initiators, targets }) => [
      ...initiators.map((wwpn) => [wwpn, "initiator"] as const),
      ...targets.map((wwpn) => [wwpn, "target"] as const),
    ]);
    const declared = new Set(intent.declared);
    const roles = sides.filter(([wwpn]) => !declared.has(wwpn));
    records[fabric] = recordDatabase(
      desired,
      { zones, aliases: owned.aliases },
      {
        vendor,
        otherNames: known?.otherNames,
        partial: known?.partial,
        roles: roles.length > 0 ? Object.fromEntries(roles) : undefined,
      },
    );
  }
  return records;
}
