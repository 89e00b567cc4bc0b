// Which ports are bundled, and under which number. A port goes down when its bundle changes, so a
// fabric in service keeps the bundles that it has wherever they can still share their load equally.
import { groupBy, indexByName, naturalOrder, sumBy, upTo } from "../model/collections";
import type { Bundle, Design } from "../model/design";
import { traceSuccession } from "./succession";
import type { Network } from "./network";
import { type Link, type Plug, isNode, vendorOf } from "./parts";
import { islsSharingLoad } from "./sharing";
import { needsPortChannels, trunkGroup } from "../vendors/traits";

const MOST_MEMBERS = 16;
/** The links that a switch shares a load over. */
const MOST_LINKS = 16;
const MOST_CHANNELS = 256;

/** What a network takes over from the one before it. */
interface Precedent {
  /** Those of the switches that stay. */
  bundles: Bundle[];
  /** Whether an ISL or an uplink lay there before. */
  stays(link: Link): boolean;
  /** Whether just these ISLs shared a load before. */
  sharedLoad(links: Link[]): boolean;
}

const NOTHING: Precedent = { bundles: [], stays: () => false, sharedLoad: () => false };

export function hasPortChannels({ zoning, catalog }: Design): boolean {
  return catalog.nodes.some(({ vendor = zoning.vendor }) => needsPortChannels(vendor));
}

/** The bundles that the design records, or else those of a new fabric. */
export function bundlesOf(network: Network): Bundle[] {
  const recorded = network.design.bundles;
  if (!recorded) return usualBundles(network);
  const held = formBundles(network, {
    bundles: recorded,
    stays: () => true,
    sharedLoad: () => true,
  });
  const isHeld = ({ node, number }: Bundle): boolean =>
    held.some((it) => it.node === node && it.number === number);
  return inOrder([
    ...held,
    ...recorded.filter((each) => !isHeld(each)).map((each) => ({ ...each, ports: [] })),
  ]);
}

export function usualBundles(network: Network): Bundle[] {
  return formBundles(network, NOTHING);
}

/** The bundles that `next` has once it is made from `previous`. */
export function bundlesAfter(previous: Network, next: Network): Bundle[] {
  return next.design.bundles ? bundlesOf(next) : formBundles(next, findPrecedent(previous, next));
}

/**
 * The ISLs that stay where they are, and must go down all the same, to change Cisco port channels.
 */
export function regroupedIsls(previous: Network, next: Network): Link[] {
  const hasChannels = ({ unit }: Plug): boolean =>
    isNode(unit) && needsPortChannels(vendorOf(unit, next.design));
  const isls = next.links.filter(({ ends }) => ends.every(hasChannels));
  if (isls.length === 0) return [];
  const precedent = findPrecedent(previous, next);
  const before = bundleFinder(precedent.bundles);
  const after = bundleFinder(next.design.bundles ? bundlesOf(next) : formBundles(next, precedent));
  return isls.filter(
    (link) =>
      precedent.stays(link) && link.ends.some((end) => before(end)?.number !== after(end)?.number),
  );
}

export function bundleFinder(bundles: Bundle[]): (plug: Plug) => Bundle | undefined {
  const byNode = groupBy(bundles, ({ node }) => node);
  return ({ node, port }) => byNode.get(node)?.find(({ ports }) => ports.includes(port));
}

function findPrecedent(previous: Network, next: Network): Precedent {
  const succession = traceSuccession(previous.design, next.design);
  const linkKey = ({ ends }: Link, nameOf: (name: string) => string | undefined): string =>
    ends
      .map(({ unit, node, port }) =>
        JSON.stringify(isNode(unit) ? [node, unit.model.model, port] : [nameOf(node)]),
      )
      .sort()
      .join();
  const before = (link: Link): string => linkKey(link, succession.name);
  const after = (link: Link): string => linkKey(link, (name) => name);
  const gateways = indexByName(next.gateways);
  const mayBeBundled = ({ ends }: Link): boolean =>
    ends.every(({ unit }) => isNode(unit) || gateways.has(succession.name(unit.name) ?? ""));
  const laid = new Set(previous.links.filter(mayBeBundled).map(before));
  const groups = new Set(
    islsSharingLoad(previous).map((group) => group.flat().map(before).sort().join()),
  );
  const isKept = ({ node }: Bundle): boolean =>
    previous.nodes.some(
      ({ name, model }) =>
        name === node &&
        next.nodes.some((it) => it.name === name && it.model.model === model.model),
    );
  return {
    bundles: bundlesOf(previous).filter(isKept),
    stays: (link) => laid.has(after(link)),
    sharedLoad: (links) => groups.has(links.map(after).sort().join()),
  };
}

/** The cables of one bundle. Those that it already holds are `kept`, and it has their number. */
interface Members {
  links: Link[];
  kept: Link[];
}

