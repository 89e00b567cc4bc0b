import { PushError } from "../ssh/errors";
import type { PushState } from "./state";

/** A push that stopped with something to remember. The next push or refresh needs `state`. */
export class UnfinishedPushError extends PushError {
  constructor(
    message: string,
    readonly state: PushState,
  ) {
    super(message);
  }
}

/** A push that read the switch, and chose to send no edit. */
export class RefusedPushError extends PushError {}

/** The switch does not hold just the edits that were sent, so they were not activated. */
export class LostRaceError extends PushError {}

export function refuse(reasons: string[], Kind = PushError): void {
  if (reasons.length > 0) throw new Kind(reasons.join(" "));
}
