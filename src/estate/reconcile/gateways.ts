// Which of the design's gateways each real one is, and the taking in of one that is new.
import { allEndpoints } from "../../model/requirements";
import { portKey } from "../../model/design";
import type { ExpectedPort } from "../drift/ports";
import type { Unit, UnitPort } from "../import/draft";
import { gatewayEntry } from "../import/entries";
import type { Draft } from "./draft";

export const UNKNOWN_PORT = "Capture its switch, and take that in too if it is new.";

export class GatewayMatcher {
  /** The name in the design of each gateway that the captures show. */
  private readonly names = new Map<Unit, string>();
  /** The switch ports on which the design expects something that is logged in. */
  private readonly busy: Set<string>;

  /** A gateway is known by the switch port of any of its uplinks. */
  constructor(
    private readonly draft: Draft,
    units: Unit[],
    expected: ExpectedPort[],
  ) {
    const loggedIn = expected.filter(({ logins }) => logins.length > 0);
    this.busy = new Set(loggedIn.flatMap(({ plugs }) => plugs.map(portKey)));
    for (const unit of units.filter(({ kind }) => kind === "gateway")) {
      const name = unit.ports.map((uplink) => this.findOwner(uplink)).find(Boolean);
      if (name !== undefined) this.names.set(unit, name);
    }
  }

  /** The gateway that the design has on the switch port of a real uplink. */
  findOwner({ switchPort }: UnitPort): string | undefined {
    const { cables, gateways } = this.draft.design;
    const end = this.draft.inDesign(switchPort);
    const cable = end && cables.find(({ a, b }) => [a, b].map(portKey).includes(portKey(end)));
    return gateways?.find(({ name }) => name === cable?.a.node || name === cable?.b.node)?.name;
  }

  findName(unit: Unit): string | undefined {
    return this.names.get(unit);
  }

  /** Returns its name in the design. One that is new comes along with the first host behind it. */
  take(unit: Unit): string {
    const { draft } = this;
    const known = this.names.get(unit);
    if (known !== undefined) return known;
    this.names.set(unit, unit.name);
    const entry = gatewayEntry(unit, new Set(), draft.isDual);
    draft.edits.additions.gateways.push(draft.withSite(entry, unit.ports));
    draft.redeclared.add(unit.name);
    for (const port of unit.ports) draft.layCable(unit.name, port.number, port);
    return unit.name;
  }

  /** What to do first, where a port cannot be recorded where it is. */
  findObstacle({ switchPort, via }: UnitPort): string | undefined {
    const { draft } = this;
    if (!via) return draft.inDesign(switchPort) ? undefined : UNKNOWN_PORT;
    if (this.names.has(via)) return undefined;
    const ends = via.ports.flatMap((uplink) => draft.inDesign(uplink.switchPort) ?? []);
    if (ends.length < via.ports.length) return UNKNOWN_PORT;
    if (allEndpoints(draft.requirements).some(({ name }) => name === via.name))
      return `Appia cannot: the design does not have ${via.name} on those switch ports. Import again.`;
    return ends.some((end) => this.busy.has(portKey(end)))
      ? "Appia cannot: its gateway is on the port of one of the design's hosts. Import again."
      : undefined;
  }
}
