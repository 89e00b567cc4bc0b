// The changes that a person would make to a fabric, such as moving a cable or widening a trunk.
// Each takes the routes that it affects off the layout, for the router to put back. None lays a
// cable between sites that have no link. Under `core-edge`, an edge always keeps the same number of
// ISLs to each of its cores.
import type { Random } from "../random";
import type { Layout } from "./layout";
import type { Router } from "./router";
import { type Switch, placeSwitch } from "./sizes";
import { UNPLUGGED, directTo, isDirect } from "./snapshot";

export const NOWHERE = -1;

export class Editor {
  constructor(
    private readonly layout: Layout,
    private readonly router: Router,
    private readonly random: Random,
  ) {}

  /**
   * Recables a terminal, within its site. The rest of its bundle comes along, and so does a direct
   * cable's partner.
   */
  move(terminal: number, seat: number): void {
    const { layout, router } = this;
    const before = layout.seats[terminal];
    router.unrouteAll(terminal);
    const bundle = layout.instance.bundleWith(terminal);
    if (bundle) for (const uplink of bundle) layout.seat(uplink, seat);
    else layout.seat(terminal, seat);
    if (isDirect(before)) {
      router.unrouteAll(directTo(before));
      layout.seat(directTo(before), isDirect(seat) ? UNPLUGGED : seat);
    }
    if (seat >= 0) router.unrouteSiblings(terminal);
  }

  /** Whether the two may share a direct cable: a host's own port and a device's, at one site. */
  mayAttach(one: number, other: number): boolean {
    const { terminals } = this.layout.instance.problem;
    const host = terminals[Math.min(one, other)];
    const device = terminals[Math.max(one, other)];
    const isHostPort = host.isHost && host.via === undefined && host.uplinkOf === undefined;
    return (
      this.layout.instance.directAttach && isHostPort && !device.isHost && host.site === device.site
    );
  }

  attachDirectly(source: number, target: number): void {
    this.move(source, UNPLUGGED);
    this.move(target, UNPLUGGED);
    this.layout.seat(source, directTo(target));
    this.layout.seat(target, directTo(source));
  }

  /** Whether a trunk may join the two by itself. An edge's trunks come as a set. */
  mayJoin(a: number, b: number): boolean {
    const { instance, sizes } = this.layout;
    const isInReach =
      sizes[a].site === sizes[b].site || instance.fibreBetween(sizes[a].site, sizes[b].site);
    return (
      a !== b &&
      Boolean(isInReach) &&
      (!instance.isCoreEdge || (sizes[a].isCore && sizes[b].isCore))
    );
  }

  /** Adds ISLs to a trunk or takes them away, skipping the counts that `minIsls` forbids. */
  widen(a: number, b: number, change: number): void {
    const { layout } = this;
    const { minIsls } = layout.instance;
    const wanted = layout.wiring.cablesBetween(a, b) + change;
    const cables = wanted >= minIsls ? wanted : change > 0 ? minIsls : 0;
    if (this.mayJoin(a, b)) layout.wire(a, b, cables);
    else if (layout.coreEdge)
      for (const at of [a, b]) if (!layout.sizes[at].isCore) this.joinToCores(at, cables);
  }

  /**
   * Moves the far end of a whole trunk from one switch to another. If that cannot take it, the
   * trunk goes.
   */
  moveTrunk(near: number, from: number, to: number): void {
    const { layout } = this;
    const cables = Math.max(layout.wiring.cablesBetween(near, from), layout.instance.minIsls);
    layout.wire(near, from, 0);
    if (this.mayJoin(near, to))
      layout.wire(near, to, Math.max(cables, layout.wiring.cablesBetween(near, to)));
  }

  /**
   * Buys a switch for an empty slot. It is joined to `parent` if there is one. Under `core-edge`, a
   * new edge is joined to every core, and a new core to every edge.
   */
  open(at: number, size: Switch, parent: number): void {
    const { layout } = this;
    layout.resize(at, size);
    if (parent !== NOWHERE && this.mayJoin(at, parent)) this.widen(at, parent, 1);
    if (layout.coreEdge) this.joinTiers(at);
  }

  /** Makes a core an edge, or an edge a core. */
  changeRole(at: number): void {
    const { layout } = this;
    const size = layout.sizes[at];
    const placement = { site: size.site, isCore: !size.isCore };
    const isInstalled = at < layout.instance.installed.length;
    layout.resize(
      at,
      isInstalled ? placeSwitch(size, placement, 0) : layout.instance.place(size, placement),
    );
    this.joinTiers(at);
    for (const member of [...layout.switches.members[at]]) {
      const core = layout.instance.accepts(layout.sizes[at], member)
        ? NOWHERE
        : this.anySwitchFor(member);
      if (core !== NOWHERE) this.move(member, core);
    }
  }

