// The rules about islands: no more than `maxSwitches` in one, and under `connected` only one with anything plugged in.
import type { Backbone } from "./backbone";
import type { Site } from "./site";

/** The fault of one island or switch too many, in ports. It must outweigh the ISLs that dropping a trunk saves. */
const FAULT = 8;

export class Islands {
  /** By switch: the lowest switch of its island. */
  private readonly leaders: Int32Array;
  /** By leader. */
  private readonly terminals: Int32Array;
  private inhabited = 0;
  private surplusSwitches = 0;
  private wiring = 0;

  constructor(
    private readonly site: Site,
    private readonly backbone: Backbone,
    private readonly members: readonly number[][],
  ) {
    this.leaders = new Int32Array(members.length);
    this.terminals = new Int32Array(members.length);
  }

  /** To be called when a switch gains or loses a terminal. */
  count(at: number, change: number): void {
    const leader = this.leaders[at];
    if (this.terminals[leader] === 0) this.inhabited++;
    this.terminals[leader] += change;
    if (this.terminals[leader] === 0) this.inhabited--;
  }

  fault(): number {
    if (this.wiring !== this.backbone.wiring) this.survey();
    const surplusIslands = this.site.problem.policy.connected ? Math.max(0, this.inhabited - 1) : 0;
    return FAULT * (this.surplusSwitches + surplusIslands * this.site.minIsls);
  }

  private survey(): void {
    const { leaders, members } = this;
    this.wiring = this.backbone.wiring;
    this.inhabited = this.surplusSwitches = 0;
    this.terminals.fill(0);
    leaders.fill(-1);
    for (let leader = 0; leader < members.length; leader++) {
      if (leaders[leader] >= 0) continue;
      const island = [leader];
      leaders[leader] = leader;
      for (const at of island) {
        if (members[at].length > 0) this.count(at, members[at].length);
        for (const peer of this.backbone.peers[at]) {
          if (leaders[peer] < 0) island.push(peer);
          leaders[peer] = leader;
        }
      }
      this.surplusSwitches += Math.max(0, island.length - this.site.maxSwitches);
    }
    this.site.work += members.length;
  }
}
