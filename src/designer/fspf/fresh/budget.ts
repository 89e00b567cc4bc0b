// How much work a fresh search may do, and when it has no reason to go on.
import type { SearchOptions } from "../../problem";
import type { Incumbent } from "../incumbent";
import type { Instance } from "../instance";
import { FRESH } from "../tuning";

export class Budget {
  /** The work of trying one mix. */
  readonly trialWork: number;
  readonly work: number;
  /** A cost that ends the search. */
  readonly goal: number;
  /** Sites take turns at having a mix tried. */
  turn = 0;

  private readonly firstWork: number;
  private readonly patience: number;
  private readonly leastGain: number;
  /** The cost of the customary design. It is Infinity where there is none. */
  private costToBeat = Infinity;
  private lastGain = { cost: Infinity, progress: 0, turn: 0 };

  /** `size` counts the terminals of the `sites` that are to be designed. */
  constructor(
    private readonly instance: Instance,
    private readonly best: Incumbent,
    { effort, lowerBound }: SearchOptions,
    size: number,
    private readonly sites: number,
  ) {
    this.firstWork = instance.work;
    this.work = FRESH.budget(size, effort) * FRESH.pace(instance.demandOf.length);
    this.goal = lowerBound * (1 + FRESH.closeEnough(size, effort));
    this.trialWork = FRESH.trialWork(size / Math.max(1, sites), effort, this.work);
    this.leastGain = FRESH.leastGain(size) / Math.max(1, effort);
    this.patience = FRESH.patience(instance.isCoreEdge, size);
  }

  /** The share of the work that is done. */
  progress(): number {
    return (this.instance.work - this.firstWork) / this.work;
  }

  /** To be called once the customary design is drawn. */
  start(): void {
    this.costToBeat = this.best.cost;
  }

  allowsFewTrials(): boolean {
    return this.work < FRESH.fewTrials * this.trialWork;
  }

  hasGained(): boolean {
    return this.best.cost < this.costToBeat;
  }

  /** Whether the search is at its goal, out of work, or no longer saving anything that matters. */
  isDone(): boolean {
    const { best, turn } = this;
    const progress = this.progress();
    if (best.cost < this.lastGain.cost * (1 - this.leastGain))
      this.lastGain = { cost: best.cost, progress, turn };
    const turnsToWait = this.allowsFewTrials() ? this.sites : this.sites + 1;
    const hasStalled =
      turn - this.lastGain.turn >= turnsToWait &&
      progress > this.lastGain.progress + this.patience &&
      (this.hasGained() || this.instance.isCoreEdge);
    const isSpent = progress > FRESH.overrun && this.hasGained();
    return best.disruptions === 0 && (hasStalled || isSpent || best.costsAtMost(this.goal));
  }
}
