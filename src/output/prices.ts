import type { Part } from "../changes";
import type { Design } from "../model/design";
import { costOf } from "../model/purchases";
import { formatNumber } from "../model/units";
import { type Table, figures, tableOf, words } from "./table";

/** Follows every price or heading of prices that comes from a built-in catalog. */
export function priceCaveat(illustrative: boolean): string {
  return illustrative ? " (illustrative prices)" : "";
}

/** What the lower bound proves. The gap is rounded up, so that the claim stays true. */
export function optimalityOf({ cost, lowerBound }: Pick<Design, "cost" | "lowerBound">): string {
  if (cost <= lowerBound) return "optimal";
  if (lowerBound <= 0) return "an unknown amount above optimal";
  const tenths = Math.max(1, Math.ceil(((cost - lowerBound) * 1000) / lowerBound - 1e-9));
  return `at most ${formatNumber(tenths / 10)}% above optimal`;
}

/** The last row is the total. */
export function partsTable(parts: readonly Part[]): Table {
  const rows = parts.map(({ quantity, description, unitCost, cost }) => [
    formatNumber(quantity),
    description,
    formatNumber(unitCost),
    formatNumber(cost),
  ]);
  if (rows.length > 0) rows.push(["", "Total", "", formatNumber(costOf(parts))]);
  return tableOf([figures("Quantity"), words("Part"), figures("Each"), figures("Cost")], rows);
}
