import { type NodeModel, nodeCost } from "../model/catalog";
import { keptNodes, traceSuccession } from "../network/succession";
import { indexByName, sumBy } from "../model/collections";
import { type Installed, cableKey, describeEnd, isKnown } from "../model/design";
import type { Finding } from "../model/finding";
import type { FabricId, Flow, Leg, Requirements } from "../model/requirements";
import { formatBandwidth } from "../model/units";
import {
  type Demand,
  type Link,
  type Load,
  type Loads,
  Network,
  type Path,
  type Port,
  type Tracing,
  type Traffic,
  demandsOn,
  isNode,
  measureLoads,
  pathsByFlow,
  slotsOf,
  tracePaths,
  trafficOf,
} from "../network";
import { setAsideMisnamed } from "./names";
import { type PortPair, doubtfulPairs } from "./port-pairs";

/** What is known about a design before it is judged. */
export interface Evidence extends Tracing<Flow> {
  requirements: Requirements;
  design: Installed;
  /** What the design starts from, where that is known. A fresh design starts from nothing. */
  installed?: Installed;
  /** Whether a cable is new or moved. */
  isNew: (link: Link) => boolean;
  /** Why some nodes and cables are not in the network. */
  misnamed: Finding[];
  network: Network;
  /**
   * The flows whose routes are missing or lead nowhere. Whatever else they lack follows, and is not
   * reported.
   */
  broken: Set<Flow>;
  /** Every other flow, with its paths. */
  routed: Map<Flow, Path[]>;
  /** The pairs of ports whose zones and routes may disagree. */
  doubtful: PortPair[];
  demands: Demand[];
  traffic: Traffic;
  loads: Loads;
  cost: number;
}

/** Yields a finding for each way in which the design breaks the rule. */
export type Rule = (evidence: Evidence) => Iterable<Finding>;

export function gatherEvidence(
  requirements: Requirements,
  design: Installed,
  installed?: Installed,
): Evidence {
  const { flows, policy, catalog } = requirements;
  const [sound, misnamed] = setAsideMisnamed(design, requirements);
  const network = new Network(sound, requirements);
  const { paths, deadEnds } = tracePaths(network, flows);
  const broken = new Set(isKnown(design, "routes") ? deadEnds.map(({ flow }) => flow) : flows);
  const routed = pathsByFlow(flows, paths);
  for (const flow of broken) routed.delete(flow);
  const doubtful = isKnown(design, "zones") ? doubtfulPairs(design.zones, paths) : [];
  const demands = demandsOn(paths, policy.headroom);
  const traffic = trafficOf(network, demands, policy.routing);
  const loads = measureLoads(network, demands, traffic);
  const cost =
    sumBy(network.links, ({ siteLink }) => (siteLink ?? catalog.link).cost) +
    sumBy(network.nodes, (node) =>
      nodeCost(
        asLicensed(node.model, design),
        node.plugs.length,
        node.model.blades ? slotsOf(node).length : node.stated.packs,
      ),
    ) +
    sumBy(network.endpoints, ({ endpoint, plugs }) => endpoint.portCost * plugs.length);
  return {
    requirements,
    design,
    installed,
    isNew: newLinkTest(installed, design),
    misnamed,
    network,
    paths,
    deadEnds,
    broken,
    routed,
    doubtful,
    demands,
    traffic,
    loads,
    cost,
  };
}

/** Where a design's model has no breakout licence, it paid for those ports in ordinary packs. */
function asLicensed(model: NodeModel, { catalog }: Installed): NodeModel {
  const recorded = catalog.nodes.find((each) => each.model === model.model);
  return recorded && !recorded.breakoutLicense ? { ...model, breakoutLicense: undefined } : model;
}

export function pathsIn({ fabric }: Leg, paths: Path[]): Path[] {
  return paths.filter(({ target }) => target.declared?.fabric === fabric);
}

/** ` in fabric A`, or nothing where there is one fabric. */
export function inFabric(fabric: FabricId, { network }: Evidence): string {
  return network.isDual ? ` in fabric ${fabric}` : "";
}

export function describeLoad({ load, capacity, period }: Load, { requirements }: Evidence): string {
  const headroom = requirements.policy.headroom > 0 ? " with headroom" : "";
  const when = period === undefined ? "" : ` in the period ${period}`;
  return `carries ${formatBandwidth(load)}${headroom}${when}, above its limit of ${formatBandwidth(capacity)}`;
}

/**
 * `array1 port ct0.fc0`. A node's port has its number in the file, and any other label on the
 * switch: `38 (fc1/39)`.
 */
export function describePort(port: Port): string {
  const hasBoth = isNode(port.unit) && port.label !== String(port.port);
  return describeEnd(hasBoth ? { ...port, label: `${port.port} (${port.label})` } : port);
}

/** Where nothing is known of what is installed, no cable is taken for new. Few rules ever ask. */
function newLinkTest(installed: Installed | undefined, design: Installed): (link: Link) => boolean {
  if (!installed) return () => false;
  let laid: Set<string> | undefined;
  return ({ cable }) =>
    !(laid ??= listLaidCables(installed, design)).has(cableKey(cable.a, cable.b));
}

/** The keys of the installed cables whose two ports stay, as the design names those. */
function listLaidCables(installed: Installed, design: Installed): Set<string> {
  const succession = traceSuccession(installed, design);
  const oldNodes = indexByName(installed.nodes);
  const kept = keptNodes(installed, design);
  const laid = new Set<string>();
  for (const { a, b } of installed.cables) {
    const from = succession.port(a);
    const to = succession.port(b);
    const losesNode = [a, b].some(({ node }) => oldNodes.has(node) && !kept.has(node));
    if (from && to && !losesNode) laid.add(cableKey(from, to));
  }
  return laid;
}
