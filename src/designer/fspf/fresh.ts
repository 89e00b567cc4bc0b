// A fresh design: try promising mixes of switches, then keep swapping a few switches of the best for cheaper ones.
import { sumOf, upTo } from "../../model/collections";
import { designCoreEdge } from "../core-edge";
import type { SearchOptions } from "../problem";
import { Random } from "../random";
import { Best, type Schedule, anneal, pricesOf } from "./anneal";
import { Editor, NOWHERE } from "./editor";
import { Layout } from "./layout";
import { type Mix, MixTable } from "./mixes";
import { partition } from "./partition";
import { Router } from "./router";
import { type Site, type Sketch, UNPLUGGED } from "./site";
import { type Size, fullSize, priceOf } from "./sizes";
import { onOneSwitch, routeAfresh, spreadOver, withPlaces } from "./start";
import { sketchOf } from "./topology";

const K = (name: string, value: number): number => Number(process.env[name] ?? value);
const log = (...a: unknown[]): void => void (process.env.LOG && console.error(...a));
const show = (sizes: Size[]): string => {
  const m = new Map<string, number>();
  for (const s of sizes) m.set(s.model.model[0] + s.ports, (m.get(s.model.model[0] + s.ports) ?? 0) + 1);
  return [...m].map(([k, v]) => `${v}x${k}`).join(" ");
};

const FITTING = {
  hot: K("HOT", 0.08),
  cold: K("COLD", 0.01),
  mild: K("MILD", 0.7),
  harsh: K("HARSH", 8),
  prices: { money: 1, disruption: 0, toll: K("TOLL", 0.4), scatter: 0, room: 0 },
  mayBuySwitches: false,
};
const MENDING = { ...FITTING, hot: 0.04, mild: 2, harsh: 1000, mayBuySwitches: true };

/** A family of mixes: some switches that are given, and the cheapest from a table to make up the rest. */
interface Style {
  given: Size[];
  table: MixTable;
  isJoined: boolean;
  /** Ports beyond the fewest conceivable, which trials have shown it to need. */
  extraPorts: number;
  mix?: Mix;
}

export class FreshSearch {
  private readonly best = new Best();
  private readonly random = new Random(K("SEED", 1));
  private readonly tables: MixTable[];
  private readonly single: Sketch;
  /** The terminals that must be cabled, and the price of their cables. */
  private readonly cabled: number;
  private readonly cablingPrice: number;
  private readonly budget: number;
  private readonly trialWork: number;

  constructor(
    private readonly site: Site,
    private readonly options: SearchOptions,
  ) {
    const { terminals, models, linkCost } = site.problem;
    const ofEachModel = models.map((model) => site.onSale.filter((size) => size.model === model));
    this.tables = [site.onSale, ...ofEachModel].filter((sizes) => sizes.length > 0).map((sizes) => new MixTable(sizes));
    this.single = onOneSwitch(site, options.packing, pricesOf(site, { ...FITTING, mild: 1000 }));
    const cabled = terminals.filter((_, terminal) => this.single.seats[terminal] !== UNPLUGGED);
    this.cabled = cabled.length;
    this.cablingPrice = sumOf(cabled, ({ cost }) => cost + linkCost);
    const scale = terminals.length;
    this.budget = options.effort * K("BUDGET", 1) * 1e6 * Math.min(scale * scale * 0.03, 30 + scale, 250 + scale / 4);
    const quickTrial = Math.min(this.budget / 8, scale * K("TRIAL", 25_000) * Math.sqrt(options.effort));
    this.trialWork = Math.max(quickTrial, 100_000);
  }

  run(): Best {
    const customary = this.customary();
    this.tryStyles(0.4 * this.budget);
    // A catalog with no switch leaves only direct cables.
    if (this.tables.length === 0) this.anneal(new Layout(this.site, this.single), MENDING, 4 * this.trialWork);
    if (customary && this.best.sketch === customary)
      this.anneal(withPlaces(this.site, customary, 2), { ...MENDING, hot: FITTING.hot }, this.trialWork);
    while (!this.isDone() && this.best.sketch && this.site.work < this.budget) {
      if (this.random.below(5) === 0) this.tryStyles(this.site.work + 1);
      else this.refit(this.best.sketch);
    }
    return this.best;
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
    log("core-edge", this.best.cost);
    return this.best.sketch;
  }

