// Writes out what people may shorten in a design: port numbers, cable names, zone members' WWPNs
// and blades.
import { type NodeModel, slotOf } from "../model/catalog";
import { nodePortLabel, portOfLabel } from "../vendors/port-labels";
import { groupBy, indexByName } from "../model/collections";
import {
  type Cable,
  type CableEnd,
  type DesignNode,
  type FlowSummary,
  type Route,
  type ZoneMember,
  cableEnds,
} from "../model/design";
import { claimName } from "../model/names";
import {
  type Endpoint,
  type Requirements,
  endpointPortLabel,
  allEndpoints,
} from "../model/requirements";
import { expandSiteLinks } from "../input/expand";
import { expandPolicy, expandZoning } from "../input/expand/policy";
import { type Mistakes, type Path, show } from "../input/mistakes";
import { findPort, suggestPort } from "../input/ports";
import type { TypedDesign, TypedEnd, TypedMember, TypedPort } from "../input/design/schema";
import type { StatedDesign } from "./resolve";

/** What tells the names of ports and the models of nodes, where the design itself does not. */
export type Names = Pick<Requirements, "catalog" | "hosts" | "devices" | "gateways"> & {
  flows?: FlowSummary[];
};

/**
 * What is known of the things that cables plug into. The design's own word comes before the
 * requirements'.
 */
interface Parts {
  nodes: Map<string, NodeModel | undefined>;
  endpoints: Map<string, Endpoint>;
}

/** A design's policy has its defaults filled in already, so a limit that it lacks was lifted. */
const NO_LIMITS = { maxHops: Infinity, maxSwitches: Infinity };

const NAMES_ADVICE = ", or give requirements that name it (to `appia diff`, with --requirements)";

export function expandShorthand(
  typed: TypedDesign,
  requirements: Names | undefined,
  mistakes: Mistakes,
): StatedDesign {
  const parts = indexParts(typed, requirements);
  const readEnd = (end: TypedEnd, path: Path): CableEnd =>
    relabel({ ...end, port: portNumber(end, parts, path, mistakes) }, parts);
  const readMembers = (members: TypedMember[], path: Path): ZoneMember[] =>
    members.map((member, index) => {
      if (typeof member.port === "number" && Array.isArray(member.wwpns))
        return member as ZoneMember;
      const port = portNumber(member, parts, [...path, index], mistakes);
      return {
        ...member,
        port,
        wwpns: [member.wwpns ?? parts.endpoints.get(member.node)?.ports[port]?.wwpns ?? []].flat(),
      };
    });

  const taken = new Set(typed.cables.flatMap(({ name }) => name ?? []));
  const cables = typed.cables.map((cable, index): Cable => {
    const a = readEnd(cable.a, ["cables", index, "a"]);
    const b = readEnd(cable.b, ["cables", index, "b"]);
    return cable.name === undefined
      ? { name: claimName(taken, cableName(a, b, parts)), a, b }
      : { ...cable, name: cable.name, a, b };
  });
  const zones = typed.zones?.map((zone, index) => ({
    ...zone,
    initiators: readMembers(zone.initiators, ["zones", index, "initiators"]),
    targets: readMembers(zone.targets, ["zones", index, "targets"]),
  }));
  let flows: Map<string, { host: string }> | undefined;
  const routes = typed.routes?.map((route, index) => {
    if (typeof route.hostPort !== "string") return route as Route;
    flows ??= indexByName([...(requirements?.flows ?? []), ...(typed.flows ?? [])]);
    const end = { node: flows.get(route.flow)?.host ?? route.flow, port: route.hostPort };
    return { ...route, hostPort: portNumber(end, parts, ["routes", index, "hostPort"], mistakes) };
  });
  return {
    ...typed,
    nodes: withBlades(typed.nodes, cables, parts),
    cables,
    ...(routes && { routes }),
    ...(typed.siteLinks && { siteLinks: expandSiteLinks(typed.siteLinks) }),
    ...(zones && { zones }),
    ...(typed.policy && { policy: expandPolicy({ ...NO_LIMITS, ...typed.policy }) }),
    ...(typed.zoning && { zoning: expandZoning(typed.zoning) }),
  } as StatedDesign;
}

/** A director that lists no slots has a blade wherever it has a cable. */
function withBlades(nodes: DesignNode[], cables: Cable[], parts: Parts): DesignNode[] {
  const ends = groupBy(cableEnds(cables), ({ node }) => node);
  return nodes.map((node) => {
    const model = parts.nodes.get(node.name);
    if (!model?.blades || node.slots) return node;
    const used = new Set(ends.get(node.name)?.map(({ port }) => slotOf(model, port)));
    return { ...node, slots: model.blades.slots.filter((slot) => used.has(slot)) };
  });
}

function indexParts(typed: TypedDesign, requirements: Names | undefined): Parts {
  const models = new Map(
    [...(requirements?.catalog.nodes ?? []), ...(typed.catalog?.nodes ?? [])].map((each) => [
      each.model,
      each,
    ]),
  );
  const required = allEndpoints(requirements ?? {});
  const endpoints = indexByName(required);
  for (const endpoint of required)
    if (endpoint.formerly !== undefined) endpoints.set(endpoint.formerly, endpoint);
  for (const endpoint of allEndpoints(typed)) endpoints.set(endpoint.name, endpoint);
  return {
    nodes: new Map(typed.nodes.map(({ name, model }) => [name, models.get(model)])),
    endpoints,
  };
}

function portNumber(
  { node, port }: TypedPort,
  { nodes, endpoints }: Parts,
  path: Path,
  mistakes: Mistakes,
): number {
  if (typeof port === "number") return port;
  const ports = nodes.has(node) ? undefined : endpoints.get(node)?.ports;
  const labelled = nodes.has(node)
    ? portOfLabel(nodes.get(node), port)
    : findPort(ports ?? [], port);
  const number = labelled ?? (/^\d{1,9}$/.test(port) ? Number(port) : undefined);
  if (number !== undefined) return number;
  const advice = ports
    ? suggestPort(ports, port)
    : `Write its number, from 0${nodes.has(node) ? labelAdvice(nodes.get(node)) : NAMES_ADVICE}.`;
  mistakes.add(
    path.at(-1) === "hostPort" ? path : [...path, "port"],
    `${show(node)} is not known to have a port ${show(port)}. ${advice}`,
  );
  return 0;
}

function labelAdvice(model: NodeModel | undefined): string {
  if (model?.blades)
    return `, or a label such as ${nodePortLabel(model, 0)}. Its slots are ${model.blades.slots.join(", ")}`;
  const example = model?.vendor ? nodePortLabel(model, 2) : "fc1/3";
  return /^\d+$/.test(example) ? "" : `, or a label such as ${example}`;
}

/**
 * People know a port by its label. Someone who moves a cable edits its port, and may leave the old
 * label beside it.
 */
function relabel(end: CableEnd, { nodes, endpoints }: Parts): CableEnd {
  const model = nodes.get(end.node);
  const endpoint = endpoints.get(end.node);
  if (!model && !endpoint) return end;
  const label = model ? nodePortLabel(model, end.port) : endpointPortLabel(endpoint, end.port);
  return label === (end.label ?? String(end.port)) ? end : { ...end, label };
}

/** After the host or device end, or after both ends of a cable between nodes. */
function cableName(a: CableEnd, b: CableEnd, { nodes }: Parts): string {
  const endpoint = [a, b].find(({ node }) => !nodes.has(node));
  return (endpoint ? [endpoint] : [a, b]).map(({ node, port }) => `${node}-p${port}`).join("-");
}
