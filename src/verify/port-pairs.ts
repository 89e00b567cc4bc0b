// Sets the pairs of ports that zones let talk beside those that routes join.
import { groupBy, isSameList } from "../model/collections";
import { type PortRef, type Zone, type ZoneMember, portNumberer } from "../model/design";
import { zonedWwpnsUnder } from "../model/identities";
import { type Path, type Port, isSwitch } from "../network";

/** An initiator and a target that a zone lets talk. */
export interface Grant {
  zone: Zone;
  initiator: ZoneMember;
  target: ZoneMember;
}

/**
 * Two ports, with the routes that join them through a switch and the zones that let them talk.
 * Either may be empty.
 */
export interface PortPair {
  paths: Path[];
  grants: Grant[];
}

/**
 * The pairs that are not plainly right. It takes one initiator at a time, so that the rest are
 * never all in memory.
 */
export function doubtfulPairs(zones: Zone[], paths: Path[]): PortPair[] {
  const numberOf = portNumberer();
  const zoned = zones.flatMap((zone) => zone.initiators.map((initiator) => ({ zone, initiator })));
  const zonedFrom = groupBy(zoned, ({ initiator }) => numberOf(initiator));
  const pathsFrom = groupBy(paths, ({ source, nodes }) =>
    nodes.some(isSwitch) ? numberOf(source) : undefined,
  );
  return [...new Set([...zonedFrom.keys(), ...pathsFrom.keys()])].flatMap((port) => {
    if (port === undefined) return [];
    const pairs = new Map<number, PortPair>();
    const pairWith = (target: PortRef): PortPair => {
      const number = numberOf(target);
      let pair = pairs.get(number);
      if (!pair) pairs.set(number, (pair = { paths: [], grants: [] }));
      return pair;
    };
    for (const { zone, initiator } of zonedFrom.get(port) ?? [])
      for (const target of zone.targets) pairWith(target).grants.push({ zone, initiator, target });
    for (const path of pathsFrom.get(port) ?? []) pairWith(path.target).paths.push(path);
    return [...pairs.values()].filter((pair) => !isPlainlyRight(pair));
  });
}

/** The WWPNs by which a path's flow knows one of its ports. */
export function usedBy({ declared }: Port, { flow }: Path): string[] {
  return declared ? zonedWwpnsUnder(declared, flow.identity) : [];
}

/**
 * Whether a pair is both routed and zoned, and every zone lists just the WWPNs that every route
 * uses.
 */
function isPlainlyRight({ paths, grants }: PortPair): boolean {
  for (const path of paths)
    for (const { initiator, target } of grants)
      if (
        !isSameList(initiator.wwpns, usedBy(path.source, path)) ||
        !isSameList(target.wwpns, usedBy(path.target, path))
      )
        return false;
  return paths.length > 0 && grants.length > 0;
}
