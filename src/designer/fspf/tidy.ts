// Improves the best fabric in ways that cost nothing: neighbours side by side, free ports for the
// next ISLs, even loads.
import { groupBy, sumBy, upTo } from "../../model/collections";
import { Random } from "../random";
import { type Schedule, anneal, initialPrices } from "./anneal";
import { Editor } from "./editor";
import type { Incumbent } from "./incumbent";
import type { Instance } from "./instance";
import type { Layout } from "./layout";
import type { Prices } from "./prices";
import { Router } from "./router";
import { UNPLUGGED } from "./snapshot";
import { withEmptySlots } from "./start";
import { FRESH, PENALTY, TIDY } from "./tuning";
import { disruptionPrice } from "./warm-start";

export function tidy(instance: Instance, best: Incumbent, effort: number): void {
  if (!best.snapshot) return;
  const layout = withEmptySlots(instance, best.snapshot, 0);
  const unsettled = layout.seats.filter(
    (seat, terminal) => seat !== layout.disruptions.installedSeats[terminal],
  ).length;
  const disruption = TIDY.money * disruptionPrice(instance);
  const forbidden = PENALTY.prohibitive * (TIDY.money + disruption);
  const schedule: Schedule = {
    work: TIDY.work(unsettled, effort) * FRESH.pace(instance.demandOf.length),
    ...TIDY.temperatures,
    leastPenalty: forbidden,
    mostPenalty: forbidden,
    scope: "cables",
    prices: { money: TIDY.money, disruption, ...instance.preferences },
  };
  const random = new Random(2);
  regroup(layout, initialPrices(instance, schedule), random);
  if (layout.sizes.length > 1) anneal(layout, schedule, random, () => best.offer(layout));
  regroup(layout, initialPrices(instance, schedule), random);
  best.offer(layout);
}

/**
 * Reorders the new hosts among the seats that they have, so that hosts with neighbouring names
 * share a switch. It tries all of a site's hosts at once, and then each set with the same storage
 * and the same traffic.
 */
function regroup(layout: Layout, prices: Prices, random: Random): void {
  const { instance, seats, disruptions } = layout;
  const router = new Router(layout, prices);
  const editor = new Editor(layout, router, random);
  const { terminals } = instance.problem;
  const hosts = upTo(instance.hostTerminals).filter(
    (host) =>
      seats[host] >= 0 &&
      disruptions.installedSeats[host] === UNPLUGGED &&
      terminals[host].uplinkOf === undefined,
  );
  const siteOf = (host: number): string => `${terminals[host].site}`;
  const storageOf = (host: number): string =>
    `${siteOf(host)} ${instance.demandsAt[host].map(({ targets }) => targets[0])}`;
  const trafficOf = (host: number): string =>
    `${storageOf(host)} ${instance.demandsAt[host].map(({ load }) => load)}`;
  const heaviestFirst = (a: number, b: number): number =>
    instance.demandOf[b].load - instance.demandOf[a].load;

  for (const group of [siteOf, storageOf, trafficOf].flatMap((keyOf) => [
    ...groupBy(hosts, keyOf).values(),
  ])) {
    const middle = (members: number[]): number => sumBy(members, (host) => host) / members.length;
    const switches = [...groupBy(group, (host) => seats[host])].sort(
      ([, a], [, b]) => middle(a) - middle(b),
    );
    const dealt = switches.flatMap(([at, members]) => members.map(() => at));
    const before = layout.energy(prices);
    // The router sorts routes as they come, which is slow for thousands in no order.
    const moving = group.filter((host, rank) => seats[host] !== dealt[rank]);
    const routes = moving.flatMap((host) => layout.routesAt[host].toReversed());
    for (const route of routes.sort(heaviestFirst)) router.unroute(route);
    for (const [rank, host] of group.entries())
      if (seats[host] !== dealt[rank]) editor.move(host, dealt[rank]);
    router.routeAll();
    if (layout.energy(prices) < before && layout.shortfall() === 0) layout.keep();
    else layout.undo();
  }
}
