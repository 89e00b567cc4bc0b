// The way that FSPF takes between two ports of the installed fabric.
import { type Installed, type Route, portKey } from "../../model/design";
import { Network, type NodeUnit, type RoutingTable, routingTo } from "../../network";
import type { UnitPort } from "./draft";

export class Router {
  private readonly nodes: Map<string, NodeUnit>;
  private readonly cableAt: Map<string, string>;
  private readonly tables = new Map<string, RoutingTable>();

  constructor(design: Installed) {
    this.nodes = new Map(new Network(design).nodes.map((node) => [node.name, node]));
    this.cableAt = new Map();
    for (const { name, a, b } of design.cables)
      this.cableAt.set(portKey(a), name).set(portKey(b), name);
  }

  /**
   * The most ISLs on the way, which is Infinity where there is none. A gateway sends traffic up
   * every uplink.
   */
  hops(initiator: UnitPort, target: UnitPort): number {
    const table = this.tableTo(target);
    const entries = initiator.via?.ports ?? [initiator];
    return Math.max(...entries.map((entry) => table.get(this.switchFor(entry))?.hops ?? Infinity));
  }

  route(flow: string, initiator: UnitPort, target: UnitPort): Route {
    const entry = initiator.via?.ports[0] ?? initiator;
    const table = this.tableTo(target);
    const isls: string[] = [];
    for (
      let step = table.get(this.switchFor(entry))?.onward[0];
      step;
      step = table.get(step.next)?.onward[0]
    )
      isls.push(step.link.name);
    const cables = [...this.cableOn(entry), ...isls, ...this.cableOn(target)];
    return { flow, ...(initiator.via && { hostPort: initiator.number }), cables };
  }

  private cableOn({ unit, number }: UnitPort): string[] {
    const name = this.cableAt.get(portKey({ node: unit.name, port: number }));
    return name === undefined ? [] : [name];
  }

  private switchFor({ switchPort }: UnitPort): NodeUnit {
    return this.nodes.get(switchPort?.node ?? "") as NodeUnit;
  }

  private tableTo(target: UnitPort): RoutingTable {
    const goal = this.switchFor(target);
    const table = this.tables.get(goal.name) ?? routingTo(goal);
    this.tables.set(goal.name, table);
    return table;
  }
}
