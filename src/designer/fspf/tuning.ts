// The tuning values of the FSPF search; `growth` has its own. Prices, penalties and temperatures are
// multiples of the price of one port. Work is counted in steps of about equal time, so that no clock
// reaches a design. Fractions such as 1 / 4 are chances.

/**
 * An annealing run cools, and adjusts its penalties, this many times. It must be a power of two.
 */
export const ROUNDS = 64;

/** The steps that each operation counts as. Loops count themselves, by their length. */
export const WORK = { route: 4, seat: 6, move: 12, terminal: 10, swap: 4, mix: 500 };

/** No fault is smaller, so a sum below half of this is rounding error. */
export const LEAST_FAULT = 0.1;

/** The size of each fault, in ports. */
export const FAULT = {
  stranded: 4, // A route whose ends no cable or switch joins.
  island: 8, // One island or switch too many. It must outweigh the ISLs that dropping a trunk saves.
  longRoute: 2, // A route that is longer than `maxHops`. Each extra hop adds 1 to this.
  mostExtraHops: 3, // The most extra hops that are counted.
  fanIn: 0.5, // An initiator past `maxFanIn`.
  unbundled: 4, // An uplink that is apart from its bundle.
  pastFibre: 8, // An ISL past what a site link holds.
  tooSlow: 4, // A new cable that its switch cannot run so slowly.
  tooFewBuffers: 8, // A switch that lacks the credits for its long links.
  missingCore: 24, // A core too few. It must outweigh a small switch.
  deviceOnEdge: 4,
  wrongIsl: 4, // An edge's ISL that is missing, or that goes to no core of its site.
  cutSwitch: 4, // For each ISL of a trunk: a switch whose loss splits its island.
  oneCore: 2, // A flow whose routes all end on one core.
};

/**
 * After each round, a fault's penalty rises if the fault remains, and otherwise falls. A
 * prohibitive one is never paid.
 */
export const PENALTY = {
  rise: 1.2,
  fall: 0.85,
  prohibitive: 1000,
  packedPorts: 100, // Where ports must stay packed, overloading one costs this many of any other fault.
};

/** The price of a disruption. */
export const DISRUPTION = {
  lenient: 2, // Low enough that the search can pass through a few disruptions on its way to fewer.
  newRole: 12, // A core that becomes an edge, or the reverse, counts as this many, so that a fabric keeps its shape.
  mostPerPort: 10, // However low `moveCost` is, this many cost as much as a port.
  prohibitive: (dearestSwitch: number): number => 2 * Math.max(10, dearestSwitch), // Buying comes before disrupting.
};

/**
 * The weights that rank layouts of equal cost. A fresh fabric should above all be tidy. A growing
 * one should keep room, to put off the next disruption.
 */
export const PREFERENCES = {
  fresh: {
    islTraffic: 0.2,
    congestion: 1,
    hops: 0.03,
    fragmentation: 2,
    spread: 6,
    storageSpread: 6,
    freePorts: 2,
  },
  redesign: {
    islTraffic: 2,
    congestion: 10,
    hops: 0.005,
    fragmentation: 0.05,
    spread: 0.5,
    storageSpread: 0.5,
    freePorts: 10,
  },
};

/**
 * One hop from edge to core is usual, and counts for little. Each further one makes a chain, and
 * counts for much more.
 */
export const weighHops = (hops: number): number => hops + 5 * hops * (hops - 1);

/**
 * With two cores, a gateway whose uplinks all end on one switch counts as if it were spread over
 * this many.
 */
export const GATEWAY_ON_ONE_SWITCH = 5;

/**
 * Only the first few free ports of a switch count, and for more near storage, where the next ISLs
 * will be wanted.
 */
export const FREE_PORTS = { most: 8, tooFew: 0.25, nearStorage: 3 };

/**
 * How often each move is drawn. Rewiring takes time by the square of the switches, so large fabrics
 * do less of it.
 */
