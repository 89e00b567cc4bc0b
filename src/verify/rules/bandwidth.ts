import type { Load } from "../../model/loads";
import { listOf } from "../../model/prose";
import { TOLERANCE, formatBandwidth } from "../../model/units";
import type { Evidence, Rule } from "../evidence";
import { describePort } from "../network";

function isOverloaded({ load, capacity }: Load): boolean {
  return load > capacity + TOLERANCE;
}

function describeLoad({ load, capacity }: Load, { requirements }: Evidence): string {
  const headroom = requirements.policy.headroom > 0 ? " with headroom" : "";
  return `carries ${formatBandwidth(load)}${headroom}, above its limit of ${formatBandwidth(capacity)}`;
}

function* cablesCarryTheirLoad(evidence: Evidence): Iterable<string> {
  for (const { name, plugs } of evidence.network.wires.values()) {
    const load = evidence.traffic.loads.cables.get(name);
    if (!load || !isOverloaded(load)) continue;
    const remedy = plugs.every(({ part }) => part.kind === "switch")
      ? "Add an ISL, or seat hosts nearer to their devices."
      : "Move routes to other ports, or use faster ones.";
    yield `Cable ${name} (${plugs.map(describePort).join(" – ")}) ${describeLoad(load, evidence)}. ${remedy}`;
  }
}

function* switchesCarryTheirLoad(evidence: Evidence): Iterable<string> {
  for (const { name, kind } of evidence.network.nodes) {
    const load = evidence.traffic.loads.nodes.get(name);
    if (kind === "switch" && load && isOverloaded(load))
      yield `Switch ${name} ${describeLoad(load, evidence)}. Move some of its cables to another switch.`;
  }
}

function* loopsCarryTheirLoad(evidence: Evidence): Iterable<string> {
  for (const loop of evidence.traffic.loops.filter(isOverloaded))
    yield (
      `The loop of ${listOf(loop.hubs.map(({ name }) => name))} ${describeLoad(loop, evidence)}, which is that ` +
      "of its slowest hub or cable. Split the loop, or use a switch."
    );
}

export const BANDWIDTH_RULES: Rule[] = [cablesCarryTheirLoad, switchesCarryTheirLoad, loopsCarryTheirLoad];
