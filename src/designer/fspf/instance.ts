// A problem, indexed for the search. Nothing here changes while it runs.
import type { NodeModel } from "../../model/catalog";
import { groupBy, upTo } from "../../model/collections";
import { MAX_DOMAIN_ID } from "../../model/requirements";
import { DisjointSets } from "../../model/disjoint-sets";
import { type PortChoice, choosePorts, hasHardwareLimits } from "../hardware";
import {
  type Demand,
  type Fibre,
  type Placement,
  type Problem,
  type Terminal,
  type Traffic,
  isFresh,
} from "../problem";
import { addUp } from "../traffic";
import { type SitePlan, planGrowth } from "./growth";
import { isStorageIdle } from "./growth/expectation";
import { type InstalledUse, countInstalledUse } from "./installed-use";
import { type Preferences } from "./prices";
import {
  type Size,
  type Switch,
  fullSize,
  installedSwitches,
  priceWith,
  sizesOnSale,
  placeSwitch,
} from "./sizes";
import { type Surcharge, findSurcharges } from "./surcharges";
import { IDLE_STORAGE, LATER_MOVES } from "./growth/tuning";
import { DISRUPTION, PREFERENCES } from "./tuning";

export const NONE = -1;

/** A demand whose routes are numbered from `firstRoute`. */
export interface RoutedDemand extends Omit<Demand, "ties" | "atLeast"> {
  index: number;
  firstRoute: number;
  spansControllers: boolean;
  spansSourceControllers: boolean;
  spansCores: boolean;
}

/**
 * Routes of a cluster's hosts that must all end on the same target, and so can only move together.
 */
export interface Tie extends Traffic {
  routes: number[];
  /** Those that all of its routes may use. */
  targets: number[];
}

export class Instance {
  readonly onSale: Size[];
  readonly installed: Switch[];
  readonly installedUse: InstalledUse[];
  readonly demands: RoutedDemand[];
  // By route.
  readonly demandOf: RoutedDemand[] = [];
  readonly tieOf: (Tie | undefined)[];
  // By terminal.
  /** The demands that may use it. */
  readonly demandsAt: RoutedDemand[][];
  /** The gateway that it is behind, or NONE. */
  readonly viaOf: Int32Array;
  /** Terminals below this number are behind gateways, and have no cable. */
  readonly firstCabled: number;
  /** Terminals below this number are hosts' and gateways'. */
  readonly hostTerminals: number;
  /** By terminal: the array, gateway or cluster that it is part of, or NONE. */
  readonly groups: { of: number[]; count: number };
  // By site.
  readonly terminalsAt: number[][];
  /** Sites that fibres join, directly or not, have the same region. */
  readonly regionOf: number[];

  /** The fewest ISLs in a trunk that the search lays. An installed trunk may have fewer. */
  readonly minIsls: number;
  readonly maxSwitches: number;
  readonly isCoreEdge: boolean;
  /** The fewest cores at a site with ports. */
  readonly cores: number;
  readonly directAttach: boolean;
  /** About what one more port costs. The search's prices and temperatures are multiples of it. */
  readonly portPrice: number;
  /** Of any switch's ports, in MB/s. */
  readonly slowestSpeed: number;
  readonly fastestSpeed: number;
  /** The policy's `moveCost`, raised a little if need be, so that no cable is moved for nothing. */
  readonly moveCost: number | undefined;
  readonly preferences: Preferences;
  /** By site, where a redesign looks ahead. */
  readonly growth: SitePlan[] | undefined;
  readonly hasTies: boolean;
  readonly hasHardwareLimits: boolean;
  /** Whether any model limits the total traffic through it. */
  readonly limitsBandwidth: boolean;
  /** The counted work so far, in steps of roughly equal time. */
  work = 0;

  private readonly surcharge: Surcharge;
  /** By model and then by terminal, as far as they were asked for. */
  private readonly portChoices = new Map<NodeModel, PortChoice[]>();
  private readonly fibres: (Fibre | undefined)[] = [];

