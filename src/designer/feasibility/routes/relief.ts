// Steps that take load or fan-in off ports that have too much. Each is kept only if it lowers their
// total excess.
import type { LegRoutes, Route, Side } from "./leg-routes";
import { type Port, excessAmong, excessOn } from "./ports";
import type { ClusterTargets } from "./cluster-targets";

/** In MB/s. A smaller gain may be rounding. */
const LEAST_GAIN = 1e-7;
/** The most routes that one step adds to a leg. */
const MOST_ADDED = 64;

/** Whether it helped. Zoned routes stay unless `mayDisrupt`. */
export type Step<Subject> = (subject: Subject, mayDisrupt: boolean) => boolean;

export function usesOverloadedPort({ source, target }: Route): boolean {
  return excessOn(source) > 0 || excessOn(target) > 0;
}

/** Gives a leg the best of some other sets of routes, if one is better than its own. */
function improve(leg: LegRoutes, trials: Iterable<readonly Route[]>): boolean {
  const start = leg.routes;
  let best = start;
  let least = leg.excess();
  for (const routes of trials) {
    leg.assign(routes);
    const excess = leg.excess();
    if (excess < least - LEAST_GAIN && leg.keepsRules()) {
      best = routes;
      least = excess;
    }
    if (least === 0) break;
  }
  leg.assign(best);
  return best !== start;
}

/** Moves one end of one route. */
export const moveEnd: Step<LegRoutes> = (leg, mayDisrupt) => {
  const { routes } = leg;
  const moves = (route: Route, side: Side, ports: Port[]): Route[][] =>
    (excessOn(route[side]) > 0 ? ports : [])
      .map((port): Route => ({ source: route.source, target: route.target, [side]: port }))
      .filter(
        (moved) =>
          !routes.some(({ source, target }) => source === moved.source && target === moved.target),
      )
      .map((moved) => routes.map((other) => (other === route ? moved : other)));
  const movable = routes.filter(({ isZoned }) => mayDisrupt || !isZoned);
  return improve(
    leg,
    movable.flatMap((route) => [
      ...moves(route, "target", leg.targets),
      ...moves(route, "source", leg.terms.sources),
    ]),
  );
};

/** Drops all the routes of a host port, or all those to a device port, or one route. */
export const dropRoutes: Step<LegRoutes> = (leg, mayDisrupt) => {
  const { routes, terms } = leg;
  if (routes.length <= terms.leg.paths) return false;
  const mayGo = ({ isZoned }: Route): boolean => mayDisrupt || !isZoned;
  const without = (goes: (route: Route) => boolean): Route[] =>
    routes.filter((it) => !(mayGo(it) && goes(it)));
  const overloaded = routes.filter((route) => mayGo(route) && usesOverloadedPort(route));
  const singly = overloaded.map((route) => without((other) => other === route));
  const byPort = (["source", "target"] as const).flatMap((side) =>
    overloaded.map((route) => without((other) => other[side] === route[side])),
  );
  // Dropping all of a port's routes is tidier. But where zoned pairs may go, dropping one at a time
  // loses fewer.
  const trials = mayDisrupt ? [...singly, ...byPort] : [...byPort, ...singly];
  return improve(
    leg,
    trials.filter(({ length }) => length >= terms.leg.paths),
  );
};

/**
 * Adds routes, so that each carries less. An odd number of routes can load the controllers worse
 * than one fewer, so it tries every number up to `MOST_ADDED`.
 */
export const addRoutes: Step<LegRoutes> = (leg) => {
  function* wider(): Iterable<readonly Route[]> {
    for (let added = 0; added < MOST_ADDED && leg.extend(Infinity); added++) yield leg.routes;
  }
  return leg.terms.leg.atLeast === true && improve(leg, wider());
};

function improveCluster(cluster: ClusterTargets, trials: Port[][]): boolean {
  const watched = [
    ...new Set([...cluster.choices, ...cluster.legs.flatMap(({ terms }) => terms.sources)]),
  ];
  const undo = cluster.checkpoint();
  let restoreBest = undo;
  let least = excessAmong(watched);
  for (const ports of trials) {
    if (least === 0 || !cluster.moveTo(ports)) continue;
    const excess = excessAmong(watched);
    if (excess < least - LEAST_GAIN) {
      restoreBest = cluster.checkpoint();
      least = excess;
    }
    undo();
  }
  restoreBest();
  return restoreBest !== undo;
}

/** Takes a cluster off one port, and perhaps onto another. */
export const changePort: Step<ClusterTargets> = (cluster, mayDisrupt) => {
  const { ports, choices, legs } = cluster;
  const isZoned = (port: Port): boolean =>
    legs.some(({ routes }) => routes.some((route) => route.isZoned && route.target === port));
  const leaving = ports.filter((port) => excessOn(port) > 0 && (mayDisrupt || !isZoned(port)));
  const others = choices.filter((port) => !ports.includes(port));
  const rests = leaving.map((port) => ports.filter((other) => other !== port));
  return improveCluster(cluster, [
    ...rests.flatMap((rest) => others.map((port) => [...rest, port])),
    ...rests,
  ]);
};

/** Gives a cluster more ports. Even numbers come first, since they load two controllers alike. */
export const addPorts: Step<ClusterTargets> = (cluster) => {
  const trials: Port[][] = [];
  let { ports } = cluster;
  for (let next = cluster.nextPort(ports); next; next = cluster.nextPort(ports)) {
    ports = [...ports, next];
    trials.push(ports);
  }
  const isEven = ({ length }: Port[]): number =>
    Number(length % 2 === 0 || cluster.ports.length === 1);
  return improveCluster(
    cluster,
    trials.sort((a, b) => isEven(b) - isEven(a)),
  );
};
