// What the page's script needs to light up a flow: its parts in the drawings, and its routes in words.
import { groupBy, indexByName } from "../../model/collections";
import type { Cable, Route } from "../../model/design";
import { formatBandwidth } from "../../model/units";
import type { Layout } from "../layout";
import type { Graph } from "./graph";
import type { Scene } from "./scene";

export interface FlowPaths {
  name: string;
  /** The ids of its host and its device. */
  ends: (number | undefined)[];
  bandwidth: string;
  /** The `data-key` of each box and line that carries it, with spaces between them. */
  keys: string;
  routes: string[];
}

export function flowPaths({ layout, ids }: Scene, graphs: Graph[]): FlowPaths[] {
  const { flows, routes, cables, policy } = layout.design;
  const [cablesByName, routesByFlow] = [indexByName(cables), groupBy(routes, ({ flow }) => flow)];
  const lineIds = new Map(
    graphs.flatMap(({ bundles }) => bundles.flatMap(({ id, cables }) => cables.map((cable) => [cable, id]))),
  );
  const spreadBetween = shortestTrunks(layout);

  const trace = (host: string, route: Route): { words: string; carriers: Cable[] } => {
    const stated = route.cables.flatMap((name) => cablesByName.get(name) ?? []);
    const [first, last] = [stated[0], stated[stated.length - 1]];
    const stops = [first.a.node === host ? first.a : first.b];
    for (const { a, b } of stated) stops.push(a.node === stops[stops.length - 1].node ? b : a);
    const names = stops.map((stop) => (layout.isNode(stop.node) ? stop.node : layout.describe(stop)));
    const isSpread = policy.routing === "fspf" && stated.length > 2;
    return {
      words: `${layout.isDual ? `${layout.fabricOf(first.a)}: ` : ""}${names.join(" → ")}`,
      carriers: isSpread ? [first, ...spreadBetween(stops[1].node, stops[stops.length - 2].node), last] : stated,
    };
  };

  return flows.map(({ name, host, device, bandwidth }) => {
    const traces = (routesByFlow.get(name) ?? []).map((route) => trace(host, route));
    const keys = traces
      .flatMap(({ carriers }) => carriers)
      .flatMap((cable) => [lineIds.get(cable), ids.get(cable.a.node), ids.get(cable.b.node)]);
    return {
      name,
      ends: [ids.get(host), ids.get(device)],
      bandwidth: formatBandwidth(bandwidth),
      keys: [...new Set(keys)].join(" "),
      routes: traces.map(({ words }) => words),
    };
  });
}

/** FSPF spreads traffic over every shortest path. This finds one cable for each pair of switches on them. */
function shortestTrunks(layout: Layout): (from: string, to: string) => Cable[] {
  const trunks = new Map(
    layout.design.nodes.map(({ name }) => {
      const isls = layout.plugsOf(name).filter(({ far }) => layout.isNode(far.node));
      return [name, new Map(isls.map(({ far, cable }) => [far.node, cable]))];
    }),
  );
  const hopsTo = new Map(
    [...trunks.keys()].map((goal) => {
      const hops = new Map([[goal, 0]]);
      for (const [node, distance] of hops)
        for (const next of trunks.get(node)?.keys() ?? []) if (!hops.has(next)) hops.set(next, distance + 1);
      return [goal, hops];
    }),
  );
  return (from, to) => {
    const [hops, reached, found] = [hopsTo.get(to), new Set([from]), new Array<Cable>()];
    for (const node of reached) {
      for (const [next, cable] of trunks.get(node) ?? []) {
        if (hops?.get(next) !== (hops?.get(node) ?? 0) - 1) continue;
        reached.add(next);
        found.push(cable);
      }
    }
    return found;
  };
}
