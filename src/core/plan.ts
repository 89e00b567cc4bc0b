import { type Change, type ChangeContext, type Disruption, compare } from "../change";
import {
  ALGORITHMS,
  type Algorithm,
  carryOver,
  designFabrics,
  losesIslCapacity,
  withLowerBound,
} from "../designer";
import { bareDesign } from "../installed";
import { show } from "../input/mistakes";
import { withAvoidedLabels } from "../input/avoided-ports";
import { indexByName } from "../model/collections";
import { type Design, type Installed, isKnown } from "../model/design";
import { InputError } from "../model/errors";
import type { Finding } from "../model/finding";
import { type Purchase, purchasesBetween, totalCost } from "../change/purchases";
import { withHostsAdded } from "../model/growth";
import type { Requirements } from "../model/requirements";
import type { Loads } from "../network";
import { type Verdict, verifyDesign } from "../verify";
import { describeBreaches } from "../change/work-order/cautions";
import { describeMerge } from "../change/zoning/merging";
import { withZoneOwners } from "../installed/zone-owners";
import { withZoneRecords } from "../zoning/next-record";
import { withAvoidedPorts } from "./avoided-ports";
import { brokenRules } from "./broken-rules";
import { withBundles } from "./bundles";
import { withAssumedDomainIds } from "./domain-ids";
import { warningsFor } from "./warnings";

export { ALGORITHMS, type Algorithm };

const MAX_EFFORT = 1000;
const MOST_FAULTS_SHOWN = 10;

const FRESH_DESIGN: Finding = {
  kind: "fresh-design",
  subjects: [],
  message: "a fresh design was asked for",
};

export interface PlanOptions {
  algorithm?: Algorithm;
  effort?: number;
  previous?: Installed;
  /** Where `previous` is what open work orders lead to: the design before the first of them. */
  built?: Installed;
  /** A zone that leaves the design stays on the switches. */
  retainsZones?: boolean;
  /** Designs from nothing, though the result is still compared with `previous`. */
  afresh?: boolean;
  /** The benchmark turns this off, to time the whole search. */
  stopEarly?: boolean;
  /**
   * Nobody will carry the plan out, so its steps are not worked out, checked or warned of, and its
   * lower bound may be left at 0.
   */
  isEstimate?: boolean;
  onProgress?: (done: number) => void;
}

export interface Plan {
  /** It has passed the verifier. */
  design: Design;
  /** What the verifier found each part to carry. */
  loads: Loads;
  /** From the previous design, or from an empty room. */
  change: Change;
  /** The change's. */
  readonly reasons: string[];
  readonly disruptions: Disruption[];
  /** What is feasible, but worth a second look. Any outage comes first. */
  warnings: Finding[];
}

/** A feasible design, before it records anything of the previous one. */
interface Found extends Pick<ChangeContext, "furtherReasons"> {
  design: Design;
  verdict: Verdict;
}

/**
 * The one way to a design, for the command line, the provider and the library. Its result is
 * verified.
 */
export async function plan(stated: Requirements, options: PlanOptions = {}): Promise<Plan> {
  const { algorithm = "auto", effort = 1, previous, built, retainsZones } = options;
  const requirements = withAvoidedLabels(stated, previous);
  checkOptions(algorithm, effort);
  const found = await findDesign(requirements, { ...options, algorithm, effort });
  const { verdict, furtherReasons } = found;
  const purchases = previous && purchasesBetween(previous, found.design);
  let { design } = found;
  if (previous && purchases) {
    design = withHistory(requirements, previous, withAddedCost(design, purchases));
    if (!options.afresh) design = withHostsAdded(previous, design);
  }
  const context = { requirements, built, retainsZones, purchases, furtherReasons };
  const change = compare(previous, design, context);

  const warnings: Finding[] = [];
  if (!options.isEstimate) {
    if (previous) requireAskedAccess(change);
    warnings.push(...warningsFor(requirements, change, verdict.network));
    if (hasParts(previous) && !options.afresh && algorithm !== "auto")
      warnings.push(ignoredAlgorithm(algorithm));
  }
  return {
    design,
    loads: verdict.loads,
    change,
    warnings,
    get reasons(): string[] {
      return change.reasons;
    },
    get disruptions(): Disruption[] {
      return change.disruptions;
    },
  };
}

type Settings = PlanOptions & Required<Pick<PlanOptions, "algorithm" | "effort">>;

