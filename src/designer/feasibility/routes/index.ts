// Under FSPF, chooses how many routes each leg has and which ports they join.
//
// Zoned pairs that are installed are kept first. The other routes are added greedily, heaviest
// first, each on the emptiest ports. If a port is then overloaded, or has too many initiators, the
// steps of `relief` are tried from the gentlest to the harshest: move a route that is not zoned
// yet, pack the port's flows exactly, add routes, and only then give up a zoned pair.
import { groupBy, isSameList, sumBy } from "../../../model/collections";
import type { PortRef } from "../../../model/design";
import type { Flow, Leg, Requirements } from "../../../model/requirements";
import { measureOverflow, peakLoad } from "../../bin-packing/bins";
import type { PortNumbers } from "../../split/demands";
import type { CapacityOf } from "../capacity";
import { type Packing, packExactly } from "../exact";
import { listPeriods, routeLoads } from "../loads";
import { type OwnRoutes, addFirstRoutes, keepZonedPairs } from "./first-routes";
import { LegRoutes, type Route, type Side } from "./leg-routes";
import { type Port, type PortsOf, emptyPorts } from "./ports";
import {
  type Step,
  addPorts,
  addRoutes,
  changePort,
  dropRoutes,
  usesOverloadedPort,
  moveEnd,
} from "./relief";
import { type ClusterTargets, findClusterTargets } from "./cluster-targets";

export interface RouteOptions {
  /** The installed pairs that a leg may use. They are kept wherever they fit. */
  zoned?: (flow: Flow, leg: Leg) => PortNumbers[];
  /** Whether a host's port had no cable and no zone before. By default all are new. */
  isNew?: (port: PortRef) => boolean;
  /** Asks for no more routes than the rules and the loads need. */
  fewest?: boolean;
}

/** The most times that one set of steps is tried on every overloaded leg. */
const MOST_ROUNDS = 24;
const TARGET_SIDE: Side[] = ["target"];
const BOTH_SIDES: Side[] = ["source", "target"];

export class RouteChoice {
  private readonly portsOf: PortsOf;
  /** Heaviest first. */
  private readonly legs: LegRoutes[];
  private readonly clusters: ClusterTargets[];

  /** It throws where the hosts of a cluster cannot reach the same ports. */
  constructor(
    private readonly requirements: Requirements,
    capacityOf: CapacityOf,
    options: RouteOptions,
  ) {
    this.portsOf = emptyPorts(requirements, capacityOf);
    this.legs = this.emptyLegs().sort((a, b) => peakLoad(b.terms.loads) - peakLoad(a.terms.loads));
    const ownRoutes = this.ownRoutes(options, this.keepAllZoned(options));
    const loadOf = ({ legs }: ClusterTargets): number =>
      sumBy(legs, ({ terms }) => peakLoad(terms.loads));
    this.clusters = findClusterTargets(this.legs, ownRoutes).sort((a, b) => loadOf(b) - loadOf(a));
    for (const cluster of this.clusters) cluster.open();
    for (const leg of this.legs) if (!leg.legsOfSameHost) addFirstRoutes(leg, ownRoutes);
  }

  /** Whether every port ends within its speed and its fan-in. */
  relieve(): boolean {
    const adding = [moveEnd, dropRoutes, addRoutes];
    return (
      this.repeat([moveEnd, dropRoutes], [changePort], false) ||
      this.repack(false) ||
      this.repeat(adding, [changePort, addPorts], false) ||
      this.repeat(adding, [changePort, addPorts], true) ||
      this.repack(true)
    );
  }

  /** The ports that are beyond their speed. */
  overloaded(): Port[] {
    const ports = this.overloadedLegs().flatMap(({ routes }) =>
      routes.flatMap(({ source, target }) => [source, target]),
    );
    return [...new Set(ports)].filter((port) => measureOverflow(port) > 0);
  }

  hasClusters(): boolean {
    return this.clusters.length > 0;
  }

  packing(): Packing {
    // Ports are numbered within their endpoints, so a few pairs of numbers serve every route.
    const known: PortNumbers[][] = [];
    const numberPorts = ({ source, target }: Route): PortNumbers => {
      const fromSource = (known[source.number] ??= []);
      return (fromSource[target.number] ??= [source.number, target.number]);
    };
    const packing: Packing = new Map();
    for (const leg of this.legs) packing.set(leg.terms.leg, leg.routes.map(numberPorts));
    return packing;
  }

  private emptyLegs(): LegRoutes[] {
    const { flows, devices, policy } = this.requirements;
    const deviceNames = new Set(devices.map(({ name }) => name));
    const periods = listPeriods(this.requirements);
    return flows.flatMap((flow) => {
      const loads = routeLoads(flow, policy, periods);
      const legs = flow.legs.map(
        (leg) =>
          new LegRoutes({
            flow,
            leg,
            sources: this.portsOf(flow.host, leg.hostPorts),
            targets: this.portsOf(flow.device, leg.devicePorts),
            loads,
            guardedSides: deviceNames.has(flow.host) ? BOTH_SIDES : TARGET_SIDE,
            needsTwoTargets: (policy.cores ?? 1) > 1 && leg.devicePorts.length > 1,
          }),
      );
      if (legs.length === 2) {
        legs[0].inOtherFabric = legs[1];
        legs[1].inOtherFabric = legs[0];
      }
      return legs;
    });
  }

