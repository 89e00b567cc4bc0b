// The cheapest first design fills its switches with storage ports. Where that storage was bought
// for many busy hosts to come, no redesign can mend this later: their traffic could leave those
// switches only through ports that moved cables have freed. So such a site keeps room from the start.
import type { NodeModel } from "../../../model/catalog";
import { sumBy } from "../../../model/collections";
import { capacityOf } from "../../../model/units";
import { type Problem, type Topology, isFresh } from "../../problem";
import { countCables } from "../../topology";
import { expectGrowth, isStorageIdle } from "./expectation";
import { EXPECTED, FIRST_DESIGN } from "./tuning";

/**
 * The same problem, with switches as fast as the storage, and ports kept free for the ISLs that
 * will carry its traffic. Undefined where the cheapest topology will serve.
 */
export function withRoomToGrow(problem: Problem, cheapest: Topology): Problem | undefined {
  const { terminals, policy, models } = problem;
  const storage = terminals.filter(({ isHost }) => !isHost);
  if (!mayKeepRoom(problem) || storage.length < FIRST_DESIGN.fewestStoragePorts) return undefined;
  const fastest = Math.max(...models.map((model) => portSpeed(problem, model)));
  if (!isStorageIdle(problem, fastest)) return undefined;
  const storageSpeed = Math.min(fastest, Math.max(...storage.map(({ capacity }) => capacity)));
  const moves = movesPerHostPort(problem, cheapest, { fastest, storageSpeed });
  if (moves <= FIRST_DESIGN.mostMovesPerHostPort) return undefined;

  const kept = EXPECTED.storageFill * storage.length;
  return {
    ...problem,
    policy: { ...policy, sparePorts: kept / (kept + terminals.length) },
    models: models.filter((model) => portSpeed(problem, model) >= storageSpeed),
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
function movesPerHostPort(
  problem: Problem,
  topology: Topology,
  { fastest, storageSpeed }: { fastest: number; storageSpeed: number },
): number {
  const growth = expectGrowth(problem, fastest);
  const coming = sumBy(growth, ({ hostPorts, hostUplink }) => hostPorts * hostUplink);
  const cables = countCables(problem, topology).slice(problem.terminals.length);
  const speeds = topology.nodes.map((model) => portSpeed(problem, model));
  const room = sumBy([...topology.nodes.entries()], ([at, { ports }]) => {
    return (ports - cables[at]) * speeds[at];
  });
  const moves = (coming - room) / (storageSpeed + Math.min(...speeds));
  return (
    moves /
    Math.max(
      1,
      sumBy(growth, ({ hostPorts }) => hostPorts),
    )
  );
}

function portSpeed({ linkCapacity }: Problem, { speed }: NodeModel): number {
  return Math.min(capacityOf(speed), linkCapacity);
}
