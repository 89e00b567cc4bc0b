// What the record of an imported fabric's zoning means for a redesign's zones.
import type { Role } from "../../model/access";
import {
  type Installed,
  type PortRef,
  type Zone,
  endsKey,
  zoneMembers,
  zonedPairs,
} from "../../model/design";
import { declaredWwpns, zonedWwpnsUnder } from "../../model/identities";
import { namesakeIn } from "../../model/names";
import {
  type Endpoint,
  type FabricId,
  type Requirements,
  allEndpoints,
} from "../../model/requirements";
import { portLogins, recordedDevices } from "../../zoning/cabling";
import { isAcceptedName, memberDevices } from "../../zoning/database";

const SIDES: Role[] = ["initiator", "target"];

/** The names on the switches that are not those of Appia's zones. */
export function othersNames(zoneRecords: Installed["zoneRecords"] = {}): string[] {
  return Object.values(zoneRecords).flatMap(({ zoneSet, zones, aliases, otherNames }) => [
    ...(zoneSet === undefined ? [] : [zoneSet]),
    ...[...zones.filter(({ owner }) => owner === "other"), ...aliases].map(({ name }) => name),
    ...otherNames,
  ]);
}

/** By a zone's name on the switches. An unmanaged member of unknown role closes both sides. */
export function findClosedSides(
  previous: Installed,
  requirements: Requirements,
): Map<string, Role[]> {
  const closed = new Map<string, Role[]>();
  if (!previous.zoneRecords) return closed;
  const managed = new Set([
    ...previous.zones.flatMap(zoneMembers).flatMap(({ wwpns }) => wwpns),
    ...allEndpoints(requirements).flatMap(({ ports }) => ports.flatMap(declaredWwpns)),
  ]);
  for (const fabric of ["A", "B"] as const) {
    const record = previous.zoneRecords[fabric];
    const logins = portLogins(previous, fabric, recordedDevices(record), record?.meanings);
    const resolve = (device: string): string[] =>
      logins[device]?.length ? logins[device] : [device];
    for (const { name, members } of record?.zones ?? []) {
      const roles = members.flatMap(({ devices, role }) =>
        devices
          .flatMap(resolve)
          .filter((device) => !managed.has(device))
          .map((device) => role ?? record?.roles?.[device]),
      );
      const sides = SIDES.filter((side) => roles.some((role) => role !== side));
      if (sides.length > 0) closed.set(name, [...sides, ...(closed.get(name) ?? [])]);
    }
  }
  return closed;
}

type PortZone = Pick<Zone, "name"> & Record<"initiators" | "targets", PortRef[]>;

/**
 * A host that was switched off at the import left its zone to others. Once it is declared, with
 * flows for all that the zone joins, the zone is Appia's. Otherwise it would get a second one, and
 * keep its access when its flow is removed.
 */
export function newlyExplainedZones(previous: Installed, requirements: Requirements): PortZone[] {
  if (!previous.zoneRecords) return [];
  const plainFlows = requirements.flows.filter(({ identity }) => identity === undefined);
  const flows = new Set(plainFlows.map(({ host, device }) => endsKey(host, device)));
  const wereZoned = new Set(
    zonedPairs(previous.zones).map(([from, to]) => endsKey(from.node, to.node)),
  );
  const names = new Set(previous.zones.map(({ name }) => name));
  const explained: PortZone[] = [];
  for (const fabric of ["A", "B"] as const) {
    const hosts = portsByPlainWwpn(requirements.hosts, fabric);
    const devices = portsByPlainWwpn(requirements.devices, fabric);
    for (const { name, owner, members } of previous.zoneRecords[fabric]?.zones ?? []) {
      if (owner === "appia" || !isAcceptedName(name)) continue;
      const wwpns = memberDevices(members);
      const initiators = [...new Set(wwpns.flatMap((wwpn) => hosts.get(wwpn) ?? []))];
      const targets = [...new Set(wwpns.flatMap((wwpn) => devices.get(wwpn) ?? []))];
      const ends = initiators.flatMap((from) => targets.map((to) => endsKey(from.node, to.node)));
      const hasNewFlow = ends.some((key) => !wereZoned.has(key));
      if (!hasNewFlow || !ends.every((key) => flows.has(key))) continue;
      explained.push({
        name: names.has(name) ? namesakeIn(fabric, name) : name,
        initiators,
        targets,
      });
      names.add(name);
    }
  }
  return explained;
}

function portsByPlainWwpn(endpoints: Endpoint[], fabric: FabricId): Map<string, PortRef> {
  const ports = new Map<string, PortRef>();
  for (const { name: node, ports: declared } of endpoints)
    for (const [port, each] of declared.entries()) {
      const place = { node, port };
      if (each.fabric === fabric)
        for (const wwpn of zonedWwpnsUnder(each, undefined)) ports.set(wwpn, place);
    }
  return ports;
}
