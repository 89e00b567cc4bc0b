// Sets up the room that a design describes. A port with no WWPN in the design gets a made-up one.
import {
  type Adapter,
  type Chassis,
  type Gateway,
  type Port,
  type Vendor,
  hex,
  formatWwn,
} from "./hardware";
import type { End, Plan, PlannedEndpoint, PlannedModel, PlannedNode } from "./plan";
import { Site } from "./site";

const OUI = { brocade: "889471", cisco: "003a9c", host: "00109b" };
/** A switch that has been up for a while has counted far past 32 bits. */
const BYTES_AT_START = 2 ** 42;

export function buildSite(plan: Plan, vendor: Vendor, now?: () => number): Site {
  const switches = plan.nodes.map((node, serial) => {
    const model = plan.catalog.nodes.find(({ model }) => model === node.model) as PlannedModel;
    return buildChassis(node, model, serial + 1, plan, vendor);
  });
  const initiating = new Set(plan.flows.map(({ host }) => host));
  let serial = 0;
  const adapters = new Map<string, Adapter[]>();
  const add = (endpoint: PlannedEndpoint, role: Adapter["role"]): Adapter[] =>
    adapters
      .set(endpoint.name, buildAdapters(endpoint, role, ++serial, vendor))
      .get(endpoint.name) as Adapter[];

  const gateways = (plan.gateways ?? []).map((endpoint): Gateway => {
    const uplinks = add(endpoint, "gateway");
    return {
      name: endpoint.name,
      wwn: uplinks[0].nodeWwn,
      uplinks,
      isBundled: endpoint.bundle === true,
      hosts: [],
    };
  });
  for (const device of plan.devices) add(device, initiating.has(device.name) ? "both" : "target");
  for (const host of plan.hosts) {
    for (const [number, adapter] of add(host, "initiator").entries()) {
      adapter.via = gateways.find(({ name }) => name === host.ports[number].via);
      adapter.via?.hosts.push(adapter);
    }
  }

  const site = new Site(switches, gateways, adapters, now);
  const endAt = ({ node, port }: End): Port | Adapter => {
    const end =
      adapters.get(node)?.[port] ??
      switches.find(({ name }) => name === node)?.ports.find(({ index }) => index === port);
    if (!end)
      throw new Error(`a cable ends on ${node} port ${port}, which the design does not have.`);
    return end;
  };
  for (const { name, a, b } of plan.cables) site.cables.set(name, { ends: [endAt(a), endAt(b)] });
  site.relink();
  addFlows(site, plan);
  return site;
}

function addFlows(site: Site, { flows, routes, cables }: Plan): void {
  const ends = new Map(cables.map(({ name, a, b }) => [name, [a, b]]));
  const byName = new Map(flows.map((flow) => [flow.name, flow]));
  for (const { name, bandwidth, read = bandwidth, write = bandwidth } of flows)
    site.flows.set(name, { read, write, pairs: [] });
  for (const { flow, hostPort, cables: course } of routes) {
    const { host = "", device = "" } = byName.get(flow) ?? {};
    const portOf = (owner: string, cable = ""): number =>
      ends.get(cable)?.find(({ node }) => node === owner)?.port ?? -1;
    const from = site.adapters.get(host)?.[hostPort ?? portOf(host, course[0])];
    const to = site.adapters.get(device)?.[portOf(device, course.at(-1))];
    if (from && to) site.flows.get(flow)?.pairs.push([from, to]);
  }
}

/** `serial` makes its WWNs and its address, so each chassis of a room needs its own. */
export function buildChassis(
  node: PlannedNode,
  model: PlannedModel,
  serial: number,
  { zoning, cables }: Pick<Plan, "zoning" | "cables">,
  vendor: Vendor,
): Chassis {
  const { name, fabric = "A", domainId = serial } = node;
  const { blades } = model;
  const suffix = `${OUI[vendor]}${hex(serial, 4)}00`;
  const chassis: Chassis = {
    name,
    vendor,
    model: node.model,
    fabric,
    domainId,
    wwn: formatWwn(`${vendor === "cisco" ? 2 : 1}000${suffix}`),
    // This block of addresses is set aside for tests, and is never routed.
    address: `198.18.${serial >> 8}.${serial & 0xff}`,
    partition: vendor === "cisco" ? (zoning?.vsan?.[fabric] ?? 1) : zoning?.fid?.[fabric],
    slots: blades && (node.slots ?? blades.slots),
    ports: [],
    unfitted: [],
  };
  for (let index = 0; index < model.ports; index++) {
    const slot = blades?.slots[Math.floor(index / blades.ports)];
    const place = blades ? index % blades.ports : index;
    const brocadeLabel = slot === undefined ? `${place}` : `${slot}/${place}`;
    const state = node.portStates?.find(({ port }) => port === index)?.state;
    const isFitted = slot === undefined || chassis.slots?.includes(slot);
    (isFitted ? chassis.ports : chassis.unfitted).push({
      chassis,
      index,
      slot,
      place,
      label: vendor === "cisco" ? `fc${slot ?? 1}/${place + 1}` : brocadeLabel,
      wwn: formatWwn(`2${hex(index + 1, 3)}${suffix}`),
      speed: parseGigabits(model.speed),
      isLicensed: true,
      condition: state === "disabled" || state === "faulty" ? state : undefined,
      sent: BYTES_AT_START,
      received: BYTES_AT_START,
    });
  }
  if (model.license && node.packs !== undefined)
    license(chassis, model.license.included + node.packs * model.license.step, cables);
  return chassis;
}

/** The licences go to the cabled ports first, and then to the lowest. */
function license({ name, ports }: Chassis, count: number, cables: Plan["cables"]): void {
  const ends = cables.flatMap(({ a, b }) => [a, b]).filter(({ node }) => node === name);
  const cabled = new Set(ends.map(({ port }) => port));
  const idle = ports.filter(({ index }) => !cabled.has(index));
  for (const port of idle.slice(Math.max(0, count - cabled.size))) port.isLicensed = false;
}

export function buildAdapters(
  { name, ports }: PlannedEndpoint,
  role: Adapter["role"],
  serial: number,
  vendor: Vendor,
): Adapter[] {
  const madeUp = (port: number): string => {
    if (role === "gateway")
      return formatWwn(`2${hex(port + 1, 3)}${OUI[vendor]}8${hex(serial, 3)}00`);
    return formatWwn(
      role === "initiator"
        ? `1${hex(port, 3)}${OUI.host}${hex(serial * 16, 6)}`
        : `5fffffff${hex(serial, 5)}${hex(port, 3)}`,
    );
  };
  const names = ports.map(({ wwpns = [], identities = {} }, port) => [
    ...(wwpns.length > 0 ? wwpns : [madeUp(port)]),
    ...Object.values(identities).flat(),
  ]);
  // A gateway's uplinks are named after the gateway, as a switch's ports are.
  const nodeWwn =
    role === "gateway"
      ? `10:00:${names[0][0].slice(6)}`
      : formatWwn(`2fff${OUI.host}${hex(serial * 16, 6)}`);
  return ports.map((port, number) => ({
    owner: name,
    label: port.name ?? `p${number}`,
    role,
    nodeWwn,
    wwpns: names[number],
    standbyWwpns: port.standbyWwpns ?? [],
    speed: port.speed === undefined ? Infinity : parseGigabits(port.speed),
  }));
}

/** A design gives a speed as `32G`, or in MB/s. */
function parseGigabits(speed: string | number): number {
  return typeof speed === "number" ? Math.max(1, Math.round(speed / 100)) : parseFloat(speed);
}
