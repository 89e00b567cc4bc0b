import { sumOf } from "../../model/collections";
import type { Problem } from "../problem";
import { mixCostOf } from "./mixes";

/** No fresh topology of the problem costs less. */
export function lowerBound(problem: Problem): number {
  const { policy, terminals, demands, linkCost, models } = problem;
  const talking = new Set(demands.flatMap(({ sources, targets }) => [sources[0], targets[0]]));
  const cabled = policy.cableAll
    ? terminals
    : [...new Map([...talking].map((terminal) => [terminals[terminal]?.endpoint, terminals[terminal]])).values()];
  const ends = sumOf(cabled, (terminal) => (terminal?.cost ?? 0) + linkCost / 2);
  if (policy.directAttach || cabled.length === 0) return ends;
  const trunk = !policy.connected ? 0 : models.some(({ kind }) => kind === "hub") ? 1 : policy.minIsls;
  const mixCost = mixCostOf(models, problem, 2 * cabled.length);
  let least = Infinity;
  for (let count = 1; count <= cabled.length && mixCost(count, 0) < least; count++)
    least = Math.min(least, mixCost(count, cabled.length + 2 * trunk * (count - 1)));
  return least === Infinity ? ends : ends + least;
}
