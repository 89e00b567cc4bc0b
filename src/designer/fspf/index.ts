// Appia's search for fabrics that route by FSPF. The switches choose the paths, so what is left to
// choose is which switches to buy, where they stand, how to join them, which switch each terminal
// is cabled to, and which ports each route joins.
//
// The search is simulated annealing (`anneal`) of a `Layout`, by the small changes in `moves`. A
// layout may break rules for a while, at a price: each broken rule is a fault, measured in about
// how many more ports would mend it. The `Incumbent` keeps the best layout that had none.
//
// Annealing is good at seating terminals and poor at choosing switches, so `fresh` proposes whole
// sets of switches for it to try. `redesign` starts from what is installed, and `growth` has it
// keep room for what is coming. `tidy` then improves the result in ways that cost nothing.
import { type Pair, type Problem, type SearchOptions, type Topology, isFresh } from "../problem";
import { FreshSearch } from "./fresh";
import type { Incumbent } from "./incumbent";
import { Instance } from "./instance";
import { mayLookAhead } from "./growth";
import { Redesign } from "./redesign";
import { countNewSwitches, withEmptySlots } from "./start";
import { tidy } from "./tidy";
import { toTopology } from "./topology";
import { isSettled, startFromInstalled } from "./warm-start";

interface Outcome {
  instance: Instance;
  best: Incumbent;
}

export function searchFspf(problem: Problem, options: SearchOptions): Topology | undefined {
  const { instance, best } = (isFresh(problem) ? designAfresh : redesign)(problem, options);
  if (!options.isTrial) tidy(instance, best, options.effort);
  return best.snapshot && toTopology(withEmptySlots(instance, best.snapshot, 0));
}

function designAfresh(problem: Problem, options: SearchOptions): Outcome {
  const instance = new Instance(problem);
  return { instance, best: new FreshSearch(instance, options).run() };
}

/**
 * A growing site always looks ahead. Any other takes the cheapest step that works. If that buys a
 * switch or disrupts, it then looks for a better way with no more of either.
 */
function redesign(problem: Problem, options: SearchOptions): Outcome {
  const looksAhead = !options.isTrial && mayLookAhead(problem);
  if (looksAhead && problem.installed.isGrowing) return lookAhead(problem, options, Infinity);

  const instance = new Instance(problem);
  const search = new Redesign(instance, options);
  const best = search.run();
  if (!looksAhead || !best.snapshot || search.isBestSmall()) return { instance, best };
  const quietly = { ...options, onProgress: undefined };
  const ahead = lookAhead(problem, quietly, countNewSwitches(instance, best.snapshot));
  return ahead.best.disruptions <= best.disruptions ? ahead : { instance, best };
}

function lookAhead(problem: Problem, options: SearchOptions, mostNewSwitches: number): Outcome {
  const instance = new Instance(problem, { looksAhead: true });
  return { instance, best: new Redesign(instance, options, mostNewSwitches).run() };
}

/** The core-edge design of a vendor's guide, with no search. */
export function drawCoreEdge(problem: Problem, options: SearchOptions): Topology | undefined {
  const instance = new Instance(problem);
  const { snapshot } = new FreshSearch(instance, options).drawCustomary();
  return snapshot && toTopology(withEmptySlots(instance, snapshot, 0));
}

/**
 * The commonest redesign needs no search: a port or a flow that fits in the fabric as it stands.
 */
export function fitIn(problem: Problem, packing: Pair[][]): Topology | undefined {
  if (isFresh(problem)) return undefined;
  const looksAhead = problem.installed.isGrowing && mayLookAhead(problem);
  const start = startFromInstalled(new Instance(problem, { looksAhead }), packing);
  return isSettled(start) ? toTopology(start.layout) : undefined;
}
