// Which flows have a path through the hardware as it stands, and which would lose their last one
// to a step.
import { groupBy, indexByName } from "../../model/collections";
import {
  type FlowSummary,
  type Zone,
  type ZoneMember,
  zonedPairs,
  endsKey,
  isKnown,
  allMembers,
} from "../../model/design";
import { identityAt, findIdentity } from "../../model/identities";
import { joinedGroups } from "../../network";
import {
  type PhysicalUnit,
  type Naming,
  type Side,
  type Hardware,
  type Socket,
  type PhysicalLink,
  findEntries,
  isNode,
  isTrunk,
  findPeer,
  plug,
  unplug,
} from "./parts";
import type { Comparison } from "../comparison";
import type { Swap } from "../work-order/swaps";

/** A set of WWPNs. Undefined stands for the plain ones. */
type Identity = string | undefined;

/** A flow that is in both designs. */
export interface LiveFlow {
  name: string;
  host: PhysicalUnit;
  device: PhysicalUnit;
  /** The one that it has in each design. */
  identities: Identity[];
  /** The fabrics that carry it in the next design. */
  fabrics: Set<Side>;
}

/** A zone, and switches that are sure to have it. */
export interface HeldZone {
  zone: Zone;
  naming: Naming;
  holders: PhysicalUnit[];
}

/** The switches that let an initiator and a target talk, and under which identities. */
interface Grant {
  holders: PhysicalUnit[];
  identities: Identity[];
  pair: ZoneMember[];
}

type Access = Map<Socket, Map<Socket, Grant[]>>;

export class Reachability {
  private readonly flows: LiveFlow[];
  private readonly flowsAt: Map<PhysicalUnit, { flow: LiveFlow }[]>;
  private readonly access = new Map<Side, () => Access>();
  /** Where the previous zoning is unknown, whatever is cabled together is taken to be in use. */
  private readonly isOpen: boolean;
  /**
   * The ports that are zoned by a plain WWPN. One that loses it is cut off, though it stays in its
   * zones.
   */
  private readonly named: Set<Socket>;
  /** The WWPNs that a port does not have yet, or has no longer. */
  private readonly absent = new Map<Socket, string[]>();
  /** The cables between nodes that are plugged in. */
  private readonly trunks: Set<PhysicalLink>;
  private groups: Partial<Record<"islands" | "loops", Map<PhysicalUnit, PhysicalUnit[]>>> = {};

  constructor(
    private readonly hardware: Hardware,
    comparison: Comparison,
    swaps: Swap[],
  ) {
    const { previous } = comparison;
    for (const { socket, action } of swaps) this.absent.set(socket, action.newWwpns);
    this.trunks = new Set(hardware.nodes.flatMap(({ links }) => [...links].filter(isTrunk)));
    this.isOpen = !isKnown(previous, "zones");
    const isNamed = (member: ZoneMember): boolean =>
      member.wwpns.some((wwpn) => !findIdentity(hardware.before.declared(member), wwpn));
    this.named = new Set(allMembers(previous.zones).filter(isNamed).map(hardware.before.socket));
    this.flows = remainingFlows(hardware, comparison);
    const ends = this.flows.flatMap((flow) =>
      [flow.host, flow.device].map((unit) => ({ unit, flow })),
    );
    this.flowsAt = groupBy(ends, ({ unit }) => unit);
  }

  /** Puts these zones in force in a fabric, and no others. */
  setZoning(fabric: Side, zones: HeldZone[]): void {
    this.access.set(fabric, this.indexOnDemand(zones));
  }

  setPlugged(link: PhysicalLink, isPlugged: boolean): void {
    (isPlugged ? plug : unplug)(link);
    if (!isTrunk(link)) return;
    if (isPlugged) this.trunks.add(link);
    else this.trunks.delete(link);
    this.groups = {};
  }

  swap({ socket, action }: Swap): void {
    this.absent.set(socket, action.oldWwpns);
  }

  /**
   * A port is down while its plain WWPNs change. Where only a further set does, the others stay
   * logged in.
   */
  lostDuring({ socket, identities }: Swap): LiveFlow[] {
    const stops = (flow: LiveFlow): boolean =>
      identities.some((identity) => identity === undefined || flow.identities.includes(identity));
    return socket.link ? this.lostWithout([socket.link]).filter(stops) : [];
  }

