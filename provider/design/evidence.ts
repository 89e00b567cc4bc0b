// Closes the open orders that the switches show to be done.
//
// A refresh runs no program, and `read` sees only its own resource. So `Design` keeps the logins
// while any order is open. What `read` returns as inputs is what the next `check` starts from.
import type * as pulumi from "@pulumi/pulumi";
import { definedIn } from "../../src/model/collections";
import type { Installed } from "../../src/model/design";
import { completeOrder, completedOrderError, designChain } from "../../src/orders/chain";
import { type StoredPlan, packPlan, unpackPlan } from "../../src/orders/plan";
import { describeClosed } from "../../src/orders/wording";
import type { DesignInputs } from "../../src/pulumi/request";
import { type Evidence, type OpenWork, gatherEvidence } from "../../src/push/evidence";
import { asSecret, inform, reveal, warn } from "../engine";
import { hideWwpns } from "../hidden-values";
import type { Origin } from "./origin";
import { keepLogins } from "./state";
import type { DesignState } from "./stored-inputs";

export async function readDesign(
  id: pulumi.ID,
  urn: pulumi.URN,
  state: DesignState,
): Promise<pulumi.provider.ReadResult> {
  if (!state.logins) return { id, props: state };
  const plan = unpackPlan(reveal(state.plan));
  hideWwpns(plan.secretWwpns);
  const logins = reveal<DesignInputs["logins"]>(state.logins);
  const { done, progress, warnings } = await findEvidence(logins, plan, 0, plan.open.length);
  for (const warning of warnings) await warn(urn, warning);
  if (progress.length > 0) await inform(urn, progress.join("\n"));
  if (done === undefined) return { id, props: state };

  const { open, closed } = completeOrder(plan, done);
  const ids = plan.open.map((order) => order.id).filter((each) => each in closed);
  await inform(urn, describeClosed(ids, "completed, as the switches show"));
  const next = { ...plan, open, closed };
  const inputs = definedIn({
    ...state,
    logins: keepLogins(next, logins),
    plan: asSecret(packPlan(next)),
  });
  return { id, props: inputs, inputs };
}

/**
 * An order that only changes zones is completed by its push, whose result `check` never sees. So
 * before `up` cancels one, it looks. A preview connects to nothing.
 */
export async function refuseCancellingPushed(
  { stored, cancelled: [id] }: Origin,
  { logins, dryRun }: DesignInputs,
): Promise<void> {
  if (!stored || !logins?.push || dryRun) return;
  const index = stored.open.findIndex((order) => order.id === id && order.kind === "zones");
  if (index < 0) return;
  const { done } = await findEvidence(logins, stored, index, index + 1);
  if (done !== undefined) throw completedOrderError(done);
}

/** What the switches show of the open orders from `start` up to `end`. */
async function findEvidence(
  logins: DesignInputs["logins"],
  plan: StoredPlan,
  start: number,
  end: number,
): Promise<Evidence> {
  const chain = designChain(plan);
  const orders = plan.open.map(({ id }, index) => ({ id, design: chain[index + 1] as Installed }));
  const access = logins as Pick<OpenWork, "push" | "logins" | "retain">;
  return gatherEvidence({ ...access, built: chain[start], orders: orders.slice(start, end) });
}
