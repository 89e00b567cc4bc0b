// The work in one fabric.
//
// Adding never hurts, so `build` first racks, cables and zones all that it can. What is left has to
// wait for something to be taken away: a port, a licence or a fibre. `visit` then takes away one
// thing at a time, the gentlest first, and builds again after each:
//
//   1. a WWPN is swapped, if that stops no flow;
//   2. cables leave a switch that goes, if no flow is left off this fabric;
//   3. a cable that is in the way is moved or unplugged;
//   4. the same, at the price of an outage that the caller tolerates;
//   5. old zones, cables and switches are removed, and switches are restarted.
//
// Each cut is first tried on the model of the hardware, to see which flows would lose their last
// path. One that the caller does not tolerate waits for a visit after the other fabric's work.
import { definedIn } from "../../model/collections";
import { connection, disconnection, enabling, installation, relocation, upgrades } from "./actions";
import { TemporaryIsls } from "./temporary-isls";
import type { ZoningSchedule } from "../zoning/fabric-zoning";
import { hasFreePorts, holdersOfLastFibre, joinsEqualDomains } from "../hardware/fit";
import { type Restart, restartsIn } from "./restarts";
import {
  type PhysicalUnit,
  type Side,
  type Hardware,
  type PhysicalLink,
  isTrunk,
} from "../hardware/parts";
import type { Action, ScheduledAction } from "./steps";
import type { Swap } from "./swaps";
import type { LiveFlow, Reachability } from "../hardware/reachability";
import { type Move, Waves, isDeparting, movesInOrder, reusedIsls } from "./waves";

/** Whether a step may go ahead although it stops this flow. */
export type Tolerance = (flow: LiveFlow) => boolean;

export const HARMLESS: Tolerance = () => false;

interface FabricChange {
  fabric: Side;
  hardware: Hardware;
  reachability: Reachability;
  swaps: Swap[];
  zoning: ZoningSchedule;
}

export class FabricWork {
  private steps: ScheduledAction[] = [];
  /** How many more cables this visit may unplug before their new ports are free. */
  private loose = Infinity;
  private readonly nodes: PhysicalUnit[];
  private readonly coming: Set<PhysicalLink>;
  private readonly leaving: Set<PhysicalLink>;
  /** The cables of the next design, in any fabric, that need a port of each leaving cable. */
  private readonly claims = new Map<PhysicalLink, PhysicalLink[]>();
  private readonly reused: Map<PhysicalLink, PhysicalLink>;
  /** The cables that leave departing switches, in the order of their waves. */
  private readonly departures: Map<PhysicalLink, Move>;
  private readonly swaps: Set<Swap>;
  private readonly waves = new Waves();
  private hasBegun = false;

  constructor(private readonly change: FabricChange) {
    const { fabric, hardware } = change;
    const isHere = (part: PhysicalUnit | PhysicalLink | Swap): boolean => part.fabric === fabric;
    const trunksFirst = (a: PhysicalLink, b: PhysicalLink): number =>
      Number(isTrunk(b)) - Number(isTrunk(a));
    this.nodes = hardware.nodes.filter(isHere);
    this.swaps = new Set(change.swaps.filter(isHere));
    this.coming = new Set([...hardware.coming].filter(isHere).sort(trunksFirst));
    this.leaving = new Set([...hardware.leaving].filter(isHere).sort((a, b) => trunksFirst(b, a)));
    for (const link of hardware.coming)
      for (const { link: holder } of link.ends) if (holder) this.claim(holder, link);
    this.reused = reusedIsls([...this.leaving], [...this.coming]);
    const pairs = [...this.leaving].flatMap((link): [PhysicalLink, PhysicalLink][] => {
      const successor = this.findSuccessor(link);
      return successor ? [[link, successor]] : [];
    });
    this.departures = new Map(movesInOrder(pairs).map((move) => [move.link, move]));
  }

  /**
   * Does all that can be done for now, and returns the steps. It may leave `loose` cables waiting,
   * unplugged.
   */
  visit(tolerance: Tolerance, loose: number = Infinity): ScheduledAction[] {
    this.loose = loose;
    this.steps = [];
    this.build();
    while (
      this.swap(HARMLESS) ||
      this.migrate(tolerance) ||
      this.makeWay(HARMLESS) ||
      this.swap(tolerance) ||
      this.makeWay(tolerance) ||
      this.tidy(tolerance)
    )
      this.build();
    return this.steps;
  }

  private claim(holder: PhysicalLink, claimant: PhysicalLink): void {
    this.claims.set(holder, [...(this.claims.get(holder) ?? []), claimant]);
  }

