// Estimates how many live cables the expected growth would move, if it began from a layout.
//
// The heart of it is a maximum flow. The coming traffic starts at the storage ports, and must reach
// a free port, through which an ISL could carry it on to new hosts. On the way it may use what is
// spare on the trunks that lead towards the central switch. What cannot get out takes moved cables.
import type { Backbone } from "../backbone";
import type { CoreEdgeRules } from "../core-edge-rules";
import type { Disruptions } from "../disruptions";
import type { Instance } from "../instance";
import type { Switch } from "../sizes";
import type { SwitchPorts } from "../switch-ports";
import type { TerminalLoads } from "../terminal-loads";
import { CENTRAL, EXPECTED, LATER_MOVES } from "./tuning";
import type { Wiring } from "../wiring";
import { FlowNetwork } from "./flow-network";
import type { SitePlan } from "./index";

const NO_SWITCH = -1;

/** What it reads of a `Layout`. */
interface LayoutParts {
  instance: Instance;
  sizes: readonly Switch[];
  wiring: Wiring;
  backbone: Backbone;
  switches: SwitchPorts;
  terminals: TerminalLoads;
  disruptions: Disruptions;
  coreEdge: CoreEdgeRules | undefined;
  seats: Int32Array;
  routesAt: number[][];
}

export class Outlook {
  /** Its vertices are the switches, and then one site's controllers. */
  private readonly network: FlowNetwork;

  constructor(
    private readonly layout: LayoutParts,
    private readonly plans: SitePlan[],
  ) {
    const controllers = Math.max(...plans.map((plan) => plan.controllers.length));
    this.network = new FlowNetwork(layout.sizes.length + controllers);
  }

  laterMoves(): number {
    const { backbone, terminals, coreEdge, instance } = this.layout;
    backbone.settle();
    terminals.settle();
    let moves =
      this.movesToWidenTrunks() + LATER_MOVES.perFullPort(instance.hasTies) * terminals.congested;
    for (let site = 0; site < this.plans.length; site++) {
      if (instance.terminalsAt[site].length === 0) continue;
      // Under `core-edge` the site may grow by cores or by edges, whichever moves fewer cables.
      const byPeers = this.movesToJoinPeer(site) + this.movesToReachStorage(site);
      moves += this.movesForKeptPorts(site) + this.movesForOnlyPaths(site);
      moves += coreEdge
        ? Math.min(byPeers + this.movesToJoinCore(site), this.movesToJoinEdge(site))
        : byPeers;
    }
    return moves;
  }

  /** Flows grow too, and a trunk that they outgrow needs a free port at each end. */
  private movesToWidenTrunks(): number {
    const { sizes, wiring, backbone } = this.layout;
    let moves = 0;
    for (let at = 0; at < sizes.length; at++) {
      let wanted = 0;
      for (const peer of wiring.peers[at]) {
        const load = EXPECTED.trafficGrowth * backbone.loadBetween(at, peer);
        wanted += Math.max(0, load / wiring.speed(at, peer) - wiring.cablesBetween(at, peer));
      }
      moves += Math.max(0, wanted - this.room(at));
    }
    return LATER_MOVES.perLackingIsl * moves;
  }

  /** The next switch needs a trunk to some other. */
  private movesToJoinPeer(site: number): number {
    const roomiest = this.roomiest(site);
    const room = roomiest === NO_SWITCH ? 0 : this.room(roomiest);
    return Math.max(0, this.layout.instance.minIsls - room);
  }

  /** A new host on the central switch may take a port that the plan keeps for an ISL. */
  private movesForKeptPorts(site: number): number {
    const { instance, switches, sizes, disruptions } = this.layout;
    const { central, centralPorts } = this.plans[site];
    if (central === undefined) return 0;
    const kept = Math.min(centralPorts, CENTRAL.mostKept(sizes[central].ports));
    const lacking = kept - this.room(central);
    if (lacking <= 0) return 0;
    const members = switches.members[central];
    let newHosts = 0;
    for (const member of members)
      if (member < instance.hostTerminals && disruptions.installedSeats[member] !== central)
        newHosts++;
    instance.work += members.length >> 3;
    return LATER_MOVES.forKeptPorts(Math.min(lacking, newHosts));
  }

  /**
   * While a storage port's cable is moved, its flows need another controller to use. Where one has
   * none, the move is charged more than it could spare, so that a host's cable moves in its place.
   */
  private movesForOnlyPaths(site: number): number {
    const { instance, seats, routesAt, disruptions } = this.layout;
    const isOnlyPath = (route: number): boolean => !instance.demandOf[route].spansControllers;
    let moved = 0;
    for (const { ports } of this.plans[site].controllers)
      for (const port of ports) {
        const installed = disruptions.installedSeats[port];
        if (installed >= 0 && installed !== seats[port] && routesAt[port].some(isOnlyPath)) moved++;
      }
    return LATER_MOVES.perOnlyPath * moved;
  }

