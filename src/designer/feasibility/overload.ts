// Explains why flows do not fit their ports, and what would help. Each remedy is tried on the
// packer, and gives the least figure at which the flows did fit.
import { groupBy, sumBy, upTo } from "../../model/collections";
import { formatList } from "../../model/prose";
import { type Requirements, endpointPortLabel } from "../../model/requirements";
import {
  type Speed,
  capacityOf,
  formatBandwidth,
  formatCount,
  formatNumber,
} from "../../model/units";
import { type Loads, listBins, listItems, pack, peakLoad } from "../bin-packing";
import { SPEEDS, fastestNodePort } from "./capacity";
import type { EndBundle, PortBin } from "./ends";
import { qualifyLoad } from "./fabrics";
import { addLoads, listPeriods } from "./loads";

const TRIAL_WORK = 10_000;
/** Trials take time, and nobody reads past the first reasons. */
const MOST_TRIED = 20;
const MOST_ADDED_PORTS = 256;

type Pool = EndBundle[];

export function explainOverloads(pools: Pool[], requirements: Requirements): string[] {
  const reasons = pools.map((pool, index) => {
    const remedies = index < MOST_TRIED ? remediesFor(pool, requirements) : [];
    const advice =
      remedies.length > 0 ? remedies.join(", or ") : "lower the bandwidths, or add ports";
    const text = `${describeShortfall(pool, requirements)}. ${advice[0].toUpperCase()}${advice.slice(1)}.`;
    return {
      pool,
      text,
      twinKey: JSON.stringify([describePool(pool, requirements, "each fabric"), text]),
    };
  });
  return [...groupBy(reasons, ({ twinKey }) => twinKey).values()].map(
    ([{ pool, text }, twin]) =>
      `${describePool(pool, requirements, twin && "each fabric")} ${text}`,
  );
}

/** `array1 (fabric A, controller 0)`. */
export function describePool(pool: Pool, { policy }: Requirements, fabricLabel?: string): string {
  const bins = listBins(listItems(pool));
  const owners = new Set(bins.map(({ endpoint }) => endpoint.name));
  if (owners.size > 1) return [...owners].join(" with ");
  const [{ endpoint, controller, port }] = bins;
  const fabrics = new Set(bins.map((bin) => endpoint.ports[bin.port].fabric));
  const within = endpoint.ports.filter(({ fabric }) => fabrics.has(fabric));
  const isOneController =
    bins.every((bin) => bin.controller === controller) &&
    within.filter((each) => each.controller === controller).length === bins.length;
  const labels = bins.map((bin) => endpointPortLabel(endpoint, bin.port));
  const part = isOneController
    ? `controller ${controller}`
    : `port${labels.length > 1 ? "s" : ""} ${formatList(labels)}`;
  const scope = [
    ...(policy.redundancy === "dual" && fabrics.size === 1
      ? [fabricLabel ?? `fabric ${endpoint.ports[port].fabric}`]
      : []),
    ...(bins.length < within.length ? [part] : []),
  ];
  return scope.length > 0 ? `${endpoint.name} (${scope.join(", ")})` : endpoint.name;
}

function describeShortfall(pool: Pool, requirements: Requirements): string {
  const ends = listItems(pool);
  const bins = listBins(ends);
  const periods = listPeriods(requirements);
  const describePeak = (loads: Loads): string => {
    const period = periods[Math.floor(loads.indexOf(peakLoad(loads)) / 2)];
    return formatBandwidth(peakLoad(loads)) + qualifyLoad(requirements.policy, period);
  };
  const limit = outsideLimit(bins, requirements);
  const held = limit ? ` (the limit of ${limit})` : "";
  const fastest = (choices: readonly PortBin[]): number =>
    Math.max(...choices.map(({ capacity }) => capacity));

  const oversized = ends.find((end) => peakLoad(end.loads) > fastest(end.choices));
  if (oversized)
    return (
      `needs ${describePeak(oversized.loads)} on one port for a route of flow ${oversized.flow.name}, but the ` +
      `fastest that it may use carries ${formatBandwidth(fastest(oversized.choices))}${held}`
    );
  if (bins.some(({ endpoint }) => endpoint !== bins[0].endpoint))
    return "cannot give each path of their flows its own pair of ports without overloading one";
  const totals = addLoads(
    ends.map(({ loads }) => loads),
    2 * periods.length,
  );
  const have = sumBy(bins, ({ capacity }) => capacity);
  const needs = `needs ${describePeak(totals)} for ${formatCount(new Set(ends.map(({ flow }) => flow)).size, "flow")}`;
  const ports = `${formatCount(bins.length, "port")} ${bins.length === 1 ? "carries" : "carry"}`;
  return peakLoad(totals) > have
    ? `${needs}, but its ${ports} ${formatBandwidth(have)}${held}`
    : `${needs}. Its ${ports} ${formatBandwidth(have)}${held}, but a route cannot be split between ports, and ` +
        "every way to share the routes out overloads one";
}

