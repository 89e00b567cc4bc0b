// One site as a careful person draws it from a vendor's guide: storage dealt over the cores or on
// edges of its own, and hosts filling one edge after another, in name order. Each edge gets the
// ISLs that its own traffic needs.
import { sumBy, upTo } from "../../../model/collections";
import { TOLERANCE } from "../../../model/units";
import { choosePorts, countOrdinaryPorts } from "../../hardware";
import type { Instance } from "../instance";
import { type Size, fullSize, priceWith } from "../sizes";
import type { Snapshot, Trunk } from "../snapshot";
import { CUSTOMARY } from "../tuning";
import { type PortLoads, portLoads } from "./port-loads";
import {
  type SiteNeeds,
  type SitePlan,
  canTakeFibres,
  spreadOverCores,
  fullMesh,
  needsMesh,
} from "./site-plan";

/**
 * The margin of safety: the share of an ISL that is counted on, and the ports kept free on each
 * core.
 */
interface Margin {
  fill: number;
  reserve: number;
}

interface Tiers {
  core: Size;
  cores: number;
  hostEdge: Size;
  /** Without it, storage is on the cores. */
  storageEdge?: Size;
}

/** An edge that is as full as its ISLs allow. */
interface Edge {
  size: Size;
  /** How many groups of its queue it takes, and their terminals. */
  groups: number;
  terminals: number[];
  /** Its ISLs to each core. */
  widths: number[];
  /** Whether it is fast enough, and can run slowly enough, for all of its terminals. */
  suitsTerminals: boolean;
}

/** A plan before its terminals are seated, which is enough to price it. */
interface Drawing {
  tiers: Tiers;
  edges: Edge[];
  hostsOnCore: number[];
  isMeshed: boolean;
  /** By core: the ports that are left. */
  free: number[];
}

/** The cheapest choices of models and number of cores that have the ports, cheapest first. */
export function customaryPlans(
  instance: Instance,
  base: Snapshot,
  needs: SiteNeeds,
  margin: Margin,
): SitePlan[] {
  const { problem, onSale, isCoreEdge } = instance;
  const sizes = problem.models
    .map((model) => fullSize(onSale, model))
    .filter((size) => size !== undefined);
  const drawer = new Drawer(instance, base, needs, margin);
  const drawn: { drawing: Drawing; cost: number }[] = [];
  const allowsStorageEdges = !isCoreEdge && problem.sites === 1;
  for (const core of sizes.filter((size) => canTakeFibres(size, needs)))
    for (const hostEdge of sizes) {
      const storageEdges = allowsStorageEdges ? [undefined, hostEdge, core] : [undefined];
      for (const storageEdge of new Set(storageEdges)) {
        let most = instance.cores + CUSTOMARY.mostCores;
        for (let cores = instance.cores; cores <= most; cores++) {
          const drawing = drawer.draw({ core, cores, hostEdge, storageEdge });
          if (!drawing) continue;
          // One core more than the fewest that work may pay. Any further one only adds ISLs.
          most = Math.min(most, cores + 1);
          drawn.push({ drawing, cost: drawer.price(drawing) });
        }
      }
    }
  drawn.sort((a, b) => a.cost - b.cost);
  return drawn.slice(0, CUSTOMARY.mostPlans).map(({ drawing }) => drawer.toPlan(drawing));
}

class Drawer {
  private readonly loads: PortLoads;
  private readonly toCores = new Map<string, PortLoads>();
  private readonly isMeshed: boolean;
  private readonly storage: number[][];
  private readonly hostPorts: number;
  /** By number of cores. */
  private readonly dealt: Map<number, number>[] = [];
  /** An edge fills in the same way under every core of one speed, so each is filled only once. */
  private readonly filled = new Map<string, Edge[]>();

  constructor(
    private readonly instance: Instance,
    private readonly base: Snapshot,
    private readonly needs: SiteNeeds,
    private readonly margin: Margin,
  ) {
    this.loads = portLoads(instance, base);
    this.isMeshed = needsMesh(instance, needs);
    this.storage = needs.devices.map((port) => [port]);
    this.hostPorts = needs.initiators.flat().length;
  }