  constructor(
    readonly problem: Problem,
    { looksAhead = false } = {},
  ) {
    const { terminals, demands, policy, linkCost, sites } = problem;
    const sold = sizesOnSale(problem);
    // A switch's room to grow is all of its ports, whichever are licensed today.
    this.onSale = looksAhead ? sold.filter((size) => size === fullSize(sold, size.model)) : sold;
    this.installedUse = countInstalledUse(problem);
    this.installed = installedSwitches(problem, this.installedUse);
    this.minIsls = Math.max(1, Math.ceil(policy.minIsls), problem.installed.fewestNewIsls ?? 1);
    this.maxSwitches = Math.min(policy.maxSwitches ?? Infinity, MAX_DOMAIN_ID);
    this.isCoreEdge = policy.topology === "core-edge";
    this.cores = this.isCoreEdge ? (policy.cores ?? 1) : 1;
    this.directAttach = policy.directAttach && !this.isCoreEdge;

    this.hasHardwareLimits = hasHardwareLimits(problem);
    this.limitsBandwidth = [...this.onSale, ...this.installed].some(
      ({ model }) => model.bandwidth !== undefined,
    );
    this.viaOf = Int32Array.from(terminals, ({ via }) => via ?? NONE);
    this.firstCabled = this.viaOf.filter((gateway) => gateway !== NONE).length;
    this.hostTerminals = terminals.filter(({ isHost }) => isHost).length;
    this.demandsAt = terminals.map(() => []);
    this.demands = demands.map((demand, index) => this.number(demand, index));
    for (const { uplinks, behind } of problem.gateways)
      for (const uplink of uplinks)
        this.demandsAt[uplink] = behind.flatMap((port) => this.demandsAt[port]);
    this.tieOf = this.gatherTies();
    this.hasTies = this.tieOf.some((tie) => tie !== undefined);
    this.groups = groupTerminals(terminals);

    const bySite = groupBy(terminals.keys(), (terminal) => terminals[terminal].site);
    const regions = new DisjointSets<number>();
    for (const fibre of problem.fibres) {
      const [a, b] = fibre.between;
      this.fibres[a * sites + b] = this.fibres[b * sites + a] = fibre;
      regions.join([a, b]);
    }
    this.terminalsAt = upTo(sites).map((site) => bySite.get(site) ?? []);
    this.regionOf = upTo(sites).map((site) => regions.leaderOf(site));

    const sizes = [...sold, ...this.installed].filter(({ ports }) => ports > 0);
    const perPort = sizes
      .map((size) => priceWith(size, size.ports) / size.ports + linkCost)
      .filter((price) => price > 0);
    this.portPrice = perPort.length > 0 ? Math.min(...perPort) : 1;
    this.moveCost =
      policy.moveCost === undefined
        ? undefined
        : Math.max(policy.moveCost, this.portPrice / DISRUPTION.mostPerPort);
    this.fastestSpeed = Math.max(1, ...sizes.map(({ speed }) => speed));
    this.slowestSpeed = Math.min(this.fastestSpeed, ...sizes.map(({ speed }) => speed));
    this.preferences = choosePreferences(problem, this.fastestSpeed);
    this.growth = looksAhead ? planGrowth(this) : undefined;
    this.surcharge = findSurcharges(problem, this.installedUse, this.portPrice, this.growth);
  }

  /** What a redesign that looks ahead pays to spare one cable from being moved later. */
  get laterMovePrice(): number {
    return LATER_MOVES.price * this.portPrice;
  }

  /** A switch that may be bought. */
  place(size: Size, { site, isCore }: Placement): Switch {
    const placement = { site, isCore: isCore && this.isCoreEdge };
    return placeSwitch(size, placement, this.surcharge(size, placement));
  }

  fibreBetween(site: number, other: number): Fibre | undefined {
    return this.fibres[site * this.problem.sites + other];
  }

  /** The MB/s of one ISL. */
  islSpeed(a: Switch, b: Switch): number {
    if (a.site === b.site) return Math.min(a.speed, b.speed);
    return Math.min(
      a.portSpeed,
      b.portSpeed,
      this.fibreBetween(a.site, b.site)?.capacity ?? Infinity,
    );
  }

  islCost(a: Switch, b: Switch): number {
    return this.fibreBetween(a.site, b.site)?.cost ?? this.problem.linkCost;
  }

