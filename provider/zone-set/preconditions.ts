// What a push expects to find on its switch. An island's own push and the check that other islands
// make on its behalf both start from here, so that they cannot disagree.
import type { StatedDesign } from "../../src/installed";
import type { PushOptions } from "../../src/push";
import type { PushContext } from "../../src/push/context";
import { intentsSince } from "../../src/push/history";
import { NO_HOLDS } from "../../src/push/holds";
import { checkIsland } from "../../src/push/identity";
import { NEVER_PUSHED, importedState } from "../../src/push/state";
import type { Login } from "../../src/ssh/login";
import { isSamePlace } from "../../src/vendors";
import { type Intent, wwpnsInIntent } from "../../src/zoning/intent";
import { checkFirstPush } from "./first-push";
import type { Memory } from "./state";

/** Before its first push, an imported fabric is as the import saw it. */
export function startingMemory(
  remembered: Memory | undefined,
  intent: Intent,
  { built }: PushContext,
): Memory {
  if (remembered && isSamePlace(remembered.intent, intent)) return remembered;
  const isImported = !remembered && built?.isImported && isSamePlace(built.intent, intent);
  return {
    format: 2,
    intent,
    state: isImported ? importedState(built.intent) : NEVER_PUSHED,
    serial: remembered?.serial,
    holds: NO_HOLDS,
    heldZones: [],
    owners: remembered?.owners ?? {},
  };
}

/** `cabling` is the island's part of the design, and `logins` are those that can read its cables. */
export function listPreconditions(
  { serial, state }: Memory,
  intent: Intent,
  context: PushContext,
  cabling: StatedDesign | undefined,
  logins: Record<string, Login>,
): Pick<PushOptions, "unfinished" | "checkLogins" | "checkZones"> {
  const { versions, built, hasAdopted, isOriginal } = context;
  const isFirst = serial === undefined;
  const isUnproven = isFirst && isOriginal && !hasAdopted && !state.attempted;
  const others = context.otherIslands.map(({ name, intent: { zones } }) => ({
    name,
    wwpns: wwpnsInIntent({ zones }),
  }));
  return {
    unfinished: [
      ...intentsSince(serial ?? -1, versions, intent),
      ...(isFirst && built ? [built.intent] : []),
    ],
    checkLogins:
      others.length > 0 ? (present) => checkIsland(present, intent, state, others) : undefined,
    checkZones: async (found) =>
      isUnproven && cabling ? checkFirstPush(found, cabling, logins, context) : [],
  };
}
