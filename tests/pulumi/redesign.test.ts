// One stack through the changes of a fabric's life. Each test starts where the one before it ended.
import { design as designAfresh } from "../../src/core";
import { type TestStack, openStack, succeeded } from "../support/engine";
import { arrayPort, flow, host, programOf, site } from "../support/engine-site";

let stack: TestStack;
let design;
const args = site(1, 2);
args.devices.push({
  name: "old",
  ports: 2,
  wwpns: ["20:00:00:00:00:00:00:00", "20:00:00:00:00:00:00:01"],
});
args.flows.push({ host: "h1", device: "old", bandwidth: 10 });

beforeAll(async () => {
  stack = await openStack();
  await change();
});
afterAll(() => stack.close());

/** What is plugged into each switch port, by the name of its resource. */
function occupants({ nodes = [], cables = [] } = {}): Map<string, string> {
  const plugs = cables.flatMap(({ a, b }) => [
    [a, b],
    [b, a],
  ]);
  const onSwitches = plugs.filter(([here]) => nodes.some(({ name }) => name === here.node));
  return new Map(
    onSwitches.map(([here, there]) => [
      `${here.node}:${here.port}`,
      `${there.node} ${there.label}`,
    ]),
  );
}

function portSteps(before: Map<string, string>, after: Map<string, string>): string[] {
  return [...new Set([...before.keys(), ...after.keys()])]
    .filter((port) => before.get(port) !== after.get(port))
    .map(
      (port) =>
        `${!before.has(port) ? "create" : after.has(port) ? "update" : "delete"} Port prod:${port}`,
    );
}

/**
 * Applies `args`, and gives the diff as `{"create Cable": "h3-p0 h3-p1"}`. Ports follow from the
 * cables, so they are checked here. Without `allowDisruption`, success shows that nothing was
 * disrupted.
 */
async function change(consent: { allowDisruption?: boolean } = {}) {
  const program = programOf({ ...args, ...consent });
  const { steps, warnings } = succeeded(await stack.up(program));
  const before = design;
  const after = program.seen.design;
  design = after;
  expect(steps.filter((step) => step.includes(" Port ")).sort()).toEqual(
    portSteps(occupants(before), occupants(after)).sort(),
  );
  const diff: Record<string, string> = {};
  for (const step of steps.filter((each) => !/ (Port|Design) /.test(each)).sort()) {
    const [kind, name] = step.split(" prod:");
    diff[kind] = diff[kind] ? `${diff[kind]} ${name}` : name;
  }
  const { reason, order } = stack.state().find(({ type }) => type === "appia:index:Design").inputs;
  return { diff, reason, order, steps, warnings, before, workOrder: program.seen.workOrder };
}

function addHosts(...numbers: number[]) {
  args.hosts.push(...numbers.map(host));
  args.flows.push(...numbers.map((number) => flow(number)));
}

const hostNamed = (name: string) => args.hosts.find((each) => each.name === name);

test("add a host", async () => {
  addHosts(3);
  const { diff, reason, workOrder } = await change();
  expect(diff).toEqual({
    "create Cable": "h3-p0 h3-p1",
    "create Zone": "z_h3_p0 z_h3_p1",
    "update ZoneSet": "A B",
  });
  expect(reason).toBe("1 host added: h3; 1 flow added: h3->array1");
  expect(design.addedCost).toBe(20);
  expect(workOrder).toMatch(/Fabric A.*h3 port 0.*Fabric B.*h3 port 1/s);
  expect(workOrder).not.toContain("h1");
});

test("remove a host", async () => {
  args.hosts = args.hosts.filter(({ name }) => name !== "h2");
  args.flows = args.flows.filter((each) => each.host !== "h2");
  const { diff } = await change();
  expect(diff).toEqual({
    "delete Cable": "h2-p0 h2-p1",
    "delete Zone": "z_h2_p0 z_h2_p1",
    "update ZoneSet": "A B",
  });
});

test("outgrow the last switch", async () => {
  addHosts(4, 5, 6, 7);
  expect((await change()).diff).toEqual({
    "create Switch": "sw-a2 sw-b2",
    "create Cable":
      "h4-p0 h4-p1 h5-p0 h5-p1 h6-p0 h6-p1 h7-p0 h7-p1 isl-sw-a1-sw-a2-1 isl-sw-b1-sw-b2-1",
    "create Zone": "z_h4_p0 z_h4_p1 z_h5_p0 z_h5_p1 z_h6_p0 z_h6_p1 z_h7_p0 z_h7_p1",
    "update ZoneSet": "A B",
  });
});

test("raise flows past an ISL's limit", async () => {
  for (const each of args.flows) if (["h6", "h7"].includes(each.host)) each.bandwidth = 900;
  const { diff, reason } = await change();
  expect(diff).toEqual({ "create Cable": "isl-sw-a1-sw-a2-2 isl-sw-b1-sw-b2-2" });
  expect(reason).toMatch(/isl-sw-a1-sw-a2-1 .* 1,600 MB\/s/);
});

