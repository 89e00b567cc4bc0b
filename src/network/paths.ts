// The ways through a network: the route that a design states, and the shortest paths that FSPF
// takes.
import { groupBy, indexByName } from "../model/collections";
import type { FlowSummary, Route } from "../model/design";
import type { Network } from "./network";
import {
  type Link,
  type NodeUnit,
  type Plug,
  type Port,
  type Unit,
  farEnd,
  isNode,
  portOf,
} from "./parts";
import { SharedList } from "./shared-list";

/** A route that does lead from its flow's host to its device. */
export interface Path<Flow extends FlowSummary = FlowSummary> {
  flow: Flow;
  /** The initiator's own port, which has no cable if it is behind a gateway. */
  source: Port;
  gateway?: Unit;
  /** Where its traffic sets out, in equal shares: the source, or every uplink of the gateway. */
  entries: readonly Plug[];
  target: Plug;
  links: Link[];
  nodes: readonly NodeUnit[];
}

export interface Tracing<Flow extends FlowSummary> {
  paths: Path<Flow>[];
  /** The routes that lead nowhere, and why. */
  deadEnds: { flow: Flow; why: string }[];
}

/** Follows the routes that the design states for these flows. */
export function tracePaths<Flow extends FlowSummary>(
  network: Network,
  flows: Flow[],
): Tracing<Flow> {
  const links = indexByName(network.links);
  const routes = groupBy(network.design.routes, ({ flow }) => flow);
  const nodeLists = new SharedList<NodeUnit>();
  const plugLists = new SharedList<Plug>();
  const context = { network, links, nodeLists, plugLists };
  const tracing: Tracing<Flow> = { paths: [], deadEnds: [] };
  for (const flow of flows)
    for (const route of routes.get(flow.name) ?? []) {
      const outcome = follow(flow, route, context);
      if (typeof outcome === "string") tracing.deadEnds.push({ flow, why: outcome });
      else tracing.paths.push(outcome);
    }
  return tracing;
}

/** Every flow, in order, with its paths. They must be in the order that `tracePaths` gives. */
export function pathsByFlow<Flow extends FlowSummary>(
  flows: Flow[],
  paths: Path[],
): Map<Flow, Path[]> {
  const byFlow = new Map<Flow, Path[]>();
  let end = 0;
  for (const flow of flows) {
    const start = end;
    while (paths[end]?.flow === flow) end++;
    byFlow.set(flow, paths.slice(start, end));
  }
  return byFlow;
}

interface Context {
  network: Network;
  links: Map<string, Link>;
  /**
   * The empty lists from which each path's are grown. A large design has very many paths, but few
   * different lists of nodes and of entries, so those are shared.
   */
  nodeLists: SharedList<NodeUnit>;
  plugLists: SharedList<Plug>;
}

function follow<Flow extends FlowSummary>(
  flow: Flow,
  { cables, hostPort }: Route,
  context: Context,
): Path<Flow> | string {
  const { network } = context;
  const host = network.unit(flow.host);
  const stated = hostPort === undefined ? undefined : portOf(host, hostPort);
  const gateway =
    stated?.declared?.via === undefined ? undefined : network.unit(stated.declared.via);
  const links = new Array<Link>(cables.length);
  let passed = context.nodeLists;
  let at = gateway ?? host;
  let first: Plug | undefined;
  let target: Plug | undefined;
  for (let step = 0; step < cables.length; step++) {
    if (step > 0) {
      if (!isNode(at))
        return `it passes through ${at.name}, and only switches and hubs forward traffic`;
      if (passed.items.includes(at)) return `it passes through ${at.name} twice`;
      passed = passed.with(at);
    }
    const link = context.links.get(cables[step]);
    if (!link) return `there is no usable cable ${cables[step]}`;
    const departure = link.ends[link.ends[0].unit === at ? 0 : 1];
    if (departure.unit !== at) {
      const isUplink = at === host && link.ends.some(({ unit }) => unit.kind === "gateway");
      return `cable ${link.name} does not touch ${at.name}${isUplink ? ", and it states no hostPort behind that gateway" : ""}`;
    }
    links[step] = link;
    first ??= departure;
    target = farEnd(departure);
    at = target.unit;
  }
  const nodes = passed.items;
  if (!first || !target) return "it lists no cables";
  if (at.name !== flow.device) return `it ends at ${at.name}`;
  if (gateway && nodes.length === 0) return `it goes from the gateway ${gateway.name} to no switch`;
  if (stated && gateway)
    return { flow, source: stated, gateway, entries: gateway.plugs, target, links, nodes };
  if (stated && stated.port !== first.port)
    return `its hostPort is ${stated.label}, but its first cable is in port ${first.label}`;
  return {
    flow,
    source: first,
    gateway,
    entries: context.plugLists.with(first).items,
    target,
    links,
    nodes,
  };
}

/** The parts that have failed. */
export type Down = ReadonlySet<Unit | Link>;

/**
 * For each node that can reach one goal, nearest first: how far it is, and the links that lead one
 * hop nearer.
 */
export type RoutingTable = Map<
  NodeUnit,
  { hops: number; onward: { link: Link; next: NodeUnit }[] }
>;

export function routingTo(goal: NodeUnit, down?: Down): RoutingTable {
  const table: RoutingTable = new Map(down?.has(goal) ? [] : [[goal, { hops: 0, onward: [] }]]);
  for (const [next, { hops }] of table)
    for (const [node, trunk] of next.trunks)
      for (const link of trunk) {
        if (down?.has(node) || down?.has(link)) continue;
        const entry = table.get(node) ?? { hops: hops + 1, onward: [] };
        if (entry.hops > hops) entry.onward.push({ link, next });
        table.set(node, entry);
      }
  return table;
}
