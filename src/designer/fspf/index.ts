// Appia's search for fabrics that route by FSPF. The switches choose the paths, so what is left to choose is which
// switches to buy, how to join them, who sits on which, and which ports each route joins.
import { type Problem, type SearchOptions, type Topology, isFresh } from "../problem";
import { FreshSearch } from "./fresh";
import { redesign } from "./redesign";
import { Site } from "./site";
import { isSettled, standingOf } from "./standing";
import { tidy } from "./tidy";
import { topologyOf } from "./topology";

export function searchFspf(problem: Problem, options: SearchOptions): Topology | undefined {
  const site = new Site(problem);
  const best = isFresh(problem) ? new FreshSearch(site, options).run() : redesign(site, options);
  tidy(site, best, options.effort);
  return best.sketch && topologyOf(site, best.sketch);
}

/** The commonest redesign needs no search: a port or a flow that fits in the fabric as it stands. */
export function fitIn(problem: Problem): Topology | undefined {
  const hasPorts = problem.demands.every(({ paths, sources, targets }) => sources.length * targets.length >= paths);
  if (!hasPorts || isFresh(problem)) return undefined;
  const standing = standingOf(new Site(problem));
  return isSettled(standing) ? topologyOf(standing.layout.site, standing.layout.sketch()) : undefined;
}
