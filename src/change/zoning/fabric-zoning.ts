// When and where one fabric is zoned while the work goes on: first the old zones are in force, then
// both sets, then the new. What each step edits is left to `edits.ts`.
import { groupBy, indexByName } from "../../model/collections";
import { type Zone, zoneMembers } from "../../model/design";
import type { PhysicalUnit, Naming, Hardware, Side } from "../hardware/parts";
import type { HeldZone, LiveFlow, Reachability } from "../hardware/reachability";
import type { Action } from "../work-order/steps";
import type { ZoneAction } from "./step";

export interface ZoningSchedule {
  /**
   * Lets empty switches learn the old zones over temporary ISLs, before any is added. A split lays
   * none.
   */
  spread?(): void;
  /** Adds the new zones. Those for a switch that is not racked yet wait for a later call. */
  add(): Action[];
  /** The flows that `remove` would stop, or undefined if there is nothing to remove yet. */
  riskOfRemoving(): LiveFlow[] | undefined;
  remove(): ZoneAction[];
}

interface PlacedZone {
  zone: Zone;
  /** The switch to edit it on. */
  home: PhysicalUnit;
}

export class FabricZoning implements ZoningSchedule {
  private old: HeldZone[];
  private readonly added: PlacedZone[] = [];
  private waiting: PlacedZone[];
  private hasAdded = false;
  /** How the switches were cabled together when old zones were last removed. */
  private tidied?: string;

  constructor(
    private readonly fabric: Side,
    private readonly hardware: Hardware,
    private readonly reachability: Reachability,
    oldZones: Zone[],
  ) {
    this.old = heldZones(zonesIn(fabric, oldZones, hardware.before), hardware.before);
    this.waiting = this.placeNewZones();
    reachability.setZoning(fabric, this.old);
  }

  spread(): void {
    this.old = this.old.map((held) => ({
      ...held,
      holders: held.holders.slice(0, 1).flatMap((unit) => this.reachability.islandOf(unit)),
    }));
    this.waiting = this.placeNewZones();
    this.reachability.setZoning(this.fabric, this.old);
  }

  add(): ZoneAction[] {
    const ready = this.waiting.filter(({ home }) => home.isRacked);
    if (ready.length === 0 && this.hasAdded) return [];
    this.waiting = this.waiting.filter(({ home }) => !home.isRacked);
    for (const zone of ready) this.added.push(zone);
    this.reachability.setZoning(this.fabric, [...this.old, ...this.inForce()]);

    const byIsland = groupBy(ready, ({ home }) => this.reachability.islandOf(home));
    const steps = [...byIsland.values()].map((here) => additionStep(here[0].home, here));
    // Other people's zones may name a port whose cable moves, even where Appia has no zone.
    const idle = this.hasAdded
      ? []
      : this.homes().filter((home) => !byIsland.has(this.reachability.islandOf(home)));
    this.hasAdded = true;
    const holdsOldZones = (home: PhysicalUnit): boolean =>
      this.reachability.islandOf(home).some((unit) => unit.before);
    return [...steps, ...idle.filter(holdsOldZones).map((home) => additionStep(home, []))];
  }

  riskOfRemoving(): LiveFlow[] | undefined {
    if (this.waiting.length > 0 || !this.isCabledTogether() || this.layout() === this.tidied)
      return undefined;
    return this.reachability.lostUnder(this.fabric, this.onceRemoved());
  }

  remove(): ZoneAction[] {
    this.tidied = this.layout();
    this.old = onDepartingIslands(this.old, this.reachability);
    this.reachability.setZoning(this.fabric, this.onceRemoved());
    return this.homes().map(removalStep);
  }

