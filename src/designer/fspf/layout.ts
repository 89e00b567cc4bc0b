// A fabric that can be changed a step at a time. A search tries millions of changes and rejects
// most, so nothing here is worked out from scratch.
//
// Five primitive steps change a layout: route, unroute, seat, wire and resize. Each tells the parts
// that keep running totals, such as `Backbone` for the ISLs' loads and `SwitchPorts` for the cost,
// by taking the old state off with a `sign` of −1 and putting the new on with 1. Each is also
// written to a journal, so that `undo` can reverse all that happened since the last `keep`.
//
// Switches have fixed numbers. One with no cable is an empty slot for a switch that may be bought,
// and costs nothing.
import { BarredPorts } from "../barred-ports";
import type { Traffic } from "../problem";
import { Backbone } from "./backbone";
import { CoreEdgeRules } from "./core-edge-rules";
import { Disruptions } from "./disruptions";
import { Grouping } from "./grouping";
import { Outlook } from "./growth/outlook";
import { HardwareRules } from "./hardware-rules";
import { type Instance, NONE } from "./instance";
import { Islands } from "./islands";
import type { Faults, Preferences, Prices } from "./prices";
import type { Switch } from "./sizes";
import { type Snapshot, UNPLUGGED, directTo, isDirect } from "./snapshot";
import { SwitchPorts } from "./switch-ports";
import { TerminalLoads } from "./terminal-loads";
import { FAULT, LEAST_FAULT, WORK } from "./tuning";
import { UnmeasuredFlows } from "./unmeasured-flows";
import { Wiring } from "./wiring";

enum Step {
  Unroute,
  Route,
  Seat,
  Wire,
  Resize,
}

export class Layout {
  readonly sizes: Switch[];
  readonly wiring: Wiring;
  readonly backbone: Backbone;
  readonly switches: SwitchPorts;
  readonly terminals: TerminalLoads;
  readonly disruptions: Disruptions;
  /** Under `topology: core-edge` only. */
  readonly coreEdge: CoreEdgeRules | undefined;
  /** Only where some cable could be too slow, or too long, for some switch. */
  readonly hardware: HardwareRules | undefined;
  // By terminal.
  readonly seats: Int32Array;
  readonly routesAt: number[][];
  // By route. An unrouted one carries nothing, and remembers its last ends.
  readonly sources: Int32Array;
  readonly targets: Int32Array;
  readonly isRouted: Uint8Array;

  private readonly outlook: Outlook | undefined;
  private readonly islands: Islands;
  private readonly grouping: Grouping;
  // Only an imported fabric has these two.
  private readonly barredPorts: BarredPorts | undefined;
  private readonly unmeasured: UnmeasuredFlows | undefined;
  /** Four numbers for each step since the last `keep`: its kind, and what undoes it. */
  private journal = new Int32Array(64);
  private steps = 0;
  private readonly formerSizes: Switch[] = [];
  private cableCost = 0;
  private uncabled = 0;
  private stranded = 0;
  /** Uplinks that are on another switch than the next of their bundle. */
  private unbundled = 0;

