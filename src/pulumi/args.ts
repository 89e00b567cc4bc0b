// The arguments of `Fabric`. Their types, the check for misspellings and the schema for other
// languages come from here.
import { z } from "zod";
import { ALGORITHMS } from "../core/plan";
import type { RequirementsArgs } from "./arg-types";
import type { FieldInputs } from "./inputs";
import { pushArgsSchema } from "./push-args";
import { DETAILS } from "./request";

const sheetPath = (list: string): z.ZodOptional<z.ZodString> =>
  z
    .string()
    .optional()
    .describe(`The path of a CSV or XLSX file of ${list}, in place of \`${list}\`.`);

/** Those that are not fields of the requirements. */
export const ownArgsSchema = z.strictObject({
  requirementsFile: z
    .string()
    .optional()
    .describe(
      "The path of a YAML or JSON file of requirements. An argument replaces the file's field of that name.",
    ),
  hostsFile: sheetPath("hosts"),
  devicesFile: sheetPath("devices"),
  gatewaysFile: sheetPath("gateways"),
  siteLinksFile: sheetPath("siteLinks"),
  flowsFile: sheetPath("flows"),
  algorithm: z
    .enum(ALGORITHMS)
    .optional()
    .describe("Which designer makes a fresh design. Default: `auto`, the best."),
  effort: z.number().optional().describe("Multiplies the search's work. Default: 1."),
  installed: z
    .custom<object | string>()
    .optional()
    .describe(
      "A design to start from, or the path of a JSON or YAML file that holds one. Its `nodes` and `cables` alone will do. " +
        "It replaces the stack's own design when the stack has none, and whenever its value changes.",
    ),
  redesign: z
    .union([z.string(), z.number()])
    .optional()
    .describe("When this token changes, the design is made afresh, whatever is installed."),
  allowDisruption: z
    .union([z.boolean(), z.string()])
    .optional()
    .describe(
      "Lets `pulumi up` make a change that can stop traffic, such as moving a cable in use. " +
        "`true` consents to any, and a work order's ID to that order alone.",
    ),
  completed: z
    .string()
    .optional()
    .describe("A work order's ID. It, and all before it, have been carried out."),
  cancelled: z
    .string()
    .optional()
    .describe(
      "A work order's ID. It, and all after it, were never started, so the stack goes back to the design before it.",
    ),
  detail: z
    .enum(DETAILS)
    .optional()
    .describe(
      "`switches` folds ports, cables and zones into their switch and zone set, which is much faster at large sites. Default: `ports`.",
    ),
  onChange: z
    .string()
    .optional()
    .describe("A shell command that gets each work order on standard input."),
  ...pushArgsSchema.shape,
});

export interface FabricArgs extends RequirementsArgs, FieldInputs<z.input<typeof ownArgsSchema>> {}
