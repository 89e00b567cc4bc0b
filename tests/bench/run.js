// The benchmark. It prints Markdown tables on standard output, and its progress on standard error.
require("./typescript");

const os = require("node:os");

const { Command, InvalidArgumentError, Argument } = require("commander");
const { Bench } = require("./bench");
const { table } = require("./markdown");

/** Each is a file in sections/ with a `title`, and a `run` that returns its table's rows. */
const SECTIONS = [
  "enterprise",
  "periods",
  "designs",
  "families",
  "effort",
  "exact",
  "highs",
  "preview",
  "scaling",
  "sizes",
  "options",
  "large",
  "changes",
  "growth",
  "forecast",
  "files",
  "estate",
  "push",
  "up",
];
const SLOW = ["effort", "exact", "highs", "scaling"];

function positive(text) {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("Give a number above 0.");
}

function commandAsTyped() {
  const args = process.argv.slice(2).map((arg) => (/^[\w,.-]+$/.test(arg) ? arg : `'${arg}'`));
  return args.length > 0 ? `npm run bench -- ${args.join(" ")}` : "npm run bench";
}

function pattern(text) {
  try {
    return new RegExp(text);
  } catch (error) {
    throw new InvalidArgumentError(error.message);
  }
}

async function runSections(named, options) {
  const chosen =
    named.length > 0 ? named : SECTIONS.filter((name) => options.full || !SLOW.includes(name));
  const bench = new Bench(options);
  const started = performance.now();
  let hasMeasured = false;
  for (const name of chosen) {
    const section = require(`./sections/${name}`);
    const rows = await section.run(bench);
    if (rows.length === 0) continue;
    console.log(`## ${section.title}\n\n${table(rows)}\n`);
    hasMeasured = true;
  }
  if (!hasMeasured)
    program.error("Nothing was measured: these sections have no such case or algorithm.");
  const minutes = ((performance.now() - started) / 60_000).toFixed(1);
  const machine = `${os.availableParallelism()} cores of ${os.cpus()[0]?.model.trim() ?? os.arch()}`;
  console.log(
    `\`${commandAsTyped()}\` took ${minutes} minutes on ${machine}, under Node ${process.versions.node}.`,
  );
  if (named.length === 0 && !options.full) console.error("Add --full for the slow sections.");
}

const program = new Command("npm run bench --")
  .addArgument(new Argument("[sections...]", "run these alone").choices(SECTIONS))
  .option(
    "--full",
    `also run every algorithm and preview, and the slow sections: ${SLOW.join(", ")}`,
  )
  .option("--scale <share>", "multiply the sizes of the generated cases, for a trial", positive, 1)
  .option(
    "--cases <pattern>",
    "only the cases whose names match; meshed, local, spread, hosts, flows, replacement, growth, csv, estate, push and up count as names",
    pattern,
  )
  .option("--algorithms <list>", "in designs, only these, such as auto,core-edge", (list) =>
    list.split(","),
  )
  .option("--effort <n>", "multiply the work of every search for a case's design", positive, 1)
  .option(
    "--parallel <n>",
    "processes at once where only costs and counts are measured",
    positive,
    Math.min(2, os.availableParallelism()),
  )
  .option("--record", "keep each design that beats the best known in tests/bench/designs")
  .action(runSections);

program.parseAsync();
