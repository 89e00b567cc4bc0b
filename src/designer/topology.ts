import { nodeCost, packsFor } from "../model/catalog";
import { sumBy } from "../model/collections";
import type { Link, Pair, Problem, Topology, TopologyRoute } from "./problem";

/** The first and last terminals of a route. */
export function routeEnds(links: readonly Link[], route: TopologyRoute): Pair {
  // Terminals are numbered below nodes, and a direct cable runs from a host's to a device's, which
  // is higher.
  const first = links[route.links[0]];
  const last = links[route.links[route.links.length - 1]];
  const target = route.links.length === 1 ? Math.max(last[0], last[1]) : Math.min(last[0], last[1]);
  return [route.source ?? Math.min(first[0], first[1]), target];
}

/** By vertex. */
export function countCables({ terminals }: Problem, { nodes, links }: Topology): Int32Array {
  const cables = new Int32Array(terminals.length + nodes.length);
  for (const link of links) for (const vertex of link) cables[vertex]++;
  return cables;
}

/** The price of every part, installed or not. */
export function topologyCost(problem: Problem, topology: Topology): number {
  const { terminals, linkCost, installed } = problem;
  const { nodes, links } = topology;
  const cables = countCables(problem, topology);
  const nodeCosts = nodes.map((model, node) => {
    const used = cables[terminals.length + node];
    return nodeCost(
      model,
      used,
      Math.max(packsFor(model, used), installed.nodes[node]?.packs ?? 0),
    );
  });
  const terminalCosts = terminals.map(({ cost }, terminal) => cost * cables[terminal]);
  return links.length * linkCost + sumBy([...nodeCosts, ...terminalCosts], (cost) => cost);
}
