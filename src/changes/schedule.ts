import type { Design, StatedDesign } from "../model/design";
import { FabricWork, type Tolerance } from "./fabric-work";
import { type Side, surveySite } from "./site";
import type { Action, ScheduledAction } from "./steps";
import { Traffic } from "./traffic";
import { zonesIn } from "./zone-edits";

const BREAKS = new Set<Action["action"]>(["move", "unzone", "disconnect", "renumber"]);

/**
 * Fabric A, a check, then fabric B. A fabric is visited again only where a port or a flow changes fabric, so that some
 * of its work has to wait for the other's.
 */
export function schedule(previous: StatedDesign, next: Design): ScheduledAction[] {
  const site = surveySite(previous, next);
  const traffic = new Traffic(site, previous, next);
  const sides: Side[] = next.policy.redundancy === "dual" ? ["A", "B"] : [undefined];
  const works = sides.map((fabric) => {
    const oldZones = zonesIn(fabric, previous.zones ?? [], site.before);
    const newZones = zonesIn(fabric, next.zones, site.after);
    return new FabricWork({ fabric, site, traffic, oldZones, newZones });
  });

  // Waiting for the other fabric cannot help a flow that will not use it.
  const isConfinedTo =
    (side: Side): Tolerance =>
    ({ fabrics }) =>
      [...fabrics].every((fabric) => fabric === side);
  const patientRound = (): ScheduledAction[] => works.flatMap((work, index) => work.visit(isConfinedTo(sides[index])));
  const forcedVisit = (): ScheduledAction[] =>
    works.reduce<ScheduledAction[]>((steps, work) => (steps.length > 0 ? steps : work.visit(() => true)), []);

  const rounds: ScheduledAction[][] = [];
  do {
    const steps = patientRound();
    rounds.push(steps.length > 0 ? steps : forcedVisit());
  } while (rounds.at(-1)?.length);
  return withChecks(
    rounds.flat(),
    site.nodes.some(({ before, fabric }) => before && fabric === "B"),
  );
}

function withChecks(steps: ScheduledAction[], hasTwoFabrics: boolean): ScheduledAction[] {
  const check = ({ fabric }: ScheduledAction, when: "before" | "between" | "after"): ScheduledAction => ({
    ...(fabric && { fabric }),
    action: "check",
    when,
  });
  const checked = steps.flatMap((step, index) => {
    if (index === steps.length - 1) return [step, check(step, "after")];
    return steps[index + 1].fabric === step.fabric ? [step] : [step, check(step, "between")];
  });
  const leansOnOtherFabric = steps.some(({ fabric, action }) => fabric === steps[0].fabric && BREAKS.has(action));
  return hasTwoFabrics && leansOnOtherFabric ? [check(steps[0], "before"), ...checked] : checked;
}
