// Which switch is a site's central one, and what each model would cost over the expected growth.
import type { NodeModel } from "../../../model/catalog";
import { sumBy } from "../../../model/collections";
import { leastBy } from "../../least-by";
import type { Problem } from "../../problem";
import type { InstalledUse } from "../installed-use";
import { type Size, priceWith } from "../sizes";
import { CENTRAL, EXPECTED, LATER_MOVES } from "./tuning";
import type { Expectation } from "./expectation";

/** What an `Instance` knows of the parts on sale, and of the policy. */
export interface Terms {
  problem: Problem;
  installedUse: InstalledUse[];
  onSale: Size[];
  portPrice: number;
  laterMovePrice: number;
  slowestSpeed: number;
  fastestSpeed: number;
  minIsls: number;
  cores: number;
  isCoreEdge: boolean;
}

export interface Purchases {
  /** The installed switch that later ones will be cabled to, if any has the room. */
  central: number | undefined;
  /** The ports that the growth will take on it, for ISLs and for storage that is moved to it. */
  centralPorts: number;
  /** The ports of the switches that the growth will need. */
  portsToBuy: number;
  /** What the growth will cost, beyond the least, if the next switch is of this model. */
  laterCosts: Map<NodeModel, number>;
}

/** A switch that is filled with hosts. */
interface Edge {
  hosts: number;
  isls: number;
  costPerHost: number;
}

export function planPurchases(terms: Terms, site: number, growth: Expectation): Purchases {
  const { onSale, slowestSpeed } = terms;
  const installed = terms.installedUse.filter(({ node }) => node.site === site);
  const free = sumBy(installed, (use) => Math.max(0, use.free));
  const portsToBuy = Math.max(EXPECTED.portsPerSwitch, growth.hostPorts - free);
  const joiningCost = LATER_MOVES.perJoining * movesToJoin(terms, installed) * terms.laterMovePrice;
  const edges = onSale.map((size) => fillWithHosts(terms, size, growth, joiningCost));
  const cheapest = leastBy(edges, ({ costPerHost }) => [costPerHost]);
  if (!cheapest || cheapest.hosts === 0)
    return { central: undefined, centralPorts: 0, portsToBuy, laterCosts: new Map() };

  const portsPerHost =
    cheapest.isls / cheapest.hosts + (CENTRAL.storageShare * growth.hostLoad) / slowestSpeed;
  const centralPorts = Math.ceil(growth.hostPorts * portsPerHost);
  const central = chooseCentral(terms, installed, centralPorts);
  const costs = onSale.map((size, index) => {
    const { hosts, cost } =
      central === undefined
        ? costAsCentral(terms, size, growth, centralPorts)
        : costAsEdge(terms, size, growth, edges[index]);
    // Today's price pays for the first ports, and the hosts that it holds need no other switch.
    return cost - priceWith(size, CENTRAL.firstPorts) - hosts * cheapest.costPerHost;
  });
  const least = Math.min(...costs);
  const laterCosts = new Map(
    onSale.map(({ model }, index) => [model, EXPECTED.certainty * (costs[index] - least)]),
  );
  return { central, centralPorts, portsToBuy, laterCosts };
}

/** Under `core-edge`, a new edge takes ports on every core, and a new core on every edge. */
function movesToJoin({ isCoreEdge, minIsls }: Terms, installed: InstalledUse[]): number {
  if (!isCoreEdge) return 0;
  const edges = installed.filter(({ node }) => !node.isCore);
  const fullCores = installed.filter(({ node, free }) => node.isCore && free < 2 * minIsls);
  return minIsls * Math.min(edges.length, fullCores.length);
}

/** `joiningCost` is the price of the cables that must move to join a new switch to the fabric. */
function fillWithHosts(terms: Terms, size: Size, growth: Expectation, joiningCost: number): Edge {
  let hosts = size.ports;
  while (hosts > 0 && hosts + islsFor(terms, size, growth, hosts) > size.ports) hosts--;
  const costPerHost = (priceFor(terms, size, growth, hosts) + joiningCost) / hosts;
  return { hosts, isls: islsFor(terms, size, growth, hosts), costPerHost };
}

function islsFor(terms: Terms, size: Size, growth: Expectation, hosts: number): number {
  const fewest = terms.minIsls * terms.cores;
  return Math.max(fewest, Math.ceil((hosts * growth.hostUplink) / size.speed));
}

/** With its ISLs, and their ports at the far end. */
function priceFor(terms: Terms, size: Size, growth: Expectation, hosts: number): number {
  const isls = islsFor(terms, size, growth, hosts);
  return priceWith(size, hosts + isls) + isls * terms.portPrice;
}

/** Of those with room to speak of, the one with the most ISLs and storage. */
function chooseCentral(
  { isCoreEdge, minIsls }: Terms,
  installed: InstalledUse[],
  centralPorts: number,
): number | undefined {
  const leastFree = Math.max(2 * minIsls, CENTRAL.leastFreeShare * centralPorts);
  const candidates = installed.filter(
    ({ node, free }) =>
      (node.isCore || !isCoreEdge) && free >= leastFree && node.portLimit >= centralPorts,
  );
  return leastBy(candidates, ({ cables, hosts }) => [hosts - cables])?.at;
}

/** Only part of the growth is counted on, so that a large edge is not left half empty. */
function costAsEdge(
  terms: Terms,
  size: Size,
  growth: Expectation,
  full: Edge,
): { hosts: number; cost: number } {
  const hosts = Math.min(full.hosts, Math.ceil(CENTRAL.edgeShare * growth.hostPorts));
  return { hosts, cost: priceFor(terms, size, growth, hosts) };
}

/** Each port that it lacks for the task may be a cable to move. */
function costAsCentral(
  terms: Terms,
  size: Size,
  growth: Expectation,
  centralPorts: number,
): { hosts: number; cost: number } {
  const kept = Math.min(centralPorts, size.ports);
  const hosts = Math.min(Math.ceil(growth.hostPorts), size.ports - kept);
  const lacking = centralPorts - kept + Math.max(0, CENTRAL.firstPorts - hosts);
  const price = priceWith(size, hosts + kept) - kept * terms.portPrice;
  return { hosts, cost: price + lacking * LATER_MOVES.perLackingPort * terms.laterMovePrice };
}
