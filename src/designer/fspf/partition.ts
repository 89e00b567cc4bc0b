// Seats hosts near the storage that they use, by annealing a rough model that is many times quicker than a layout.
// The model pools a controller's ports: each switch's need for a pool is met by its own ports first, and then by the
// nearest other switch that has any. It minimises the traffic that leaves switches, times the distance that it goes.
import { sumOf, upTo } from "../../model/collections";
import type { Random } from "../random";
import { ROUNDS, stepFactor } from "./anneal";
import { Backbone } from "./backbone";
import { type Site, type Sketch, UNPLUGGED } from "./site";

const EMPTY = -1;
/** In hops: the price of traffic that has no legal way to go. */
const TOO_FAR = 8;
/** Routes are not fluid, so a port cannot be filled to the brim. */
const FILL = 0.97;
const FINAL_HEAT = 0.015;

/** New seats for the sketch's terminals, in the ports that its trunks leave free. The lower the `heat`, the fewer move. */
export function partition(site: Site, sketch: Sketch, work: number, heat: number, random: Random): Int32Array {
  const model = new PoolModel(site, sketch);
  const { terminals, policy } = site.problem;
  const seats = sketch.seats.slice();
  const chairs = sketch.sizes.map(({ ports }) => upTo(ports).map(() => EMPTY));
  for (const [a, b, cables] of sketch.trunks) for (const at of [a, b]) chairs[at].splice(0, cables);
  const chairOf = seats.map((seat, terminal) => {
    if (seat < 0) return EMPTY;
    const chair = chairs[seat].includes(EMPTY) ? chairs[seat].indexOf(EMPTY) : chairs[seat].length;
    chairs[seat][chair] = terminal;
    model.move(terminal, UNPLUGGED, seat);
    return chair;
  });

  const trySwap = (terminal: number, to: number, temperature: number): void => {
    const [from, chair] = [seats[terminal], random.below(chairs[to].length)];
    const other = chairs[to][chair];
    const movesStorage = other >= site.hostTerminals;
    if (from === UNPLUGGED ? other !== EMPTY && !movesStorage : movesStorage && random.below(4) > 0) return;
    const change = model.move(terminal, from, to) + (other === EMPTY ? 0 : model.move(other, to, from));
    if (change > 0 && change > temperature * random.tolerance()) {
      if (other !== EMPTY) model.move(other, from, to);
      model.move(terminal, to, from);
      return;
    }
    if (from !== UNPLUGGED) chairs[from][chairOf[terminal]] = other;
    if (other !== EMPTY) [seats[other], chairOf[other]] = [from, chairOf[terminal]];
    [seats[terminal], chairOf[terminal], chairs[to][chair]] = [to, chair, terminal];
  };

  const isSpare = (terminal: number): boolean => seats[terminal] === UNPLUGGED && terminal >= site.hostTerminals;
  const movable = upTo(terminals.length).filter((terminal) => seats[terminal] >= 0 || isSpare(terminal));
  if (movable.length === 0) return seats;
  const cooling = stepFactor(heat, FINAL_HEAT);
  let temperature = heat * model.typicalChange;
  for (let round = 0; round < ROUNDS; round++, temperature *= cooling)
    for (const end = site.work + work / ROUNDS; site.work < end; site.work += 4) {
      const terminal = random.pick(movable);
      if (terminal >= site.hostTerminals && random.below(2) > 0 && policy.cableAll) continue;
      const demands = site.demandsAt[terminal];
      const demand = demands.length > 0 && random.below(4) > 0 ? random.pick(demands) : undefined;
      const near = demand ? seats[random.pick(terminal < site.hostTerminals ? demand.targets : demand.sources)] : -1;
      const to = near >= 0 ? near : random.below(chairs.length);
      if (to !== seats[terminal] && chairs[to].length > 0) trySwap(terminal, to, temperature);
    }
  return seats;
}

class PoolModel {
  /** What a host's port sends, times the distance between two switches, both on average. */
  readonly typicalChange: number;

  private readonly switches: number;
  private readonly speeds: number[];
  private readonly distances: Float64Array;
  /** By device terminal. */
  private readonly poolOf: number[];
  /** By host terminal. */
  private readonly wants: { pool: number; load: number }[][];
  private readonly sent: number[];
  // By pool and then switch.
  private readonly needs: Float64Array;
  private readonly supplies: Float64Array;
  private readonly detours: Float64Array;

