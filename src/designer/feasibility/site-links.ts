// Proofs that the links between sites cannot join them, or cannot carry their flows.
import { groupBy, indexByName, naturalOrder, sumBy } from "../../model/collections";
import { formatList } from "../../model/prose";
import {
  type FabricId,
  type Requirements,
  type SiteLink,
  allEndpoints,
  siteNames,
} from "../../model/requirements";
import { TOLERANCE, capacityOf, formatCount, formatBandwidth } from "../../model/units";
import { crossing, cutsAmong, hopsFrom } from "../site-graph";
import { fastestNodePort } from "./capacity";
import { type Fabric, type Proof, cabledPorts, listGateways, qualifyLoad } from "./fabrics";
import { explainUnusableLink } from "./hardware";
import { addLoads, routeLoads } from "./loads";

/** All the flows from the hosts of one site to the devices of another. */
interface Traffic {
  /** In MB/s, as the hosts see them. */
  sent: number;
  received: number;
  between: [from: string, to: string];
  flows: string[];
}

/**
 * A proof may count on a second core's ISLs only if some flow must end on two cores. Otherwise that
 * core could stand idle.
 */
export const missingSiteLinks: Proof = (requirements, fabric) => {
  const { policy, siteLinks = [] } = requirements;
  const sites = siteNames(requirements);
  const isOneIsland = policy.connected && hopsFrom(sites[0], siteLinks).size === sites.length;
  const usesTwo =
    isOneIsland && fabric.legs.some(({ leg }) => leg.paths > 1 && leg.devicePorts.length > 1);
  return missingSiteLinksForAllCores(
    usesTwo ? requirements : { ...requirements, policy: { ...policy, cores: 1 } },
    fabric,
  );
};

/**
 * This assumes that every core is cabled, as the designer would have it. So it is no proof, but it
 * tells that the search will fail.
 */
export const missingSiteLinksForAllCores: Proof = (requirements, fabric) => {
  if (siteNames(requirements).length < 2) return [];
  const traffic = trafficIn(requirements, fabric);
  const unlinked = traffic
    .map((each) => outOfReach(each, requirements))
    .filter((reason) => reason !== undefined);
  if (unlinked.length > 0) return unlinked;
  const reasons = cutsToCross(requirements, fabric, traffic).map(({ links, side, across }) => {
    const why = across.length > 0 ? `flow ${across[0].flows[0]}` : "policy.connected";
    return (
      tooFewIsls(links, why, requirements) ?? tooThin(links, across, side, requirements, fabric)
    );
  });
  return [...new Set(reasons.filter((reason) => reason !== undefined))];
};

/** `isInUse` tells the site links that have ISLs already, which stay whatever they need. */
export function unusableSiteLinks(isInUse: (link: SiteLink, fabric: FabricId) => boolean): Proof {
  return (requirements, fabric) => {
    if (siteNames(requirements).length < 2) return [];
    const cuts = cutsToCross(requirements, fabric, trafficIn(requirements, fabric));
    const reasons = cuts.map(({ links }) =>
      links.map((link) =>
        isInUse(link, fabric.id) ? undefined : explainUnusableLink(link, requirements),
      ),
    );
    return [
      ...new Set(reasons.filter((own) => own.every((reason) => reason !== undefined)).flat()),
    ];
  };
}

/** A way to part the sites in two. */
interface Cut {
  side: Set<string>;
  links: SiteLink[];
  across: Traffic[];
}

/** The cuts that some ISL must cross, for a flow or for `policy.connected`. */
function cutsToCross(requirements: Requirements, fabric: Fabric, traffic: Traffic[]): Cut[] {
  const { siteLinks = [], policy } = requirements;
  const cabled = cabledPorts(requirements, fabric);
  const inUse = allEndpoints(requirements).filter((endpoint) => cabled(endpoint) > 0);
  const occupied = new Set(inUse.map(({ site }) => site).filter((site) => site !== undefined));
  // A port that may have a direct cable needs no switch, and so no link.
  const joinsAll = policy.connected && (!policy.directAttach || policy.topology === "core-edge");
  const partsAnIsland = (side: Set<string>): boolean =>
    [...occupied].some(
      (site) =>
        side.has(site) &&
        [...hopsFrom(site, siteLinks).keys()].some((it) => occupied.has(it) && !side.has(it)),
    );
  return cutsAmong(siteNames(requirements), siteLinks)
    .map((side) => ({ side, links: crossing(siteLinks, side), across: crossing(traffic, side) }))
    .filter(({ side, across }) => across.length > 0 || (joinsAll && partsAnIsland(side)));
}

