const { format, usage } = require("../markdown");
const { designSites } = require("../sized-sites");

exports.title = "Ten times the hosts, by `appia design` on `catalog: brocade`";

exports.run = async (bench) => {
  const runs = await designSites(bench);
  const smallest = (kind) => runs.find((run) => run.kind === kind);
  return runs.map((run) => ({
    Flows: run.kind,
    Hosts: format.whole(run.hosts),
    Cost: format.whole(run.cost),
    "÷ lower bound": format.ratio(run.cost / run.lowerBound),
    ...usage(run),
    "Time ÷ the smaller site's": format.times(run.seconds / smallest(run.kind).seconds),
  }));
};
