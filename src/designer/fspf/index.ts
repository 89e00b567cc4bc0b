// Appia's search for fabrics that route by FSPF. The switches choose the paths, so what is left to choose is which
// switches to buy, how to join them, who sits on which, and which ports each route joins.
import { type Problem, type SearchOptions, type Topology, isFresh } from "../problem";
import { Random } from "../random";
import { type Best, anneal } from "./anneal";
import { FreshSearch } from "./fresh";
import { disruptionPrice, redesign } from "./redesign";
import { Site } from "./site";
import { fullSize } from "./sizes";
import { withPlaces } from "./start";
import { topologyOf } from "./topology";

/** Makes money and disruptions outweigh every matter of taste. */
const FIRM = 1000;

export function searchFspf(problem: Problem, options: SearchOptions): Topology | undefined {
  const site = new Site(problem);
  const best = isFresh(problem) ? new FreshSearch(site, options).run() : redesign(site, options);
  tidy(site, best, options.effort);
  return best.sketch && topologyOf(site, best.sketch);
}

/** At no cost, seats neighbours together, keeps room for the next ISLs, and shortens routes. */
function tidy(site: Site, best: Best, effort: number): void {
  if (!best.sketch || best.sketch.sizes.length < 2) return;
  const sizes = best.sketch.sizes.map((size, at) => site.installed[at] ?? fullSize(site.onSale, size.model));
  const layout = withPlaces(site, { ...best.sketch, sizes }, 0);
  const unsettled = layout.seats.filter((seat, terminal) => seat !== layout.legacy.homes[terminal]).length;
  const disruption = FIRM * disruptionPrice(site);
  const forbidden = 1000 * (FIRM + disruption);
  const schedule = {
    ...{ work: Math.min(effort, 1) * 20_000 * (10 + unsettled), hot: 0.3, cold: 0.02 },
    ...{ mild: forbidden, harsh: forbidden, mayBuySwitches: false },
    prices: { money: FIRM, disruption, toll: 0.2, scatter: 1, room: 3 },
  };
  anneal(layout, schedule, new Random(2), (prices) => best.offer(layout, prices));
}
