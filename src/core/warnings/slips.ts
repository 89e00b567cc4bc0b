// Changes that are legal, and may need no consent, but that a slip of the pen would also cause.
import type { Comparison } from "../../change/comparison";
import { endpointNamesIn } from "../../network/succession";
import { groupBy, indexByName } from "../../model/collections";
import {
  endsKey,
  type Design,
  type Installed,
  describeEnd,
  isKnown,
  recordedEndpoints,
  zonedPairs,
  allMembers,
  cableEnds,
} from "../../model/design";
import { type Finding, type Subject, subjects } from "../../model/finding";
import { UNZONED } from "../../model/identities";
import { formatList } from "../../model/prose";
import {
  DEFAULT_VSAN,
  type Endpoint,
  type FabricId,
  type Zoning,
  allEndpoints,
  fabricIds,
} from "../../model/requirements";
import { fault } from "../../verify/fault";

export function likelySlips(design: Design): Finding[] {
  return [
    ...twoSpellings(design, "site"),
    ...twoSpellings(design, "cluster"),
    ...unusedIdentities(design),
  ];
}

export function likelySlipsInChange(comparison: Comparison): Finding[] {
  const { installed, previous } = comparison;
  if (!installed) return [];
  return [
    ...unknownPorts(comparison),
    ...unknownFormerNames(installed, comparison),
    ...changedControllers(comparison),
    ...changedPartitions(comparison),
    ...pairsWithoutFlows(comparison),
    ...leftAlone(installed, previous),
  ];
}

function about(endpoints: Endpoint[]): Subject[] {
  const names = endpoints.map(({ name }) => name);
  return subjects("unit", names);
}

/** Sites and clusters are declared by being named, so a misspelling makes another. */
function twoSpellings(design: Design, field: "site" | "cluster"): Finding[] {
  const named = allEndpoints(design).filter((endpoint) => endpoint[field] !== undefined);
  const byPlainName = groupBy(named, (each) => each[field]?.toLowerCase().replace(/[\s_.-]/g, ""));
  return [...byPlainName.values()].flatMap((alike) => {
    const spellings = [...new Set(alike.map((each) => each[field] ?? ""))];
    if (spellings.length === 1) return [];
    const message = `${formatList(spellings)} are taken for different ${field}s. If they are one, spell them alike.`;
    return fault("two-spellings", about(alike), message);
  });
}

function unusedIdentities({ hosts, devices, flows }: Design): Finding[] {
  const used = new Set(flows.map(({ identity }) => identity));
  const declared = [...hosts, ...devices].flatMap((endpoint) =>
    Object.keys(endpoint.ports[0]?.identities ?? {}).map((identity) => ({ endpoint, identity })),
  );
  return [...groupBy(declared, ({ identity }) => identity)]
    .filter(([identity]) => identity !== UNZONED && !used.has(identity))
    .map(([identity, holders]) =>
      fault(
        "unused-identity",
        about(holders.map(({ endpoint }) => endpoint)),
        `No flow has \`identity: ${identity}\`, so those WWPNs are in no zone. Add one, if they are in use.`,
      ),
    );
}

/** Ports that a cable names, but that neither the requirements nor the installed design declare. */
function unknownPorts({ previous: { cables }, succession }: Comparison): Finding[] {
  const unknown = cableEnds(cables).filter(
    (end) => !succession.port(end) && !succession.before(end),
  );
  if (unknown.length === 0) return [];
  const message =
    `The previous design has cables to ${formatList(unknown.map(describeEnd))}, which the ` +
    "requirements lack, so they are taken out. If they are in use, correct the name or the port, " +
    "or add them to the requirements.";
  const names = unknown.map(({ node }) => node);
  return [fault("undeclared-port", subjects("unit", names), message)];
}

function unknownFormerNames(installed: Installed, { next }: Comparison): Finding[] {
  const known = endpointNamesIn(installed);
  const unknown = allEndpoints(next).filter(
    ({ name, formerly }) => formerly !== undefined && !known.has(formerly) && !known.has(name),
  );
  if (unknown.length === 0 || known.size === 0) return [];
  const names = formatList(unknown.map(({ name, formerly }) => `${formerly} (now ${name})`));
  const message = `formerly: the previous design has no ${names}, so it is cabled as new. Correct the name.`;
  return [fault("unknown-former-name", about(unknown), message)];
}

