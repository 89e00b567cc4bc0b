// The installed fabric as a layout, with what is new plugged in wherever it does least harm.
import { groupBy, upTo } from "../../model/collections";
import type { Pair } from "../problem";
import { Random } from "../random";
import { routeEnds } from "../topology";
import { initialPrices } from "./anneal";
import { Editor } from "./editor";
import type { RoutedDemand, Instance } from "./instance";
import type { Layout } from "./layout";
import { scaled } from "./prices";
import { Router } from "./router";
import { priceWith } from "./sizes";
import { type Snapshot, UNPLUGGED, readCabling, isDirect } from "./snapshot";
import { routeAfresh, withEmptySlots } from "./start";
import { LATER_MOVES } from "./growth/tuning";
import { DISRUPTION, PENALTY, PLUG_IN } from "./tuning";

export interface WarmStart {
  layout: Layout;
  /** The routes and the terminals' cables that were not installed. */
  newRoutes: number;
  newTerminals: number;
  /** The prices and the disruptions before those were added. */
  bare: { cost: number; laterCost: number; cheapestPort: number };
  unavoidable: number;
}

/**
 * The installed cables, with every route between the ports that the packing chose. No port is then
 * overloaded, though a few zoned pairs may be lost.
 */
export function startFromPacking(instance: Instance, packing: Pair[][]): Layout {
  const pairs = packing.flat();
  const sources = Int32Array.from(pairs, ([source]) => source);
  const targets = Int32Array.from(pairs, ([, target]) => target);
  const layout = withEmptySlots(
    instance,
    { ...asInstalled(instance, packing).snapshot, sources, targets },
    0,
  );
  plugIn(layout, [], { keepsEnds: true });
  return layout;
}

export function startFromInstalled(instance: Instance, packing: Pair[][]): WarmStart {
  const { snapshot, newRoutes } = asInstalled(instance, packing);
  const layout = withEmptySlots(instance, snapshot, 0);
  const bare = {
    cost: layout.cost(),
    laterCost: layout.laterCost(),
    cheapestPort: findCheapestPort(layout),
  };
  const unavoidable = layout.disruptions.count;
  return {
    layout,
    newRoutes: newRoutes.length,
    newTerminals: plugIn(layout, newRoutes),
    bare,
    unavoidable,
  };
}

/** Whether no search could do better. With one new terminal at most, every seat has been tried. */
export function isSettled(start: WarmStart): boolean {
  const { layout, newTerminals, bare, unavoidable } = start;
  const { portPrice, laterMovePrice } = layout.instance;
  const allowance = Math.max(PLUG_IN.smallPurchase * portPrice, bare.cheapestPort + portPrice);
  return (
    newTerminals <= 1 &&
    layout.disruptions.count <= unavoidable &&
    layout.shortfall() === 0 &&
    layout.cost() <= bare.cost + allowance * newTerminals &&
    layout.laterCost() <= bare.laterCost + LATER_MOVES.negligible * laterMovePrice
  );
}

/** The least that one more port could cost, on an installed switch or on a new one. */
function findCheapestPort({ instance, sizes, switches }: Layout): number {
  const onInstalled = upTo(sizes.length)
    .filter((at) => switches.free(at) > 0)
    .map((at) => {
      const used = switches.used[at];
      return priceWith(sizes[at], used + 1) - priceWith(sizes[at], used);
    });
  return Math.min(...onInstalled, ...instance.onSale.map((size) => priceWith(size, 1)));
}

/** In ports. */
export function prohibitivePrice(instance: Instance): number {
  const switches = upTo(instance.problem.sites).flatMap((site) =>
    instance.onSale.map((size) => instance.place(size, { site, isCore: true })),
  );
  const dearest = Math.max(
    0,
    ...switches.map((size) => priceWith(size, size.ports) + size.surcharge),
  );
  return DISRUPTION.prohibitive(dearest / instance.portPrice);
}

/** In ports. */
export function disruptionPrice(instance: Instance): number {
  return instance.moveCost === undefined
    ? prohibitivePrice(instance)
    : instance.moveCost / instance.portPrice;
}

/**
 * What is installed, within the policy on trunks and direct cables, and with every demand's routes.
 */
