import { design, verify } from "../../src/core";
import { checkDesign, hasShared } from "../support/shared";

/** Feasibility does not depend on effort, so these tests spend little. */
const EFFORT = 0.01;

export const designOf = (site, previous?) => design(site, { effort: EFFORT, previous });

/** Judges a design as it is read back from its file. */
export async function expectFeasible(site, made) {
  const saved = JSON.parse(JSON.stringify(made));
  const { faults, cost } = await verify(site, saved);
  expect(faults).toEqual([]);
  expect(cost).toBeCloseTo(made.cost);
  expect(made.lowerBound).toBeLessThanOrEqual(made.cost);
  if (!hasShared) return;
  // The independent checker knows no model that has left the catalog.
  const nodes = [...site.catalog.nodes, ...saved.catalog.nodes];
  expect(checkDesign({ ...site, catalog: { ...site.catalog, nodes } }, saved).faults).toEqual([]);
}
