// What an algorithm is given and what it returns: one fabric, in integers, with no names or port
// numbers. The designer uses these words throughout:
//  - A terminal is a port of a host, gateway or device.
//  - A node is a switch or a hub. A terminal's seat is the node that it is cabled to.
//  - A demand is what one flow asks of this fabric. Each of its routes joins a source terminal to a
//    target terminal.
//  - A trunk is all the cables between two nodes.
//  - A fibre is the link between two sites.
import type { NodeModel } from "../model/catalog";
import type { Policy } from "../model/requirements";
import type { Speed } from "../model/units";

/**
 * A port of a host, gateway or device. They come in four runs, each in name order: hosts' ports
 * that are behind a gateway, hosts' other ports, gateways' uplinks, and devices' ports.
 */
export interface Terminal {
  /** Numbers the hosts, then the gateways, then the devices. */
  endpoint: number;
  /** False only for a device's port, even one that initiates. */
  isHost: boolean;
  /**
   * In MB/s, within the link's limit. It may be Infinity. The node at the other end can lower it.
   */
  capacity: number;
  /** What its cable would run at, if anything says. Not every switch can run a slow one. */
  speed?: Speed;
  /** Counts from 0 within the endpoint. */
  controller: number;
  /** Paid if the terminal is cabled. */
  cost: number;
  site: number;
  /** The gateway whose uplink it is. */
  uplinkOf?: number;
  /**
   * The gateway that it is behind. It then has no cable, and nothing but its own speed limits it.
   */
  via?: number;
  /** Numbers the clusters of hosts. */
  cluster?: number;
}

/**
 * A gateway's terminals. Traffic from the host ports `behind` it is split equally over its
 * `uplinks`.
 */
export interface GatewayPorts {
  uplinks: number[];
  behind: number[];
  bundle: boolean;
}

/** What an ISL between two sites costs and carries. `capacity` and `max` may be Infinity. */
export interface Fibre {
  between: readonly [number, number];
  cost: number;
  capacity: number;
  max: number;
  speed?: Speed;
  /** In km. */
  distance?: number;
}

/** In MB/s. Either direction may be 0. */
export interface Figures {
  /** From source to target. */
  write: number;
  read: number;
  /** The larger of the two. */
  load: number;
}

/**
 * What a route carries. Where it has periods, its own figures are the most that it reaches in any.
 * Those serve to rank routes, but to add them up would count peaks that never meet.
 */
export interface Traffic extends Figures {
  /** By period, the flows' own figures first. Absent where the fabric has only those. */
  periods?: Figures[];
}

/**
 * A flow's leg in this fabric, or the part of it that leaves one port. It needs `paths` routes,
 * each from one of `sources` to one of `targets`, and no two between the same terminals. Two or
 * more routes must reach two controllers if `targets` has two, and leave two if `sources` are a
 * device's and have two.
 */
export interface Demand extends Traffic {
  paths: number;
  sources: number[];
  targets: number[];
  /** For the lower bound alone: the same traffic may be shared among more routes. */
  atLeast?: true;
  /**
   * By route, for a host of a cluster. Routes with the same number here must end on the same
   * target, so that the cluster's hosts see the same ports.
   */
  ties?: number[];
  /** Which of the further sets of WWPNs its routes use, from 1. */
  identity?: number;
}

/**
 * A cable between two vertices. Terminal `t` is vertex `t`, and node `n` is vertex
 * `terminals.length + n`.
 */
export type Link = readonly [number, number];

/** A route's first and last terminals. */
export type Pair = readonly [source: number, target: number];

/** Where a switch stands. Only under `topology: core-edge` is any a core. */
export interface Placement {
  site: number;
  isCore: boolean;
}

export interface PortCounts {
  /** The most cables that it may hold, after spare ports and those that are not free. */
  portLimit: number;
  /** The ports that have a cable or could take one. A director's are those on its blades. */
  fittedPorts: number;
  /** Those of them that are disabled, and so are used last. */
  disabledPorts: number;
  /** The ports that could take a cable, and need no breakout cable. */
  freeOrdinaryPorts: number;
}

