// A fresh design. It tries the most promising mixes of switches, and then also swaps switches of the best fabric so
// far for cheaper ones. Each try seats the terminals by the quick rough model, and anneals the result if it is close.
import { sumOf } from "../../model/collections";
import { designCoreEdge } from "../core-edge";
import type { SearchOptions } from "../problem";
import { Random } from "../random";
import { Best, type Schedule, anneal, pricesOf } from "./anneal";
import { MOST_ADDED, downsize } from "./downsize";
import { Layout } from "./layout";
import { MixTable } from "./mixes";
import { partition } from "./partition";
import { type Site, type Sketch, UNPLUGGED } from "./site";
import { fullSize } from "./sizes";
import { onOneSwitch, routeAfresh, spreadOver, withPlaces } from "./start";
import { type Candidate, Styles } from "./styles";
import { sketchOf } from "./topology";

/** Fits the traffic into given switches. */
const FITTING = {
  hot: 0.05,
  cold: 0.01,
  mild: 1,
  harsh: 10,
  scope: "cables" as const,
  prices: { money: 1, disruption: 0, toll: 0.4, strain: 0.02, scatter: 0, room: 0 },
};
/** Buys whatever it takes to mend the last faults. */
const MENDING = { ...FITTING, mild: 2, harsh: 1000, scope: "switches" as const };
/** The share of the budget that goes to mixes alone. */
const OPENING = 0.35;
/** How the rough model is run: its heat, and its share of a trial's work. A first look at a mix need not be thorough. */
const PARTITIONS = {
  first: { heat: 0.3, share: 0.25 },
  again: { heat: 0.3, share: 0.5 },
  warm: { heat: 0.15, share: 0.3 },
};
/** While nothing feasible is known, the search goes on past its budget for this many trials. */
const LEAST_TRIALS = 30;

export class FreshSearch {
  private readonly best = new Best();
  private readonly random = new Random(1);
  private readonly tables: MixTable[];
  private readonly single: Sketch;
  private readonly styles: Styles;
  private readonly budget: number;
  private readonly trialWork: number;
  /** A shortfall that annealing has a chance to mend. */
  private readonly withinReach: number;

  constructor(
    private readonly site: Site,
    private readonly options: SearchOptions,
  ) {
    const { terminals, models, linkCost } = site.problem;
    const ofEachModel = models.map((model) => site.onSale.filter((size) => size.model === model));
    this.tables = [site.onSale, ...ofEachModel].filter((sizes) => sizes.length > 0).map((sizes) => new MixTable(sizes));
    this.single = onOneSwitch(site, options.packing, pricesOf(site, { ...FITTING, mild: 1000 }));
    const cabled = terminals.filter((_, terminal) => this.single.seats[terminal] !== UNPLUGGED);
    const cablingPrice = sumOf(cabled, ({ cost }) => cost + linkCost);
    this.styles = new Styles(site, this.tables, cabled.length, cablingPrice);

    // The budget grows more slowly than the time that Pulumi takes to preview the result.
    const scale = terminals.length;
    this.budget = options.effort * 1e6 * Math.min(0.012 * scale * scale, 0.5 * scale, 105 + scale / 8);
    this.trialWork = Math.max(100_000, Math.min(this.budget / 8, scale * 20_000 * Math.sqrt(options.effort)));
    this.withinReach = 8 + scale / 50;
  }

  run(): Best {
    const { site, best, random } = this;
    const customary = this.customary();
    let trials = 0;
    const goesOn = (share: number): boolean =>
      !this.isDone() && (site.work < share * this.budget || trials === 0 || (!best.sketch && trials < LEAST_TRIALS));
    while (goesOn(OPENING) && this.tryMix()) trials++;
    // Where no mix has worked, as with direct cables alone or very heavy traffic, buy switches one by one.
    if (!this.isDone() && best.sketch === customary)
      this.anneal(withPlaces(site, customary ?? this.crowded(), MOST_ADDED), MENDING, 4 * this.trialWork);
    while (best.sketch && !this.isDone() && site.work < this.budget)
      if (random.below(2) === 0 || !this.tryMix()) this.tryDownsizing(best.sketch);
    return best;
  }

