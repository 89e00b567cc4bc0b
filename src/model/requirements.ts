// Requirements as input/ hands them on: checked, expanded, sorted by name, and with every default filled in.
import type { Catalog, Vendor } from "./catalog";
import type { Speed } from "./units";

/** Under `redundancy: none`, everything is in fabric A. */
export type FabricId = "A" | "B";

export interface Policy {
  redundancy: "dual" | "none";
  routing: "fspf" | "fixed";
  headroom: number;
  directAttach: boolean;
  cableAll: boolean;
  connected: boolean;
  minIsls: number;
  /** No limit where absent. */
  maxHops?: number;
  /** No limit where absent. */
  maxSwitches?: number;
  sparePorts: number;
  /** The price of one disruption. Where absent, the fewest disruptions come first. */
  moveCost?: number;
}

/** A port's number is its place in its endpoint's list. */
export interface EndpointPort {
  name?: string;
  fabric: FabricId;
  /** Ports with the same value fail together. */
  controller: string;
  speed?: Speed;
  /** In lower case, with colons. */
  wwpns: string[];
}

/** A host or a device. No two share a name. */
export interface Endpoint {
  name: string;
  ports: EndpointPort[];
  portCost: number;
  formerly?: string;
}

/** What a flow asks of one fabric. */
export interface Leg {
  fabric: FabricId;
  paths: number;
  /** The ports in this fabric that the flow may use, ascending. An empty list makes the requirements infeasible. */
  hostPorts: number[];
  devicePorts: number[];
}

export interface Flow {
  name: string;
  host: string;
  device: string;
  /** In MB/s, before headroom. */
  bandwidth: number;
  /** One for each fabric that must carry the flow, A first. */
  legs: Leg[];
}

export interface SwitchFacts {
  name: string;
  avoidPorts: number[];
  domainId?: number;
  retire: boolean;
}

export type ZoneStyle = "single-initiator" | "single-pair" | "peer";

export interface Zoning {
  vendor?: Vendor;
  style: ZoneStyle;
  vsan?: Partial<Record<FabricId, number>>;
  fid?: Partial<Record<FabricId, number>>;
}

export interface Requirements {
  catalog: Catalog;
  policy: Policy;
  hosts: Endpoint[];
  devices: Endpoint[];
  flows: Flow[];
  switches: SwitchFacts[];
  zoning: Zoning;
}

export const MAX_DOMAIN_ID = 239;

export function fabricsOf({ redundancy }: Pick<Policy, "redundancy">): FabricId[] {
  return redundancy === "dual" ? ["A", "B"] : ["A"];
}

/** The MB/s on each route of a leg. */
export function routeLoad(flow: Pick<Flow, "bandwidth">, leg: Leg, { headroom }: Policy): number {
  return (flow.bandwidth * (1 + headroom)) / leg.paths;
}

export function endpointPortLabel(endpoint: Endpoint | undefined, port: number): string {
  return endpoint?.ports[port]?.name ?? String(port);
}
