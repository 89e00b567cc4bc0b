import fc from "fast-check";
import { naturalOrder } from "../../src/model/collections";
import { claimZoneName, newSwitchName, zoningName } from "../../src/model/names";
import { templateMistake } from "../../src/model/templates";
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
    fc.property(names, (list) =>
      expect(list.toReversed().sort(naturalOrder)).toEqual(list.toSorted(naturalOrder)),
    ),
    { seed: 1 },
  );
});

test("names for switches are legal, and differ whenever their parts do", () => {
  const parts = fc.array(fc.string({ unit: fc.constantFrom(...'a1_- ";é'), maxLength: 40 }), {
    minLength: 1,
  });
  fc.assert(
    fc.property(parts, parts, (one, other) => {
      expect(isSwitchName(zoningName("z", ...one))).toBe(true);
      expect(zoningName("z", ...one) === zoningName("z", ...other)).toBe(
        JSON.stringify(one) === JSON.stringify(other),
      );
    }),
    { seed: 1 },
  );
});

const awkward = fc.string({
  unit: fc.constantFrom(..."a", "1", "_", "-", " ", '"', ";", "é", "ti", "qosh", "{n}"),
  maxLength: 70,
});

test("zones from a template have legal names of their own, whatever the hosts are called", () => {
  const templates = fc.constantFrom("{host}", "{host}_{device}", "Z-{device}.{host}");
  fc.assert(
    fc.property(templates, fc.array(awkward), (template, hosts) => {
      const taken = new Set<string>();
      const names = [...hosts, ...hosts].map((host) =>
        claimZoneName(taken, template, [], { host, device: "a" }),
      );
      expect(names.filter((name) => !isSwitchName(name))).toEqual([]);
      expect(new Set(names).size).toBe(names.length);
    }),
    { seed: 1 },
  );
});

test("switches from a template have legal names, one for each number", () => {
  const nameOf = (template, site, number) =>
    newSwitchName(template, { kind: "switch", model: "m", fabric: "A", site }, number);
  expect([
    nameOf("{site}-san-{fabric}{nn}", "east", 3),
    nameOf("{site}-san-{role}", undefined, 2),
  ]).toEqual(["east-san-A03", "san-2"]);
  fc.assert(
    fc.property(fc.constantFrom("{site}", "{site}{n}"), awkward, (template, site) => {
      const names = [1, 2, 3].map((number) => nameOf(template, site, number));
      for (const name of names) expect(name).toMatch(/^[A-Za-z][\w-]{0,29}$/);
      expect(new Set(names).size).toBe(3);
    }),
    { seed: 1 },
  );
});

test("a template's mistake comes with the fields that it may hold", () => {
  expect(templateMistake("zone", "Z_{hots}")).toMatch(/cannot hold \{hots\}.*\{host\}/);
  expect(templateMistake("zone", "Z_{host")).toMatch(/brace/);
  expect(templateMistake("zone", "Z_{host}")).toBeUndefined();
});
