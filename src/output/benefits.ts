// What the money buys, in a few sentences.
import { groupBy, indexByName, sumOf } from "../model/collections";
import { countOf, formatBandwidth, formatNumber } from "../model/units";
import type { Layout } from "./layout";

export function benefitsOf(layout: Layout): string[] {
  return [...service(layout), ...redundancy(layout), ...reach(layout), ...room(layout)];
}

/** `4 switches, 1 hub, 40 cables, 12 zones`. */
export function partCounts(layout: Layout): string {
  const { nodes, cables, zones } = layout.design;
  const hubs = nodes.filter(({ name }) => layout.roleOf(name) === "hub").length;
  return [
    countOf(nodes.length - hubs, "switch"),
    ...(hubs > 0 ? [countOf(hubs, "hub")] : []),
    countOf(cables.length, "cable"),
    countOf(zones.length, "zone"),
  ].join(", ");
}

function service({ design: { hosts, devices, flows } }: Layout): string[] {
  const total = formatBandwidth(Math.round(sumOf(flows, ({ bandwidth }) => bandwidth)));
  const ends = `${countOf(hosts.length, "host")} and ${countOf(devices.length, "device")}`;
  return [
    flows.length > 0 ? `${countOf(flows.length, "flow")} between ${ends}, ${total} in all.` : `${ends}, with no flows.`,
  ];
}

function redundancy(layout: Layout): string[] {
  const { cables, routes, flows } = layout.design;
  if (flows.length === 0) return [];
  if (!layout.isDual) return ["One fabric: the failure of a single part can stop a flow."];
  const fabrics = new Map(cables.map(({ name, a }) => [name, layout.fabricOf(a)]));
  const confined = [...groupBy(routes, ({ flow }) => flow).values()].filter(
    (alike) => new Set(alike.map((route) => fabrics.get(route.cables[0]))).size < 2,
  ).length;
  if (confined === flows.length) return ["Two separate fabrics, with every flow confined to one of them."];
  const exception = confined > 0 ? `, except the ${countOf(confined, "flow")} confined to one` : "";
  return [`Two separate fabrics: if either fails, the other carries every flow in full${exception}.`];
}

function reach(layout: Layout): string[] {
  const { nodes, cables, routes } = layout.design;
  if (routes.length === 0 || nodes.every(({ name }) => layout.roleOf(name) === "hub")) return [];
  const isls = indexByName(cables.filter(({ a, b }) => [a, b].every(({ node }) => layout.roleOf(node) === "switch")));
  const hops = routes.map((route) => route.cables.filter((name) => isls.has(name)).length);
  const [local, most] = [hops.filter((count) => count === 0).length, hops.reduce((a, b) => Math.max(a, b))];
  if (most === 0) return ["No route crosses an ISL."];
  const share = `${formatNumber(routes.length - local)} of ${countOf(routes.length, "route")}`;
  return [`ISLs carry ${share}. No route crosses more than ${formatNumber(most)}.`];
}

function room(layout: Layout): string[] {
  const switches = layout.design.nodes.filter(({ name }) => layout.roleOf(name) === "switch");
  if (switches.length === 0) return [];
  const ports = sumOf(switches, ({ name }) => layout.modelOf(name).ports);
  const used = sumOf(switches, ({ name }) => layout.plugsOf(name).length);
  const licensed = sumOf(switches, (node) => layout.licensedPorts(node));
  const later = ports > licensed ? `, and ${formatNumber(ports - licensed)} more for the price of licences` : "";
  return [
    `${countOf(ports, "switch port")}: ${formatNumber(used)} in use, ${formatNumber(licensed - used)} free${later}.`,
  ];
}
