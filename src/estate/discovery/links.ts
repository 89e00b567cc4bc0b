// Joins what each end says of an ISL into one link for each cable.
import { byName, groupBy, naturalOrder } from "../../model/collections";
import type { Neighbour, ReportedPort } from "../../vendors/reader/report";
import type { Directory } from "./directory";
import { isUp, placeOfPort, portsAt } from "./ports";
import { type Link, type Place, type Switch, placeKey } from "../estate";
import { DISCOVERY } from "../../vendors/reader";

export function findLinks(directory: Directory): Link[] {
  const seen = [...directory.switches].flatMap((near) => seenFrom(near, directory));
  const pairs = groupBy(seen, ({ a, b }) => JSON.stringify([a.switch.name, b.switch.name].sort()));
  const order = (x: Place, y: Place): number =>
    byName(x.switch, y.switch) || naturalOrder(placeKey(x), placeKey(y));
  return [...pairs.values()]
    .flatMap(joinBothEnds)
    .map((link) => (order(link.a, link.b) > 0 ? { ...link, a: link.b, b: link.a } : link))
    .sort((x, y) => order(x.a, y.a));
}

/** The links that a switch reports, with itself as end `a`. */
function seenFrom(near: Switch, directory: Directory): Link[] {
  const links = new Map<string, Link>();
  // A trunk's members come after its one row, and so replace it.
  const neighbours = near.reports
    .flatMap((report) => report.neighbours)
    .sort((x, y) => countCables(y) - countCables(x));
  const facing = [...near.ports.values()].filter(
    (port) => DISCOVERY[near.vendor].peersListedBy && port.mode === "E" && isUp(port),
  );
  // The list of ports names each neighbour, which `islshow` cuts short, but not the port at its far
  // end.
  const farOf = new Map(
    facing
      .filter(({ peerWwn }) => peerWwn)
      .map(({ label, peerWwn, peerName }) => [
        label,
        directory.find(near.vendor, { wwn: peerWwn, name: peerName }),
      ]),
  );

  for (const neighbour of neighbours) {
    const far = directory.find(near.vendor, neighbour.peer);
    const a = directory.placeOf(near, neighbour.local);
    const b = directory.placeOf(far, neighbour.remote);
    const { vsan } = neighbour.peer;
    for (const link of cablesIn(a, b, neighbour)) {
      const vsans = links.get(placeKey(link.a))?.vsans ?? [];
      links.set(placeKey(link.a), {
        ...link,
        vsans: vsan === undefined ? vsans : [...vsans, vsan],
      });
    }
  }
  for (const port of facing) {
    const a = placeOfPort(near, port);
    const far = farOf.get(port.bundle ?? port.label);
    if (far && !links.has(placeKey(a))) links.set(placeKey(a), cable(a, { switch: far }));
  }
  return [...links.values()];
}

function countCables({ cables = 1 }: Neighbour): number {
  return cables;
}

function cable(a: Place, b: Place): Link {
  return { a, b, cables: 1, speed: portsAt(a)[0]?.speed, vsans: [] };
}

function cablesIn(a: Place, b: Place, neighbour: Neighbour): Link[] {
  if (neighbour.isLogical) return [{ a, b, vsans: [] }];
  const members = portsAt(a);
  if (a.label !== undefined || a.bundle === undefined)
    return [members.length > 0 ? cable(a, b) : { ...cable(a, b), cables: countCables(neighbour) }];
  if (members.length === 0) return [{ a, b, vsans: [] }];
  const farPorts = portsAt(b);
  return members.map((port) => {
    const isPeer = ({ wwn, peerWwn }: ReportedPort): boolean =>
      (wwn !== undefined && wwn === port.peerWwn) ||
      (peerWwn !== undefined && peerWwn === port.wwn);
    const far = farPorts.find(isPeer);
    return cable(placeOfPort(a.switch, port), far ? placeOfPort(b.switch, far) : b);
  });
}

/** Takes what both ends say of the links between two switches. */
function joinBothEnds(seen: Link[]): Link[] {
  const isNamed = ({ label, index }: Place): boolean => label !== undefined || index !== undefined;
  const links: Link[] = [];
  const taken = new Map<string, Link>();
  for (const link of seen.filter(({ a, b }) => isNamed(a) && isNamed(b))) {
    const twin = taken.get(placeKey(link.a)) ?? taken.get(placeKey(link.b));
    if (twin) twin.speed ??= link.speed;
    else links.push(link);
    for (const end of [link.a, link.b]) taken.set(placeKey(end), twin ?? link);
  }
  // Where neither end shows how the rest pair up, the end that shows more of them speaks for both.
  const rest = seen.filter(
    ({ a }) => !taken.has(placeKey(a)) && !links.some((link) => isChannelHolding(a, link)),
  );
  const [most = [], other = []] = [...groupBy(rest, ({ a }) => a.switch).values()].sort(
    (x, y) => y.length - x.length,
  );
  const isPair = most.length === 1 && other.length === 1 && !isNamed(most[0].b);
  return [...links, ...(isPair ? [{ ...most[0], b: other[0].a }] : most)];
}

function isChannelHolding(channel: Place, { a, b }: Link): boolean {
  const holds = (end: Place): boolean =>
    end.switch === channel.switch && end.bundle === channel.bundle;
  return channel.label === undefined && channel.bundle !== undefined && (holds(a) || holds(b));
}
