// A `ZoneSet` as the stack keeps it. Large parts are zipped, and are secrets only to keep them out
// of diffs.
import { gunzipSync, gzipSync } from "node:zlib";
import type { AccessPair } from "../../src/model/access";
import { InputError } from "../../src/model/errors";
import type { FabricId } from "../../src/model/requirements";
import type { IslandCheck, PushContext } from "../../src/push/context";
import type { Holds, WwpnOwner } from "../../src/push/holds";
import type { PushState } from "../../src/push/state";
import type { Login } from "../../src/ssh/login";
import type { Intent } from "../../src/zoning/intent";
import { asSecret, reveal } from "../engine";

const SECRET_FIELDS = ["push", "logins", "intent", "cabling", "memory", "watch"];

/** For each island of fabric A, how many updates have dropped pairs there. */
export type Drops = Record<string, number>;

export interface Inputs {
  fabric: FabricId;
  /** For people: each zone's members, a line for each WWPN. */
  zones: Record<string, string[]>;
  push?: Login;
  /** JSON from the program. Once checked it is a packed `NumberedIntent`. */
  intent?: string;
  /** Those that a refresh reads the cables through, by switch or fabric. The default is `push`. */
  logins?: Record<string, Login>;
  /** The island's part of the design: JSON from the program, and packed once it is checked. */
  cabling?: string;
  allowFirstActivation?: boolean;
  removeZonesOnDestroy?: boolean;
  /** One token, or several where several islands hold removals. */
  finishRemovals?: string;
  drops?: number;
  dropsInA?: Drops;
  /** The zones that the last refresh found changed. */
  drifted?: string[];
  /** The cables that it found missing, or on another port. */
  strays?: DriftedCable[];
}

/** A host's port behind a gateway has no `cable`. */
export interface DriftedCable {
  cable?: string;
  evidence: string;
}

export interface Outputs extends Inputs {
  /** A packed `Memory`. */
  memory?: string;
  /** A packed `Watch`. */
  watch?: string;
  /** For programs that read the stack's state. */
  pendingRemovals?: { zones: string[]; token: string };
  held?: AccessPair[];
  awaitsSwitches?: true;
}

/** What `check` takes out of the inputs, and keeps for the rest of the run. */
export interface Request {
  context: PushContext;
  /** The stored one is replaced only when the zones change. */
  intent?: Intent;
  /** By island. */
  otherLogins: Record<string, Login>;
  /** Of the other islands that are pushed. A preview has none. */
  islandChecks: IslandCheck[];
}

/** The serial number of the fabric's zoning changes even where a revert restores the zones. */
export type NumberedIntent = Intent & { serial?: number };

/** What the pushes so far have left on the switches. */
export interface Memory {
  format: 2;
  intent: Intent;
  state: PushState;
  /** Of the last zoning whose push finished. Absent before the first. */
  serial?: number;
  /** The last push stopped short of `intent`. */
  isBehind?: true;
  holds: Holds;
  heldZones: string[];
  /** Of the WWPNs that are Appia's on the switches. */
  owners: Record<string, WwpnOwner>;
  /** As they were when the last push finished. */
  dropsInA?: Drops;
}

/** What a refresh needs in order to tell drift from work that is still to do. */
export interface Watch {
  /** For each open order, oldest first, its cables. An order goes once a refresh has seen them. */
  openCables: string[][];
  newSwitches: string[];
  otherLogins: Record<string, Login>;
}

export function pack(value: object): string {
  return gzipSync(JSON.stringify(value)).toString("base64");
}

export function unpack<Value>(packed: string | undefined): Value | undefined {
  if (packed === undefined) return undefined;
  try {
    return JSON.parse(gunzipSync(Buffer.from(packed, "base64")).toString()) as Value;
  } catch {
    throw new InputError([
      "This ZoneSet's state is damaged. Restore it from a backup with `pulumi stack import`.",
    ]);
  }
}

/** The fields as the engine takes them: with no `undefined`, and with the secrets wrapped. */
export function seal(fields: Partial<Outputs>): object {
  const present = Object.entries(reveal<Outputs>(fields)).filter(
    ([, value]) => value !== undefined && value !== null,
  );
  return Object.fromEntries(
    present.map(([key, value]) => [key, SECRET_FIELDS.includes(key) ? asSecret(value) : value]),
  );
}

export function withMemory(fields: Outputs, memory: Memory | undefined): Outputs {
  const { pairs = [], token } = memory?.holds ?? {};
  return {
    ...fields,
    memory: memory && pack(memory),
    pendingRemovals: memory && token ? { zones: memory.heldZones, token } : undefined,
    held: token ? pairs.map(({ initiator, target }) => ({ initiator, target })) : undefined,
  };
}

/** The fields that are inputs too, as the engine takes them. */
export function sealInputs(state: Partial<Outputs>): object {
  const outputsOnly = { memory: undefined, watch: undefined, held: undefined };
  return seal({ ...state, ...outputsOnly, pendingRemovals: undefined, awaitsSwitches: undefined });
}
