// What must be bought to get from one design to the next, and what it costs.
import { bareDesign } from "../../installed";
import { groupBy, indexByName, sumBy } from "../../model/collections";
import { type Cable, type Design, type Installed, packsHeld, usedPorts } from "../../model/design";
import { keptNodes, traceSuccession } from "../../network/succession";
import { withRenamedSites } from "../../installed/renamed-sites";
import { type SiteLink, siteLinkBetween } from "../../model/requirements";
import { breakoutLicenseCost, splitPacks } from "../../model/catalog";

/** So many of one thing, at one price. */
export interface Purchase {
  kind:
    | "node"
    | "blade"
    | "license"
    | "breakout license"
    | "node port"
    | "cable"
    | "site link"
    | "endpoint port";
  /**
   * The node's model, the host's or device's name, or a site link's sites, as `east – west`. Cables
   * have none.
   */
  item?: string;
  /** The fibre that ISLs between two sites are bought on. */
  siteLink?: SiteLink;
  quantity: number;
  unitCost: number;
}

/** One line of a parts list, worded and totalled. */
export interface Part extends Omit<Purchase, "kind"> {
  kind: Purchase["kind"] | "optic" | "breakout cable";
  description: string;
  cost: number;
  sku?: string;
  /** It must be ordered, but its price is in another line. */
  included?: true;
}

const KINDS: Purchase["kind"][] = [
  "node",
  "blade",
  "license",
  "breakout license",
  "node port",
  "cable",
  "site link",
  "endpoint port",
];

/**
 * What must be bought to get from `previous` to `next`. With no previous design, that is every
 * part.
 */
export function purchasesBetween(previous: Installed | undefined, next: Design): Purchase[] {
  const before = previous ? withRenamedSites(previous, next) : bareDesign();
  const singles = [
    ...nodePurchases(before, next),
    ...cablePurchases(before, next),
    ...endpointPurchases(before, next),
  ];
  const lines = groupBy(singles, ({ kind, item }) => `${kind} ${item}`);
  return [...lines.values()]
    .map((alike) => ({ ...alike[0], quantity: sumBy(alike, ({ quantity }) => quantity) }))
    .filter(({ quantity }) => quantity > 0)
    .sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
}

export function totalCost(purchases: readonly Pick<Purchase, "quantity" | "unitCost">[]): number {
  return Math.round(sumBy(purchases, ({ quantity, unitCost }) => quantity * unitCost) * 100) / 100;
}

function nodePurchases(previous: Installed, next: Design): Purchase[] {
  const usedBefore = usedPorts(previous.cables);
  const used = usedPorts(next.cables);
  const kept = keptNodes(previous, next);
  const installed = indexByName(previous.nodes);
  return next.nodes.flatMap((node): Purchase[] => {
    const { name, model: item } = node;
    const model = next.catalog.nodes.find((each) => each.model === item);
    if (!model) return [];
    const portsHeld = kept.has(name) ? (usedBefore.get(name) ?? 0) : 0;
    const ports = used.get(name) ?? 0;
    const before = kept.has(name) ? installed.get(name) : undefined;
    const held = splitPacks(model, before ? packsHeld(before, model, portsHeld) : 0);
    const needed = splitPacks(model, packsHeld(node, model, ports));
    return [
      { kind: "node", item, quantity: kept.has(name) ? 0 : 1, unitCost: model.cost },
      {
        kind: model.blades ? "blade" : "license",
        item,
        quantity: Math.max(0, needed.ordinary - held.ordinary),
        unitCost: (model.blades ?? model.license)?.cost ?? 0,
      },
      {
        kind: "breakout license",
        item,
        quantity: Math.max(0, needed.breakout - held.breakout),
        unitCost: breakoutLicenseCost(model),
      },
      {
        kind: "node port",
        item,
        quantity: model.portCost ? Math.max(0, ports - portsHeld) : 0,
        unitCost: model.portCost,
      },
    ];
  });
}

/** A cable that moves keeps its name, and is not bought again unless it moves onto a site link. */
function cablePurchases(previous: Installed, next: Design): Purchase[] {
  const owned = indexByName(previous.cables);
  const nodesBefore = indexByName(previous.nodes);
  const nodes = indexByName(next.nodes);
  const findSiteLink = (cable: Cable, among: typeof nodes): SiteLink | undefined => {
    // A switch that was installed before sites were stated stands where it is next said to.
    const [here, there] = [cable.a, cable.b].map(
      ({ node }) => among.get(node)?.site ?? nodes.get(node)?.site,
    );
    return siteLinkBetween(next, here, there);
  };
  return next.cables.flatMap((cable): Purchase[] => {
    const before = owned.get(cable.name);
    const siteLink = findSiteLink(cable, nodes);
    if (!siteLink)
      return before ? [] : [{ kind: "cable", quantity: 1, unitCost: next.catalog.link.cost }];
    if (before && findSiteLink(before, nodesBefore) === siteLink) return [];
    return [
      {
        kind: "site link",
        item: siteLink.between.join(" – "),
        siteLink,
        quantity: 1,
        unitCost: siteLink.cost,
      },
    ];
  });
}

function endpointPurchases(previous: Installed, next: Design): Purchase[] {
  const succession = traceSuccession(previous, next);
  const held = new Map(
    [...usedPorts(previous.cables)].map(([name, count]) => [succession.name(name), count]),
  );
  const used = usedPorts(next.cables);
  return [...next.hosts, ...next.devices]
    .filter(({ portCost }) => portCost > 0)
    .map(({ name, portCost }) => ({
      kind: "endpoint port",
      item: name,
      quantity: Math.max(0, (used.get(name) ?? 0) - (held.get(name) ?? 0)),
      unitCost: portCost,
    }));
}