/** What holds ports below their own speed, if anything does. */
function outsideLimit(bins: PortBin[], requirements: Requirements): string | undefined {
  const slowed = bins.find(
    ({ endpoint, port, capacity }) => capacity < capacityOf(endpoint.ports[port].speed),
  );
  if (!slowed) return undefined;
  const { via } = slowed.endpoint.ports[slowed.port];
  if (via !== undefined) return `gateway ${via}`;
  if (slowed.capacity === capacityOf(requirements.catalog.link.speed)) return "catalog.link.speed";
  return slowed.capacity === fastestNodePort(requirements)
    ? "the catalog's fastest model"
    : "the port at the far end";
}

function remediesFor(pool: Pool, requirements: Requirements): string[] {
  const bins = listBins(listItems(pool));
  const remedies: string[] = [];
  const { headroom } = requirements.policy;
  const fitsScaled = (share: number): boolean => fitsWith(pool, ({ capacity }) => capacity / share);
  const lowered = (points: number): number => Math.max(0, Math.ceil(headroom * 100) - points) / 100;
  const points = leastThat(
    (each) => fitsScaled((1 + lowered(each)) / (1 + headroom)),
    Math.ceil(headroom * 100),
  );
  if (points) remedies.push(`lower policy.headroom to ${formatNumber(lowered(points) * 100)}%`);

  remedies.push(...morePathsRemedy(pool));

  // Ports are added alike to each controller in each fabric.
  const models = [...groupBy(bins, controllerKey).values()].map(
    (alike) => alike.sort((a, b) => b.capacity - a.capacity)[0],
  );
  const added = leastThat((count) => fitsWithMorePorts(pool, models, count), MOST_ADDED_PORTS);
  if (added)
    remedies.push(`give the flows ${formatCount(added * models.length, "more port")} there`);

  const speed = SPEEDS.find((each) =>
    fitsWith(pool, ({ capacity }) => Math.max(capacity, capacityOf(each))),
  );
  if (speed) remedies.push(speedRemedy(speed, requirements));

  const cut = leastThat((percent) => fitsScaled(1 - percent / 100), 99);
  if (cut) remedies.push(`lower the bandwidths by ${cut}%`);
  return remedies;
}

/** Where a pool has one flow, further paths spread it over further ports. */
function morePathsRemedy([{ items }, ...others]: Pool): string[] {
  const [{ flow, choices }] = items;
  const slowest = Math.min(...choices.map(({ capacity }) => capacity));
  const paths = Math.ceil((peakLoad(items[0].loads) * flow.legs[0].paths) / slowest);
  const helps =
    others.length === 0 &&
    paths > flow.legs[0].paths &&
    paths <= choices.length &&
    !flow.legs[0].atLeast;
  return helps ? [`set "paths: ${paths}" on the flow`] : [];
}

function speedRemedy(speed: Speed, requirements: Requirements): string {
  const isSlower = (capacity: number): boolean => capacity < capacityOf(speed);
  const parts = [
    "ports",
    ...(isSlower(capacityOf(requirements.catalog.link.speed)) ? ["links"] : []),
    ...(isSlower(fastestNodePort(requirements)) ? ["switches"] : []),
  ];
  return `use ${speed} ${formatList(parts)}`;
}

function controllerKey({ endpoint, port, controller }: PortBin): string {
  return JSON.stringify([endpoint.name, endpoint.ports[port].fabric, controller]);
}

/** The least number from 1 to `most` that passes, by bisection. */
function leastThat(passes: (amount: number) => boolean, most: number): number | undefined {
  if (most < 1 || !passes(most)) return undefined;
  let failing = 0;
  let passing = most;
  while (passing - failing > 1) {
    const middle = (failing + passing) >> 1;
    if (passes(middle)) passing = middle;
    else failing = middle;
  }
  return passing;
}

function fitsWith(pool: Pool, capacityFor: (bin: PortBin) => number): boolean {
  const bins = listBins(listItems(pool));
  const before = bins.map(({ capacity }) => capacity);
  for (const bin of bins) bin.capacity = capacityFor(bin);
  const fits = pack(pool, TRIAL_WORK) === "packed";
  bins.forEach((bin, index) => (bin.capacity = before[index]));
  return fits;
}

function fitsWithMorePorts(pool: Pool, models: PortBin[], count: number): boolean {
  const copies = new Map(
    models.map((bin) => [
      bin,
      upTo(count).map(() => ({ ...bin, loads: bin.loads.map(() => 0), count: 0 })),
    ]),
  );
  const lists = groupBy(listItems(pool), ({ choices }) => choices);
  for (const [choices, ends] of lists) {
    const widened = [...choices, ...choices.flatMap((bin) => copies.get(bin) ?? [])];
    for (const end of ends) end.choices = widened;
  }
  const fits = pack(pool, TRIAL_WORK) === "packed";
  for (const [choices, ends] of lists) for (const end of ends) end.choices = choices;
  return fits;
}
