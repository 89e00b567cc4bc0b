// Zoning spreads over the switches that are cabled together, so each island is zoned once, on its
// own. This turns a design into what it asks of each island.
import { type Vendor, VENDOR_NAMES } from "../model/catalog";
import { byName, definedIn, groupBy, indexByName, naturalOrder } from "../model/collections";
import {
  type Installed,
  type Zone,
  type ZoneMember,
  describeEnd,
  zoneMembers,
} from "../model/design";
import { declaredWwpns, memberWwpns } from "../model/identities";
import { type Alias, aliasesByZonedWwpn, nameOnSwitch, zoneSetName } from "../model/names";
import { DEFAULT_VSAN, type FabricId, allEndpoints } from "../model/requirements";
import { formatCount } from "../model/units";
import type { ZoneRecord } from "../model/zone-record";
import { Network, isSwitch } from "../network";
import { portLogins, recordedDevices } from "./cabling";
import type { Intent, WantedZone } from "./intent";

/** A member that knows what people call its port. */
export type LabelledMember = ZoneMember & { label: string };

export interface LabelledZone extends Zone {
  initiators: LabelledMember[];
  targets: LabelledMember[];
}

export interface Island {
  /**
   * `A` for a fabric's first island in use, so that the name outlasts its switches. Others are like
   * `A-sw-a3`.
   */
  name: string;
  fabric: FabricId;
  switches: string[];
  /** Absent where neither `zoning.vendor` nor the models settle it. */
  vendor?: Vendor;
  /** Whether any host or device is plugged in. */
  inUse: boolean;
  zones: LabelledZone[];
  /** The WWPNs of the ports that log in here, zoned or not. */
  wwpns: string[];
  intent: Omit<Intent, "vendor">;
}

/** The islands that hold a switch, fabric A's first. */
export function zonedIslands(design: Installed): Island[] {
  const network = new Network({ ...design, nodes: [...design.nodes].sort(byName) });
  const zonesOn = groupBy(design.zones, (zone) =>
    zoneMembers(zone)
      .map((member) => network.islandAt(member))
      .find(Boolean),
  );
  const namedPorts = allEndpoints(design)
    .flatMap(({ name: node, ports }) =>
      ports.map((declared, port) => ({ node, port, wwpns: declaredWwpns(declared) })),
    )
    .filter(({ wwpns }) => wwpns.length > 0);
  const portsOn = groupBy(namedPorts, (port) => network.islandAt(port));
  const declared = namedPorts.flatMap(({ wwpns }) => wwpns);
  const aliases = aliasesByZonedWwpn(design);

  const withSwitches = network.islands.filter(({ nodes }) => nodes.some(isSwitch));
  const islands = withSwitches.map((island): Island => {
    const { fabric, attached } = island;
    const switches = island.nodes.filter(isSwitch);
    const vendors = new Set(switches.map(({ model }) => model.vendor));
    const zones = labelZones(zonesOn.get(island) ?? [], network);
    return {
      name: `${fabric}-${switches[0].name}`,
      fabric,
      switches: switches.map(({ name }) => name),
      vendor: design.zoning.vendor ?? (vendors.size === 1 ? [...vendors][0] : undefined),
      inUse: attached.length > 0,
      zones,
      wwpns: (portsOn.get(island) ?? []).flatMap(({ wwpns }) => wwpns),
      intent: { ...makeIntent(design, fabric, zones, aliases), declared },
    };
  });
  for (const [fabric, inFabric] of groupBy(islands, (island) => island.fabric))
    (inFabric.find((island) => island.inUse) ?? inFabric[0]).name = fabric;
  for (const island of islands) addRecord(island, design);
  return islands.sort(byName);
}

/** Where nothing tells an island's vendor, any dialect will do to work out who can talk. */
export function vendorOrDefault(island: Pick<Island, "vendor"> | undefined): Vendor {
  return island?.vendor ?? VENDOR_NAMES[0];
}

