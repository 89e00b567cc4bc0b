// Checks the arguments of `Fabric` that are neither requirements nor the designer's options.
import { requirementsSchema } from "../src/input/schema/requirements";
import { nearest } from "../src/input/suggest";
import { InputError } from "../src/model/errors";
import type { FabricArgs } from "../src/pulumi/args";
import { DETAILS, type DesignInputs, type Request } from "../src/pulumi/request";
import { hasUnknown } from "./engine";

const FURTHER_ARGUMENTS = Object.keys({
  algorithm: true,
  effort: true,
  installed: true,
  redesign: true,
  allowDisruption: true,
  detail: true,
  push: true,
  allowFirstActivation: true,
  removeZonesOnDestroy: true,
  finishRemovals: true,
  onChange: true,
} satisfies Record<Exclude<keyof FabricArgs, keyof typeof requirementsSchema.shape>, true>);

export function checkArguments(request: Request, { allowDisruption }: DesignInputs): void {
  const { requirements, detail = "ports", redesign = "" } = request;
  const mistakes = Object.keys(requirements).flatMap(misspelling);
  if (!DETAILS.includes(detail))
    mistakes.push(`detail: ${JSON.stringify(detail)} is unknown. Use "ports" or "switches".`);
  if (typeof redesign !== "string" && typeof redesign !== "number")
    mistakes.push(`redesign: ${JSON.stringify(redesign)} is not a token. Use any text, such as a ticket's number.`);
  if (typeof (allowDisruption ?? false) !== "boolean" && !hasUnknown(allowDisruption))
    mistakes.push(`allowDisruption: ${JSON.stringify(allowDisruption)} is not a boolean. Use true or false.`);
  if (mistakes.length > 0) throw new InputError(mistakes);
}

/** `Fabric` takes whatever it does not know for a field of the requirements, whose check could not suggest these. */
function misspelling(name: string): string[] {
  const meant = nearest(name, [...Object.keys(requirementsSchema.shape), ...FURTHER_ARGUMENTS]);
  return meant && FURTHER_ARGUMENTS.includes(meant) ? [`unknown argument "${name}". Did you mean "${meant}"?`] : [];
}
