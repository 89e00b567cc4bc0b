// A proof of the least that a fabric can cost. Every cable is charged half to each of its ends, so that the hosts and
// devices can be priced apart from the nodes.
import type { Problem } from "../problem";
import { needsOf } from "./needs";
import { NodeCosts } from "./nodes";
import { poolsIn } from "./pools";
import { switchlessBound } from "./switchless";

/** No fresh topology of the problem costs less. */
export function lowerBound(problem: Problem): number {
  const { pools, routes } = poolsIn(problem);
  const needs = needsOf(problem, pools, routes);
  const nodes = new NodeCosts(problem, needs);
  // Loose ends either get partners, or mean that a node holds one more terminal.
  const oneMore = needs.looseEnds > 0 && new NodeCosts(problem, { ...needs, attached: needs.attached + 1 });
  const paired = nodes.withSwitches() + (needs.looseEnds * problem.linkCost) / 2;
  const withSwitches = needs.terminalCost + (oneMore ? Math.min(paired, oneMore.withSwitches()) : paired);
  const withoutSwitches = needs.terminalCost + nodes.withoutSwitches();
  const least =
    withoutSwitches < withSwitches
      ? switchlessBound(routes, needs, nodes, [withoutSwitches, withSwitches])
      : withSwitches;
  // Where no topology exists any bound is true, and a finite one can be written in a design.
  return least < Infinity ? least : needs.terminalCost;
}
