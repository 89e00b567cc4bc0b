// Carries a work order out as a technician would, on a model of the room that shares no code with src/changes.
import { packsFor } from "../../src/model/catalog";
import { portKey, usedPorts } from "../../src/model/design";
import { successionOf } from "../../src/model/succession";

class Room {
  readonly nodes = new Map<string, any>();
  /** The far end of the cable in each port. */
  readonly peers = new Map<string, any>();
  /** Each zone's members: one for each WWPN, or the port itself if it has none. */
  readonly zones = new Map<string, Map<string, any>>();

  constructor(private readonly models: Map<string, any>) {}

  plug(ends) {
    for (const end of ends) if (this.peers.has(portKey(end))) throw new Error(`${portKey(end)} is occupied`);
    this.peers.set(portKey(ends[0]), ends[1]).set(portKey(ends[1]), ends[0]);
    for (const { node } of ends) {
      const model = this.models.get(this.nodes.get(node)?.model);
      if (model && packsFor(model, this.neighbours(node).length) > this.nodes.get(node).packs)
        throw new Error(`${node} has no licence for another cable`);
    }
  }

  unplug([a, b]) {
    expect(this.peers.get(portKey(a))).toMatchObject({ node: b.node, port: b.port });
    for (const end of [a, b]) this.peers.delete(portKey(end));
  }

  neighbours(name: string): string[] {
    return [...this.peers].filter(([, far]) => far.node === name).map(([near]) => near.replace(/^\d+:/, ""));
  }

  editZone(zone: string, members, isAdded: boolean) {
    const held = this.zones.get(zone) ?? new Map();
    for (const member of members) {
      for (const key of member.wwpns.length > 0 ? member.wwpns : [portKey(member)]) {
        if (isAdded) held.set(key, member);
        else expect(held.delete(key)).toBe(true);
      }
    }
    if (held.size > 0) this.zones.set(zone, held);
    else this.zones.delete(zone);
  }

  /** The pairs of a host and a device that can talk, through switches that are not `offline`. */
  talking(offline: string[] = []): Set<string> {
    const islands = this.groups((name) => !offline.includes(name));
    const loops = this.groups((name) => this.models.get(this.nodes.get(name).model).kind === "hub");
    const pairs = new Set<string>();
    const join = (a, b, groups) => {
      const [here, there] = [a, b].map((end) => groups.get(this.peers.get(portKey(end))?.node));
      if (here && here === there) pairs.add(`${a.node} ${b.node}`);
    };
    for (const zone of this.zones.values())
      for (const a of zone.values()) for (const b of zone.values()) join(a, b, islands);

    const ends = [...this.peers.values()].filter(({ node }) => !this.nodes.has(node));
    for (const end of ends) pairs.add(`${end.node} ${this.peers.get(portKey(end)).node}`);
    if (loops.size > 0) for (const a of ends) for (const b of ends) join(a, b, loops);
    return pairs;
  }

  private groups(counts: (node: string) => boolean): Map<string, string> {
    const groups = new Map<string, string>();
    const flood = (name, group) => {
      if (!this.nodes.has(name) || !counts(name) || groups.has(name)) return;
      groups.set(name, group);
      for (const next of this.neighbours(name)) flood(next, group);
    };
    for (const name of this.nodes.keys()) flood(name, name);
    return groups;
  }

  contents() {
    return {
      nodes: new Map([...this.nodes].map(([name, { model, domainId }]) => [name, { model, domainId }])),
      peers: new Map([...this.peers].map(([near, far]) => [near, portKey(far)])),
      zones: new Map([...this.zones].map(([name, members]) => [name, [...members.keys()].sort()])),
    };
  }
}

/** A zone belongs to its fabric: the other fabric's switches know nothing of it. */
function furnish(room: Room, design, follow, zoneKey): Room {
  const used = usedPorts(design.cables);
  for (const node of design.nodes) room.nodes.set(node.name, { packs: used.get(node.name), ...node });
  for (const { a, b } of design.cables) room.plug([a, b].map(follow));
  for (const { name, initiators, targets } of design.zones) {
    const { node, port } = initiators[0];
    const { fabric } = design.hosts.find((host) => host.name === node).ports[port];
    room.editZone(zoneKey(fabric, name), [...initiators, ...targets].map(follow), true);
  }
  return room;
}

/**
 * Fails if a step cannot be done, if the room does not end as `next` has it, or if a step stops a flow without saying
 * so. Returns the flows of both designs that were ever without a path.
 */
export function replay(previous, next, { steps }): Set<string> {
  const succession = successionOf(previous, next);
  const follow = (end) => ({ ...end, ...(succession.port(end) ?? { node: `removed ${end.node}` }) });
  const models = new Map([...previous.catalog.nodes, ...next.catalog.nodes].map((model) => [model.model, model]));
  const isDual = [previous, next].every(({ policy }) => policy.redundancy === "dual");
  const zoneKey = (fabric, name) => (isDual ? `${fabric} ${name}` : name);
  const room = furnish(new Room(models), previous, follow, zoneKey);

  const before = new Set(previous.flows.map(({ host, device }) => [host, device].map(succession.name).join(" ")));
  const remaining = next.flows.filter(({ host, device }) => before.has(`${host} ${device}`));
  const stopped = new Set<string>();
  let talked = room.talking();
  const inspect = (step, offline?: string[]) => {
    const talking = room.talking(offline);
    const lost = remaining.filter(
      ({ host, device }) => talked.has(`${host} ${device}`) && !talking.has(`${host} ${device}`),
    );
    expect(step.interrupts ?? []).toEqual(expect.arrayContaining(lost.map(({ name }) => name)));
    for (const { name } of lost) stopped.add(name);
    talked = talking;
  };
  const connect = ({ a, b }) => {
    for (const { node } of [a, b]) {
      const wanted = next.nodes.find(({ name }) => name === node);
      expect(room.nodes.get(node)?.model).toBe(wanted?.model);
    }
    room.plug([a, b]);
  };

  const actions = {
    install: ({ node, model, domainId }) => {
      expect(room.nodes.has(node)).toBe(false);
      room.nodes.set(node, { model, domainId, packs: 0 });
    },
    license: ({ node, packs }) => (room.nodes.get(node).packs += packs),
    connect: ({ cable }) => connect(cable),
    disconnect: ({ cable }) => room.unplug([follow(cable.a), follow(cable.b)]),
    move: (step) => {
      actions.disconnect({ cable: step.from });
      inspect(step);
      connect(step.cable);
    },
    zone: ({ fabric, zones }) =>
      zones.forEach(({ name, members }) => room.editZone(zoneKey(fabric, name), members, true)),
    unzone: ({ fabric, zones }) =>
      zones.forEach(({ name, members }) => room.editZone(zoneKey(fabric, name), members.map(follow), false)),
    remove: ({ node }) => {
      expect(room.neighbours(node)).toEqual([]);
      expect(room.nodes.delete(node)).toBe(true);
    },
    renumber: (step) => {
      inspect(
        step,
        step.switches.map(({ node }) => node),
      );
      for (const { node, domainId } of step.switches) room.nodes.get(node).domainId = domainId;
    },
    check: () => {},
  };
  for (const step of steps) {
    actions[step.action](step);
    inspect(step);
  }
  expect(room.contents()).toEqual(furnish(new Room(models), next, (end) => end, zoneKey).contents());
  return stopped;
}
