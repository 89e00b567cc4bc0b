import fs from "node:fs";
import path from "node:path";
import { parse } from "yaml";
import { packageSchema } from "../../provider/schema";
import {
  type Project,
  emptyProject,
  linkedProject,
  testWithLanguageHost,
} from "../support/engine-project";

const ROOT = path.resolve(__dirname, "../..");

let project: Project;
afterEach(() => project.close());

testWithLanguageHost(
  "an ES module in a folder of its own keeps its files, and previews with the package above",
  async () => {
    project = linkedProject();
    const own = {
      "my san/package.json": '{ "type": "module" }',
      "my san/san.yaml": "catalog: cisco\nhosts: [{ name: mine, ports: 2 }]\n",
    };
    for (const [file, text] of Object.entries(own)) project.write(file, text);
    expect(await project.run("appia init 'my san'")).not.toContain("npm install");
    const output = await project.run("cd 'my san'; pulumi stack init dev; pulumi preview");
    expect(output).toMatch(/my-san-dev.*prod:mine-p0/s);
    for (const [file, text] of Object.entries(own)) expect(project.read(file)).toBe(text);
  },
);

test("the requirements name the schema of the package that is installed above", async () => {
  project = linkedProject();
  await project.run("appia init san");
  const [, schema] = project.read("san/san.yaml").match(/\$schema=(\S+)/);
  expect(JSON.parse(project.read(path.join("san", schema))).properties).toHaveProperty("flows");
});

test("where the package is not installed, the project depends on the one that wrote it", async () => {
  project = emptyProject();
  expect(await project.run(`node "${ROOT}/dist/src/cli/main.js" init`)).toContain("npm install");
  expect(JSON.parse(project.read("package.json")).dependencies).toEqual({
    "@pulumi/pulumi":
      parseInt(process.versions.node) < 22 ? "~3.248.0" : expect.stringMatching(/^\^3/),
    "pulumi-appia": `file:${ROOT}`,
  });
  expect(parse(project.read("Pulumi.yaml"))).toHaveProperty("plugins.providers", [
    { name: "appia", path: "./plugin" },
  ]);
});

test("a folder that already holds a project is left alone", async () => {
  project = linkedProject();
  project.write("Pulumi.yaml", "name: theirs\n");
  expect(await project.run("appia init || echo status $?")).toMatch(
    /Pulumi.yaml exists, so nothing .*\nstatus 2/,
  );
  expect(fs.readdirSync(project.at()).sort()).toEqual(["Pulumi.yaml", "node_modules"]);
  expect(project.read("Pulumi.yaml")).toBe("name: theirs\n");
});

test.each([
  ["20.19.0", "~3.248.0"],
  ["22.1.0", "^3.225.0"],
])("under Node %s, the project asks for Pulumi's SDK %s", async (node, range) => {
  project = emptyProject();
  await initUnder(node);
  expect(JSON.parse(project.read("package.json")).dependencies["@pulumi/pulumi"]).toBe(range);
});

test("an installed SDK that this Node cannot run is to be replaced", async () => {
  project = emptyProject();
  project.write("node_modules/pulumi-appia/package.json", "{}");
  project.write("node_modules/@pulumi/pulumi/package.json", '{ "engines": { "node": ">=22" } }');
  expect(await initUnder("20.19.0")).toContain('npm install "@pulumi/pulumi@~3.248.0"\n');
});

test("what a project in a new folder lacks is installed beside the SDK above, which would not find it below", async () => {
  project = emptyProject();
  for (const name of ["pulumi-appia", "@pulumi/pulumi", "@types/node"])
    project.write(`node_modules/${name}/package.json`, "{}");
  const output = await project.run(
    `node "${ROOT}/dist/src/cli/main.js" init san --language typescript`,
  );
  expect(output).toContain('npm install --prefix .. "typescript@^5.0.0"\n');
  expect(JSON.parse(project.read("san/package.json"))).not.toHaveProperty("dependencies");
});

test("TypeScript in a project of ES modules asks for a ts-node that can load them", async () => {
  project = emptyProject();
  project.write("package.json", '{ "type": "module" }');
  const output = await project.run(
    `node "${ROOT}/dist/src/cli/main.js" init --language typescript`,
  );
  expect(output).toMatch(/npm install .*"ts-node@\^10/);
});

function initUnder(node: string): Promise<string> {
  project.write(
    "version.js",
    `Object.defineProperty(process.versions, "node", { value: "${node}" });`,
  );
  return project.run(`node --require ./version.js "${ROOT}/dist/src/cli/main.js" init`);
}

testWithLanguageHost(
  "the TypeScript starter previews, with the plugin found in node_modules/.bin too",
  async () => {
    project = linkedProject();
    await project.run("appia init --language typescript");
    project.write(
      "Pulumi.yaml",
      project.read("Pulumi.yaml").replace("./plugin", "./node_modules/.bin"),
    );
    expect(await project.run("rm -r plugin; pulumi stack init dev; pulumi preview")).toContain(
      "prod:db1-p0",
    );
  },
);

test("the YAML starter names only what the schema has", async () => {
  project = linkedProject();
  await project.run("appia init --language yaml");
  const { runtime, resources, outputs } = parse(project.read("Pulumi.yaml"));
  const { inputProperties, properties } = (packageSchema() as any).resources[resources.prod.type];
  expect(runtime).toBe("yaml");
  expect(fs.existsSync(project.at(resources.prod.properties.requirementsFile))).toBe(true);
  expect(Object.keys(inputProperties)).toEqual(
    expect.arrayContaining(Object.keys(resources.prod.properties)),
  );
  const used = JSON.stringify(outputs).match(/(?<=\$\{prod\.)\w+/g);
  expect(used.filter((name) => name in properties)).toEqual([
    "cost",
    "workOrder",
    "openOrders",
    "design",
    "built",
  ]);
});
