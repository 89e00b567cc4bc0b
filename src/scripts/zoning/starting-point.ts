// What an island's switches hold when a script begins, where a dump shows it.
import { indexByName, without } from "../../model/collections";
import { InputError } from "../../model/errors";
import { formatList } from "../../model/prose";
import { type ZoneDatabase, isWwpn, memberDevices } from "../../zoning/database";
import { portLogins, recordedDevices } from "../../zoning/cabling";
import { type ZoningState, UNZONED_STATE } from "../../zoning/state";
import { rezone } from "../../zoning/desired";
import { type Intent, type Ownership, devicesOnceBuilt, rolesIn } from "../../zoning/intent";
import type { Island } from "../../zoning/islands";
import { recordDatabase } from "../../zoning/record";
import { claimOldName } from "../../zoning/rezoning";
import { translateDatabase } from "../../zoning/translate";
import { databaseIn } from "../../vendors/reader/dump";
import type { Dump } from "../../vendors/vendor";
import type { Job, Jobs } from "./job";

export interface Current {
  dump: Dump;
  source: string;
}

type Place = Pick<Intent, "vendor" | "vsan" | "fid">;

/**
 * A dump shows the switches that the script is for. But where those are new and empty, it is of the
 * old ones, and gives the zones to copy.
 */
export function startFromDump(
  job: Job,
  jobs: Jobs,
  current: Current,
): { job: Job; found: ZoningState } {
  const { previous } = jobs.replay;
  const [old] = job.replaced;
  const isOfOldSwitches = job.startsEmpty && showsZonesOf(old, current);
  requireOwnFabric(job, jobs, current);
  const vendor = current.dump.vendor;
  const database = dumpedDatabase(
    isOfOldSwitches ? { ...old.intent, vendor } : job.intent,
    current,
  );

  // The dump may name ports that no record knows of.
  const named = portsInForce(database);
  const intent = {
    ...job.intent,
    ports: { ...job.intent.ports, ...jobs.replay.finalLogins(job.island, named) },
  };
  const known = job.sources.length > 0 ? job.start.owned : jobs.stateOn(job.replaced).owned;
  const record = old && previous.zoneRecords?.[old.fabric];
  const ports = old && {
    ...portLogins(previous, old.fabric, named, record?.meanings),
    ...known.ports,
  };
  const matched = withMatchingZones({ ...known, ports }, database, intent);
  const owned = job.followsAddition ? withInterimZones(matched, database, intent) : matched;
  if (!isOfOldSwitches) return { job: { ...job, intent }, found: { database, owned } };
  requireKnownMembers(without(named, Object.keys(ports ?? {}), recordedDevices(record)), current);
  const copied = withZonesCopied({ ...intent, ports: {} }, { database, owned }, vendor);
  return { job: { ...job, intent: copied }, found: UNZONED_STATE };
}

/** New switches get WWPNs alone, and no disruption has named a member that only the dump shows. */
function requireKnownMembers(unknown: ReadonlySet<string>, { source }: Current): void {
  if (unknown.size === 0) return;
  throw new InputError([
    `${source} has zone members whose WWPNs the previous design does not tell, so the new switches ` +
      `would lose them: ${formatList([...unknown])}. Record them with \`appia reconcile\`, and design again.`,
  ]);
}

export function showsZonesOf(old: Island | undefined, current: Current): boolean {
  const dumped = dumpedWwpns(current);
  return old?.wwpns.some((wwpn) => dumped.has(wwpn)) ?? false;
}

/** A script from the other fabric's dump would activate a zone set that nobody has seen here. */
function requireOwnFabric({ island, sources }: Job, { replay }: Jobs, current: Current): void {
  const dumped = dumpedWwpns(current);
  const isShown = ({ wwpns }: Island): boolean => wwpns.some((wwpn) => dumped.has(wwpn));
  const shown = [...replay.before, ...replay.after].filter(isShown);
  const isOwn = (each: Island): boolean => each.fabric === island.fabric || sources.includes(each);
  const wasOneFabric =
    replay.before.length > 0 && replay.before.every(({ fabric }) => fabric === "A");
  if (shown.length === 0 || shown.some(isOwn) || wasOneFabric) return;
  throw new InputError([
    `${current.source} holds the zones of fabric ${shown[0].fabric}, and this script is for fabric ` +
      `${island.fabric}. Give the output of one of that fabric's switches.`,
  ]);
}

