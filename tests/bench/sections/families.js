const { byFamily, familyOf, geometricMean, toBestKnown } = require("../best-known");
const { format } = require("../markdown");

exports.title = "The cost of `auto`'s designs, as geometric means";

async function withRivals(bench, name) {
  const run = await bench.design(name);
  if (!bench.options.full) return run;
  const costBy = async (algorithm) => (await bench.design(name, { algorithm })).cost;
  // The paper's algorithms work in the paper's model alone.
  const paper =
    familyOf(name) === "classic"
      ? Math.min(await costBy("flowmerge"), await costBy("quickbuilder"))
      : NaN;
  return { ...run, paper, coreEdge: await costBy("core-edge") };
}

function summarize([family, runs]) {
  const against = (rival) =>
    geometricMean(runs.filter((run) => run[rival]).map((run) => run.cost / run[rival]));
  const ratios = runs.map(toBestKnown);
  return {
    family,
    cases: runs.length,
    mean: geometricMean(ratios),
    worst: Math.max(...ratios),
    optimal: runs.filter(({ cost, lowerBound }) => cost <= lowerBound).length,
    bound: against("lowerBound"),
    paper: against("paper"),
    coreEdge: against("coreEdge"),
    drawn: runs.filter(({ coreEdge }) => coreEdge).length,
  };
}

exports.run = async (bench) => {
  const runs = [];
  for (const name of bench.cases()) runs.push(await withRivals(bench, name));
  const families = byFamily(runs).map(summarize);
  const { full } = bench.options;
  return families.map((each) => ({
    Family: each.family,
    Cases: each.cases,
    "÷ best known": format.ratio(each.mean),
    Worst: format.ratio(each.worst),
    "÷ lower bound": format.ratio(each.bound),
    "At the bound": each.optimal,
    ...(full && {
      "÷ the paper's better": format.ratio(each.paper),
      "÷ core-edge": format.ratio(each.coreEdge),
      "Cases with a core-edge": each.drawn,
    }),
  }));
};
