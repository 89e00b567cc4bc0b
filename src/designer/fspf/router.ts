// Lifts routes off a layout, and drops each back on its cheapest two ports.
import { type Layout, STRANDED } from "./layout";
import type { Prices } from "./prices";
import { directTo } from "./site";

export class Router {
  /** Heaviest first, as in bin packing. */
  private readonly lifted: number[] = [];
  private liftedCount = 0;

  constructor(
    private readonly layout: Layout,
    private readonly prices: Prices,
  ) {}

  lift(route: number): void {
    const { lifted } = this;
    const { demandOf } = this.layout.site;
    this.layout.lift(route);
    let at = this.liftedCount++;
    for (; at > 0 && demandOf[lifted[at - 1]].load < demandOf[route].load; at--) lifted[at] = lifted[at - 1];
    lifted[at] = route;
    this.layout.site.work += (this.liftedCount - at) >> 2;
  }

  liftAll(terminal: number): void {
    const routes = this.layout.routesAt[terminal];
    while (routes.length > 0) this.lift(routes[routes.length - 1]);
  }

  /** Lifts the routes that leave or enter a switch by an ISL. With a `terminal`, only those that could use it instead. */
  liftRemote(at: number, terminal?: number): void {
    const { site, seats, sources, targets, routesAt, switches } = this.layout;
    const { terminals } = site.problem;
    for (const member of switches.members[at]) {
      const routes = routesAt[member];
      const farEnds = member < site.hostTerminals ? targets : sources;
      if (terminal !== undefined && terminals[member].isHost === terminals[terminal].isHost) continue;
      site.work += 1 + (routes.length >> 1);
      for (let index = routes.length - 1; index >= 0; index--) {
        const far = farEnds[routes[index]];
        const isWanted = terminal === undefined || terminals[far].endpoint === terminals[terminal].endpoint;
        if (isWanted && seats[far] !== at) this.lift(routes[index]);
      }
    }
  }

  dropAll(): void {
    for (let index = 0; index < this.liftedCount; index++) this.dropCheapest(this.lifted[index]);
    this.liftedCount = 0;
  }

  /** Whether a route may join these two, given its demand's other routes. */
  allows(route: number, source: number, target: number): boolean {
    const { site, sources, targets } = this.layout;
    const { terminals } = site.problem;
    const { firstRoute, paths, spansControllers } = site.demandOf[route];
    let lacksController = spansControllers;
    for (let other = firstRoute; other < firstRoute + paths; other++) {
      if (other === route) continue;
      if (sources[other] === source && targets[other] === target) return false;
      if (terminals[targets[other]].controller !== terminals[target].controller) lacksController = false;
    }
    return !lacksController;
  }

  private dropCheapest(route: number): void {
    const { layout, prices } = this;
    const { site, seats, backbone, legacy } = layout;
    const { load, sources, targets } = site.demandOf[route];
    let least = Infinity;
    let bestSource = layout.sources[route];
    let bestTarget = layout.targets[route];
    // Trying the ports on the source's own switch first spares most of the quotes.
    for (let isLocal = 1; isLocal >= 0; isLocal--)
      for (const source of sources) {
        const from = seats[source];
        const atSource = layout.quote(source, load, prices);
        for (const target of targets) {
          const to = seats[target];
          if (Number(from === to) !== isLocal) continue;
          const isSwitched = from >= 0 && to >= 0;
          let price = atSource + layout.quote(target, load, prices);
          if (!isSwitched && from !== directTo(target)) price += prices.reach * STRANDED;
          if (isSwitched && legacy.awaits(source, target)) price -= prices.disruption;
          if (isSwitched && !isLocal && price + (prices.toll * load) / site.fastestSpeed >= least) continue;
          if (price >= least || !this.allows(route, source, target)) continue;
          if (isSwitched) price += backbone.quote(from, to, load, prices);
          if (price >= least) continue;
          least = price;
          bestSource = source;
          bestTarget = target;
        }
      }
    site.work += 2 * sources.length * targets.length;
    layout.drop(route, bestSource, bestTarget);
  }
}
