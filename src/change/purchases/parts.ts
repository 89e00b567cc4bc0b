// The purchases as a parts list, with descriptions, part numbers and optics.
import { definedIn, groupBy, indexByName, sumBy } from "../../model/collections";
import type { Design, Installed } from "../../model/design";
import { type Part, type Purchase, totalCost, purchasesBetween } from ".";
import { formatCount } from "../../model/units";
import { opticsToBuy } from "./optics";
import { Comparison } from "../comparison";

/** What must be bought, for people. With no previous design, that is every part. */
export function partsToBuy(previous: Installed | undefined, next: Design): Part[] {
  return listParts(purchasesBetween(previous, next), new Comparison(previous, next));
}

/** Words and totals the purchases, and adds the optics that they need. */
export function listParts(purchases: Purchase[], comparison: Comparison): Part[] {
  const { next } = comparison;
  const devices = indexByName(next.devices);
  // Hosts' ports at one price are one line, not one for each host, and so are devices'.
  const pooled = purchases.map((purchase) =>
    purchase.kind === "endpoint port"
      ? { ...purchase, item: devices.has(purchase.item ?? "") ? "device" : "host" }
      : purchase,
  );
  const priced = [
    ...groupBy(pooled, ({ kind, item, unitCost }) => `${kind} ${unitCost} ${item}`).values(),
  ].map((alike) =>
    definedIn({
      ...alike[0],
      description: describePurchase(alike[0], next),
      quantity: sumBy(alike, ({ quantity }) => quantity),
      cost: totalCost(alike),
      sku: findSku(alike[0], next),
    }),
  );
  return [...priced, ...opticsToBuy(comparison)];
}

function findSku({ kind, item }: Purchase, { catalog }: Design): string | undefined {
  const model = catalog.nodes.find((each) => each.model === item);
  const sold: Partial<Record<Purchase["kind"], { sku?: string }>> = {
    node: model,
    blade: model?.blades,
    license: model?.license,
    "breakout license": model?.breakoutLicense,
    cable: catalog.link,
  };
  return sold[kind]?.sku;
}

function describePurchase({ kind, item }: Purchase, { catalog }: Design): string {
  const model = catalog.nodes.find((each) => each.model === item);
  switch (kind) {
    case "node":
      if (model?.blades)
        return `${item} director chassis (${formatCount(model.blades.slots.length, "slot")})`;
      return `${item} ${model?.kind} (${model?.ports} ports, ${model?.speed})`;
    case "blade":
      return `${item} blade (${model?.blades?.ports} ports, ${model?.speed})`;
    case "site link":
      return `ISL on the site link ${item}`;
    case "license":
      return `${item} licence pack (${model?.license?.step} ports)`;
    case "breakout license": {
      const ports = model?.breakout && model.ports - model.breakout.from;
      return `${item} ${model?.breakout?.optic} licence (${ports} ports)`;
    }
    case "node port":
    case "endpoint port":
      return `${item} port`;
    case "cable":
      return "cable";
  }
}
