// Closes the loop: measure, redesign, apply. Your monitoring writes measured.json, in MB/s by flow.
//   node watch.js                applies each change that disrupts nothing, and holds the rest in held.md
//   node watch.js --approve ID   applies the held change, once a person has read it
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { LocalWorkspace } = require("@pulumi/pulumi/automation");
const appia = require("pulumi-appia");

const MEASURED = path.join(__dirname, "measured.json");
const HELD = path.join(__dirname, "held.md");

/** A flow that was not measured keeps its declared bandwidth, so a gap in the data never takes access away. */
function measuredRequirements() {
  const declared = appia.readRequirements(path.join(__dirname, "san.yaml"));
  const measured = new Map(Object.entries(JSON.parse(fs.readFileSync(MEASURED, "utf8"))));
  const nameOf = (flow) => flow.name ?? `${flow.host}->${flow.device}`;
  const stranger = [...measured.keys()].find((name) => !declared.flows.some((flow) => nameOf(flow) === name));
  if (stranger) throw new Error(`measured.json has the flow ${stranger}, and san.yaml does not.`);
  const flows = declared.flows.map((flow) => ({ ...flow, bandwidth: measured.get(nameOf(flow)) ?? flow.bandwidth }));
  return { ...declared, flows };
}

async function preview(stack, requirements) {
  const found = { changes: false, disruptions: 0, workOrder: "" };
  const program = async () => {
    new appia.Fabric("prod", requirements).workOrderMarkdown.apply((text) => (found.workOrder = text));
  };
  const onEvent = ({ resourcePreEvent }) => {
    const step = resourcePreEvent?.metadata;
    if (!step || step.op === "same") return;
    found.changes = true;
    if (step.type === "appia:index:Design") found.disruptions = step.new.inputs.disruptions ?? 0;
  };
  await stack.preview({ program, onEvent });
  return { ...found, id: createHash("sha256").update(found.workOrder).digest("hex").slice(0, 8) };
}

/** `approved` is the ID of a work order, so nothing is applied but what the person read. */
async function follow(stack, approved) {
  const requirements = measuredRequirements();
  const { changes, disruptions, workOrder, id } = await preview(stack, requirements);
  if (disruptions > 0 && approved !== id) {
    fs.writeFileSync(HELD, `${workOrder}\nTo go ahead: \`node watch.js --approve ${id}\`\n`);
    return "Held: the change would interrupt traffic. Read held.md.";
  }
  fs.rmSync(HELD, { force: true });
  if (!changes) return "Nothing changed.";
  await stack.up({
    program: async () => void new appia.Fabric("prod", { ...requirements, allowDisruption: approved === id }),
  });
  return `${workOrder}\nApplied.`;
}

async function main() {
  const { approve } = parseArgs({ options: { approve: { type: "string" } } }).values;
  const stackName = process.env.PULUMI_STACK ?? "dev";
  const stack = await LocalWorkspace.createOrSelectStack({ stackName, workDir: __dirname });
  if (approve) return console.log(await follow(stack, approve));

  // One run at a time, and a bad measurement does not end the watch.
  let queue = Promise.resolve();
  const enqueue = () => {
    queue = queue.then(() => follow(stack)).then(console.log, (error) => console.log(`Skipped: ${error.message}`));
  };
  fs.watchFile(MEASURED, { interval: 500 }, enqueue);
  enqueue();
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
