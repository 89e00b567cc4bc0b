import { type Command, Option } from "commander";
import { detailAdvice, resourceCount } from "../../core/detail";
import { ALGORITHMS, type Algorithm, type Plan, plan } from "../../core/plan";
import { storeDesign } from "../../format/design";
import { loadDesign } from "../../installed";
import { formatSummary } from "../../output/summary";
import { formatJson } from "../../output/text";
import { effortOption } from "../flags/effort";
import { withPeaksAdded } from "../alternatives";
import { checkDesignFile, saveDesign } from "../design-file";
import { checkOutput, openRequirements } from "../requirements";
import { warn, withProgress } from "../terminal";

interface Flags {
  algorithm: Algorithm;
  effort: number;
  previous?: string;
  json?: boolean;
  out?: string;
}

export function addDesignCommand(program: Command): void {
  program
    .command("design")
    .description("design a fabric that meets the requirements, at the least cost")
    .argument("<file>", "the requirements, in YAML or JSON")
    .option("--previous <design>", "change this design as little as possible")
    .addOption(
      new Option("--algorithm <name>", "how to make a fresh design")
        .choices(ALGORITHMS)
        .default("auto"),
    )
    .addOption(effortOption())
    .option("--json", "print the design itself, and no summary")
    .option("--out <file>", "save the design, as JSON")
    .action(design);
}

async function design(file: string, flags: Flags): Promise<void> {
  const { algorithm, effort, json, out } = flags;
  const requirements = await openRequirements(file);
  const previous =
    flags.previous === undefined ? undefined : loadDesign(flags.previous, requirements);
  const isFresh = previous === undefined;
  if (out !== undefined) {
    checkOutput(out, file);
    checkDesignFile(out, { isFresh });
  }

  const options = { algorithm, effort, previous };
  const search = (): Promise<Plan> =>
    withProgress("Designing", (onProgress) => plan(requirements, { ...options, onProgress }));
  // Only the summary says what periods saved.
  const [{ design, loads, warnings, change }, peaksAdded] = json
    ? [await search()]
    : await withPeaksAdded(requirements, options, search);
  if (out !== undefined) saveDesign(out, formatJson(storeDesign(design)), { isFresh });
  if (json) {
    process.stdout.write(formatJson(storeDesign(design)));
    warn(change.disruptions.map(({ description }) => `disruption: ${description}`));
  } else {
    const advice = detailAdvice(resourceCount(design));
    process.stdout.write(formatSummary({ change, loads, peaksAdded, advice }));
  }
  // The summary ends with the outage.
  const unsaid = warnings.filter(({ kind }) => json || kind !== "outage");
  warn(unsaid.map(({ message }) => message));
}
