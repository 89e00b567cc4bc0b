const { readCase } = require("../../support/cases");
const { format } = require("../markdown");

exports.title = "The first `pulumi up`, at full detail on a file backend";

const SKIP_CHECKPOINTS = { PULUMI_EXPERIMENTAL: "true", PULUMI_SKIP_CHECKPOINTS: "true" };

/** The stack adopts a design, so that the time is Pulumi's and not the search's. */
async function prepare(bench) {
  const site = readCase("modern-200");
  const hosts = site.hosts.slice(0, bench.scaled(site.hosts.length));
  const flows = site.flows.filter(({ host }) => hosts.some(({ name }) => name === host));
  const requirements = bench.scratch("up.json", JSON.stringify({ ...site, hosts, flows }));
  const installed = bench.scratch("up-design.json");
  await bench.measure("a design to adopt", "design", { requirements, out: installed });
  return {
    label: `The first \`pulumi up\` of ${hosts.length} hosts`,
    args: { requirements, installed },
  };
}

exports.run = async (bench) => {
  if (!bench.includes("up")) return [];
  const { label, args } = await prepare(bench);
  const run = await bench.measure(label, "up", args);
  const quick = await bench.measure(`${label}, with no checkpoints`, "up", {
    ...args,
    env: SKIP_CHECKPOINTS,
  });
  const runs = {
    "By default": run,
    "With `PULUMI_SKIP_CHECKPOINTS`": quick,
  };
  return Object.entries(runs).map(([name, { resources, stateMegabytes, seconds, cpuSeconds }]) => ({
    Run: name,
    Resources: format.whole(resources),
    "State, MB": format.ratio(stateMegabytes),
    Time: format.seconds(seconds),
    CPU: format.seconds(cpuSeconds),
  }));
};
