// How the needs behind a design differ from those that the installed one records.
import { isKnown } from "../../model/design";
import type { Requirements } from "../../model/requirements";
import type { Comparison } from "../comparison";
import { changedEndpoints, newlyCabled } from "./endpoints";
import { changedFlows, flowsWithMorePaths, narrowedFlows } from "./flows";
import type { ChangedNeed } from "./need";
import { changedSettings, changedSiteLinks } from "./settings";
import { changedFacts, changedModels, changedSwitches } from "./switches";

export type { ChangedNeed };

/**
 * `scope` is the part of the comparison in which hosts and zones differ. The requirements tell of
 * needs that no design records. Without them, the designs must do.
 */
export function findChangedNeeds(
  comparison: Comparison,
  scope: Comparison,
  requirements: Requirements | undefined,
): ChangedNeed[] {
  const { installed } = comparison;
  if (!installed) return [];
  const nouns = ["host", "device", "gateway"] as const;
  return [
    ...(isKnown(installed, "endpoints")
      ? nouns.flatMap((noun) => changedEndpoints(scope, noun))
      : newlyCabled(comparison)),
    ...changedFlows(comparison),
    ...(requirements ? narrowedFlows(scope, requirements) : []),
    ...(requirements ? flowsWithMorePaths(comparison, requirements) : []),
    ...changedSiteLinks(comparison),
    ...changedModels(comparison, requirements ?? comparison.next),
    ...(requirements ? changedFacts(comparison, requirements) : changedSwitches(comparison)),
    ...changedSettings(comparison),
  ];
}