function formBundles(network: Network, precedent: Precedent): Bundle[] {
  const formerAt = bundleFinder(precedent.bundles);
  const formerBundle = (link: Link): Bundle | undefined =>
    precedent.stays(link)
      ? link.ends
          .toSorted((a, b) => naturalOrder(a.node, b.node))
          .map(formerAt)
          .find(Boolean)
      : undefined;
  const groupByFormerBundle = (links: Link[]): Link[][] =>
    [...groupBy(links.filter(formerBundle), formerBundle).values()].sort(
      (a, b) => b.length - a.length,
    );

  const uplinks = network.gateways
    .filter(({ endpoint }) => "bundle" in endpoint && endpoint.bundle)
    .map(({ plugs }) => plugs.map(({ link }) => link))
    .map((links): Members => ({ links, kept: groupByFormerBundle(links)[0] ?? [] }));
  const trunksByItself = ({ unit }: Plug): boolean =>
    isNode(unit) && trunkGroup(vendorOf(unit, network.design)) !== undefined;
  const isls = islsSharingLoad(network)
    .filter(([[link]]) => !link.ends.some(trunksByItself))
    .flatMap((group) =>
      precedent.sharedLoad(group.flat())
        ? group.flatMap(groupByFormerBundle).map((links): Members => ({ links, kept: links }))
        : leastDisturbing(group, groupByFormerBundle, precedent),
    );
  return numberBundles([...isls, ...uplinks], precedent.bundles);
}

/**
 * Of the sizes that divide every set of parallel ISLs, the largest that takes the fewest of them
 * down.
 */
function leastDisturbing(
  group: Link[][],
  groupByFormerBundle: (links: Link[]) => Link[][],
  { stays }: Precedent,
): Members[] {
  const sizes = upTo(MOST_MEMBERS)
    .map((index) => MOST_MEMBERS - index)
    .filter((size) => group.every(({ length }) => length % size === 0))
    .filter((size, rank) => rank === 0 || group.flat().length / size <= MOST_LINKS);
  const held = group.flatMap(groupByFormerBundle).flat();
  const disturbed = (bundles: Members[]): number =>
    new Set([...held, ...bundles.flatMap(({ links }) => links.filter(stays))]).size -
    sumBy(bundles, ({ kept }) => kept.length);
  return sizes
    .map((size) =>
      group.flatMap((links) => cutIntoBundles(links, size, groupByFormerBundle(links))),
    )
    .reduce((best, bundles) => (disturbed(bundles) < disturbed(best) ? bundles : best));
}

/**
 * Fills the bundles that are there, and then new ones from the highest ports down. A lone ISL needs
 * no new bundle.
 */
function cutIntoBundles(links: Link[], size: number, held: Link[][]): Members[] {
  const height = ({ ends }: Link): number => ends[0].port + ends[1].port;
  // What each bundle keeps of one that is there.
  const seeds = upTo(links.length / size).map((index) => held.at(index)?.slice(0, size) ?? []);
  const loose = links
    .filter((link) => !seeds.flat().includes(link))
    .sort((a, b) => height(b) - height(a));
  return seeds
    .filter((kept) => size > 1 || kept.length > 0)
    .map((kept) => ({ links: [...kept, ...loose.splice(0, size - kept.length)], kept }));
}

/**
 * A new bundle is numbered after its highest port, and takes no number that is in use until the
 * work is over.
 */
function numberBundles(all: Members[], former: Bundle[]): Bundle[] {
  const formerAt = bundleFinder(former);
  const bundles = former.filter(({ ports }) => ports.length === 0);
  const isTaken = (node: string, number: number): boolean =>
    [...former, ...bundles].some((bundle) => bundle.node === node && bundle.number === number);
  const findFreeNumber = (node: string, port: number): number => {
    for (let step = 0; step < MOST_CHANNELS; step++) {
      const number = ((port + step) % MOST_CHANNELS) + 1;
      if (!isTaken(node, number)) return number;
    }
    return 1;
  };
  for (const { links, kept } of all) {
    const plugs = links.flatMap(({ ends }) => ends).filter(({ unit }) => isNode(unit));
    for (const [node, own] of groupBy(plugs, (plug) => plug.node)) {
      const old = own
        .filter(({ link }) => kept.includes(link))
        .map(formerAt)
        .find(Boolean);
      const isFirst = (port: number): number => Number(port === old?.ports[0]);
      const ports = own.map(({ port }) => port).sort((a, b) => isFirst(b) - isFirst(a) || b - a);
      bundles.push({ node, number: old?.number ?? findFreeNumber(node, ports[0]), ports });
    }
  }
  return inOrder(bundles);
}

function inOrder(bundles: Bundle[]): Bundle[] {
  return bundles.sort((a, b) => naturalOrder(a.node, b.node) || a.number - b.number);
}
