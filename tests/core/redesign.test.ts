import { carryOver } from "../../src/designer";
import { expandRequirements } from "../../src/input";
import { readCase } from "../support/cases";
import { SMALL_SWITCH, designFor, islsOf, planFor, site } from "../support/sites";

const licensed = { ...SMALL_SWITCH, ports: 12, license: { included: 4, step: 4, cost: 300 } };
const catalog = { link: { cost: 10 }, nodes: [licensed] };
const grow = async (from: number, to: number, overrides = {}) =>
  planFor(site(to, 100, { catalog, ...overrides }), {
    previous: await designFor(site(from, 100, { catalog })),
  });

describe("the cheapest step that works", () => {
  test("a free port", async () => {
    expect(await grow(3, 4)).toMatchObject({ design: { addedCost: 2 * 10 }, disruptions: [] });
  });

  test("a licence", async () => {
    expect(await grow(6, 7)).toMatchObject({
      design: { addedCost: 2 * (300 + 10) },
      disruptions: [],
    });
  });

  test("a switch, on the last free ports", async () => {
    const { design, disruptions } = await grow(8, 11);
    expect([design.nodes.length, islsOf(design).length, disruptions.length]).toEqual([4, 4, 0]);
  });

  test("a disruption, when no port is left for an ISL", async () => {
    const { design, disruptions } = await grow(10, 11);
    expect(design.nodes).toHaveLength(4);
    expect(disruptions.map(({ kind }) => kind)).toEqual(Array(2 * 2).fill("cable"));
  });
});

test("a site link that outgrows its switches' buffer credits gets new switches, and nothing moves", async () => {
  // An ISL of 10 km takes 240 credits, so a switch can end two.
  const needs = (hosts: number) => ({
    catalog: { link: { cost: 10 }, nodes: [{ ...SMALL_SWITCH, ports: 12, buffers: 600 }] },
    policy: { redundancy: "none" },
    siteLinks: [{ between: ["east", "west"], distance: "10 km", cost: 5000 }],
    hosts: [{ name: `esx[1-${hosts}]`, site: "east", ports: 1, speed: "32G" }],
    devices: [{ name: "array", site: "west", ports: 4, speed: "32G" }],
    flows: [{ host: `esx[1-${hosts}]`, device: "array", bandwidth: 1500 }],
  });
  const { design, disruptions } = await planFor(needs(8), { previous: await designFor(needs(4)) });
  expect(disruptions).toEqual([]);
  expect(design.nodes).toHaveLength(4);
  // Two switches and two long ISLs. The rest is short cables.
  expect(design.addedCost).toBeLessThan(2 * 1000 + 2 * 5000 + 200);
});

test("a fabric with no room for the next ISLs is warned about", async () => {
  expect((await grow(3, 8)).warnings).toEqual([]);
  expect((await grow(3, 9)).warnings).toMatchObject([
    {
      kind: "no-room-to-grow",
      message: expect.stringContaining("adding a switch will move cables"),
    },
  ]);
});

test("unchanged requirements keep the design and run no search, whatever the prices", async () => {
  const previous = await designFor(site(12));
  const onProgress = jest.fn();
  const cheaper = {
    link: { cost: 1 },
    nodes: [SMALL_SWITCH, { ...SMALL_SWITCH, model: "big", ports: 48, cost: 1 }],
  };
  const { design, reasons } = await planFor(site(12, 100, { catalog: cheaper }), {
    previous,
    onProgress,
  });
  expect([design.nodes, design.cables, design.zones]).toEqual([
    previous.nodes,
    previous.cables,
    previous.zones,
  ]);
  expect([design.addedCost, reasons, onProgress.mock.calls]).toEqual([0, [], []]);
});

test("a moveCost of nothing still moves no cable for nothing", async () => {
  expect((await grow(12, 13, { policy: { moveCost: 0 } })).disruptions).toEqual([]);
});

test("an installed model stays after it leaves the catalog", async () => {
  const other = { ...catalog, nodes: [{ ...SMALL_SWITCH, model: "other", cost: 9999 }] };
  const kept = (await grow(3, 4, { catalog: other })).design;
  expect(kept.nodes.map(({ model }) => model)).toEqual(["small", "small"]);
  expect(kept.lowerBound).toBeLessThanOrEqual(kept.cost);
});

