import path from "node:path";
import type { Command } from "commander";
import { type Reconciliation, reconcile } from "../../estate/reconcile";
import { loadDesign, statedParts, withDeclarations } from "../../installed";
import { traceSuccession } from "../../network/succession";
import { isKnown } from "../../model/design";
import { declaredWwpns } from "../../model/identities";
import { type Requirements, allEndpoints } from "../../model/requirements";
import { formatDifferences } from "../../output/import/differences";
import { formatInstalled } from "../../output/import";
import { formatJson } from "../../output/text";
import { verifyAsFarAsStated } from "../../verify";
import { describeFaults } from "../adoption";
import { writeFiles } from "../files";
import { type EstateFlags, loadEstate, parseNames, withEstateFlags } from "../flags/captures";
import { openRequirements } from "../requirements";
import { rewriteRequirements } from "../rewriting";
import { tell, warn } from "../terminal";

interface Flags extends EstateFlags {
  only?: string[];
  write?: boolean;
  json?: boolean;
}

export function addReconcileCommand(program: Command): void {
  const command = program
    .command("reconcile")
    .description("list what was done by hand since a design, and take it in")
    .argument("<file>", "the requirements, in YAML or JSON")
    .argument("<design>", "the design that was built: installed.yaml, or a stack's `built` output")
    .argument("<capture...>", "terminal logs, or folders of them")
    .option("--write", "take it into the requirements, and into the installed.yaml beside them")
    .option("--only <names>", "take in only what was done to these hosts", parseNames)
    .option("--json", "print {requirements, installed} as JSON");
  withEstateFlags(command).action(runReconcile);
}

async function runReconcile(
  file: string,
  designFile: string,
  captures: string[],
  flags: Flags,
): Promise<void> {
  const requirements = await openRequirements(file);
  const stated = loadDesign(designFile, requirements);
  const design = isKnown(stated, "endpoints") ? stated : withDeclarations(stated, requirements);
  const { vsan, fid } = requirements.zoning;
  const partitions =
    (flags.vsan ?? flags.fid)
      ? {}
      : { vsan: Object.values(vsan ?? {}), fid: Object.values(fid ?? {}) };
  const estate = await loadEstate(
    captures,
    { ...flags, ...partitions },
    knownOwners(design, requirements),
  );
  const result = await reconcile(requirements, design, estate, { only: flags.only });
  const { cost, faults } = verifyAsFarAsStated(result.expanded, result.installed);
  const isChanged = result.differences.some(({ isTaken }) => isTaken);
  // Until a `formerly` is carried out, the verifier would find fault with the old name.
  const succession = traceSuccession(result.installed, result.expanded);
  const awaitsRename = allEndpoints(result.installed).some(
    ({ name }) => (succession.name(name) ?? name) !== name,
  );
  warn([...result.warnings, ...(isChanged && !awaitsRename ? describeFaults("next", faults) : [])]);

  const written = flags.write && isChanged ? save(file, result) : [];
  if (flags.json)
    process.stdout.write(
      formatJson({
        requirements: result.plain,
        installed: { ...statedParts(result.installed), cost },
      }),
    );
  else
    process.stdout.write(formatDifferences(result.differences, designFile, flags.write === true));
  for (const name of written) tell(`Wrote ${name}`);
}

/** So that a port is known by the name that the user gave its host. */
function knownOwners(...sources: Pick<Requirements, "hosts" | "devices">[]): Map<string, string> {
  const owners = new Map<string, string>();
  for (const { hosts, devices } of sources)
    for (const { name, ports } of [...hosts, ...devices])
      for (const wwpn of ports.flatMap(declaredWwpns)) owners.set(wwpn, name);
  return owners;
}

/** Returns the names of the files. */
function save(file: string, { edits, installed }: Reconciliation): string[] {
  const rewritten = [...rewriteRequirements(file, edits)].filter(([, { isEdited }]) => isEdited);
  const files = new Map(rewritten.map(([name, { text }]) => [name, text]));
  files.set(
    path.join(path.dirname(file), "installed.yaml"),
    formatInstalled({ installed: statedParts(installed) }),
  );
  writeFiles(files);
  return [...files.keys()];
}