  constructor(
    readonly instance: Instance,
    snapshot: Snapshot,
  ) {
    const { terminals } = instance.problem;
    this.sizes = [...snapshot.sizes];
    this.wiring = new Wiring(instance, this.sizes);
    this.backbone = new Backbone(
      instance,
      this.wiring,
      instance.problem.periods,
      instance.limitsBandwidth,
    );
    this.disruptions = new Disruptions(instance);
    this.switches = new SwitchPorts(instance, this.sizes, this.disruptions.installedSeats);
    this.terminals = new TerminalLoads(instance);
    this.coreEdge = instance.isCoreEdge
      ? new CoreEdgeRules(instance, this.sizes, this.wiring, this.switches)
      : undefined;
    this.hardware = instance.hasHardwareLimits
      ? new HardwareRules(instance, this.sizes, this.wiring, this.disruptions)
      : undefined;
    this.islands = new Islands(instance, this.sizes, this.wiring, this.switches.members);
    this.grouping = new Grouping(instance, this.sizes.length);
    this.barredPorts = BarredPorts.find(instance.problem, (at, ports) =>
      this.switches.use(at, ports),
    );
    this.unmeasured = UnmeasuredFlows.applyTo(instance)
      ? new UnmeasuredFlows(instance, this.sizes, this.wiring)
      : undefined;
    this.outlook = instance.growth && new Outlook(this, instance.growth);
    this.seats = new Int32Array(terminals.length).fill(UNPLUGGED);
    this.routesAt = terminals.map(() => []);
    this.sources = snapshot.sources.slice();
    this.targets = snapshot.targets.slice();
    this.isRouted = new Uint8Array(this.sources.length);

    this.sizes.forEach(({ isCore }, at) => this.disruptions.countRole(at, isCore, 1));
    for (const [a, b, cables] of snapshot.trunks) this.applyWire(a, b, cables);
    for (let terminal = instance.firstCabled; terminal < terminals.length; terminal++) {
      if (instance.needsCable(terminal)) this.uncabled++;
      this.applySeat(terminal, snapshot.seats[terminal]);
    }
    for (let route = 0; route < this.sources.length; route++) this.carry(route, 1);
    this.terminals.settle();
    instance.work += WORK.terminal * terminals.length;
  }

  snapshot(): Snapshot {
    const { sizes, wiring, seats, sources, targets } = this;
    this.instance.work += (seats.length + sources.length) >> 4;
    const trunks = wiring.trunks();
    const ends = { sources: sources.slice(), targets: targets.slice() };
    return { sizes: [...sizes], trunks, seats: seats.slice(), ...ends };
  }

  /** Installed cables are left out. */
  cost(): number {
    return this.cableCost + this.switches.cost;
  }

  /** The price of the cables that growth is expected to move, where a redesign looks ahead. */
  laterCost(): number {
    return this.outlook ? this.instance.laterMovePrice * this.outlook.laterMoves() : 0;
  }

  faults(): Faults {
    const { backbone, switches, terminals } = this;
    backbone.settle();
    terminals.settle();
    return {
      ports: switches.overflow + this.uncabled + FAULT.unbundled * this.unbundled,
      backbone:
        backbone.overloaded + switches.overloaded(backbone) + (this.unmeasured?.fault() ?? 0),
      terminals: terminals.fault,
      reach: backbone.outOfReach + this.islands.fault() + FAULT.stranded * this.stranded,
      shape:
        FAULT.pastFibre * this.wiring.pastFibres +
        (this.coreEdge?.fault() ?? 0) +
        (this.hardware?.fault() ?? 0),
    };
  }

  /** About how many more ports would mend every fault. */
  shortfall(): number {
    const { ports, backbone, terminals, reach, shape } = this.faults();
    const sum = ports + backbone + terminals + reach + shape;
    return sum < LEAST_FAULT / 2 ? 0 : sum;
  }

  /** What sets two layouts of the same cost apart. Less is better. */
  preferenceCost(preferences: Preferences): number {
    const { backbone, grouping } = this;
    return (
      preferences.islTraffic * backbone.carried +
      preferences.congestion * (backbone.congested + this.terminals.congested) +
      preferences.hops * backbone.length +
      preferences.fragmentation * grouping.fragmentation +
      preferences.spread * grouping.spread +
      preferences.storageSpread * grouping.storageSpread -
      preferences.freePorts * this.switches.freePorts
    );
  }

  energy(prices: Prices): number {
    const { ports, backbone, terminals, reach, shape } = this.faults();
    const penalty =
      prices.ports * ports + prices.backbone * backbone + prices.terminals * terminals;
    const outlay =
      prices.money * (this.cost() + this.laterCost()) + prices.disruption * this.disruptions.count;
    return (
      outlay + penalty + prices.reach * reach + prices.shape * shape + this.preferenceCost(prices)
    );
  }

  unroute(route: number): void {
    this.note(Step.Unroute, route, this.sources[route], this.targets[route]);
    this.carry(route, -1);
  }

