// The machine room while the work goes on: what is racked, and what is plugged into what.
import { type NodeModel, nodePortLabel, packsFor } from "../model/catalog";
import { groupBy, indexByName } from "../model/collections";
import {
  type Cable,
  type CableEnd,
  type Design,
  type DesignNode,
  type PortRef,
  type StatedDesign,
  islandsOf,
  usedPorts,
} from "../model/design";
import { keptNodes } from "../model/disruptions";
import { type FabricId, endpointPortLabel } from "../model/requirements";
import { successionOf } from "../model/succession";

/** Undefined under `redundancy: none`. */
export type Side = FabricId | undefined;

/** One piece of hardware, whatever each design calls it. A host or device is neither `before` nor `after`. */
export interface Box {
  before?: DesignNode;
  after?: DesignNode;
  fabric?: Side;
  isHub: boolean;
  isRacked: boolean;
  domainId?: number;
  packsDue: number;
  /** The cables that its licences will allow. */
  portLimit: number;
  sockets: Map<number, Socket>;
  wires: Set<Wire>;
}

export interface Socket {
  box: Box;
  wire?: Wire;
}

export interface Wire {
  cable: Cable;
  ends: [Socket, Socket];
  fabric: Side;
}

/** Finds the hardware that one design's names stand for. */
export interface Naming {
  socket(port: PortRef): Socket;
  labelled(port: CableEnd): CableEnd;
  /** The fabric that the design cables the port to. */
  fabric(port: PortRef): Side;
  /** The switches of the island that the design cables the port to. They share one zone database. */
  switches(port: PortRef): Box[];
}

export interface Site {
  /** Switches and hubs of either design. */
  nodes: Box[];
  /** Cables in place that the next design lacks, and cables of the next design that are not in place. */
  leaving: Set<Wire>;
  coming: Set<Wire>;
  before: Naming;
  after: Naming;
}

export const isNode = (box: Box): boolean => (box.before ?? box.after) !== undefined;

export function plug(wire: Wire): void {
  for (const end of wire.ends) {
    end.wire = wire;
    end.box.wires.add(wire);
  }
}

export function unplug(wire: Wire): void {
  for (const end of wire.ends) {
    end.wire = undefined;
    end.box.wires.delete(wire);
  }
}

/** The site as `previous` left it. */
export function surveySite(previous: StatedDesign, next: Design): Site {
  const nodes = nodesOf(previous, next);
  const succession = successionOf(previous, next);
  const nodesNamedBy = (design: "before" | "after"): Map<string, Box> =>
    new Map(nodes.flatMap((box) => (box[design] ? [[box[design].name, box]] : [])));
  const [oldBoxes, newBoxes] = [nodesNamedBy("before"), nodesNamedBy("after")];
  const wasNode = indexByName(previous.nodes);

  const after = namingOf(next, next, (port) => socketIn(newBoxes, port));
  const before = namingOf(previous, next, (port) => {
    const node = wasNode.has(port.node) ? undefined : succession.name(port.node);
    if (node === undefined) return socketIn(oldBoxes, port);
    // A port that goes carries its host's traffic until then. Its number may pass to another port, so it gets a spare.
    return socketIn(newBoxes, succession.port(port) ?? { node, port: -1 - port.port });
  });

  const leaving = new Set(previous.cables.map((cable) => wireOf(cable, before)));
  leaving.forEach(plug);
  const coming = new Set<Wire>();
  for (const wire of next.cables.map((cable) => wireOf(cable, after))) {
    const [a, b] = wire.ends;
    if (a.wire && a.wire === b.wire) leaving.delete(a.wire);
    else coming.add(wire);
  }
  return { nodes, leaving, coming, before, after };
}

function newBox(facts: Partial<Box>): Box {
  const defaults = { isHub: false, isRacked: true, packsDue: 0, portLimit: Infinity };
  return { ...defaults, sockets: new Map(), wires: new Set(), ...facts };
}

function socketIn(boxes: Map<string, Box>, { node, port }: PortRef): Socket {
  const box = boxes.get(node) ?? newBox({});
  const socket = box.sockets.get(port) ?? { box };
  boxes.set(node, box);
  box.sockets.set(port, socket);
  return socket;
}

function wireOf({ name, a, b }: Cable, naming: Naming): Wire {
  return {
    cable: { name, a: naming.labelled(a), b: naming.labelled(b) },
    ends: [naming.socket(a), naming.socket(b)],
    fabric: naming.fabric(a),
  };
}

/** A design typed by hand has no models, hosts or devices of its own, and borrows those of the next. */
function modelsOf(design: StatedDesign, next: Design): Map<string, NodeModel> {
  return new Map([...next.catalog.nodes, ...(design.catalog?.nodes ?? [])].map((model) => [model.model, model]));
}

