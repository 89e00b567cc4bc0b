// Zones exactly the pairs that routes join. Inherited zones are trimmed and extended in place,
// under their names.
import { byName, groupBy, indexByName, naturalOrder, upTo } from "../../model/collections";
import { type PortRef, type Zone, type ZoneMember, portNumberer } from "../../model/design";
import { type PortIdentity, identityKey, zonedWwpnsUnder } from "../../model/identities";
import { claimZoneName, nameOnSwitch, namesakeIn, portTokens } from "../../model/names";
import {
  type Endpoint,
  type FabricId,
  type Requirements,
  type ZoneStyle,
  allEndpoints,
} from "../../model/requirements";
import type { InheritedMember, InheritedZone, InheritedZoning } from "../split/inherited-zones";
import { othersNames } from "../split/recorded-zones";
import { fieldsIn } from "../../model/templates";
import { completeDealtZones } from "./dealt-zones";
import { NeededPairs, type PortPair } from "./needed-pairs";

type Sides = Pick<InheritedZone, "initiators" | "targets">;
type Endpoints = Map<string, Endpoint>;

/** A port, or with no `port` a whole device. */
type Anchor = { node: string; port?: number };

/** What a zone of each style is built around, and named after. */
const ANCHORS: Record<ZoneStyle, (sides: Sides) => Anchor[]> = {
  "single-initiator": ({ initiators }) => initiators,
  "single-pair": ({ initiators, targets }) => [...initiators, ...targets],
  "per-device": ({ initiators, targets }) => [
    ...initiators,
    ...[...new Set(targets.map(({ node }) => node))].map((node) => ({ node })),
  ],
  peer: ({ targets }) => targets,
};

/** The fields of a template that tell the targets of one zone of a style from another's. */
const TARGET_FIELDS: Record<ZoneStyle, string[]> = {
  "single-initiator": [],
  "single-pair": ["device", "devicePort"],
  "per-device": ["device"],
  peer: ["device", "devicePort"],
};

export function zonePairs(
  requirements: Requirements,
  pairs: Iterable<PortPair>,
  inheritance: InheritedZoning,
): Zone[] {
  const endpoints = indexByName(allEndpoints(requirements));
  const numberOf = portNumberer();
  const homeOf = (sides: Sides): string => {
    const anchors = ANCHORS[requirements.zoning.style](sides).map(({ node, port = -1 }) =>
      numberOf({ node, port }),
    );
    return identitiesIn(sides).reduce(
      (key, identity) => key + JSON.stringify(identity),
      anchors.join(),
    );
  };
  const needed = new NeededPairs(pairs, endpoints.values());

  // One fabric cannot hold two zones of one name, so those that fabric B shared are made anew.
  const canStay = ({ name }: InheritedZone): boolean =>
    !inheritance.restyled &&
    (requirements.policy.redundancy === "dual" || name === nameOnSwitch(name));
  const inherited = [...indexByName(inheritance.zones).values()].filter(canStay);
  const zones = inherited.map((zone) => ({ name: zone.name, ...trimmed(zone, needed) }));
  for (const { initiators, targets } of zones)
    for (const initiator of initiators)
      for (const target of targets) needed.delete(initiator, target);

  const isNamedForDevice =
    inheritance.isImported && fieldsIn(requirements.names?.zone ?? "").includes("device");
  const nameOf = zoneNamer(requirements, endpoints, inheritance);
  const wanted = new Map<string, Record<keyof Sides, Set<PortIdentity>>>();
  for (const [initiator, target] of needed) {
    const key = homeOf({ initiators: [initiator], targets: [target] });
    let sides = wanted.get(key);
    if (!sides) wanted.set(key, (sides = { initiators: new Set(), targets: new Set() }));
    sides.initiators.add(initiator);
    sides.targets.add(target);
  }
  const homes = groupBy(upTo(wanted.size > 0 ? inherited.length : 0), (index) =>
    homeOf(inherited[index]),
  );
  for (const [key, { initiators, targets }] of wanted) {
    const sides = { initiators: [...initiators], targets: [...targets] };
    const index = homes
      .get(key)
      ?.findLast((each) => mayJoin(inherited[each], sides, isNamedForDevice));
    if (index === undefined) zones.push({ name: nameOf(sides), ...sides });
    else {
      zones[index].initiators.push(...sides.initiators);
      zones[index].targets.push(...sides.targets);
    }
  }

  const wwpnsAt = ({ node, port, identity }: PortIdentity): string[] => {
    const declared = endpoints.get(node)?.ports[port];
    return declared ? zonedWwpnsUnder(declared, identity) : [];
  };
  const wwpnsOfAll = (alike: InheritedMember[]): string[] =>
    alike.length === 1 && !alike[0].only
      ? wwpnsAt(alike[0]).slice()
      : [...new Set(alike.flatMap((member) => member.only ?? wwpnsAt(member)))];
  const members = (ports: InheritedMember[]): ZoneMember[] =>
    [...groupBy(ports, numberOf).values()]
      .map((alike) => ({ node: alike[0].node, port: alike[0].port, wwpns: wwpnsOfAll(alike) }))
      .sort((a, b) => naturalOrder(a.node, b.node) || a.port - b.port);
  return completeDealtZones(zones, wwpnsAt)
    .filter(({ initiators, targets }) => initiators.length > 0 && targets.length > 0)
    .map(({ name, initiators, targets }) => ({
      name,
      initiators: members(initiators),
      targets: members(targets),
    }))
    .sort(byName);
}

