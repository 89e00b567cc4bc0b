// Puts the work of both fabrics in order.
//
// While one fabric is worked on, the other carries the traffic. So the usual order is all of fabric
// A, a check, and then all of fabric B. The work proceeds in rounds, each a visit to one fabric or
// to both, and a round may stop a flow only once no gentler round can get anything done. Where the
// usual order has an outage, the others are tried too, and the gentlest is kept.
import { isKnown } from "../../model/design";
import type { Comparison } from "../comparison";
import { FabricWork, HARMLESS, type Tolerance } from "./fabric-work";
import { FabricZoning } from "../zoning/fabric-zoning";
import type { Side } from "../hardware/parts";
import { SplitZoning } from "../zoning/split-zoning";
import { type CheckTime, type ScheduledAction, isBreak } from "./steps";
import { surveyHardware } from "../hardware/survey";
import { swapsIn } from "./swaps";
import { Reachability } from "../hardware/reachability";
import { withZoneEdits } from "../zoning/edits";

const ANY_OUTAGE: Tolerance = () => true;

const ORDERS: Side[][] = [
  ["A", "B"],
  ["B", "A"],
];

/** A fabric is visited again only where a port or a flow changes fabrics, or one is split. */
export function schedule(comparison: Comparison): ScheduledAction[] {
  const { previous, next } = comparison;
  if (next.policy.redundancy === "none") return scheduleIn([undefined], comparison);
  // Two fabrics that are apart must stay apart, and a split would join them for a while.
  const schedulers =
    isKnown(previous, "policy") && previous.policy.redundancy === "dual"
      ? [scheduleIn]
      : [scheduleIn, scheduleSplit];
  let best: ScheduledAction[] | undefined;
  for (const scheduler of schedulers)
    for (const sides of ORDERS) {
      const steps = scheduler(sides, comparison);
      if (!best || isGentler(steps, best)) best = steps;
      if (countOutages(best) + countRefits(best) === 0) return best;
    }
  return best ?? [];
}

function isGentler(steps: ScheduledAction[], than: ScheduledAction[]): boolean {
  return (countOutages(steps) - countOutages(than) || countRefits(steps) - countRefits(than)) < 0;
}

function countOutages(steps: ScheduledAction[]): number {
  return new Set(steps.flatMap(({ interrupts }) => interrupts ?? [])).size;
}

/** The switches that are emptied and taken out, only to be installed again in the other fabric. */
function countRefits(steps: ScheduledAction[]): number {
  const parts = steps.flatMap((step) =>
    "model" in step ? JSON.stringify([step.node, step.model]) : [],
  );
  return parts.length - new Set(parts).size;
}

function scheduleIn(sides: Side[], comparison: Comparison): ScheduledAction[] {
  const { previous, next } = comparison;
  const hardware = surveyHardware(comparison);
  const swaps = swapsIn(hardware, previous, next);
  const reachability = new Reachability(hardware, comparison, swaps);
  const works = sides.map((fabric) => {
    const zoning = new FabricZoning(fabric, hardware, reachability, previous.zones);
    return new FabricWork({ fabric, hardware, reachability, swaps, zoning });
  });

  // Waiting for the other fabric cannot help a flow that will not use it.
  const isConfinedTo =
    (side: Side): Tolerance =>
    ({ fabrics }) =>
      [...fabrics].every((fabric) => fabric === side);
  const patientRound = (): ScheduledAction[] =>
    works.flatMap((work, index) => work.visit(isConfinedTo(sides[index])));
  const steps = inRounds([patientRound, firstToAct(works, ANY_OUTAGE, Infinity)]);
  return withChecks(
    withZoneEdits(steps, comparison),
    hardware.nodes.some(({ before, fabric }) => before && fabric === "B"),
  );
}

/**
 * Splits one fabric into two with every switch running. They take turns, as each frees ports that
 * the other needs.
 */
function scheduleSplit(sides: Side[], comparison: Comparison): ScheduledAction[] {
  const { previous, next } = comparison;
  const hardware = surveyHardware(comparison, true);
  const swaps = swapsIn(hardware, previous, next);
  const reachability = new Reachability(hardware, comparison, swaps);
  const zoning = new SplitZoning(hardware, reachability, previous.zones);
  const works = sides.map(
    (fabric) =>
      new FabricWork({ fabric, hardware, reachability, swaps, zoning: zoning.in(fabric) }),
  );
  const rounds = [
    firstToAct(works, HARMLESS, 0),
    firstToAct(works, HARMLESS, 1),
    firstToAct(works, ANY_OUTAGE, 1),
  ];
  return withChecks(withZoneEdits(inRounds(rounds), comparison), false);
}

type Round = () => ScheduledAction[];

function firstToAct(works: FabricWork[], tolerance: Tolerance, loose: number): Round {
  return () => firstWithWork(works.map((work) => () => work.visit(tolerance, loose)));
}

function firstWithWork(rounds: Round[]): ScheduledAction[] {
  for (const round of rounds) {
    const steps = round();
    if (steps.length > 0) return steps;
  }
  return [];
}

/** Takes the gentlest of `rounds` that gets anything done, until none does. */
function inRounds(rounds: Round[]): ScheduledAction[] {
  const steps = firstWithWork(rounds);
  return steps.length > 0 ? [...steps, ...inRounds(rounds)] : [];
}

function waveOf(step: ScheduledAction): number | undefined {
  return step.action === "move" ? step.wave : undefined;
}

function withChecks(steps: ScheduledAction[], hasTwoFabrics: boolean): ScheduledAction[] {
  const check = ({ fabric }: ScheduledAction, when: CheckTime): ScheduledAction => ({
    ...(fabric && { fabric }),
    action: "check",
    when,
  });
  const checked = steps.flatMap((step, index) => {
    if (index === steps.length - 1) return [step, check(step, "after")];
    if (step.action === "check") return [step];
    const following = steps[index + 1];
    const endsWave = waveOf(step) !== undefined && waveOf(step) !== waveOf(following);
    if (following.fabric === step.fabric) return endsWave ? [step, check(step, "wave")] : [step];
    return [
      step,
      check(
        step,
        step === steps.findLast(({ fabric }) => fabric === step.fabric) ? "between" : "partway",
      ),
    ];
  });
  const leansOnOtherFabric = steps.some((step) => step.fabric === steps[0].fabric && isBreak(step));
  return hasTwoFabrics && leansOnOtherFabric ? [check(steps[0], "before"), ...checked] : checked;
}
