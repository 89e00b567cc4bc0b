import path from "node:path";
import type { Command } from "commander";
import { asCabled } from "../../core/as-cabled";
import { compare } from "../../change";
import { warningsFor } from "../../core/warnings";
import { loadDesign } from "../../installed";
import type { Installed } from "../../model/design";
import { AppiaError, InputError } from "../../model/errors";
import type { Finding } from "../../model/finding";
import type { Requirements } from "../../model/requirements";
import { type Report, formatReport } from "../../output/report";
import { joinLines } from "../../output/text";
import { isTooLargeToCompare, withCoreEdge, withPeaksAdded } from "../alternatives";
import { deliver } from "../files";
import { checkOutput, openRequirements } from "../requirements";
import { standingUnder } from "../standing";

const ASSUMED_ROUTES: Finding = {
  kind: "assumed-routes",
  subjects: [],
  message:
    "The design does not say which ports every flow uses. Those that it leaves out are spread over the idlest.",
};

interface Flags {
  previous?: string;
  title?: string;
  out?: string;
}

export function addReportCommand(program: Command): void {
  program
    .command("report")
    .description("write one HTML page with drawings, parts, port maps and zones")
    .argument("<file>", "the requirements, in YAML or JSON")
    .argument("<design>", "the design; nodes and cables alone will do")
    .option("--previous <design>", "also show what changes from this design, and the work order")
    .option("--title <text>", "the page's heading, such as the change's number and purpose")
    .option("--out <file>", "save the page instead of printing it")
    .action(report);
}

async function report(file: string, designFile: string, flags: Flags): Promise<void> {
  const requirements = await openRequirements(file);
  const previous =
    flags.previous === undefined ? undefined : loadDesign(flags.previous, requirements);
  if (flags.out !== undefined) checkOutput(flags.out, file, designFile, flags.previous);
  const write = (contents: Contents): void => {
    const title = flags.title ?? `Fabric design: ${path.parse(file).name}`;
    deliver(formatReport({ ...contents, title, switches: requirements.switches }), flags.out);
    if (flags.out !== undefined) process.stdout.write(joinLines([`Wrote ${flags.out}`]));
  };
  const contents = await describeFeasible(requirements, previous, file, designFile).catch(
    (error: unknown) => {
      // A fabric that fails is when a drawing is most wanted. The command fails all the same.
      if (error instanceof AppiaError && !(error instanceof InputError))
        write(describeFaulty(requirements, designFile, error));
      throw error;
    },
  );
  write(contents);
}

type Contents = Omit<Report, "title" | "switches">;

async function describeFeasible(
  requirements: Requirements,
  previous: Installed | undefined,
  file: string,
  designFile: string,
): Promise<Contents> {
  const [[{ design: stated, loads }, coreEdge], peaksAdded] = await withPeaksAdded(
    requirements,
    { previous },
    () => withCoreEdge(requirements, () => standingUnder(requirements, file, designFile)),
  );
  // A model added to the catalog since can undo the stated bound. Under fixed routing, `exact` may
  // have proved it.
  const isRechecked = coreEdge && stated.policy.routing === "fspf";
  const lowerBound = Math.min(stated.lowerBound, isRechecked ? coreEdge.lowerBound : Infinity);
  const design = { ...stated, lowerBound };
  const change = compare(previous, design, { requirements });
  // A redesign can be held only against another from the same start, and a fresh one against a fresh one.
  const isComparable = (previous === undefined) === (design.addedCost === undefined);
  return {
    design,
    loads,
    warnings: warningsFor(requirements, change),
    coreEdgeCost: coreEdge?.cost,
    isUncompared: isTooLargeToCompare(requirements),
    peaksAdded: isComparable ? peaksAdded : undefined,
    change: previous && change,
  };
}

function describeFaulty(
  requirements: Requirements,
  designFile: string,
  { message }: AppiaError,
): Contents {
  const { design, loads, faults, hasAssumedRoutes } = asCabled(
    requirements,
    loadDesign(designFile, requirements),
  );
  const refusal = { kind: "infeasible", subjects: [], message: message.replace(/\s+/g, " ") };
  return {
    design,
    loads,
    warnings: hasAssumedRoutes ? [ASSUMED_ROUTES] : [],
    faults: faults.length > 0 ? faults : [refusal],
  };
}
