// What the page's script needs to light up a flow: its parts in the drawings, and its routes in
// words.
import { groupBy } from "../../model/collections";
import { describeEnd } from "../../model/design";
import {
  type Link,
  type Path,
  fabricOf,
  farEnd,
  isNode,
  routingTo,
  tracePaths,
  unmeasuredFlows,
} from "../../network";
import { describeTraffic } from "../summary/sites";
import type { Diagram } from "../diagram";
import type { Scene } from "./scene";

interface FlowPaths {
  name: string;
  /** The ids of its host and its device. */
  ends: (number | undefined)[];
  bandwidth: string;
  /** The `data-key` of each box and line that carries it, with spaces between them. */
  keys: string;
  routes: string[];
}

export function flowPaths({ network, ids }: Scene, diagrams: Diagram[]): FlowPaths[] {
  const { flows, policy } = network.design;
  const unmeasured = new Set(unmeasuredFlows(network.design));
  const pathsByFlow = groupBy(tracePaths(network, flows).paths, ({ flow }) => flow);
  const bundles = diagrams.flatMap((diagram) => diagram.bundles);
  const lineIds = new Map<string | undefined, string>();
  const loginIds = new Map<string, string>();
  for (const { id, cables } of bundles)
    for (const { name, ends, isLogin } of cables) {
      if (isLogin) loginIds.set(JSON.stringify(ends), id);
      else lineIds.set(name, id);
    }
  const tables = new Map(network.nodes.map((node) => [node, routingTo(node)]));

  // FSPF spreads traffic over every shortest path.
  const findCarriers = ({ entries, target, links, nodes }: Path): Link[] => {
    if (policy.routing !== "fspf" || nodes.length === 0) return links;
    const reached = new Set(entries.map((plug) => farEnd(plug).unit).filter(isNode));
    const table = tables.get(nodes[nodes.length - 1]);
    const isls: Link[] = [];
    for (const node of reached)
      for (const { link, next } of table?.get(node)?.onward ?? []) {
        reached.add(next);
        isls.push(link);
      }
    return [...entries.map(({ link }) => link), ...isls, target.link];
  };
  const inWords = ({ source, gateway, target, nodes }: Path): string =>
    (network.isDual ? `${fabricOf(source)}: ` : "") +
    [
      describeEnd(source),
      ...(gateway ? [gateway, ...nodes] : nodes).map(({ name }) => name),
      describeEnd(target),
    ].join(" → ");

  return flows.map((flow) => {
    const paths = pathsByFlow.get(flow) ?? [];
    const keys = paths
      .flatMap(findCarriers)
      .flatMap((link) => [lineIds.get(link.name), ...link.ends.map(({ node }) => ids.get(node))]);
    const logins = paths.flatMap(({ gateway }) =>
      gateway ? [ids.get(flow.host), loginIds.get(JSON.stringify([flow.host, gateway.name]))] : [],
    );
    return {
      name: flow.name,
      ends: [ids.get(flow.host), ids.get(flow.device)],
      bandwidth:
        (unmeasured.has(flow) ? "not measured" : describeTraffic(flow)) +
        (flow.identity === undefined ? "" : `, as ${flow.identity}`),
      keys: [...new Set([...keys, ...logins])].join(" "),
      routes: paths.map(inWords),
    };
  });
}