  constructor(
    private readonly site: Site,
    { sizes, trunks, sources, targets }: Sketch,
  ) {
    const { terminals, policy } = site.problem;
    const count = (this.switches = sizes.length);
    this.speeds = sizes.map(({ speed }) => speed);
    const backbone = new Backbone(site, sizes);
    for (const trunk of trunks) backbone.setCables(...trunk);
    this.distances = Float64Array.from(upTo(count * count), (pair) => {
      const hops = backbone.hops(pair % count, Math.floor(pair / count));
      return hops === 0 || hops > Math.min(policy.maxHops ?? count, count) ? TOO_FAR : Math.min(hops, TOO_FAR);
    });

    const pools = new Map<string, number>();
    const spanned = new Set(site.demands.flatMap((d) => (d.spansControllers ? terminals[d.targets[0]].endpoint : [])));
    this.poolOf = terminals.map(({ isHost, endpoint, controller }) => {
      const key = isHost ? "" : `${endpoint} ${spanned.has(endpoint) ? controller : 0}`;
      return pools.get(key) ?? pools.set(key, pools.size).size - 1;
    });
    this.wants = terminals.map(() => []);
    // Even a route with no load needs a way to its target.
    const leastLoad = site.slowestSpeed / 200;
    site.demandOf.forEach(({ load }, route) =>
      this.wants[sources[route]].push({ pool: this.poolOf[targets[route]], load: Math.max(load, leastLoad) }),
    );
    this.sent = this.wants.map((wants) => sumOf(wants, ({ load }) => load));
    const typicalLoad = sumOf(this.sent, (load) => load) / Math.max(1, new Set(sources).size);
    const typicalDistance = (sumOf(this.distances, (hops) => hops) - count * TOO_FAR) / (count * (count - 1));
    this.typicalChange = typicalLoad * typicalDistance;
    this.needs = new Float64Array(pools.size * count);
    this.supplies = new Float64Array(pools.size * count);
    this.detours = new Float64Array(pools.size * count).fill(TOO_FAR);
  }

  /** Returns the change in the model's cost. */
  move(terminal: number, from: number, to: number): number {
    if (terminal < this.site.hostTerminals) return this.seatHost(terminal, from, -1) + this.seatHost(terminal, to, 1);
    const pool = this.poolOf[terminal];
    const before = this.poolCost(pool);
    const { capacity } = this.site.problem.terminals[terminal];
    const first = pool * this.switches;
    if (from !== UNPLUGGED) this.supplies[first + from] -= Math.round(FILL * Math.min(capacity, this.speeds[from]));
    if (to !== UNPLUGGED) this.supplies[first + to] += Math.round(FILL * Math.min(capacity, this.speeds[to]));
    this.measureDetours(first);
    return this.poolCost(pool) - before;
  }

  private seatHost(terminal: number, at: number, sign: number): number {
    if (at === UNPLUGGED) return 0;
    let change = this.sent[terminal] > this.speeds[at] ? sign * TOO_FAR * this.sent[terminal] : 0;
    for (const { pool, load } of this.wants[terminal]) {
      const cell = pool * this.switches + at;
      const lack = this.needs[cell] - this.supplies[cell];
      this.needs[cell] += sign * load;
      change += (Math.max(0, lack + sign * load) - Math.max(0, lack)) * this.detours[cell];
    }
    this.site.work += 1 + (this.wants[terminal].length >> 1);
    return change;
  }

  private poolCost(pool: number): number {
    let [cost, shortage] = [0, 0];
    for (let cell = pool * this.switches; cell < (pool + 1) * this.switches; cell++) {
      const lack = this.needs[cell] - this.supplies[cell];
      if (lack > 0) cost += lack * this.detours[cell];
      shortage += lack;
    }
    return cost + TOO_FAR * Math.max(0, shortage);
  }

  private measureDetours(first: number): void {
    const { switches, detours, distances } = this;
    detours.fill(TOO_FAR, first, first + switches);
    for (let holder = 0; holder < switches; holder++) {
      if (this.supplies[first + holder] === 0) continue;
      for (let at = 0; at < switches; at++)
        detours[first + at] = Math.min(detours[first + at], distances[holder * switches + at]);
      this.site.work += 1 + (switches >> 3);
    }
    this.site.work += 4 + (switches >> 1);
  }
}