/**
 * New pairs get a zone of their own where an unmanaged member would gain by them, or where the
 * owner's name for the zone would no longer say what it holds.
 */
function mayJoin(zone: InheritedZone, joining: Sides, isNamedForDevice: boolean): boolean {
  const isNew = (side: keyof Sides): boolean =>
    joining[side].some(
      (port) => !zone[side].some((each) => identityKey(each) === identityKey(port)),
    );
  if (zone.closed?.includes("initiator") && isNew("initiators")) return false;
  if (zone.closed?.includes("target") && isNew("targets")) return false;
  const devices = new Set(zone.targets.map(({ node }) => node));
  return (
    !isNamedForDevice || devices.size > 1 || joining.targets.every(({ node }) => devices.has(node))
  );
}

/**
 * Flows of different identities get different zones, even at an end that has one set of WWPNs for
 * all of them.
 */
function identitiesIn({ initiators, targets }: Sides): string[] {
  const identities: string[] = [];
  for (const side of [initiators, targets])
    for (const { identity } of side)
      if (identity !== undefined && !identities.includes(identity)) identities.push(identity);
  return identities;
}

/** The part of the zone that keeps the most pairs, and lets no unwanted pair talk. */
function trimmed({ initiators, targets }: Sides, needed: NeededPairs): Sides {
  const isWhole = initiators.every((from) => targets.every((to) => needed.has(from, to)));
  if (isWhole && initiators.length * targets.length > 0)
    return { initiators: initiators.slice(), targets: targets.slice() };
  const reach = initiators.map((from) => targets.filter((to) => needed.has(from, to)));
  let best: Sides = { initiators: [], targets: [] };
  for (const wanted of new Map(
    reach.map((some) => [some.map(identityKey).join(), some]),
  ).values()) {
    const able = initiators.filter((_, index) => wanted.every((to) => reach[index].includes(to)));
    if (able.length * wanted.length > best.initiators.length * best.targets.length)
      best = { initiators: able, targets: wanted };
  }
  return best;
}

/** Where the owner gives both fabrics' zones the same names, new zones share theirs too. */
function zoneNamer(
  requirements: Requirements,
  endpoints: Endpoints,
  { zones, zoningNames, zoneRecords, isImported }: InheritedZoning,
): (sides: Sides) => string {
  // A zone in another style is another object on the switch, so it may not take an old zone's name.
  const taken = new Set(zoningNames);
  const tokenOf = portTokens(requirements);
  const template = templateFor(requirements, isImported);
  const claim = (sides: Sides, among: Set<string>): string =>
    nameZone({ ...requirements, names: { zone: template } }, endpoints, tokenOf, sides, among);
  const hasNamesakes = zones.some(({ name }) => name !== nameOnSwitch(name));
  if (!hasNamesakes || requirements.policy.redundancy === "none")
    return (sides) => claim(sides, taken);

  const fabricOf = ({ targets: [first] }: Sides): FabricId | undefined =>
    first && endpoints.get(first.node)?.ports[first.port]?.fabric;
  const fabrics = new Map(zones.map((zone) => [zone.name, fabricOf(zone)]));
  const others = new Set(othersNames(zoneRecords));
  return (sides) => {
    const [wanted, fabric = "A"] = [claim(sides, new Set()), fabricOf(sides)];
    const isOnlyInOther = (fabrics.get(wanted) ?? fabric) !== fabric && !others.has(wanted);
    const namesake = namesakeIn(fabric, wanted);
    const name = isOnlyInOther && !taken.has(namesake) ? namesake : claim(sides, taken);
    taken.add(name);
    fabrics.set(name, fabric);
    return name;
  };
}

/**
 * A template that was made for another style may not tell this style's zones apart. A peer zone is
 * named after its target port, and after none of the hosts that come and go in it.
 */
function templateFor(
  { names, zoning: { style } }: Requirements,
  isImported: boolean,
): string | undefined {
  if (names?.zone === undefined || !(isImported || style === "peer")) return names?.zone;
  const template = style === "peer" ? names.zone.replace(/[_-]*\{host(Port)?\}/g, "") : names.zone;
  const missing = TARGET_FIELDS[style].filter((field) => !fieldsIn(template).includes(field));
  return [template, ...missing.map((field) => `{${field}}`)].join("_");
}

/** In a template, a field stands for what all of the zone's members on that side have in common. */
function nameZone(
  { zoning, names, policy }: Requirements,
  endpoints: Endpoints,
  tokenOf: (port: PortRef) => string,
  sides: Sides,
  taken: Set<string>,
): string {
  const { initiators, targets } = sides;
  const shared = (
    ports: PortRef[],
    valueOf: (port: PortRef) => string | undefined,
  ): string | undefined => {
    const value = valueOf(ports[0]);
    return ports.every((port) => valueOf(port) === value) ? value : undefined;
  };
  const anchors = ANCHORS[zoning.style](sides);
  const words = anchors.flatMap(({ node, port }) =>
    port === undefined ? [node] : [node, tokenOf({ node, port })],
  );
  const identities = identitiesIn(sides);
  return claimZoneName(taken, names?.zone, [...words, ...identities], {
    host: shared(initiators, ({ node }) => node),
    hostPort: shared(initiators, tokenOf),
    device: shared(targets, ({ node }) => node),
    devicePort: shared(targets, tokenOf),
    identity: identities[0],
    fabric:
      policy.redundancy === "dual"
        ? endpoints.get(targets[0].node)?.ports[targets[0].port].fabric
        : undefined,
    site: endpoints.get(anchors[0].node)?.site,
  });
}
