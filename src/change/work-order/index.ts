// The work order: what to do in which order, and what a change board should know of it.
//
// The steps come from `schedule`, which tries each on a model of the hardware. They are then given
// their causes, their numbers and their words.
import { groupBy } from "../../model/collections";
import type { Installed, Zone } from "../../model/design";
import { formatCount } from "../../model/units";
import { summarizeAccess } from "../access";
import type { Comparison } from "../comparison";
import { type Motives, causeFinder } from "../reasons";
import { withoutDeletions } from "../retained-zones";
import { type AccessNotes, listCautions } from "./cautions";
import { describeAction } from "./describe";
import { markUndoing } from "./if-fitted";
import { withSiteMoves } from "./site-moves";
import { type Harm, describeBackOut, describeRisk } from "./risk";
import { schedule } from "./schedule";
import type { Step, WorkOrder } from "./steps";

export function writeSteps(
  comparison: Comparison,
  { built, retained, ...motives }: Motives & { built?: Installed; retained: Zone[] },
): Step[] {
  if (comparison.isIdentical) return [];
  const scheduled = withoutDeletions(withSiteMoves(schedule(comparison), comparison), retained);
  const actions = built ? markUndoing(scheduled, comparison.previous, built) : scheduled;
  const findCauses = causeFinder(motives, comparison);
  return actions.map((action, index) => {
    const causes = findCauses(action);
    const step = { number: index + 1, description: describeAction(action), ...action };
    return causes.length > 0 ? { ...step, causes } : step;
  });
}

type Answers = Pick<WorkOrder, "reasons" | "purchases" | "addedCost" | "access" | "steps"> &
  Harm &
  AccessNotes;

export function assembleWorkOrder(comparison: Comparison, answers: Answers): WorkOrder {
  const { reasons, purchases, addedCost, access, steps, disruptions } = answers;
  const { illustrative, currency } = comparison.next.catalog;
  return {
    reasons,
    risk: describeRisk(steps, answers, comparison.next),
    cautions: listCautions(steps, comparison, answers),
    purchases,
    addedCost,
    illustrative,
    ...(currency && { currency }),
    temporary: listTemporaryParts(steps),
    disruptions: disruptions.map(({ description }) => description),
    disruptedCables: disruptions.filter(({ kind }) => kind === "cable").length,
    access,
    accessSummary: summarizeAccess(access, comparison),
    renames: listRenames(comparison),
    steps,
    backOut: describeBackOut(steps, comparison.installed !== undefined),
  };
}

/** One fabric is done before the other, so the same parts serve both. */
function listTemporaryParts(steps: Step[]): string[] {
  const laid = steps.filter((step) => step.action === "connect" && step.temporary);
  const inEachFabric = [...groupBy(laid, ({ fabric }) => fabric).values()];
  const count = Math.max(0, ...inEachFabric.map(({ length }) => length));
  if (count === 0) return [];
  return [`${formatCount(count, "cable")} and ${2 * count} short-wave optics, for temporary ISLs`];
}

function listRenames({ next, succession }: Comparison): WorkOrder["renames"] {
  return [...next.hosts, ...next.devices]
    .map(({ name, formerly }) => ({ from: formerly ?? name, to: name }))
    .filter(({ from, to }) => from !== to && succession.name(from) === to);
}
