import { type Catalog, type NodeModel, packsFor } from "./catalog";
import { indexByName } from "./collections";
import {
  type Endpoint,
  type FabricId,
  type Flow,
  type Policy,
  type Requirements,
  type Zoning,
  allEndpoints,
  endpointPortLabel,
} from "./requirements";
import type { ZoneRecord } from "./zone-record";

/** A port of a host, device, switch or hub. */
export interface PortRef {
  node: string;
  port: number;
}

export interface CableEnd extends PortRef {
  /** What people call the port. Every design that Appia makes has it. */
  label?: string;
}

/** A switch or hub. */
export interface DesignNode {
  name: string;
  model: string;
  /** Under `redundancy: dual` only. */
  fabric?: FabricId;
  domainId?: number;
  /** Licence packs held. Where absent, as many as its cables need. */
  packs?: number;
  /** A director's slots that hold a blade, in the model's order. */
  slots?: number[];
  site?: string;
  rack?: string;
  /** Under `topology: core-edge` only. */
  role?: "core" | "edge";
  /** The switch whose place it took, by `replaceWith`. */
  replaces?: string;
  /** Of an imported switch: the ports that have no cable in the design, and yet are not free. */
  portStates?: { port: number; state: PortState }[];
  /** By port, the index that Brocade's zones know it by. Absent where each is the port's number. */
  portIndexes?: number[];
}

/**
 * Why a port takes no cable. One that is only `disabled` takes one when no other port is free, and
 * the work order enables it. A port that a zone names is told by the design's `zoneRecords`.
 */
export const PORT_STATES = ["disabled", "faulty", "backplane", "in-use", "not-shown"] as const;
export type PortState = (typeof PORT_STATES)[number];

export interface Cable {
  name: string;
  a: CableEnd;
  b: CableEnd;
}

/** One switch's end of a port channel, or of a gateway's trunk. */
export interface Bundle {
  node: string;
  number: number;
  /**
   * A Brocade trunk area is named after the first. There are none where the number is taken by
   * something else.
   */
  ports: number[];
}

export interface Route {
  flow: string;
  /** Behind a gateway, the host's port. The cables then begin with one of the gateway's uplinks. */
  hostPort?: number;
  /** From host to device. */
  cables: string[];
}

export interface ZoneMember extends PortRef {
  wwpns: string[];
}

export interface Zone {
  name: string;
  initiators: ZoneMember[];
  targets: ZoneMember[];
}

export type FlowSummary = Omit<Flow, "legs">;

/**
 * A design as Appia makes it. It is self-contained: comparing or drawing designs needs nothing
 * else.
 */
export interface Design extends Pick<Requirements, "gateways" | "siteLinks" | "names" | "aliases"> {
  cost: number;
  /** No feasible design costs less. */
  lowerBound: number;
  /** In a redesign, what must be bought. */
  addedCost?: number;
  /** Of `cost`: what a fresh design pays, beyond the cheapest found, for room to grow. */
  roomCost?: number;
  /** The hosts that redesigns have added, less those that they removed. Absent where none. */
  hostsAdded?: number;
  nodes: DesignNode[];
  cables: Cable[];
  routes: Route[];
  zones: Zone[];
  /** The link, and the models in use. */
  catalog: Catalog;
  policy: Policy;
  zoning: Zoning;
  hosts: Endpoint[];
  devices: Endpoint[];
  flows: FlowSummary[];
  givenNames?: GivenNames;
  /**
   * Switches that were adopted with no domain ID. Theirs here are stand-ins, and may not be what
   * they really have.
   */
  assumedDomainIds?: string[];
  /**
   * By switch, what `avoidPorts` listed when a switch last left the design. Temporary ISLs keep off
   * those ports, in a work order that is made from the two designs alone.
   */
  avoidedPorts?: Record<string, number[]>;
  /** Every bundle, if they are not those that a new fabric with these cables would get. */
  bundles?: Bundle[];
  /**
   * The fabric was built and zoned by others before Appia came. Every redesign keeps this mark.
   * Its flows of bandwidth 0 are unmeasured, and a script that changes it needs a dump.
   */
  imported?: true;
  /** The switches whose last zone has gone. They keep their zone set, with a placeholder in it. */
  emptiedSwitches?: string[];
  /** Absent where Appia made all the zoning, which then follows from `zones`. */
  zoneRecords?: Partial<Record<FabricId, ZoneRecord>>;
  /** What the captures showed of switches that are not in the design. No new switch takes them. */
  reserved?: { switchNames: string[]; domainIds: Partial<Record<FabricId, number[]>> };
}

/** The parts that a typed design may leave out. `endpoints` are hosts and devices. */
export const DESIGN_PARTS = [
  "cost",
  "lowerBound",
  "routes",
  "zones",
  "catalog",
  "policy",
  "zoning",
  "endpoints",
  "flows",
] as const;
export type DesignPart = (typeof DESIGN_PARTS)[number];

