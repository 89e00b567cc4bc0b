// The temporary ISLs that join a new switch to the old fabric while its cables move over.
import { acceptsSpeed, ordinaryPortsOf, slotOf } from "../../model/catalog";
import { nodePortLabel } from "../../vendors/port-labels";
import { groupBy, indexByName, upTo } from "../../model/collections";
import type { CableEnd, Design } from "../../model/design";
import { type Period, figuresIn, periodNames } from "../../model/periods";
import { unmeasuredFlows } from "../../network";
import { capacityOf, formatCount, formatBandwidth } from "../../model/units";
import { shareDomainId } from "../hardware/fit";
import {
  type PhysicalUnit,
  type Hardware,
  type Socket,
  type PhysicalLink,
  unitName,
  socketAt,
} from "../hardware/parts";
import type { Reachability } from "../hardware/reachability";
import type { Move } from "./waves";

const UNJOINED =
  "Its traffic takes another way meanwhile, if there is one, so work at a quiet time.";

const FEWEST_FOR_UNMEASURED = 2;

/** The ISLs to one new switch. */
interface Joining {
  links: PhysicalLink[];
  /** Why there are none, or too few. */
  caution?: string;
}

export class TemporaryIsls {
  private count = 0;
  /** The switches that held no zones when the work began, and are not joined to any that did. */
  private readonly empty: Set<PhysicalUnit>;
  /** The ports that the next design's new cables take. */
  private readonly wanted: Map<PhysicalUnit, Socket[]>;

  constructor(
    private readonly hardware: Hardware,
    private readonly reachability: Reachability,
    private readonly moves: Move[],
  ) {
    this.wanted = groupBy(
      [...hardware.coming].flatMap(({ ends }) => ends),
      ({ unit }) => unit,
    );
    this.empty = new Set(
      moves
        .map(({ to }) => to)
        .filter((unit) => unit.isRacked && !unit.isHub && this.isEmpty(unit)),
    );
  }

  /**
   * Each must be plugged in before the next is asked for. Two fabrics that are in use are never
   * joined.
   */
  *[Symbol.iterator](): Iterator<Joining> {
    for (const [unit, arrivals] of groupBy(this.moves, ({ to }) => to)) {
      const [source] = [...groupBy(arrivals, ({ from }) => from)].sort(
        ([, a], [, b]) => b.length - a.length,
      )[0];
      const isJoined = this.reachability.islandOf(unit).includes(source);
      if (this.empty.has(unit) && (isJoined || this.isEmpty(unit)))
        yield this.between(source, unit, isJoined);
    }
  }

  private isEmpty(unit: PhysicalUnit): boolean {
    return this.reachability.islandOf(unit).every(({ before }) => !before);
  }

  private between(source: PhysicalUnit, unit: PhysicalUnit, isJoined: boolean): Joining {
    const refusal = (cause: string): Joining => ({
      links: [],
      caution: isJoined
        ? undefined
        : `${unitName(unit)} cannot be joined to ${unitName(source)} for the move: ${cause}. ${UNJOINED}`,
    });
    const olds = this.reachability.islandOf(source);
    const news = this.reachability.islandOf(unit);
    const twin = isJoined
      ? undefined
      : olds.find((old) => news.some((each) => shareDomainId(old, each)));
    if (twin) return refusal(`domain ID ${twin.domainId} would be in the fabric twice`);
    const vendors = new Set([source, unit].flatMap(({ model }) => model?.vendor ?? []));
    if (vendors.size > 1) return refusal("they are from different vendors");

    if (!canLink(source, unit) || !canLink(unit, source))
      return refusal("no speed suits the ports of both");

    const neighbours = olds.filter((old) => old.before && !old.isHub && old.site === unit.site);
    const anchor = [source, ...neighbours].find(
      (old) => neighbours.includes(old) && this.freeOn(old, unit).length > 0,
    );
    if (!anchor)
      return refusal(
        `no licensed port is free on the old switches${unit.site ? ` at ${unit.site}` : ""}`,
      );
    const near = this.freeOn(anchor, unit);
    const far = [...this.freeOn(unit, anchor), ...this.lentBy(unit)];
    if (far.length === 0) return refusal(`no licensed port is free on ${unitName(unit)}`);

    const { count, caution } = this.size(anchor, unit, Math.min(near.length, far.length));
    const links = upTo(count).map((index) => this.linkBetween(near[index], far[index]));
    return { links, caution };
  }

  /** How many ISLs the traffic between two switches needs, of the `most` that there are ports for. */
  private size(
    anchor: PhysicalUnit,
    unit: PhysicalUnit,
    most: number,
  ): { count: number; caution?: string } {
    const { next } = this.hardware;
    const parts = [anchor.model, unit.model, next.catalog.link];
    const each = Math.min(...parts.map((part) => capacityOf(part?.speed)));
    const periods = [undefined, ...periodNames(next.flows)];
    const peak = Math.max(...periods.map((period) => peakCrossing(next, this.moves, unit, period)));
    const isUnmeasured = unmeasuredFlows(next).length > 0;
    const fewest = Math.max(next.policy.minIsls, isUnmeasured ? FEWEST_FOR_UNMEASURED : 0);
    const count = Math.min(Math.max(fewest, Math.ceil(peak / each)), most);
    const isls = `${formatCount(count, "temporary ISL")} to ${unitName(unit)}`;
    const capacity = formatBandwidth(count * each);
    if (count * each < peak) {
      const crossing = formatBandwidth(Math.ceil(peak));
      const caution = `There are ports for only ${isls}, with room for ${capacity} of the ${crossing} that may cross. Work at a quiet time.`;
      return { count, caution };
    }
    if (!isUnmeasured) return { count };
    const caution = `Some flows are unmeasured, so Appia cannot tell whether ${isls}, with room for ${capacity}, will do. Work at a quiet time.`;
    return { count, caution };
  }

