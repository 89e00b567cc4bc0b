// A design as resources. Their fields hold no price and no load, so a part shows in a diff only when it changes.
import type * as pulumi from "@pulumi/pulumi";
import type { NodeModel } from "../model/catalog";
import { groupBy, indexByName } from "../model/collections";
import {
  type Cable,
  type CableEnd,
  type Design,
  type DesignNode,
  type Zone,
  type ZoneMember,
  describeEnd,
  portKey,
} from "../model/design";
import { type Endpoint, type FabricId, endpointPortLabel } from "../model/requirements";
import { type Speed, capacityOf } from "../model/units";
import type { Detail } from "./request";
import { Part, type PartType, partName } from "./resources";

/** The Fabric that the parts belong to. */
export interface Owner {
  name: string;
  component: pulumi.Resource;
  /** Its `Design`. Every part depends on it, so a `destroy` that stops midway still has the design. */
  holder: pulumi.Resource;
}

/** One end of a cable, and what is at its other end. */
interface Plug {
  cable: Cable;
  here: CableEnd;
  there: CableEnd;
}

export class Parts {
  readonly all: Part[] = [];
  /** The resources on each switch or hub: itself, its cables and their zones. */
  private readonly onNode: Map<string, Part[]>;
  private readonly nodes: Map<string, DesignNode>;
  private readonly models: Map<string, NodeModel>;
  private readonly hosts: Map<string, Endpoint>;
  private readonly endpoints: Map<string, Endpoint>;

  constructor(
    private readonly owner: Owner,
    private readonly design: Design,
    detail: Detail,
  ) {
    this.nodes = indexByName(design.nodes);
    this.models = new Map(design.catalog.nodes.map((model) => [model.model, model]));
    this.hosts = indexByName(design.hosts);
    this.endpoints = indexByName([...design.hosts, ...design.devices]);
    this.onNode = new Map(design.nodes.map(({ name }) => [name, []]));

    const plugs = design.cables.flatMap((cable): Plug[] => [
      { cable, here: cable.a, there: cable.b },
      { cable, here: cable.b, there: cable.a },
    ]);
    if (detail === "switches") this.addFolded(plugs);
    else this.addInFull(plugs);
  }

  on(nodes: string[]): Part[] {
    return [...new Set(nodes.flatMap((name) => this.onNode.get(name) ?? []))];
  }

  private addInFull(plugs: Plug[]): void {
    const nodes = new Map(this.design.nodes.map((node) => [node.name, this.addNode(node, {})]));
    const ports = new Map(
      plugs.flatMap((plug) => {
        const node = nodes.get(plug.here.node);
        return node ? [[portKey(plug.here), this.addPort(plug, node)]] : [];
      }),
    );
    const cables = new Map(
      this.design.cables.map((cable) => {
        const ends = [cable.a, cable.b].flatMap((end) => ports.get(portKey(end)) ?? []);
        return [cable, this.addCable(cable, ends)];
      }),
    );
    const plugAt = new Map(plugs.map((plug) => [portKey(plug.here), plug]));
    for (const zone of this.design.zones) {
      const members = [...zone.initiators, ...zone.targets].flatMap((member) => plugAt.get(portKey(member)) ?? []);
      const resource = this.addZone(
        zone,
        members.flatMap(({ cable }) => cables.get(cable) ?? []),
      );
      for (const { there } of members) this.onNode.get(there.node)?.push(resource);
    }
  }

  private addFolded(plugs: Plug[]): void {
    const plugsOf = groupBy(plugs, ({ here }) => here.node);
    for (const node of this.design.nodes) {
      const ports = (plugsOf.get(node.name) ?? []).map(({ cable, here, there }) => [
        here.label,
        `cable ${cable.name} to ${describeEnd(there)}`,
      ]);
      this.addNode(node, { ports: Object.fromEntries(ports) });
    }
    // A cable from a host straight to a device has no switch to fold into.
    for (const cable of this.design.cables) if (this.isDirect(cable)) this.addCable(cable, []);
  }