  /** Hands a switch's trunks and terminals to another of its site, which may overflow. */
  merge(at: number, survivor: number): void {
    const { wiring, switches } = this.layout;
    while (wiring.peers[at].length > 0) this.moveTrunk(wiring.peers[at][0], at, survivor);
    while (switches.members[at].length > 0) this.move(switches.members[at][0], survivor);
  }

  moveAllOverflow(destination: number = NOWHERE): void {
    for (const at of this.layout.sizes.keys()) this.moveOverflow(at, destination);
  }

  /**
   * Moves terminals off an overflowing switch, to `destination` while that has ports, and then to
   * any that has.
   */
  moveOverflow(at: number, destination: number = NOWHERE): void {
    const { instance, sizes, switches } = this.layout;
    while (switches.free(at) < 0 && switches.members[at].length > 0) {
      const terminal = this.easiestToMove(at);
      const suits = (to: number): boolean =>
        switches.free(to) > 0 && instance.accepts(sizes[to], terminal);
      const to =
        destination !== NOWHERE && suits(destination) ? destination : this.anySwitch(suits);
      if (to === NOWHERE) return;
      this.move(terminal, to);
    }
  }

  anySwitch(suits?: (at: number) => boolean): number {
    return this.find((at) => this.layout.switches.exists(at) && (suits?.(at) ?? true));
  }

  anySwitchFor(terminal: number): number {
    return this.anySwitch((at) => this.layout.instance.accepts(this.layout.sizes[at], terminal));
  }

  /** A terminal that is installed on the switch, and has been moved off it. */
  anyMovedOff(at: number): number {
    const { seats, disruptions, instance } = this.layout;
    const installed = disruptions.installedOn.at(at) ?? [];
    const moved = installed.filter((terminal) => seats[terminal] !== at);
    instance.work += installed.length >> 2;
    return moved.length > 0 ? this.random.pick(moved) : NOWHERE;
  }

  anyEmptySlot(): number {
    return this.find((at) => !this.layout.switches.exists(at));
  }

  /**
   * The terminal that is least trouble to move off a switch: one that is not installed there if
   * there is one, and otherwise most often a host's.
   */
  easiestToMove(at: number): number {
    const { switches, disruptions, instance } = this.layout;
    const members = switches.members[at];
    if (at < instance.installed.length) {
      const start = this.random.below(members.length);
      instance.work += members.length >> 2;
      for (let step = 0; step < members.length; step++) {
        const member = members[(start + step) % members.length];
        const isFree = disruptions.installedSeats[member] !== at && !instance.bundleWith(member);
        if (isFree && (member < instance.hostTerminals || !instance.isCoreEdge)) return member;
      }
    }
    const member = this.random.pick(members);
    return member < instance.hostTerminals && !instance.bundleWith(member)
      ? member
      : this.random.pick(members);
  }

  /** Joins an edge to every core of its site, or a core to every edge. */
  joinTiers(at: number): void {
    const { sizes, switches, wiring, instance } = this.layout;
    const widthOf = (edge: number): number =>
      Math.max(
        instance.minIsls,
        ...wiring.peers[edge].map((peer) => wiring.cablesBetween(edge, peer)),
      );
    if (!sizes[at].isCore) return this.joinToCores(at, widthOf(at));
    for (const [edge, { site, isCore }] of sizes.entries())
      if (!isCore && site === sizes[at].site && switches.exists(edge))
        this.layout.wire(edge, at, widthOf(edge));
  }

  private joinToCores(edge: number, cables: number): void {
    const { layout } = this;
    const cores = layout.coreEdge?.coresAt(layout.sizes[edge].site) ?? [];
    for (const peer of layout.wiring.peers[edge].filter((each) => !cores.includes(each)))
      layout.wire(edge, peer, 0);
    for (const core of cores) layout.wire(edge, core, cables);
    layout.instance.work += layout.sizes.length;
  }

  private find(suits: (at: number) => boolean): number {
    const count = this.layout.sizes.length;
    const guess = this.random.below(count);
    if (count > 0 && suits(guess)) return guess;
    const start = this.random.below(count);
    for (let step = 0; step < count; step++)
      if (suits((start + step) % count)) return (start + step) % count;
    return NOWHERE;
  }
}
