// Looking ahead. The cheapest way to add today's hosts fills every switch to its last port, and
// each later ISL then has to move a live cable. So a redesign that looks ahead follows the plan
// that an architect would:
//  - Each site has one central switch, which is large, and keeps ports free for ISLs. Further hosts
//    go on whichever model holds them most cheaply, cabled to that one.
//  - A free port beside storage is kept for an ISL, which serves many hosts where it would hold one.
//  - Where a cable must move, it is a storage port's, which brings its bandwidth with it and leaves
//    a port for an ISL.
//
// None of these is a rule of the search. `expectation` says what is coming, `purchases` chooses the
// central switch and weighs the models, and `Outlook` estimates how many cables that growth would
// move from a given layout. The search pays for those moves as for a purchase, so they never
// outweigh a disruption today.
import { groupBy, upTo } from "../../../model/collections";
import type { Demand, Problem } from "../../problem";
import { type Expectation, expectGrowth } from "./expectation";
import { type Purchases, type Terms, planPurchases } from "./purchases";

export type SitePlan = Expectation & Purchases;

/** By site. */
export function planGrowth(terms: Terms): SitePlan[] {
  return expectGrowth(terms.problem, terms.fastestSpeed).map((expectation, site) => ({
    ...expectation,
    ...planPurchases(terms, site, expectation),
  }));
}

/**
 * New flows are the sign of growth. A stated `moveCost` asks for today's price alone, and a site
 * with no switch yet is designed as a fresh one is.
 */
export function mayLookAhead(problem: Problem): boolean {
  const { policy, installed, terminals, sites } = problem;
  const isBare = (site: number): boolean =>
    !installed.nodes.some((node) => node.site === site) &&
    terminals.some((terminal) => terminal.site === site);
  return policy.moveCost === undefined && !upTo(sites).some(isBare) && hasNewFlows(problem);
}

function hasNewFlows({ demands, installed }: Problem): boolean {
  const zoned = groupBy(installed.pairs, ([source]) => source);
  const isZoned = ({ sources, targets }: Demand): boolean =>
    sources.some((source) => zoned.get(source)?.some(([, target]) => targets.includes(target)));
  return !demands.every(isZoned);
}