export interface InstalledNode extends Placement, PortCounts {
  model: NodeModel;
  /** Licence packs or blades already paid for. */
  packs: number;
  /** The far end of each cable that may stay on its port, though no other cable may take it. */
  barredPeers: number[];
  /** The MB/s of ISLs that it must keep while an unmeasured flow crosses it. */
  leastIslCapacity: number;
  /**
   * Whether the previous design stated its role. Otherwise `isCore` is a guess, which is free to
   * change.
   */
  hasRole?: boolean;
  /** It is yet to be bought, and takes over the cables of a switch that goes. */
  isReplacement: boolean;
}

/**
 * What is in place. Its nodes stay, and cost nothing again. Each link or pair that is lost is one
 * disruption.
 */
export interface InstalledFabric {
  nodes: InstalledNode[];
  /**
   * They may break the policy or overfill a node, but join no terminal twice, and no host to a
   * host.
   */
  links: Link[];
  /** Zoned pairs whose flow remains. A pair is kept if any route that crosses a switch joins it. */
  pairs: Pair[];
  /**
   * By pair, where any flow has an identity: only a route of that identity keeps it. 0 is for plain
   * WWPNs.
   */
  pairIdentities?: number[];
  /**
   * Those of the previous routes that are still whole, as a hint. They may be overloaded, too few
   * or too many.
   */
  routes: TopologyRoute[];
  /** On an imported fabric: the fewest ISLs in a new trunk, where the policy allows fewer. */
  fewestNewIsls?: number;
  /** Redesigns, this one included, have added enough hosts that more are to be expected. */
  isGrowing?: true;
}

export interface Problem {
  policy: Policy;
  linkCost: number;
  /** In MB/s. It may be Infinity. */
  linkCapacity: number;
  /** The most that a cable within a site runs at. */
  linkSpeed?: Speed;
  /**
   * What may be bought. Under FSPF there are no hubs among them, and under fixed routing no
   * directors.
   */
  models: NodeModel[];
  /**
   * How many sites there are, which is 1 where the requirements name none. They are numbered as
   * `sitesOf` lists them.
   */
  sites: number;
  fibres: Fibre[];
  gateways: GatewayPorts[];
  terminals: Terminal[];
  demands: Demand[];
  /** How many sets of figures the demands have: their own, and one for each named period. */
  periods: number;
  /** In a fresh design, every list is empty. */
  installed: InstalledFabric;
}

export interface TopologyRoute {
  demand: number;
  /** Behind a gateway, the first terminal. The links then begin with an uplink's. */
  source?: number;
  /** Indexes of links, from host to device. Under FSPF, any one shortest path. */
  links: number[];
}

export interface Topology {
  /** The installed nodes come first, all of them and in their order. */
  nodes: NodeModel[];
  /** By node. The paper's model has no use for them. */
  placements?: Placement[];
  links: Link[];
  routes: TopologyRoute[];
}

export const ALGORITHMS = ["auto", "flowmerge", "quickbuilder", "exact", "core-edge"] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

export interface Solution {
  topology: Topology;
  /**
   * A bound that the algorithm proved on its way. It equals the cost just when the topology is
   * proven optimal.
   */
  lowerBound?: number;
}

export interface SearchOptions {
  /** A redesign makes one attempt, and is not tidied. It serves to ask whether a change fits. */
  isTrial?: boolean;
  /** Multiplies the counted work. */
  effort: number;
  /** No topology costs less, so a search for a fresh design stops on reaching it. */
  lowerBound: number;
  /**
   * For each demand, the ends of its routes, such that no terminal is overloaded on the fastest
   * node.
   */
  packing: Pair[][];
  /** Told the share of the work that is done. */
  onProgress?: (done: number) => void;
}

export const NOTHING_INSTALLED: InstalledFabric = { nodes: [], links: [], pairs: [], routes: [] };

export function spansTwoControllers(
  some: readonly number[],
  terminals: readonly Terminal[],
): boolean {
  return some.some((terminal) => terminals[terminal].controller !== terminals[some[0]].controller);
}

export function isFresh({ installed }: Problem): boolean {
  return installed.nodes.length === 0 && installed.links.length === 0;
}
