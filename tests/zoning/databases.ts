// Small databases and intents. Hosts are h1, h2 and so on, targets t1, and unmanaged WWPNs u1.
// Those of a1 and so on are unmanaged too, and are an adapter maker's.
import { computeAccess } from "../../src/zoning/access";
import { databaseOf } from "../../src/zoning/database";

const PREFIXES = {
  h: "10:00:00:00:00",
  t: "50:00:00:00:00",
  u: "2f:00:00:00:00",
  a: "21:00:00:24:ff",
};

/** Any other text, such as a switch port, stays as it is. */
export const wwpn = (name: string) =>
  /^[htua]\d$/.test(name) ? `${PREFIXES[name[0]]}:00:00:0${name[1]}` : name;

const nameOf = (device: string) => {
  const letter = Object.keys(PREFIXES).find((each) => device.startsWith(`${PREFIXES[each]}:`));
  return letter ? letter + device.at(-1) : device;
};

export const wwpns = (names: string) => names.split(" ").filter(Boolean).map(wwpn);

/** `{ z: "h1 t1" }`. In a peer zone, `h1>` initiates and `>t1` is a target. */
export function zonesOf(zones: Record<string, string>) {
  const member = (text: string) => {
    const device = wwpn(text.replace(">", ""));
    const role = text.endsWith(">") ? "initiator" : text.startsWith(">") ? "target" : undefined;
    return { typed: device, devices: [device], ...(role && { role }) } as any;
  };
  return new Map(Object.entries(zones).map(([name, all]) => [name, all.split(" ").map(member)]));
}

export const inForce = (zones: Record<string, string>) =>
  databaseOf({ name: "prod", zones: zonesOf(zones) });

export const logins = (ports: Record<string, string>) =>
  Object.fromEntries(Object.entries(ports).map(([port, names]) => [port, wwpns(names)]));

export function intentFor(zones: Record<string, string>, more: object = {}): any {
  const side = (all: string, letter: string) =>
    wwpns(all).filter((each) => nameOf(each)[0] === letter);
  const wanted = Object.entries(zones).map(([name, all]) => ({
    name,
    initiators: side(all, "h"),
    targets: side(all, "t"),
  }));
  return {
    vendor: "brocade",
    zoneSet: "appia_A",
    peer: false,
    vsan: 1,
    zones: wanted,
    aliases: {},
    ...more,
  };
}

/** `h1 t1` for each pair. Nobody knows the role of an unmanaged WWPN. */
export function talking(zones, ports: Record<string, string> = {}): string[] {
  const roles = new Map<string, any>([
    ...wwpns("h1 h2 h3").map((each) => [each, "initiator"] as const),
    ...wwpns("t1 t2 t3").map((each) => [each, "target"] as const),
  ]);
  const access = computeAccess(zones, { roles, ports: new Map(Object.entries(logins(ports))) });
  return [...access.values()]
    .map((pair) => `${nameOf(pair.initiator)} ${nameOf(pair.target)}`)
    .sort();
}

export const contents = ({ active }: any) =>
  Object.fromEntries(
    [...active.zones].map(([name, members]) => [
      name,
      members
        .map(({ typed }) => nameOf(typed))
        .sort()
        .join(" "),
    ]),
  );
