// Places each login on a switch's port, from every command that shows it.
import { byName, groupBy, naturalOrder } from "../../model/collections";
import { formatList } from "../../model/prose";
import { type ReportedLogin, fillIn } from "../../vendors/reader/report";
import type { Directory } from "./directory";
import { placeOfPort, portsAt } from "./ports";
import {
  type Duplicate,
  type Fabric,
  type Login,
  type Place,
  type Switch,
  describePlace,
  placeKey,
} from "../estate";
import { type Island, domainOf, switchNamedBy } from "./islands";
import { isBySwitchMaker } from "../owners/wwn";
import { DISCOVERY } from "../../vendors/reader";

/** By VSAN. A switch that only a login's address tells of is added to the island. */
export function placeLogins(
  island: Island,
  directory: Directory,
): Map<number | undefined, Login[]> {
  const sightings: { vsan?: number; login: Login }[] = [];
  const switchWith = switchFinder(island, directory);
  const routerDomains = island.switches
    .flatMap(({ reports }) => reports.flatMap(({ otherDomains }) => otherDomains))
    .filter(({ isRouter }) => isRouter);
  const placeOf = (login: ReportedLogin, reporter: Switch): Place => {
    // A router presents devices of other fabrics, which are on no port of this one.
    if (routerDomains.some(({ domainId }) => domainId === domainOf(login.fcid)))
      return { switch: reporter };
    const at = switchNamedBy(login, reporter, directory) ?? switchWith(login, reporter);
    return login.port
      ? directory.placeOf(at, login.port)
      : directory.placeOfAddress(at, login.fcid);
  };
  const placed = new Set<ReportedLogin>();
  for (const reporter of [...island.switches]) {
    for (const reported of reporter.reports.flatMap(({ logins }) => logins)) {
      if (placed.has(reported)) continue;
      placed.add(reported);
      const place = placeOf(reported, reporter);
      sightings.push({ vsan: reported.vsan, login: placeLogin(reported, place) });
    }
  }
  // Brocade's list of ports shows the WWPN of each port that has only one.
  for (const at of island.switches.filter(({ vendor }) => DISCOVERY[vendor].peersListedBy)) {
    for (const port of at.ports.values()) {
      if (port.mode === "F" && port.state === "online" && port.peerWwn)
        sightings.push({ login: { wwpn: port.peerWwn, at: placeOfPort(at, port) } });
    }
  }
  const byVsan = [...groupBy(sightings, ({ vsan }) => vsan)];
  return new Map(
    byVsan.map(([vsan, seen]) => [
      vsan,
      mergeSightings(
        seen.map(({ login }) => login),
        directory.warnings,
      ),
    ]),
  );
}

function switchFinder(
  island: Island,
  directory: Directory,
): (login: ReportedLogin, reporter: Switch) => Switch {
  const known = new Map(
    island.domains.map((domain) => [`${domain.vsan} ${domain.domainId}`, domain.switch]),
  );
  return ({ vsan, fcid }, { vendor }) => {
    const domainId = domainOf(fcid);
    const found = known.get(`${vsan} ${domainId}`);
    if (found) return found;
    const added = directory.add(`domain-${domainId}`, { vendor });
    known.set(`${vsan} ${domainId}`, added);
    island.switches.push(added);
    island.domains.push({ switch: added, vsan, domainId });
    return added;
  };
}

function placeLogin(reported: ReportedLogin, at: Place): Login {
  const { wwpn, nodeWwn, fcid, role, alias, permanentWwpn, portSymbol, nodeSymbol, product } =
    reported;
  const base = permanentWwpn === wwpn ? undefined : permanentWwpn;
  const login = { wwpn, nodeWwn, fcid, at, role, alias, base, portSymbol, nodeSymbol, product };
  return { ...login, fabricPortWwn: reported.fabricPortWwn };
}

function mergeSightings(sightings: Login[], warnings: string[]): Login[] {
  const logins = [...groupBy(sightings, ({ wwpn }) => wwpn).values()].map((seen) => {
    const placed = seen.filter(({ at }) => isOnPort(at));
    const login = [...placed, ...seen].reduce(fillIn);
    const distinct = new Map(placed.map(({ at }) => [describePlace(at), at]));
    const places = new Set(distinct.keys());
    if (places.size > 1) {
      login.alsoAt = [...distinct.values()].slice(1);
      warnings.push(
        `${login.wwpn} is shown on ${formatList([...places])}, and is taken to be on the first. Capture all the switches at one time, and check that no two ports share the WWPN.`,
      );
    }
    return Object.assign(login, { speed: portsAt(login.at)[0]?.speed });
  });
  const order = ({ at }: Login): string => placeKey(at);
  logins.sort(
    (a, b) =>
      byName(a.at.switch, b.at.switch) ||
      (a.fcid ?? 0) - (b.fcid ?? 0) ||
      naturalOrder(order(a), order(b)),
  );
  for (const sharing of loginsByPort(logins).values()) {
    const physical = physicalAmong(sharing);
    for (const login of sharing) if (login.wwpn !== physical) login.base ??= physical;
  }
  return logins;
}

/**
 * Where no permanent name is shown, the port's own login is a gateway's, or else the one with the
 * lowest address.
 */
function physicalAmong(logins: Login[]): string {
  const gateway = logins.find(
    ({ role, wwpn }) => role === "gateway" || (role === undefined && isBySwitchMaker(wwpn)),
  );
  return logins.find(({ base }) => base !== undefined)?.base ?? (gateway ?? logins[0]).wwpn;
}

/** By `placeKey`. Those whose port is not shown are left out. */
export function loginsByPort(logins: readonly Login[]): Map<string, Login[]> {
  return groupBy(
    logins.filter(({ at }) => isOnPort(at)),
    ({ at }) => placeKey(at),
  );
}

export function isOnPort({ label, index, bundle }: Place): boolean {
  return (label ?? index ?? bundle) !== undefined;
}

export function findDuplicates(fabrics: readonly Fabric[]): Duplicate[] {
  const sightings = fabrics.flatMap((fabric) =>
    fabric.logins.flatMap(({ wwpn, at, alsoAt = [] }) =>
      [at, ...alsoAt].map((place) => ({ wwpn, fabric, at: place })),
    ),
  );
  // A trunking port logs in to each of its VSANs with one WWPN.
  const isOnTwoPorts = (seen: typeof sightings): boolean =>
    seen.some(({ at }) => placeKey(at) !== placeKey(seen[0].at));
  return [...groupBy(sightings, ({ wwpn }) => wwpn).values()]
    .filter((seen) => isOnTwoPorts(seen.filter(({ at }) => isOnPort(at))))
    .map((seen) => ({
      wwpn: seen[0].wwpn,
      places: seen.map(({ fabric, at }) => ({ fabric, at })),
    }));
}
