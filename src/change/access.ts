// The access that a change gives and takes away, and how people are told of it.
import type { AccessChange, AccessPair } from "../model/access";
import { groupBy, naturalOrder } from "../model/collections";
import { type Design, portDescriber } from "../model/design";
import { declaredWwpns } from "../model/identities";
import { formatList } from "../model/prose";
import { allEndpoints } from "../model/requirements";
import { formatCount } from "../model/units";
import type { Comparison } from "./comparison";

/** A line for each set of hosts that gain and lose as many pairs with one device. */
export function summarizeAccess({ gained, lost }: AccessChange, comparison: Comparison): string[] {
  if (gained.length + lost.length === 0) return [];
  const owners = wwpnOwners(comparison);
  const owner = (wwpn: string): string => owners.get(wwpn) ?? wwpn;
  const changes = [
    ...gained.map((pair) => ({ pair, isGain: true })),
    ...lost.map((pair) => ({ pair, isGain: false })),
  ];
  const byEnds = groupBy(changes, ({ pair }) => `${owner(pair.initiator)}\n${owner(pair.target)}`);
  const tallies = [...byEnds.values()].map((alike) => {
    const { initiator, target } = alike[0].pair;
    const gains = alike.filter(({ isGain }) => isGain).length;
    const counts = describeCounts(gains, alike.length - gains);
    return { host: owner(initiator), device: owner(target), counts };
  });
  return [...groupBy(tallies, ({ device, counts }) => `${device}\n${counts}`).values()]
    .map((alike) => {
      const hosts = formatList(alike.map(({ host }) => host).sort(naturalOrder));
      const { device, counts } = alike[0];
      return `${hosts} to ${device}: ${counts}${alike.length > 1 ? " each" : ""}`;
    })
    .sort(naturalOrder);
}

/** `4 pairs gained, 2 lost`. */
export function describeCounts(gained: number, lost: number): string {
  if (gained === 0) return `${formatCount(lost, "pair")} lost`;
  return `${formatCount(gained, "pair")} gained${lost > 0 ? `, ${lost} lost` : ""}`;
}

/** By WWPN, the host or device that has it, under its new name if it stays. */
function wwpnOwners({ previous, next, succession }: Comparison): Map<string, string> {
  const owners = recordedAliases(previous);
  for (const { name, ports } of allEndpoints(previous))
    for (const wwpn of ports.flatMap(declaredWwpns))
      owners.set(wwpn, succession.name(name) ?? name);
  for (const { name, ports } of allEndpoints(next))
    for (const wwpn of ports.flatMap(declaredWwpns)) owners.set(wwpn, name);
  return owners;
}

/** `db1 port 0 (10:00:…) to array1 port 1 (52:4a:…)`, for each pair. */
export function describePairs(pairs: AccessPair[], design: Design): string[] {
  const names = recordedAliases(design);
  const describePort = portDescriber(design);
  for (const { name: node, ports } of allEndpoints(design))
    for (const [port, declared] of ports.entries())
      for (const wwpn of declaredWwpns(declared)) names.set(wwpn, describePort({ node, port }));
  const describe = (wwpn: string): string =>
    names.has(wwpn) ? `${names.get(wwpn)} (${wwpn})` : wwpn;
  return pairs.map(({ initiator, target }) => `${describe(initiator)} to ${describe(target)}`);
}

/** By WWPN. An unmanaged member has no other name. */
function recordedAliases({ zoneRecords = {} }: Design): Map<string, string> {
  const aliases = Object.values(zoneRecords).flatMap((record) => record.aliases);
  const single = aliases.filter(({ devices }) => devices.length === 1);
  return new Map(single.map(({ name, devices }) => [devices[0], name]));
}