/** One intent for islands that share a database. The first gives the names of zone set and place. */
export function joinIntents<Kind extends Island["intent"]>([first, ...others]: Kind[]): Kind {
  if (others.length === 0) return first;
  const all = [first, ...others];
  return {
    ...first,
    zones: all.flatMap(({ zones }) => zones),
    aliases: Object.fromEntries(all.flatMap(({ aliases }) => Object.entries(aliases))),
    ownersAliases: all.flatMap(({ ownersAliases = [] }) => ownersAliases),
  };
}

function labelZones(zones: Zone[], network: Network): LabelledZone[] {
  const label = (member: ZoneMember): LabelledMember => {
    const { node, port, label, declared } = network.port(member);
    const wwpns = memberWwpns(member, declared);
    return { node, port, label, wwpns };
  };
  return zones.map(({ name, initiators, targets }) => ({
    name,
    initiators: initiators.map(label),
    targets: targets.map(label),
  }));
}

/** A zone that lacks a WWPN on either side cannot be made yet. */
export function wantedZones(zones: readonly Zone[]): WantedZone[] {
  const listed = (members: ZoneMember[]): string[] => members.flatMap(({ wwpns }) => wwpns);
  return zones
    .map(({ name, initiators, targets }) => ({
      name: nameOnSwitch(name),
      initiators: listed(initiators),
      targets: listed(targets),
    }))
    .filter(({ initiators, targets }) => initiators.length > 0 && targets.length > 0);
}

function makeIntent(
  design: Installed,
  fabric: FabricId,
  labelled: LabelledZone[],
  allAliases: Map<string, Alias>,
): Island["intent"] {
  const { zoning } = design;
  const zones = wantedZones(labelled);
  const aliases: Record<string, string> = {};
  const ownersAliases: string[] = [];
  for (const wwpn of zones.flatMap(({ initiators, targets }) => [...initiators, ...targets])) {
    const alias = allAliases.get(wwpn);
    if (!alias || wwpn in aliases) continue;
    aliases[wwpn] = alias.name;
    if (alias.isOwners) ownersAliases.push(alias.name);
  }
  return {
    zoneSet: zoneSetName(design, fabric),
    peer: zoning.style === "peer",
    vsan: zoning.vsan?.[fabric] ?? DEFAULT_VSAN,
    fid: zoning.fid?.[fabric],
    zones,
    aliases,
    ...(ownersAliases.length > 0 && { ownersAliases }),
  };
}

function addRecord(island: Island, design: Installed): void {
  const whole = design.zoneRecords?.[island.fabric];
  if (!whole) return;
  const record = partOfRecord(whole, island);
  const ports = portLogins(design, island.fabric, recordedDevices(whole), whole.meanings);
  island.intent = { ...island.intent, record, ports };
}

/**
 * A record is of a whole fabric. Its first island has all the unmanaged zones, and any other island
 * has those that name a WWPN which logs in there.
 */
function partOfRecord(record: ZoneRecord, island: Island): ZoneRecord {
  const isFirst = island.name === island.fabric;
  const wanted = indexByName(island.intent.zones);
  const logins = new Set(island.wwpns);
  const zones = record.zones.filter(({ name, owner, members }) =>
    owner === "appia"
      ? wanted.has(name)
      : isFirst || members.some(({ devices }) => devices.some((each) => logins.has(each))),
  );
  const inUse = new Set(zones.flatMap(({ members }) => members.map(({ typed }) => typed)));
  const aliases = record.aliases.filter(
    ({ name, owner, devices }) =>
      inUse.has(name) || logins.has(devices[0]) || (isFirst && owner === "other"),
  );
  return definedIn({ ...record, zones, aliases });
}

/** One warning for each island, naming every zoned port that has no WWPN. */
export function missingWwpns(islands: readonly Island[]): string[] {
  return islands.flatMap(({ name, zones }) => {
    const members = zones.flatMap(({ initiators, targets }) => [...initiators, ...targets]);
    const unnamed = members.filter(({ wwpns }) => wwpns.length === 0);
    const ports = [...new Set(unnamed.map(describeEnd))].sort(naturalOrder);
    if (ports.length === 0) return [];
    const count = formatCount(ports.length, "port");
    return `Fabric ${name}: ${count} cannot be zoned until \`wwpns\` gives a WWPN: ${ports.join(", ")}.`;
  });
}
