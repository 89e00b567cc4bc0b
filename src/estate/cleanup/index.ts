// Tidies a fabric's zone database, and never changes which live ports can talk.
//
// A clean-up is a desired database with less in it. The one zoning diff turns that into commands,
// and the diff back again is the undo script. Members go only if they are absent. A zone goes only
// if other zones join every two of its live members, be they hosts or ports of one array. A zone
// that someone is editing is left alone.
import { without } from "../../model/collections";
import { InputError } from "../../model/errors";
import { formatList } from "../../model/prose";
import { TRAITS } from "../../vendors/traits";
import {
  type Member,
  type ZoneDatabase,
  isAcceptedName,
  isWwpn,
  memberDevices,
  spellZonesInForce,
  stagedZones,
} from "../../zoning/database";
import { serves } from "../access";
import { findAliasesInNoZone } from "../audit/unused";
import {
  type Estate,
  type Fabric,
  type LiveMember,
  type LiveZone,
  describeFabric,
} from "../estate";
import { describeDisagreement, describeWwpn } from "../finding";
import { type Choice, chooseLongAbsent, chooseNamed, describePresence } from "./choice";
import { LivePairs } from "./live-pairs";

export interface Cleanup {
  fabric: Fabric;
  found: ZoneDatabase;
  desired: ZoneDatabase;
  /** What stays though it may have been expected to go, and why. */
  warnings: string[];
}

/** `only` names zones, zone sets, aliases and WWPNs. Without it, what has long been absent goes. */
export function planCleanup(estate: Estate, fabric: Fabric, only?: readonly string[]): Cleanup {
  const found = checkCaptures(fabric);
  const { choice, warnings } = only
    ? chooseNamed(only, fabric, found, estate)
    : { choice: chooseLongAbsent(fabric, found, estate), warnings: [] as string[] };
  if (!choice) {
    const advice =
      "Nothing is removed: a host that is absent may only be switched off. Name what is gone with " +
      "--only, as `appia audit` lists it. Or give captures that span a week or more, each with " +
      "`date` or `show clock`.";
    return { fabric, found, desired: found, warnings: [advice] };
  }
  if (!fabric.knows.definedZones)
    warnings.push(
      "The script leaves the activation to you, since the captures cannot show whether an edit is staged. " +
        `For a whole script, add ${TRAITS[fabric.vendor].showDefinedZones}.`,
    );
  const tidier = new Tidier(estate, fabric, found, choice, warnings);
  return { fabric, found, desired: tidier.tidy(), warnings };
}

/** What the captures lack could be taken for absent. */
function checkCaptures(fabric: Fabric): ZoneDatabase {
  const { knows, zoning, disagreement, vendor } = fabric;
  const where = describeFabric(fabric);
  if (disagreement && !disagreement.isSettled)
    throw new InputError([`${describeDisagreement(fabric)} Capture every switch again.`]);
  if (!knows.logins)
    throw new InputError([
      `The captures may not show every login in ${where}, so nothing is known to be absent. Capture each of its switches.`,
    ]);
  // Where aliases only label WWPNs, the zones in force show how their members are spelled.
  const showsSpelling = knows.definedZones || (knows.zones && TRAITS[vendor].dialect.labels);
  if (!zoning || !showsSpelling)
    throw new InputError([
      `The captures do not show how the zones of ${where} are defined. Add ${TRAITS[vendor].showDefinedZones}.`,
    ]);
  return zoning;
}

class Tidier {
  private readonly desired: ZoneDatabase;
  /** The zones in force, as they are to be. */
  private readonly inForce: ZoneDatabase["zones"];
  /** The zones that must stay just as they are. */
  private readonly frozen: Set<string>;
  private readonly mistakes: string[] = [];

