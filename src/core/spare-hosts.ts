// How many more hosts a design takes. They are first just plugged in, for as long as they fit, and
// redesigns then try for more. So that many do fit, though a longer search might find room for more.
import { countHostsThatFit, designFabrics } from "../designer";
import { usablePorts } from "../model/catalog";
import { byName, groupBy, indexByName, sumBy, upTo } from "../model/collections";
import type { Design } from "../model/design";
import { compare } from "../change";
import { AppiaError } from "../model/errors";
import {
  type Endpoint,
  type Flow,
  type FlowFigures,
  type Requirements,
  allEndpoints,
} from "../model/requirements";
import { capacityOf } from "../model/units";
import { Network } from "../network";
import { verifyDesign } from "../verify";

/**
 * Hosts that fit at all are mostly found to at once, and every count that fails costs a whole
 * search.
 */
const EFFORT = 0.05;
/** Every redesign handles the whole site. They may handle so many hosts between them. */
const REDESIGNED_HOSTS = 1500;
/**
 * Multiples of it spread evenly between whole numbers, so the first few copies are a fair sample of
 * the site.
 */
const GOLDEN_RATIO = 0.6180339887;

export interface TypicalHost {
  /** The hosts of the commonest kind, in the order in which they are copied. */
  models: Endpoint[];
  /** Their median, over all of a host's flows, in MB/s. */
  bandwidth: number;
}

const isCabled = ({ ports }: Endpoint): boolean => ports.some(({ via }) => via === undefined);

/** Hosts behind gateways take no switch port, so they count only where there are no others. */
export function findTypicalHost({ hosts, flows }: Requirements): TypicalHost | undefined {
  const flowsOf = groupBy(flows, ({ host }) => host);
  const totalOf = ({ name }: Endpoint): number =>
    sumBy(flowsOf.get(name) ?? [], ({ bandwidth }) => bandwidth);
  const busy = hosts.filter((host) => totalOf(host) > 0);
  const kinds = groupBy(busy.some(isCabled) ? busy.filter(isCabled) : busy, ({ ports }) =>
    ports.map(({ fabric, speed }) => fabric + speed).join(),
  );
  const [commonest] = [...kinds.values()].sort((a, b) => b.length - a.length);
  if (!commonest) return undefined;
  const order = upTo(commonest.length).sort(
    (a, b) => ((a * GOLDEN_RATIO) % 1) - ((b * GOLDEN_RATIO) % 1),
  );
  return {
    models: order.map((index) => commonest[index]),
    bandwidth: commonest.map(totalOf).sort((a, b) => a - b)[Math.floor(commonest.length / 2)],
  };
}

/**
 * Each copy stands where its model does, and reaches the same devices, with the typical bandwidth.
 */
function withMoreHosts(
  requirements: Requirements,
  typical: TypicalHost,
  count: number,
): Requirements {
  const flowsOf = groupBy(requirements.flows, ({ host }) => host);
  const taken = [...allEndpoints(requirements), ...requirements.flows].map(({ name }) =>
    name.toLowerCase(),
  );
  let stem = "spare";
  while (taken.some((name) => name.startsWith(stem))) stem += "x";
  const copies = upTo(count).map((serial) => {
    const model = typical.models[serial % typical.models.length];
    const name = `${stem}${serial + 1}`;
    const own = flowsOf.get(model.name) ?? [];
    const scale = typical.bandwidth / sumBy(own, ({ bandwidth }) => bandwidth);
    const ports = model.ports.map((port) => ({
      ...port,
      wwpns: [],
      identities: undefined,
      standbyWwpns: undefined,
    }));
    const flows = own.map((flow, number): Flow => {
      const { device, legs, periods } = flow;
      const scaled = Object.entries(periods ?? {}).map(
        ([period, figures]) => [period, scaleFigures(figures, scale)] as const,
      );
      return {
        name: `${name}-${number}`,
        host: name,
        device,
        legs,
        ...scaleFigures(flow, scale),
        ...(periods && { periods: Object.fromEntries(scaled) }),
      };
    });
    return { host: { ...model, name, ports, formerly: undefined }, flows };
  });
  return {
    ...requirements,
    hosts: [...requirements.hosts, ...copies.map(({ host }) => host)].sort(byName),
    flows: [...requirements.flows, ...copies.flatMap(({ flows }) => flows)].sort(byName),
  };
}