  route(route: number, source: number, target: number): void {
    this.note(Step.Route, route, 0, 0);
    this.applyRoute(route, source, target);
  }

  /**
   * The terminal's routes must be unrouted first. An uplink's are those of every port behind its
   * gateway.
   */
  seat(terminal: number, seat: number): void {
    this.note(Step.Seat, terminal, this.seats[terminal], 0);
    this.applySeat(terminal, seat);
  }

  wire(a: number, b: number, cables: number): void {
    this.note(Step.Wire, a, b, this.wiring.cablesBetween(a, b));
    this.applyWire(a, b, cables);
  }

  /** Only a switch with nothing plugged in may change its site. */
  resize(at: number, size: Switch): void {
    this.note(Step.Resize, at, this.formerSizes.push(this.sizes[at]) - 1, 0);
    this.applyResize(at, size);
  }

  keep(): void {
    this.steps = 0;
    if (this.formerSizes.length > 0) this.formerSizes.length = 0;
  }

  undo(): void {
    const { journal } = this;
    for (let at = 4 * (this.steps - 1); at >= 0; at -= 4) {
      const step = journal[at];
      if (step === Step.Route) this.carry(journal[at + 1], -1);
      else if (step === Step.Unroute)
        this.applyRoute(journal[at + 1], journal[at + 2], journal[at + 3]);
      else if (step === Step.Seat) this.applySeat(journal[at + 1], journal[at + 2]);
      else if (step === Step.Wire)
        this.applyWire(journal[at + 1], journal[at + 2], journal[at + 3]);
      else this.applyResize(journal[at + 1], this.formerSizes[journal[at + 2]]);
    }
    this.keep();
  }

  private note(step: Step, first: number, second: number, third: number): void {
    const at = 4 * this.steps++;
    if (at === this.journal.length) this.journal = doubled(this.journal);
    this.journal[at] = step;
    this.journal[at + 1] = first;
    this.journal[at + 2] = second;
    this.journal[at + 3] = third;
  }

  private applyRoute(route: number, source: number, target: number): void {
    this.sources[route] = source;
    this.targets[route] = target;
    this.carry(route, 1);
  }

  private carry(route: number, sign: number): void {
    const { instance, seats, routesAt } = this;
    const demand = instance.demandOf[route];
    const source = this.sources[route];
    const target = this.targets[route];
    this.isRouted[route] = sign > 0 ? 1 : 0;
    this.terminals.carry(source, target, demand, sign);
    toggle(routesAt[source], route, sign);
    toggle(routesAt[target], route, sign);
    if (instance.viaOf[source] !== NONE)
      this.carryUplinks(instance.viaOf[source], seats[target], demand, sign);
    else if (seats[source] >= 0 && seats[target] >= 0)
      this.send(seats[source], seats[target], demand, sign);
    else if (seats[source] !== directTo(target)) this.stranded += sign;
    // A port that waits for a cable keeps its zones.
    if (!isDirect(seats[source]) && !isDirect(seats[target]))
      this.disruptions.countRoute(route, source, target, sign);
    if (demand.spansCores && sign > 0) this.coreEdge?.countDemand(demand, seats, this.targets);
    instance.work += WORK.route;
  }

  /** Uplinks that are side by side on one switch are sent as one share. */
  private carryUplinks(gateway: number, to: number, traffic: Traffic, sign: number): void {
    const { uplinks } = this.instance.problem.gateways[gateway];
    for (let first = 0, next = 1; first < uplinks.length; first = next++) {
      const from = this.seats[uplinks[first]];
      while (next < uplinks.length && this.seats[uplinks[next]] === from) next++;
      if (from >= 0 && to >= 0)
        this.send(from, to, traffic, (sign * (next - first)) / uplinks.length);
      else this.stranded += sign;
    }
  }

  private send(from: number, to: number, traffic: Traffic, share: number): void {
    this.backbone.add(from, to, traffic, share);
    this.unmeasured?.add(from, to, traffic, share);
  }

  private applySeat(terminal: number, seat: number): void {
    this.countSeat(terminal, -1);
    this.seats[terminal] = seat;
    this.countSeat(terminal, 1);
    this.limit(terminal);
    this.instance.work += WORK.seat;
  }