  private anneal(layout: Layout, schedule: Omit<Schedule, "work">, work: number): void {
    const isDone = (): boolean => {
      this.options.onProgress?.(Math.min(1, this.site.work / this.budget));
      return this.isDone();
    };
    anneal(layout, { ...schedule, work, isDone }, this.random, () => this.best.offer(layout));
  }

  /** Always tries the style that promises the least cost, until none promises a saving. */
  private tryStyles(until: number): void {
    const styles = this.styles().map((style) => ({ ...style, mix: this.mixFor(style) }));
    for (let trials = 0; !this.isDone() && (this.site.work < until || (!this.best.sketch && trials < 12)); trials++) {
      const hopeful = styles.filter(({ mix }) => mix && !this.best.costsAtMost(mix.price));
      const [style] = hopeful.sort((a, b) => (a.mix?.price ?? 0) - (b.mix?.price ?? 0));
      if (!style?.mix) return;
      const shortfall = this.trial(style, style.mix);
      const key = (each: Style): string => `${each.isJoined} ${each.mix?.price} ${each.mix?.sizes.length}`;
      for (const alike of styles.filter((each) => key(each) === key(style))) {
        alike.extraPorts += Math.max(2, Math.ceil(shortfall));
        alike.mix = this.mixFor(alike);
      }
    }
  }

  private styles(): Style[] {
    const { problem, onSale } = this.site;
    const givens = problem.models.flatMap((model) => {
      const size = fullSize(onSale, model);
      const counts = [1, 2, 3, 4, 6, 9, 14, 20, 30, 45].filter((count) => size && count * size.ports < this.cabled);
      return counts.map((count) => upTo(count).flatMap(() => size ?? []));
    });
    return (problem.policy.connected ? [true] : [false, true]).flatMap((isJoined) => [
      ...this.tables.map((table) => ({ given: [], table, isJoined, extraPorts: 0 })),
      ...givens.map((given) => ({ given, table: this.tables[0], isJoined, extraPorts: 0 })),
    ]);
  }

  /** The style's cheapest mix, priced as a whole fabric. */
  private mixFor({ given, table, isJoined, extraPorts }: Style): Mix | undefined {
    const { minIsls, maxSwitches, problem } = this.site;
    const islsPerSwitch = isJoined ? minIsls : 0;
    const ports = this.cabled + extraPorts - sumOf(given, (size) => size.ports);
    const mix = table.cheapest(
      problem.policy.connected ? maxSwitches - given.length : Infinity,
      (count) => ports + 2 * islsPerSwitch * (given.length + count - 1),
      islsPerSwitch * problem.linkCost,
    );
    if (!mix) return undefined;
    const sizes = [...given, ...mix.sizes];
    const cables = islsPerSwitch * (sizes.length - 1) + extraPorts / 2;
    const givenPrice = sumOf(given, (size) => priceOf(size, size.ports));
    return { sizes, price: mix.price + givenPrice + this.cablingPrice + cables * problem.linkCost };
  }

  /** Returns about how many more ports the mix needed. */
  private trial({ isJoined, extraPorts }: Style, { sizes, price }: Mix): number {
    const { site, random, trialWork } = this;
    const coreShare = 0.5 + 0.4 * random.fraction();
    const sketch = spreadOver(site, this.single, { sizes, isJoined, extraIsls: extraPorts >> 1, coreShare });
    // Seats in name order are the tidiest, and a light load needs no better.
    let layout = this.routed(sketch);
    if (layout.shortfall() > 0 && sizes.length > 1) {
      const seats = partition(site, sketch, K("PART", 0.4) * trialWork, K("HEAT", 0.6), random);
      layout = this.routed({ ...sketch, seats });
    }
    const s0 = layout.shortfall(),
      c0 = layout.backbone.carried;
    this.anneal(layout, FITTING, 0.6 * trialWork);
    const shortfall = layout.shortfall();
    const used = sumOf(layout.switches.used, (ports) => ports);
    const planned = this.cabled + extraPorts + (isJoined ? 2 * site.minIsls * (sizes.length - 1) : 0);
    log(
      "trial",
      show(sizes),
      isJoined,
      extraPorts,
      price,
      "start",
      s0.toFixed(1),
      c0.toFixed(1),
      "end",
      shortfall.toFixed(1),
      layout.backbone.carried.toFixed(1),
      JSON.stringify(layout.faults(), (k, v) => (typeof v === "number" ? +v.toFixed(1) : v)),
      used - planned,
      layout.cost(),
      "best",
      this.best.cost,
      (site.work / 1e6) | 0,
    );
    if (shortfall > 0 && !this.best.costsAtMost(layout.cost() + shortfall * site.portPrice))
      this.anneal(withPlaces(site, layout.sketch(), 2 + (sizes.length >> 2)), MENDING, 0.3 * trialWork);
    return used - planned + shortfall - layout.faults().ports;
  }

