import { sumOf } from "../../model/collections";
import type { Problem } from "../problem";

/** Terminals and routes. */
export function sizeOf({ terminals, demands }: Problem): number {
  return terminals.length + sumOf(demands, ({ paths }) => paths);
}

/**
 * The work of a fresh design at effort 1, in steps of about ten nanoseconds. It is meant to take less time than Pulumi
 * needs to preview the result. A tiny problem has few designs to choose from, and a huge one needs some work per part.
 */
export function fullBudget(problem: Problem): number {
  const size = sizeOf(problem);
  return Math.min(3e4 * size * size, 1e7 * Math.sqrt(size), Math.max(3e8, 1e5 * size));
}
