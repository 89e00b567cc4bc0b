// A redesign anneals the installed fabric until it breaks no rule. Penalties start low and grow, so
// the remedies come in order of price: free ports, licences, ISLs, a switch, and only then a
// disruption.
//
// It goes in stages, and stops at the first that settles the matter:
//  1. Plug in what is new, and look for routes that fit the cables as they are.
//  2. Design any site that has no switch yet, as a fresh design would.
//  3. Anneal several times from that start. Most attempts price disruptions low at first, since the
//     fewest disruptions often lie beyond a few more, and then settle at the true price.
//  4. If nothing is feasible, build a new fabric beside the old, and move back what can be.
import type { SearchOptions } from "../problem";
import { Random } from "../random";
import { type Schedule, anneal, initialPrices } from "./anneal";
import { FreshSearch } from "./fresh";
import { bareSites } from "./fresh/skeleton";
import { Incumbent } from "./incumbent";
import { Instance } from "./instance";
import type { Layout } from "./layout";
import { reconsiderPurchases } from "./reconsider";
import { placeSwitch } from "./sizes";
import type { Snapshot, Trunk } from "./snapshot";
import { countNewSwitches, withEmptySlots } from "./start";
import { LOOKING_AHEAD } from "./growth/tuning";
import { DISRUPTION, LEAST_FAULT, REDESIGN, REROUTING } from "./tuning";
import {
  type WarmStart,
  disruptionPrice,
  isSettled,
  startFromPacking,
  prohibitivePrice,
  startFromInstalled,
} from "./warm-start";

/** Where the attempts begin. */
interface Start {
  snapshot: Snapshot;
  /** About how many ports it lacks, which sets the work of each attempt. */
  portsNeeded: number;
  /** The same fabric with no port overloaded, where `snapshot` overloads some. */
  packed?: { snapshot: Snapshot; losesPairs: boolean };
}

export class Redesign {
  private readonly best = new Incumbent();
  private readonly random = new Random(1);
  /** The prices of a disruption, in ports: one that no purchase reaches, and the policy's. */
  private readonly prohibitive: number;
  private readonly price: number;
  private readonly warmStart: WarmStart;

  constructor(
    private readonly instance: Instance,
    private readonly options: SearchOptions,
    private readonly mostNewSwitches: number = Infinity,
  ) {
    this.prohibitive = prohibitivePrice(instance);
    this.price = disruptionPrice(instance);
    this.warmStart = startFromInstalled(instance, options.packing);
  }

  run(): Incumbent {
    const { warmStart, options, best } = this;
    best.offer(warmStart.layout);
    if (!options.isTrial) this.reroute();
    if (this.isFeasible() && isSettled(warmStart)) return best;

    const start = this.chooseStart();
    for (let attempt = 0; attempt < this.countAttempts(start); attempt++) {
      this.attempt(start, attempt);
      options.onProgress?.(Math.min(1, (attempt + 1) / this.countAttempts(start)));
    }
    if (!options.isTrial) this.conclude(start);
    return best;
  }

  private isFeasible(): boolean {
    return this.best.snapshot !== undefined;
  }

  /** Whether the best way that is known buys no switch, and disrupts only what it must. */
  isBestSmall(): boolean {
    const { snapshot, disruptions } = this.best;
    return (
      snapshot !== undefined &&
      disruptions <= this.warmStart.unavoidable &&
      countNewSwitches(this.instance, snapshot) === 0
    );
  }

  /** A well-filled fabric that is adopted without its routes is hard to route as it stands. */
  private reroute(): void {
    const { layout, newRoutes } = this.warmStart;
    const isDone = (): boolean => this.isFeasible();
    for (let attempt = 1; attempt <= REROUTING.attempts; attempt++) {
      if (isDone() || layout.faults().ports > 0) return;
      const schedule = scheduleFor(this.prohibitive, attempt * REROUTING.work(newRoutes));
      this.anneal(layout, { ...schedule, ...REROUTING.schedule, scope: "routes", isDone });
    }
  }

  private chooseStart(): Start {
    const { layout, newTerminals, unavoidable } = this.warmStart;
    const { instance, options } = this;
    const snapshot = layout.snapshot();
    const portsNeeded = newTerminals + layout.shortfall();
    // Annealing adds a switch at a time, which is no way to build a whole site.
    if (bareSites(instance, snapshot).length > 0) {
      const search = new FreshSearch(instance, options, snapshot);
      search.run();
      const built = withEmptySlots(instance, search.snapshot, 0);
      this.best.offer(built);
      return {
        snapshot: search.snapshot,
        portsNeeded: built.shortfall() + built.disruptions.count,
      };
    }
    if (!overloadsPorts(layout)) return { snapshot, portsNeeded };
    // Annealing is poor at packing an array's ports that are nearly full, so it is not left to.
    const packed = startFromPacking(instance, options.packing);
    if (overloadsPorts(packed)) return { snapshot, portsNeeded };
    const losesPairs = packed.disruptions.count > unavoidable;
    return { snapshot, portsNeeded, packed: { snapshot: packed.snapshot(), losesPairs } };
  }

