// The most that can flow from some sources to any exit, by augmenting paths (Ford and Fulkerson).
// The search rebuilds its small network after every move, so the arrays are made once and reused.

/** In MB/s. Less than this is rounding error. */
const TRICKLE = 0.5;

export class FlowNetwork {
  /** By vertex: what may still leave the network there. */
  readonly exits: Float64Array;
  /** The arcs that have been looked at, which stands in for time. */
  steps = 0;

  // Each vertex's arcs are a linked list. An arc and its reverse differ in their last bit.
  private readonly firstArc: Int32Array;
  private readonly nextArc: number[] = [];
  private readonly heads: number[] = [];
  private readonly spare: number[] = [];
  private arcs = 0;
  /** By vertex: the last search that reached it. */
  private readonly seen: Int32Array;
  private search = 1;

  constructor(vertices: number) {
    this.exits = new Float64Array(vertices);
    this.firstArc = new Int32Array(vertices);
    this.seen = new Int32Array(vertices);
  }

  clear(): void {
    this.exits.fill(0);
    this.firstArc.fill(-1);
    this.arcs = 0;
    this.steps = 0;
    this.search++;
  }

  /** Lets so much more flow one way between two vertices. */
  join(from: number, to: number, capacity: number): void {
    this.steps++;
    if (capacity <= TRICKLE) return;
    // A controller's ports are often side by side, and one arc then serves them all.
    const last = this.arcs - 2;
    if (last >= 0 && this.firstArc[from] === last && this.heads[last] === to) {
      this.spare[last] += capacity;
      return;
    }
    this.addArc(from, to, capacity);
    this.addArc(to, from, 0);
  }

  /** Sends up to `amount` more from a source, and returns what could not be sent. */
  send(source: number, amount: number): number {
    let left = amount;
    while (left > TRICKLE) {
      const sent = this.augment(source, left);
      // What a failed search has seen leads to no exit, so the next search may skip it.
      if (sent === 0) return left;
      left -= sent;
      this.search++;
    }
    return 0;
  }

  private addArc(from: number, to: number, capacity: number): void {
    const arc = this.arcs++;
    this.heads[arc] = to;
    this.spare[arc] = capacity;
    this.nextArc[arc] = this.firstArc[from];
    this.firstArc[from] = arc;
  }

  private augment(vertex: number, most: number): number {
    const { exits, spare, heads, seen } = this;
    if (exits[vertex] > TRICKLE) {
      const sent = Math.min(most, exits[vertex]);
      exits[vertex] -= sent;
      return sent;
    }
    seen[vertex] = this.search;
    for (let arc = this.firstArc[vertex]; arc >= 0; arc = this.nextArc[arc]) {
      this.steps++;
      if (spare[arc] <= TRICKLE || seen[heads[arc]] === this.search) continue;
      const sent = this.augment(heads[arc], Math.min(most, spare[arc]));
      if (sent === 0) continue;
      spare[arc] -= sent;
      spare[arc ^ 1] += sent;
      return sent;
    }
    return 0;
  }
}
