import { readCase } from "../../../support/cases";
import { drawSite, firstHosts, growTenfold } from "../../../support/growing-sites";
import { designFor, planFor, site } from "../../../support/sites";
import { QUICK, array } from "../../support";

const { catalog } = readCase("modern-200");
const [ENTRY] = catalog.nodes;

/** Each switch has 24 ports, and the array takes four of them in each fabric. */
const small = (hosts, policy = {}) =>
  site(hosts, 100, { catalog: { ...catalog, nodes: [ENTRY] }, devices: [array("array")], policy });

const countSwitches = ({ nodes }) => nodes.length / 2;

describe("two full switches have two ports left between them", () => {
  const FULL = 2 * ENTRY.ports - 4 - 4;
  let first;
  beforeAll(async () => {
    first = await designFor(small(FULL - 2), QUICK);
  });
  const addHost = (previous, policy?) => planFor(small(FULL - 1, policy), { ...QUICK, previous });

  test("a site that has not been growing takes a free port, and buys nothing else", async () => {
    const { design, disruptions } = await addHost(first);
    expect([countSwitches(design), disruptions, design.hostsAdded]).toEqual([2, [], 1]);
    expect(design.addedCost).toBe(2 * (ENTRY.portCost + catalog.link.cost));
  });

  test("a growing site spends them on the trunk to a third, and so moves no cable later", async () => {
    let previous = await designFor(small(FULL - 12), QUICK);
    for (const hosts of [FULL - 2, FULL - 1, FULL, FULL + 1]) {
      const { design, disruptions } = await planFor(small(hosts), { ...QUICK, previous });
      expect(disruptions).toEqual([]);
      previous = design;
    }
    expect([countSwitches(previous), previous.hostsAdded]).toEqual([3, 13]);
  });

  test("with a moveCost, a growing site buys on today's price alone", async () => {
    const { design } = await addHost({ ...first, hostsAdded: 20 }, { moveCost: 100_000 });
    expect(countSwitches(design)).toBe(2);
  });
});

test("hosts that go are taken off the count, and a change that adds none leaves it", async () => {
  let design = await designFor(small(4), QUICK);
  const counts = [design.hostsAdded];
  for (const hosts of [7, 7, 5, 3, 4]) {
    design = await designFor(small(hosts), { ...QUICK, previous: design });
    counts.push(design.hostsAdded);
  }
  expect(counts).toEqual([undefined, 3, 3, 1, undefined, 1]);
});

test("a fresh design spreads idle arrays over its switches, and still meets the bound", async () => {
  const input = firstHosts(drawSite("modern", 200, 1), 20);
  const design = await designFor(input, QUICK);
  const switchesOf = ({ name }) =>
    new Set(design.cables.filter(({ a }) => a.node === name).map(({ b }) => b.node)).size / 2;
  expect(design.cost).toBe(design.lowerBound);
  expect(Math.min(...input.devices.map(switchesOf))).toBeGreaterThan(1);
});

test("tenfold growth moves few cables and no host's, and buys one large switch", async () => {
  const steps = growTenfold(drawSite("modern", 120, 2), 18);
  let previous;
  const moved: string[] = [];
  for (const input of steps) {
    const { design, disruptions } = await planFor(input, { ...QUICK, previous });
    moved.push(...disruptions.map((each) => (each.kind === "cable" ? each.cable.a.node : "pair")));
    previous = design;
  }
  expect(moved.filter((node) => /^(host|pair)/.test(node))).toEqual([]);
  expect(moved.length).toBeLessThan(0.15 * previous.hostsAdded);
  expect(previous.nodes.filter(({ model }) => model !== ENTRY.model)).toHaveLength(2);
});

test("where every part is free, a redesign still buys only the switches that it needs", async () => {
  const free = {
    link: { cost: 0 },
    nodes: [{ ...ENTRY, cost: 0, portCost: 0, license: undefined }],
  };
  const previous = await designFor({ ...small(20), catalog: free }, QUICK);
  const design = await designFor({ ...small(34), catalog: free }, { ...QUICK, previous });
  expect(countSwitches(design) - countSwitches(previous)).toBeLessThanOrEqual(1);
});
