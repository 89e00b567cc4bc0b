// What a `ZoneSet` needs to know of the rest of its stack. The program sends it with every run, and
// the stack does not store it, so none of it can make a preview show a change.
import type { AccessPair } from "../model/access";
import type { FabricId } from "../model/requirements";
import type { Login } from "../ssh/login";
import type { Intent } from "../zoning/intent";
import type { ZoningVersion } from "./history";
import type { HoldRules, WwpnOwner } from "./holds";

export interface PushContext {
  isPreview: boolean;
  /** Every WWPN in the island's zones. */
  members: string[];
  /** For each open order, oldest first, the island's cables that it lays or changes. */
  openCables: string[][];
  /** The island's switches that open orders add to what is built. */
  newSwitches: string[];
  /** The earlier zonings of the island's fabric. */
  versions: ZoningVersion[];
  owners: Record<string, WwpnOwner>;
  /** Of the WWPNs in the other fabric's earlier zonings, which may still be a removed host's path. */
  otherFabricOwners: Record<string, WwpnOwner>;
  /** From the former name of a host or device to its present one. */
  renames: [from: string, to: string][];
  flows: HoldRules["flows"];
  otherIslands: { name: string; fabric: FabricId; intent: Intent }[];
  /** The island's zones as they are built, and whether an import saw them in force. */
  built?: { intent: Intent; isImported: boolean };
  /** Whether the stack was told what is installed. */
  hasAdopted: boolean;
  /** Whether the stack's first design had this island. */
  isOriginal: boolean;
  consent: true | AccessPair[];
  protect?: boolean;
  retain?: boolean;
}

/** What it takes to tell, on behalf of an island, whether its push would refuse. */
export interface IslandCheck {
  /** That of its `ZoneSet`. */
  name: string;
  fabric: FabricId;
  push: Login;
  logins?: Record<string, Login>;
  /** These three are JSON, as the program gives them to its `ZoneSet`. */
  intent: string;
  context: string;
  cabling: string;
  /** As the stack stored it before this run. Absent where the state did not show this Fabric. */
  stored?: { memory?: string };
}

/** Where nothing is built yet, every cable is an open order's, and must still not be elsewhere. */
export function listMovingCables({ built, openCables }: PushContext): string[] {
  return built ? openCables.flat() : [];
}

export const NO_CONTEXT: PushContext = {
  isPreview: false,
  members: [],
  openCables: [],
  newSwitches: [],
  versions: [],
  owners: {},
  otherFabricOwners: {},
  renames: [],
  flows: [],
  otherIslands: [],
  hasAdopted: false,
  isOriginal: true,
  consent: [],
};
