const fs = require("node:fs");
const { readCase } = require("../../support/cases");
const { modernSite } = require("../../support/large-sites");
const { format, usage } = require("../markdown");

const SITE = "modern-500";

exports.title = "Changes to large sites, with their checks of access";

/** The new host is a twin of the last one. */
async function addOneHost(bench) {
  const site = readCase(SITE);
  const twin = site.hosts.at(-1);
  const flows = site.flows.filter(({ host }) => host === twin.name);
  site.hosts.push({ ...twin, name: "newcomer" });
  site.flows.push(...flows.map((flow) => ({ ...flow, host: "newcomer" })));
  const args = {
    requirements: bench.scratch("one-more.json", JSON.stringify(site)),
    previous: (await bench.design(SITE)).file,
  };
  const label = `Adding one host to \`${SITE}\``;
  return { label, ...(await bench.measure(label, "design", args)) };
}

/** Only the work order is measured, so its designs need not be good ones. */
async function replaceEverySwitch(bench) {
  const hosts = bench.scaled(1500);
  const site = { ...modernSite(hosts), catalog: "brocade" };
  const label = `The work order that replaces every switch under ${format.whole(hosts)} hosts`;
  const design = async (name, stated, previous) => {
    const requirements = bench.scratch(`${name}.json`, JSON.stringify(stated));
    const out = bench.scratch(`${name}-design.json`);
    const args = { requirements, previous, options: { effort: 0.01 }, out };
    await bench.measure(`${label}: the ${name} design`, "design", args);
    return out;
  };
  const previous = await design("first", site);
  const { nodes } = JSON.parse(fs.readFileSync(previous, "utf8"));
  const switches = nodes.map(({ name, model }) => ({ name, replaceWith: model }));
  const next = await design("second", { ...site, switches }, previous);
  return { label, ...(await bench.measure(label, "workOrder", { previous, next })) };
}

exports.run = async (bench) => {
  const runs = [];
  if (bench.includes(SITE)) runs.push(await addOneHost(bench));
  if (bench.includes("replacement")) runs.push(await replaceEverySwitch(bench));
  return runs.map((run) => ({ Task: run.label, ...usage(run) }));
};