  private countSeat(terminal: number, sign: number): void {
    const { seats, instance } = this;
    const seat = seats[terminal];
    this.grouping.countSeat(terminal, seats, sign);
    const bundle = instance.bundleWith(terminal);
    if (bundle)
      for (const next of [terminal - 1, terminal + 1])
        if (bundle.includes(next) && seats[next] !== seat) this.unbundled += sign;
    if (seat === UNPLUGGED) return;
    const { terminals, linkCost } = instance.problem;
    const isPaidFor = this.disruptions.installedSeats[terminal] !== UNPLUGGED;
    if (!isPaidFor)
      this.cableCost +=
        sign * (terminals[terminal].cost + (isDirect(seat) ? linkCost / 2 : linkCost));
    this.disruptions.countSeat(terminal, seat, sign);
    if (instance.needsCable(terminal)) this.uncabled -= sign;
    if (isDirect(seat)) return;
    toggle(this.switches.members[seat], terminal, sign);
    this.switches.use(seat, sign);
    this.barredPorts?.countSeat(terminal, seat, sign);
    this.islands.count(seat, sign);
    this.countAgainstRules(terminal, seat, sign);
  }

  /** These rules depend on the switch's model, so they are counted again when it changes. */
  private countAgainstRules(terminal: number, at: number, sign: number): void {
    this.coreEdge?.countSeat(terminal, at, sign);
    this.hardware?.countSeat(terminal, at, sign);
  }

  /** A cable is as slow as the slower of its ends. */
  private limit(terminal: number): void {
    const { terminals } = this.instance.problem;
    const seat = this.seats[terminal];
    const farEnd =
      seat >= 0
        ? this.sizes[seat].speed
        : isDirect(seat)
          ? terminals[directTo(seat)].capacity
          : Infinity;
    this.terminals.limit(terminal, Math.min(terminals[terminal].capacity, farEnd));
  }

  private applyWire(a: number, b: number, cables: number): void {
    const before = this.wiring.cablesBetween(a, b);
    if (before === cables) return;
    this.wiring.setCables(a, b, cables);
    this.backbone.countWidth(a, b, before, cables);
    this.coreEdge?.invalidate();
    this.hardware?.invalidate();
    this.disruptions.countIsls(a, b, before, cables);
    this.switches.use(a, cables - before);
    this.switches.use(b, cables - before);
    const paidFor = this.disruptions.islsBetween(a, b);
    this.barredPorts?.countIsls(a, b, paidFor, before, cables);
    const bought = Math.max(cables, paidFor) - Math.max(before, paidFor);
    this.cableCost += bought * this.instance.islCost(this.sizes[a], this.sizes[b]);
  }

  private applyResize(at: number, size: Switch): void {
    const before = this.sizes[at];
    const members = this.switches.members[at];
    for (const terminal of members) this.countAgainstRules(terminal, at, -1);
    this.switches.resize(at, size);
    this.disruptions.countRole(at, before.isCore, -1);
    this.disruptions.countRole(at, size.isCore, 1);
    for (const terminal of members) this.countAgainstRules(terminal, at, 1);
    this.coreEdge?.invalidate();
    this.hardware?.invalidate();
    const routesAlike =
      size.isCore === before.isCore && size.model.sharing === before.model.sharing;
    if (routesAlike && size.portSpeed === before.portSpeed) return;
    this.wiring.invalidate();
    for (const terminal of members) this.limit(terminal);
  }
}

function doubled(numbers: Int32Array): Int32Array<ArrayBuffer> {
  const longer = new Int32Array(2 * numbers.length);
  longer.set(numbers);
  return longer;
}

/** Adds an item to a list whose order does not matter, or with a `sign` of −1 takes it out. */
function toggle(items: number[], item: number, sign: number): void {
  if (sign > 0) {
    items.push(item);
    return;
  }
  const last = items[items.length - 1];
  if (last !== item) items[items.indexOf(item)] = last;
  items.pop();
}
