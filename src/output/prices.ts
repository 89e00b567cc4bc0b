import type { Part } from "../change";
import type { Design } from "../model/design";
import { totalCost } from "../change/purchases";
import { formatNumber } from "../model/units";
import { type Table, figures, tableOf, words } from "./table";

/** Follows every price or heading of prices that comes from a built-in catalog. */
export function priceCaveat(illustrative: boolean): string {
  return illustrative ? " (illustrative prices)" : "";
}

/** `1,200`, or `1,200 EUR`. */
export function formatMoney(amount: number, currency: string | undefined): string {
  return currency ? `${formatNumber(amount)} ${currency}` : formatNumber(amount);
}

/** What the lower bound proves. The gap is rounded up, so that the claim stays true. */
export function describeOptimality({
  cost,
  lowerBound,
  addedCost,
  roomCost,
}: Pick<Design, "cost" | "lowerBound" | "addedCost" | "roomCost">): string {
  if (cost <= lowerBound) return "optimal";
  if (lowerBound <= 0) return "an unknown amount above optimal";
  const tenths = Math.max(1, Math.ceil(((cost - lowerBound) * 1000) / lowerBound - 1e-9));
  const gap = `at most ${formatNumber(tenths / 10)}% above optimal`;
  if (roomCost) return `${gap}, with ${formatNumber(roomCost)} spent on room to grow`;
  // A redesign keeps what is installed, which the bound need not.
  return addedCost === undefined ? gap : `${gap} for a site built anew`;
}

/** The last row is the total. */
export function partsTable(parts: readonly Part[], currency?: string): Table {
  const rows = parts.map(({ quantity, description, sku = "", unitCost, cost, included }) => [
    formatNumber(quantity),
    description,
    sku,
    ...(included ? ["", "included"] : [unitCost, cost].map(formatNumber)),
  ]);
  if (rows.length > 0) rows.push(["", "Total", "", "", formatNumber(totalCost(parts))]);
  const money = ["Each", "Cost"].map((heading) =>
    figures(currency ? `${heading} (${currency})` : heading),
  );
  return tableOf([figures("Quantity"), words("Part"), words("SKU"), ...money], rows);
}
