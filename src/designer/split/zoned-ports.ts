// Which of the installed zoned pairs belong to which flow, so that each flow keeps the routes that
// it has.
import { groupBy, indexByName, isSameList } from "../../model/collections";
import { type PortRef, cableEnds, endsKey } from "../../model/design";
import { type PortIdentity, identityAt } from "../../model/identities";
import type { Flow, Leg, Requirements } from "../../model/requirements";
import type { PortNumbers } from "./demands";
import type { Inheritance } from "./inheritance";

interface ZonedPorts {
  /** Absent where nothing is installed. */
  zoned?: (flow: Flow, leg: Leg) => PortNumbers[];
  /** Whether a port had neither a cable nor a zone. */
  isNew: (port: PortRef) => boolean;
}

export function zonedPorts(requirements: Requirements, inheritance: Inheritance): ZonedPorts {
  const { zones, routes, cables, displaced } = inheritance;
  const cabled = cableEnds([...cables, ...displaced]);
  const zoned = zones.flatMap(({ initiators }) => initiators);
  const known = groupBy([...cabled, ...zoned], ({ node }) => node);
  const isNew = ({ node, port }: PortRef): boolean =>
    !known.get(node)?.some((each) => each.port === port);
  return zones.length + routes.length === 0
    ? { isNew }
    : { isNew, zoned: zonedPairsOf(requirements, inheritance) };
}

function zonedPairsOf(
  { hosts, devices, flows }: Requirements,
  inheritance: Inheritance,
): ZonedPorts["zoned"] {
  const { zones } = inheritance;
  const endpoints = indexByName([...hosts, ...devices]);
  const routed = routedPorts(flows, inheritance);
  const zoned: Record<"from" | "to", PortIdentity>[] = [];
  for (const { initiators, targets } of zones)
    for (const from of initiators) for (const to of targets) zoned.push({ from, to });
  const pairsFrom = groupBy(zoned, ({ from }) => from.node);
  const rivals = groupBy(flows, ({ host, device }) => endsKey(host, device));
  const mayUse = (leg: Leg, pair: PortNumbers): boolean =>
    leg.hostPorts.includes(pair[0]) && leg.devicePorts.includes(pair[1]);
  const usesNames = (flow: Flow, { node, port, identity }: PortIdentity): boolean =>
    identity === identityAt(endpoints.get(node)?.ports[port], flow.identity);

  return (flow, leg) => {
    const kept: PortNumbers[] = [];
    const isMissing = (pair: PortNumbers): boolean =>
      mayUse(leg, pair) && !kept.some((other) => other[0] === pair[0] && other[1] === pair[1]);
    for (const pair of routed.get(flow.name) ?? []) if (isMissing(pair)) kept.push(pair);
    // A pair that another flow's route keeps is not this flow's to keep.
    const isKeptByRival = (pair: PortNumbers): boolean =>
      (rivals.get(endsKey(flow.host, flow.device)) ?? []).some(
        (other) =>
          other !== flow &&
          other.identity === flow.identity &&
          other.legs.some((each) => mayUse(each, pair)) &&
          routed.get(other.name)?.some((ends) => isSameList(ends, pair)),
      );
    for (const { from, to } of pairsFrom.get(flow.host) ?? []) {
      if (to.node !== flow.device) continue;
      const pair: PortNumbers = [from.port, to.port];
      if (isMissing(pair) && usesNames(flow, from) && usesNames(flow, to) && !isKeptByRival(pair))
        kept.push(pair);
    }
    return kept;
  };
}

/** The ends of each flow's routes, whether or not their cables may stay. */
function routedPorts(
  flows: Flow[],
  { routes, cables, displaced }: Inheritance,
): Map<string, PortNumbers[]> {
  const named = indexByName([...cables, ...displaced]);
  const routesOf = groupBy(routes, ({ flow }) => flow);
  const portOn = (node: string, name: string | undefined): number | undefined => {
    const cable = named.get(name ?? "");
    if (cable?.a.node === node) return cable.a.port;
    return cable?.b.node === node ? cable.b.port : undefined;
  };
  const routed = new Map<string, PortNumbers[]>();
  for (const { name, host, device } of flows) {
    const ends: PortNumbers[] = [];
    for (const route of routesOf.get(name) ?? []) {
      const from = route.hostPort ?? portOn(host, route.cables[0]);
      const to = portOn(device, route.cables.at(-1));
      if (from !== undefined && to !== undefined) ends.push([from, to]);
    }
    routed.set(name, ends);
  }
  return routed;
}
