// Resolves the names in a design. What cannot be resolved is a fault, and the rules judge whatever is left.
import type { NodeModel } from "../model/catalog";
import { indexByName } from "../model/collections";
import { type Cable, type DesignNode, type PortRef, type StatedDesign, describeEnd } from "../model/design";
import { type Endpoint, type EndpointPort, type Requirements, endpointPortLabel } from "../model/requirements";
import { capacityOf, countOf } from "../model/units";

export interface EndpointPart {
  kind: "host" | "device";
  name: string;
  endpoint: Endpoint;
  plugs: Plug[];
}

export interface NodePart {
  kind: "switch" | "hub";
  name: string;
  stated: DesignNode;
  model: NodeModel;
  plugs: Plug[];
  /** The nodes that it is cabled to, and the cables to each. */
  trunks: Map<NodePart, Wire[]>;
}

export type Part = EndpointPart | NodePart;

/** A cable whose ends both exist. */
export interface Wire {
  name: string;
  capacity: number;
  plugs: Plug[];
}

/** One end of a cable. */
export interface Plug {
  wire: Wire;
  part: Part;
  port: number;
  /** On a host or device, the port as the requirements declare it. */
  declared?: EndpointPort;
}

export interface Network {
  parts: Map<string, Part>;
  endpoints: EndpointPart[];
  nodes: NodePart[];
  wires: Map<string, Wire>;
  faults: string[];
}

export function isNode(part: Part): part is NodePart {
  return part.kind === "switch" || part.kind === "hub";
}

export function farEnd(plug: Plug): Plug {
  const [a, b] = plug.wire.plugs;
  return plug === a ? b : a;
}

/** `array1 port ct0.fc0`. A node's port goes by its number, as it does in the file that is being judged. */
export function describePort({ part, port }: Pick<Plug, "part" | "port">): string {
  const label = isNode(part) ? undefined : endpointPortLabel(part.endpoint, port);
  return describeEnd({ node: part.name, port, label });
}

/** The sets of `nodes` that are cabled together without the help of any other node. */
export function clustersOf(nodes: readonly NodePart[]): NodePart[][] {
  const unseen = new Set(nodes);
  return nodes.flatMap((first) => {
    if (!unseen.delete(first)) return [];
    const cluster = [first];
    for (const node of cluster) for (const next of node.trunks.keys()) if (unseen.delete(next)) cluster.push(next);
    return [cluster];
  });
}

export function resolveNetwork(requirements: Requirements, design: StatedDesign): Network {
  const endpoints = [
    ...requirements.hosts.map((endpoint) => endpointPart("host", endpoint)),
    ...requirements.devices.map((endpoint) => endpointPart("device", endpoint)),
  ];
  const network: Network = { parts: indexByName<Part>(endpoints), endpoints, nodes: [], wires: new Map(), faults: [] };
  // An installed model stays valid after it leaves the catalog, but today's catalog has the last word.
  const known = [...(design.catalog?.nodes ?? []), ...requirements.catalog.nodes];
  const models = new Map(known.map((model) => [model.model, model]));
  for (const node of design.nodes) addNode(network, node, models);
  for (const cable of design.cables) addWire(network, cable, capacityOf(requirements.catalog.link.speed));
  return network;
}

function endpointPart(kind: EndpointPart["kind"], endpoint: Endpoint): EndpointPart {
  return { kind, name: endpoint.name, endpoint, plugs: [] };
}

function addNode({ parts, nodes, faults }: Network, stated: DesignNode, models: Map<string, NodeModel>): void {
  const { name } = stated;
  const namesake = parts.get(name);
  if (namesake) {
    faults.push(`The name ${name} is used twice: a ${namesake.kind} has it already. Rename the node.`);
    return;
  }
  if (!models.has(stated.model)) {
    const choice = models.size > 0 ? `, or use one of ${[...models.keys()].join(", ")}` : "";
    faults.push(`${name} is of model ${stated.model}, which is not in the catalog. Add it there${choice}.`);
  }
  const model = models.get(stated.model) ?? boundlessModel(stated.model);
  const node: NodePart = { kind: model.kind, name, stated, model, plugs: [], trunks: new Map() };
  parts.set(name, node);
  nodes.push(node);
}

/** Stands in for an unknown model, so that one misspelling does not fault every cable and route on the node. */
function boundlessModel(model: string): NodeModel {
  return { model, kind: "switch", ports: Infinity, speed: `${Number.MAX_SAFE_INTEGER}G`, cost: 0, portCost: 0 };
}

function addWire({ parts, wires, faults }: Network, { name, a, b }: Cable, linkCapacity: number): void {
  const flaw = wires.has(name)
    ? "shares its name with another cable. Rename one."
    : (flawInEnd(parts, a) ?? flawInEnd(parts, b) ?? (a.node === b.node ? `joins ${a.node} to itself.` : undefined));
  const [first, second] = [parts.get(a.node), parts.get(b.node)];
  if (flaw || !first || !second) {
    faults.push(`Cable ${name} ${flaw}`);
    return;
  }
  const wire: Wire = { name, capacity: linkCapacity, plugs: [] };
  plugIn(wire, first, a.port);
  plugIn(wire, second, b.port);
  wires.set(name, wire);
  if (!isNode(first) || !isNode(second)) return;
  const trunk = first.trunks.get(second) ?? [];
  trunk.push(wire);
  first.trunks.set(second, trunk);
  second.trunks.set(first, trunk);
}

function flawInEnd(parts: Map<string, Part>, { node, port }: PortRef): string | undefined {
  const part = parts.get(node);
  if (!part) return `ends on ${node}, which is no host, device, switch or hub.`;
  const count = isNode(part) ? part.model.ports : part.endpoint.ports.length;
  if (Number.isInteger(port) && port >= 0 && port < count) return undefined;
  return `ends on ${node} port ${port}, but ${node} has ${countOf(count, "port")}, numbered from 0.`;
}

function plugIn(wire: Wire, part: Part, port: number): void {
  const declared = isNode(part) ? undefined : part.endpoint.ports[port];
  const plug = { wire, part, port, declared };
  wire.capacity = Math.min(wire.capacity, capacityOf(isNode(part) ? part.model.speed : declared?.speed));
  wire.plugs.push(plug);
  part.plugs.push(plug);
}
