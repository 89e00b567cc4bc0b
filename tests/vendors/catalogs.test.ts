// What the built-in models can do, and what their licences cover.
import { expandCatalog } from "../../src/input/catalogs";
import {
  acceptsSpeed,
  hasBuffersFor,
  nodeCost,
  packsFor,
  portsLicensedBy,
} from "../../src/model/catalog";
import { upTo } from "../../src/model/collections";
import { creditsNeeded } from "../../src/network/distance";
import { findModel } from "../../src/vendors/brocade/discovery/models";
import { nodePortLabel, portOfLabel } from "../../src/vendors/port-labels";

const MODELS = [...expandCatalog("brocade").nodes, ...expandCatalog("cisco").nodes];
const model = (name: string) => MODELS.find((each) => each.model === name);

test("every model's fewest packs license the ports in use, and one pack fewer does not", () => {
  for (const each of MODELS) {
    for (const used of upTo(each.ports + 1)) {
      const packs = packsFor(each, used);
      expect(portsLicensedBy(each, packs)).toBeGreaterThanOrEqual(used);
      if (packs > 0) expect(portsLicensedBy(each, packs - 1)).toBeLessThan(used);
    }
  }
});

test("the breakout licence is paid for once", () => {
  const g720 = model("G720");
  expect(nodeCost(g720, 0, 5)).toBe(nodeCost(g720, 0, 4));
});

test("every port's label reads back as its number", () => {
  for (const each of MODELS.filter(({ blades, vendor }) => blades || vendor === "cisco")) {
    const ports = upTo(each.ports);
    expect(ports.map((port) => portOfLabel(each, nodePortLabel(each, port)))).toEqual(ports);
  }
});

test.each([
  ["G720", "4G", undefined, false],
  ["G720", "8G", 47, true],
  ["G720", "8G", 48, false],
  ["G720", "16G", 48, true],
  ["G620", "4G", 0, true],
  ["MDS-9148V", "4G", 0, false],
  ["G820", "8G", 0, false],
  ["G820", undefined, 0, true],
] as const)("whether a %s takes %s on port %s: %s", (name, speed, port, accepts) => {
  expect(acceptsSpeed(model(name), speed, port)).toBe(accepts);
});

test("long links share a model's buffers", () => {
  const credits = (distance: number) => creditsNeeded({ between: ["a", "b"], distance }, "32G");
  expect([0.1, 10, 300].map(credits)).toEqual([0, 240, 7200]);
  const able = (links: number[]) =>
    ["G610", "G620", "G720", "MDS-9148S"].filter((name) => hasBuffersFor(model(name), links));
  expect(able([7200, 7200])).toEqual(["G620", "G720"]);
  expect(able([7200, 7200, 7200])).toEqual(["G720"]);
  expect(able([240, 240, 240])).toEqual(["G610", "G620", "G720", "MDS-9148S"]);
});

test("Brocade's models share by speed, and so do those that are added to its catalog", () => {
  const own = { model: "own", ports: 8, speed: "32G", cost: 1 } as const;
  const sharing = (catalog) => new Set(expandCatalog(catalog).nodes.map((each) => each.sharing));
  expect(sharing({ from: "brocade", nodes: [own] })).toEqual(new Set(["speed"]));
  expect(sharing({ from: "cisco", nodes: [own] })).toEqual(new Set([undefined]));
});

test("each Brocade switchType that has a name has a model in the catalog", () => {
  const names = upTo(256).map((type) => findModel(type).model);
  expect([117, 157, 175, 176].map((type) => names[type])).toEqual([
    "6547",
    "6558",
    "MXG610s",
    "G648",
  ]);
  expect(names.filter((name) => !name.startsWith("switchType") && !model(name))).toEqual([]);
});
