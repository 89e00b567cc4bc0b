// What a clean-up is to take: what the user names, or else what has long been absent.
import { suggest } from "../../input/suggest";
import { InputError } from "../../model/errors";
import { elapsed } from "../../vendors/reader/clock";
import { type ZoneDatabase, isWwpn, memberDevices } from "../../zoning/database";
import { standbyCandidates } from "../discovery/standby";
import { type Estate, type Fabric, describeFabric, describePlace } from "../estate";
import { gatherHistory } from "./history";

const WEEK = 7 * 24 * 3_600_000;

export interface Choice {
  /** The WWPNs and switch ports that are gone for good, as zones and aliases hold them. */
  devices: Set<string>;
  /** These three are named by the user. */
  zones: Set<string>;
  zoneSets: Set<string>;
  aliases: Set<string>;
}

export function chooseNamed(
  names: readonly string[],
  fabric: Fabric,
  database: ZoneDatabase,
  estate: Estate,
): { choice: Choice; warnings: string[] } {
  const choice = emptyChoice();
  const held = heldDevices(database);
  const mistakes: string[] = [];
  const warnings: string[] = [];
  for (const name of names) {
    const wwpn = name.toLowerCase();
    if (held.has(wwpn) && isWwpn(wwpn)) {
      const presence = describePresence(wwpn, fabric, estate);
      if (presence) mistakes.push(`--only: ${wwpn} ${presence}, so it stays in its zones.`);
      choice.devices.add(wwpn);
    } else if (listNames(database).includes(name)) {
      // Cisco lets a zone, a zone set and an alias share a name.
      if (database.zones.has(name)) choice.zones.add(name);
      else if (database.aliases.has(name)) choice.aliases.add(name);
      else if (name !== database.active?.name) choice.zoneSets.add(name);
      else mistakes.push(`--only: ${name} is the zone set in force, so it stays.`);
    } else if (isInAnyFabric(name, estate)) {
      warnings.push(`${name} is not in ${describeFabric(fabric)}. Clean its own fabric too.`);
    } else {
      mistakes.push(
        `--only: ${describeFabric(fabric)} has no zone, zone set, alias or zoned WWPN ` +
          `${JSON.stringify(name)}. ${suggest(name, listNames(database))}`,
      );
    }
  }
  if (mistakes.length > 0) throw new InputError(mistakes);
  return { choice, warnings };
}

/** One capture cannot tell a host that is gone from one that is switched off. A week's can. */
export function chooseLongAbsent(
  fabric: Fabric,
  database: ZoneDatabase,
  estate: Estate,
): Choice | undefined {
  const history = gatherHistory(fabric);
  if ((elapsed(history.from, history.to) ?? 0) < WEEK) return undefined;
  const seen = new Set(estate.fabrics.flatMap((each) => [...gatherHistory(each).members]));
  // A guest that was seen earlier in the week still has its standby name.
  const standby = new Set([...seen].flatMap(standbyCandidates));
  const ports = new Set(
    fabric.zones.flatMap((zone) =>
      zone.ports.filter(({ at }) => at).map(({ spelling }) => spelling),
    ),
  );
  const isGone = (device: string): boolean => {
    if (!isWwpn(device)) return ports.has(device) && !history.members.has(device.toLowerCase());
    return !seen.has(device) && !describePresence(device, fabric, estate) && !standby.has(device);
  };
  return { ...emptyChoice(), devices: new Set([...heldDevices(database)].filter(isGone)) };
}

/** How a WWPN is still there, or undefined if it is absent. */
export function describePresence(
  wwpn: string,
  { logins }: Fabric,
  { standbyFor }: Estate,
): string | undefined {
  const login = logins.find((each) => each.wwpn === wwpn || each.nodeWwn === wwpn);
  if (login) return `is logged in on ${describePlace(login.at)}`;
  return standbyFor.has(wwpn) ? `is the standby name of ${standbyFor.get(wwpn)}` : undefined;
}

function emptyChoice(): Choice {
  return { devices: new Set(), zones: new Set(), zoneSets: new Set(), aliases: new Set() };
}

function heldDevices({ zones, aliases }: ZoneDatabase): Set<string> {
  return new Set([...memberDevices([...zones.values()].flat()), ...[...aliases.values()].flat()]);
}

function listNames({ zones, zoneSets, aliases }: ZoneDatabase): string[] {
  return [...zones.keys(), ...zoneSets.keys(), ...aliases.keys()];
}

function isInAnyFabric(name: string, { fabrics }: Estate): boolean {
  return fabrics.some(
    ({ zoning }) =>
      zoning && (listNames(zoning).includes(name) || heldDevices(zoning).has(name.toLowerCase())),
  );
}
