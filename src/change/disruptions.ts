// Every change that can stop traffic. Each needs consent.
import type { Comparison } from "./comparison";
import { portsByWwpn } from "./wider-access";
import { groupBy, indexByName } from "../model/collections";
import {
  type Cable,
  type Design,
  type PortRef,
  type ZoneMember,
  cableKey,
  type FlowSummary,
  describeEnd,
  endsKey,
  portDescriber,
  pairKey,
  portKey,
  zonedPairs,
  recordedEndpoints,
  allMembers,
  cableEnds,
} from "../model/design";
import { declaredWwpns, findIdentity } from "../model/identities";
import { formatList } from "../model/prose";
import { allEndpoints, wwpnsUnder } from "../model/requirements";
import { accessKey } from "../zoning/access";
import { findDefaultZoneChanges } from "../zoning/default-zone";
import { neededAccess } from "../zoning/design-access";
import { findUnmanagedLosses, findUnseenZonesAtRisk } from "../zoning/losses";

/**
 * A change that can interrupt traffic. `cable` is as the previous design had it, and the rest as
 * the next one has.
 */
export type Disruption = { description: string } & (
  | { kind: "cable"; cable: Cable }
  | { kind: "pair"; initiator: PortRef; target: PortRef }
  | { kind: "wwpn"; port: PortRef; wwpns: string[] }
  | { kind: "unmanaged"; member: string }
  | { kind: "domain"; node: string }
  | { kind: "gateway"; gateway: string }
);

interface Sides extends Pick<
  Comparison,
  "installed" | "previous" | "next" | "succession" | "kept"
> {
  describe: (port: PortRef) => string;
}

/** Those of cables come first. */
export function findDisruptions(comparison: Comparison): Disruption[] {
  const { installed, previous, next, succession, kept } = comparison;
  const sides = { installed, previous, next, succession, kept, describe: portDescriber(next) };
  const kinds = [
    movedCables,
    droppedPairs,
    lostWwpns,
    unmanagedLosses,
    defaultZoneChanges,
    unpluggedMembers,
    unstatedRenames,
    changedDomainIds,
    movedLogins,
    changedBundles,
  ];
  const found = kinds.flatMap((find) => find(sides));
  const changesPorts = found.some(({ kind }) => kind === "cable" || kind === "domain");
  const atRisk = changesPorts ? findUnseenZonesAtRisk(previous) : [];
  return [...found, ...atRisk.map((loss): Disruption => ({ kind: "unmanaged", ...loss }))];
}

/** The gateways that a host logs in through. */
function gatewaysInUse({ hosts }: Design): Set<string | undefined> {
  return new Set(hosts.flatMap(({ ports }) => ports.flatMap(({ via }) => via ?? [])));
}

function movedCables({ previous, next, succession, kept }: Sides): Disruption[] {
  const wasNode = indexByName(previous.nodes);
  const laid = new Set(next.cables.map(({ a, b }) => cableKey(a, b)));
  const successors = indexByName(next.cables);
  const inUse = gatewaysInUse(next);
  return previous.cables.flatMap((cable): Disruption[] => {
    const a = succession.port(cable.a);
    const b = succession.port(cable.b);
    // A removed port has no traffic left, but a removed uplink carries that of the hosts that stay
    // behind it.
    const isUplinkInUse = [cable.a, cable.b].some(({ node }) => inUse.has(succession.name(node)));
    if ((!a || !b) && !isUplinkInUse) return [];
    const losesNode = [cable.a, cable.b].some(({ node }) => wasNode.has(node) && !kept.has(node));
    if (a && b && !losesNode && laid.has(cableKey(a, b))) return [];
    const successor = successors.get(cable.name);
    const fate = successor
      ? `moves to ${describeEnd(successor.a)} – ${describeEnd(successor.b)}`
      : "is removed";
    const description = `cable ${cable.name} (${describeEnd(cable.a)} – ${describeEnd(cable.b)}) ${fate}`;
    return [{ kind: "cable", cable, description }];
  });
}

