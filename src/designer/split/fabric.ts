// Cuts one fabric out of the requirements, as a Problem with the key that turns its integers back into names.
import { byName, groupBy, indexByName } from "../../model/collections";
import { type Cable, type PortRef, portKey } from "../../model/design";
import {
  type Endpoint,
  type FabricId,
  type Flow,
  type Leg,
  type Requirements,
  routeLoad,
} from "../../model/requirements";
import { capacityOf } from "../../model/units";
import type { Demand, Installed, Link, Pair, Problem, Terminal, TopologyRoute } from "../problem";
import { shiftedDevices } from "./controllers";
import type { Inheritance, InheritedNode } from "./inheritance";

export interface FabricProblem {
  fabric: FabricId;
  problem: Problem;
  /** By terminal. */
  ports: PortRef[];
  terminalOf: (port: PortRef) => number;
  /** By demand. */
  legs: { flow: Flow; leg: Leg }[];
  /** By installed node and installed link. */
  nodes: InheritedNode[];
  cables: Cable[];
}

export function fabricProblem(requirements: Requirements, fabric: FabricId, inheritance: Inheritance): FabricProblem {
  const { policy, catalog } = requirements;
  const { terminals, ports } = terminalsIn(requirements, fabric);
  const numbers = new Map(ports.map((port, terminal) => [portKey(port), terminal]));
  const terminalOf = (port: PortRef): number => numbers.get(portKey(port)) ?? -1;
  const terminalsOf = (node: string, allowed: number[]): number[] =>
    allowed.map((port) => terminalOf({ node, port })).sort((a, b) => a - b);

  const legs = requirements.flows.flatMap((flow) =>
    flow.legs.filter((leg) => leg.fabric === fabric).map((leg) => ({ flow, leg })),
  );
  const demands = legs.map(({ flow, leg }): Demand => ({
    paths: leg.paths,
    load: routeLoad(flow, leg, policy),
    sources: terminalsOf(flow.host, leg.hostPorts),
    targets: terminalsOf(flow.device, leg.devicePorts),
  }));

  const nodes = inheritance.nodes.filter((node) => node.fabric === fabric).sort(byName);
  const vertices = new Map(nodes.map(({ name }, node) => [name, terminals.length + node]));
  const vertexOf = (end: PortRef): number => vertices.get(end.node) ?? terminalOf(end);
  const laid = inheritance.cables
    .map((cable) => ({ cable, link: [vertexOf(cable.a), vertexOf(cable.b)].sort((a, b) => a - b) as [number, number] }))
    .filter(({ link }) => link[0] >= 0)
    .sort((a, b) => a.link[0] - b.link[0] || a.link[1] - b.link[1] || byName(a.cable, b.cable));
  const [cables, links] = [laid.map(({ cable }) => cable), laid.map(({ link }) => link)];

  const installed: Installed = {
    nodes: nodes.map(({ model, packs, portLimit }) => ({ model, packs, portLimit })),
    links,
    pairs: installedPairs(inheritance, legs, terminalOf),
    routes: installedRoutes(inheritance, legs, demands, cables, links, terminals.length),
  };
  const problem: Problem = {
    policy,
    linkCost: catalog.link.cost,
    linkCapacity: capacityOf(catalog.link.speed),
    models: catalog.nodes.filter(({ kind }) => kind === "switch" || policy.routing === "fixed"),
    terminals,
    demands,
    installed,
  };
  return { fabric, problem, ports, terminalOf, legs, nodes, cables };
}

function terminalsIn(requirements: Requirements, fabric: FabricId): { terminals: Terminal[]; ports: PortRef[] } {
  const { hosts, devices, catalog } = requirements;
  const shifted = fabric === "B" ? shiftedDevices(requirements) : new Set<string>();
  const terminals: Terminal[] = [];
  const ports: PortRef[] = [];
  [...hosts, ...devices].forEach((endpoint, index) => {
    const controllers = portsByController(endpoint, fabric);
    if (shifted.has(endpoint.name)) controllers.push(...controllers.splice(0, 1));
    controllers.forEach((numbers, controller) => {
      for (const port of numbers) {
        const capacity = Math.min(capacityOf(endpoint.ports[port].speed), capacityOf(catalog.link.speed));
        terminals.push({
          endpoint: index,
          isHost: index < hosts.length,
          capacity,
          controller,
          cost: endpoint.portCost,
        });
        ports.push({ node: endpoint.name, port });
      }
    });
  });
  return { terminals, ports };
}

function portsByController({ ports }: Endpoint, fabric: FabricId): number[][] {
  const here = [...ports.keys()].filter((port) => ports[port].fabric === fabric);
  return [...groupBy(here, (port) => ports[port].controller).values()];
}

function installedPairs(
  { zones }: Inheritance,
  legs: FabricProblem["legs"],
  terminalOf: FabricProblem["terminalOf"],
): Pair[] {
  const talking = new Set(legs.map(({ flow }) => JSON.stringify([flow.host, flow.device])));
  const pairs = new Map<string, Pair>();
  for (const { initiators, targets } of zones)
    for (const initiator of initiators)
      for (const target of targets) {
        const pair: Pair = [terminalOf(initiator), terminalOf(target)];
        if (!pair.includes(-1) && talking.has(JSON.stringify([initiator.node, target.node])))
          pairs.set(`${pair}`, pair);
      }
  return [...pairs.values()].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

function installedRoutes(
  { routes }: Inheritance,
  legs: FabricProblem["legs"],
  demands: Demand[],
  cables: Cable[],
  links: Link[],
  terminalCount: number,
): TopologyRoute[] {
  const linkOf = indexByName(cables.map(({ name }, link) => ({ name, link })));
  const routesOf = groupBy(routes, ({ flow }) => flow);
  const isPath = ({ sources, targets }: Demand, path: number[]): boolean => {
    if (path.length === 0 || path.includes(-1)) return false;
    const visited = [links[path[0]][0]];
    for (const link of path) {
      const [at, [a, b]] = [visited[visited.length - 1], links[link]];
      if ((a !== at && b !== at) || visited.includes(a + b - at)) return false;
      visited.push(a + b - at);
    }
    const passesNodes = visited.slice(1, -1).every((vertex) => vertex >= terminalCount);
    return passesNodes && sources.includes(visited[0]) && targets.includes(visited[path.length]);
  };
  return legs.flatMap(({ flow }, demand) =>
    (routesOf.get(flow.name) ?? [])
      .map((route) => ({ demand, links: route.cables.map((name) => linkOf.get(name)?.link ?? -1) }))
      .filter((route) => isPath(demands[demand], route.links)),
  );
}
