// Who can talk in a fabric as the switches report it, by the one function for access.
import type { Role } from "../model/access";
import { TRAITS } from "../vendors/traits";
import { type Access, type Cabling, computeAccess, pairsInZone } from "../zoning/access";
import type { Member } from "../zoning/database";
import type { Estate, Fabric, LiveMember, LiveZone, Login } from "./estate";

/** With no roles, any two members of an ordinary zone are a pair, even two ports of one array. */
export const NO_ROLES: Cabling = { ports: new Map(), roles: new Map() };

/** A live zone's switch ports and aliases are resolved already. */
export function resolvedMembers({ members }: Pick<LiveZone, "members">): Member[] {
  return members.map(({ id, role }) => ({ typed: id, devices: [id], role }));
}

/** Between hosts and storage, among the ports that are logged in. */
export function liveAccess({ zones, logins }: Fabric, { ownerOf }: Estate): Access {
  const roles = new Map<string, Role>();
  for (const { wwpn } of logins) {
    const kind = ownerOf.get(wwpn)?.kind;
    if (kind !== "gateway") roles.set(wwpn, kind === "host" ? "initiator" : "target");
  }
  const present = zones.map(({ name, members }): [string, Member[]] => [
    name,
    resolvedMembers({ members: members.filter(({ id }) => roles.has(id)) }),
  ]);
  return computeAccess(new Map(present), { ports: new Map(), roles });
}

/** Whether it still lets an initiator reach a target. */
export function serves(
  zone: LiveZone,
  { ownerOf, standbyFor }: Estate,
  isPresent = (member: LiveMember): boolean => member.login !== undefined,
): boolean {
  const members = zone.members.filter(({ id, login }) => login ?? !standbyFor.has(id));
  const present = members.filter(isPresent);
  const countOwners = (some: LiveMember[]): number =>
    new Set(some.map(({ id }) => ownerOf.get(id) ?? id)).size;
  const isHost = ({ id }: LiveMember): boolean => ownerOf.get(id)?.kind === "host";
  if (present.length === members.length) return zone.members.length > 1;
  // An array's ports can both initiate and serve, so a zone with a host in it is judged by its
  // hosts.
  if (members.some(isHost) && !present.some(({ id }) => ownerOf.get(id)?.isKindGuessed))
    return present.some(isHost) && !present.every(isHost);
  return present.length > 1 && (countOwners(present) > 1 || countOwners(members) === 1);
}

export function letsTalk({ members }: LiveZone, from: string, to: string): boolean {
  const ends = members.filter(({ id }) => id === from || id === to);
  return pairsInZone(resolvedMembers({ members: ends }), NO_ROLES).length > 0;
}

/** A gateway's own logins, and an NPIV port's base name, need no zone and are left out. */
export function findUnzonedLogins({ zones, gateways, logins }: Fabric): Login[] {
  const exempt = new Set([
    ...zones.flatMap(({ members }) => members.map(({ id }) => id)),
    ...gateways.flatMap(({ wwpns }) => wwpns),
    ...logins.flatMap(({ base }) => base ?? []),
  ]);
  return logins.filter(({ wwpn }) => !exempt.has(wwpn));
}

/** The logins that can talk through the default zone, or undefined unless it is open. */
export function findOpenDefaultZone(fabric: Fabric): Login[] | undefined {
  const { zoningEndsDefaultZone } = TRAITS[fabric.vendor].dialect;
  const isEnded = zoningEndsDefaultZone && fabric.zoning?.active !== undefined;
  const isOpen = !isEnded && (fabric.defaultZonePermits ?? zoningEndsDefaultZone);
  return isOpen && fabric.knows.zones ? findUnzonedLogins(fabric) : undefined;
}
