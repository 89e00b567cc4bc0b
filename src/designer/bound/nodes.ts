// The least that the nodes can cost, from the ports and the traffic that they must take between them.
import type { NodeModel } from "../../model/catalog";
import { MAX_DOMAIN_ID } from "../../model/requirements";
import type { Problem } from "../problem";
import { type MixCost, mixCostOf } from "./mixes";
import type { Needs } from "./needs";
import { type Ratings, partsFor, ratingsOf } from "./ratings";

/** Into how many ranges the switches' share of the ports is cut, where hubs take the rest. */
const SHARES = 256;

/** Each cost includes half a cable for every port in use, and is Infinity if no such design exists. */
export class NodeCosts {
  readonly hubs: Ratings;
  private readonly switches: Ratings;
  private readonly switchMix: MixCost;
  private readonly hubMix: MixCost;

  constructor(
    private readonly problem: Problem,
    private readonly needs: Needs,
  ) {
    const ofKind = (wanted: string): NodeModel[] => problem.models.filter(({ kind }) => kind === wanted);
    const mostPorts = 2 * needs.attached + 64;
    [this.switches, this.hubs] = [ratingsOf(ofKind("switch"), problem), ratingsOf(ofKind("hub"), problem)];
    this.switchMix = mixCostOf(ofKind("switch"), problem, mostPorts);
    this.hubMix = mixCostOf(ofKind("hub"), problem, mostPorts);
  }

  /** Among designs with at least one switch. */
  withSwitches(): number {
    const { attached, traffic, mostIslands } = this.needs;
    const { maxSwitches = Infinity, routing } = this.problem.policy;
    const allowed = mostIslands * Math.min(maxSwitches, routing === "fspf" ? MAX_DOMAIN_ID : Infinity);
    // Past this many, some switch holds nothing but its own trunk, and the count is cheaper without it.
    const useful = Math.max(1, attached, 2 * partsFor(traffic, this.switches.portCapacity));
    let least = Infinity;
    for (let count = 1; count <= Math.min(allowed, useful) && count * this.switches.baseCost < least; count++)
      least = Math.min(least, this.switchesAlone(count), this.switchesAndHubs(count));
    return least;
  }

  withoutSwitches(): number {
    const { attached, traffic } = this.needs;
    if (attached === 0 && partsFor(traffic, 1) === 0) return 0;
    const fewest = Math.max(1, partsFor(traffic, this.hubs.portCapacity));
    // With no switch, each island is one loop.
    return fewest > this.needs.mostIslands ? Infinity : this.cheapestHubs(fewest, attached, this.needs.mostIslands);
  }

  /** One loop that holds so many terminals. */
  loop(terminals: number): number {
    return this.cheapestHubs(1, terminals, 1);
  }

  private cheapestHubs(fewest: number, terminals: number, islands: number): number {
    let least = Infinity;
    for (let count = fewest; count <= Math.max(fewest, terminals) && count * this.hubs.baseCost < least; count++)
      least = Math.min(least, this.hubMix(count, terminals + 2 * Math.max(0, count - islands)));
    return least;
  }

  private switchesAlone(count: number): number {
    const { attached, traffic, mostIslands } = this.needs;
    if (count < partsFor(traffic, this.switches.bandwidth)) return Infinity;
    const isls = this.problem.policy.minIsls * Math.max(0, count - mostIslands);
    return this.switchMix(count, Math.max(attached, partsFor(2 * traffic, this.switches.portCapacity)) + 2 * isls);
  }

  private switchesAndHubs(count: number): number {
    if (this.hubs.ports === 0) return Infinity;
    const most = count * this.switches.ports;
    const step = Math.ceil((most + 1) / SHARES);
    let least = Infinity;
    for (let ports = 0; ports <= most; ports += step) {
      const hubs = this.hubsBeside(count, Math.min(most, ports + step - 1));
      if (hubs + count * this.switches.baseCost + ports * this.switches.portCost < least)
        least = Math.min(least, hubs + this.switchMix(count, ports));
    }
    return least;
  }

  /** The hubs that take what so many switches, with at most so many ports in use, leave. */
  private hubsBeside(switchCount: number, switchPorts: number): number {
    const { switches, hubs } = this;
    const { attached, traffic, mostIslands } = this.needs;
    const switched = Math.min(switchCount * switches.bandwidth, (switchPorts * switches.portCapacity) / 2);
    const left = attached - switchPorts;
    const joins = switchCount - mostIslands;
    const count = Math.max(
      1,
      partsFor(traffic - switched, hubs.portCapacity),
      Math.ceil(left / hubs.ports),
      hubs.ports > 2 ? Math.ceil((left + 2 * joins) / (hubs.ports - 2)) : 0,
    );
    return count * hubs.baseCost + Math.max(0, left + 2 * Math.max(0, joins + count)) * hubs.portCost;
  }
}
