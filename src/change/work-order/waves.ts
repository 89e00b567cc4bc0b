// The order in which cables leave a switch that is replaced.
import { groupBy } from "../../model/collections";
import { type PhysicalUnit, type PhysicalLink, isNode, isTrunk } from "../hardware/parts";

/** So many cables move between two checks. */
const WAVE_SIZE = 16;

export interface Move {
  link: PhysicalLink;
  successor: PhysicalLink;
  /** The switch that goes, and the one that takes the cable. */
  from: PhysicalUnit;
  to: PhysicalUnit;
  turn: "early" | "middle" | "late";
}

export function isDeparting({ before, after, isHub }: PhysicalUnit): boolean {
  return before !== undefined && !after && !isHub;
}

/**
 * The ISLs that are moved while both their switches are replaced, and what each becomes. One that
 * keeps its name is moved, unless it is the only one between its switches, when a spare is laid
 * first. A site link has no spare.
 */
export function reusedIsls(
  leaving: PhysicalLink[],
  coming: PhysicalLink[],
): Map<PhysicalLink, PhysicalLink> {
  const successors = new Map(coming.filter(isTrunk).map((link) => [link.cable.name, link]));
  const isls = leaving.filter(({ ends }) => ends.every(({ unit }) => isDeparting(unit)));
  const hasTwin = (link: PhysicalLink): boolean =>
    isls.some((other) => other !== link && link.ends.every(({ unit }) => unit.links.has(other)));
  const reused = new Map<PhysicalLink, PhysicalLink>();
  for (const link of isls) {
    const successor = successors.get(link.cable.name);
    if (successor && successor.siteLink === link.siteLink && (link.siteLink || hasTwin(link)))
      reused.set(link, successor);
  }
  // Where a site link cannot hold old and new together, its fibres move too. Were they to go last,
  // the few new ISLs that fit would carry all the traffic until then.
  for (const [siteLink, olds] of groupBy(isls, (link) => link.siteLink)) {
    const news = coming.filter((link) => link.siteLink === siteLink);
    if (olds.length + news.length <= (siteLink?.max ?? Infinity)) continue;
    const unclaimed = news.filter((successor) => ![...reused.values()].includes(successor));
    const unpaired = olds.filter((link) => !reused.has(link)).slice(0, unclaimed.length);
    unpaired.forEach((link, index) => reused.set(link, unclaimed[index]));
  }
  return reused;
}

/**
 * Half the cables of each array, gateway and neighbouring switch go first, then the hosts', and
 * then the other half. A host thus finds storage on whichever switch it is on, and only part of its
 * traffic crosses between the two.
 */
export function movesInOrder(pairs: [link: PhysicalLink, successor: PhysicalLink][]): Move[] {
  const moves = pairs.flatMap(([link, successor]) => {
    const left = link.ends.find(({ unit }) => isDeparting(unit));
    const reached = successor.ends.filter((end) => isNode(end.unit) && !link.ends.includes(end));
    const to = (reached.find(({ unit }) => unit.site === left?.unit.site) ?? reached.at(0))?.unit;
    const far = link.ends.find((end) => end !== left)?.unit;
    return left && to && far ? [{ link, successor, from: left.unit, to, far }] : [];
  });
  const turns = [...groupBy(moves, ({ far }) => far)].flatMap(([far, all]) =>
    [...groupBy(all, ({ from }) => from).values()].flatMap((alike) =>
      alike.map((move, index): Move => ({
        ...move,
        turn: far.isHost ? "middle" : index < alike.length / 2 ? "early" : "late",
      })),
    ),
  );
  const bySwitch = [...groupBy(turns, ({ from }) => from).values()].flat();
  return ["early", "middle", "late"].flatMap((turn) =>
    bySwitch.filter((move) => move.turn === turn),
  );
}

/** Numbers the waves of one fabric as its cables move. */
export class Waves {
  private number = 0;
  private size = 0;
  private turn?: Move["turn"];

  next({ turn }: Move): number {
    if (turn !== this.turn || this.size === WAVE_SIZE) {
      this.number++;
      this.size = 0;
      this.turn = turn;
    }
    this.size++;
    return this.number;
  }
}
