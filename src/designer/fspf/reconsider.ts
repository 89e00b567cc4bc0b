// Annealing may end with a switch that it bought on the way and no longer needs, or with the wrong
// model, since it draws the moves that would mend that too seldom. This tries each of them in turn.
import { Random } from "../random";
import { Editor } from "./editor";
import type { Layout } from "./layout";
import type { Prices } from "./prices";
import { Router } from "./router";

/** Calls `onChange` after each change that it keeps. */
export function reconsiderPurchases(layout: Layout, prices: Prices, onChange: () => void): void {
  const { instance, sizes, switches } = layout;
  const router = new Router(layout, prices);
  const editor = new Editor(layout, router, new Random(1));
  const keepIfBetter = (change: () => void): void => {
    const before = layout.energy(prices);
    change();
    router.restoreAll();
    if (layout.energy(prices) >= before) return layout.undo();
    layout.keep();
    onChange();
  };
  for (let at = sizes.length - 1; at >= instance.installed.length; at--) {
    for (const [other, { site }] of sizes.entries())
      if (other !== at && site === sizes[at].site && switches.exists(at) && switches.exists(other))
        keepIfBetter(() => editor.merge(at, other));
    if (!switches.exists(at)) continue;
    for (const size of instance.onSale)
      keepIfBetter(() => layout.resize(at, instance.place(size, sizes[at])));
  }
}
