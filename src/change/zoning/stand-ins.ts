// A switch knows a member by its WWPN, but a work order is often made before the adapters have
// arrived. So a port with no WWPN yet goes through the zone steps under a stand-in.
import { indexByName } from "../../model/collections";
import {
  type Design,
  type Installed,
  type PortRef,
  type ZoneMember,
  portKey,
} from "../../model/design";
import { memberWwpns } from "../../model/identities";
import { allEndpoints } from "../../model/requirements";
import type { Comparison } from "../comparison";

/** No WWPN starts so: its first digit would be a format that does not exist. */
const STAND_IN = "ff:ff:ff:ff";

export function isStandIn(wwpn: string): boolean {
  return wwpn.startsWith(STAND_IN);
}

/** A port has the same stand-in in both designs. */
export function withStandIns({ previous, next, succession }: Comparison): {
  previous: Installed;
  next: Design;
} {
  const standIns = new Map<string, string>();
  const standIn = (key: string): string => {
    const digits = standIns.size.toString(16).padStart(8, "0");
    const wwpn = standIns.get(key) ?? STAND_IN + digits.replace(/../g, ":$&");
    standIns.set(key, wwpn);
    return wwpn;
  };
  const keyBefore = (port: PortRef): string => {
    const successor = succession.port(port);
    return successor ? portKey(successor) : `gone ${portKey(port)}`;
  };
  return {
    previous: withEveryMemberNamed(previous, (port) => standIn(keyBefore(port))),
    next: withEveryMemberNamed(next, (port) => standIn(portKey(port))),
  };
}

function withEveryMemberNamed(design: Installed, standIn: (port: PortRef) => string): Installed {
  const endpoints = indexByName(allEndpoints(design));
  const named = (member: ZoneMember): ZoneMember => {
    const wwpns = memberWwpns(member, endpoints.get(member.node)?.ports[member.port]);
    return { ...member, wwpns: wwpns.length > 0 ? wwpns : [standIn(member)] };
  };
  const zones = design.zones.map(({ name, initiators, targets }) => ({
    name,
    initiators: initiators.map(named),
    targets: targets.map(named),
  }));
  return { ...design, zones };
}
