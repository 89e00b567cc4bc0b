import type { Part } from "../changes";
import { costOf } from "../model/purchases";
import { formatNumber } from "../model/units";
import { textTable } from "./text";

/** Follows every price or heading of prices that comes from a built-in catalog. */
export function priceCaveat(illustrative: boolean): string {
  return illustrative ? " (illustrative prices)" : "";
}

export const PART_HEADINGS = ["Quantity", "Part", "Each", "Cost"];

/** The rows under `PART_HEADINGS`, and then the total. */
export function partRows(parts: readonly Part[]): string[][] {
  return [
    ...parts.map(({ quantity, description, unitCost, cost }) => [
      formatNumber(quantity),
      description,
      formatNumber(unitCost),
      formatNumber(cost),
    ]),
    ["", "Total", "", formatNumber(costOf(parts))],
  ];
}

export function partLines(parts: readonly Part[]): string[] {
  return textTable([PART_HEADINGS, ...partRows(parts)], ["right", "left", "right", "right"]);
}
