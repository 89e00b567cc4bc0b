import { sumOf } from "../model/collections";
import type { Design, StatedDesign } from "../model/design";
import { type Requirements, fabricsOf } from "../model/requirements";
import { type Algorithm, solve } from "./algorithms";
import { lowerBound } from "./bound";
import { finish } from "./finish";
import { NOTHING_INSTALLED, type Problem } from "./problem";
import { installedFabrics, solveFabrics } from "./split";
import { fabricProblem } from "./split/fabric";
import { inherit } from "./split/inheritance";

export { ALGORITHMS, type Algorithm } from "./algorithms";

export interface DesignerOptions {
  algorithm: Algorithm;
  effort: number;
  /** Whether a search stops on reaching the lower bound. */
  stopEarly: boolean;
  onProgress?: (done: number) => void;
}

/** Designs from nothing, or from what `previous` has installed. The result is not yet verified. */
export async function designFabrics(
  requirements: Requirements,
  previous: StatedDesign | undefined,
  options: DesignerOptions,
): Promise<Design> {
  const { algorithm, effort, stopEarly, onProgress } = options;
  const inheritance = inherit(requirements, previous);
  let proven = 0;
  const fabrics = await solveFabrics(requirements, inheritance, async (problem, packing) => {
    const bound = stopEarly && !previous ? boundOf(problem) : 0;
    const solution = await solve(algorithm, problem, { effort, lowerBound: bound, packing, onProgress });
    // With two fabrics, a proof for one may rest on the other's choice of controllers.
    if (requirements.policy.redundancy === "none") proven = solution.lowerBound ?? 0;
    return solution.topology;
  });
  const cuts = fabricsOf(requirements.policy).map((fabric) => fabricProblem(requirements, fabric, inheritance));
  return finish(
    requirements,
    fabrics,
    inheritance,
    Math.max(
      proven,
      sumOf(cuts, ({ problem }) => boundOf(problem)),
    ),
  );
}

/** The previous design as it stands, less what was removed, with no search. It may no longer be feasible. */
export function carryOver(requirements: Requirements, previous: StatedDesign): Design {
  const inheritance = inherit(requirements, previous);
  const fabrics = installedFabrics(requirements, inheritance);
  return finish(
    requirements,
    fabrics,
    inheritance,
    sumOf(fabrics, ({ problem }) => boundOf(problem)),
  );
}

/** An installed model that has left the catalog is still valid, so the bound must allow for it. */
function boundOf(problem: Problem): number {
  const models = new Set([...problem.models, ...problem.installed.nodes.map(({ model }) => model)]);
  return lowerBound({ ...problem, models: [...models], installed: NOTHING_INSTALLED });
}
