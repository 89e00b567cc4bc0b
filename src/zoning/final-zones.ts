// The zones that are in force once a design is built, worked out from those in force now.
//
// Other people's zones are copied. The one thing that changes in them is a switch port that would
// come to mean something else, as when its cable moves. The zone's ports then give way to the WWPNs
// that they stood for, so that the same pairs go on talking.
//
// Appia's zones get the design's members, and keep the spelling of those that they have. They may
// also hold unmanaged members, which must gain no pair and keep each that they have with a port
// that stays. So an unmanaged member stays in its zone unless a partner joins it. Any pair that it
// would lose goes into a leftover zone, which joins no managed initiator to a managed target. No
// flow explains a leftover zone, so from then on it is someone else's.
//
// A member of unknown role may be a host or storage. But when an adapter is replaced, a member whose
// WWPN is an adapter's too counts as a host, as in an import, and the new adapter joins it.
import type { Role } from "../model/access";
import { isAnotherAdapter } from "../model/adapters";
import { groupBy, without } from "../model/collections";
import { type Access, accessKey, computeAccess, pairsInZone } from "./access";
import { type Member, type Zones, isWwpn } from "./database";
import { type WantedZone, rolesIn } from "./intent";
import { PLACEHOLDER } from "./placeholder";
import type { Rezoning } from "./rezoning";

/** Without the leftover zones. A zone that does not change is the same array as in `inForce`. */
export function finalZones(rezoning: Rezoning): Zones {
  const { inForce, found, intent, owned } = rezoning;
  const ours = new Set([...owned.zones, PLACEHOLDER]);
  const zones: Zones = new Map();
  for (const [name, members] of inForce)
    if (!ours.has(name)) zones.set(name, followMovedPorts(members, rezoning));
  for (const zone of intent.zones) {
    const present = found.zones.get(zone.name) ?? inForce.get(zone.name);
    zones.set(zone.name, editZone(zone, present, rezoning));
  }
  return zones;
}

function followMovedPorts(members: Member[], rezoning: Rezoning): Member[] {
  const changesMeaning = (member: Member): boolean =>
    rezoning.isLeftByMove(member) || rezoning.isRepopulated(member);
  if (!members.some(changesMeaning)) return members;
  const isOutdated = (member: Member): boolean =>
    rezoning.isLivePort(member) || member.devices.some((each) => rezoning.isGonePort(each));
  const staying = members.filter((member) => !isOutdated(member));
  const isWanted = (device: string): boolean =>
    rezoning.declared.has(device) || !(rezoning.isManaged(device) || rezoning.isGonePort(device));
  return withDevices(staying, members.filter(isOutdated), isWanted, rezoning);
}

/** Adds, one by one, the chosen devices that the `going` members stood for. */
function withDevices(
  staying: Member[],
  going: Member[],
  isChosen: (device: string) => boolean,
  rezoning: Rezoning,
): Member[] {
  if (going.length === 0) return staying;
  const members = [...staying];
  const covered = new Set(staying.flatMap((member) => rezoning.devicesAfter(member)));
  for (const member of going)
    for (const device of rezoning.devicesBefore(member).filter(isChosen)) {
      if (!covered.has(device)) members.push(rezoning.spell(device, member.role));
      covered.add(device);
    }
  return members;
}

function editZone(zone: WantedZone, present: Member[] | undefined, rezoning: Rezoning): Member[] {
  const { dialect, intent } = rezoning;
  const roles = rolesIn(zone);
  // Where a zone cannot become a peer zone in place, one that was adopted stays as it is.
  const keepsKind = present !== undefined && !dialect.rolesChangeInPlace;
  const hasRoles = keepsKind ? present.some(({ role }) => role) : intent.peer;
  const spell = (wwpn: string): Member =>
    rezoning.spell(wwpn, hasRoles ? roles.get(wwpn) : undefined);
  if (!present) return [...new Set([...zone.initiators, ...zone.targets])].map(spell);

  const keepsUnmanaged = !widensUnmanagedAccess(zone, present, rezoning);
  const isRight = (device: string, role: Role | undefined): boolean => {
    if (!rezoning.isManaged(device)) return keepsUnmanaged && !rezoning.isGonePort(device);
    return role !== undefined || hasRoles ? roles.get(device) === (role ?? "") : roles.has(device);
  };
  const dependsOnMove = present.some((member) => rezoning.isLeftByMove(member));
  const fits = (member: Member): boolean =>
    !rezoning.oldAliases.has(member.typed) &&
    !(dependsOnMove && rezoning.isLivePort(member)) &&
    !rezoning.isVacated(member) &&
    rezoning.devicesAfter(member).every((device) => isRight(device, member.role));
  // The members of a Cisco fcalias are typed alike, and can only go together.
  const unfit = new Set(present.filter((member) => !fits(member)).map(({ typed }) => typed));
  const staying = present.filter(({ typed }) => !unfit.has(typed));
  const covered = staying.flatMap((member) => rezoning.devicesAfter(member));
  const joining = without([...zone.initiators, ...zone.targets], covered);
  if (unfit.size + joining.size === 0) return present;

  // When an alias is removed, any unmanaged member that it also covered is added back by itself.
  return withDevices(
    [...staying, ...[...joining].map(spell)],
    present.filter(({ typed }) => unfit.has(typed)),
    (device) => !rezoning.isManaged(device) && isRight(device, undefined),
    rezoning,
  );
}

