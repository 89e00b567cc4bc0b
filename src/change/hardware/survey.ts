// Lines up two designs, to find the hardware that stays, comes and goes.
import { type Cable, type PortRef, isKnown, recordedEndpoints } from "../../model/design";
import type { Endpoint } from "../../model/requirements";
import {
  Network,
  type NodeUnit,
  isSwitch,
  licensedPorts,
  majority,
  packsOf,
  restrictedPorts,
  slotsOf,
} from "../../network";
import type { Comparison } from "../comparison";
import { measureSpan } from "../../network/distance";
import {
  type PhysicalUnit,
  type Naming,
  type Hardware,
  type Socket,
  type PhysicalLink,
  isNode,
  plug,
  socketAt,
} from "./parts";

/**
 * The hardware as `previous` left it. In a split, each part belongs to the fabric that it will serve.
 */
export function surveyHardware(comparison: Comparison, isSplit: boolean = false): Hardware {
  const { previous, next, succession, before: installed, after: wanted } = comparison;
  const nodes = pairNodes(comparison, isSplit);
  const nodesNamedBy = (design: "before" | "after"): Map<string, PhysicalUnit> =>
    new Map(nodes.flatMap((unit) => (unit[design] ? [[unit[design].name, unit]] : [])));
  const oldUnits = nodesNamedBy("before");
  const newUnits = nodesNamedBy("after");

  const after = makeNaming(wanted, (port) => socketIn(newUnits, port));
  const before = makeNaming(installed, (port) => {
    const node = oldUnits.get(port.node)?.before ? undefined : succession.name(port.node);
    if (node === undefined) return socketIn(oldUnits, port);
    // A port that goes carries its host's traffic until then. Its number may pass to another port,
    // so it gets a spare.
    return socketIn(newUnits, succession.port(port) ?? { node, port: -1 - port.port });
  });

  const toUnit = (naming: Naming, node: string): PhysicalUnit =>
    naming.socket({ node, port: 0 }).unit;
  const recorded = recordedEndpoints(previous);
  for (const { name } of recorded.hosts) toUnit(before, name).isHost = true;
  for (const { name } of next.hosts) toUnit(after, name).isHost = true;
  for (const gateway of recorded.gateways ?? [])
    toUnit(before, gateway.name).gateway = { before: gateway };
  const gateways = (next.gateways ?? []).map((gateway) => {
    const unit = toUnit(after, gateway.name);
    unit.gateway = { ...unit.gateway, after: gateway };
    return unit;
  });

  const oldPorts = hostSockets(recorded.hosts, before);
  const newPorts = hostSockets(next.hosts, after);
  const leaving = new Set([
    ...listCables(installed, before),
    ...listLogins(recorded.hosts, before, newPorts),
  ]);
  leaving.forEach(plug);
  const coming = new Set<PhysicalLink>();
  for (const link of [...listCables(wanted, after), ...listLogins(next.hosts, after, oldPorts)]) {
    const [a, b] = link.ends;
    if (a.link && (link.login ? a.link.ends[1].unit === b.unit : a.link === b.link))
      leaving.delete(a.link);
    else if (link.login && !a.link && !isKnown(previous, "endpoints")) plug(link);
    else coming.add(a.link && link.login ? { ...link, login: "moves" } : link);
    if (isSplit)
      for (const end of link.ends) if (end.link && !isNode(end.unit)) end.link.fabric = link.fabric;
  }
  const regrouping = new Set(comparison.regroupedIsls.map(({ cable }) => makeLink(cable, after)));
  return { next, gateways, nodes, leaving, coming, regrouping, before, after };
}

function newUnit(facts: Partial<PhysicalUnit>): PhysicalUnit {
  const defaults = {
    isHost: false,
    isHub: false,
    isRacked: true,
    packsDue: 0,
    portLimit: Infinity,
  };
  return {
    ...defaults,
    slotsDue: [],
    restrictions: new Map(),
    sockets: new Map(),
    links: new Set(),
    ...facts,
  };
}

function socketIn(units: Map<string, PhysicalUnit>, { node, port }: PortRef): Socket {
  const unit = units.get(node) ?? newUnit({});
  units.set(node, unit);
  return socketAt(unit, port);
}

function makeLink({ name, a, b }: Cable, naming: Naming): PhysicalLink {
  return {
    cable: { name, a: naming.labelled(a), b: naming.labelled(b) },
    ends: [naming.socket(a), naming.socket(b)],
    fabric: naming.fabric(a),
  };
}

