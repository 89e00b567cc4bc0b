// What the provider tells `appia review` during a preview: one line of JSON for each note.
import type { WorkOrder } from "../change";
import type { AccessPair } from "../model/access";
import type { Finding } from "../model/finding";
import { accessKey } from "../zoning/access";

export const REVIEW_FILE_VARIABLE = "APPIA_REVIEW_FILE";

export interface ReviewNote {
  fabric?: FabricNote;
  /** Why `pulumi up` would refuse. */
  refusals?: string[];
  /** Access that a push has not yet taken away, as in "db1 still reaches array1". */
  holds?: string[];
  /** The same, pair by pair. */
  held?: AccessPair[];
  /** What the last refresh found changed by hand. A `cable-drift` fails the review. */
  drift?: Finding[];
}

/** One Fabric, as `pulumi up` would leave it. */
export interface FabricNote {
  name: string;
  /** An argument is unknown, so the preview cannot tell what changes. */
  isUnknown?: boolean;
  /** Absent where the design stands. */
  change?: { workOrder: WorkOrder; needsConsent: boolean };
  /** Which orders the program's settings close. */
  closings: string[];
  /** Those from before this change. One that a push carries out is open only while it holds `lost`. */
  open: { id: string; addedCost: number; lost?: AccessPair[] }[];
  currency?: string;
  /** No price or cost may be shown. */
  hasSecretPrices?: boolean;
}

/** All that a preview of the real program showed. */
export interface Review {
  fabrics: FabricNote[];
  refusals: string[];
  holds: string[];
  drift: Finding[];
  warnings: string[];
}

/** An error of the preview would stop `pulumi up` too. */
export function gatherReview(notes: ReviewNote[], errors: string[], warnings: string[]): Review {
  const held = new Set(notes.flatMap((note) => note.held ?? []).map(accessKey));
  const withoutPushed = (fabric: FabricNote): FabricNote => ({
    ...fabric,
    open: fabric.open.filter(({ lost }) => !lost || lost.some((pair) => held.has(accessKey(pair)))),
  });
  return {
    fabrics: notes.flatMap((note) => note.fabric ?? []).map(withoutPushed),
    refusals: [...new Set([...notes.flatMap((note) => note.refusals ?? []), ...errors])],
    holds: notes.flatMap((note) => note.holds ?? []),
    drift: notes.flatMap((note) => note.drift ?? []),
    warnings: [...new Set(warnings)],
  };
}

export function hasDriftedCable({ drift }: Review): boolean {
  return drift.some(({ kind }) => kind === "cable-drift");
}

export function passes(review: Review): boolean {
  return review.refusals.length === 0 && !hasDriftedCable(review);
}
