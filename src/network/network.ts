import type { NodeModel } from "../model/catalog";
import { indexByName } from "../model/collections";
import type { Cable, DesignNode, PortRef, Installed } from "../model/design";
import {
  type Endpoint,
  type FabricId,
  type Requirements,
  fabricIds,
  siteLinkBetween,
} from "../model/requirements";
import { capacityOf } from "../model/units";
import { type Island, settleIslands } from "./islands";
import {
  type EndpointUnit,
  type Link,
  type NodeUnit,
  type Plug,
  type Port,
  type Unit,
  fabricOf,
  farEnd,
  isIsl,
  isNode,
  portOf,
  siteOf,
} from "./parts";

/**
 * What a design's names stand for. A full design is its own basis, and requirements are one for a
 * typed design.
 */
export type Basis = Partial<
  Pick<Requirements, "catalog" | "policy" | "hosts" | "devices" | "gateways" | "siteLinks">
>;

/**
 * A design with its names resolved. Any design resolves, feasible or not: an unknown model is taken
 * for a switch with no limits, and an unknown name for a host with no declared ports.
 */
export class Network {
  readonly fabrics: FabricId[];
  readonly isDual: boolean;
  /**
   * An installed model stays valid after it leaves the catalog, but the basis has the last word.
   */
  readonly models: Map<string, NodeModel>;
  /** Hosts, then devices, then gateways. */
  readonly endpoints: EndpointUnit[];
  readonly gateways: EndpointUnit[];
  readonly nodes: NodeUnit[];
  readonly units: Map<string, Unit>;
  readonly links: Link[];
  readonly islands: Island[];
  private readonly islandsByUnit: Map<Unit, Island>;

  constructor(
    readonly design: Installed,
    basis: Basis = design,
  ) {
    const { catalog, policy, hosts = [], devices = [], gateways = [] } = basis;
    this.fabrics = fabricIds(policy ?? { redundancy: "dual" });
    this.isDual = this.fabrics.length > 1;
    const known = [...design.catalog.nodes, ...(catalog?.nodes ?? [])];
    this.models = new Map(known.map((model) => [model.model, model]));
    this.gateways = gateways.map((gateway) => endpointUnit("gateway", gateway));
    this.endpoints = [
      ...hosts.map((host) => endpointUnit("host", host)),
      ...devices.map((device) => endpointUnit("device", device)),
      ...this.gateways,
    ];
    this.nodes = design.nodes.map((node) => nodeUnit(node, this.models.get(node.model)));
    this.units = indexByName([...this.endpoints, ...this.nodes]);
    this.links = design.cables.map((cable, index) => this.lay(cable, index, basis));
    for (const { plugs } of this.units.values()) plugs.sort((a, b) => a.port - b.port);
    this.islands = settleIslands(this.nodes, this.isDual);
    this.islandsByUnit = new Map(
      this.islands.flatMap((island) => island.nodes.map((node) => [node, island])),
    );
  }

  unit(name: string): Unit {
    return this.units.get(name) ?? endpointUnit("host", { name, ports: [], portCost: 0 });
  }

  port({ node, port }: PortRef): Port {
    return portOf(this.unit(node), port);
  }

  /** The port at the other end of this port's cable. */
  peerOf({ node, port }: PortRef): Plug | undefined {
    const plug = this.unit(node).plugs.find((each) => each.port === port);
    return plug && farEnd(plug);
  }

  /**
   * Where a port logs in: at the far end of its cable, or of each uplink of the gateway that it is
   * behind.
   */
  seatsOf(port: PortRef): Plug[] {
    const unit = this.unit(port.node);
    const via = isNode(unit) ? undefined : unit.endpoint.ports[port.port]?.via;
    if (via !== undefined) return this.unit(via).plugs.map(farEnd);
    const peer = this.peerOf(port);
    return peer ? [peer] : [];
  }

  /** The island that a node's port is in, or that any other port logs in to. */
  islandAt(port: PortRef): Island | undefined {
    const unit = this.unit(port.node);
    return this.islandsByUnit.get(isNode(unit) ? unit : (this.seatsOf(port)[0]?.unit ?? unit));
  }

  linksIn(fabric: FabricId): Link[] {
    return this.links.filter(({ ends }) => fabricOf(ends[0]) === fabric);
  }

  private plugIn(end: PortRef, link: Link): Plug {
    const { unit, node, port, label, speed, declared } = this.port(end);
    const plug = { unit, node, port, label, speed, declared, link };
    if (unit.plugs.push(plug) === 1) this.units.set(node, unit);
    return plug;
  }

  private lay(cable: Cable, index: number, basis: Basis): Link {
    const link: Link = { name: cable.name, index, cable, ends: [], speed: undefined };
    link.ends = [this.plugIn(cable.a, link), this.plugIn(cable.b, link)];
    const a = link.ends[0].unit;
    const b = link.ends[1].unit;
    if (basis.siteLinks && isIsl(link))
      link.siteLink = siteLinkBetween(basis, siteOf(a), siteOf(b));
    link.speed = link.siteLink?.speed ?? basis.catalog?.link.speed;
    for (const { speed } of link.ends)
      if (speed !== link.speed && capacityOf(speed) < capacityOf(link.speed)) link.speed = speed;
    if (isNode(a) && isNode(b)) {
      const trunk = [...(a.trunks.get(b) ?? []), link];
      a.trunks.set(b, trunk);
      b.trunks.set(a, trunk);
    }
    return link;
  }
}

function endpointUnit(kind: EndpointUnit["kind"], endpoint: Endpoint): EndpointUnit {
  return { kind, name: endpoint.name, endpoint, plugs: [] };
}

function nodeUnit(stated: DesignNode, model: NodeModel = boundlessModel(stated.model)): NodeUnit {
  return {
    kind: model.kind,
    name: stated.name,
    stated,
    model,
    fabric: "A",
    plugs: [],
    trunks: new Map(),
  };
}

function boundlessModel(model: string): NodeModel {
  return {
    model,
    kind: "switch",
    ports: Infinity,
    speed: `${Number.MAX_SAFE_INTEGER}G`,
    cost: 0,
    portCost: 0,
  };
}
