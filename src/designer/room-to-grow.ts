// A first design is the cheapest that can be found, with one exception: where it would have the
// hosts to come move many live cables, a somewhat dearer one keeps room for them. The choice is
// made for both fabrics together, since a host needs room in each.
import { sumBy } from "../model/collections";
import type { Design } from "../model/design";
import { NoDesignFoundError } from "../model/errors";
import { lowerBound } from "./bound";
import { lacksRoomToGrow, withRoomToGrow } from "./fspf/growth/first-design";
import { FIRST_DESIGN } from "./fspf/growth/tuning";
import type { Problem } from "./problem";
import type { SolvedFabric } from "./split";

export interface Solved {
  fabrics: SolvedFabric[];
  design: Design;
}

/** `solveAgain` designs the same site, with each fabric's problem restated. */
export async function keepRoomToGrow(
  { fabrics, design: cheapest }: Solved,
  solveAgain: (restate: (problem: Problem) => Problem) => Promise<Solved>,
): Promise<Design> {
  if (!fabrics.every(({ problem, topology }) => lacksRoomToGrow(problem, topology)))
    return cheapest;
  const budget = (1 + FIRST_DESIGN.mostPremium) * cheapest.cost;
  if (sumBy(fabrics, ({ problem }) => lowerBound(withRoomToGrow(problem))) > budget)
    return cheapest;

  try {
    const { cost, ...parts } = (await solveAgain(withRoomToGrow)).design;
    // A search that fails is made again with fewer paths, which no room is worth.
    if (cost > budget || parts.routes.length < cheapest.routes.length) return cheapest;
    const roomCost = Math.round(100 * (cost - cheapest.cost)) / 100;
    return { cost, ...(roomCost > 0 && { roomCost }), ...parts };
  } catch (error) {
    if (error instanceof NoDesignFoundError) return cheapest;
    throw error;
  }
}
