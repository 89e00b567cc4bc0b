const { familyOf, toBestKnown } = require("../best-known");
const { format, usage } = require("../markdown");

const UNTIMED = /^(classic|lean)/;

exports.title = "Each case and algorithm";

exports.run = async (bench) => {
  const { full, algorithms = full ? undefined : ["auto"] } = bench.options;
  // A full run sets these cases' times beside Pulumi's, and so measures them one at a time.
  if (!full && algorithms.includes("auto"))
    await bench.inParallel(bench.cases(UNTIMED), (name) => bench.design(name));
  const runs = [];
  for (const name of bench.cases()) {
    const suited = [
      "auto",
      ...(familyOf(name) === "classic" ? ["flowmerge", "quickbuilder"] : []),
      "core-edge",
    ];
    for (const algorithm of suited.filter((each) => algorithms?.includes(each) ?? true))
      runs.push({ algorithm, ...(await bench.design(name, { algorithm })) });
  }
  return runs.map((run) => ({
    Case: run.name,
    Algorithm: run.algorithm,
    Cost: format.whole(run.cost),
    "÷ best known": format.ratio(toBestKnown(run)),
    "÷ lower bound": format.ratio(run.cost / run.lowerBound),
    ...usage(run),
  }));
};
