// What a refresh needs in order to check an island's cables: the island's part of the design, and
// whom to ask.
import type { StatedDesign } from "../installed";
import type { Design } from "../model/design";
import type { Endpoint } from "../model/requirements";
import type { Login, Logins } from "../ssh/login";
import type { Island } from "../zoning/islands";

/**
 * The island's switches, their cables and what is at the far ends. Nothing else may make it change.
 */
export function islandCabling(design: Design, { switches }: Island): StatedDesign {
  const cables = design.cables.filter(
    ({ a, b }) => switches.includes(a.node) || switches.includes(b.node),
  );
  const names = new Set([...switches, ...cables.flatMap(({ a, b }) => [a.node, b.node])]);
  const attached = <Each extends Endpoint>(endpoints: Each[] = []): Each[] =>
    endpoints.filter(
      ({ name, ports }) => names.has(name) || ports.some(({ via }) => via && names.has(via)),
    );
  const nodes = design.nodes.filter(({ name }) => names.has(name));
  const models = design.catalog.nodes.filter(({ model }) =>
    nodes.some((node) => node.model === model),
  );
  const hosts = attached(design.hosts);
  const devices = attached(design.devices);
  const gateways = attached(design.gateways);
  return { nodes, cables, hosts, devices, gateways, catalog: { ...design.catalog, nodes: models } };
}

/** Those under the names of the island's switches, and the one under its fabric's. */
export function loginsIn(
  given: Logins | undefined,
  { name, switches }: Pick<Island, "name" | "switches">,
): Record<string, Login> | undefined {
  const entries = Object.entries(given ?? {}).filter(
    ([key, login]) => login && [name, ...switches].includes(key),
  );
  return entries.length > 0 ? (Object.fromEntries(entries) as Record<string, Login>) : undefined;
}

/**
 * They are no mistakes, since a redesign can retire a switch that a shared file of logins still
 * has.
 */
export function unusedLogins(
  given: Logins | undefined,
  design: Design,
  islands: Pick<Island, "name" | "switches">[],
): string[] {
  const known = [
    ...islands.flatMap(({ name, switches }) => [name, ...switches]),
    ...(design.gateways ?? []).map(({ name }) => name),
  ];
  return Object.keys(typeof given === "object" ? (given ?? {}) : {}).filter(
    (key) => !known.includes(key),
  );
}
