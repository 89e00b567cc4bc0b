// The first half of a move: it takes a small part of the draft apart, and may lay cables for the routes to try.
import { groupBy, upTo } from "../../model/collections";
import type { Random } from "../random";
import type { Draft } from "./draft";
import { K } from "./knobs";
import { Stack } from "./lists";

export class Ruin {
  /** Cables laid on trial. Those that no route takes up are cut again. */
  readonly trials = new Stack();
  /** A node near the ruin, or −1. */
  nearby = -1;
  /** Whether the cabling may change, and whether installed cables may be cut. */
  mayBuild = true;
  mayDisrupt = true;
  kind = 0;

  private readonly routesOf: number[][];
  private readonly moving = new Stack();

  constructor(
    private readonly draft: Draft,
    private readonly random: Random,
  ) {
    const { terminals, demands } = draft.problem;
    const { routes } = draft;
    const byEnd = (side: "sources" | "targets"): Map<number, number[]> =>
      groupBy(upTo(routes.count), (route) => terminals[demands[routes.demand[route]][side][0]].endpoint);
    const [byHost, byDevice] = [byEnd("sources"), byEnd("targets")];
    this.routesOf = terminals.map(({ endpoint, isHost }) => (isHost ? byHost : byDevice).get(endpoint) ?? []);
  }

  /** Ruins something near a terminal. */
  strike(terminal: number): void {
    const { random, draft } = this;
    this.trials.size = 0;
    const node = draft.cabling.seatOf(terminal);
    this.nearby = node;
    let draw = random.fraction() * (K.wReroute + K.wCables + K.wEndpoint + (this.mayBuild ? K.wSeat + K.wTrunk + K.wNode : 0));
    if ((draw -= K.wReroute) < 0) { this.kind = 0; this.liftNeighbours(terminal); }
    else if ((draw -= K.wEndpoint) < 0) { this.kind = 1; this.liftEndpoint(terminal); }
    else if ((draw -= K.wCables) < 0) { this.kind = 2; this.clearCables(terminal); }
    else if ((draw -= K.wSeat) < 0) { this.kind = 3; this.reseat(terminal); }
    else if (node < 0) { this.kind = 1; this.liftEndpoint(terminal); }
    else if ((draw -= K.wTrunk) < 0) { this.kind = 4; this.rewire(node); }
    else { this.kind = 5; this.reshape(node, terminal); }
  }

  /** Puts back an installed cable that was lost. */
  restore(): void {
    const { legacy, cabling, nodes, grades } = this.draft;
    if (!legacy) return;
    const seats = upTo(cabling.terminalCount).filter((each) => legacy.seats[each] >= 0 && !this.isInPlace(each));
    const trunks = legacy.trunks.filter(
      ([a, b]) => cabling.cablesFor(a, b, cabling.trunksBetween(a, b)) < legacy.trunksBetween(a, b),
    );
    this.draft.work += 2 * cabling.terminalCount + 20 * legacy.trunks.length;
    const choice = this.random.below(seats.length + trunks.length);
    if (choice < trunks.length) cabling.join(...trunks[choice]);
    else if (seats.length > 0) {
      const terminal = seats[choice - trunks.length];
      const node = legacy.seats[terminal];
      const isCable = nodes.grade[node] === grades.cable;
      for (const each of isCable ? seats.filter((other) => legacy.seats[other] === node) : [terminal]) {
        this.draft.cut(each);
        cabling.plug(each, node);
      }
    }
  }

  /** Lifts a few routes that compete for the same ports. */
  private liftNeighbours(terminal: number): void {
    const { random, draft } = this;
    let at = terminal;
    for (let count = 2 + random.below(4); count > 0 && this.routesOf[at].length > 0; count--) {
      const route = random.pick(this.routesOf[at]);
      if (random.fraction() < 0.3) at = this.farEnd(route, at);
      draft.lift(route);
    }
  }

  private liftEndpoint(terminal: number): void {
    const own = this.routesOf[terminal];
    if (own.length > 12) return this.clearCables(terminal);
    if (own.length > 0 && this.random.fraction() < 0.3) this.clear(this.farEnd(this.random.pick(own), terminal));
    for (const route of own) this.draft.lift(route);
  }

