// The annealer's random moves. About half of them start from a terminal that is new, moved or in trouble.
import { upTo } from "../../model/collections";
import type { Random } from "../random";
import { Editor, NOWHERE } from "./editor";
import type { Layout } from "./layout";
import type { Prices } from "./prices";
import { Router } from "./router";
import { UNPLUGGED, directTo, isDirect } from "./site";

/** Prices that make a quote positive just where a route is too long or crosses a full trunk. */
const TROUBLE: Prices = {
  money: 0,
  disruption: 0,
  toll: 0,
  strain: 0,
  scatter: 0,
  room: 0,
  ports: 0,
  backbone: 1,
  terminals: 0,
  reach: 1,
};

/** The most that may change. */
export type Scope = "routes" | "cables" | "switches";

export class Moves {
  private readonly router: Router;
  private readonly editor: Editor;
  /** Each move, as many times as its weight. */
  private readonly deck: ((terminal: number) => void)[];
  private focus: number[] = [];

  constructor(
    private readonly layout: Layout,
    prices: Prices,
    private readonly random: Random,
    scope: Scope,
  ) {
    this.router = new Router(layout, prices);
    this.editor = new Editor(layout, this.router, random);
    const { problem, onSale, installed } = layout.site;
    const { cableAll, directAttach } = problem.policy;
    const isShopping = scope === "switches" && onSale.length > 0;
    // Rewiring costs time in proportion to the square of the switches, so large fabrics do less of it.
    const rewiring = Math.max(1, Math.min(12, Math.floor(120 / (layout.sizes.length + 1))));
    const weights: [number, (terminal: number) => void][] = [
      [50, (terminal) => this.reroute(terminal)],
      [100, (terminal) => this.reseat(terminal)],
      [12, (terminal) => this.resizeTrunk(terminal)],
      [rewiring, (terminal) => this.rewire(terminal)],
      [cableAll ? 0 : 8, (terminal) => this.editor.move(terminal, UNPLUGGED)],
      [directAttach ? 10 : 0, (terminal) => this.attachDirectly(terminal)],
      [installed.length > 0 || problem.installed.links.length > 0 ? 10 : 0, (terminal) => this.sendHome(terminal)],
      [isShopping ? 3 : 0, (terminal) => this.replaceSwitch(terminal)],
      [isShopping ? 3 : 0, (terminal) => this.addSwitch(terminal)],
      [isShopping ? 1 : 0, (terminal) => this.removeSwitch(terminal)],
    ];
    this.deck = weights
      .slice(0, scope === "routes" ? 1 : undefined)
      .flatMap(([weight, move]) => upTo(weight).map(() => move));
  }

  make(): void {
    const { random, focus, layout } = this;
    const isFocused = focus.length > 0 && random.below(2) === 0;
    random.pick(this.deck)(isFocused ? random.pick(focus) : random.below(layout.seats.length));
    this.router.dropAll();
    layout.site.work += 12;
  }

  refocus(): void {
    const { site, seats, sources, targets, loads, capacities, switches, backbone, legacy } = this.layout;
    const isRedesign = site.problem.installed.links.length > 0;
    const focus: number[] = [];
    seats.forEach((seat, terminal) => {
      const isCrowded = seat >= 0 && switches.free(seat) < 0;
      const hasMoved = isRedesign && seat !== legacy.homes[terminal];
      if (isCrowded || hasMoved || loads[terminal] > capacities[terminal]) focus.push(terminal);
    });
    sources.forEach((source, route) => {
      const [from, to] = [seats[source], seats[targets[route]]];
      const isInTrouble =
        from < 0 || to < 0 ? from !== directTo(targets[route]) : backbone.quote(from, to, 1, TROUBLE) > 0;
      if (isInTrouble) focus.push(this.random.below(4) > 0 ? source : targets[route]);
    });
    site.work += seats.length + sources.length;
    this.focus = focus;
  }

  /** Moves a terminal to another switch. If that is full, one of its terminals usually takes the empty seat. */
  private reseat(terminal: number): void {
    const { layout, editor, random } = this;
    const { site, seats, switches } = layout;
    // A device's port has many routes, so moving it is slow.
    if (layout.routesAt[terminal].length > 4 + random.below(40)) return;
    const [from, to] = [seats[terminal], this.switchFor(terminal)];
    if (to === NOWHERE || to === from) return;
    const swaps = random.below(10) < (switches.free(to) > 0 ? 3 : 9) && switches.members[to].length > 0;
    if (swaps && (from >= 0 || (from === UNPLUGGED && !site.problem.policy.cableAll))) {
      const isHost = terminal < site.hostTerminals;
      const other = isHost || random.below(2) === 0 ? editor.easiestToMove(to) : random.pick(switches.members[to]);
      editor.move(other, from);
    }
    editor.move(terminal, to);
  }

  /** Most often a switch with something that the terminal talks to, or with its neighbour in name order. */
  private switchFor(terminal: number): number {
    const { random } = this;
    const { site, seats } = this.layout;
    const [demands, choice] = [site.demandsAt[terminal], random.below(10)];
    let like = terminal + (choice === 5 ? -1 : 1);
    if (choice < 5 && demands.length > 0) {
      const { sources, targets } = random.pick(demands);
      like = random.pick(terminal < site.hostTerminals ? targets : sources);
    }
    return choice < 7 && like >= 0 && like < seats.length && seats[like] >= 0 ? seats[like] : this.editor.anySwitch();
  }

