// Improves the best fabric in ways that cost nothing: neighbours side by side, room for the next ISLs, even loads.
import { groupBy, sumOf, upTo } from "../../model/collections";
import { Random } from "../random";
import { type Best, type Schedule, anneal, pricesOf } from "./anneal";
import { Editor } from "./editor";
import type { Layout } from "./layout";
import type { Prices } from "./prices";
import { Router } from "./router";
import { type Site, UNPLUGGED } from "./site";
import { disruptionPrice } from "./standing";
import { withPlaces } from "./start";

/** Makes money and disruptions outweigh every matter of taste. */
const FIRM = 1000;
const WORK_PER_TERMINAL = 40_000;
const MOST_WORK = 30_000_000;

export function tidy(site: Site, best: Best, effort: number): void {
  if (!best.sketch) return;
  const layout = withPlaces(site, best.sketch, 0);
  const unsettled = layout.seats.filter((seat, terminal) => seat !== layout.legacy.homes[terminal]).length;
  const disruption = FIRM * disruptionPrice(site);
  const forbidden = 1000 * (FIRM + disruption);
  const schedule: Schedule = {
    work: Math.min(effort, 1) * Math.min(WORK_PER_TERMINAL * (5 + unsettled), MOST_WORK),
    hot: 0.6,
    cold: 0.02,
    mild: forbidden,
    harsh: forbidden,
    scope: "cables",
    prices: { money: FIRM, disruption, ...site.taste },
  };
  const random = new Random(2);
  regroup(layout, pricesOf(site, schedule), random);
  if (layout.sizes.length > 1) anneal(layout, schedule, random, () => best.offer(layout));
  regroup(layout, pricesOf(site, schedule), random);
  best.offer(layout);
}

/** Deals the same seats out again in name order: to all new hosts if that works, and then to each set of like ones. */
function regroup(layout: Layout, prices: Prices, random: Random): void {
  const { site, seats, legacy } = layout;
  const router = new Router(layout, prices);
  const editor = new Editor(layout, router, random);
  const hosts = upTo(site.hostTerminals).filter((host) => seats[host] >= 0 && legacy.homes[host] === UNPLUGGED);
  const storageOf = (host: number): string => `${site.demandsAt[host].map(({ targets }) => targets[0])}`;
  const trafficOf = (host: number): string => `${storageOf(host)} ${site.demandsAt[host].map(({ load }) => load)}`;

  for (const group of [hosts, ...groupBy(hosts, storageOf).values(), ...groupBy(hosts, trafficOf).values()]) {
    const middle = (members: number[]): number => sumOf(members, (host) => host) / members.length;
    const switches = [...groupBy(group, (host) => seats[host])].sort(([, a], [, b]) => middle(a) - middle(b));
    const dealt = switches.flatMap(([at, members]) => members.map(() => at));
    const before = layout.energy(prices);
    group.forEach((host, rank) => seats[host] === dealt[rank] || editor.move(host, dealt[rank]));
    router.dropAll();
    if (layout.energy(prices) < before && layout.shortfall() === 0) layout.keep();
    else layout.undo();
  }
}
