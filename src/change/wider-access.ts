// The pairs of WWPNs that a change gives, on two ports that were already zoned together. A port's
// zones then open its storage to one more name, which may be another server's.
import type { AccessPair } from "../model/access";
import { groupBy } from "../model/collections";
import {
  type Design,
  type PortRef,
  type Zone,
  pairKey,
  portDescriber,
  zonedPairs,
  allMembers,
} from "../model/design";
import type { Comparison } from "./comparison";

/** `port` is as people know it: `db1 port 0`. */
interface NamedWwpn {
  wwpn: string;
  port: string;
}

export interface WwpnPair {
  initiator: NamedWwpn;
  target: NamedWwpn;
}

/** By WWPN, the port that has it in these zones. */
export function portsByWwpn(zones: readonly Zone[]): Map<string, PortRef> {
  const members = allMembers(zones);
  return new Map(members.flatMap((member) => member.wwpns.map((wwpn) => [wwpn, member])));
}

/** `zonedTogether` holds the two ports of each earlier pair, as `next` calls them. */
export function widerAccess(
  zonedTogether: Iterable<(PortRef | undefined)[]>,
  gained: readonly AccessPair[],
  next: Design,
): WwpnPair[] {
  const joined = new Set<string>();
  for (const [from, to] of zonedTogether) if (from && to) joined.add(pairKey(from, to));
  const ports = portsByWwpn(next.zones);
  const describe = portDescriber(next);
  return gained.flatMap(({ initiator, target }) => {
    const from = ports.get(initiator);
    const to = ports.get(target);
    if (!from || !to || !joined.has(pairKey(from, to))) return [];
    return {
      initiator: { wwpn: initiator, port: describe(from) },
      target: { wwpn: target, port: describe(to) },
    };
  });
}

/** The same, from one design to the next. */
export function widerAccessBetween(
  { previous, next, succession }: Comparison,
  gained: readonly AccessPair[],
): WwpnPair[] {
  if (gained.length === 0) return [];
  const zonedTogether = zonedPairs(previous.zones).map((pair) => pair.map(succession.port));
  return widerAccess(zonedTogether, gained, next);
}

/** One warning that names every WWPN, or none where no pair is gained. */
export function describeWiderAccess(pairs: readonly WwpnPair[]): string[] {
  if (pairs.length === 0) return [];
  const list = (wwpns: NamedWwpn[]): string =>
    wwpns.map(({ wwpn, port }) => `${wwpn} (${port})`).join(", ");
  const gains = [...groupBy(pairs, ({ initiator }) => initiator.wwpn).values()].map((own) => ({
    initiator: own[0].initiator,
    targets: list(own.map(({ target }) => target)),
  }));
  const clauses = [...groupBy(gains, ({ targets }) => targets)].map(
    ([targets, alike]) => `${list(alike.map(({ initiator }) => initiator))} can reach ${targets}`,
  );
  return [
    `This change gives wider access, on ports that were already zoned together: ${clauses.join("; ")}. ` +
      "That is as it should be for a new adapter. To keep the WWPNs of one port apart, declare each server as a host " +
      "of its own with `via` and `gateways`, or split them into `identities` and give each flow its `identity`.",
  ];
}
