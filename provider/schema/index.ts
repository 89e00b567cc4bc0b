// The package's schema, from which Pulumi generates an SDK for any language.
import { z } from "zod";
import {
  ENTRIES,
  LISTS,
  type ListName,
  requirementsSchema,
} from "../../src/input/schema/requirements";
import { ownArgsSchema } from "../../src/pulumi/args";
import { manifest } from "../manifest";
import { PARTS, fabricOutputs } from "./resources";
import { Types } from "./types";

export function packageSchema(): object {
  const types = new Types();
  const describeResource = (
    description: string,
    inputs: z.ZodObject,
    outputs: z.ZodObject,
  ): object => {
    const { properties: inputProperties, required: requiredInputs } = types.convert(inputs);
    return { description, inputProperties, requiredInputs, ...types.convert(outputs) };
  };
  const parts = Object.entries(PARTS).map(([type, fields]) => [
    `appia:index:${type}`,
    describeResource(`${fields.description} Only a Fabric makes one.`, fields, fields),
  ]);
  const about =
    "A storage network, designed from its requirements in `pulumi preview` and changed as little as they allow.";
  const fabric = {
    isComponent: true,
    ...describeResource(about, fabricArguments(), fabricOutputs),
  };
  const { version, description, license, keywords } = manifest;
  const versioned = { respectSchemaVersion: true };
  return {
    name: "appia",
    displayName: "Appia",
    version,
    description,
    license,
    keywords,
    resources: { "appia:index:Fabric": fabric, ...Object.fromEntries(parts) },
    types: types.named,
    language: { nodejs: versioned, python: versioned, go: versioned, csharp: versioned },
  };
}

/**
 * A list stays a list here, and its spreadsheet goes in `hostsFile` or its like. Any field may be
 * in the file.
 */
function fabricArguments(): z.ZodObject {
  const lists = LISTS.map((list) => [
    list,
    z.array(ENTRIES[list]).optional().describe(describeList(list)),
  ]);
  const { catalog, include } = requirementsSchema.shape;
  return requirementsSchema.omit({ $schema: true }).extend({
    catalog: catalog
      .optional()
      .describe(`${catalog.description} Required, unless \`requirementsFile\` has it.`),
    ...Object.fromEntries(lists),
    // Another stack's output has no type, and a path may stand beside it.
    include: z.array(z.unknown()).optional().describe(`${include.description}`),
    ...ownArgsSchema.shape,
  });
}

function describeList(list: ListName): string {
  const [meaning] = (requirementsSchema.shape[list].description ?? "").split(", or the path of");
  return `${meaning}. For a spreadsheet, use \`${list}File\`.`;
}
