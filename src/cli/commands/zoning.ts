import { isKnown } from "../../model/design";
import { type Command, InvalidArgumentError, Option } from "commander";
import { loadDesign } from "../../installed";
import type { Vendor } from "../../model/catalog";
import { VENDOR_NAMES, revisionScripts } from "../../scripts";
import { deliver } from "../files";
import { checkOutput, openRequirements } from "../requirements";
import { standingUnder } from "../standing";
import { warn } from "../terminal";
import { loadDump } from "./zones";

interface Flags {
  vendor?: Vendor;
  fabric?: string;
  previous?: string;
  current?: string;
  step?: number;
  out?: string;
}

export function addZoningCommand(program: Command): void {
  program
    .command("zoning")
    .description("print the switch commands for a design's zones")
    .argument("<file>", "the requirements, in YAML or JSON")
    .argument("<design>", "the design; nodes and cables alone will do")
    .addOption(
      new Option("--vendor <name>", "whose commands to write (default: the switches')").choices(
        VENDOR_NAMES,
      ),
    )
    .option("--fabric <name>", "only this fabric, or the island of this switch")
    .option("--previous <design>", "only the change from this design")
    .option(
      "--current <dump>",
      "only the change from this saved `cfgshow` or `show zoneset active`",
    )
    .addOption(
      new Option("--step <number>", "only this step of the work order")
        .argParser(parseStep)
        .conflicts("fabric"),
    )
    .option("--out <file>", "write the commands here")
    .action(writeZoning);
}

function parseStep(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give the number of a step, as `appia diff` prints it.");
}

async function writeZoning(
  file: string,
  designFile: string,
  { out, ...flags }: Flags,
): Promise<void> {
  if (out !== undefined) checkOutput(out, file, designFile, flags.previous, flags.current);
  const current =
    flags.current === undefined
      ? undefined
      : { dump: loadDump(flags.current), source: flags.current };
  const requirements = await openRequirements(file);
  const previous =
    flags.previous === undefined ? undefined : loadDesign(flags.previous, requirements);
  const { design } = await standingUnder(requirements, file, designFile);
  const { text, warnings } = revisionScripts(design, { ...flags, previous, current });
  deliver(text, out);
  warn(warnings);
  if (previous && !isKnown(previous, "zones") && !current)
    warn([
      `${flags.previous} lists no zones, so its switches are taken to hold none. Give what they hold with --current.`,
    ]);
}
