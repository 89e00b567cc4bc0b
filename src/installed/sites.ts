// Where a switch stands, when its design does not say: it was typed by hand, or made before there
// were sites.
import { groupBy, naturalOrder } from "../model/collections";
import { type Endpoints, type Installed, recordedEndpoints } from "../model/design";
import { allEndpoints } from "../model/requirements";
import { traceSuccession } from "../network/succession";

/**
 * A switch with no site takes that of most of what is plugged into it, or else of the switches that
 * it is cabled to.
 */
export function withSites(design: Installed, requirements: Endpoints | undefined): Installed {
  const sitesIn = (owners: { name: string; site?: string }[]): Map<string, string> =>
    new Map(owners.flatMap(({ name, site }) => (site === undefined ? [] : [[name, site]])));
  const required = sitesIn(allEndpoints(requirements ?? {}));
  const known = sitesIn(allEndpoints(recordedEndpoints(design)));
  if (required.size + known.size === 0 || design.nodes.every(({ site }) => site !== undefined))
    return design;

  const succession = requirements && traceSuccession(design, requirements);
  const peers = groupBy(
    design.cables.flatMap(({ a, b }) => [
      [a.node, b.node],
      [b.node, a.node],
    ]),
    ([near]) => near,
  );
  const sites = sitesIn(design.nodes);
  const place = (siteOf: (peer: string) => string | undefined): number => {
    const found = design.nodes.flatMap(({ name }) => {
      const site = sites.has(name)
        ? undefined
        : commonestSite((peers.get(name) ?? []).flatMap(([, far]) => siteOf(far) ?? []));
      return site === undefined ? [] : [{ name, site }];
    });
    for (const { name, site } of found) sites.set(name, site);
    return found.length;
  };
  place((peer) => known.get(peer) ?? required.get(succession?.name(peer) ?? peer));
  while (place((peer) => sites.get(peer)) > 0);
  return {
    ...design,
    nodes: design.nodes.map((node) =>
      sites.has(node.name) ? { ...node, site: sites.get(node.name) } : node,
    ),
  };
}

export function commonestSite(sites: string[]): string | undefined {
  const ranked = [...groupBy(sites, (site) => site).values()].sort(
    (a, b) => b.length - a.length || naturalOrder(a[0], b[0]),
  );
  return ranked[0]?.[0];
}