function namingOf(design: StatedDesign, next: Design, socket: Naming["socket"]): Naming {
  const [nodes, models] = [indexByName(design.nodes), modelsOf(design, next)];
  const endpoints = indexByName([...(design.hosts ?? next.hosts), ...(design.devices ?? next.devices)]);
  const peers = new Map<Socket, Socket>();
  for (const { a, b } of design.cables) peers.set(socket(a), socket(b)).set(socket(b), socket(a));

  const islands = new Map(
    islandsOf(design).flatMap((island) => {
      const boxes = island.map(({ name }) => socket({ node: name, port: 0 }).box);
      const switches = boxes.filter(({ isHub }) => !isHub);
      return boxes.map((box): [Box | undefined, Box[]] => [box, switches]);
    }),
  );

  const labelOf = ({ node, port }: PortRef): string => {
    const model = nodes.get(node)?.model;
    return model === undefined ? endpointPortLabel(endpoints.get(node), port) : nodePortLabel(models.get(model), port);
  };
  return {
    socket,
    labelled: (end) => ({ node: end.node, port: end.port, label: end.label ?? labelOf(end) }),
    fabric: (port) => {
      if (next.policy.redundancy === "none") return undefined;
      const declared = endpoints.get(port.node)?.ports[port.port]?.fabric;
      return socket(port).box.fabric ?? peers.get(socket(port))?.box.fabric ?? declared ?? "A";
    },
    switches: (port) => islands.get(peers.get(socket(port))?.box) ?? [],
  };
}

/** A node that changes its model or its fabric is two boxes: one that goes and one that comes. */
function nodesOf(previous: StatedDesign, next: Design): Box[] {
  const [models, kept] = [modelsOf(previous, next), keptNodes(previous, next)];
  const [packsBefore, packsAfter] = [packsHeld(previous, models), packsHeld(next, models)];
  const boxOf = ({ model, domainId }: DesignNode, facts: Partial<Box>): Box =>
    newBox({ isHub: models.get(model)?.kind === "hub", domainId, ...facts });
  const fabrics = previousFabrics(previous, next);
  const installed = previous.nodes.map((before) => boxOf(before, { before, fabric: fabrics.get(before.name) }));
  const namesakes = new Map(installed.map((box) => [box.before?.name, box]));

  const wanted = next.nodes.map((after) => {
    const fabric = next.policy.redundancy === "dual" ? (after.fabric ?? "A") : undefined;
    const same = kept.has(after.name) ? namesakes.get(after.name) : undefined;
    const box = same && same.fabric === fabric ? same : boxOf(after, { fabric, isRacked: false });
    const [packs, license] = [packsAfter(after), models.get(after.model)?.license];
    return Object.assign(box, {
      after,
      packsDue: packs - (same?.before ? packsBefore(same.before) : 0),
      portLimit: license ? license.included + packs * license.step : Infinity,
    });
  });
  return [...new Set([...installed, ...wanted])];
}

function packsHeld({ cables }: StatedDesign, models: Map<string, NodeModel>): (node: DesignNode) => number {
  const used = usedPorts(cables);
  return (node) => {
    const model = models.get(node.model);
    return Math.max(node.packs ?? 0, model ? packsFor(model, used.get(node.name) ?? 0) : 0);
  };
}

/** An island is in the fabric of the nodes that stay, or else the one it states, or else that of most of its ports. */
function previousFabrics(previous: StatedDesign, next: Design): Map<string, Side> {
  if (next.policy.redundancy === "none") return new Map();
  const [heirs, kept] = [indexByName(next.nodes), keptNodes(previous, next)];
  const [succession, endpoints] = [successionOf(previous, next), indexByName([...next.hosts, ...next.devices])];
  const ends = previous.cables.flatMap(({ a, b }) => [
    { at: a.node, port: succession.port(b) },
    { at: b.node, port: succession.port(a) },
  ]);
  const plugged = groupBy(ends, ({ at }) => at);
  const portFabrics = ({ name }: DesignNode): Side[] =>
    (plugged.get(name) ?? []).map(({ port }) => port && endpoints.get(port.node)?.ports[port.port]?.fabric);

  return new Map(
    islandsOf(previous).flatMap((island) => {
      const fabric =
        majority(island.map(({ name }) => (kept.has(name) ? heirs.get(name)?.fabric : undefined))) ??
        majority(island.map((node) => node.fabric)) ??
        majority(island.flatMap(portFabrics));
      return island.map(({ name }): [string, Side] => [name, fabric ?? "A"]);
    }),
  );
}

function majority(votes: Side[]): Side {
  const [a, b] = ["A", "B"].map((fabric) => votes.filter((vote) => vote === fabric).length);
  return a + b === 0 ? undefined : b > a ? "B" : "A";
}
