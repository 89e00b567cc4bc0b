// The search may break a rule for a while, at a price. Faults are measured in ports: about how many
// more would mend them.
import { TOLERANCE } from "../../model/units";
import { LEAST_FAULT } from "./tuning";

/** What the search pays for each thing that it weighs. */
export interface Prices {
  money: number;
  disruption: number;
  /**
   * For one cable's worth of traffic on an ISL. It rewards keeping traffic within a switch, which
   * is the first step towards saving an ISL.
   */
  islTraffic: number;
  /** For a cable that is nearly full, where the next rise in traffic would force a change. */
  congestion: number;
  /** For a route's length, which grows faster than its hops. */
  hops: number;
  /** For two neighbouring hosts on different switches. */
  fragmentation: number;
  /** For each switch that a gateway or a cluster is on. */
  spread: number;
  /** For each switch that a device is on. */
  storageSpread: number;
  /** A reward for ports kept free for the next ISLs. */
  freePorts: number;
  /** More cables than a switch holds, or none in a port that must have one. */
  ports: number;
  /** Too much traffic on ISLs or through switches. */
  backbone: number;
  /** Too much traffic on a host's, gateway's or device's port, or too many initiators. */
  terminals: number;
  /** Routes that are too long or impossible, and islands that are too many or too large. */
  reach: number;
  /** What `core-edge` forbids, and more ISLs than a fibre holds. */
  shape: number;
}

/** The prices that rank layouts of the same cost. */
export type Preferences = Pick<
  Prices,
  "islTraffic" | "congestion" | "hops" | "fragmentation" | "spread" | "storageSpread" | "freePorts"
>;

export function scaled(preferences: Preferences, by: number): Preferences {
  const { islTraffic, congestion, hops, fragmentation, spread, storageSpread, freePorts } =
    preferences;
  return {
    islTraffic: by * islTraffic,
    congestion: by * congestion,
    hops: by * hops,
    fragmentation: by * fragmentation,
    spread: by * spread,
    storageSpread: by * storageSpread,
    freePorts: by * freePorts,
  };
}

export const FAULTS = ["ports", "backbone", "terminals", "reach", "shape"] as const;

export type Faults = Record<(typeof FAULTS)[number], number>;

/** Tighter than the verifier's, since sums drift as loads come and go. */
const SLACK = TOLERANCE / 4;

/**
 * The fault of carrying `load` on `capacity`, where one more cable would carry `speed` and take two
 * ports.
 */
export function overload(load: number, capacity: number, speed: number): number {
  return load > capacity + SLACK ? (2 * (load - capacity)) / speed + LEAST_FAULT : 0;
}

/** From 0 when idle to 1 when full, and small until then. */
export function congestion(load: number, capacity: number): number {
  const share = load < capacity ? load / capacity : 1;
  return share * share * share * share;
}
