// Makes a partial design whole.
import { CATALOG_NAMES, expandCatalog } from "../input/catalogs";
import { expandPolicy, expandZoning } from "../input/expand/policy";
import { LIMITS } from "../input/limits";
import type { Catalog } from "../model/catalog";
import { definedIn, groupBy, indexByName, upTo } from "../model/collections";
import {
  DESIGN_PARTS,
  type Design,
  type DesignPart,
  type FlowSummary,
  type Installed,
  portKey,
  allMembers,
} from "../model/design";
import { type Endpoint, type Requirements, allEndpoints } from "../model/requirements";
import { Network, fabricOf, farEnd, isNode } from "../network";
import { bareDesign } from "./bare";
import { withSites } from "./sites";
import { withOwnZonesRecorded } from "./zone-owners";

/** A design as people may supply it. Its `nodes` and `cables` alone will do. */
export type StatedDesign = Pick<Design, "nodes" | "cables"> & Partial<Design>;

/** The source of stand-ins: the requirements, or the design that this one is compared with. */
export type Basis = Pick<
  Requirements,
  "catalog" | "policy" | "zoning" | "hosts" | "devices" | "gateways"
>;

/** Without a basis, the built-in catalogs and defaults stand in, and the cables tell the hosts. */
export function resolve(stated: StatedDesign, basis?: Basis): Installed {
  return withOwnZonesRecorded(withStandIns(stated, basis));
}

function withStandIns(stated: StatedDesign, basis?: Basis): Installed {
  const unknown = unknownParts(stated);
  if (unknown.length === 0) return withSites(stated as Design, basis);

  const { catalog, policy, zoning, hosts, devices, gateways } = basis ?? builtInBasis();
  const whole: Installed = {
    ...bareDesign(stated),
    policy,
    zoning,
    hosts,
    devices,
    ...(unknown.includes("endpoints") && gateways && { gateways }),
    ...definedIn(stated),
    catalog: withModelsInUse(stated, catalog),
    flows: stated.flows ?? flowsOnRoutes(stated),
    unknown,
  };
  const isUndeclared = !basis && allEndpoints(stated).length === 0;
  return withSites(isUndeclared ? { ...whole, hosts: undeclaredEndpoints([whole]) } : whole, basis);
}

/** The reverse of `resolve`, for writing a design down: it leaves out the stand-ins. */
export function statedParts({ unknown = [], ...design }: Installed): StatedDesign {
  const fields = unknown.flatMap((part) =>
    part === "endpoints" ? ["hosts", "devices", "gateways"] : part,
  );
  const kept = Object.entries(design).filter(([field]) => !fields.includes(field));
  return Object.fromEntries(kept) as StatedDesign;
}

export function unknownParts(stated: StatedDesign): DesignPart[] {
  return DESIGN_PARTS.filter((part) =>
    part === "endpoints" ? !stated.hosts || !stated.devices : stated[part] === undefined,
  );
}

/** The same parts, with the hosts, devices and policy that the requirements declare today. */
export function withDeclarations(installed: Installed, requirements: Basis): Installed {
  const { policy, hosts, devices, gateways } = requirements;
  const unknown = installed.unknown?.filter((part) => part !== "policy" && part !== "endpoints");
  return { ...installed, policy, hosts, devices, gateways, unknown };
}

export function builtInBasis(): Basis {
  const catalogs = CATALOG_NAMES.map((name) => expandCatalog(name));
  return {
    catalog: { ...catalogs[0], nodes: catalogs.flatMap(({ nodes }) => nodes) },
    policy: expandPolicy(),
    zoning: expandZoning(),
    hosts: [],
    devices: [],
  };
}

/** The design's own catalog, with the models of its nodes that only `other` describes. */
export function withModelsInUse({ nodes, catalog }: StatedDesign, other: Catalog): Catalog {
  const own = catalog?.nodes ?? [];
  const lacking = new Set(nodes.map(({ model }) => model));
  for (const { model } of own) lacking.delete(model);
  const borrowed = other.nodes.filter(({ model }) => lacking.has(model));
  if (!catalog) return { ...other, nodes: borrowed };
  if (borrowed.length === 0) return catalog;
  const illustrative = catalog.illustrative || other.illustrative;
  return { ...catalog, nodes: [...own, ...borrowed], illustrative };
}

/** The ends of a design's routes tell which flows it was made for, but not their bandwidths. */
function flowsOnRoutes({ nodes, cables, routes = [] }: StatedDesign): FlowSummary[] {
  const nodesByName = indexByName(nodes);
  const cablesByName = indexByName(cables);
  const endpointsOn = (name: string | undefined): string[] => {
    const cable = cablesByName.get(name ?? "");
    return cable ? [cable.a.node, cable.b.node].filter((node) => !nodesByName.has(node)) : [];
  };
  const flows = new Map<string, FlowSummary>();
  for (const { flow: name, hostPort, cables: path } of routes) {
    // Behind a gateway, only the flow's default name tells its host.
    const host = hostPort === undefined ? endpointsOn(path[0])[0] : name.split("->")[0];
    const device = endpointsOn(path.at(-1)).find((node) => node !== host);
    if (host !== undefined && device !== undefined)
      flows.set(name, { name, host, device, bandwidth: 0 });
  }
  return [...flows.values()];
}

/**
 * Stands in for the hosts and devices that only the designs' cables name. Each port is in the
 * fabric that it is plugged into, and has the WWPNs that the zones give it.
 */
export function undeclaredEndpoints(designs: Design[]): Endpoint[] {
  const declared = indexByName(allEndpoints(designs[0]));
  const members = groupBy(allMembers(designs[0].zones), portKey);
  const plugs = designs
    .flatMap((design) => new Network(design, designs[0]).links)
    .flatMap(({ ends }) => ends)
    .filter(({ unit }) => !isNode(unit) && !declared.has(unit.name));
  return [...groupBy(plugs, ({ node }) => node)].map(([name, own]) => {
    const count = Math.min(LIMITS.portsEach, Math.max(...own.map(({ port }) => port + 1)));
    const ports = upTo(count).map((port) => {
      const plug = own.find((each) => each.port === port) ?? own[0];
      const zoned = members.get(portKey({ node: name, port })) ?? [];
      const wwpns = [...new Set(zoned.flatMap((member) => member.wwpns))];
      return { fabric: fabricOf(farEnd(plug)), controller: "0", wwpns };
    });
    return { name, ports, portCost: 0 };
  });
}