  /** Whether the terminal may plug into the switch. */
  accepts({ site, isCore, model }: Switch, terminal: number): boolean {
    const needsCore = this.isCoreEdge && terminal >= this.hostTerminals;
    const isInReach = site === this.problem.terminals[terminal].site && (isCore || !needsCore);
    return isInReach && this.portChoice(model, terminal) !== "none";
  }

  /** Which of a model's ports can take a new cable from the terminal. */
  portChoice(model: NodeModel, terminal: number): PortChoice {
    if (!this.hasHardwareLimits) return "any";
    let choices = this.portChoices.get(model);
    if (!choices) {
      choices = this.problem.terminals.map(({ speed }) => choosePorts(model, speed));
      this.portChoices.set(model, choices);
    }
    return choices[terminal];
  }

  /** Whether the terminal must be cabled, even with no route. */
  needsCable(terminal: number): boolean {
    const { policy, terminals } = this.problem;
    return (
      terminal >= this.firstCabled &&
      (policy.cableAll || terminals[terminal].uplinkOf !== undefined)
    );
  }

  /** The bundle of uplinks that the terminal is in, if any. */
  bundleWith(terminal: number): number[] | undefined {
    const { uplinkOf } = this.problem.terminals[terminal];
    const gateway = uplinkOf === undefined ? undefined : this.problem.gateways[uplinkOf];
    return gateway?.bundle ? gateway.uplinks : undefined;
  }

  /** The terminal whose cable a route from this one begins on. */
  entryTerminal(terminal: number): number {
    return terminal < this.firstCabled
      ? this.problem.gateways[this.viaOf[terminal]].uplinks[0]
      : terminal;
  }

  private number(
    { paths, write, read, load, periods, sources, targets }: Demand,
    index: number,
  ): RoutedDemand {
    const { terminals } = this.problem;
    const spans = (ends: number[]): boolean =>
      paths > 1 && ends.some((end) => terminals[end].controller !== terminals[ends[0]].controller);
    const demand: RoutedDemand = {
      paths,
      write,
      read,
      load,
      periods,
      sources,
      targets,
      identity: this.problem.demands[index].identity,
      index,
      firstRoute: this.demandOf.length,
      spansControllers: spans(targets),
      spansSourceControllers: sources[0] >= this.hostTerminals && spans(sources),
      spansCores: this.cores > 1 && paths > 1 && targets.length > 1,
    };
    for (let path = 0; path < paths; path++) this.demandOf.push(demand);
    for (const ends of [sources, targets])
      for (const terminal of ends) this.demandsAt[terminal].push(demand);
    return demand;
  }

  private gatherTies(): (Tie | undefined)[] {
    const { demandOf, problem } = this;
    const numberOf = (route: number): number | undefined =>
      problem.demands[demandOf[route].index].ties?.[route - demandOf[route].firstRoute];
    const tieOf = demandOf.map((): Tie | undefined => undefined);
    for (const [number, routes] of groupBy(demandOf.keys(), numberOf)) {
      if (number === undefined) continue;
      const [first, ...others] = new Set(routes.map((route) => demandOf[route].targets));
      const targets = first.filter((target) => others.every((list) => list.includes(target)));
      const demands = routes.map((route) => demandOf[route]);
      const { write, read, load, periods } = addUp(demands, problem.periods);
      const tie = { routes, targets, write, read, load, periods };
      for (const route of routes) tieOf[route] = tie;
    }
    return tieOf;
  }
}

function choosePreferences(problem: Problem, fastestSpeed: number): Preferences {
  if (!isFresh(problem)) return PREFERENCES.redesign;
  return isStorageIdle(problem, fastestSpeed)
    ? { ...PREFERENCES.fresh, storageSpread: IDLE_STORAGE.spread }
    : PREFERENCES.fresh;
}

function groupTerminals(terminals: readonly Terminal[]): Instance["groups"] {
  const numbers = new Map<string, number>();
  const of = terminals.map(({ isHost, endpoint, cluster, uplinkOf }) => {
    if (isHost && cluster === undefined && uplinkOf === undefined) return NONE;
    const key = cluster === undefined ? `endpoint ${endpoint}` : `cluster ${cluster}`;
    return numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
  });
  return { of, count: numbers.size };
}