  constructor(
    private readonly estate: Estate,
    private readonly fabric: Fabric,
    private readonly found: ZoneDatabase,
    private readonly choice: Choice,
    private readonly warnings: string[],
  ) {
    this.inForce = spellZonesInForce(found);
    this.desired = {
      aliases: new Map(found.aliases),
      zones: new Map(found.zones),
      zoneSets: new Map(found.zoneSets),
      active: found.active && { name: found.active.name, zones: this.inForce },
    };
    const { generatedZones } = TRAITS[fabric.vendor].dialect;
    const isForeign = ([name, members]: [string, Member[]]): boolean =>
      Boolean(generatedZones?.test(name)) || !isAcceptedName(name) || !members.every(isWritable);
    this.frozen = new Set([
      ...(found.active ? stagedZones(found, found.active.name) : []),
      ...[...found.zones, ...this.inForce].filter(isForeign).map(([name]) => name),
    ]);
  }

  tidy(): ZoneDatabase {
    this.takeNamedAliases();
    for (const name of this.choice.zoneSets) this.deleteZoneSet(name);
    this.tidyZonesInForce();
    for (const name of this.choice.zones) this.deleteDormantZone(name);
    this.tidyAliases();
    if (this.mistakes.length > 0) throw new InputError(this.mistakes);
    return this.desired;
  }

  /** To name an alias that zones hold is to say that what it stands for is gone. */
  private takeNamedAliases(): void {
    const orphans = new Set(findAliasesInNoZone(this.found, this.fabric));
    for (const name of without(this.choice.aliases, orphans))
      for (const device of this.found.aliases.get(name) ?? []) {
        const presence = isWwpn(device)
          ? describePresence(device, this.fabric, this.estate)
          : "is a switch port";
        if (presence)
          this.mistakes.push(`--only: the alias ${name} is in a zone, and ${device} ${presence}.`);
        else this.choice.devices.add(device);
      }
  }

  private deleteZoneSet(name: string): void {
    const zones = this.found.zoneSets.get(name) ?? [];
    if ([name, ...zones].every(isAcceptedName)) this.desired.zoneSets.delete(name);
    else this.warnings.push(`Zone set ${name} stays: Appia cannot write its names in a command.`);
  }

  private tidyZonesInForce(): void {
    const { choice, fabric } = this;
    const isGone = ({ id, login }: LiveMember): boolean => !login && choice.devices.has(id);
    const pairs = new LivePairs(fabric.zones, (member) =>
      choice.zones.size > 0 ? this.isAlive(member) : !isGone(member),
    );
    for (const zone of fabric.zones) {
      const isNamed = choice.zones.has(zone.name);
      if (!isNamed && !zone.members.some(isGone)) continue;
      if (this.frozen.has(zone.name)) {
        this.warnings.push(`Zone ${zone.name} stays as it is: ${FROZEN}.`);
        continue;
      }
      const isStale = isNamed
        ? !serves(zone, this.estate)
        : !serves(zone, this.estate, (member) => !isGone(member));
      const obstacle = this.findObstacle(zone, pairs);
      if ((isNamed || isStale) && !obstacle) {
        pairs.remove(zone);
        this.deleteZoneInForce(zone.name);
      } else if (isNamed && !isStale) {
        this.mistakes.push(`--only: zone ${zone.name} stays, since ${obstacle}.`);
      } else {
        if (isStale) this.warnings.push(`Zone ${zone.name} stays, since ${obstacle}.`);
        const going = zone.members.filter((member) =>
          isNamed ? isWwpn(member.id) && !this.isAlive(member) : isGone(member),
        );
        this.removeMembers(zone.name, new Set(going.map(({ id }) => id)));
      }
    }
  }

  private isAlive({ id, login }: LiveMember): boolean {
    return login !== undefined || this.estate.standbyFor.has(id);
  }

