// Writes a change as commands for people to review and paste, under the comments that they should
// read first.
import type { Vendor } from "../../model/catalog";
import type { ZoningDiff } from "../../zoning/diff";
import type { Intent } from "../../zoning/intent";
import { type Island, missingWwpns } from "../../zoning/islands";
import { VENDORS } from "../../vendors";

interface Comments {
  notes: string[];
  /** Commands for a case that may not arise. */
  fallback?: string[];
  /** Where to run the script. */
  where?: string;
}

export function formatScript(
  island: Island,
  intent: Intent,
  change: ZoningDiff,
  { notes, fallback = [], where = `any of: ${island.switches.join(", ")}` }: Comments,
): string {
  const { script, title, marks } = VENDORS[intent.vendor];
  const lines = script(change, intent);
  const comments = [
    `Fabric ${island.name}, ${title}. Run this once, on ${where}`,
    ...missingWwpns([island]),
    ...notes,
    ...(lines.length + fallback.length === 0 ? ["Nothing to change."] : []),
  ];
  const dormant = fallback.map((line) => `${marks.comment} ${line}`);
  return [
    ...comments.flatMap((text) => commentLines(intent.vendor, text)),
    ...dormant,
    ...lines,
    "",
  ].join("\n");
}

/**
 * A line break in a user's name would end the comment, and `?` asks NX-OS for help wherever it is
 * typed.
 */
export function commentLines(vendor: Vendor, text: string): string[] {
  return wrap(text.replace(/[\p{Cc}\p{Zl}\p{Zp}?]/gu, " ")).map(
    (line) => `${VENDORS[vendor].marks.comment} ${line}`,
  );
}

function wrap(text: string): string[] {
  return text.match(/\S.{0,116}(?=\s|$)|\S{1,117}/g) ?? [];
}