export const WEIGHTS = {
  reroute: 50,
  reseat: 100,
  resizeTrunk: (mayBuy: boolean): number => (mayBuy ? 12 : 4), // Switches that are already chosen seldom have a port to spare for it.
  unplug: 8,
  attachDirectly: 10,
  restoreSeat: 10,
  bringStorage: 20,
  replaceSwitch: 3,
  addSwitch: 3,
  addSiteLinkSwitch: 3,
  removeSwitch: 1,
  changeRole: 1,
  rewire: (switches: number): number => Math.max(1, Math.min(12, Math.floor(120 / (switches + 1)))),
};

/**
 * Cumulative chances that a moving terminal joins one that it talks to, or its neighbours by name.
 * The rest go anywhere.
 */
export const JOIN = { partner: 0.5, previous: 0.6, next: 0.7 };

export const MOVES = {
  swap: 3 / 10, // A moving terminal changes places with another.
  swapWhenFull: 9 / 10, // The same, where the switch that it goes to is full.
  focusOnTarget: 1 / 4, // A faulty route draws moves to its target, and not its source.
  anySwitch: 1 / 4, // A move starts from any switch, since a core may hold no terminal.
  leaveOverflow: 1 / 3, // Rewiring leaves an overfull switch for later moves to mend.
  newIsland: 1 / 3, // A new switch stands alone, where the policy allows it.
  /** Looking for trouble takes a pass over the routes, which should be a small part of the work. */
  roundsPerFocus: (routes: number, roundWork: number): number =>
    Math.max(1, Math.ceil((10 * routes) / roundWork)),
  moveUplink: 1 / 16, // A gateway's uplink is slow to move, so that is not always tried.
  moveBusyPort: (routes: number): number => Math.max((44 - routes) / 40, 1 / routes), // Nor is moving a port with many routes.
  /** Nor is rewiring a director, which alone holds more than 128 cables. */
  rewireLargeSwitch: (terminals: number): number =>
    (128 * 128 * 128) / (terminals * terminals * terminals),
  moveTie: (routes: number): number => 4 / routes, // Nor is moving a cluster's routes to another target.
};

/** Fits the traffic into given switches. */
export const FITTING = {
  firstTemperature: 0.05,
  lastTemperature: 0.01,
  leastPenalty: 1,
  mostPenalty: 10,
  scope: "cables" as const,
  prices: {
    money: 1,
    disruption: 0,
    islTraffic: 2,
    congestion: 0.02,
    hops: 0,
    fragmentation: 0,
    spread: 0,
    storageSpread: 0,
    freePorts: 0,
  },
};

/**
 * A mix that lacks only a few ports is fitted again with more weight on them, until so many tries
 * have not helped.
 */
export const NEAR_MISS = { shortfall: 4, setbacks: 2 };
export const REFITTING = {
  ...FITTING,
  leastPenalty: 3,
  mostPenalty: 30,
  prices: { ...FITTING.prices, islTraffic: 0.8 },
};

/** Buys whatever it takes to mend the last faults. */
export const MENDING = {
  ...FITTING,
  leastPenalty: 2,
  mostPenalty: PENALTY.prohibitive,
  scope: "switches" as const,
  prices: { ...FITTING.prices, islTraffic: 0.4 },
};

export function withDisruptionPrice<Stage extends { prices: object }>(
  stage: Stage,
  disruption: number,
): Stage {
  return { ...stage, prices: { ...stage.prices, disruption } };
}

