const { drawSite, growTenfold } = require("../../support/growing-sites");
const { format, usage } = require("../markdown");

/** The search was tuned on seeds below 200. Draw new ones here after any further tuning. */
const FIRST_SEED = 201;
const SITES = 20;
const FAMILIES = ["modern", "busy", "enterprise"];
const ENTERPRISE_KINDS = ["core-edge", "resilient", "blades", "metro", "halls"];
const HOSTS = [200, 120, 160, 240, 200];
const STEPS = [12, 4, 8, 20];

exports.title = "Tenfold growth";

/** The lists' lengths share no factor, so each family meets every size and step. */
function chooseSite(index) {
  const cycle = (list, at = index) => list[at % list.length];
  const family = cycle(FAMILIES);
  const kind =
    family === "enterprise" ? cycle(ENTERPRISE_KINDS, Math.floor(index / FAMILIES.length)) : family;
  return { family, kind, hosts: cycle(HOSTS), step: cycle(STEPS), seed: FIRST_SEED + index };
}

async function growSite(bench, { family, kind, hosts, step, seed }) {
  const steps = growTenfold(drawSite(kind, bench.scaled(hosts), seed), step);
  const label = `${kind}, to ${steps.at(-1).hosts.length} hosts by ${step}, seed ${seed}`;
  const grow = (name, chosen) =>
    bench.measure(name, "grow", { steps: bench.scratch(`${name}.json`, JSON.stringify(chosen)) });
  const run = await grow(label, steps);
  const fresh = await grow(`${label}, afresh`, steps.slice(-1));
  const ratios = {
    "For each host added": run.disruptions / run.hostsAdded,
    "Cost ÷ a fresh design's": run.cost / fresh.cost,
    "The first design ÷ lower bound": run.firstGap,
    "The fresh design ÷ lower bound": fresh.cost / fresh.lowerBound,
  };
  return { family, label, run, ratios };
}

function summarise(name, sites) {
  const across = (combine) =>
    mapValues(sites[0].ratios, (_, key) => combine(sites.map(({ ratios }) => ratios[key])));
  const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
  return [
    row({ label: `**${name}: mean**`, ratios: across(mean) }),
    row({ label: `**${name}: worst**`, ratios: across((values) => Math.max(...values)) }),
  ];
}

function mapValues(object, change) {
  return Object.fromEntries(
    Object.entries(object).map(([key, value]) => [key, change(value, key)]),
  );
}

function row({ label, run = {}, ratios }) {
  return {
    Site: label,
    Disruptions: format.whole(run.disruptions),
    ...mapValues(ratios, format.ratio),
    ...usage(run),
  };
}

exports.run = async (bench) => {
  if (!bench.includes("growth")) return [];
  const chosen = Array.from({ length: SITES }, (_, index) => chooseSite(index));
  const sites = await bench.inParallel(chosen, (site) => growSite(bench, site));
  const inFamily = (name) => sites.filter(({ family }) => family === name);
  return [
    ...FAMILIES.flatMap((name) => [...inFamily(name).map(row), ...summarise(name, inFamily(name))]),
    ...summarise("All", sites),
  ];
};
