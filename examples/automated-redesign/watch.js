// Closes the loop: measure the switches in logins.json, redesign on a sustained rise, and record
// the design.
//   node watch.js [--every SECONDS]   applies each change that disrupts nothing, and holds the rest in held.md
//   node watch.js --once              one round, for a scheduler
//   node watch.js --approve ID        applies the held work order, once a person has read it
//   node watch.js --completed ID      closes a work order that the switches cannot show to be done
//   node watch.js --cancelled ID      drops one that was never started
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const { parseArgs } = require("node:util");
const { LocalWorkspace } = require("@pulumi/pulumi/automation");
const appia = require("pulumi-appia");
const { capture, raised, sustainedRates } = require("./measure");

const HELD = path.join(__dirname, "held.md");
const OPTIONS = {
  every: { type: "string", default: "300" },
  once: { type: "boolean" },
  approve: { type: "string" },
  completed: { type: "string" },
  cancelled: { type: "string" },
};

const flowName = (flow) => flow.name ?? `${flow.host}->${flow.device}`;
const digest = (text) => createHash("sha256").update(text).digest("hex").slice(0, 8);

/** `reached` holds each flow's highest bandwidth so far. A flow that was not measured keeps it. */
function withRises(declared, reached, sustained) {
  const flows = declared.flows.map((flow) => {
    const name = flowName(flow);
    if (typeof flow.bandwidth !== "number")
      throw new Error(`Give ${name} a bandwidth, as a number of MB/s.`);
    return {
      ...flow,
      bandwidth: raised(Math.max(flow.bandwidth, reached[name] ?? 0), sustained.get(name)),
    };
  });
  return { ...declared, flows };
}

/** The stack keeps them, so that they outlast this process and its folder. */
function stackOutputs(requirements) {
  const bandwidths = Object.fromEntries(
    requirements.flows.map((flow) => [flowName(flow), flow.bandwidth]),
  );
  return { bandwidths, requirements: digest(JSON.stringify(requirements)) };
}

/** `found` gets the Fabric's outputs, which a preview knows too. */
function programFor(requirements, settings, found) {
  const logins = JSON.parse(fs.readFileSync(path.join(__dirname, "logins.json"), "utf8"));
  return async () => {
    // People read the work orders and not the diffs, so the quicker detail will do.
    const args = { ...requirements, ...settings, logins, detail: "switches" };
    const fabric = new appia.Fabric("prod", args);
    for (const name of ["change", "openOrders", "workOrderMarkdown"])
      fabric[name].apply((value) => (found[name] = value));
    const open = fabric.openOrders.apply((orders) => orders.map(({ id }) => id));
    return { ...stackOutputs(requirements), open };
  };
}

/** `settings` are the Fabric's `allowDisruption`, `completed` and `cancelled`, for this run alone. */
async function follow(stack, settings = {}) {
  const stored = await stack.outputs();
  const wasOpen = stored.open?.value ?? [];
  const declared = appia.readRequirements(path.join(__dirname, "san.yaml"));
  const requirements = withRises(declared, stored.bandwidths?.value ?? {}, await sustainedRates());
  const isSame = stackOutputs(requirements).requirements === stored.requirements?.value;
  // Through the logins, a refresh closes each order whose cables it sees.
  const refreshed = wasOpen.length > 0 && (await stack.refresh()).summary.resourceChanges.update;
  if (isSame && !refreshed && !settings.completed && !settings.cancelled) {
    fs.rmSync(HELD, { force: true });
    return `Nothing changed: no flow shows a sustained rise.${describeOpen(wasOpen)}`;
  }

  // A new order starts from what the open ones lead to, so nothing is ordered twice.
  const found = {};
  const program = programFor(requirements, settings, found);
  await stack.preview({ program });
  const open = found.openOrders.map(({ id }) => id);
  const { id, disruptions, outage } = found.change;
  const isNew = open.includes(id) && !wasOpen.includes(id);
  if (isNew && (disruptions.length > 0 || outage) && settings.allowDisruption !== id) {
    const approval = `To go ahead: \`node watch.js --approve ${id}\``;
    fs.writeFileSync(HELD, `${found.workOrderMarkdown}\n${approval}\n`);
    return `Held: work order ${id} would interrupt traffic. Read held.md.`;
  }
  await stack.up({ program });
  fs.rmSync(HELD, { force: true });
  return `${isNew ? `${found.workOrderMarkdown}\nApplied.` : "No new work."}${describeOpen(open)}`;
}

function describeOpen(ids) {
  return ids.length > 0 ? ` Open work orders: ${ids.join(", ")}.` : "";
}

/** The Automation API's errors hold all that Pulumi printed, twice. */
function describeError({ message }) {
  return /^Diagnostics:\n([^]*?)\n\s*\n/m.exec(message)?.[1] ?? message;
}

async function main() {
  const { every, once, approve, completed, cancelled } = parseArgs({ options: OPTIONS }).values;
  if (!(Number(every) >= 1)) throw new Error("Give --every a number of seconds, of 1 or more.");
  const stackName = process.env.PULUMI_STACK ?? "dev";
  const stack = await LocalWorkspace.createOrSelectStack({ stackName, workDir: __dirname });
  if (approve || completed || cancelled)
    return console.log(await follow(stack, { allowDisruption: approve, completed, cancelled }));

  const round = () => capture().then(() => follow(stack));
  if (once) return console.log(await round());
  // A switch that cannot be reached does not end the watch.
  for (;;) {
    console.log(await round().catch((error) => `Skipped: ${describeError(error)}`));
    await sleep(every * 1000);
  }
}

main().catch((error) => {
  console.error(describeError(error));
  process.exitCode = 1;
});
