import fc from "fast-check";
import { packPorts } from "../../../src/designer/feasibility";
import { FreshSearch } from "../../../src/designer/fspf/fresh";
import { Layout } from "../../../src/designer/fspf/layout";
import { MixTable } from "../../../src/designer/fspf/fresh/mixes";
import { Moves } from "../../../src/designer/fspf/moves";
import { Instance } from "../../../src/designer/fspf/instance";
import { priceWith } from "../../../src/designer/fspf/sizes";
import { withEmptySlots } from "../../../src/designer/fspf/start";
import { Random } from "../../../src/designer/random";
import { fabricProblem } from "../../../src/designer/split/fabric";
import { inherit } from "../../../src/designer/split/inheritance";
import { expandRequirements } from "../../../src/input";
import { readCase } from "../../support/cases";
import { FEATURES, REAL_PARTS, feasibleEnterprise } from "../../support/enterprise";
import { runs } from "../../support/runs";

const PRICES = {
  money: 1,
  disruption: 0,
  islTraffic: 300,
  congestion: 50,
  fragmentation: 7,
  hops: 11,
  spread: 13,
  storageSpread: 5,
  freePorts: 3,
  ports: 1100,
  backbone: 1300,
  terminals: 1700,
  reach: 1900,
  shape: 2300,
};

async function fabricOf(input) {
  const requirements = await expandRequirements(input);
  const packed = packPorts(requirements);
  const inA = ({ legs }) => packed.get(legs.find(({ fabric }) => fabric === "A"))!;
  const { problem, legs } = fabricProblem(requirements, "A", inherit(requirements), inA);
  return { instance: new Instance(problem), packing: legs.map(({ pairs }) => pairs) };
}

function modern(policy) {
  const input = readCase("modern-60");
  input.catalog.nodes[0].bandwidth = 9000;
  return { ...input, policy };
}

async function startOf(input) {
  const { instance, packing } = await fabricOf(input);
  const search = new FreshSearch(instance, { effort: 1, lowerBound: 0, packing });
  search.drawCustomary();
  return { instance, snapshot: search.snapshot };
}

function expectTotalsToHold({ instance, snapshot }, seed) {
  if (instance.problem.terminals.length === 0) return;
  const layout = withEmptySlots(instance, snapshot, 3);
  const random = new Random(seed);
  const moves = new Moves(layout, PRICES, random, { scope: "switches" });
  let drift = 0;
  for (let step = 0; step < 400; step++) {
    const before = layout.energy(PRICES);
    moves.make();
    layout.energy(PRICES);
    if (random.below(2) === 0) layout.keep();
    else {
      layout.undo();
      drift = Math.max(drift, Math.abs(layout.energy(PRICES) - before));
    }
  }
  expect(drift).toBeLessThan(1e-3);
  expect(layout.energy(PRICES)).toBeCloseTo(
    new Layout(instance, layout.snapshot()).energy(PRICES),
    3,
  );
}

describe("running totals match a layout built from nothing, through kept and undone moves", () => {
  const lean = {
    cableAll: false,
    connected: false,
    directAttach: true,
    minIsls: 1,
    maxHops: 2,
    maxSwitches: 5,
  };
  test.each([{}, lean])("under %j", async (policy) => {
    const start = await startOf(modern(policy));
    fc.assert(
      fc.property(fc.nat(), (seed) => expectTotalsToHold(start, seed)),
      runs(5),
    );
  });

  test("on enterprise sites", () =>
    fc.assert(
      fc.asyncProperty(
        feasibleEnterprise({ features: [...FEATURES, ...REAL_PARTS] }),
        fc.nat(),
        async (site, seed) => expectTotalsToHold(await startOf(site), seed),
      ),
      runs(20),
    ));
});

test("the mix table finds the cheapest switches for a number of ports", async () => {
  const { instance } = await fabricOf(modern({}));
  const cheapestOne = (used) =>
    Math.min(
      ...instance.onSale.filter(({ ports }) => ports >= used).map((size) => priceWith(size, used)),
    );
  const table = new MixTable(instance.onSale);
  for (let ports = 2; ports <= 200; ports += 7) {
    const splits = Array.from(
      { length: ports },
      (_, first) => cheapestOne(first) + cheapestOne(ports - first),
    );
    expect(table.cheapest(2, () => ports, 0)?.price).toBe(Math.min(...splits));
  }
});