  private routed(sketch: Sketch): Layout {
    const layout = new Layout(this.site, sketch);
    this.best.offer(layout);
    routeAfresh(layout, pricesOf(this.site, { ...FITTING, mild: 2 }), [...sketch.sources.keys()]);
    this.best.offer(layout);
    return layout;
  }

  /** Replaces a few switches by cheaper ones, with a few ports less in all, and tries to make the fabric fit again. */
  private refit(sketch: Sketch): void {
    const { site, random } = this;
    const layout = withPlaces(site, sketch, 4);
    const swap = this.cheaperSwap(layout);
    if (swap) {
      const router = new Router(layout, pricesOf(site, FITTING));
      const editor = new Editor(layout, router, random);
      const { places, sizes } = swap;
      places.forEach((at, rank) =>
        rank < sizes.length ? layout.resize(at, sizes[rank]) : editor.merge(at, places[0]),
      );
      for (const size of sizes.slice(places.length)) {
        const at = editor.anyEmptyPlace();
        editor.open(at, size, site.problem.policy.connected || random.below(2) === 0 ? places[0] : NOWHERE);
        for (const crowded of places) editor.relieve(crowded, at);
      }
      for (const at of places) editor.relieve(at);
      router.dropAll();
      layout.keep();
    }
    const hot = FITTING.hot * (0.5 + random.fraction());
    this.anneal(layout, { ...FITTING, hot }, K("REFIT", 0.6) * this.trialWork);
    log(
      "refit",
      swap && show(swap.places.map((at) => sketch.sizes[at] ?? site.onSale[0])),
      "->",
      swap && show(swap.sizes),
      "short",
      layout.shortfall().toFixed(1),
      layout.backbone.carried.toFixed(1),
      layout.cost(),
      "best",
      this.best.cost,
      (site.work / 1e6) | 0,
    );
    if (layout.shortfall() > 0 && !this.best.costsAtMost(layout.cost()))
      this.anneal(layout, { ...MENDING, mayBuySwitches: false }, 0.1 * this.trialWork);
  }

  /** Of some random swaps that save money, the one that gives up the fewest ports. */
  private cheaperSwap(layout: Layout): { places: number[]; sizes: Size[] } | undefined {
    const { site, random } = this;
    const { switches } = layout;
    const all = upTo(layout.sizes.length).filter((at) => switches.exists(at));
    const spare = (at: number): number => switches.free(at);
    const perSwitch = site.problem.policy.connected ? 2 * site.minIsls : 0;
    const swaps = upTo(all.length > 0 ? K("SWAPS", 6) : 0).flatMap(() => {
      const chosen = new Set(upTo(1 + random.below(4)).map(() => random.pick(all)));
      const places = [...chosen].sort((a, b) => switches.used[b] - switches.used[a]);
      const table = random.below(2) === 0 ? this.tables[0] : random.pick(this.tables);
      const price = sumOf(places, (at) => priceOf(layout.sizes[at], switches.used[at]));
      const ports = sumOf(places, (at) => switches.used[at]);
      const elsewhere = sumOf(all, (at) => (chosen.has(at) ? 0 : spare(at)));
      const most = Math.min(
        places.length + 4,
        perSwitch > 0 ? site.maxSwitches - all.length + places.length : Infinity,
      );
      for (let fewer = 0; fewer < Math.min(ports, 24); fewer++) {
        const mix = table.cheapest(most, (count) => ports - fewer + perSwitch * (count - places.length), 0);
        if (!mix) return [];
        const slack = sumOf(mix.sizes, (size) => size.ports) - ports - perSwitch * (mix.sizes.length - places.length);
        // Ports that the new switches still have save nothing by being left out, unless an ISL goes.
        if (mix.price >= price || (fewer > 0 && slack > -fewer)) continue;
        const sizes = mix.sizes.sort((a, b) => b.ports - a.ports);
        return { places, sizes, strain: Math.max(0, fewer - elsewhere) + 4 * random.fraction() };
      }
      return [];
    });
    this.site.work += 2000;
    return swaps.sort((a, b) => a.strain - b.strain)[0];
  }
}
