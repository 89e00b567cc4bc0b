// Makes the flows and their routes agree with the cables and zones that were taken in.
import { byName, definedIn, indexByName, isSameList } from "../../model/collections";
import { type FlowSummary, type Route, portKey } from "../../model/design";
import type { Flow } from "../../model/requirements";
import { Network, tracePaths } from "../../network";
import { type FlowEntry, Notes, type UnitPort, type ZoneSides } from "../import/draft";
import { type PortPair, type ZonedFlow, inferFlows } from "../import/flows";
import { routeFlows } from "../import/installed";
import type { Draft } from "./draft";
import type { DesignPorts } from "./ports";

/**
 * A cable that moved may have gone to another switch, and a new ISL may make a shorter way.
 * `displaced` names the cables that are gone.
 */
export function reroute(draft: Draft, ports: DesignPorts, displaced: ReadonlySet<string>): void {
  const { original, changedCables, reattached, design } = draft;
  if (changedCables.size + reattached.size === 0) return;
  const nodes = indexByName(design.nodes);
  const hasNewIsls = design.cables.some(
    ({ name, a, b }) => changedCables.has(name) && nodes.has(a.node) && nodes.has(b.node),
  );
  const mayAllChange = hasNewIsls && design.policy.routing === "fspf";
  const { paths } = tracePaths(new Network(original), original.flows);
  design.routes = [];
  for (const { flow, source, target, links, gateway } of paths) {
    const cables = links.map(({ name }) => name);
    const route: Route = { flow: flow.name, ...(gateway && { hostPort: source.port }), cables };
    const isCut = cables.some((name) => displaced.has(name));
    const isTouched =
      mayAllChange ||
      isCut ||
      reattached.has(portKey(source)) ||
      cables.some((name) => changedCables.has(name));
    const from = ports.find(source);
    const to = ports.find(target);
    if (isTouched && from && to && ports.reaches([from, to]))
      design.routes.push(ports.router.route(flow.name, from, to));
    else if (!isCut) design.routes.push(route);
  }
}

/** Takes some hosts' zones as designed and as found, and edits the flows whose pairs differ. */
export function reconcileFlows(
  draft: Draft,
  ports: DesignPorts,
  designed: ZoneSides[],
  found: ZoneSides[],
): void {
  const infer = (zones: ZoneSides[]): Map<string, ZonedFlow> =>
    indexByName(inferFlows(zones, ports.identityByWwpn, draft.isDual, new Notes()));
  const before = infer(designed);
  const after = infer(found);
  const pairKeys = ({ pairs }: ZonedFlow): string[] =>
    pairs.map(([from, to]) => `${from.number} ${to.number}`);
  for (const [name, { entry }] of before) if (!after.has(name)) removeFlows(draft, entry);
  for (const [name, zoned] of after) {
    const earlier = before.get(name);
    if (!earlier || !isSameList(pairKeys(earlier), pairKeys(zoned)))
      takeInFlow(draft, ports, zoned);
  }
  draft.design.flows.sort(byName);
}

function removeFlows(draft: Draft, entry: FlowEntry): void {
  const { design, edits, requirements } = draft;
  for (const { name } of flowsLike(asDeclared(draft, entry), requirements.flows))
    edits.flows.set(name, () => undefined);
  const gone = indexByName(flowsLike(entry, design.flows));
  design.flows = design.flows.filter(({ name }) => !gone.has(name));
  design.routes = design.routes.filter(({ flow }) => !gone.has(flow));
}

/** A flow that the design has and the requirements no longer do stays out of them. */
function takeInFlow(draft: Draft, ports: DesignPorts, zoned: ZonedFlow): void {
  const { design, edits, requirements } = draft;
  const { host, device, identity } = zoned.entry;
  const entry = asDeclared(draft, zoned.entry);
  const declared = flowsLike(entry, requirements.flows);
  const isShared = declared.length > 1;
  const confinement = confine(zoned);
  for (const { name } of declared.filter((flow) => !admits(flow, zoned, isShared)))
    edits.flows.set(name, (typed) => definedIn({ ...typed, ...confinement }));

  if (flowsLike(zoned.entry, design.flows).length === 0) {
    if (declared.length === 0) edits.additions.flows.push({ ...entry, ...definedIn(confinement) });
    const flows = declared.length > 0 ? declared : [{ name: zoned.name, identity, bandwidth: 0 }];
    design.flows.push(
      ...flows.map((flow) => definedIn({ ...flow, host, device, legs: undefined })),
    );
  }
  for (const { name } of flowsLike(zoned.entry, design.flows)) {
    const stated = declared.find((flow) => flow.name === name);
    const own =
      stated && admits(stated, zoned, isShared) ? allowedPairs(stated, zoned) : zoned.pairs;
    const pairs = own.filter((pair) => ports.reaches(pair));
    design.routes = [
      ...design.routes.filter(({ flow }) => flow !== name),
      ...routeFlows([{ ...zoned, name, pairs }], ports.router),
    ];
  }
}

/** With its ends under the names that the requirements have for them. */
function asDeclared(draft: Draft, entry: FlowEntry): FlowEntry {
  const rename = (name: string): string => draft.findDeclared(name)?.name ?? name;
  return { ...entry, host: rename(entry.host), device: rename(entry.device) };
}

function flowsLike<Kind extends FlowSummary>(entry: FlowEntry, flows: readonly Kind[]): Kind[] {
  return flows.filter(
    ({ host, device, identity }) =>
      host === entry.host && device === entry.device && identity === entry.identity,
  );
}

/** The fields that make a flow ask for these pairs. A dedicated port must be named. */
function confine({ entry, pairs }: ZonedFlow): Record<string, unknown> {
  const ifDedicated = (ports: UnitPort[]): (string | number)[] | undefined =>
    ports.some(({ dedicated }) => dedicated)
      ? [...new Set(ports)].map(({ name, number }) => name ?? number)
      : undefined;
  return {
    fabric: entry.fabric,
    paths: undefined,
    hostPorts: entry.hostPorts ?? ifDedicated(pairs.map(([from]) => from)),
    devicePorts: entry.devicePorts ?? ifDedicated(pairs.map(([, to]) => to)),
  };
}

function allowedPairs({ legs }: Flow, { pairs }: ZonedFlow): PortPair[] {
  return pairs.filter(([from, to]) =>
    legs.some(
      ({ hostPorts, devicePorts }) =>
        hostPorts.includes(from.number) && devicePorts.includes(to.number),
    ),
  );
}

/** Whether the flow, as it is stated, can have these routes. Flows with the same ends share them. */
function admits(flow: Flow, zoned: ZonedFlow, isShared: boolean): boolean {
  const allowed = allowedPairs(flow, zoned);
  if (!isShared && allowed.length < zoned.pairs.length) return false;
  return flow.legs.every(({ fabric, paths, atLeast, devicePorts }) => {
    const targets = allowed.map(([, to]) => to).filter((port) => port.fabric === fabric);
    const countControllers = (ports: UnitPort[]): number =>
      new Set(ports.map(({ controller }) => controller)).size;
    const usable =
      targets[0]?.unit.ports.filter(({ number }) => devicePorts.includes(number)) ?? [];
    const isSpread =
      targets.length < 2 || countControllers(targets) >= Math.min(2, countControllers(usable));
    return isSpread && (atLeast ? targets.length >= paths : targets.length === paths);
  });
}
