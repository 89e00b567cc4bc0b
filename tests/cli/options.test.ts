import { upTo } from "../../src/model/collections";
import { siteOf } from "../output/sites";
import { brocadeSite } from "../support/large-sites";
import { workspace } from "./workspace";

const { appia, write } = workspace();

const hosts = (count) => upTo(count).map((serial) => `h${serial}`);
const withBandwidth = (site, bandwidth) => ({
  ...site,
  flows: site.flows.map((flow) => ({ ...flow, bandwidth })),
});

function optionsOf(site, ...flags) {
  write("san.json", site);
  return JSON.parse(appia("options", "san.json", "--json", "--effort", "0.1", ...flags).stdout)
    .options;
}

test("each shape has its figures, and its policy gives `appia design` the same cost", () => {
  const site = siteOf(hosts(3));
  const options = optionsOf(site);
  expect(options).toMatchObject([
    {
      policy: { topology: "any" },
      cost: 2100,
      switches: 2,
      hops: 0,
      spareHosts: 3,
      worstFailure: { lost: 0, degraded: 3 },
    },
    { policy: { topology: "core-edge" }, cost: 2100, switches: 2, hops: 0, spareHosts: 3 },
    // Of a fabric's 16 ports, 4 hold ISLs, 2 the array and 3 the hosts.
    {
      policy: { topology: "core-edge", cores: 2 },
      cost: 4140,
      switches: 4,
      hops: 1,
      spareHosts: 7,
    },
  ]);
  write("chosen.json", { ...site, policy: options[2].policy });
  expect(appia("design", "chosen.json").stdout).toMatch(/^Cost: 4,140/);
});

test.each([
  ["the array's bandwidth", withBandwidth(siteOf(hosts(3)), 1500), 1],
  ["spare ports", siteOf(hosts(3), { policy: { sparePorts: "25%" } }), 1],
  ["fan-in", siteOf(hosts(3), { policy: { maxFanIn: 5 } }), 2],
])("spare hosts are limited by %s", (_, site, spareHosts) => {
  expect(optionsOf(site)[0]).toMatchObject({ switches: 2, spareHosts });
});

test("a site large enough for threads has the costs that `appia design` gives", () => {
  const site = brocadeSite(100, 2);
  write("large.json", site);
  const { options } = JSON.parse(
    appia("options", "large.json", "--json", "--effort", "0.01").stdout,
  );
  expect(options.map(({ name }) => name)).toEqual(["cheapest", "core-edge", "2 cores"]);
  write("chosen.json", { ...site, policy: options[2].policy });
  expect(appia("design", "chosen.json", "--effort", "0.01").stdout).toContain(
    `Cost: ${options[2].cost.toLocaleString("en-US")} `,
  );
});

test("--catalog adds another vendor, whose licences may be bought", () => {
  const options = optionsOf(withBandwidth(siteOf(hosts(3)), 10), "--catalog", "cisco");
  expect(options.map(({ catalog }) => catalog)).toEqual([
    ...Array(3).fill("yours"),
    ...Array(3).fill("cisco"),
  ]);
  expect(options[3]).toMatchObject({ illustrative: true, switches: 2, spareHosts: 32 - 5 });
});

test("a shape with no design says why, and the command fails only if all have none", () => {
  write("one.json", siteOf(hosts(3), { policy: { maxSwitches: 1 } }));
  const { status, stdout } = appia("options", "one.json", "--effort", "0.1");
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/Cost +2,100 +2,100 +no design\n[^]*2 cores: .*maxSwitches/),
  ]);
  expect(stdout).toContain(
    "commonest kind, with 2 ports at 32G, and needs the median of such hosts, 400 MB/s",
  );

  write("none.json", withBandwidth(siteOf(hosts(3)), 5000));
  expect(appia("options", "none.json")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("cheapest: "),
  });
});

test("costs in different currencies are not compared", () => {
  const site = siteOf(hosts(3));
  write("euros.json", { ...site, catalog: { ...site.catalog, currency: "EUR" } });
  const { stdout } = appia("options", "euros.json", "--effort", "0.1", "--catalog", "cisco");
  expect(/above the least(.*)/.exec(stdout)[1].match(/%/g)).toHaveLength(2);
});