  /** The nodes that are cabled together with `node`, as one array that all of them share. */
  islandOf(node: PhysicalUnit): PhysicalUnit[] {
    return this.findGroup("islands", node) ?? [node];
  }

  lostWithout(links: PhysicalLink[]): LiveFlow[] {
    return this.lostTo(
      () => this.exposedTo(links),
      (isTried) => links.forEach((link) => this.setPlugged(link, !isTried)),
    );
  }

  /**
   * The flows that are left with no path in a cable's own fabric, once it is out and any
   * `successor` is in.
   */
  strandedBy(link: PhysicalLink, successor?: PhysicalLink): LiveFlow[] {
    const swap = (isTried: boolean): void => {
      if (successor && !isTried) this.setPlugged(successor, false);
      this.setPlugged(link, !isTried);
      if (successor && isTried) this.setPlugged(successor, true);
    };
    return this.lostTo(() => this.exposedTo([link]), swap, link.fabric);
  }

  lostUnder(fabric: Side, zones: HeldZone[]): LiveFlow[] {
    const inForce = this.access.get(fabric) ?? this.indexOnDemand([]);
    const tried = this.indexOnDemand(zones);
    return this.lostTo(
      () => this.flows,
      (isTried) => this.access.set(fabric, isTried ? tried : inForce),
    );
  }

  /** The flows that may miss these cables, which are out. None misses an ISL that has a way round. */
  private exposedTo(links: PhysicalLink[]): LiveFlow[] {
    const isParted = ({ ends: [a, b] }: PhysicalLink): boolean => {
      const kind = a.unit.isHub && b.unit.isHub ? "loops" : "islands";
      return this.findGroup(kind, a.unit) !== this.findGroup(kind, b.unit);
    };
    if (links.filter(isTrunk).some(isParted)) return this.flows;
    const unitsOn = ({ ends }: PhysicalLink): PhysicalUnit[] => ends.map(({ unit }) => unit);
    const ends = links.flatMap(unitsOn);
    const behindGateways = ends.flatMap((unit) => (unit.gateway ? [...unit.links] : []));
    const units = [...ends, ...behindGateways.flatMap(unitsOn)];
    return [
      ...new Set(units.flatMap((unit) => this.flowsAt.get(unit) ?? []).map(({ flow }) => flow)),
    ];
  }

  /** `findExposed` is asked while the step is being tried. */
  private lostTo(
    findExposed: () => LiveFlow[],
    toggle: (isTried: boolean) => void,
    within?: Side,
  ): LiveFlow[] {
    toggle(true);
    const cut = findExposed().filter((flow) => !this.hasPath(flow, within));
    toggle(false);
    return cut.filter((flow) => this.hasPath(flow, within));
  }

  private hasPath(flow: LiveFlow, within: Side): boolean {
    for (const initiator of flow.host.sockets.values())
      for (const entry of findEntries(initiator)) {
        if (within && (entry.fabric ?? initiator.link?.fabric) !== within) continue;
        if (entry === flow.device || (isNode(entry) && this.leadsOn(flow, initiator, entry)))
          return true;
      }
    return false;
  }

  private leadsOn(
    { device, identities }: LiveFlow,
    initiator: Socket,
    entry: PhysicalUnit,
  ): boolean {
    const reaches = (target: Socket, kind: "islands" | "loops"): boolean => {
      const exit = findPeer(target);
      return exit !== undefined && this.findGroup(kind, exit) === this.findGroup(kind, entry);
    };
    // Traffic that stays in one loop meets no zone.
    if (this.isOpen || entry.isHub)
      for (const target of device.sockets.values())
        if (reaches(target, this.isOpen ? "islands" : "loops")) return true;

    const serves = (grant: Grant, target: Socket): boolean =>
      this.isLoggedIn(initiator, grant.pair[0]) &&
      this.isLoggedIn(target, grant.pair[1]) &&
      grant.identities.some((identity) => identities.includes(identity)) &&
      grant.holders.some((holder) => this.islandOf(holder) === this.islandOf(entry));
    const zoned = this.isOpen ? undefined : this.access.get(entry.fabric)?.().get(initiator);
    for (const [target, grants] of zoned ?? []) {
      if (target.unit !== device || !reaches(target, "islands")) continue;
      if (grants.some((grant) => serves(grant, target))) return true;
    }
    return false;
  }

