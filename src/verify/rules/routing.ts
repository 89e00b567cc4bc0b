import { groupBy } from "../../model/collections";
import type { Flow, Leg } from "../../model/requirements";
import { countOf } from "../../model/units";
import type { Evidence, Rule } from "../evidence";
import { describePort, isNode } from "../network";
import type { Path } from "../paths";

/** Each flow whose routes could all be followed, with its paths. */
function routedFlows({ requirements, tracing }: Evidence): [Flow, Path[]][] {
  const pathsOf = groupBy(tracing.paths, ({ flow }) => flow);
  return requirements.flows.filter((flow) => !tracing.broken.has(flow)).map((flow) => [flow, pathsOf.get(flow) ?? []]);
}

function pathsIn({ fabric }: Leg, paths: Path[]): Path[] {
  return paths.filter(({ target }) => target.declared?.fabric === fabric);
}

function inFabric({ fabric }: Leg, { requirements }: Evidence): string {
  return requirements.policy.redundancy === "dual" ? ` in fabric ${fabric}` : "";
}

function describeRoute({ flow, source, target }: Path): string {
  return `The route of flow ${flow.name} from ${describePort(source)} to ${describePort(target)}`;
}

function* flowsHaveTheirPaths(evidence: Evidence): Iterable<string> {
  for (const [flow, paths] of routedFlows(evidence))
    for (const leg of flow.legs) {
      const { length } = pathsIn(leg, paths);
      if (length !== leg.paths)
        yield `Flow ${flow.name} has ${countOf(length, "route")}${inFabric(leg, evidence)}, and needs ${leg.paths}.`;
    }
}

function* routesUseAllowedPorts({ tracing }: Evidence): Iterable<string> {
  for (const { flow, source, target } of tracing.paths)
    for (const [plug, field] of [[source, "hostPorts"] as const, [target, "devicePorts"] as const]) {
      const leg = flow.legs.find(({ fabric }) => fabric === plug.declared?.fabric);
      if (leg?.[field].includes(plug.port)) continue;
      const why = leg
        ? `is not among its ${field}`
        : `is outside fabric ${flow.legs[0].fabric}, to which it is confined`;
      yield `A route of flow ${flow.name} uses ${describePort(plug)}, which ${why}.`;
    }
}

function* routesJoinDifferentPorts(evidence: Evidence): Iterable<string> {
  for (const [flow, paths] of routedFlows(evidence))
    for (const [first, twin] of groupBy(paths, ({ source, target }) => `${source.port} ${target.port}`).values())
      if (twin)
        yield (
          `Two routes of flow ${flow.name} join the same ports, ${describePort(first.source)} and ` +
          `${describePort(first.target)}. Each path needs its own pair.`
        );
}

function* routesReachTwoControllers(evidence: Evidence): Iterable<string> {
  for (const [flow, paths] of routedFlows(evidence)) {
    const scopes = flow.legs.map((leg) => ({ legs: [leg], some: pathsIn(leg, paths), where: inFabric(leg, evidence) }));
    if (flow.legs.length > 1) scopes.push({ legs: flow.legs, some: paths, where: "" });
    for (const { legs, some, where } of scopes) {
      const overlooked = overlookedPort(some, legs);
      if (overlooked)
        yield (
          `Every route of flow ${flow.name}${where} ends on controller ${some[0].target.declared?.controller} of ` +
          `${flow.device}. Move one to another controller, such as that of ${overlooked}.`
        );
    }
  }
}

/** Where several paths end on one controller, a port on another that they may use. */
function overlookedPort(paths: Path[], legs: Leg[]): string | undefined {
  if (paths.length < 2) return undefined;
  const { part, declared } = paths[0].target;
  if (isNode(part) || paths.some(({ target }) => target.declared?.controller !== declared?.controller))
    return undefined;
  const allowed = legs.flatMap(({ devicePorts }) => devicePorts);
  const port = allowed.find((each) => part.endpoint.ports[each].controller !== declared?.controller);
  return port === undefined ? undefined : describePort({ part, port });
}

function* routesAreShortEnough({ tracing, requirements }: Evidence): Iterable<string> {
  const { maxHops = Infinity } = requirements.policy;
  for (const path of tracing.paths) {
    const hops = path.wires.filter(({ plugs }) => plugs.every(({ part }) => part.kind === "switch")).length;
    if (hops > maxHops)
      yield `${describeRoute(path)} takes ${countOf(hops, "hop")}, and policy.maxHops allows ${maxHops}.`;
  }
}

function* fspfRoutesAreShortest({ traffic }: Evidence): Iterable<string> {
  for (const [path, shortest] of traffic.detours)
    yield (
      `${describeRoute(path)} takes ${countOf(path.nodes.length - 1, "hop")}, but FSPF would take the shortest ` +
      `path, of ${shortest}. State that path instead.`
    );
}

export const ROUTING_RULES: Rule[] = [
  flowsHaveTheirPaths,
  routesUseAllowedPorts,
  routesJoinDifferentPorts,
  routesReachTwoControllers,
  routesAreShortEnough,
  fspfRoutesAreShortest,
];