function trafficIn(requirements: Requirements, { legs, period }: Fabric): Traffic[] {
  const endpoints = indexByName(allEndpoints(requirements));
  const remote = legs.flatMap((leg) => {
    const { flow } = leg;
    const [from, ...others] = new Set(
      listGateways(leg, endpoints).map((via) => endpoints.get(via ?? flow.host)?.site),
    );
    const to = endpoints.get(flow.device)?.site;
    return from === undefined || to === undefined || from === to || others.length > 0
      ? []
      : [{ flow, from, to }];
  });
  return [...groupBy(remote, ({ from, to }) => JSON.stringify([from, to])).values()].map((own) => {
    const loads = own.map(({ flow }) => routeLoads(flow, requirements.policy, [period]));
    const [sent, received] = addLoads(loads, 2);
    return {
      between: [own[0].from, own[0].to],
      flows: own.map(({ flow }) => flow.name),
      sent,
      received,
    };
  });
}

function outOfReach(
  { between: [from, to], flows }: Traffic,
  { siteLinks = [], policy }: Requirements,
): string | undefined {
  const hops = hopsFrom(from, siteLinks).get(to);
  const subject = `${flows.length > 1 ? `Flows ${formatList(flows)} run` : `Flow ${flows[0]} runs`} from ${from} to ${to}`;
  // One entry serves both directions, so both are told to add the same one.
  const add = `{ between: [${[from, to].sort(naturalOrder).join(", ")}], cost: … } to siteLinks`;
  if (hops === undefined) return `${subject}, but no site link joins the two. Add ${add}.`;
  if (hops <= (policy.maxHops ?? Infinity)) return undefined;
  return (
    `${subject}, across ${formatCount(hops, "site link")}, but policy.maxHops is ${policy.maxHops}. ` +
    `Raise it to ${hops}${policy.maxHops ? `, or add ${add}` : ""}.`
  );
}

function tooFewIsls(
  links: SiteLink[],
  why: string,
  { policy: { minIsls, cores = 1 } }: Requirements,
): string | undefined {
  const trunks = Math.min(2, cores);
  if (sumBy(links, ({ max = Infinity }) => Math.floor(max / minIsls)) >= trunks) return undefined;
  const most = sumBy(links, ({ max = 0 }) => max);
  const rule =
    trunks > 1
      ? `with policy.cores at ${cores}, two pairs of switches must be joined, each by ${minIsls} (policy.minIsls)`
      : `switches are joined by at least ${minIsls} (policy.minIsls)`;
  const fewer = Math.floor(Math.max(...links.map(({ max = 0 }) => max)) / trunks);
  return (
    `${describeLinks(links)} may have ${formatCount(most, "ISL")} (max), but ${why} needs a way across, and ${rule}. ` +
    `Raise max to ${trunks * minIsls}${fewer > 0 ? `, or lower policy.minIsls to ${fewer}` : ""}.`
  );
}

function tooThin(
  links: SiteLink[],
  traffic: Traffic[],
  side: Set<string>,
  requirements: Requirements,
  fabric: Fabric,
): string | undefined {
  const fastest = fastestNodePort(requirements);
  const fibreOf = ({ speed = requirements.catalog.link.speed }: SiteLink): number =>
    capacityOf(speed);
  const islOf = (link: SiteLink): number => Math.min(fibreOf(link), fastest);
  const capacity = sumBy(links, (link) => (link.max ?? Infinity) * (islOf(link) + TOLERANCE));
  const leaving = sumBy(traffic, (each) => (side.has(each.between[0]) ? each.sent : each.received));
  const entering = sumBy(traffic, (each) =>
    side.has(each.between[0]) ? each.received : each.sent,
  );
  const need = Math.max(leaving, entering);
  if (need <= capacity) return undefined;

  const [first] = links;
  const sites = [...new Set(links.flatMap(({ between }) => between))];
  const sends = (site: string): boolean => side.has(site) === leaving >= entering;
  const from = formatList(sites.filter(sends));
  const to = formatList(sites.filter((site) => !sends(site)));
  const isls = formatCount(
    sumBy(links, ({ max = 0 }) => max),
    "ISL",
  );
  const enough = (first.max ?? 0) + Math.ceil((need - capacity) / islOf(first));
  const isSlowed = fastest < fibreOf(first);
  return (
    `${describeLinks(links)} must carry ${formatBandwidth(need)}${qualifyLoad(requirements.policy, fabric.period)} from ${from} to ${to} in ` +
    `${fabric.name}, but ${isls} (max) can carry ${formatBandwidth(capacity)}` +
    `${isSlowed ? " (the limit of the catalog's fastest model)" : ""}. Raise max to ${enough}` +
    `${links.length > 1 ? ` between ${first.between.join(" and ")}` : ""}, or use ` +
    `${isSlowed ? "faster switches" : "a higher speed"}, or lower the bandwidths.`
  );
}

function describeLinks(links: SiteLink[]): string {
  const pairs = links.map(({ between }) => `between ${between.join(" and ")}`);
  return `The site link${links.length > 1 ? "s" : ""} ${pairs.join(", and ")}`;
}
