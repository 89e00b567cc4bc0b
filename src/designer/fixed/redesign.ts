// The search from an installed fabric. It first only routes, then also adds, and disrupts where nothing else works.
import { upTo } from "../../model/collections";
import type { Problem, SearchOptions, Topology } from "../problem";
import { Random } from "../random";
import { Annealer } from "./moves/annealer";
import { Contest } from "./contest";
import { Draft } from "./draft";
import { designAfresh } from "./fresh";
import { fullBudget } from "./budget";
import { layOut } from "./lay-out";
import { Snapshot } from "./draft/snapshot";

/** In units of a port's price: more than avoiding a disruption could ever cost. */
const UNPRICED_DISRUPTION = 1e5;
/** Far below any price, so that a route stays where it is unless moving it saves something. */
const REROUTING = 1e-2;
const WORK_PER_TROUBLE = 1.5e6;
const ROUNDS = 6;

export function redesign(problem: Problem, options: SearchOptions): Topology | undefined {
  return new Redesign(problem, options).solve();
}

class Redesign {
  private readonly random = new Random(0);
  private readonly draft: Draft;
  private readonly annealer: Annealer;
  private readonly contest: Contest;
  /** The terminals near which something has to change. */
  private troubled: number[];

  constructor(
    private readonly problem: Problem,
    private readonly options: SearchOptions,
  ) {
    const { installed, policy } = problem;
    this.draft = new Draft(problem);
    this.annealer = new Annealer(this.draft, this.random);
    const { tariff, routes } = this.draft;
    tariff.disruption = (policy.moveCost ?? UNPRICED_DISRUPTION * tariff.portPrice) + 10 * REROUTING;
    tariff.rerouting = REROUTING;
    const standing = { ...installed, nodes: installed.nodes.map(({ model }) => model) };
    routes.settle(layOut(this.draft, this.annealer.router, standing));
    this.troubled = this.findTrouble();
    const needed = WORK_PER_TROUBLE * (4 + routes.missing.size + this.draft.nodes.excess);
    this.contest = new Contest(this.annealer, options.effort * Math.min(needed, fullBudget(problem)), options);
  }

  solve(): Topology | undefined {
    const { contest, draft } = this;
    const standing = new Snapshot(draft);
    if (!this.routeAsItStands()) {
      const routed = new Snapshot(draft);
      for (let round = 0; round < ROUNDS; round++)
        this.repair(round % 2 ? standing : routed, round, contest.budget / ROUNDS);
      // A design must be found, however small the effort.
      for (let work = WORK_PER_TROUBLE, round = 0; !contest.best && work < fullBudget(this.problem); work *= 2)
        this.repair(standing, round++, work);
      if (!contest.best) this.rebuild(standing);
    }
    if (contest.best) this.polish(contest.best);
    return contest.winner();
  }

  /** Says whether the installed cables, and those that the policy alone adds, can carry everything. */
  private routeAsItStands(): boolean {
    const { annealer, contest, draft, problem } = this;
    const { routes, cabling, legacy } = draft;
    const isCabled = (terminals: number[]): boolean => terminals.some((terminal) => cabling.isLaid(terminal));
    if (!problem.demands.every(({ sources, targets }) => isCabled(sources) && isCabled(targets))) return false;
    const installedCost = cabling.cost;
    const isRouted = (): boolean => routes.missing.size === 0 && legacy?.lostPairs === 0;
    const tune = (done: number): void => {
      this.setPrices(1, 1);
      // No cable can be bought, so a route that is left out is the only cost, and can be traded like one.
      draft.tariff.missingRoute = draft.tariff.portPrice * (2 + 2 * done);
      annealer.temperature = draft.tariff.portPrice * (0.3 - 0.25 * done);
    };
    tune(0);
    annealer.ruin.mayBuild = false;
    annealer.fill(-1);
    const isAdoption = problem.installed.routes.length === 0;
    const work = isAdoption ? Math.max(contest.budget, fullBudget(problem)) : contest.budget / 4;
    if (draft.nodes.excess === 0) contest.run({ work, tune, step: () => contest.step(this.aim()), isOver: isRouted });
    annealer.ruin.mayBuild = true;
    contest.judge();
    return draft.isFeasible() && isRouted() && cabling.cost === installedCost;
  }

