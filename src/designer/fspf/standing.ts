// The installed fabric as a layout, with what is new plugged in wherever it does least harm.
import { groupBy, upTo } from "../../model/collections";
import type { Pair } from "../problem";
import { Random } from "../random";
import { endsOf } from "../topology";
import { pricesOf } from "./anneal";
import { Editor } from "./editor";
import type { Layout } from "./layout";
import { Router } from "./router";
import { type RoutedDemand, type Site, type Sketch, UNPLUGGED, cablingOf, isDirect } from "./site";
import { priceOf } from "./sizes";
import { routeAfresh, withPlaces } from "./start";

/** Scales matters of taste down, until they only break ties. */
const FAINT = 0.001;

export interface Standing {
  layout: Layout;
  /** The routes and the terminals' cables that were not installed. */
  newRoutes: number;
  newcomers: number;
  /** The cost and the disruptions before those were added. */
  bareCost: number;
  unavoidable: number;
}

export function standingOf(site: Site): Standing {
  const { sketch, newRoutes } = asInstalled(site);
  const layout = withPlaces(site, sketch, 0);
  const [bareCost, unavoidable] = [layout.cost(), layout.legacy.missing];
  return { layout, newRoutes: newRoutes.length, newcomers: plugIn(layout, newRoutes), bareCost, unavoidable };
}

/** Whether no search could do better. With one newcomer at most, every seat has been tried. */
export function isSettled({ layout, newcomers, bareCost, unavoidable }: Standing): boolean {
  const buysNothingLarge = layout.cost() <= bareCost + 2 * layout.site.portPrice * newcomers;
  return newcomers <= 1 && buysNothingLarge && layout.legacy.missing <= unavoidable && layout.shortfall() === 0;
}

/** In ports: more than the dearest switch, so that buying always comes before disrupting. */
export function firmPrice({ onSale, portPrice }: Site): number {
  return 2 * Math.max(10, ...onSale.map((size) => priceOf(size, size.ports) / portPrice));
}

/** In ports. */
export function disruptionPrice(site: Site): number {
  return site.moveCost === undefined ? firmPrice(site) : site.moveCost / site.portPrice;
}

/** What is installed, within the policy on trunks and direct cables, and with every demand's routes. */
function asInstalled(site: Site): { sketch: Sketch; newRoutes: number[] } {
  const { installed, policy } = site.problem;
  const { seats, trunks } = cablingOf(site, installed.links);
  const hints = groupBy(installed.routes, ({ demand }) => demand);
  const zoned = groupBy(installed.pairs, ([source]) => source);
  const newRoutes: number[] = [];
  const ends = site.demands.flatMap((demand) => {
    const routed = (hints.get(demand.index) ?? []).map((route) => endsOf(installed.links, route));
    const allowed = demand.sources.flatMap((source) => zoned.get(source) ?? []);
    const known = [...routed, ...allowed.filter(([, target]) => demand.targets.includes(target))];
    const anyPairs = (): Pair[] =>
      demand.sources.flatMap((source) => demand.targets.map((target): Pair => [source, target]));
    const chosen = chooseEnds(site, demand, known) ?? chooseEnds(site, demand, [...known, ...anyPairs()]) ?? [];
    chosen.forEach((pair, path) => routed.includes(pair) || newRoutes.push(demand.firstRoute + path));
    return chosen;
  });
  const sketch: Sketch = {
    sizes: site.installed,
    trunks: trunks.map(([a, b, cables]) => [a, b, Math.max(cables, site.minIsls)]),
    seats: seats.map((seat) => (isDirect(seat) && !policy.directAttach ? UNPLUGGED : seat)),
    sources: Int32Array.from(ends, ([source]) => source),
    targets: Int32Array.from(ends, ([, target]) => target),
  };
  return { sketch, newRoutes };
}

/** The earliest candidates that make a legal set of routes, if any do. */
function chooseEnds(
  { problem }: Site,
  { paths, spansControllers }: RoutedDemand,
  candidates: Pair[],
): Pair[] | undefined {
  const distinct = [...groupBy(candidates, String).values()].map(([first]) => first);
  const controllerOf = ([, target]: Pair): number => problem.terminals[target].controller;
  const second = distinct.findIndex((pair) => controllerOf(pair) !== controllerOf(distinct[0]));
  if (distinct.length < paths || (spansControllers && second < 0)) return undefined;
  return spansControllers && second >= paths
    ? [...distinct.slice(0, paths - 1), distinct[second]]
    : distinct.slice(0, paths);
}

/** Seats each terminal that lacks a cable where it does least harm, and returns how many there were. */
function plugIn(layout: Layout, newRoutes: number[]): number {
  const { site, seats, routesAt, sizes } = layout;
  const { toll, strain, scatter, room } = site.taste;
  const taste = { toll: FAINT * toll, strain: FAINT * strain, scatter: FAINT * scatter, room: FAINT * room };
  const prices = pricesOf(site, { mild: 8, prices: { money: 1, disruption: firmPrice(site), ...taste } });
  const router = new Router(layout, { ...prices, reach: 1000 * prices.reach });
  const editor = new Editor(layout, router, new Random(1));
  routeAfresh(layout, prices, newRoutes);
  let newcomers = 0;
  // Storage goes first, so that hosts can be seated near it.
  for (const terminal of [...upTo(seats.length).slice(site.hostTerminals), ...upTo(site.hostTerminals)]) {
    if (seats[terminal] !== UNPLUGGED || (!site.problem.policy.cableAll && routesAt[terminal].length === 0)) continue;
    const seatAt = (at: number): void => {
      editor.move(terminal, at);
      router.dropAll();
    };
    const energies = upTo(sizes.length).map((at) => {
      seatAt(at);
      const energy = layout.energy(prices);
      layout.undo();
      return energy;
    });
    if (energies.length > 0) seatAt(energies.indexOf(Math.min(...energies)));
    layout.keep();
    newcomers++;
  }
  return newcomers;
}