  draw(tiers: Tiers): Drawing | undefined {
    const { instance, needs, isMeshed } = this;
    const { core, cores, hostEdge, storageEdge } = tiers;
    if (!this.hasPortsFor(tiers)) return undefined;
    const free = upTo(cores).map((at) => core.ports - (needs.fibrePorts[at] ?? 0));
    const drawing: Drawing = { tiers, edges: [], hostsOnCore: [], isMeshed: false, free };
    if (isMeshed) this.addMesh(drawing);
    if (!storageEdge) for (const at of this.storageOn(cores).values()) free[at]--;
    else if (!this.addEdges(drawing, storageEdge, this.storage)) return undefined;
    if (!this.addEdges(drawing, hostEdge, needs.initiators)) return undefined;
    // With too few edges to join the cores safely, the cores need ISLs of their own.
    if (!isMeshed && drawing.edges.length < Math.min(2, instance.cores)) this.addMesh(drawing);
    const hops = storageEdge ? 2 : Math.min(1, cores + drawing.edges.length - 1);
    const fits =
      hops <= (instance.problem.policy.maxHops ?? Infinity) &&
      this.hasRoom(drawing) &&
      this.suits(core, [...(storageEdge ? [] : needs.devices), ...drawing.hostsOnCore]);
    return fits ? drawing : undefined;
  }

  /** Of the switches and ISLs. The other cables are the same in every plan. */
  price({ tiers: { core, cores }, edges, isMeshed, free }: Drawing): number {
    const { minIsls, problem } = this.instance;
    const meshIsls = isMeshed ? (minIsls * cores * (cores - 1)) / 2 : 0;
    const edgePrice = ({ size, terminals, widths }: Edge): number => {
      const isls = sumBy(widths, Number);
      return priceWith(size, terminals.length + isls) + isls * problem.linkCost;
    };
    return (
      sumBy(free, (ports) => priceWith(core, core.ports - ports)) +
      sumBy(edges, edgePrice) +
      meshIsls * problem.linkCost
    );
  }

  toPlan({ tiers: { core, cores, storageEdge }, edges, hostsOnCore, isMeshed }: Drawing): SitePlan {
    const { instance, needs } = this;
    const sizes = [...upTo(cores).map(() => core), ...edges.map(({ size }) => size)];
    const trunks = isMeshed ? fullMesh(cores, instance.minIsls) : [];
    const seats = new Map(storageEdge ? [] : this.storageOn(cores));
    for (const [rank, { terminals, widths }] of edges.entries()) {
      for (const terminal of terminals) seats.set(terminal, cores + rank);
      trunks.push(...widths.map((cables, at): Trunk => [at, cores + rank, cables]));
    }
    for (const terminal of hostsOnCore) seats.set(terminal, 0);
    return {
      sizes: sizes.map((size, at) =>
        instance.place(size, { site: needs.site, isCore: at < cores }),
      ),
      trunks,
      seats,
    };
  }

  /** A quick count rules out most tiers of a large site: every edge takes ports on every core. */
  private hasPortsFor({ core, cores, hostEdge }: Tiers): boolean {
    const { minIsls, maxSwitches } = this.instance;
    const mostEdges = Math.min(Math.floor(core.ports / minIsls), maxSwitches - cores);
    const onEachEdge = Math.max(0, hostEdge.ports - cores * minIsls);
    return this.needs.initiators.length <= core.ports + mostEdges * onEachEdge;
  }

  private hasRoom({ tiers, edges, free, hostsOnCore }: Drawing): boolean {
    return (
      tiers.cores + edges.length <= this.instance.maxSwitches &&
      Math.min(...free) >= (hostsOnCore.length > 0 ? 0 : this.margin.reserve)
    );
  }

  private addMesh(drawing: Drawing): void {
    const { tiers, free } = drawing;
    drawing.isMeshed = true;
    for (const at of free.keys()) free[at] -= (tiers.cores - 1) * this.instance.minIsls;
  }

  /** Returns whether the whole queue has found seats. */
  private addEdges(drawing: Drawing, size: Size, queue: number[][]): boolean {
    const { tiers, free } = drawing;
    const speed = Math.min(size.speed, tiers.core.speed);
    const tier = queue === this.storage ? "storage" : tiers.storageEdge ? "beside" : "hosts";
    const key = `${tier} ${size.model.model} ${tiers.cores} ${speed}`;
    const edges = this.filled.get(key) ?? [];
    this.filled.set(key, edges);
    let left = queue === this.storage ? queue.length : this.hostPorts;
    for (let first = 0, rank = 0; first < queue.length; rank++) {
      // Nobody buys an edge for hosts that fit on the only core.
      const fitsOnCore =
        tiers.cores === 1 && !tiers.storageEdge && left <= free[0] - this.margin.reserve;
      if (fitsOnCore && this.canTakeAll(tiers.core, queue.slice(first).flat())) {
        drawing.hostsOnCore = queue.slice(first).flat();
        free[0] -= left;
        return true;
      }
      const edge = (edges[rank] ??= this.fillEdge(tiers, size, queue, first));
      drawing.edges.push(edge);
      first += edge.groups;
      left -= edge.terminals.length;
      edge.widths.forEach((cables, core) => (free[core] -= cables));
      const isUsable = edge.groups > 0 && edge.suitsTerminals && this.canJoin(size, tiers.core);
      if (!isUsable || !this.hasRoom(drawing)) return false;
    }
    return true;
  }

