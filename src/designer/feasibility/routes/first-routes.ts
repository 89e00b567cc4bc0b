// Gives a leg its first routes: those that are zoned already, then those that the rules and its
// host ports call for.
import { peakLoad } from "../../bin-packing/bins";
import { leastBy } from "../../least-by";
import type { PortNumbers } from "../../split/demands";
import type { LegRoutes, Route } from "./leg-routes";
import { type Port } from "./ports";

/**
 * How many routes a host port should get if it has none of a leg's, so that it is not left idle.
 */
export type OwnRoutes = (leg: LegRoutes, source: Port) => number;

/**
 * Gives a leg its zoned pairs, up to `most` of them. `claimed` holds those that other flows
 * between the same two have kept, which come last so that no pair is left without a route.
 */
export function keepZonedPairs(
  leg: LegRoutes,
  zoned: PortNumbers[],
  most: number,
  claimed: readonly Route[],
): void {
  const { sources, targets } = leg.terms;
  let left: Route[] = [];
  for (const [hostPort, devicePort] of zoned) {
    const source = sources.find(({ number }) => number === hostPort);
    const target = targets.find(({ number }) => number === devicePort);
    if (source && target) left.push({ source, target, isZoned: true });
  }
  if (left.length <= most) return leg.assign(left);
  const kept: Route[] = [];
  while (kept.length < most) {
    const best = leastBy(left, (route) => [
      +(kept.length === most - 1 && !leg.keepsOwnRules([...kept, route])),
      +claimed.some(({ source, target }) => source === route.source && target === route.target),
      +kept.some(({ target }) => target.controller === route.target.controller),
    ]);
    kept.push(best ?? left[0]);
    left = left.filter((route) => route !== best);
  }
  leg.assign(kept);
}

/**
 * Adds to the routes that a leg has. They keep its own rules afterwards, unless a cluster leaves it
 * too few targets.
 */
export function addFirstRoutes(leg: LegRoutes, ownRoutes: OwnRoutes): void {
  const { paths, atLeast } = leg.terms.leg;
  if (atLeast) {
    const idlePorts = newSources(leg, ownRoutes);
    const outOf = idlePorts.reduce((sum, port) => sum + ownRoutes(leg, port), leg.routes.length);
    for (const port of idlePorts)
      for (let left = ownRoutes(leg, port); left > 0; left--)
        leg.extend(Math.max(paths, outOf), [port]);
  }
  while (leg.routes.length < paths) if (!leg.extend(paths)) return;
  if (leg.keepsOwnRules(leg.routes)) return;
  if (atLeast) {
    while (!leg.keepsOwnRules(leg.routes)) if (!leg.extend(leg.routes.length + 1)) return;
    return;
  }
  // The zoned routes leave no place for a second controller, so one must go.
  leg.assign(leg.routes.slice(0, -1));
  leg.extend(paths);
}

/**
 * The host ports that are to get routes of their own, less any that is too slow for an equal share
 * of the load.
 */
function newSources(leg: LegRoutes, ownRoutes: OwnRoutes): Port[] {
  const used = new Set(leg.routes.map(({ source }) => source));
  const ports = leg.terms.sources.filter((port) => !used.has(port) && ownRoutes(leg, port) > 0);
  if (ports.length === 0) return ports;
  const fastest = [...ports].sort((a, b) => b.capacity - a.capacity || 0);
  const count = fastest.findLastIndex(
    ({ capacity }, faster) => capacity >= peakLoad(leg.shareAmong(used.size + faster + 1)),
  );
  return ports.filter((port) => fastest.indexOf(port) <= count);
}
