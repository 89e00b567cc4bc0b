import { type Command, Option } from "commander";
import { compare } from "../../change";
import { filesBehind } from "../../input";
import { loadPair } from "../../installed";
import { indexByName } from "../../model/collections";
import {
  type Design,
  type Installed,
  describeEnd,
  portKey,
  isKnown,
  isFullyKnown,
} from "../../model/design";
import { InputError } from "../../model/errors";
import { allEndpoints } from "../../model/requirements";
import { WORK_ORDER_FORMATS, type WorkOrderFormat, formatChange } from "../../output/work-order";
import { checkWritable, deliver } from "../files";
import { openRequirements } from "../requirements";
import { warn } from "../terminal";

interface Flags {
  format: WorkOrderFormat;
  json?: boolean;
  requirements?: string;
  out?: string;
}

export function addDiffCommand(program: Command): void {
  program
    .command("diff")
    .description("print the work order from one design to the next")
    .argument("<old>", "what is installed; nodes and cables alone will do")
    .argument("<new>", "the design to change to; the same will do")
    .option(
      "--requirements <file>",
      "what tells the ports' names and the prices, for designs typed by hand",
    )
    .addOption(
      new Option("--format <format>", "how to write it")
        .choices(WORK_ORDER_FORMATS)
        .default("text"),
    )
    .addOption(new Option("--json", "the same as --format json").conflicts("format"))
    .option("--out <file>", "save the work order instead of printing it")
    .action(diff);
}

async function diff(
  oldFile: string,
  newFile: string,
  { format, json, requirements, out }: Flags,
): Promise<void> {
  const basis = requirements === undefined ? undefined : await openRequirements(requirements);
  const { previous, next } = loadPair(oldFile, newFile, basis);
  const change = compare(previous, next, { requirements: basis });
  const isWhole = isFullyKnown(next);
  const completion = `Run \`appia design REQUIREMENTS --previous ${newFile} --out FULL.json\`, and compare with that.`;
  const bought = isWhole
    ? next.nodes
    : next.nodes.filter(({ name }) => !change.keptNodes.has(name));
  const unpriced = [...unknownModels({ ...next, nodes: bought })].map(
    (mistake) => `${newFile}: ${mistake} ${completion}`,
  );
  const mistakes = [
    ...[...sharedPorts(previous)].map((mistake) => `${oldFile}: ${mistake}`),
    ...[...sharedPorts(next), ...unknownPorts(next)].map((mistake) => `${newFile}: ${mistake}`),
    ...(isWhole ? unpriced : []),
  ];
  if (mistakes.length > 0) throw new InputError(mistakes);
  if (out !== undefined)
    checkWritable(out, [oldFile, newFile, ...(requirements ? filesBehind(requirements) : [])]);
  deliver(formatChange(change, json ? "json" : format), out);
  warn(unpriced);
  if (!isKnown(next, "zones"))
    warn([`${newFile} states no zones, so they are taken to stay as they are. ${completion}`]);
}

// With no requirements, a hand edit cannot be verified. These catch the edits that no technician
// could carry out.

function* sharedPorts({ cables }: Installed): Iterable<string> {
  const holders = new Map<string, string>();
  for (const { name, a, b } of cables) {
    for (const end of [a, b]) {
      const holder = holders.get(portKey(end));
      if (holder !== undefined)
        yield `cables ${holder} and ${name} are both in ${describeEnd(end)}. Move one of them.`;
      holders.set(portKey(end), name);
    }
  }
}

function* unknownPorts(design: Design): Iterable<string> {
  const { nodes, cables, catalog } = design;
  const boxes = indexByName(nodes);
  const endpoints = indexByName(allEndpoints(design));
  const portCount = (name: string): number =>
    boxes.has(name)
      ? (catalog.nodes.find(({ model }) => model === boxes.get(name)?.model)?.ports ?? Infinity)
      : (endpoints.get(name)?.ports.length ?? 0);
  for (const { name, a, b } of cables) {
    for (const { node, port } of [a, b]) {
      if (port < 0 || port >= portCount(node))
        yield `cable ${name} goes to ${node} port ${port}, which the design does not have. Correct that end.`;
    }
  }
}

function* unknownModels({ nodes, catalog }: Design): Iterable<string> {
  for (const { name, model } of nodes) {
    if (!catalog.nodes.some((each) => each.model === model))
      yield `${name} has the model ${model}, whose ports and price the design does not record.`;
  }
}
