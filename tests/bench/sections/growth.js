const { readCase } = require("../../support/cases");
const { growthSteps } = require("../../support/growth");
const { format, usage } = require("../markdown");
const { atMost, reported, within } = require("../targets");

const SEEDS = [11, 12, 13, 14];
const LARGE_SITE = "modern-500";

exports.title = "Redesign";

async function growSite(bench, seed) {
  const steps = growthSteps(seed);
  const grow = (label, chosen, afresh) =>
    bench.measure(label, "grow", { steps: bench.scratch("steps.json", JSON.stringify(chosen)), afresh });
  const label = `Site ${seed}, 16 to 200 hosts in ${steps.length - 1} steps`;
  const redesigned = await grow(label, steps, false);
  // Designing afresh at every step is slow, so the other sites are designed afresh only at their last.
  const afresh = await grow(`${label}, afresh`, seed === SEEDS[0] ? steps : steps.slice(-1), true);
  return { label, redesigned, afresh };
}

async function growSites(bench) {
  const sites = [];
  for (const seed of SEEDS) sites.push(await growSite(bench, seed));
  const perHost = ({ disruptions, hostsAdded }) => disruptions / hostsAdded;
  const rates = sites.map(({ redesigned }) => perHost(redesigned));
  const costs = sites.map(({ redesigned, afresh }) => redesigned.cost / afresh.cost);
  return {
    runs: [
      ...sites.map(({ label, redesigned }) => ({ label, ...redesigned })),
      { label: `Site ${SEEDS[0]}, designed afresh at each step`, ...sites[0].afresh },
    ],
    targets: [
      atMost("Disruptions for each host added, worst site", Math.max(...rates), 0.2),
      reported("The same, designing afresh at each step", format.ratio(perHost(sites[0].afresh))),
      atMost("Final cost ÷ a fresh design's, worst site", Math.max(...costs), 1.25),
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
  if (bench.includes("growth")) parts.push(await growSites(bench));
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