  private repair(start: Snapshot, round: number, work: number): void {
    const { annealer, draft, contest } = this;
    const { tariff, grades } = draft;
    start.restore(draft);
    this.setPrices(round % 3 === 2 ? 0.2 : 1, 0.3);
    annealer.ruin.mayDisrupt = false;
    annealer.fill(round < 2 || grades.cable === 0 ? -1 : this.random.below(grades.cable));
    const tune = (done: number): void => {
      this.setPrices(round % 3 === 2 ? Math.min(1, 0.2 + done) : 1, 0.3 * (1 - done));
      const isDisruptive = !draft.isFeasible() || this.disruptions() > 0;
      annealer.ruin.mayDisrupt = this.problem.policy.moveCost !== undefined || (isDisruptive && done > 0.1);
      // While disruptions are in play, the search must be able to trade one for another.
      const scale =
        isDisruptive && round % 2 === 1 && done < 0.5
          ? Math.max(tariff.disruption, tariff.portPrice)
          : tariff.portPrice;
      annealer.temperature = scale * 0.3 * (1 - done);
      this.troubled = this.findTrouble();
    };
    contest.judge();
    contest.run({ work, tune, step: () => contest.step(this.aim()) });
  }

  /** The last resort: a fresh design beside the installed nodes, from which installed cables are then won back. */
  private rebuild(standing: Snapshot): void {
    const { problem, draft } = this;
    const fresh = designAfresh(
      { ...problem, installed: { nodes: [], links: [], pairs: [], routes: [] } },
      this.options,
    );
    if (!fresh) return;
    standing.restore(draft);
    for (const link of draft.cabling.links.members()) draft.cut(link);
    draft.commit();
    const kept = problem.installed.nodes.map(({ model }) => model);
    const shift = (vertex: number): number => (vertex < problem.terminals.length ? vertex : vertex + kept.length);
    const links = fresh.links.map(([a, b]) => [shift(a), shift(b)] as const);
    layOut(draft, this.annealer.router, { nodes: [...kept, ...fresh.nodes], links, routes: fresh.routes });
    this.repair(new Snapshot(draft), 0, this.contest.budget);
  }

  /** Sends routes back to their installed paths, and breaks ties between equal costs. */
  private polish(best: Snapshot): void {
    const { annealer, draft, contest } = this;
    best.restore(draft);
    annealer.temperature = 0;
    annealer.ruin.mayDisrupt = this.disruptions() > 0;
    annealer.ruin.mayBuild = true;
    this.setPrices(1, 1e-9);
    const tune = (): void => void (this.troubled = this.findTrouble());
    const isOver = (): boolean =>
      this.problem.installed.routes.length === 0 && draft.cost() === draft.cabling.cost && false;
    contest.run({ work: Math.min(contest.budget / 8, 2e7), tune, step: () => contest.step(this.aim()), isOver });
  }

  private setPrices(steps: number, toll: number): void {
    const { tariff, nodes, grades } = this.draft;
    const dearest = Math.max(...grades.all.map(({ costs }) => costs[Math.min(costs.length - 1, 16)]));
    tariff.excessPort = 8 * (tariff.disruption + dearest + tariff.portPrice);
    tariff.islandFault = 8 * tariff.excessPort;
    tariff.missingRoute = 64 * tariff.excessPort;
    tariff.setToll(toll, 0);
    tariff.priceNodes(steps, 0);
    nodes.repriceAll();
  }

  private disruptions(): number {
    const { legacy } = this.draft;
    return legacy ? legacy.lostLinks + legacy.lostPairs : 0;
  }

  private aim(): number {
    const { random, troubled } = this;
    const isAnywhere = troubled.length === 0 || random.fraction() < 0.1;
    return isAnywhere ? random.below(this.problem.terminals.length) : random.pick(troubled);
  }

  private findTrouble(): number[] {
    const { draft, problem } = this;
    const { routes, cabling, nodes, legacy } = draft;
    const moved = upTo(routes.count).filter((route) => !routes.isAtHome(route));
    const reseated = upTo(cabling.terminalCount).filter((terminal) => {
      const seat = cabling.seatOf(terminal);
      return seat !== legacy?.seats[terminal] || (seat >= 0 && nodes.isOverfull(seat));
    });
    draft.work += 10 * (routes.count + cabling.terminalCount);
    const ends = moved.flatMap((route) => {
      const { sources, targets } = problem.demands[routes.demand[route]];
      return [this.random.pick(sources), this.random.pick(targets)];
    });
    return [...ends, ...reseated];
  }
}
