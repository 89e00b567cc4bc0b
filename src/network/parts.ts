// What a network is made of. A unit is anything with ports, and a link is a cable between two of
// them.
import { type NodeModel, type Vendor, packsFor, portsLicensedBy, slotOf } from "../model/catalog";
import { nodePortLabel } from "../vendors/port-labels";
import { sumBy } from "../model/collections";
import type { Cable, CableEnd, DesignNode, Installed } from "../model/design";
import {
  type Endpoint,
  type EndpointPort,
  type FabricId,
  type SiteLink,
  endpointPortLabel,
} from "../model/requirements";
import { type Speed, capacityOf } from "../model/units";

export interface EndpointUnit {
  /** A gateway's ports are its uplinks. */
  kind: "host" | "device" | "gateway";
  name: string;
  endpoint: Endpoint;
  /** In the order of their ports. */
  plugs: Plug[];
}

export interface NodeUnit {
  kind: "switch" | "hub";
  name: string;
  stated: DesignNode;
  model: NodeModel;
  fabric: FabricId;
  /** In the order of their ports. */
  plugs: Plug[];
  /** The nodes that it is cabled to, and the links to each. */
  trunks: Map<NodeUnit, Link[]>;
}

export type Unit = EndpointUnit | NodeUnit;

export interface Port extends Required<CableEnd> {
  unit: Unit;
  speed?: Speed;
  /** On a host, device or gateway, the port as it is declared. */
  declared?: EndpointPort;
}

/** A port with a cable in it. */
export interface Plug extends Port {
  link: Link;
}

export interface Link {
  name: string;
  /** Its place among the network's links. */
  index: number;
  cable: Cable;
  /** The cable's `a`, then its `b`. */
  ends: Plug[];
  /** What it comes up at: the slowest of its two ports and the cable. */
  speed?: Speed;
  /** The fibre that an ISL between two sites runs on. */
  siteLink?: SiteLink;
}

/**
 * A link from a host or gateway to a node, between nodes, from a node to a device, or with no node
 * at all.
 */
export type Tier = "host" | "trunk" | "device" | "direct";

export function isNode(unit: Unit): unit is NodeUnit {
  return unit.kind === "switch" || unit.kind === "hub";
}

export function isSwitch({ kind }: Unit): boolean {
  return kind === "switch";
}

export function isIsl({ ends }: Link): boolean {
  return isSwitch(ends[0].unit) && isSwitch(ends[1].unit);
}

export function portOf(unit: Unit, port: number): Port {
  const node = unit.name;
  if (isNode(unit))
    return { unit, node, port, label: nodePortLabel(unit.model, port), speed: unit.model.speed };
  const declared: EndpointPort | undefined = unit.endpoint.ports[port];
  return {
    unit,
    node,
    port,
    label: endpointPortLabel(unit.endpoint, port),
    speed: declared?.speed,
    declared,
  };
}

export function portCount(unit: Unit): number {
  return isNode(unit) ? unit.model.ports : unit.endpoint.ports.length;
}

export function farEnd(plug: Plug): Plug {
  const { ends } = plug.link;
  return ends[plug === ends[0] ? 1 : 0];
}

export function fabricOf({ unit, declared }: Port): FabricId {
  return isNode(unit) ? unit.fabric : (declared?.fabric ?? "A");
}

export function vendorOf(
  { model }: NodeUnit,
  { zoning }: Pick<Installed, "zoning">,
): Vendor | undefined {
  return model.vendor ?? zoning?.vendor;
}

export function siteOf(unit: Unit): string | undefined {
  return (isNode(unit) ? unit.stated : unit.endpoint).site;
}

export function tierOf({ ends }: Link): Tier {
  const outer = ends.filter(({ unit }) => !isNode(unit));
  if (outer.length !== 1) return outer.length === 0 ? "trunk" : "direct";
  return outer[0].unit.kind === "device" ? "device" : "host";
}

/** The speeds of a switch's cables to hosts and gateways, over those of its ISLs. */
export function oversubscriptionOf({ plugs }: NodeUnit): number {
  const speedOf = (tier: Tier): number =>
    sumBy(plugs, ({ link }) => (tierOf(link) === tier ? capacityOf(link.speed) : 0));
  return speedOf("host") / speedOf("trunk");
}

/** The slots of a director that hold a blade: those stated, or else those that its cables need. */
export function slotsOf({ stated, model, plugs }: NodeUnit): number[] {
  const isInUse = (slot: number): boolean => plugs.some(({ port }) => slotOf(model, port) === slot);
  return stated.slots ?? model.blades?.slots.filter(isInUse) ?? [];
}

/**
 * The licence packs, or blades, that a node holds: those stated, and no fewer than its cables need.
 */
export function packsOf(node: NodeUnit): number {
  const { stated, model, plugs } = node;
  return Math.max(
    model.blades ? slotsOf(node).length : (stated.packs ?? 0),
    packsFor(model, plugs.length),
  );
}

/** How many of a node's ports its licences, or its blades, let it use. */
export function licensedPorts(node: NodeUnit): number {
  return portsLicensedBy(node.model, packsOf(node));
}
