// Scripts that take switches from where they stand to a design.
//
// A script cannot look before it acts, so it must know what it finds. It does if a dump shows the
// switches, if they are new and empty, or if Appia made all their zoning. Otherwise there is none.
import type { AccessChange } from "../../model/access";
import type { Vendor } from "../../model/catalog";
import type { Design, Installed } from "../../model/design";
import { InputError } from "../../model/errors";
import { VENDORS } from "../../vendors";
import { TRAITS } from "../../vendors/traits";
import { type Access, compareAccess, computeAccess } from "../../zoning/access";
import { databaseOf, spellZonesInForce, stagedZones } from "../../zoning/database";
import { rezone, zoneEmptySwitches } from "../../zoning/desired";
import { type ZoningDiff, applyDiff, changesAnything } from "../../zoning/diff";
import { type Intent, cablingsAround, mistakesIn } from "../../zoning/intent";
import { type Island, missingWwpns } from "../../zoning/islands";
import type { ZoningState } from "../../zoning/state";
import { formatScript } from "./format";
import { type Job, Jobs } from "./job";
import * as notes from "./notes";
import * as refusals from "./refusals";
import {
  type Current,
  dumpedWwpns,
  otherVirtualFabric,
  startFromDump,
  withZonesCopied,
} from "./starting-point";

export interface Start {
  vendor?: Vendor;
  /** A fabric, an island or a switch. */
  fabric?: string;
  previous?: Installed;
  current?: Current;
  /** The number of the one step of the work order to write the script for. */
  step?: number;
}

interface Revision {
  job: Job;
  diff: ZoningDiff;
  dropsPairs: boolean;
  /** For the script and for standard error. */
  warnings: string[];
  /** For the script alone. */
  remarks: string[];
  /** What to run on empty switches that cannot learn the zones by merging. */
  fallback: string[];
  /** Where to run it, if not on any switch of the island. */
  where?: string;
}

export function revisionScripts(
  design: Design,
  start: Start,
): { text: string; warnings: string[] } {
  const { previous, current, step } = start;
  const hasVendor = design.zoning.vendor ?? design.catalog.nodes.find((model) => model.vendor);
  const vendor = start.vendor ?? (hasVendor ? undefined : current?.dump.vendor);
  const jobs = new Jobs(previous, design, vendor, step !== undefined);
  const all = jobs.replay.after;
  const chosen =
    step === undefined
      ? chooseIslands(all, start).map((island) => jobs.forIsland(island))
      : [jobs.forStep(step)];
  const unknown = chosen.find(({ island }) => !vendor && !island.vendor);
  if (unknown)
    throw new InputError([
      `The models of fabric ${unknown.island.name} do not tell their vendor. Give --vendor.`,
    ]);

  const revisions = chosen.map((job) => revise(job, jobs, start));
  const dropsInA = (): boolean =>
    current !== undefined ||
    all.some(
      (island) => island.fabric === "A" && plannedAccess(jobs.forIsland(island)).lost.length > 0,
    );
  for (const revision of revisions)
    if (revision.job.island.fabric === "B" && revision.dropsPairs && !step && dropsInA())
      revision.warnings.push(notes.AFTER_FABRIC_A);
  const scripts = revisions.map(({ job, diff, warnings, remarks, fallback, where }) =>
    formatScript(job.island, job.intent, diff, {
      notes: [...warnings, ...remarks],
      fallback,
      where,
    }),
  );
  return {
    text: scripts.join("\n"),
    warnings: [
      ...(all.length === 0 ? ["The design has no switch, so there is nothing to zone."] : []),
      ...missingWwpns(chosen.map(({ island }) => island)),
      ...revisions.flatMap(({ job, warnings }) =>
        warnings.map((text) => `Fabric ${job.island.name}: ${text}`),
      ),
    ],
  };
}

function chooseIslands(islands: Island[], { fabric, current }: Start): Island[] {
  const isNamed = (island: Island): boolean =>
    [island.fabric, island.name, ...island.switches].includes(fabric ?? "");
  const named = fabric === undefined ? islands : islands.filter(isNamed);
  const choices = `--fabric, as ${islands.map(({ name }) => name).join(", ")} or a switch's name`;
  if (fabric !== undefined && named.length === 0)
    throw new InputError([`There is no fabric ${fabric}. Give ${choices}.`]);
  if (!current || named.length <= 1) return named;

  const dumped = dumpedWwpns(current);
  const matching = named.filter(({ wwpns }) => wwpns.some((wwpn) => dumped.has(wwpn)));
  if (matching.length === 1) return matching;
  throw new InputError([
    `${current.source} does not show which fabric it is from. Give ${choices}.`,
  ]);
}

