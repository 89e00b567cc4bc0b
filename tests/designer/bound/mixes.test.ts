import { tabulateMixCosts } from "../../../src/designer/bound/mixes";

test("a large site is bounded by whole switches, as a small one is", () => {
  const models = [
    { model: "small", kind: "switch", ports: 64, cost: 6400, portCost: 0 },
    { model: "large", kind: "switch", ports: 384, cost: 60_000, portCost: 0 },
  ];
  const mixCost = tabulateMixCosts(models, { policy: { sparePorts: 0 }, linkCost: 0 }, 60_000);
  expect(mixCost(56, 56 * 64 + 1)).toBe(55 * 6400 + 60_000);
});
