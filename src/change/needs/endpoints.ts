// The hosts, devices and gateways that come, go or change.
import { indexByName, isSameData } from "../../model/collections";
import { describeEnd, portKey, cableEnds } from "../../model/design";
import type { Endpoint, EndpointPort, Gateway } from "../../model/requirements";
import type { Comparison } from "../comparison";
import { type ChangedNeed, changedFields } from "./need";

/** A fabric typed by hand records no hosts or devices. What it lacked shows in its cables alone. */
export function newlyCabled({ previous, next, succession }: Comparison): ChangedNeed[] {
  const nodes = indexByName(next.nodes);
  const oldEnds = cableEnds(previous.cables);
  const cabled = new Set(oldEnds.flatMap((end) => succession.port(end) ?? []).map(portKey));
  return cableEnds(next.cables)
    .filter((end) => !nodes.has(end.node) && !cabled.has(portKey(end)))
    .map((end) => ({
      noun: "port",
      what: "had no cable",
      item: describeEnd(end),
      endpoints: [end.node],
      only: "adds",
    }));
}

export function changedEndpoints(
  comparison: Comparison,
  noun: "host" | "device" | "gateway",
): ChangedNeed[] {
  const { installed, next, succession } = comparison;
  const added = indexByName(next[`${noun}s`] ?? []);
  const removed: ChangedNeed[] = [];
  const changed: ChangedNeed[] = [];
  for (const old of installed?.[`${noun}s`] ?? []) {
    const successor = added.get(succession.name(old.name) ?? "");
    if (successor) {
      added.delete(successor.name);
      changed.push(...changesToEndpoint(comparison, noun, old, successor));
    } else
      removed.push({ noun, what: "removed", item: old.name, endpoints: [old.name], only: "takes" });
  }
  const additions = [...added.keys()].map((name): ChangedNeed => ({
    noun,
    what: "added",
    item: name,
    endpoints: [name],
    only: "adds",
  }));
  return [...additions, ...removed, ...changed];
}

function changesToEndpoint(
  { succession }: Comparison,
  noun: string,
  old: Endpoint,
  successor: Endpoint,
): ChangedNeed[] {
  const { name, ports } = successor;
  const somePort = (differs: (before: EndpointPort, after: EndpointPort) => boolean): boolean =>
    old.ports.some((before, port) => {
      const after = succession.after({ node: old.name, port });
      return after !== undefined && differs(before, after);
    });
  const needs: ChangedNeed[] = [];
  const add = (what: string, item: string, more?: Partial<ChangedNeed>): void => {
    needs.push({ noun, what, item, endpoints: [name], ...more });
  };

  if (name !== old.name) add("renamed", `${old.name} to ${name}`, { endpoints: [] });
  if (ports.length !== old.ports.length) {
    const kind = noun === "gateway" ? "uplinks" : "ports";
    add(`with a new number of ${kind}`, `${name} from ${old.ports.length} to ${ports.length}`);
  }
  const names = (port: EndpointPort): unknown => [port.wwpns, port.identities, port.standbyWwpns];
  if (somePort((before, after) => !isSameData(names(before), names(after))))
    add("with new WWPNs", name, { isZoningOnly: true });
  if (somePort(({ via }, after) => (via && (succession.name(via) ?? via)) !== after.via))
    add("with other gateways", name);
  const terms = (port: EndpointPort): unknown => [port.speed, port.fabric, port.dedicated];
  if (somePort((before, after) => !isSameData(terms(before), terms(after))))
    add("with changed ports", name);
  for (const change of changedFields(placement(old), placement(successor)))
    add("changed", `${name} ${change}`, { noun: `${noun} setting` });
  return needs;
}

function placement({ site, rack, cluster, bundle }: Partial<Gateway>): object {
  return { site, rack, cluster, bundle };
}