function revise(planned: Job, jobs: Jobs, { previous, current }: Start): Revision {
  const { job, found } = current
    ? startFromDump(planned, jobs, current)
    : { job: planned, found: planned.start };
  const { intent } = job;
  const mistakes = mistakesIn(intent);
  if (mistakes.length > 0) throw new InputError([...new Set(mistakes)]);

  const edits = neededEdits(found, job);
  const { definitionsMayBeLocal } = TRAITS[intent.vendor].dialect;
  const editsDefinitions = definitionsMayBeLocal && edits.activates && !edits.isNewZoneSet;
  const diff = { ...edits, startsFromActive: editsDefinitions && !current?.dump.showsDefined };
  if (changesAnything(diff)) {
    if (!current) refusals.requireKnownSwitches(job, jobs, previous);
    refusals.requireZonesToCopy(job, current);
    refusals.requireSafety(found, diff, job, current);
    if (current) refusals.requireKnownDefaultZone(found, diff, job, current);
    if (current && diff.startsFromActive) refusals.requireNoGeneratedZones(found, intent, current);
  }

  const { before, after } = accessAround(found, diff, intent);
  const access = compareAccess(before, after);
  const isMerging = job.learnsByMerging && found.database.active !== undefined;
  const warnings = [
    ...notes.newZoneSet(diff, job.startsEmpty && job.replaced.length > 0),
    ...(current ? notes.savedDefinitions(diff, intent) : []),
    ...(current ? otherVirtualFabric(intent, current) : notes.ownersAliasesMade(diff, intent)),
    ...(current && !diff.activates ? notes.stagedAndLeft(found.database, intent) : []),
    ...(current ? notes.unknownToDesigns(found, job, previous !== undefined) : []),
    ...(current && job.keep !== "everything"
      ? notes.stillTalking(plannedAccess(planned), after)
      : []),
    ...(current ? notes.widerAccessThan(before, access, jobs.replay.next) : []),
    ...(isMerging ? notes.byMerging(job) : []),
    ...(job.isSplit && diff.activates ? [notes.SPLIT] : []),
    ...notes.bypassedAliases(diff, intent, found.database),
  ];
  const remarks = [
    ...notes.atOnce(job.steps),
    ...(current
      ? []
      : [...notes.unseenSwitches(diff, intent), ...notes.savedDefinitions(diff, intent)]),
  ];
  const fallback = isMerging
    ? scriptForEmptySwitches(withZonesCopied(intent, found, intent.vendor))
    : [];
  const where =
    editsDefinitions && !diff.startsFromActive ? "the switch that the dump is from" : undefined;
  return { job, diff, dropsPairs: access.lost.length > 0, warnings, remarks, fallback, where };
}

/** While the zones in force are right, an edit that someone has staged is no reason for a script. */
function neededEdits({ database, owned }: ZoningState, { intent, keep }: Job): ZoningDiff {
  const { active, aliases } = database;
  if (active && stagedZones(database, active.name).length > 0) {
    const inForce = databaseOf({ ...active, zones: spellZonesInForce(database) }, aliases);
    const { diff } = rezone(inForce, intent, owned, keep);
    if (!changesAnything(diff)) return diff;
  }
  return rezone(database, intent, owned, keep).diff;
}

function accessAround(
  { database, owned }: ZoningState,
  diff: ZoningDiff,
  intent: Intent,
): { before: Access; after: Access } {
  const cablings = cablingsAround(intent, owned);
  return {
    before: computeAccess(database.active?.zones, cablings.before),
    after: computeAccess(applyDiff(database, diff).active?.zones, cablings.after),
  };
}

/** What the job does to access, by the designs' account. */
function plannedAccess({ start, intent, keep }: Job): AccessChange {
  const { diff } = rezone(start.database, intent, start.owned, keep);
  const { before, after } = accessAround(start, diff, intent);
  return compareAccess(before, after);
}

function scriptForEmptySwitches(intent: Intent): string[] {
  const { diff } = zoneEmptySwitches(intent);
  return VENDORS[intent.vendor].script(diff, intent);
}
