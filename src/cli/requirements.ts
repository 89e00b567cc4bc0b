import { filesBehind, loadRequirements, splitSheetPath } from "../input";
import type { Requirements } from "../model/requirements";
import { checkWritable } from "./files";
import { warn } from "./terminal";

/** Warns at once of what was left unread, since that may be why the command then fails. */
export async function openRequirements(file: string): Promise<Requirements> {
  const { warnings = [], ...requirements } = await loadRequirements(file);
  warn(warnings);
  return requirements;
}

/**
 * `checkWritable`, for a command that reads requirements. They are read again, to find the sheets
 * that they name, only if `out` could be one.
 */
export function checkOutput(
  out: string,
  requirementsFile: string,
  ...inputs: (string | undefined)[]
): void {
  checkWritable(out, [
    ...(splitSheetPath(out) ? filesBehind(requirementsFile) : [requirementsFile]),
    ...inputs,
  ]);
}