  /** Clears one to three cables that share a node, a route or an endpoint. */
  private clearCables(terminal: number): void {
    const { random, moving } = this;
    moving.size = 0;
    let link = random.fraction() < 0.5 ? terminal : this.linkNear(terminal);
    for (let count = 1 + random.below(3); count > 0; count--) {
      moving.push(link);
      link = this.linkNear(link);
    }
    while (moving.size > 0) this.clear(moving.pop());
  }

  private linkNear(link: number): number {
    const { random } = this;
    const { cabling, routes } = this.draft;
    const users = routes.users.size[link];
    const draw = random.fraction();
    if (link < cabling.terminalCount && this.routesOf[link].length > 0 && (draw < 0.3 || !cabling.isLaid(link))) {
      const route = random.pick(this.routesOf[link]);
      return routes.length[route] > 0 ? this.linkOf(route) : this.farEnd(route, link);
    }
    if (!cabling.isLaid(link)) return link;
    if (draw < 0.55 && users > 0) return this.linkOf(routes.routeAt(routes.users.at(link, random.below(users))));
    return this.linkAt(cabling.ends[2 * link + (link < cabling.terminalCount ? 0 : random.below(2))]);
  }

  /** Moves a terminal to the node of one that it talks to, and perhaps another the opposite way. */
  private reseat(terminal: number): void {
    const { random, draft } = this;
    const { cabling, nodes, routes } = draft;
    const from = cabling.seatOf(terminal);
    if (this.routesOf[terminal].length === 0) return this.clear(terminal);
    const route = random.pick(this.routesOf[terminal]);
    const to = cabling.seatOf(this.farEnd(route, terminal));
    if (to < 0 || to === from || nodes.grade[to] === draft.grades.cable || !this.mayCut(terminal))
      return this.clearCables(terminal);
    const [fromGrade, toGrade] = [from < 0 ? -1 : nodes.grade[from], nodes.grade[to]];
    const other = nodes.isSwitch[to] === 1 && random.fraction() < K.swap ? this.seatAt(to) : -1;
    draft.cut(terminal);
    this.seat(terminal, to, toGrade);
    if (routes.length[route] > 0) draft.lift(route);
    if (other < 0 || !this.mayCut(other)) return;
    draft.cut(other);
    if (from >= 0 && fromGrade !== draft.grades.cable && random.fraction() < 0.5) this.seat(other, from, fromGrade);
  }

  /** Exchanges the far ends of two trunks, or just clears one. */
  private rewire(node: number): void {
    const { random, draft } = this;
    const { cabling, nodes } = draft;
    const { trunks, ends } = cabling;
    if (trunks.size[node] === 0) return this.clearCables(this.linkAt(node));
    const first = trunks.at(node, random.below(trunks.size[node]));
    const far = ends[first ^ 1];
    const terminal = this.seatAt(node);
    const own = terminal < 0 ? [] : this.routesOf[terminal];
    const route = own.length > 0 ? random.pick(own) : -1;
    const other = route < 0 ? -1 : cabling.seatOf(this.farEnd(route, terminal));
    if (other < 0 || other === node || other === far || trunks.size[other] === 0 || nodes.isSwitch[other] === 0 || !this.mayCut(first >> 1))
      return this.clear(first >> 1);
    const second = trunks.at(other, random.below(trunks.size[other]));
    const grade = nodes.grade[node];
    this.trials.push(cabling.join(node, other));
    draft.cut(first >> 1);
    if (ends[second ^ 1] !== node && random.fraction() < 0.7) this.clear(second >> 1);
    draft.lift(route);
    void grade;
  }

  /** Empties a node, or moves some or all of its cables to a new node or to another. */
  private reshape(node: number, terminal: number): void {
    const { random, draft } = this;
    const { nodes, grades, cabling } = draft;
    const draw = random.fraction();
    if (draw < 0.3 || grades.cable === 0) return this.transfer(node, -1, -1, 1);
    if (draw < 0.6) {
      const own = this.routesOf[terminal];
      const partner = own.length > 0 && random.fraction() < 0.7 ? this.farEnd(random.pick(own), terminal) : random.below(cabling.terminalCount);
      const to = cabling.seatOf(random.fraction() < 0.5 ? partner : this.sibling(terminal));
      const isOther = to >= 0 && to !== node && nodes.grade[to] !== grades.cable;
      return this.transfer(node, isOther ? to : -1, isOther ? nodes.grade[to] : -1, 1);
    }
    const grade = random.below(grades.cable);
    const isSplit = grade === nodes.grade[node] || node < nodes.installed || draw < 0.8;
    this.transfer(node, nodes.open.spare(), grade, isSplit ? Math.min(0.5, (2 + random.below(8)) / nodes.ports[node]) : 1);
  }

