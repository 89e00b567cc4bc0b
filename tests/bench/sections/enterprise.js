const { meshedSite } = require("../../support/large-sites");
const { toBestKnown } = require("../best-known");
const { format, usage } = require("../markdown");

exports.title = "Enterprise sites, and sites whose traffic needs ISLs";

async function designMeshed(bench) {
  const hosts = bench.scaled(300);
  const arrays = bench.scaled(20);
  const name = `${hosts} hosts that all use ${arrays} arrays`;
  const requirements = bench.scratch("meshed.json", JSON.stringify(meshedSite(hosts, arrays, 40)));
  return {
    name,
    ...(await bench.measure(name, "design", {
      requirements,
      options: { effort: bench.options.effort },
    })),
  };
}

exports.run = async (bench) => {
  const runs = [];
  for (const name of bench.cases(/^(enterprise|busy-300$)/)) runs.push(await bench.design(name));
  if (bench.includes("meshed")) runs.push(await designMeshed(bench));
  return runs.map((run) => ({
    Case: run.name,
    Cost: format.whole(run.cost),
    "÷ best known": format.ratio(toBestKnown(run)),
    "÷ lower bound": format.ratio(run.cost / run.lowerBound),
    ...usage(run),
  }));
};
