import { compare } from "../../src/change";
import { site } from "../support/sites";
import { compareWhole, planOf } from "./designs";

const withFirstHost = (plain, change) => ({
  ...plain,
  hosts: [{ ...plain.hosts[0], ...change }, ...plain.hosts.slice(1)],
});
const adapter = (batch: number) => ({
  wwpns: [0, 1].map((port) => `10:00:00:00:00:00:0${batch}:0${port}`),
});
/** Switches so small that most hosts share none with the one that changes. */
const catalog = {
  link: { cost: 1 },
  nodes: [{ model: "small", ports: 8, speed: "32G", cost: 1000, vendor: "cisco" }],
};

describe.each(["single-initiator", "single-pair", "peer", "per-device"])("in %s zones", (style) => {
  const siteOf = (hosts: number) =>
    withFirstHost(site(hosts, 100, { catalog, zoning: { style } }), adapter(1));
  let previous;
  beforeAll(async () => (previous = await planOf(siteOf(8))));

  test.each([
    ["a host comes", siteOf(9)],
    ["a host goes", siteOf(7)],
    ["an adapter is replaced", withFirstHost(siteOf(8), adapter(2))],
    ["a host gets slower ports", withFirstHost(siteOf(8), { speed: "4G" })],
    ["a flow ends", { ...siteOf(8), flows: siteOf(7).flows }],
    ["a host's port goes bad", { ...siteOf(8), switches: [{ name: "sw-a1", avoidPorts: [0] }] }],
  ])("the work order by which %s owes nothing to other hosts", async (_, changed) => {
    const next = await planOf(changed, previous);
    const { scope, workOrder } = compare(previous, next);
    expect(scope.next).not.toBe(next);
    expect(workOrder.steps.length + workOrder.purchases.length).toBeGreaterThan(0);
    expect(workOrder).toEqual(compareWhole(previous, next).workOrder);
  });
});

test("only a new host's flows and zones, and the cables on its switches, are compared", async () => {
  const previous = await planOf(site(8, 100, { catalog }));
  const { scope } = compare(previous, await planOf(site(9, 100, { catalog }), previous));
  expect(scope.previous).toMatchObject({ flows: [], zones: [] });
  expect(scope.next).toMatchObject({ flows: [{ host: "esx9" }], zones: [{}, {}] });
  expect(scope.previous.cables.length).toBeLessThan(previous.cables.length);
});
