// Plans from the origin for today's requirements, and turns the change into a work order.
import {
  type Change,
  type Disruption,
  type WorkOrder,
  compare,
  digestSteps,
} from "../../src/change";
import { plan } from "../../src/core/plan";
import { fingerprintOf } from "../../src/format/fingerprint";
import { bareDesign } from "../../src/installed";
import { builtInBasis } from "../../src/installed/resolve";
import type { NodeModel } from "../../src/model/catalog";
import { indexByName, isSameData, without } from "../../src/model/collections";
import { type Design, withoutZones } from "../../src/model/design";
import { formatList } from "../../src/model/prose";
import { type Requirements, fabricIds } from "../../src/model/requirements";
import {
  type Order,
  type OrderChain,
  type OrderKind,
  addOrder,
  amendDesign,
  isLeftToPush,
  nextOrderId,
  statusAfterPush,
} from "../../src/orders/chain";
import type { ChangeSummary, StoredPlan } from "../../src/orders/plan";
import { findCauses } from "../../src/orders/reverts";
import { describePrecedence, nameOrders } from "../../src/orders/wording";
import { bullets, printable } from "../../src/output/text";
import { formatWorkOrder } from "../../src/output/work-order";
import type { Request } from "../../src/pulumi/request";
import { recordedDevices } from "../../src/zoning/cabling";
import type { Origin } from "./origin";

/** The steps that need nobody on site. A new adapter shows as a login, which a push waits for. */
const ZONE_ACTIONS = new Set(["zone", "unzone", "swap", "check"]);

/** A design that differs from the stack's. */
export interface Revision {
  change: Change;
  /** With the new design, and with its order if it has any work in it. */
  chain: OrderChain & { design: Design };
  order?: Order;
  summary: ChangeSummary;
  workOrder: WorkOrder;
  printed: StoredPlan["workOrder"];
}

/** There is no revision where the stack's design stands. */
export async function revise(
  origin: Origin,
  request: Request,
  requirements: Requirements,
  fingerprint: string,
): Promise<{ revision?: Revision; warnings: string[] }> {
  const { stored, chain, previous, adopted, afresh, cancelled } = origin;
  const startsAnew = adopted || afresh || cancelled.length > 0;
  if (stored?.fingerprint === fingerprint && !startsAnew) return { warnings: [] };

  const { algorithm, effort } = request;
  const status = statusAfterPush(chain, request.has.push ? [] : undefined);
  const built = status.open.length > 0 ? (status.built ?? bareDesign()) : undefined;
  const retainsZones = request.has.retainOnDelete;
  const options = { algorithm, effort, previous, built, afresh, retainsZones };
  const planned = await plan(requirements, options);
  const { change, design } = planned;
  // The request for consent tells of the outage.
  const warnings = planned.warnings
    .filter(({ kind }) => kind !== "outage")
    .map(({ message }) => message);
  if (stored && !startsAnew && isSameDesign(stored.design, design)) return { warnings };

  const found = findDisruptions(change, origin, request);
  const disruptions = found.map(({ description }) => description);
  const { steps, purchases, renames } = change.workOrder;
  const hasWork = steps.length + purchases.length + renames.length + disruptions.length > 0;
  // The steps start from a new `installed`, so they do not show what it takes from the stack's design.
  const digest = adopted ? digestSteps(change.steps, found) : change.digest;
  const id = hasWork ? nextOrderId(chain, digest) : undefined;
  const reasons = giveReasons(change, origin);
  const retained = describeRetained(change);
  const cautions = [
    ...precedence(chain, request),
    ...describePush(change, request),
    ...retained,
    ...change.workOrder.cautions,
  ];
  const backOut = describeBackOut(change, id);
  const workOrder = { ...change.workOrder, id, reasons, disruptions, cautions, backOut };
  const printed = {
    text: formatWorkOrder(workOrder, "text"),
    markdown: formatWorkOrder(workOrder, "markdown"),
  };
  const { addedCost, access } = change;
  const causes = previous && {
    ...findCauses(previous, requirements),
    fingerprint: stored?.fingerprint === fingerprint ? undefined : fingerprintBefore(origin),
  };
  const order = id && { id, kind: classify(change), addedCost, text: printed.text, causes };
  const next = order
    ? addOrder(chain, { ...order, lost: access.lost }, design)
    : amendDesign(chain, design);
  return {
    warnings: [...warnings, ...retained, ...takenAsDone(origin, design)],
    revision: {
      change,
      chain: { ...next, design },
      order: order ? next.open.at(-1) : undefined,
      summary: { id, reasons, addedCost, disruptions, outage: Boolean(change.outage), access },
      workOrder,
      printed,
    },
  };
}

/** That of the requirements which the origin's design was made for, where the stack knows it. */
function fingerprintBefore({ stored, adopted, cancelled }: Origin): string | undefined {
  if (adopted) return undefined;
  if (cancelled.length === 0) return stored?.fingerprint;
  return stored?.open.find(({ id }) => id === cancelled[0])?.causes?.fingerprint;
}

function classify({ isHardToUndo, steps, purchases }: Change): OrderKind {
  if (isHardToUndo) return "major";
  const isZoning = purchases.length === 0 && steps.every(({ action }) => ZONE_ACTIONS.has(action));
  return isZoning ? "zones" : "cables";
}

