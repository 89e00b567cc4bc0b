// Works out what every cable, switch and loop carries.
import { type Period, figuresIn } from "../model/periods";
import type { Policy } from "../model/requirements";
import { TOLERANCE, capacityOf } from "../model/units";
import { joinedGroups } from "./islands";
import type { Network } from "./network";
import { type NodeUnit, fabricOf } from "./parts";
import type { Down, Path } from "./paths";
import { Traffic } from "./traffic";

/** Traffic and its limit, in MB/s. `capacity` is Infinity where nothing limits the part. */
export interface Load {
  load: number;
  capacity: number;
  /** The named period that the load is of. Absent for the flows' own figures. */
  period?: string;
}

/** Hubs that are cabled together. */
interface Loop extends Load {
  hubs: NodeUnit[];
}

/**
 * What each part carries, by its name. A cable shows its fuller direction, and a hub the load and
 * the limit of its loop.
 */
export interface PeriodLoads {
  cables: Map<string, Load>;
  nodes: Map<string, Load>;
  loops: Loop[];
}

/** What each part carries in its own busiest period. */
export interface Loads extends PeriodLoads {
  /** Where flows name periods: the loads in each. Those of the flows' own figures come first. */
  periods?: Map<Period, PeriodLoads>;
}

/** A path, and how many times its flow's load it is asked to carry. */
export interface Demand {
  path: Path;
  share: number;
}

/**
 * Each fabric must be able to carry a flow alone, so the flow's paths there share all of it
 * equally. They must be in the order that `tracePaths` gives.
 */
export function demandsOn(paths: Path[], headroom: number): Demand[] {
  let counts = { A: 0, B: 0 };
  return paths.map((path, index) => {
    if (index === 0 || path.flow !== paths[index - 1].flow) {
      counts = { A: 0, B: 0 };
      for (let at = index; paths[at]?.flow === path.flow; at++)
        counts[fabricOf(paths[at].target)]++;
    }
    return { path, share: (1 + headroom) / counts[fabricOf(path.target)] };
  });
}

/**
 * FSPF steers round the parts that are `down`. The caller leaves out the demands that they cut off.
 */
export function trafficOf(
  network: Network,
  demands: Demand[],
  routing: Policy["routing"],
  down?: Down,
): Traffic {
  const traffic = new Traffic(network, routing, down);
  for (const { path, share } of demands) traffic.send(path, share);
  return traffic.settle();
}

export function measureLoads(network: Network, demands: Demand[], traffic: Traffic): Loads {
  const periods = new Map(
    traffic.periods.map((period) => [period, measurePeriod(network, demands, traffic, period)]),
  );
  const [own, ...named] = periods.values();
  return named.length === 0 ? own : { ...named.reduce(keepBusier, own), periods };
}

/** The first of two equal loads counts, so a period is named only where it makes a difference. */
export function busierLoad<Part extends Load>(one: Part, other: Part | undefined): Part {
  return other && other.load > one.load + TOLERANCE ? other : one;
}

function keepBusier(some: PeriodLoads, others: PeriodLoads): PeriodLoads {
  const merge = (kind: "cables" | "nodes"): Map<string, Load> =>
    new Map(
      [...some[kind]].map(([name, load]) => [name, busierLoad(load, others[kind].get(name))]),
    );
  return {
    cables: merge("cables"),
    nodes: merge("nodes"),
    loops: some.loops.map((loop, index) => busierLoad(loop, others.loops[index])),
  };
}

function measurePeriod(
  { nodes, links }: Pick<Network, "nodes" | "links">,
  demands: Demand[],
  traffic: Traffic,
  period: Period,
): PeriodLoads {
  const loads: PeriodLoads = {
    cables: new Map(),
    nodes: new Map(),
    loops: loadLoops(nodes, demands, period),
  };
  const measured = (load: number, capacity: number): Load =>
    period === undefined ? { load, capacity } : { load, capacity, period };
  for (const link of links)
    loads.cables.set(link.name, measured(traffic.onLink(link, period), capacityOf(link.speed)));
  for (const node of nodes)
    loads.nodes.set(
      node.name,
      measured(traffic.onNode(node, period), node.model.bandwidth ?? Infinity),
    );
  for (const { hubs, ...load } of loads.loops)
    for (const { name } of hubs) loads.nodes.set(name, load);
  return loads;
}

function loadLoops(nodes: NodeUnit[], demands: Demand[], period: Period): Loop[] {
  const allHubs = nodes.filter(({ kind }) => kind === "hub");
  const loops = joinedGroups(allHubs, ({ trunks }) => trunks.keys()).map((hubs) => {
    const cables = hubs.flatMap(({ plugs }) => plugs.map(({ link }) => capacityOf(link.speed)));
    return {
      hubs,
      load: 0,
      capacity: Math.min(...cables, ...hubs.map(({ model }) => model.bandwidth ?? Infinity)),
    };
  });
  const loopsByHub = new Map(loops.flatMap((loop) => loop.hubs.map((hub) => [hub, loop])));
  if (loops.length === 0) return loops;
  for (const { path, share } of demands)
    for (const [index, node] of path.nodes.entries()) {
      const loop = loopsByHub.get(node);
      const entersLoop = loop && loop !== loopsByHub.get(path.nodes[index - 1]);
      if (entersLoop) loop.load += figuresIn(path.flow, period).bandwidth * share;
    }
  return loops;
}
