// A design as resources. Their fields hold no price and no load, so a part shows in a diff only
// when it changes.
import type * as pulumi from "@pulumi/pulumi";
import { type Design, type Zone, type ZoneMember, describeEnd, zoneMembers } from "../model/design";
import {
  type Link,
  Network,
  type NodeUnit,
  type Plug,
  fabricOf,
  farEnd,
  isNode,
  licensedPorts,
  packsOf,
  slotsOf,
  tierOf,
} from "../network";
import type { Detail } from "./request";
import { Part, type PartType, partName } from "./resources";
import { withoutSourcePosition } from "./source-position";

/** The Fabric that the parts belong to. */
export interface Owner {
  name: string;
  component: pulumi.Resource;
  /**
   * Its `Design`. Every part depends on it, so a `destroy` that stops midway still has the design.
   */
  designResource: pulumi.Resource;
}

export class Parts {
  readonly all: Part[] = [];
  /** The resources on each switch or hub: itself, its cables and their zones. */
  private readonly onNode: Map<string, Part[]>;
  private readonly network: Network;

  constructor(
    private readonly owner: Owner,
    design: Design,
    detail: Detail,
  ) {
    this.network = new Network(design);
    this.onNode = new Map(design.nodes.map(({ name }) => [name, []]));
    if (detail === "switches") this.addFolded();
    else this.addInFull();
  }

  on(nodes: string[]): Part[] {
    return [...new Set(nodes.flatMap((name) => this.onNode.get(name) ?? []))];
  }

  private addInFull(): void {
    const { nodes, links, design } = this.network;
    const portsOn = (node: NodeUnit, resource: Part): [Plug, Part][] =>
      node.plugs.map((plug) => [plug, this.addPort(plug, resource)]);
    const ports = new Map(nodes.flatMap((node) => portsOn(node, this.addNode(node, {}))));
    const portsOf = ({ ends }: Link): Part[] => ends.flatMap((end) => ports.get(end) ?? []);
    const cables = new Map(links.map((link) => [link, this.addCable(link, portsOf(link))]));
    for (const zone of design.zones) {
      const seats = zoneMembers(zone).flatMap((member) => this.network.seatsOf(member));
      const resource = this.addZone(
        zone,
        seats.flatMap(({ link }) => cables.get(link) ?? []),
      );
      for (const { node } of seats) this.onNode.get(node)?.push(resource);
    }
  }

  private addFolded(): void {
    for (const node of this.network.nodes) {
      const ports = node.plugs.map((plug) => [
        plug.label,
        `cable ${plug.link.name} to ${describeEnd(farEnd(plug))}`,
      ]);
      this.addNode(node, { ports: Object.fromEntries(ports) });
    }
    // A cable from a host straight to a device has no switch to fold into.
    for (const link of this.network.links) if (tierOf(link) === "direct") this.addCable(link, []);
  }

  private addNode(node: NodeUnit, folded: pulumi.Inputs): Part {
    const { kind } = node;
    const { name, model, fabric, domainId, site, rack, role } = node.stated;
    const licenses = node.model.license && {
      licensePacks: packsOf(node),
      licensedPorts: licensedPorts(node),
    };
    const slots = node.model.blades && slotsOf(node);
    const inputs = {
      name,
      model,
      fabric,
      domainId,
      site,
      rack,
      role,
      slots,
      ...licenses,
      ...folded,
    };
    const resource = this.add(kind === "hub" ? "Hub" : "Switch", [name], inputs, {
      replaceOnChanges: ["model"],
    });
    this.onNode.get(name)?.push(resource);
    return resource;
  }

  /** A port is updated in place: replacing it would hide its cable's removal from the preview. */
  private addPort(plug: Plug, node: Part): Part {
    const far = farEnd(plug);
    const role = isNode(far.unit) ? "isl" : far.unit.kind;
    const inputs = { speed: plug.link.speed, role, connectedTo: describeEnd(far) };
    return this.add("Port", [plug.node, plug.label], inputs, { dependsOn: [node] });
  }

  /**
   * A cable is replaced when it moves, and only updated when the host or device at its end is
   * renamed.
   */
  private addCable(link: Link, ports: Part[]): Part {
    const [a, b] = link.ends;
    const replaceOnChanges = [
      ...(isNode(a.unit) ? ["from"] : []),
      ...(isNode(b.unit) || (!isNode(a.unit) && b.unit.endpoint.formerly === undefined)
        ? ["to"]
        : []),
    ];
    const inputs = {
      from: describeEnd(a),
      to: describeEnd(b),
      fabric: this.network.isDual ? fabricOf(a) : undefined,
      siteLink: link.siteLink?.between.join("-"),
    };
    const options = {
      replaceOnChanges,
      deleteBeforeReplace: true,
      ...(ports.length > 0 && { dependsOn: ports }),
    };
    const resource = this.add("Cable", [link.name], inputs, options);
    for (const { node } of [a, b]) this.onNode.get(node)?.push(resource);
    return resource;
  }

  /**
   * A zone is made after its cables, and removed before them. A blade's cables are its gateway's
   * uplinks.
   */
  private addZone({ name, initiators, targets }: Zone, cables: Part[]): Part {
    const describe = (member: ZoneMember): string =>
      `${describeEnd(this.network.port(member))} (${member.wwpns.join(", ") || "no WWPN yet"})`;
    const inputs = { initiators: initiators.map(describe), targets: targets.map(describe) };
    return this.add("Zone", [name], inputs, { dependsOn: cables });
  }

  private add(
    type: PartType,
    names: string[],
    inputs: pulumi.Inputs,
    options: pulumi.CustomResourceOptions,
  ): Part {
    const { name, component, designResource } = this.owner;
    const placed = { parent: component, dependsOn: designResource, ...options };
    const part = withoutSourcePosition(
      () => new Part(type, partName(name, ...names), inputs, placed),
    );
    this.all.push(part);
    return part;
  }
}
