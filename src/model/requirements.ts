// Requirements as input/ hands them on: checked, expanded, sorted by name, and with every default
// filled in.
import type { Catalog, LinkTerms, Vendor } from "./catalog";
import { naturalOrder } from "./collections";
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
  /** Any shape where absent. */
  topology?: "core-edge";
  /** Under `core-edge`, the fewest cores in each fabric at each site. One where absent. */
  cores?: number;
  /**
   * Under `core-edge`, the speeds of an edge's hosts' and gateways' cables, divided by those of its
   * ISLs.
   */
  maxOversubscription?: number;
  /** The most initiator ports that are zoned to one device port. */
  maxFanIn?: number;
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
  /**
   * Further sets of WWPNs. Each port of an endpoint has all of its identities, sorted, some perhaps
   * empty.
   */
  identities?: Record<string, string[]>;
  /** The gateway through which a host's port logs in. Such a port has no cable. */
  via?: string;
  /** Zoned wherever `wwpns` are, but logged in only at times, as for live migration. */
  standbyWwpns?: string[];
  /** Only a flow that names this port may use it. A flow's `legs` already allow for that. */
  dedicated?: true;
}

/** A host, a device or a gateway. No two share a name. */
export interface Endpoint {
  name: string;
  ports: EndpointPort[];
  portCost: number;
  formerly?: string;
  /** If one endpoint has a site, all do. */
  site?: string;
  rack?: string;
  /** Hosts of one cluster reach the same ports of each device. */
  cluster?: string;
}

/**
 * An NPV switch, Access Gateway, fabric interconnect or virtual I/O server. Its ports are uplinks,
 * all in one fabric.
 */
export interface Gateway extends Endpoint {
  /** The uplinks are one trunk or port channel, and so end on one switch. */
  bundle: boolean;
}

/**
 * The fibre between two sites. For an ISL on it, its terms take the place of the catalog's link.
 */
export interface SiteLink extends LinkTerms {
  /** In natural order. */
  between: [string, string];
  /** In km. */
  distance?: number;
  /** The most ISLs of each fabric. */
  max?: number;
}

/** What a flow asks of one fabric. */
export interface Leg {
  fabric: FabricId;
  paths: number;
  /** The flow states no `paths`, so it may have more routes, which then share its load. */
  atLeast?: true;
  /**
   * The ports in this fabric that the flow may use, ascending. An empty list makes the requirements
   * infeasible.
   */
  hostPorts: number[];
  devicePorts: number[];
}

export interface Flow {
  name: string;
  /** The initiator: a host, or a device that replicates or virtualises another. */
  host: string;
  device: string;
  /** In MB/s, before headroom. Where the flow has `read` and `write`, the larger of them. */
  bandwidth: number;
  /** A flow has both or neither. With neither, `bandwidth` loads both directions in full. */
  read?: number;
  write?: number;
  /** The set of WWPNs that the flow uses, at each end that has it. */
  identity?: string;
  /** One for each fabric that must carry the flow, A first. */
  legs: Leg[];
  /** Its figures in named periods, sorted by name. In any other period it keeps its own. */
  periods?: Record<string, FlowFigures>;
}

export type FlowFigures = Pick<Flow, "bandwidth" | "read" | "write">;

export interface SwitchFacts {
  name: string;
  avoidPorts: number[];
  /**
   * More of them, by labels such as `3/0`, which `withAvoidedLabels` numbers once the switch's
   * model is known.
   */
  avoidLabels?: string[];
  domainId?: number;
  retire: boolean;
  /** The model of a new switch, with a name of its own, that takes over this one's cables. */
  replaceWith?: string;
  rack?: string;
}

export type ZoneStyle = "single-initiator" | "single-pair" | "per-device" | "peer";

export const DEFAULT_VSAN = 1;

export interface Zoning {
  vendor?: Vendor;
  style: ZoneStyle;
  vsan?: Partial<Record<FabricId, number>>;
  fid?: Partial<Record<FabricId, number>>;
}

/** Templates, such as `Z_{host}_{hostPort}_{device}`, for what has no name yet. */
export type NameTemplates = Partial<
  Record<"switch" | "zone" | "alias" | "zoneSet" | "hostPort", string>
>;

export interface Requirements {
  catalog: Catalog;
  policy: Policy;
  hosts: Endpoint[];
  devices: Endpoint[];
  flows: Flow[];
  switches: SwitchFacts[];
  zoning: Zoning;
  // These are absent where they would be empty.
  gateways?: Gateway[];
  siteLinks?: SiteLink[];
  names?: NameTemplates;
  /** By WWPN: the alias that it already has, or null if it is to have none. */
  aliases?: Record<string, string | null>;
  /** What reading them left unread, or doubted. */
  warnings?: string[];
}

export const MAX_DOMAIN_ID = 239;

export function fabricIds({ redundancy }: Pick<Policy, "redundancy">): FabricId[] {
  return redundancy === "dual" ? ["A", "B"] : ["A"];
}

export function endpointPortLabel(endpoint: Endpoint | undefined, port: number): string {
  return endpoint?.ports[port]?.name ?? String(port);
}

/** The hosts, then the devices, then the gateways. */
export function allEndpoints(
  owner: Partial<Pick<Requirements, "hosts" | "devices" | "gateways">>,
): Endpoint[] {
  const { hosts = [], devices = [], gateways = [] } = owner;
  return hosts.concat(devices, gateways);
}

/** The MB/s in each direction, before headroom. `write` runs from host to device. */
export function readAndWrite(flow: Pick<Flow, "bandwidth" | "read" | "write">): {
  read: number;
  write: number;
} {
  return { read: flow.read ?? flow.bandwidth, write: flow.write ?? flow.bandwidth };
}

export interface FlowLeg {
  flow: Flow;
  leg: Leg;
}

export function legIn({ legs }: Flow, fabric: FabricId): Leg | undefined {
  return legs.find((leg) => leg.fabric === fabric);
}

export function legsIn(flows: readonly Flow[], fabric: FabricId): FlowLeg[] {
  const found: FlowLeg[] = [];
  for (const flow of flows)
    for (const leg of flow.legs) if (leg.fabric === fabric) found.push({ flow, leg });
  return found;
}

/** The WWPNs by which a flow with this identity knows the port. */
export function wwpnsUnder(
  { wwpns, identities }: EndpointPort,
  identity: string | undefined,
): string[] {
  return identities && identity !== undefined && Object.hasOwn(identities, identity)
    ? identities[identity]
    : wwpns;
}

export function siteLinkBetween(
  { siteLinks = [] }: Pick<Requirements, "siteLinks">,
  one: string | undefined,
  other: string | undefined,
): SiteLink | undefined {
  return siteLinks.find(
    ({ between: [a, b] }) => (a === one && b === other) || (a === other && b === one),
  );
}

/** The sites that anything names, in natural order. */
export function siteNames(
  owner: Pick<Requirements, "hosts" | "devices" | "gateways" | "siteLinks">,
): string[] {
  const sites = new Set(owner.siteLinks?.flatMap(({ between }) => between));
  for (const { site } of allEndpoints(owner)) if (site !== undefined) sites.add(site);
  return [...sites].sort(naturalOrder);
}