  /** Returns the legs that have zoned pairs. */
  private keepAllZoned({ zoned, fewest }: RouteOptions): Set<LegRoutes> {
    if (!zoned) return new Set();
    for (const between of groupBy(
      this.legs,
      ({ terms: { flow } }) => `${flow.host}\n${flow.device}`,
    ).values())
      for (const routes of between) {
        const { flow, leg } = routes.terms;
        const most = leg.atLeast && !fewest ? Infinity : leg.paths;
        keepZonedPairs(
          routes,
          zoned(flow, leg),
          most,
          between.flatMap((other) => other.routes),
        );
      }
    return new Set(this.legs.filter(({ routes }) => routes.length > 0));
  }

  private ownRoutes({ isNew, fewest }: RouteOptions, installed: Set<LegRoutes>): OwnRoutes {
    const { cableAll, directAttach } = this.requirements.policy;
    if (fewest || !cableAll) return () => 0;
    // Where direct cables could serve all of a device's hosts, a second route from a port would
    // force a switch on them.
    const direct = [...groupBy(directAttach ? this.legs : [], ({ terms }) => terms.targets)].filter(
      ([targets, legs]) =>
        new Set(legs.flatMap(({ terms }) => terms.sources)).size <= targets.length,
    );
    const mayBeDirect = new Set(direct.map(([targets]) => targets));
    return (leg, { endpoint, number }) => {
      if (installed.has(leg) && isNew?.({ node: endpoint.name, port: number }) === false) return 0;
      return mayBeDirect.has(leg.terms.targets)
        ? 1
        : Math.min(leg.terms.leg.paths, leg.targets.length);
    };
  }

  private overloadedLegs(): LegRoutes[] {
    return this.legs.filter(({ routes }) => routes.some(usesOverloadedPort));
  }

  /**
   * Repeats the gentlest step that helps anywhere. Returns whether every port ends within its
   * limits.
   */
  private repeat(
    onLegs: Step<LegRoutes>[],
    onClusters: Step<ClusterTargets>[],
    mayDisrupt: boolean,
  ): boolean {
    const isOverloaded = ({ routes }: LegRoutes): boolean => routes.some(usesOverloadedPort);
    const sweep =
      <Subject>(subjects: Subject[], needs: (it: Subject) => boolean) =>
      (step: Step<Subject>): boolean =>
        subjects.filter((subject) => needs(subject) && step(subject, mayDisrupt)).length > 0;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const legs = this.overloadedLegs();
      if (legs.length === 0) return true;
      if (
        !onLegs.some(sweep(legs, isOverloaded)) &&
        !onClusters.some(sweep(this.clusters, (cluster) => cluster.legs.some(isOverloaded)))
      )
        break;
    }
    return this.overloadedLegs().length === 0;
  }

  /**
   * Packs the flows of each overloaded host or device exactly, around all the others. Returns as
   * `repeat` does.
   */
  private repack(mayDisrupt: boolean): boolean {
    const isFree = ({ legsOfSameHost, routes }: LegRoutes): boolean =>
      !legsOfSameHost && (mayDisrupt || !routes.some(({ isZoned }) => isZoned));
    const names = new Set(this.overloaded().map(({ endpoint }) => endpoint.name));
    const legs = this.legs.filter((leg) => {
      const { host, device } = leg.terms.flow;
      return (
        (names.has(host) || names.has(device)) && isFree(leg) && isFree(leg.inOtherFabric ?? leg)
      );
    });
    if (legs.length === 0) return false;
    const before = legs.map(({ routes }) => routes);
    const counts = before.map(({ length }) => length);
    const fewest = legs.map(({ terms }) => terms.leg.paths);
    for (const leg of legs) leg.assign([]);
    const isPacked =
      this.fill(legs, counts) || (!isSameList(counts, fewest) && this.fill(legs, fewest));
    if (!isPacked) legs.forEach((leg, index) => leg.assign(before[index]));
    return isPacked && this.repeat([moveEnd, dropRoutes], [], mayDisrupt);
  }

  /** Gives legs that have no routes `counts` routes each, in the room that the other legs leave. */
  private fill(legs: LegRoutes[], counts: number[]): boolean {
    const restated = new Map(
      legs.map((routes, index) => [routes, { ...routes.terms.leg, paths: counts[index] }]),
    );
    const flows = [...groupBy(restated, ([{ terms }]) => terms.flow)].map(([flow, own]) => ({
      ...flow,
      legs: own.map(([, leg]) => leg),
    }));
    const portOf = (name: string, number: number): Port => this.portsOf(name, [number])[0];
    const packing = packExactly({ ...this.requirements, flows }, ({ name }, number) =>
      Math.max(0, portOf(name, number).capacity - peakLoad(portOf(name, number).loads)),
    );
    if (Array.isArray(packing)) return false;
    for (const [routes, leg] of restated) {
      const { host, device } = routes.terms.flow;
      routes.assign(
        (packing.get(leg) ?? []).map(([from, to]) => ({
          source: portOf(host, from),
          target: portOf(device, to),
        })),
      );
    }
    return true;
  }
}