test("a busy fabric that is given as nodes and cables alone is adopted as it stands", async () => {
  const input = readCase("busy-100");
  const { nodes, cables } = await designFor(input, { effort: 0.1 });
  const { design, disruptions } = await planFor(input, { previous: { nodes, cables } });
  expect([design.nodes, design.cables, disruptions]).toEqual([nodes, cables, []]);
});

test("the reasons name what changed and what it broke", async () => {
  const previous = await designFor(site(4));
  const next = site(5, 100, { switches: [{ name: "sw-a1", avoidPorts: [0] }] });
  next.flows[0].bandwidth = 200;
  expect((await planFor(next, { previous })).reasons).toEqual([
    "1 host added: esx5",
    "1 flow added: esx5->array",
    "1 flow changed: esx1->array from 100 MB/s to 200 MB/s",
    "1 port to avoid: sw-a1 port 0",
  ]);
});

test("a new domain ID is a reason", async () => {
  const next = site(2, 100, { switches: [{ name: "sw-a1", domainId: 7 }] });
  const { reasons } = await planFor(next, { previous: await designFor(site(2)) });
  expect(reasons).toEqual(["1 switch with a new domain ID: sw-a1 from 1 to 7"]);
});

test("routes follow hosts that swap names, with no search", async () => {
  const previous = await designFor(site(2));
  const next = site(2);
  next.hosts[0].formerly = "esx2";
  next.hosts[1].formerly = "esx1";
  const { routes } = carryOver(await expandRequirements(next), previous);
  const firstCables = routes
    .filter(({ flow }) => flow === "esx1->array")
    .map(({ cables }) => cables[0]);
  expect(firstCables).toEqual(["esx2-p0", "esx2-p0", "esx2-p1", "esx2-p1"]);
});

test("a previous design with two cables of one name is refused", async () => {
  const { nodes, cables } = await designFor(site(2));
  const previous = { nodes, cables: cables.map((cable) => ({ ...cable, name: "patch" })) };
  await expect(planFor(site(2), { previous })).rejects.toThrow("several cables called patch");
});

test("speeds too far apart for one optic are warned about", async () => {
  const { warnings } = await planFor(
    site(1, 100, { hosts: [{ name: "esx1", ports: 2, speed: "4G" }] }),
  );
  expect(warnings).toEqual([
    {
      kind: "slower-optic",
      subjects: ["esx1-p0", "esx1-p1"].map((name) => ({ type: "cable", name })),
      message: expect.stringMatching(/32G optic cannot run at 4G.*esx1-p0 and esx1-p1/),
    },
  ]);
});

describe("a full switch that must make room for ISLs", () => {
  const models = [24, 64].map((ports) => ({
    ...SMALL_SWITCH,
    model: `m${ports}`,
    ports,
    cost: 1000 + 10 * ports,
  }));
  const needs = (hosts: number, bandwidth: number, array = {}) =>
    site(hosts, bandwidth, {
      catalog: { link: { cost: 10 }, nodes: models },
      policy: { topology: "core-edge" },
      devices: [{ name: "array", ports: 16, speed: "32G", controllers: 2, ...array }],
    });
  const outgrow = async (bandwidth: number, array = {}) =>
    planFor(needs(19, bandwidth, array), {
      previous: await designFor(needs(16, bandwidth, array)),
    });
  const moved = ({ disruptions }) =>
    disruptions.map(({ cable }) => (/array/.test(cable.name) ? "array" : "host"));

  test("gives up storage ports if the ISLs will not last, and the next hosts then move nothing", async () => {
    const grown = await outgrow(500);
    expect(moved(grown)).toEqual(Array(4).fill("array"));
    expect((await planFor(needs(32, 500), { previous: grown.design })).disruptions).toEqual([]);
  });

  test("gives up hosts if the ISLs will last", async () => {
    expect(moved(await outgrow(20))).toEqual(Array(4).fill("host"));
  });

  test("does not trade hosts for the ports of an array that has no other controller", async () => {
    expect(moved(await outgrow(500, { controllers: 1 }))).toContain("host");
  });
});