function asInstalled(
  instance: Instance,
  packing: Pair[][],
): { snapshot: Snapshot; newRoutes: number[] } {
  const { installed, policy } = instance.problem;
  const { seats, trunks } = readCabling(instance, installed.links);
  const hints = groupBy(installed.routes, ({ demand }) => demand);
  const zoned = groupBy(installed.pairs.keys(), (pair) => installed.pairs[pair][0]);
  const newRoutes: number[] = [];
  const ends = instance.demands.flatMap((demand) => {
    const routed = (hints.get(demand.index) ?? []).map((route) =>
      routeEnds(installed.links, route),
    );
    const allowed = demand.sources
      .flatMap((source) => zoned.get(source) ?? [])
      .filter((pair) => (installed.pairIdentities?.[pair] ?? 0) === (demand.identity ?? 0))
      .map((pair) => installed.pairs[pair]);
    const known = allowed.filter(([, target]) => demand.targets.includes(target));
    const packed = packing[demand.index];
    // The packing keeps zoned pairs where they fit the ports, and alone knows of clusters and of
    // devices that initiate.
    const isPackingBest =
      instance.tieOf[demand.firstRoute] ||
      demand.spansSourceControllers ||
      packed.every((pair) => holds(known, pair));
    const chosen = isPackingBest
      ? packed
      : chooseEnds(instance, demand, [...routed, ...known, ...packed]);
    for (const [path, pair] of chosen.entries())
      if (!holds(routed, pair)) newRoutes.push(demand.firstRoute + path);
    return chosen;
  });
  const snapshot: Snapshot = {
    sizes: instance.installed,
    trunks: trunks.map(([a, b, cables]) => [a, b, Math.max(cables, Math.ceil(policy.minIsls))]),
    seats: seats.map((seat) => (isDirect(seat) && !instance.directAttach ? UNPLUGGED : seat)),
    sources: Int32Array.from(ends, ([source]) => source),
    targets: Int32Array.from(ends, ([, target]) => target),
  };
  return { snapshot, newRoutes };
}

function holds(pairs: Pair[], [source, target]: Pair): boolean {
  return pairs.some((pair) => pair[0] === source && pair[1] === target);
}

/** The earliest candidates that make a legal set of routes. */
function chooseEnds(
  { problem }: Instance,
  { paths, spansControllers }: RoutedDemand,
  candidates: Pair[],
): Pair[] {
  const distinct = [...groupBy(candidates, String).values()].map(([first]) => first);
  const controllerOf = ([, target]: Pair): number => problem.terminals[target].controller;
  const second = distinct.findIndex((pair) => controllerOf(pair) !== controllerOf(distinct[0]));
  return spansControllers && second >= paths
    ? [...distinct.slice(0, paths - 1), distinct[second]]
    : distinct.slice(0, paths);
}

/**
 * Seats each terminal that lacks a cable where it does least harm, and returns how many there were.
 */
function plugIn(layout: Layout, newRoutes: number[], { keepsEnds = false } = {}): number {
  const { instance, seats, routesAt, sizes } = layout;
  const preferences = scaled(instance.preferences, PLUG_IN.preferences);
  const prices = initialPrices(instance, {
    leastPenalty: PLUG_IN.penalty,
    prices: { money: 1, disruption: prohibitivePrice(instance), ...preferences },
  });
  const router = new Router(layout, { ...prices, reach: PENALTY.prohibitive * prices.reach });
  const editor = new Editor(layout, router, new Random(1));
  routeAfresh(layout, prices, newRoutes);
  let newTerminals = 0;
  // Storage goes first, so that hosts can be seated near it.
  const storage = upTo(seats.length).slice(instance.hostTerminals);
  const hosts = upTo(instance.hostTerminals).slice(instance.firstCabled);
  for (const terminal of [...storage, ...hosts]) {
    if (
      seats[terminal] !== UNPLUGGED ||
      (!instance.needsCable(terminal) && routesAt[terminal].length === 0)
    )
      continue;
    const choices = upTo(sizes.length).filter((at) => instance.accepts(sizes[at], terminal));
    const seatAt = (at: number): void => {
      editor.move(terminal, at);
      if (keepsEnds) router.restoreAll();
      else router.routeAll();
    };
    const energies = choices.map((at) => {
      seatAt(at);
      const energy = layout.energy(prices);
      layout.undo();
      return energy;
    });
    if (energies.length > 0) seatAt(choices[energies.indexOf(Math.min(...energies))]);
    layout.keep();
    newTerminals++;
  }
  return newTerminals;
}