  /** Why the zone cannot be deleted. It ends a sentence that has "since". */
  private findObstacle(zone: LiveZone, pairs: LivePairs): string | undefined {
    const [pair] = pairs.onlyIn(zone);
    if (pair) {
      const ends = [pair.initiator, pair.target].map((wwpn) => describeWwpn(wwpn, this.estate));
      return `no other zone lets ${formatList(ends)} talk`;
    }
    const unknown = zone.members.find(
      ({ id }) => id.includes(" ") && !zone.ports.some(({ spelling }) => spelling === id),
    );
    if (unknown) return `the captures do not show what "${unknown.id}" stands for`;
    if (this.inForce.size === 1) return "a zone set cannot be empty";
    if (!this.fabric.defaultZonePermits) return undefined;
    const others = this.fabric.zones.filter((each) => each !== zone && this.inForce.has(each.name));
    const exposed = zone.members.find(
      (member) =>
        this.isAlive(member) &&
        !others.some(({ members }) => members.some(({ id }) => id === member.id)),
    );
    return exposed && `${describeWwpn(exposed.id, this.estate)} would join the open default zone`;
  }

  /** Its definition stays where another zone set lists it. */
  private deleteZoneInForce(name: string): void {
    const { zones, zoneSets, active } = this.desired;
    const zoneSet = active?.name ?? "";
    this.inForce.delete(name);
    zoneSets.set(zoneSet, [...without(zoneSets.get(zoneSet) ?? [], [name])]);
    if (this.zoneSetsListing(name).length === 0) zones.delete(name);
  }

  private deleteDormantZone(name: string): void {
    if (this.found.active?.zones.has(name)) return;
    const zoneSets = this.zoneSetsListing(name);
    if (this.frozen.has(name)) this.warnings.push(`Zone ${name} stays as it is: ${FROZEN}.`);
    else if (zoneSets.length === 0) this.desired.zones.delete(name);
    else this.mistakes.push(`--only: zone ${name} is in ${formatList(zoneSets)}. Name that too.`);
  }

  private zoneSetsListing(zone: string): string[] {
    return [...this.desired.zoneSets]
      .filter(([, zones]) => zones.includes(zone))
      .map(([name]) => name);
  }

  /** An alias that also stands for something live stays in the zone, and `tidyAliases` trims it. */
  private removeMembers(name: string, going: ReadonlySet<string>): void {
    const members = this.found.zones.get(name) ?? [];
    // The members of a Cisco fcalias are spelled alike, and can only go together.
    const needed = members.filter(({ devices }) => !devices.every((each) => going.has(each)));
    const spellings = new Set(needed.map(({ typed }) => typed));
    const staying = members.filter(({ typed }) => spellings.has(typed));
    const keepsRoles = members.every(({ role }) => staying.some((each) => each.role === role));
    if (staying.length === members.length || !keepsRoles) return;
    this.desired.zones.set(name, staying);
    this.inForce.set(name, staying);
  }

  private tidyAliases(): void {
    const { choice, desired } = this;
    const orphans = new Set(findAliasesInNoZone(desired, this.fabric));
    const inFrozenZones = new Set(
      memberDevices(
        [...this.frozen].flatMap((name) => [
          ...(desired.zones.get(name) ?? []),
          ...(this.inForce.get(name) ?? []),
        ]),
      ),
    );
    for (const [name, devices] of this.found.aliases) {
      const staying = devices.filter(
        (each) => !choice.devices.has(each) || inFrozenZones.has(each),
      );
      if (!isAcceptedName(name) || (staying.length === devices.length && !choice.aliases.has(name)))
        continue;
      if (orphans.has(name) && (staying.length === 0 || choice.aliases.has(name)))
        desired.aliases.delete(name);
      else if (staying.length > 0 && staying.length < devices.length) this.trimAlias(name, staying);
      else this.warnings.push(`Alias ${name} stays, since a zone may still need it.`);
    }
  }

  private trimAlias(name: string, devices: string[]): void {
    this.desired.aliases.set(name, devices);
    for (const zones of [this.desired.zones, this.inForce])
      for (const [zone, members] of zones)
        if (members.some(({ typed }) => typed === name))
          zones.set(
            zone,
            members.map((member) => (member.typed === name ? { ...member, devices } : member)),
          );
  }
}

const FROZEN = "it has an edit that is not in force, or Appia cannot write it in a command";

/** The undo script must be able to name it, and nothing in it may act in the switch's shell. */
function isWritable({ typed }: Member): boolean {
  return /^[\w$^:,./ -]+$/.test(typed);
}
