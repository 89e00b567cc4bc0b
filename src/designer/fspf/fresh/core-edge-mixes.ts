// The cheapest cores and edges for a site under `topology: core-edge`. How many ISLs an edge needs
// depends on who sits on it, so mixes are priced at several shares of the mean load, and trials
// find the lowest share that fits.
import { groupBy, sumBy, upTo } from "../../../model/collections";
import { TOLERANCE } from "../../../model/units";
import { leastBy } from "../../least-by";
import type { Instance } from "../instance";
import { type Size, priceWith } from "../sizes";
import type { Snapshot, Trunk } from "../snapshot";
import { CORE_EDGE, FRESH } from "../tuning";
import type { MixSource, Trial } from "./mix-families";
import { portLoads } from "./port-loads";
import {
  type SiteNeeds,
  type SitePlan,
  canTakeFibres,
  spreadOverCores,
  countFreePorts,
  fullMesh,
  needsMesh,
  seatInOrder,
} from "./site-plan";

/**
 * An edge, with so many hosts' and gateways' ports, and so many ISLs to each core. Its price
 * includes those ISLs.
 */
interface Edge {
  size: Size;
  hosts: number;
  width: number;
  price: number;
  /** One more host would take another licence or ISL, or would not fit. */
  isFull: boolean;
}

/** The cheapest edges for some number of ports: the last of them, and the totals of all. */
interface Edges {
  last?: Edge;
  count: number;
  width: number;
  price: number;
}

/** Cores of one model: `larger` of them are of the large size, and the rest of the small. */
interface CoreSizes {
  large: Size;
  small: Size;
  larger: number;
}

/** One way to share the hosts between cores and edges. */
interface Split {
  sizes: CoreSizes;
  mesh: number;
  largeEdges: number;
  /** The hosts on the other edges. */
  onEdges: number;
  price: number;
}

interface EdgeTable {
  /** By number of host ports. */
  cheapest: Edges[];
  /** The edge to buy where the cheapest would be more switches than a fabric may have. */
  large?: Edge;
}

interface Mix {
  cores: Size[];
  /** The ISLs between each two cores. */
  mesh: number;
  edges: Edge[];
  price: number;
  trials: number;
  /** The least that its trials have lacked, in ports. */
  shortfall?: number;
}

export class CoreEdgeMixes implements MixSource {
  private readonly hosts: number[];
  private readonly meanLoad: number;
  private readonly isMeshed: boolean;
  /** The ISLs to other sites: on all the cores, and on the one that has the most. */
  private readonly fibrePorts: number;
  private readonly mostFibrePorts: number;
  /** Each model's licence steps, smallest first. */
  private readonly models: Size[][];
  /** By place in the list of load shares. */
  private readonly mixes: Mix[][] = [];
  /** Several load shares may lead to the same mix. It is kept once, with one count of trials. */
  private readonly known = new Map<string, Mix>();
  private level = CORE_EDGE.loadShares.indexOf(1);

  constructor(
    private readonly instance: Instance,
    base: Snapshot,
    private readonly needs: SiteNeeds,
  ) {
    const columns = portLoads(instance, base);
    this.hosts = needs.initiators.flat();
    this.meanLoad =
      Math.max(...columns.map((loads) => sumBy(this.hosts, (host) => loads[host]))) /
      Math.max(1, this.hosts.length);
    this.isMeshed = needsMesh(instance, needs);
    this.fibrePorts = sumBy(needs.fibrePorts, Number);
    this.mostFibrePorts = Math.max(...needs.fibrePorts);
    this.models = [...groupBy(instance.onSale, ({ model }) => model).values()];
  }

  tryNext(
    base: Snapshot,
    needs: SiteNeeds,
    saves: (price: number) => boolean,
    trial: Trial,
  ): boolean {
    const { portPrice } = this.instance;
    const rank = ({ price, trials }: Mix): number => price + FRESH.handicap(trials) * portPrice;
    const isPromising = ({ price, trials, shortfall = 0 }: Mix): boolean =>
      saves(price) && CORE_EDGE.isWorthRetrying(trials, shortfall);
    for (let level = this.level; level >= 0; level--) {
      const mixes = (this.mixes[level] ??= this.mixesAt(CORE_EDGE.loadShares[level]));
      const mix = leastBy(mixes.filter(isPromising), (each) => [rank(each)]);
      if (!mix) continue;
      const { shortfall } = trial(this.drawPlan(mix, base, needs), mix.trials++ === 0);
      mix.shortfall = Math.min(shortfall, mix.shortfall ?? Infinity);
      this.level = shortfall > 0 ? Math.min(level + 1, CORE_EDGE.loadShares.length - 1) : level;
      return true;
    }
    return false;
  }