  /** Cuts a share of a node's cables. With a node to go `to`, their far ends are cabled to that on trial. */
  transfer(from: number, to: number, grade: number, share: number): void {
    const { random, draft, moving } = this;
    const { cabling, nodes } = draft;
    const { seats, trunks, ends } = cabling;
    moving.size = 0;
    for (let seat = seats.first[from]; seat >= 0; seat = seats.next[seat])
      if (this.mayCut(seat) && (random.fraction() < share || (from < nodes.installed && !this.isInPlace(seat) && random.fraction() < 0.7))) moving.push(seat);
    const terminals = moving.size;
    for (let end = trunks.first[from]; end >= 0 && share === 1; end = trunks.next[end]) {
      if (!this.mayCut(end >> 1)) continue;
      moving.push(end >> 1);
    }
    // The new trunks come first, while the nodes at their far ends are sure to be open.
    if (to >= 0 && nodes.ports[to] === 0) nodes.prepare(to, grade);
    for (let at = terminals; at < moving.size && to >= 0; at++) {
      const far = cabling.across(moving.items[at], from);
      if (far !== to && nodes.isSwitch[far] + nodes.isSwitch[to] > 0 && draft.hasSpares()) this.trials.push(cabling.join(far, to));
    }
    for (let at = 0; at < moving.size; at++) draft.cut(moving.items[at]);
    for (let at = 0; at < terminals && to >= 0; at++) this.seat(moving.items[at], to, grade);
    void ends;
  }

  /** The node may have closed in the course of the ruin. */
  private seat(terminal: number, node: number, grade: number): void {
    const { nodes, cabling } = this.draft;
    if (nodes.ports[node] === 0) nodes.prepare(node, grade);
    cabling.plug(terminal, node);
    this.trials.push(terminal);
    this.draft.work += 20;
  }

  /** Cuts a link, or if it must stay, lifts its routes. Of a busy link, it lifts only some. */
  private clear(link: number): void {
    const { draft, random } = this;
    const { routes, cabling } = draft;
    if (!cabling.isLaid(link)) return;
    if (this.mayCut(link)) return draft.cut(link);
    for (let count = 0; count < 8 && routes.users.size[link] > 0; count++)
      draft.lift(routes.routeAt(routes.users.at(link, random.below(routes.users.size[link]))));
  }

  private mayCut(link: number): boolean {
    const { cabling } = this.draft;
    return this.mayBuild && (this.mayDisrupt || !cabling.isLaid(link) || !cabling.isInstalled(link));
  }

  private isInPlace(terminal: number): boolean {
    return this.draft.cabling.isLaid(terminal) && this.draft.cabling.isInstalled(terminal);
  }

  /** One of the terminals that a route may use at the end opposite to `terminal`. */
  private farEnd(route: number, terminal: number): number {
    const { problem, routes } = this.draft;
    const { sources, targets } = problem.demands[routes.demand[route]];
    return this.random.pick(problem.terminals[terminal].isHost ? targets : sources);
  }

  private sibling(terminal: number): number {
    const own = this.routesOf[terminal];
    if (own.length === 0) return terminal;
    const route = this.random.pick(own);
    return this.farEnd(route, this.farEnd(route, terminal));
  }

  private linkOf(route: number): number {
    const { routes } = this.draft;
    return routes.links[route * routes.stride + this.random.below(routes.length[route])];
  }

  private seatAt(node: number): number {
    const { seats } = this.draft.cabling;
    return seats.at(node, this.random.below(seats.size[node]));
  }

  private linkAt(node: number): number {
    const { seats, trunks } = this.draft.cabling;
    const index = this.random.below(seats.size[node] + trunks.size[node]);
    return index < seats.size[node] ? seats.at(node, index) : trunks.at(node, index - seats.size[node]) >> 1;
  }
}
