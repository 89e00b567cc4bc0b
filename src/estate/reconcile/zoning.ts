// Takes in the zones that were edited by hand.
import { byName, groupBy, indexByName, isSameList } from "../../model/collections";
import { type FlowSummary, type Zone, zoneMembers } from "../../model/design";
import { declaredWwpns } from "../../model/identities";
import { nameOnSwitch, namesakeIn } from "../../model/names";
import { formatList } from "../../model/prose";
import { type FabricId, allEndpoints } from "../../model/requirements";
import { memberDevices } from "../../zoning/database";
import { zonesAsCabled } from "../drift/zones";
import type { Fabric, LiveZone } from "../estate";
import type { AdoptedZone, Member } from "../import/draft";
import { groupByPort } from "../import/installed";
import { adoptZones } from "../import/zones";
import type { Draft } from "./draft";
import { reconcileFlows } from "./flows";
import type { DesignPorts } from "./ports";

/** A zone of the design, or one in force, with the WWPNs that the design declares. */
type KnownZone = Pick<AdoptedZone, "name" | "fabric" | "initiators" | "targets">;

export class ZoningReconciler {
  /** The design's zones that can be held against those in force. */
  private readonly comparable = new Map<Zone, KnownZone>();

  constructor(
    private readonly draft: Draft,
    private readonly ports: DesignPorts,
  ) {
    const shown = [...draft.sides].filter(([{ knows }]) => knows.zones).map(([, id]) => id);
    for (const zone of draft.design.zones) {
      const [initiators, targets] = [zone.initiators, zone.targets].map((side) =>
        side.flatMap(({ wwpns }) => wwpns).flatMap((wwpn) => this.ports.members.get(wwpn) ?? []),
      );
      // A host's port may have left for the other fabric.
      const fabric = targets[0]?.port.fabric;
      // A zone is not written until its WWPNs are known.
      const isWritten =
        initiators.length > 0 &&
        targets.length > 0 &&
        zoneMembers(zone).every(({ wwpns }) => wwpns.length > 0);
      if (isWritten && shown.includes(fabric))
        this.comparable.set(zone, { name: nameOnSwitch(zone.name), fabric, initiators, targets });
    }
  }

  run(): void {
    const { draft } = this;
    const before = [...this.comparable.values()];
    const found = this.readZonesInForce();
    const zonesBefore = byInitiator(before);
    const zonesFound = byInitiator(found);
    const taken = new Set<string>();
    for (const host of new Set([...zonesBefore.keys(), ...zonesFound.keys()])) {
      const changes = describeChanges(zonesBefore.get(host) ?? [], zonesFound.get(host) ?? []);
      if (changes.length === 0) continue;
      const difference = {
        name: host,
        description: `The zones of ${host} were edited: ${changes.join("; ")}.`,
        takeIn: "Keep them, and make its flows agree. A new flow has a bandwidth of 0.",
        putBack:
          "Undo those edits. `appia zoning --current` writes the commands for the design's own zones.",
      };
      draft.offer(difference, () => taken.add(host));
    }

    const keep = (zones: KnownZone[], isWanted: boolean): KnownZone[] =>
      zones
        .map((zone) => ({
          ...zone,
          initiators: zone.initiators.filter(({ port }) => taken.has(port.unit.name) === isWanted),
        }))
        .filter(({ initiators }) => initiators.length > 0);
    reconcileFlows(draft, this.ports, keep(before, true), keep(found, true));
    this.replaceZones([...keep(before, false), ...keep(found, true)]);
  }

  /** A zone that is as the design has it keeps its roles. One that was someone else's stays so. */
  private readZonesInForce(): KnownZone[] {
    const { draft } = this;
    const found: KnownZone[] = [];
    for (const [fabric, id] of draft.sides) {
      if (!fabric.knows.zones) continue;
      const designed = indexByName(
        [...this.comparable.values()].filter((zone) => zone.fabric === id),
      );
      const unwritten = new Set(
        draft.design.zones
          .filter((zone) => !this.comparable.has(zone))
          .map(({ name }) => nameOnSwitch(name)),
      );
      const isStillOthers = this.othersZoneFinder(id);
      const edited: LiveZone[] = [];
      for (const live of this.withSuccessors(fabric, id)) {
        const zone = designed.get(live.name);
        if (zone && this.isAsDesigned(live, zone)) found.push(zone);
        else if (zone ?? !(unwritten.has(live.name) || isStillOthers(live))) edited.push(live);
      }
      const sides = new Map([[{ ...fabric, zones: edited }, id]]);
      const { zones } = adoptZones(
        draft.estate,
        sides,
        [...this.ports.members.values()],
        (from, to) => this.ports.reaches([from, to]),
      );
      found.push(...zones.map((zone) => followFlow(zone, draft.design.flows)));
    }
    return found;
  }

