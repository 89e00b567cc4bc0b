// Looks things up in a design: what each name stands for, and where each cable lies.
import { type NodeModel, nodePortLabel } from "../model/catalog";
import { groupBy, indexByName } from "../model/collections";
import type { Cable, CableEnd, Design, DesignNode, PortRef } from "../model/design";
import { type Endpoint, type FabricId, endpointPortLabel, fabricsOf } from "../model/requirements";
import type { Speed } from "../model/units";

export type Role = "host" | "device" | NodeModel["kind"];

/** A cable from a host to a node, between nodes, from a node to a device, or from a host straight to a device. */
export type Tier = "host" | "trunk" | "device" | "direct";

/** A cable as one of its ends sees it. */
export interface Plug {
  cable: Cable;
  near: CableEnd;
  far: CableEnd;
}

/** The design must be feasible, so that every name in it stands for something. */
export class Layout {
  readonly fabrics: FabricId[];
  readonly isDual: boolean;
  private readonly hosts: Map<string, Endpoint>;
  private readonly endpoints: Map<string, Endpoint>;
  private readonly nodes: Map<string, DesignNode>;
  private readonly models: Map<string, NodeModel>;
  private readonly plugs: Map<string, Plug[]>;

  constructor(readonly design: Design) {
    this.fabrics = fabricsOf(design.policy);
    this.isDual = this.fabrics.length > 1;
    this.hosts = indexByName(design.hosts);
    this.endpoints = indexByName([...design.hosts, ...design.devices]);
    this.nodes = indexByName(design.nodes);
    this.models = new Map(design.catalog.nodes.map((model) => [model.model, model]));
    const plugs = design.cables.flatMap((cable) => [
      { cable, near: cable.a, far: cable.b },
      { cable, near: cable.b, far: cable.a },
    ]);
    this.plugs = groupBy(
      plugs.sort((a, b) => a.near.port - b.near.port),
      ({ near }) => near.node,
    );
  }

  isNode(name: string): boolean {
    return this.nodes.has(name);
  }

  modelOf(node: string): NodeModel {
    const model = this.models.get(this.nodes.get(node)?.model ?? "");
    if (!model) throw new Error(`The design does not describe the model of ${node}.`);
    return model;
  }

  roleOf(name: string): Role {
    return this.isNode(name) ? this.modelOf(name).kind : this.hosts.has(name) ? "host" : "device";
  }

  /** In the order of their ports. */
  plugsOf(name: string): Plug[] {
    return this.plugs.get(name) ?? [];
  }

  /** The ports of a node that may be used with the licences that it holds. */
  licensedPorts({ name, packs = 0 }: DesignNode): number {
    const { ports, license } = this.modelOf(name);
    return license ? Math.min(ports, license.included + packs * license.step) : ports;
  }

  labelOf({ node, port }: PortRef): string {
    return this.isNode(node)
      ? nodePortLabel(this.modelOf(node), port)
      : endpointPortLabel(this.endpoints.get(node), port);
  }

  /** `db1 port fc0`. */
  describe(port: PortRef): string {
    return `${port.node} port ${this.labelOf(port)}`;
  }

  speedOf({ node, port }: PortRef): Speed | undefined {
    return this.isNode(node) ? this.modelOf(node).speed : this.endpoints.get(node)?.ports[port].speed;
  }

  wwpnsOf({ node, port }: PortRef): string[] {
    return this.endpoints.get(node)?.ports[port].wwpns ?? [];
  }

  /** With one fabric, everything is in A. */
  fabricOf({ node, port }: PortRef): FabricId {
    const stated = this.nodes.get(node)?.fabric ?? this.endpoints.get(node)?.ports[port].fabric;
    return (this.isDual && stated) || "A";
  }

  nodesIn(fabric: FabricId): DesignNode[] {
    return this.design.nodes.filter(({ name }) => this.fabricOf({ node: name, port: 0 }) === fabric);
  }

  cablesIn(fabric: FabricId): Cable[] {
    return this.design.cables.filter(({ a }) => this.fabricOf(a) === fabric);
  }

  tierOf({ a, b }: Cable): Tier {
    const endpoints = [a.node, b.node].filter((name) => !this.isNode(name));
    if (endpoints.length === 1) return this.hosts.has(endpoints[0]) ? "host" : "device";
    return endpoints.length === 0 ? "trunk" : "direct";
  }
}
