import fc from "fast-check";
import { designFabrics } from "../../../src/designer";
import { expandRequirements } from "../../../src/input";
import { NoDesignFoundError } from "../../../src/model/errors";
import { readCase } from "../../support/cases";
import { FEATURES, REAL_PARTS, feasibleEnterprise } from "../../support/enterprise";
import { runs } from "../../support/runs";
import { boundOf, boundOfSite } from "./support";

const SMALL = { model: "small", kind: "switch", ports: 8, speed: "8G", cost: 100 };
const site = ({
  policy = {},
  hosts = 4,
  host = {},
  array = {},
  flow = { bandwidth: 10 },
  nodes = [SMALL],
  ...rest
}: any) => ({
  catalog: { link: { cost: 2 }, nodes },
  policy: { redundancy: "none", ...policy },
  hosts: [{ name: `h[1-${hosts}]`, ports: 1, ...host }],
  devices: [{ name: "array", ports: 2, controllers: 2, ...array }],
  flows: [{ host: `h[1-${hosts}]`, device: "array", ...flow }],
  ...rest,
});
const apart = (link, rest = {}) => ({
  host: { site: "east" },
  array: { site: "west" },
  siteLinks: [{ between: ["east", "west"], cost: 50, ...link }],
  ...rest,
});
const director = {
  ...SMALL,
  ports: undefined,
  blades: { ports: 4, slots: [1, 2, 3, 4], cost: 10 },
};

// prettier-ignore
test.each([
  ["each site has a switch, and a trunk joins them", apart({}), 200 + 12 + 100],
  ["a fibre may be cheaper than a cable", apart({ cost: 1 }), 200 + 12 + 2],
  ["traffic takes more fibres", apart({ speed: "1G" }, { flow: { bandwidth: 60 } }), 200 + 12 + 150],
  ["blades have no cable", { hosts: 40, host: { via: ["fi"] }, gateways: [{ name: "fi", uplinks: 3 }] }, 100 + 10],
  ["a director pays for its blades", { hosts: 7, nodes: [director] }, 100 + 30 + 18],
  ["two cores are joined", { policy: { topology: "core-edge", cores: 2 } }, 200 + 12 + 4],
  ["two cores take two trunks between sites", apart({}, { policy: { topology: "core-edge", cores: 2 } }), 400 + 12 + 200],
  ["the two directions share a port", { hosts: 2, array: { controllers: 1 }, policy: { cableAll: false }, flows: [{ host: "h1", device: "array", read: 800 }, { host: "h2", device: "array", write: 800 }] }, 100 + 6],
])("%s", async (_, settings, expected) => {
  expect(await boundOfSite(JSON.parse(JSON.stringify(site(settings))))).toEqual(expected);
});

test("counts the ISLs of a busy site, whose best known design costs 1,071,760", async () => {
  const bound = await boundOfSite(readCase("busy-300"));
  expect(bound).toBeGreaterThan(1_071_760 / 1.03);
  expect(bound).toBeLessThanOrEqual(1_071_760);
});

test.each([
  ["any policy", {}],
  [
    "the policy under which ISLs are counted",
    { cableAll: true, connected: true, directAttach: false },
  ],
])("is never above the cost of a design under %s, and often meets it", async (_, policy) => {
  let designed = 0;
  let met = 0;
  await fc.assert(
    fc.asyncProperty(
      feasibleEnterprise({ features: [...FEATURES, ...REAL_PARTS] }),
      async (stated) => {
        const requirements = await expandRequirements({
          ...stated,
          policy: { ...stated.policy, ...policy },
        });
        const options = { algorithm: "auto", effort: 0.02, stopEarly: false } as const;
        const design = await designFabrics(requirements, undefined, options).catch((error) => {
          if (!(error instanceof NoDesignFoundError)) throw error;
        });
        if (!design) return;
        const bound = boundOf(requirements);
        expect(bound).toBeLessThanOrEqual(design.cost + 1e-6);
        designed++;
        if (bound >= design.cost) met++;
      },
    ),
    runs(4),
  );
  expect(designed).toBeGreaterThan(runs(4).numRuns / 2);
  expect(met).toBeGreaterThanOrEqual(designed / 5);
});