function listCables({ links }: Network, naming: Naming): PhysicalLink[] {
  return links.map(({ cable, speed, siteLink }) => {
    const link = makeLink(cable, naming);
    return siteLink && speed ? { ...link, siteLink, span: measureSpan(siteLink, speed) } : link;
  });
}

function hostSockets(hosts: Endpoint[], naming: Naming): Set<Socket> {
  return new Set(
    hosts.flatMap(({ name: node, ports }) => ports.map((_, port) => naming.socket({ node, port }))),
  );
}

/** A gateway takes any number of logins, so each has a socket of its own there. */
function listLogins(hosts: Endpoint[], naming: Naming, inOtherDesign: Set<Socket>): PhysicalLink[] {
  return hosts.flatMap(({ name: node, ports }) =>
    ports.flatMap(({ via }, port): PhysicalLink[] => {
      if (via === undefined) return [];
      const link = makeLink({ name: via, a: { node, port }, b: { node: via, port: 0 } }, naming);
      const [socket, { unit }] = link.ends;
      const login = inOtherDesign.has(socket) ? "moves" : "comes or goes";
      return [{ ...link, ends: [socket, { unit, port: -1 }], login }];
    }),
  );
}

function makeNaming(network: Network, socket: Naming["socket"]): Naming {
  const toUnit = ({ name }: NodeUnit): PhysicalUnit => socket({ node: name, port: 0 }).unit;
  const switches = new Map(
    network.islands.map((island) => [island, island.nodes.filter(isSwitch).map(toUnit)]),
  );
  return {
    socket,
    labelled: (end) => ({
      node: end.node,
      port: end.port,
      label: end.label ?? network.port(end).label,
    }),
    declared: (port) => network.port(port).declared,
    fabric: (port) => {
      if (!network.isDual) return undefined;
      const { unit } = socket(network.peerOf(port) ?? port);
      return socket(port).unit.fabric ?? unit.fabric ?? network.port(port).declared?.fabric ?? "A";
    },
    switches: (port) => {
      const island = network.islandAt(port);
      return (island && switches.get(island)) ?? [];
    },
  };
}

function hardwareFacts(node: NodeUnit): Partial<PhysicalUnit> {
  const { model, stated } = node;
  return {
    model,
    site: stated.site,
    portLimit: licensedPorts(node) < model.ports ? licensedPorts(node) : Infinity,
  };
}

/**
 * A node that changes its model, or its fabric other than in a split, is two units: one that goes
 * and one that comes.
 */
function pairNodes(
  { before: installed, after: wanted, kept, previous }: Comparison,
  isSplit: boolean,
): PhysicalUnit[] {
  const toUnit = (node: NodeUnit, facts: Partial<PhysicalUnit>): PhysicalUnit =>
    newUnit({
      ...hardwareFacts(node),
      isHub: node.kind === "hub",
      domainId: node.stated.domainId,
      restrictions: restrictedPorts(previous, node.stated, node.model),
      ...facts,
    });
  const successors = new Map(
    wanted.nodes.filter(({ name }) => kept.has(name)).map((node) => [node.name, node]),
  );
  const old = new Map(
    installed.nodes.map((node) => {
      // Unless it is split, an island's work belongs to the fabric that most of its nodes will
      // serve.
      const island = installed.islandAt({ node: node.name, port: 0 });
      const deciding = isSplit && successors.has(node.name) ? [node] : (island?.nodes ?? []);
      const fabric =
        majority(deciding.map(({ name }) => successors.get(name)?.fabric)) ?? island?.fabric;
      const unit = toUnit(node, {
        before: node.stated,
        fabric: wanted.isDual ? fabric : undefined,
      });
      return [node.name, { unit, packs: packsOf(node), slots: slotsOf(node) }];
    }),
  );
  const coming = wanted.nodes.map((node) => {
    const fabric = wanted.isDual ? node.fabric : undefined;
    const same = kept.has(node.name) ? old.get(node.name) : undefined;
    const unit =
      same && same.unit.fabric === fabric ? same.unit : toUnit(node, { fabric, isRacked: false });
    const held = unit.before && same?.slots;
    return Object.assign(unit, hardwareFacts(node), {
      after: node.stated,
      packsDue: node.model.blades ? 0 : packsOf(node) - (same?.packs ?? 0),
      slotsDue: held ? slotsOf(node).filter((slot) => !held.includes(slot)) : [],
    });
  });
  return [...new Set([...[...old.values()].map(({ unit }) => unit), ...coming])];
}