  private isDone(): boolean {
    return this.best.costsAtMost(this.options.lowerBound);
  }

  /** Starting from the vendors' design means never doing worse. */
  private customary(): Sketch | undefined {
    const { site } = this;
    const topology = designCoreEdge(site.problem, this.options.packing);
    if (!topology) return undefined;
    const sizes = topology.nodes.flatMap((model) => fullSize(site.onSale, model) ?? []);
    this.best.offer(new Layout(site, sketchOf(site, sizes, topology)));
    return this.best.sketch;
  }

  /** Everything on one real switch, however it overflows. */
  private crowded(): Sketch {
    const [largest] = this.site.onSale.toSorted((a, b) => b.speed - a.speed || b.ports - a.ports);
    return { ...this.single, sizes: this.single.sizes.map(() => largest) };
  }

  private tryMix(): boolean {
    const tryToSave = (margin: number): boolean =>
      this.styles.tryNext(
        (price) => !this.best.costsAtMost(price + margin),
        (candidate, isFirst) => this.trial(candidate, isFirst),
      );
    // Most tries aim past the price of a cable or two, which annealing saves by itself.
    return (this.random.below(3) > 0 && tryToSave(2 * this.site.portPrice)) || tryToSave(0);
  }

  /** Returns about how many more ports the mix needed. */
  private trial({ sizes, isJoined, extraPorts, ports }: Candidate, isFirst: boolean): number {
    const { site, random, best } = this;
    const coreShare = 0.5 + 0.4 * random.fraction();
    // Ports that go to no ISL stay free, for more storage ports or for annealing to use.
    const extraIsls = Math.floor((extraPorts / 2) * random.pick(site.problem.policy.cableAll ? [0.5, 1] : [0, 0.5, 1]));
    const sketch = spreadOver(site, this.single, { sizes, isJoined, extraIsls, coreShare });
    // Seats in name order are the tidiest, and a light load needs no better.
    let layout = this.routed(sketch);
    if (layout.shortfall() > 0 && sizes.length > 1) layout = this.partitioned(sketch, isFirst ? "first" : "again");
    const couldWin = (): boolean => !best.costsAtMost(layout.cost() + layout.shortfall() * site.portPrice);
    if (layout.shortfall() < this.withinReach || (!isFirst && couldWin()))
      this.anneal(layout, FITTING, this.trialWork / 2);
    const unplanned = sumOf(layout.switches.used, (used) => used) - ports - layout.faults().ports;
    if (layout.shortfall() > 0 && couldWin() && !isFirst)
      this.anneal(withPlaces(site, layout.sketch(), 2 + (sizes.length >> 2)), MENDING, this.trialWork / 4);
    return unplanned + layout.shortfall();
  }

  private tryDownsizing(sketch: Sketch): void {
    const { site, random } = this;
    let layout = withPlaces(site, sketch, MOST_ADDED);
    if (random.below(8) > 0) downsize(layout, this.tables, pricesOf(site, FITTING), random);
    if (random.below(2) === 0) layout = this.partitioned(withPlaces(site, layout.sketch(), 0).sketch(), "warm");
    if (layout.shortfall() < 1.5 * this.withinReach) this.anneal(layout, FITTING, this.trialWork / 2);
  }

  private partitioned(sketch: Sketch, kind: keyof typeof PARTITIONS): Layout {
    const { heat, share } = PARTITIONS[kind];
    if (sketch.sizes.length < 2) return this.routed(sketch);
    return this.routed({ ...sketch, seats: partition(this.site, sketch, share * this.trialWork, heat, this.random) });
  }

  private routed(sketch: Sketch): Layout {
    const layout = new Layout(this.site, sketch);
    this.best.offer(layout);
    routeAfresh(layout, pricesOf(this.site, { ...FITTING, mild: 2 }), [...sketch.sources.keys()]);
    this.best.offer(layout);
    return layout;
  }

  private anneal(layout: Layout, schedule: Omit<Schedule, "work">, work: number): void {
    const isDone = (): boolean => {
      this.options.onProgress?.(Math.min(1, this.site.work / this.budget));
      return this.isDone();
    };
    anneal(layout, { ...schedule, work, isDone }, this.random, () => this.best.offer(layout));
  }
}
