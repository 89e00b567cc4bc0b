// Reads Appia's zones from the switch, and shows those that someone has changed.
import type * as pulumi from "@pulumi/pulumi";
import type { AccessPair } from "../../src/model/access";
import { indexByName, without } from "../../src/model/collections";
import { formatList } from "../../src/model/prose";
import { type Expectation, findChangedZones, managedFilter } from "../../src/push/differences";
import { NO_HOLDS } from "../../src/push/holds";
import { readZones } from "../../src/push/session";
import { type ZoneContents, claimOwnership, contentsInForce } from "../../src/push/state";
import { memberDevices } from "../../src/zoning/database";
import { warn } from "../engine";
import { locateWithStoredLogin } from "./errors";
import { readMemory } from "./migration";
import { type Memory, type Outputs, withMemory } from "./state";

/** The engine shows drift only as a change of inputs, so the changed zones go into those. */
export async function refreshZones(urn: pulumi.URN, state: Outputs): Promise<Outputs> {
  const { push, fabric } = state;
  const memory = readMemory(state);
  if (!memory || !push) return state;
  const { intent, state: pushed } = memory;
  const found = await readZones(push, intent).catch((cause: unknown) => {
    throw locateWithStoredLogin(cause, fabric, push);
  });
  const unfinished = pushed.attempted ? [pushed.attempted] : [];
  const owned = claimOwnership(found, pushed, intent, unfinished);
  const expectation = { intent, unfinished, owned };
  const drifted = findChangedZones(found, pushed, expectation);
  const shown = contentsInForce(
    found,
    pushed.left.map(({ name }) => name),
  );
  const added = describeUnmanaged(shown, pushed.shown ?? pushed.left, expectation);
  if (added.length > 0)
    await warn(
      urn,
      `Members that no host or device declares are left as they are in ${formatList(added)}.`,
    );

  const zones = new Map(Object.entries(state.zones));
  const inForce = indexByName(shown);
  const keepManaged = managedFilter(expectation);
  for (const name of drifted) {
    const wwpns = keepManaged(inForce.get(name)?.devices ?? []);
    const lines = wwpns.map((wwpn) => `on the switch: ${wwpn}`);
    if (inForce.has(name)) zones.set(name, lines);
    else zones.delete(name);
  }
  const fields = {
    ...state,
    zones: Object.fromEntries(zones),
    drifted: drifted.length > 0 ? drifted : undefined,
  };
  return withMemory(fields, {
    ...memory,
    ...dropEndedHolds(memory, shown),
    state: { ...pushed, shown },
  });
}

/** Someone may have finished the removals by hand, and then nothing "still reaches" anything. */
function dropEndedHolds({ holds, state }: Memory, shown: ZoneContents[]): Partial<Memory> {
  const join = (zones: ZoneContents[], { initiator, target }: AccessPair): boolean =>
    zones.some(({ devices }) => devices.includes(initiator) && devices.includes(target));
  // Only a push can tell what has become of a pair that is zoned by switch port.
  const pairs = holds.pairs.filter((pair) => join(shown, pair) || !join(state.left, pair));
  return pairs.length > 0 ? { holds: { ...holds, pairs } } : { holds: NO_HOLDS, heldZones: [] };
}

/** The unmanaged members that each zone has gained, as `z_db1_p0 (10:00:…)`. */
function describeUnmanaged(
  now: ZoneContents[],
  before: ZoneContents[],
  expectation: Expectation,
): string[] {
  const known = indexByName(before);
  const keepManaged = managedFilter(expectation);
  const inRecord = indexByName(expectation.intent.record?.zones ?? []);
  const descriptions: string[] = [];
  for (const { name, devices } of now) {
    const recorded = memberDevices(inRecord.get(name)?.members ?? []);
    const added = without(devices, keepManaged(devices), known.get(name)?.devices ?? [], recorded);
    if (added.size > 0) descriptions.push(`${name} (${[...added].join(", ")})`);
  }
  return descriptions;
}