export const FRESH = {
  /**
   * It grows with the terminals, but more slowly than the time that Pulumi takes to preview the
   * result. Past some size it grows no more: a larger site has fewer trials, each of which is
   * longer.
   */
  budget: (size: number, effort: number): number =>
    effort * 1e6 * Math.min(0.012 * size * size, 0.5 * size, 105 + size / 8, 320),
  /**
   * Past some number of routes, each step is slowed by the memory that it touches, and the budget
   * shrinks to match.
   */
  pace: (routes: number): number => Math.min(1, 50_000 / routes),
  /**
   * A very large site's search ends within this share of the lower bound, as the rest takes most of
   * the time.
   */
  closeEnough: (size: number, effort: number): number => (size > 3000 ? 0.003 / effort : 0),
  /** The work of trying one mix of switches. The budget should allow four trials at the least. */
  trialWork: (size: number, effort: number, budget: number): number =>
    Math.max(100_000, Math.min(budget / 4, size * 20_000 * Math.sqrt(effort))),
  fittingWork: 0.5, // The work of fitting the traffic into a mix, as a share of a trial's.
  mendingWork: 0.25, // That of mending a mix that nearly fits.
  /** That of buying switches one by one, when no mix fits. It leaves most of the budget. */
  buyingWork: (trialWork: number, budget: number): number =>
    Math.max(trialWork, Math.min(4 * trialWork, budget / 3)),
  buyingTries: 3, // That is tried this often while nothing is feasible.
  faultPrice: 10, // It ranks infeasible layouts, of which the closest is the start for buying.
  mixesOnly: 0.35, // The share of the budget that is spent before any downsizing.
  /** So many mixes are tried, even past that share: more if none has helped, or nothing fits. */
  leastTrials: (isFeasible: boolean, hasGained: boolean): number =>
    hasGained ? 1 : isFeasible ? 3 : 30,
  /** On a large site, a smaller share of the cost is kept, but is no reason to go on searching. */
  leastGain: (size: number): number => Math.min(0.003, Math.max(0, size - 1000) / 1e6),
  /**
   * The share of the budget after which a search with no gain ends. Core-edge mixes are close to
   * the best from the start, and a large site's price is set by its first few trials.
   */
  patience: (isCoreEdge: boolean, size: number): number =>
    isCoreEdge ? 0.25 : Math.max(0.5, Math.min(1, 600 / size)),
  overrun: 1.1, // A trial that is under way is cut short at this share of the budget.
  fewTrials: 12, // A budget for fewer cannot try every family, so they learn from one another.
  alikeCount: 0.9, // A mix with this share of another's switches, or more, needs as many ISLs.
  margin: 2, // A mix must promise to save more than this, which annealing can save by itself.
  largeSaving: 0.005, // With several sites, one that promises this share of the whole cost goes first.
  anySaving: 1 / 3, // The chance that a mix is tried however little it promises to save.
  mostPolishes: 2, // The runs of annealing that a design within the margin of the goal gets before further mixes.
  givenCounts: [1, 2, 3, 4, 5, 6, 8, 11, 15, 20, 30, 45], // A family starts from so many full switches of one model.
  handicap: (trials: number): number => (trials * trials) / 2, // A family that keeps failing gives way to others.
  mendable: (size: number): number => 8 + size / 50, // A shortfall of ports that annealing has a chance to mend.
  places: (switches: number): number => 2 + (switches >> 2), // The most switches that mending may add.
  coreShare: (draw: number): number => 0.5 + 0.4 * draw, // The most of its ports that a core gives to ISLs.
  islShares: (cableAll: boolean): number[] => (cableAll ? [0.5, 1] : [0, 0.5, 1]), // Of the extra ports, for ISLs.
};

export const CUSTOMARY = {
  mostCores: 23, // Beyond the fewest that the policy allows.
  mostPlans: 6, // The cheapest plans that are checked, before more is left in hand.
  /** The share of an ISL that is counted on, and the ports that are kept free on each core. */
  margins: [
    { fill: 1, reserve: 0 },
    { fill: 0.9, reserve: 2 },
    { fill: 0.8, reserve: 6 },
    { fill: 0.6, reserve: 16 },
  ],
};

export const CORE_EDGE = {
  loadShares: [0, 0.5, 0.7, 0.8, 0.9, 1, 1.15, 1.4, 2, 3], // Of the mean load: what an edge's ISLs are sized for.
  /**
   * What a core's port is taken to cost: only its optic where the core has ports to spare, and dear
   * where it has none.
   */
  tolls: (optic: number, mean: number): number[] => [optic, mean, 2 * mean],
  isWorthRetrying: (trials: number, shortfall: number): boolean => trials * shortfall < 16,
  mostCores: 12, // The most cores that are tried, beyond the fewest that the policy allows.
  furtherCores: 1, // The same, beyond the fewest that have enough ports.
};

