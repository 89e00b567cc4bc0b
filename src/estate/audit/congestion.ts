// The rules about ports that slow others down.
//
// A port that takes frames more slowly than they are sent keeps the fabric's buffer credits. The
// frames back up into the ISLs, and then delay every host that shares one, whatever it talks to. So
// a finding names those hosts too. Like ports make one finding: they have one cause and one remedy.
import { groupBy, naturalOrder } from "../../model/collections";
import { subjects } from "../../model/finding";
import { formatList } from "../../model/prose";
import { type Speed, capacityOf, formatCount, formatNumber } from "../../model/units";
import { placeOfPort } from "../discovery/ports";
import {
  type Estate,
  type Fabric,
  type Link,
  type Login,
  type Place,
  describePlace,
} from "../estate";
import { type Audit, type AuditFinding, wwpnSubjects } from "../finding";
import { type Path, hopKey, hostsCrossing, ownerName, tracePaths } from "../paths";
import { type Interval, hasUntimedCounters, intervalsByPort } from "../traffic/rates";

const MISMATCH = 4;
const NEARLY_FULL = 0.85;
/** A port that lacks credits for this share of the time is felt by others. */
const LONG_WAIT = 0.01;
/** The subjects hold them all. */
const MOST_NAMED = 60;

/** A switch port whose counters were read twice or more, and what is cabled to it. */
interface WatchedPort {
  fabric: Fabric;
  place: Place;
  speed?: Speed;
  intervals: Interval[];
  logins: Login[];
  isl?: Link;
}

export function slowPorts(estate: Estate): Audit {
  const watched = watchPorts(estate);
  const paths = estate.fabrics
    .filter((fabric) => watched.length > 0 || hasSpeedsFarApart(fabric))
    .flatMap((fabric) => tracePaths(fabric, estate));
  const findings = [
    ...speedMismatches(paths, estate),
    ...linkErrors(watched, estate),
    ...congestion(watched, paths, estate),
  ];
  const untimed = estate.fabrics.flatMap(({ switches }) => switches).filter(hasUntimedCounters);
  if (untimed.length === 0) return { findings, unchecked: [] };
  const names = listNames(untimed.map(({ name }) => name));
  const advice = "Run `date` or `show clock` before each reading.";
  return {
    findings,
    unchecked: [`Errors and congestion on ${names}: the counters have no time. ${advice}`],
  };
}

function hasSpeedsFarApart({ logins }: Fabric): boolean {
  const speeds = new Set(logins.map(({ speed }) => speed).filter((speed) => speed !== undefined));
  const capacities = [...speeds].map((speed) => capacityOf(speed));
  return Math.max(...capacities) >= MISMATCH * Math.min(...capacities);
}

function speedMismatches(paths: Path[], estate: Estate): AuditFinding[] {
  const mismatched = paths.filter(
    ({ initiator, target }) =>
      target.speed && capacityOf(target.speed) >= MISMATCH * capacityOf(initiator.speed),
  );
  return [...groupBy(mismatched, ({ initiator }) => initiator.speed)].map(([speed, alike]) => {
    const hosts = alike.map(({ host }) => host);
    const devices = alike.map(({ target }) => `${ownerName(target, estate)} (${target.speed})`);
    const hops = new Set(alike.flatMap((path) => path.hops));
    const neighbours = hostsCrossing(hops, paths, hosts);
    return {
      kind: "speed-mismatch",
      subjects: [
        ...wwpnSubjects(alike.map(({ initiator }) => initiator.wwpn)),
        ...wwpnSubjects(alike.map(({ target }) => target.wwpn)),
        ...subjects("unit", neighbours),
      ],
      message:
        `${speed} ports of ${listNames(hosts)} are zoned to ports of ${listNames(devices)}, which can send ` +
        `${MISMATCH} or more times as fast as they can receive.${describeNeighbours(neighbours)}`,
      remedy:
        "Fit faster adapters, zone them to slower ports of the array, or limit their reads on the array.",
    };
  });
}

function watchPorts({ fabrics }: Estate): WatchedPort[] {
  const watched: WatchedPort[] = [];
  for (const at of new Set(fabrics.flatMap(({ switches }) => switches))) {
    const sharing = fabrics.filter(({ switches }) => switches.includes(at));
    const logins = sharing.flatMap((each) => each.logins).filter((each) => each.at.switch === at);
    const links = sharing.flatMap((each) => each.links);
    for (const [label, intervals] of intervalsByPort(at)) {
      if (intervals.length === 0) continue;
      const port = at.ports.get(label) ?? { label };
      const place = placeOfPort(at, port);
      watched.push({
        fabric: sharing.find(({ partition }) => partition === port.partition) ?? sharing[0],
        place,
        speed: port.speed,
        intervals,
        logins: logins.filter((login) => isAt(login.at, place)),
        isl: links.find(({ a, b }) => isAt(a, place) || isAt(b, place)),
      });
    }
  }
  return watched;
}

function linkErrors(watched: WatchedPort[], estate: Estate): AuditFinding[] {
  const countErrors = ({ intervals }: WatchedPort): number =>
    intervals.reduce((sum, { crcErrors = 0 }) => sum + crcErrors, 0);
  const faulty = worstFirst(watched.filter(countErrors), countErrors);
  return [...groupBy(faulty, ({ place }) => place.switch).values()].map((ports) => {
    const counts = ports.map(
      (port) => `${formatCount(countErrors(port), "CRC error")} on ${describePort(port, estate)}`,
    );
    return {
      kind: "link-errors",
      fabric: ports[0].fabric.name,
      subjects: portSubjects(ports),
      message: `Frames arrived damaged between the captures: ${joinNames(counts)}.`,
      remedy: "Clean the connectors, and then replace the cable or the optic at either end.",
    };
  });
}

