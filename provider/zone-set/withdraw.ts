// Takes Appia's zones off the switches, under `removeZonesOnDestroy`.
import type { StatedDesign } from "../../src/installed";
import { declaredWwpns } from "../../src/model/identities";
import { pushZones } from "../../src/push";
import { type OtherIsland, checkIsland } from "../../src/push/identity";
import type { ZoneContents } from "../../src/push/state";
import { locateWithStoredLogin } from "./errors";
import { readMemory } from "./migration";
import { type Outputs, unpack } from "./state";

/** A zone stays if another `ZoneSet` still zones one of its hosts and one of its devices. */
export async function withdraw(state: Outputs, stillZoned: ReadonlySet<string>): Promise<void> {
  const { push, fabric } = state;
  const memory = readMemory(state);
  if (!push || !memory) return;
  const { owned, left, attempted } = memory.state;
  const isSpared = ({ name, devices }: ZoneContents): boolean => {
    // A port may be a target in one zone and an initiator in another.
    const targets = memory.intent.zones.find((zone) => zone.name === name)?.targets;
    const isTarget = (wwpn: string): boolean =>
      targets?.includes(wwpn) ?? owned.roles?.[wwpn] === "target";
    const wanted = devices.filter((wwpn) => stillZoned.has(wwpn));
    return wanted.some(isTarget) && !wanted.every(isTarget);
  };
  const spared = new Set(left.filter(isSpared).map(({ name }) => name));
  const zones = owned.zones.filter((name) => !spared.has(name));
  if (zones.length === 0 && !attempted) return;

  const nothing = { ...memory.intent, zones: [], aliases: {}, declared: [], record: undefined };
  const going = {
    ...memory.state,
    owned: { ...owned, zones },
    left: left.filter(({ name }) => !spared.has(name)),
  };
  try {
    await pushZones(push, nothing, going, {
      checkLogins: (logins) =>
        checkIsland(logins, memory.intent, memory.state, [findOtherFabric(state)]),
    });
  } catch (cause) {
    throw locateWithStoredLogin(cause, fabric, push);
  }
}

/** A deletion runs no program, so it knows that fabric only by this one's hosts and devices. */
function findOtherFabric({ fabric, cabling }: Outputs): OtherIsland {
  const name = fabric === "A" ? "B" : "A";
  const { hosts = [], devices = [] } = unpack<StatedDesign>(cabling) ?? {};
  const ports = [...hosts, ...devices].flatMap((endpoint) => endpoint.ports);
  return { name, wwpns: ports.filter((port) => port.fabric === name).flatMap(declaredWwpns) };
}
