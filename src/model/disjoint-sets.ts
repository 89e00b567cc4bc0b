/** Union–find. A member that was never joined is a set by itself. */
export class DisjointSets<Member> {
  private readonly parents = new Map<Member, Member>();

  /** The member that stands for its whole set. */
  leaderOf(member: Member): Member {
    let leader = member;
    for (;;) {
      const parent = this.parents.get(leader);
      if (parent === undefined) return leader;
      // Skipping a generation keeps the chains short.
      this.parents.set(leader, this.parents.get(parent) ?? parent);
      leader = parent;
    }
  }

  join(members: readonly Member[]): void {
    for (const member of members) {
      const leader = this.leaderOf(members[0]);
      const other = this.leaderOf(member);
      if (other !== leader) this.parents.set(other, leader);
    }
  }
}
