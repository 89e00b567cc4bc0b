// The cheapest first design fills its switches with storage ports. Where that storage was bought
// for many busy hosts to come, no redesign can mend this later: their traffic could leave those
// switches only through ports that moved cables have freed. So such a site needs room from the start.
import type { NodeModel } from "../../../model/catalog";
import { sumBy } from "../../../model/collections";
import { capacityOf } from "../../../model/units";
import { type Problem, type Terminal, type Topology, isFresh } from "../../problem";
import { countCables } from "../../topology";
import { expectGrowth, isStorageIdle } from "./expectation";
import { EXPECTED, FIRST_DESIGN } from "./tuning";

export function lacksRoomToGrow(problem: Problem, cheapest: Topology): boolean {
  const storage = storagePorts(problem).length;
  const hosts = problem.terminals.length - storage;
  return (
    mayKeepRoom(problem) &&
    storage >= FIRST_DESIGN.fewestStoragePorts(hosts) &&
    isStorageIdle(problem, fastestSpeed(problem)) &&
    movesPerHostPort(problem, cheapest) > FIRST_DESIGN.mostMovesPerHostPort
  );
}

/**
 * The same problem, with switches as fast as the storage, and ports kept free for the ISLs that
 * will carry its traffic.
 */
export function withRoomToGrow(problem: Problem): Problem {
  const { terminals, policy, models } = problem;
  const kept = EXPECTED.storageFill * storagePorts(problem).length;
  const speed = storageSpeed(problem);
  return {
    ...problem,
    policy: { ...policy, sparePorts: kept / (kept + terminals.length) },
    models: models.filter((model) => portSpeed(problem, model) >= speed),
  };
}

/** Any of these policies shows that the user has weighed room against price already. */
function mayKeepRoom(problem: Problem): boolean {
  const { routing, moveCost, sparePorts, cableAll, connected, directAttach } = problem.policy;
  const isLean = !cableAll || !connected || directAttach;
  return (
    isFresh(problem) && routing === "fspf" && moveCost === undefined && sparePorts === 0 && !isLean
  );
}

/**
 * What the free ports cannot carry must get out by moving storage ports. Each brings its own
 * bandwidth, and that of an ISL in its place.
 */
function movesPerHostPort(problem: Problem, topology: Topology): number {
  const growth = expectGrowth(problem, fastestSpeed(problem));
  const hostPorts = sumBy(growth, (site) => site.hostPorts);
  const coming = sumBy(growth, (site) => site.hostPorts * site.hostLoad);
  const cables = countCables(problem, topology).slice(problem.terminals.length);
  const speeds = topology.nodes.map((model) => portSpeed(problem, model));
  const room = sumBy(
    topology.nodes.entries(),
    ([at, { ports }]) => (ports - cables[at]) * speeds[at],
  );
  const moves = (coming - room) / (storageSpeed(problem) + Math.min(...speeds));
  return moves / Math.max(1, hostPorts);
}

function storagePorts({ terminals }: Problem): Terminal[] {
  return terminals.filter(({ isHost }) => !isHost);
}

/** Of the fastest storage port, as far as any switch can match it. */
function storageSpeed(problem: Problem): number {
  const own = Math.max(...storagePorts(problem).map(({ capacity }) => capacity));
  return Math.min(own, fastestSpeed(problem));
}

function fastestSpeed(problem: Problem): number {
  return Math.max(...problem.models.map((model) => portSpeed(problem, model)));
}

function portSpeed({ linkCapacity }: Problem, { speed }: NodeModel): number {
  return Math.min(capacityOf(speed), linkCapacity);
}
