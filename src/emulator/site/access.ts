// Who can talk, by the emulator's own account. It reads the switches' state, and never their text.
import { BrocadeFabric } from "../brocade/fabric";
import type { CiscoSwitch } from "../cisco";
import { namesPort } from "../cisco/members";
import { WWN } from "../switch";
import { type Adapter, type Port, isPort } from "./hardware";
import type { Site } from "./site";
import { type MountedSwitch, zoningOn } from "./zones";

export interface Pair {
  initiator: string;
  target: string;
}

/** In a peer or smart zone, two members of one side cannot talk. */
interface Member {
  wwpn: string;
  side?: "init" | "target";
}

/**
 * The pairs that the zones in force on a switch's island join, whether or not they are logged in.
 * A switch port stands for what is cabled there. An open default zone counts as one more zone.
 */
export function zonedPairs(device: MountedSwitch, roles: Map<string, Adapter["role"]>): Pair[] {
  const { site } = device.mount;
  const owners = new Map<string, string>();
  for (const { owner, wwpns, standbyWwpns } of [...site.adapters.values()].flat())
    for (const wwpn of [...wwpns, ...standbyWwpns]) owners.set(wwpn, owner);
  // Of a WWPN that was never in the room, only its form tells: arrays' names start with 5.
  const roleOf = (wwpn: string): Adapter["role"] =>
    roles.get(wwpn) ?? (wwpn.startsWith("5") ? "target" : "initiator");
  const canTalk = (from: Member, to: Member): boolean =>
    ["initiator", "both"].includes(roleOf(from.wwpn)) &&
    ["target", "both"].includes(roleOf(to.wwpn)) &&
    (owners.get(from.wwpn) ?? from.wwpn) !== (owners.get(to.wwpn) ?? to.wwpn) &&
    (from.side === undefined || from.side !== to.side);
  const zones = zonesInForce(device);
  return [...zones, defaultZone(device, zones)].flatMap((members) =>
    members.flatMap((from) =>
      members
        .filter((to) => canTalk(from, to))
        .map((to) => ({ initiator: from.wwpn, target: to.wwpn })),
    ),
  );
}

/** The logins that no zone holds, if they may talk. */
function defaultZone(device: MountedSwitch, zones: Member[][]): Member[] {
  const zoning = zoningOn(device);
  const isOpen =
    zoning instanceof BrocadeFabric
      ? zoning.isAllAccess && !zoning.effective
      : zoning.defaultZone === "permit";
  if (!isOpen) return [];
  const zoned = new Set(zones.flat().map(({ wwpn }) => wwpn));
  const { site, chassis } = device.mount;
  return site.loginsAround(chassis).filter(({ wwpn }) => !zoned.has(wwpn));
}

function zonesInForce(device: MountedSwitch): Member[][] {
  const { site, chassis } = device.mount;
  const ports = [...site.hopsFrom(chassis).keys()].flatMap((each) => each.ports);
  const cabledAt = (isNamed: (port: Port) => boolean): string[] =>
    ports.filter(isNamed).flatMap((port) => wwpnsOn(site, port));
  const zoning = zoningOn(device);

  if (zoning instanceof BrocadeFabric) {
    const resolve = (members: string[], side: Member["side"]): Member[] =>
      members
        .flatMap((member) =>
          WWN.test(member)
            ? [member]
            : cabledAt((port) => member === `${port.chassis.domainId},${port.index}`),
        )
        .map((wwpn) => ({ wwpn, side }));
    return [...(zoning.effective?.zones.values() ?? [])].map(({ members, principals }) => [
      ...resolve(members, principals && "init"),
      ...resolve(principals ?? [], "target"),
    ]);
  }

  const { entries } = (device as CiscoSwitch).aliases;
  const resolve = (member: string): string[] => {
    const [kind, value] = member.split(" ");
    if (kind === "pwwn") return [value];
    if (kind === "device-alias") return [entries.get(value) ?? []].flat();
    return cabledAt((port) => namesPort(member, port));
  };
  return [...(zoning.active?.zones.values() ?? [])].map((zone) =>
    [...zone].flatMap(([member, role]) => {
      const side = zoning.smartZoning && role !== "both" ? role : undefined;
      return resolve(member).map((wwpn) => ({ wwpn, side }));
    }),
  );
}

/** A gateway's uplink carries the hosts behind it too. */
function wwpnsOn(site: Site, port: Port): string[] {
  const adapter = port.cabledTo;
  if (!adapter || isPort(adapter)) return [];
  const behind = site.gateways.find(({ uplinks }) => uplinks.includes(adapter))?.hosts ?? [];
  return [adapter, ...behind.filter((host) => site.uplinkOf(host) === port)].flatMap(
    ({ wwpns }) => wwpns,
  );
}
