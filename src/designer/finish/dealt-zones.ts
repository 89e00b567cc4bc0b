// An adopted fabric may deal a port's NPIV names out among several zones. Those zones stay as they
// are while, between them, they hold every pair of WWPNs that the routes need.
import { type PortIdentity, identityKey } from "../../model/identities";
import type { InheritedMember, InheritedZone } from "../split/inherited-zones";

/** Stands for a port that has no WWPN yet, whose pairs must be zoned all the same. */
const UNNAMED = "";

/** Adds the WWPNs whose pairs no zone holds, and drops each member that is left with none. */
export function completeDealtZones(
  zones: InheritedZone[],
  wwpnsAt: (port: PortIdentity) => string[],
): InheritedZone[] {
  const membersOf = ({ initiators, targets }: InheritedZone): InheritedMember[] => [
    ...initiators,
    ...targets,
  ];
  const isDealt = ({ only }: InheritedMember): boolean => only !== undefined;
  const dealt = zones.filter((zone) => zone.initiators.some(isDealt) || zone.targets.some(isDealt));
  if (dealt.length === 0) return zones;

  const all = (member: InheritedMember): string[] =>
    wwpnsAt(member).length > 0 ? wwpnsAt(member) : [UNNAMED];
  const listed = (member: InheritedMember): string[] => member.only ?? all(member);
  const pairsIn = (
    { initiators, targets }: InheritedZone,
    namesOf: typeof all,
  ): [InheritedMember, string][][] => {
    const [from, to] = [initiators, targets].map((side) =>
      side.flatMap((member) =>
        namesOf(member).map((wwpn): [InheritedMember, string] => [member, wwpn]),
      ),
    );
    return from.flatMap((initiator) => to.map((target) => [initiator, target]));
  };
  const keyOf = (pair: [InheritedMember, string][]): string =>
    pair.map(([at, wwpn]) => identityKey(at) + wwpn).join();
  const held = new Set(zones.flatMap((zone) => pairsIn(zone, listed)).map(keyOf));

  // A new adapter belongs in the zone that the old one has left.
  const hasVacancy = (zone: InheritedZone): number =>
    Number(membersOf(zone).some(({ only }) => only?.length === 0));
  for (const zone of dealt.toSorted((a, b) => hasVacancy(b) - hasVacancy(a))) {
    const missing = pairsIn(zone, all).filter((pair) => !held.has(keyOf(pair)));
    for (const [member, wwpn] of missing.flat())
      if (member.only && !member.only.includes(wwpn))
        member.only = wwpn === UNNAMED ? undefined : [...member.only, wwpn];
    for (const pair of pairsIn(zone, listed)) held.add(keyOf(pair));
  }
  const named = (members: InheritedMember[]): InheritedMember[] =>
    members.filter(({ only }) => only?.length !== 0);
  return zones.map(({ name, initiators, targets }) => ({
    name,
    initiators: named(initiators),
    targets: named(targets),
  }));
}
