// A host, device or gateway that changes its site cannot keep one cable at each, however its moves
// are ordered.
import { indexByName } from "../../model/collections";
import { endsKey, recordedEndpoints } from "../../model/design";
import { allEndpoints } from "../../model/requirements";
import type { Comparison } from "../comparison";
import type { ScheduledAction } from "./steps";

/** Marks the outage at the first step that unplugs each one. */
export function withSiteMoves(
  actions: ScheduledAction[],
  { previous, next, succession }: Comparison,
): ScheduledAction[] {
  const successors = indexByName(allEndpoints(next));
  const hosts = indexByName(next.hosts);
  const marked = [...actions];
  for (const { name, site: from } of allEndpoints(recordedEndpoints(previous))) {
    const successor = successors.get(succession.name(name) ?? "");
    if (from === undefined || successor?.site === undefined || successor.site === from) continue;
    const at = marked.findIndex((action) =>
      unplugged(action).some((node) => node === name || node === successor.name),
    );
    if (at < 0) continue;

    const running = new Set(
      previous.flows.map(({ host, device }) =>
        endsKey(succession.name(host), succession.name(device)),
      ),
    );
    const isBehind = (host: string): boolean =>
      hosts.get(host)?.ports.some(({ via }) => via === successor.name) ?? false;
    const stopped = next.flows.filter(
      ({ host, device }) =>
        running.has(endsKey(host, device)) &&
        ([host, device].includes(successor.name) || isBehind(host)),
    );
    const interrupts = [
      ...new Set([...(marked[at].interrupts ?? []), ...stopped.map((flow) => flow.name)]),
    ];
    marked[at] = {
      ...marked[at],
      journey: { name: successor.name, from, to: successor.site },
      ...(interrupts.length > 0 && { interrupts }),
    };
  }
  return marked;
}

function unplugged(action: ScheduledAction): string[] {
  if (action.action === "detach") return [action.port.node];
  if (action.action === "move") return [action.from.a.node, action.from.b.node];
  return action.action === "disconnect" ? [action.cable.a.node, action.cable.b.node] : [];
}
