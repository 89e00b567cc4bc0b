// The search may break a rule for a while, at a price. Faults are measured in ports: about how many more would mend them.
import { TOLERANCE } from "../../model/units";

/** What the search pays for each thing that it weighs. */
export interface Prices {
  money: number;
  disruption: number;
  /** For one cable's worth of traffic on an ISL. It draws traffic inside switches before any ISL can be saved. */
  toll: number;
  /** For a cable that is nearly full, where the next rise in traffic would force a change. */
  strain: number;
  /** For two neighbouring hosts on different switches. */
  scatter: number;
  /** A reward for ports kept free for the next ISLs. */
  room: number;
  /** More cables than a switch holds, or none in a port that must have one. */
  ports: number;
  /** Too much traffic on ISLs or through switches. */
  backbone: number;
  /** Too much traffic on a host's or device's port. */
  terminals: number;
  /** Routes that are too long or impossible, and islands that are too many or too large. */
  reach: number;
}

export type Taste = Pick<Prices, "toll" | "strain" | "scatter" | "room">;

/** How layouts of the same cost are ranked. A new fabric should be tidy above all; a growing one should put off the next disruption. */
export const TASTES: Record<"fresh" | "redesign", Taste> = {
  fresh: { toll: 0.2, strain: 1, scatter: 3, room: 2 },
  redesign: { toll: 2, strain: 10, scatter: 0.05, room: 10 },
};

export const FAULTS = ["ports", "backbone", "terminals", "reach"] as const;

export type Faults = Record<(typeof FAULTS)[number], number>;

/** No fault is smaller, so a sum below half of this is rounding error. */
export const LEAST_FAULT = 0.1;

/** Tighter than the verifier's, since sums drift as loads come and go. */
const SLACK = TOLERANCE / 4;

/** The fault of carrying `load` on `capacity`, where one more cable would carry `speed` and take two ports. */
export function overload(load: number, capacity: number, speed: number): number {
  return load > capacity + SLACK ? (2 * (load - capacity)) / speed + LEAST_FAULT : 0;
}

/** From 0 when idle to 1 when full, and small until then. */
export function strain(load: number, capacity: number): number {
  const share = load < capacity ? load / capacity : 1;
  return share * share * share * share;
}
