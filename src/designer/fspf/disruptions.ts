// Counts the installed cables and zoned pairs that a layout lacks. Each is one disruption.
import type { Instance } from "./instance";
import { UNPLUGGED, readCabling, isDirect } from "./snapshot";
import { DISRUPTION } from "./tuning";

export class Disruptions {
  /** By terminal. */
  readonly installedSeats: Int32Array;
  /** By installed switch: its terminals. */
  readonly installedOn: number[][];
  /** A layout starts empty, with all of them missing. */
  count: number;

  private readonly isls = new Map<number, number>();
  /**
   * By source: each target that it is zoned to under each identity, and how many routes join the
   * two.
   */
  private readonly pairs: (Map<number, number> | undefined)[];

  constructor(private readonly instance: Instance) {
    const { terminals, installed } = instance.problem;
    const { seats, trunks } = readCabling(instance, installed.links);
    this.installedSeats = seats;
    this.installedOn = instance.installed.map(() => []);
    for (const [terminal, seat] of seats.entries())
      if (seat >= 0) this.installedOn[seat].push(terminal);
    for (const [a, b, cables] of trunks) this.isls.set(this.trunk(a, b), cables);
    this.pairs = terminals.map(() => undefined);
    installed.pairs.forEach(([source, target], index) =>
      (this.pairs[source] ??= new Map()).set(
        this.pairKey(target, installed.pairIdentities?.[index]),
        0,
      ),
    );
    this.count = installed.links.length + installed.pairs.length;
  }

  islsBetween(a: number, b: number): number {
    return Math.max(a, b) < this.instance.installed.length
      ? (this.isls.get(this.trunk(a, b)) ?? 0)
      : 0;
  }

  /** Whether a route between the two would bring back a missing pair. */
  lacksPair(route: number, source: number, target: number): boolean {
    return (
      this.pairs[source]?.get(this.pairKey(target, this.instance.demandOf[route].identity)) === 0
    );
  }

  /** `sign` is 1 when the terminal takes the seat, and −1 when it leaves. */
  countSeat(terminal: number, seat: number, sign: number): void {
    if (seat !== UNPLUGGED && seat === this.installedSeats[terminal])
      this.count -= isDirect(seat) ? sign / 2 : sign;
  }

  countRole(at: number, isCore: boolean, sign: number): void {
    const installed = this.instance.problem.installed.nodes.at(at);
    if (installed?.hasRole && installed.isCore !== isCore) this.count += sign * DISRUPTION.newRole;
  }

  countIsls(a: number, b: number, before: number, after: number): void {
    const installed = this.islsBetween(a, b);
    this.count += Math.min(installed, before) - Math.min(installed, after);
  }

  countRoute(route: number, source: number, target: number, sign: number): void {
    const zoned = this.pairs[source];
    if (!zoned) return;
    const key = this.pairKey(target, this.instance.demandOf[route].identity);
    const routes = zoned.get(key);
    if (routes === undefined) return;
    zoned.set(key, routes + sign);
    if (routes === 0 || routes + sign === 0) this.count -= sign;
  }

  private pairKey(target: number, identity = 0): number {
    return identity * this.pairs.length + target;
  }

  private trunk(a: number, b: number): number {
    return Math.min(a, b) * this.instance.installed.length + Math.max(a, b);
  }
}