  /** An easy change gets one attempt. One that buys anything large, or disrupts, gets more. */
  private countAttempts({ packed }: Start): number {
    const { best, instance, options } = this;
    const { layout } = this.warmStart;
    if (options.isTrial) return 1;
    if (!this.isFeasible()) return REDESIGN.triesWhileInfeasible;
    const pluggedIn = layout.cost() + layout.laterCost();
    const isHard = !this.isBestSmall() || best.cost > pluggedIn + instance.portPrice;
    return isHard && packed
      ? REDESIGN.packedTries(options.effort)
      : REDESIGN.tries(isHard, options.effort);
  }

  private attempt(start: Start, attempt: number): void {
    const { instance, best } = this;
    const { packed, portsNeeded } = start;
    // One attempt is free of the packing, in case it gave up a zoned pair that could have stayed.
    const isFree = attempt === REDESIGN.unpackedAttempt && packed?.losesPairs && this.isFeasible();
    const keepsPortsPacked = packed !== undefined && !isFree;
    const resumed = instance.growth && LOOKING_AHEAD.resumesBest(attempt) && !isFree;
    const snapshot = (resumed && best.snapshot) || (keepsPortsPacked ? packed : start).snapshot;
    const places = REDESIGN.places(Math.min(portsNeeded, snapshot.seats.length));
    const layout = this.withSlots(snapshot, places);

    const work = this.workFor(start);
    const longer = this.isFeasible() ? work : work * (1 + attempt * REDESIGN.workGrowth);
    const schedule = this.scheduleAttempt(attempt, longer);
    this.anneal(layout, { ...schedule, keepsPortsPacked });
    const isLenient = schedule.prices.disruption < this.prohibitive;
    if (isLenient || (keepsPortsPacked && !this.isFeasible()))
      this.settle(layout, REDESIGN.settlingWork * work, keepsPortsPacked);
  }

  private withSlots(snapshot: Snapshot, wanted: number): Layout {
    const allowed = this.mostNewSwitches - countNewSwitches(this.instance, snapshot);
    return withEmptySlots(this.instance, snapshot, Math.max(0, Math.min(wanted, allowed)));
  }

  private scheduleAttempt(attempt: number, work: number): Schedule {
    if (this.instance.growth) {
      const { temperatures, disruption, money } = LOOKING_AHEAD;
      const schedule = scheduleFor(disruption, work);
      return { ...schedule, ...temperatures, prices: { ...schedule.prices, money } };
    }
    const lenient = Math.min(DISRUPTION.lenient, this.price);
    return scheduleFor(attempt % 2 === 1 ? lenient : this.prohibitive, work);
  }

  private workFor({ portsNeeded }: Start): number {
    return REDESIGN.work(portsNeeded, this.options.effort);
  }

  private conclude(start: Start): void {
    const { instance } = this;
    const { snapshot } = this.best;
    const work = this.workFor(start);
    const keepsPortsPacked = start.packed !== undefined;
    if (!snapshot) {
      const rebuilt = besideInstalled(instance, this.options);
      if (rebuilt) this.settle(withEmptySlots(instance, rebuilt, 1), work, keepsPortsPacked);
    } else if (countNewSwitches(instance, snapshot) > 0) {
      // An attempt may become feasible only as it ends, with whatever switch it happened to draw.
      const layout = this.withSlots(snapshot, 1);
      this.settle(layout, REDESIGN.settlingWork * work, keepsPortsPacked);
    }
  }

  /** Anneals at the true price of a disruption, with faults dearer than that from the start. */
  private settle(layout: Layout, work: number, keepsPortsPacked: boolean): void {
    const leastPenalty = REDESIGN.settlingPenalty * Math.max(1, this.price);
    const schedule = { ...scheduleFor(this.price, work), leastPenalty, keepsPortsPacked };
    this.anneal(layout, schedule);
    reconsiderPurchases(layout, initialPrices(this.instance, schedule), () =>
      this.best.offer(layout),
    );
  }

  private anneal(layout: Layout, schedule: Schedule): void {
    anneal(layout, schedule, this.random, () => this.best.offer(layout));
  }
}

function overloadsPorts(layout: Layout): boolean {
  return layout.faults().terminals > LEAST_FAULT / 2;
}

/**
 * The last resort: a fresh fabric, with the installed switches left empty. Annealing then moves
 * back what it can.
 */
function besideInstalled(
  { problem, installed }: Instance,
  options: SearchOptions,
): Snapshot | undefined {
  const emptied = {
    ...problem,
    installed: { ...problem.installed, nodes: [], links: [], routes: [] },
  };
  const { snapshot } = new FreshSearch(new Instance(emptied), options).run();
  if (!snapshot) return undefined;
  const shift = (seat: number): number => (seat < 0 ? seat : installed.length + seat);
  const trunks = snapshot.trunks.map(([a, b, cables]): Trunk => [shift(a), shift(b), cables]);
  // Every edge would need ISLs to an empty core.
  const idle = installed.map((size) => placeSwitch(size, { site: size.site, isCore: false }, 0));
  return {
    ...snapshot,
    sizes: [...idle, ...snapshot.sizes],
    trunks,
    seats: snapshot.seats.map(shift),
  };
}

function scheduleFor(disruption: number, work: number): Schedule {
  const prices = { ...REDESIGN.prices, disruption };
  return {
    ...REDESIGN.temperatures,
    work,
    leastPenalty: 1,
    mostPenalty: REDESIGN.mostPenalty(disruption),
    scope: "switches",
    prices,
  };
}
