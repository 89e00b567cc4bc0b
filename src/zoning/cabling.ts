// What a design says is behind the zone members that are no WWPNs: switch ports, mostly.
import {
  type DesignNode,
  type Installed,
  type PortRef,
  isKnown,
  portKey,
  zoneMembers,
} from "../model/design";
import { allWwpns } from "../model/identities";
import { groupBy, indexByName, without } from "../model/collections";
import { type FabricId, allEndpoints } from "../model/requirements";
import type { MemberMeaning, ZoneRecord } from "../model/zone-record";
import type { PortLogins } from "./intent";
import { readPortMember } from "../vendors/traits";

/** Every device that a record's zones name, once each. */
export function recordedDevices(record: ZoneRecord | undefined): string[] {
  const members = record?.zones.flatMap((zone) => zone.members) ?? [];
  return [...new Set(members.flatMap(({ devices }) => devices))];
}

/** Finds the switch port that a member names. A WWPN, or a port of no switch here, has none. */
export function portFinder(
  { nodes, assumedDomainIds }: Pick<Installed, "nodes" | "assumedDomainIds">,
  fabric: FabricId,
  meanings: ZoneRecord["meanings"] = {},
): (device: string) => PortRef | undefined {
  const switches = nodes.filter((node) => (node.fabric ?? "A") === fabric);
  const names = indexByName(switches);
  const numbered = switches.filter(({ name }) => !assumedDomainIds?.includes(name));
  const byDomain = new Map(numbered.map((node) => [node.domainId, node]));
  return (device) => {
    const at = Object.hasOwn(meanings, device) ? meanings[device].at : undefined;
    if (at) return names.has(at.node) ? at : undefined;
    const { domainId, index } = readPortMember(device) ?? {};
    const node = byDomain.get(domainId);
    return node && index !== undefined ? portWithIndex(node, index) : undefined;
  };
}

function portWithIndex({ name, portIndexes }: DesignNode, index: number): PortRef | undefined {
  const port = portIndexes ? portIndexes.indexOf(index) : index;
  return port >= 0 ? { node: name, port } : undefined;
}

/** The WWPNs behind each of `devices` that is a switch port of the design, or a node name. */
export function portLogins(
  design: Installed,
  fabric: FabricId,
  devices: readonly string[],
  meanings: ZoneRecord["meanings"] = {},
): PortLogins {
  const findPort = portFinder(design, fabric, meanings);
  let loginsAt: ((port: PortRef) => string[]) | undefined;
  const logins: PortLogins = {};
  for (const device of devices) {
    const meaning: MemberMeaning = Object.hasOwn(meanings, device) ? meanings[device] : {};
    const port = findPort(device);
    if (port) {
      const cabled = (loginsAt ??= loginFinder(design))(port);
      logins[device] = cabled.filter((wwpn) => meaning.wwpns?.includes(wwpn) ?? true);
    } else if (meaning.wwpns && !meaning.at) logins[device] = meaning.wwpns;
  }
  return logins;
}

/** Finds the WWPNs that log in at a switch port. */
export function loginFinder(design: Installed): (port: PortRef) => string[] {
  const loginsThrough = endpointLogins(design);
  const peers = new Map<string, PortRef>();
  for (const { a, b } of design.cables) peers.set(portKey(a), b).set(portKey(b), a);
  return (port) => {
    const peer = peers.get(portKey(port));
    return peer ? loginsThrough(peer) : [];
  };
}

/**
 * Finds the WWPNs that log in through a port of a host or a device. A host behind a gateway may use
 * any uplink. Standby names log in elsewhere, if at all.
 */
function endpointLogins(design: Installed): (port: PortRef) => string[] {
  const endpoints = indexByName(allEndpoints(design));
  const hostPorts = design.hosts.flatMap(({ name: node, ports }) =>
    ports.map(({ via }, port) => ({ node, port, via })),
  );
  const behind = groupBy(hostPorts, ({ via }) => via);
  // Hosts that stand in for a design's own may have gone, or have new WWPNs. Its zones know better.
  const members = isKnown(design, "endpoints") ? [] : design.zones.flatMap(zoneMembers);
  const zoned = groupBy(members, portKey);
  const ownLogins = (port: PortRef): string[] => {
    const declared = endpoints.get(port.node)?.ports[port.port];
    const listed = zoned.get(portKey(port))?.flatMap(({ wwpns }) => wwpns) ?? [];
    return listed.length > 0
      ? [...without(listed, declared?.standbyWwpns ?? [])]
      : allWwpns(declared);
  };
  return (port) => [port, ...(behind.get(port.node) ?? [])].flatMap(ownLogins);
}
