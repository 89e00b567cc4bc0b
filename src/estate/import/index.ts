// An estate in; out come the requirements that it meets as it stands, and its design. Together they
// change nothing.
import { bareDesign } from "../../installed";
import { definedIn, groupBy } from "../../model/collections";
import type { CableEnd, Installed } from "../../model/design";
import { formatList } from "../../model/prose";
import type { FabricId } from "../../model/requirements";
import { formatCount } from "../../model/units";
import { TRAITS } from "../../vendors/traits";
import { isAcceptedName } from "../../zoning/database";
import type { Estate, Fabric, Place } from "../estate";
import { checkOneFabricEach } from "../discovery/fabrics";
import { listCables } from "./cables";
import { checkCapturesAgree } from "./contradictions";
import { markReplicationPorts } from "./dedicated";
import {
  type AdoptedZone,
  type Imported,
  type ImportedRequirements,
  Notes,
  type Sides,
  type Unit,
} from "./draft";
import { endpointEntry, gatewayEntry, listAliases, shared } from "./entries";
import { chooseFabrics } from "./fabrics";
import { inferFlows } from "./flows";
import { assignIdentities } from "./identities";
import { declaredWwpns, designZones, reservedNames, routeFlows } from "./installed";
import { Models } from "./models";
import { takeHostPortNames, inferTemplates } from "./naming";
import { addStandbyNames } from "./standby";
import { inferStyle, typicalZones } from "./style";
import { relaxedPolicy } from "./policy";
import { Router } from "./routes";
import { Switches } from "./switches";
import { buildUnits } from "./units";
import { recordZoning } from "./zone-record";
import { type ZoneAdoption, WHY_LEFT, adoptZones, loggedInMembers } from "./zones";

export type { Imported } from "./draft";

const DEDICATED =
  "Guess: its `dedicated` ports only replicate today, so a flow gets one only by naming it.";

export function importEstate(estate: Estate): Imported {
  checkOneFabricEach(estate.fabrics);
  const notes = new Notes();
  const sides = chooseFabrics(estate, notes);
  const fabrics = [...sides.keys()];
  checkCapturesAgree(fabrics, estate);
  const isDual = sides.size > 1;
  const [{ vendor }] = fabrics;

  const models = new Models(vendor, notes);
  const switches = new Switches(sides, models, notes);
  const units = buildUnits(estate, sides, switches, notes);
  const unitsOfKind = (wanted: Unit["kind"]): Unit[] => units.filter(({ kind }) => kind === wanted);
  const hostPort = takeHostPortNames(unitsOfKind("host"), notes);
  const cables = listCables(fabrics, units, switches, notes);
  const nodes = switches.nodes(cables);
  const design: Installed = {
    ...bareDesign({ nodes, cables }),
    catalog: { link: { cost: 0 }, nodes: switches.models(), illustrative: true },
  };

  const router = new Router(design);
  const adoption = adoptZones(
    estate,
    sides,
    loggedInMembers(units),
    (from, to) => router.hops(from, to) < Infinity,
  );
  const { zones, identityByWwpn } = withoutTangledZones(adoption, units, notes);
  markReplicationPorts(zones, estate);
  const flows = inferFlows(zones, identityByWwpn, isDual, notes);
  addStandbyNames(zones, identityByWwpn, estate);
  const typical = typicalZones(zones);
  const names = inferTemplates({ nodes, units, zones: typical, hostPort }, notes);

  const zoned = new Set(
    fabrics.flatMap((fabric) => fabric.zones.flatMap(({ members }) => members.map(({ id }) => id))),
  );
  const listEntries = <Entry extends object>(
    kind: Unit["kind"],
    toEntry: (unit: Unit) => Entry,
  ): Entry[] =>
    unitsOfKind(kind).map((unit) => {
      const entry = toEntry(unit);
      notes.add(entry, ...notes.on(unit));
      if (unit.ports.some(({ dedicated }) => dedicated)) notes.add(entry, DEDICATED);
      return entry;
    });
  const requirements = definedIn<ImportedRequirements>({
    catalog: models.added.length > 0 ? { from: vendor, nodes: models.added } : vendor,
    policy: unlessEmpty(relaxedPolicy({ design, flows, router, isDual }, notes)),
    zoning: stateZoning(sides, typical, names.zone, notes),
    names: unlessEmpty(names),
    switches: unlessEmpty(switches.entries(cables)),
    devices: listEntries("device", (unit) => endpointEntry(unit, identityByWwpn, isDual)),
    gateways: unlessEmpty(listEntries("gateway", (unit) => gatewayEntry(unit, zoned, isDual))),
    hosts: listEntries("host", (unit) => endpointEntry(unit, identityByWwpn, isDual)),
    flows: flows.map(({ entry }) => entry),
    aliases: unlessEmpty(listAliases(units, zones, fabrics)),
  });
  const zoneSets = byFabric(sides, ({ zoning }) =>
    [zoning?.active?.name].find((name) => isAcceptedName(name ?? "")),
  );
  const givenNames = unlessEmpty(definedIn({ zoneSets }));
  const declared = declaredWwpns(units);
  const zoneRecords = byFabric(sides, (fabric) => {
    const own = zones.filter((zone) => zone.fabric === sides.get(fabric));
    const findPort = (place: Place): CableEnd | undefined => switches.endAt(place);
    return recordZoning(
      fabric,
      // Other people's zones may come to use any alias, so an import adopts none.
      { zones: own.map(({ name }) => name), aliases: [], wwpns: declared, findPort },
      estate,
    );
  });
  const installed = {
    imported: true as const,
    ...(givenNames && { givenNames }),
    nodes,
    cables,
    ...definedIn({ bundles: switches.portChannels() }),
    zones: designZones(zones, notes),
    routes: routeFlows(flows, router),
    ...(zoneRecords && { zoneRecords }),
    reserved: reservedNames(estate, sides),
  };
  return { requirements, installed, notes };
}

