// Keeps count of the zones that let each two ports talk, so as to know which zones may go.
import type { AccessPair } from "../../model/access";
import { accessKey, indexPairs, pairsInZone } from "../../zoning/access";
import { NO_ROLES, resolvedMembers } from "../access";
import type { LiveMember, LiveZone } from "../estate";

export class LivePairs {
  private readonly counts = new Map<string, number>();

  constructor(
    zones: readonly LiveZone[],
    private readonly isAlive: (member: LiveMember) => boolean,
  ) {
    for (const zone of zones) this.count(zone, 1);
  }

  /** The pairs that no other zone joins. */
  onlyIn(zone: LiveZone): AccessPair[] {
    return this.pairs(zone).filter((pair) => this.counts.get(accessKey(pair)) === 1);
  }

  remove(zone: LiveZone): void {
    this.count(zone, -1);
  }

  private count(zone: LiveZone, change: number): void {
    for (const key of this.pairs(zone).map(accessKey))
      this.counts.set(key, (this.counts.get(key) ?? 0) + change);
  }

  private pairs({ members }: LiveZone): AccessPair[] {
    const alive = resolvedMembers({ members: members.filter(this.isAlive) });
    return [...indexPairs(pairsInZone(alive, NO_ROLES)).values()];
  }
}