  /** Any harm is the first action's. */
  private record(actions: Action[], lost: LiveFlow[] = [], stranded: LiveFlow[] = []): void {
    const { fabric } = this.change;
    const harm = {
      interrupts: lost.length > 0 ? lost.map(({ name }) => name) : undefined,
      strands: stranded.length || undefined,
    };
    actions.forEach((action, index) =>
      this.steps.push(definedIn({ fabric, ...action, ...(index === 0 && harm) })),
    );
  }

  private build(): void {
    for (const unit of this.nodes) this.rack(unit);
    const inUse = new Set(
      [...this.reused].flatMap(([link, successor]) => (this.leaving.has(link) ? successor : [])),
    );
    for (const link of this.coming) {
      if (inUse.has(link) || !this.canConnect(link)) continue;
      this.lay(link);
      this.record(connection(link));
    }
    if (!this.hasBegun) this.layTemporaryIsls();
    this.hasBegun = true;
    for (const step of this.change.zoning.add()) this.record([step]);
  }

  private rack(unit: PhysicalUnit): void {
    if (!unit.after) return;
    const { name } = unit.after;
    if (!unit.isRacked) {
      if (this.change.hardware.nodes.some((other) => other.isRacked && other.before?.name === name))
        return;
      unit.isRacked = true;
      this.record([installation(unit.after)]);
    }
    this.record(upgrades(unit, name));
    unit.packsDue = 0;
    unit.slotsDue = [];
  }

  /**
   * Joins new switches to the old fabric while they are still empty, so that they take its zones as
   * they are.
   */
  private layTemporaryIsls(): void {
    const { hardware, reachability, zoning } = this.change;
    if (!zoning.spread) return;
    const cautions: string[] = [];
    for (const { links, caution } of new TemporaryIsls(hardware, reachability, [
      ...this.departures.values(),
    ])) {
      for (const link of links) {
        this.record(enabling(link));
        reachability.setPlugged(link, true);
        this.leaving.add(link);
        for (const other of this.coming)
          if (other.ends.includes(link.ends[1])) this.claim(link, other);
        this.record(connection(link));
      }
      if (caution) cautions.push(caution);
    }
    const isJoined = [...this.leaving].some(({ isTemporary }) => isTemporary);
    if (isJoined) zoning.spread();
    if (isJoined || cautions.length > 0)
      this.record([
        {
          action: "check",
          when: isJoined ? "joined" : "apart",
          ...(cautions.length > 0 && { cautions }),
        },
      ]);
  }

  private lay(link: PhysicalLink): void {
    this.record(enabling(link));
    this.change.reachability.setPlugged(link, true);
    this.coming.delete(link);
  }

  private pull(link: PhysicalLink): void {
    this.change.reachability.setPlugged(link, false);
    this.leaving.delete(link);
  }

  private canConnect(link: PhysicalLink, freed?: PhysicalLink): boolean {
    return (
      hasFreePorts(this.change.hardware, link, freed) &&
      !joinsEqualDomains(this.change.reachability, link)
    );
  }

  /** Gives ports their new WWPNs, once the switches that hold the zones for them are in place. */
  private swap(tolerance: Tolerance): boolean {
    const { reachability } = this.change;
    const waiting = this.swaps.size;
    for (const swap of this.swaps) {
      const lost = reachability.lostDuring(swap);
      if (!swap.switches.every(({ isRacked }) => isRacked) || !lost.every(tolerance)) continue;
      reachability.swap(swap);
      this.swaps.delete(swap);
      this.record([swap.action], lost);
    }
    return this.swaps.size < waiting;
  }

  /** Moves the cables of departing switches that can go with no flow left off this fabric. */
  private migrate(tolerance: Tolerance): boolean {
    return (
      [...this.departures.keys()].filter(
        (link) => this.leaving.has(link) && this.move(link, tolerance, true),
      ).length > 0
    );
  }

  /**
   * Frees what the next design needs. A cable with somewhere to go is left unplugged only to break
   * a deadlock.
   */
  private makeWay(tolerance: Tolerance): boolean {
    const inOrder = new Set([...this.departures.keys(), ...this.leaving]);
    if (
      [...inOrder].filter((link) => this.leaving.has(link) && this.move(link, tolerance)).length > 0
    )
      return true;
    const unlaid = [...this.change.hardware.coming].filter((link) => link.ends[0].link !== link);
    const wanted = new Set(unlaid.flatMap(({ ends }) => ends.map(({ unit }) => unit)));
    const onFullLinks = new Set(
      unlaid.flatMap((link) => holdersOfLastFibre(this.change.hardware, link)),
    );
    const isInTheWay = (link: PhysicalLink): boolean =>
      this.claims.has(link) ||
      onFullLinks.has(link) ||
      link.ends.some(({ unit }) => wanted.has(unit) && unit.links.size >= unit.portLimit);
    const obstacles = [...this.leaving].filter(isInTheWay);
    return (
      obstacles.some((link) => !this.findSuccessor(link) && this.disconnect(link, tolerance)) ||
      this.clear(
        this.nodes.filter((unit) => this.isReplaced(unit)),
        tolerance,
      ) ||
      this.loosen(obstacles, tolerance)
    );
  }

