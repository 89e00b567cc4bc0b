// The designer turns requirements, and whatever is installed, into a design. It works in five
// steps, each with a folder:
//  1. `feasibility` chooses host and device ports for every route, or proves that there is no way.
//  2. `split` makes one `Problem` of each fabric, in which everything is a number and nothing has a
//     name.
//  3. An algorithm solves it: `fspf` where switches choose the paths, and `paper` where the design
//     does.
//  4. `finish` gives the result its names, port numbers, domain IDs and zones.
//  5. `bound` proves how little any design could cost.
//
// No clock or unseeded randomness is read. Searches count their own steps, so the same input gives
// the same design on any machine.
import { isSameData } from "../model/collections";
import type { Design, Installed } from "../model/design";
import { type Requirements, fabricIds } from "../model/requirements";
import { solve } from "./algorithms";
import { lowerBound } from "./bound";
import { finish } from "./finish";
import { fitIn } from "./fspf";
import { withoutHardwareLimits } from "./hardware";
import {
  type Algorithm,
  type Pair,
  type Problem,
  type SearchOptions,
  type Topology,
  isFresh,
} from "./problem";
import { type Solved, keepRoomToGrow } from "./room-to-grow";
import { installedFabrics, solveFabrics } from "./split";
import { fabricProblem } from "./split/fabric";
import { inherit, inheritNothing } from "./split/inheritance";

export { ALGORITHMS, type Algorithm } from "./problem";
export { countHostsThatFit } from "./spare-room";
export { losesIslCapacity } from "./split/imported";

const CENT = 0.01;

interface DesignerOptions {
  algorithm: Algorithm;
  effort: number;
  /** Whether a search stops on reaching the lower bound. */
  stopEarly: boolean;
  isTrial?: SearchOptions["isTrial"];
  /** Nobody will read the lower bound, so it is left at 0. */
  skipsBound?: boolean;
  /**
   * The design that a fresh one takes the place of. A switch whose name and model recur keeps its
   * licences.
   */
  superseded?: Installed;
  onProgress?: (done: number) => void;
}

/** Designs from nothing, or from what `previous` has installed. The result is not yet verified. */
export async function designFabrics(
  requirements: Requirements,
  previous: Installed | undefined,
  options: DesignerOptions,
): Promise<Design> {
  const { algorithm, effort, stopEarly, isTrial, skipsBound, superseded, onProgress } = options;
  const inheritance = previous
    ? inherit(requirements, previous)
    : inheritNothing(requirements, superseded);
  let proven = 0;
  const solveOne = async (problem: Problem, packing: Pair[][]): Promise<Topology> => {
    const fitted = problem.policy.routing === "fspf" ? fitIn(problem, packing) : undefined;
    if (fitted) return fitted;
    const bound =
      stopEarly && isFresh(problem) && algorithm !== "core-edge" ? lowerBound(problem) : 0;
    const solution = await solve(algorithm, problem, {
      effort,
      lowerBound: bound,
      packing,
      isTrial,
      onProgress,
    });
    // With two fabrics, a proof for one may rest on the other's choice of controllers.
    if (requirements.policy.redundancy === "none") proven = solution.lowerBound ?? 0;
    return solution.topology;
  };
  const solveAll = async (restate = (problem: Problem): Problem => problem): Promise<Solved> => {
    const fabrics = await solveFabrics(requirements, inheritance, (problem, packing) =>
      solveOne(restate(problem), packing),
    );
    return { fabrics, design: finish(requirements, fabrics, inheritance, superseded?.nodes) };
  };

  const cheapest = await solveAll();
  const design = algorithm === "auto" ? await keepRoomToGrow(cheapest, solveAll) : cheapest.design;
  return skipsBound ? design : withLowerBound(requirements, design, proven);
}

/**
 * The previous design as it stands, less what was removed. It may no longer be feasible, and it
 * states no bound.
 */
export function carryOver(requirements: Requirements, previous: Installed): Design {
  const inheritance = inherit(requirements, previous);
  return finish(requirements, installedFabrics(requirements, inheritance), inheritance);
}

export function withLowerBound(
  requirements: Requirements,
  design: Design,
  proven: number = 0,
): Design {
  // An installed model is still valid though it is not on sale, so the bound must allow for it.
  const held = design.catalog.nodes.filter(({ model }) =>
    design.nodes.some((node) => node.model === model),
  );
  const nothing = inherit(requirements);
  const problems = fabricIds(requirements.policy).map((fabric): Problem => {
    const { problem } = fabricProblem(requirements, fabric, nothing);
    const unsold = held.filter(({ model }) => !problem.models.some((each) => each.model === model));
    return { ...problem, models: [...problem.models, ...unsold] };
  });
  let bound = Math.max(proven, boundFabrics(problems));
  // Installed cables stay even where their switches' limits would rule new ones out.
  if (bound > design.cost + CENT) bound = boundFabrics(problems.map(withoutHardwareLimits));
  // Rounding both to cents must not leave the bound above the cost.
  return {
    ...design,
    lowerBound: Math.abs(bound - design.cost) < CENT ? design.cost : Math.floor(bound * 100) / 100,
  };
}

function boundFabrics([a, b]: Problem[]): number {
  const first = lowerBound(a);
  if (!b) return first;
  return first + (isSameData(a, b) ? first : lowerBound(b));
}
