// A first design is the cheapest that can be found, with one exception: where it would have the
// hosts to come move many live cables, a somewhat dearer one keeps room for them.
import { lowerBound } from "./bound";
import { searchFspf } from "./fspf";
import { withRoomToGrow } from "./fspf/growth/first-design";
import { FIRST_DESIGN } from "./fspf/growth/tuning";
import type { Problem, SearchOptions, Topology } from "./problem";
import { topologyCost } from "./topology";

/** Undefined where the cheapest topology needs no more room, or the room would cost too much. */
export function searchWithRoom(
  problem: Problem,
  cheapest: Topology,
  { effort, packing }: Pick<SearchOptions, "effort" | "packing">,
): Topology | undefined {
  const roomy = withRoomToGrow(problem, cheapest);
  if (!roomy) return undefined;
  const budget = (1 + FIRST_DESIGN.mostPremium) * topologyCost(problem, cheapest);
  const bound = lowerBound(roomy);
  if (bound > budget) return undefined;
  const topology = searchFspf(roomy, { effort, packing, lowerBound: bound });
  return topology && topologyCost(problem, topology) <= budget ? topology : undefined;
}
