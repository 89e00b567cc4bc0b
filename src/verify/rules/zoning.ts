import type { Finding } from "../../model/finding";
import { groupBy } from "../../model/collections";
import { describeEnd, zoneMembers, portKey, zonedPairs, allMembers } from "../../model/design";
import { declaredWwpns, zonedWwpnsUnder } from "../../model/identities";
import { formatList } from "../../model/prose";
import { formatCount } from "../../model/units";
import { type Path, type Port, isNode } from "../../network";
import { type Evidence, type Rule, describePort } from "../evidence";
import { fault } from "../fault";
import { type Grant, usedBy } from "../port-pairs";

function hexDigits(wwpn: string): string {
  return wwpn.toLowerCase().replace(/^0x|[\s:.-]/g, "");
}

function* zonesMatchRoutes({ network, doubtful, broken }: Evidence): Iterable<Finding> {
  const unknowable = groupBy(broken, ({ host }) => host);
  const needless = new Array<Grant>();
  const unzoned = new Array<Path>();
  for (const { paths, grants } of doubtful) {
    if (grants.length === 0) unzoned.push(paths[0]);
    if (paths.length > 0) continue;
    const [{ initiator, target }] = grants;
    if (!unknowable.get(initiator.node)?.some(({ device }) => device === target.node))
      needless.push(...grants);
  }
  for (const [zone, extras] of groupBy(needless, (grant) => grant.zone)) {
    const [initiator, target] = [extras[0].initiator, extras[0].target].map((end) =>
      describePort(network.port(end)),
    );
    const others =
      extras.length > 1 ? `, and ${formatCount(extras.length - 1, "more such pair")},` : "";
    yield fault(
      "needless-zoning",
      [zone, ...[extras[0].initiator, extras[0].target].map((end) => network.port(end))],
      `Zone ${zone.name} lets ${initiator} reach ${target}, but no route joins them through a switch. ` +
        `Take the pair${others} out of the zone.`,
    );
  }
  for (const { flow, source, target } of unzoned)
    yield fault(
      "missing-zoning",
      [flow, source, target],
      `No zone lets ${describePort(source)} reach ${describePort(target)}, so a route of flow ${flow.name} is ` +
        "blocked. Zone them together.",
    );
}

function* zoneNamesAreUnique({ design }: Evidence): Iterable<Finding> {
  for (const [name, { length }] of groupBy(design.zones, (zone) => zone.name))
    if (length > 1)
      yield fault(
        "shared-zone-name",
        [{ type: "zone", name }],
        `${length} zones share the name ${name}. Give each its own.`,
      );
}

function* membersListOnlyTheirOwnWwpns({ design, network }: Evidence): Iterable<Finding> {
  for (const zone of design.zones)
    for (const member of zoneMembers(zone)) {
      const unit = network.unit(member.node);
      const declared = isNode(unit) ? undefined : unit.endpoint.ports[member.port];
      if (declared && member.wwpns.every((wwpn) => declared.wwpns.includes(wwpn))) continue;
      const own = declared && declaredWwpns(declared);
      const foreign = member.wwpns.filter(
        (wwpn) => !own?.some((each) => each === wwpn || hexDigits(each) === hexDigits(wwpn)),
      );
      if (!own)
        yield fault(
          "unknown-member",
          [zone],
          `Zone ${zone.name} holds ${describeEnd(member)}, which is no port of a host or device.`,
        );
      else if (foreign.length > 0)
        yield fault(
          "foreign-wwpn",
          [zone, unit],
          `Zone ${zone.name} lists ${formatList(foreign)} for ${describePort(network.port(member))}, but the ` +
            `requirements give that port ${own.length > 0 ? formatList(own) : "no WWPN"}.`,
        );
    }
}

/** An initiator's WWPN and a target's, with the ports that have them. */
type WwpnPair = [initiator: Port, from: string, target: Port, to: string];

