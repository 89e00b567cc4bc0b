// Decides which zones in force become a part of the design, and who initiates in each.
import { byName, groupBy } from "../../model/collections";
import type { FabricId } from "../../model/requirements";
import { isAcceptedName } from "../../zoning/database";
import type { Estate, LiveMember, LiveZone } from "../estate";
import type { AdoptedZone, Member, Sides, Unit, UnitPort, ZoneSides } from "./draft";

/** Each ends a sentence about a zone that begins with "Each". */
export const WHY_LEFT = {
  idle: "lacks its host or its storage, which is not logged in or not imported",
  badName: "has a name that Appia cannot write in a command",
  badRoles: "has a host among its targets, or one device on both sides",
  unreachable: "joins ports between which the captures show no path",
  tangled: "joins NPIV names in a way that `identities` cannot state",
};

export interface ZoneAdoption {
  zones: AdoptedZone[];
  /** The others, which are left alone. */
  left: { name: string; why: keyof typeof WHY_LEFT }[];
}

type Reach = (initiator: UnitPort, target: UnitPort) => boolean;

/** The WWPNs by which the hosts and devices are logged in. */
export function loggedInMembers(units: Unit[]): Member[] {
  const ports = units.filter(({ kind }) => kind !== "gateway").flatMap((unit) => unit.ports);
  return ports.flatMap((port) => port.logins.map(({ wwpn }) => ({ wwpn, port })));
}

/** `members` are the WWPNs that hosts and devices declare. */
export function adoptZones(
  estate: Estate,
  sides: Sides,
  members: Member[],
  reaches: Reach,
): ZoneAdoption {
  const adoption: ZoneAdoption = { zones: [], left: [] };
  for (const [fabric, id] of sides) {
    const here = members.filter(({ port }) => port.fabric === id);
    const declared = new Map(here.map((member) => [member.wwpn, member]));
    for (const live of fabric.zones.toSorted(byName)) {
      const zone = withRoles(live, id, declared, estate);
      const why = whyLeft(zone, reaches);
      if (why) adoption.left.push({ name: live.name, why });
      else adoption.zones.push(zone);
    }
  }
  return adoption;
}

function withRoles(
  zone: LiveZone,
  fabric: FabricId,
  declared: Map<string, Member>,
  estate: Estate,
): AdoptedZone {
  const { name, members } = zone;
  const present = members.flatMap((live) => {
    const member = declared.get(live.id);
    return member ? [{ live, member }] : [];
  });
  const hasRoles = present.length > 0 && present.every(({ live }) => live.role !== undefined);
  // A zone whose host is gone is no replication between the arrays that are left in it.
  const isForHosts = members.some(({ id }) => estate.ownerOf.get(id)?.kind === "host");
  const source = isForHosts ? undefined : initiatingDevice(present.map(({ member }) => member));
  const initiates = ({ role }: LiveMember, { port: { unit } }: Member): boolean =>
    role === undefined ? unit.kind === "host" || unit === source : role === "initiator";
  const initiators: Member[] = [];
  const targets: Member[] = [];
  for (const { live, member } of present)
    (initiates(live, member) ? initiators : targets).push(member);
  return { name, fabric, initiators, targets, hasRoles, live: zone };
}

/**
 * The one whose ports are most like initiators, or else the first by name, which is the same in
 * both fabrics.
 */
function initiatingDevice(members: Member[]): Unit | undefined {
  const rank = (own: Member[]): number => {
    const roles = own.map(
      ({ wwpn, port }) => port.logins.find((login) => login.wwpn === wwpn)?.role,
    );
    return roles.includes("initiator") ? 0 : roles.every((role) => role === "target") ? 2 : 1;
  };
  const devices = [...groupBy(members, ({ port }) => port.unit)];
  return devices.sort(([a, ofA], [b, ofB]) => rank(ofA) - rank(ofB) || byName(a, b))[0]?.[0];
}

function whyLeft(zone: AdoptedZone, reaches: Reach): keyof typeof WHY_LEFT | undefined {
  const { name, initiators, targets } = zone;
  if (initiators.length === 0 || targets.length === 0) return "idle";
  if (!isAcceptedName(name)) return "badName";
  const sources = new Set(initiators.map(({ port }) => port.unit));
  if (targets.some(({ port: { unit } }) => unit.kind === "host" || sources.has(unit)))
    return "badRoles";
  return pairsIn(zone).every(([from, to]) => reaches(from.port, to.port))
    ? undefined
    : "unreachable";
}

export function pairsIn({ initiators, targets }: ZoneSides): [initiator: Member, target: Member][] {
  return initiators.flatMap((from) => targets.map((to): [Member, Member] => [from, to]));
}
