import { InfeasibleError, NoDesignFoundError, design, plan, verify } from "../../src/core";
import { checkDesign, testWithShared } from "../support/shared";

/** Feasibility does not depend on effort, so these tests spend little. */
const EFFORT = 0.002;

export const designOf = (site, previous?) => design(site, { effort: EFFORT, previous });

export const planOf = (site, previous?) => plan(site, { effort: EFFORT, previous });

/** Gives nothing where the designer refuses. */
export const designOrRefusal = (site, previous?) =>
  designOf(site, previous).catch((error) =>
    error instanceof InfeasibleError || error instanceof NoDesignFoundError
      ? undefined
      : Promise.reject(error),
  );

const judged: { site: any; design: any }[] = [];

/** Judges a design as it is read back from its file, and keeps it for `testIndependently`. */
export async function expectFeasible(site, made) {
  const saved = JSON.parse(JSON.stringify(made));
  const { faults, cost } = await verify(site, saved);
  expect(faults).toEqual([]);
  expect(cost).toBeCloseTo(made.cost);
  expect(made.lowerBound).toBeLessThanOrEqual(made.cost);
  judged.push({ site, design: saved });
}

const partsOf = ({ nodes, cables, routes, zones, cost }) => ({
  nodes,
  cables,
  routes,
  zones,
  cost,
});

export async function expectUnchanged(site, previous) {
  const again = await designOf(site, previous);
  expect(partsOf(again)).toEqual(partsOf(previous));
  expect(again.addedCost).toBe(0);
}

/** Redesigns, and checks what every redesign promises. */
export async function redesign(site, previous) {
  const next = await designOf(site, previous);
  await expectFeasible(site, next);
  const retired = (site.switches ?? [])
    .filter(({ retire, replaceWith }) => retire || replaceWith)
    .map(({ name }) => name);
  for (const { name, model, packs, slots = [], site: place } of previous.nodes) {
    const isBanned = retired.includes(name) || (model === "hub" && site.policy.routing !== "fixed");
    const kept = next.nodes.find((node) => node.name === name);
    if (isBanned) continue;
    expect([kept.model, kept.site]).toEqual([model, place]);
    expect(kept.slots ?? []).toEqual(expect.arrayContaining(slots));
    expect(kept.packs ?? 0).toBeGreaterThanOrEqual(packs ?? 0);
  }
  await expectUnchanged(site, next);
  return next;
}

/**
 * Ends a file with a test of its own, so that a run without the independent checker shows a skip.
 */
export function testIndependently() {
  testWithShared("the independent checker accepts every design above", () => {
    expect(judged).not.toEqual([]);
    const rejected = judged
      .map(({ site, design }) => ({
        faults: checkDesign(site, design).faults,
        site: JSON.stringify(site),
      }))
      .filter(({ faults }) => faults.length > 0);
    expect(rejected.slice(0, 1)).toEqual([]);
  });
}
