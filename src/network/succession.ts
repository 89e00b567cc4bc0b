import { indexByName } from "../model/collections";
import {
  type Endpoints,
  type Installed,
  type PortRef,
  isKnown,
  recordedEndpoints,
  allMembers,
  cableEnds,
} from "../model/design";
import { type Endpoint, type EndpointPort, allEndpoints } from "../model/requirements";

/** Follows hosts, devices, gateways and their ports from a previous design to what comes next. */
export interface Succession {
  /**
   * What an endpoint is called next, or undefined if it was removed. Switches and hubs keep their
   * names.
   */
  name(previous: string): string | undefined;
  /** Where a port is now, or undefined if it was removed. */
  port(previous: PortRef): PortRef | undefined;
  /**
   * What the previous design records of an endpoint's port. One that is typed by hand records
   * nothing.
   */
  before(previous: PortRef): EndpointPort | undefined;
  /** What is declared next of that same port, or undefined if it was removed. */
  after(previous: PortRef): EndpointPort | undefined;
}

export function traceSuccession(previous: Installed, next: Endpoints): Succession {
  const nodes = indexByName(previous.nodes);
  const before = indexByName(allEndpoints(recordedEndpoints(previous)));
  const known = endpointNamesIn(previous);
  const endpoints = allEndpoints(next);

  // A `formerly` that the previous design already records has been carried out, and may stay in the
  // file.
  const isRenamed = ({ name, formerly }: Endpoint): boolean =>
    formerly !== undefined && known.has(formerly) && before.get(name)?.formerly !== formerly;
  const successors = indexByName(endpoints.filter((endpoint) => !isRenamed(endpoint)));
  for (const endpoint of endpoints.filter(isRenamed))
    successors.set(endpoint.formerly ?? endpoint.name, endpoint);

  const follow = ({ node, port }: PortRef): PortRef | undefined => {
    if (nodes.has(node)) return { node, port };
    const successor = successors.get(node);
    const number = successor && portNumberIn(successor, before.get(node), port);
    return successor && number !== undefined ? { node: successor.name, port: number } : undefined;
  };
  return {
    name: (name) => (nodes.has(name) ? name : successors.get(name)?.name),
    port: follow,
    before: ({ node, port }) => before.get(node)?.ports[port],
    after: (end) => {
      const now = follow(end);
      return now && successors.get(end.node)?.ports[now.port];
    },
  };
}

/**
 * In a design that is typed by hand, a host behind a gateway has no cable, and shows in the zones
 * alone.
 */
export function endpointNamesIn(design: Installed): Set<string> {
  if (isKnown(design, "endpoints")) return new Set(allEndpoints(design).map(({ name }) => name));
  const ports = [...cableEnds(design.cables), ...allMembers(design.zones)];
  return new Set(ports.map(({ node }) => node));
}

/** A port is known by its name where both sides give one, and otherwise by its number. */
function portNumberIn(
  successor: Endpoint,
  before: Endpoint | undefined,
  port: number,
): number | undefined {
  const name = before?.ports[port]?.name;
  const namesake =
    name === undefined ? -1 : successor.ports.findIndex((each) => each.name === name);
  if (namesake >= 0) return namesake;
  if (port < 0 || port >= successor.ports.length) return undefined;
  const nameNow = successor.ports[port].name;
  const isAnotherPort =
    nameNow !== undefined &&
    (name !== undefined || before?.ports.some((each) => each.name === nameNow));
  return isAnotherPort ? undefined : port;
}

/**
 * The nodes of `previous` that stay. One whose name passes to another model is another piece of
 * hardware.
 */
export function keptNodes(previous: Installed, next: Pick<Installed, "nodes">): Set<string> {
  const nodes = indexByName(next.nodes);
  return new Set(
    previous.nodes
      .filter(({ name, model }) => nodes.get(name)?.model === model)
      .map(({ name }) => name),
  );
}
