// Simulated annealing. The price of each kind of fault rises while the fault lasts, and falls once it is mended.
import type { Random } from "../random";
import type { Layout } from "./layout";
import { Moves, type Scope } from "./moves";
import { FAULTS, LEAST_FAULT, type Prices, type Taste } from "./prices";
import type { Site, Sketch } from "./site";

/** Temperatures and prices are in multiples of the price of a port. */
export interface Schedule {
  work: number;
  hot: number;
  cold: number;
  /** What a fault costs at the least, and at the most by the end. */
  mild: number;
  harsh: number;
  prices: Pick<Prices, "money" | "disruption"> & Taste;
  scope: Scope;
  /** Ends the run early. */
  isDone?: () => boolean;
}

export const ROUNDS = 64;
/** Costs this close are the same cost. */
const CENT = 0.005;

/** The factor that leads from `first` to `last` over the rounds. Square roots round alike on every machine; powers do not. */
export function stepFactor(first: number, last: number): number {
  let factor = last / first;
  for (let steps = ROUNDS; steps > 1; steps /= 2) factor = Math.sqrt(factor);
  return factor;
}

export function pricesOf(site: Site, { prices, mild }: Pick<Schedule, "prices" | "mild">): Prices {
  const { portPrice } = site;
  const fault = mild * portPrice;
  return {
    money: prices.money,
    disruption: prices.disruption * portPrice,
    toll: prices.toll * portPrice,
    strain: prices.strain * portPrice,
    scatter: prices.scatter * portPrice,
    room: prices.room * portPrice,
    ports: fault,
    backbone: fault,
    terminals: fault,
    reach: fault,
  };
}

/** The best feasible layout that it has been offered: fewest disruptions, then least cost, then tidiest. */
export class Best {
  sketch: Sketch | undefined;
  cost = Infinity;
  disruptions = Infinity;
  private untidiness = Infinity;

  offer(layout: Layout): void {
    const { moveCost } = layout.site;
    const disruptions = moveCost === undefined ? layout.legacy.missing : 0;
    const cost = layout.cost() + (moveCost ?? 0) * layout.legacy.missing;
    const excess = disruptions - this.disruptions || (Math.abs(cost - this.cost) > CENT ? cost - this.cost : 0);
    if (excess > 0 || layout.shortfall() > 0) return;
    const untidiness = layout.untidiness(layout.site.taste);
    if (excess === 0 && untidiness > this.untidiness - CENT) return;
    [this.sketch, this.cost, this.disruptions, this.untidiness] = [layout.sketch(), cost, disruptions, untidiness];
  }

  costsAtMost(cost: number): boolean {
    return this.cost <= cost + CENT;
  }
}

/** Shows `onChange` the layout as it starts, and after each move that is kept. */
export function anneal(layout: Layout, schedule: Schedule, random: Random, onChange: () => void): void {
  const { site } = layout;
  const prices = pricesOf(site, schedule);
  const moves = new Moves(layout, prices, random, schedule.scope);
  const cooling = stepFactor(schedule.hot, schedule.cold);
  const hardening = stepFactor(schedule.mild, schedule.harsh);
  const floor = schedule.mild * site.portPrice;
  let [temperature, ceiling] = [schedule.hot * site.portPrice, floor];
  onChange();
  // Every move starts from a terminal.
  if (layout.seats.length === 0) return;

  for (let round = 0; round < ROUNDS && !schedule.isDone?.(); round++) {
    moves.refocus();
    let energy = layout.energy(prices);
    for (const end = site.work + schedule.work / ROUNDS; site.work < end;) {
      moves.make();
      const next = layout.energy(prices);
      if (next > energy && next - energy > temperature * random.tolerance()) layout.undo();
      else {
        layout.keep();
        if (next !== energy) onChange();
        energy = next;
      }
    }
    temperature *= cooling;
    ceiling *= hardening;
    const faults = layout.faults();
    for (const fault of FAULTS) {
      const factor = faults[fault] > LEAST_FAULT / 2 ? 1.2 * hardening * hardening : 0.85;
      prices[fault] = Math.max(floor, Math.min(ceiling, prices[fault] * factor));
    }
  }
}
