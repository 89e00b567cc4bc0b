// Gives each zone step of a schedule its edits, drops those that turn out to have none, and checks
// who can talk after every step.
import { isSameData } from "../../model/collections";
import type { Comparison } from "../comparison";
import type { ScheduledAction } from "../work-order/steps";
import { AccessCheck } from "./access-check";
import { ZoningReplay } from "./stages";
import { withStandIns } from "./stand-ins";
import { Wording } from "./wording";

export function withZoneEdits(steps: ScheduledAction[], comparison: Comparison): ScheduledAction[] {
  const changesHardware = steps.some(({ action }) => !["zone", "unzone", "check"].includes(action));
  if (!changesHardware && isSameData(comparison.previous.zones, comparison.next.zones)) return [];

  const { previous, next } = withStandIns(comparison);
  const replay = new ZoningReplay(previous, next, steps);
  const check = new AccessCheck(replay);
  const wording = new Wording(replay);
  const edited: ScheduledAction[] = [];
  for (const scheduled of steps) {
    const stage = replay.follow(scheduled);
    const unaskedAccess = check.after(scheduled);
    const step = unaskedAccess ? { ...scheduled, unaskedAccess } : scheduled;
    if (stage && "zones" in step) {
      const zones = wording.describe(stage);
      if (zones.length > 0) edited.push({ ...step, zones });
    } else if (!checksNothing(step, edited.at(-1))) edited.push(step);
  }
  const unaskedAccess = check.atEnd();
  const last = edited.at(-1);
  return unaskedAccess && last ? edited.with(-1, { ...last, unaskedAccess }) : edited;
}

/** Hosts need to rescan only if the step before has zoned their other ports. */
function checksNothing(step: ScheduledAction, last: ScheduledAction | undefined): boolean {
  return step.action === "check" && step.when === "zoned" && !(last && "servesBoth" in last);
}
