// Finds the nodes and cables whose names make no sense. They are set aside, and the rules judge
// whatever is left.
import type { Cable, PortRef, Installed } from "../model/design";
import type { Finding } from "../model/finding";
import type { Requirements } from "../model/requirements";
import { formatCount } from "../model/units";
import { Network, type Unit, portCount } from "../network";
import { fault } from "./fault";

export function setAsideMisnamed(
  design: Installed,
  requirements: Requirements,
): [Installed, faults: Finding[]] {
  const { endpoints, nodes, models } = new Network({ ...design, cables: [] }, requirements);
  const units = new Map<string, Unit>(endpoints.map((unit) => [unit.name, unit]));
  const faults: Finding[] = [];
  const choice = models.size > 0 ? `, or use one of ${[...models.keys()].join(", ")}` : "";
  for (const node of nodes) {
    const { name, model } = node.stated;
    const namesake = units.get(node.name);
    if (namesake)
      faults.push(
        fault(
          "shared-name",
          [node],
          `The name ${name} is used twice: a ${namesake.kind} has it already. Rename the node.`,
        ),
      );
    else if (!models.has(model))
      faults.push(
        fault(
          "unknown-model",
          [node],
          `${name} is of model ${model}, which is not in the catalog. Add it there${choice}.`,
        ),
      );
    units.set(name, namesake ?? node);
  }
  const cables = new Map<string, Cable>();
  for (const cable of design.cables) {
    const flaw = cables.has(cable.name)
      ? "shares its name with another cable. Rename one."
      : flawIn(cable, units);
    if (flaw)
      faults.push(
        fault(
          "unusable-cable",
          [{ type: "cable", name: cable.name }],
          `Cable ${cable.name} ${flaw}`,
        ),
      );
    else cables.set(cable.name, cable);
  }
  const sound = nodes.filter((node) => units.get(node.name) === node).map(({ stated }) => stated);
  return [{ ...design, nodes: sound, cables: [...cables.values()] }, faults];
}

function flawIn({ a, b }: Cable, units: Map<string, Unit>): string | undefined {
  return (
    flawInEnd(a, units) ??
    flawInEnd(b, units) ??
    (a.node === b.node ? `joins ${a.node} to itself.` : undefined)
  );
}

function flawInEnd({ node, port }: PortRef, units: Map<string, Unit>): string | undefined {
  const unit = units.get(node);
  if (!unit) return `ends on ${node}, which is no host, device, switch or hub.`;
  if (Number.isInteger(port) && port >= 0 && port < portCount(unit)) return undefined;
  return `ends on ${node} port ${port}, but ${node} has ${formatCount(portCount(unit), "port")}, numbered from 0.`;
}
