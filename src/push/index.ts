// Takes one island's zoning to a design's, in the two zone steps of a work order.
//
// The first step adds, and takes nothing away, so it is always due. The second takes away. It is
// due pair by pair, according to who is logged in: `holds.ts` decides, and what is not due stays in
// force until a later push. Each step is an activation of its own, whose edits come from the one
// zoning diff, and whose effect on access is checked before any of them is sent.
//
// Every reason to refuse is looked for before the first edit. A push that fails after that ends its
// transaction if it can, and gives the state from which the next push finishes the job.
import type { AccessPair } from "../model/access";
import { isSameData, without } from "../model/collections";
import { PushError, TimeLimitError } from "../ssh/errors";
import type { Login } from "../ssh/login";
import type { Driver, Lock, NameServerEntry, Survey } from "../vendors/vendor";
import { compareAccess, computeAccess, indexPairs } from "../zoning/access";
import type { ZoneDatabase } from "../zoning/database";
import { type Keep, rezone } from "../zoning/desired";
import { hasEdits } from "../zoning/diff";
import { type Intent, type Ownership, cablingsAround, joinOwnership } from "../zoning/intent";
import { type PendingEdit, editsBetween } from "../zoning/pending";
import { findConflicts } from "../zoning/conflicts";
import { type Step, activate } from "./activate";
import { type Expectation, findUnseenChanges, holdAlike, withoutMisplaced } from "./differences";
import { LostRaceError, RefusedPushError, UnfinishedPushError, refuse } from "./errors";
import type { Removal } from "./holds";
import { withLogins } from "./logins";
import {
  checkAccess,
  checkFirstActivation,
  checkSmartZoning,
  describeUnseenChanges,
} from "./refusals";
import { withDriver } from "./session";
import { describeOverflow } from "./size";
import {
  type PushState,
  claimOwnership,
  contentsInForce,
  disownDroppedZones,
  listReplication,
} from "./state";
import { clearLeftovers, takeBackUnlocked } from "./transactions";

export interface PushOptions {
  allowFirstActivation?: boolean;
  /** The intents since the last push that finished. A push of any may have been killed. */
  unfinished?: readonly Intent[];
  /** Leaves in force, as someone else's, each zone that the design no longer has. */
  retain?: boolean;
  /** The zones are meant to be in force already, so finding them is no sign of a killed push. */
  isAdoption?: boolean;
  /** Gives reasons to refuse from who is logged in, before anything else is read. */
  checkLogins?(logins: NameServerEntry[]): string[];
  /** Gives further reasons to refuse, once the zones have been read. */
  checkZones?(found: ZoneDatabase): Promise<string[]>;
  /** Runs once the push has no reason of its own to refuse, and may throw to stop it. */
  beforeChanging?(): Promise<void>;
  /** Chooses the pairs that must stay in force for now. By default, none. */
  hold?(removal: Removal): Promise<AccessPair[]>;
}

export interface Pushed {
  state: PushState;
  /** The zones that hold the pairs which were kept. */
  heldZones: string[];
  roundTrips: number;
}

const UNCHANGED = "The zones in force were not changed.";

export function pushZones(
  login: Login,
  intent: Intent,
  state: PushState,
  options: PushOptions = {},
): Promise<Pushed> {
  return new Push(login, intent, state, options).run();
}

/**
 * Only reads the switch, and gives the error with which a push would refuse it for not being as the
 * stack knows it. A switch that cannot be read is left to its push, which says why.
 */
export async function foreseeRefusal(
  login: Login,
  intent: Intent,
  state: PushState,
  options: PushOptions,
): Promise<PushError | undefined> {
  try {
    await new Push(login, intent, state, options).inspect();
  } catch (error) {
    if (error instanceof RefusedPushError || error instanceof UnfinishedPushError) return error;
    if (!(error instanceof PushError)) throw error;
  }
  return undefined;
}

class Push {
  private readonly unfinished: Intent[];
  /** Of every design whose zones may be in force. */
  private readonly replication: AccessPair[];
  private logins?: NameServerEntry[];
  /** The edits of the step that is under way. There are none before the first. */
  private sent?: PendingEdit[];

  constructor(
    private readonly login: Login,
    private readonly intent: Intent,
    private state: PushState,
    private readonly options: PushOptions,
  ) {
    this.unfinished = [
      ...(options.unfinished ?? []),
      ...(state.attempted ? [state.attempted] : []),
    ];
    const replication = [intent, ...this.unfinished].flatMap(listReplication);
    this.replication = [...indexPairs([...replication, ...(state.replication ?? [])]).values()];
  }

  async run(): Promise<Pushed> {
    try {
      return await withDriver(this.login, this.intent, async (driver, terminal) => {
        const heldZones = await this.push(driver);
        return { state: this.state, heldZones, roundTrips: terminal.roundTrips };
      });
    } catch (error) {
      if (!this.sent || !(error instanceof PushError)) throw error;
      if (!(error instanceof TimeLimitError)) await this.cleanUp(this.sent, error);
      const remedy = "The next `pulumi up` finishes the push.";
      throw new UnfinishedPushError(`${error.message} ${remedy}`, this.state);
    }
  }

  inspect(): Promise<void> {
    return withDriver(this.login, this.intent, async (driver) => {
      await this.checkLogins(driver);
      await this.checkZones(await driver.read());
    });
  }

  private async checkLogins(driver: Driver): Promise<void> {
    const { options } = this;
    if (options.checkLogins) refuseUnchanged(options.checkLogins((await driver.logins()) ?? []));
  }