  private drawPlan({ cores, mesh, edges }: Mix, base: Snapshot, needs: SiteNeeds): SitePlan {
    const sizes = [...cores, ...edges.map(({ size }) => size)].map((size, at) =>
      this.instance.place(size, { site: needs.site, isCore: at < cores.length }),
    );
    const trunks = [
      ...(mesh > 0 ? fullMesh(cores.length, mesh) : []),
      ...edges.flatMap(({ width }, edge) =>
        cores.map((_, core): Trunk => [core, cores.length + edge, width]),
      ),
    ];
    const seats = spreadOverCores(this.instance, base, needs.devices, cores.length);
    const free = countFreePorts(sizes, trunks, needs).slice(0, cores.length);
    for (const at of seats.values()) free[at]--;
    const room = [...cores.map(() => 0), ...edges.map(({ hosts }) => hosts)];
    for (let left = this.hosts.length - sumBy(room, Number); left > 0; left--) {
      const core = free.indexOf(Math.max(...free));
      free[core]--;
      room[core]++;
    }
    seatInOrder(this.instance, sizes, needs.initiators, room, seats);
    return { sizes, trunks, seats };
  }

  private mixesAt(share: number): Mix[] {
    const { instance, needs } = this;
    const mixes: Mix[] = [];
    const options = new Map<string, Map<number, Edge[]>>();
    const tables = new Map<string, EdgeTable>();
    const tableFor = (cores: number, speed: number, toll: number): EdgeTable =>
      remembered(tables, `${cores} ${speed} ${toll}`, () => {
        const byHosts = remembered(options, `${cores} ${speed}`, () =>
          groupBy(
            this.models.flatMap((steps) => this.listEdges(steps, cores, speed, share)),
            ({ hosts }) => hosts,
          ),
        );
        const fewestHosts = this.hosts.length / (instance.maxSwitches - cores);
        const large = leastBy(
          [...byHosts.values()].flat().filter(({ hosts }) => hosts >= fewestHosts),
          ({ price, width, hosts }) => [(price + cores * toll * width) / hosts],
        );
        return { cheapest: this.edgeTable(byHosts, cores * toll), large };
      });
    for (const steps of this.models) {
      const full = steps[steps.length - 1];
      const takes = (port: number): boolean => instance.portChoice(full.model, port) !== "none";
      if (!needs.devices.every(takes) || !canTakeFibres(full, needs)) continue;
      const tolls = CORE_EDGE.tolls(full.model.portCost, priceWith(full, full.ports) / full.ports);
      let most = instance.cores + CORE_EDGE.mostCores;
      for (let cores = instance.cores; cores <= most; cores++) {
        if (cores * full.ports < needs.devices.length) continue;
        const found = tolls.flatMap((toll) =>
          this.cheapestWith(steps, cores, tableFor(cores, full.speed, toll), share),
        );
        if (found.length > 0) most = Math.min(most, cores + CORE_EDGE.furtherCores);
        mixes.push(...found);
      }
    }
    return [...new Set(mixes)];
  }

  /**
   * The cheapest edges for each number of host ports, as an unbounded knapsack. `toll` is the price
   * that is put on each port that their ISLs take on a core.
   *
   * Between two steps in licences or ISLs an edge's price is linear, so all but one of the edges
   * can be full. A full edge is used again only if no other edges hold as many for less.
   */
  private edgeTable(options: Map<number, Edge[]>, toll: number): Edges[] {
    const table: Edges[] = [{ count: 0, width: 0, price: 0 }];
    const weights = new Float64Array(this.hosts.length + 1).fill(Infinity, 1);
    const repeated: Edge[] = [];
    for (let hosts = 1; hosts <= this.hosts.length; hosts++) {
      let last: Edge | undefined;
      for (const edges of [repeated, options.get(hosts) ?? []])
        for (const edge of edges) {
          const weight = weights[hosts - edge.hosts] + edge.price + toll * edge.width;
          if (weight >= weights[hosts]) continue;
          weights[hosts] = weight;
          last = edge;
        }
      if (last?.hosts === hosts && last.isFull) repeated.push(last);
      const { count, width, price } = table[last ? hosts - last.hosts : 0];
      table.push({
        last,
        count: count + 1,
        width: width + (last?.width ?? 0),
        price: price + (last?.price ?? Infinity),
      });
    }
    this.instance.work += this.hosts.length * (1 + (repeated.length >> 3));
    return table;
  }

  private listEdges(steps: Size[], cores: number, coreSpeed: number, share: number): Edge[] {
    const { terminals, policy, linkCost } = this.instance.problem;
    const hostSpeed = (host: number): number => Math.min(terminals[host].capacity, steps[0].speed);
    const forRatio = policy.maxOversubscription
      ? (Math.min(share, 1) * (sumBy(this.hosts, hostSpeed) / this.hosts.length)) /
        policy.maxOversubscription
      : 0;
    const perHost =
      Math.max(share * this.meanLoad, forRatio) / (cores * Math.min(coreSpeed, steps[0].speed));
    const edges: Edge[] = [];
    for (let hosts = 1; hosts <= this.hosts.length && policy.maxHops !== 0; hosts++) {
      const width = this.widthFor(hosts * perHost);
      const size = steps.find(({ ports }) => ports >= hosts + cores * width);
      if (!size) break;
      const used = hosts + cores * width;
      const price = priceWith(size, used) + cores * width * linkCost;
      const isFull = used === size.ports || this.widthFor((hosts + 1) * perHost) > width;
      edges.push({ size, hosts, width, price, isFull });
    }
    return edges;
  }

