import fc from "fast-check";
import { naturalOrder } from "../../src/model/collections";
import { switchName } from "../../src/model/names";
import { isSwitchName } from "../support/names";

test("natural order counts runs of digits as numbers", () => {
  expect(["esx10", "esx2", "db1", "esx02b", "esx"].sort(naturalOrder)).toEqual([
    "db1",
    "esx",
    "esx2",
    "esx02b",
    "esx10",
  ]);
});

test("natural order does not depend on the order that it is given", () => {
  const names = fc.uniqueArray(fc.string({ unit: fc.constantFrom(..."ab0019-"), maxLength: 5 }));
  fc.assert(
    fc.property(names, (list) => expect(list.toReversed().sort(naturalOrder)).toEqual(list.toSorted(naturalOrder))),
    { seed: 1 },
  );
});

test("names for switches are legal, and differ whenever their parts do", () => {
  const parts = fc.array(fc.string({ unit: fc.constantFrom(...'a1_- ";é'), maxLength: 40 }), { minLength: 1 });
  fc.assert(
    fc.property(parts, parts, (one, other) => {
      expect(isSwitchName(switchName("z", ...one))).toBe(true);
      expect(switchName("z", ...one) === switchName("z", ...other)).toBe(JSON.stringify(one) === JSON.stringify(other));
    }),
    { seed: 1 },
  );
});
