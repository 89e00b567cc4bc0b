// Brings the design's record of each zone database up to date, and the requirements' aliases.
import {
  definedIn,
  indexByName,
  isSameData,
  isSameList,
  naturalOrder,
  without,
} from "../../model/collections";
import { type Installed, zoneMembers } from "../../model/design";
import { declaredWwpns } from "../../model/identities";
import { aliasesByZonedWwpn, nameOnSwitch } from "../../model/names";
import { formatList } from "../../model/prose";
import { type FabricId, allEndpoints } from "../../model/requirements";
import { formatCount } from "../../model/units";
import type { ZoneRecord } from "../../model/zone-record";
import { isAcceptedName, memberDevices } from "../../zoning/database";
import { aliasesByWwpn } from "../discovery/zones";
import { type Fabric, describeFabric } from "../estate";
import { reservedNames } from "../import/installed";
import { recordZoning } from "../import/zone-record";
import type { Draft } from "./draft";

export function recordZoneDatabases(draft: Draft): void {
  const { design, original, estate, sides } = draft;
  const wwpns = new Set(allEndpoints(design).flatMap(({ ports }) => ports.flatMap(declaredWwpns)));
  for (const [fabric, id] of sides) {
    if (!fabric.knows.zones) continue;
    const earlier = original.zoneRecords?.[id];
    const ownBefore = new Set(zoneNames(original, id));
    // Appia also owns the zones that it made to keep an unmanaged member's access.
    const leftovers = (earlier?.zones ?? []).filter(
      ({ name, owner }) => owner === "appia" && !ownBefore.has(name),
    );
    const zones = [...zoneNames(design, id), ...leftovers.map(({ name }) => name)];
    const adopted = {
      zones,
      aliases: ownAliases(original, earlier),
      wwpns,
      findPort: draft.findEnd.bind(draft),
    };
    const record = recordZoning(fabric, adopted, estate);
    if (!record) continue;
    // What is switched off today was known earlier.
    if (earlier?.meanings) record.meanings = { ...earlier.meanings, ...record.meanings };
    if (earlier?.roles) record.roles = { ...earlier.roles, ...record.roles };
    if (record.defaultZone) record.defaultZone = withEarlierMembers(record, earlier, fabric);
    design.zoneRecords = { ...design.zoneRecords, [id]: record };
    listDefaultZoneEdits(draft, fabric, record, earlier);
    listOthersEdits(draft, fabric, record, earlier, ownBefore);
    const zoneSet = fabric.zoning?.active?.name;
    if (zoneSet !== undefined && isAcceptedName(zoneSet))
      design.givenNames = {
        ...design.givenNames,
        zoneSets: { ...design.givenNames?.zoneSets, [id]: zoneSet },
      };
  }

  const seen = reservedNames(estate, sides);
  const domainIds = (id: FabricId): number[] | undefined => {
    const all = new Set([
      ...(original.reserved?.domainIds[id] ?? []),
      ...(seen.domainIds[id] ?? []),
    ]);
    return all.size > 0 ? [...all].sort((a, b) => a - b) : undefined;
  };
  design.imported = true;
  design.reserved = {
    switchNames: [
      ...new Set([...(original.reserved?.switchNames ?? []), ...seen.switchNames]),
    ].sort(naturalOrder),
    domainIds: definedIn({ A: domainIds("A"), B: domainIds("B") }),
  };
}

/** As they are on the switch. */
function zoneNames(design: Installed, id: FabricId): string[] {
  const endpoints = indexByName(allEndpoints(design));
  return design.zones
    .filter((zone) =>
      zoneMembers(zone).some(({ node, port }) => endpoints.get(node)?.ports[port]?.fabric === id),
    )
    .map(({ name }) => nameOnSwitch(name));
}

function ownAliases(original: Installed, earlier: ZoneRecord | undefined): string[] {
  if (earlier)
    return earlier.aliases.filter(({ owner }) => owner === "appia").map(({ name }) => name);
  if (original.imported) return [];
  return [...aliasesByZonedWwpn(original).values()]
    .filter(({ isOwners }) => !isOwners)
    .map(({ name }) => name);
}

