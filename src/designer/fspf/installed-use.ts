// How full each installed switch is, before anything is added.
import { groupBy } from "../../model/collections";
import type { InstalledNode, Problem } from "../problem";

export interface InstalledUse {
  at: number;
  node: InstalledNode;
  /** Its ISLs included. */
  cables: number;
  /** Those of its cables that are hosts' and gateways'. */
  hosts: number;
  free: number;
}

export function countInstalledUse({ installed, terminals }: Problem): InstalledUse[] {
  const isHost = (vertex: number): boolean => terminals.at(vertex)?.isHost === true;
  const cablesAt = groupBy(installed.links.flat(), (vertex) => vertex - terminals.length);
  const hostLinks = installed.links.filter((link) => link.some(isHost));
  const hostsAt = groupBy(hostLinks.flat(), (vertex) => vertex - terminals.length);
  return installed.nodes.map((node, at) => {
    const cables = cablesAt.get(at)?.length ?? 0;
    const hosts = hostsAt.get(at)?.length ?? 0;
    return { at, node, cables, hosts, free: node.portLimit - cables };
  });
}
