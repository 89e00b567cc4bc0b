// The tuning values of looking ahead. Prices are multiples of the price of one port.

/** What a redesign that looks ahead expects. */
export const EXPECTED = {
  storageFill: 0.6, // Hosts are added until they use this share of the storage ports' bandwidth,
  fanIn: 10, // or until there are so many to each storage port.
  /**
   * The host ports to come, given those that there are and the further ones that the storage could
   * serve. More storage may be bought, so some are expected in any case.
   */
  hostPorts: (present: number, served: number): number =>
    Math.max(Math.min(50, 2 * present), Math.min(150, served, 5 * present)),
  trafficGrowth: 1.25, // Each flow is expected to grow by this factor.
  portsPerSwitch: 56, // Of the switches to come. At least one is expected.
  certainty: 0.85, // What a saving counts for, if it needs the growth to come.
  /** The expected traffic comes in these shares, and then more. Each counts for less than the last. */
  stages: [
    { share: 0.25, weight: 0.6 },
    { share: 0.75, weight: 0.3 },
    { share: 1.5, weight: 0.15 },
  ],
};

/** How the cables that growth will move are estimated, and what each is worth. */
export const LATER_MOVES = {
  price: 30,
  negligible: 0.2, // One new host that adds fewer than this needs no search for a better seat.
  perLackingIsl: 0.5, // For an ISL that growing flows will need, where there is no port for it.
  /**
   * For hosts on ports that the central switch keeps for ISLs. The first counts most, or hosts that
   * come one at a time would never be worth another switch.
   */
  forKeptPorts: (hosts: number): number => 0.25 * hosts + 0.6 * Math.min(1, hosts),
  /** For a port that is full, so that growth must be zoned elsewhere. A cluster must go whole. */
  perFullPort: (hasClusters: boolean): number => (hasClusters ? 3 : 0.3),
  perOnlyPath: 3, // For a moved storage port whose flows have no other controller.
  perLackingPort: 0.1, // For each kept port that a model would lack, as the central switch.
  perJoining: 0.5, // For each port that a new switch needs on a full one, under `core-edge`.
  outlyingPort: 0.95, // What a free port off the central switch is worth, beside one on it.
  lonePort: 0.5, // The same, where there are too few for a trunk.
};

/** A site's central switch, and the switches around it. */
export const CENTRAL = {
  storageShare: 0.7, // Of the coming traffic: what needs a further port on it, to reach storage.
  leastFreeShare: 0.2, // Of the ports that it should keep. With fewer, the site needs a new one.
  mostKept: (ports: number): number => Math.min(24, 0.4 * ports), // Hosts may always have the rest.
  firstPorts: 12, // About how many ports of a new switch are used at once.
  edgeShare: 0.5, // Of the coming hosts: those that an edge is sized for.
};

/**
 * An attempt that looks ahead counts in moved cables, so that its temperatures suit them. Money is
 * worth little, and a move today costs a little more than the later moves that it could spare.
 */
export const LOOKING_AHEAD = {
  temperatures: { firstTemperature: 0.3, lastTemperature: 0.02 },
  disruption: 3,
  money: 1 / (0.6 * LATER_MOVES.price), // So the first stage of blocked traffic costs 1 for each move.
  /** Half of the attempts go on from the best so far, which gains more than a new start does. */
  resumesBest: (attempt: number): boolean => attempt >= 2 && attempt % 3 !== 0,
};

/**
 * Storage that is mostly idle was bought for hosts to come. A fresh fabric then spreads each array
 * over its switches, so that a later ISL to any of them reaches every array.
 */
export const IDLE_STORAGE = { fill: 0.25, spread: -3 };

/** When a fresh design of such storage pays for room. */
export const FIRST_DESIGN = {
  /** In one fabric. Fewer are no sign of a plan to grow. */
  fewestStoragePorts: (hostPorts: number): number => Math.max(24, 2 * hostPorts),
  mostMovesPerHostPort: 1 / 20, // Over two fabrics, that is a moved cable for every ten hosts.
  mostPremium: 0.4, // Of the cheapest design's cost.
};
