const { casePath } = require("../../support/cases");
const { format } = require("../markdown");

exports.title = "HiGHS alone, given ten times `auto`'s time";

exports.run = async (bench) => {
  const runs = [];
  for (const name of bench.cases(/10x10/)) {
    const auto = await bench.design(name);
    const args = { requirements: casePath(name), seconds: 10 * (auto.seconds ?? 0) };
    runs.push({ auto, highs: await bench.measure(`${name} HiGHS`, "highs", args) });
  }
  return runs.map(({ auto, highs }) => ({
    Case: auto.name,
    "`auto`": format.whole(auto.cost),
    "`auto`'s time": format.seconds(auto.seconds),
    "HiGHS's best": format.whole(highs.cost),
    "HiGHS's bound": format.whole(highs.lowerBound),
    "HiGHS's time": format.seconds(highs.seconds),
  }));
};
