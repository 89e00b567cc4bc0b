// The access that a design stands for, and how it differs from another design's.
import type { AccessChange, AccessPair, Role } from "../model/access";
import { indexByName } from "../model/collections";
import type { Design, Zone, ZoneMember } from "../model/design";
import { type Finding, subjects } from "../model/finding";
import { declaredWwpns, memberWwpns } from "../model/identities";
import { formatList } from "../model/prose";
import { type FabricId, allEndpoints } from "../model/requirements";
import {
  type Access,
  type Cabling,
  accessKey,
  compareAccess,
  computeAccess,
  indexPairs,
  pairsInZone,
} from "./access";
import { portLogins, recordedDevices } from "./cabling";
import type { Member, Zones } from "./database";
import { recordedDatabase } from "./record";

const FABRICS: FabricId[] = ["A", "B"];

export type Roles = Pick<Cabling, "roles" | "replication">;

/** A change of access that no flow asks for and zoning cannot prevent. It is a disruption. */
export interface AccessDisruption {
  /** A WWPN, a switch port as a zone names it, or a zone whose members are unknown. */
  member: string;
  description: string;
}

/** What these designs know of who initiates. Where they disagree, the later counts. */
export function rolesInDesigns(designs: readonly Design[]): Roles {
  const roles = new Map<string, Role>();
  const replication: AccessPair[] = [];
  const records = designs.flatMap(({ zoneRecords = {} }) => Object.values(zoneRecords));
  for (const [wwpn, role] of records.flatMap((record) => Object.entries(record.roles ?? {})))
    roles.set(wwpn, role);
  for (const { hosts, devices, gateways = [], zones } of designs) {
    // A zone may hold a WWPN that no port declares. It is storage if its port is, or if any zone has
    // it as a target: an array that replicates is an initiator in some zones.
    const storage = indexByName(devices);
    for (const { node, wwpns } of zones.flatMap(({ initiators }) => initiators))
      for (const wwpn of wwpns) roles.set(wwpn, storage.has(node) ? "target" : "initiator");
    for (const { wwpns } of zones.flatMap(({ targets }) => targets))
      for (const wwpn of wwpns) roles.set(wwpn, "target");
    for (const { ports } of [...hosts, ...gateways])
      for (const wwpn of ports.flatMap(declaredWwpns)) roles.set(wwpn, "initiator");
    for (const { ports } of devices)
      for (const wwpn of ports.flatMap(declaredWwpns)) roles.set(wwpn, "target");
  }
  for (const { initiators, targets } of designs.flatMap(({ zones }) => zones))
    for (const initiator of initiators.flatMap(({ wwpns }) => wwpns))
      if (roles.get(initiator) === "target")
        for (const target of targets.flatMap(({ wwpns }) => wwpns))
          replication.push({ initiator, target });
  return { roles, replication: indexPairs(replication) };
}

/** Who can talk once the design is built, in both fabrics, with unmanaged members and zones. */
export function designAccess(design: Design, roles: Roles = rolesInDesigns([design])): Access {
  const unrecorded = zonesByWwpn(design, unrecordedZones(design));
  const access = new Map(computeAccess(unrecorded, { ...roles, ports: new Map() }));
  for (const fabric of FABRICS) {
    const record = design.zoneRecords?.[fabric];
    if (!record) continue;
    const cabling = recordedCabling(design, fabric, roles);
    for (const [key, pair] of computeAccess(recordedDatabase(record).active?.zones, cabling))
      access.set(key, pair);
  }
  return access;
}

export function accessBetween(installed: Design, design: Design): AccessChange {
  const roles = rolesInDesigns([installed, design]);
  return compareAccess(designAccess(installed, roles), designAccess(design, roles));
}

/** The pairs that the design's own zones hold, which are those that its flows need. */
export function neededAccess(design: Design, roles: Roles = rolesInDesigns([design])): Access {
  return computeAccess(zonesByWwpn(design, design.zones), { ...roles, ports: new Map() });
}

function unrecordedZones({ zones, zoneRecords, ...design }: Design): Zone[] {
  if (!zoneRecords) return zones;
  const endpoints = indexByName(allEndpoints(design));
  return zones.filter(
    ({ targets: [first] }) =>
      !zoneRecords[endpoints.get(first?.node)?.ports[first.port]?.fabric ?? "A"],
  );
}

function zonesByWwpn(design: Design, zones: Zone[]): Zones {
  const endpoints = indexByName(allEndpoints(design));
  const inRole = (members: ZoneMember[], role: Role): Member[] =>
    members.map((member) => ({
      typed: member.node,
      devices: memberWwpns(member, endpoints.get(member.node)?.ports[member.port]),
      role,
    }));
  return new Map(
    zones.map(({ name, initiators, targets }) => [
      name,
      [...inRole(initiators, "initiator"), ...inRole(targets, "target")],
    ]),
  );
}

/**
 * A pair that loses its flow goes on talking if someone else's zone joins it too. Appia never edits
 * such a zone, so this says whom to ask.
 */
export function findLingeringAccess(installed: Design, design: Design): Finding[] {
  if (!design.zoneRecords) return [];
  const roles = rolesInDesigns([installed, design]);
  const dropped = compareAccess(neededAccess(installed, roles), neededAccess(design, roles)).lost;
  const isDropped = indexPairs(dropped);
  return FABRICS.flatMap((fabric) => {
    const record = design.zoneRecords?.[fabric];
    const cabling = recordedCabling(design, fabric, roles);
    return (record?.zones ?? []).flatMap(({ name, members }) => {
      const pairs = pairsInZone(members, cabling).filter((pair) => isDropped.has(accessKey(pair)));
      if (pairs.length === 0) return [];
      const list = formatList(
        pairs.map(({ initiator, target }) => `${initiator} still reaches ${target}`),
      );
      const message = `${list} through ${name}, which is not Appia's. To end that, edit that zone by hand.`;
      return { kind: "lingering-access", subjects: subjects("zone", [name]), message };
    });
  });
}

export function recordedCabling(design: Design, fabric: FabricId, roles: Roles): Cabling {
  const record = design.zoneRecords?.[fabric];
  const logins = portLogins(design, fabric, recordedDevices(record), record?.meanings);
  return { ...roles, ports: new Map(Object.entries(logins)) };
}