function withEarlierMembers(
  { defaultZone = [] }: ZoneRecord,
  earlier: ZoneRecord | undefined,
  { zones }: Fabric,
): string[] {
  const zoned = zones.flatMap(({ members }) => members.map(({ id }) => id));
  return [...without([...defaultZone, ...(earlier?.defaultZone ?? [])], zoned)].sort(naturalOrder);
}

function listDefaultZoneEdits(
  { differences }: Draft,
  fabric: Fabric,
  { defaultZone }: ZoneRecord,
  earlier: ZoneRecord | undefined,
): void {
  if (isSameData(defaultZone, earlier?.defaultZone)) return;
  const state = defaultZone ? `open, to ${formatCount(defaultZone.length, "port")}` : "closed";
  differences.push({
    description: `The default zone of ${describeFabric(fabric)} is now ${state}.`,
    takeIn: "Record that, so that each change lists who gains or loses access through it.",
    putBack: "Set the default zone as it was, and zone the ports that it did not hold.",
    isTaken: true,
  });
}

/** These change no flow, and are always recorded: every later change must allow for them. */
function listOthersEdits(
  draft: Draft,
  fabric: Fabric,
  record: ZoneRecord,
  earlier: ZoneRecord | undefined,
  ownBefore: ReadonlySet<string>,
): void {
  const [before, after] = [earlier, record].map((each) => indexByName(each?.zones ?? []));
  const declared = new Set(
    [draft.original, draft.design]
      .flatMap(allEndpoints)
      .flatMap(({ ports }) => ports.flatMap(declaredWwpns)),
  );
  const edited = [...new Set([...before.keys(), ...after.keys()])].filter((name) => {
    const isOurs = ownBefore.has(name) || after.get(name)?.owner === "appia";
    // A zone of ours that came or went is listed under its host.
    if (isOurs && (!after.has(name) || !ownBefore.has(name))) return false;
    const [was, is] = [before, after].map((zones) =>
      memberDevices(zones.get(name)?.members ?? []).filter(
        (device) => !isOurs || !declared.has(device),
      ),
    );
    return !isSameList(was, is);
  });
  if (edited.length === 0) return;
  draft.differences.push({
    description: `Zones or members that no flow explains were added, edited or removed in ${describeFabric(fabric)}: ${formatList(edited)}.`,
    takeIn: "Record them as they now are. Appia leaves them alone.",
    putBack: "Undo those edits by hand, or with the undo script of a clean-up.",
    isTaken: true,
  });
}

/** A WWPN that is newly zoned in its fabric keeps the alias that it has, or keeps having none. */
export function reconcileAliases(draft: Draft): void {
  const { design, original, edits, requirements, successors, crossed } = draft;
  const zonedIn = ({ zones }: Installed): string[] =>
    zones.flatMap(zoneMembers).flatMap(({ wwpns }) => wwpns);
  const fabrics = [...draft.sides.keys()];
  const onSwitches = new Map(
    fabrics.flatMap((fabric) =>
      [...aliasesByWwpn(fabric.zoning)].filter(
        ([wwpn]) => (crossed.get(wwpn) ?? fabric) === fabric,
      ),
    ),
  );
  const declared = new Set(
    allEndpoints(original).flatMap(({ ports }) => ports.flatMap(declaredWwpns)),
  );
  const added = allEndpoints(design)
    .flatMap(({ ports }) => ports.flatMap(declaredWwpns))
    .filter((wwpn) => !declared.has(wwpn) && onSwitches.has(wwpn));
  for (const wwpn of successors.keys())
    if (requirements.aliases?.[wwpn] !== undefined) edits.aliases.set(wwpn, undefined);
  const newlyZoned = without([...zonedIn(design), ...added], zonedIn(original));
  for (const wwpn of [...newlyZoned, ...crossed.keys()]) {
    const alias = onSwitches.get(wwpn);
    const wanted = alias !== undefined && isAcceptedName(alias) ? alias : null;
    if (requirements.aliases?.[wwpn] !== wanted) edits.aliases.set(wwpn, wanted);
  }
  if (design.aliases && edits.aliases.size > 0)
    design.aliases = definedIn({
      ...design.aliases,
      ...Object.fromEntries(edits.aliases),
    }) as Installed["aliases"];
}
