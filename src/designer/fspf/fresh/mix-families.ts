// Proposes mixes of switches for one site. Small switches are cheaper by the port, but need more
// ISLs, and only a trial can tell how many more.
//
// So mixes come in families, such as "two of the largest model, and the cheapest of the rest". Each
// family keeps a guess at the extra ports that it needs for ISLs, and each trial corrects that
// guess. The family with the lowest price at its guess is tried next, with a handicap for every
// time that it has been tried.
import { sumBy, upTo } from "../../../model/collections";
import type { Random } from "../../random";
import type { Instance } from "../instance";
import { type Size, fullSize, priceWith } from "../sizes";
import type { Snapshot } from "../snapshot";
import { FRESH, NEAR_MISS } from "../tuning";
import type { Mix, MixTable } from "./mixes";
import type { SiteNeeds, SitePlan } from "./site-plan";
import { treePlan } from "./tree";

export interface TrialResult {
  /** The site's ports in use, and about how many more would mend every fault. */
  ports: number;
  shortfall: number;
}

export type Trial = (plan: SitePlan, isFirst: boolean) => TrialResult;

/** Proposes plans for one site, and learns from their trials. */
export interface MixSource {
  /** Tries the most promising plan whose price `saves` money. Returns false if there is none. */
  tryNext(
    base: Snapshot,
    needs: SiteNeeds,
    saves: (price: number) => boolean,
    trial: Trial,
  ): boolean;
}

/** Some switches that are given, and the cheapest from a table to make up the rest. */
interface Recipe {
  given: Size[];
  table: MixTable;
  isJoined: boolean;
}

interface MixFamily extends Recipe {
  /** The mix that the guess leads to. */
  guess: Candidate;
  /** With no extra ports. */
  leastPrice: number;
  trials: number;
}

/** Its price is that of a whole site. */
interface Candidate extends Mix {
  isJoined: boolean;
  /** The ports for ISLs beyond those that merely join the switches. */
  extraPorts: number;
  /** The ports that the price counts on using. */
  ports: number;
}

export class MixFamilies implements MixSource {
  private readonly families: MixFamily[] = [];
  /** The ports that terminals and fibres need. */
  private readonly cabled: number;
  private readonly cablingPrice: number;

  constructor(
    private readonly instance: Instance,
    tables: MixTable[],
    { initiators, devices, fibrePorts, cablingPrice }: SiteNeeds,
    private readonly random: Random,
    private readonly hasFewTrials: boolean,
  ) {
    const cabled = initiators.flat().length + devices.length + fibrePorts[0];
    this.cabled = cabled;
    this.cablingPrice = cablingPrice;
    const { models, policy } = instance.problem;
    const givens = models
      .map((model) => fullSize(instance.onSale, model))
      .filter((size) => size !== undefined)
      .flatMap((size) =>
        FRESH.givenCounts
          .filter((n) => n * size.ports < cabled)
          .map((n) => upTo(n).map(() => size)),
      );
    const recipes = (policy.connected ? [true] : [false, true]).flatMap((isJoined): Recipe[] => [
      ...tables.map((table) => ({ given: [], table, isJoined })),
      ...givens.map((given) => ({ given, table: tables[0], isJoined })),
    ]);
    for (const recipe of recipes) {
      const guess = this.candidate(recipe, 0);
      if (guess) this.families.push({ ...recipe, guess, leastPrice: guess.price, trials: 0 });
    }
  }

  tryNext(
    _base: Snapshot,
    needs: SiteNeeds,
    saves: (price: number) => boolean,
    trial: Trial,
  ): boolean {
    const rank = ({ guess, trials }: MixFamily): number =>
      guess.price + FRESH.handicap(trials) * this.instance.portPrice;
    for (const family of this.families.toSorted((a, b) => rank(a) - rank(b))) {
      const candidate = saves(family.leastPrice) ? this.roomiest(family, saves) : undefined;
      if (!candidate) continue;
      const { ports, shortfall } = trial(this.drawPlan(candidate, needs), family.trials === 0);
      const needed = candidate.extraPorts + Math.ceil(ports - candidate.ports + shortfall);
      const key = guessKey(family);
      for (const alike of this.families.filter((other) => guessKey(other) === key)) {
        alike.guess = this.candidate(alike, Math.max(needed, 0)) ?? alike.guess;
        alike.trials++;
      }
      if (this.hasFewTrials && shortfall > NEAR_MISS.shortfall) this.warnUntried(candidate, needed);
      return true;
    }
    return false;
  }

  /** Spares the other families a trial that would fail as this one did, for want of ISLs. */
  private warnUntried({ sizes, isJoined }: Candidate, needed: number): void {
    for (const family of this.families) {
      const { guess, trials } = family;
      const isAlike =
        guess.isJoined === isJoined && guess.sizes.length >= FRESH.alikeCount * sizes.length;
      if (trials === 0 && isAlike && guess.extraPorts < needed)
        family.guess = this.candidate(family, needed) ?? guess;
    }
  }

  private drawPlan({ sizes, isJoined, extraPorts }: Candidate, needs: SiteNeeds): SitePlan {
    const { instance, random } = this;
    const coreShare = FRESH.coreShare(random.fraction());
    // Ports that go to no ISL stay free, for more storage ports or for annealing to use.
    const extraIsls = Math.floor(
      (extraPorts / 2) * random.pick(FRESH.islShares(instance.problem.policy.cableAll)),
    );
    return treePlan(instance, needs, { sizes, isJoined, extraIsls, coreShare });
  }

  /** A binary search for the most spare ports that still beat the best cost. */
  private roomiest(family: MixFamily, saves: (price: number) => boolean): Candidate | undefined {
    if (saves(family.guess.price)) return family.guess;
    let found: Candidate | undefined;
    let low = 0;
    let high = family.guess.extraPorts;
    while (low < high) {
      const middle = (low + high) >> 1;
      const candidate = this.candidate(family, middle);
      if (candidate && saves(candidate.price)) {
        found = candidate;
        low = middle + 1;
      } else high = middle;
    }
    return found;
  }

  private candidate({ given, table, isJoined }: Recipe, extraPorts: number): Candidate | undefined {
    const { minIsls, maxSwitches, problem } = this.instance;
    const islsPerSwitch = isJoined ? minIsls : 0;
    const isls = (count: number): number => islsPerSwitch * (given.length + count - 1);
    const rest = this.cabled + extraPorts - sumBy(given, (size) => size.ports);
    const most = problem.policy.connected ? maxSwitches - given.length : Infinity;
    const mix = table.cheapest(
      most,
      (count) => rest + 2 * isls(count),
      islsPerSwitch * problem.linkCost,
    );
    if (!mix) return undefined;
    const givenPrice = sumBy(given, (size) => priceWith(size, size.ports));
    const cablePrice =
      this.cablingPrice + (isls(mix.sizes.length) + extraPorts / 2) * problem.linkCost;
    const ports = this.cabled + extraPorts + 2 * isls(mix.sizes.length);
    return {
      sizes: [...given, ...mix.sizes],
      price: mix.price + givenPrice + cablePrice,
      isJoined,
      extraPorts,
      ports,
    };
  }
}

function guessKey({ guess }: MixFamily): string {
  return `${guess.isJoined} ${guess.price} ${guess.sizes.length}`;
}
