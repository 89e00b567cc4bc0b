// A redesign anneals the standing fabric until its faults go.
// Faults start cheap and grow dear, so the mends come in order of price: free ports, licences, ISLs, a switch, and
// only then a disruption.
import { NOTHING_INSTALLED, type SearchOptions } from "../problem";
import { Random } from "../random";
import { Best, type Schedule, anneal } from "./anneal";
import { FreshSearch } from "./fresh";
import type { Layout } from "./layout";
import { Site, type Sketch, type Trunk } from "./site";
import { disruptionPrice, firmPrice, isSettled, standingOf } from "./standing";
import { withPlaces } from "./start";

/** In ports: a price for disruptions that lets the search pass through a few on its way. */
const LENIENT = 2;
const WORK_PER_ROUTE = 15_000;
const WORK_PER_PORT = 100_000;

export function redesign(site: Site, options: SearchOptions): Best {
  const { effort, onProgress } = options;
  const [best, random] = [new Best(), new Random(1)];
  const firm = firmPrice(site);
  const run = (layout: Layout, schedule: Schedule): void => anneal(layout, schedule, random, () => best.offer(layout));

  const found = standingOf(site);
  const { layout: standing, newRoutes, newcomers, unavoidable } = found;
  best.offer(standing);
  // A well-filled fabric that is adopted without its routes takes some finding to route as it stands.
  const isDone = (): boolean => best.sketch !== undefined;
  for (let attempt = 1; attempt <= 3 && !isDone() && standing.faults().ports === 0; attempt++) {
    const work = attempt * WORK_PER_ROUTE * Math.min(10 + newRoutes, 2000);
    run(standing, { ...scheduleFor(firm, work), hot: 0.1, cold: 0.005, harsh: 30, scope: "routes", isDone });
  }
  if (isDone() && isSettled(found)) return best;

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
    work,
    hot: 0.15,
    cold: 0.02,
    mild: 1,
    harsh: 1000 * Math.max(disruption, 10),
    scope: "switches",
    prices: { money: 1, disruption, toll: 0.1, strain: 0.3, scatter: 0.02, room: 0.05 },
  };
}