/** Pairs that can talk before and not after: two ports, or two WWPNs that both stay. */
function droppedPairs(sides: Sides): Disruption[] {
  const { previous, next, succession, describe } = sides;
  const goesWithFlow = removedFlowTest(sides);
  const zonedPorts = new Set(zonedPairs(next.zones).map((pair) => pairKey(...pair)));
  const zonedWwpns = neededAccess(next);
  const stays = (member: ZoneMember, wwpn: string): boolean =>
    declaredWwpns(succession.after(member)).includes(wwpn);
  const identityIn = (member: ZoneMember, wwpn: string): string | undefined =>
    findIdentity(succession.before(member) ?? succession.after(member), wwpn);

  const dropped = new Map<string, Disruption>();
  for (const [from, to] of zonedPairs(previous.zones)) {
    const initiator = succession.port(from);
    const target = succession.port(to);
    if (!initiator || !target) continue;
    const drop = (one: string, other: string): void => {
      const description = `${one} is no longer zoned to ${other}`;
      dropped.set(description, { kind: "pair", initiator, target, description });
    };
    if (!zonedPorts.has(pairKey(initiator, target))) {
      const identity = identityIn(from, from.wwpns[0]) ?? identityIn(to, to.wwpns[0]);
      if (!goesWithFlow(from, to, identity)) drop(describe(initiator), describe(target));
      continue;
    }
    const pairs = from.wwpns.flatMap((one) => to.wwpns.map((other) => [one, other]));
    for (const [one, other] of pairs) {
      if (
        zonedWwpns.has(accessKey({ initiator: one, target: other })) ||
        !stays(from, one) ||
        !stays(to, other)
      )
        continue;
      if (!goesWithFlow(from, to, identityIn(from, one) ?? identityIn(to, other)))
        drop(`${one} (${describe(initiator)})`, `${other} (${describe(target)})`);
    }
  }
  return [...dropped.values()];
}

type PairTest = (initiator: PortRef, target: PortRef, identity: string | undefined) => boolean;

/**
 * Whether a zoned pair served only flows that were removed. An adopted pair that never had a flow
 * did not.
 */
function removedFlowTest({ previous, next, succession }: Sides): PairTest {
  const ends = ({ host, device }: FlowSummary): string => endsKey(host, device);
  const before = groupBy(previous.flows, ends);
  const after = groupBy(next.flows, ends);
  return (initiator, target, identity) => {
    const between = before.get(endsKey(initiator.node, target.node)) ?? [];
    const alike = between.filter((flow) => flow.identity === identity);
    const served = alike.length > 0 ? alike : between;
    const successors =
      after.get(endsKey(succession.name(initiator.node), succession.name(target.node))) ?? [];
    const remains = (flow: FlowSummary): boolean =>
      successors.some(
        (successor) => successor.identity === flow.identity || successor.name === flow.name,
      );
    return served.length > 0 && !served.some(remains);
  };
}

/**
 * A port that loses a zoned WWPN and gains another has a new adapter. One that gains none is cut
 * off.
 */
function lostWwpns({ previous, succession, describe }: Sides): Disruption[] {
  return [...groupBy(allMembers(previous.zones), portKey).values()].flatMap(
    (members): Disruption[] => {
      if (members.every(({ wwpns }) => wwpns.length === 0)) return [];
      const port = succession.port(members[0]);
      const before = succession.before(members[0]);
      const after = succession.after(members[0]);
      if (!port || !after) return [];
      const zoned = [...new Set(members.flatMap(({ wwpns }) => wwpns))];
      const had = [...zoned, ...declaredWwpns(before)];
      const has = declaredWwpns(after);
      const isReplaced = (wwpn: string): boolean =>
        wwpnsUnder(after, findIdentity(before, wwpn)).some((each) => !had.includes(each));
      const wwpns = zoned.filter((wwpn) => !has.includes(wwpn) && !isReplaced(wwpn));
      if (wwpns.length === 0) return [];
      const description = `${describe(port)} loses ${formatList(wwpns)} from its zones, and gains no other WWPN`;
      return [{ kind: "wwpn", port, wwpns, description }];
    },
  );
}

/**
 * A removed port has no traffic, so taking its cable out needs no consent. But where its WWPN passes
 * to another port, it is most likely one port under a new name, and in use.
 */
function unstatedRenames({ previous, next, succession, describe }: Sides): Disruption[] {
  const gone = allMembers(previous.zones).filter((member) => !succession.port(member));
  if (gone.length === 0) return [];
  const holders = declaredPorts(next);
  const describeOld = portDescriber(previous);
  return [...groupBy(gone, portKey).values()].flatMap((members): Disruption[] => {
    const zoned = new Set(members.flatMap(({ wwpns }) => wwpns));
    const wwpns = [...zoned].filter((wwpn) => holders.has(wwpn));
    const port = holders.get(wwpns[0]);
    if (!port) return [];
    const description =
      `${describeOld(members[0])} is removed, but its WWPN ${wwpns[0]} stays, on ${describe(port)}. ` +
      "If they are one port, keep its name, and give a renamed host or device its `formerly`";
    return [{ kind: "wwpn", port, wwpns, description }];
  });
}

