// From requirements with no mistakes to the model's: ranges expanded, defaults filled in, and
// everything sorted. Keys come in one order, however they were typed, since a design carries these
// objects.
import type { z } from "zod";
import type { Catalog } from "../../model/catalog";
import { byName, definedIn, indexByName, naturalOrder } from "../../model/collections";
import type { Endpoint, Requirements, SiteLink, SwitchFacts } from "../../model/requirements";
import { expandCatalog, findModel } from "../catalogs";
import type { StatedEndpoint } from "../schema/endpoints";
import { type Stated, listEntries, type siteLink } from "../schema/requirements";
import { expandEndpoint, expandGateway } from "./endpoints";
import { expandFlows } from "./flows";
import { expandPolicy, expandZoning } from "./policy";

export function expand(stated: Stated): Requirements {
  const catalog = expandCatalog(stated.catalog);
  const policy = expandPolicy(stated.policy);
  const gateways = listEntries(stated.gateways).flatMap((entry) => expandGateway(entry, policy));
  const gatewaysByName = indexByName(gateways);
  const expandList = (list: Stated["hosts" | "devices"]): Endpoint[] =>
    listEntries<StatedEndpoint>(list)
      .flatMap((entry) => expandEndpoint(entry, policy, gatewaysByName))
      .sort(byName);
  const hosts = expandList(stated.hosts);
  const devices = expandList(stated.devices);
  return definedIn({
    catalog,
    policy,
    hosts,
    devices,
    flows: expandFlows(listEntries(stated.flows), hosts, devices, policy).sort(byName),
    switches: listEntries(stated.switches)
      .map((facts) => expandSwitch(facts, catalog))
      .sort(byName),
    zoning: expandZoning(stated.zoning),
    gateways: unlessEmpty(gateways.sort(byName)),
    siteLinks: unlessEmpty(expandSiteLinks(listEntries(stated.siteLinks))),
    names: unlessEmpty(sortedByKey(stated.names)),
    aliases: unlessEmpty(sortedByKey(stated.aliases)),
  });
}

function expandSwitch(
  stated: NonNullable<Stated["switches"]>[number],
  { nodes }: Catalog,
): SwitchFacts {
  const { name, domainId, retire = false, replaceWith, rack } = stated;
  const avoided = [...new Set(stated.avoidPorts)];
  return definedIn({
    name,
    avoidPorts: avoided.filter((port) => typeof port === "number").sort((a, b) => a - b),
    avoidLabels: unlessEmpty(avoided.filter((port) => typeof port === "string").sort(naturalOrder)),
    domainId,
    retire,
    replaceWith: replaceWith && (findModel(nodes, replaceWith)?.model ?? replaceWith),
    rack,
  });
}

export function expandSiteLinks(links: z.output<typeof siteLink>[]): SiteLink[] {
  return links
    .map(({ between, cost, distance, speed, max }): SiteLink => {
      const [one, other] = between.toSorted(naturalOrder);
      return definedIn({ between: [one, other], cost, distance, speed, max });
    })
    .sort(({ between: a }, { between: b }) => naturalOrder(a[0], b[0]) || naturalOrder(a[1], b[1]));
}

function unlessEmpty<Some extends object>(some: Some): Some | undefined {
  return Object.keys(some).length > 0 ? some : undefined;
}

function sortedByKey<Value>(map: Record<string, Value> = {}): Record<string, Value> {
  return Object.fromEntries(Object.entries(map).sort(([a], [b]) => naturalOrder(a, b)));
}
