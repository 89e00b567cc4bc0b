// examples/two-teams under the real engine, and the types that such a program is written with.
import path from "node:path";
import ts from "typescript";
import { Needs } from "../../src";
import { gatherNeeds } from "../../src/pulumi/needs";
import { type Project, linkedProject, testWithLanguageHost } from "../support/engine-project";

let project: Project;
beforeAll(() => void (project = linkedProject("examples/two-teams")));
afterAll(() => project.close());

describe("a program of two teams", () => {
  const output = async (name) =>
    JSON.parse(await project.run(`pulumi stack output ${name} --json`));

  beforeAll(() => {
    // Types are checked below, once.
    project.env.PULUMI_NODEJS_TRANSPILE_ONLY = "true";
  });

  testWithLanguageHost("maps each volume over the ports that its host was zoned to", async () => {
    const program = project.read("index.ts").replace("[needs],", '$& detail: "switches",');
    project.write("index.ts", `${program}export const design = fabric.design;\n`);
    await project.run("pulumi stack init dev; pulumi up --yes --skip-preview");
    const { lunMappings, design } = await output("");
    expect(lunMappings.map(({ host }) => host)).toEqual(design.hosts.map(({ name }) => name));
    for (const { host, initiators, ports } of lunMappings) {
      const zones = design.zones.filter((zone) => zone.initiators[0].node === host);
      const targets = zones.flatMap((zone) => zone.targets);
      expect(initiators).toEqual(zones.flatMap((zone) => zone.initiators[0].wwpns).sort());
      expect(ports).toEqual(targets.map(({ port }) => design.devices[0].ports[port].name).sort());
      expect(ports.length).toBeGreaterThanOrEqual(4);
    }
  });

  testWithLanguageHost("fails, and removes nothing, when a Needs is not included", async () => {
    const program = project.read("index.ts");
    project.write("index.ts", program.replace("include: [needs],", ""));
    const { ok, output: printed } = await project.sh("pulumi up --yes --skip-preview");
    project.write("index.ts", program);
    expect(ok).toBe(false);
    expect(printed).toContain("index.ts:6: no Fabric includes this Needs");
    expect(printed).not.toMatch(/delet|updated/);
  });

  testWithLanguageHost("names the call and the line that give one name", async () => {
    const team = project.read("teams/analytics.ts");
    project.write("teams/analytics.ts", team.replace("warehouse1", "flash1"));
    const { ok, output: printed } = await project.sh("pulumi preview");
    expect(ok).toBe(false);
    expect(printed).toMatch(
      /san.yaml:8: devices\[0\].name: the name "flash1" is repeated: it is also at database-cluster.ts:\d+, from teams.analytics.ts:5, .*addHost.name/,
    );
  });
});

describe("a Needs that a Fabric has read", () => {
  const included = () => {
    const needs = new Needs();
    void gatherNeeds({ include: [needs] }, () => undefined);
    return needs;
  };

  test("takes no more", () => {
    expect(() => included().addHost({ name: "late", ports: 2 })).toThrow(
      /needs.test.ts:\d+.*addHost: the Fabric at .* has read this Needs already/,
    );
  });

  test("cannot be included again", () => {
    expect(() => gatherNeeds({ include: [included()] }, () => undefined)).toThrow(
      /included already/,
    );
  });
});

test("the example compiles, a file's lists can be spread, and an error names a short type", () => {
  project.write(
    "extended.ts",
    `import * as pulumi from "@pulumi/pulumi";
    import * as appia from "pulumi-appia";
    const site = appia.readRequirements("san.yaml");
    const host: appia.HostArgs = { name: "h", ports: 2, wwpns: [pulumi.output("x"), null] };
    const device: appia.DeviceArgs = { name: "d", ports: [{ dedicated: true }] };
    const flows: appia.FlowArgs[] = [...site.flows, { host: "h", device: "d", periods: { night: { read: 1 } } }];
    const names: string[] = site.hosts.map(({ name }) => name);
    const fabric = new appia.Fabric("prod", {
      ...site,
      hosts: [...site.hosts, host],
      devices: [...site.devices, device],
      flows,
      include: ["a.yaml", { hosts: [host] }, new appia.Needs(), new pulumi.StackReference("s").requireOutput("san")],
    });
    const paths: pulumi.Output<appia.Path[]> = fabric.paths["h->d"];
    const wrong: appia.FlowArgs = { host: "h", device: "d", bandwith: 1 };`,
  );
  const { options } = ts.convertCompilerOptionsFromJson(
    JSON.parse(project.read("tsconfig.json")).compilerOptions,
    project.at(),
  );
  const files = ["index.ts", "extended.ts"].map((file) => project.at(file));
  const program = ts.createProgram(files, options);
  const own = program
    .getSourceFiles()
    .filter(({ fileName }) => fileName.startsWith(project.at() + path.sep));
  const errors = own
    .flatMap((file) => program.getSemanticDiagnostics(file))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
  expect(errors).toEqual([
    "Object literal may only specify known properties, but 'bandwith' does not exist in type 'FlowArgs'. Did you mean to write 'bandwidth'?",
  ]);
});
