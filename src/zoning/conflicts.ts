// What a switch holds that no design foresaw, and that stands in the way of a rezoning.
import { isAnotherAdapter } from "../model/adapters";
import { without } from "../model/collections";
import { type Finding, subjects } from "../model/finding";
import { formatList } from "../model/prose";
import { TRAITS } from "../vendors/traits";
import { pairsInZone } from "./access";
import { recordedDevices } from "./cabling";
import {
  type Member,
  type ZoneDatabase,
  listedElsewhere,
  memberDevices,
  stagedZones,
} from "./database";
import {
  type Intent,
  type Ownership,
  type WantedZone,
  cablingsAround,
  devicesOnceBuilt,
  ownZones,
  rolesIn,
  wwpnsInIntent,
} from "./intent";

/** Why the intent cannot be carried out without changing someone else's zones. */
export function findConflicts(found: ZoneDatabase, intent: Intent, owned: Ownership): Finding[] {
  const managed = new Set([...wwpnsInIntent(intent), ...owned.wwpns]);
  const clashing = findClashes(found, intent, owned, managed);
  const staged = findStagedByOthers(found, intent, owned, managed);
  const conflicts: Finding[] = [];
  if (clashing.length > 0)
    conflicts.push({
      kind: "name-clash",
      subjects: subjects("zone", clashing),
      message:
        "Zones that Appia did not make have names that the design uses, and other members: " +
        `${formatList(clashing)}. Rename them on the switch, or give them the design's members.`,
    });
  if (staged.length > 0)
    conflicts.push({
      kind: "staged-by-others",
      subjects: subjects("zone", staged),
      message:
        "Other people's zones or members are defined differently from what is in force: " +
        `${formatList(staged)}. An activation would apply that staged change too. ` +
        "Have its owner activate it or undo it.",
    });
  const stranded = findStrandedMembers(found, intent, owned);
  if (stranded.length > 0)
    conflicts.push({
      kind: "unrecorded-member",
      subjects: subjects("wwpn", stranded),
      message:
        "A port gets a new WWPN, and these members of its zones would lose it, although no " +
        `disruption names them: ${formatList(stranded)}. Declare them with their flows, or ` +
        "record them with `appia reconcile`.",
    });
  return conflicts;
}

/**
 * An unmanaged member gains no pair, so it cannot follow a partner to a new WWPN. That is a
 * disruption, but a plan can list it only for the members that its design records.
 */
function findStrandedMembers(found: ZoneDatabase, intent: Intent, owned: Ownership): string[] {
  const dropped = without(owned.wwpns, wwpnsInIntent(intent));
  if (dropped.size === 0) return [];
  const formerlyDeclared = new Set(owned.wwpns);
  const { before } = cablingsAround(intent, owned);
  const stranded = intent.zones.flatMap(({ name, initiators, targets }) => {
    const isReplaced = (wwpn: string): boolean =>
      dropped.has(wwpn) &&
      (before.roles.get(wwpn) === "target" ? targets : initiators).some(
        (each) => !formerlyDeclared.has(each),
      );
    return pairsInZone(found.active?.zones.get(name) ?? [], before).flatMap(
      ({ initiator, target }) => {
        if (isReplaced(target)) return initiator;
        return isReplaced(initiator) && !isAnotherAdapter(target, initiator) ? target : [];
      },
    );
  });
  const recorded = [...recordedDevices(intent.record), ...before.roles.keys()];
  return [...without(stranded, recorded, owned.wwpns, wwpnsInIntent(intent))];
}

/**
 * A zone with one of the design's names is taken for Appia's if it is just what the design has. A
 * push that was killed can also leave one half filled, but never in force or in another zone set.
 */
function findClashes(
  found: ZoneDatabase,
  intent: Intent,
  owned: Ownership,
  managed: ReadonlySet<string>,
): string[] {
  const { zones, active } = found;
  const inOtherSets = listedElsewhere(found, active?.name ?? intent.zoneSet);
  const isOurs = (zone: WantedZone): boolean => {
    const wanted = [...rolesIn(zone).keys()];
    const isWhole = (devices: string[]): boolean => without(wanted, devices).size === 0;
    const extras = (devices: string[]): string[] => [...without(devices, wanted)];
    const inForce = active?.zones.get(zone.name);
    const defined = devicesOnceBuilt(zones.get(zone.name) ?? [], intent);
    if (inForce) {
      const live = devicesOnceBuilt(inForce, intent);
      return isWhole(live) && !extras([...live, ...defined]).some((each) => managed.has(each));
    }
    return extras(defined).length === 0 && (!inOtherSets.has(zone.name) || isWhole(defined));
  };
  const isOwned = new Set(owned.zones);
  return intent.zones
    .filter((zone) => !isOwned.has(zone.name) && !isOurs(zone))
    .map(({ name }) => name);
}

function findStagedByOthers(
  found: ZoneDatabase,
  intent: Intent,
  owned: Ownership,
  managed: ReadonlySet<string>,
): string[] {
  const zoneSet = found.active?.name ?? intent.zoneSet;
  const ours = ownZones(intent, owned);
  const unmanagedIn = (members: Member[]): string =>
    memberDevices(members)
      .filter((device) => !managed.has(device))
      .join();
  const stagesUnmanaged = (name: string): boolean => {
    const defined = found.zones.get(name);
    const inForce = found.active?.zones.get(name);
    return !!defined && !!inForce && unmanagedIn(defined) !== unmanagedIn(inForce);
  };
  return stagedZones(found, zoneSet, TRAITS[intent.vendor].dialect.generatedZones).filter(
    (name) => !ours.has(name) || stagesUnmanaged(name),
  );
}
