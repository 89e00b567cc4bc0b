import type { Command } from "commander";
import { loadDesign } from "../../installed";
import { suggest } from "../../input/suggest";
import type { Installed } from "../../model/design";
import { InputError } from "../../model/errors";
import type { Requirements } from "../../model/requirements";
import { formatCount } from "../../model/units";
import {
  type Link,
  Network,
  type Unit,
  failureDomainsOf,
  failuresOf,
  impactOf,
  partsOfFabric,
  unmeasuredFlows,
} from "../../network";
import { formatFailures, formatFailuresAsJson } from "../../output/failures";
import { isRouted, verifyDesign } from "../../verify";
import { deliver } from "../files";
import { checkOutput, openRequirements } from "../requirements";
import { standingUnder } from "../standing";
import { warn } from "../terminal";

interface Flags {
  down?: string[];
  json?: boolean;
  out?: string;
}

export function addFailuresCommand(program: Command): void {
  program
    .command("failures")
    .description(
      "fail each switch, ISL, gateway, controller and site link in turn, and say what is lost",
    )
    .argument("<file>", "the requirements, in YAML or JSON")
    .argument("<design>", "the design; nodes and cables alone will do")
    .option(
      "--down <name>",
      "take a part, or fabric A or B, out first; may be repeated",
      (name: string, others: string[] = []) => [...others, name],
    )
    .option("--json", "print {failures: [{kind, name, lost, degraded, peak}]}")
    .option("--out <file>", "save the result instead of printing it")
    .action(printFailures);
}

async function printFailures(
  file: string,
  designFile: string,
  { down: names, json, out }: Flags,
): Promise<void> {
  const requirements = await openRequirements(file);
  if (out !== undefined) checkOutput(out, file, designFile);
  const design = await routedDesign(requirements, file, designFile);
  const network = new Network(
    { ...design, flows: requirements.flows, policy: requirements.policy },
    requirements,
  );
  const down = new Set(names?.flatMap((name) => partsNamed(name, network, designFile)));
  const outage = names && { names, ...impactOf(network, down) };
  const failures = failuresOf(network, down);
  const unmeasured = unmeasuredFlows(network.design).length;
  deliver((json ? formatFailuresAsJson : formatFailures)(failures, outage, unmeasured), out);
}

/**
 * A design with faults is taken as it is, so long as it routes every flow: an overloaded fabric
 * needs this most.
 */
async function routedDesign(
  requirements: Requirements,
  file: string,
  designFile: string,
): Promise<Installed> {
  const stated = loadDesign(designFile, requirements);
  if (!isRouted(requirements, stated))
    return (await standingUnder(requirements, file, designFile)).design;
  const { length } = verifyDesign(requirements, stated).faults;
  if (length > 0)
    warn([
      `${designFile} has ${formatCount(length, "fault")}. To see them, run \`appia verify ${file} ${designFile}\`.`,
    ]);
  return stated;
}

function partsNamed(name: string, network: Network, designFile: string): (Unit | Link)[] {
  const choices = [
    ...[...network.nodes, ...network.gateways].map((unit) => ({ name: unit.name, parts: [unit] })),
    ...network.fabrics.map((fabric) => ({ name: fabric, parts: partsOfFabric(network, fabric) })),
    ...failureDomainsOf(network),
    ...network.links.map((link) => ({ name: link.name, parts: [link] })),
  ];
  const choice = choices.find((each) => each.name === name);
  if (choice) return choice.parts;
  const known = [...new Set(choices.map((each) => each.name))];
  const controllers = known.filter((each) => each.startsWith(`${name}/`));
  if (controllers.length > 0)
    throw new InputError([
      `--down: ${name} is a device. Name its controllers: ${controllers.join(", ")}.`,
    ]);
  throw new InputError([
    `--down: ${designFile} has no switch, cable, gateway, controller, site link or fabric ${JSON.stringify(name)}. ` +
      suggest(name, known),
  ]);
}
