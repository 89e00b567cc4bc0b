// Cuts one fabric out of the requirements, as a Problem with the key that turns its integers back
// into names.
import { byName, groupBy, indexByName } from "../../model/collections";
import { type Cable, type PortRef, endsKey } from "../../model/design";
import { identityUsedBy } from "../../model/identities";
import { periodNames } from "../../model/periods";
import {
  type FabricId,
  type Flow,
  type FlowLeg,
  type Policy,
  type Requirements,
  allEndpoints,
  legsIn,
  siteNames,
} from "../../model/requirements";
import { capacityOf } from "../../model/units";
import { allowedModels } from "../feasibility/capacity";
import { cableSpeed } from "../hardware";
import type {
  Fibre,
  InstalledFabric,
  InstalledNode,
  Link,
  Pair,
  Problem,
  TopologyRoute,
} from "../problem";
import { type FlowEnds, type LegDemand, makeDemands } from "./demands";
import { FEWEST_NEW_ISLS } from "./imported";
import type { Inheritance } from "./inheritance";
import type { InheritedNode } from "./inherited-nodes";
import { type Terminals, terminalsIn } from "./terminals";

export interface FabricProblem extends Pick<Terminals, "ports" | "terminalOf"> {
  fabric: FabricId;
  problem: Problem;
  /** By demand. */
  legs: LegDemand[];
  /** By installed node and installed link. */
  nodes: InheritedNode[];
  cables: Cable[];
}

/** `ends` says how many routes each flow has. Without it, each has its fewest. */
export function fabricProblem(
  requirements: Requirements,
  fabric: FabricId,
  inheritance: Inheritance,
  ends?: FlowEnds,
): FabricProblem {
  const { policy, catalog } = requirements;
  const numbering = terminalsIn(requirements, fabric);
  const { terminals, gateways, ports, terminalOf } = numbering;
  const own = legsIn(requirements.flows, fabric);
  const endpoints = indexByName(allEndpoints(requirements));
  const identityOf = (flow: Flow): string | undefined => identityUsedBy(flow, endpoints);
  const identities = [...new Set([undefined, ...own.map(({ flow }) => identityOf(flow))])];
  const kept = installedPairs(inheritance, own, terminalOf, identityOf);
  let zoned: Set<string> | undefined;
  const periods = [undefined, ...periodNames(own.map(({ flow }) => flow))];
  const legs = makeDemands(own, numbering, policy, periods, ends, (pair) =>
    (zoned ??= new Set(kept.map((each) => String(each.pair)))).has(String(pair)),
  );

  const nodes = inheritance.nodes.filter((node) => node.fabric === fabric).sort(byName);
  const vertices = new Map(nodes.map(({ name }, node) => [name, terminals.length + node]));
  const vertexOf = (end: PortRef): number => vertices.get(end.node) ?? terminalOf(end);
  const laid = inheritance.cables
    .map((cable) => ({ cable, link: linkBetween(vertexOf(cable.a), vertexOf(cable.b)) }))
    .filter(({ link }) => link[0] >= 0)
    .sort((a, b) => a.link[0] - b.link[0] || a.link[1] - b.link[1] || byName(a.cable, b.cable));
  const cables = laid.map(({ cable }) => cable);
  const links = laid.map(({ link }) => link);

  const installed: InstalledFabric = {
    nodes: nodes.map((node) => toInstalledNode(node, policy, barredPeers(node, cables, vertexOf))),
    links,
    pairs: kept.map(({ pair }) => pair),
    ...(identities.length > 1 && {
      pairIdentities: kept.map(({ identity }) => identities.indexOf(identity)),
    }),
    routes: installedRoutes(inheritance, legs, numbering, cables, links),
    ...(inheritance.importRecord.imported &&
      nodes.length > 0 && { fewestNewIsls: fewestNewIsls(requirements) }),
    ...(inheritance.isGrowing && { isGrowing: true }),
  };
  const sites = siteNames(requirements);
  const problem: Problem = {
    policy,
    linkCost: catalog.link.cost,
    linkCapacity: capacityOf(catalog.link.speed),
    linkSpeed: cableSpeed(catalog),
    models: allowedModels(requirements),
    sites: Math.max(1, sites.length),
    fibres: listFibres(requirements, sites),
    gateways,
    terminals,
    demands: legs.map(({ flow, demand }) =>
      identityOf(flow) === undefined
        ? demand
        : { ...demand, identity: identities.indexOf(identityOf(flow)) },
    ),
    periods: periods.length,
    installed,
  };
  return { fabric, problem, ports, terminalOf, legs, nodes, cables };
}

