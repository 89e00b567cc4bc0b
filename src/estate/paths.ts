// The ways that FSPF takes through a fabric as the switches report it.
// Not by way of its folder, whose schemas an audit has no need to load.
import { bareDesign } from "../installed/bare";
import { indexByName, naturalOrder, upTo, without } from "../model/collections";
import { Network, type NodeUnit, routingTo } from "../network";
import { liveAccess } from "./access";
import type { Estate, Fabric, Login, Switch } from "./estate";

/** The switches and their ISLs alone, which is all that routing needs. */
export function switchNetwork({ switches, links }: Fabric): Network {
  const cables = links.flatMap(({ a, b, cables: count = 1 }, port) =>
    upTo(count).map(() => ({
      name: "",
      a: { node: a.switch.name, port },
      b: { node: b.switch.name, port },
    })),
  );
  const nodes = switches.map(({ name, model = "" }) => ({ name, model }));
  return new Network(bareDesign({ nodes, cables }));
}

/** Stands for all the ISLs between two switches, which share their traffic. */
export function hopKey(one: { name: string }, other: { name: string }): string {
  return JSON.stringify([one.name, other.name].sort());
}

/** Finds the hops on every shortest path from one switch to another, by `hopKey`. */
function hopFinder(fabric: Fabric): (from: Switch, to: Switch) => string[] {
  const nodes = indexByName(switchNetwork(fabric).nodes);
  const known = new Map<string, string[]>();
  const walk = (start: NodeUnit, goal: NodeUnit): string[] => {
    const table = routingTo(goal);
    const reached = new Set([start]);
    const hops = new Set<string>();
    for (const node of reached)
      for (const { next } of table.get(node)?.onward ?? []) {
        hops.add(hopKey(node, next));
        reached.add(next);
      }
    return [...hops];
  };
  return (from, to) => {
    const key = hopKey(from, to);
    const start = nodes.get(from.name);
    const goal = nodes.get(to.name);
    if (start && goal && !known.has(key)) known.set(key, walk(start, goal));
    return known.get(key) ?? [];
  };
}

/** A host's port, and a port of storage that it is zoned to. */
export interface Path {
  host: string;
  initiator: Login;
  target: Login;
  hops: string[];
}

export function tracePaths(fabric: Fabric, estate: Estate): Path[] {
  const logins = new Map(fabric.logins.map((login) => [login.wwpn, login]));
  const findHops = hopFinder(fabric);
  const paths: Path[] = [];
  for (const pair of liveAccess(fabric, estate).values()) {
    const initiator = logins.get(pair.initiator);
    const target = logins.get(pair.target);
    if (!initiator || !target) continue;
    const host = ownerName(initiator, estate);
    const entries = initiator.via?.uplinks ?? [initiator.at];
    const hops = entries.flatMap((entry) => findHops(entry.switch, target.at.switch));
    paths.push({ host, initiator, target, hops });
  }
  return paths;
}

/** The hosts whose paths take one of these hops. */
export function hostsCrossing(
  hops: ReadonlySet<string>,
  paths: Path[],
  except: string[],
): string[] {
  const crossing = paths.filter((path) => path.hops.some((hop) => hops.has(hop)));
  return [
    ...without(
      crossing.map(({ host }) => host),
      except,
    ),
  ].sort(naturalOrder);
}

export function ownerName({ wwpn }: Login, { ownerOf }: Estate): string {
  return ownerOf.get(wwpn)?.name ?? wwpn;
}
