const { format, usage } = require("../markdown");

exports.title = "Time and memory with early stopping off";

exports.run = async (bench) => {
  const runs = [];
  for (const name of bench.cases(/^modern-(200|500|2000)$/))
    runs.push(await bench.design(name, { stopEarly: false }));
  const growth = (run, figure) => format.times(run[figure] / runs[0][figure]);
  return runs.map((run) => ({
    Case: run.name,
    Cost: format.whole(run.cost),
    ...usage(run),
    "Growth in time": growth(run, "seconds"),
    "Growth in memory": growth(run, "megabytes"),
  }));
};
