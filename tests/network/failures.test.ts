import fc from "fast-check";
import { plan } from "../../src/core/plan";
import { expandRequirements } from "../../src/input";
import { resolve } from "../../src/installed";
import { Network, failuresOf, impactOf, partsOfFabric, splittingSwitches } from "../../src/network";
import { FEATURES, feasibleEnterprise } from "../support/enterprise";
import { runs } from "../support/runs";
import { sharedPath, testWithShared } from "../support/shared";
import { dualFabric, singleFabric, twoSites } from "../verify/sketch";

async function networkOf({ site, design }) {
  const requirements = await expandRequirements(site);
  return new Network(resolve({ ...design, flows: requirements.flows }, requirements), requirements);
}

const rowsOf = (failures) =>
  failures.map(({ kind, name, lost, degraded, peak }) => [kind, name, lost, degraded, peak]);

test("each switch, ISL and controller fails in turn", async () => {
  // With nothing down, db's 8G cable in A carries half of data's 400 MB/s, and backup's 200 fills
  // half of tape's.
  expect(rowsOf(failuresOf(await networkOf(dualFabric())))).toEqual([
    ["switch", "a1", ["backup"], ["data"], 0.5],
    ["switch", "a2", ["backup"], ["data"], 0.5],
    ["switch", "b1", [], ["data"], 0.75],
    ["isl", "a1:6", [], [], 0.5],
    ["isl", "a1:7", [], [], 0.5],
    ["controller", "array/0", [], [], 0.5],
    ["controller", "array/1", [], [], 0.5],
    ["controller", "tape/0", ["backup"], [], 0.25],
  ]);
});

test("with a fabric down, its parts do not fail again, and the other fabric's switch takes everything", async () => {
  const network = await networkOf(dualFabric());
  const down = new Set(partsOfFabric(network, "A"));
  expect(impactOf(network, down)).toMatchObject({
    lost: ["backup"],
    degraded: ["data"],
    peak: 0.5,
  });
  expect(rowsOf(failuresOf(network, down))).toEqual([
    ["switch", "b1", ["backup", "data"], [], 0],
    ["controller", "array/0", ["backup"], ["data"], 0.5],
    ["controller", "array/1", ["backup"], ["data"], 0.5],
  ]);
});

test("a gateway outlives one of its switches, and a site link takes all of its ISLs", async () => {
  const lost = failuresOf(await networkOf(twoSites())).map(
    ({ kind, name, lost }) => `${kind} ${name}: ${lost}`,
  );
  expect(lost).toEqual(
    expect.arrayContaining([
      "switch e2: ",
      "gateway fi: one,two",
      "site-link east-west: copy",
      "isl e1:6: ",
      "controller near/0: copy,one,two",
    ]),
  );
});

test.each([
  ["fspf", []],
  ["fixed", ["f"]],
])("under %s routing, the loss of a route's ISL cuts off %j", async (routing, lost) => {
  const sketch = singleFabric(
    { routing },
    { x: "switch", y: "switch" },
    "h:0-x:0 x:1-y:1 x:2-y:2 d:0-y:0",
    "h:0 x:1 d:0",
  );
  expect(failuresOf(await networkOf(sketch)).find(({ name }) => name === "x:1").lost).toEqual(lost);
});

test("only the middle of a chain splits it", async () => {
  const nodes = { x: "switch", y: "switch", z: "switch" };
  const splitting = async (cables) =>
    splittingSwitches(await networkOf(singleFabric({}, nodes, cables, "")));
  expect((await splitting("x:0-y:0 y:1-z:0")).map(({ name }) => name)).toEqual(["y"]);
  expect(await splitting("x:0-y:0 y:1-z:0 z:1-x:1")).toEqual([]);
});

testWithShared("agrees with the independent checker on every switch and ISL", async () => {
  let isls = 0;
  await fc.assert(
    fc.asyncProperty(feasibleEnterprise({ features: [...FEATURES, "sharing"] }), async (site) => {
      const { design } = await plan(await expandRequirements(site), { effort: 0.002 });
      const ours = failuresOf(new Network(design)).filter(
        ({ kind }) => kind === "switch" || kind === "isl",
      );
      const theirs = require(sharedPath("tools/check-design")).failures(site, design);
      expect(
        ours.map((row) => ({
          ...row,
          fullest: undefined,
          lost: row.lost.sort(),
          degraded: row.degraded.sort(),
        })),
      ).toEqual(theirs.map((row) => ({ ...row, peak: expect.closeTo(row.peak, 9) })));
      isls += ours.filter(({ kind }) => kind === "isl").length;
    }),
    { ...runs(14), endOnFailure: true },
  );
  expect(isls).toBeGreaterThan(10);
});
