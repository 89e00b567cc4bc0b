// Proofs, by counting ports, that no fabric which the catalog and the policy allow can hold the
// hosts and devices.
import { isOnSale, usablePorts } from "../../model/catalog";
import { upTo } from "../../model/collections";
import { MAX_DOMAIN_ID, type Policy, type Requirements } from "../../model/requirements";
import { formatCount } from "../../model/units";
import { allowedModels, forwardingModels } from "./capacity";
import { type PortGroup, findPortGroups } from "./port-groups";
import type { Fabric } from "./fabrics";

export function missingRoom(requirements: Requirements, fabric: Fabric): string[] {
  // Hubs count towards no limit, and can be chained without end.
  if (forwardingModels(requirements).some(({ kind, ports }) => kind === "hub" && ports > 2))
    return [];
  const rooms: Partial<Record<PortGroup["closeness"], number>> = {};
  const group = findPortGroups(requirements, fabric).find(
    (each) => each.ports > (rooms[each.closeness] ??= roomFor(each, requirements)),
  );
  return group ? [explain(group, requirements)] : [];
}

/** The most hosts' and devices' ports that can be as close together as the group must be. */
function roomFor({ closeness }: PortGroup, requirements: Requirements): number {
  const { policy } = requirements;
  const models = allowedModels(requirements);
  const ports = Math.max(0, ...models.map((model) => usablePorts(model, policy.sparePorts)));
  // A hub between two switches is no ISL, so it escapes both minIsls and maxHops.
  const hasHubs = models.some(({ kind }) => kind === "hub");
  const [trunk, hops] = hasHubs ? [1, Infinity] : [policy.minIsls, policy.maxHops ?? Infinity];
  if (ports <= 2 * trunk) return ports;
  const switches = Math.min(
    policy.maxSwitches ?? Infinity,
    policy.routing === "fspf" ? MAX_DOMAIN_ID : Infinity,
  );
  const island = switches * (ports - 2 * trunk) + 2 * trunk;
  if (closeness === "island" || hops === Infinity) return island;
  if (closeness === "chained") return hops === 0 ? ports : island;
  // With each further hop, the ports of one trunk are traded for all the other ports of a switch.
  const fanOut = (free: number, beyond: number): number =>
    Math.floor(free / trunk) * beyond + (free % trunk);
  let branch = ports - trunk;
  for (let hop = 1; hop < hops && branch < island; hop++) branch = fanOut(ports - trunk, branch);
  return Math.min(island, hops === 0 ? ports : 1 + fanOut(ports - 1, branch));
}

function explain(group: PortGroup, requirements: Requirements): string {
  const { policy, catalog } = requirements;
  const room = roomFor(group, requirements);
  const helps = (change: Partial<Policy>): boolean =>
    roomFor(group, { ...requirements, policy: { ...policy, ...change } }) >= group.ports;
  const firstThatHelps = (field: keyof Policy, values: number[]): number | undefined =>
    policy[field] === undefined ? undefined : values.find((value) => helps({ [field]: value }));
  const spareShares = upTo(Math.ceil(policy.sparePorts * 100)).map((percent) => percent / 100);
  const switches = firstThatHelps("maxSwitches", upTo(MAX_DOMAIN_ID + 1).slice(1));
  const hops = firstThatHelps("maxHops", upTo(MAX_DOMAIN_ID));
  const isls = firstThatHelps("minIsls", upTo(Math.min(policy.minIsls, 1024)).slice(1).reverse());
  const spare = firstThatHelps("sparePorts", spareShares.reverse());
  const unsold = catalog.nodes.filter((model) => !isOnSale(model));
  const remedies = [
    switches !== undefined && `raise policy.maxSwitches to ${switches}`,
    hops !== undefined && `raise policy.maxHops to ${hops}`,
    isls !== undefined && `lower policy.minIsls to ${isls}`,
    spare !== undefined && `lower policy.sparePorts to ${Math.round(spare * 100)}%`,
    policy.routing === "fspf" &&
      catalog.nodes.some(({ kind }) => kind === "hub") &&
      "set policy.routing to fixed, which allows hubs",
    room === 0 && unsold.length > 0 && `remove "orderable: false" from ${unsold[0].model}`,
    `add a${room > 0 ? " larger" : ""} switch to the catalog`,
  ].filter((remedy) => remedy !== false);
  const has =
    allowedModels(requirements).length === 0
      ? `the catalog has no switch${unsold.length > 0 ? " on sale" : ""}`
      : `${describeLimits(requirements)} leave room for ${room}`;
  return `${group.describe()}, but ${has}. To make room, ${remedies.join(", or ")}.`;
}

function describeLimits(requirements: Requirements): string {
  const { sparePorts } = requirements.policy;
  const [largest] = allowedModels(requirements).sort((a, b) => b.ports - a.ports);
  const spare = largest.ports - usablePorts(largest, sparePorts);
  const kept = spare > 0 ? `, ${spare} of them spare` : "";
  return `the policy's limits and the largest model (${largest.model}: ${formatCount(largest.ports, "port")}${kept})`;
}
