import { compare } from "../../src/change";
import { formatWorkOrder } from "../../src/output/work-order";
import { outcomeOf, siteOf } from "../output/sites";
import { planFor } from "../support/sites";
import { replay } from "./replay";

const site = siteOf(["db1", "db2"]);
let installed;

beforeAll(async () => (installed = (await outcomeOf(site)).design));

async function orderFor(next, previous = installed) {
  const { design } = await outcomeOf(next, previous);
  const order = compare(previous, design).workOrder;
  return { ...order, stopped: [...replay(previous, design, order)] };
}

const outline = ({ steps }) =>
  steps.map(({ fabric = "", action }) => `${fabric} ${action}`.trim()).join(", ");

test("a first installation buys everything, and builds fabric A before fabric B", () => {
  const order = compare(undefined, installed).workOrder;
  const build = (fabric) =>
    ["install", ...Array(4).fill("connect"), "zone", "check"].map((step) => `${fabric} ${step}`);
  expect(outline(order)).toBe([...build("A"), ...build("B")].join(", "));
  expect(order.addedCost).toBe(installed.cost);
});

test("an unchanged design needs nothing", () => {
  expect(formatWorkOrder(compare(installed, installed).workOrder, "text")).toMatch(
    /^Work order\. Nothing to do/,
  );
});

test("the text names what to buy, what is disrupted, and each port", async () => {
  const switches = [{ name: installed.nodes[0].name, avoidPorts: [0] }];
  expect(formatWorkOrder(await orderFor(siteOf(["db1", "db2", "db3"], { switches })), "text"))
    .toMatchInlineSnapshot(`
   "Work order. 8 steps, 1 disruption.
   Risk: No host loses both fabrics.

   Buy
     Quantity  Part   Each  Cost
            2  cable    10    20
               Total          20

   Disruptions
     - cable db1-p0 (db1 port 0 – sw-a1 port 0) moves to db1 port 0 – sw-a1 port 4

   Fabric A
     1. Check that every path through the other fabric is up: it must carry the traffic.
     2. Connect db3 port 0 to sw-a1 port 5 (cable db3-p0).
     3. Add to the zoning on sw-a1, and activate it: 1 new zone.
          Create z_db3_p0: db3 port 0 (10:00:00:00:00:ab:02:00), array1 port 0, array1 port 2
     4. Move cable db1-p0 (db1 port 0) from sw-a1 port 0 to sw-a1 port 4.
     5. Check that every link is up and that every host sees its devices through fabric A. Do not go on until they do.

   Fabric B
     6. Connect db3 port 1 to sw-b1 port 4 (cable db3-p1).
     7. Add to the zoning on sw-b1, and activate it: 1 new zone.
          Create z_db3_p1: db3 port 1 (10:00:00:00:00:ab:02:01), array1 port 1, array1 port 3
     8. Check that every link is up and that every host sees its devices through fabric B.

   To back out
     - If a check fails, stop, and undo that fabric's steps, the last first. Leave any other fabric alone.
     - Move each cable back to the port that its step names, and keep the old ports as they are.
     - Save each fabric's zoning before step 3, and activate that copy to undo.
     - Afterwards restore the previous requirements, and give Appia the previous design as what is installed.
   "
  `);
});

test("a host that leaves is unzoned before it is unplugged", async () => {
  expect(outline(await orderFor(siteOf(["db1"])))).toMatch(
    /A unzone, A disconnect, A check, B unzone, B disconnect, B check$/,
  );
});

test("a new HBA is zoned, then fitted, and only then is the old one unzoned, and no cable is touched", async () => {
  const hosts = [
    { ...site.hosts[0], wwpns: ["10:00:00:00:00:00:00:99", site.hosts[0].wwpns[1]] },
    site.hosts[1],
  ];
  const order = await orderFor({ ...site, hosts });
  expect(outline(order)).toBe("A check, A zone, A swap, A unzone, A check");
  expect([order.stopped, order.risk]).toEqual([
    [],
    "No host loses both fabrics, but a port is down while its WWPN changes, at step 3.",
  ]);
  expect(formatWorkOrder(order, "text")).toContain(
    "Add to z_db1_p0: db1 port 0 (10:00:00:00:00:00:00:99)",
  );
});

