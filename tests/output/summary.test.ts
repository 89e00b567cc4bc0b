import { compare } from "../../src/change";
import { upTo } from "../../src/model/collections";
import { formatUsage } from "../../src/output/usage";
import { describeOptimality } from "../../src/output/prices";
import { formatSummary } from "../../src/output/summary";
import { readCase } from "../support/cases";
import { BACKUP, HALLS, outcomeOf, siteOf } from "./sites";

const summaryOf = async (site, previous?) => formatSummary(await outcomeOf(site, previous));

test("the summary gives the cost, what it buys, the parts and the loads", async () => {
  expect(await summaryOf(siteOf(["db1", "db2"], { policy: { headroom: "20%" } })))
    .toMatchInlineSnapshot(`
   "Cost: 2,080, optimal
   2 switches, 8 cables, 4 zones

   What it buys
     - 2 flows between 2 hosts and 1 device, 800 MB/s in all.
     - Two separate fabrics: if either fails, the other carries every flow in full.
     - No route crosses an ISL.
     - 16 switch ports: 8 in use, 8 free.

   Parts
     Quantity  Part                        Each   Cost
            2  sw8 switch (8 ports, 32G)  1,000  2,000
            8  cable                         10     80
               Total                             2,080

   Ports
     Name   Fabric  Model  Domain  Hosts  Devices  Free
     sw-a1  A       sw8         1      2        2     4
     sw-b1  B       sw8         2      2        2     4

   Load, with 20% headroom included
     Fabric  Tier          Cables  MB/s  Limit  Mean  Peak
     A       Host links         2   960  6,400   15%   15%
     A       Device links       2   960  6,400   15%   15%
     B       Host links         2   960  6,400   15%   15%
     B       Device links       2   960  6,400   15%   15%

   Busiest cables
     Load  MB/s  Cable      From           To
      15%   480  array1-p0  array1 port 0  sw-a1 port 2
      15%   480  array1-p1  array1 port 1  sw-b1 port 2
      15%   480  array1-p2  array1 port 2  sw-a1 port 3
      15%   480  array1-p3  array1 port 3  sw-b1 port 3
      15%   480  db1-p0     db1 port 0     sw-a1 port 0
   "
  `);
});

test("a redesign says why, what to buy and what is disrupted", async () => {
  const { design } = await outcomeOf(siteOf(["db1", "db2"]));
  const switches = [{ name: design.nodes[0].name, avoidPorts: [0] }];
  const summary = await summaryOf(siteOf(["db1", "db2", "db3"], { switches }), design);
  expect(summary).toMatch(/Why it changed\n {2}- 1 host added: db3\n/);
  expect(summary).toMatch(/To buy\n.*\n +2 +cable +10 +20\n/);
  expect(summary).toMatch(/1 disruption\n {2}- cable db1-p0 .* moves to /);
  expect(await summaryOf(siteOf(["db1", "db2"]), design)).toMatch(
    /Nothing to buy\.\n\nNo disruption\.\n$/,
  );
});

test("a built-in catalog's prices are called illustrative wherever they show", async () => {
  const { design } = await outcomeOf(siteOf(["db1"], { catalog: "cisco" }));
  const blocks = (await summaryOf(siteOf(["db1", "db2"], { catalog: "cisco" }), design)).split(
    "\n\n",
  );
  const priced = blocks.filter((block) => block.includes("Cost"));
  expect(priced).toEqual(Array(3).fill(expect.stringContaining("(illustrative prices)")));
  expect(blocks.join()).toContain("port fc1/1");
});

test("redundancy is claimed only for the flows that have it", async () => {
  const site = siteOf(["db1", "db2"]);
  const flows = [site.flows[0], { ...site.flows[1], fabric: "B" }];
  expect(await summaryOf({ ...site, flows })).toContain("except the 1 flow confined to one");
  expect(await summaryOf(readCase("classic-5x5-dense-light-1"))).toContain("One fabric: ");
});

