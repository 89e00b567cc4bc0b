// Sets of ports that every design must cable close together: in one island, or within reach of one
// switch.
import { groupBy, indexByName, sumBy } from "../../model/collections";
import { portKey } from "../../model/design";
import { formatList } from "../../model/prose";
import {
  type Endpoint,
  type Requirements,
  allEndpoints,
  type FlowLeg,
} from "../../model/requirements";
import { formatCount } from "../../model/units";
import { DisjointSets } from "../../model/disjoint-sets";
import { type Fabric, cabledPorts, listGateways } from "./fabrics";

export interface PortGroup {
  ports: number;
  /**
   * How close the ports must be: in one `island`; `chained` to each other by routes; or each one
   * route away from a `common port` among them.
   */
  closeness: "island" | "chained" | "common port";
  /** What is needed and why, as the start of a sentence. */
  describe: () => string;
}

export function findPortGroups(requirements: Requirements, fabric: Fabric): PortGroup[] {
  const { legs, name } = fabric;
  const endpoints = indexByName(allEndpoints(requirements));
  const isCabled = (need: FlowLeg): boolean =>
    listGateways(need, endpoints).every((gateway) => gateway === undefined);
  const cabled = requirements.gateways ? legs.filter(isCabled) : legs;
  const groups = [
    ...islands(requirements, fabric),
    ...stars(cabled, name),
    ...chains(cabled, name),
  ];
  // Two ports may do without a node.
  return groups.filter(
    ({ ports, closeness }) =>
      closeness === "island" || ports > 2 || !requirements.policy.directAttach,
  );
}

/** A fabric has one island in each set of sites that site links join. */
function islands(requirements: Requirements, fabric: Fabric): PortGroup[] {
  const { hosts, devices, gateways = [], siteLinks = [], policy } = requirements;
  const joined = new DisjointSets<string | undefined>();
  for (const { between } of siteLinks) joined.join(between);
  const cabled = cabledPorts(requirements, fabric);
  const declared = ({ ports }: Endpoint): number =>
    ports.filter((port) => port.fabric === fabric.id).length;
  const why = policy.cableAll ? " (policy.cableAll cables every port)" : "";
  const groups = groupBy(allEndpoints(requirements), ({ site }) => joined.leaderOf(site));
  return [...groups].map(([leader, members]): PortGroup => {
    const here = (endpoints: Endpoint[]): Endpoint[] =>
      endpoints.filter(({ site }) => joined.leaderOf(site) === leader);
    const sides = [here(hosts), here(devices)];
    const direct = policy.directAttach
      ? Math.min(...sides.map((side) => sumBy(side, declared)))
      : 0;
    const ports =
      sumBy(sides, (side) => Math.max(0, sumBy(side, cabled) - direct)) +
      sumBy(here(gateways), cabled);
    const names = new Set(members.map(({ site }) => site).filter((site) => site !== undefined));
    const sites = groups.size > 1 ? ` at ${formatList([...names])}` : "";
    const need = policy.connected
      ? `${formatCount(ports, "port")}${why} must share one island (policy.connected)`
      : `some ports need a switch${why}`;
    return {
      ports: policy.connected ? ports : Math.min(1, ports),
      closeness: "island",
      describe: () => `In ${fabric.name}${sites}, ${need}`,
    };
  });
}

/**
 * An endpoint's peers are shared among its ports, so one port must reach at least an even share.
 */
function stars(needs: FlowLeg[], fabricName: string): PortGroup[] {
  const sides = [
    ["device", "host", "devicePorts"] as const,
    ["host", "device", "hostPorts"] as const,
  ];
  return sides.flatMap(([own, far, field]) =>
    [...groupBy(needs, ({ flow }) => flow[own])].map(([name, mine]): PortGroup => {
      const peers = new Set(mine.map(({ flow }) => flow[far])).size;
      const lists = [...new Set(mine.map(({ leg }) => leg[field]))];
      const size = lists.length === 1 ? lists[0].length : new Set(lists.flat()).size;
      const ports = 1 + Math.ceil(peers / size);
      const describe = (): string =>
        `${name} must reach ${formatCount(peers, far)} from ${formatCount(size, "port")} in ${fabricName}, ` +
        `which takes ${ports} ports within reach of one switch`;
      return { ports, closeness: "common port", describe };
    }),
  );
}

/** A leg that needs every pair of its ports leaves no choice, and so ties those ports together. */
function chains(needs: FlowLeg[], fabricName: string): PortGroup[] {
  const forced = needs.filter(
    ({ leg }) => leg.paths === leg.hostPorts.length * leg.devicePorts.length,
  );
  const keysOf = ({ flow, leg }: FlowLeg): string[] => [
    ...leg.hostPorts.map((port) => portKey({ node: flow.host, port })),
    ...leg.devicePorts.map((port) => portKey({ node: flow.device, port })),
  ];
  const keys = forced.map(keysOf);
  const groups = new DisjointSets<string>();
  for (const joined of keys) groups.join(joined);
  const sizes = groupBy(new Set(keys.flat()), (key) => groups.leaderOf(key));
  return [...groupBy(forced.keys(), (index) => groups.leaderOf(keys[index][0]))].map(
    ([leader, [first]]): PortGroup => {
      const ports = sizes.get(leader)?.length ?? 0;
      const describe = (): string =>
        `Flows tie ${ports} ports in ${fabricName} together, among them those of ${forced[first].flow.name}`;
      return { ports, closeness: "chained", describe };
    },
  );
}
