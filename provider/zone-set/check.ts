// Checks a `ZoneSet`'s inputs, and keeps the stored ones wherever nothing has really changed.
import type * as pulumi from "@pulumi/pulumi";
import { isSameData } from "../../src/model/collections";
import { type IslandCheck, NO_CONTEXT, type PushContext } from "../../src/push/context";
import { currentSerial } from "../../src/push/history";
import { type Login, checkLogin } from "../../src/ssh/login";
import { isSamePlace } from "../../src/vendors";
import { compareAccess, indexPairs } from "../../src/zoning/access";
import { type Intent, mistakesIn, wantedPairs } from "../../src/zoning/intent";
import { hasUnknown } from "../engine";
import { checkCabling, keepDriftedCables } from "./cabling";
import { type Inputs, type NumberedIntent, type Request, pack, seal, unpack } from "./state";

/** As the program registers them. */
export interface ProgramInputs extends Inputs {
  context?: string;
  consent?: PushContext["consent"];
  otherLogins?: Record<string, Login>;
  islandChecks?: IslandCheck[];
  pushMistakes?: unknown;
}

const OPTION_TYPES = {
  allowFirstActivation: "boolean",
  removeZonesOnDestroy: "boolean",
  finishRemovals: "string",
} as const;

export function checkZoneSet(
  olds: Partial<Inputs>,
  given: ProgramInputs,
): { result: pulumi.provider.CheckResult; request: Request } {
  const {
    context: text,
    consent,
    otherLogins = {},
    islandChecks = [],
    pushMistakes,
    ...news
  } = given;
  const context: PushContext = {
    ...NO_CONTEXT,
    ...(text === undefined ? {} : (JSON.parse(text) as PushContext)),
    consent: consent === undefined || hasUnknown(consent) ? [] : consent,
  };
  const intent = news.intent === undefined ? undefined : (JSON.parse(news.intent) as Intent);
  const checked = { ...news, ...checkIntent(olds, news, intent, context) };
  // A token is an input only where it may serve.
  if (news.fabric === "A" && !/\ba-/.test(String(news.finishRemovals)))
    delete checked.finishRemovals;
  checked.cabling = checkCabling(olds, checked);
  checked.strays = keepDriftedCables(olds, checked);

  const mistakes = [
    ...(Array.isArray(pushMistakes) ? pushMistakes.map((mistake) => `push: ${mistake}`) : []),
    ...checkOptions(news),
    ...(intent ? checkPush(news, intent) : checkWithdrawal(olds, news, context)),
    ...Object.entries(news.logins && !hasUnknown(news.logins) ? news.logins : {}).flatMap(
      ([name, login]) => checkLogin(login).map((mistake) => `logins, for ${name}: ${mistake}`),
    ),
  ];
  const failures = mistakes.length > 0 ? [{ property: "", reason: mistakes.join("\n") }] : [];
  const request = { context, intent, otherLogins, islandChecks };
  return { result: { inputs: seal(checked), failures }, request };
}

/** Without `push`, the last intent stays, so that the drops since are counted when it returns. */
function checkIntent(
  olds: Partial<Inputs>,
  { fabric }: Inputs,
  intent: Intent | undefined,
  { versions, built }: PushContext,
): Pick<Inputs, "intent" | "drops"> {
  const before = unpack<NumberedIntent>(olds.intent);
  if (!intent) return { intent: olds.intent, drops: olds.drops };
  const serial = currentSerial(versions);
  const isSame =
    before !== undefined &&
    (before.serial ?? 0) === serial &&
    isSamePlace(before, intent) &&
    before.peer === intent.peer &&
    isSameData(before.zones, intent.zones);
  // Counted here, and not in `update`, so that a preview knows it and a failed push cannot lose it.
  const dropsPairs = olds.drifted !== undefined || losesPairs(before ?? built?.intent, intent);
  const { vendor, zoneSet, peer, vsan, fid, zones } = intent;
  return {
    intent: isSame ? olds.intent : pack({ vendor, zoneSet, peer, vsan, fid, zones, serial }),
    drops: fabric === "A" ? (olds.drops ?? 0) + Number(dropsPairs) : undefined,
  };
}

export function losesPairs(before: Intent | undefined, after: Intent): boolean {
  const earlier = indexPairs(wantedPairs(before?.zones ?? []));
  return compareAccess(earlier, indexPairs(wantedPairs(after.zones))).lost.length > 0;
}

function checkOptions(inputs: Inputs): string[] {
  return Object.entries(OPTION_TYPES)
    .filter(([name, type]) => {
      const value = inputs[name as keyof typeof OPTION_TYPES];
      return value !== undefined && !hasUnknown(value) && typeof value !== type;
    })
    .map(([name, type]) => `${name} must be a ${type}.`);
}

function checkPush({ push, fabric }: Inputs, intent: Intent): string[] {
  if (!push) return [];
  const noVendor = `The models of fabric ${fabric} do not tell their vendor. Set zoning.vendor.`;
  const inLogin = hasUnknown(push) ? [] : checkLogin(push);
  return [
    ...(intent.vendor ? [] : [noVendor]),
    ...mistakesIn(intent),
    ...inLogin.map((mistake) => `push, for fabric ${fabric}: ${mistake}`),
  ];
}

function checkWithdrawal(olds: Partial<Inputs>, news: Inputs, { protect }: PushContext): string[] {
  if (!protect || !olds.push || !news.removeZonesOnDestroy) return [];
  return [
    `The Fabric is protected, and without \`push\`, removeZonesOnDestroy would take fabric ` +
      `${news.fabric}'s zones off the switches. Take out removeZonesOnDestroy, or \`protect\`.`,
  ];
}
