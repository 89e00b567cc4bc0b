import fs from "node:fs";
import path from "node:path";
import { parse } from "yaml";
import { type Project, emptyProject, linkedProject, testWithLanguageHost } from "../support/engine-project";

const ROOT = path.resolve(__dirname, "../..");

let project: Project;
afterEach(() => project.close());

testWithLanguageHost(
  "a project in a new folder previews at once, with the package that is installed above",
  async () => {
    project = linkedProject();
    expect(await project.run("appia init 'my san'")).not.toContain("npm install");
    const output = await project.run("cd 'my san'; pulumi stack init dev; pulumi preview");
    expect(output).toContain("my-san-dev");
    expect(output.match(/appia:index:Switch .* create/g)).toHaveLength(2);
    expect(output).not.toMatch(/appia:index.*(warning|error)/);

    const [, schema] = project.read("my san/san.yaml").match(/\$schema=(\S+)/);
    expect(JSON.parse(project.read(path.join("my san", schema))).properties).toHaveProperty("flows");
  },
);

testWithLanguageHost("an ES module project keeps its package.json and its requirements", async () => {
  project = linkedProject();
  const own = {
    "package.json": '{ "type": "module" }',
    "san.yaml": "catalog: cisco\nhosts: [{ name: mine, ports: 2 }]\n",
  };
  for (const [file, text] of Object.entries(own)) project.write(file, text);
  expect(await project.run("appia init; pulumi stack init dev; pulumi preview")).toContain("prod:mine-p0");
  for (const [file, text] of Object.entries(own)) expect(project.read(file)).toBe(text);
});

test("where the package is not installed, the project depends on the one that wrote it", async () => {
  project = emptyProject();
  expect(await project.run(`node "${ROOT}/dist/src/cli/main.js" init`)).toContain("npm install");
  expect(JSON.parse(project.read("package.json")).dependencies).toEqual({
    "@pulumi/pulumi": expect.any(String),
    "pulumi-appia": `file:${ROOT}`,
  });
  expect(parse(project.read("Pulumi.yaml"))).toHaveProperty("plugins.providers", [
    { name: "appia", path: "node_modules/.bin" },
  ]);
});

test("a folder that already holds a project is left alone", async () => {
  project = linkedProject();
  project.write("Pulumi.yaml", "name: theirs\n");
  expect(await project.run("appia init || echo status $?")).toMatch(/Pulumi.yaml exists, so nothing .*\nstatus 2/);
  expect(fs.readdirSync(project.at()).sort()).toEqual(["Pulumi.yaml", "node_modules"]);
  expect(project.read("Pulumi.yaml")).toBe("name: theirs\n");
});
