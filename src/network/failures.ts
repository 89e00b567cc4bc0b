// What the loss of each part does to the flows, with the routes and zones as they are.
import { groupBy } from "../model/collections";
import type { FabricId, Policy } from "../model/requirements";
import { TOLERANCE, capacityOf } from "../model/units";
import { joinedGroups } from "./islands";
import type { Network } from "./network";
import { type Link, type NodeUnit, type Unit, fabricOf, farEnd, isIsl, isSwitch } from "./parts";
import { type Down, type Path, pathsByFlow, tracePaths } from "./paths";
import { Traffic } from "./traffic";

/** Something that fails as one. */
interface FailureDomain {
  kind: "switch" | "isl" | "gateway" | "controller" | "site-link";
  /** A controller is named like `array1/ct0`, and a site link like `east-west`. */
  name: string;
  parts: (Unit | Link)[];
}

export interface Impact {
  /** The flows left with no route. */
  lost: string[];
  /** The other flows that lose a fabric. */
  degraded: string[];
  /** The fullest direction of any cable, as a share of its speed, without headroom. */
  peak: number;
  /**
   * That cable, unless all are idle. Under FSPF, an ISL stands for all those between its two
   * switches.
   */
  fullest?: Link;
  /** The named period in which it is fullest. Absent for the flows' own figures. */
  period?: string;
}

export type Failure = Omit<FailureDomain, "parts"> & Impact;

export function failureDomainsOf(network: Network): FailureDomain[] {
  const alone = (kind: FailureDomain["kind"], parts: (Unit | Link)[]): FailureDomain[] =>
    parts.map((part) => ({ kind, name: part.name, parts: [part] }));
  const controllers = network.endpoints
    .filter(({ kind }) => kind === "device")
    .flatMap(({ name, plugs }) => [
      ...groupBy(plugs, ({ declared }) => `${name}/${declared?.controller}`),
    ])
    .map(([name, plugs]): FailureDomain => ({
      kind: "controller",
      name,
      parts: plugs.map(({ link }) => link),
    }));
  // A cut in the fibre takes the ISLs of both fabrics.
  const siteLinks = [...groupBy(network.links, ({ siteLink }) => siteLink)].flatMap(
    ([siteLink, parts]): FailureDomain[] =>
      siteLink ? [{ kind: "site-link", name: siteLink.between.join("-"), parts }] : [],
  );
  return [
    ...alone("switch", network.nodes.filter(isSwitch)),
    ...alone("isl", network.links.filter(isIsl)),
    ...alone("gateway", network.gateways),
    ...controllers,
    ...siteLinks,
  ];
}

export function partsOfFabric(network: Network, fabric: FabricId): (Unit | Link)[] {
  const gateways = network.gateways.filter(({ endpoint }) => endpoint.ports[0].fabric === fabric);
  return [
    ...network.nodes.filter((node) => node.fabric === fabric),
    ...gateways,
    ...network.linksIn(fabric),
  ];
}

/** Fails each part in turn, on top of those that are `down` already. */
export function failuresOf(
  network: Network,
  down: Down = new Set(),
  domains = failureDomainsOf(network),
): Failure[] {
  const impactOn = impactFinder(network, down);
  const known = new Map<string, Impact>();
  return domains
    .filter(({ parts }) => !parts.every((part) => down.has(part)))
    .map(({ parts, ...domain }) => {
      const [first] = parts;
      // FSPF treats the ISLs between two switches alike.
      const isOneOfMany =
        domain.kind === "isl" && network.design.policy.routing === "fspf" && "ends" in first;
      const key = JSON.stringify([
        domain.kind,
        isOneOfMany ? first.ends.map(({ node }) => node) : domain.name,
      ]);
      const impact = known.get(key) ?? impactOn(parts);
      known.set(key, impact);
      return { ...domain, ...impact };
    });
}

/** What it does to lose just these parts. */
export function impactOf(network: Network, down: Down): Impact {
  return impactFinder(network, down)([]);
}

/** A flow's routes, and those of them that still work. */
interface Survivors {
  name: string;
  paths: Path[];
  left: Path[];
}

/**
 * Works out the traffic once. The loss of one more switch, or of some cables, then sends only its
 * own flows anew.
 */
function impactFinder(network: Network, down: Down): (parts: (Unit | Link)[]) => Impact {
  const { flows, policy } = network.design;
  const usual = new Traffic(network, policy.routing, down);
  const all = [...pathsByFlow(flows, tracePaths(network, flows).paths)].map(([{ name }, paths]) =>
    sendFlow(usual, name, paths),
  );
  const needs = all.flatMap((flow) =>
    flow.left.flatMap((path) => partsNeededBy(path, policy).map((part) => ({ part, flow }))),
  );
  const dependants = groupBy(needs, ({ part }) => part);
  const islands = islandCount(network, down);
  const capacities = network.links.map(({ speed }) => capacityOf(speed));

  return (parts) => {
    const failed = new Set([...down, ...parts]);
    const isSplit = islandCount(network, failed) > islands;
    const hit = new Set(
      isSplit ? all : parts.flatMap((part) => dependants.get(part) ?? []).map(({ flow }) => flow),
    );
    const others = usual.copy();
    for (const { left } of hit) for (const path of left) others.send(path, -1 / left.length);
    const traffic = others.copy(failed);
    const impact: Pick<Impact, "lost" | "degraded"> = { lost: [], degraded: [] };
    for (const flow of all) {
      const { name, paths, left } = hit.has(flow) ? sendFlow(traffic, flow.name, flow.paths) : flow;
      if (left.length === 0) impact.lost.push(name);
      else if (left.length < paths.length && spansFabrics(paths) && !spansFabrics(left))
        impact.degraded.push(name);
    }
    traffic.settle();
    return { ...impact, ...findPeak(network.links, capacities, traffic) };
  };
}

function findPeak(
  links: Link[],
  capacities: number[],
  traffic: Traffic,
): Pick<Impact, "peak" | "fullest" | "period"> {
  let worst: Pick<Impact, "peak" | "fullest" | "period"> = { peak: 0 };
  for (const period of traffic.periods)
    for (const link of links) {
      const load = traffic.onLink(link, period);
      const peak = load / capacities[link.index];
      if (load > TOLERANCE && peak > worst.peak)
        worst = { peak, fullest: link, ...(period !== undefined && { period }) };
    }
  return worst;
}

/** Multipathing shares each flow equally among its surviving routes, in both fabrics. */
function sendFlow(traffic: Traffic, name: string, paths: Path[]): Survivors {
  const left = paths.filter((path) => traffic.entriesOf(path).length > 0);
  for (const path of left) traffic.send(path, 1 / left.length);
  return { name, paths, left };
}

/**
 * FSPF steers round whatever lies between a route's first and last switch, unless the island
 * splits.
 */
function partsNeededBy(
  { entries, target, links, nodes }: Path,
  { routing }: Policy,
): (Unit | Link)[] {
  const ends = [...entries, target].flatMap((plug) => [plug.unit, plug.link, farEnd(plug).unit]);
  return routing === "fspf" ? ends : [...ends, ...links, ...nodes];
}

function islandCount({ nodes }: Network, down: Down): number {
  const neighboursOf = ({ trunks }: NodeUnit): NodeUnit[] =>
    [...trunks].flatMap(([node, links]) => (links.every((link) => down.has(link)) ? [] : node));
  return joinedGroups(
    nodes.filter((node) => !down.has(node)),
    neighboursOf,
  ).length;
}

function spansFabrics(paths: Path[]): boolean {
  return paths.some(({ target }) => fabricOf(target) !== fabricOf(paths[0].target));
}
