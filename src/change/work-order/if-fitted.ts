// A work order starts from the design that the open ones lead to. Nobody may have carried those out
// yet, so a step that undoes one of them must also make sense in a room that never changed.
import {
  type Cable,
  type Installed,
  cableKey,
  portKey,
  zoneMembers,
  allMembers,
} from "../../model/design";
import type { ScheduledAction } from "./steps";

/** `planned` is where the open orders lead, and `built` is where they started. */
export function markUndoing(
  actions: ScheduledAction[],
  planned: Installed,
  built: Installed,
): ScheduledAction[] {
  const builtCables = new Set(built.cables.map(({ a, b }) => cableKey(a, b)));
  const isBuilt = ({ a, b }: Cable): boolean => builtCables.has(cableKey(a, b));
  const builtNodes = new Set(built.nodes.map(({ name }) => name));
  const builtWwpns = zonedWwpns(built);
  const builtMembers = zonedPorts(built);
  const plannedMembers = zonedPorts(planned);

  const undoesOpenWork = (step: ScheduledAction): boolean => {
    switch (step.action) {
      case "disconnect":
        return !step.temporary && !isBuilt(step.cable);
      case "connect":
        return !step.temporary && isBuilt(step.cable);
      case "move":
        return !isBuilt(step.from);
      case "install":
        return builtNodes.has(step.node);
      case "remove":
        return !builtNodes.has(step.node);
      case "swap":
        return !step.oldWwpns.some((wwpn) => builtWwpns.has(wwpn));
      case "unzone":
        return step.zones.some(({ name, members }) =>
          members
            .map((member) => `${name} ${portKey(member)}`)
            .some((key) => plannedMembers.has(key) && !builtMembers.has(key)),
        );
      default:
        return false;
    }
  };
  return actions.map((step) => (undoesOpenWork(step) ? { ...step, ifFitted: true } : step));
}

function zonedWwpns({ zones }: Installed): Set<string> {
  return new Set(allMembers(zones).flatMap(({ wwpns }) => wwpns));
}

/** Each is a zone's name and a port's key. */
function zonedPorts({ zones }: Installed): Set<string> {
  return new Set(
    zones.flatMap((zone) => zoneMembers(zone).map((member) => `${zone.name} ${portKey(member)}`)),
  );
}
