// `Design` is designed in `check`: the one call that sees the stack's last plan, and whose result a
// preview knows.
//
// Every refusal happens there too. After one in `update`, `--continue-on-error` would delete the
// whole fabric. `pulumi up` calls `check` twice, in two processes, and gets the same bytes.
import type * as pulumi from "@pulumi/pulumi";
import { fingerprintOf } from "../../src/format/fingerprint";
import { AppiaError, InputError } from "../../src/model/errors";
import { findReverted } from "../../src/orders/reverts";
import { describeRevert } from "../../src/orders/wording";
import { describeBug } from "../../src/output/bug";
import type { DesignInputs, Request } from "../../src/pulumi/request";
import { type Handler, UNKNOWN, hasUnknown, inform, reveal, splitUrn, warn } from "../engine";
import { hideOtherSecrets, hideWwpns } from "../hidden-values";
import { noteForReview, report } from "../review";
import { checkArguments } from "./arguments";
import { askForConsent, describeHarm } from "./consent";
import { readDesign, refuseCancellingPushed } from "./evidence";
import { describeForReview, writeHeadline } from "./headline";
import { findOrigin, openStack } from "./origin";
import { refuseDeletions } from "./protect";
import { describeRenaming } from "./renaming";
import { gatherRequirements } from "./requirements";
import { revise } from "./revision";
import { listSecretWwpns, nextPlan, nextState } from "./state";
import type { DesignState } from "./stored-inputs";
import { withLikelyWwpns } from "./unknown-wwpns";

type Olds = Partial<DesignState>;

/**
 * After a `read`, the engine asks whether what it has read is a change. A completed order is saved
 * either way, but it is no drift, and so must not fail `refresh --expect-no-changes`.
 */
export function designHandler(): Handler {
  const justRead = new Set<pulumi.URN>();
  return {
    check(urn, olds, news) {
      justRead.delete(urn);
      return checkDesign(urn, olds, news);
    },
    read(id, urn, state: DesignState) {
      justRead.add(urn);
      return readDesign(id, urn, state);
    },
    diff: (_id, urn) => Promise.resolve(justRead.has(urn) ? { changes: false } : {}),
  };
}

export async function checkDesign(
  urn: pulumi.URN,
  olds: Olds,
  news: unknown,
): Promise<pulumi.provider.CheckResult> {
  const inputs = reveal<DesignInputs>(news);
  try {
    return {
      inputs: hasUnknown(inputs.request)
        ? await postpone(urn, olds)
        : await decide(urn, olds, inputs),
    };
  } catch (error) {
    // An error that left `check` would be printed three times over, so even a bug is reported as a
    // failure.
    const reason = error instanceof AppiaError ? error.message : describeBug(error);
    return { inputs: olds, failures: [{ property: "", reason }] };
  }
}

/** Without the old plan, the preview would show the whole fabric as deleted. */
async function postpone(urn: pulumi.URN, olds: Olds): Promise<object> {
  await warn(
    urn,
    "An argument is unknown until `pulumi up`, so this preview cannot show what changes in the fabric.",
  );
  noteForReview({ fabric: { name: splitUrn(urn).name, isUnknown: true, closings: [], open: [] } });
  return olds.plan ? olds : { plan: UNKNOWN, detail: UNKNOWN };
}

async function decide(urn: pulumi.URN, olds: Olds, inputs: DesignInputs): Promise<Olds> {
  const request = JSON.parse(inputs.request) as Request;
  hideWwpns(request.secretWwpns, request.standIns);
  hideOtherSecrets(request);
  checkArguments(request, inputs);
  const { warnings: doubts = [], ...stated } = await gatherRequirements(request);
  const stack = openStack(olds, request);
  const { stored } = stack;
  const { requirements, unknownWwpns } = withLikelyWwpns(stated, stored?.design, request.standIns);
  const secretWwpns = listSecretWwpns(stored, request, stated);
  hideWwpns(secretWwpns, unknownWwpns);
  for (const doubt of doubts) await warn(urn, doubt);

  if (inputs.stateError)
    await refuse(
      urn,
      inputs,
      "Appia needs the stack's state to notice zones that were changed by hand, and a renamed " +
        `Fabric. It could not be read: ${inputs.stateError}`,
      "Check that `pulumi stack export` works and that the Pulumi CLI is recent, and run again.",
    );
  const renaming = describeRenaming(stack, request, requirements, inputs);
  if (renaming) await refuse(urn, inputs, renaming.cause, renaming.remedy);
  const origin = findOrigin(stack, request, requirements);
  await refuseCancellingPushed(origin, inputs);
  const { algorithm, effort } = request;
  const fingerprint = fingerprintOf({ requirements, algorithm, effort });
  const isNew = stored?.fingerprint !== fingerprint;
  const reverted = isNew ? findReverted(origin.chain, requirements, fingerprint) : [];
  if (reverted.length > 0) await refuse(urn, inputs, describeRevert(reverted));

  const { revision, warnings } = await revise(origin, request, requirements, fingerprint);
  if (revision && stored && (request.has.protect || olds.protect))
    refuseDeletions(stored.design, revision.chain.design);
  const harm = revision && describeHarm(revision);
  const remedy = harm && askForConsent(revision, inputs);
  if (harm) await (remedy ? refuse(urn, inputs, harm, remedy) : warn(urn, harm));
  for (const warning of warnings) await warn(urn, warning);

  const decision = { origin, request, inputs, revision, fingerprint, secretWwpns, unknownWwpns };
  const plan = nextPlan(decision);
  const headline = writeHeadline(plan, decision);
  if (headline) await inform(urn, headline);
  noteForReview({ fabric: describeForReview(splitUrn(urn).name, plan, decision) });
  return nextState(plan, decision);
}

/** `up` stops here. A preview goes on, so that the change can be seen. */
async function refuse(
  urn: pulumi.URN,
  { dryRun }: DesignInputs,
  cause: string,
  remedy = "",
): Promise<void> {
  if (!dryRun) throw new InputError([cause, `Nothing was changed. ${remedy}`.trim()]);
  await report(urn, {
    warning: `${cause}\n\`pulumi up\` will refuse it. ${remedy}`.trim(),
    note: { refusals: [`${cause}\n${remedy}`.trim()] },
  });
}
