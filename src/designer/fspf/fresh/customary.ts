// The vendors' core-edge design of a whole fabric: the baseline for Appia's savings, and where its
// search begins.
import { TOLERANCE } from "../../../model/units";
import { Random } from "../../random";
import { initialPrices } from "../anneal";
import { Editor } from "../editor";
import type { Instance } from "../instance";
import { Layout } from "../layout";
import type { Prices } from "../prices";
import { Router } from "../router";
import type { Snapshot } from "../snapshot";
import { routeAfresh } from "../start";
import { CUSTOMARY, MENDING, withDisruptionPrice } from "../tuning";
import { disruptionPrice } from "../warm-start";
import { customaryPlans } from "./customary-plan";
import { needsAt, withPlan } from "./site-plan";

/**
 * Draws the `sites` of a skeleton, with wider and wider margins until a drawing is feasible. It
 * passes each drawing to `offer`.
 */
export function drawCustomary(
  instance: Instance,
  skeleton: Snapshot,
  sites: number[],
  offer: (layout: Layout) => void,
): void {
  for (const margin of CUSTOMARY.margins) {
    const plans = sites.map((site) =>
      customaryPlans(instance, skeleton, needsAt(instance, skeleton, site), margin),
    );
    if (plans.some(({ length }) => length === 0)) return;
    const choices = Math.max(...plans.map(({ length }) => length));
    for (let rank = 0; rank < choices; rank++) {
      const snapshot = sites.reduce(
        (base, site, index) =>
          withPlan(instance, base, site, plans[index][Math.min(rank, plans[index].length - 1)]),
        skeleton,
      );
      const layout = fitted(new Layout(instance, snapshot));
      offer(layout);
      if (layout.shortfall() === 0) return;
    }
  }
}

/**
 * A plan does not know all the traffic between cores or sites, so it is fitted to what it turns out
 * to carry.
 */
function fitted(layout: Layout): Layout {
  const disruption = disruptionPrice(layout.instance);
  const prices = initialPrices(layout.instance, withDisruptionPrice(MENDING, disruption));
  const { terminals, shape } = layout.faults();
  if (terminals + shape > TOLERANCE) routeAfresh(layout, prices, [...layout.sources.keys()]);
  widenToFit(layout, prices);
  return layout;
}

/**
 * Gives each overloaded trunk the ISLs that it lacks, and moves hosts off any switch that then
 * overflows.
 */
export function widenToFit(layout: Layout, prices: Prices): void {
  const router = new Router(layout, prices);
  const editor = new Editor(layout, router, new Random(1));
  widenTrunks(layout, editor);
  editor.moveAllOverflow();
  router.routeAll();
  layout.keep();
}

export function widenTrunks({ wiring, backbone }: Layout, editor: Editor): void {
  for (const [a, b] of wiring.trunks()) {
    backbone.settle();
    const needed = Math.ceil((backbone.loadBetween(a, b) - TOLERANCE / 4) / wiring.speed(a, b));
    if (needed > wiring.cablesBetween(a, b))
      editor.widen(a, b, needed - wiring.cablesBetween(a, b));
  }
}