test("replace an HBA: zoning alone changes", async () => {
  hostNamed("h3").wwpns[0] = "10:00:00:00:00:00:99:00";
  expect((await change()).diff).toEqual({ "update Zone": "z_h3_p0", "update ZoneSet": "A" });
});

test("rename a host: labels change, and no cable moves", async () => {
  Object.assign(hostNamed("h3"), { name: "db", formerly: "h3" });
  args.flows.find((each) => each.host === "h3").host = "db";
  const { diff, before } = await change();
  expect(diff).toEqual({
    "update Cable": "h3-p0 h3-p1",
    "update Zone": "z_h3_p0 z_h3_p1",
    "update ZoneSet": "A B",
  });
  expect(design.cables.map(({ b }) => b)).toEqual(before.cables.map(({ b }) => b));
});

test("mark a port bad: one cable moves", async () => {
  const { b: bad } = design.cables.find(({ name }) => name === "h4-p0");
  args.switches = [{ name: bad.node, avoidPorts: [bad.port] }];
  const { diff, steps } = await change({ allowDisruption: true });
  expect(diff).toEqual({ "replace Cable": "h4-p0" });
  expect(steps).toContain(`delete Port prod:${bad.node}:${bad.port}`);
});

test("drain a switch: only its own cables move", async () => {
  args.switches = [{ name: "sw-a2", retire: true }];
  const { diff, order } = await change({ allowDisruption: true });
  expect(diff).toEqual({
    "create Switch": "sw-a3",
    "create Cable": "isl-sw-a1-sw-a3-1",
    "replace Cable": "h4-p0 h5-p0 h6-p0 h7-p0",
    "delete Cable": "isl-sw-a1-sw-a2-1 isl-sw-a1-sw-a2-2",
    "delete Switch": "sw-a2",
    "update ZoneSet": "A",
  });
  // While its order is open, to drop the fact would be a revert.
  args.completed = order;
  delete args.switches;
});

test("retire an array: the switches stay", async () => {
  args.devices.pop();
  args.flows = args.flows.filter(({ device }) => device !== "old");
  const { diff } = await change();
  expect(diff).toEqual({
    "delete Cable": "old-p0 old-p1",
    "update Zone": "z_h1_p0 z_h1_p1",
    "update ZoneSet": "A B",
  });
});

test("add ports to an array, in the middle of its list", async () => {
  args.devices[0].ports.splice(2, 0, arrayPort(0, 2), arrayPort(0, 3));
  expect((await change()).diff).toEqual({ "create Cable": "array1-c0p2 array1-c0p3" });
});

test("reorder the file: nothing changes", async () => {
  for (const list of [args.hosts, args.flows]) list.reverse();
  expect((await change()).steps).toEqual([]);
});

test("change prices: no part changes, though another switch is now far cheaper", async () => {
  args.catalog.link.cost = 15;
  args.catalog.nodes.push({ model: "s16", kind: "switch", ports: 16, speed: "16G", cost: 500 });
  const { steps, reason, before } = await change();
  expect(steps).toEqual(["update Design prod"]);
  expect(reason).toBe("prices changed");
  expect(design.cost).toBe(before.cost + 5 * design.cables.length);
});

test("change `redesign`: the design is made afresh, with consent, and once", async () => {
  args.redesign = "CHG-1";
  expect(await stack.up(programOf(args))).toMatchObject({ ok: false, steps: [] });

  const { diff, before } = await change({ allowDisruption: true });
  expect({ ...design, addedCost: undefined }).toEqual(
    await designAfresh({ ...args, redesign: undefined, completed: undefined }),
  );
  const seats = new Map(before.cables.map(({ name, b }) => [name, `${b.node} ${b.port}`]));
  const moved = design.cables.filter(
    ({ name, b }) => seats.has(name) && seats.get(name) !== `${b.node} ${b.port}`,
  );
  expect(diff).toEqual({
    "replace Switch": "sw-a1 sw-b1",
    "delete Switch": "sw-a3 sw-b2",
    "replace Cable": moved
      .map(({ name }) => name)
      .sort()
      .join(" "),
    "create Cable": "db-p0 db-p1",
    "delete Cable": "h3-p0 h3-p1 isl-sw-a1-sw-a3-1 isl-sw-b1-sw-b2-1 isl-sw-b1-sw-b2-2",
    "create Zone": "z_db_p0 z_db_p1",
    "delete Zone": "z_h3_p0 z_h3_p1",
    // Which array port serves which host is the search's choice.
    "update Zone": diff["update Zone"],
    "update ZoneSet": "A B",
  });

  expect(succeeded(await stack.preview(programOf(args))).steps).toEqual([]);
});
