// The JSON Schema and the field reference are generated. If they fail here, run
// scripts/reference.js.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { parse } from "yaml";
import { z } from "zod";
import { argTypes } from "../../scripts/arg-types";
import {
  DOCS_FILE,
  SCHEMA_FILE,
  TYPES_FILE,
  formatFieldReference,
  toJsonSchema,
} from "../../scripts/reference";
import { LIMITS } from "../../src/input/limits";
import { requirementsSchema } from "../../src/input/schema/requirements";
import { formatNumber } from "../../src/model/units";
import { anyRequirements } from "../support/arbitraries";
import { PAGES, blocksOf } from "./pages";
import { expandSite } from "../input/support";

const docs = readFileSync(DOCS_FILE, "utf8");
const catalogs = readFileSync(require.resolve("../../docs/reference/catalogs.md"), "utf8");
const shipped = JSON.parse(readFileSync(SCHEMA_FILE, "utf8"));

test("the JSON Schema is in step with the schema", () => {
  expect(shipped).toEqual(toJsonSchema(requirementsSchema));
});

test("the field reference is in step with the schema, and explains every field", () => {
  expect(docs).toContain(formatFieldReference(requirementsSchema));
  expect(docs).not.toContain("| undefined |");
});

test("the types of Fabric's arguments are in step with the schema", () => {
  const withoutLayout = (code) => code.replace(/[\s|]/g, "");
  expect(withoutLayout(readFileSync(TYPES_FILE, "utf8"))).toBe(
    withoutLayout(argTypes(toJsonSchema(requirementsSchema))),
  );
});

test("the docs state every limit", () => {
  const stated = [...docs.split(/^## Limits$|^## Fields$/m)[1].matchAll(/\| ([\d,]+)( MB)? \|/g)];
  const limits = Object.values(LIMITS).flatMap((limit) =>
    typeof limit === "number" ? limit : Object.values(limit),
  );
  expect(stated.map(([, digits, megabytes]) => digits + (megabytes ? ",000,000" : ""))).toEqual(
    limits.map(formatNumber),
  );
});

test.each(["brocade", "cisco", "classic"])("the docs list the models of %s", async (catalog) => {
  const { nodes } = (await expandSite({ catalog })).catalog;
  const describeKind = ({ orderable, blades }: any) => (orderable === false ? 2 : blades ? 1 : 0);
  const cells = [0, 1, 2].map((kind) =>
    nodes.flatMap((node) => (describeKind(node) === kind ? node.model : [])).join(", "),
  );
  expect(catalogs).toContain(
    `| \`${catalog}\` | ${cells.map((cell) => cell || "none").join(" | ")} |`,
  );
});

describe("an editor with the JSON Schema", () => {
  const editor = z.fromJSONSchema(shipped);

  test("accepts the docs' examples", () => {
    const examples = PAGES.flatMap(blocksOf)
      .filter(({ language, text }) => language === "yaml" && /^catalog:/m.test(text))
      .map(({ text }) => parse(text));
    expect(examples.length).toBeGreaterThan(2);
    for (const example of examples) editor.parse(example);
  });

  test("accepts random requirements", () => {
    fc.assert(
      fc.property(anyRequirements(), (site) => editor.safeParse(site).success),
      { seed: 1 },
    );
  });

  test.each([
    { host: [] },
    { policy: { headroom: 20 } },
    { hosts: [{ name: "a" }] },
    { catalog: "juniper" },
  ])("flags %j", (fields) =>
    expect(editor.safeParse({ catalog: "cisco", ...fields }).success).toBe(false),
  );
});
