// What the designer expects of the years ahead: more hosts like those that are there, for as long as
// the installed storage can serve them.
import { groupBy, sumBy, upTo } from "../../../model/collections";
import type { Demand, Problem } from "../../problem";
import { inPeriod } from "../../traffic";
import { EXPECTED, IDLE_STORAGE } from "./tuning";

/** One controller of a device. */
export interface Controller {
  ports: number[];
  /** The MB/s that it is expected to gain. */
  load: number;
}

/** The growth of one site in one fabric. */
export interface Expectation {
  hostPorts: number;
  /** What each of those ports carries, in MB/s. */
  hostLoad: number;
  /** The MB/s of ISLs that each needs. It is more than its load where oversubscription is limited. */
  hostUplink: number;
  controllers: Controller[];
}

/** By site. `fastest` is the MB/s of the fastest switch port. */
export function expectGrowth(problem: Problem, fastest: number): Expectation[] {
  const { terminals, sites, policy } = problem;
  const hosts = terminals.filter(({ isHost, uplinkOf }) => isHost && uplinkOf === undefined);
  const demands = hostDemands(problem);
  const hostLoad = busiestLoad(problem, demands) / Math.max(1, hosts.length);
  const hostSpeeds = sumBy(hosts, ({ capacity }) => Math.min(capacity, fastest));
  const hostSpeed = hostSpeeds / Math.max(1, hosts.length);
  const hostUplink = Math.max(hostLoad, hostSpeed / (policy.maxOversubscription ?? Infinity));

  const controllers = usefulCapacities(problem, demands, fastest);
  const capacity = sumBy(controllers, (controller) => controller.capacity);
  const hostsServed = Math.min(
    (EXPECTED.storageFill * capacity) / Math.max(1, hostLoad),
    EXPECTED.fanIn * sumBy(controllers, ({ ports }) => ports.length),
  );
  const hostPorts = EXPECTED.hostPorts(hosts.length, hostsServed - hosts.length);
  const fill = Math.min(EXPECTED.storageFill, (hostPorts * hostLoad) / Math.max(1, capacity));
  return upTo(sites).map((site) => ({
    hostPorts: hostPorts / sites,
    hostLoad,
    hostUplink,
    controllers: controllers
      .filter(({ ports }) => terminals[ports[0]].site === site)
      .map(({ ports, capacity }) => ({ ports, load: fill * capacity })),
  }));
}

/** Whether the storage was evidently bought for far more hosts than there are. */
export function isStorageIdle(problem: Problem, fastest: number): boolean {
  const hostPorts = problem.terminals.filter(({ isHost }) => isHost).length;
  if (hostPorts > problem.terminals.length - hostPorts) return false;
  const demands = hostDemands(problem);
  const capacity = sumBy(usefulCapacities(problem, demands, fastest), (each) => each.capacity);
  return busiestLoad(problem, demands) < IDLE_STORAGE.fill * capacity;
}

function hostDemands({ demands, terminals }: Problem): Demand[] {
  return demands.filter(({ sources }) => terminals[sources[0]].isHost);
}

function busiestLoad({ periods }: Problem, demands: Demand[]): number {
  const totals = upTo(periods).map((period) =>
    sumBy(demands, (demand) => demand.paths * inPeriod(demand, period).load),
  );
  return Math.max(...totals);
}

/**
 * Each controller's ports and their bandwidth. A device whose flows are lighter than the rest, such
 * as one for backups, will draw less of the growth, so it counts for less.
 */
function usefulCapacities(
  { terminals }: Problem,
  demands: Demand[],
  fastest: number,
): { ports: number[]; capacity: number }[] {
  const meanLoad = (some: Demand[]): number => sumBy(some, ({ load }) => load) / some.length;
  const usualLoad = meanLoad(demands);
  const byDevice = groupBy(demands, ({ targets }) => terminals[targets[0]].endpoint);
  const storage = upTo(terminals.length).filter((port) => !terminals[port].isHost);
  const byController = groupBy(
    storage,
    (port) => `${terminals[port].endpoint} ${terminals[port].controller}`,
  );
  return [...byController.values()].map((ports) => {
    const own = byDevice.get(terminals[ports[0]].endpoint);
    const share = own && usualLoad > 0 ? Math.min(1, meanLoad(own) / usualLoad) : 1;
    const bandwidth = sumBy(ports, (port) => Math.min(terminals[port].capacity, fastest));
    return { ports, capacity: share * bandwidth };
  });
}
