// The algorithms by name. Each solves one fabric.
import { NoDesignFoundError } from "../model/errors";
import { drawCoreEdge, searchFspf } from "./fspf";
import type { Algorithm, Problem, SearchOptions, Solution } from "./problem";

const UNDER_FSPF: Partial<Record<Algorithm, typeof searchFspf>> = {
  auto: searchFspf,
  "core-edge": drawCoreEdge,
};

const SMALL_CORES =
  " If no model is large enough to be a core, raise policy.cores or set policy.topology to any.";

export async function solve(
  algorithm: Algorithm,
  problem: Problem,
  options: SearchOptions,
): Promise<Solution> {
  // Real fabrics never need the paper's algorithms, so those are loaded on demand.
  const design = problem.policy.routing === "fspf" ? UNDER_FSPF[algorithm] : undefined;
  const { topology, lowerBound }: Partial<Solution> = design
    ? { topology: design(problem, options) }
    : await (await import("./paper/index.js")).solvePaper(algorithm, problem, options);
  if (topology) return { topology, lowerBound };
  throw new NoDesignFoundError(
    algorithm === "auto"
      ? "Raise effort, add a larger or faster switch to the catalog, or relax maxHops, maxSwitches, minIsls or sparePorts." +
          (problem.policy.topology === "core-edge" ? SMALL_CORES : "")
      : `${algorithm} builds only some shapes of fabric. Try the algorithm auto.`,
  );
}
