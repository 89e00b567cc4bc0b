// Which ISLs share a load. FSPF counts a port channel as one link, whatever its size, while a
// design's loads are shared equally by cable. The two agree only where all the channels that share
// a load are of one size.
import { groupBy } from "../model/collections";
import type { ZoneMember } from "../model/design";
import { DisjointSets } from "../model/disjoint-sets";
import type { Network } from "./network";
import { type Link, type NodeUnit, isIsl, isNode } from "./parts";
import { routingTo } from "./paths";

/** Finding them goes over every zone, and a change of bundles asks several times. */
const known = new WeakMap<Network, Link[][][]>();

/** Each group lists the sets of parallel ISLs, of one speed each, that share a load. */
export function islsSharingLoad(network: Network): Link[][][] {
  const groups = known.get(network) ?? groupBySharedLoad(network);
  known.set(network, groups);
  return groups;
}

function groupBySharedLoad(network: Network): Link[][][] {
  const sharing = new DisjointSets<Link>();
  const trunks = [...new Set(network.nodes.flatMap((node) => [...node.trunks.values()]))].filter(
    ([link]) => isIsl(link),
  );
  for (const trunk of trunks) sharing.join(trunk);
  for (const [goal, sources] of findPartners(network)) {
    const table = routingTo(goal);
    const onTheWay = new Set(sources);
    for (const node of onTheWay) {
      const onward = table.get(node)?.onward ?? [];
      sharing.join(onward.map(({ link }) => link));
      for (const { next } of onward) onTheWay.add(next);
    }
  }
  const alike = trunks.flatMap((trunk) => [...groupBy(trunk, ({ speed }) => speed).values()]);
  return [...groupBy(alike, ([link]) => sharing.leaderOf(link)).values()];
}

/** For each switch, those that it exchanges traffic with. */
function findPartners(network: Network): Map<NodeUnit, Set<NodeUnit>> {
  const partners = new Map(network.nodes.map((node) => [node, new Set<NodeUnit>()]));
  const findSwitches = (members: ZoneMember[]): Set<NodeUnit> => {
    const switches = new Set<NodeUnit>();
    for (const member of members)
      for (const { unit } of network.seatsOf(member)) if (isNode(unit)) switches.add(unit);
    return switches;
  };
  for (const { initiators, targets } of network.design.zones) {
    const far = findSwitches(targets);
    for (const one of findSwitches(initiators))
      for (const other of far) {
        partners.get(one)?.add(other);
        partners.get(other)?.add(one);
      }
  }
  return partners;
}
