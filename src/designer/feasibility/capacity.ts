// The most that a host's or device's port can carry, whatever the design.
import { type NodeModel, isOnSale, usablePorts } from "../../model/catalog";
import { groupBy, indexByName, sumBy } from "../../model/collections";
import type { Endpoint, Flow, Requirements } from "../../model/requirements";
import { type Speed, capacityOf } from "../../model/units";

export type CapacityOf = (endpoint: Endpoint, port: number) => number;

/** The speeds that a remedy may suggest. */
export const SPEEDS: Speed[] = ["1G", "2G", "4G", "8G", "16G", "32G", "64G", "128G", "256G"];

/** What may be bought. FSPF has no use for hubs, nor fixed routing for directors. */
export function allowedModels({ catalog, policy }: Requirements): NodeModel[] {
  return catalog.nodes
    .filter(isOnSale)
    .filter(({ kind, blades }) => (policy.routing === "fixed" ? !blades : kind === "switch"));
}

/** The models that have room for a cable in and a cable out. */
export function forwardingModels(requirements: Requirements): NodeModel[] {
  return allowedModels(requirements).filter(
    (model) => usablePorts(model, requirements.policy.sparePorts) >= 2,
  );
}

/** What one port of the fastest node carries, or 0 where there is no node. */
export function fastestNodePort(requirements: Requirements): number {
  const limits = forwardingModels(requirements).map(({ speed, bandwidth = Infinity }) =>
    Math.min(capacityOf(speed), bandwidth),
  );
  return Math.max(0, ...limits);
}

function capacitiesUpTo({ catalog, gateways = [] }: Requirements, farEnd: number): CapacityOf {
  const byName = indexByName(gateways);
  return ({ ports }, port) => {
    const { speed, via } = ports[port];
    if (via !== undefined) return capacityOf(speed ?? byName.get(via)?.ports[0].speed);
    return Math.min(capacityOf(speed), capacityOf(catalog.link.speed), farEnd);
  };
}

export function capacitiesOnNodes(requirements: Requirements): CapacityOf {
  return capacitiesUpTo(requirements, fastestNodePort(requirements));
}

function mostBandwidth({ bandwidth, periods = {} }: Flow): number {
  return Math.max(bandwidth, ...Object.values(periods).map((figures) => figures.bandwidth));
}

/** Undefined unless a direct cable is allowed, and could be faster than any node. */
export function capacitiesWithDirectCables(requirements: Requirements): CapacityOf | undefined {
  const { policy, hosts, devices, flows } = requirements;
  const direct = Math.min(
    ...[hosts, devices].map((endpoints) =>
      endpoints
        .flatMap(({ ports }) => ports)
        .reduce((most, { speed }) => Math.max(most, capacityOf(speed)), 0),
    ),
  );
  const onNode = fastestNodePort(requirements);
  if (!policy.directAttach || direct <= onNode) return undefined;

  // A direct cable serves one peer, so its speed helps only where one peer asks for more than a
  // node carries.
  const couples = groupBy(flows, ({ host, device }) => JSON.stringify([host, device]));
  const heavy = [...couples.values()].filter(
    (between) => sumBy(between, mostBandwidth) * (1 + policy.headroom) > onNode,
  );
  const helped = new Set(heavy.flatMap(([{ host, device }]) => [host, device]));
  const fast = capacitiesUpTo(requirements, direct);
  const slow = capacitiesUpTo(requirements, onNode);
  return (endpoint, port) => (helped.has(endpoint.name) ? fast : slow)(endpoint, port);
}
