// Why there is no script: it could not know what it finds, or would change access that nobody asked
// for. Each check throws an error that gives the remedy.
import { without } from "../../model/collections";
import type { Installed } from "../../model/design";
import { InputError } from "../../model/errors";
import { formatList } from "../../model/prose";
import { TRAITS } from "../../vendors/traits";
import { findConflicts } from "../../zoning/conflicts";
import type { ZoneDatabase } from "../../zoning/database";
import { type ZoningDiff, applyDiff } from "../../zoning/diff";
import { type Intent, devicesOnceBuilt } from "../../zoning/intent";
import { vendorOrDefault } from "../../zoning/islands";
import { describeUnaskedAccess, findUnaskedAccess } from "../../zoning/safety";
import type { ZoningState } from "../../zoning/state";
import type { Job, Jobs } from "./job";
import { dumpCommands } from "./notes";
import { type Current, showsZonesOf } from "./starting-point";

export function requireKnownSwitches(job: Job, jobs: Jobs, previous: Installed | undefined): void {
  const { island, startsEmpty } = job;
  const { next, previous: before } = jobs.replay;
  const isShared = previous
    ? !startsEmpty && (before.imported || before.zoneRecords !== undefined)
    : next.imported;
  if (!isShared) return;
  throw new InputError([
    `Appia did not make all the zoning of fabric ${island.name}, so a script has to start from ` +
      `what its switches hold now. Save the output of ${dumpCommands(job.intent)} from ` +
      "one of them, and give it with --current." +
      (previous ? "" : " For new and empty switches, give --previous instead."),
  ]);
}

/** Empty switches get the unmanaged zones from the record, or else from a dump of the old ones. */
export function requireZonesToCopy(job: Job, current?: Current): void {
  const old = job.replaced.find(({ intent }) => intent.record?.partial);
  if (!old || !job.startsEmpty || (current && showsZonesOf(old, current))) return;
  const commands = dumpCommands({ ...old.intent, vendor: vendorOrDefault(old) });
  throw new InputError([
    `An earlier release imported fabric ${old.name}, and did not record the zones and members that ` +
      `are not Appia's. So that the new switches get those too, save the output of ${commands} ` +
      "from one of the old switches, and give it with --current.",
  ]);
}

export function requireSafety(
  found: ZoningState,
  diff: ZoningDiff,
  job: Job,
  current?: Current,
): void {
  const { database, owned } = found;
  const conflicts = current && diff.activates ? findConflicts(database, job.intent, owned) : [];
  const unasked = findUnaskedAccess(database, diff, job.intent, owned, job.keep);
  const faults = conflicts.length > 0 ? conflicts : describeUnaskedAccess(unasked);
  const place = current ? current.source : `Fabric ${job.island.name}`;
  if (faults.length > 0) throw new InputError(faults.map(({ message }) => `${place}: ${message}`));
}

/** A plan lists who loses the default zone only if its previous design records that it is open. */
export function requireKnownDefaultZone(
  { database }: ZoningState,
  diff: ZoningDiff,
  { intent, sources }: Job,
  { dump, source }: Current,
): void {
  if (!dump.openVsans.includes(intent.vsan)) return;
  const listZoned = ({ active }: ZoneDatabase): string[] =>
    devicesOnceBuilt([...(active?.zones.values() ?? [])].flat(), intent);
  const unrecorded = sources.filter((old) => !old.intent.record?.defaultZone);
  const firstZoned = without(listZoned(applyDiff(database, diff)), listZoned(database));
  const leaving = unrecorded.flatMap(({ wwpns }) => wwpns).filter((wwpn) => firstZoned.has(wwpn));
  if (leaving.length === 0) return;
  throw new InputError([
    `${source} shows an open default zone, which the previous design does not record. A first zone ` +
      `would cut ${formatList(leaving)} off from it. Record it with \`appia reconcile\`, and design again.`,
  ]);
}

/** A copy of the active zone set would turn the switch's own zones into ordinary ones. */
export function requireNoGeneratedZones(
  { database }: ZoningState,
  intent: Intent,
  { source }: Current,
): void {
  const { dialect, showDefinedZones } = TRAITS[intent.vendor];
  const names = [...(database.active?.zones.keys() ?? [])];
  const generated = names.filter((name) => dialect.generatedZones?.test(name));
  if (generated.length === 0) return;
  throw new InputError([
    `${source} does not show how the zones are defined, and ${formatList(generated)} cannot be ` +
      `copied from those in force. Add ${showDefinedZones}.`,
  ]);
}
