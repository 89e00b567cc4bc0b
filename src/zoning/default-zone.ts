// The default zone holds the ports that are in no other zone. Where it is open, they can all talk,
// and no flow says which of them need to. So a port's first zone can cut it off, and the loss of its
// last one can show it storage that it never had. Zoning cannot prevent either, and each is a
// disruption.
import type { AccessPair } from "../model/access";
import { groupBy, indexByName, naturalOrder, without } from "../model/collections";
import { type Design, type Installed, cableEnds } from "../model/design";
import { UNZONED, allWwpns, declaredWwpns } from "../model/identities";
import { formatList } from "../model/prose";
import { type FabricId, allEndpoints } from "../model/requirements";
import type { ZoneRecord } from "../model/zone-record";
import { TRAITS } from "../vendors/traits";
import { type Access, accessKey, compareAccess, computeAccess } from "./access";
import { loginFinder, portLogins, recordedDevices } from "./cabling";
import type { Member } from "./database";
import { type AccessDisruption, type Roles, designAccess, rolesInDesigns } from "./design-access";

/**
 * The members of a fabric's default zone once `design` is built, or undefined if it is then closed.
 * `olds` are the records that `record` follows.
 */
export function nextDefaultZone(
  previous: Installed,
  design: Design,
  fabric: FabricId,
  olds: readonly ZoneRecord[],
  record: ZoneRecord,
): string[] | undefined {
  const { zoningEndsDefaultZone } = TRAITS[record.vendor].dialect;
  const open = olds.filter(({ vendor, defaultZone }) => defaultZone && vendor === record.vendor);
  if (open.length === 0 || (zoningEndsDefaultZone && record.zones.length > 0)) return undefined;

  // Where zoning does not end the default zone, a new switch comes with it closed.
  const oldNodes = indexByName(previous.nodes);
  const openSwitches = design.nodes.filter(
    ({ name, model, fabric: own = "A" }) =>
      own === fabric && (zoningEndsDefaultZone || oldNodes.get(name)?.model === model),
  );
  const present = loginsOn(design, openSwitches);
  const members = open.flatMap(({ defaultZone = [] }) => defaultZone);
  const unmanaged = without(members, listDeclared(previous), listDeclared(design));
  // What was logged in, unzoned and no member stays out: it is on a switch that has it closed.
  const outside = without(
    loginsOn(previous, previous.nodes),
    members,
    olds.flatMap((old) => listZoned(previous, fabric, old)),
  );
  const baseNames = allEndpoints(design).flatMap(({ ports }) =>
    ports.flatMap(({ identities }) => identities?.[UNZONED] ?? []),
  );
  const managed = without(present, outside, without(baseNames, members));
  return [...without([...unmanaged, ...managed], listZoned(design, fabric, record))].sort(
    naturalOrder,
  );
}

/** The WWPNs of hosts and devices that log in to these switches. */
function loginsOn(design: Installed, switches: Installed["nodes"]): string[] {
  const names = indexByName(switches);
  const ports = cableEnds(design.cables).filter(({ node }) => names.has(node));
  const gateways = (design.gateways ?? []).flatMap((gateway) => gateway.ports.flatMap(allWwpns));
  return [...without(ports.flatMap(loginFinder(design)), gateways)];
}

function listDeclared(design: Installed): string[] {
  return allEndpoints(design).flatMap(({ ports }) => ports.flatMap(declaredWwpns));
}

function listZoned(design: Installed, fabric: FabricId, record: ZoneRecord): string[] {
  const devices = recordedDevices(record);
  const logins = portLogins(design, fabric, devices, record.meanings);
  return [...devices, ...Object.values(logins).flat()];
}

/** The pairs of a WWPN that the change removes were given up with it, and are not listed. */
export function findDefaultZoneChanges(
  previous: Installed,
  design: Design,
  describePort: (wwpn: string) => string | undefined,
): AccessDisruption[] {
  if (!Object.values(previous.zoneRecords ?? {}).some(({ defaultZone }) => defaultZone)) return [];
  const roles = rolesInDesigns([previous, design]);
  const { gained, lost } = compareAccess(
    defaultZoneAccess(previous, roles),
    defaultZoneAccess(design, roles),
  );
  const removed = without(listDeclared(previous), listDeclared(design));
  const zoned = designAccess(design, roles);
  const isCutOff = (pair: AccessPair): boolean =>
    !removed.has(pair.initiator) && !removed.has(pair.target) && !zoned.has(accessKey(pair));

  const name = (wwpn: string): string => describePort(wwpn) ?? wwpn;
  const byHost = (pairs: AccessPair[], word: (targets: string) => string): AccessDisruption[] =>
    [...groupBy(pairs, ({ initiator }) => initiator)].map(([member, own]) => {
      const host = describePort(member) ? `${name(member)} (${member})` : member;
      const targets = formatList([...new Set(own.map(({ target }) => name(target)))]);
      return { member, description: `${host} ${word(targets)}` };
    });
  return [
    ...byHost(
      lost.filter(isCutOff),
      (targets) => `loses ${targets}, which it reaches only through the open default zone`,
    ),
    ...byHost(
      gained,
      (targets) => `will reach ${targets} through the open default zone, as no zone holds them`,
    ),
  ];
}

function defaultZoneAccess({ zoneRecords = {} }: Installed, roles: Roles): Access {
  const zones = Object.entries(zoneRecords).map(
    ([fabric, { defaultZone = [] }]): [string, Member[]] => [
      fabric,
      [{ typed: "", devices: defaultZone }],
    ],
  );
  return computeAccess(new Map(zones), { ...roles, ports: new Map() });
}
