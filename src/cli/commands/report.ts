import path from "node:path";
import type { Command } from "commander";
import { plan } from "../../core/plan";
import { changedNeeds } from "../../core/reasons";
import { loadDesign } from "../../input";
import { AppiaError } from "../../model/errors";
import type { Requirements } from "../../model/requirements";
import { formatReport } from "../../output/report";
import { joinLines } from "../../output/text";
import { checkWritable, deliver } from "../files";
import { loadStanding } from "../standing";

interface Flags {
  previous?: string;
  out?: string;
}

export function addReportCommand(program: Command): void {
  program
    .command("report")
    .description("write one HTML page with drawings, parts, port maps and zones")
    .argument("<file>", "the requirements, in YAML or JSON")
    .argument("<design>", "the design; nodes and cables alone will do")
    .option("--previous <design>", "also show what changes from this design, and the work order")
    .option("--out <file>", "save the page instead of printing it")
    .action(report);
}

async function report(file: string, designFile: string, flags: Flags): Promise<void> {
  const { requirements, ...standing } = await loadStanding(file, designFile);
  const previous = flags.previous === undefined ? undefined : loadDesign(flags.previous, requirements);
  if (flags.out !== undefined) checkWritable(flags.out, [file, designFile, flags.previous]);
  const page = formatReport({
    ...standing,
    title: path.parse(file).name,
    switches: requirements.switches,
    coreEdgeCost: await coreEdgeCost(requirements),
    change: previous && { previous, reasons: changedNeeds(previous, requirements) },
  });
  deliver(page, flags.out);
  if (flags.out !== undefined) process.stdout.write(joinLines([`Wrote ${flags.out}`]));
}

/** Some requirements have no design of the customary shape. */
async function coreEdgeCost(requirements: Requirements): Promise<number | undefined> {
  try {
    return (await plan(requirements, { algorithm: "core-edge" })).design.cost;
  } catch (error) {
    if (error instanceof AppiaError) return undefined;
    throw error;
  }
}
