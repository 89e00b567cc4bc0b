// A design that fails, with enough filled in to be drawn. No part of it is repaired.
import { groupBy, indexByName } from "../model/collections";
import { type Design, type Route, withoutZones, type Installed, portKey } from "../model/design";
import type { Finding } from "../model/finding";
import type { Flow, Leg, Requirements } from "../model/requirements";
import { type Loads, Network, type Plug, farEnd, isNode, routingTo, tracePaths } from "../network";
import { verifyAsFarAsStated } from "../verify";
import { setAsideMisnamed } from "../verify/names";

interface FaultyDesign {
  design: Design;
  loads: Loads;
  faults: Finding[];
  /** Some flows had no routes, so their loads rest on a choice of ports that Appia made. */
  hasAssumedRoutes: boolean;
}

export function asCabled(requirements: Requirements, stated: Installed): FaultyDesign {
  const [sound] = setAsideMisnamed(stated, requirements);
  const network = new Network(sound, requirements);
  const wanted = indexByName(requirements.flows);
  const routed = groupBy(stated.routes, ({ flow }) => flow);
  const assumed = assumedRoutes(
    network,
    requirements.flows.filter(({ name }) => !routed.has(name)),
    requirements.flows,
  );
  const routes = [...stated.routes, ...assumed];
  // Zones that were made for other routes cannot be held against these.
  const unknown = stated.unknown?.filter((part) => part !== "routes");
  const withRoutes = { ...stated, routes, unknown };
  const judged = assumed.length > 0 ? withoutZones(withRoutes) : withRoutes;
  const { cost, faults, loads } = verifyAsFarAsStated(requirements, judged);
  const catalog = { ...requirements.catalog, nodes: [...network.models.values()] };
  const drawn = {
    ...sound,
    routes: routes.filter(({ flow }) => wanted.has(flow)),
    unknown: undefined,
  };
  const design = {
    ...requirements,
    ...drawn,
    ...declaredParts(requirements),
    catalog,
    cost,
    lowerBound: 0,
  };
  return { design, loads, faults, hasAssumedRoutes: assumed.length > 0 };
}

function declaredParts({
  policy,
  zoning,
  hosts,
  devices,
  flows,
  gateways,
  siteLinks,
}: Requirements): Partial<Design> {
  return { policy, zoning, hosts, devices, flows, gateways, siteLinks };
}

interface Candidate {
  route: Route;
  /** The keys of its two ports. */
  ports: string[];
  controller?: string;
}

/**
 * The heaviest flows first, each route on another controller if it can be, and then on the idlest
 * ports.
 */
function assumedRoutes(network: Network, unrouted: Flow[], all: Flow[]): Route[] {
  const carried = new Map<string, number>();
  const add = (ports: string[], load: number): void =>
    ports.forEach((key) => carried.set(key, (carried.get(key) ?? 0) + load));
  for (const { flow, source, target } of tracePaths(network, all).paths)
    add([source, target].map(portKey), flow.bandwidth / flow.legs[0].paths);
  const busyness = ({ ports }: Candidate): number =>
    (carried.get(ports[0]) ?? 0) + (carried.get(ports[1]) ?? 0);
  const findCandidates = candidateFinder(network);

  return unrouted
    .toSorted((a, b) => b.bandwidth - a.bandwidth)
    .flatMap((flow) =>
      flow.legs.flatMap((leg) => {
        const left = findCandidates(flow, leg);
        const taken = new Array<Candidate>();
        const repeats = (candidate: Candidate): number =>
          taken.filter(({ controller }) => controller === candidate.controller).length;
        while (taken.length < leg.paths && left.length > 0) {
          const [best] = left
            .sort((a, b) => repeats(a) - repeats(b) || busyness(a) - busyness(b))
            .splice(0, 1);
          add(best.ports, flow.bandwidth / leg.paths);
          taken.push(best);
        }
        return taken.map(({ route }) => route);
      }),
    );
}

/** Finds a shortest route between each two ports of a leg that the cables join. */
function candidateFinder(network: Network): (flow: Flow, leg: Leg) => Candidate[] {
  const tables = new Map(network.nodes.map((node) => [node, routingTo(node)]));
  const cablesBetween = (seat: Plug, target: Plug): string[] | undefined => {
    if (seat === target) return [seat.link.name];
    const last = farEnd(target).unit;
    const table = isNode(last) ? tables.get(last) : undefined;
    let entry = isNode(seat.unit) ? table?.get(seat.unit) : undefined;
    if (!entry) return undefined;
    const isls: string[] = [];
    for (; entry?.onward[0]; entry = table?.get(entry.onward[0].next))
      isls.push(entry.onward[0].link.name);
    return [seat.link.name, ...isls, target.link.name];
  };
  return ({ name: flow, host, device }, { hostPorts, devicePorts }) =>
    hostPorts.flatMap((port) => {
      const source = network.port({ node: host, port });
      const [seat] = network.seatsOf(source);
      const targets = network.unit(device).plugs.filter((plug) => devicePorts.includes(plug.port));
      return targets.flatMap((target) => {
        const cables = seat && cablesBetween(seat, target);
        if (!cables) return [];
        const route = {
          flow,
          ...(source.declared?.via !== undefined && { hostPort: port }),
          cables,
        };
        return {
          route,
          ports: [source, target].map(portKey),
          controller: target.declared?.controller,
        };
      });
    });
}