  /**
   * The free ports that neither design uses and that can take an ISL to `peer`, as far as licences
   * go. The last ordinary ones that are licensed come first, and those that are disabled last.
   */
  private freeOn(unit: PhysicalUnit, peer: PhysicalUnit): Socket[] {
    const { model, after, before, restrictions } = unit;
    if (!model || model.ports === Infinity) return [];
    const wanted = new Set(this.wanted.get(unit));
    const slots = (after ?? before)?.slots ?? [];
    const plain = ordinaryPortsOf(model);
    const isDisabled = (port: number): boolean => restrictions.get(port) === "disabled";
    // Where licences are not dynamic, they cover the lowest ports.
    const reluctance = (port: number): number =>
      2 * Number(isDisabled(port)) + Number(port >= unit.portLimit);
    const lacksBreakout = model.breakoutLicense && unit.portLimit < model.ports;
    const avoided = this.hardware.next.avoidedPorts?.[unitName(unit)] ?? [];
    const free = [
      ...upTo(plain).reverse(),
      ...(lacksBreakout ? [] : upTo(model.ports).slice(plain)),
    ]
      .filter((port) => !avoided.includes(port))
      .filter((port) => !model.blades || slots.includes(slotOf(model, port) ?? -1))
      .filter((port) => canLink(unit, peer, port) && (isDisabled(port) || !restrictions.has(port)))
      .sort((a, b) => reluctance(a) - reluctance(b))
      .map((port) => socketAt(unit, port))
      .filter((socket) => !socket.link && !wanted.has(socket));
    const waiting = [...wanted].filter(({ link }) => !link).length;
    return free.slice(0, Math.max(0, unit.portLimit - unit.links.size - waiting));
  }

  /**
   * The ports of the cables that move last. Their twins carry the traffic once the temporary ISLs
   * make way for them.
   */
  private lentBy(unit: PhysicalUnit): Socket[] {
    const late = this.moves.filter(({ turn }) => turn === "late");
    return late
      .flatMap(({ successor }) => successor.ends.filter((end) => end.unit === unit && !end.link))
      .reverse();
  }

  private linkBetween(...ends: [Socket, Socket]): PhysicalLink {
    const [a, b] = ends.map(({ unit, port }): CableEnd => ({
      node: unitName(unit),
      port,
      label: nodePortLabel(unit.model, port),
    }));
    const { fabric } = ends[1].unit;
    const name = `temporary-${fabric?.toLowerCase() ?? ""}${++this.count}`;
    return { cable: { name, a, b }, ends, fabric, isTemporary: true };
  }
}

function canLink({ model }: PhysicalUnit, peer: PhysicalUnit, port?: number): boolean {
  return !model || acceptsSpeed(model, peer.model?.speed, port);
}

/**
 * The most MB/s that cross to a new switch in one period. A route does so while just one of its
 * two cables there has moved.
 */
function peakCrossing(
  { cables, flows, routes, nodes, policy }: Design,
  moves: Move[],
  unit: PhysicalUnit,
  period: Period,
): number {
  const flowsByName = indexByName(flows);
  const cablesOn = (names: Set<string>): Set<string> =>
    new Set(
      cables.filter(({ a, b }) => names.has(a.node) || names.has(b.node)).map(({ name }) => name),
    );
  const fabric = nodes.filter((node) => node.fabric === unit.after?.fabric);
  const inFabric = cablesOn(new Set(fabric.map(({ name }) => name)));
  const onSwitch = cablesOn(new Set([unitName(unit)]));
  const times = new Map(moves.map(({ successor }, index) => [successor.cable.name, index + 1]));
  const changes = upTo(moves.length + 1).map(() => 0);
  const crossers = new Set(
    routes
      .filter((route) => route.cables.some((name) => onSwitch.has(name)))
      .map(({ flow }) => flow),
  );
  const legs = groupBy(
    routes.filter((route) => crossers.has(route.flow) && inFabric.has(route.cables[0])),
    ({ flow }) => flow,
  );
  for (const [flow, leg] of legs) {
    const { bandwidth } = figuresIn(flowsByName.get(flow) ?? { bandwidth: 0 }, period);
    const load = (bandwidth * (1 + policy.headroom)) / leg.length;
    for (const route of leg) {
      const moved = route.cables
        .filter((name) => onSwitch.has(name))
        .map((name) => times.get(name) ?? 0);
      if (moved.length < 2) continue;
      changes[Math.min(...moved)] += load;
      changes[Math.max(...moved)] -= load;
    }
  }
  let crossing = 0;
  return changes.reduce((peak, change) => Math.max(peak, (crossing += change)), 0);
}
