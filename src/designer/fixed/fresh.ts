// The search for a fresh design: one or more runs, each of which sketches a fabric and then anneals it in full.
import { upTo } from "../../model/collections";
import { flowMerge } from "../flowmerge";
import { fitsPaperModel } from "../paper-model";
import type { Pair, Problem, SearchOptions, Topology } from "../problem";
import { quickBuilder } from "../quickbuilder";
import { Random } from "../random";
import { topologyCost } from "../topology";
import { fullBudget, sizeOf } from "./budget";
import { Contest } from "./contest";
import { Draft } from "./draft";
import { Snapshot } from "./draft/snapshot";
import { layOut } from "./lay-out";
import { Annealer } from "./moves/annealer";
import { Sketch } from "./sketch";
import { realise } from "./sketch/realise";

const SEED = 0;
/** Past this work, times the square of the problem's size, a second run gains more than a longer first. */
const RUN_WORK = 1000;
const MOST_RUNS = 200;
/** The shares of a run that go to sketching with switches paid by the port, and to fitting whole switches. */
const SKETCHING = 0.25;
const FITTING = 0.25;
/** The latter is longer where next to nothing crosses an ISL, since the sketch is then all but exact. */
const FITTING_ALONE = 0.6;
const REHEAT = 0.3;
/** The draft's temperature, in ports. */
const HOT = 0.2;
const COLD = 0.05;
const TOLL = 1.5;
const REBATE = 0.45;
const BOW = 0.4;
/** The share of the draft's annealing before it turns to true costs. */
const EXPLORING = 0.75;

export function designAfresh(problem: Problem, options: SearchOptions): Topology | undefined {
  const cheapest = (...topologies: (Topology | undefined)[]): Topology | undefined =>
    topologies.filter((each) => !!each).sort((a, b) => topologyCost(problem, a) - topologyCost(problem, b))[0];
  const { packing } = options;
  const papers = fitsPaperModel(problem)
    ? cheapest(flowMerge(problem, packing), quickBuilder(problem, packing))
    : undefined;
  if (papers && topologyCost(problem, papers) <= options.lowerBound) return papers;
  return cheapest(papers, new FreshSearch(problem, options).solve(papers));
}

class FreshSearch {
  private readonly random = new Random(SEED);
  private readonly draft: Draft;
  private readonly annealer: Annealer;
  private readonly contest: Contest;
  private readonly empty: Snapshot;
  /** For each route, ends that are known to fit. */
  private readonly packed: Pair[];

  constructor(
    private readonly problem: Problem,
    options: SearchOptions,
  ) {
    this.draft = new Draft(problem);
    this.annealer = new Annealer(this.draft, this.random);
    this.contest = new Contest(this.annealer, options.effort * fullBudget(problem), options);
    this.empty = new Snapshot(this.draft);
    this.packed = options.packing.flat();
  }

  /** `papers` is the better of FlowMerge's and QuickBuilder's designs, where they apply. */
  solve(papers: Topology | undefined): Topology | undefined {
    const { contest, problem, random } = this;
    const size = sizeOf(problem);
    const runs = Math.max(1, Math.min(MOST_RUNS, Math.floor(contest.budget / (RUN_WORK * size * Math.min(size, 250)))));
    const grades = this.switchGrades();
    for (let run = 0; run < runs && !contest.isWon(); run++) {
      const work = contest.budget / runs;
      const blend = run % 2 === 0 ? 0.1 : 1;
      if (grades.length === 0 || run % 3 === 2) this.runFromStart(work, blend, 1, run < 3 ? papers : undefined);
      else if (run === 0) this.runFromSketch(work, blend, grades[0], 0.5, papers);
      else this.runFromSketch(work, blend, random.pick(grades), 1.2 * random.fraction(), undefined);
    }
    // A design must be found however small the effort, so these runs care less and less what it costs.
    const limit = Math.max(fullBudget(problem), 3e7);
    for (let work = 2e4 * size, rigour = 4; !papers && !contest.best && work < limit; work *= 2, rigour *= 2)
      this.runFromStart(work, 0.1, rigour, undefined);
    return contest.winner();
  }

  /** The switches to sketch with: those that are fast enough for every route, the fastest first. */
  private switchGrades(): number[] {
    const { grades, routes } = this.draft;
    const limit = (grade: number): number => Math.min(grades.all[grade].speed, grades.all[grade].bandwidth);
    const isFit = (grade: number): boolean => routes.load.every((load) => load <= limit(grade));
    const switches = upTo(grades.cable).filter((grade) => grades.all[grade].isSwitch && isFit(grade));
    return routes.count === 0 ? [] : switches.sort((a, b) => limit(b) - limit(a));
  }

  private runFromSketch(work: number, blend: number, grade: number, thrift: number, start: Topology | undefined): void {
    const { contest, draft, annealer } = this;
    void start;
    const sketch = new Sketch(draft, this.random, grade, this.packed);
    const step = (): void => sketch.step();
    contest.run({ work: SKETCHING * work, tune: (done) => sketch.tune(done), step });
    const switchCount = sketch.buySwitches(thrift);
    const fitting = sketch.seating.crossingShare() < 0.04 ? FITTING_ALONE : FITTING;
    const tune = (done: number): void => {
      sketch.tune(REHEAT + (1 - REHEAT) * done);
      sketch.squeeze(done);
    };
    contest.run({ work: fitting * work, tune, step });

    this.empty.restore(draft);
    this.tune(0, blend, 1);
    realise(sketch, switchCount, annealer);
    this.anneal((1 - SKETCHING - fitting) * work, blend, 1);
  }

  /** With no `start`, each route is put on its cheapest path between the ends that are known to fit. */
  private runFromStart(work: number, blend: number, rigour: number, start: Topology | undefined): void {
    const { draft, annealer } = this;
    const { cable } = draft.grades;
    this.empty.restore(draft);
    this.tune(0, blend, rigour);
    if (start) layOut(draft, annealer.router, start);
    annealer.fill(cable > 0 ? this.random.below(cable) : -1, this.packed);
    this.anneal(work, blend, rigour);
  }

  private anneal(work: number, blend: number, rigour: number): void {
    const { contest, random } = this;
    const { length } = this.problem.terminals;
    this.annealer.fill(-1);
    contest.judge();
    contest.run({
      work,
      tune: (done) => this.tune(done, blend, rigour),
      step: () => contest.step(random.below(length)),
    });
  }

  /** While exploring, `blend` is the weight of a switch's true cost in its price. `rigour` multiplies the penalties. */
  private tune(done: number, blend: number, rigour: number): void {
    const { tariff, nodes } = this.draft;
    const { portPrice } = tariff;
    const explored = Math.min(1, done / EXPLORING);
    const finished = Math.max(0, done - EXPLORING) / (1 - EXPLORING);
    const harshness = explored * explored + 2 * finished + 10 * finished * finished * finished;
    this.annealer.temperature = portPrice / (1 / HOT + done * (1 / COLD - 1 / HOT));
    tariff.excessPort = rigour * portPrice * (1 + harshness);
    tariff.islandFault = 4 * tariff.excessPort;
    tariff.missingRoute = rigour * rigour * portPrice * (5 + 3 * harshness);
    tariff.setToll(finished > 0 ? TOLL / 5 : TOLL, REBATE);
    if (finished > 0) tariff.priceNodes(Math.max(blend, 0.9), 0);
    else tariff.priceNodes(blend, BOW * explored * (1 - blend));
    nodes.repriceAll();
  }
}
