// Works out what every cable, switch and loop carries (rules 2, 3 and 6). The rules compare it with the limits.
import { groupBy, sumOf } from "../model/collections";
import type { Load, Loads } from "../model/loads";
import { type Policy, routeLoad } from "../model/requirements";
import { type Network, type NodePart, type Wire, clustersOf } from "./network";
import type { Path } from "./paths";

/** Hubs that are cabled together. */
export interface Loop extends Load {
  hubs: NodePart[];
}

export interface Traffic {
  /** A hub shows the load and the limit of its loop. */
  loads: Loads;
  loops: Loop[];
  /** Under FSPF, the paths that are longer than they could be, and the hops of the shortest. */
  detours: Map<Path, number>;
}

type Carry = (carrier: Wire | NodePart, amount: number) => void;

export function measureTraffic(network: Network, paths: Path[], policy: Policy): Traffic {
  const carried = new Map<Wire | NodePart, number>();
  const carry: Carry = (carrier, amount) => carried.set(carrier, (carried.get(carrier) ?? 0) + amount);
  const isSpread = ({ nodes }: Path): boolean => policy.routing === "fspf" && nodes.length > 1;

  for (const path of paths) {
    const carriers = isSpread(path) ? [path.source.wire, path.target.wire] : [...path.wires, ...path.nodes];
    for (const carrier of carriers) carry(carrier, loadOf(path, policy));
  }
  const detours = spreadByFspf(paths.filter(isSpread), policy, carry);
  const loops = loadLoops(network, paths, policy);

  const loads: Loads = { cables: new Map(), nodes: new Map() };
  for (const wire of network.wires.values())
    loads.cables.set(wire.name, { load: carried.get(wire) ?? 0, capacity: wire.capacity });
  for (const node of network.nodes)
    loads.nodes.set(node.name, { load: carried.get(node) ?? 0, capacity: node.model.bandwidth ?? Infinity });
  for (const { hubs, load, capacity } of loops) for (const hub of hubs) loads.nodes.set(hub.name, { load, capacity });
  return { loads, loops, detours };
}

function loadOf({ flow, target }: Path, policy: Policy): number {
  const leg = flow.legs.find(({ fabric }) => fabric === target.declared?.fabric);
  return leg ? routeLoad(flow, leg, policy) : 0;
}

/** Traffic bound for one switch splits alike wherever it came from, so one sweep serves each last switch. */
function spreadByFspf(paths: Path[], policy: Policy, carry: Carry): Map<Path, number> {
  const detours = new Map<Path, number>();
  for (const [last, bound] of groupBy(paths, ({ nodes }) => nodes[nodes.length - 1])) {
    const hops = hopsTo(last);
    const waiting = new Map<NodePart, number>();
    const arrive = (node: NodePart, amount: number): unknown => waiting.set(node, (waiting.get(node) ?? 0) + amount);
    for (const path of bound) {
      const shortest = hops.get(path.nodes[0]) ?? 0;
      if (shortest < path.nodes.length - 1) detours.set(path, shortest);
      arrive(path.nodes[0], loadOf(path, policy));
    }
    for (const [node, distance] of [...hops].reverse()) {
      const amount = waiting.get(node);
      if (!amount) continue;
      carry(node, amount);
      const onward = [...node.trunks].filter(([next]) => hops.get(next) === distance - 1);
      const share = amount / sumOf(onward, ([, wires]) => wires.length);
      for (const [next, wires] of onward) {
        for (const wire of wires) carry(wire, share);
        arrive(next, share * wires.length);
      }
    }
  }
  return detours;
}

/** Nearest first. */
function hopsTo(last: NodePart): Map<NodePart, number> {
  const hops = new Map([[last, 0]]);
  for (const [node, distance] of hops)
    for (const next of node.trunks.keys()) if (!hops.has(next)) hops.set(next, distance + 1);
  return hops;
}

function loadLoops({ nodes }: Network, paths: Path[], policy: Policy): Loop[] {
  const loops = clustersOf(nodes.filter(({ kind }) => kind === "hub")).map((hubs) => {
    const limits = hubs.flatMap(({ model, plugs }) => [model.bandwidth, ...plugs.map(({ wire }) => wire.capacity)]);
    return {
      hubs,
      load: 0,
      capacity: limits.reduce((least: number, limit) => Math.min(least, limit ?? least), Infinity),
    };
  });
  const loopOf = new Map(loops.flatMap((loop) => loop.hubs.map((hub) => [hub, loop])));
  for (const path of paths) {
    let previous: Loop | undefined;
    for (const node of path.nodes) {
      const loop = loopOf.get(node);
      if (loop && loop !== previous) loop.load += loadOf(path, policy);
      previous = loop;
    }
  }
  return loops;
}