/** The pairs between two ports, by a key that any spelling of their WWPNs gives. */
function wwpnPairs(
  initiator: Port,
  froms: string[],
  target: Port,
  tos: string[],
): [string, WwpnPair][] {
  return froms.flatMap((from) =>
    tos.map((to): [string, WwpnPair] => [
      `${hexDigits(from)} ${hexDigits(to)}`,
      [initiator, from, target, to],
    ]),
  );
}

function describePair([initiator, from, target, to]: WwpnPair): string {
  return `${from} of ${describePort(initiator)} reach ${to} of ${describePort(target)}`;
}

/** Two ports that should not be zoned together at all, or are not, have a fault already. */
function* zonesMatchRoutesByWwpn({ doubtful, requirements }: Evidence): Iterable<Finding> {
  if (requirements.policy.routing !== "fspf") return;
  for (const ports of doubtful) {
    if (ports.paths.length === 0 || ports.grants.length === 0) continue;
    const [{ source, target }] = ports.paths;
    const between = (froms: string[], tos: string[]): [string, WwpnPair][] =>
      wwpnPairs(source, froms, target, tos);
    const needed = new Map(
      ports.paths.flatMap((path) => between(usedBy(source, path), usedBy(target, path))),
    );
    const zoned = new Map(
      ports.grants.flatMap((grant) => between(grant.initiator.wwpns, grant.target.wwpns)),
    );
    for (const [key, pair] of needed)
      if (!zoned.has(key))
        yield fault(
          "missing-zoning",
          [source, target],
          `No zone lets ${describePair(pair)}. List both in one zone.`,
        );
    for (const [key, pair] of zoned)
      if (!needed.has(key))
        yield fault(
          "needless-zoning",
          [source, target],
          `A zone lets ${describePair(pair)}, and no flow joins those WWPNs. Zone them apart.`,
        );
  }
}

/**
 * Under fixed routing, zones are judged by port. A port for which no WWPN at all is listed stands
 * for whichever the requirements give it, but an NPIV name that is left out of a list has no
 * access.
 */
function* noWwpnIsLeftOut({ design, network, requirements }: Evidence): Iterable<Finding> {
  if (requirements.policy.routing !== "fixed") return;
  const named = allMembers(design.zones).filter(({ wwpns }) => wwpns.length > 0);
  for (const members of groupBy(named, portKey).values()) {
    const listed = new Set([...new Set(members.flatMap(({ wwpns }) => wwpns))].map(hexDigits));
    const port = network.port(members[0]);
    const missing = (port.declared ? zonedWwpnsUnder(port.declared, undefined) : []).filter(
      (wwpn) => !listed.has(hexDigits(wwpn)),
    );
    if (missing.length > 0)
      yield fault(
        "unlisted-wwpn",
        [port],
        `No zone lists ${formatList(missing)} of ${describePort(port)}. List every WWPN of the port.`,
      );
  }
}

function* fanInIsLowEnough({ design, network, requirements }: Evidence): Iterable<Finding> {
  const { maxFanIn } = requirements.policy;
  if (maxFanIn === undefined) return;
  for (const pairs of groupBy(zonedPairs(design.zones), ([, target]) => portKey(target)).values()) {
    const { size } = new Set(pairs.map(([initiator]) => portKey(initiator)));
    if (size > maxFanIn)
      yield fault(
        "fan-in",
        [network.port(pairs[0][1])],
        `${describePort(network.port(pairs[0][1]))} is zoned to ${formatCount(size, "initiator port")}, and ` +
          `policy.maxFanIn allows ${maxFanIn}. Move routes to other ports, or raise the limit.`,
      );
  }
}

export const ZONING_RULES: Rule[] = [
  zonesMatchRoutes,
  zoneNamesAreUnique,
  membersListOnlyTheirOwnWwpns,
  zonesMatchRoutesByWwpn,
  noWwpnIsLeftOut,
  fanInIsLowEnough,
];