export function dumpedWwpns({ dump }: Current): Set<string> {
  const zones = dump.databases.flatMap(({ database }) => [
    ...(database.active?.zones.values() ?? []),
  ]);
  return new Set(memberDevices(zones.flat()));
}

function dumpedDatabase({ vendor, vsan, fid }: Place, { dump, source }: Current): ZoneDatabase {
  if (dump.vendor !== vendor)
    throw new InputError([`${source} is from a ${dump.vendor} switch, not a ${vendor} one.`]);
  if (!dump.showsSpelling)
    throw new InputError([`${source} lacks the defined configuration. Save all of \`cfgshow\`.`]);
  return databaseIn(dump, source, vsan, fid);
}

/** The devices in force that are switch ports or the like. */
function portsInForce({ active }: ZoneDatabase): string[] {
  return memberDevices([...(active?.zones.values() ?? [])].flat()).filter((each) => !isWwpn(each));
}

/** This only warns, because a saved prompt may be older than the session's last `setcontext`. */
export function otherVirtualFabric({ fid }: Intent, { dump, source }: Current): string[] {
  const shown = dump.databases.flatMap((each) => each.fid ?? []);
  if (fid === undefined || shown.length === 0 || shown.includes(fid)) return [];
  return [
    `${source} is from virtual fabric ${formatList(shown.map(String))}, and this script is for ${fid}. ` +
      `Unless their zones are the same, save \`cfgshow\` after \`setcontext ${fid}\`, and make the script again.`,
  ];
}

/**
 * A dump does not say whose a zone is. One that has the name of one of the design's, and one of its
 * WWPNs, is that zone.
 */
function withMatchingZones(owned: Ownership, found: ZoneDatabase, intent: Intent): Ownership {
  const matching = intent.zones.filter((zone) => {
    const wanted = rolesIn(zone);
    const devices = devicesOnceBuilt(found.zones.get(zone.name) ?? [], intent);
    return devices.some((device) => wanted.has(device));
  });
  return { ...owned, zones: [...new Set([...owned.zones, ...matching.map(({ name }) => name)])] };
}

/**
 * The script of an earlier step may have put a zone's old members in a second one, for the sake of
 * a member that only its dump showed. That zone still joins the old initiators to the old targets.
 */
function withInterimZones(owned: Ownership, found: ZoneDatabase, { record }: Intent): Ownership {
  const recorded = indexByName(record?.zones ?? []);
  const joinsManagedPair = (name: string): boolean => {
    const devices = memberDevices(found.zones.get(name) ?? []);
    const roles = new Set(devices.map((device) => owned.roles?.[device]));
    return roles.has("initiator") && roles.has("target");
  };
  const interim: string[] = [];
  for (const zone of owned.zones) {
    const tried = new Set<string>();
    for (
      let name = claimOldName(tried, zone);
      found.zones.has(name);
      name = claimOldName(tried, zone)
    )
      if (!recorded.has(name) && joinsManagedPair(name)) interim.push(name);
  }
  return { ...owned, zones: [...new Set([...owned.zones, ...interim])] };
}

/** The intent for empty switches that take over from those that hold `old`, of any vendor. */
export function withZonesCopied(
  intent: Intent,
  old: ZoningState,
  oldVendor: Intent["vendor"],
): Intent {
  const vendors = { from: oldVendor, to: intent.vendor };
  const database = translateDatabase(old.database, vendors, old.owned.ports ?? {});
  const { desired, owned } = rezone(database, intent, old.owned);
  return {
    ...intent,
    record: recordDatabase(desired, owned, { ...intent.record, vendor: intent.vendor }),
  };
}
