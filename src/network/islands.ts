// Which nodes are cabled together, and which fabric they are in.
import { groupBy } from "../model/collections";
import type { FabricId } from "../model/requirements";
import { type NodeUnit, type Plug, farEnd, isNode, isSwitch } from "./parts";

export interface Island {
  /** In the design's order. */
  nodes: NodeUnit[];
  /** The hosts', devices' and gateways' ports that are cabled to it. */
  attached: Plug[];
  fabric: FabricId;
}

/**
 * Splits `items` into the groups that are joined without the help of any other item. Their order is
 * kept.
 */
export function joinedGroups<Item>(
  items: readonly Item[],
  neighboursOf: (item: Item) => Iterable<Item>,
): Item[][] {
  const unseen = new Set(items);
  const firstInGroup = new Map<Item, Item>();
  for (const first of unseen) {
    const reached = new Set([first]);
    for (const item of reached) {
      unseen.delete(item);
      firstInGroup.set(item, first);
      for (const next of neighboursOf(item)) if (unseen.has(next)) reached.add(next);
    }
  }
  return [...groupBy(items, (item) => firstInGroup.get(item)).values()];
}

/** The fabric with more votes, or undefined in a tie. */
export function majority(votes: (FabricId | undefined)[]): FabricId | undefined {
  const a = votes.filter((vote) => vote === "A").length;
  const b = votes.filter((vote) => vote === "B").length;
  return a === b ? undefined : a > b ? "A" : "B";
}

/**
 * Finds the islands, and sets each node's fabric. A node, like an island, is in the fabric of most
 * of the ports plugged into it, or else in the one that it states. A node with neither follows its
 * island.
 */
export function settleIslands(all: NodeUnit[], isDual: boolean): Island[] {
  return joinedGroups(all, ({ trunks }) => trunks.keys()).map((nodes) => {
    const onEach = nodes.map(({ plugs }) => plugs.map(farEnd).filter(({ unit }) => !isNode(unit)));
    const attached = onEach.flat();
    const fabric = (isDual && evidentFabric(nodes, attached)) || "A";
    for (const [index, node] of nodes.entries())
      node.fabric = (isDual && evidentFabric([node], onEach[index])) || fabric;
    return { nodes, attached, fabric };
  });
}

/** The switches whose loss leaves the rest of their island in pieces. */
export function splittingSwitches({ islands }: { islands: Island[] }): NodeUnit[] {
  return islands.flatMap(({ nodes }) =>
    nodes.filter(isSwitch).filter((lost) => {
      const rest = nodes.filter((node) => node !== lost);
      return joinedGroups(rest, ({ trunks }) => trunks.keys()).length > 1;
    }),
  );
}

function evidentFabric(nodes: NodeUnit[], attached: Plug[]): FabricId | undefined {
  const ofPorts = majority(attached.map(({ declared }) => declared?.fabric));
  return ofPorts ?? majority(nodes.map(({ stated }) => stated.fabric));
}
