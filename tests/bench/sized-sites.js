// Sites of 400 and 4,000 hosts with an array for every 50, each designed once by the command line.
const fs = require("node:fs");
const { brocadeSite } = require("../support/large-sites");

/** The most arrays that a host uses, by kind of site. */
const KINDS = { local: 1, spread: 3 };
const HOSTS = [400, 4000];

async function designSite(bench, kind, hosts) {
  const name = `${kind}-${hosts}`;
  const site = brocadeSite(hosts, KINDS[kind]);
  const requirements = bench.scratch(`${name}.json`, JSON.stringify(site));
  const out = bench.scratch(`${name}-design.json`);
  const run = await bench.measure(name, "command", {
    args: ["design", requirements, "--out", out],
  });
  const { cost, lowerBound } = fs.existsSync(out) ? JSON.parse(fs.readFileSync(out, "utf8")) : {};
  return { kind, hosts, requirements, cost, lowerBound, ...run };
}

exports.designSites = async (bench) => {
  const runs = [];
  for (const kind of Object.keys(KINDS).filter((each) => bench.includes(each)))
    for (const hosts of HOSTS.map((count) => bench.scaled(count)))
      runs.push(await bench.once(`${kind} ${hosts}`, () => designSite(bench, kind, hosts)));
  return runs;
};
