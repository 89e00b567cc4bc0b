// A fabric's zoning, from whichever of its switches showed it, and the logins that each zone in
// force holds.
import { groupBy } from "../../model/collections";
import { DISCOVERY } from "../../vendors/reader";
import type { SwitchReport, ZoneListing } from "../../vendors/reader/report";
import { type Zoning, combineListings } from "../../vendors/reader/zoning";
import {
  type ZoneDatabase,
  emptyDatabase,
  isSameInForce,
  isWwpn,
  memberDevices,
  spellZonesInForce,
} from "../../zoning/database";
import {
  type Disagreement,
  type Fabric,
  type LiveMember,
  type LiveZone,
  type Place,
  vsanOf,
} from "../estate";
import { placeOfPort } from "./ports";
import { loginSpellings, portSpellings } from "./spellings";

export function hasAnswered(
  report: SwitchReport,
  commands: readonly string[],
  vsan?: number,
): boolean {
  return report.answered.some(
    (each) => each.isWhole && commands.includes(each.command) && (each.vsan ?? vsan) === vsan,
  );
}

/** Sets the fabric's zoning and zones, and its logins' aliases. */
export function addZoning(fabric: Fabric): void {
  const vsan = vsanOf(fabric);
  const reports = fabric.switches.flatMap((each) => each.reports);
  const listings = reports.flatMap((report) => currentListings(report, vsan));
  const aliases = reports.flatMap((report) => report.aliases);
  const zoning = combineListings(listings, aliases);
  // An answer may be whole, and list no zone set for this VSAN.
  const { zones: command } = DISCOVERY[fabric.vendor].showing;
  const isAnswered = reports.some((report) => hasAnswered(report, [command], vsan));

  fabric.knows.zones = zoning ? zoning.source.isWhole : isAnswered;
  fabric.knows.definedZones = fabric.knows.zones && zoning?.showsDefined === true;
  if (zoning || isAnswered || aliases.length > 0)
    fabric.zoning = zoning?.database ?? { ...emptyDatabase(), aliases: new Map(aliases) };
  if (zoning?.source.isWhole && zoning.rivals.length > 0)
    fabric.disagreement = describeDisagreement(zoning, fabric);
  const policies = reports
    .flatMap(({ defaultZones }) => defaultZones)
    .filter((each) => each.vsan === vsan);
  if (policies.length > 0) fabric.defaultZonePermits = policies.some(({ permits }) => permits);

  const aliasOf = aliasesByWwpn(fabric.zoning);
  for (const login of fabric.logins) login.alias ??= aliasOf.get(login.wwpn);
  fabric.zones = liveZones(fabric);
}

/** One log is in the order of time, so what it shows in force replaces what it showed before. */
function currentListings({ zoning }: SwitchReport, vsan: number | undefined): ZoneListing[] {
  const listings = zoning.filter((each) => each.vsan === vsan);
  const isReplacedBy = (earlier: ZoneListing, later: ZoneListing): boolean =>
    later.file === earlier.file &&
    later.line > earlier.line &&
    later.isWhole &&
    later.configuration === earlier.configuration &&
    ![earlier.shows, later.shows].includes("defined") &&
    !isSameInForce(earlier.database, later.database);
  return listings.filter((each) => !listings.some((other) => isReplacedBy(each, other)));
}

function describeDisagreement(zoning: Zoning, { switches }: Fabric): Disagreement {
  const { source, agreeing, rivals, disputed, isSettled } = zoning;
  const captures = [source, ...agreeing, ...rivals].map((listing) => ({
    switch: switches.filter(({ reports }) =>
      reports.some((each) => each.zoning.includes(listing)),
    )[0],
    file: listing.file,
    clock: listing.clock,
    agrees: !rivals.includes(listing),
  }));
  const distinct = groupBy(captures, (each) => `${each.agrees} ${each.switch.name} ${each.file}`);
  return { captures: [...distinct.values()].map(([first]) => first), zones: disputed, isSettled };
}

/**
 * The alias that stands for each WWPN alone. Of several, the first that a zone of the zone set in
 * force uses.
 */
export function aliasesByWwpn(zoning: ZoneDatabase | undefined): Map<string, string> {
  const inForce = zoning?.zoneSets.get(zoning.active?.name ?? "") ?? [];
  const used = new Set(
    inForce.flatMap((zone) => zoning?.zones.get(zone) ?? []).map(({ typed }) => typed),
  );
  const single = [...(zoning?.aliases ?? [])].filter(
    ([, members]) => members.length === 1 && isWwpn(members[0]),
  );
  return new Map(
    [...groupBy(single, ([, [wwpn]]) => wwpn)].map(([wwpn, named]) => [
      wwpn,
      (named.find(([name]) => used.has(name)) ?? named[0])[0],
    ]),
  );
}

function liveZones(fabric: Fabric): LiveZone[] {
  if (!fabric.zoning?.active) return [];
  const { isPortSpelling } = DISCOVERY[fabric.vendor];
  const spelled = fabric.logins.flatMap((login) =>
    loginSpellings(login, fabric).map((spelling) => ({ spelling, login })),
  );
  const loginsBySpelling = groupBy(spelled, ({ spelling }) => spelling);
  // Most fabrics have no zone that names a switch port.
  let places: Map<string, Place> | undefined;
  const findPlace = (spelling: string): Place | undefined =>
    (places ??= placesBySpelling(fabric)).get(spelling.toLowerCase());
  const written = spellZonesInForce(fabric.zoning);
  return [...fabric.zoning.active.zones].map(([name, inForce]) => {
    const members = new Map<string, LiveMember>();
    for (const { devices, role } of inForce) {
      for (const device of devices) {
        const logins = loginsBySpelling.get(device.toLowerCase()) ?? [];
        if (logins.length === 0) members.set(device, { id: device, role });
        for (const { login } of logins) {
          const id = login.wwpn;
          if (!isPortSpelling(device)) members.set(id, { id, role, login });
          else if (!members.has(id)) members.set(id, { id, role, login, isByPort: true });
        }
      }
    }
    const ports = memberDevices(inForce)
      .filter(isPortSpelling)
      .map((spelling) => ({ spelling, at: findPlace(spelling) }));
    return { name, members: [...members.values()], written: written.get(name) ?? inForce, ports };
  });
}

function placesBySpelling(fabric: Fabric): Map<string, Place> {
  const places = fabric.switches.flatMap((at) =>
    [...at.ports.values()].map((port) => placeOfPort(at, port)),
  );
  const bySpelling = new Map<string, Place>();
  for (const login of fabric.logins)
    for (const spelling of loginSpellings(login, fabric)) bySpelling.set(spelling, login.at);
  for (const place of places)
    for (const spelling of portSpellings(place, fabric)) bySpelling.set(spelling, place);
  return bySpelling;
}
