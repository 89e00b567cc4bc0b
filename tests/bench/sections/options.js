const { format, usage } = require("../markdown");
const { designSites } = require("../sized-sites");

exports.title = "`appia options`, beside one `appia design`";

exports.run = async (bench) => {
  const rows = [];
  for (const { kind, hosts, requirements, seconds } of await designSites(bench)) {
    const args = ["options", requirements];
    const run = await bench.measure(`options for ${kind} ${hosts}`, "command", { args });
    rows.push({
      Flows: kind,
      Hosts: format.whole(hosts),
      ...usage(run),
      "Time ÷ one design's": format.times(run.seconds / seconds),
    });
  }
  return rows;
};
