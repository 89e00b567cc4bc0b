// What a user of the plain CLI sees when something is wrong.
import { RunError } from "@pulumi/pulumi";
import { Fabric } from "../../src";
import { type Project, linkedProject, testWithLanguageHost } from "../support/engine-project";

let project: Project;
beforeAll(async () => {
  project = linkedProject("examples/first-fabric");
  await project.run("pulumi stack init dev");
});
afterAll(() => project.close());

const inline = (args: string) => `new appia.Fabric("prod", ${args})`;

testWithLanguageHost.each([
  [
    "mistakes in a file",
    inline('appia.readRequirements("wrong.yaml")'),
    /wrong.yaml:2: .*"ports".*\n.*wrong.yaml:3: .*"db1"/,
  ],
  [
    "infeasible requirements",
    inline(`{ catalog: "cisco", hosts: [{ name: "h", ports: 2, speed: "8G" }], devices: [{ name: "d", ports: 2 }],
      flows: [{ host: "h", device: "d", bandwidth: 900 }] }`),
    /No design exists.*\n.*900 MB\/s/,
  ],
])("%s: one diagnostic, and no stack trace", async (_, program, message) => {
  project.write(
    "wrong.yaml",
    "catalog: cisco\nhosts: [{ name: db1, ports: 2, portz: 1 }]\nflows: [{ host: db2, device: d, bandwidth: 1 }]\ndevices: [{ name: d, ports: 2 }]\n",
  );
  project.write("index.js", `const appia = require("pulumi-appia");\n${program};`);
  const { ok, output } = await project.sh("pulumi preview");
  expect(ok).toBe(false);
  expect(output).toMatch(message);
  expect(output.split("Diagnostics:")[1].match(/error:/g)).toHaveLength(1);
  expect(output).not.toMatch(/^\s+at /m);
});

test("a file's name in place of its requirements is an error that Pulumi prints with no stack", () => {
  const construct = () => new Fabric("prod", "san.yaml" as any);
  expect(construct).toThrow(/readRequirements/);
  expect(construct).toThrow(RunError);
});

testWithLanguageHost("`pulumi import` points to `appia import`", async () => {
  const { ok, output } = await project.sh(
    "pulumi import appia:index:Switch old sw1 --preview-only --generate-code=false",
  );
  expect(ok).toBe(false);
  expect(output).toMatch(/`appia import .*`installed`/);
  expect(output).not.toMatch(/^\s+at /m);
});
