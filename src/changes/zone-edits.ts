import { indexByName } from "../model/collections";
import type { Zone, ZoneMember } from "../model/design";
import type { Naming, Side } from "./site";
import type { EditedMember, ZoneEdit } from "./steps";

/** One design's zones in one fabric. */
export interface ZoneList {
  zones: Zone[];
  naming: Naming;
}

export function zonesIn(fabric: Side, zones: readonly Zone[], naming: Naming): ZoneList {
  const isInFabric = (zone: Zone): boolean =>
    membersOf(zone)
      .slice(0, 1)
      .some((member) => naming.fabric(member) === fabric);
  return { zones: zones.filter(isInFabric), naming };
}

/** The zones and members that `these` have and `others` lack. A switch knows a member by its WWPNs alone. */
export function zonesBeyond(these: ZoneList, others: ZoneList): ZoneEdit[] {
  const namesakes = indexByName(others.zones);
  return these.zones.flatMap((zone) => {
    const namesake = namesakes.get(zone.name);
    const shared = namesake ? membersOf(namesake) : [];
    const sharedWwpns = new Set(shared.flatMap(({ wwpns }) => wwpns));
    const sharedPorts = new Set(shared.map((member) => others.naming.socket(member)));

    const edited = (role: EditedMember["role"], members: ZoneMember[]): EditedMember[] =>
      members.flatMap((member) => {
        const wwpns = member.wwpns.filter((wwpn) => !sharedWwpns.has(wwpn));
        const differs = member.wwpns.length > 0 ? wwpns.length > 0 : !sharedPorts.has(these.naming.socket(member));
        return differs ? [{ role, ...these.naming.labelled(member), wwpns }] : [];
      });
    const members = [...edited("initiator", zone.initiators), ...edited("target", zone.targets)];
    return members.length > 0 ? [{ name: zone.name, whole: !namesake, members }] : [];
  });
}

function membersOf({ initiators, targets }: Zone): ZoneMember[] {
  return [...initiators, ...targets];
}
