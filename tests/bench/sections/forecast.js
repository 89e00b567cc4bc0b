const { casePath } = require("../../support/cases");
const { format, usage } = require("../markdown");

const SITE = "modern-200";
const GROWTH = { hosts: 0.25, traffic: 0.2, years: 3 };

exports.title = "A forecast";

exports.run = async (bench) => {
  if (!bench.includes(SITE)) return [];
  const label = `A forecast of \`${SITE}\` over ${GROWTH.years} years`;
  const run = await bench.measure(label, "forecast", {
    requirements: casePath(SITE),
    previous: (await bench.design(SITE)).file,
    growth: GROWTH,
  });
  return [
    {
      Run: label,
      "Final hosts": format.whole(run.hosts),
      "Added cost": format.whole(run.addedCost),
      Disruptions: format.whole(run.disruptions),
      ...usage(run),
    },
  ];
};
