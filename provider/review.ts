// `appia review` previews the real program, and names a file in the environment. The handlers
// append what they know to it, so a review needs no export from the program, in any language.
import { appendFileSync } from "node:fs";
import type * as pulumi from "@pulumi/pulumi";
import { REVIEW_FILE_VARIABLE, type ReviewNote } from "../src/orders/review";
import { warn } from "./engine";
import { redact } from "./hidden-values";

/** A warning. One that has a section of its own in a review has a `note` for that. */
export interface Notice {
  warning: string;
  note?: ReviewNote;
}

/** A review lists the preview's warnings too, so it is given the note in the warning's place. */
export async function report(urn: pulumi.URN, { warning, note }: Notice): Promise<void> {
  if (note && process.env[REVIEW_FILE_VARIABLE]) noteForReview(note);
  else await warn(urn, warning);
}

export function noteForReview(note: ReviewNote): void {
  const file = process.env[REVIEW_FILE_VARIABLE];
  if (!file) return;
  const line = JSON.stringify(note, (_key, value: unknown) =>
    typeof value === "string" ? redact(value) : value,
  );
  appendFileSync(file, `${line}\n`);
}
