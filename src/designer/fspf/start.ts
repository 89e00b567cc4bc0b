// Ways to set a layout up for annealing.
import { upTo } from "../../model/collections";
import type { Instance } from "./instance";
import { Layout } from "./layout";
import type { Prices } from "./prices";
import { Router } from "./router";
import type { Snapshot } from "./snapshot";

/** A layout of the snapshot's switches that are in use, with `places` empty slots for more. */
export function withEmptySlots(instance: Instance, snapshot: Snapshot, places: number): Layout {
  const { sizes, seats, trunks } = snapshot;
  const kept = switchesInUse(instance, snapshot);
  const renumbered = new Map(kept.map((at, index) => [at, index]));
  const renumber = (seat: number): number => renumbered.get(seat) ?? seat;
  const empty = instance.onSale
    .slice(0, 1)
    .map((size) => instance.place(size, { site: 0, isCore: false }));
  return new Layout(instance, {
    ...snapshot,
    sizes: [...kept.map((at) => sizes[at]), ...upTo(places).flatMap(() => empty)],
    trunks: trunks.map(([a, b, cables]) => [renumber(a), renumber(b), cables]),
    seats: seats.map(renumber),
  });
}

export function countNewSwitches(instance: Instance, snapshot: Snapshot): number {
  return switchesInUse(instance, snapshot).length - instance.installed.length;
}

/** Those that are installed, and those that have a cable. */
function switchesInUse({ installed }: Instance, { sizes, seats, trunks }: Snapshot): number[] {
  const inUse = new Set([...installed.keys(), ...seats, ...trunks.flatMap(([a, b]) => [a, b])]);
  return upTo(sizes.length).filter((at) => inUse.has(at));
}

/**
 * Takes the routes off, and gives each its cheapest ports. A tie moves only if all of its routes
 * are among them.
 */
export function routeAfresh(layout: Layout, prices: Prices, routes: readonly number[]): void {
  const router = new Router(layout, prices);
  const { demandOf, tieOf } = layout.instance;
  for (const route of routes.toSorted((a, b) => demandOf[b].load - demandOf[a].load))
    router.unroute(route);
  for (const tie of new Set(routes.map((route) => tieOf[route])))
    if (tie?.routes.every((route) => !layout.isRouted[route])) router.free(tie.routes[0]);
  router.routeAll();
  layout.keep();
}
