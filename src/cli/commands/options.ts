import { type Command, Option } from "commander";
import { listShapes } from "../../core/options";
import { findTypicalHost } from "../../core/spare-hosts";
import { readRequirements } from "../../input";
import { BUILT_IN, expandCatalog } from "../../input/catalogs";
import { upTo } from "../../model/collections";
import type { Requirements } from "../../model/requirements";
import { formatOptions, formatOptionsAsJson } from "../../output/options";
import { effortOption } from "../flags/effort";
import { runJobs } from "../options-jobs";
import { openRequirements } from "../requirements";
import { EXIT, withProgress } from "../terminal";

interface Flags {
  catalog?: keyof typeof BUILT_IN;
  effort: number;
  json?: boolean;
}

export function addOptionsCommand(program: Command): void {
  program
    .command("options")
    .description("design the same needs in several shapes, side by side")
    .argument("<file>", "the requirements, in YAML or JSON")
    .addOption(
      new Option("--catalog <name>", "also design them from this catalog").choices(
        Object.keys(BUILT_IN),
      ),
    )
    .addOption(effortOption())
    .option("--json", "print the figures as JSON")
    .action(options);
}

async function options(file: string, { catalog, effort, json }: Flags): Promise<void> {
  const requirements = await openRequirements(file);
  const stated = readRequirements(file).catalog;
  const needs = new Map<string, Requirements>([
    [typeof stated === "string" ? stated : "yours", requirements],
  ]);
  // What is said of today's switches and their vendor does not hold for another's.
  const zoning = { style: requirements.zoning.style };
  if (catalog && !needs.has(catalog))
    needs.set(catalog, { ...requirements, catalog: expandCatalog(catalog), switches: [], zoning });

  const typical = findTypicalHost(requirements);
  const jobs = listShapes(requirements.policy).map((shape) => ({ shape, needs, typical, effort }));
  const byShape = await withProgress("Designing", (onProgress) => runJobs(jobs, onProgress));
  const columns = upTo(needs.size).flatMap((index) => byShape.map((own) => own[index]));
  process.stdout.write(json ? formatOptionsAsJson(columns) : formatOptions(columns, typical));
  if (!columns.some(({ figures }) => figures)) process.exitCode = EXIT.failed;
}