export const PARTITION = {
  first: { firstTemperature: 0.3, share: 0.25 }, // A share is of a trial's work. A first look at a mix is brief.
  again: { firstTemperature: 0.3, share: 0.5 },
  warm: { firstTemperature: 0.15, share: 0.3 }, // After downsizing, most terminals should stay where they are.
  lastTemperature: 0.015, // These temperatures are multiples of what a typical move changes.
  tooFar: 8, // In hops: the price of traffic that has no legal way to go.
  fill: 0.97, // Routes cannot be split, so a port is never quite full.
  idleRoutesPerPort: 200, // So many routes with no load weigh as much as a full port.
  displaceStorage: 1 / 4, // A move may take a storage port's seat.
  anySwitch: 1 / 4, // A terminal goes to any switch, and not to one that it talks to.
};

export const DOWNSIZE = {
  draws: 6, // The swaps that are drawn, of which the easiest is made.
  noise: 4, // The ports of chance that are added to each one's difficulty.
  mostSwapped: 4, // The most switches that one swap may give up.
  mostAdded: 4, // The most extra switches that it may buy.
  mostPortsLost: 24, // The most ports that it may lose.
  skipped: 1 / 8, // The best fabric is annealed again with no swap.
  reach: 1.5, // A swap is annealed if its shortfall is within this multiple of a mendable one.
};

/**
 * Seats new terminals in an installed fabric. Preferences only break ties, and a small purchase
 * needs no search.
 */
export const PLUG_IN = { penalty: 8, preferences: 0.001, smallPurchase: 2 };

/** Looks for routes that fit the installed cables. Each attempt works longer than the last. */
export const REROUTING = {
  attempts: 3,
  schedule: { firstTemperature: 0.1, lastTemperature: 0.005, mostPenalty: 30 },
  work: (newRoutes: number): number => 15_000 * Math.min(10 + newRoutes, 2000),
};

export const REDESIGN = {
  temperatures: { firstTemperature: 0.15, lastTemperature: 0.02 },
  prices: {
    money: 1,
    islTraffic: 0.1,
    congestion: 0.3,
    hops: 0,
    fragmentation: 0.02,
    spread: 0.02,
    storageSpread: 0.02,
    freePorts: 0.05,
  },
  mostPenalty: (disruption: number): number => PENALTY.prohibitive * Math.max(disruption, 10),
  /** The work of one try grows with the ports that are needed. */
  work: (ports: number, effort: number): number =>
    Math.max(0.2, Math.sqrt(effort)) * 100_000 * (12 + Math.min(ports, 300)),
  /** An easy change is settled at once. One that buys a switch or disrupts deserves more tries. */
  tries: (isHard: boolean, effort: number): number =>
    Math.ceil((isHard ? 6 : 1) * Math.sqrt(effort)),
  triesWhileInfeasible: 12, // The attempts that are made while nothing feasible is known.
  workGrowth: 0.5, // Each of those works longer than the last, by this share of the first.
  /** An attempt that keeps the ports packed gets further in the same work, so fewer will do. */
  packedTries: (effort: number): number => Math.ceil(4 * Math.sqrt(effort)),
  unpackedAttempt: 2, // Counting from 0, the one that may overload ports on its way.
  settlingWork: 0.5, // The share of the work for settling, at the true price of a disruption.
  settlingPenalty: 4, // While settling, a fault costs this many disruptions from the start.
  places: (ports: number): number => 2 + Math.ceil(ports / 12), // The most switches that a try may add.
};

/** What a redesign adds to the price of a new switch. */
export const SURCHARGE = {
  wrongRole: 10, // A new core while the cores have room, or a new edge once they are full.
  freeSwitch: 20,
};

export const TIDY = {
  temperatures: { firstTemperature: 0.6, lastTemperature: 0.02 },
  money: 1000, // It multiplies costs and disruptions, so that they outweigh every preference.
  work: (newSeats: number, effort: number): number =>
    Math.min(effort, 1) * Math.min(40_000 * (5 + newSeats), 20e6),
};
