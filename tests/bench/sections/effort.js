const { toBestKnown } = require("../best-known");
const { format, usage } = require("../markdown");

exports.title = "At `--effort 10`";

exports.run = async (bench) => {
  const cases = bench.cases(/^(?!classic-(5x5|10x10))/);
  // The largest cases come last, and would leave the other cores idle.
  const runs = (
    await bench.inParallel(cases.toReversed(), (name) => bench.design(name, { effort: 10 }))
  ).reverse();
  return runs.map((run) => ({
    Case: run.name,
    Cost: format.whole(run.cost),
    "÷ best known": format.ratio(toBestKnown(run)),
    ...usage(run),
  }));
};
