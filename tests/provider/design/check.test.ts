// The provider's `check` without the engine, for the many small cases.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { stringify } from "yaml";
import { arrayPort, site } from "../../support/engine-site";
import { check } from "./rig";

async function up(olds: object, request: object) {
  const { state, error } = await check(olds, { requirements: site(1), ...request });
  return { state, error };
}

test.each([
  [{ detail: "cables" }, /detail: "cables" is unknown/],
  [{ redesign: { at: 1 } }, /redesign: .* is not a token/],
  [{ redesign: false }, /redesign: false is not a token/],
  [{ algorithm: "fast" }, /algorithm: "fast" is unknown/],
  [{ effort: -1 }, /effort: -1 is out of range/],
  [{ installed: "/nowhere/design.json" }, /\/nowhere\/design.json/],
  [{ requirementsFile: 7 }, /requirementsFile: this is not a path/],
  [{ requirementsFile: "/nowhere/san.yaml" }, /\/nowhere\/san.yaml/],
  [
    { requirements: { flows: site(1).flows, flowsFile: "flows.csv" } },
    /flowsFile: `flows` is given too/,
  ],
  [{ requirements: { flowsFile: [] } }, /flowsFile: this is not a path/],
  [{ requirements: { flowFile: "flows.csv" } }, /"flowFile". Did you mean "flowsFile"/],
  [{ requirements: { alowDisruption: true } }, /Did you mean "allowDisruption"/],
  [{ completed: 2 }, /completed: 2 is not an order's ID/],
  [{ cancelled: "2" }, /cancelled: "2" is not an order's ID/],
  [{ allowDisruption: "false" }, /allowDisruption: "false" is not a boolean or an order's ID/],
  [{ installed: {} }, /installed: this is not a design/],
])("%j is refused, on a stack that needs no change too", async (request, message) => {
  const { state } = await up({}, {});
  expect(await up(state, request)).toEqual({ state, error: expect.stringMatching(message) });
});

const repacked = (edit: (plan) => void) => (secret) => {
  const plan = JSON.parse(gunzipSync(Buffer.from(secret.value, "base64")).toString());
  edit(plan);
  return { ...secret, value: gzipSync(JSON.stringify(plan)).toString("base64") };
};

test.each([
  ["that is missing", () => undefined, /damaged: it is missing/],
  ["whose cables are no list", repacked((plan) => (plan.design.cables = 7)), /damaged/],
  ["from a newer release", repacked((plan) => (plan.format = 3)), /newer release. Upgrade/],
  [
    "holding a newer design",
    repacked((plan) => (plan.design.format = 4)),
    /newer release. Upgrade/,
  ],
])("a stored plan %s is an error, and never a fresh design", async (_, edit, message) => {
  const { state: sound } = await up({}, {});
  const state = { ...sound, plan: edit(sound.plan) };
  expect(await up(state, {})).toEqual({ state, error: expect.stringMatching(message) });
});

test("another effort, or a model that is not used, leaves the state as it is", async () => {
  const { state } = await up({}, {});
  const requirements = site(1);
  requirements.catalog.nodes.push({ model: "dear", ports: 8, speed: "16G", cost: 9000 });
  expect(await up(state, { requirements, effort: 2 })).toEqual({ state });
});

test("a fact that a built-in model has gained since leaves the state as it is", async () => {
  const requirements = { ...site(1), catalog: "brocade" };
  const { state: today } = await up({}, { requirements });
  const forget = repacked((plan) => {
    expect(plan.design.catalog.nodes[0]).toHaveProperty("minSpeed");
    delete plan.design.catalog.nodes[0].minSpeed;
    plan.fingerprint = "of an earlier catalog";
  });
  const state = { ...today, plan: forget(today.plan) };
  expect(await up(state, { requirements })).toEqual({ state });
});

test("an empty `redesign` token asks for nothing", async () => {
  const { state } = await up({}, { redesign: "CHG-1" });
  expect(await up(state, { redesign: "" })).toEqual({ state });
});

test.each([
  ["a lost WWPN", { hosts: [{ name: "h1", ports: 2 }] }, /h1 port 0 loses 10:00/],
  [
    "a new domain ID",
    { switches: [{ name: "sw-a1", domainId: 77 }] },
    /sw-a1 goes from domain ID \d+ to 77/,
  ],
])("%s needs consent", async (_, change, disruption) => {
  const { state } = await up({}, {});
  const refused = await up(state, { requirements: { ...site(1), ...change } });
  expect(refused).toEqual({ state, error: expect.stringMatching(disruption) });
  expect(refused.error).toContain("allowDisruption");
});

describe("with an `installed` whose zones differ from the stack's", () => {
  const requirements = { ...site(1), policy: { redundancy: "none" } };
  requirements.hosts = [{ name: "h1", ports: 1 }];
  requirements.devices[0].ports = [arrayPort(0, 0), arrayPort(0, 1)];
  const zonedTo = (port: number) => ({
    nodes: [{ name: "sw", model: "s8" }],
    cables: [
      { a: { node: "h1", port: 0 }, b: { node: "sw", port: 0 } },
      ...[0, 1].map((each) => ({
        a: { node: "array1", port: each },
        b: { node: "sw", port: each + 1 },
      })),
    ],
    zones: [
      { name: "z", initiators: [{ node: "h1", port: 0 }], targets: [{ node: "array1", port }] },
    ],
  });

  test("a dropped pair needs consent where `up` would push it, and only there", async () => {
    const { state } = await up({}, { requirements, installed: zonedTo(1) });
    const edit = { requirements, installed: zonedTo(0) };
    expect((await up(state, edit)).error).toBeUndefined();
    expect((await up(state, { ...edit, has: { push: true } })).error).toMatch(
      /no longer zoned to array1 port c0p1/,
    );
  });

  test.each([0, 1])("one with no zones keeps the stack's (port %i)", async (port) => {
    const { state } = await up({}, { requirements, installed: zonedTo(port) });
    const installed = { ...zonedTo(port), zones: undefined };
    expect(
      (await up(state, { requirements, installed, has: { push: true } })).error,
    ).toBeUndefined();
  });

  test("a new stack adopts it whatever its `redesign` token, and a changed token then overrides it", async () => {
    const { state } = await up({}, { requirements, installed: zonedTo(0), redesign: 1 });
    expect(state).toMatchObject({ addedCost: 0, reason: "the installed design was adopted" });
    expect((await up(state, { requirements, installed: zonedTo(0), redesign: 2 })).error).toContain(
      "disruption",
    );
  });
});

describe("with files in place of fields", () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "appia-"));
  afterAll(() => fs.rmSync(folder, { recursive: true }));
  function file(name: string, text: string): string {
    fs.writeFileSync(path.join(folder, name), text);
    return path.join(folder, name);
  }

  test("the same requirements leave the state as it is, and an argument replaces the file's field", async () => {
    const written = {
      ...site(1),
      hosts: [{ name: "h1", ports: 2 }],
      devices: [{ name: "array1", ports: 2 }],
    };
    const { state } = await up({}, { requirements: written });
    const requirementsFile = file("san.yaml", stringify({ ...site(9), hosts: undefined }));
    const requirements = {
      hostsFile: file("hosts.csv", "name,ports\nh1,2\n"),
      devicesFile: file("devices.csv", "name,ports\narray1,2\n"),
      flowsFile: file("flows.csv", "host,device,bandwidth\nh1,array1,100\n"),
    };
    expect(await up(state, { requirementsFile, requirements })).toEqual({ state });
  });

  test("a mistake is placed in the file or in the program, wherever it was made", async () => {
    const requirementsFile = file(
      "wrong.yaml",
      "catalog: cisco\npolicy: { minIsls: -1 }\nhosts: []\n",
    );
    const { error } = await up(
      {},
      { requirementsFile, requirements: { hosts: [{ name: "h", ports: -2 }] } },
    );
    expect(error).toMatch(/wrong.yaml:2: policy.minIsls: -1/);
    expect(error).toMatch(/^requirements: hosts\[0\].ports: -2/m);
  });
});

test("a sheet's unread columns are listed in every preview, and change no stack", async () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "appia-sheet-"));
  const hosts = path.join(folder, "hosts.csv");
  const request = { requirements: { catalog: "brocade", hosts }, dryRun: true };
  fs.writeFileSync(hosts, "Name,Ports,Owner\ndb1,2,Ops");
  const { state } = await check({}, request);
  fs.writeFileSync(hosts, "Name,Ports,Notes\ndb1,2,x");
  const again = await check(state, request);
  fs.rmSync(folder, { recursive: true });
  expect(again.state).toEqual(state);
  expect(again.warnings).toEqual([expect.stringContaining("not read: C (Notes).")]);
});
