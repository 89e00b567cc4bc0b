// What a preview says of a change and of the open orders, since its summary shows no fields.
import type { WorkOrder } from "../../src/change";
import { describeCounts } from "../../src/change/access";
import { formatCount, formatNumber } from "../../src/model/units";
import { isLeftToPush } from "../../src/orders/chain";
import type { StoredPlan } from "../../src/orders/plan";
import type { FabricNote } from "../../src/orders/review";
import { describeClosed, describeOpen } from "../../src/orders/wording";
import { formatMoney, priceCaveat } from "../../src/output/prices";
import { bullets, printable, titled } from "../../src/output/text";
import type { Request } from "../../src/pulumi/request";
import { describeHarm } from "./consent";
import type { Revision } from "./revision";
import type { Decision } from "./state";

const MOST_ACCESS_LINES = 8;

const OUTCOMES = {
  completed: "completed",
  cancelled: "cancelled",
  superseded: "closed, since the new `installed` says what is built. What is left is planned anew",
};

/** Which orders the program's settings close in this run. */
function listClosings({ closed }: StoredPlan, { origin }: Decision): string[] {
  const wasOpen = (origin.stored?.open ?? []).map(({ id }) => id);
  return Object.entries(OUTCOMES)
    .map(([outcome, how]) => ({ how, ids: wasOpen.filter((id) => closed[id] === outcome) }))
    .filter(({ ids }) => ids.length > 0)
    .map(({ how, ids }) => describeClosed(ids, how));
}

export function describeForReview(name: string, plan: StoredPlan, decision: Decision): FabricNote {
  const { request, revision } = decision;
  const earlier = plan.open.filter(({ id }) => id !== revision?.order?.id);
  return {
    name,
    change: revision && {
      workOrder: showOrder(revision, request),
      needsConsent: describeHarm(revision) !== undefined,
    },
    closings: listClosings(plan, decision),
    open: earlier.map((order) => {
      const { id, addedCost, lost } = order;
      return isLeftToPush(order, request.has.push) ? { id, addedCost, lost } : { id, addedCost };
    }),
    currency: plan.design.catalog.currency,
    hasSecretPrices: request.hasSecretPrices,
  };
}

/** A reason may quote a figure, so none is shown where one may be secret. */
function showOrder({ workOrder: order }: Revision, { hasOtherSecrets }: Request): WorkOrder {
  if (!hasOtherSecrets) return order;
  return { ...order, reasons: [], steps: order.steps.map((step) => ({ ...step, causes: [] })) };
}

export function writeHeadline(plan: StoredPlan, decision: Decision): string {
  const { request, revision } = decision;
  // The push speaks for the orders that it carries out.
  const open = plan.open.filter((order) => !isLeftToPush(order, request.has.push));
  const order = revision && showOrder(revision, request);
  return [
    ...listClosings(plan, decision),
    ...(order ? summarize(order, request).map(printable) : []),
    ...(open.length > 0 ? [describeOpen(open)] : []),
  ].join("\n");
}

function summarize(order: WorkOrder, { hasSecretPrices }: Request): string[] {
  const { id, reasons, purchases, addedCost, currency, illustrative, steps } = order;
  const { access, accessSummary } = order;
  const parts = purchases.map((part) => `${formatNumber(part.quantity)} × ${part.description}`);
  const total = `${formatMoney(addedCost, currency)}${priceCaveat(illustrative)}`;
  const more = accessSummary.length - MOST_ACCESS_LINES;
  return [
    ...titled("Why:", bullets(reasons)),
    ...titled(hasSecretPrices ? "To buy:" : `To buy, for ${total}:`, bullets(parts)),
    ...titled(
      `Access: ${describeCounts(access.gained.length, access.lost.length)}:`,
      bullets(
        more > 0
          ? [...accessSummary.slice(0, MOST_ACCESS_LINES), `and ${more} more, in the work order`]
          : accessSummary,
      ),
    ),
    id ? `Work order ${id} has ${formatCount(steps.length, "step")}.` : "There is no work to do.",
  ];
}
