// The search for a fresh design.
import { sumOf } from "../../model/collections";
import { flowMerge } from "../flowmerge";
import { fitsPaperModel } from "../paper-model";
import type { Problem, SearchOptions, Topology } from "../problem";
import { quickBuilder } from "../quickbuilder";
import { Random } from "../random";
import { topologyCost } from "../topology";
import { Annealer } from "./annealer";
import { Contest } from "./contest";
import { Draft } from "./draft";
import { layOut } from "./from-topology";
import { K } from "./knobs";
import { Snapshot } from "./snapshot";

/** The work at effort 1. */
export function fullBudget({ terminals, demands }: Problem): number {
  const size = terminals.length + sumOf(demands, ({ paths }) => paths);
  return K.work ?? Math.min(5e4 * size * size, 3e8, 1e7 * Math.sqrt(size));
}

export function designAfresh(problem: Problem, options: SearchOptions): Topology | undefined {
  const cheapest = (topologies: (Topology | undefined)[]): Topology | undefined =>
    topologies.filter((each) => each !== undefined).sort((a, b) => topologyCost(problem, a) - topologyCost(problem, b))[0];
  const { packing } = options;
  const papers = fitsPaperModel(problem) && !K.nopaper ? cheapest([flowMerge(problem, packing), quickBuilder(problem, packing)]) : undefined;
  const random = new Random(K.seed ?? 0);
  const draft = new Draft(problem);
  const annealer = new Annealer(draft, random);
  const contest = new Contest(annealer, fullBudget(problem) * options.effort, options);
  const { tariff, nodes, grades } = draft;
  const unit = tariff.portPrice;
  const empty = new Snapshot(draft);
  const run = (work: number, strictness: number, start?: Topology): void => {
    const tune = (x: number): void => {
      if (K.trace && Math.round(x * 49) % 5 === 4) {
        const sw = nodes.open.members().filter((n) => nodes.isSwitch[n]);
        console.log(x.toFixed(1), Math.round(draft.score()), "sw", sw.length, "ports", sw.reduce((a, n) => a + nodes.ports[n], 0), "small", sw.map(n => nodes.ports[n]).filter(p => p < 15).join(), "hubs", nodes.open.members().filter((n) => !nodes.isSwitch[n] && !nodes.isCable(n)).length, "direct", nodes.open.members().filter((n) => nodes.isCable(n)).length, "term", draft.cabling.plugged, "isl", draft.cabling.isls, "travel", Math.round(draft.routes.travel), "ex", nodes.excess, "miss", draft.routes.missing.size, "best", contest.cost);
      }
      const e = Math.min(1, x / K.explore);
      annealer.temperature = unit / (1 / K.t0 + x * (1 / K.t1 - 1 / K.t0));
      if (K.lin) annealer.temperature = unit * (K.t0 + x * (K.t1 - K.t0));
      tariff.setToll(K.toll, K.rebate);
      tariff.excessPort = strictness * unit * (K.mu0 + (K.mu1 - K.mu0) * e * e + (x > K.explore ? 10 * (x - K.explore) : 0));
      tariff.missingRoute = strictness * strictness * unit * (K.miss0 + (K.miss1 - K.miss0) * e * e + (x > K.explore ? 20 * (x - K.explore) : 0));
      tariff.islandFault = 4 * tariff.excessPort;
      const steps = x < K.explore ? (K.steps ?? 0.1) : (K.steps2 ?? 0.5);
      tariff.priceNodes(steps, 1 - steps);
      nodes.repriceAll();
    };
    empty.restore(draft);
    tune(0);
    if (start) layOut(draft, annealer.router, start);
    annealer.fill(grades.cable > 0 ? random.below(grades.cable) : -1, packing);
    annealer.fill(-1);
    contest.anneal({ work, tune, aim: () => random.below(problem.terminals.length) });
  };
  const runs = K.runs ?? Math.max(1, Math.min(40, Math.floor(contest.budget / (3e4 * (problem.terminals.length + draft.routes.count)))));
  for (let at = 0; at < runs && !contest.isWon(); at++) run(contest.budget / runs, 1, at === 0 ? papers : undefined);
  for (let work = 1e6, strictness = 2; !papers && !contest.best && work < 2 * fullBudget(problem) + 3e7; work *= 2) run(work, (strictness *= 2));
  return cheapest([contest.winner(), papers]);
}
