import { upTo } from "../../../src/model/collections";
import { builtDesign, statusAfterPush } from "../../../src/orders/chain";
import { flow, host, site } from "../../support/engine-site";
import { designStack } from "./rig";

const SMALL = site(1, 2);
/** It outgrows the first switch of each fabric. */
const LARGE = site(1, 2, 3, 4, 5, 6, 7);

/** A stack whose first design is built. */
async function builtStack(always: object = {}) {
  const stack = designStack({ effort: 0.1, ...always });
  const { id } = await stack.up(SMALL);
  const { plan } = await stack.up(SMALL, { completed: id });
  return { stack, first: plan.design, firstId: id };
}

const seatOf = ({ cables }, name: string) => cables.find((cable) => cable.name === name).b;

describe("an order's life", () => {
  test("a first design is order 1, with the ID that its preview printed", async () => {
    const stack = designStack();
    const preview = await stack.preview(SMALL);
    const { id, open, plan } = await stack.up(SMALL);
    expect(id).toMatch(/^1-[0-9a-f]{6}$/);
    expect(preview.headline).toContain(`Work order ${id} has`);
    expect(preview.headline).toContain("Access: 8 pairs gained");
    expect(open).toEqual([id]);
    expect(plan.open[0].text).toMatch(new RegExp(`^Work order ${id}\\.`));
    expect(builtDesign(plan)).toBeUndefined();

    const again = await stack.preview(SMALL);
    expect(again.state).toEqual(stack.state);
    expect(again.headline.split("\n")).toEqual([
      `Open: order ${id}.`,
      expect.stringMatching(`completed: "${id}".*cancelled: "${id}"`),
    ]);
  });

  test("a new order names the open ones, and `completed` closes one and all before it", async () => {
    const { stack, first } = await builtStack();
    const second = await stack.up(site(1, 2, 3));
    const third = await stack.up(site(1, 2, 3, 4));
    const fourth = await stack.up(site(1, 2, 3, 4, 5));
    expect(fourth.plan.workOrder.text).toContain(`orders ${second.id} and ${third.id} first`);
    expect(builtDesign(fourth.plan)).toEqual(first);

    const done = await stack.up(site(1, 2, 3, 4, 5), { completed: third.id });
    expect(done.open).toEqual([fourth.id]);
    expect(done.headline).toContain(`Orders ${second.id} and ${third.id} are completed.`);
    expect(builtDesign(done.plan)).toEqual(third.plan.design);
    for (const completed of [third.id, second.id, "", undefined])
      expect((await stack.preview(site(1, 2, 3, 4, 5), { completed })).state).toEqual(stack.state);
  });

  test("a change with no work in it makes no order, and leaves what is built", async () => {
    const { stack, first } = await builtStack();
    const { id } = await stack.up(site(1, 2, 3));
    const busier = await stack.up({ ...site(1, 2, 3), flows: [flow(1, 200), flow(2), flow(3)] });
    expect(busier).toMatchObject({ id: undefined, open: [id] });
    expect(builtDesign(busier.plan)).toEqual(first);
  });

  test("`cancelled` acts once, and no number is given twice", async () => {
    const { stack, firstId } = await builtStack();
    const second = await stack.up(site(1, 2, 3));
    await stack.up(site(1, 2, 3, 4));
    const anew = await stack.up(site(1, 2, 3), { cancelled: second.id });
    expect(anew.open).toEqual([second.id.replace(/^2/, "4")]);
    expect((await stack.preview(site(1, 2, 3), { cancelled: second.id })).state).toEqual(
      stack.state,
    );

    expect(await stack.refusal(SMALL, { cancelled: firstId })).toMatch(
      /is completed, so it cannot/,
    );
    expect(await stack.refusal(SMALL, { completed: second.id })).toMatch(/was cancelled/);
    for (const setting of ["completed", "cancelled"])
      expect(await stack.refusal(SMALL, { [setting]: "4-000000" })).toMatch(
        `${setting}: this stack never gave an order the ID "4-000000". Its open orders are ${anew.id}`,
      );
  });

  test("a first design that is cancelled is made afresh", async () => {
    const stack = designStack({ effort: 0.1 });
    const { id } = await stack.up(LARGE);
    const { plan, open } = await stack.up(SMALL, { cancelled: id });
    expect(plan.design.nodes).toHaveLength(2);
    expect(open).toEqual([expect.stringMatching(/^2-/)]);
    expect(plan.change.addedCost).toBe(plan.design.cost);
  });

  test("an adoption makes no order", async () => {
    const { first } = await builtStack();
    const { open, plan } = await designStack().up(SMALL, { installed: first });
    expect(open).toEqual([]);
    expect(builtDesign(plan).cables).toEqual(first.cables);
  });

  test("a new `installed` closes and names every open order, and the rest is planned anew", async () => {
    const { stack } = await builtStack();
    const second = await stack.up(site(1, 2, 3));
    const third = await stack.up(site(1, 2, 3, 4));
    const { nodes, cables } = second.plan.design;
    const halfDone = { nodes, cables: cables.filter(({ name }) => name !== "h3-p1") };
    const { open, plan, headline } = await stack.up(site(1, 2, 3, 4), { installed: halfDone });
    expect(headline).toContain(`Orders ${second.id} and ${third.id} are closed`);
    expect(open).toEqual([expect.stringMatching(/^4-/)]);
    expect(builtDesign(plan).cables).toHaveLength(halfDone.cables.length);
    expect(plan.change.addedCost).toBe(30);
    const served = { installed: halfDone, completed: second.id, cancelled: third.id };
    expect((await stack.preview(site(1, 2, 3, 4), served)).state).toEqual(stack.state);
  });

  test("a push completes an order of zones once nothing of it is held", async () => {
    const { stack, first } = await builtStack({ has: { push: true } });
    const { id, plan, headline } = await stack.up({ ...SMALL, flows: [flow(1)] });
    expect(headline).not.toContain("Open:");
    const [held] = plan.change.access.lost;
    expect(statusAfterPush(plan, [held])).toMatchObject({ open: [{ id }], built: first });
    expect(statusAfterPush(plan, [])).toEqual({ open: [], built: plan.design });
    expect(statusAfterPush(plan, undefined).open).toHaveLength(1);
  });

  test("an order says that the push edits the zones, and is backed out by cancelling it", async () => {
    const { stack } = await builtStack({ has: { push: true } });
    const { id, plan } = await stack.up(site(1, 2, 3));
    expect(plan.workOrder.text).toContain("`pulumi up` makes the zone edits");
    expect(plan.workOrder.text).toContain(`give the Fabric cancelled: "${id}"`);
    expect(plan.workOrder.text).not.toContain("as what is installed");
  });

  test("under retainOnDelete no step deletes a zone, and its pairs are not lost", async () => {
    const { stack } = await builtStack({ has: { retainOnDelete: true } });
    const unzoned = await stack.preview({ ...SMALL, flows: [flow(1)] });
    const removed = await stack.preview(site(1));
    for (const { plan, warnings } of [unzoned, removed]) {
      expect(plan.change.access).toEqual({ gained: [], lost: [] });
      expect(plan.workOrder.text).not.toMatch(/Delete z|Remove from the zoning/);
      expect(warnings.join()).toContain("the switches keep z_h2_p0 and z_h2_p1");
    }
    expect(removed.plan.workOrder.text).toMatch(/Disconnect .*h2/);
  });

  test("a command that is added later gets no order from before its time", async () => {
    const stack = designStack();
    const withCommand = { has: { onChange: true } };
    expect((await stack.up(site(1), withCommand)).plan.jobs).toHaveLength(1);
    await stack.up(site(1, 2));
    expect((await stack.up(site(1, 2), withCommand)).plan.jobs).toEqual([]);
  });

  test("a hundred open orders take little room, and each keeps its text and its job", async () => {
    const stack = designStack({ has: { onChange: true } });
    const withAdapter = (number: number) => ({
      ...SMALL,
      hosts: [host(1), { ...host(2), wwpns: [host(number + 2).wwpns[0], host(2).wwpns[1]] }],
    });
    const ids = [];
    for (const number of upTo(100)) ids.push((await stack.up(withAdapter(number))).id);
    const { open, plan } = await stack.preview(withAdapter(99));
    expect(open).toEqual(ids);
    expect(plan.jobs.map(({ text }) => text)).toEqual(plan.open.map(({ text }) => text));
    expect(plan.open[41].text).toContain(host(43).wwpns[0]);
    expect(JSON.stringify(stack.state).length).toBeLessThan(40_000);
    const back = await stack.preview(withAdapter(2), { cancelled: ids[3] });
    expect(back.open).toEqual(ids.slice(0, 3));
    expect(back.plan.jobs.map(({ number }) => number)).toEqual([1, 2, 3]);
  });
});

