import { FORMATS, NEWEST_FORMAT, migrateDesign } from "../format/design";
import type { Installed } from "../model/design";
import type { Requirements } from "../model/requirements";
import { type Document, readDocument } from "../input/files/document";
import { fileError } from "../input/files/text";
import { LIMITS } from "../input/limits";
import { Mistakes, locateByPath, show } from "../input/mistakes";
import { checkShape, isRecord } from "../input/schema/shape";
import { type StatedDesign, resolve } from "./resolve";
import { type Names, expandShorthand } from "./shorthand";
import { type TypedDesign, designSchema } from "../input/design/schema";

/** Checks the shape of a design that a program holds. `source` names it in messages. */
export function parseDesign(
  value: unknown,
  source: string,
  requirements?: Requirements,
): Installed {
  const document = { value, locate: locateByPath(source) };
  return resolve(read(document, source, requirements, { mayShare: false }), requirements);
}

/** Reads a design from a JSON or YAML file. The requirements, if given, tell the names of ports. */
export function loadDesign(file: string, requirements?: Requirements): Installed {
  return resolve(loadStated(file, requirements), requirements);
}

export function loadStated(file: string, requirements?: Names): StatedDesign {
  const { value, locate } = readDesignDocument(file);
  if (value === undefined)
    throw fileError(
      file,
      "the file is empty. Restore the design, or write one with `appia design --out`.",
    );
  return read({ value, locate }, file, requirements, { mayShare: true });
}

/** A design file as it was written, before any check of its fields. */
export function readDesignDocument(file: string): Document {
  return readDocument(file, LIMITS.designFile);
}

function read(
  { value, locate }: Document,
  source: string,
  requirements: Names | undefined,
  sharing: { mayShare: boolean },
): StatedDesign {
  const refusal = whyNoDesign(value);
  if (refusal) throw fileError(source, refusal);
  const mistakes = new Mistakes(locate);
  const typed = checkShape(designSchema, value, mistakes, sharing);
  mistakes.throwIfAny();
  const design = expandShorthand(typed as TypedDesign, requirements, mistakes);
  mistakes.throwIfAny();
  return migrateDesign(design);
}

function whyNoDesign(value: unknown): string | undefined {
  const remedy =
    "Give what `appia design --out` wrote, or an existing fabric as `nodes` and `cables`.";
  if (value === "[secret]")
    return "Pulumi has hidden this design. Run `pulumi stack output` again with --show-secrets.";
  if (!isRecord(value)) return `${show(value)} is not a design. ${remedy}`;
  const { format } = value;
  if (typeof format === "number" && format > NEWEST_FORMAT) {
    return `this design has format ${format}, which is newer than this release reads (${NEWEST_FORMAT}). Upgrade pulumi-appia.`;
  }
  if (
    format !== undefined &&
    !FORMATS.some((known) => format === known || format === String(known))
  ) {
    return `this design is damaged: its format is ${show(format)}, not one of ${FORMATS.join(", ")}. ${remedy}`;
  }
  if ("nodes" in value || "cables" in value) return undefined;
  const isRequirements =
    format === undefined && ("catalog" in value || "flows" in value || "hosts" in value);
  return `${isRequirements ? "these are requirements, not a design" : "this is not a design: it has no nodes or cables"}. ${remedy}`;
}
