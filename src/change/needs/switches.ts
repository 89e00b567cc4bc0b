// What is newly said of the installed switches and their models.
import type { NodeModel } from "../../model/catalog";
import { indexByName } from "../../model/collections";
import { describeEnd, portKey, cableEnds } from "../../model/design";
import type { Requirements } from "../../model/requirements";
import { nodePortLabel } from "../../vendors/port-labels";
import type { Comparison } from "../comparison";
import { type ChangedNeed, changedFields } from "./need";

/** The catalog has the last word on an installed model, so an edit there changes its switches. */
export function changedModels(
  { previous }: Comparison,
  { catalog }: Pick<Requirements, "catalog">,
): ChangedNeed[] {
  const models = new Map(catalog.nodes.map((model) => [model.model, model]));
  const limits = ({ kind, ports, speed, bandwidth }: NodeModel): object => ({
    kind,
    ports,
    speed,
    bandwidth,
  });
  const changed = previous.catalog.nodes.flatMap((old) =>
    changedFields(limits(old), limits(models.get(old.model) ?? old)).map((change) => ({
      noun: "limit",
      what: "of an installed model changed",
      item: `${old.model} ${change}`,
    })),
  );
  const nodes = indexByName(previous.nodes);
  const missing: ChangedNeed[] = [];
  for (const end of cableEnds(previous.cables)) {
    const model = models.get(nodes.get(end.node)?.model ?? "");
    if (!model || end.port < model.ports) continue;
    missing.push({
      noun: "port",
      what: `beyond the ${model.ports} that the catalog gives a ${model.model}`,
      item: describeEnd({ ...end, label: end.label ?? nodePortLabel(model, end.port) }),
      hardware: end,
    });
  }
  return [...changed, ...missing];
}

function switchNeed(name: string, what: string, item: string = name): ChangedNeed {
  return { noun: "switch", what, item, hardware: name };
}

export function changedFacts({ previous }: Comparison, { switches }: Requirements): ChangedNeed[] {
  const installed = indexByName(previous.nodes);
  const ends = cableEnds(previous.cables);
  const cabled = new Map(ends.map((end) => [portKey(end), end]));
  const needs: ChangedNeed[] = [];
  for (const { name, retire, replaceWith, domainId, avoidPorts } of switches) {
    const node = installed.get(name);
    if (!node) continue;
    if (retire) needs.push(switchNeed(name, "retired"));
    if (replaceWith) needs.push(switchNeed(name, "replaced", `${name} by a new ${replaceWith}`));
    if (domainId && node.domainId && domainId !== node.domainId)
      needs.push(renumbering(name, node.domainId, domainId));
    for (const port of avoidPorts) {
      const end = cabled.get(portKey({ node: name, port }));
      if (end)
        needs.push({ noun: "port", what: "to avoid", item: describeEnd(end), hardware: end });
    }
  }
  return needs;
}

/** What two designs show of the same. */
export function changedSwitches({ previous, next, kept }: Comparison): ChangedNeed[] {
  const nodes = indexByName(next.nodes);
  return previous.nodes.flatMap(({ name, domainId }) => {
    if (kept.has(name)) {
      const newId = nodes.get(name)?.domainId;
      return domainId && newId && newId !== domainId ? renumbering(name, domainId, newId) : [];
    }
    const successor = next.nodes.find(({ replaces }) => replaces === name);
    if (!successor) return switchNeed(name, "removed");
    return switchNeed(name, "replaced", `${name} by a new ${successor.model}`);
  });
}

function renumbering(name: string, from: number, to: number): ChangedNeed {
  return switchNeed(name, "with a new domain ID", `${name} from ${from} to ${to}`);
}
