import fc from "fast-check";
import { inRanges } from "../../src/estate/ranges";
import { expandRange } from "../../src/input/ranges";

test("ranges stand for exactly the names that they shorten", () => {
  expect(inRanges(["esx03", "esx01", "esx02", "esx07", "db1", "db3", "x"])).toEqual([
    "db1",
    "db3",
    "esx[01-03,07]",
    "x",
  ]);
  const names = fc.uniqueArray(fc.stringMatching(/^(a|b1-)[01]?\d(x)?$/), {
    maxLength: 60,
    size: "max",
  });
  const check = (some: string[]) =>
    expect(inRanges(some).flatMap(expandRange).sort()).toEqual(some.toSorted());
  fc.assert(fc.property(names, check), { seed: 1, numRuns: 100 });
});
