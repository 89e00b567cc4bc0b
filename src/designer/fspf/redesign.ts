// A redesign: the installed fabric, with what is new plugged in wherever it fits best, annealed until its faults go.
// Faults start cheap and grow dear, so the mends come in order of price: free ports, licences, ISLs, a switch, and
// only then a disruption.
import { groupBy, upTo } from "../../model/collections";
import { NOTHING_INSTALLED, type Pair, type SearchOptions } from "../problem";
import { Random } from "../random";
import { endsOf } from "../topology";
import { Best, type Schedule, anneal, pricesOf } from "./anneal";
import { Editor } from "./editor";
import { FreshSearch } from "./fresh";
import type { Layout } from "./layout";
import { Router } from "./router";
import { type RoutedDemand, Site, type Sketch, type Trunk, UNPLUGGED, cablingOf, isDirect } from "./site";
import { priceOf } from "./sizes";
import { routeAfresh, withPlaces } from "./start";

/** In ports: a price for disruptions that lets the search pass through a few on its way. */
const LENIENT = 2;
const WORK_PER_ROUTE = 15_000;
const WORK_PER_PORT = 100_000;

export function redesign(site: Site, options: SearchOptions): Best {
  const { effort, packing, onProgress } = options;
  const [best, random] = [new Best(), new Random(1)];
  const firm = firmPrice(site);
  const run = (layout: Layout, schedule: Schedule): void => anneal(layout, schedule, random, () => best.offer(layout));

  const { sketch, newRoutes } = asInstalled(site, packing);
  const standing = withPlaces(site, sketch, 0);
  const [unavoidable, bare] = [standing.legacy.missing, standing.cost()];
  const newcomers = plugIn(standing, scheduleFor(firm, 0), newRoutes, random);
  best.offer(standing);
  // A well-filled fabric that is adopted without its routes takes some finding to route as it stands.
  const isDone = (): boolean => best.sketch !== undefined;
  for (let attempt = 1; attempt <= 3 && !isDone() && standing.faults().ports === 0; attempt++) {
    const work = attempt * WORK_PER_ROUTE * Math.min(10 + newRoutes.length, 2000);
    run(standing, { ...scheduleFor(firm, work), hot: 0.1, cold: 0.005, harsh: 30, scope: "routes", isDone });
  }
  // With one newcomer at most, every seat has been tried.
  const isSettled = newcomers <= 1 && standing.cost() <= bare + 2 * site.portPrice * newcomers;
  if (isDone() && isSettled && standing.legacy.missing <= unavoidable) return best;

  const [start, trouble] = [standing.sketch(), newcomers + standing.shortfall()];
  const work = Math.max(0.2, Math.sqrt(effort)) * WORK_PER_PORT * (12 + Math.min(trouble, 300));
  // An easy change is settled at once. One that buys a switch or disrupts deserves more tries.
  const isHard = (): boolean => best.disruptions > unavoidable || best.cost > standing.cost() + site.portPrice;
  const tries = (): number => (!isDone() ? 12 : Math.ceil((isHard() ? 6 : 1) * Math.sqrt(effort)));
  for (let attempt = 0; attempt < tries(); attempt++) {
    const layout = withPlaces(site, start, 2 + Math.ceil(Math.min(trouble, start.seats.length) / 12));
    const longer = isDone() ? work : work * (1 + attempt / 2);
    if (attempt % 2 === 0) run(layout, scheduleFor(firm, longer));
    else {
      run(layout, scheduleFor(Math.min(LENIENT, disruptionPrice(site)), longer));
      const price = disruptionPrice(site);
      run(layout, { ...scheduleFor(price, work / 2), mild: 4 * Math.max(1, price) });
    }
    onProgress?.((attempt + 1) / tries());
  }
  const rebuilt = isDone() ? undefined : besideInstalled(site, options);
  if (rebuilt) run(withPlaces(site, rebuilt, 1), { ...scheduleFor(firm, work), mild: 4 * firm });
  return best;
}

/** The last resort: a fresh fabric, with the installed switches left empty. Annealing then moves back what it can. */
function besideInstalled({ problem, installed }: Site, options: SearchOptions): Sketch | undefined {
  const { sketch } = new FreshSearch(new Site({ ...problem, installed: NOTHING_INSTALLED }), options).run();
  if (!sketch) return undefined;
  const shift = (seat: number): number => (seat < 0 ? seat : installed.length + seat);
  const trunks = sketch.trunks.map(([a, b, cables]): Trunk => [shift(a), shift(b), cables]);
  return { ...sketch, sizes: [...installed, ...sketch.sizes], trunks, seats: sketch.seats.map(shift) };
}

function scheduleFor(disruption: number, work: number): Schedule {
  return {
    ...{ work, hot: 0.15, cold: 0.02, mild: 1, harsh: 1000 * Math.max(disruption, 10), scope: "switches" },
    prices: { money: 1, disruption, toll: 0.1, strain: 0.3, scatter: 0.02, room: 0.05 },
  };
}

/** In ports: more than the dearest switch, so that buying always comes before disrupting. */
function firmPrice({ onSale, portPrice }: Site): number {
  return 2 * Math.max(10, ...onSale.map((size) => priceOf(size, size.ports) / portPrice));
}

/** In ports. */
export function disruptionPrice(site: Site): number {
  return site.moveCost === undefined ? firmPrice(site) : site.moveCost / site.portPrice;
}

/** What is installed, within the policy on trunks and direct cables, and with every demand's routes. */
function asInstalled(site: Site, packing: Pair[][]): { sketch: Sketch; newRoutes: number[] } {
  const { installed, policy } = site.problem;
  const { seats, trunks } = cablingOf(site, installed.links);
  const hints = groupBy(installed.routes, ({ demand }) => demand);
  const zoned = groupBy(installed.pairs, ([source]) => source);
  const newRoutes: number[] = [];
  const ends = site.demands.flatMap((demand) => {
    const routed = (hints.get(demand.index) ?? []).map((route) => endsOf(installed.links, route));
    const allowed = demand.sources.flatMap((source) => zoned.get(source) ?? []);
    const known = [...routed, ...allowed.filter(([, target]) => demand.targets.includes(target))];
    const chosen = chooseEnds(site, demand, [...known, ...packing[demand.index]]);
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

/** The earliest candidates that make a legal set of routes. */
function chooseEnds({ problem }: Site, { paths, spansControllers }: RoutedDemand, candidates: Pair[]): Pair[] {
  const distinct = [...groupBy(candidates, String).values()].map(([first]) => first);
  const controllerOf = ([, target]: Pair): number => problem.terminals[target].controller;
  const second = distinct.findIndex((pair) => controllerOf(pair) !== controllerOf(distinct[0]));
  return spansControllers && second >= paths
    ? [...distinct.slice(0, paths - 1), distinct[second]]
    : distinct.slice(0, paths);
}

/** Seats each terminal that lacks a cable where it does least harm, and returns how many there were. */
function plugIn(layout: Layout, schedule: Schedule, newRoutes: number[], random: Random): number {
  const { site, seats, routesAt, sizes } = layout;
  const prices = pricesOf(site, { ...schedule, mild: 8 });
  const router = new Router(layout, { ...prices, reach: 1000 * prices.reach });
  const editor = new Editor(layout, router, random);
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