  private loosen(links: PhysicalLink[], tolerance: Tolerance): boolean {
    if (this.loose === 0 || !links.some((link) => this.disconnect(link, tolerance))) return false;
    this.loose--;
    return true;
  }

  /**
   * The cable that `link` becomes if one end stays where it is: a host's or a device's end, if it
   * has one.
   */
  private findSuccessor(link: PhysicalLink): PhysicalLink | undefined {
    if (link.isTemporary) return undefined;
    const reused = this.reused.get(link);
    if (reused && this.coming.has(reused)) return reused;
    const anchors = isTrunk(link) ? link.ends : link.ends.filter(({ unit }) => !unit.before);
    return this.claims
      .get(link)
      ?.find(
        (successor) =>
          this.coming.has(successor) && anchors.some((end) => successor.ends.includes(end)),
      );
  }

  private isReplaced({ before, after }: PhysicalUnit): boolean {
    return !after && this.change.hardware.nodes.some((other) => other.after?.name === before?.name);
  }

  private move(link: PhysicalLink, tolerance: Tolerance, isGentle: boolean = false): boolean {
    const successor = this.findSuccessor(link);
    if (!successor || !this.canConnect(successor, link)) return false;
    const stranded = this.strandedBy(link, successor);
    if (isGentle && stranded.length > 0) return false;
    const lost = this.change.reachability.lostWithout([link]);
    if (!lost.every(tolerance)) return false;
    this.pull(link);
    this.lay(successor);
    const move = this.departures.get(link);
    this.record(relocation(link, successor, move && this.waves.next(move)), lost, stranded);
    return true;
  }

  private disconnect(link: PhysicalLink, tolerance: Tolerance): boolean {
    const lost = this.change.reachability.lostWithout([link]);
    if (!lost.every(tolerance)) return false;
    this.record(disconnection(link), lost, this.strandedBy(link));
    this.pull(link);
    return true;
  }

  private strandedBy(link: PhysicalLink, successor?: PhysicalLink): LiveFlow[] {
    return this.nodes.some(isDeparting) ? this.change.reachability.strandedBy(link, successor) : [];
  }

  /** Takes out the first of these nodes that can go, with its cables. */
  private clear(nodes: PhysicalUnit[], tolerance: Tolerance): boolean {
    const canGo = ({ isRacked, links }: PhysicalUnit): boolean =>
      isRacked &&
      [...links].every((link) => this.leaving.has(link)) &&
      this.change.reachability.lostWithout([...links]).every(tolerance);
    const unit = nodes.find(canGo);
    if (!unit?.before) return false;
    for (const link of [...unit.links]) this.disconnect(link, tolerance);
    unit.isRacked = false;
    const { name: node, model, site, rack } = unit.before;
    this.record([{ action: "remove", node, model, site, rack }]);
    return true;
  }

  /** Takes away what is left of the previous design, once nothing new is waiting for a port. */
  private tidy(tolerance: Tolerance): boolean {
    if ([...this.coming].some((link) => !hasFreePorts(this.change.hardware, link))) return false;
    return (
      this.unzone(tolerance) ||
      [...this.leaving].filter((link) => this.disconnect(link, tolerance)).length > 0 ||
      this.clear(
        this.nodes.filter(({ after }) => !after),
        tolerance,
      ) ||
      restartsIn(this.change.hardware, this.change.fabric).some((restart) =>
        this.restart(restart, tolerance),
      )
    );
  }

  private unzone(tolerance: Tolerance): boolean {
    if (this.swaps.size > 0) return false;
    const lost = this.change.zoning.riskOfRemoving();
    if (!lost?.every(tolerance)) return false;
    for (const step of this.change.zoning.remove()) this.record([step], lost);
    return true;
  }

  private restart({ action, links, apply }: Restart, tolerance: Tolerance): boolean {
    const lost = this.change.reachability.lostWithout(links);
    if (this.leaving.size > 0 || !lost.every(tolerance)) return false;
    apply();
    this.record([action], lost);
    return true;
  }
}
