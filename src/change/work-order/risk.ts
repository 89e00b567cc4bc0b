// What a change board asks first: what can go wrong, and how to get back.
import type { CableEnd, Design } from "../../model/design";
import { formatList } from "../../model/prose";
import { formatCount } from "../../model/units";
import type { Disruption } from "../disruptions";
import { describeUndeclaredPorts } from "../undeclared-ports";
import { type Step, isBreak } from "./steps";

export interface Outage {
  flows: string[];
  /** The numbers of the steps that take their last paths. */
  steps: number[];
  description: string;
}

export function findOutage(all: Step[]): Outage | undefined {
  const steps = all.filter(({ interrupts }) => interrupts);
  const flows = [...new Set(steps.flatMap(({ interrupts = [] }) => interrupts))];
  if (flows.length === 0) return undefined;
  const description =
    `This change needs an outage. The work order interrupts ${formatCount(flows.length, "flow")} in ` +
    `${formatCount(steps.length, "step")}, with no path left: ${formatList(flows)}.`;
  return { flows, steps: steps.map(({ number }) => number), description };
}

export interface Harm {
  disruptions: Disruption[];
  undeclaredPorts: CableEnd[];
}

export function describeRisk(steps: Step[], harm: Harm, design: Design): string {
  const losses = [...describeOutage(steps), ...describeUndeclaredPorts(harm.undeclaredPorts)];
  return losses.length > 0
    ? losses.join(" ")
    : describeLesserRisk(steps, harm.disruptions.length > 0, design);
}

function describeOutage(steps: Step[]): string[] {
  const outage = findOutage(steps);
  if (!outage) return [];
  const flows = formatCount(outage.flows.length, "flow");
  const at = numbered(steps.filter(({ interrupts }) => interrupts));
  return [`This needs an outage: it leaves ${flows} with no path, at ${at}.`];
}

function describeLesserRisk(steps: Step[], isDisruptive: boolean, { policy }: Design): string {
  if (!steps.some(isBreak))
    return "No path is cut: nothing is unplugged, and nothing is taken out of a zone.";
  const swaps = steps.filter(({ action }) => action === "swap");
  const keepsPorts = !isDisruptive && swaps.length === 0;
  if (keepsPorts && steps.some(({ action }) => action === "regroup"))
    return "No flow loses its path, but some ISLs go down, one at a time, to change port channels.";
  if (keepsPorts) return "No path that stays is cut: only what is no longer wanted is taken away.";
  const promise =
    policy.redundancy === "dual"
      ? "No host loses both fabrics"
      : "Every flow keeps a path throughout";
  if (steps.some(({ strands, action }) => strands || action === "renumber" || action === "bundle"))
    return `${promise}, but some ${policy.redundancy === "dual" ? "run on one fabric" : "have fewer"} for a while.`;
  if (swaps.length > 0)
    return `${promise}, but a port is down while its WWPN changes, at ${numbered(swaps)}.`;
  const isRefresh = steps.some((step) => step.action === "move" && step.wave);
  return isRefresh
    ? `${promise}, and a port that moves is down only while its own cable is moved.`
    : `${promise}.`;
}

export function describeBackOut(steps: Step[], hasPrevious: boolean): string[] {
  if (steps.length === 0) return [];
  if (!hasPrevious)
    return ["Nothing was there before. Stop at any step, and unplug what is connected."];
  const doing = (...actions: Step["action"][]): Step[] =>
    steps.filter(({ action }) => actions.includes(action));
  const zonings = doing("zone", "unzone");
  const removals = doing("remove");
  const restarts = doing("renumber", "bundle", "regroup");
  const advice: [Step[], string][] = [
    [
      steps,
      "If a check fails, stop, and undo that fabric's steps, the last first. Leave any other fabric alone.",
    ],
    [
      doing("move"),
      "Move each cable back to the port that its step names, and keep the old ports as they are.",
    ],
    [
      doing("swap"),
      "Keep each old adapter until the last check has passed. Zone it again before you put it back.",
    ],
    [
      zonings,
      `Save each fabric's zoning before ${numbered(zonings.slice(0, 1))}, and activate that copy to undo.`,
    ],
    [restarts, `Undoing ${numbered(restarts)} takes the same ports down again.`],
    [
      removals,
      `An old switch can take its cables back until it is removed, at ${numbered(removals)}. Do not wipe it yet.`,
    ],
    [
      steps,
      "Afterwards restore the previous requirements, and give Appia the previous design as what is installed.",
    ],
  ];
  return advice.flatMap(([concerned, text]) => (concerned.length > 0 ? text : []));
}

function numbered(steps: Step[]): string {
  return `${steps.length > 1 ? "steps" : "step"} ${formatList(steps.map(({ number }) => String(number)))}`;
}
