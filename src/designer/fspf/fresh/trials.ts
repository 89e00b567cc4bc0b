// The ways in which a fresh search tries to fit the traffic into a set of switches. Each offers
// what it finds to the incumbent.
import { sumBy, upTo } from "../../../model/collections";
import type { SearchOptions } from "../../problem";
import type { Random } from "../../random";
import { type Schedule, anneal, initialPrices } from "../anneal";
import type { Incumbent } from "../incumbent";
import type { Instance } from "../instance";
import { Layout } from "../layout";
import type { Snapshot } from "../snapshot";
import { routeAfresh, withEmptySlots } from "../start";
import {
  DOWNSIZE,
  FITTING,
  FRESH,
  LEAST_FAULT,
  MENDING,
  NEAR_MISS,
  PARTITION,
  REFITTING,
  withDisruptionPrice,
} from "../tuning";
import type { Budget } from "./budget";
import { widenToFit } from "./customary";
import { downsize } from "./downsize";
import type { TrialResult } from "./mix-families";
import type { MixTable } from "./mixes";
import { partition } from "./partition";

type Stage = Omit<Schedule, "work">;

interface Terms extends Pick<SearchOptions, "onProgress"> {
  /** The price of a disruption, in ports. */
  disruption: number;
  /** A shortfall of ports that annealing has a chance to mend. */
  mendable: number;
}

export class Trials {
  /** The infeasible layout that would cost the least once it was mended, by a cautious guess. */
  closest: { snapshot: Snapshot; cost: number } | undefined;

  private readonly fitting: Stage;
  private readonly refitting: Stage;
  private readonly mending: Stage;
  private readonly mendable: number;
  private readonly onProgress: Terms["onProgress"];

  constructor(
    private readonly instance: Instance,
    private readonly best: Incumbent,
    private readonly budget: Budget,
    private readonly random: Random,
    { disruption, mendable, onProgress }: Terms,
  ) {
    this.fitting = withDisruptionPrice(FITTING, disruption);
    this.refitting = withDisruptionPrice(REFITTING, disruption);
    this.mending = withDisruptionPrice(MENDING, disruption);
    this.mendable = mendable;
    this.onProgress = onProgress;
  }

  offer(layout: Layout): void {
    this.best.offer(layout);
    const shortfall = layout.shortfall();
    const cost = layout.cost() + FRESH.faultPrice * shortfall * this.instance.portPrice;
    if (shortfall > 0 && cost < (this.closest?.cost ?? Infinity))
      this.closest = { snapshot: layout.snapshot(), cost };
  }

  /** Anneals the cables of a fabric that is feasible, which may drop an ISL. */
  polish(snapshot: Snapshot): void {
    const layout = new Layout(this.instance, snapshot);
    this.anneal(layout, this.fitting, FRESH.fittingWork * this.budget.trialWork);
  }

  /** For where no mix has worked, as with direct cables alone or very heavy traffic. */
  buyOneByOne(snapshot: Snapshot, sites: number): void {
    const layout = withEmptySlots(this.instance, snapshot, DOWNSIZE.mostAdded * sites);
    const { trialWork, work } = this.budget;
    this.anneal(layout, this.mending, sites * FRESH.buyingWork(trialWork, work));
  }

  /** Seats the terminals in a plan, and anneals the result if it nearly fits. */
  tryPlan(snapshot: Snapshot, site: number, isFirst: boolean): TrialResult {
    const { instance } = this;
    // Seats in name order are the tidiest, and a light load needs no better.
    let layout = this.routed(snapshot, site);
    if (layout.shortfall() > 0)
      layout = this.partitioned(snapshot, site, isFirst ? "first" : "again");
    this.offerWidened(layout);
    if (layout.shortfall() < this.mendable || (!isFirst && this.couldWin(layout)))
      this.anneal(layout, { ...this.fitting, site }, FRESH.fittingWork * this.budget.trialWork);
    else this.offer(layout);
    this.offerWidened(layout);
    this.pursueNearMiss(layout, site);
    const here = upTo(layout.sizes.length).filter((at) => layout.sizes[at].site === site);
    if (layout.shortfall() > 0 && this.couldWin(layout) && !isFirst) {
      const roomier = withEmptySlots(instance, layout.snapshot(), FRESH.places(here.length));
      this.anneal(roomier, { ...this.mending, site }, FRESH.mendingWork * this.budget.trialWork);
    }
    const ports = sumBy(here, (at) => layout.switches.used[at]) - layout.faults().ports;
    return { ports, shortfall: layout.shortfall() };
  }

