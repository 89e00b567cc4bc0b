// One change, worked out once.
//
// `compare` takes what is installed and the design that is wanted, and answers every question
// about the difference: what to buy, who gains and loses access, what needs consent, why, and in
// which order to do the work. Consent, the work order, scripts, the push and the report all read
// the same `Change`, so they cannot disagree.
//
// Each answer is worked out when it is first asked for, and then kept. A preview that changes
// nothing, or a first design that is only saved, never pays for a work order.
import type { Succession } from "../network/succession";
import type { AccessChange } from "../model/access";
import type { CableEnd, Design, Installed, Zone } from "../model/design";
import type { Finding } from "../model/finding";
import type { Requirements } from "../model/requirements";
import type { Network } from "../network";
import { accessBetween, findLingeringAccess } from "../zoning/design-access";
import { Comparison } from "./comparison";
import { type Disruption, findDisruptions } from "./disruptions";
import { type ChangedNeed, findChangedNeeds } from "./needs";
import { type Part, type Purchase, purchasesBetween, totalCost } from "./purchases";
import { listParts } from "./purchases/parts";
import { summarizeNeeds } from "./reasons";
import { findDroppedZones, withoutRetainedPairs } from "./retained-zones";
import { narrowToChange } from "./scope";
import { findUndeclaredPorts } from "./undeclared-ports";
import { type WwpnPair, widerAccessBetween } from "./wider-access";
import { assembleWorkOrder, writeSteps } from "./work-order";
import { digestSteps } from "./work-order/digest";
import { type Outage, findOutage } from "./work-order/risk";
import type { Step, WorkOrder } from "./work-order/steps";

export { type Span, measureSpan } from "../network/distance";
export { installedNetwork } from "./comparison";
export { partsToBuy } from "./purchases/parts";
export { detailsOf } from "./work-order/describe";
export { digestSteps };
export type { Disruption, Outage, Part, Step, WorkOrder };

export interface ChangeContext {
  /** They tell of needs that a design does not record, such as a port to avoid. */
  requirements?: Requirements;
  /**
   * What is known to be in the room, where `installed` is what open work orders lead to. A step
   * that undoes their work is then marked `ifFitted`.
   */
  built?: Installed;
  /** A zone that leaves the design stays on the switches, as under Pulumi's `retainOnDelete`. */
  retainsZones?: boolean;
  /** What must be bought, where the caller has priced it already. */
  purchases?: Purchase[];
  /** Reasons that do not show in the designs, such as the rules that the installed one broke. */
  furtherReasons?: (change: Change) => Finding[];
}

/** With nothing installed, the change is that from an empty room. */
export function compare(
  installed: Installed | undefined,
  design: Design,
  context: ChangeContext = {},
): Change {
  return new Change(installed, design, context);
}

export class Change {
  readonly #context: ChangeContext;
  readonly #answers = new Map<string, unknown>();

  constructor(
    readonly installed: Installed | undefined,
    readonly design: Design,
    context: ChangeContext,
  ) {
    this.#context = context;
  }

  /** Follows hosts, devices, gateways and their ports from the installed design to the new one. */
  get succession(): Succession {
    return this.#comparison.succession;
  }

  /** The switches and hubs that stay. */
  get keptNodes(): Set<string> {
    return this.#comparison.kept;
  }

  get networkBefore(): Network {
    return this.#comparison.before;
  }

  get networkAfter(): Network {
    return this.#comparison.after;
  }

  get purchases(): Part[] {
    return this.#once("purchases", () => {
      const { purchases = purchasesBetween(this.installed, this.design) } = this.#context;
      return listParts(purchases, this.scope);
    });
  }

  get addedCost(): number {
    return totalCost(this.purchases);
  }

  get access(): AccessChange {
    return this.#once("access", () => {
      const { previous, next } = this.scope;
      const { gained, lost } = accessBetween(previous, next);
      return { gained, lost: withoutRetainedPairs(lost, previous, this.retainedZones) };
    });
  }

  /** The gained pairs whose two ports were zoned together already. */
  get widerAccess(): WwpnPair[] {
    return this.#once("widerAccess", () => widerAccessBetween(this.scope, this.access.gained));
  }

  /** The pairs that lose their flow, and go on talking through someone else's zone. */
  get lingeringAccess(): Finding[] {
    const { previous, next } = this.scope;
    return this.#once("lingeringAccess", () => findLingeringAccess(previous, next));
  }

  /** Those that leave the design, and yet stay in force. */
  get retainedZones(): Zone[] {
    const { previous, next } = this.scope;
    return this.#context.retainsZones ? findDroppedZones(previous, next) : [];
  }

  /** What can stop traffic. Each needs consent. */
  get disruptions(): Disruption[] {
    return this.#once("disruptions", () => findDisruptions(this.scope));
  }

  /** The flows that some step leaves with no path. That needs consent too. */
  get outage(): Outage | undefined {
    return this.installed && findOutage(this.steps);
  }

  /** The ports that lose their cables, though nobody ever declared them. That needs consent too. */
  get undeclaredPorts(): CableEnd[] {
    return findUndeclaredPorts(this.scope);
  }

  /** Why the design differs from what is installed, in a few lines. */
  get reasons(): string[] {
    return [...summarizeNeeds(this.#needs), ...this.#furtherReasons.map(({ message }) => message)];
  }

  /** In the order of work. There are none if no part and no zone changes. */
  get steps(): Step[] {
    return this.#once("steps", () =>
      writeSteps(this.scope, {
        needs: this.#needs,
        furtherReasons: this.#furtherReasons,
        built: this.#context.built,
        retained: this.retainedZones,
      }),
    );
  }

  /** Six hex digits that stand for the steps. No WWPN's value bears on them. */
  get digest(): string {
    return digestSteps(this.steps);
  }

  /**
   * It buys a switch or a blade, or moves an installed cable. Such work cannot be taken back
   * without knowing whether it was done.
   */
  get isHardToUndo(): boolean {
    return (
      this.disruptions.some(({ kind }) => kind === "cable") ||
      this.steps.some(({ action }) => ["install", "blades", "move"].includes(action))
    );
  }

  /** All that a technician and a change board need, as plain data. */
  get workOrder(): WorkOrder {
    return this.#once("workOrder", () => assembleWorkOrder(this.scope, this));
  }

  /** The two designs lined up, less any hosts that the change does not concern. */
  get scope(): Comparison {
    return this.#once("scope", () => narrowToChange(this.#comparison));
  }

  get #comparison(): Comparison {
    return this.#once("comparison", () => new Comparison(this.installed, this.design));
  }

  get #needs(): ChangedNeed[] {
    return this.#once("needs", () =>
      findChangedNeeds(this.#comparison, this.scope, this.#context.requirements),
    );
  }

  get #furtherReasons(): Finding[] {
    return this.#once("furtherReasons", () => this.#context.furtherReasons?.(this) ?? []);
  }

  #once<Answer>(question: string, workOut: () => Answer): Answer {
    if (!this.#answers.has(question)) this.#answers.set(question, workOut());
    return this.#answers.get(question) as Answer;
  }
}
