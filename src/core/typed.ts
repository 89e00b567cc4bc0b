// A design that people typed may state its nodes and cables alone. The rest is worked out for the
// cables as they lie.
import { type Step } from "../change";
import { type Design, type Installed, isKnown } from "../model/design";
import { InfeasibleError, NoDesignFoundError } from "../model/errors";
import type { Finding } from "../model/finding";
import type { Requirements } from "../model/requirements";
import { formatCount } from "../model/units";
import { type Verdict, verifyAsFarAsStated, verifyDesign } from "../verify";
import { asCabled } from "./as-cabled";
import { plan } from "./plan";

const MOST_SHOWN = 10;

interface Completion {
  design: Design;
  /**
   * The first steps of the work that `design` would take. There are none if the stated design will
   * do as it is.
   */
  repairs: string[];
}

export async function complete(requirements: Requirements, stated: Installed): Promise<Completion> {
  // No saving is worth a moved cable here.
  const policy = { ...requirements.policy, moveCost: undefined };
  const { design, change } = await plan({ ...requirements, policy }, { previous: stated });
  const fillsGap = ({ action }: Step): boolean =>
    action === "check" || (action === "zone" && !isKnown(stated, "zones"));
  const steps = change.steps.filter((step) => !fillsGap(step));
  const repairs = steps.slice(0, MOST_SHOWN).map(({ description }) => description);
  if (steps.length > MOST_SHOWN)
    repairs.push(`and ${formatCount(steps.length - MOST_SHOWN, "more step")}`);
  return { design: { ...design, policy: requirements.policy }, repairs };
}

/** Verifies a design, typed or whole. */
export async function judge(
  requirements: Requirements,
  stated: Installed,
): Promise<Pick<Verdict, "cost" | "faults">> {
  if (isKnown(stated, "routes") && isKnown(stated, "zones"))
    return verifyDesign(requirements, stated);
  const { cost, faults } = verifyAsFarAsStated(requirements, stated);
  if (faults.length > 0) return { cost, faults };
  try {
    const { repairs } = await complete(requirements, stated);
    if (repairs.length === 0) return { cost, faults: [] };
    const lack = `No way was found to carry every flow on these cables${isKnown(stated, "zones") ? " and zones" : ""}.`;
    const repair = unfit(`${lack} The smallest repair found is: ${repairs.join(" ")}`);
    return { cost, faults: [...likelyOverloads(requirements, stated), repair] };
  } catch (error) {
    if (error instanceof InfeasibleError) return { cost, faults: error.reasons.map(unfit) };
    if (error instanceof NoDesignFoundError) return { cost, faults: [unfit(error.message)] };
    throw error;
  }
}

/** Where the trouble most likely lies, though other routes would load other cables. */
function likelyOverloads(requirements: Requirements, stated: Installed): Finding[] {
  return asCabled(requirements, stated)
    .faults.filter(({ kind }) => kind === "overloaded-cable")
    .map((fault) => ({
      ...fault,
      message: `With each flow on its idlest ports: ${fault.message}`,
    }));
}

/** A fault of the whole design, and of no one part. */
function unfit(message: string): Finding {
  return { kind: "unfit", subjects: [], message };
}
