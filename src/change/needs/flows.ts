// The flows that come, go or ask for something else.
import { groupBy, isSameData, sumBy } from "../../model/collections";
import { type FlowSummary, endsKey, isKnown, zonedPairs } from "../../model/design";
import type { Flow, FlowFigures, Requirements } from "../../model/requirements";
import { formatBandwidth } from "../../model/units";
import type { Comparison } from "../comparison";
import type { ChangedNeed } from "./need";

export function changedFlows({ previous, next, succession }: Comparison): ChangedNeed[] {
  if (!isKnown(previous, "flows")) return [];
  // A flow with no name of its own is known by its ends, and so follows their renaming.
  const key = ({ name, host, device }: FlowSummary, follow: (end: string) => string): string =>
    name === `${host}->${device}`
      ? `ends ${endsKey(follow(host), follow(device))}`
      : `name ${name}`;
  // No name holds a line break, so an end that was removed matches no other.
  const followOld = (end: string): string => succession.name(end) ?? `\n${end}`;
  const unmatched = new Map(previous.flows.map((flow) => [key(flow, followOld), flow]));
  const need = ({ name, host, device }: FlowSummary, what: string, item = name): ChangedNeed => ({
    noun: "flow",
    what,
    item,
    endpoints: [host, device],
  });

  const added: ChangedNeed[] = [];
  const changed: ChangedNeed[] = [];
  for (const flow of next.flows) {
    const flowKey = key(flow, String);
    const old = unmatched.get(flowKey);
    unmatched.delete(flowKey);
    if (!old) added.push({ ...need(flow, "added"), only: "adds" });
    else if (!hasSameNeed(old, flow) && describeNeed(old) !== describeNeed(flow)) {
      const item = `${flow.name} from ${describeNeed(old)} to ${describeNeed(flow)}`;
      changed.push(need(flow, "changed", item));
    }
  }
  const removed = [...unmatched.values()].map((flow): ChangedNeed => ({
    ...need(flow, "removed"),
    only: "takes",
  }));
  return [...added, ...removed, ...changed];
}

const NEED_FIELDS = ["bandwidth", "read", "write", "identity", "periods"] as const;

function hasSameNeed(one: FlowSummary, other: FlowSummary): boolean {
  return NEED_FIELDS.every((field) => isSameData(one[field], other[field]));
}

function describeNeed(flow: FlowSummary): string {
  const periods = Object.entries(flow.periods ?? {}).map(
    ([name, figures]) => ` (${name}: ${describeFigures(figures)})`,
  );
  const identity = flow.identity === undefined ? "" : ` as ${flow.identity}`;
  return describeFigures(flow) + periods.join("") + identity;
}

function describeFigures({ bandwidth, read, write }: FlowFigures): string {
  if (read === undefined || write === undefined) return formatBandwidth(bandwidth);
  return `${formatBandwidth(read)} read and ${formatBandwidth(write)} written`;
}

/** A design does not record which ports its flows were allowed. Its zones show which they used. */
export function narrowedFlows(
  { previous, succession }: Comparison,
  requirements: Requirements,
): ChangedNeed[] {
  const flowsBetween = groupBy(requirements.flows, ({ host, device }) => endsKey(host, device));
  const narrowed = new Set<Flow>();
  for (const pair of zonedPairs(previous.zones)) {
    const [from, to] = pair.map(succession.port);
    if (!from || !to) continue;
    const flows = flowsBetween.get(endsKey(from.node, to.node)) ?? [];
    const allowsBoth = ({ legs }: Flow): boolean =>
      legs.some((leg) => leg.hostPorts.includes(from.port)) &&
      legs.some((leg) => leg.devicePorts.includes(to.port));
    if (!flows.some(allowsBoth)) for (const flow of flows) narrowed.add(flow);
  }
  return [...narrowed].map(({ name, host, device }) => ({
    noun: "flow",
    what: "kept off zoned ports by hostPorts, devicePorts or fabric",
    item: name,
    endpoints: [host, device],
  }));
}

/** Nor does it record how many paths they were to have. A new policy is a reason by itself. */
export function flowsWithMorePaths(
  { previous }: Comparison,
  requirements: Requirements,
): ChangedNeed[] {
  if (!isSameData(previous.policy, requirements.policy)) return [];
  const routes = groupBy(previous.routes, ({ flow }) => flow);
  return requirements.flows
    .filter(
      ({ name, legs }) =>
        (routes.get(name)?.length ?? Infinity) < sumBy(legs, ({ paths }) => paths),
    )
    .map(({ name, host, device }) => ({
      noun: "flow",
      what: "with more paths",
      item: name,
      endpoints: [host, device],
      only: "adds",
    }));
}
