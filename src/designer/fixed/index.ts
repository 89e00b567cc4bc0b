// Appia's own search, for every policy with fixed routing.
import { type Problem, type SearchOptions, type Topology, isFresh } from "../problem";
import { designAfresh } from "./fresh";
import { redesign } from "./redesign";

export function searchFixed(problem: Problem, options: SearchOptions): Topology | undefined {
  const nodes = problem.installed.nodes.map(({ model }) => model);
  if (problem.terminals.length === 0) return { nodes, links: problem.installed.links, routes: [] };
  return isFresh(problem) ? designAfresh(problem, options) : redesign(problem, options);
}
