import { flow, host, site } from "../../support/engine-site";
import { designStack } from "./rig";

const avoiding = (port: number) => ({
  ...site(1),
  switches: [{ name: "sw-a1", avoidPorts: [port] }],
});
const portOfHost = ({ design }) => design.cables.find(({ name }) => name === "h1-p0").b.port;

test("an order's ID consents to that order alone, and may then stay", async () => {
  const stack = designStack();
  const first = avoiding(portOfHost((await stack.up(site(1))).plan));
  const { id, warnings } = await stack.preview(first);
  expect(warnings).toEqual([expect.stringContaining(`allowDisruption: "${id}"`)]);
  expect(await stack.refusal(first)).toMatch(/cable h1-p0 .*Nothing was changed/s);

  const { plan } = await stack.up(first, { allowDisruption: id });
  expect(await stack.preview(first, { allowDisruption: id })).toMatchObject({
    state: stack.state,
    warnings: [],
  });
  expect(
    await stack.refusal(avoiding(portOfHost(plan)), { allowDisruption: id, completed: id }),
  ).toContain(`The consent to order ${id} is not for this one.`);
});

test("a new adapter needs consent only where it is a flow's only path", async () => {
  const replaced = [{ ...host(1), wwpns: [host(9).wwpns[0], host(1).wwpns[1]] }];
  const dual = designStack();
  await dual.up(site(1));
  expect((await dual.up({ ...site(1), hosts: replaced })).plan.change.outage).toBe(false);

  const confined = { ...site(1), flows: [{ ...flow(1), fabric: "A" }] };
  const single = designStack();
  await single.up(confined);
  expect(await single.refusal({ ...confined, hosts: replaced })).toMatch(
    /outage.*h1->array1.*allowDisruption/s,
  );
  const { plan } = await single.up({ ...confined, hosts: replaced }, { allowDisruption: true });
  expect(plan.change.outage).toBe(true);
});

describe.each(["ports", "switches"])("under `protect`, at detail: %s", (detail) => {
  test("no zone is taken off a switch until an `up` has lifted it", async () => {
    const stack = designStack({ detail });
    const has = { protect: true };
    await stack.up(site(1), { has });
    await stack.up(site(1, 2), { has });
    const refusal = /protected.* z_h2_p0 and z_h2_p1 /;
    expect(await stack.refusal(site(1), { has, allowDisruption: true })).toMatch(refusal);
    expect(await stack.refusal(site(1))).toMatch(refusal);
    await stack.up(site(1, 2));
    expect((await stack.up(site(1))).state.zones).toBe(2);
  });
});

test("under `protect`, a host does not leave a zone that it shares either", async () => {
  const stack = designStack({ has: { protect: true } });
  const zoning = { style: "peer", vendor: "brocade" };
  await stack.up({ ...site(1, 2), zoning });
  expect(await stack.refusal({ ...site(1), zoning })).toMatch(/protected.* takes h2 out/);
});

describe("a host that `installed` cables, and the requirements lack", () => {
  let whole;
  beforeAll(async () => (whole = (await designStack().up(site(1, 2))).plan.design));

  test("is disconnected only with consent", async () => {
    const stack = designStack();
    const installed = { nodes: whole.nodes, cables: whole.cables };
    expect(await stack.refusal(site(1), { installed })).toMatch(
      /disconnects h2 port 0 and h2 port 1, which nothing declares.*Nothing was changed/s,
    );
    const { id } = await stack.preview(site(1), { installed });
    const { plan } = await stack.up(site(1), { installed, allowDisruption: id });
    expect(plan.workOrder.text).toContain("Whatever is in use there loses its storage.");
  });

  test("needs none where its routes show that its flow was removed", async () => {
    const { nodes, cables, routes } = whole;
    const { plan } = await designStack().up(site(1), { installed: { nodes, cables, routes } });
    expect(plan.design.cables).toHaveLength(cables.length - 2);
  });

  test("needs none where the stack itself had it", async () => {
    const stack = designStack();
    await stack.up(site(1, 2));
    const installed = { nodes: whole.nodes, cables: whole.cables };
    const { plan } = await stack.up(site(1), { installed });
    expect(plan.design.cables).toHaveLength(whole.cables.length - 2);
  });
});