  /** Gives what the zones were held against. */
  private async checkZones(found: Survey): Promise<Expectation> {
    const { intent, state, unfinished, options } = this;
    const owned = claimOwnership(found, state, intent, unfinished);
    const expectation = { intent, unfinished, owned };
    const unseen = findUnseenChanges(found, state, expectation);
    // The state is kept even from a first push, so that a refresh has something to compare.
    if (unseen.length > 0)
      throw new UnfinishedPushError(`${describeUnseenChanges(unseen, found)} ${UNCHANGED}`, state);
    refuseUnchanged((await options.checkZones?.(found)) ?? []);
    return expectation;
  }

  private async push(driver: Driver): Promise<string[]> {
    const { intent, state, unfinished, options } = this;
    await this.checkLogins(driver);
    const locks = await clearLeftovers(driver, state, [intent, ...unfinished]);
    let found = await driver.read();
    const expectation = await this.checkZones(found);

    const claimed = expectation.owned;
    const owned = options.retain ? disownDroppedZones(claimed, intent) : claimed;
    const planStep = (start: Survey, ownedAtStart: Ownership, keep: Keep): Step => {
      const basis =
        keep === "everything" ? start : withoutMisplaced(start, state, expectation, keep);
      return { ...rezone(basis, intent, ownedAtStart, keep), basis, ownedAtStart, keep };
    };
    const keep = await this.chooseHolds(driver, found, planStep(found, owned, []));
    let step = planStep(found, owned, keep);
    if (hasWork(step)) await this.checkSafety(driver, found, step, locks);
    await options.beforeChanging?.();
    if (hasWork(step)) {
      step = planStep(found, owned, "everything");
      found = await this.takeStep(driver, found, step);
      step = planStep(found, step.owned, keep);
      if (this.sent && hasWork(step))
        refuse(this.describeConflicts(found, step, await driver.locks()));
      found = await this.takeStep(driver, found, step);
    }

    const givenUp = without([...(state.leftovers ?? []), ...owned.zones], step.owned.zones);
    const next = {
      owned: step.owned,
      left: contentsInForce(found, step.owned.zones),
      replication: step.held.length > 0 ? this.replication : listReplication(intent),
      leftovers: [...givenUp].filter((name) => found.active?.zones.has(name)),
    };
    // A push that was killed before it could save shows only as a switch that is ahead of the state.
    const isAhead =
      !holdAlike(state.left, next.left, expectation) ||
      !isSameData(state.owned.aliases.toSorted(), next.owned.aliases.toSorted());
    if (this.sent || state.attempted || (isAhead && !options.isAdoption)) await driver.save();
    this.state = next;
    return step.held;
  }

  private async chooseHolds(driver: Driver, found: Survey, whole: Step): Promise<Keep> {
    const { desired, diff, ownedAtStart: owned } = whole;
    if (!diff.activates || !found.active) return [];
    this.logins = await driver.logins();
    const { before } = cablingsAround(this.intent, owned);
    const replication = indexPairs([...(before.replication?.values() ?? []), ...this.replication]);
    const cabling = withLogins({ ...before, replication }, this.logins);
    const remaining = computeAccess(desired.active?.zones, cabling);
    const { lost } = compareAccess(computeAccess(found.active.zones, cabling), remaining);
    if (lost.length === 0 || !this.options.hold) return [];
    const removal = { lost, remaining: [...remaining.values()], logins: this.logins, owned };
    const held = await this.options.hold(removal);
    return held.length === lost.length ? "everything" : held;
  }

  private async checkSafety(
    driver: Driver,
    found: Survey,
    step: Step,
    locks: Lock[],
  ): Promise<void> {
    const { intent, options } = this;
    const { diff } = step;
    refuseUnchanged(this.describeConflicts(found, step, locks));
    refuseUnchanged([
      ...checkSmartZoning(found, intent, step.ownedAtStart),
      ...checkAccess(step, intent, this.logins),
      ...(options.allowFirstActivation ? [] : checkFirstActivation(found, intent, diff)),
    ]);
    refuseUnchanged(describeOverflow(await driver.size(), diff));
  }

  /** Where someone holds a lock, the staged edits are most likely theirs too. */
  private describeConflicts(found: Survey, { ownedAtStart }: Step, locks: Lock[]): string[] {
    if (locks.length > 0) return locks.map(({ description }) => description);
    return findConflicts(found, this.intent, ownedAtStart).map(({ message }) => message);
  }

  /** Gives what the switch holds afterwards. */
  private async takeStep(driver: Driver, found: Survey, step: Step): Promise<Survey> {
    if (!hasWork(step)) return found;
    refuse(checkAccess(step, this.intent, this.logins));
    const owned = step.ownedAtStart;
    // From here on, either the old zones or the new ones may be in force.
    this.state = {
      owned: { ...joinOwnership([owned, step.owned]), ports: owned.ports },
      left: contentsInForce(found, owned.zones),
      replication: this.replication,
      leftovers: this.state.leftovers,
      attempted: this.intent,
      listing: found.listing,
    };
    this.sent = editsBetween(found, step.desired);
    return activate(driver, found, step, this.intent);
  }

  /** An open transaction locks everyone out. If it cannot be ended now, the next push ends it. */
  private async cleanUp(sent: PendingEdit[], cause: PushError): Promise<void> {
    await withDriver(this.login, this.intent, async (driver) => {
      await clearLeftovers(driver, this.state, [this.intent], sent);
      if (cause instanceof LostRaceError) await takeBackUnlocked(driver, this.intent, sent);
    }).catch((error) => {
      if (!(error instanceof PushError)) throw error;
    });
  }
}

function hasWork({ diff }: Step): boolean {
  return diff.activates || hasEdits(diff);
}

function refuseUnchanged(reasons: string[]): void {
  if (reasons.length > 0) refuse([...reasons, UNCHANGED], RefusedPushError);
}
