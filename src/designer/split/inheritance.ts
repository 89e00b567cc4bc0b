// Restates a previous design in the present requirements' names and port numbers, less what is
// gone.
import { bareDesign } from "../../installed";
import { acceptsSpeed } from "../../model/catalog";
import { groupBy, indexByName } from "../../model/collections";
import {
  type Cable,
  type DesignNode,
  type FlowSummary,
  type PortRef,
  type Route,
  type Installed,
  cableEnds,
  portKey,
  isKnown,
} from "../../model/design";
import { InputError } from "../../model/errors";
import { isGrowing } from "../../model/growth";
import {
  type FabricId,
  type Requirements,
  allEndpoints,
  siteLinkBetween,
  siteNames,
} from "../../model/requirements";
import { type Succession, traceSuccession } from "../../network/succession";
import type { InstalledParts } from "../feasibility/hardware";
import type { ImportRecord } from "./imported";
import {
  type InheritedNode,
  type StayingNode,
  inheritNodes,
  withPortCounts,
} from "./inherited-nodes";
import { type InheritedZoning, inheritZoning } from "./inherited-zones";

export interface Inheritance extends InheritedZoning {
  nodes: InheritedNode[];
  /** Cables that may stay where they are. */
  cables: Cable[];
  /**
   * Cables that must move, as from a bad port or a retired switch. They keep their names if they
   * are laid again.
   */
  displaced: Cable[];
  routes: Route[];
  /** All that the previous design named or plugged in, which new parts keep clear of. */
  formerNodes: DesignNode[];
  cableNames: string[];
  /** By port: the part whose cable it held. */
  occupied: Map<string, string>;
  importRecord: ImportRecord;
  isGrowing: boolean;
}

export function inherit(
  requirements: Requirements,
  previous: Installed = bareDesign(),
): Inheritance {
  const succession = traceSuccession(previous, requirements);
  const surviving: Cable[] = [];
  const occupied = new Map<string, string>();
  for (const { name, a, b } of previous.cables) {
    const from = succession.port(a);
    const to = succession.port(b);
    if (from && to) surviving.push({ name, a: from, b: to });
    occupied.set(portKey(a), b.node).set(portKey(b), a.node);
  }
  refuseClashes(requirements, previous);
  const switches = inheritNodes(requirements, previous, surviving);
  const cables = surviving.filter(mayStay(requirements, switches));
  const nodes = withPortCounts(requirements, switches, cables);
  const staying = new Set(cables);
  return {
    nodes,
    cables,
    displaced: surviving.filter((cable) => !staying.has(cable)),
    routes: inheritRoutes(requirements, previous, succession),
    ...inheritZoning(requirements, previous),
    formerNodes: previous.nodes,
    cableNames: previous.cables.map(({ name }) => name),
    occupied,
    importRecord: importRecordIn(previous),
    isGrowing: isGrowing(previous, requirements),
  };
}

/**
 * For a design from nothing that takes the place of `superseded`. The switches of an imported
 * fabric stay in the room meanwhile, so no new one takes a name or a domain ID of theirs.
 */
export function inheritNothing(requirements: Requirements, superseded?: Installed): Inheritance {
  const nothing = inherit(requirements);
  if (!superseded?.imported) return nothing;
  return { ...nothing, formerNodes: superseded.nodes, importRecord: importRecordIn(superseded) };
}

/** What the proofs of infeasibility must allow for. */
export function describeInstalled({ nodes, cables }: Inheritance): InstalledParts {
  const named = indexByName(nodes);
  const isUntouched = ({ node }: PortRef): boolean => !named.get(node)?.isReplacement;
  const staying = cables.filter(({ a, b }) => isUntouched(a) && isUntouched(b));
  let ports: Set<string> | undefined;
  const isAt = ({ node }: PortRef, site: string, fabric: FabricId): boolean =>
    named.get(node)?.siteName === site && named.get(node)?.fabric === fabric;
  return {
    models: nodes.map(({ model }) => model),
    staysCabled: (port) => (ports ??= new Set(cableEnds(staying).map(portKey))).has(portKey(port)),
    isInUse: ({ between }, fabric) =>
      staying.some(({ a, b }) =>
        between.every((site) => isAt(a, site, fabric) || isAt(b, site, fabric)),
      ),
  };
}

function importRecordIn({ imported, reserved, zoneRecords }: Installed): ImportRecord {
  return { imported, reserved, zoneRecords };
}

