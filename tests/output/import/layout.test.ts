import fc from "fast-check";
import { parse } from "yaml";
import { formatYaml } from "../../../src/output/import/layout";

test("any text stays text in YAML, and in its comments", () => {
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.constantFrom("no", "1e3", "007", "~", "a #b", "a\nb: c", "3/0"),
  );
  const check = (name: string, comment: string) => {
    const fields = { list: [{ name, ports: [{ name }, { name }] }], map: { key: name } };
    const written = formatYaml([comment], fields, () => [comment]);
    for (const version of ["1.1", "1.2"] as const)
      expect(parse(written, { version })).toEqual(fields);
  };
  fc.assert(fc.property(text, text, check), { seed: 1, numRuns: 200 });
});