  private isLoggedIn(socket: Socket, { wwpns }: ZoneMember): boolean {
    const absent = this.absent.get(socket);
    return !absent || wwpns.length === 0 || wwpns.some((wwpn) => !absent.includes(wwpn));
  }

  /** Work that only adds never asks who can talk, and a large site has very many pairs. */
  private indexOnDemand(zones: HeldZone[]): () => Access {
    const held = [...zones];
    let access: Access | undefined;
    return () => (access ??= this.indexGrants(held));
  }

  private indexGrants(zones: HeldZone[]): Access {
    const access: Access = new Map();
    const isUnnamed = (member: ZoneMember): boolean =>
      member.wwpns.length === 0 && this.named.has(this.hardware.after.socket(member));
    for (const { zone, naming, holders } of zones) {
      for (const pair of zonedPairs([zone])) {
        if (naming === this.hardware.after && pair.some(isUnnamed)) continue;
        const [initiator, target] = pair.map((member) => naming.socket(member));
        const targets = access.get(initiator) ?? new Map<Socket, Grant[]>();
        const grant = { holders, identities: zonedIdentities(pair, naming), pair };
        access.set(initiator, targets.set(target, [...(targets.get(target) ?? []), grant]));
      }
    }
    return access;
  }

  private findGroup(kind: "islands" | "loops", unit: PhysicalUnit): PhysicalUnit[] | undefined {
    const groups = (this.groups[kind] ??= cabledGroups(
      this.hardware.nodes.filter(({ isHub }) => kind === "islands" || isHub),
      this.trunks,
    ));
    return groups.get(unit);
  }
}

function cabledGroups(
  nodes: PhysicalUnit[],
  trunks: Set<PhysicalLink>,
): Map<PhysicalUnit, PhysicalUnit[]> {
  const neighbours = new Map(nodes.map((node): [PhysicalUnit, PhysicalUnit[]] => [node, []]));
  for (const { ends } of trunks) {
    neighbours.get(ends[0].unit)?.push(ends[1].unit);
    neighbours.get(ends[1].unit)?.push(ends[0].unit);
  }
  const groups = new Map<PhysicalUnit, PhysicalUnit[]>();
  for (const group of joinedGroups(nodes, (node) => neighbours.get(node) ?? []))
    for (const node of group) groups.set(node, group);
  return groups;
}

function zonedIdentities(pair: ZoneMember[], naming: Naming): Identity[] {
  const [from, to] = pair.map((member) =>
    member.wwpns.length > 0
      ? member.wwpns.map((wwpn) => findIdentity(naming.declared(member), wwpn))
      : [undefined],
  );
  return from.flatMap((identity) => identity ?? to);
}

function remainingFlows(
  { before, after }: Hardware,
  { previous, next, succession }: Comparison,
): LiveFlow[] {
  const { name: nameNow } = succession;
  const talked = new Set(
    previous.flows.map(({ host, device }) => endsKey(nameNow(host), nameNow(device))),
  );
  const cableFabrics = new Map(next.cables.map(({ name, a }) => [name, after.fabric(a)]));
  const routes = groupBy(next.routes, ({ flow }) => flow);
  const unitNamed = (node: string): PhysicalUnit => after.socket({ node, port: 0 }).unit;
  const earlier = indexByName(isKnown(previous, "flows") ? previous.flows : []);
  const identityIn = (naming: Naming, { host, device, identity }: FlowSummary): Identity =>
    [host, device].some((node) => identityAt(naming.declared({ node, port: 0 }), identity))
      ? identity
      : undefined;
  return next.flows
    .filter(({ host, device }) => !isKnown(previous, "flows") || talked.has(endsKey(host, device)))
    .map((flow) => ({
      name: flow.name,
      host: unitNamed(flow.host),
      device: unitNamed(flow.device),
      identities: [identityIn(after, flow), identityIn(before, earlier.get(flow.name) ?? flow)],
      fabrics: new Set(routes.get(flow.name)?.map(({ cables }) => cableFabrics.get(cables[0]))),
    }));
}
