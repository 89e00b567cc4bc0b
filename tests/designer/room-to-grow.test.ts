import { storeDesign } from "../../src/format/design";
import { parseDesign } from "../../src/installed";
import { formatOptions, measureOption } from "../../src/output/options";
import { formatSummary } from "../../src/output/summary";
import { periodSaving } from "../../src/output/summary/periods";
import { drawSite, firstHosts } from "../support/growing-sites";
import { planFor } from "../support/sites";
import { QUICK } from "./support";

/** It has six arrays of 64G ports, which the cheapest design puts on 32G switches. */
const SITE = drawSite("busy", 120, 2);

const planFirst = (hosts, changes = {}, policy = {}) =>
  planFor({ ...firstHosts(SITE, hosts), policy: { ...SITE.policy, ...policy }, ...changes }, QUICK);
const roomWarnings = ({ warnings }) => warnings.filter(({ kind }) => kind === "paid-for-growth");
const modelsOf = ({ design }) => [...new Set(design.nodes.map(({ model }) => model))];

let cheapest;
let roomy;
beforeAll(async () => {
  cheapest = await planFirst(12, {}, { moveCost: 1000 });
  roomy = await planFirst(12);
});

test("idle storage with busy hosts gets room to grow, and a warning gives its price", () => {
  const { cost, lowerBound, roomCost } = roomy.design;
  expect(modelsOf(roomy)).toEqual(["mid64"]);
  expect(lowerBound).toBe(cheapest.design.lowerBound);
  expect(cost).toBeLessThanOrEqual(1.4 * cheapest.design.cost);
  expect(roomWarnings(roomy).map(({ message }) => message)).toEqual([
    expect.stringContaining(`costs ${Math.ceil((100 * roomCost) / (cost - roomCost))}% more`),
  ]);
  expect(roomCost).toBe(cost - cheapest.design.cost);
});

test("the stored design, its summary and the options all say what the room cost", () => {
  const { design, change, loads } = roomy;
  const spent = design.roomCost.toLocaleString("en");
  expect(parseDesign(storeDesign(design), "design").roomCost).toBe(design.roomCost);
  expect(formatSummary({ change, loads })).toContain(`with ${spent} spent on room to grow`);
  const column = measureOption({ catalog: "yours", shape: { topology: "any" }, design });
  expect(formatOptions([column])).toMatch(new RegExp(`spent on room to grow +${spent}`));
});

test("what periods save is counted apart from the room", () => {
  expect(periodSaving(roomy.design, { cost: cheapest.design.cost + 500 })).toBe(500);
});

test("with a moveCost, the first design is the cheapest", () => {
  expect(cheapest.design.cost).toBe(cheapest.design.lowerBound);
  expect(roomWarnings(cheapest)).toEqual([]);
});

test("the hosts that then come move no cable, as they would in the cheapest design", async () => {
  const grow = ({ design }) => planFor(firstHosts(SITE, 36), { ...QUICK, previous: design });
  expect((await grow(roomy)).disruptions).toEqual([]);
  expect((await grow(cheapest)).disruptions).not.toEqual([]);
});

test("the design then stays as it is, with no further warning", async () => {
  const again = await planFor(firstHosts(SITE, 12), { ...QUICK, previous: roomy.design });
  expect([again.change.steps, roomWarnings(again)]).toEqual([[], []]);
});

describe("nothing is paid for room", () => {
  const [entry, ...fast] = SITE.catalog.nodes;
  const withFastModels = (changes) => ({
    catalog: {
      ...SITE.catalog,
      nodes: [entry, ...fast.map((model) => ({ ...model, ...changes }))],
    },
  });
  const first = firstHosts(SITE, 12);
  const withBandwidth = (bandwidth) => first.flows.map((flow) => ({ ...flow, bandwidth }));
  const onlyInB = { name: "idle[01-45]", ports: [{ fabric: "B" }], speed: "32G" };
  const slowHost = { name: "old", ports: 2, speed: "8G" };

  test.each([
    ["where the hosts are light", 12, { flows: withBandwidth(50) }],
    ["where the storage has a good part of its hosts already", 30, {}],
    ["where it would cost too much", 12, withFastModels({ cost: 120_000 })],
    [
      "where no fast switch can take one of the hosts",
      12,
      { ...withFastModels({ minSpeed: "16G" }), hosts: [...first.hosts, slowHost] },
    ],
    ["where only one fabric would get it", 12, { hosts: [...first.hosts, onlyInB] }],
    [
      "where a limit on oversubscription asks for ISLs, and no traffic does",
      12,
      { flows: withBandwidth(0) },
      { topology: "core-edge", maxOversubscription: 3 },
    ],
  ])("%s", async (...[, hosts, changes, policy = {}]) => {
    const planned = await planFirst(hosts, changes, policy);
    const onPriceAlone = await planFirst(hosts, changes, { ...policy, moveCost: 1000 });
    expect(roomWarnings(planned)).toEqual([]);
    expect(planned.design.cost).toBe(onPriceAlone.design.cost);
  });
});