/** `check` cannot see what a push has done. But one that takes nothing away is never held. */
function precedence({ open }: OrderChain, { has }: Request): string[] {
  const isPushed = (order: Order): boolean => isLeftToPush(order, has.push);
  return describePrecedence(
    open.filter((order) => !isPushed(order)),
    open.filter((order) => isPushed(order) && order.lost.length > 0),
  );
}

function describeRetained({ retainedZones }: Change): string[] {
  if (retainedZones.length === 0) return [];
  const names = formatList(retainedZones.map(({ name }) => name));
  return [
    `The Fabric has retainOnDelete, so the switches keep ${names}. ` +
      "Such a zone goes on giving access, and is no longer Appia's.",
  ];
}

function describePush({ steps }: Change, { has }: Request): string[] {
  const editsZones = steps.some(({ action }) => action === "zone" || action === "unzone");
  if (!has.push || !editsZones) return [];
  return [
    "`pulumi up` makes the zone edits, so type none of them. " +
      "Run it again at each step that removes from the zoning.",
  ];
}

/** The last advice is on what to tell Appia afterwards, which in a stack is a cancellation. */
function describeBackOut({ installed, workOrder: { backOut } }: Change, id?: string): string[] {
  if (!installed || backOut.length === 0) return backOut;
  return backOut.with(
    -1,
    `Afterwards restore the previous requirements, and give the Fabric cancelled: "${id}".`,
  );
}

function giveReasons({ installed, design, reasons }: Change, origin: Origin): string[] {
  const cancelled = origin.cancelled.map((id) => ({ id }));
  const events = [
    ...(cancelled.length > 0 ? [`cancelled: ${nameOrders(cancelled)}`] : []),
    ...(origin.adopted ? ["the installed design was adopted"] : []),
  ];
  if (!installed || events.length + reasons.length > 0) return [...events, ...reasons];
  return [
    design.cost === installed.cost ? "details of the requirements changed" : "prices changed",
  ];
}

/**
 * Apart from figures that tell of the last change, and from what a newer release would add: a fuller
 * record of the zoning, and facts that a built-in model has gained. Those are stored with the next
 * change, so an upgrade previews clean.
 */
function isSameDesign(stored: Design, planned: Design): boolean {
  const builtIn = indexByName(
    builtInBasis().catalog.nodes.map((facts) => ({ name: facts.model, facts })),
  );
  const withoutNewFacts = (model: NodeModel): object => {
    const known = stored.catalog.nodes.find((each) => each.model === model.model) ?? {};
    const usual: Record<string, unknown> = { ...builtIn.get(model.model)?.facts };
    return Object.fromEntries(
      Object.entries(model).filter(
        ([fact, value]) => Object.hasOwn(known, fact) || !isSameData(usual[fact], value),
      ),
    );
  };
  const substance = (design: Design): string =>
    fingerprintOf({
      ...design,
      addedCost: 0,
      lowerBound: 0,
      zoneRecords: undefined,
      catalog: { ...design.catalog, nodes: design.catalog.nodes.map(withoutNewFacts) },
    });
  return substance(stored) === substance(planned);
}

/**
 * A new `installed` speaks for the cables. But where `up` zones the switches, it is `up` that would
 * drop a pair of the stack's own design.
 */
function findDisruptions(
  { design, disruptions }: Change,
  { adopted, stored, previous }: Origin,
  { has }: Request,
): Disruption[] {
  if (!adopted || !stored || !previous || !has.push) return disruptions;
  const unzoned = findUnzonedByHand(stored.design, previous);
  const dropped = compare(stored.design, design)
    .disruptions.filter(({ kind }) => kind !== "cable" && kind !== "domain" && kind !== "gateway")
    .filter((each) => !(each.kind === "unmanaged" && unzoned.has(each.member)));
  const all = [...disruptions, ...dropped];
  return [...new Map(all.map((each) => [each.description, each])).values()];
}

/**
 * The members that `installed` shows to be in no zone any more. A push leaves other people's members
 * alone, so their loss is no doing of `up`.
 */
function findUnzonedByHand(stored: Design, installed: Design): Set<string> {
  const unzoned = fabricIds(stored.policy).flatMap((fabric) => {
    const [before, now] = [stored, installed].map(({ zoneRecords }) => zoneRecords?.[fabric]);
    return now && !now.partial ? [...without(recordedDevices(before), recordedDevices(now))] : [];
  });
  return new Set(unzoned);
}

/** Warns of the stack's own cables that a new `installed` has elsewhere, or not at all. */
function takenAsDone({ adopted, stored, previous }: Origin, design: Design): string[] {
  if (!adopted || !stored || !previous) return [];
  const asInstalled = { ...design, nodes: previous.nodes, cables: previous.cables };
  const moved = compare(withoutZones(stored.design), asInstalled).disruptions.filter(
    ({ kind }) => kind === "cable" || kind === "domain",
  );
  if (moved.length === 0) return [];
  const title =
    "`installed` differs from the stack's design. This work is taken as done, and is in no work order:";
  return [[title, ...bullets(moved.map(({ description }) => printable(description)))].join("\n")];
}
