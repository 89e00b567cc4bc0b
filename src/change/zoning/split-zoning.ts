// When and where zones change while one fabric is split in two. The old switches first get the
// zones of both fabrics, so that either port of a host can carry its traffic while the other is
// moved. Once apart, each fabric drops what is not its own.
import { groupBy } from "../../model/collections";
import { type Zone, type ZoneMember, zoneMembers } from "../../model/design";
import { type PhysicalUnit, type Hardware, type Side, findEntries } from "../hardware/parts";
import type { HeldZone, LiveFlow, Reachability } from "../hardware/reachability";
import type { Action } from "../work-order/steps";
import {
  type ZoningSchedule,
  additionStep,
  heldZones,
  homesAmong,
  onDepartingIslands,
  removalStep,
} from "./fabric-zoning";
import type { ZoneAction } from "./step";

export class SplitZoning {
  private held: HeldZone[];
  /** The new zones, with the switches that they end up on. */
  private readonly wanted: HeldZone[];
  private readonly apart = new Set<Side>();
  private isPrepared = false;

  constructor(
    private readonly hardware: Hardware,
    private readonly reachability: Reachability,
    oldZones: Zone[],
  ) {
    this.held = heldZones(oldZones, hardware.before);
    this.wanted = heldZones(hardware.next.zones, hardware.after);
    this.enforce();
  }

  /** The part of it that the work in one fabric does. */
  in(fabric: Side): ZoningSchedule {
    return {
      add: () => [...this.prepare(), ...this.add(fabric)],
      riskOfRemoving: () => this.riskOfRemoving(fabric),
      remove: () => this.remove(fabric),
    };
  }

  /** Puts each new zone where its ports are before any is moved. */
  private prepare(): Action[] {
    if (this.isPrepared) return [];
    this.isPrepared = true;
    const islandsAt = (members: ZoneMember[]): PhysicalUnit[][] =>
      members
        .flatMap((member) => findEntries(this.hardware.after.socket(member)))
        .map((unit) => this.reachability.islandOf(unit));
    const steps = this.place(this.wanted, ({ zone }) => {
      const targets = islandsAt(zone.targets);
      const shared = islandsAt(zone.initiators).filter((island) => targets.includes(island));
      return [...new Set(shared)]
        .map((island) => island.find(({ before, isHub }) => before && !isHub))
        .filter((home) => home !== undefined);
    });
    const shared = steps.map((step): Action => ({ ...step, servesBoth: true }));
    return steps.length > 0 ? [...shared, { action: "check", when: "zoned" }] : [];
  }

  private add(fabric: Side): ZoneAction[] {
    return this.place(this.wantedIn(fabric), ({ holders }) =>
      holders.filter(({ isRacked }) => isRacked).slice(0, 1),
    );
  }

  /** Puts zones on the switches that lack them. */
  private place(
    zones: HeldZone[],
    findHomes: (zone: HeldZone) => PhysicalUnit[],
  ): (ZoneAction & { action: "zone" })[] {
    this.spreadOverCables();
    const copies = groupBy(this.held, ({ zone }) => zone);
    const placed = zones.flatMap((wanted) =>
      findHomes(wanted)
        .filter((home) => !copies.get(wanted.zone)?.some(({ holders }) => holders.includes(home)))
        .map((home) => ({ ...wanted, home, holders: this.reachability.islandOf(home) })),
    );
    this.held = [...this.held, ...placed];
    this.enforce();
    return [...groupBy(placed, ({ home }) => home)].map(([home, here]) => additionStep(home, here));
  }

  private riskOfRemoving(fabric: Side): LiveFlow[] | undefined {
    const nodes = this.hardware.nodes.filter((unit) => unit.after && unit.fabric === fabric);
    const isReady = (unit: PhysicalUnit): boolean =>
      unit.isRacked && this.reachability.islandOf(unit).every((other) => other.fabric === fabric);
    if (this.apart.has(fabric) || !nodes.every(isReady)) return undefined;
    return this.reachability.lostUnder(fabric, this.onceApart(fabric));
  }

  private remove(fabric: Side): ZoneAction[] {
    this.spreadOverCables();
    this.apart.add(fabric);
    this.enforce();
    const switches = this.hardware.nodes.filter(
      (unit) => unit.after && unit.fabric === fabric && !unit.isHub,
    );
    return homesAmong(switches, this.reachability).map(removalStep);
  }

  private wantedIn(fabric: Side): HeldZone[] {
    return this.wanted.filter(({ zone, naming }) => naming.fabric(zoneMembers(zone)[0]) === fabric);
  }

  private onceApart(fabric: Side): HeldZone[] {
    return [...this.wantedIn(fabric), ...onDepartingIslands(this.held, this.reachability)];
  }

  /** A switch that has been cabled to one that holds a zone holds it too. */
  private spreadOverCables(): void {
    const spread = new Map<PhysicalUnit[], PhysicalUnit[]>();
    for (const { holders } of this.held)
      if (!spread.has(holders))
        spread.set(holders, [
          ...new Set(holders.flatMap((unit) => this.reachability.islandOf(unit))),
        ]);
    this.held = this.held.map((each) => ({ ...each, holders: spread.get(each.holders) ?? [] }));
  }

  private enforce(): void {
    for (const fabric of ["A", "B"] as const)
      this.reachability.setZoning(
        fabric,
        this.apart.has(fabric) ? this.onceApart(fabric) : this.held,
      );
  }
}
