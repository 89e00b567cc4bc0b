// The schema as Pulumi's CLI reads it, and the SDKs that it generates from it.
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import { z } from "zod";
import { Types } from "../../provider/schema/types";
import { LISTS, requirementsSchema } from "../../src/input/schema/requirements";
import { ownArgsSchema } from "../../src/pulumi/args";
import { linkedProject, testWithPythonHost } from "../support/engine-project";

const project = linkedProject();
let schema;
let nextSteps: string;
beforeAll(async () => {
  nextSteps = await project.run("appia init --language python");
  await project.run("pulumi package get-schema ./plugin/pulumi-resource-appia > schema.json");
  schema = JSON.parse(project.read("schema.json"));
});
afterAll(() => project.close());

const everyPart = (value): any[] =>
  typeof value === "object" && value !== null
    ? [value, ...Object.values(value).flatMap(everyPart)]
    : [];

function textOf(folder: string, file: string): string {
  const files = fs.readdirSync(project.at(folder), { recursive: true, encoding: "utf8" });
  return project.read(`${folder}/${files.find((each) => each.split("/").pop() === file)}`);
}

test("Fabric takes every field of the requirements and every argument, and needs none", () => {
  const { inputProperties, requiredInputs, isComponent } = schema.resources["appia:index:Fabric"];
  const fields = Object.keys({ ...requirementsSchema.shape, ...ownArgsSchema.shape });
  expect(Object.keys(inputProperties).sort()).toEqual(
    fields.filter((field) => field !== "$schema").sort(),
  );
  expect({ requiredInputs, isComponent }).toEqual({ isComponent: true });
  expect(inputProperties.push.secret).toBe(true);
  expect(schema.types["appia:index:Flow"].required).toEqual(
    expect.arrayContaining(["host", "device"]),
  );
  expect(schema.version).toBe(require("../../package.json").version);
});

test("every argument that a description points to exists", () => {
  const { inputProperties } = schema.resources["appia:index:Fabric"];
  const named = JSON.stringify(inputProperties).match(/(?<=`)\w+File(?=`)/g);
  expect(named).toContain("gatewaysFile");
  expect(Object.keys(inputProperties)).toEqual(expect.arrayContaining(named));
});

test("a list is described by what it holds, and never as a path", () => {
  const { inputProperties } = schema.resources["appia:index:Fabric"];
  expect(inputProperties.siteLinks.description).toBe(
    "The fibre between sites. For a spreadsheet, use `siteLinksFile`.",
  );
  for (const list of LISTS) expect(inputProperties[list].description).not.toContain("path");
});

test("every field has a description, and no type has a resource's name", () => {
  const owners = Object.entries<any>({ ...schema.types, ...schema.resources });
  expect(owners).toHaveLength(
    Object.keys(schema.types).length + Object.keys(schema.resources).length,
  );
  const bare = owners.flatMap(([token, { properties, inputProperties }]) =>
    Object.entries<any>({ ...properties, ...inputProperties }).flatMap(
      ([name, { description = "" }]) =>
        /^(?!undefined)\S/.test(description) ? [] : `${token} ${name}`,
    ),
  );
  expect(bare).toEqual([]);
});

test("no union holds a list, which Python's library cannot take", () => {
  const options = everyPart(schema).flatMap(({ oneOf = [] }) => oneOf);
  expect(options).toContainEqual({ type: "number" });
  expect(options.filter(({ type }) => type === "array")).toEqual([]);
});

test("a type may hold itself", () => {
  const link = z.object({
    get next() {
      return link.optional().describe("The next.");
    },
  });
  const types = new Types();
  const reference = { $ref: "#/types/appia:index:Link" };
  expect(types.convert(z.object({ links: z.array(link) })).properties.links.items).toEqual(
    reference,
  );
  expect(types.named).toEqual({
    "appia:index:Link": {
      type: "object",
      properties: { next: { ...reference, description: "The next." } },
    },
  });
});

test("the Java SDK is generated", async () => {
  await project.run("pulumi package gen-sdk schema.json --language java --out sdks");
  expect(textOf("sdks/java", "FabricArgs.java")).toContain(
    "public Builder requirementsFile(String",
  );
});

test("the .NET SDK is generated", async () => {
  // The generator downloads a logo.
  const server = http.createServer((_, response) => response.end()).listen(0, "127.0.0.1");
  await once(server, "listening");
  project.write(
    "logo.json",
    JSON.stringify({ ...schema, logoUrl: `http://127.0.0.1:${server.address()["port"]}/` }),
  );
  await project
    .run("pulumi package gen-sdk logo.json --language dotnet --out sdks")
    .finally(() => server.close());
  expect(textOf("sdks/dotnet", "Fabric.cs")).toContain("public Input<string>? RequirementsFile");
});

testWithPythonHost(
  "the Python starter's own command generates an SDK with every name that its program uses",
  async () => {
    await project.run(nextSteps.match(/pulumi package gen-sdk .*/)[0]);
    expect(
      fs.existsSync(
        project.at(project.read("requirements.txt").match(/^\.\/.*/m)[0], "pulumi_appia"),
      ),
    ).toBe(true);
    const sdk = textOf("sdks/python", "fabric.py");
    const program = project.read("__main__.py");
    const used = [...program.matchAll(/(?<=fabric\.)\w+|(?<=^ {4})\w+(?==)/gm)].flat();
    expect(used).toHaveLength(10);
    for (const name of used) expect(sdk).toContain(`def ${name}(self)`);
  },
);