/** It leaves out names, so that two fabrics that differ in nothing else are the same problem. */
function toInstalledNode(
  node: InheritedNode,
  policy: Policy,
  barredPeers: number[],
): InstalledNode {
  const { model, packs, site, isCore, isReplacement, stated, leastIslCapacity } = node;
  const { portLimit, fittedPorts, disabledPorts, freeOrdinaryPorts } = node;
  const hasRole = policy.topology === "core-edge" && stated.role !== undefined;
  return {
    model,
    packs,
    site,
    isCore,
    hasRole,
    isReplacement,
    portLimit,
    fittedPorts,
    disabledPorts,
    freeOrdinaryPorts,
    barredPeers,
    leastIslCapacity,
  };
}

function barredPeers(
  { name, barred }: InheritedNode,
  cables: Cable[],
  vertexOf: (end: PortRef) => number,
): number[] {
  if (barred.size === 0) return [];
  const isBarred = ({ node, port }: PortRef): boolean => node === name && barred.has(port);
  return cables
    .filter(({ a, b }) => isBarred(a) || isBarred(b))
    .map(({ a, b }) => vertexOf(isBarred(a) ? b : a));
}

/** A site link with room for one ISL can be crossed in no other way. */
function fewestNewIsls({ siteLinks = [] }: Requirements): number {
  return Math.min(FEWEST_NEW_ISLS, ...siteLinks.map(({ max }) => max || Infinity));
}

function linkBetween(one: number, other: number): Link {
  return one < other ? [one, other] : [other, one];
}

function listFibres({ siteLinks = [], catalog }: Requirements, sites: string[]): Fibre[] {
  return siteLinks.map(
    ({ between, cost, speed = catalog.link.speed, max = Infinity, distance }) => ({
      between: [sites.indexOf(between[0]), sites.indexOf(between[1])],
      cost,
      capacity: capacityOf(speed),
      max,
      speed,
      distance,
    }),
  );
}

type IdentifiedPair = { pair: Pair; identity?: string };

function installedPairs(
  { zones }: Inheritance,
  legs: FlowLeg[],
  terminalOf: Terminals["terminalOf"],
  identityOf: (flow: Flow) => string | undefined,
): IdentifiedPair[] {
  if (zones.length === 0) return [];
  const flowsBetween = groupBy(legs, ({ flow }) => endsKey(flow.host, flow.device));
  const pairs = new Map<string, IdentifiedPair>();
  for (const { initiators, targets } of zones)
    for (const initiator of initiators) {
      const source = terminalOf(initiator);
      if (source < 0) continue;
      for (const target of targets) {
        const pair: Pair = [source, terminalOf(target)];
        if (pair[1] < 0) continue;
        const identity = initiator.identity ?? target.identity;
        if (
          flowsBetween
            .get(endsKey(initiator.node, target.node))
            ?.some(({ flow }) => identityOf(flow) === identity)
        )
          pairs.set(`${pair[0]} ${pair[1]} ${identity ?? ""}`, { pair, identity });
      }
    }
  return [...pairs.values()].sort(({ pair: a }, { pair: b }) => a[0] - b[0] || a[1] - b[1]);
}

function installedRoutes(
  { routes }: Inheritance,
  legs: LegDemand[],
  { terminals, terminalOf }: Terminals,
  cables: Cable[],
  links: Link[],
): TopologyRoute[] {
  if (routes.length === 0) return [];
  const linkOf = new Map(cables.map(({ name }, link) => [name, link]));
  const routesOf = groupBy(routes, ({ flow }) => flow);
  const isPath = ({ demand, source, links: path }: TopologyRoute): boolean => {
    if (path.length === 0 || path.includes(-1)) return false;
    const visited = [links[path[0]][0]];
    for (const link of path) {
      const at = visited[visited.length - 1];
      const [a, b] = links[link];
      if ((a !== at && b !== at) || visited.includes(a + b - at)) return false;
      visited.push(a + b - at);
    }
    const { sources, targets } = legs[demand].demand;
    const passesNodes = visited.slice(1, -1).every((vertex) => vertex >= terminals.length);
    const entersRightly =
      source === undefined || terminals[source].via === terminals[visited[0]]?.uplinkOf;
    return (
      passesNodes &&
      entersRightly &&
      sources.includes(source ?? visited[0]) &&
      targets.includes(visited[path.length])
    );
  };
  return legs.flatMap(({ flow }, demand) =>
    (routesOf.get(flow.name) ?? [])
      .filter((route) => linkOf.has(route.cables[0]))
      .map(({ hostPort, cables: names }): TopologyRoute => {
        const source =
          hostPort === undefined ? -1 : terminalOf({ node: flow.host, port: hostPort });
        const path = names.map((name) => linkOf.get(name) ?? -1);
        return terminals[source]?.via === undefined
          ? { demand, links: path }
          : { demand, source, links: path };
      })
      .filter(isPath),
  );
}
