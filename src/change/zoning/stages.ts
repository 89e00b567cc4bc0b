// Plays a work order's zone steps on the switches' databases. The work order's own list of edits,
// the check of access after each step and the script for a step all come from this one replay.
//
// A step that adds makes the zones that it names, and takes nothing away. A step that removes
// leaves the switches with just what the design has for them.
import type { Vendor } from "../../model/catalog";
import { indexByName } from "../../model/collections";
import type { Design, Installed } from "../../model/design";
import { nameOnSwitch } from "../../model/names";
import { TRAITS } from "../../vendors/traits";
import { portLogins, recordedDevices } from "../../zoning/cabling";
import { databaseOf } from "../../zoning/database";
import { keptMeanings } from "../../zoning/next-record";
import { type Keep, type Rezoned, rezone } from "../../zoning/desired";
import { applyDiff } from "../../zoning/diff";
import type { Intent, PortLogins } from "../../zoning/intent";
import {
  type Island,
  joinIntents,
  vendorOrDefault,
  wantedZones,
  zonedIslands,
} from "../../zoning/islands";
import { PLACEHOLDER, placeholderMembers } from "../../zoning/placeholder";
import { type ZoningState, UNZONED_STATE, designedState, mergeStates } from "../../zoning/state";
import type { Action } from "../work-order/steps";
import type { ZoneAction } from "./step";
import { Switches } from "./switches";

/** One zone step, on the database of the switches that it is run on. */
export interface Stage extends Rezoned {
  step: ZoneAction;
  /** Those of the next design that share the database, or else the old one that is to go. */
  islands: Island[];
  start: ZoningState;
  intent: Intent;
  keep: Keep;
}

export class ZoningReplay {
  readonly before: Island[];
  readonly after: Island[];
  readonly switches: Switches<ZoningState>;
  /** The old switches whose names pass to new ones, until those are installed. */
  private readonly toInstall: Set<string>;

  /** `vendor` overrides the islands' own. */
  constructor(
    readonly previous: Installed,
    readonly next: Design,
    steps: readonly Action[],
    private readonly vendor?: Vendor,
  ) {
    this.before = zonedIslands(previous);
    this.after = zonedIslands(next);
    this.toInstall = new Set(steps.flatMap((step) => (step.action === "install" ? step.node : [])));
    this.switches = new Switches(previous, mergeStates);
    for (const island of this.before) this.switches.set(island.switches[0], this.stateOn(island));
  }

  /** Carries out any step, and returns the stage of one that edits zones. */
  follow(step: Action): Stage | undefined {
    this.switches.follow(step);
    if (step.action === "install") this.toInstall.delete(step.node);
    if (step.action !== "zone" && step.action !== "unzone") return undefined;

    const start = this.switches.get(step.node) ?? UNZONED_STATE;
    const cabled = this.switches.island(step.node);
    const staying = this.after.filter(({ switches }) =>
      switches.some((name) => cabled.has(name) && !this.toInstall.has(name)),
    );
    const isHome = ({ switches }: Island): boolean => switches.includes(step.node);
    const islands =
      staying.length > 0
        ? [...staying.filter(isHome), ...staying.filter((island) => !isHome(island))]
        : this.before.filter(isHome);
    const keep = step.action === "zone" ? "everything" : [];
    const goal = step.action === "zone" ? this.additions(step, staying, start) : staying;
    const intent = this.intentOn(islands[0], goal);
    const rezoned = rezone(start.database, intent, start.owned, keep);
    const database = applyDiff(start.database, rezoned.diff);
    this.switches.set(step.node, { database, owned: rezoned.owned });
    return { step, islands, start, intent, keep, ...rezoned };
  }

  vendorOn(island: Island | undefined): Vendor {
    return this.vendor ?? vendorOrDefault(island);
  }

  /** What an old island holds, in the dialect of the switches that take over from it. */
  stateOn(old: Island): ZoningState {
    const successor =
      this.after.find(({ switches }) => switches.some((name) => old.switches.includes(name))) ??
      this.after.find(({ fabric }) => fabric === old.fabric);
    const vendor = this.vendorOn(successor ?? old);
    const held = designedState({ ...old.intent, vendor });
    if (!held.database.active && this.previous.emptiedSwitches?.includes(old.switches[0])) {
      const zones = new Map([[PLACEHOLDER, placeholderMembers(TRAITS[vendor].dialect)]]);
      return { ...held, database: databaseOf({ name: old.intent.zoneSet, zones }) };
    }
    if (old.intent.record || !held.database.active) return held;
    // The aliases that `aliases` lists are the owner's, and are there whether or not they are used.
    const aliases = new Map(held.database.aliases);
    for (const wwpn of old.wwpns) {
      const name = this.previous.aliases?.[wwpn];
      if (name && !aliases.has(name)) aliases.set(name, [wwpn]);
    }
    return { ...held, database: { ...held.database, aliases } };
  }

  /** What the switch ports that either design's zones name are cabled to in the end. */
  finalLogins({ fabric }: Island, further: readonly string[] = []): PortLogins {
    const records = Object.values(this.previous.zoneRecords ?? {});
    const devices = [...records.flatMap(recordedDevices), ...further];
    const own = this.previous.zoneRecords?.[fabric];
    const meanings = keptMeanings(own ? [own] : records, this.previous, this.next);
    return portLogins(this.next, fabric, devices, meanings);
  }

  /** The islands' own zones that are there already, and the zones of any island that it names. */
  private additions(step: ZoneAction, staying: Island[], { owned }: ZoningState): Island[] {
    const named = indexByName(step.zones);
    const present = new Set(owned.zones);
    const isGuest = (island: Island): boolean =>
      !staying.includes(island) &&
      "servesBoth" in step &&
      island.zones.some((zone) => named.has(zone.name));
    return [...staying, ...this.after.filter(isGuest)].map((island) => {
      const isHome = island.switches.includes(step.node) && !("servesBoth" in step);
      const zones = island.zones.filter(
        ({ name }) => named.has(name) || (isHome && present.has(nameOnSwitch(name))),
      );
      return { ...island, intent: { ...island.intent, zones: wantedZones(zones) } };
    });
  }

  private intentOn(home: Island | undefined, goal: Island[]): Intent {
    const intents = goal.map(({ intent }) => intent);
    const [first = this.after[0].intent] = intents;
    const joined = intents.length > 0 ? joinIntents(intents) : { ...first, zones: [], aliases: {} };
    const ports = this.previous.zoneRecords && home && this.finalLogins(home);
    return { ...joined, vendor: this.vendorOn(goal[0] ?? home), ...(ports && { ports }) };
  }
}