  private movesToReachStorage(site: number): number {
    const { network, layout } = this;
    const { controllers } = this.plans[site];
    network.clear();
    this.addSwitches(site);
    this.addStorage(site);
    // Traffic that comes sooner is surer to come, so each stage counts for less than the last.
    let blocked = 0;
    let weighted = 0;
    for (const { share, weight } of EXPECTED.stages) {
      for (let index = 0; index < controllers.length; index++)
        blocked += network.send(layout.sizes.length + index, share * controllers[index].load);
      weighted += weight * blocked;
    }
    layout.instance.work += layout.sizes.length + (network.steps >> 2);
    // One moved storage port brings its own bandwidth, and that of an ISL in its place.
    return weighted / (2 * layout.instance.slowestSpeed);
  }

  private addSwitches(site: number): void {
    const { network } = this;
    const { sizes, wiring, backbone, instance } = this.layout;
    const central = this.plans[site].central ?? this.roomiest(site);
    if (central === NO_SWITCH) return;
    const { hops } = wiring.pathsTo(central);
    // The coming hosts are one hop beyond the central switch.
    const reach = (instance.problem.policy.maxHops ?? Infinity) - 1;
    for (let at = 0; at < sizes.length; at++) {
      if (!this.isPeer(at, site)) continue;
      const room = this.room(at);
      const isTooFew = room < instance.minIsls && hops[at] !== 1;
      const outlying = at === central ? 1 : LATER_MOVES.outlyingPort;
      const worth = isTooFew ? LATER_MOVES.lonePort : outlying;
      network.exits[at] = worth * room * sizes[at].speed;
      if (hops[at] > reach) continue;
      for (const peer of wiring.peers[at]) {
        if (hops[peer] >= hops[at] || !this.isPeer(peer, site)) continue;
        const capacity = wiring.cablesBetween(at, peer) * wiring.speed(at, peer);
        network.join(at, peer, capacity - backbone.loadBetween(at, peer));
      }
    }
  }

  private addStorage(site: number): void {
    const { network } = this;
    const { sizes, seats, terminals } = this.layout;
    this.plans[site].controllers.forEach(({ ports }, index) => {
      for (const port of ports) {
        const spare = terminals.capacities[port] - terminals.loads[port];
        if (seats[port] >= 0) network.join(sizes.length + index, seats[port], spare);
      }
    });
  }

  /** Under `core-edge`, each new core takes ports on every edge. */
  private movesToJoinCore(site: number): number {
    const { sizes, wiring } = this.layout;
    const switches = this.switchesToCome(site);
    let moves = 0;
    for (let at = 0; at < sizes.length; at++) {
      if (sizes[at].site !== site || sizes[at].isCore || wiring.peers[at].length === 0) continue;
      const wanted = switches * wiring.cablesBetween(at, wiring.peers[at][0]);
      moves += Math.max(0, wanted - this.room(at));
    }
    return moves;
  }

  /** Under `core-edge`, each new edge takes ports on every core. */
  private movesToJoinEdge(site: number): number {
    const { sizes, instance } = this.layout;
    const { hostPorts, hostUplink } = this.plans[site];
    const fewest = instance.minIsls * this.switchesToCome(site);
    let cores = 0;
    for (let at = 0; at < sizes.length; at++) if (this.isPeer(at, site)) cores++;
    let moves = 0;
    for (let at = 0; at < sizes.length; at++) {
      if (!this.isPeer(at, site)) continue;
      const wanted = Math.max(fewest, (hostPorts * hostUplink) / cores / sizes[at].speed);
      moves += Math.max(0, wanted - this.room(at));
    }
    return moves;
  }

  /** A switch that is bought today is one fewer to come. */
  private switchesToCome(site: number): number {
    const { sizes, switches, instance } = this.layout;
    let ports = this.plans[site].portsToBuy;
    for (let at = instance.installed.length; at < sizes.length; at++)
      if (sizes[at].site === site && switches.exists(at)) ports -= sizes[at].ports;
    return Math.max(0, ports / EXPECTED.portsPerSwitch);
  }

  private roomiest(site: number): number {
    let best = NO_SWITCH;
    for (let at = 0; at < this.layout.sizes.length; at++)
      if (this.isPeer(at, site) && (best === NO_SWITCH || this.room(at) > this.room(best)))
        best = at;
    return best;
  }

  /** Whether the switch may pass others' traffic on at the site, which an edge may not. */
  private isPeer(at: number, site: number): boolean {
    const { sizes, switches, coreEdge } = this.layout;
    return sizes[at].site === site && switches.exists(at) && (!coreEdge || sizes[at].isCore);
  }

  private room(at: number): number {
    const { switches } = this.layout;
    return switches.exists(at) ? Math.max(0, switches.free(at)) : 0;
  }
}
