// Loads are worked out as if every ISL had one FSPF cost. Cisco costs an ISL by its speed until
// told otherwise.
import { groupBy } from "../../model/collections";
import type { Finding } from "../../model/finding";
import { type Link, type Network, type NodeUnit, isIsl } from "../../network";
import { fault } from "../../verify/fault";
import { limitsOf } from "./vendors";

/** Each switch sets the cost of what leaves it. */
type LinkCost = (from: NodeUnit, isl: Link) => number;

export function unequalLinkCosts(network: Network): Finding[] {
  if (network.design.policy.routing !== "fspf") return [];
  const bySpeed: LinkCost = (from, { speed }) =>
    limitsOf(network, from)?.linkCost(parseFloat(speed ?? "1")) ?? 1;
  return network.islands.flatMap(({ nodes }) => {
    const isls = [...new Set(nodes.flatMap(({ plugs }) => plugs.map(({ link }) => link)))].filter(
      isIsl,
    );
    const speeds = groupBy(isls, ({ speed }) => speed);
    const costs = new Set(
      nodes.flatMap((from) => [...from.trunks.values()].flat().map((isl) => bySpeed(from, isl))),
    );
    const isRoutedOtherwise = (goal: NodeUnit): boolean =>
      `${islsToward(goal, bySpeed)}` !== `${islsToward(goal, () => 1)}`;
    if (speeds.size < 2 || costs.size < 2 || !nodes.some(isRoutedOtherwise)) return [];
    const lists = [...speeds].map(
      ([speed, alike]) => `${alike.map(({ name }) => name).join(", ")} at ${speed}`,
    );
    const message =
      "Cisco costs an ISL by its speed, so traffic will crowd onto the fastest, and may overload them: " +
      `${lists.join("; ")}. The design's loads hold only if all cost the same. Set one \`fspf cost\` on both ends of all of them, as \`appia config\` does.`;
    return fault("unequal-link-costs", isls, message);
  });
}

/**
 * The names of the ISLs that lie on a cheapest path to `goal`, each with the switch that it leaves.
 */
function islsToward(goal: NodeUnit, cost: LinkCost): string[] {
  const distances = new Map([[goal, 0]]);
  const distanceTo = (node: NodeUnit): number => distances.get(node) ?? Infinity;
  const queue = [goal];
  for (const node of queue)
    for (const [from, isls] of node.trunks) {
      const distance = distanceTo(node) + Math.min(...isls.map((isl) => cost(from, isl)));
      if (distance >= distanceTo(from)) continue;
      distances.set(from, distance);
      queue.push(from);
    }
  const leaving = (from: NodeUnit): Link[] =>
    [...from.trunks].flatMap(([to, isls]) =>
      isls.filter((isl) => distanceTo(to) + cost(from, isl) === distanceTo(from)),
    );
  return [...distances.keys()]
    .flatMap((from) => leaving(from).map(({ name }) => `${from.name} ${name}`))
    .sort();
}
