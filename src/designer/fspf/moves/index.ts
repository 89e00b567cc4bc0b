// The annealer's random moves. About half of them start from a terminal that is new, moved or in
// trouble.
import { upTo } from "../../../model/collections";
import { isFresh } from "../../problem";
import type { Random } from "../../random";
import type { Layout } from "../layout";
import type { Prices } from "../prices";
import { WEIGHTS, WORK } from "../tuning";
import { findFocus } from "./focus";
import { type Move, MoveContext } from "./context";
import { reroute } from "./routes";
import { attachDirectly, bringStorage, reseat, restoreSeat, unplug } from "./seats";
import { addSiteLinkSwitch, addSwitch, changeRole, removeSwitch, replaceSwitch } from "./switches";
import { resizeTrunk, rewire } from "./trunks";

export interface MoveLimits {
  /** The most that may change. */
  scope: "routes" | "cables" | "switches";
  /** Moves start from this site's terminals, and from any others that break a rule. */
  site?: number;
  /**
   * For a layout whose ports are packed nearly full. No move may overload a port, and a cable that
   * moves keeps its zoned pairs.
   */
  keepsPortsPacked?: boolean;
}

export class Moves {
  private readonly context: MoveContext;
  /** Each move, as many times as its weight. */
  private readonly weightedMoves: Move[];
  private readonly terminals: number[];
  private focus: number[] = [];

  constructor(
    layout: Layout,
    prices: Prices,
    random: Random,
    private readonly limits: MoveLimits,
  ) {
    const { scope, site } = limits;
    this.context = new MoveContext(layout, prices, random);
    const { problem, onSale, directAttach, isCoreEdge, terminalsAt } = layout.instance;
    const mayBuy = scope === "switches" && onSale.length > 0;
    // A fresh search chooses the switches at the ends of its site links before it anneals.
    const growsSiteLinks = problem.sites > 1 && !isFresh(problem);
    const weights: [number, Move][] = [
      [WEIGHTS.reroute, reroute],
      [WEIGHTS.reseat, reseat],
      [WEIGHTS.resizeTrunk(mayBuy), resizeTrunk],
      [WEIGHTS.rewire(layout.sizes.length), rewire],
      [problem.policy.cableAll ? 0 : WEIGHTS.unplug, unplug],
      [directAttach ? WEIGHTS.attachDirectly : 0, attachDirectly],
      [isFresh(problem) ? 0 : WEIGHTS.restoreSeat, restoreSeat],
      [isFresh(problem) ? 0 : WEIGHTS.bringStorage, bringStorage],
      [mayBuy ? WEIGHTS.replaceSwitch : 0, replaceSwitch],
      [mayBuy ? WEIGHTS.addSwitch : 0, addSwitch],
      [mayBuy && growsSiteLinks ? WEIGHTS.addSiteLinkSwitch : 0, addSiteLinkSwitch],
      [mayBuy ? WEIGHTS.removeSwitch : 0, removeSwitch],
      [scope === "switches" && isCoreEdge ? WEIGHTS.changeRole : 0, changeRole],
    ];
    this.weightedMoves = weights
      .slice(0, scope === "routes" ? 1 : undefined)
      .flatMap(([weight, move]) => upTo(weight).map(() => move));
    this.terminals =
      site !== undefined && terminalsAt[site].length > 0
        ? terminalsAt[site]
        : upTo(layout.seats.length);
  }

  make(): void {
    const { context, focus } = this;
    const { random, layout, router } = context;
    const terminal = random.pick(focus.length > 0 && random.chance() ? focus : this.terminals);
    const move = random.pick(this.weightedMoves);
    // A port behind a gateway has routes but no cable, so any other move is made on its gateway's
    // uplink.
    move(context, move === reroute ? terminal : context.cabledFor(terminal));
    if (this.limits.keepsPortsPacked && move !== reroute) router.restoreZoned();
    router.routeAll();
    layout.instance.work += WORK.move;
  }

  refocus(): void {
    this.focus = findFocus(this.context.layout, this.context.random);
  }
}
