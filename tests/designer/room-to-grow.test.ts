import { drawSite, firstHosts } from "../support/growing-sites";
import { planFor } from "../support/sites";
import { QUICK } from "./support";

/** It has six arrays of 64G ports, which the cheapest design puts on 32G switches. */
const SITE = drawSite("busy", 120, 2);

const planFirst = (hosts, changes = {}, policy = {}) =>
  planFor({ ...firstHosts(SITE, hosts), policy: { ...SITE.policy, ...policy }, ...changes }, QUICK);
const roomWarnings = ({ warnings }) => warnings.filter(({ kind }) => kind === "room-to-grow");
const modelsOf = ({ design }) => [...new Set(design.nodes.map(({ model }) => model))];

let cheapest;
let roomy;
beforeAll(async () => {
  cheapest = await planFirst(12, {}, { moveCost: 1000 });
  roomy = await planFirst(12);
});

test("idle storage with busy hosts gets room to grow, and a warning gives its price", () => {
  const { cost, lowerBound } = roomy.design;
  expect(modelsOf(roomy)).toEqual(["mid64"]);
  expect(lowerBound).toBe(cheapest.design.lowerBound);
  expect(cost).toBeLessThanOrEqual(1.4 * cheapest.design.cost);
  expect(roomWarnings(roomy).map(({ message }) => message)).toEqual([
    expect.stringContaining(`at most ${(cost - lowerBound).toLocaleString("en")} more`),
  ]);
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
  const slowHost = { name: "old", ports: 2, speed: "8G" };

  test.each([
    ["where the hosts are light", 12, { flows: first.flows.map((f) => ({ ...f, bandwidth: 50 })) }],
    ["where the storage has its hosts already", 60, {}],
    ["where it would cost too much", 12, withFastModels({ cost: 120_000 })],
    [
      "where no fast switch can take one of the hosts",
      12,
      { ...withFastModels({ minSpeed: "16G" }), hosts: [...first.hosts, slowHost] },
    ],
  ])("%s", async (_, hosts, changes) => {
    const planned = await planFirst(hosts, changes);
    const onPriceAlone = await planFirst(hosts, changes, { moveCost: 1000 });
    expect(roomWarnings(planned)).toEqual([]);
    expect(planned.design.cost).toBe(onPriceAlone.design.cost);
  });
});
