import type { Command } from "commander";
import { judge } from "../../core/typed";
import { loadDesign } from "../../installed";
import { formatCount } from "../../model/units";
import { formatMoney, priceCaveat } from "../../output/prices";
import { bullets, formatJson, joinLines } from "../../output/text";
import { cautionsAbout } from "../../verify";
import { deliver } from "../files";
import { checkOutput, openRequirements } from "../requirements";
import { EXIT, warn } from "../terminal";

interface Flags {
  json?: boolean;
  out?: string;
}

export function addVerifyCommand(program: Command): void {
  program
    .command("verify")
    .description("say whether a design meets the requirements, and name each fault")
    .argument("<file>", "the requirements, in YAML or JSON")
    .argument("<design>", "the design, edited by hand or not; nodes and cables alone will do")
    .option("--json", "print {feasible, cost, faults}")
    .option("--out <file>", "save the verdict instead of printing it")
    .action(verify);
}

async function verify(file: string, designFile: string, { json, out }: Flags): Promise<void> {
  const requirements = await openRequirements(file);
  const design = loadDesign(designFile, requirements);
  const { cost, faults: findings } = await judge(requirements, design);
  const faults = findings.map(({ message }) => message);
  if (out !== undefined) checkOutput(out, file, designFile);

  const feasible = faults.length === 0;
  const price =
    formatMoney(cost, requirements.catalog.currency) +
    priceCaveat(requirements.catalog.illustrative);
  const verdict = joinLines(
    feasible
      ? [`${designFile} meets the requirements. Cost: ${price}`]
      : [
          `${designFile} does not meet the requirements: ${formatCount(faults.length, "fault")}.`,
          ...bullets(faults),
        ],
  );
  if (json) deliver(formatJson({ feasible, cost, faults }), out);
  else if (feasible || out !== undefined) deliver(verdict, out);
  warn(cautionsAbout(requirements, design).map(({ message }) => message));
  if (feasible) return;
  process.stderr.write(verdict);
  process.exitCode = EXIT.failed;
}
