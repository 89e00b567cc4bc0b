// Works out what the stack is to keep of a `Design`.
import { definedIn, isSameData, without } from "../../src/model/collections";
import type { Design } from "../../src/model/design";
import { type OrderChain, orderNumber } from "../../src/orders/chain";
import { type Job, type StoredPlan, packPlan } from "../../src/orders/plan";
import type { DesignInputs, Request } from "../../src/pulumi/request";
import { findWwpns } from "../../src/pulumi/wwpn-mentions";
import { type ZoneHistory, recordZones } from "../../src/push/history";
import { asSecret } from "../engine";
import type { Origin } from "./origin";
import type { Revision } from "./revision";
import type { DesignState } from "./stored-inputs";

/** How many closed orders can wait for an `onChange` command that keeps failing. All open ones do. */
const CLOSED_JOBS_KEPT = 20;

/** All that one call of `check` has worked out. */
export interface Decision {
  origin: Origin;
  request: Request;
  inputs: DesignInputs;
  revision?: Revision;
  fingerprint: string;
  secretWwpns: string[];
  unknownWwpns: string[];
}

export function nextPlan(decision: Decision): StoredPlan {
  const { origin, request, revision, fingerprint, secretWwpns, unknownWwpns } = decision;
  const { design, open, closed, lastNumber } = revision?.chain ?? origin.chain;
  return definedIn({
    ...origin.stored,
    ...(revision && {
      workOrder: revision.printed,
      change: revision.summary,
      history: nextHistory(origin, revision),
    }),
    fingerprint,
    design,
    open,
    closed,
    lastNumber,
    jobs: request.has.onChange ? listJobs(decision) : [],
    secretWwpns: secretWwpns.length > 0 ? secretWwpns : undefined,
    unknownWwpns: unknownWwpns.length > 0 ? unknownWwpns : undefined,
  } as StoredPlan);
}

/** Where the design stands, the state changes only where an argument did. */
export function nextState(plan: StoredPlan, decision: Decision): Partial<DesignState> {
  const { origin, request, inputs, revision } = decision;
  const { olds, stored, tokens } = origin;
  const isKept = isSameData({ ...plan, fingerprint: "" }, { ...stored, fingerprint: "" });
  // The engine takes `undefined` for an error.
  return definedIn<Partial<DesignState>>({
    ...(revision ? describeRevision(revision, decision) : olds),
    ...tokens,
    detail: request.detail ?? "ports",
    // A plan of format 1 takes this with its next change, so that an upgrade previews clean.
    protect: (plan.change && request.has.protect) || undefined,
    logins: keepLogins(plan, inputs.logins),
    plan: isKept ? olds.plan : asSecret(packPlan(plan)),
  });
}

/** With no order open there is nothing to look for, and a stack of an earlier release stays as is. */
export function keepLogins(
  { open }: OrderChain,
  logins: DesignInputs["logins"],
): object | undefined {
  return open.length > 0 && logins ? asSecret(logins) : undefined;
}

function nextHistory({ stored, previous, cancelled }: Origin, { chain }: Revision): ZoneHistory {
  const isCancellation = cancelled.length > 0;
  return recordZones(stored?.history, stored?.design ?? previous, chain.design, { isCancellation });
}

/** One that is no longer declared stays secret, since work orders still name it. */
export function listSecretWwpns(
  stored: StoredPlan | undefined,
  request: Request,
  requirements: object,
): string[] {
  const earlier = stored?.secretWwpns ?? [];
  const declared = earlier.length > 0 ? findWwpns(JSON.stringify(requirements)) : [];
  return [...new Set([...(request.secretWwpns ?? []), ...without(earlier, declared)])].sort();
}

/**
 * `check` never learns which jobs were delivered, so it keeps those of all open orders. A command
 * that is added later gets no order from before its time.
 */
function listJobs({ origin, revision }: Decision): Job[] {
  const { open, closed } = revision?.chain ?? origin.chain;
  const dropped = Object.keys(closed).filter((id) => closed[id] !== "completed");
  const droppedNumbers = new Set(dropped.map(orderNumber));
  const jobs = (origin.stored?.jobs ?? []).filter(({ number }) => !droppedNumbers.has(number));
  if (!revision?.order) return jobs;
  const oldestOpen = orderNumber(open[0].id);
  return [
    ...jobs.filter(({ number }) => number < oldestOpen).slice(-CLOSED_JOBS_KEPT),
    ...jobs.filter(({ number }) => number >= oldestOpen),
    { number: orderNumber(revision.order.id), text: revision.order.text },
  ];
}

function describeRevision(
  { chain, summary }: Revision,
  { origin, request }: Decision,
): Partial<DesignState> {
  const reason = summary.reasons.join("; ") || undefined;
  return {
    ...countParts(chain.design),
    reason: reason && request.hasOtherSecrets ? asSecret(reason) : reason,
    disruptions: summary.disruptions.length || undefined,
    order: summary.id ?? origin.olds.order,
  };
}

function countParts(design: Design): Partial<DesignState> {
  const { cost, addedCost, catalog, nodes, cables, zones } = design;
  const hubModels = new Set(
    catalog.nodes.filter(({ kind }) => kind === "hub").map(({ model }) => model),
  );
  const hubs = nodes.filter(({ model }) => hubModels.has(model)).length;
  return {
    cost,
    addedCost,
    prices: catalog.illustrative ? "illustrative" : undefined,
    switches: nodes.length - hubs,
    hubs: hubs || undefined,
    cables: cables.length,
    zones: zones.length,
  };
}
