// What `Fabric` asks of the provider's designer.
import type { Algorithm } from "../core/plan";

export const DETAILS = ["ports", "switches"] as const;

export type Detail = (typeof DETAILS)[number];

/** The arguments that decide the design, and which resources exist. */
export interface DesignArgs {
  /** Its fields, and `hostsFile` and its like. */
  requirements: object;
  requirementsFile?: string;
  algorithm?: Algorithm;
  effort?: number;
  installed?: unknown;
  redesign?: string | number;
  completed?: string;
  cancelled?: string;
  detail?: Detail;
  /** Whether the Fabric has these arguments and options. Their values stay out of the request. */
  has: { push?: boolean; onChange?: boolean; protect?: boolean; retainOnDelete?: boolean };
}

/** What the arguments' Outputs showed, besides their values. */
export interface Provenance {
  /** The places of the Outputs that resolved to nothing, where that would read as an empty list. */
  undefinedLists?: string[];
  /** Made-up WWPNs, which hold the places of those that a preview does not know. */
  standIns?: string[];
  secretWwpns?: string[];
  /** Something other than a WWPN came from a secret. */
  hasOtherSecrets?: boolean;
  /** The texts among those, such as racks and models, that the requirements give nowhere in clear. */
  secretTexts?: string[];
  hasSecretPrices?: boolean;
}

/** It travels as one JSON text, which a preview knows whole or not at all. */
export type Request = DesignArgs & Provenance;

/** The inputs that `Design` is registered with. The provider's `check` replaces them. */
export interface DesignInputs {
  request: string;
  allowDisruption?: boolean | string;
  dryRun: boolean;
  /** The Fabric's `push` and `logins`, through which a refresh sees that an order is done. */
  logins?: { push?: unknown; logins?: unknown; retain?: boolean };
  otherFabrics?: OtherFabric[];
  /** Why the Fabric could not read its stack's state. */
  stateError?: string;
}

/** Another Fabric in the stack's state, of which a new one may be a renaming. */
export interface OtherFabric {
  name: string;
  /** The fingerprint of its `installed`. */
  installed?: string;
  /** Those in its zones. */
  wwpns: string[];
}

/** The provider's one function. It answers `{ skips }`: whether the state is saved only at the end. */
export const SKIPS_CHECKPOINTS = "appia:index:skipsCheckpoints";
