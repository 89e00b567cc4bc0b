// What all the runs of one search share: the work that they have done, and the best draft so far.
import { TOLERANCE } from "../../model/units";
import type { SearchOptions, Topology } from "../problem";
import type { Annealer } from "./annealer";
import type { Draft } from "./draft";
import { Snapshot } from "./snapshot";
import { toTopology } from "./to-topology";

/** A run changes its temperature and prices this many times. */
const STAGES = 50;

export interface Run {
  work: number;
  /** Sets the temperature and the prices, given the share of the run that is done. */
  tune: (done: number) => void;
  /** The terminal near which to try the next move. */
  aim: () => number;
  isOver?: () => boolean;
}

export class Contest {
  best: Snapshot | undefined;
  cost = Infinity;
  spent = 0;

  private readonly draft: Draft;

  constructor(
    private readonly annealer: Annealer,
    readonly budget: number,
    private readonly options: SearchOptions,
  ) {
    this.draft = annealer.draft;
  }

  /** Nothing can be better than the best. */
  isWon(): boolean {
    return !this.draft.legacy && this.cost <= this.options.lowerBound + TOLERANCE;
  }

  anneal({ work, tune, aim, isOver }: Run): void {
    const { annealer, draft } = this;
    for (let stage = 0; stage < STAGES && !this.isWon() && !isOver?.(); stage++) {
      tune(stage / (STAGES - 1));
      this.judge();
      const end = this.spent + draft.work + work / STAGES;
      while (this.spent + draft.work < end) if (annealer.step(aim())) this.judge();
      this.spent += draft.work;
      draft.work = 0;
      this.options.onProgress?.(Math.min(1, this.spent / this.budget));
    }
  }

  /** Keeps the draft, if it is feasible and the best so far. */
  judge(): void {
    const { draft } = this;
    if (!draft.isFeasible()) return;
    const cost = draft.cost();
    draft.work += draft.nodes.open.size;
    if (cost >= this.cost - TOLERANCE) return;
    this.cost = cost;
    this.best = new Snapshot(draft);
    draft.work += 4 * (draft.routes.count + draft.cabling.terminalCount);
  }

  winner(): Topology | undefined {
    this.best?.restore(this.draft);
    return this.best && toTopology(this.draft);
  }
}
