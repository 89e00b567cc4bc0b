// What one script is to do: a step of the work order, or all that an island needs at once.
import { type Step, compare } from "../../change";
import { type Stage, ZoningReplay } from "../../change/zoning/stages";
import { Switches } from "../../change/zoning/switches";
import { bareDesign } from "../../installed";
import { withZoneOwners } from "../../installed/zone-owners";
import type { Vendor } from "../../model/catalog";
import { type Design, type Installed, isKnown } from "../../model/design";
import { InputError } from "../../model/errors";
import { formatList } from "../../model/prose";
import { TRAITS } from "../../vendors/traits";
import { withRecordsFrom } from "../../zoning/next-record";
import type { Keep } from "../../zoning/desired";
import { type Intent, joinOwnership } from "../../zoning/intent";
import type { Island } from "../../zoning/islands";
import { type ZoningState, UNZONED_STATE, mergeStates } from "../../zoning/state";

export interface Job {
  island: Island;
  intent: Intent;
  keep: Keep;
  /** What the switches hold by the designs' account. */
  start: ZoningState;
  /** The old islands whose zones they hold. There are none where they start empty. */
  sources: Island[];
  /** Whether the switches are new, and neither a merge nor an earlier step has zoned them. */
  startsEmpty: boolean;
  /** The old islands whose place they take. */
  replaced: Island[];
  /** The numbers of the work order's steps that it does. */
  steps: number[];
  /** Whether the script of a step that adds may have been run on these switches. */
  followsAddition: boolean;
  /** Whether all its switches are new, and hold only the zones that temporary ISLs bring them. */
  learnsByMerging: boolean;
  /** Whether the work order first gives these switches another island's zones, or parts from it. */
  isSplit: boolean;
}

export class Jobs {
  readonly replay: ZoningReplay;
  private readonly steps: Step[];
  private readonly stages = new Map<number, Stage>();
  /** By switch, the old islands whose zones reach it. */
  private readonly sources: Switches<Island[]>;
  private readonly sourcesAtStep = new Map<number, Island[]>();

  /** With no previous design, the work order is made only if its steps are asked for. */
  constructor(
    installed: Installed | undefined,
    design: Design,
    vendor: Vendor | undefined,
    needsSteps: boolean,
  ) {
    const previous = installed ? withZoneOwners(installed, design) : bareDesign();
    this.steps = installed || needsSteps ? compare(installed, design).steps : [];
    this.replay = new ZoningReplay(previous, withRecordsFrom(previous, design), this.steps, vendor);
    this.sources = new Switches(previous, (lists) => [...new Set(lists.flat())]);
    for (const island of this.replay.before) this.sources.set(island.switches[0], [island]);
    for (const step of this.steps) {
      this.sources.follow(step);
      const stage = this.replay.follow(step);
      if (!stage) continue;
      this.stages.set(step.number, stage);
      this.sourcesAtStep.set(step.number, this.sources.get(stage.step.node) ?? []);
    }
  }

  forIsland(island: Island): Job {
    const intent = this.withFinalLogins(island);
    const sources = this.inSamePlace(this.sources.get(island.switches[0]) ?? [], intent);
    const stages = [...this.stages].filter(([, { islands }]) => islands.includes(island));
    const installs = (name: string): boolean =>
      this.steps.some((step) => step.action === "install" && step.node === name);
    const sharesSource = (other: Island): boolean =>
      other !== island && sources.some((old) => this.sources.get(other.switches[0])?.includes(old));
    return {
      island,
      intent,
      keep: [],
      start: this.stateOn(sources),
      sources,
      startsEmpty: !this.sources.get(island.switches[0]),
      replaced: this.replacedBy(island),
      steps: stages.map(([number]) => number),
      followsAddition: stages.some(([, { step }]) => step.action === "zone"),
      learnsByMerging: sources.length > 0 && island.switches.every(installs),
      isSplit:
        this.replay.after.some(sharesSource) || stages.some(([, { step }]) => "servesBoth" in step),
    };
  }

  forStep(number: number): Job {
    const stage = this.stages.get(number);
    if (!stage) {
      const numbers = [...this.stages.keys()].map(String);
      const remedy =
        numbers.length > 0 ? `Give one that does: ${formatList(numbers)}.` : "None does.";
      throw new InputError([`Step ${number} of the work order changes no zones. ${remedy}`]);
    }
    const { islands, intent, keep, start } = stage;
    const reached = this.sourcesAtStep.get(number) ?? [];
    const sources = this.inSamePlace(reached, intent);
    // A dump may show that an earlier step was skipped, so what was Appia's then still counts.
    const owned = joinOwnership([this.stateOn(sources).owned, start.owned]);
    return {
      island: islands[0],
      intent,
      keep,
      start: sources.length < reached.length ? UNZONED_STATE : { ...start, owned },
      sources,
      startsEmpty: reached.length === 0 && !start.database.active,
      replaced: this.replacedBy(islands[0]),
      steps: [number],
      followsAddition: [...this.stages].some(
        ([at, { step }]) => at < number && step.action === "zone",
      ),
      learnsByMerging: false,
      isSplit: false,
    };
  }

  stateOn(olds: Island[]): ZoningState {
    return mergeStates(olds.map((old) => this.replay.stateOn(old)));
  }

  private withFinalLogins(island: Island): Intent {
    const ports = this.replay.previous.zoneRecords && this.replay.finalLogins(island);
    return { ...island.intent, vendor: this.replay.vendorOn(island), ...(ports && { ports }) };
  }

  private replacedBy({ fabric }: Island): Island[] {
    const { before } = this.replay;
    const sameFabric = before.filter((old) => old.fabric === fabric);
    return sameFabric.length > 0 ? sameFabric : before;
  }

  /** Another VSAN or virtual fabric is another database, even on the same switches. */
  private inSamePlace(olds: Island[], intent: Intent): Island[] {
    const { place } = TRAITS[intent.vendor];
    const isKnownPlace = isKnown(this.replay.previous, "zoning");
    return olds.filter((old) => !isKnownPlace || old.intent[place] === intent[place]);
  }
}
