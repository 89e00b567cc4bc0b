// Finds the gateways: from their own captures where there are any, and else from the logins of
// their uplinks.
import { byName, groupBy } from "../../model/collections";
import type { SwitchReport } from "../../vendors/reader/report";
import type { Directory } from "./directory";
import { isUp, placeOfPort, portsAt } from "./ports";
import { type Fabric, type Gateway, type Login, type Place, placeKey } from "../estate";
import { isOnPort, loginsByPort } from "./logins";
import { isBySwitchMaker } from "../owners/wwn";

/** What is known of one gateway. */
interface Sighting {
  name?: string;
  /** The same for all of its uplinks. */
  identity: string;
  uplink: Place;
  own?: Login;
}

/**
 * An Access Gateway's list of ports names the switch of each uplink, and each host's address in the
 * fabric.
 */
export function addAccessGatewayLogins(gateway: SwitchReport, directory: Directory): void {
  const uplinks = gateway.ports.filter((port) => port.mode === "N" && isUp(port));
  for (const { mode, peerWwn: wwpn, fcid } of gateway.ports) {
    if (mode !== "F" || wwpn === undefined || fcid === undefined) continue;
    const uplink = uplinks.find((port) => (port.fcid ?? 0) >> 16 === fcid >> 16);
    if (!uplink?.peerWwn) continue;
    const upstream = directory.find(gateway.vendor, { wwn: uplink.peerWwn });
    upstream.reports[0]?.logins.push({ wwpn, fcid, isLocal: true });
  }
}

/** Also marks each login behind a gateway. */
export function findGateways(
  fabric: Fabric,
  captured: readonly SwitchReport[],
  directory: Directory,
): Gateway[] {
  const onPorts = loginsByPort(fabric.logins);
  const known = [
    ...captured,
    ...fabric.switches.flatMap(({ reports }) => reports.flatMap(({ gateways }) => gateways)),
  ];
  const sightings = new Map<string, Sighting>();
  for (const [key, logins] of onPorts) {
    const own = logins.find(({ base }) => base === undefined);
    if (!own) continue;
    // A switch's node and port names differ from its own WWN only in the first two bytes and the
    // last.
    const identity = (own.nodeWwn ?? own.wwpn).slice(6, -1);
    const namesake = known.find(
      ({ wwn }) => wwn !== undefined && [wwn.slice(6), identity].includes(own.wwpn.slice(6)),
    );
    const hosts = new Set(logins.map(({ wwpn }) => wwpn));
    const name =
      namesake?.name ??
      captured.find((each) => each.logins.some(({ wwpn }) => hosts.has(wwpn)))?.name;
    if (name === undefined && !looksLikeGateway(own, logins)) continue;
    const symbol = own.nodeSymbol ?? /^([^\s:]+):/.exec(own.portSymbol ?? "")?.[1];
    const called = name ?? (/^[\w.-]+$/.test(symbol ?? "") ? symbol : undefined);
    sightings.set(key, {
      name: called,
      identity: name ?? own.nodeWwn ?? own.wwpn.slice(6),
      uplink: own.at,
      own,
    });
  }
  for (const { name, ports } of captured) {
    for (const { mode, peerWwn, fcid } of ports) {
      const upstream = fabric.switches.find(
        ({ wwn }) => mode === "N" && wwn !== undefined && wwn === peerWwn,
      );
      const uplink =
        upstream && fcid !== undefined ? directory.placeOfAddress(upstream, fcid) : undefined;
      if (uplink && isOnPort(uplink) && name !== undefined)
        sightings.set(placeKey(uplink), {
          ...sightings.get(placeKey(uplink)),
          name,
          identity: name,
          uplink,
        });
    }
  }

  const gateways = [...groupBy(sightings.values(), ({ identity }) => identity).values()].map(
    (seen) => {
      const gateway = describeGateway(seen);
      const report = captured.find(({ name }) => name === gateway.name);
      for (const login of seen.flatMap(({ uplink }) => onPorts.get(placeKey(uplink)) ?? []))
        if (!gateway.wwpns.includes(login.wwpn)) placeBehind(login, gateway, report);
      return gateway;
    },
  );
  return gateways.sort(byName);
}

/**
 * A gateway's own login has no storage role. Nor has an idle adapter's, but no hosts of other makes
 * share that.
 */
function looksLikeGateway(own: Login, logins: Login[]): boolean {
  if (own.role !== undefined) return own.role === "gateway";
  return isBySwitchMaker(own.wwpn) && (logins.length > 1 || own.wwpn.startsWith("2"));
}

function describeGateway(seen: Sighting[]): Gateway {
  const uplinks = seen.flatMap(({ uplink }) => {
    // Only the master of a trunk logs in.
    const members = portsAt(uplink.bundle === undefined ? uplink : { ...uplink, label: undefined });
    return members.length > 0 ? members.map((port) => placeOfPort(uplink.switch, port)) : [uplink];
  });
  const name = seen.find((each) => each.name)?.name;
  const wwpns = seen.flatMap(({ own }) => own?.wwpn ?? []);
  return {
    name: name ?? `gateway-${seen[0].identity.replaceAll(":", "").slice(-6)}`,
    isNameGuessed: name === undefined,
    uplinks: [...new Map(uplinks.map((uplink) => [placeKey(uplink), uplink])).values()],
    speed: portsAt(uplinks[0])[0]?.speed,
    bundle: uplinks.every((each) => each.bundle !== undefined && each.bundle === uplinks[0].bundle),
    wwpns,
  };
}

function placeBehind(login: Login, via: Gateway, report: SwitchReport | undefined): void {
  const label =
    report?.ports.find(({ mode, peerWwn }) => mode === "F" && peerWwn === login.wwpn)?.label ??
    report?.logins.find(({ wwpn }) => wwpn === login.wwpn)?.port?.label;
  const speed = report?.ports.find((port) => port.label === label && port.speed)?.speed;
  Object.assign(login, { via, speed, base: undefined });
}
