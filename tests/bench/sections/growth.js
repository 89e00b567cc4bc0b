const { readCase } = require("../../support/cases");
const { growthSteps } = require("../../support/growth");
const { format, usage } = require("../markdown");
const { atMost, reported, within } = require("../targets");

const SEED = 1;
const LARGE_SITE = "modern-500";

exports.title = "Redesign";

async function growSite(bench) {
  const steps = growthSteps(SEED);
  const file = bench.scratch("steps.json", JSON.stringify(steps));
  const redesigned = await bench.measure("a growing site, redesigned", "grow", { steps: file, afresh: false });
  const afresh = await bench.measure("a growing site, afresh", "grow", { steps: file, afresh: true });
  const perHost = ({ disruptions, hostsAdded }) => disruptions / hostsAdded;
  return {
    runs: [
      { label: `16 to 200 hosts in ${steps.length - 1} steps, redesigned`, ...redesigned },
      { label: "The same, designed afresh at each step", ...afresh },
    ],
    targets: [
      atMost("Disruptions for each host added", perHost(redesigned), 0.2),
      reported("The same, designing afresh at each step", format.ratio(perHost(afresh))),
      atMost("Final cost ÷ a fresh design's", redesigned.cost / afresh.cost, 1.25),
    ],
  };
}

/** The new host is a twin of the last one. */
async function addOneHost(bench, name) {
  const site = readCase(name);
  const twin = site.hosts.at(-1);
  site.hosts.push({ ...twin, name: "newcomer" });
  site.flows.push(
    ...site.flows.filter(({ host }) => host === twin.name).map((flow) => ({ ...flow, host: "newcomer" })),
  );
  const args = {
    requirements: bench.scratch("one-more.json", JSON.stringify(site)),
    previous: (await bench.design(name)).file,
  };
  const label = `Adding one host to \`${name}\``;
  const run = await bench.measure(label, "design", args);
  return { runs: [{ label, hostsAdded: 1, ...run }], targets: within(label, [run], 1) };
}

exports.run = async (bench) => {
  const parts = [];
  if (bench.includes("growth")) parts.push(await growSite(bench));
  if (bench.includes(LARGE_SITE)) parts.push(await addOneHost(bench, LARGE_SITE));
  return {
    rows: parts
      .flatMap(({ runs }) => runs)
      .map((run) => ({
        Run: run.label,
        "Hosts added": format.whole(run.hostsAdded),
        Disruptions: format.whole(run.disruptions),
        "Final cost": format.whole(run.cost),
        ...usage(run),
      })),
    targets: parts.flatMap(({ targets }) => targets),
  };
};
