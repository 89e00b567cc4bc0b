import type { Layout } from "./layout";
import type { Snapshot } from "./snapshot";

/** Costs this close are the same cost. */
const CENT = 0.005;

/**
 * Keeps the best feasible layout that it is offered: the one with the fewest disruptions, then the
 * least cost with that of later moves, and then the best by the preferences.
 */
export class Incumbent {
  snapshot: Snapshot | undefined;
  cost = Infinity;
  disruptions = Infinity;
  private preferenceCost = Infinity;

  offer(layout: Layout): void {
    const { moveCost } = layout.instance;
    const disruptions = moveCost === undefined ? layout.disruptions.count : 0;
    if (disruptions > this.disruptions) return;
    const cost = layout.cost() + layout.laterCost() + (moveCost ?? 0) * layout.disruptions.count;
    const excess =
      disruptions - this.disruptions || (Math.abs(cost - this.cost) > CENT ? cost - this.cost : 0);
    if (excess > 0 || layout.shortfall() > 0) return;
    const preferenceCost = layout.preferenceCost(layout.instance.preferences);
    if (excess === 0 && preferenceCost > this.preferenceCost - CENT) return;
    this.snapshot = layout.snapshot();
    this.cost = cost;
    this.disruptions = disruptions;
    this.preferenceCost = preferenceCost;
  }

  costsAtMost(cost: number): boolean {
    return this.cost <= cost + CENT;
  }
}