describe("a port whose WWPN changes", () => {
  const NEW_A = "10:00:00:00:00:00:00:98";
  const NEW_B = "10:00:00:00:00:00:00:99";
  const withDb1 = (base, db1) => ({
    ...base,
    hosts: [{ ...site.hosts[0], ...db1 }, site.hosts[1]],
  });
  const confined = { ...site, flows: [{ ...site.flows[0], fabric: "A" }, site.flows[1]] };

  test("is an outage where it is a flow's only path", async () => {
    const order = await orderFor(
      withDb1(confined, { wwpns: [NEW_A, NEW_B] }),
      (await outcomeOf(confined)).design,
    );
    expect(order.steps.filter(({ interrupts }) => interrupts)).toMatchObject([
      {
        action: "swap",
        port: { node: "db1", port: 0 },
        newWwpns: [NEW_A],
        interrupts: ["db1->array1"],
      },
    ]);
    expect([order.stopped, order.risk]).toEqual([
      ["db1->array1"],
      expect.stringMatching(/^This needs an outage/),
    ]);
  });

  test("is that outage, though it is no disruption", async () => {
    const previous = (await outcomeOf(confined)).design;
    const next = withDb1(confined, { wwpns: [NEW_A, NEW_B] });
    const { change, warnings } = await planFor(next, { previous });
    expect(change.disruptions).toEqual([]);
    expect(change.outage.flows).toEqual(["db1->array1"]);
    expect(warnings[0]).toMatchObject({ kind: "outage", subjects: [{ name: "db1->array1" }] });
  });

  test("is none where another WWPN of the port stays", async () => {
    const [stays, inB] = site.hosts[0].wwpns;
    const previous = (await outcomeOf(withDb1(confined, { wwpns: [[stays, NEW_A], inB] }))).design;
    const order = await orderFor(withDb1(confined, { wwpns: [[stays, NEW_B], inB] }), previous);
    expect([outline(order), order.risk]).toEqual([
      expect.stringContaining("A swap"),
      expect.not.stringContaining("outage"),
    ]);
  });

  test("waits for the other fabric's", async () => {
    const order = await orderFor(withDb1(site, { wwpns: [NEW_A, NEW_B] }));
    expect(outline(order)).toBe(
      "A check, A zone, A swap, A unzone, A check, B zone, B swap, B unzone, B check",
    );
  });

  test("keeps its flows running while its switch is retired, or its fabric is split", async () => {
    const next = withDb1(site, { wwpns: [NEW_A, NEW_B] });
    const switches = installed.nodes.map(({ name }) => ({ name, retire: true }));
    const single = (await outcomeOf({ ...site, policy: { redundancy: "none", cableAll: true } }))
      .design;
    for (const order of [await orderFor({ ...next, switches }), await orderFor(next, single)])
      expect([order.stopped, outline(order)]).toEqual([[], expect.stringContaining("swap")]);
  });
});

test("a WWPN that is filled in later is added, and nothing is removed", async () => {
  const previous = (await outcomeOf({ ...site, hosts: [{ name: "db1", ports: 2 }, site.hosts[1]] }))
    .design;
  expect(outline(compare(previous, (await outcomeOf(site, previous)).design).workOrder)).toBe(
    "A zone, A check, B zone, B check",
  );
});

test("a rename moves no cable", async () => {
  const renamed = siteOf(["sql1", "db2"]);
  const order = await orderFor({
    ...renamed,
    hosts: [{ ...renamed.hosts[0], formerly: "db1" }, renamed.hosts[1]],
  });
  expect(order).toMatchObject({
    renames: [{ from: "db1", to: "sql1" }],
    purchases: [],
    disruptions: [],
  });
  expect(outline(order)).not.toMatch(/connect|move/);
});

test("licences come before the cables that need them", async () => {
  const hosts = ["a", "b", "c", "d", "e", "f", "g"];
  const licensed = (names) => siteOf(names, { catalog: { from: "brocade", only: ["G610"] } });
  const order = await orderFor(
    licensed(hosts),
    (await outcomeOf(licensed(hosts.slice(0, -1)))).design,
  );
  expect(outline(order)).toMatch(/^A license, A connect, A zone, A check, B license/);
  expect(formatWorkOrder(order, "markdown")).toContain("### Buy (illustrative prices)");
});

test("a host whose ports swap fabrics keeps a path throughout", async () => {
  const hosts = [{ ...site.hosts[0], ports: [{ fabric: "B" }, { fabric: "A" }] }, site.hosts[1]];
  expect((await orderFor({ ...site, hosts })).stopped).toEqual([]);
});

test("fabric B goes first where a host's last port in it is wanted in fabric A", async () => {
  const withPorts = (ports) => ({ ...site, hosts: [{ name: "db1", ports }, site.hosts[1]] });
  const previous = (
    await outcomeOf(
      withPorts([
        { name: "x", fabric: "A" },
        { name: "y", fabric: "B" },
      ]),
    )
  ).design;
  const next = withPorts([
    { name: "y", fabric: "A" },
    { name: "z", fabric: "B" },
  ]);
  const { design } = await outcomeOf({ ...next, catalog: "brocade" });
  const order = compare(previous, design).workOrder;
  expect([order.steps[0].fabric, [...replay(previous, design, order)]]).toEqual(["B", []]);
});

test("a step that must stop a flow says so", async () => {
  const confined = { ...site, flows: [{ ...site.flows[0], fabric: "A" }, site.flows[1]] };
  const previous = (await outcomeOf(confined)).design;
  const order = await orderFor(
    { ...confined, switches: [{ name: previous.nodes[0].name, avoidPorts: [0] }] },
    previous,
  );
  expect(order.stopped).toEqual(["db1->array1"]);
  expect(formatWorkOrder(order, "text")).toContain("Outage: this leaves no path for db1->array1.");
});

test("a split that leaves a fabric with no switch still says which step stops a flow", async () => {
  const single = {
    ...site,
    policy: { redundancy: "none", directAttach: false, cableAll: false },
    hosts: [{ name: "db1", ports: [{ fabric: "B" }] }],
    flows: [{ ...site.flows[0], fabric: undefined }],
  };
  const previous = (await outcomeOf(single)).design;
  const switches = previous.nodes.map(({ name }) => ({ name, retire: true }));
  const order = await orderFor(
    {
      ...single,
      policy: { ...single.policy, redundancy: "dual" },
      flows: [{ ...site.flows[0], fabric: "B" }],
      switches,
    },
    previous,
  );
  expect([order.stopped, order.risk]).toEqual([
    ["db1->array1"],
    expect.stringMatching(/^This needs an outage/),
  ]);
});

test.each([
  ["none", "dual"],
  ["dual", "none"],
])("a change of redundancy from %s to %s can be carried out", async (from, to) => {
  const previous = (await outcomeOf({ ...site, policy: { redundancy: from } })).design;
  expect((await orderFor({ ...site, policy: { redundancy: to } }, previous)).steps).not.toEqual([]);
});
