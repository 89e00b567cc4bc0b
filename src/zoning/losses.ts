// What a change takes from members that no host or device declares. Zoning keeps their pairs
// wherever it can. Each loss that it cannot prevent is a disruption, which names the member.
import { isAnotherAdapter } from "../model/adapters";
import { groupBy, without } from "../model/collections";
import { type Design, type Installed, isKnown } from "../model/design";
import { formatList } from "../model/prose";
import type { FabricId } from "../model/requirements";
import type { ZoneRecord } from "../model/zone-record";
import { readPortMember } from "../vendors/traits";
import { type Access, accessKey, pairsInZone, resolveDevice } from "./access";
import { portLogins, recordedDevices } from "./cabling";
import { isWwpn } from "./database";
import {
  type AccessDisruption,
  type Roles,
  designAccess,
  recordedCabling,
  rolesInDesigns,
} from "./design-access";
import { sourceFabrics } from "./next-record";
import { wwpnsInIntent } from "./intent";
import { type Island, zonedIslands } from "./islands";

/** Gives `array1 port 0` for a WWPN of the previous design whose port stays. */
type StayingPort = (wwpn: string) => string | undefined;

export function findUnmanagedLosses(
  previous: Installed,
  design: Design,
  stayingPort: StayingPort,
): AccessDisruption[] {
  const roles = rolesInDesigns([previous, design]);
  const both = {
    previous,
    design,
    stayingPort,
    roles,
    access: designAccess(design, roles),
    oldIslands: zonedIslands(previous),
    newIslands: zonedIslands(design),
  };
  return (["A", "B"] as const).flatMap((fabric) => {
    const record = previous.zoneRecords?.[fabric];
    if (!record) return [];
    const change = { ...both, fabric, record };
    return [...lostPartners(change), ...lostPorts(change)];
  });
}

/**
 * A partial record knows other people's zones by name alone. Any of them may name a switch port, so
 * each is at risk when a cable moves or a domain ID changes.
 */
export function findUnseenZonesAtRisk({ zoneRecords = {} }: Installed): AccessDisruption[] {
  const partial = Object.values(zoneRecords).filter((record) => record.partial);
  const names = [...new Set(partial.flatMap(({ otherNames }) => otherNames))];
  if (names.length === 0) return [];
  const description =
    `an earlier release's import did not record what is in ${formatList(names)}, and a host ` +
    "that is zoned there by switch port would lose its storage. Run `appia reconcile` or " +
    "`appia import` first, so that Appia can keep it";
  return [{ member: names[0], description }];
}

interface FabricChange {
  previous: Installed;
  design: Design;
  fabric: FabricId;
  record: ZoneRecord;
  stayingPort: StayingPort;
  roles: Roles;
  /** Once the design is built. */
  access: Access;
  oldIslands: Island[];
  newIslands: Island[];
}

/** A partner that stays may have a new WWPN, or be cabled to another fabric or to none. */
function lostPartners(change: FabricChange): AccessDisruption[] {
  const { previous, design, fabric, record, stayingPort, roles, access } = change;
  const before = change.oldIslands.filter((island) => island.fabric === fabric);
  const managed = new Set(
    before.flatMap(({ intent }) => [
      ...wwpnsInIntent(isKnown(previous, "endpoints") ? intent : { zones: intent.zones }),
    ]),
  );
  const home = design.policy.redundancy === "dual" ? fabric : "A";
  const after = change.newIslands.filter((island) => island.fabric === home);
  const left = without(
    before.flatMap(({ wwpns }) => wwpns),
    after.flatMap(({ wwpns }) => wwpns),
  );
  const cabling = recordedCabling(previous, fabric, roles);
  const declared = new Set(after[0]?.intent.declared);

  const losses: { member: string; partner: string }[] = [];
  for (const pair of record.zones.flatMap(({ members }) => pairsInZone(members, cabling))) {
    if (managed.has(pair.initiator) === managed.has(pair.target)) continue;
    const isHost = managed.has(pair.target);
    const member = isHost ? pair.initiator : pair.target;
    const wwpn = isHost ? pair.target : pair.initiator;
    const isReplaced = !declared.has(wwpn);
    if (isReplaced && !isHost && !roles.roles.has(member) && isAnotherAdapter(member, wwpn))
      continue;
    const partner = stayingPort(wwpn);
    if (partner && (isReplaced || left.has(wwpn) || !access.has(accessKey(pair))))
      losses.push({ member, partner });
  }
  return [...groupBy(losses, ({ member }) => member)].map(([member, own]) => {
    const partners = formatList([...new Set(own.map(({ partner }) => partner))]);
    return { member, description: `${describeMember(member, record)} loses ${partners}` };
  });
}

function describeMember(wwpn: string, { aliases }: ZoneRecord): string {
  const alias = aliases.find(({ devices }) => devices.join() === wwpn);
  return `unmanaged member ${alias ? `${alias.name} (${wwpn})` : wwpn}`;
}

/**
 * A port with nothing known on it has no WWPN to zone in its place. Yet it may be that of a host
 * that is switched off.
 */
function lostPorts({
  previous,
  design,
  fabric,
  record,
  newIslands,
}: FabricChange): AccessDisruption[] {
  const devices = recordedDevices(record).filter((device) => !isWwpn(device));
  if (devices.length === 0) return [];
  const before = new Map(Object.entries(portLogins(previous, fabric, devices, record.meanings)));
  const hasDomain = ({ nodes }: Installed, id: number): boolean =>
    nodes.some((node) => (node.fabric ?? "A") === fabric && node.domainId === id);
  // A member on no known port, such as the address of a host that is off, still names a switch.
  const losesSwitch = (device: string): boolean => {
    const id = readPortMember(device)?.domainId;
    return id !== undefined && hasDomain(previous, id) && !hasDomain(design, id);
  };
  const kept = (["A", "B"] as const)
    .filter((id) => sourceFabrics(previous, design, id).includes(fabric))
    .flatMap((id) => {
      const next = design.zoneRecords?.[id];
      const named = recordedDevices(next);
      const cabled = portLogins(design, id, named, next?.meanings);
      return named.filter(
        (device) => device in cabled || !(before.has(device) || losesSwitch(device)),
      );
    });
  const stays = new Set(newIslands[0]?.intent.declared);
  const hasPartner = (devices: string[]): boolean =>
    devices.flatMap((device) => resolveDevice(device, before)).some((wwpn) => stays.has(wwpn));
  return [...without(devices, kept)]
    .filter((device) => resolveDevice(device, before).length === 0)
    .flatMap((member) => {
      const zones = record.zones.filter(({ members }) => {
        const named = members.flatMap(({ devices }) => devices);
        return named.includes(member) && hasPartner(named);
      });
      if (zones.length === 0) return [];
      const names = formatList(zones.map(({ name }) => name));
      const description = `whatever logs in as zone member ${member} loses its access through ${names}`;
      return [{ member, description }];
    });
}