  /**
   * Up to two mixes with these cores: the cheapest over every number of hosts on the cores
   * themselves, and the one with no host there, whose cores need no ISLs between them.
   */
  private cheapestWith(steps: Size[], cores: number, table: EdgeTable, share: number): Mix[] {
    const { instance, hosts } = this;
    const meshFor = (onCores: number): number =>
      cores === 1
        ? 0
        : this.widthFor((2 * onCores * share * this.meanLoad) / (cores * cores * steps[0].speed));
    const mostOnCores = Math.min(hosts.length, cores * steps[steps.length - 1].ports);
    let meshed: Split | undefined;
    for (let onCores = 0; onCores <= mostOnCores; onCores++) {
      const split = this.split(steps, cores, table, onCores, meshFor(onCores));
      if (split && split.price < (meshed?.price ?? Infinity)) meshed = split;
    }
    const holdsTogether =
      !this.isMeshed && table.cheapest[hosts.length].count >= Math.min(2, instance.cores);
    const best = [meshed, holdsTogether ? this.split(steps, cores, table, 0, 0) : undefined];
    return best
      .filter((split) => split !== undefined)
      .map(({ largeEdges, onEdges, mesh, price, sizes: { large, small, larger } }) =>
        remembered(
          this.known,
          `${price} ${cores} ${mesh} ${table.cheapest[onEdges].count}`,
          () => ({
            cores: upTo(cores).map((rank) => (rank < larger ? large : small)),
            mesh,
            edges: readEdges(table, largeEdges, onEdges),
            price,
            trials: 0,
          }),
        ),
      );
  }

  /** Prices a mix with so many hosts on the cores, and the rest on the cheapest edges. */
  private split(
    steps: Size[],
    cores: number,
    { cheapest, large: largeEdge }: EdgeTable,
    onCores: number,
    mesh: number,
  ): Split | undefined {
    const { instance, needs } = this;
    let onEdges = this.hosts.length - onCores;
    let largeEdges = 0;
    while (cores + largeEdges + cheapest[onEdges].count > instance.maxSwitches) {
      if (!largeEdge || largeEdge.hosts > onEdges) return undefined;
      largeEdges++;
      onEdges -= largeEdge.hosts;
    }
    const edgePrice = cheapest[onEdges].price + largeEdges * (largeEdge?.price ?? 0);
    if (edgePrice === Infinity) return undefined;
    const width = cheapest[onEdges].width + largeEdges * (largeEdge?.width ?? 0);
    const eachCore = width + mesh * (cores - 1);
    const ports = cores * eachCore + onCores + needs.devices.length + this.fibrePorts;
    const fewest = eachCore + Math.ceil(needs.devices.length / cores) + this.mostFibrePorts;
    const sizes = sizeCores(steps, cores, ports, fewest);
    if (!sizes) return undefined;
    const { large, small, larger } = sizes;
    const unused = larger * large.ports + (cores - larger) * small.ports - ports;
    const corePrice =
      larger * priceWith(large, large.ports) +
      (cores - larger) * priceWith(small, small.ports) -
      unused * large.model.portCost;
    const meshPrice = ((cores * (cores - 1)) / 2) * mesh * instance.problem.linkCost;
    const price = needs.cablingPrice + edgePrice + corePrice + meshPrice;
    return { sizes, mesh, largeEdges, onEdges, price };
  }

  private widthFor(cablesOfTraffic: number): number {
    return Math.max(this.instance.minIsls, Math.ceil(cablesOfTraffic - TOLERANCE));
  }
}

/**
 * Cores of one model with the fewest licences for so many ports in all, and no fewer than `fewest`
 * each.
 */
function sizeCores(
  steps: Size[],
  count: number,
  ports: number,
  fewest: number,
): CoreSizes | undefined {
  const step = steps.findIndex((size) => size.ports >= Math.max(fewest, ports / count));
  if (step < 0) return undefined;
  const large = steps[step];
  if (step === 0 || steps[step - 1].ports < fewest) return { large, small: large, larger: count };
  const small = steps[step - 1];
  const larger = Math.ceil((ports - count * small.ports) / (large.ports - small.ports));
  return { large, small, larger };
}

/** So many large edges, and the cheapest for so many more host ports, largest first. */
function readEdges({ cheapest, large }: EdgeTable, largeEdges: number, hosts: number): Edge[] {
  const edges = large ? upTo(largeEdges).map(() => large) : [];
  for (let left = hosts, edge = cheapest[left].last; edge; edge = cheapest[left].last) {
    edges.push(edge);
    left -= edge.hosts;
  }
  return edges.sort((a, b) => b.hosts - a.hosts);
}

function remembered<Value>(known: Map<string, Value>, key: string, make: () => Value): Value {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}
