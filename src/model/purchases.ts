import { packsFor } from "./catalog";
import { groupBy, indexByName, sumOf } from "./collections";
import { type Design, type StatedDesign, usedPorts } from "./design";
import { keptNodes } from "./disruptions";
import { successionOf } from "./succession";

/** One line of a parts list. */
export interface Purchase {
  kind: "node" | "license" | "node port" | "cable" | "endpoint port";
  /** The node's model, or the host's or device's name. Cables have none. */
  item?: string;
  quantity: number;
  unitCost: number;
}

const KINDS: Purchase["kind"][] = ["node", "license", "node port", "cable", "endpoint port"];

/** What must be bought to get from `previous` to `next`. With no previous design, that is every part. */
export function purchasesBetween(previous: StatedDesign | undefined, next: Design): Purchase[] {
  const before = previous ?? { nodes: [], cables: [] };
  const singles = [...nodePurchases(before, next), cablePurchase(before, next), ...endpointPurchases(before, next)];
  const lines = groupBy(singles, ({ kind, item }) => `${kind} ${item}`);
  return [...lines.values()]
    .map((alike) => ({ ...alike[0], quantity: sumOf(alike, ({ quantity }) => quantity) }))
    .filter(({ quantity }) => quantity > 0)
    .sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
}

export function costOf(purchases: readonly Purchase[]): number {
  return Math.round(sumOf(purchases, ({ quantity, unitCost }) => quantity * unitCost) * 100) / 100;
}

function nodePurchases(previous: StatedDesign, next: Design): Purchase[] {
  const [usedBefore, used] = [usedPorts(previous.cables), usedPorts(next.cables)];
  const [kept, installed] = [keptNodes(previous, next), indexByName(previous.nodes)];
  return next.nodes.flatMap(({ name, model: item, packs }): Purchase[] => {
    const model = next.catalog.nodes.find((each) => each.model === item);
    if (!model) return [];
    const [portsHeld, ports] = [kept.has(name) ? (usedBefore.get(name) ?? 0) : 0, used.get(name) ?? 0];
    const packsHeld = kept.has(name) ? (installed.get(name)?.packs ?? packsFor(model, portsHeld)) : 0;
    const packsBought = Math.max(0, (packs ?? packsFor(model, ports)) - packsHeld);
    return [
      { kind: "node", item, quantity: kept.has(name) ? 0 : 1, unitCost: model.cost },
      { kind: "license", item, quantity: packsBought, unitCost: model.license?.cost ?? 0 },
      {
        kind: "node port",
        item,
        quantity: model.portCost ? Math.max(0, ports - portsHeld) : 0,
        unitCost: model.portCost,
      },
    ];
  });
}

/** A cable that moves keeps its name, and is not bought again. */
function cablePurchase(previous: StatedDesign, next: Design): Purchase {
  const owned = indexByName(previous.cables);
  const quantity = next.cables.filter(({ name }) => !owned.has(name)).length;
  return { kind: "cable", quantity, unitCost: next.catalog.link.cost };
}

function endpointPurchases(previous: StatedDesign, next: Design): Purchase[] {
  const succession = successionOf(previous, next);
  const held = new Map([...usedPorts(previous.cables)].map(([name, count]) => [succession.name(name), count]));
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
