// Checks after every step of a work order that access has gained only pairs that a flow needs, and
// lost only pairs that the change gives up. It knows nothing of how the edits were worked out.
import type { AccessChange, AccessPair } from "../../model/access";
import { groupBy } from "../../model/collections";
import { type Cable, type Installed, portKey } from "../../model/design";
import type { FabricId } from "../../model/requirements";
import { type Access, accessKey, computeAccess } from "../../zoning/access";
import { portFinder, portLogins, recordedDevices } from "../../zoning/cabling";
import { type Roles, rolesInDesigns } from "../../zoning/design-access";
import { keptMeanings } from "../../zoning/next-record";
import { type Ownership, joinOwnership, ownershipOf, wwpnsInIntent } from "../../zoning/intent";
import { joinIntents } from "../../zoning/islands";
import { judgeAccess } from "../../zoning/safety";
import type { ZoningState } from "../../zoning/state";
import type { Action } from "../work-order/steps";
import type { ZoningReplay } from "./stages";

/** A switch port that a zone names, under each design, and what is logged in there now. */
interface NamedPort {
  fabric: FabricId;
  device: string;
  /** The port's key in each design that has it. */
  before?: string;
  after?: string;
  logins: readonly string[];
  finalLogins: readonly string[];
}

export class AccessCheck {
  private readonly roles: Roles;
  private readonly namedPorts: NamedPort[];
  private readonly initial: Access;
  private readonly known = new Map<ZoningState, Access>();
  /** The keys of the pairs that have been wrong after some step, and of those that may be. */
  private readonly seen = new Set<string>();
  private readonly awaited = new Set<string>();
  private owned?: Ownership;
  /** By WWPN, its fabric in each design. */
  private fabrics?: Map<string, FabricId>[];

  constructor(private readonly replay: ZoningReplay) {
    const { previous, next } = replay;
    this.roles = rolesInDesigns([previous, next]);
    this.namedPorts = (["A", "B"] as const).flatMap((id) => findNamedPorts(previous, next, id));
    this.initial = this.accessNow();
  }

  /** What the step, which the replay has just followed, newly gets wrong. */
  after(step: Action): AccessChange | undefined {
    const hasRecabled = this.recable(step);
    if (hasRecabled) this.known.clear();
    const held = this.replay.switches.all();
    const isSame = held.length === this.known.size && held.every((each) => this.known.has(each));
    if (isSame || this.replay.after.length === 0) return undefined;

    const unasked = this.unaskedNow();
    const isNew = (pair: AccessPair): boolean => !this.seen.has(accessKey(pair));
    const gained = unasked.gained.filter(isNew);
    const lost = unasked.lost.filter(isNew);
    for (const pair of [...gained, ...lost]) this.seen.add(accessKey(pair));
    // A pair is out for a while if its switch is removed first, or if it changes fabrics. The work
    // order lists its cables as disruptions, and it must be back by the end.
    const mayWait = (pair: AccessPair): boolean =>
      step.action === "remove" || this.changesFabric(pair);
    for (const pair of lost.filter(mayWait)) this.awaited.add(accessKey(pair));
    const cutOff = lost.filter((pair) => !mayWait(pair));
    return gained.length + cutOff.length > 0 ? { gained, lost: cutOff } : undefined;
  }

  /** The pairs that were out for a while, and never came back. */
  atEnd(): AccessChange | undefined {
    if (this.awaited.size === 0) return undefined;
    const lost = this.unaskedNow().lost.filter((pair) => this.awaited.has(accessKey(pair)));
    return lost.length > 0 ? { gained: [], lost } : undefined;
  }

  private unaskedNow(): AccessChange {
    const { before, after } = this.replay;
    const intent = joinIntents(after.map((island) => island.intent));
    this.owned ??= joinOwnership(before.map((island) => ownershipOf(island.intent)));
    return judgeAccess(this.initial, this.accessNow(), intent, this.owned);
  }

  private changesFabric({ initiator, target }: AccessPair): boolean {
    this.fabrics ??= [this.replay.before, this.replay.after].map(
      (islands) =>
        new Map(
          islands.flatMap(({ fabric, intent }) =>
            [...wwpnsInIntent({ zones: intent.zones })].map((wwpn) => [wwpn, fabric]),
          ),
        ),
    );
    const [before, after] = this.fabrics;
    return [initiator, target].some(
      (wwpn) => after.has(wwpn) && before.get(wwpn) !== after.get(wwpn),
    );
  }

  /** Who can talk by the zones on any switch in the room. */
  private accessNow(): Access {
    const held = this.replay.switches.all();
    for (const each of this.known.keys()) if (!held.includes(each)) this.known.delete(each);
    const access = new Map<string, AccessPair>();
    for (const state of held) {
      const own = this.known.get(state) ?? this.accessOn(state);
      this.known.set(state, own);
      for (const [key, pair] of own) access.set(key, pair);
    }
    return access;
  }

  /** Both fabrics may use one domain ID, so a database sees only the ports of its own. */
  private accessOn(state: ZoningState): Access {
    const { before, after, switches } = this.replay;
    const holds = ({ switches: names }: { switches: string[] }): boolean =>
      names.some((name) => switches.get(name) === state);
    const fabric = (before.find(holds) ?? after.find(holds))?.fabric;
    const isOneFabric = groupBy(before, (island) => island.fabric).size === 1;
    const named = this.namedPorts.filter((port) => isOneFabric || port.fabric === fabric);
    const ports = new Map(named.map(({ device, logins }) => [device, logins]));
    return computeAccess(state.database.active?.zones, { ...this.roles, ports });
  }

  /** Says whether the step changes what is on a port that a zone names. */
  private recable(step: Action): boolean {
    const ends = (cable: Cable | undefined): string[] =>
      cable ? [cable.a, cable.b].map(portKey) : [];
    const pulled = ends(
      step.action === "move" ? step.from : step.action === "disconnect" ? step.cable : undefined,
    );
    const plugged = ends(
      step.action === "move" || step.action === "connect" ? step.cable : undefined,
    );
    let hasChanged = false;
    for (const port of this.namedPorts) {
      const { logins, finalLogins } = port;
      if (pulled.includes(port.before ?? "")) port.logins = [];
      if (plugged.includes(port.after ?? "")) port.logins = finalLogins;
      if (step.action === "swap" && step.oldWwpns.some((wwpn) => logins.includes(wwpn)))
        port.logins = [...logins.filter((wwpn) => !step.oldWwpns.includes(wwpn)), ...step.newWwpns];
      if (step.action === "renumber" && port.before !== port.after) port.logins = finalLogins;
      hasChanged ||= port.logins !== logins;
    }
    return hasChanged;
  }
}

function findNamedPorts(previous: Installed, next: Installed, fabric: FabricId): NamedPort[] {
  const record = previous.zoneRecords?.[fabric];
  if (!record) return [];
  const devices = recordedDevices(record);
  const meanings = keptMeanings([record], previous, next);
  const logins = portLogins(previous, fabric, devices, record.meanings);
  const finalLogins = portLogins(next, fabric, devices, meanings);
  const findBefore = portFinder(previous, fabric, record.meanings);
  const findAfter = portFinder(next, fabric, meanings);
  return devices
    .filter((device) => device in logins || device in finalLogins)
    .map((device) => {
      const before = findBefore(device);
      const after = findAfter(device);
      return {
        fabric,
        device,
        before: before && portKey(before),
        after: after && portKey(after),
        logins: logins[device] ?? [],
        finalLogins: finalLogins[device] ?? [],
      };
    });
}