  private couldWin(layout: Layout): boolean {
    return !this.best.costsAtMost(layout.cost() + layout.shortfall() * this.instance.portPrice);
  }

  /** Work spent on a layout that nearly fits gains more than the same work spent on a new one. */
  private pursueNearMiss(layout: Layout, site: number): void {
    const isNear = (): boolean =>
      layout.shortfall() > 0 && layout.shortfall() < NEAR_MISS.shortfall;
    let least = layout.shortfall();
    let setbacks = 0;
    while (setbacks < NEAR_MISS.setbacks && isNear() && this.couldWin(layout)) {
      this.anneal(layout, { ...this.refitting, site }, FRESH.fittingWork * this.budget.trialWork);
      if (layout.shortfall() < least - LEAST_FAULT) least = layout.shortfall();
      else setbacks++;
    }
  }

  /**
   * Offers the layout with every ISL that it lacks. Annealing is slow to buy an ISL between sites,
   * which is dear, though the mix may save far more than that.
   */
  private offerWidened(layout: Layout): void {
    if (layout.shortfall() === 0 || layout.shortfall() >= this.mendable) return;
    const copy = new Layout(this.instance, layout.snapshot());
    widenToFit(copy, initialPrices(this.instance, this.mending));
    this.best.offer(copy);
  }

  /** Swaps a few switches for cheaper ones, from `tables`. */
  tryDownsizing(snapshot: Snapshot, site: number, tables: MixTable[]): void {
    const { instance, random } = this;
    let layout = withEmptySlots(instance, snapshot, DOWNSIZE.mostAdded);
    if (!random.chance(DOWNSIZE.skipped))
      downsize(layout, site, tables, initialPrices(instance, this.fitting), random);
    if (random.chance())
      layout = this.partitioned(
        withEmptySlots(instance, layout.snapshot(), 0).snapshot(),
        site,
        "warm",
      );
    if (layout.shortfall() < DOWNSIZE.reach * this.mendable)
      this.anneal(layout, { ...this.fitting, site }, FRESH.fittingWork * this.budget.trialWork);
  }

  private partitioned(snapshot: Snapshot, site: number, kind: "first" | "again" | "warm"): Layout {
    const { firstTemperature, share } = PARTITION[kind];
    if (snapshot.sizes.filter((size) => size.site === site).length < 2)
      return this.routed(snapshot, site);
    const seats = partition(
      this.instance,
      snapshot,
      { site, work: share * this.budget.trialWork, firstTemperature },
      this.random,
    );
    return this.routed({ ...snapshot, seats }, site);
  }

  private routed(snapshot: Snapshot, site: number): Layout {
    const layout = new Layout(this.instance, snapshot);
    const { terminals } = this.instance.problem;
    const touchesSite = (route: number): boolean =>
      terminals[snapshot.sources[route]].site === site ||
      terminals[snapshot.targets[route]].site === site;
    this.best.offer(layout);
    routeAfresh(
      layout,
      initialPrices(this.instance, this.mending),
      upTo(snapshot.sources.length).filter(touchesSite),
    );
    this.best.offer(layout);
    return layout;
  }

  private anneal(layout: Layout, stage: Stage, work: number): void {
    const isDone = (): boolean => {
      this.onProgress?.(Math.min(1, this.budget.progress()));
      return this.budget.isDone();
    };
    anneal(layout, { ...stage, work, isDone }, this.random, () => this.best.offer(layout));
    this.offer(layout);
  }
}