  /** Whether each of the two can run as slowly as the other. */
  private canJoin({ model: a }: Size, { model: b }: Size): boolean {
    return (
      !this.instance.hasHardwareLimits ||
      (choosePorts(a, b.speed) !== "none" && choosePorts(b, a.speed) !== "none")
    );
  }

  private suits({ model, speed }: Size, ports: number[]): boolean {
    return ports.every(
      (port) =>
        this.instance.portChoice(model, port) !== "none" &&
        this.loads.every((loads) => loads[port] <= speed + TOLERANCE),
    );
  }

  private canTakeAll({ model }: Size, ports: number[]): boolean {
    const choices = ports.map((port) => this.instance.portChoice(model, port));
    const slow = choices.filter((choice) => choice === "ordinary");
    return !choices.includes("none") && slow.length <= countOrdinaryPorts(model);
  }

  /** Takes groups from `queue[first]` on, for as long as they and their ISLs fit. */
  private fillEdge(tiers: Tiers, size: Size, queue: number[][], first: number): Edge {
    const { instance } = this;
    const { problem, minIsls, isCoreEdge } = instance;
    const { cores } = tiers;
    const speed = Math.min(size.speed, tiers.core.speed);
    const toCores = this.loadsTowards(tiers);
    const totals = toCores.map(() => new Float64Array(cores));
    const ordinaryPorts = countOrdinaryPorts(size.model);
    let slowPorts = 0;
    let groups = 0;
    let ports = 0;
    let hostSpeeds = 0;
    let widths = upTo(cores).map(() => 0);
    let needed = [...widths];
    for (; first + groups < queue.length; groups++) {
      for (const terminal of queue[first + groups]) {
        ports++;
        hostSpeeds += Math.min(problem.terminals[terminal].capacity, size.speed);
        if (instance.portChoice(size.model, terminal) === "ordinary") slowPorts++;
        for (let column = 0; column < totals.length; column++)
          for (let core = 0; core < cores; core++)
            totals[column][core] += toCores[column][terminal * cores + core];
      }
      const forRatio = hostSpeeds / (problem.policy.maxOversubscription ?? Infinity) / cores;
      for (let core = 0; core < cores; core++) {
        let load = forRatio;
        for (const loads of totals) load = Math.max(load, loads[core] / this.margin.fill);
        needed[core] = Math.max(minIsls, Math.ceil((load - TOLERANCE / 4) / speed));
      }
      if (isCoreEdge) needed.fill(Math.max(...needed));
      const isls = needed.reduce((sum, cables) => sum + cables);
      const isFull = ports + isls > size.ports || slowPorts > ordinaryPorts;
      const { bandwidth } = size.model;
      if (isFull || (bandwidth && totals.some((loads) => sumBy(loads, Number) > bandwidth))) break;
      [widths, needed] = [needed, widths];
    }
    const terminals = queue.slice(first, first + groups).flat();
    return { size, groups, terminals, widths, suitsTerminals: this.suits(size, terminals) };
  }

  private storageOn(cores: number): Map<number, number> {
    return (this.dealt[cores] ??= spreadOverCores(
      this.instance,
      this.base,
      this.needs.devices,
      cores,
    ));
  }

  /** FSPF shares traffic that ends on none of the cores among all those that lead on. */
  private loadsTowards({ cores, storageEdge }: Tiers): PortLoads {
    const key = `${cores} ${Boolean(storageEdge)}`;
    const all = upTo(cores);
    const gates = upTo(this.instance.cores);
    const coresFor = (target: number): number[] => {
      const core = this.storageOn(cores).get(target);
      return storageEdge ? all : core === undefined ? gates : [core];
    };
    const loads = this.toCores.get(key) ?? portLoads(this.instance, this.base, cores, coresFor);
    this.toCores.set(key, loads);
    return loads;
  }
}