/** What a member that no host or device declares cannot keep. */
function unmanagedLosses({ previous, next, succession, describe }: Sides): Disruption[] {
  if (!previous.zoneRecords) return [];
  const ports = new Map([...declaredPorts(previous), ...portsByWwpn(previous.zones)]);
  const describeStayingPort = (wwpn: string): string | undefined => {
    const port = ports.get(wwpn);
    const successor = port && succession.port(port);
    return successor && describe(successor);
  };
  return findUnmanagedLosses(previous, next, describeStayingPort).map((loss) => ({
    kind: "unmanaged",
    ...loss,
  }));
}

function defaultZoneChanges({ previous, next, describe }: Sides): Disruption[] {
  let ports: Map<string, PortRef> | undefined;
  const describePort = (wwpn: string): string | undefined => {
    const port = (ports ??= declaredPorts(next)).get(wwpn);
    return port && describe(port);
  };
  return findDefaultZoneChanges(previous, next, describePort).map((loss) => ({
    kind: "unmanaged",
    ...loss,
  }));
}

/** By WWPN. */
function declaredPorts(design: Design): Map<string, PortRef> {
  const holders = new Map<string, PortRef>();
  for (const { name: node, ports } of allEndpoints(design))
    for (const [port, declared] of ports.entries())
      for (const wwpn of declaredWwpns(declared)) holders.set(wwpn, { node, port });
  return holders;
}

/**
 * A typed design may cable and zone a host that nothing declares. Its zone is left alone, but its
 * cable is taken out, and no removed flow asks for that.
 */
function unpluggedMembers({ installed, previous, succession, describe }: Sides): Disruption[] {
  if (!installed || installed.zones === previous.zones) return [];
  const cabled = new Set(cableEnds(installed.cables).map(portKey));
  const managed = new Set(allMembers(previous.zones).map(portKey));
  const describeOld = portDescriber(installed);
  const losses = zonedPairs(installed.zones)
    .flatMap((pair) => [pair, pair.toReversed()])
    .flatMap(([member, other]) => {
      const key = portKey(member);
      const isUnplugged = cabled.has(key) && !managed.has(key) && !succession.port(member);
      const partner = isUnplugged && succession.port(other);
      return partner ? { member: describeOld(member), partner: describe(partner) } : [];
    });
  return [...groupBy(losses, ({ member }) => member)].map(([member, own]) => {
    const partners = formatList([...new Set(own.map(({ partner }) => partner))]);
    const description = `${member}, which nothing declares, is disconnected and loses ${partners}`;
    return { kind: "unmanaged", member, description };
  });
}

function changedDomainIds({ previous, next, kept }: Sides): Disruption[] {
  const before = indexByName(previous.nodes);
  return next.nodes.flatMap(({ name, domainId }): Disruption[] => {
    const old = kept.has(name) ? before.get(name)?.domainId : undefined;
    if (old === undefined || domainId === undefined || old === domainId) return [];
    const description = `${name} goes from domain ID ${old} to ${domainId}, which takes the switch offline`;
    return [{ kind: "domain", node: name, description }];
  });
}

/**
 * A port behind a gateway has no cable to move, but it is down all the same while it changes
 * places.
 */
function movedLogins({ previous, succession, describe }: Sides): Disruption[] {
  return recordedEndpoints(previous).hosts.flatMap(({ name: node, ports }) =>
    ports.flatMap(({ via }, number): Disruption[] => {
      if (via === undefined) return [];
      const port = succession.port({ node, port: number });
      const after = succession.after({ node, port: number });
      if (!port || !after) return [];
      const gateway = succession.name(via) ?? via;
      if (after.via === gateway) return [];
      const description = `${describe(port)} leaves gateway ${gateway} for ${after.via ?? "a port of its own"}`;
      return [{ kind: "gateway", gateway, description }];
    }),
  );
}

function changedBundles({ previous, next, succession }: Sides): Disruption[] {
  const successors = indexByName(next.gateways ?? []);
  const inUse = gatewaysInUse(next);
  return (recordedEndpoints(previous).gateways ?? []).flatMap(({ name, bundle }): Disruption[] => {
    const successor = successors.get(succession.name(name) ?? "");
    if (!successor || successor.bundle === bundle || !inUse.has(successor.name)) return [];
    const description = `the uplinks of ${successor.name} go down to ${bundle ? "leave their" : "form a"} bundle`;
    return [{ kind: "gateway", gateway: successor.name, description }];
  });
}
