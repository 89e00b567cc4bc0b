const { format, usage } = require("../markdown");

exports.title = "`exact` on the 5×5 cases";

exports.run = async (bench) => {
  const runs = await bench.inParallel(bench.cases(/5x5/), async (name) => ({
    auto: (await bench.design(name)).cost,
    ...(await bench.design(name, { algorithm: "exact" })),
  }));
  return runs.map((run) => ({
    Case: run.name,
    "`auto`": format.whole(run.auto),
    "`exact`": format.whole(run.cost),
    "Lower bound": format.whole(run.lowerBound),
    Gap: format.percent(run.cost / run.lowerBound - 1),
    ...usage(run),
  }));
};
