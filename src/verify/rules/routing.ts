import type { Finding } from "../../model/finding";
import { groupBy, indexByName, naturalOrder } from "../../model/collections";
import { formatList } from "../../model/prose";
import type { Flow, Leg } from "../../model/requirements";
import { formatCount } from "../../model/units";
import { type Path, fabricOf, farEnd, isIsl, isNode, portOf } from "../../network";
import { type Evidence, type Rule, describePort, inFabric, pathsIn } from "../evidence";
import { fault } from "../fault";

function describeRoute({ flow, source, target }: Path): string {
  return `The route of flow ${flow.name} from ${describePort(source)} to ${describePort(target)}`;
}

function* routesLeadToTheirDevices({
  design,
  network,
  requirements,
  paths,
  deadEnds,
}: Evidence): Iterable<Finding> {
  if (paths.length === design.routes.length) return;
  const flows = indexByName(requirements.flows);
  for (const { flow } of design.routes)
    if (!flows.has(flow))
      yield fault(
        "unknown-flow",
        [{ type: "flow", name: flow }],
        `The design routes ${flow}, which is no flow in the requirements. Remove its routes.`,
      );
  for (const { flow, why } of deadEnds)
    yield fault(
      "dead-end-route",
      [flow, ...[flow.host, flow.device].map((name) => network.unit(name))],
      `A route of flow ${flow.name} is no path from ${flow.host} to ${flow.device}: ${why}.`,
    );
}

function* flowsHaveTheirPaths(evidence: Evidence): Iterable<Finding> {
  for (const [flow, paths] of evidence.routed)
    for (const leg of flow.legs) {
      const { length } = pathsIn(leg, paths);
      if (length < leg.paths || (length > leg.paths && !leg.atLeast))
        yield fault(
          "wrong-path-count",
          [flow, evidence.network.unit(flow.host), evidence.network.unit(flow.device)],
          `Flow ${flow.name} has ${formatCount(length, "route")}${inFabric(leg.fabric, evidence)}, and needs ${leg.paths}.`,
        );
    }
}

const ENDS = {
  source: { ports: "hostPorts", verb: "starts" },
  target: { ports: "devicePorts", verb: "ends" },
} as const;

type End = keyof typeof ENDS;

function* routesUseAllowedPorts({ paths }: Evidence): Iterable<Finding> {
  for (const path of paths.filter((each) => !mayUse(each, "source") || !mayUse(each, "target")))
    for (const end of ["source", "target"] as const) {
      if (mayUse(path, end)) continue;
      yield fault(
        "forbidden-port",
        [path.flow, path[end]],
        `A route of flow ${path.flow.name} uses ${describePort(path[end])}, which ${whyForbidden(path, end)}.`,
      );
    }
}

function whyForbidden(path: Path<Flow>, end: End): string {
  const field = ENDS[end].ports;
  if (!legAt(path, end))
    return `is outside fabric ${path.flow.legs[0].fabric}, to which it is confined`;
  return path[end].declared?.dedicated
    ? `is dedicated to the flows that name it in their ${field}`
    : `is not among its ${field}`;
}

function legAt(path: Path<Flow>, end: End): Leg | undefined {
  const fabric = path[end].declared?.fabric;
  return path.flow.legs.find((leg) => leg.fabric === fabric);
}

function mayUse(path: Path<Flow>, end: End): boolean {
  return legAt(path, end)?.[ENDS[end].ports].includes(path[end].port) ?? false;
}

function* routesJoinDifferentPorts(evidence: Evidence): Iterable<Finding> {
  for (const [flow, paths] of evidence.routed) {
    if (!hasTwins(paths)) continue;
    for (const [first, twin] of groupBy(
      paths,
      ({ source, target }) => `${source.port} ${target.port}`,
    ).values())
      if (twin)
        yield fault(
          "twin-routes",
          [flow, first.source, first.target],
          `Two routes of flow ${flow.name} join the same ports, ${describePort(first.source)} and ` +
            `${describePort(first.target)}. Each path needs its own pair.`,
        );
  }
}

function hasTwins(paths: Path[]): boolean {
  for (let one = 1; one < paths.length; one++)
    for (let other = 0; other < one; other++)
      if (
        paths[one].target.port === paths[other].target.port &&
        paths[one].source.port === paths[other].source.port
      )
        return true;
  return false;
}