  /** A new adapter that nobody has zoned yet is taken to be in the old one's zones. */
  private withSuccessors(fabric: Fabric, id: FabricId): LiveZone[] {
    const { successors, warnings, design } = this.draft;
    const { logins } = fabric;
    const zones = zonesAsCabled(fabric, design, id);
    const zoned = new Set(zones.flatMap(({ members }) => members.map(({ id }) => id)));
    const pending = new Map(
      [...successors].filter(
        ([old, next]) =>
          zoned.has(old) && !zoned.has(next) && logins.some(({ wwpn }) => wwpn === next),
      ),
    );
    for (const [old, next] of pending)
      warnings.push(
        `${next} is in no zone, and ${old} still is. The next push or zoning script gives it the old adapter's access.`,
      );
    return zones.map((zone) => ({
      ...zone,
      members: zone.members.map((member) => ({
        ...member,
        id: pending.get(member.id) ?? member.id,
      })),
    }));
  }

  private isAsDesigned({ members }: LiveZone, { fabric, initiators, targets }: KnownZone): boolean {
    if (initiators.some(({ port }) => port.fabric !== fabric)) return false;
    const held = members.map(({ id }) => id).filter((id) => this.ports.members.has(id));
    return isSameList(held.sort(), [...initiators, ...targets].map(({ wwpn }) => wwpn).sort());
  }

  /** Someone else's zone is taken in only if it was edited, or holds something that is new. */
  private othersZoneFinder(id: FabricId): (zone: LiveZone) => boolean {
    const { original } = this.draft;
    const recorded = indexByName(
      original.zoneRecords?.[id]?.zones.filter(({ owner }) => owner === "other") ?? [],
    );
    const known = new Set(
      allEndpoints(original).flatMap(({ ports }) => ports.flatMap(declaredWwpns)),
    );
    return ({ name, written, members }) => {
      const zone = recorded.get(name);
      const holdsNews = members.some(
        (member) => this.ports.members.has(member.id) && !known.has(member.id),
      );
      return (
        zone !== undefined &&
        !holdsNews &&
        isSameList(memberDevices(zone.members), memberDevices(written))
      );
    };
  }

  /** A zone that several hosts share may come in two parts, if only some of them were chosen. */
  private replaceZones(zones: KnownZone[]): void {
    const { design } = this.draft;
    const key = ({ name, fabric }: KnownZone): string => `${fabric} ${name}`;
    const originals = new Map([...this.comparable].map(([zone, known]) => [key(known), zone]));
    const result = design.zones.filter((zone) => !this.comparable.has(zone));
    const names = new Set(design.zones.map(({ name }) => name));
    for (const [each, parts] of groupBy(zones, key)) {
      const { name, fabric } = parts[0];
      const free = names.has(name) ? namesakeIn(fabric, name) : name;
      const zone = {
        name: originals.get(each)?.name ?? free,
        initiators: groupByPort([...new Set(parts.flatMap(({ initiators }) => initiators))]),
        targets: groupByPort([...new Set(parts.flatMap(({ targets }) => targets))]),
      };
      names.add(zone.name);
      result.push(zone);
    }
    design.zones = result.sort(byName);
  }
}

/** A zone does not say which of two arrays sends, and a flow does. */
function followFlow(zone: AdoptedZone, flows: readonly FlowSummary[]): KnownZone {
  const from = zone.initiators[0].port.unit.name;
  const to = zone.targets[0].port.unit.name;
  const runs = (host: string, device: string): boolean =>
    flows.some((flow) => flow.host === host && flow.device === device);
  const isReversed = !zone.hasRoles && runs(to, from) && !runs(from, to);
  return isReversed ? { ...zone, initiators: zone.targets, targets: zone.initiators } : zone;
}

function byInitiator(zones: KnownZone[]): Map<string, KnownZone[]> {
  const memberships = zones.flatMap((zone) =>
    [...groupBy(zone.initiators, ({ port }) => port.unit.name)].map(([host, initiators]) => ({
      host,
      zone: { ...zone, initiators },
    })),
  );
  return new Map(
    [...groupBy(memberships, ({ host }) => host)].map(([host, own]) => [
      host,
      own.map(({ zone }) => zone),
    ]),
  );
}

/** Takes one host's zones, each without its other initiators. */
function describeChanges(before: KnownZone[], after: KnownZone[]): string[] {
  const describePort = ({ port }: Member): string =>
    `${port.unit.name} port ${port.name ?? port.number}`;
  const members = (zone: KnownZone): Member[] => [...zone.initiators, ...zone.targets];
  const index = (zones: KnownZone[]): Map<string, KnownZone> =>
    new Map(zones.map((zone) => [`${zone.name} in fabric ${zone.fabric}`, zone]));
  const old = index(before);
  const next = index(after);
  const changes: string[] = [];
  for (const title of new Set([...old.keys(), ...next.keys()])) {
    const was = old.get(title);
    const is = next.get(title);
    if (!was || !is) {
      const devices = formatList([
        ...new Set((was ?? is)?.targets.map(({ port }) => port.unit.name)),
      ]);
      changes.push(`${title} ${is ? "now joins" : "no longer joins"} it to ${devices}`);
      continue;
    }
    const gained = members(is).filter((member) => !members(was).includes(member));
    const lost = members(was).filter((member) => !members(is).includes(member));
    if (gained.length > 0)
      changes.push(`${title} also holds ${formatList(gained.map(describePort))}`);
    if (lost.length > 0) changes.push(`${title} lacks ${formatList(lost.map(describePort))}`);
  }
  return changes;
}
