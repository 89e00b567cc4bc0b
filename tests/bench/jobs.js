// What the benchmark measures. A job wraps the part that counts in `timed`, and loads no more code
// than it needs.
const { once } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");

const ROOT = path.resolve(__dirname, "../..");

const product = (module) => require(path.join(ROOT, "dist/src", module));

/** From the files to a verified design. */
async function design({ requirements: file, previous: previousFile, options, out }, timed) {
  const { loadRequirements } = product("input");
  const { loadDesign } = product("installed");
  const { plan } = product("core/plan");
  const { design, disruptions } = await timed(async () => {
    const requirements = await loadRequirements(file);
    return plan(requirements, {
      ...options,
      previous: previousFile && loadDesign(previousFile, requirements),
    });
  });
  if (out) fs.writeFileSync(out, JSON.stringify(product("format/design").storeDesign(design)));
  return { cost: design.cost, lowerBound: design.lowerBound, disruptions: disruptions.length };
}

/** The integer program with no design and no bound of ours to start from. */
async function highs({ requirements: file, seconds }, timed) {
  const requirements = await product("input").loadRequirements(file);
  const nothingInstalled = product("designer/split/inheritance").inherit(requirements);
  const { problem } = product("designer/split/fabric").fabricProblem(
    requirements,
    "A",
    nothingInstalled,
  );
  const deadline = performance.now() + 1000 * seconds;
  const options = {
    effort: Infinity,
    lowerBound: 0,
    shouldStop: () => performance.now() > deadline,
  };
  const { topology, lowerBound } = await timed(() =>
    product("designer/paper/exact").searchMixes(problem, options),
  );
  return {
    cost: topology && product("designer/topology").topologyCost(problem, topology),
    lowerBound,
  };
}

/** Gives `work` an empty stack, and a program whose design needs no search. */
async function onNewStack({ requirements, installed, env }, work) {
  const { scratchStack } = require("../../scripts/pulumi");
  const { Fabric, readRequirements } = product("index");
  const stack = await scratchStack("bench", [{ name: "appia", path: path.join(ROOT, "provider") }]);
  const { workDir, envVars } = stack.workspace;
  Object.assign(envVars, env);
  try {
    return await work(
      stack,
      async () => void new Fabric("bench", { ...readRequirements(requirements), installed }),
    );
  } finally {
    fs.rmSync(workDir, { recursive: true, force: true });
  }
}

function preview(args, timed) {
  return onNewStack(args, async (stack, program) => ({
    resources: (await timed(() => stack.preview({ program }))).changeSummary.create,
  }));
}

function up(args, timed) {
  return onNewStack(args, async (stack, program) => {
    const { summary } = await timed(() => stack.up({ program }));
    const { size } = fs.statSync(
      path.join(stack.workspace.workDir, ".pulumi/stacks/bench/demo.json"),
    );
    return { resources: summary.resourceChanges.create, stateMegabytes: size / 2 ** 20 };
  });
}

/** Follows a site through its steps, with a redesign at each after the first. */
async function grow({ steps: file }, timed) {
  const { expandRequirements } = product("input");
  const { plan } = product("core/plan");
  const steps = JSON.parse(fs.readFileSync(file, "utf8"));
  let previous = undefined;
  let first = undefined;
  let disruptions = 0;
  await timed(async () => {
    for (const step of steps) {
      const next = await plan(await expandRequirements(step), { previous });
      disruptions += next.disruptions.length;
      previous = next.design;
      first ??= previous;
    }
  });
  const { cost, lowerBound, hostsAdded } = previous;
  return { cost, lowerBound, hostsAdded, disruptions, firstGap: first.cost / first.lowerBound };
}

async function forecast({ requirements: file, previous, growth }, timed) {
  const requirements = await product("input").loadRequirements(file);
  const installed = product("installed").loadDesign(previous, requirements);
  const today = await product("core/plan").plan(requirements, { previous: installed });
  const { quarters } = await timed(() => product("forecast").forecast(requirements, today, growth));
  const { sumBy } = product("model/collections");
  return {
    hosts: quarters.at(-1).hosts,
    addedCost: sumBy(quarters, ({ addedCost }) => addedCost),
    disruptions: sumBy(quarters, ({ disruptions }) => disruptions.length),
  };
}

/** From two designs to the work order between them, with its check of access after each step. */
async function workOrder({ previous, next }, timed) {
  const [installed, design] = [previous, next].map((file) => product("installed").loadDesign(file));
  const { steps } = await timed(() => product("change").compare(installed, design).workOrder);
  return { steps: steps.length };
}

async function read({ requirements }, timed) {
  const { loadRequirements } = product("input");
  return { flows: (await timed(() => loadRequirements(requirements))).flows.length };
}

/** A whole run of the command line. */
async function command({ args }, timed) {
  process.argv.splice(2, Infinity, ...args);
  await timed(() => {
    product("cli/main");
    return once(process, "beforeExit");
  });
  if (process.exitCode) throw new Error(`appia ${args[0]} ended with status ${process.exitCode}.`);
}

async function push() {
  return { pushes: await require("./push").measurePush() };
}

module.exports = { design, highs, preview, up, grow, forecast, workOrder, read, command, push };