test("the summary tells of sites, gateways, directors, replication and each direction", async () => {
  const summary = (await summaryOf(HALLS)).replace(/ +/g, " ");
  expect(summary).toContain("up to 1,800 MB/s read and 1,450 MB/s written");
  expect(summary).toContain("2 sites, east and west, with 4 ISLs between them.");
  expect(summary).toMatch(/sw-a\d A east core MDS-9706 1 /);
  expect(summary).toMatch(/A east west 20 km 2 of 4 800 \d+%\n A west east 20 km 2 of 4 0 0%/);
  expect(summary).toMatch(/fi-a A east sw-a\d 2 × 32G, bundled 3 9%/);
  expect(summary).toContain("array-east (east) array-west (west) 800 0");
});

test("the summary names a switch whose loss splits its fabric", async () => {
  const hosts = upTo(13).map((serial) => `h${serial}`);
  const policy = { topology: "core-edge", maxSwitches: 3 };
  expect(await summaryOf(siteOf(hosts, { policy }))).toMatch(
    /The loss of any one of sw-a\d and sw-b\d splits its fabric/,
  );
  expect(
    await summaryOf(siteOf(hosts.slice(0, 6), { policy: { ...policy, cores: 2 } })),
  ).not.toContain("splits");
});

test("the summary counts cores by the fabric, and gives the worst oversubscription", async () => {
  const hosts = upTo(13).map((serial) => `h${serial}`);
  const summary = await summaryOf(
    siteOf(hosts, { policy: { topology: "core-edge", maxSwitches: 3 } }),
  );
  expect(summary).toContain("Core-edge: 1 core and 2 edges in each fabric,");
  expect(summary).toMatch(/Hosts oversubscribe ISLs 3 to 1 at most, on the edge sw-a\d\./);
});

test("the summary gives each period's loads, and what the periods saved", async () => {
  const outcome = await outcomeOf(BACKUP);
  const summary = (peaksAdded) => formatSummary({ ...outcome, peaksAdded }).replace(/ +/g, " ");
  expect(summary({ cost: 4120 })).toContain("The periods save 2,060 (50%)");
  expect(summary({ cost: 2060 })).toContain("The periods save nothing here");
  expect(summary({})).toContain("No design was found that carries all those peaks at once");
  expect(summary(undefined)).toMatch(
    /peaks would be up to 4,400 MB\/s read and 2,000 MB\/s written/,
  );
  expect(summary(undefined)).toMatch(
    /A Device links other times 1 2,000 .*\n A Device links night 1 2,500 /,
  );
});

test("on an imported fabric, the summary does not say that a flow of bandwidth 0 fits", async () => {
  const site = siteOf(["db1", "db2"]);
  const outcome = await outcomeOf({
    ...site,
    flows: [site.flows[0], { ...site.flows[1], bandwidth: 0 }],
  });
  expect(formatSummary(outcome)).toContain("carries every flow in full");
  const change = compare(undefined, { ...outcome.design, imported: true });
  const summary = formatSummary({ ...outcome, change });
  expect(summary).not.toContain("in full");
  expect(summary).toMatch(/Not measured: 1 flow[^]*Load, .* without 1 unmeasured flow/);
});

test("an empty site has a summary", async () => {
  expect(await summaryOf({ catalog: "brocade", hosts: [], devices: [], flows: [] })).toMatch(
    /^Cost: 0.*optimal\n/,
  );
});

test.each([
  [100, 100, "optimal"],
  [110, 100, "at most 10% above optimal"],
  [1_000_001, 1_000_000, "at most 0.1% above optimal"],
  [103.21, 100, "at most 3.3% above optimal"],
  [5, 0, "an unknown amount above optimal"],
])("a cost of %d over a bound of %d is %s", (cost, lowerBound, claim) => {
  expect(describeOptimality({ cost, lowerBound })).toBe(claim);
});

test("only an idle cable shows 0%, and only a full one 100%", () => {
  expect([0, 0.001, 0.5, 0.998, 1].map(formatUsage)).toEqual(["0%", "<1%", "50%", "99%", "100%"]);
});
