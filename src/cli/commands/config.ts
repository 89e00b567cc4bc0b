import { type Command, Option } from "commander";
import { loadDesign } from "../../installed";
import { suggest } from "../../input/suggest";
import type { Vendor } from "../../model/catalog";
import { InputError } from "../../model/errors";
import { VENDOR_NAMES, configScripts } from "../../scripts";
import { deliver } from "../files";
import { checkOutput, openRequirements } from "../requirements";
import { standingUnder } from "../standing";
import { tell } from "../terminal";

interface Flags {
  previous?: string;
  switch?: string;
  vendor?: Vendor;
  out?: string;
}

export function addConfigCommand(program: Command): void {
  program
    .command("config")
    .description("print each switch's commands other than zoning")
    .argument("<file>", "the requirements, in YAML or JSON")
    .argument("<design>", "the design; nodes and cables alone will do")
    .option("--previous <design>", "only the change from this design")
    .option("--switch <name>", "only this switch")
    .addOption(
      new Option(
        "--vendor <name>",
        "whose commands to write, where a model names no vendor",
      ).choices(VENDOR_NAMES),
    )
    .option("--out <file>", "write the commands here")
    .action(writeConfig);
}

async function writeConfig(file: string, designFile: string, flags: Flags): Promise<void> {
  const { out, vendor, switch: only } = flags;
  if (out !== undefined) checkOutput(out, file, designFile, flags.previous);
  const requirements = await openRequirements(file);
  const previous =
    flags.previous === undefined ? undefined : loadDesign(flags.previous, requirements);
  const { design } = await standingUnder(requirements, file, designFile);
  const names = [...design.nodes, ...(previous?.nodes ?? [])].map(({ name }) => name);
  if (only !== undefined && !names.includes(only))
    throw new InputError([
      `--switch: ${designFile} has no switch ${only}. ${suggest(only, [...new Set(names)])}`,
    ]);

  const scripts = Object.entries(configScripts(design, { previous, vendor }))
    .filter(([name]) => only === undefined || name === only)
    .flatMap(([, byVendor]) => Object.values(byVendor));
  deliver(scripts.join("\n"), out);
  if (scripts.length > 0) return;
  if (!previous) tell("There is no switch to configure.");
  else
    tell(
      only === undefined
        ? "No switch's settings change."
        : `The settings of ${only} do not change.`,
    );
}
