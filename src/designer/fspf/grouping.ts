// How well what belongs together sits together. It costs no money, and only ranks layouts of the
// same cost.
import type { Instance } from "./instance";
import { GATEWAY_ON_ONE_SWITCH } from "./tuning";

export class Grouping {
  /** Hosts that are neighbours by name, on different switches. */
  fragmentation = 0;
  /** The switches that each gateway and cluster is on, added up. */
  spread = 0;
  /** The same for devices. */
  storageSpread = 0;

  /** By group and then switch. */
  private readonly members: Int32Array;
  /** By group. */
  private readonly switchesOf: Int32Array;

  constructor(
    private readonly instance: Instance,
    private readonly switches: number,
  ) {
    this.members = new Int32Array(instance.groups.count * switches);
    this.switchesOf = new Int32Array(instance.groups.count);
  }

  /** `sign` is 1 when the terminal has taken its seat, and −1 when it is about to leave. */
  countSeat(terminal: number, seats: Int32Array, sign: number): void {
    const { firstCabled, hostTerminals, groups } = this.instance;
    const seat = seats[terminal];
    if (terminal < hostTerminals) {
      if (terminal > firstCabled && seats[terminal - 1] !== seat) this.fragmentation += sign;
      if (terminal + 1 < hostTerminals && seats[terminal + 1] !== seat) this.fragmentation += sign;
    }
    if (seat < 0 || groups.of[terminal] < 0) return;
    const cell = groups.of[terminal] * this.switches + seat;
    const before = this.members[cell];
    this.members[cell] += sign;
    if (before > 0 && before + sign > 0) return;
    const count = this.switchesOf[groups.of[terminal]];
    this.switchesOf[groups.of[terminal]] += sign;
    if (terminal >= hostTerminals) this.storageSpread += sign;
    else this.spread += this.weigh(terminal, count + sign) - this.weigh(terminal, count);
  }

  /**
   * A site that asks for two cores wants to survive the loss of one switch. So it counts against a
   * gateway to have all its uplinks on one, unless they are a bundle.
   */
  private weigh(terminal: number, switches: number): number {
    const { cores, problem } = this.instance;
    const isLooseUplink =
      problem.terminals[terminal].uplinkOf !== undefined && !this.instance.bundleWith(terminal);
    return switches === 1 && cores > 1 && isLooseUplink ? GATEWAY_ON_ONE_SWITCH : switches;
  }
}
