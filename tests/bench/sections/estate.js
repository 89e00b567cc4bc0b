const fs = require("node:fs");
const { VENDORS } = require("../../estate/logs");
const { largeEstateLogs } = require("../../support/large-estate");
const { format, usage } = require("../markdown");

exports.title = "An installed estate";

exports.run = async (bench) => {
  if (!bench.includes("estate")) return [];
  const logins = 2 * bench.scaled(2000);
  const runs = [];
  for (const vendor of VENDORS) {
    const folder = bench.scratch(vendor);
    fs.mkdirSync(folder);
    for (const { file, text } of largeEstateLogs(vendor, logins))
      bench.scratch(`${vendor}/${file}`, text);
    for (const args of [
      ["import", folder, "--out", `${folder}-project`],
      ["audit", folder],
    ])
      runs.push({
        verb: args[0],
        vendor,
        ...(await bench.measure(`${args[0]} ${vendor}`, "command", { args })),
      });
  }
  const taskOf = (verb) => `\`appia ${verb}\` on ${format.whole(logins)} logins`;
  return runs.map((run) => ({ Task: taskOf(run.verb), Vendor: run.vendor, ...usage(run) }));
};
