// Safety is one comparison: the access before, the access after, and the pairs that the change
// declares.
import type { AccessChange, AccessPair } from "../model/access";
import { isAnotherAdapter } from "../model/adapters";
import { without } from "../model/collections";
import { type Finding, subjects } from "../model/finding";
import { formatList } from "../model/prose";
import { type Access, accessKey, compareAccess, computeAccess, indexPairs } from "./access";
import type { ZoneDatabase } from "./database";
import type { Keep } from "./desired";
import { type ZoningDiff, applyDiff } from "./diff";
import { type Intent, type Ownership, cablingsAround, wantedPairs, wwpnsInIntent } from "./intent";

/**
 * The access that a diff would change, and that the intent does not ask for. Only a pair that a
 * flow needs may be gained. A pair may be lost if both its ends are managed and no flow needs it,
 * or if one end is a WWPN that the design has dropped.
 */
export function findUnaskedAccess(
  found: ZoneDatabase,
  diff: ZoningDiff,
  intent: Omit<Intent, "vendor">,
  owned: Ownership,
  keep: Keep = [],
): AccessChange {
  if (!diff.activates) return { gained: [], lost: [] };
  const { before, after } = cablingsAround(intent, owned);
  // An edit that adds is made before cables move, and one that removes is made afterwards.
  const earlier = computeAccess(found.active?.zones, before);
  const inForce = applyDiff(found, diff).active?.zones;
  const later = computeAccess(inForce, keep === "everything" ? before : after);
  // Switches that start empty get the unmanaged pairs too.
  const isCopy = !found.active && intent.record !== undefined;
  const unasked = judgeAccess(earlier, later, intent, owned);
  return isCopy ? { ...unasked, gained: [] } : unasked;
}

/** The same, for any two states of one fabric on the way to the intent. */
export function judgeAccess(
  earlier: Access,
  later: Access,
  intent: Pick<Intent, "zones" | "declared">,
  owned: Ownership,
): AccessChange {
  const { gained, lost } = compareAccess(earlier, later);
  if (gained.length + lost.length === 0) return { gained, lost };
  const needed = indexPairs(wantedPairs(intent.zones));
  const declared = wwpnsInIntent(intent);
  const dropped = without(owned.wwpns, declared);
  const ends = ({ initiator, target }: AccessPair): string[] => [initiator, target];
  // A new adapter takes the old one's place beside a member that is taken for another host.
  const formerlyDeclared = new Set(owned.wwpns);
  const besideOldAdapters = new Set(
    [...earlier.values()]
      .filter((old) => dropped.has(old.initiator) && isAnotherAdapter(old.target, old.initiator))
      .map((old) => old.target),
  );
  const isNewAdapter = ({ initiator, target }: AccessPair): boolean =>
    declared.has(initiator) &&
    !formerlyDeclared.has(initiator) &&
    !declared.has(target) &&
    owned.roles?.[target] === undefined &&
    besideOldAdapters.has(target);
  const mayGo = (pair: AccessPair): boolean =>
    ends(pair).some((wwpn) => dropped.has(wwpn)) ||
    (ends(pair).every((wwpn) => declared.has(wwpn)) && !needed.has(accessKey(pair)));
  return {
    gained: gained.filter((pair) => !needed.has(accessKey(pair)) && !isNewAdapter(pair)),
    lost: lost.filter((pair) => !mayGo(pair)),
  };
}

export function describeUnaskedAccess({ gained, lost }: AccessChange): Finding[] {
  const describe = (kind: string, pairs: AccessPair[], verb: string): Finding[] => {
    if (pairs.length === 0) return [];
    const list = formatList(pairs.map(({ initiator, target }) => `${initiator} – ${target}`));
    const wwpns = new Set(pairs.flatMap(({ initiator, target }) => [initiator, target]));
    const message = `This would ${verb} that no change of flows asks for: ${list}.`;
    return [{ kind, subjects: subjects("wwpn", wwpns), message }];
  };
  return [
    ...describe("access-gained", gained, "give access"),
    ...describe("access-lost", lost, "take away access"),
  ];
}
