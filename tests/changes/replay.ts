// Carries a work order out as a technician would, on a model of the room that shares no code with src/changes.
import { packsFor } from "../../src/model/catalog";
import { portKey } from "../../src/model/design";
import { successionOf } from "../../src/model/succession";

class Room {
  /** Each has `zones`, whose members are WWPNs, or the port itself where it has none. */
  readonly nodes = new Map<string, any>();
  /** The far end of the cable in each port. */
  readonly peers = new Map<string, any>();

  constructor(private readonly models: Map<string, any>) {}

  plug(ends) {
    for (const end of ends) if (this.peers.has(portKey(end))) throw new Error(`${portKey(end)} is occupied`);
    this.peers.set(portKey(ends[0]), ends[1]).set(portKey(ends[1]), ends[0]);
    if (ends.every(({ node }) => this.nodes.has(node))) this.mergeZones(ends[0].node);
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

  /** Every switch in the island learns of the edit. */
  editZone(node: string, zone: string, members, isAdded: boolean) {
    expect(this.nodes.has(node)).toBe(true);
    const keys = members.flatMap((member) =>
      (member.wwpns.length > 0 ? member.wwpns : [portKey(member)]).map((key) => [key, member]),
    );
    for (const { zones } of this.islandOf(node)) {
      const held = new Map<string, any>(zones.get(zone));
      for (const [key, member] of keys) {
        if (isAdded) held.set(key, member);
        else held.delete(key);
      }
      if (held.size > 0) zones.set(zone, held);
      else zones.delete(zone);
    }
  }

  private islandOf(node: string) {
    const islands = this.groups(() => true);
    return [...this.nodes].filter(([name]) => islands.get(name) === islands.get(node)).map(([, each]) => each);
  }

  /** Switches that are cabled together merge their zones. */
  private mergeZones(node: string) {
    const island = this.islandOf(node);
    const merged = new Map<string, Map<string, any>>();
    for (const { zones } of island)
      for (const [name, members] of zones) merged.set(name, new Map([...(merged.get(name) ?? []), ...members]));
    for (const each of island) each.zones = new Map(merged);
  }

  /** The zones in force: each with those of its members that are plugged into a switch that has it. */
  private zonesInForce(): [string, [string, any][]][] {
    const islands = this.groups(() => true);
    return [...new Set(islands.values())].flatMap((first) =>
      [...this.nodes.get(first).zones].map(([name, members]): [string, any] => [
        name,
        [...members].filter(([, member]) => islands.get(this.peers.get(portKey(member))?.node) === first),
      ]),
    );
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
    for (const [, members] of this.zonesInForce())
      for (const [, a] of members) for (const [, b] of members) join(a, b, islands);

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
      zones: this.zonesInForce()
        .flatMap(([name, members]) => members.map(([key]) => `${name} ${key}`))
        .sort(),
    };
  }
}

function furnish(room: Room, design, follow): Room {
  for (const node of design.nodes) room.nodes.set(node.name, { ...node, zones: new Map() });
  for (const { a, b } of design.cables) room.plug([a, b].map(follow));
  for (const { name, initiators, targets } of design.zones) {
    const members = [...initiators, ...targets].map(follow);
    room.editZone(room.peers.get(portKey(members[0])).node, name, members, true);
  }
  return room;
}

/**
 * Fails if a step cannot be done, if the room does not end as `next` has it, or if a step stops a flow with no
 * warning. Returns the flows of both designs that were ever without a path.
 */
export function replay(previous, next, { steps }): Set<string> {
  const succession = successionOf(previous, next);
  const removed = ({ node, port }) => ({ node: succession.name(node) ?? `removed ${node}`, port: port + 1000 });
  const follow = (end) => ({ ...end, ...(succession.port(end) ?? removed(end)) });
  const models = new Map([...previous.catalog.nodes, ...next.catalog.nodes].map((model) => [model.model, model]));
  const room = furnish(new Room(models), previous, follow);

  const before = new Set(previous.flows.map(({ host, device }) => [host, device].map(succession.name).join(" ")));
  const remaining = next.flows.filter(({ host, device }) => before.has(`${host} ${device}`));
  const stopped = new Set<string>();
  const announced: string[] = [];
  let talked = room.talking();
  const inspect = (step, offline?: string[]) => {
    const talking = room.talking(offline);
    const lost = remaining.filter(
      ({ host, device }) => talked.has(`${host} ${device}`) && !talking.has(`${host} ${device}`),
    );
    announced.push(...(step.interrupts ?? []));
    expect(announced).toEqual(expect.arrayContaining(lost.map(({ name }) => name)));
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
      room.nodes.set(node, { model, domainId, packs: 0, zones: new Map() });
    },
    license: ({ node, packs }) => (room.nodes.get(node).packs += packs),
    connect: ({ cable }) => connect(cable),
    disconnect: ({ cable }) => room.unplug([follow(cable.a), follow(cable.b)]),
    move: (step) => {
      actions.disconnect({ cable: step.from });
      inspect(step);
      connect(step.cable);
    },
    zone: ({ node, zones }) => zones.forEach(({ name, members }) => room.editZone(node, name, members, true)),
    unzone: ({ node, zones }) =>
      zones.forEach(({ name, members }) => room.editZone(node, name, members.map(follow), false)),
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
  expect(room.contents()).toEqual(furnish(new Room(models), next, (end) => end).contents());
  return stopped;
}
