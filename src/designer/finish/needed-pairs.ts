// The pairs of ports that routes join, each under the WWPNs that its flow uses, which zones have
// yet to hold.
import type { PortRef } from "../../model/design";
import type { PortIdentity } from "../../model/identities";
import type { Endpoint } from "../../model/requirements";

/** The two ends of a route, and its flow's identity. */
export type PortPair = [initiator: PortRef, target: PortRef, identity?: string];

type Pair = [initiator: PortIdentity, target: PortIdentity];

/**
 * A large design has very many pairs among few ports. So each end is one object, and a pair is one
 * number.
 */
export class NeededPairs {
  /** Every port, under each of its identities. */
  private readonly ends: PortIdentity[] = [];
  /** By endpoint and port, the place of its plain end. Those of its identities follow it. */
  private readonly numbers = new Map<string, number[]>();
  private readonly keys = new Set<number>();

  constructor(pairs: Iterable<PortPair>, endpoints: Iterable<Endpoint>) {
    for (const { name: node, ports } of endpoints) {
      const numbered = ports.map(({ identities }, port) => {
        const plain = this.ends.push({ node, port, identity: undefined }) - 1;
        for (const identity in identities) this.ends.push({ node, port, identity });
        return plain;
      });
      this.numbers.set(node, numbered);
    }
    // A flow's identity holds only at the ends that have it.
    const under = (port: PortRef, identity: string | undefined): number | undefined =>
      this.numberOf(port, identity) ?? this.numberOf(port, undefined);
    for (const [initiator, target, identity] of pairs)
      this.keys.add(this.keyOf(under(initiator, identity), under(target, identity)));
  }

  has(initiator: PortIdentity, target: PortIdentity): boolean {
    return this.keys.has(this.keyBetween(initiator, target));
  }

  delete(initiator: PortIdentity, target: PortIdentity): void {
    this.keys.delete(this.keyBetween(initiator, target));
  }

  /** In the order of their first routes. */
  *[Symbol.iterator](): Iterator<Pair> {
    const { ends } = this;
    for (const key of this.keys)
      yield [ends[Math.floor(key / ends.length)], ends[key % ends.length]];
  }

  private keyBetween(initiator: PortIdentity, target: PortIdentity): number {
    return this.keyOf(
      this.numberOf(initiator, initiator.identity),
      this.numberOf(target, target.identity),
    );
  }

  /** It is −1, which no route has, if either end does not exist. */
  private keyOf(initiator: number | undefined, target: number | undefined): number {
    return initiator === undefined || target === undefined
      ? -1
      : initiator * this.ends.length + target;
  }

  private numberOf({ node, port }: PortRef, identity: string | undefined): number | undefined {
    const plain = this.numbers.get(node)?.[port];
    if (plain === undefined || identity === undefined) return plain;
    for (let at = plain + 1; this.ends[at]?.identity !== undefined; at++)
      if (this.ends[at].identity === identity) return at;
    return undefined;
  }
}
