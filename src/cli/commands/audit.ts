import type { Command } from "commander";
import { audit } from "../../estate/audit";
import type { Installed } from "../../model/design";
import { countBySeverity, formatAudit, formatAuditJson } from "../../output/audit/text";
import { type EstateFlags, captureFiles, loadEstate, withEstateFlags } from "../flags/captures";
import { checkWritable, deliver } from "../files";
import { EXIT, tell, warn } from "../terminal";

interface Flags extends EstateFlags {
  design?: string;
  requirements?: string;
  out?: string;
  json?: boolean;
}

export function addAuditCommand(program: Command): void {
  const command = program
    .command("audit")
    .description("find what is wrong with an installed fabric, from its switches' saved output")
    .argument("<capture...>", "terminal logs, or folders of them")
    .option("--design <design>", "also show how the fabric differs from this design")
    .option("--requirements <file>", "the requirements, for a design of nodes and cables alone")
    .option("--out <file>", "also save an HTML page, with the findings on a drawing")
    .option("--json", "print {findings} as JSON");
  withEstateFlags(command).action(runAudit);
}

async function runAudit(captures: string[], flags: Flags): Promise<void> {
  if (flags.out !== undefined)
    checkWritable(flags.out, [
      ...captureFiles(captures),
      flags.design,
      flags.hosts,
      flags.requirements,
    ]);
  const design = await loadIntended(flags);
  const estate = await loadEstate(captures, flags);
  const result = audit(estate, design);

  if (flags.json) warn(result.unchecked.map((what) => `Not checked. ${what}`));
  process.stdout.write(flags.json ? formatAuditJson(result) : formatAudit(estate, result));
  if (flags.out !== undefined) {
    const { formatAuditReport } = await import("../../output/audit/report.js");
    deliver(formatAuditReport(estate, result), flags.out);
    tell(`Wrote ${flags.out}`);
  }
  if (countBySeverity(result.findings, "error") > 0) process.exitCode = EXIT.failed;
}

/** The schemas of designs and requirements are slow to load, and a plain audit needs neither. */
async function loadIntended(flags: Flags): Promise<Installed | undefined> {
  if (flags.design === undefined && flags.requirements === undefined) return undefined;
  const { loadDesign, withDeclarations } = await import("../../installed/index.js");
  const { openRequirements } = await import("../requirements.js");
  const requirements =
    flags.requirements === undefined ? undefined : await openRequirements(flags.requirements);
  const stated = flags.design === undefined ? undefined : loadDesign(flags.design, requirements);
  return stated && requirements ? withDeclarations(stated, requirements) : stated;
}
