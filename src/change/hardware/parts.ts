// The hardware while the work goes on: what is racked, and what is plugged into what.
//
// A `Network` knows units and links by name, and a name can change its meaning from one design to
// the next: a host is renamed, or another model takes a switch's name. A `PhysicalUnit` or a
// `PhysicalLink` is the thing itself, in both designs. Each design has a `Naming`, which finds the
// hardware that its names stand for.
import type { NodeModel } from "../../model/catalog";
import type { Cable, CableEnd, Design, DesignNode, PortRef } from "../../model/design";
import type { EndpointPort, FabricId, Gateway, SiteLink } from "../../model/requirements";
import type { Restriction } from "../../network";
import type { Span } from "../../network/distance";

/** Undefined under `redundancy: none`. */
export type Side = FabricId | undefined;

/**
 * One piece of hardware, whatever each design calls it. A host or device is neither `before` nor
 * `after`.
 */
export interface PhysicalUnit {
  before?: DesignNode;
  after?: DesignNode;
  model?: NodeModel;
  site?: string;
  gateway?: { before?: Gateway; after?: Gateway };
  fabric?: Side;
  isHost: boolean;
  isHub: boolean;
  isRacked: boolean;
  domainId?: number;
  packsDue: number;
  slotsDue: number[];
  /** The cables that its licences will allow, where that is fewer than its ports. */
  portLimit: number;
  /** The ports that are not simply free, though they may have no cable. */
  restrictions: Map<number, Restriction>;
  sockets: Map<number, Socket>;
  links: Set<PhysicalLink>;
}

export interface Socket {
  unit: PhysicalUnit;
  port: number;
  link?: PhysicalLink;
}

/** A cable, or a login: what ties a host's port, as end `a`, to its gateway. */
export interface PhysicalLink {
  cable: Cable;
  ends: [Socket, Socket];
  fabric: Side;
  /** Whether the host's port is in both designs, or in this one only. */
  login?: "moves" | "comes or goes";
  siteLink?: SiteLink;
  span?: Span;
  isTemporary?: true;
}

/** Finds the hardware that one design's names stand for. */
export interface Naming {
  socket(port: PortRef): Socket;
  labelled(port: CableEnd): CableEnd;
  declared(port: PortRef): EndpointPort | undefined;
  /** The fabric that the design cables the port to. */
  fabric(port: PortRef): Side;
  /**
   * The switches of the island that the design cables the port to. They share one zone database.
   */
  switches(port: PortRef): PhysicalUnit[];
}

export interface Hardware {
  next: Design;
  gateways: PhysicalUnit[];
  /** Switches and hubs of either design. */
  nodes: PhysicalUnit[];
  /**
   * Cables in place that the next design lacks, and cables of the next design that are not in
   * place.
   */
  leaving: Set<PhysicalLink>;
  coming: Set<PhysicalLink>;
  /** ISLs that stay, and have yet to change port channels. */
  regrouping: Set<PhysicalLink>;
  before: Naming;
  after: Naming;
}

export const isNode = (unit: PhysicalUnit): boolean => (unit.before ?? unit.after) !== undefined;

export const unitName = ({ before, after }: PhysicalUnit): string => (after ?? before)?.name ?? "";

export function isTrunk({ ends }: PhysicalLink): boolean {
  return isNode(ends[0].unit) && isNode(ends[1].unit);
}

export function findPeer(socket: Socket): PhysicalUnit | undefined {
  const ends = socket.link?.ends;
  return ends?.[ends[0] === socket ? 1 : 0].unit;
}

/** What a port logs in to: the far end of its cable, or of each of its gateway's uplinks. */
export function findEntries(socket: Socket): PhysicalUnit[] {
  const peer = findPeer(socket);
  if (!peer?.gateway) return peer ? [peer] : [];
  return [...peer.sockets.values()].flatMap((uplink) => findPeer(uplink) ?? []);
}

export function socketAt(unit: PhysicalUnit, port: number): Socket {
  const socket = unit.sockets.get(port) ?? { unit, port };
  unit.sockets.set(port, socket);
  return socket;
}

export function plug(link: PhysicalLink): void {
  for (const end of link.ends) {
    end.link = link;
    end.unit.links.add(link);
  }
}

export function unplug(link: PhysicalLink): void {
  for (const end of link.ends) {
    end.link = undefined;
    end.unit.links.delete(link);
  }
}
