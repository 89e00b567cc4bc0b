const { casePath, readCase } = require("../../support/cases");
const { format } = require("../markdown");
const { atMost } = require("../targets");

const MOST_HOSTS = 500;

exports.title = "Time to design, beside Pulumi's time to preview the design";

exports.run = async (bench) => {
  const runs = [];
  for (const name of bench.cases().filter((each) => readCase(each).hosts.length <= MOST_HOSTS)) {
    const design = await bench.design(name);
    const args = { requirements: casePath(name), installed: design.file };
    const preview = await bench.measure(`${name} preview`, "preview", args);
    runs.push({ design, preview, ratio: design.seconds / preview.seconds });
  }
  return {
    rows: runs.map(({ design, preview, ratio }) => ({
      Case: design.name,
      Resources: format.whole(preview.resources),
      Design: format.seconds(design.seconds),
      Preview: format.seconds(preview.seconds),
      "Design ÷ preview": format.ratio(ratio),
    })),
    targets: [atMost("Time to design ÷ time to preview, worst case", Math.max(...runs.map(({ ratio }) => ratio)), 1)],
  };
};
