// A design file as the commands that describe it need it: complete, current and verified, however it was written.
import { isDeepStrictEqual } from "node:util";
import { type Step, workOrder } from "../changes";
import { plan } from "../core/plan";
import { changedNeeds } from "../core/reasons";
import { loadDesign, loadRequirements } from "../input";
import type { Design, StatedDesign } from "../model/design";
import { AppiaError } from "../model/errors";
import type { Loads } from "../model/loads";
import type { Requirements } from "../model/requirements";
import { countOf } from "../model/units";
import { bullets } from "../output/text";
import { verifyDesign } from "../verify";

const MOST_SHOWN = 10;

class UnfitDesignError extends AppiaError {}

export interface Standing {
  requirements: Requirements;
  design: Design;
  loads: Loads;
  warnings: string[];
}

/** Works out whatever the file leaves out or has stale, such as routes and the cost. It changes no part and no zone. */
export async function loadStanding(file: string, designFile: string): Promise<Standing> {
  const requirements = await loadRequirements(file);
  const stated = loadDesign(designFile, requirements);
  const { design, warnings } = await plan(requirements, { previous: stated });

  const repairs = repairsBetween(stated, design);
  if (repairs.length > 0) {
    const rest = repairs.length - MOST_SHOWN;
    const shown = repairs.slice(0, MOST_SHOWN).map(({ description }) => description);
    const lines = [
      `${designFile} does not meet ${file} as it stands. The smallest repair found is:`,
      ...bullets(rest > 0 ? [...shown, `and ${countOf(rest, "more step")}`] : shown),
      `\`appia verify\` names the faults. \`appia design ${file} --previous ${designFile} --out NEW.json\` makes the repair.`,
    ];
    throw new UnfitDesignError(lines.join("\n"));
  }
  return {
    requirements,
    design: { ...design, lowerBound: Math.max(design.lowerBound, provenBound(stated, requirements, design)) },
    loads: verifyDesign(requirements, design).loads,
    warnings,
  };
}

function repairsBetween(stated: StatedDesign, design: Design): Step[] {
  // A design that Appia wrote is spared the time that a work order takes.
  if ((["nodes", "cables", "zones"] as const).every((list) => isDeepStrictEqual(stated[list], design[list]))) return [];
  const fillsGap = ({ action }: Step): boolean => action === "check" || (action === "zone" && !stated.zones);
  return workOrder(stated, design).steps.filter((step) => !fillsGap(step));
}

/** The algorithm `exact` may have proved more than the quick bound does. That holds while nothing has changed. */
function provenBound(stated: StatedDesign, requirements: Requirements, { cost }: Design): number {
  const isCurrent = stated.flows && stated.cost === cost && changedNeeds(stated, requirements).length === 0;
  return isCurrent && requirements.policy.routing === "fixed" ? Math.min(cost, stated.lowerBound ?? 0) : 0;
}