/**
 * Leaves alone the zones that identities cannot state, and says which zones are left alone and why.
 */
function withoutTangledZones(
  { zones: adopted, left }: ZoneAdoption,
  units: Unit[],
  notes: Notes,
): { zones: AdoptedZone[]; identityByWwpn: Map<string, string> } {
  const { identityByWwpn, tangled } = assignIdentities(units, adopted);
  if (tangled.length > 0) {
    const dropped = new Set(tangled);
    const more = tangled.map(({ name }) => ({ name, why: "tangled" as const }));
    return withoutTangledZones(
      { zones: adopted.filter((zone) => !dropped.has(zone)), left: [...left, ...more] },
      units,
      notes,
    );
  }
  for (const [why, alike] of groupBy(left, (zone) => zone.why)) {
    const names = formatList(alike.map(({ name }) => name));
    const text = `No flow is made of ${formatCount(alike.length, "zone")}, which Appia leaves alone: ${names}. Each ${WHY_LEFT[why]}.`;
    if (why === "idle") notes.add("flows", text);
    else notes.warn("flows", text);
  }
  return { zones: adopted, identityByWwpn };
}

function stateZoning(
  sides: Sides,
  zones: AdoptedZone[],
  template: string | undefined,
  notes: Notes,
): ImportedRequirements["zoning"] {
  const fabrics = [...sides.keys()];
  const partitions = (place: "vsan" | "fid"): Partial<Record<FabricId, number>> | undefined =>
    byFabric(sides, (fabric) =>
      TRAITS[fabric.vendor].place === place ? fabric.partition : undefined,
    );
  const isAllOrNothing = fabrics.some(({ vendor }) => TRAITS[vendor].dialect.rolesChangeInPlace);
  if (zones.length > 0)
    notes.add(
      "zoning.style",
      "Guess: most zones are like this, and new ones will be. Once the stack is up, another style makes every zone again.",
    );
  return definedIn({
    vendor: shared(fabrics, ({ vendor }) => vendor),
    style: zones.length > 0 ? inferStyle(zones, template, isAllOrNothing) : undefined,
    vsan: partitions("vsan"),
    fid: partitions("fid"),
  });
}

function byFabric<Value>(
  sides: Sides,
  valueOf: (fabric: Fabric) => Value | undefined,
): Partial<Record<FabricId, Value>> | undefined {
  return unlessEmpty(
    definedIn(Object.fromEntries([...sides].map(([fabric, id]) => [id, valueOf(fabric)]))),
  );
}

function unlessEmpty<Value extends object>(value: Value): Value | undefined {
  return Object.keys(value).length > 0 ? value : undefined;
}