/** Whether a WWPN that joins the zone would be a new partner of an unmanaged member. */
function widensUnmanagedAccess(zone: WantedZone, present: Member[], rezoning: Rezoning): boolean {
  const { roles } = rezoning.after;
  const held = present.flatMap((member) => rezoning.devicesBefore(member));
  const gainsTarget = without(zone.targets, held).size > 0;
  const gainsInitiator = without(zone.initiators, held).size > 0;
  const oldAdapters = rezoning.intent.peer
    ? []
    : held.filter((device) => rezoning.isDropped(device) && roles.get(device) !== "target");
  const gainsPartner = (device: string, role = roles.get(device)): boolean => {
    if (role) return role === "initiator" ? gainsTarget : gainsInitiator;
    const isHost = oldAdapters.some((adapter) => isAnotherAdapter(device, adapter));
    return gainsTarget || (gainsInitiator && !isHost);
  };
  return present.some((member) =>
    rezoning
      .devicesBefore(member)
      .some((device) => !rezoning.isManaged(device) && gainsPartner(device, member.role)),
  );
}

/**
 * Zones that keep the pairs which the named zones' unmanaged members have now, and `zones` lack.
 * Where the design no longer has a zone, the first of these is that zone itself, trimmed.
 */
export function leftoverZones(names: Iterable<string>, zones: Zones, rezoning: Rezoning): Zones {
  const { inForce, after } = rezoning;
  const leftovers: Zones = new Map();
  let granted: Access | undefined;
  for (const name of names) {
    const members = inForce.get(name);
    if (!members || members === zones.get(name) || name === PLACEHOLDER) continue;
    for (const part of splitByPartners(members, rezoning)) {
      const access = (granted ??= computeAccess(zones, after));
      const isNeeded =
        pairsInZone(part, after).some((pair) => !access.has(accessKey(pair))) ||
        losesEmptyPort(part, zones.get(name), rezoning);
      if (!isNeeded) continue;
      const isFree = !zones.has(name) && !leftovers.has(name);
      leftovers.set(isFree ? name : rezoning.nameAfter(name), part);
    }
  }
  return leftovers;
}

/** A zone's unmanaged members with the targets that stay, and then with the initiators that do. */
function splitByPartners(members: Member[], rezoning: Rezoning): Member[][] {
  const { roles } = rezoning.after;
  const unmanaged: Partial<Record<string, Role>> = {};
  const staying = new Map<string, Role>();
  for (const member of members)
    for (const device of rezoning.devicesBefore(member)) {
      const role = member.role ?? roles.get(device);
      if (rezoning.declared.has(device)) staying.set(device, role ?? "initiator");
      else if (!rezoning.isManaged(device) && !rezoning.isGonePort(device))
        unmanaged[device] = role;
    }
  const all = Object.keys(unmanaged);
  if (all.length === 0) return [];
  const partners = groupBy(staying.keys(), (device) => staying.get(device));
  const possibleTargets = all.filter((device) => unmanaged[device] !== "initiator");
  const parts = [
    [...all, ...(partners.get("target") ?? [])],
    partners.has("initiator") ? [...possibleTargets, ...(partners.get("initiator") ?? [])] : [],
  ];
  return parts.map((devices) => selectMembers(members, new Set(devices), rezoning));
}

/** The members for just these devices, spelled as the zone has them wherever that can be. */
export function selectMembers(
  members: Member[],
  devices: ReadonlySet<string>,
  rezoning: Rezoning,
): Member[] {
  const fits = (member: Member): boolean =>
    member.devices.length === 1 &&
    members.filter(({ typed }) => typed === member.typed).length === 1 &&
    !rezoning.isLeftByMove(member) &&
    !rezoning.isVacated(member) &&
    !rezoning.isRepopulated(member) &&
    rezoning.devicesAfter(member).every((device) => devices.has(device));
  const unfit = members.filter((member) => !fits(member));
  return withDevices(members.filter(fits), unfit, (device) => devices.has(device), rezoning);
}

/**
 * An empty switch port is in no pair, but it may be that of a host that is switched off. It keeps
 * its partners as an absent WWPN does.
 */
function losesEmptyPort(part: Member[], zone: Member[] | undefined, rezoning: Rezoning): boolean {
  const devices = part.flatMap((member) => rezoning.devicesAfter(member));
  const kept = (zone ?? []).flatMap((member) => rezoning.devicesAfter(member));
  return devices.length > 1 && !devices.every(isWwpn) && without(devices, kept).size > 0;
}
