// Families of switch mixes, each with a running guess at how many ports it needs. Cheap small switches need more ISLs
// than dear large ones, and only a trial can tell how many.
import { sumOf, upTo } from "../../model/collections";
import type { Mix, MixTable } from "./mixes";
import type { Site } from "./site";
import { type Size, fullSize, priceOf } from "./sizes";

const GIVEN_COUNTS = [1, 2, 3, 4, 5, 6, 8, 11, 15, 20, 30, 45];

/** Some switches that are given, and the cheapest from a table to make up the rest. */
interface Family {
  given: Size[];
  table: MixTable;
  isJoined: boolean;
}

interface Style extends Family {
  /** The mix that the guess leads to. */
  guess: Candidate;
  /** With no extra ports. */
  leastPrice: number;
  trials: number;
}

/** Its price is that of a whole fabric. */
export interface Candidate extends Mix {
  isJoined: boolean;
  /** Beyond the fewest conceivable. */
  extraPorts: number;
  /** The ports that the price counts on using. */
  ports: number;
}

export class Styles {
  private readonly styles: Style[];

  /** `cabled` terminals need a port, and their cables cost `cablingPrice`. */
  constructor(
    private readonly site: Site,
    tables: MixTable[],
    private readonly cabled: number,
    private readonly cablingPrice: number,
  ) {
    const { models, policy } = site.problem;
    const givens = models
      .flatMap((model) => fullSize(site.onSale, model) ?? [])
      .flatMap((size) => GIVEN_COUNTS.filter((n) => n * size.ports < cabled).map((n) => upTo(n).map(() => size)));
    const families = (policy.connected ? [true] : [false, true]).flatMap((isJoined): Family[] => [
      ...tables.map((table) => ({ given: [], table, isJoined })),
      ...givens.map((given) => ({ given, table: tables[0], isJoined })),
    ]);
    this.styles = families.flatMap((family) => {
      const guess = this.candidate(family, 0);
      return guess ? { ...family, guess, leastPrice: guess.price, trials: 0 } : [];
    });
  }

  /**
   * Tries the style that promises the least cost, on a mix that `saves` money. The trial returns how many more ports
   * it needed. Returns false if no style can save anything.
   */
  tryNext(saves: (price: number) => boolean, trial: (candidate: Candidate, isFirst: boolean) => number): boolean {
    // A style that keeps failing gives way to the others.
    const outlook = ({ guess, trials }: Style): number => guess.price + (trials * trials * this.site.portPrice) / 2;
    for (const style of this.styles.toSorted((a, b) => outlook(a) - outlook(b))) {
      const candidate = saves(style.leastPrice) ? this.roomiest(style, saves) : undefined;
      if (!candidate) continue;
      const needed = candidate.extraPorts + Math.ceil(trial(candidate, style.trials === 0));
      const key = keyOf(style);
      for (const alike of this.styles.filter((other) => keyOf(other) === key)) {
        alike.guess = this.candidate(alike, Math.max(needed, 0)) ?? alike.guess;
        alike.trials++;
      }
      return true;
    }
    return false;
  }

  /** The guess, less as many ports as it takes to save money. */
  private roomiest(style: Style, saves: (price: number) => boolean): Candidate | undefined {
    if (saves(style.guess.price)) return style.guess;
    let found: Candidate | undefined;
    for (let [low, high] = [0, style.guess.extraPorts]; low < high;) {
      const middle = (low + high) >> 1;
      const candidate = this.candidate(style, middle);
      if (candidate && saves(candidate.price)) [found, low] = [candidate, middle + 1];
      else high = middle;
    }
    return found;
  }

  private candidate({ given, table, isJoined }: Family, extraPorts: number): Candidate | undefined {
    const { minIsls, maxSwitches, problem } = this.site;
    const islsPerSwitch = isJoined ? minIsls : 0;
    const isls = (count: number): number => islsPerSwitch * (given.length + count - 1);
    const rest = this.cabled + extraPorts - sumOf(given, (size) => size.ports);
    const most = problem.policy.connected ? maxSwitches - given.length : Infinity;
    const mix = table.cheapest(most, (count) => rest + 2 * isls(count), islsPerSwitch * problem.linkCost);
    if (!mix) return undefined;
    const givenPrice = sumOf(given, (size) => priceOf(size, size.ports));
    const cablePrice = this.cablingPrice + (isls(mix.sizes.length) + extraPorts / 2) * problem.linkCost;
    const ports = this.cabled + extraPorts + 2 * isls(mix.sizes.length);
    return { sizes: [...given, ...mix.sizes], price: mix.price + givenPrice + cablePrice, isJoined, extraPorts, ports };
  }
}

function keyOf({ guess }: Style): string {
  return `${guess.isJoined} ${guess.price} ${guess.sizes.length}`;
}