  private addNode(node: DesignNode, folded: pulumi.Inputs): Part {
    const { name, model, fabric, domainId, packs = 0 } = node;
    const { kind, license, ports = 0 } = this.models.get(model) ?? {};
    const licenses = license && {
      licensePacks: packs,
      licensedPorts: Math.min(ports, license.included + packs * license.step),
    };
    const inputs = { name, model, fabric, domainId, ...licenses, ...folded };
    const resource = this.add(kind === "hub" ? "Hub" : "Switch", [name], inputs, { replaceOnChanges: ["model"] });
    this.onNode.get(name)?.push(resource);
    return resource;
  }

  /** A port is updated in place: replacing it would hide its cable's removal from the preview. */
  private addPort({ cable, here, there }: Plug, node: Part): Part {
    const inputs = { speed: this.speedOf(cable), role: this.roleOf(there), connectedTo: describeEnd(there) };
    return this.add("Port", [here.node, here.label ?? String(here.port)], inputs, { dependsOn: [node] });
  }

  /** A cable is replaced when it moves, and only updated when the host or device at its end is renamed. */
  private addCable(cable: Cable, ports: Part[]): Part {
    const { name, a, b } = cable;
    const isRenamed = this.endpoints.get(b.node)?.formerly !== undefined;
    const replaceOnChanges = [
      ...(this.nodes.has(a.node) ? ["from"] : []),
      ...(this.nodes.has(b.node) || (this.isDirect(cable) && !isRenamed) ? ["to"] : []),
    ];
    const inputs = { from: describeEnd(a), to: describeEnd(b), fabric: this.fabricOf(a) };
    const options = { replaceOnChanges, deleteBeforeReplace: true, ...(ports.length > 0 && { dependsOn: ports }) };
    const resource = this.add("Cable", [name], inputs, options);
    for (const { node } of [a, b]) this.onNode.get(node)?.push(resource);
    return resource;
  }

  /** A zone is made after its cables, and removed before them. */
  private addZone({ name, initiators, targets }: Zone, cables: Part[]): Part {
    const describe = (member: ZoneMember): string => {
      const label = endpointPortLabel(this.endpoints.get(member.node), member.port);
      return `${describeEnd({ ...member, label })} (${member.wwpns.join(", ") || "no WWPN yet"})`;
    };
    const inputs = { initiators: initiators.map(describe), targets: targets.map(describe) };
    return this.add("Zone", [name], inputs, { dependsOn: cables });
  }

  private add(type: PartType, names: string[], inputs: pulumi.Inputs, options: pulumi.CustomResourceOptions): Part {
    const { name, component, holder } = this.owner;
    const part = new Part(type, partName(name, ...names), inputs, { parent: component, dependsOn: holder, ...options });
    this.all.push(part);
    return part;
  }

  private isDirect({ a, b }: Cable): boolean {
    return !this.nodes.has(a.node) && !this.nodes.has(b.node);
  }

  private roleOf({ node }: CableEnd): string {
    if (this.nodes.has(node)) return "isl";
    return this.hosts.has(node) ? "host" : "device";
  }

  private fabricOf({ node, port }: CableEnd): FabricId | undefined {
    if (this.design.policy.redundancy !== "dual") return undefined;
    return this.nodes.get(node)?.fabric ?? this.endpoints.get(node)?.ports[port].fabric;
  }

  /** The speed that the link comes up at. */
  private speedOf({ a, b }: Cable): Speed | undefined {
    const speedAt = ({ node, port }: CableEnd): Speed | undefined =>
      this.endpoints.get(node)?.ports[port].speed ?? this.models.get(this.nodes.get(node)?.model ?? "")?.speed;
    const speeds = [speedAt(a), speedAt(b), this.design.catalog.link.speed];
    return speeds.reduce((slowest, speed) => (capacityOf(speed) < capacityOf(slowest) ? speed : slowest));
  }
}
