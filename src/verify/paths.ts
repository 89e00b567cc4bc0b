// Rule 1: follows each route along its cables, from its host through switches and hubs to its device.
import { groupBy, indexByName } from "../model/collections";
import type { Route } from "../model/design";
import type { Flow } from "../model/requirements";
import { type Network, type NodePart, type Plug, type Wire, farEnd, isNode } from "./network";

/** A route that does lead from its host to its device. */
export interface Path {
  flow: Flow;
  source: Plug;
  target: Plug;
  wires: Wire[];
  nodes: NodePart[];
}

export interface Tracing {
  paths: Path[];
  /** The flows with a route that leads nowhere. Whatever else they lack follows from that, and is not reported. */
  broken: Set<Flow>;
  faults: string[];
}

export function tracePaths(flows: Flow[], routes: Route[] | undefined, network: Network): Tracing {
  if (!routes && flows.length > 0) {
    const fault = "The design states no routes. Give it to `appia design --previous`, which works them out.";
    return { paths: [], broken: new Set(flows), faults: [fault] };
  }
  const tracing: Tracing = { paths: [], broken: new Set(), faults: [] };
  const flowsByName = indexByName(flows);
  for (const [name, stated] of groupBy(routes ?? [], (route) => route.flow)) {
    const flow = flowsByName.get(name);
    if (flow) for (const route of stated) record(tracing, flow, follow(flow, route, network));
    else tracing.faults.push(`The design routes ${name}, which is no flow in the requirements. Remove its routes.`);
  }
  return tracing;
}

function record({ paths, broken, faults }: Tracing, flow: Flow, outcome: Path | string): void {
  if (typeof outcome === "string") {
    broken.add(flow);
    faults.push(`A route of flow ${flow.name} is no path from ${flow.host} to ${flow.device}: ${outcome}.`);
  } else paths.push(outcome);
}

/** The path, or what is wrong with the route. */
function follow(flow: Flow, { cables }: Route, network: Network): Path | string {
  const departures: Plug[] = [];
  const nodes: NodePart[] = [];
  let at = network.parts.get(flow.host);
  for (const name of cables) {
    if (at && departures.length > 0) {
      if (!isNode(at)) return `it passes through ${at.name}, and only switches and hubs forward traffic`;
      if (nodes.includes(at)) return `it passes through ${at.name} twice`;
      nodes.push(at);
    }
    const wire = network.wires.get(name);
    if (!wire) return `there is no usable cable ${name}`;
    const departure = wire.plugs.find(({ part }) => part === at);
    if (!departure) return `cable ${name} does not touch ${at?.name}`;
    departures.push(departure);
    at = farEnd(departure).part;
  }
  if (departures.length === 0) return "it lists no cables";
  if (at?.name !== flow.device) return `it ends at ${at?.name}`;
  const [source, target] = [departures[0], farEnd(departures[departures.length - 1])];
  return { flow, source, target, wires: departures.map(({ wire }) => wire), nodes };
}