/**
 * What is installed: always a whole design. Where its source left a part out, that part holds a
 * stand-in and is listed in `unknown`. Any design that Appia made is one with nothing unknown.
 */
export interface Installed extends Design {
  unknown?: DesignPart[];
}

export function isKnown({ unknown }: Installed, part: DesignPart): boolean {
  return !unknown?.includes(part);
}

export function isFullyKnown({ unknown = [] }: Installed): boolean {
  return unknown.length === 0;
}

/** For judging a design's other parts where its zones cannot be held against it. */
export function withoutZones(installed: Installed): Installed {
  if (!isKnown(installed, "zones")) return installed;
  return { ...installed, zones: [], unknown: [...(installed.unknown ?? []), "zones"] };
}

/** The hosts, devices and gateways as the design itself records them, and never their stand-ins. */
export function recordedEndpoints(installed: Installed): Endpoints {
  return isKnown(installed, "endpoints") ? installed : { hosts: [], devices: [] };
}

export type Endpoints = Pick<Requirements, "hosts" | "devices" | "gateways">;

/**
 * What templates have named, apart from switches and zones. It is recorded so that another template
 * renames nothing.
 */
export interface GivenNames {
  /** By WWPN. */
  aliases?: Record<string, string>;
  zoneSets?: Partial<Record<FabricId, string>>;
}

/** A map key for a port. The number comes first, so no name can make two ports look alike. */
export function portKey({ node, port }: PortRef): string {
  return `${port}:${node}`;
}

/**
 * Numbers ports from 0 as they are met. Over all the routes of a large design, that is far quicker
 * than `portKey`.
 */
export function portNumberer(): (port: PortRef) => number {
  const byNode = new Map<string, number[]>();
  let count = 0;
  return ({ node, port }) => {
    let numbers = byNode.get(node);
    if (!numbers) byNode.set(node, (numbers = []));
    return (numbers[port] ??= count++);
  };
}

/** A map key for an initiator and a target. */
export function pairKey(initiator: PortRef, target: PortRef): string {
  return `${initiator.port}:${target.port}:${initiator.node.length}:${initiator.node}${target.node}`;
}

/** A map key for a cable between two ports, whichever end comes first. */
export function cableKey(a: PortRef, b: PortRef): string {
  return (a.node === b.node ? a.port < b.port : a.node < b.node) ? pairKey(a, b) : pairKey(b, a);
}

/** `db1 port fc0`, for people. */
export function describeEnd({ node, port, label }: CableEnd): string {
  return `${node} port ${label ?? port}`;
}

/** Describes ports by their own names, where they have them. */
export function portDescriber(owner: Endpoints): (port: PortRef) => string {
  const endpoints = indexByName(allEndpoints(owner));
  return ({ node, port }) =>
    describeEnd({ node, port, label: endpointPortLabel(endpoints.get(node), port) });
}

/** A map key for the two ends of a flow. */
export function endsKey(host: string | undefined, device: string | undefined): string {
  return `${host?.length}:${host}${device ?? ""}`;
}

/** Both ends of each cable. */
export function cableEnds(cables: readonly Cable[]): CableEnd[] {
  const ends: CableEnd[] = [];
  for (const { a, b } of cables) ends.push(a, b);
  return ends;
}

/** How many cables each host, device and node holds. */
export function usedPorts(cables: readonly Cable[]): Map<string, number> {
  const used = new Map<string, number>();
  for (const { a, b } of cables)
    used.set(a.node, (used.get(a.node) ?? 0) + 1).set(b.node, (used.get(b.node) ?? 0) + 1);
  return used;
}

/** The licence packs, or blades of a director, that a node is paid for. */
export function packsHeld(
  { packs, slots }: DesignNode,
  model: NodeModel,
  usedPorts: number,
): number {
  return (model.blades ? slots?.length : packs) ?? packsFor(model, usedPorts);
}

/** Without the stand-ins, so that stating a switch's real domain ID is no change to the switch. */
export function withKnownDomainIds(design: Installed): Installed {
  const assumed = new Set(design.assumedDomainIds);
  return {
    ...design,
    nodes: design.nodes.map((node) =>
      assumed.has(node.name) ? { ...node, domainId: undefined } : node,
    ),
  };
}

export function zoneMembers({ initiators, targets }: Zone): ZoneMember[] {
  return initiators.concat(targets);
}

/** The members of all the zones, a port once for each zone that it is in. */
export function allMembers(zones: readonly Zone[]): ZoneMember[] {
  const members: ZoneMember[] = [];
  for (const { initiators, targets } of zones) members.push(...initiators, ...targets);
  return members;
}

/** Every initiator and target that the zones let talk. */
export function zonedPairs(zones: readonly Zone[]): [initiator: ZoneMember, target: ZoneMember][] {
  const pairs: [ZoneMember, ZoneMember][] = [];
  for (const { initiators, targets } of zones)
    for (const initiator of initiators)
      for (const target of targets) pairs.push([initiator, target]);
  return pairs;
}
