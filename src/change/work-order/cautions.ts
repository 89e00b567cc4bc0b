// What a work order warns of, beside its risk.
import type { Finding } from "../../model/finding";
import { accessKey } from "../../zoning/access";
import { designAccess } from "../../zoning/design-access";
import { describeUnaskedAccess } from "../../zoning/safety";
import type { Comparison } from "../comparison";
import { type WwpnPair, describeWiderAccess } from "../wider-access";
import { describeMerge } from "../zoning/merging";
import { overfilledSiteLinks } from "./site-links";
import type { Step } from "./steps";

export interface AccessNotes {
  widerAccess: WwpnPair[];
  lingeringAccess: Finding[];
}

export function listCautions(
  steps: Step[],
  comparison: Comparison,
  { widerAccess, lingeringAccess }: AccessNotes,
): string[] {
  return [
    ...steps.flatMap((step) => (step.action === "check" && step.cautions) || []),
    ...overfilledSiteLinks(steps, comparison),
    ...describeMerge(comparison.previous, comparison.next),
    ...describeBreaches(steps),
    ...lingeringAccess.map(({ message }) => message),
    ...describeWiderAccess(withoutReplacements(widerAccess, steps, comparison)),
  ];
}

/** Each step that changes access in a way that nothing asks for. No plan has one. */
export function describeBreaches(steps: Step[]): string[] {
  return steps.flatMap(({ number, description, unaskedAccess }) =>
    describeUnaskedAccess(unaskedAccess ?? { gained: [], lost: [] }).map(
      ({ message }) => `Step ${number}: ${description} ${message}`,
    ),
  );
}

/** A WWPN that takes another's place gains nothing by reaching what that one reached. */
function withoutReplacements(pairs: WwpnPair[], steps: Step[], comparison: Comparison): WwpnPair[] {
  if (pairs.length === 0) return [];
  const replaced = new Map(
    steps.flatMap((step) =>
      step.action === "swap" && step.newWwpns.length <= step.oldWwpns.length
        ? step.newWwpns.map((wwpn): [string, string[]] => [wwpn, step.oldWwpns])
        : [],
    ),
  );
  const before = designAccess(comparison.previous);
  const formerly = ({ wwpn }: { wwpn: string }): string[] => replaced.get(wwpn) ?? [wwpn];
  return pairs.filter((pair) =>
    formerly(pair.initiator).some((initiator) =>
      formerly(pair.target).some((target) => !before.has(accessKey({ initiator, target }))),
    ),
  );
}
