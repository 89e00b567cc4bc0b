// Zoning spreads over the switches that are cabled together, so each island is zoned once, on its own.
import type { Vendor } from "../model/catalog";
import { byName, groupBy, indexByName, naturalOrder } from "../model/collections";
import { type StatedDesign, type Zone, type ZoneMember, describeEnd, islandsOf, portKey } from "../model/design";
import { switchName } from "../model/names";
import { type FabricId, endpointPortLabel } from "../model/requirements";
import { countOf } from "../model/units";
import type { Intent } from "./intent";

const DEFAULT_VSAN = 1;

/** A member that knows what people call its port. */
export type LabelledMember = ZoneMember & { label: string };

export interface Island {
  /** `A` for a fabric's first island in use, so that the name outlasts its switches. Others are like `A-sw-a3`. */
  name: string;
  fabric: FabricId;
  switches: string[];
  /** Absent where neither `zoning.vendor` nor the models settle it. */
  vendor?: Vendor;
  /** Whether any host or device is plugged in. */
  inUse: boolean;
  zones: { name: string; initiators: LabelledMember[]; targets: LabelledMember[] }[];
  intent: Omit<Intent, "vendor">;
}

/** The islands that hold a switch, fabric A's first. */
export function zonedIslands(design: StatedDesign): Island[] {
  const models = indexByName((design.catalog?.nodes ?? []).map((model) => ({ ...model, name: model.model })));
  const groups = islandsOf({ ...design, nodes: [...design.nodes].sort(byName) });
  const groupAt = groupsByPort(design, groups);
  const inUse = new Set(groupAt.values());
  const zonesOf = groupBy(labelledZones(design), ({ initiators, targets }) =>
    [...initiators, ...targets].map((member) => groupAt.get(portKey(member))).find((group) => group !== undefined),
  );

  const islands = groups.flatMap((nodes, group): Island[] => {
    const switches = nodes.filter(({ model }) => models.get(model)?.kind !== "hub");
    if (switches.length === 0) return [];
    const fabric = switches[0].fabric ?? "A";
    const vendors = new Set(switches.map(({ model }) => models.get(model)?.vendor));
    const zones = zonesOf.get(group) ?? [];
    return [
      {
        name: `${fabric}-${switches[0].name}`,
        fabric,
        switches: switches.map(({ name }) => name),
        vendor: design.zoning?.vendor ?? (vendors.size === 1 ? [...vendors][0] : undefined),
        inUse: inUse.has(group),
        zones,
        intent: intentOf(design, fabric, zones),
      },
    ];
  });
  for (const [fabric, each] of groupBy(islands, (island) => island.fabric))
    (each.find((island) => island.inUse) ?? each[0]).name = fabric;
  return islands.sort(byName);
}

/** The group of nodes that each host and device port is plugged into. */
function groupsByPort({ cables }: StatedDesign, groups: { name: string }[][]): Map<string, number> {
  const groupOf = new Map(groups.flatMap((nodes, group) => nodes.map(({ name }) => [name, group])));
  const plugged = new Map<string, number>();
  for (const { a, b } of cables) {
    const [end, group] = groupOf.has(a.node) ? [b, groupOf.get(a.node)] : [a, groupOf.get(b.node)];
    if (group !== undefined && !groupOf.has(end.node)) plugged.set(portKey(end), group);
  }
  return plugged;
}

function labelledZones({ zones = [], hosts = [], devices = [] }: StatedDesign): Island["zones"] {
  const endpoints = indexByName([...hosts, ...devices]);
  const label = ({ node, port, wwpns }: ZoneMember): LabelledMember => ({
    node,
    port,
    label: endpointPortLabel(endpoints.get(node), port),
    wwpns: wwpns.length > 0 ? wwpns : (endpoints.get(node)?.ports[port]?.wwpns ?? []),
  });
  return zones.map(({ name, initiators, targets }: Zone) => ({
    name,
    initiators: initiators.map(label),
    targets: targets.map(label),
  }));
}

function intentOf({ zoning }: StatedDesign, fabric: FabricId, zones: Island["zones"]): Island["intent"] {
  const wwpnsOf = (members: LabelledMember[]): string[] => members.flatMap(({ wwpns }) => wwpns);
  const ready = zones.filter(({ initiators, targets }) => wwpnsOf(initiators).length && wwpnsOf(targets).length);
  const aliases: Intent["aliases"] = {};
  for (const member of ready.flatMap(({ initiators, targets }) => [...initiators, ...targets]))
    for (const wwpn of member.wwpns) aliases[wwpn] ??= aliasName(member, wwpn);
  return {
    zoneSet: switchName("appia", fabric),
    peer: zoning?.style === "peer",
    vsan: zoning?.vsan?.[fabric] ?? DEFAULT_VSAN,
    fid: zoning?.fid?.[fabric],
    zones: ready.map(({ name, initiators, targets }) => ({
      name,
      initiators: wwpnsOf(initiators),
      targets: wwpnsOf(targets),
    })),
    aliases,
  };
}

/** The WWPN is part of the name, so an alias never changes its meaning, even for someone else's zone that uses it. */
function aliasName({ node, port, label }: LabelledMember, wwpn: string): string {
  const words = `${node} ${label === String(port) ? `p${port}` : label}`.match(/[A-Za-z0-9]+/g) ?? [];
  return switchName("a", ...words, wwpn.replaceAll(":", ""));
}

/** One warning for each island, naming every zoned port that has no WWPN. */
export function missingWwpns(islands: readonly Island[]): string[] {
  return islands.flatMap(({ name, zones }) => {
    const members = zones.flatMap(({ initiators, targets }) => [...initiators, ...targets]);
    const ports = [...new Set(members.filter(({ wwpns }) => wwpns.length === 0).map(describeEnd))].sort(naturalOrder);
    if (ports.length === 0) return [];
    const count = countOf(ports.length, "port");
    return `Fabric ${name}: ${count} cannot be zoned until \`wwpns\` gives a WWPN: ${ports.join(", ")}.`;
  });
}
