// `Design` is designed in `check`: the one call that sees the stack's last plan, and whose result a preview knows.
import * as pulumi from "@pulumi/pulumi";
import { plan } from "../src/core/plan";
import { expandRequirements } from "../src/input";
import { AppiaError, InputError } from "../src/model/errors";
import { DETAILS, type DesignInputs, type Request } from "../src/pulumi/request";
import { disruptionsOf, requireConsent, takenAsDone } from "./consent";
import { type DesignState, headlineOf, keptState, nextState, revisionOf } from "./design-state";
import { hasUnknown, inform, reveal, warn } from "./engine";
import { fingerprintOf } from "./fingerprint";
import { originOf } from "./origin";

type Olds = Partial<DesignState>;

/** Every refusal happens here. After one in `update`, `--continue-on-error` would delete the whole fabric. */
export async function checkDesign(urn: pulumi.URN, olds: Olds, news: unknown): Promise<pulumi.provider.CheckResult> {
  const inputs = reveal<DesignInputs>(news);
  try {
    return { inputs: hasUnknown(inputs.request) ? await postpone(urn, olds) : await revise(urn, olds, inputs) };
  } catch (error) {
    if (!(error instanceof AppiaError)) throw error;
    return { inputs: olds, failures: [{ property: "", reason: error.message }] };
  }
}

/** Without the old plan, the preview would show the whole fabric as deleted. */
async function postpone(urn: pulumi.URN, olds: Olds): Promise<object> {
  await warn(urn, "An argument is unknown until `pulumi up`, so this preview cannot show what changes in the fabric.");
  return olds.plan ? olds : { plan: pulumi.runtime.unknownValue, detail: pulumi.runtime.unknownValue };
}

async function revise(urn: pulumi.URN, olds: Olds, inputs: DesignInputs): Promise<Olds> {
  const request: Request = JSON.parse(inputs.request);
  checkOptions(request, inputs);
  const { algorithm, effort } = request;
  const requirements = await expandRequirements(request.requirements);
  const origin = originOf(olds, request, requirements);
  const { stored, previous, adopted, afresh } = origin;
  const fingerprint = fingerprintOf({ requirements, algorithm, effort });
  if (stored?.fingerprint === fingerprint && !adopted && !afresh) return keptState(olds, origin, request);

  const planned = await plan(requirements, { algorithm, effort, previous, afresh });
  const disruptions = disruptionsOf(planned, origin, request);
  await requireConsent(urn, disruptions, inputs);
  for (const warning of [...planned.warnings, ...takenAsDone(origin, planned.design)]) await warn(urn, warning);
  const revision = revisionOf({ ...planned, disruptions }, origin, fingerprint);
  if (!revision) return keptState(olds, origin, request);
  await inform(urn, headlineOf(revision));
  return nextState(revision, origin, request);
}

function checkOptions({ detail = "ports", redesign = "" }: Request, { allowDisruption }: DesignInputs): void {
  const mistakes: string[] = [];
  if (!DETAILS.includes(detail))
    mistakes.push(`detail: ${JSON.stringify(detail)} is unknown. Use "ports" or "switches".`);
  if (typeof redesign === "object")
    mistakes.push(`redesign: ${JSON.stringify(redesign)} is not a token. Use any text, such as a ticket's number.`);
  if (typeof (allowDisruption ?? false) !== "boolean" && !hasUnknown(allowDisruption))
    mistakes.push(`allowDisruption: ${JSON.stringify(allowDisruption)} is not a boolean. Use true or false.`);
  if (mistakes.length > 0) throw new InputError(mistakes);
}
