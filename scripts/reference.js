// Writes the JSON Schema for editors, the types of Fabric's arguments and the field reference in
// docs/reference/requirements.md, all from the zod schema. Run it after a change to the schema:
// npm run build && node scripts/reference.js
const fs = require("node:fs");
const path = require("node:path");
const { z } = require("zod");
const { argTypes } = require("./arg-types");

const SCHEMA_FILE = path.resolve(__dirname, "../requirements.schema.json");
const DOCS_FILE = path.resolve(__dirname, "../docs/reference/requirements.md");
const TYPES_FILE = path.resolve(__dirname, "../src/pulumi/arg-types.ts");
const FIELDS = /(?<=<!-- fields: .*-->\n\n)[^]*(?=<!-- end of fields -->)/;

/** Draft 7 is the newest that every editor reads. */
function toJsonSchema(schema) {
  return {
    ...z.toJSONSchema(schema, { io: "input", target: "draft-7" }),
    title: "Appia requirements",
  };
}

const listOptions = (schema) => schema.anyOf?.flatMap(listOptions) ?? [schema];

/** What a field holds, in a few words. */
function describeKind(schema) {
  if (schema.title) return schema.title;
  if (schema.enum) return schema.enum.map((word) => `\`${word}\``).join(", ");
  if (schema.anyOf) return schema.anyOf.map(describeKind).join(", or ");
  if (schema.type === "null") return "`null`";
  if (schema.type === "array")
    return schema.items.properties ? "list" : `list of ${describeKind(schema.items)}`;
  if (schema.propertyNames)
    return `map of ${describeKind(schema.propertyNames)} to ${describeKind(schema.additionalProperties)}`;
  return "fields";
}

/** What a list or a map holds, and how a path names that. */
function innerSchema(schema) {
  if (schema.items) return [schema.items, "[]"];
  return schema.propertyNames ? [schema.additionalProperties, ".NAME"] : [schema, ""];
}

/** A table for each set of fields. */
function formatTables(schema, place) {
  const fields = Object.entries(schema.properties);
  const rows = fields.map(
    ([name, field]) =>
      `| \`${name}\`${schema.required?.includes(name) ? " (required)" : ""} | ${describeKind(field)} | ${field.description} |`,
  );
  const table = [
    place ? `### \`${place}\`` : "### The top level",
    ["| Field | Holds | Meaning |", "| --- | --- | --- |", ...rows].join("\n"),
  ];
  // An included object repeats fields of the top level.
  const inner = fields
    .filter(([name]) => name !== "include")
    .flatMap(([name, field]) =>
      listOptions(field).flatMap((option) => {
        const [nested, suffix] = innerSchema(option);
        return nested.properties
          ? formatTables(nested, `${place && `${place}.`}${name}${suffix}`)
          : [];
      }),
    );
  return [...table, ...inner];
}

function formatFieldReference(schema) {
  return `${formatTables(toJsonSchema(schema), "").join("\n\n")}\n\n`;
}

async function main() {
  const prettier = require("prettier");
  const { requirementsSchema } = require("../dist/src/input/schema/requirements");
  const options = { ...(await prettier.resolveConfig(SCHEMA_FILE)), parser: "json" };
  fs.writeFileSync(
    SCHEMA_FILE,
    await prettier.format(JSON.stringify(toJsonSchema(requirementsSchema)), options),
  );
  const types = argTypes(toJsonSchema(requirementsSchema));
  fs.writeFileSync(TYPES_FILE, await prettier.format(types, { ...options, parser: "typescript" }));
  const docs = fs
    .readFileSync(DOCS_FILE, "utf8")
    .replace(FIELDS, () => formatFieldReference(requirementsSchema));
  fs.writeFileSync(DOCS_FILE, docs);
}

module.exports = { DOCS_FILE, SCHEMA_FILE, TYPES_FILE, formatFieldReference, toJsonSchema };

if (require.main === module) main();
