// Opens what a `ZoneSet` remembers, in either of its formats.
import { without } from "../../src/model/collections";
import type { Hold } from "../../src/push/holds";
import { type ZoneContents, listReplication } from "../../src/push/state";
import { accessKey, computeAccess, indexPairs } from "../../src/zoning/access";
import {
  type Intent,
  type Ownership,
  cablingsAround,
  ownershipOf,
  wantedPairs,
} from "../../src/zoning/intent";
import { type Drops, type Memory, type Outputs, unpack } from "./state";

interface FirstMemory {
  intent: Intent;
  ledger: {
    /** Appia's zones as they were last pushed or refreshed. After a failure, old and new in one. */
    zones: ZoneContents[];
    aliases: string[];
    /** The unmanaged members. */
    strangers?: string[];
    attempted?: Intent;
    listing?: string;
  };
  dropsInA?: Drops;
  pendingRemovals?: { zones: string[]; token: string };
}

export function readMemory(state: Pick<Outputs, "memory"> | undefined): Memory | undefined {
  const memory = unpack<Memory | FirstMemory>(state?.memory);
  return memory && "ledger" in memory ? migrateMemory(memory) : memory;
}

function migrateMemory({ intent, ledger, dropsInA, pendingRemovals }: FirstMemory): Memory {
  const { zones, aliases, strangers = [], attempted, listing } = ledger;
  const zoned = zones.flatMap(({ devices }) => devices);
  const owned = {
    zones: zones.map(({ name }) => name),
    aliases,
    wwpns: [...without(zoned, strangers)],
    roles: ownershipOf(intent).roles,
  };
  const heldZones = pendingRemovals?.zones ?? [];
  const waiting = zones.filter(({ name }) => heldZones.includes(name));
  return {
    format: 2,
    intent,
    // After a failure, nothing says what the zones held before it.
    state: {
      owned,
      left: attempted ? [] : zones,
      replication: listReplication(intent),
      attempted,
      listing,
    },
    serial: 0,
    isBehind: attempted && true,
    holds: { pairs: listHeldPairs(waiting, intent, owned), token: pendingRemovals?.token },
    heldZones,
    owners: {},
    dropsInA,
  };
}

/** That format held whole zones, and knew nobody's name. */
function listHeldPairs(zones: ZoneContents[], intent: Intent, owned: Ownership): Hold[] {
  const members = new Map(zones.map(({ name, devices }) => [name, [{ typed: name, devices }]]));
  const inForce = computeAccess(members, cablingsAround(intent, owned).before);
  const wanted = indexPairs(wantedPairs(intent.zones));
  return [...inForce.values()]
    .filter((pair) => !wanted.has(accessKey(pair)))
    .map((pair) => ({ ...pair, host: pair.initiator, device: pair.target, until: "token" }));
}
