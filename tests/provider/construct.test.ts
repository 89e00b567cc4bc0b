// A Fabric as other languages' SDKs make it: as a remote component, which the plugin constructs.
import fs from "node:fs";
import path from "node:path";
import * as pulumi from "@pulumi/pulumi";
import { stringify } from "yaml";
import { design } from "../../src/core";
import { type TestStack, openStack, succeeded } from "../support/engine";
import { RemoteFabric, flow, host, programOf, site } from "../support/engine-site";

let stack: TestStack;
beforeAll(async () => {
  stack = await openStack();
});
afterAll(() => stack.close());

const remote = (args: object) => programOf(args, RemoteFabric);

test("a stack made in-process previews clean through construct, with the same outputs", async () => {
  const made = programOf(site(1));
  const seenAgain = remote(site(1));
  succeeded(await stack.up(made));
  expect(succeeded(await stack.preview(seenAgain))).toMatchObject({ steps: [], warnings: [] });
  expect(seenAgain.seen).toEqual(made.seen);
  expect(seenAgain.seen.cost).toBe(2060);
});

test("a change made through construct previews clean in-process, and its secret stays out of the state", async () => {
  const args = (bandwidth) => ({ ...site(1, 2), flows: [flow(1), { ...flow(2), bandwidth }] });
  const { steps, output } = succeeded(await stack.up(() => remote(args(pulumi.secret(123.25)))()));
  expect(steps.filter((step) => step.includes("Cable")).sort()).toEqual([
    "create Cable prod:h2-p0",
    "create Cable prod:h2-p1",
  ]);
  expect(output + JSON.stringify(stack.state())).not.toContain("123.25");
  expect(succeeded(await stack.preview(programOf(args(123.25)))).steps).toEqual([]);
});

test("a login is secret, though the program gives it in clear", async () => {
  const login = {
    host: "127.0.0.1",
    user: "admin",
    password: "open-sesame",
    hostKey: `SHA256:${"a".repeat(43)}`,
  };
  const args = {
    ...site(1, 2),
    zoning: { vendor: "brocade" },
    push: { A: login, B: { ...login, port: 2222 } },
  };
  // A preview connects to nothing.
  const { output } = succeeded(await stack.preview(remote(args), { diff: true }));
  expect(output).toMatch(/\+ push\s*: \[secret\]/);
  expect(output).not.toContain("open-sesame");
});

test("an unknown input keeps the fabric in place, with a warning", async () => {
  const run = await stack.preview(() => {
    const { id } = new pulumi.CustomResource("appia:index:Port", "elsewhere", {});
    return remote({ ...site(1, 2), flows: [{ ...flow(1), bandwidth: id.apply(() => 1) }] })();
  });
  expect(succeeded(run).steps).toEqual(["create Port elsewhere"]);
  expect(run.warnings).toEqual([expect.stringContaining("unknown until `pulumi up`")]);
});

test("files and includes are found from the project's folder, a gap in a list is kept, and what depends on it waits", async () => {
  const { flows, hosts, devices, ...inFile } = site(1, 3);
  const [included] = hosts.splice(1);
  fs.writeFileSync(path.join(stack.folder, "arrays.yaml"), stringify({ devices }));
  fs.writeFileSync(path.join(stack.folder, "san.yaml"), stringify(inFile));
  fs.writeFileSync(path.join(stack.folder, "flows.csv"), "host,device,bandwidth\nh1,array1,100\n");
  hosts.push({ ...host(2), wwpns: [null, host(2).wwpns[1]] });
  let seen;
  const run = await stack.preview(() => {
    const speed = new pulumi.CustomResource("appia:index:Port", "elsewhere", {}).urn.apply(
      () => "16G",
    );
    const args = {
      requirementsFile: "san.yaml",
      flowsFile: "flows.csv",
      hosts: [hosts[0], { ...hosts[1], speed }],
      include: ["arrays.yaml", pulumi.output({ hosts: [included], flows: [flows[1]] })],
    };
    const lab = new RemoteFabric("lab", args);
    lab["design"].apply((value) => (seen = value));
    new pulumi.CustomResource("appia:index:Port", "after", {}, { dependsOn: lab });
  });
  hosts[1].speed = "16G";
  const created = succeeded(run).steps.filter((step) => step.startsWith("create"));
  expect(seen).toEqual(await design({ ...inFile, hosts: [...hosts, included], devices, flows }));
  expect(created).toContain("create ZoneSet lab:B");
  expect(created.at(-1)).toBe("create Port after");
});
