import { nodeCost } from "../model/catalog";
import { sumOf } from "../model/collections";
import type { StatedDesign } from "../model/design";
import type { Requirements } from "../model/requirements";
import { type Network, type NodePart, type Plug, clustersOf, farEnd, isNode, resolveNetwork } from "./network";
import { type Tracing, tracePaths } from "./paths";
import { type Traffic, measureTraffic } from "./traffic";

export interface Island {
  nodes: NodePart[];
  /** The hosts' and devices' ports that are cabled to it. */
  attached: Plug[];
}

/** What is known about a design before it is judged. */
export interface Evidence {
  requirements: Requirements;
  design: StatedDesign;
  network: Network;
  islands: Island[];
  tracing: Tracing;
  traffic: Traffic;
  cost: number;
}

/** Yields a sentence for each way in which the design breaks the rule. */
export type Rule = (evidence: Evidence) => Iterable<string>;

export function gatherEvidence(requirements: Requirements, design: StatedDesign): Evidence {
  const network = resolveNetwork(requirements, design);
  const tracing = tracePaths(requirements.flows, design.routes, network);
  const traffic = measureTraffic(network, tracing.paths, requirements.policy);
  const islands = clustersOf(network.nodes).map((nodes) => ({
    nodes,
    attached: nodes.flatMap(({ plugs }) => plugs.map(farEnd).filter(({ part }) => !isNode(part))),
  }));
  return { requirements, design, network, islands, tracing, traffic, cost: costOf(network, requirements) };
}

function costOf({ wires, nodes, endpoints }: Network, { catalog }: Requirements): number {
  return (
    wires.size * catalog.link.cost +
    sumOf(nodes, ({ model, plugs, stated }) => nodeCost(model, plugs.length, stated.packs)) +
    sumOf(endpoints, ({ endpoint, plugs }) => endpoint.portCost * plugs.length)
  );
}