function worstFirst(ports: WatchedPort[], measure: (port: WatchedPort) => number): WatchedPort[] {
  return ports.toSorted((a, b) => measure(b) - measure(a));
}

/** The share of its worst interval for which it had frames to send, and no credits. */
function waiting({ intervals }: WatchedPort): number {
  return peak(intervals.map(({ creditWaitMs, ms }) => (creditWaitMs ? creditWaitMs / ms : 0)));
}

/** The share of its speed that it used, in its busiest interval and direction. */
function fullness({ intervals, speed }: WatchedPort): number {
  const rates = intervals.flatMap(({ rates }) => (rates ? [rates.sent, rates.received] : []));
  return peak(rates.map((rate) => rate / capacityOf(speed)));
}

function peak(shares: number[]): number {
  return Math.min(1, Math.max(0, ...shares));
}

/** Both ends of an ISL count the same frames. */
function oneEndOfEach(ports: WatchedPort[]): WatchedPort[] {
  const byCable = groupBy(ports, (port) => (port.isl?.cables === 1 ? port.isl : port));
  return [...byCable.values()].map(([end]) => end);
}

function congestion(watched: WatchedPort[], paths: Path[], estate: Estate): AuditFinding[] {
  const causes = [
    {
      ports: watched.filter((port) => waiting(port) >= LONG_WAIT),
      share: waiting,
      lead: "Frames waited for transmit credits, for this share of the time",
      remedy:
        "What is on the port takes frames too slowly. Check its load, its driver and its cable. On an ISL, look for the slow port beyond it.",
    },
    {
      ports: oneEndOfEach(watched.filter((port) => fullness(port) >= NEARLY_FULL)),
      share: fullness,
      lead: "Ports ran nearly full between the captures",
      remedy:
        "Add ports or ISLs. `appia traffic` measures the flows, so that a redesign can size them.",
    },
    {
      ports: watched.filter((port) => waiting(port) > 0 && waiting(port) < LONG_WAIT),
      share: waiting,
      lead: "Waits for transmit credits were brief, and took this share of the time",
      remedy: "So little is seldom felt. Capture again in the busiest hours, to see if it grows.",
    },
  ];
  return causes
    .filter(({ ports }) => ports.length > 0)
    .map(({ ports, share, lead, remedy }) => {
      const neighbours = findNeighbours(ports, paths, estate);
      const figures = worstFirst(ports, share).map(
        (port) => `${formatShare(share(port))} on ${describePort(port, estate)}`,
      );
      return {
        kind: "congestion",
        subjects: [...portSubjects(ports), ...subjects("unit", neighbours)],
        message: `${lead}: ${joinNames(figures)}.${describeNeighbours(neighbours)}`,
        remedy,
      };
    });
}

/** The other hosts that cross these ports, or an ISL that the ports' own traffic takes. */
function findNeighbours(ports: WatchedPort[], paths: Path[], estate: Estate): string[] {
  const logins = new Set(ports.flatMap((port) => port.logins));
  const own = paths.filter(({ initiator, target }) => logins.has(initiator) || logins.has(target));
  const hops = new Set([...own.flatMap((path) => path.hops), ...islHops(ports)]);
  return hostsCrossing(
    hops,
    paths,
    [...logins].map((login) => ownerName(login, estate)),
  );
}

function islHops(ports: WatchedPort[]): string[] {
  return ports.flatMap(({ isl }) => (isl ? hopKey(isl.a.switch, isl.b.switch) : []));
}

/** What is on a whole port channel is on each of its members. */
function isAt(end: Place, port: Place): boolean {
  if (end.switch !== port.switch) return false;
  return end.label === undefined
    ? end.bundle !== undefined && end.bundle === port.bundle
    : end.label === port.label;
}

function portSubjects(ports: WatchedPort[]): AuditFinding["subjects"] {
  return [
    ...wwpnSubjects(ports.flatMap(({ logins }) => logins).map(({ wwpn }) => wwpn)),
    ...subjects("unit", new Set(ports.map(({ place }) => place.switch.name))),
    ...subjects("cable", islHops(ports)),
  ];
}

function describePort({ place, logins: [login], isl }: WatchedPort, estate: Estate): string {
  const far = isl && (isl.a.switch === place.switch ? isl.b : isl.a).switch.name;
  const user = login ? (login.via?.name ?? ownerName(login, estate)) : far && `an ISL to ${far}`;
  return describePlace(place) + (user ? ` (${user})` : "");
}

function describeNeighbours(hosts: string[]): string {
  return hosts.length > 0
    ? ` That may also slow those that share an ISL: ${listNames(hosts)}.`
    : "";
}

function formatShare(share: number): string {
  return share < 0.0001 ? "under 0.01%" : `${formatNumber(Number((share * 100).toPrecision(2)))}%`;
}

function listNames(names: string[]): string {
  return joinNames([...new Set(names)].sort(naturalOrder));
}

function joinNames(names: string[]): string {
  return formatList(names, MOST_NAMED);
}
