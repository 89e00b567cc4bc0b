// Keeps the work of comparing in step with the size of the change.
//
// Most changes add, remove or rezone a few hosts, and leave every switch, ISL and array as it is.
// No step can then harm another host or edit its zones. Those hosts are left out of the schedule,
// the disruptions and the check of access, which on a large site would otherwise take longer than
// the redesign.
import { indexByName, isSameData } from "../model/collections";
import { type Cable, type Installed, type Zone, isFullyKnown, usedPorts } from "../model/design";
import { Comparison } from "./comparison";

/** A change in any of these may concern every host. */
const SHARED_PARTS = [
  "devices",
  "gateways",
  "siteLinks",
  "catalog",
  "bundles",
  "zoning",
  "policy",
] as const;

/** The same two designs, without the hosts that the change does not concern. */
export function narrowToChange(whole: Comparison): Comparison {
  const { installed, next } = whole;
  if (!installed || !keepsSharedParts(whole)) return whole;
  const hosts = indexByName([...installed.hosts, ...next.hosts]);
  const nodes = indexByName(next.nodes);
  const joinsHostToNode = ({ a, b }: Cable): boolean =>
    (hosts.has(a.node) && nodes.has(b.node)) || (hosts.has(b.node) && nodes.has(a.node));
  const recabled = differing(installed.cables, next.cables);
  if (!recabled.every(joinsHostToNode)) return whole;

  const changed = new Set([
    ...differing(installed.hosts, next.hosts).flatMap(({ name, formerly }) => [name, formerly]),
    ...differing(installed.nodes, next.nodes).map(({ name }) => name),
    ...differing(installed.zones, next.zones).flatMap(listInitiators),
    ...recabled.flatMap(({ a, b }) => [a.node, b.node]),
  ]);
  const isConcerned = ({ initiators }: Zone): boolean =>
    initiators.some(({ node }) => changed.has(node));
  // Hosts that share a zone with a changed one keep their flows, which explain that zone.
  const initiators = new Set([
    ...changed,
    ...next.zones.filter(isConcerned).flatMap(listInitiators),
  ]);

  // A changed host's switches keep all their cables, which take up ports, licences and optics.
  const switches = new Set(changed);
  for (const { a, b } of next.cables)
    if (changed.has(a.node) && hosts.has(a.node)) switches.add(b.node);
    else if (changed.has(b.node) && hosts.has(b.node)) switches.add(a.node);
  const isKept = (cable: Cable): boolean =>
    !joinsHostToNode(cable) ||
    [cable.a, cable.b].some(({ node }) => initiators.has(node) || switches.has(node));

  const narrow = (design: Installed): Installed => {
    const cables = design.cables.filter(isKept);
    const cabled = usedPorts(cables);
    const flows = design.flows.filter(({ host }) => initiators.has(host));
    const named = indexByName(flows);
    return {
      ...design,
      cables,
      hosts: design.hosts.filter(({ name }) => initiators.has(name) || cabled.has(name)),
      flows,
      routes: design.routes.filter(({ flow }) => named.has(flow)),
      zones: design.zones.filter(isConcerned),
    };
  };
  return new Comparison(narrow(installed), narrow(next), whole);
}

/** An imported fabric has other people's zones too, and those may name any port. */
function keepsSharedParts({ previous, next, kept }: Comparison): boolean {
  const nodes = indexByName(next.nodes);
  return (
    isFullyKnown(previous) &&
    !previous.zoneRecords &&
    !next.zoneRecords &&
    SHARED_PARTS.every((part) => isSameData(previous[part], next[part])) &&
    next.nodes.length === kept.size &&
    previous.nodes.every(({ name, fabric, domainId }) => {
      const node = nodes.get(name);
      const keepsDomainId = domainId === undefined || node?.domainId === domainId;
      return kept.has(name) && node?.fabric === fabric && keepsDomainId;
    })
  );
}

/** The parts that only one of the lists has, and both versions of those that differ. */
function differing<Part extends { name: string }>(earlier: Part[], later: Part[]): Part[] {
  const unmatched = new Set(earlier);
  const named = indexByName(earlier);
  const added = later.filter((part) => {
    const namesake = named.get(part.name);
    return !(namesake && isSameData(namesake, part) && unmatched.delete(namesake));
  });
  return [...unmatched, ...added];
}

function listInitiators({ initiators }: Zone): string[] {
  return initiators.map(({ node }) => node);
}