  /**
   * A zone lives on its island's switches. It is edited on one that has its old version, or else on
   * one that stays.
   */
  private placeNewZones(): PlacedZone[] {
    const { next, after } = this.hardware;
    const oldVersions = indexByName(this.old.map(({ zone, holders }) => ({ ...zone, holders })));
    return heldZones(zonesIn(this.fabric, next.zones, after), after).flatMap(
      ({ zone, holders }) => {
        const earlier = oldVersions.get(zone.name)?.holders ?? [];
        const home =
          holders.find((unit) => earlier.includes(unit)) ??
          holders.find(({ before }) => before) ??
          holders.at(0);
        return home ? [{ zone, home }] : [];
      },
    );
  }

  private switches(): PhysicalUnit[] {
    return this.hardware.nodes.filter(
      (unit) => unit.after && !unit.isHub && unit.fabric === this.fabric,
    );
  }

  private homes(): PhysicalUnit[] {
    return homesAmong(this.switches(), this.reachability);
  }

  /** Whether each island of the next design is in one piece. */
  private isCabledTogether(): boolean {
    return this.switches().every((unit) => {
      const [first] = this.hardware.after.switches({ node: unit.after?.name ?? "", port: 0 });
      return (
        unit.isRacked && this.reachability.islandOf(unit) === this.reachability.islandOf(first)
      );
    });
  }

  /** Islands that are still to part keep each other's zones, and so are tidied again afterwards. */
  private layout(): string {
    const staying = (unit: PhysicalUnit): string[] =>
      this.reachability.islandOf(unit).flatMap(({ after }) => after?.name ?? []);
    return JSON.stringify(this.homes().map(staying));
  }

  private onceRemoved(): HeldZone[] {
    return [...onDepartingIslands(this.old, this.reachability), ...this.inForce()];
  }

  private inForce(): HeldZone[] {
    return this.added.map(({ zone, home }) => ({
      zone,
      naming: this.hardware.after,
      holders: this.reachability.islandOf(home),
    }));
  }
}

function zonesIn(fabric: Side, zones: readonly Zone[], naming: Naming): Zone[] {
  return zones.filter((zone) => {
    const first = zoneMembers(zone).at(0);
    return first && naming.fabric(first) === fabric;
  });
}

/** Each zone, with the switches that its design has it on. */
export function heldZones(zones: readonly Zone[], naming: Naming): HeldZone[] {
  return zones.map((zone) => {
    const islands = zoneMembers(zone).map((member) => naming.switches(member));
    return { zone, naming, holders: islands.find(({ length }) => length > 0) ?? [] };
  });
}

/** No step unzones an island whose switches all go, so its zones serve until its cables move. */
export function onDepartingIslands(
  zones: readonly HeldZone[],
  reachability: Reachability,
): HeldZone[] {
  const departs = (unit: PhysicalUnit): boolean =>
    reachability.islandOf(unit).every(({ after, isHub }) => !after || isHub);
  const departing = new Map(
    [...new Set(zones.map(({ holders }) => holders))].map((all) => [all, all.filter(departs)]),
  );
  return zones
    .map((held) => ({ ...held, holders: departing.get(held.holders) ?? [] }))
    .filter(({ holders }) => holders.length > 0);
}

/** One racked switch of each island that they are in. One that was there before comes first. */
export function homesAmong(switches: PhysicalUnit[], reachability: Reachability): PhysicalUnit[] {
  const racked = switches.filter(({ isRacked }) => isRacked);
  const islands = groupBy(racked, (unit) => reachability.islandOf(unit));
  return [...islands.values()].map((units) => units.find(({ before }) => before) ?? units[0]);
}

/** It only names the zones to make there. */
export function additionStep(
  { before, after }: PhysicalUnit,
  zones: readonly { zone: Zone }[],
): ZoneAction & { action: "zone" } {
  return {
    action: "zone",
    node: (after ?? before)?.name ?? "",
    zones: zones.map(({ zone }) => ({ name: zone.name, whole: true, members: [] })),
  };
}

export function removalStep({ after }: PhysicalUnit): ZoneAction {
  return { action: "unzone", node: after?.name ?? "", zones: [] };
}
