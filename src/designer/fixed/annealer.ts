// Ruin and recreate under simulated annealing.
import type { Pair } from "../problem";
import type { Random } from "../random";
import type { Draft } from "./draft";
import { IdleCables } from "./idle-cables";
import { K } from "./knobs";
import { Stack } from "./lists";
import { Router } from "./router";
import { Ruin } from "./ruin";

export const STATS = { tried: new Float64Array(8), taken: new Float64Array(8), gain: new Float64Array(8), work: new Float64Array(8) };

export class Annealer {
  readonly router: Router;
  readonly ruin: Ruin;
  temperature = 0;

  private readonly idleCables: IdleCables;
  private readonly pending = new Stack();
  private readonly order: Float64Array;

  constructor(
    readonly draft: Draft,
    readonly random: Random,
  ) {
    this.router = new Router(draft, random);
    this.ruin = new Ruin(draft, random);
    this.idleCables = new IdleCables(draft);
    this.order = new Float64Array(draft.routes.count);
  }

  /** Places every route that is left out, largest first. With a `packing`, each goes between its terminals there. */
  fill(onlyGrade: number, packing?: Pair[][]): void {
    const { draft, router } = this;
    const { routes, cabling } = draft;
    router.finder.onlyGrade = onlyGrade;
    router.finder.haste = 1;
    router.finder.mayBuild = this.ruin.mayBuild;
    router.finder.mayJoinHubs = false;
    router.prefersHome = true;
    for (const route of routes.missing.members().sort((a, b) => routes.load[b] - routes.load[a] || a - b)) {
      const demand = routes.demand[route];
      const ends = packing?.[demand][route - routes.firstOf[demand]];
      routes.lift(route);
      if (ends) router.placeBetween(route, ...ends);
      else router.place(route, Infinity);
      router.shareLoops();
      if (cabling.isBroken) draft.rollBack();
      else draft.commit();
    }
    this.idleCables.complete(onlyGrade);
    router.shareLoops();
    if (cabling.isBroken) {
      draft.rollBack();
      draft.islandFaults = cabling.terminalCount;
    }
    draft.commit();
  }

  /** Tries one move near a terminal, or near a route that is left out. Says whether it was taken. */
  step(terminal: number): boolean {
    const { draft, random, ruin } = this;
    const { routes, legacy } = draft;
    const before = draft.score();
    const w = draft.work;
    const threshold = before + this.temperature * random.tolerance();
    const { missing } = routes;
    const leftOut = missing.size > 0 && random.fraction() < Math.min(0.5, (K.focus ?? 8) * missing.size / routes.count + (legacy ? 1 : 0)) ? missing.items[random.below(missing.size)] : -1;
    if (!draft.hasSpares()) ruin.trials.size = 0;
    else ruin.strike(leftOut < 0 ? terminal : this.terminalFor(leftOut));
    if (leftOut >= 0) routes.lift(leftOut);
    if (legacy && legacy.lostLinks > 0 && ruin.mayBuild && random.fraction() < 0.3) ruin.restore();
    const ok = this.recreate(threshold);
    STATS.tried[ruin.kind]++;
    STATS.work[ruin.kind] += draft.work - w;
    if (ok && Math.abs(draft.score() - before) > 1e-6) { STATS.taken[ruin.kind]++; STATS.gain[ruin.kind] += Math.abs(draft.score() - before); }
    return ok;
  }

  /** Places the lifted routes again, and keeps the outcome if its score is within `threshold`. */
  recreate(threshold: number): boolean {
    const { draft, router, ruin, pending } = this;
    const { routes, cabling, tariff, legacy } = draft;
    this.varyRules();
    this.sortLifted();
    draft.work += 60;
    // The routes that are left out and not lifted will stay so.
    let leftOut = routes.missingWeight;
    for (let at = 0; at < pending.size; at++) leftOut -= routes.weight[pending.items[at]];
    for (let at = 0; at < pending.size; at++) {
      const route = pending.items[at];
      const allowance = threshold - draft.sunkScore() - leftOut * tariff.missingRoute;
      if (allowance < -tariff.portPrice * (K.lenient ?? 0) || cabling.isBroken) return this.reject();
      const penalty = routes.weight[route] * tariff.missingRoute;
      if (!router.place(route, legacy ? Infinity : penalty)) leftOut += routes.weight[route];
    }
    while (ruin.trials.size > 0) draft.cutIfIdle(ruin.trials.pop());
    this.idleCables.complete(router.finder.onlyGrade);
    router.shareLoops();
    if (cabling.isBroken || draft.score() > threshold) return this.reject();
    draft.commit();
    return true;
  }

  private reject(): boolean {
    this.draft.rollBack();
    return false;
  }

  private terminalFor(route: number): number {
    const { problem, routes } = this.draft;
    const { sources, targets } = problem.demands[routes.demand[route]];
    return this.random.pick(this.random.fraction() < 0.5 ? sources : targets);
  }

  /** The cheapest path for each route is not always best for them all, so each move bends the choice its own way. */
  private varyRules(): void {
    const { random, draft, router } = this;
    const { finder } = router;
    finder.onlyGrade = random.fraction() < K.only ? random.below(draft.grades.cable + 1) : -1;
    finder.haste = 1 + K.haste * random.fraction();
    const { open } = draft.nodes;
    finder.waypoint = random.fraction() < 0.5 ? this.ruin.nearby : open.items[random.below(open.size)];
    finder.mayBuild = this.ruin.mayBuild;
    if (!draft.legacy) return;
    finder.mayJoinHubs = random.fraction() < 0.5;
    router.prefersHome = random.fraction() < 0.7;
  }

  /** Large routes tend to go first, while there is most room. */
  private sortLifted(): void {
    const { pending, order, random } = this;
    const { lifted, weight } = this.draft.routes;
    const noise = random.fraction() < 0.5 ? (K.noise ?? 0.5) : 100;
    pending.size = 0;
    for (let next = 0; next < lifted.size; next++) {
      const route = lifted.items[next];
      order[route] = weight[route] + noise * random.fraction();
      pending.push(route);
      let at = next;
      for (; at > 0 && order[pending.items[at - 1]] < order[route]; at--) pending.items[at] = pending.items[at - 1];
      pending.items[at] = route;
    }
    this.draft.work += (lifted.size * lifted.size) >> 3;
  }
}