  /** Tries a route on other ports. If that overloads one, another of its routes makes way. */
  private reroute(terminal: number): void {
    const { layout, router, random } = this;
    if (layout.routesAt[terminal].length === 0) return;
    const route = random.pick(layout.routesAt[terminal]);
    const { sources, targets, load } = layout.site.demandOf[route];
    const [source, target] = [random.pick(sources), random.pick(targets)];
    const isSame = source === layout.sources[route] && target === layout.targets[route];
    if (isSame || !router.allows(route, source, target)) return router.lift(route);
    layout.lift(route);
    for (const end of [source, target]) {
      const isFull = layout.loads[end] + load > layout.capacities[end];
      if (isFull && layout.routesAt[end].length > 0) router.lift(random.pick(layout.routesAt[end]));
      const needsSwitch = layout.seats[end] < 0 && layout.seats[source] !== directTo(target);
      const refuge = needsSwitch ? this.switchFor(end) : NOWHERE;
      if (refuge !== NOWHERE) this.editor.move(end, refuge);
    }
    layout.drop(route, source, target);
  }

  private resizeTrunk(terminal: number): void {
    const { layout, editor, random } = this;
    const near = this.switchAt(terminal);
    if (near === NOWHERE || layout.backbone.peers[near].length === 0) return;
    const [far, other] = [random.pick(layout.backbone.peers[near]), random.pick(layout.backbone.peers[near])];
    const choice = random.below(3);
    const hasSpareCable = layout.backbone.cablesBetween(near, other) > layout.site.minIsls;
    if (choice > 0 && hasSpareCable) editor.widen(near, other, -1);
    if (choice === 2) return;
    editor.widen(near, far, 1);
    if (random.below(2) === 0) this.relieve(near, far, other);
  }

  /** Adds, removes or moves a whole trunk. */
  private rewire(terminal: number): void {
    const { layout, editor, random } = this;
    const [near, far] = [this.switchAt(terminal), this.switchFor(terminal)];
    if (near === NOWHERE || far === NOWHERE) return;
    const peers = layout.backbone.peers[near];
    const old = peers.length > 0 ? random.pick(peers) : NOWHERE;
    const choice = random.below(4);
    if (old !== NOWHERE && choice === 0) layout.wire(near, old, 0);
    else if (far === near || far === old) return;
    else if (old === NOWHERE || choice === 1) editor.widen(near, far, 1);
    else editor.rehome(near, old, far);
    if (random.below(3) > 0) this.relieve(near, far, old);
    this.router.liftRemote(near);
  }

  private attachDirectly(terminal: number): void {
    const { site, routesAt } = this.layout;
    const demands = site.demandsAt[terminal];
    if (routesAt[terminal].length === 0 && site.problem.policy.cableAll && this.random.below(2) === 0) {
      // Two idle ports that must be cabled can be cabled to each other.
      const other = this.random.below(routesAt.length);
      if (terminal < site.hostTerminals !== other < site.hostTerminals) this.editor.attachDirectly(terminal, other);
      return;
    }
    if (demands.length === 0) return;
    const { sources, targets, firstRoute, paths } = this.random.pick(demands);
    const route = firstRoute + this.random.below(paths);
    const [source, target] = [this.random.pick(sources), this.random.pick(targets)];
    if (!this.router.allows(route, source, target)) return;
    this.layout.lift(route);
    this.editor.attachDirectly(source, target);
    this.layout.drop(route, source, target);
  }

  private sendHome(terminal: number): void {
    const { legacy, seats, site } = this.layout;
    const [home, seat] = [legacy.homes[terminal], seats[terminal]];
    if (home === UNPLUGGED || home === seat) return;
    if (!isDirect(home)) {
      this.editor.move(terminal, home);
      this.editor.relieve(home, Math.max(seat, NOWHERE));
    } else if (site.problem.policy.directAttach) this.editor.attachDirectly(terminal, directTo(home));
  }

  private replaceSwitch(terminal: number): void {
    const at = this.switchAt(terminal);
    if (at < this.layout.site.installed.length) return;
    this.layout.resize(at, this.random.pick(this.layout.site.onSale));
    if (this.random.below(2) === 0) this.editor.relieve(at);
    else for (const crowded of this.layout.sizes.keys()) this.editor.relieve(crowded, at);
  }

  private addSwitch(terminal: number): void {
    const { layout, editor, random } = this;
    const at = editor.anyEmptyPlace();
    if (at === NOWHERE) return;
    const standsAlone = !layout.site.problem.policy.connected && random.below(3) === 0;
    const parent = standsAlone
      ? NOWHERE
      : random.below(2) === 0
        ? this.switchFor(terminal)
        : editor.anySwitchWithRoom();
    editor.open(at, random.pick(layout.site.onSale), parent);
    if (layout.seats[terminal] < 0 || random.below(2) === 0) editor.move(terminal, at);
    if (parent !== NOWHERE) editor.relieve(parent, at);
    for (const crowded of layout.sizes.keys()) editor.relieve(crowded, at);
  }

  private removeSwitch(terminal: number): void {
    const { layout, editor, random } = this;
    const at = this.switchAt(terminal);
    if (at < layout.site.installed.length) return;
    const peers = layout.backbone.peers[at];
    const heir = peers.length > 0 ? random.pick(peers) : editor.anySwitch();
    if (heir === at) return;
    editor.merge(at, heir);
    if (heir >= layout.site.installed.length && random.below(2) === 0)
      layout.resize(heir, random.pick(layout.site.onSale));
    editor.relieve(heir);
  }

  /** The terminal's switch, or now and then any, since a core may hold no terminal. */
  private switchAt(terminal: number): number {
    const seat = this.layout.seats[terminal];
    return seat >= 0 && this.random.below(4) > 0 ? seat : this.editor.anySwitch();
  }

  private relieve(near: number, far: number, refuge: number): void {
    this.editor.relieve(near, refuge);
    this.editor.relieve(far, refuge);
  }
}