function routesReachTwoControllers(evidence: Evidence): Finding[] {
  const faults: Finding[] = [];
  const check = (flow: Flow, legs: Leg[], paths: Path[], where: string): void => {
    for (const end of ["target", "source"] as const) {
      const overlooked = overlookedPort(paths, legs, end);
      if (!overlooked) continue;
      const { declared, node } = paths[0][end];
      faults.push(
        fault(
          "one-controller",
          [flow, paths[0][end]],
          `Every route of flow ${flow.name}${where} ${ENDS[end].verb} on controller ${declared?.controller} of ${node}. ` +
            `Move one to another controller, such as that of ${overlooked}.`,
        ),
      );
    }
  };
  for (const [flow, paths] of evidence.routed) {
    for (const leg of flow.legs)
      check(flow, [leg], pathsIn(leg, paths), inFabric(leg.fabric, evidence));
    if (flow.legs.length > 1) check(flow, flow.legs, paths, "");
  }
  return faults;
}

/** Where several paths share one controller of a device, a port on another that they may use. */
function overlookedPort(paths: Path[], legs: Leg[], end: End): string | undefined {
  if (paths.length < 2) return undefined;
  const { unit, declared } = paths[0][end];
  if (
    unit.kind !== "device" ||
    paths.some((path) => path[end].declared?.controller !== declared?.controller)
  )
    return undefined;
  const allowed = legs.flatMap((leg) => leg[ENDS[end].ports]);
  const port = allowed.find(
    (each) => unit.endpoint.ports[each].controller !== declared?.controller,
  );
  return port === undefined ? undefined : describePort(portOf(unit, port));
}

function* clustersSeeTheSamePorts(evidence: Evidence): Iterable<Finding> {
  const findCluster = ({ source: { unit } }: Path): string | undefined =>
    unit.kind === "host" ? unit.endpoint.cluster : undefined;
  const listTargets = (paths: Path[]): string =>
    [...new Set(paths.map(({ target }) => target.label))].sort(naturalOrder).join(", ");
  const clustered = evidence.paths.filter(
    (path) => findCluster(path) !== undefined && evidence.routed.has(path.flow),
  );
  for (const [cluster, all] of groupBy(clustered, findCluster))
    for (const paths of groupBy(all, ({ target }) => fabricOf(target) + target.node).values()) {
      const views = groupBy(
        groupBy(paths, ({ flow }) => flow.host),
        ([, own]) => listTargets(own),
      );
      if (views.size === 1) continue;
      const [{ target }] = paths;
      const seen = [...views].map(
        ([ports, hosts]) => `${ports} from ${formatList(hosts.map(([name]) => name))}`,
      );
      yield fault(
        "uneven-cluster",
        [target, ...paths.map(({ source }) => source)],
        `The hosts of cluster ${cluster} reach different ports of ${target.node}` +
          `${inFabric(fabricOf(target), evidence)}: ${seen.join("; ")}. Route them all to the same ports.`,
      );
    }
}

function* routesAreShortEnough({ paths, requirements, traffic }: Evidence): Iterable<Finding> {
  const { maxHops } = requirements.policy;
  if (maxHops === undefined) return;
  for (const path of paths) {
    const { links, nodes, gateway } = path;
    if (!gateway && nodes.length - 1 <= maxHops) continue;
    // A gateway sends a share of the route up each of its uplinks.
    const fromUplinks = (gateway?.plugs ?? [])
      .map(farEnd)
      .map(({ unit }) =>
        isNode(unit) ? (traffic.routingTo(nodes[nodes.length - 1]).get(unit)?.hops ?? 0) : 0,
      );
    const hops = Math.max(links.filter(isIsl).length, ...fromUplinks);
    if (hops > maxHops)
      yield fault(
        "too-many-hops",
        [path.flow, path.source, path.target],
        `${describeRoute(path)} takes ${formatCount(hops, "hop")}, and policy.maxHops allows ${maxHops}.`,
      );
  }
}

function* fspfRoutesAreShortest({ paths, requirements, traffic }: Evidence): Iterable<Finding> {
  if (requirements.policy.routing !== "fspf") return;
  for (const path of paths) {
    const hops = path.nodes.length - 1;
    const shortest =
      hops > 1 ? (traffic.routingTo(path.nodes[hops]).get(path.nodes[0])?.hops ?? 0) : hops;
    if (shortest < hops)
      yield fault(
        "long-route",
        [path.flow, path.source, path.target],
        `${describeRoute(path)} takes ${formatCount(hops, "hop")}, but FSPF would take the shortest ` +
          `path, of ${shortest}. State that path instead.`,
      );
  }
}

export const ROUTING_RULES: Rule[] = [
  routesLeadToTheirDevices,
  flowsHaveTheirPaths,
  routesUseAllowedPorts,
  routesJoinDifferentPorts,
  routesReachTwoControllers,
  clustersSeeTheSamePorts,
  routesAreShortEnough,
  fspfRoutesAreShortest,
];
