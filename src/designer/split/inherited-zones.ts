// Restates a previous design's zones in the present requirements' names, ports and identities.
import type { Role } from "../../model/access";
import { groupBy, isSameList } from "../../model/collections";
import {
  type GivenNames,
  type Installed,
  type ZoneMember,
  isKnown,
  allMembers,
} from "../../model/design";
import { type PortIdentity, declaredWwpns, findIdentity } from "../../model/identities";
import { aliasesByZonedWwpn, nameOnSwitch } from "../../model/names";
import { type Requirements, wwpnsUnder } from "../../model/requirements";
import { type Succession, traceSuccession } from "../../network/succession";
import { withZoneOwners } from "../../installed/zone-owners";
import { findClosedSides, newlyExplainedZones, othersNames } from "./recorded-zones";

export interface InheritedMember extends PortIdentity {
  /**
   * An adopted fabric may deal a port's NPIV names out among its zones. These are the ones in this
   * zone.
   */
  only?: string[];
}

export interface InheritedZone {
  name: string;
  initiators: InheritedMember[];
  targets: InheritedMember[];
  /** The sides that nobody may join, because an unmanaged member would gain the newcomer. */
  closed?: Role[];
}

export interface InheritedZoning {
  /** Without other people's. */
  zones: InheritedZone[];
  /**
   * What nothing new may be called. Brocade keeps aliases, zones and zone sets in one list of
   * names.
   */
  zoningNames: string[];
  /** Whether the zones were made in another style than the one that is wanted. */
  restyled: boolean;
  givenNames: GivenNames;
  zoneRecords: Installed["zoneRecords"];
  isImported: boolean;
  /** The WWPNs that Appia has zoned, and so has given aliases. */
  zonedWwpns: Set<string>;
}

export function inheritZoning(requirements: Requirements, installed: Installed): InheritedZoning {
  const previous = withZoneOwners(installed, requirements);
  const succession = traceSuccession(previous, requirements);
  const follow = (members: ZoneMember[]): InheritedMember[] => {
    const successors: InheritedMember[] = [];
    for (const member of members) successors.push(...followMember(member, succession));
    return successors;
  };
  const { zones, zoneRecords } = previous;
  const followed = zones.map(({ name, initiators, targets }) => ({
    name,
    initiators: follow(initiators),
    targets: follow(targets),
  }));
  const members = isKnown(previous, "endpoints") ? allMembers(zones) : [];
  const closedSides = findClosedSides(previous, requirements);
  return {
    zones: [...followed, ...newlyExplainedZones(previous, requirements)].map(
      ({ name, initiators, targets }) => ({
        name,
        initiators,
        targets,
        closed: closedSides.get(nameOnSwitch(name)),
      }),
    ),
    zoningNames: [
      ...previous.zones.flatMap(({ name }) => [name, nameOnSwitch(name)]),
      ...othersNames(zoneRecords),
      ...Object.values(requirements.aliases ?? {}).flatMap((name) => name ?? []),
      ...Object.values({ ...previous.givenNames?.aliases, ...previous.givenNames?.zoneSets }),
    ],
    restyled: isKnown(previous, "zoning") && previous.zoning.style !== requirements.zoning.style,
    givenNames: withRenamedPortsAliases(previous, members, succession),
    zoneRecords,
    isImported: previous.imported === true,
    zonedWwpns: new Set(members.flatMap(({ wwpns }) => wwpns)),
  };
}

/**
 * An alias is named after its port, and keeps that name when the port gets another. A rename is no
 * step of a work order, so nothing would change the alias on the switches.
 */
function withRenamedPortsAliases(
  previous: Installed,
  members: ZoneMember[],
  succession: Succession,
): GivenNames {
  const { givenNames = {} } = previous;
  const renamed = members.filter((member) => {
    const port = succession.port(member);
    const hasNewName = succession.before(member)?.name !== succession.after(member)?.name;
    return port && (port.node !== member.node || port.port !== member.port || hasNewName);
  });
  if (renamed.length === 0) return givenNames;
  const given = aliasesByZonedWwpn(previous);
  const aliases = { ...givenNames.aliases };
  for (const wwpn of renamed.flatMap(({ wwpns }) => wwpns)) {
    const alias = given.get(wwpn);
    if (alias && !alias.isOwners) aliases[wwpn] = alias.name;
  }
  return { ...givenNames, aliases };
}

/** One for each of the port's identities that the member lists a WWPN of. */
function followMember(member: ZoneMember, succession: Succession): InheritedMember[] {
  const port = succession.port(member);
  const after = succession.after(member);
  if (!port || !after) return [];
  if (member.wwpns.length === 0) return [port];
  const before = succession.before(member);
  const isUnchanged =
    isSameList(member.wwpns, after.wwpns) && isSameList(member.wwpns, (before ?? after).wwpns);
  if (isUnchanged) return [port];
  const staying = declaredWwpns(after);
  const byIdentity = groupBy(member.wwpns, (wwpn) =>
    findIdentity(staying.includes(wwpn) ? after : before, wwpn),
  );
  return [...byIdentity].map(([identity, listed]) => {
    const isWhole = wwpnsUnder(before ?? after, identity).every((wwpn) => listed.includes(wwpn));
    return {
      ...port,
      identity,
      only: isWhole ? undefined : listed.filter((wwpn) => staying.includes(wwpn)),
    };
  });
}
