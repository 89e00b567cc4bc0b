// Restates a previous design's switches and hubs: which stay, where they stand and what is paid
// for.
import { bareDesign } from "../../installed";
import { commonestSite, withSites } from "../../installed/sites";
import { type NodeModel, slotOf } from "../../model/catalog";
import { groupBy, indexByName } from "../../model/collections";
import {
  type Cable,
  type DesignNode,
  type Installed,
  packsHeld,
  cableEnds,
} from "../../model/design";
import { InputError } from "../../model/errors";
import {
  type FabricId,
  type Requirements,
  allEndpoints,
  siteNames,
} from "../../model/requirements";
import { Network, farEnd } from "../../network";
import type { InstalledNode, PortCounts } from "../problem";
import { type PortRules, countPorts, readPortRules } from "./free-ports";
import { islCapacitiesToKeep } from "./imported";

export type InheritedNode = StayingNode & PortCounts;

export interface StayingNode
  extends Omit<InstalledNode, keyof PortCounts | "barredPeers">, PortRules {
  name: string;
  fabric: FabricId;
  stated: DesignNode;
  /** Where the requirements name sites. One that they no longer name holds no cable. */
  siteName?: string;
  /** False at such a site. */
  isUsable: boolean;
  /** A director's slots that hold a blade. */
  slots: number[];
}

/** `cables` are those of `previous` whose ends still exist, under their present names. */
export function inheritNodes(
  requirements: Requirements,
  previous: Installed,
  cables: Cable[],
): StayingNode[] {
  const { policy } = requirements;
  const facts = indexByName(requirements.switches);
  const inUse = groupBy(cableEnds(previous.cables), ({ node }) => node);
  const network = new Network(bareDesign({ nodes: previous.nodes, cables }), requirements);
  const peers: Peers = (name) => network.unit(name).plugs.map((plug) => farEnd(plug).node);
  const sites = siteNames(requirements);
  const siteOf = nodeSites(requirements, previous, peers);
  const islCapacities = islCapacitiesToKeep(requirements, previous);
  const inherited = network.nodes.flatMap(({ fabric, stated }): StayingNode[] => {
    const { name } = stated;
    const { retire, replaceWith, domainId } = facts.get(name) ?? {};
    const isReplacement = replaceWith !== undefined;
    if (retire && !isReplacement) return [];
    const model = findModel(requirements, previous, name, replaceWith ?? stated.model);
    if (model.kind === "hub" && policy.routing === "fspf") return [];
    if (model.kind === "hub" && domainId !== undefined)
      throw new InputError([
        `switches: ${name} is a hub, and hubs have no domain ID. Remove its domainId.`,
      ]);
    const ends = isReplacement ? [] : (inUse.get(name) ?? []);
    const held = new Set(
      isReplacement
        ? []
        : [...(stated.slots ?? []), ...ends.map(({ port }) => slotOf(model, port))],
    );
    const slots = model.blades?.slots.filter((slot) => held.has(slot)) ?? [];
    const packs = isReplacement ? 0 : packsHeld({ ...stated, slots }, model, ends.length);
    const rules = isReplacement
      ? { barred: new Set<number>(), disabled: new Set<number>() }
      : readPortRules(requirements, previous, stated, model);

    const siteName = siteOf.get(name);
    const site = siteName === undefined ? 0 : sites.indexOf(siteName);
    return [
      {
        name,
        stated,
        model,
        fabric,
        siteName,
        site: Math.max(0, site),
        isCore: false,
        packs,
        slots,
        ...rules,
        isUsable: site >= 0,
        leastIslCapacity: islCapacities.get(name) ?? 0,
        isReplacement,
      },
    ];
  });
  if (policy.topology === "core-edge") markCores(requirements, inherited, peers);
  return inherited;
}

/** `cables` are those that stay where they are. */
export function withPortCounts(
  { policy }: Requirements,
  nodes: StayingNode[],
  cables: Cable[],
): InheritedNode[] {
  const ends = groupBy(cableEnds(cables), ({ node }) => node);
  return nodes.map((node) => {
    const cabled = node.isReplacement ? [] : (ends.get(node.name) ?? []).map(({ port }) => port);
    const counts = countPorts(node.model, node, new Set(cabled), node.slots, policy.sparePorts);
    return { ...node, ...counts, portLimit: node.isUsable ? counts.portLimit : 0 };
  });
}

/** The names at the far ends of a part's cables, one for each cable. */
type Peers = (name: string) => string[];

function findModel(
  { catalog }: Requirements,
  previous: Installed,
  node: string,
  name: string,
): NodeModel {
  const model = [...catalog.nodes, ...previous.catalog.nodes].find((each) => each.model === name);
  if (model) return model;
  const known = catalog.nodes.map((each) => each.model).join(", ");
  throw new InputError([
    `The previous design's node ${node} is a ${name}, which is not in the catalog (${known}). ` +
      "Correct the model, or add it to catalog.nodes.",
  ]);
}

/**
 * A switch stays at its site. If that was renamed, its switches go to the site of most of what is
 * cabled to them. One whose cables tell no site goes to the first.
 */
function nodeSites(
  requirements: Requirements,
  previous: Installed,
  peers: Peers,
): Map<string, string> {
  const sites = siteNames(requirements);
  const placed = new Map<string, string>();
  if (sites.length === 0) return placed;
  const endpoints = indexByName(allEndpoints(requirements));
  const { nodes } = withSites(previous, requirements);
  for (const [site, alike] of groupBy(nodes, (node) => node.site ?? sites[0])) {
    const plugged = alike.flatMap(({ name }) => peers(name));
    const theirSites = plugged.flatMap((name) => endpoints.get(name)?.site ?? []);
    const siteNow = sites.includes(site) ? site : (commonestSite(theirSites) ?? site);
    for (const { name } of alike) placed.set(name, siteNow);
  }
  return placed;
}

/**
 * A switch keeps its role. With none, it is a core if it has storage or a fibre, or if its site
 * lacks cores.
 */
function markCores({ devices, policy }: Requirements, nodes: StayingNode[], peers: Peers): void {
  const storage = indexByName(devices);
  const named = indexByName(nodes);
  const neighbours = ({ name }: StayingNode): Set<StayingNode> =>
    new Set(
      peers(name)
        .map((peer) => named.get(peer))
        .filter((node) => node !== undefined),
    );
  for (const node of nodes) {
    const servesAsCore =
      peers(node.name).some((peer) => storage.has(peer)) ||
      [...neighbours(node)].some(({ site }) => site !== node.site);
    node.isCore = node.isUsable && (node.stated.role ? node.stated.role === "core" : servesAsCore);
  }
  for (const alike of groupBy(nodes, ({ fabric, site }) => `${fabric} ${site}`).values()) {
    const lacking = (policy.cores ?? 1) - alike.filter(({ isCore }) => isCore).length;
    const unmarked = alike.filter(
      ({ isCore, stated, isUsable }) => !isCore && !stated.role && isUsable,
    );
    for (const node of unmarked
      .sort((a, b) => neighbours(b).size - neighbours(a).size)
      .slice(0, Math.max(0, lacking)))
      node.isCore = true;
  }
}
