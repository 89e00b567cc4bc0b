// Carries the record of each fabric's zone database from one design to the next.
import { definedIn, groupBy, indexByName, isSameData } from "../model/collections";
import { type Design, type Installed, isFullyKnown, isKnown } from "../model/design";
import { zoneSetName } from "../model/names";
import { type FabricId, fabricIds } from "../model/requirements";
import type { ZoneRecord } from "../model/zone-record";
import { portLogins, recordedDevices } from "./cabling";
import { nextDefaultZone } from "./default-zone";
import { rezone } from "./desired";
import { type Island, joinIntents, zonedIslands } from "./islands";
import { withEmptiedSwitches } from "./placeholder";
import { recordDatabase } from "./record";
import { designedState, mergeStates } from "./state";

/** The previous design's fabrics whose zones a fabric of the next one takes over. */
export function sourceFabrics(previous: Installed, next: Design, fabric: FabricId): FabricId[] {
  if (next.policy.redundancy === "none") return ["A", "B"];
  const wasDual = isKnown(previous, "policy")
    ? previous.policy.redundancy === "dual"
    : previous.nodes.some((node) => node.fabric === "B") || previous.zoneRecords?.B !== undefined;
  return wasDual ? [fabric] : ["A"];
}

/** Gives a redesign its own record of each fabric's database, and the name of its zone set. */
export function withZoneRecords(previous: Installed, design: Design): Design {
  const named = withInheritedZoneSet(previous, design);
  if (!previous.zoneRecords) return withEmptiedSwitches(previous, named);
  const before = groupBy(zonedIslands(previous), ({ fabric }) => fabric);
  // Until the new records are made, the old ones tell which aliases are the owner's.
  const draft = { ...named, zoneRecords: previous.zoneRecords };
  const after = groupBy(zonedIslands(draft), ({ fabric }) => fabric);
  const zoneRecords: Design["zoneRecords"] = {};
  for (const fabric of fabricIds(design.policy)) {
    const sources = sourceFabrics(previous, design, fabric).filter(
      (id) => previous.zoneRecords?.[id],
    );
    const olds = sources.map((id) => before.get(id) ?? []).filter(({ length }) => length > 0);
    const islands = after.get(fabric);
    if (olds.length > 0 && islands)
      zoneRecords[fabric] = nextRecord(previous, design, olds, islands);
  }
  return Object.keys(zoneRecords).length > 0 ? { ...named, zoneRecords } : named;
}

/** A design that was typed, or made with no regard to `previous`, leaves its other zones alone too. */
export function withRecordsFrom(previous: Installed, next: Installed): Design {
  const hasOwnRecords = next.zoneRecords !== undefined && isFullyKnown(next);
  return previous.zoneRecords && !hasOwnRecords ? withZoneRecords(previous, next) : next;
}

/**
 * The zone set in force keeps its name: through a fresh design, and in both halves of a fabric that
 * is split. A later script can then never activate another.
 */
function withInheritedZoneSet(previous: Installed, design: Design): Design {
  const wasZoned = previous.zones.some(({ targets }) => targets.some(({ wwpns }) => wwpns.length));
  if (!(wasZoned || previous.emptiedSwitches) || !isKnown(previous, "zoning")) return design;
  const zoneSets = { ...design.givenNames?.zoneSets };
  for (const fabric of fabricIds(design.policy)) {
    const [source] = sourceFabrics(previous, design, fabric);
    if (source !== fabric && startsEmpty(previous, design, fabric)) continue;
    const name = zoneSetName(previous, source);
    if (name !== zoneSetName(design, fabric)) zoneSets[fabric] = name;
  }
  const isSame = isSameData(zoneSets, design.givenNames?.zoneSets ?? {});
  return isSame ? design : { ...design, givenNames: { ...design.givenNames, zoneSets } };
}

/** Whether a fabric has no old switch, and none that temporary ISLs could join it to. */
function startsEmpty(previous: Installed, design: Design, fabric: FabricId): boolean {
  const next = indexByName(design.nodes);
  return previous.nodes.every(({ name }) => (next.get(name)?.fabric ?? fabric) !== fabric);
}

/** `olds` holds the islands of each fabric whose zones the new `islands` take over. */
function nextRecord(
  previous: Installed,
  design: Design,
  olds: Island[][],
  islands: Island[],
): ZoneRecord {
  const records = olds
    .map(([{ fabric }]) => previous.zoneRecords?.[fabric])
    .filter((record) => record !== undefined);
  const vendor = islands[0].vendor ?? records[0].vendor;
  const { database, owned } = mergeStates(
    olds.map((old, index) =>
      designedState({
        ...joinIntents(old.map(({ intent }) => intent)),
        record: records[index],
        vendor,
      }),
    ),
  );
  const meanings = keptMeanings(records, previous, design);
  const facts = {
    vendor,
    otherNames: records.flatMap(({ otherNames }) => otherNames),
    partial: records.find(({ partial }) => partial)?.partial,
    roles: unlessEmpty(records.flatMap(({ roles = {} }) => Object.entries(roles))),
  };
  const intent = {
    ...joinIntents(islands.map((island) => island.intent)),
    vendor,
    record: { ...facts, zones: [], aliases: [] },
    ports: portLogins(design, islands[0].fabric, records.flatMap(recordedDevices), meanings),
  };
  const result = rezone(database, intent, owned);
  const record = recordDatabase(result.desired, result.owned, facts);
  const named = new Set(recordedDevices(record));
  const inUse = Object.entries(meanings).filter(([device]) => named.has(device));
  const next = { ...record, meanings: unlessEmpty(inUse) };
  const defaultZone = nextDefaultZone(previous, design, islands[0].fabric, records, next);
  return definedIn({ ...next, defaultZone });
}

/** A member that names a port means nothing once its switch has gone, or has another domain ID. */
export function keptMeanings(
  records: readonly (ZoneRecord | undefined)[],
  previous: Installed,
  design: Design,
): NonNullable<ZoneRecord["meanings"]> {
  const before = indexByName(previous.nodes);
  const after = indexByName(design.nodes);
  const stays = (node: string): boolean =>
    before.get(node)?.model === after.get(node)?.model &&
    before.get(node)?.domainId === after.get(node)?.domainId;
  const all = records.flatMap((record) => Object.entries(record?.meanings ?? {}));
  return Object.fromEntries(all.filter(([, { at }]) => !at || stays(at.node)));
}

function unlessEmpty<Value>(entries: [string, Value][]): Record<string, Value> | undefined {
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
