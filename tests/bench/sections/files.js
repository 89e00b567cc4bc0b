const { casePath, readCase } = require("../../support/cases");
const { usage } = require("../markdown");

const HOSTS = 2000;
const ARRAYS = 10;
const LARGEST_SITE = "modern-2000";

exports.title = "Files in and out";

async function readFlows(bench) {
  const named = (prefix, count) =>
    Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);
  const hosts = named("host", HOSTS);
  const arrays = named("array", ARRAYS);
  const sheet = (name, lines) => bench.scratch(name, `${lines.join("\n")}\n`);
  const flows = hosts.flatMap((host, row) =>
    arrays.map((array, column) => `${host},${array},${1 + ((row + column) % 9)}`),
  );
  const site = {
    catalog: readCase(LARGEST_SITE).catalog,
    hosts: sheet("hosts.csv", ["name,ports,speed", ...hosts.map((name) => `${name},2,32G`)]),
    devices: arrays.map((name) => ({ name, ports: 16, speed: "32G", controllers: 2 })),
    flows: sheet("flows.csv", ["host,device,bandwidth", ...flows]),
  };
  const label = `Reading ${flows.length.toLocaleString("en-US")} flows from CSV`;
  const run = await bench.measure(label, "read", {
    requirements: bench.scratch("sheets.json", JSON.stringify(site)),
  });
  return { label, ...(run.flows === flows.length && run) };
}

async function writeReport(bench, name) {
  const args = [
    "report",
    casePath(name),
    (await bench.design(name)).file,
    "--out",
    bench.scratch("report.html"),
  ];
  const label = `\`appia report\` on \`${name}\``;
  return { label, ...(await bench.measure(label, "command", { args })) };
}

exports.run = async (bench) => {
  const runs = [];
  if (bench.includes("csv")) runs.push(await readFlows(bench));
  if (bench.includes(LARGEST_SITE)) runs.push(await writeReport(bench, LARGEST_SITE));
  return runs.map((run) => ({ Task: run.label, ...usage(run) }));
};
