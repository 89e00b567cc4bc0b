// The one rule that ties fabric A to fabric B: between them, a flow's routes must reach two controllers.
import { indexByName } from "../../model/collections";
import type { Endpoint, FabricId, Flow, Leg, Requirements } from "../../model/requirements";

/** For each flow, by name, the device ports on which its routes end in one fabric. */
export type Landings = Map<string, number[]>;

function controllersOf(device: Endpoint | undefined, ports: readonly number[]): Set<string | undefined> {
  return new Set(ports.map((port) => device?.ports[port].controller));
}

/** A leg of several paths reaches two controllers by itself where it can. Only a single path depends on the other. */
function dependsOnOtherLeg(flow: Flow, leg: Leg, device: Endpoint | undefined): boolean {
  return flow.legs.length === 2 && leg.paths === 1 && controllersOf(device, leg.devicePorts).size > 1;
}

/** The devices whose controllers change places in fabric B, so that a mirror of A lands on the other controller. */
export function shiftedDevices({ flows, devices }: Requirements): Set<string> {
  const byName = indexByName(devices);
  const needsShift = (flow: Flow): boolean => {
    const device = byName.get(flow.device);
    if (!flow.legs.every((leg) => dependsOnOtherLeg(flow, leg, device))) return false;
    return (
      controllersOf(
        device,
        flow.legs.map(({ devicePorts }) => devicePorts[0]),
      ).size === 1
    );
  };
  return new Set(flows.filter(needsShift).map(({ device }) => device));
}

/** The requirements of one fabric, with its single paths kept off the controller that the other fabric relies on. */
export function awayFrom(requirements: Requirements, fabric: FabricId, other: Landings): Requirements {
  const devices = indexByName(requirements.devices);
  const flows = requirements.flows.flatMap((flow) => {
    const leg = flow.legs.find((each) => each.fabric === fabric);
    if (!leg) return [];
    const device = devices.get(flow.device);
    const reached = controllersOf(device, other.get(flow.name) ?? []);
    if (reached.size !== 1 || !dependsOnOtherLeg(flow, leg, device)) return [{ ...flow, legs: [leg] }];
    const devicePorts = leg.devicePorts.filter((port) => !reached.has(device?.ports[port].controller));
    return [{ ...flow, legs: [{ ...leg, devicePorts }] }];
  });
  return { ...requirements, flows };
}

/** The requirements of one fabric, with its single paths held to the controllers on which `own` lands them. */
export function pinnedTo(requirements: Requirements, fabric: FabricId, own: Landings): Requirements {
  const devices = indexByName(requirements.devices);
  const flows = requirements.flows.flatMap((flow) => {
    const device = devices.get(flow.device);
    const reached = controllersOf(device, own.get(flow.name) ?? []);
    const pinned = (leg: Leg): Leg => ({
      ...leg,
      devicePorts: leg.devicePorts.filter((port) => reached.has(device?.ports[port].controller)),
    });
    return flow.legs
      .filter((leg) => leg.fabric === fabric)
      .map((leg) => ({ ...flow, legs: [dependsOnOtherLeg(flow, leg, device) ? pinned(leg) : leg] }));
  });
  return { ...requirements, flows };
}

export function reachTwoControllers({ flows, devices }: Requirements, a: Landings, b: Landings): boolean {
  const byName = indexByName(devices);
  return flows.every((flow) => {
    const device = byName.get(flow.device);
    if (!flow.legs.some((leg) => dependsOnOtherLeg(flow, leg, device))) return true;
    return controllersOf(device, [...(a.get(flow.name) ?? []), ...(b.get(flow.name) ?? [])]).size > 1;
  });
}