function refuseClashes(requirements: Requirements, { nodes, cables }: Installed): void {
  const repeated = (parts: { name: string }[]): string[] =>
    [...groupBy(parts, ({ name }) => name).values()]
      .filter((alike) => alike.length > 1)
      .map(([{ name }]) => name);
  const mistakes = [
    ...repeated([...allEndpoints(requirements), ...nodes]).map(
      (name) =>
        `The previous design's node ${name} shares its name with another part. Rename one of them.`,
    ),
    ...repeated(cables).map(
      (name) => `The previous design has several cables called ${name}. Rename all but one.`,
    ),
  ];
  if (mistakes.length > 0) throw new InputError(mistakes);
}

/** A filter for cables in their order: of two in one port, the first stays. */
function mayStay(requirements: Requirements, inherited: StayingNode[]): (cable: Cable) => boolean {
  const nodes = indexByName(inherited);
  const facts = indexByName(requirements.switches);
  const hosts = indexByName(requirements.hosts);
  const devices = indexByName(requirements.devices);
  const endpoints = indexByName(allEndpoints(requirements));
  const sites = siteNames(requirements);
  const plugged = new Set<string>();
  /** Undefined where the port can hold no cable. */
  const placeOf = ({ node, port }: PortRef): { fabric: FabricId; site?: string } | undefined => {
    const installed = nodes.get(node);
    const endpoint = endpoints.get(node);
    if (!installed)
      return endpoint && endpoint.ports[port].via === undefined
        ? { fabric: endpoint.ports[port].fabric, site: endpoint.site }
        : undefined;
    const isUsable =
      port >= 0 && port < installed.model.ports && !facts.get(node)?.avoidPorts.includes(port);
    const isAtKnownSite = installed.siteName === undefined || sites.includes(installed.siteName);
    return (isUsable || installed.isReplacement) && isAtKnownSite
      ? { fabric: installed.fabric, site: installed.siteName }
      : undefined;
  };
  /** A replacement may be unable to run a port that the switch before it could. */
  const isTooSlow = (near: PortRef, far: PortRef): boolean => {
    const node = nodes.get(near.node);
    if (!node?.isReplacement) return false;
    const { speed } = nodes.get(far.node)?.model ?? endpoints.get(far.node)?.ports[far.port] ?? {};
    return !acceptsSpeed(node.model, speed);
  };
  const isHostToDevice = (a: PortRef, b: PortRef): boolean =>
    [hosts, devices].every((side) => side.has(a.node) || side.has(b.node));
  return ({ a, b }) => {
    if (isTooSlow(a, b) || isTooSlow(b, a)) return false;
    const from = placeOf(a);
    const to = placeOf(b);
    if (a.node === b.node || !from || !to || from.fabric !== to.fabric) return false;
    const nodeEnds = Number(nodes.has(a.node)) + Number(nodes.has(b.node));
    const isInReach =
      from.site === to.site ||
      (nodeEnds === 2 && siteLinkBetween(requirements, from.site, to.site));
    if (!isInReach || (nodeEnds === 0 && !isHostToDevice(a, b))) return false;
    const near = portKey(a);
    const far = portKey(b);
    if (plugged.has(near) || plugged.has(far)) return false;
    plugged.add(near).add(far);
    return true;
  };
}

/**
 * Routes are matched to flows by host and device, and not by name alone. A flow's default name
 * changes when its host is renamed, and the old name may then be another flow's.
 */
function inheritRoutes(
  { flows }: Requirements,
  previous: Installed,
  succession: Succession,
): Route[] {
  const before = indexByName(isKnown(previous, "flows") ? previous.flows : []);
  const now = indexByName(flows);
  const endsOf = ({ host, device }: FlowSummary): string => JSON.stringify([host, device]);
  const endsNow = ({ host, device }: FlowSummary): string =>
    JSON.stringify([host, device].map(succession.name));
  const isUnchanged = (name: string): boolean => {
    const old = before.get(name);
    const flow = now.get(name);
    if (!old || !flow) return false;
    return succession.name(old.host) === flow.host && succession.name(old.device) === flow.device;
  };
  const unclaimed = new Map(
    flows.filter(({ name }) => !isUnchanged(name)).map((flow) => [endsOf(flow), flow.name]),
  );
  const inherited: Route[] = [];
  for (const [name, routes] of groupBy(previous.routes, ({ flow }) => flow)) {
    const old = before.get(name);
    const flow = old && !isUnchanged(name) ? unclaimed.get(endsNow(old)) : now.get(name)?.name;
    if (!flow) continue;
    const node = (old ?? now.get(flow))?.host ?? "";
    for (const { hostPort, cables } of routes) {
      const port = hostPort === undefined ? undefined : succession.port({ node, port: hostPort });
      if (port) inherited.push({ flow, hostPort: port.port, cables });
      else if (hostPort === undefined) inherited.push({ flow, cables });
    }
  }
  return inherited;
}