/** The previous design stays if it still meets the requirements. Otherwise the designer searches. */
async function findDesign(requirements: Requirements, settings: Settings): Promise<Found> {
  const { previous, afresh } = settings;
  if (!previous) return search(requirements, undefined, settings);
  if (afresh) {
    const found = await search(requirements, undefined, settings);
    return { ...found, furtherReasons: () => [FRESH_DESIGN] };
  }

  // A new flow has no routes yet, so the previous design cannot do as it stands.
  const hasNewFlows =
    isKnown(previous, "flows") && requirements.flows.length > previous.flows.length;
  const standing = hasNewFlows ? undefined : carryOver(requirements, previous);
  if (standing) {
    const verdict = verifyDesign(requirements, standing);
    if (verdict.faults.length === 0 && !losesIslCapacity(requirements, previous, standing))
      return { design: withLowerBound(requirements, standing), verdict };
  }

  const furtherReasons = ({ design, disruptions }: Change): Finding[] => {
    // New hosts and flows are reason enough, unless they take more than their own cables.
    const isPlainGrowth =
      hasNewFlows && disruptions.length === 0 && backboneSize(design) === backboneSize(previous);
    if (isPlainGrowth) return [];
    return brokenRules(requirements, previous, standing ?? carryOver(requirements, previous));
  };
  const found = await search(requirements, hasParts(previous) ? previous : undefined, settings);
  return { ...found, furtherReasons };
}

async function search(
  requirements: Requirements,
  start: Installed | undefined,
  { algorithm, effort, previous, stopEarly = true, isEstimate, onProgress }: Settings,
): Promise<Found> {
  const design = await designFabrics(requirements, start, {
    // The other algorithms cannot start from an installed fabric.
    algorithm: start ? "auto" : algorithm,
    effort,
    stopEarly,
    skipsBound: isEstimate,
    onProgress,
    superseded: start ? undefined : previous,
  });
  const verdict = verifyDesign(requirements, design, start ?? bareDesign());
  if (verdict.faults.length === 0) return { design, verdict };
  const faults = verdict.faults.slice(0, MOST_FAULTS_SHOWN).map(({ message }) => message);
  throw new Error(
    [
      "Appia made a design that fails its own checks, and withheld it. Please report this bug.",
      ...faults,
    ].join("\n"),
  );
}

function hasParts(previous: Installed | undefined): boolean {
  return previous !== undefined && previous.nodes.length + previous.cables.length > 0;
}

function withAddedCost({ cost, lowerBound, ...parts }: Design, purchases: Purchase[]): Design {
  return { cost, lowerBound, addedCost: totalCost(purchases), ...parts };
}

/** Adds what a redesign records of the design before it. */
function withHistory(requirements: Requirements, previous: Installed, found: Design): Design {
  let design = withAvoidedPorts(requirements, previous, found);
  design = withAssumedDomainIds(requirements, previous, design);
  design = withBundles(previous, design);
  return withZoneRecords(withZoneOwners(previous, design), design);
}

/** As the verifier checks every design, so this checks every step of the way to it. */
function requireAskedAccess({ steps, installed, design }: Change): void {
  const breaches = describeBreaches(steps);
  if (breaches.length === 0) return;
  throw new InputError([
    ...breaches,
    ...(installed ? describeMerge(installed, design) : []),
    "If a zone names that switch port or domain ID, take the member out of the zone and import " +
      "again, or choose another port or ID. If none does, please report this bug.",
  ]);
}

function ignoredAlgorithm(algorithm: Algorithm): Finding {
  const message =
    `The algorithm ${algorithm} is not used for a redesign, and is ignored. ` +
    "To design afresh with it, leave out --previous, or give the Fabric a new `redesign` token.";
  return { kind: "ignored-option", subjects: [], message };
}

/** The nodes, and the cables between them. */
function backboneSize({ nodes, cables }: Installed): number {
  const named = indexByName(nodes);
  return nodes.length + cables.filter(({ a, b }) => named.has(a.node) && named.has(b.node)).length;
}

function checkOptions(algorithm: Algorithm, effort: number): void {
  const mistakes: string[] = [];
  if (!ALGORITHMS.includes(algorithm))
    mistakes.push(
      `algorithm: ${JSON.stringify(algorithm)} is unknown. Use one of ${ALGORITHMS.join(", ")}.`,
    );
  if (!(typeof effort === "number" && effort > 0 && effort <= MAX_EFFORT))
    mistakes.push(
      `effort: ${show(effort)} is out of range. Use a number above 0 and up to ${MAX_EFFORT}; the default is 1.`,
    );
  if (mistakes.length > 0) throw new InputError(mistakes);
}
