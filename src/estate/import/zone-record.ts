// What the installed design remembers of a fabric's zone database. Later changes are worked out
// from it, so it holds every zone in force, and not only those that became flows.
import type { Role } from "../../model/access";
import { definedIn, groupBy, naturalOrder } from "../../model/collections";
import type { PortRef } from "../../model/design";
import type { MemberMeaning, ZoneRecord } from "../../model/zone-record";
import { isWwpn, memberDevices } from "../../zoning/database";
import { recordDatabase } from "../../zoning/record";
import { findOpenDefaultZone } from "../access";
import type { Estate, Fabric, LiveMember, Place } from "../estate";
import { readPortMember } from "../../vendors/traits";

const ADDRESS = /\b0x([0-9a-f]{6})$/i;

interface Adopted {
  /** The names of the zones and aliases that Appia may edit. */
  zones: string[];
  aliases: string[];
  /** The WWPNs that hosts, devices and gateways declare. */
  wwpns: ReadonlySet<string>;
  findPort(place: Place): PortRef | undefined;
}

/** Undefined where no capture shows the fabric's zoning. */
export function recordZoning(
  fabric: Fabric,
  adopted: Adopted,
  estate: Estate,
): ZoneRecord | undefined {
  if (!fabric.zoning) return undefined;
  const unzoned = findOpenDefaultZone(fabric)?.map((login) => ({ id: login.wwpn, login }));
  const members = [...fabric.zones.flatMap((zone) => zone.members), ...(unzoned ?? [])];
  return recordDatabase(fabric.zoning, adopted, {
    vendor: fabric.vendor,
    roles: sortedRecord(unmanagedRoles(members, adopted.wwpns, estate)),
    defaultZone: unzoned?.map(({ id }) => id).sort(naturalOrder),
    meanings: sortedRecord([...portMeanings(fabric, adopted), ...nodeNameMeanings(fabric)]),
  });
}

function unmanagedRoles(
  members: LiveMember[],
  declared: ReadonlySet<string>,
  estate: Estate,
): Map<string, Role> {
  const roles = new Map<string, Role>();
  for (const member of members) {
    if (!isWwpn(member.id) || declared.has(member.id)) continue;
    const role = findRole(member, estate);
    if (role) roles.set(member.id, role);
  }
  return roles;
}

function findRole({ id, login, role }: LiveMember, { ownerOf }: Estate): Role | undefined {
  if (login?.role === "initiator" || login?.role === "target") return login.role;
  const owner = ownerOf.get(id);
  if (!owner || owner.isKindGuessed || owner.kind === "gateway") return role;
  return owner.kind === "host" ? "initiator" : "target";
}

/** A domain ID and an index need no record: the design knows its switches by those. */
function portMeanings({ zones, logins }: Fabric, adopted: Adopted): Map<string, MemberMeaning> {
  const meanings = new Map<string, MemberMeaning>();
  for (const { spelling, at } of zones.flatMap(({ ports }) => ports)) {
    if (!at || readPortMember(spelling)?.index !== undefined) continue;
    const port = adopted.findPort(at);
    const address = ADDRESS.exec(spelling)?.[1];
    // An address stands for one login. A port that the design lacks keeps what is on it today.
    const isFixed = address !== undefined || !port;
    const there = logins.filter((login) =>
      address === undefined ? isOn(login.at, at) : login.fcid === parseInt(address, 16),
    );
    meanings.set(
      spelling,
      definedIn({
        at: port && { node: port.node, port: port.port },
        wwpns: isFixed ? there.map(({ wwpn }) => wwpn) : undefined,
      }),
    );
  }
  return meanings;
}

function isOn(login: Place, { switch: at, label, bundle }: Place): boolean {
  return (
    login.switch === at && (label === undefined ? login.bundle === bundle : login.label === label)
  );
}

/** Brocade lets a zone name a node, which stands for all of its ports. */
function nodeNameMeanings({ zones, logins }: Fabric): Map<string, MemberMeaning> {
  const byNodeName = groupBy(logins, ({ nodeWwn }) => nodeWwn);
  const meanings = new Map<string, MemberMeaning>();
  for (const { written, members } of zones)
    for (const device of memberDevices(written)) {
      const ports = byNodeName.get(device) ?? [];
      const wwpns = ports.map(({ wwpn }) => wwpn);
      const isResolved = wwpns.every((wwpn) => members.some(({ id }) => id === wwpn));
      if (isResolved && wwpns.some((wwpn) => wwpn !== device)) meanings.set(device, { wwpns });
    }
  return meanings;
}

function sortedRecord<Value>(
  entries: Iterable<[string, Value]>,
): Record<string, Value> | undefined {
  const sorted = [...entries].sort(([a], [b]) => naturalOrder(a, b));
  return sorted.length > 0 ? Object.fromEntries(sorted) : undefined;
}
