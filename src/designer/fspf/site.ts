// A problem, indexed for the search. Nothing here changes while it runs.
import { groupBy, upTo } from "../../model/collections";
import { MAX_DOMAIN_ID } from "../../model/requirements";
import { type Demand, type Link, type Problem, isFresh } from "../problem";
import { TASTES, type Taste } from "./prices";
import { type Size, installedSizes, priceOf, sizesOnSale } from "./sizes";

/** A terminal's seat is a switch's number, or this, or what `directTo` gives. */
export const UNPLUGGED = -1;

/** The seat of a terminal that is cabled straight to `partner`. Given such a seat, it returns the partner. */
export function directTo(partner: number): number {
  return -2 - partner;
}

export function isDirect(seat: number): boolean {
  return seat < UNPLUGGED;
}

/** All the ISLs between two switches. */
export type Trunk = [a: number, b: number, cables: number];

/** A whole fabric, at rest. FSPF chooses the paths, so a route is just its two ends. */
export interface Sketch {
  sizes: Size[];
  trunks: Trunk[];
  /** By terminal. */
  seats: Int32Array;
  /** By route. */
  sources: Int32Array;
  targets: Int32Array;
}

/** A demand whose routes are numbered from `firstRoute`. */
export interface RoutedDemand extends Demand {
  index: number;
  firstRoute: number;
  spansControllers: boolean;
}

export class Site {
  readonly onSale: Size[];
  readonly installed: Size[];
  /** By route. */
  readonly demandOf: RoutedDemand[] = [];
  /** By terminal: the demands that may use it. */
  readonly demandsAt: RoutedDemand[][];
  readonly demands: RoutedDemand[];
  /** Terminals below this number are hosts'. */
  readonly hostTerminals: number;
  readonly minIsls: number;
  readonly maxSwitches: number;
  /** About what one more port costs. The search's prices and temperatures are multiples of it. */
  readonly portPrice: number;
  /** Of any switch's ports, in MB/s. */
  readonly slowestSpeed: number;
  readonly fastestSpeed: number;
  /** The policy's, but never so low that cables move for nothing. */
  readonly moveCost: number | undefined;
  readonly taste: Taste;
  /** The counted work so far, in steps of roughly equal time. */
  work = 0;

  constructor(readonly problem: Problem) {
    const { terminals, demands, policy, linkCost } = problem;
    this.onSale = sizesOnSale(problem);
    this.installed = installedSizes(problem);
    this.demandsAt = terminals.map(() => []);
    this.demands = demands.map((demand, index) => this.number(demand, index));
    this.hostTerminals = terminals.filter(({ isHost }) => isHost).length;
    this.taste = TASTES[isFresh(problem) ? "fresh" : "redesign"];
    this.minIsls = Math.max(1, Math.ceil(policy.minIsls));
    this.maxSwitches = Math.min(policy.maxSwitches ?? Infinity, MAX_DOMAIN_ID);

    const sizes = [...this.onSale, ...this.installed].filter(({ ports }) => ports > 0);
    const perPort = sizes.map((size) => priceOf(size, size.ports) / size.ports + linkCost).filter((price) => price > 0);
    this.portPrice = perPort.length > 0 ? Math.min(...perPort) : 1;
    this.moveCost = policy.moveCost === undefined ? undefined : Math.max(policy.moveCost, this.portPrice / 10);
    this.fastestSpeed = Math.max(1, ...sizes.map(({ speed }) => speed));
    this.slowestSpeed = Math.min(this.fastestSpeed, ...sizes.map(({ speed }) => speed));
  }

  private number({ paths, load, sources, targets }: Demand, index: number): RoutedDemand {
    const controllers = new Set(targets.map((target) => this.problem.terminals[target].controller));
    const spansControllers = paths > 1 && controllers.size > 1;
    const demand = { paths, load, sources, targets, index, firstRoute: this.demandOf.length, spansControllers };
    this.demandOf.push(...upTo(paths).map(() => demand));
    for (const terminal of [...sources, ...targets]) this.demandsAt[terminal].push(demand);
    return demand;
  }
}

/** The seats and trunks that some links make. */
export function cablingOf(site: Site, links: readonly Link[]): Pick<Sketch, "seats" | "trunks"> {
  const base = site.problem.terminals.length;
  const seats = new Int32Array(base).fill(UNPLUGGED);
  const ordered = links.map((link): Link => [Math.min(...link), Math.max(...link)]);
  for (const [a, b] of ordered) {
    if (b < base) [seats[a], seats[b]] = [directTo(b), directTo(a)];
    else if (a < base) seats[a] = b - base;
  }
  const isls = ordered.filter(([a]) => a >= base);
  const trunks = [...groupBy(isls, String).values()].map((alike): Trunk => [
    alike[0][0] - base,
    alike[0][1] - base,
    alike.length,
  ]);
  return { seats, trunks };
}
