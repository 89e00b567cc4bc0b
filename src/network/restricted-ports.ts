// On an imported fabric, a port with no cable is not always free. It may be broken or in use by
// something unknown. Or a zone may name it, so that whatever is plugged in there gains that zone's
// access. This is the one place that says which ports those are.
import type { NodeModel } from "../model/catalog";
import { upTo } from "../model/collections";
import type { Design, DesignNode, PortState } from "../model/design";
import type { FabricId } from "../model/requirements";
import type { ZoneRecord } from "../model/zone-record";
import { portOfLabel } from "../vendors/port-labels";
import { type PortMember, readPortMember } from "../vendors/traits";

/** `zoned` is a port that a zone in force names, whether or not it has a cable. */
export type Restriction = PortState | "zoned";

type ZonedDesign = Pick<Design, "zoneRecords">;

/**
 * The ports of a switch on which no new, moved or temporary cable may go, and why. One that is only
 * `disabled` may take a cable when no other is free. The switch need not be in `installed`: a zone
 * can name the ports of a domain ID that no switch has yet.
 */
export function restrictedPorts(
  installed: ZonedDesign,
  node: DesignNode,
  model: NodeModel,
): Map<number, Restriction> {
  const restrictions = new Map<number, Restriction>();
  for (const { port, state } of node.portStates ?? []) restrictions.set(port, state);
  const record = installed.zoneRecords?.[node.fabric ?? "A"];
  const devices = portsInForce(record);
  for (const device of devices) {
    const { at, wwpns } = record?.meanings?.[device] ?? {};
    // A member that stands for certain WWPNs gives nothing to another that is plugged in there.
    if (at?.node === node.name && !wwpns) restrictions.set(at.port, "zoned");
  }
  for (const member of portMembers(devices)) {
    const port = member.domainId === node.domainId ? findPort(member, node, model) : undefined;
    if (port !== undefined) restrictions.set(port, "zoned");
  }
  return restrictions;
}

/** The domain IDs that zones in force name. A new switch with one would inherit their access. */
export function zonedDomainIds(installed: ZonedDesign, fabric: FabricId): number[] {
  const members = portMembers(portsInForce(installed.zoneRecords?.[fabric]));
  return [...new Set(members.map(({ domainId }) => domainId))];
}

function portMembers(devices: string[]): PortMember[] {
  return devices.map(readPortMember).filter((member) => member !== undefined);
}

/**
 * What the zones hold other than WWPNs, which a colon in third place gives away. This runs for each
 * switch, over every member.
 */
function portsInForce(record: ZoneRecord | undefined): string[] {
  const ports: string[] = [];
  for (const { members } of record?.zones ?? [])
    for (const { devices } of members)
      for (const device of devices) if (device[2] !== ":") ports.push(device);
  return ports;
}

function findPort(
  { index, label }: PortMember,
  { portIndexes }: DesignNode,
  model: NodeModel,
): number | undefined {
  if (label !== undefined) return portOfLabel(model, label);
  return upTo(model.ports).find((port) => (portIndexes?.[port] ?? port) === index);
}