function scaleFigures({ bandwidth, read, write }: FlowFigures, scale: number): FlowFigures {
  return {
    bandwidth: bandwidth * scale,
    read: read && read * scale,
    write: write && write * scale,
  };
}

/** Licences, blades and cables may be bought, but no switch, and nothing may be disrupted. */
export async function countSpareHosts(
  requirements: Requirements,
  design: Design,
  typical: TypicalHost,
): Promise<number> {
  const nodes = design.catalog.nodes.map((model) => ({ ...model, orderable: false as const }));
  const frozen = {
    ...requirements,
    catalog: { ...requirements.catalog, nodes },
    policy: { ...requirements.policy, moveCost: undefined },
  };
  const installed = indexByName(design.nodes);
  const known = indexByName(requirements.hosts);
  const plugIn = (count: number): Promise<number> => {
    const larger = withMoreHosts(frozen, typical, count);
    const added = larger.hosts.map(({ name }) => name).filter((name) => !known.has(name));
    return countHostsThatFit(larger, design, added);
  };
  const redesign = async (count: number): Promise<boolean> => {
    const larger = withMoreHosts(frozen, typical, count);
    const grown = await designFabrics(larger, design, {
      algorithm: "auto",
      effort: EFFORT,
      stopEarly: true,
      isTrial: true,
      skipsBound: true,
    });
    return (
      grown.nodes.every(({ name }) => installed.has(name)) &&
      compare(design, grown).disruptions.length === 0 &&
      verifyDesign(larger, grown).faults.length === 0
    );
  };

  // Both are binary searches. Free ports are often the only limit, so the ceiling is tried first.
  let proved = 0;
  let most = mostThatCouldFit(design, typical);
  for (let count = most; proved < most; count = Math.ceil((proved + most) / 2)) {
    const fitted = await plugIn(count).catch(ignoreRefusal);
    if (fitted === undefined) most = count - 1;
    else proved = Math.max(proved, fitted);
    if (fitted !== undefined && fitted < count) break;
  }
  let redesigns = Math.floor(REDESIGNED_HOSTS / requirements.hosts.length);
  for (let count = most; proved < most && redesigns-- > 0; count = Math.ceil((proved + most) / 2)) {
    if (await redesign(count).catch(ignoreRefusal)) proved = count;
    else most = count - 1;
  }
  return proved;
}

function ignoreRefusal(error: unknown): undefined {
  if (!(error instanceof AppiaError)) throw error;
}

/** What free ports allow; or for hosts behind gateways, what the uplinks could carry. */
function mostThatCouldFit(design: Design, { models: [{ ports }], bandwidth }: TypicalHost): number {
  const { nodes, fabrics, links } = new Network(design);
  const cabled = ports.filter(({ via }) => via === undefined);
  if (cabled.length === 0) {
    const gateways = indexByName(design.gateways ?? []);
    const uplinks = links.filter(({ ends }) => ends.some(({ node }) => gateways.has(node)));
    return Math.floor(
      sumBy(uplinks, ({ speed }) => capacityOf(speed)) / fabrics.length / bandwidth,
    );
  }
  const limits = [...groupBy(cabled, ({ fabric }) => fabric)].map(([fabric, { length }]) => {
    const here = nodes.filter((node) => node.fabric === fabric);
    const free = sumBy(
      here,
      ({ model, plugs }) => usablePorts(model, design.policy.sparePorts) - plugs.length,
    );
    return Math.floor(free / length);
  });
  return Math.min(...limits);
}
