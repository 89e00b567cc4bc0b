const { casePath, readCase } = require("../../support/cases");
const { familyOf } = require("../best-known");
const { format } = require("../markdown");

const MOST_HOSTS = 500;

exports.title = "Time to design, beside Pulumi's time to preview the design";

const isEnterprise = (name) => familyOf(name) === "enterprise";

exports.run = async (bench) => {
  const runs = [];
  const isSmall = (name) => readCase(name).hosts.length <= MOST_HOSTS;
  const isChosen = (name) =>
    bench.options.full ? isEnterprise(name) || isSmall(name) : isEnterprise(name) && isSmall(name);
  for (const name of bench.cases().filter(isChosen)) {
    const design = await bench.design(name);
    const args = { requirements: casePath(name), installed: design.file };
    const preview = await bench.measure(`${name} preview`, "preview", args);
    runs.push({ design, preview, ratio: design.seconds / preview.seconds });
  }
  return runs.map(({ design, preview, ratio }) => ({
    Case: design.name,
    Resources: format.whole(preview.resources),
    Design: format.seconds(design.seconds),
    Preview: format.seconds(preview.seconds),
    "Design ÷ preview": format.ratio(ratio),
  }));
};
