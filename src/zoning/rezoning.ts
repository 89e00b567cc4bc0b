// All that is known while one database is rezoned: who is managed, where they are cabled before and
// after, and how a command names them.
import type { Role } from "../model/access";
import { without } from "../model/collections";
import { claimVariant } from "../model/names";
import { type Dialect, TRAITS } from "../vendors/traits";
import type { Cabling } from "./access";
import { type Member, type ZoneDatabase, type Zones, isWwpn, spellZonesInForce } from "./database";
import { type Intent, type Ownership, cablingsAround, wwpnsInIntent } from "./intent";

export class Rezoning {
  readonly dialect: Dialect;
  readonly before: Cabling;
  readonly after: Cabling;
  readonly inForce: Zones;
  /** The WWPNs that the design declares. */
  readonly declared: ReadonlySet<string>;
  /** By WWPN, the intent's aliases, less those whose names mean something else on the switch. */
  readonly aliases: ReadonlyMap<string, string>;
  /** Appia's aliases that the intent no longer has. */
  readonly oldAliases: ReadonlySet<string>;
  private readonly formerlyDeclared: ReadonlySet<string>;
  private takenNames?: Set<string>;
  private foundAliases?: Map<string, string>;

  constructor(
    readonly found: ZoneDatabase,
    readonly intent: Intent,
    readonly owned: Ownership,
  ) {
    ({ before: this.before, after: this.after } = cablingsAround(intent, owned));
    this.dialect = TRAITS[intent.vendor].dialect;
    this.inForce = spellZonesInForce(found);
    this.declared = wwpnsInIntent(intent);
    this.formerlyDeclared = new Set(owned.wwpns);
    const isUsable = ([wwpn, name]: [string, string]): boolean =>
      (found.aliases.get(name)?.join() ?? wwpn) === wwpn &&
      (this.dialect.labels !== undefined || !(found.zones.has(name) || found.zoneSets.has(name)));
    this.aliases = new Map(Object.entries(intent.aliases).filter(isUsable));
    this.oldAliases = without(owned.aliases, this.aliases.values(), intent.ownersAliases ?? []);
  }

  /** Only a WWPN that this design or the one before it declares is ever taken out of a zone. */
  isManaged(device: string): boolean {
    return this.declared.has(device) || this.formerlyDeclared.has(device);
  }

  /** Whether only the design before declares it. */
  isDropped(device: string): boolean {
    return this.formerlyDeclared.has(device) && !this.declared.has(device);
  }

  /** What a member stood for before the change. An empty port stands for its own text. */
  devicesBefore({ devices }: Member): string[] {
    return devices.flatMap((device) => resolveOrKeep(device, this.before));
  }

  devicesAfter({ devices }: Member): string[] {
    return devices.flatMap((device) => resolveOrKeep(device, this.after));
  }

  /** Whether it names a switch port that a declared WWPN leaves for another. */
  isLeftByMove({ devices }: Member): boolean {
    return devices.some((device) =>
      this.before.ports
        .get(device)
        ?.some((wwpn) => this.declared.has(wwpn) && !this.after.ports.get(device)?.includes(wwpn)),
    );
  }

  /** Whether it names a switch port on which a WWPN will log in that was not there. */
  isRepopulated({ devices }: Member): boolean {
    return devices.some((device) => {
      const before = this.before.ports.get(device);
      return before && without(this.after.ports.get(device) ?? [], before).size > 0;
    });
  }

  /** Whether it names a switch port that had something logged in. */
  isLivePort({ devices }: Member): boolean {
    return devices.some((device) => !isWwpn(device) && this.before.ports.get(device)?.length);
  }

  /** Whether it names a switch port that is left with nothing on it, and had something. */
  isVacated({ devices }: Member): boolean {
    return devices.some(
      (device) => this.before.ports.get(device)?.length && !this.after.ports.get(device)?.length,
    );
  }

  /**
   * Whether this is an empty port that its text will no longer name, because its switch goes or the
   * domain IDs change. No WWPN can take its place in a zone.
   */
  isGonePort(device: string): boolean {
    return (
      this.before.ports.get(device)?.length === 0 && this.after.ports.get(device)?.length !== 0
    );
  }

  /** A member for one device. A WWPN that is not in the intent keeps any alias that it has. */
  spell(device: string, role?: Role): Member {
    const { labels } = this.dialect;
    let typed = device;
    if (labels && isWwpn(device)) typed = labels.wwpn + device;
    else if (device in this.intent.aliases) typed = this.aliases.get(device) ?? device;
    else if (isWwpn(device)) typed = this.findAlias(device) ?? device;
    return role ? { typed, devices: [device], role } : { typed, devices: [device] };
  }

  /** A free name for a zone that holds what `zone` had. */
  nameAfter(zone: string): string {
    const { found, intent } = this;
    this.takenNames ??= new Set([
      ...[found.zones, found.zoneSets, found.aliases, this.inForce].flatMap((all) => [
        ...all.keys(),
      ]),
      ...intent.zones.map(({ name }) => name),
      ...this.aliases.values(),
      ...(intent.record?.otherNames ?? []),
    ]);
    return claimOldName(this.takenNames, zone);
  }

  private findAlias(wwpn: string): string | undefined {
    this.foundAliases ??= new Map(
      [...this.found.aliases]
        .filter(([name, devices]) => devices.length === 1 && !this.oldAliases.has(name))
        .map(([name, [device]]) => [device, name]),
    );
    return this.foundAliases.get(wwpn);
  }
}

/** Takes `z_db1_old`, or else `z_db1_old_2` and so on, for a zone that holds what `z_db1` had. */
export function claimOldName(taken: Set<string>, zone: string): string {
  return claimVariant(taken, zone.endsWith("_old") ? zone : `${zone}_old`);
}

function resolveOrKeep(device: string, { ports }: Cabling): readonly string[] {
  const wwpns = ports.get(device) ?? [];
  return wwpns.length > 0 ? wwpns : [device];
}
