const { meshedSite, modernSite } = require("../../support/large-sites");
const { format, usage } = require("../markdown");

exports.title = "Large sites";

async function designHosts(bench, count) {
  const label = `Designing ${format.whole(count)} hosts`;
  const requirements = bench.scratch(`hosts-${count}.json`, JSON.stringify(modernSite(count)));
  return { label, ...(await bench.measure(label, "design", { requirements })) };
}

/**
 * These are whole runs of the command line, since writing and reading so large a design is much of
 * the work.
 */
async function designFlows(bench) {
  const hosts = bench.scaled(2000);
  const arrays = bench.scaled(50);
  const file = bench.scratch("flows.json", JSON.stringify(meshedSite(hosts, arrays, 5)));
  const run = async (verb, ...flags) => {
    const label = `\`appia ${verb}\` on ${format.whole(hosts * arrays)} flows`;
    const args = [verb, file, ...flags, bench.scratch("flows-design.json")];
    return { label, ...(await bench.measure(label, "command", { args })) };
  };
  return [await run("design", "--out"), await run("verify")];
}

exports.run = async (bench) => {
  const runs = [];
  if (bench.includes("hosts"))
    for (const count of [1000, 5000]) runs.push(await designHosts(bench, bench.scaled(count)));
  if (bench.includes("flows")) runs.push(...(await designFlows(bench)));
  return runs.map((run) => ({ Task: run.label, ...usage(run) }));
};
