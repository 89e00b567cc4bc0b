// The zones and routes of the installed design, and the names that it leaves to others.
import { byName, groupBy, naturalOrder } from "../../model/collections";
import type { Design, Route, Zone, ZoneMember } from "../../model/design";
import { namesakeIn } from "../../model/names";
import type { FabricId } from "../../model/requirements";
import type { Estate } from "../estate";
import type { AdoptedZone, Member, Notes, Sides, Unit } from "./draft";
import type { ZonedFlow } from "./flows";
import type { Router } from "./routes";

export function designZones(zones: AdoptedZone[], notes: Notes): Zone[] {
  const inA = new Set(zones.filter(({ fabric }) => fabric === "A").map(({ name }) => name));
  const isNamesake = ({ name, fabric }: AdoptedZone): boolean => fabric === "B" && inA.has(name);
  if (zones.some(isNamesake))
    notes.add(
      "zones",
      "A name that both fabrics use ends in @B here for fabric B. On the switches it does not.",
    );
  return zones
    .map((zone) => ({
      name: isNamesake(zone) ? namesakeIn("B", zone.name) : zone.name,
      initiators: groupByPort(zone.initiators),
      targets: groupByPort(zone.targets),
    }))
    .sort(byName);
}

export function groupByPort(members: Member[]): ZoneMember[] {
  return [...groupBy(members, ({ port }) => port)].map(([{ unit, number }, own]) => ({
    node: unit.name,
    port: number,
    wwpns: own.map(({ wwpn }) => wwpn).sort(),
  }));
}

export function routeFlows(flows: ZonedFlow[], router: Router): Route[] {
  return flows
    .toSorted(byName)
    .flatMap(({ name, pairs }) => pairs.map((pair) => router.route(name, ...pair)));
}

export function declaredWwpns(units: Unit[]): Set<string> {
  const ports = units.flatMap(({ ports }) => ports);
  return new Set([
    ...ports.flatMap(({ logins }) => logins.map(({ wwpn }) => wwpn)),
    ...ports.flatMap(({ standbyWwpns = [] }) => standbyWwpns),
  ]);
}

/** Also those of the design's own switches, which stay taken after a switch retires. */
export function reservedNames({ fabrics }: Estate, sides: Sides): NonNullable<Design["reserved"]> {
  const switchNames = new Set(fabrics.flatMap(({ taken }) => taken.switchNames));
  const domainIds = [...sides].map(([{ taken }, id]): [FabricId, number[]] => [
    id,
    [...new Set(taken.domainIds)].sort((a, b) => a - b),
  ]);
  return {
    switchNames: [...switchNames].sort(naturalOrder),
    domainIds: Object.fromEntries(domainIds),
  };
}
