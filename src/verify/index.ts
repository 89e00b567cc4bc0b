// Judges a design against its requirements. It works out routes and loads apart from the designer's
// searches.
import { withAvoidedLabels } from "../input/avoided-ports";
import { type Installed, withoutZones, isKnown } from "../model/design";
import type { Finding } from "../model/finding";
import type { Requirements } from "../model/requirements";
import { type Loads, Network, describeUnmeasured, unmeasuredFlows } from "../network";
import { type Rule, gatherEvidence } from "./evidence";
import { fault } from "./fault";
import { hardwareWarnings } from "./hardware";
import { setAsideMisnamed } from "./names";
import { BANDWIDTH_RULES } from "./rules/bandwidth";
import { CABLING_RULES } from "./rules/cabling";
import { CORE_EDGE_RULES } from "./rules/core-edge";
import { COST_RULES } from "./rules/cost";
import { GATEWAY_RULES } from "./rules/gateways";
import { ISLAND_RULES } from "./rules/islands";
import { NEW_PART_RULES } from "./rules/new-parts";
import { nothingIsLeftOut } from "./rules/omissions";
import { ROUTING_RULES } from "./rules/routing";
import { SITE_RULES } from "./rules/sites";
import { SWITCH_RULES } from "./rules/switches";
import { crossedSwitchesKeepTheirIsls } from "./rules/unmeasured";
import { ZONING_RULES } from "./rules/zoning";

export interface Verdict {
  /** What the design's parts cost, whatever it states. */
  cost: number;
  /** Empty if the design is feasible. Causes come before their effects. */
  faults: Finding[];
  loads: Loads;
  /** Its sound parts, with their names resolved by the requirements. */
  network: Network;
}

const RULES: Rule[] = [
  ({ misnamed }) => misnamed,
  ...CABLING_RULES,
  ...SWITCH_RULES,
  ...NEW_PART_RULES,
  ...SITE_RULES,
  ...ISLAND_RULES,
  ...ROUTING_RULES,
  ...GATEWAY_RULES,
  ...CORE_EDGE_RULES,
  ...BANDWIDTH_RULES,
  crossedSwitchesKeepTheirIsls,
  ...ZONING_RULES,
  ...COST_RULES,
];

/** Given what the design starts from, it also judges what is newly cabled. */
export function verifyDesign(
  requirements: Requirements,
  design: Installed,
  installed?: Installed,
): Verdict {
  return applyRules([nothingIsLeftOut, ...RULES], requirements, design, installed);
}

/**
 * Overlooks missing routes, zones, roles and domain IDs. Zones are judged against routes, so with
 * none they wait too.
 */
export function verifyAsFarAsStated(requirements: Requirements, design: Installed): Verdict {
  return applyRules(RULES, requirements, isKnown(design, "routes") ? design : withoutZones(design));
}

/**
 * Whether every part is known, and every flow has routes that all lead to its device, whatever else
 * is wrong.
 */
export function isRouted(requirements: Requirements, design: Installed): boolean {
  const { misnamed, broken, routed } = gatherEvidence(requirements, design);
  return (
    misnamed.length === 0 &&
    broken.size === 0 &&
    [...routed.values()].every((paths) => paths.length > 0)
  );
}

function applyRules(
  rules: Rule[],
  requirements: Requirements,
  design: Installed,
  installed?: Installed,
): Verdict {
  const evidence = gatherEvidence(withAvoidedLabels(requirements, design), design, installed);
  const found = rules.flatMap((rule) => [...rule(evidence)]);
  const distinct = new Map(found.map((each) => [each.message, each]));
  const { cost, loads, network } = evidence;
  return { cost, faults: [...distinct.values()], loads, network };
}

/** What a design may do and still be feasible, but its owner should know. */
export function cautionsAbout(requirements: Requirements, design: Installed): Finding[] {
  const [sound] = setAsideMisnamed(design, requirements);
  const unmeasured = unmeasuredFlows({ ...design, flows: requirements.flows });
  return [
    ...hardwareWarnings(new Network(sound, requirements)),
    ...(unmeasured.length > 0
      ? [fault("unmeasured", unmeasured, describeUnmeasured(unmeasured.length))]
      : []),
  ];
}
