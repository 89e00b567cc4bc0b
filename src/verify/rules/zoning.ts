import { groupBy } from "../../model/collections";
import { type PortRef, describeEnd, membersOf, pairKey, portKey, zonedPairs } from "../../model/design";
import { listOf } from "../../model/prose";
import { countOf } from "../../model/units";
import type { Evidence, Rule } from "../evidence";
import { type Network, type Plug, describePort, isNode } from "../network";
import type { Path } from "../paths";

function refOf({ part, port }: Plug): PortRef {
  return { node: part.name, port };
}

function describeMember({ parts }: Network, member: PortRef): string {
  const part = parts.get(member.node);
  return part ? describePort({ part, port: member.port }) : describeEnd(member);
}

/** The WWPNs that the requirements give a port, or undefined where no host or device has that port. */
function ownWwpns({ parts }: Network, { node, port }: PortRef): string[] | undefined {
  const part = parts.get(node);
  return part && !isNode(part) ? part.endpoint.ports[port]?.wwpns : undefined;
}

function digitsOf(wwpn: string): string {
  return wwpn.toLowerCase().replace(/^0x|[\s:.-]/g, "");
}

function* zonesMatchRoutes({ design, network, tracing }: Evidence): Iterable<string> {
  const switched = tracing.paths.filter(({ nodes }) => nodes.some(({ kind }) => kind === "switch"));
  const needed = new Map(switched.map((path) => [pairKey(refOf(path.source), refOf(path.target)), path]));
  if (!design.zones && needed.size > 0) {
    yield "The design states no zones. Give it to `appia design --previous`, which works them out.";
    return;
  }
  const unzoned = new Map<string, Path>(needed);
  const unknowable = groupBy(tracing.broken, ({ host }) => host);
  for (const zone of design.zones ?? []) {
    const extras = zonedPairs([zone]).filter(([initiator, target]) => {
      const key = pairKey(initiator, target);
      unzoned.delete(key);
      return !needed.has(key) && !unknowable.get(initiator.node)?.some(({ device }) => device === target.node);
    });
    if (extras.length === 0) continue;
    const [initiator, target] = extras[0].map((member) => describeMember(network, member));
    const others = extras.length > 1 ? `, and ${countOf(extras.length - 1, "more such pair")},` : "";
    yield (
      `Zone ${zone.name} lets ${initiator} reach ${target}, but no route joins them through a switch. ` +
      `Take the pair${others} out of the zone.`
    );
  }
  for (const { flow, source, target } of unzoned.values())
    yield (
      `No zone lets ${describePort(source)} reach ${describePort(target)}, so a route of flow ${flow.name} is ` +
      "blocked. Zone them together."
    );
}

function* zoneNamesAreUnique({ design }: Evidence): Iterable<string> {
  for (const [name, { length }] of groupBy(design.zones ?? [], (zone) => zone.name))
    if (length > 1) yield `${length} zones share the name ${name}. Give each its own.`;
}

function* membersListOnlyTheirOwnWwpns({ design, network }: Evidence): Iterable<string> {
  for (const zone of design.zones ?? [])
    for (const member of membersOf(zone)) {
      const own = ownWwpns(network, member);
      const foreign = member.wwpns.filter(
        (wwpn) => !own?.some((each) => each === wwpn || digitsOf(each) === digitsOf(wwpn)),
      );
      if (!own) yield `Zone ${zone.name} holds ${describeEnd(member)}, which is no port of a host or device.`;
      else if (foreign.length > 0)
        yield (
          `Zone ${zone.name} lists ${listOf(foreign)} for ${describeMember(network, member)}, but the ` +
          `requirements give that port ${own.length > 0 ? listOf(own) : "no WWPN"}.`
        );
    }
}

/**
 * A port's NPIV names may be dealt out among its zones, but one that is in none of them has no access. A port for
 * which no WWPN at all is listed stands for whichever the requirements give it.
 */
function* noWwpnIsLeftOut({ design, network }: Evidence): Iterable<string> {
  const named = (design.zones ?? []).flatMap(membersOf).filter(({ wwpns }) => wwpns.length > 0);
  for (const members of groupBy(named, portKey).values()) {
    const listed = new Set([...new Set(members.flatMap(({ wwpns }) => wwpns))].map(digitsOf));
    const missing = (ownWwpns(network, members[0]) ?? []).filter((wwpn) => !listed.has(digitsOf(wwpn)));
    if (missing.length > 0)
      yield `No zone lists ${listOf(missing)} of ${describeMember(network, members[0])}. List every WWPN of the port.`;
  }
}

export const ZONING_RULES: Rule[] = [
  zonesMatchRoutes,
  zoneNamesAreUnique,
  membersListOnlyTheirOwnWwpns,
  noWwpnIsLeftOut,
];
