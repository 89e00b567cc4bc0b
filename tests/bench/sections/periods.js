const { readCase } = require("../../support/cases");
const { toBestKnown } = require("../best-known");
const { format, usage } = require("../markdown");

exports.title = "Sites with a night";

/** The same site, with the flows' own figures alone. */
function designByDay(bench, name) {
  const site = readCase(name);
  for (const flow of site.flows) delete flow.periods;
  return bench.measure(`${name} without its night`, "design", {
    requirements: bench.scratch(`${name}-by-day.json`, JSON.stringify(site)),
    options: { effort: bench.options.effort },
  });
}

exports.run = async (bench) => {
  const runs = [];
  for (const name of bench.cases(/^periods/)) {
    const run = await bench.design(name);
    const byDay = await designByDay(bench, name);
    runs.push({ ...run, byDay });
  }
  return runs.map((run) => ({
    Case: run.name,
    Cost: format.whole(run.cost),
    "÷ best known": format.ratio(toBestKnown(run)),
    ...usage(run),
    "CPU without its night": format.seconds(run.byDay.cpuSeconds),
  }));
};
