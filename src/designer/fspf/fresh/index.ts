// A fresh design for each site that has nothing installed. Most of the cost is in which switches
// are bought, and annealing cannot trade many switches at once. So this search chooses sets of
// switches, called mixes, and uses annealing only to fit the traffic into them:
//  1. It draws the customary core-edge design, which is the cost to beat.
//  2. A site at a time, it tries the most promising mixes that cost less. A trial seats the
//     terminals by a quick partition, and anneals the result if it nearly fits.
//  3. If no mix has helped, it lets annealing buy switches one by one.
//  4. With the work that is left, it swaps a few switches of the best fabric for cheaper ones.
//
// It stops early on reaching the lower bound, or once its savings have become too small to matter.
import { sumBy, upTo } from "../../../model/collections";
import type { SearchOptions } from "../../problem";
import { Random } from "../../random";
import { Incumbent } from "../incumbent";
import type { Instance } from "../instance";
import { Layout } from "../layout";
import { type Snapshot, UNPLUGGED } from "../snapshot";
import { FRESH } from "../tuning";
import { disruptionPrice } from "../warm-start";
import { Budget } from "./budget";
import { CoreEdgeMixes } from "./core-edge-mixes";
import { drawCustomary } from "./customary";
import { firstEnds } from "./first-ends";
import { MixFamilies, type MixSource } from "./mix-families";
import { MixTable } from "./mixes";
import { costAt, needsAt, withPlan } from "./site-plan";
import { buildSkeleton } from "./skeleton";
import { Trials } from "./trials";

export class FreshSearch {
  readonly best = new Incumbent();
  private readonly random = new Random(1);
  private readonly skeletons: Snapshot[];
  /** The sites to design. */
  private readonly sites: number[];
  private readonly tables: MixTable[];
  private readonly sources = new Map<number, MixSource>();
  private readonly budget: Budget;
  private readonly trials: Trials;
  private polishes = 0;

  /** `installed` is what stands at the other sites, with every route's ends. */
  constructor(
    private readonly instance: Instance,
    options: SearchOptions,
    installed?: Snapshot,
  ) {
    const { terminals, models, fibres } = instance.problem;
    const ofEachModel = models.map((model) =>
      instance.onSale.filter((size) => size.model === model),
    );
    this.tables = [instance.onSale, ...ofEachModel]
      .filter(({ length }) => length > 0)
      .map((sizes) => new MixTable(sizes));
    const seats = new Int32Array(terminals.length).fill(UNPLUGGED);
    const base = installed ?? {
      sizes: [],
      trunks: [],
      seats,
      ...firstEnds(instance, options.packing),
    };
    this.skeletons = (fibres.length >= 3 ? [false, true] : [false]).map((every) =>
      buildSkeleton(instance, base, every),
    );
    this.sites = this.sitesIn(this.skeletons[0]);

    const sites = installed ? this.sites : upTo(instance.problem.sites);
    const size = sumBy(sites, (site) => instance.terminalsAt[site].length);
    const canDisrupt = installed !== undefined || instance.problem.installed.pairs.length > 0;
    this.budget = new Budget(instance, this.best, options, size, this.sites.length);
    this.trials = new Trials(instance, this.best, this.budget, this.random, {
      disruption: canDisrupt ? disruptionPrice(instance) : 0,
      mendable: FRESH.mendable(size),
      onProgress: options.onProgress,
    });
  }

  /** The best layout that is feasible, or else the closest. */
  get snapshot(): Snapshot {
    return this.best.snapshot ?? this.trials.closest?.snapshot ?? this.skeletons[0];
  }

  /** The customary design alone. */
  drawCustomary(): Incumbent {
    for (const skeleton of this.skeletons) {
      const sites = this.sitesIn(skeleton);
      if (sites.length === 0) this.trials.offer(new Layout(this.instance, skeleton));
      else drawCustomary(this.instance, skeleton, sites, (layout) => this.trials.offer(layout));
    }
    return this.best;
  }

  run(): Incumbent {
    const { best, budget, random, sites } = this;
    const customary = this.drawCustomary().snapshot;
    budget.start();
    // A trial at one site cannot be judged while another site has faults, so those are mended
    // first.
    if (!customary && this.instance.problem.sites > 1) this.buyFrom(this.snapshot);
    const needsMoreTrials = (): boolean =>
      budget.progress() < FRESH.mixesOnly ||
      budget.turn < FRESH.leastTrials(best.snapshot !== undefined, budget.hasGained());
    while (!budget.isDone() && needsMoreTrials() && this.tryMix()) this.polishNearGoal();

    const { closest } = this.trials;
    if (customary && !budget.hasGained() && closest && closest.cost < best.cost)
      this.buyFrom(closest.snapshot);
    for (let tries = 0; tries < (best.snapshot ? 1 : FRESH.buyingTries); tries++)
      if (best.snapshot === customary) this.buyFrom(this.snapshot);

    while (best.snapshot && sites.length > 0 && !budget.isDone() && budget.progress() < 1)
      if (random.chance() || !this.tryMix())
        this.trials.tryDownsizing(best.snapshot, random.pick(sites), this.tables);
    return best;
  }

  private sitesIn({ sizes }: Snapshot): number[] {
    return [...new Set(sizes.slice(this.instance.installed.length).map(({ site }) => site))];
  }

  private buyFrom(snapshot: Snapshot): void {
    if (!this.budget.isDone()) this.trials.buyOneByOne(snapshot, Math.max(1, this.sites.length));
  }

  private tryMix(): boolean {
    const first = this.budget.turn++ % this.sites.length;
    const sites = [...this.sites.slice(first), ...this.sites.slice(0, first)];
    const margins = this.random.chance(FRESH.anySaving)
      ? [0]
      : [FRESH.margin * this.instance.portPrice, 0];
    if (sites.length > 1 && this.best.snapshot) margins.unshift(FRESH.largeSaving * this.best.cost);
    return margins.some((margin) => sites.some((site) => this.tryMixAt(site, margin)));
  }

  private tryMixAt(site: number, margin: number): boolean {
    const { instance, best } = this;
    const base = instance.problem.sites > 1 ? this.snapshot : this.skeletons[0];
    if (!base.sizes.some((size) => size.site === site)) return false;
    const needs = needsAt(instance, base, site);
    const source =
      this.sources.get(site) ??
      (instance.isCoreEdge
        ? new CoreEdgeMixes(instance, base, needs)
        : new MixFamilies(
            instance,
            this.tables,
            needs,
            this.random,
            this.budget.allowsFewTrials(),
          ));
    this.sources.set(site, source);
    const elsewhere = best.snapshot ? best.cost - costAt(instance, best.snapshot, site) : 0;
    return source.tryNext(
      base,
      needs,
      (price) => !best.costsAtMost(elsewhere + price + margin),
      (plan, isFirst) => this.trials.tryPlan(withPlan(instance, base, site, plan), site, isFirst),
    );
  }

  /**
   * Once the best cost is within a port or two of the goal, no other mix can do better. What
   * remains is usually one ISL that annealing can drop.
   */
  private polishNearGoal(): void {
    const { best, budget, instance } = this;
    if (!best.costsAtMost(budget.goal + FRESH.margin * instance.portPrice)) return;
    for (; this.polishes < FRESH.mostPolishes && best.snapshot && !budget.isDone(); this.polishes++)
      this.trials.polish(best.snapshot);
  }
}