describe("a revert", () => {
  test("of an order that buys switches is refused until it is known whether they were bought", async () => {
    const { stack, first } = await builtStack();
    const grown = await stack.up(LARGE);
    const settings = new RegExp(`completed: "${grown.id}".*\n.*cancelled: "${grown.id}"`);
    expect((await stack.preview(SMALL)).warnings).toEqual([expect.stringMatching(settings)]);
    expect(await stack.refusal(SMALL, { allowDisruption: true })).toMatch(settings);
    expect((await stack.preview(SMALL, { completed: grown.id })).plan.design.nodes).toHaveLength(4);

    const cancelled = await stack.up(SMALL, { cancelled: grown.id });
    expect(cancelled.open).toEqual([]);
    expect(cancelled.plan.design).toMatchObject({ cost: first.cost, cables: first.cables });
    const again = await stack.up(LARGE, { cancelled: grown.id });
    expect(again.plan.change.addedCost).toBe(grown.plan.change.addedCost);
  });

  test("is known for one though other changes have come since", async () => {
    const { stack } = await builtStack();
    const { id } = await stack.up(LARGE);
    await stack.up({ ...LARGE, hosts: [...LARGE.hosts, host(9)] });
    const reverted = { ...SMALL, hosts: [...SMALL.hosts, host(9)] };
    expect(await stack.refusal(reverted)).toContain(`cancelled: "${id}"`);
    // To retire some of its hosts takes nothing back.
    await stack.up(site(1, 2, 3, 9));
  });

  test("of a moved cable is refused, and after `cancelled` no host is sent to its port", async () => {
    const { stack, first } = await builtStack();
    const { node, port } = seatOf(first, "h1-p0");
    const avoiding = { ...SMALL, switches: [{ name: node, avoidPorts: [port] }] };
    const { id } = await stack.up(avoiding, { allowDisruption: true });
    expect(await stack.refusal(SMALL)).toContain(`cancelled: "${id}"`);
    expect(await stack.refusal(site(1, 2, 3))).toContain(`cancelled: "${id}"`);

    const { plan } = await stack.up(site(1, 2, 3), { cancelled: id });
    expect(seatOf(plan.design, "h1-p0")).toMatchObject({ node, port });
    expect(seatOf(plan.design, "h3-p0").port).not.toBe(port);
  });

  test("of what no design records, such as a catalog's model, is refused too", async () => {
    const { stack } = await builtStack();
    const nodes = [{ ...SMALL.catalog.nodes[0], ports: 3 }];
    const smaller = { ...SMALL, catalog: { ...SMALL.catalog, nodes } };
    const { id } = await stack.up(smaller, { allowDisruption: true });
    for (const reverted of [SMALL, site(1, 2, 3)])
      expect(await stack.refusal(reverted, { allowDisruption: true })).toContain(
        `completed: "${id}"`,
      );
    await stack.up({ ...smaller, flows: [flow(1, 200), flow(2)] });
  });

  test("of a flow's paths is refused, though a host is added in the same change", async () => {
    const withPaths = (
      paths: number,
      count: number,
      hosts = upTo(count).map((each) => each + 1),
    ) => ({
      ...site(...hosts),
      policy: { minIsls: 1, cableAll: false },
      flows: hosts.map((number) => ({ ...flow(number), paths })),
    });
    const stack = designStack({ effort: 0.1, allowDisruption: true });
    await stack.up(withPaths(1, 7));
    const { id, plan } = await stack.up(withPaths(2, 7));
    expect(plan.change.reasons[0]).toMatch(/^7 flows with more paths: h1->array1/);
    expect(await stack.refusal(withPaths(1, 8))).toContain(`cancelled: "${id}"`);
    await stack.up(withPaths(2, 8));
  });

  test("of any other order leaves it open, and undoes it if fitted", async () => {
    const { stack } = await builtStack();
    const added = await stack.up(site(1, 2, 3));
    const { id, open, plan } = await stack.up(SMALL);
    expect(open).toEqual([added.id, id]);
    expect(plan.workOrder.text).toMatch(/Disconnect .*h3.*if fitted/);
  });
});