/** Appia cannot tell a corrected number from a move, and the work order has no step for a move. */
function changedPartitions({ previous, next }: Comparison): Finding[] {
  if (!isKnown(previous, "zoning")) return [];
  const warnings: Finding[] = [];
  for (const fabric of fabricIds(next.policy))
    for (const field of ["vsan", "fid"] as const) {
      const old = describePartition(previous.zoning, field, fabric);
      const now = describePartition(next.zoning, field, fabric);
      if (old === now) continue;
      const message =
        `Fabric ${fabric} goes from ${old} to ${now}. Its zones are made there, and the old ones ` +
        "stay behind. If its ports are not there yet, each goes down while it is moved: `appia " +
        "config --previous` has the commands. Make the zones first, and move one fabric at a time.";
      const switches = next.nodes.filter((node) => (node.fabric ?? "A") === fabric);
      const names = switches.map(({ name }) => name);
      warnings.push(fault("changed-partition", subjects("unit", names), message));
    }
  return warnings;
}

function describePartition(zoning: Zoning, field: "vsan" | "fid", fabric: FabricId): string {
  const number = zoning[field]?.[fabric] ?? (field === "vsan" ? DEFAULT_VSAN : undefined);
  return number === undefined ? "the login's own FID" : `${field.toUpperCase()} ${number}`;
}

/** A count of ports is shared evenly among the controllers, so a new count shares them anew. */
function changedControllers({ previous, next, succession }: Comparison): Finding[] {
  const now = indexByName(next.devices);
  return recordedEndpoints(previous).devices.flatMap(({ name, ports }) => {
    const successor = now.get(succession.name(name) ?? "");
    if (!successor || successor.ports.length === ports.length) return [];
    const moved = [...ports.keys()].filter(
      (port) =>
        ports[port].name === undefined &&
        port < successor.ports.length &&
        successor.ports[port].controller !== ports[port].controller,
    );
    if (moved.length === 0) return [];
    const message =
      `With ${successor.ports.length} ports, ${successor.name} has port ` +
      `${formatList(moved.map(String))} on another controller than before. If that is not so, ` +
      "list its ports one by one, each with its controller.";
    return fault("changed-controller", about([successor]), message);
  });
}

/** Zones typed by hand may allow more than the requirements ask for. Losing that needs consent. */
function pairsWithoutFlows({ previous, next, succession }: Comparison): Finding[] {
  const key = (host: string, device: string): string =>
    endsKey(succession.name(host), succession.name(device));
  const accounted = new Set([
    ...next.flows.map(({ host, device }) => endsKey(host, device)),
    ...previous.flows.map(({ host, device }) => key(host, device)),
  ]);
  const dropped = zonedPairs(previous.zones).filter(
    ([initiator, target]) => !accounted.has(key(initiator.node, target.node)),
  );
  if (dropped.length === 0) return [];
  const pairs = new Set(
    dropped.map(([initiator, target]) => `${initiator.node} to ${target.node}`),
  );
  const message =
    `The previous design zones ${formatList([...pairs])}, but no flow asks for that, so the ` +
    "access is taken away. To keep it, add a flow; a bandwidth of 0 will do.";
  const names = dropped.flat().map(({ node }) => node);
  return [fault("pair-without-flow", subjects("unit", names), message)];
}

/** A forgotten flow or WWPN looks just like what is someone else's. */
function leftAlone(installed: Installed, own: Installed): Finding[] {
  const ownNames = new Set(own.zones.map(({ name }) => name));
  const others = new Set(installed.zones.filter(({ name }) => !ownNames.has(name)));
  const wwpnsIn = (zones: Design["zones"]): Set<string> =>
    new Set(allMembers(zones).flatMap(({ wwpns }) => wwpns));
  const declared = wwpnsIn(own.zones);
  const listed = wwpnsIn(installed.zones.filter((zone) => !others.has(zone)));
  const zones = [...others].map(({ name }) => name);
  const wwpns = [...listed].filter((wwpn) => !declared.has(wwpn));

  const warnings: Finding[] = [];
  if (zones.length > 0) {
    const message =
      "Zones that no flow explains are left alone, and are no part of the design: " +
      `${formatList(zones)}. To manage them, add their flows.`;
    warnings.push(fault("unmanaged-zone", subjects("zone", zones), message));
  }
  if (wwpns.length > 0) {
    const message =
      "WWPNs that no host or device declares stay in their zones, and are no part of the design: " +
      `${formatList(wwpns)}. To manage them, add them to \`wwpns\`.`;
    warnings.push(fault("unmanaged-member", subjects("wwpn", wwpns), message));
  }
  return warnings;
}
