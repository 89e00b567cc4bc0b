// What an algorithm is given and what it returns: one fabric, in integers, with no names or port numbers.
import type { NodeModel } from "../model/catalog";
import type { Policy } from "../model/requirements";

/** A host's or device's port. Those of one endpoint are adjacent, hosts come first, and endpoints are in name order. */
export interface Terminal {
  /** Numbers the hosts and then the devices. */
  endpoint: number;
  isHost: boolean;
  /** In MB/s, within the link's limit. It may be Infinity. The node at the other end can lower it. */
  capacity: number;
  /** Counts from 0 within the endpoint. */
  controller: number;
  /** Paid if the terminal is cabled. */
  cost: number;
}

/**
 * A flow's leg in this fabric. It needs `paths` routes, each from one of `sources` to one of `targets`, and no two
 * between the same terminals. Two or more routes must reach two controllers if `targets` has two.
 */
export interface Demand {
  paths: number;
  /** The MB/s on each route. It may be 0. */
  load: number;
  sources: number[];
  targets: number[];
}

/** A cable between two vertices. Terminal `t` is vertex `t`, and node `n` is vertex `terminals.length + n`. */
export type Link = readonly [number, number];

/** A route's first and last terminals. */
export type Pair = readonly [source: number, target: number];

export interface InstalledNode {
  model: NodeModel;
  /** Licence packs already paid for. */
  packs: number;
  /** The most cables that it may hold, after spare and avoided ports. */
  portLimit: number;
}

/** What is in place. Its nodes stay, and cost nothing again. Each link or pair that is lost is one disruption. */
export interface Installed {
  nodes: InstalledNode[];
  /** They may break the policy or overfill a node, but join no terminal twice, and no host to a host. */
  links: Link[];
  /** Zoned pairs whose flow remains. A pair is kept if any route that crosses a switch joins it. */
  pairs: Pair[];
  /** Those of the previous routes that are still whole, as a hint. They may be overloaded, too few or too many. */
  routes: TopologyRoute[];
}

export interface Problem {
  policy: Policy;
  linkCost: number;
  /** In MB/s. It may be Infinity. */
  linkCapacity: number;
  /** What may be bought. Under FSPF there are no hubs among them. */
  models: NodeModel[];
  terminals: Terminal[];
  demands: Demand[];
  /** In a fresh design, every list is empty. */
  installed: Installed;
}

export interface TopologyRoute {
  demand: number;
  /** Indexes of links, from host to device. Under FSPF, any one shortest path. */
  links: number[];
}

export interface Topology {
  /** The installed nodes come first, all of them and in their order. */
  nodes: NodeModel[];
  links: Link[];
  routes: TopologyRoute[];
}

export interface SearchOptions {
  /** Multiplies the counted work. */
  effort: number;
  /** No topology costs less, so a search for a fresh design stops on reaching it. */
  lowerBound: number;
  /** For each demand, the ends of its routes, such that no terminal is overloaded on the fastest node. */
  packing: Pair[][];
  /** Told the share of the work that is done. */
  onProgress?: (done: number) => void;
}

export const NOTHING_INSTALLED: Installed = { nodes: [], links: [], pairs: [], routes: [] };

export function isFresh({ installed }: Problem): boolean {
  return installed.nodes.length === 0 && installed.links.length === 0;
}
