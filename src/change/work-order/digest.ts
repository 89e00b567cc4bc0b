// A work order's digest. Consent is given to it in a preview, and must still hold in the `up` that
// follows, when WWPNs that were unknown have their values. So a step counts by the ports that it
// concerns, and by no WWPN, zone name or sentence, any of which may hold one.
import { createHash } from "node:crypto";
import { cableKey, pairKey, portKey } from "../../model/design";
import type { Disruption } from "../disruptions";
import type { Step } from "./steps";

const DIGITS = 6;

/** `disruptions` are for an order whose steps do not show all that consent to it would allow. */
export function digestSteps(
  steps: readonly Step[],
  disruptions: readonly Disruption[] = [],
): string {
  const hash = createHash("sha256");
  for (const step of steps)
    hash.update(JSON.stringify([step.action, step.fabric, step.interrupts, substance(step)]));
  for (const each of disruptions) hash.update(JSON.stringify([each.kind, subject(each)]));
  return hash.digest("hex").slice(0, DIGITS);
}

function substance(step: Step): unknown {
  switch (step.action) {
    case "zone":
    case "unzone": {
      const edits = step.zones.map(({ members }) => [...new Set(members.map(portKey))].sort());
      return [step.node, edits.map((ports) => JSON.stringify(ports)).sort()];
    }
    case "swap":
      return portKey(step.port);
    case "check":
      return step.when;
    default:
      // Whether an earlier order was carried out changes a step's words, and not its work.
      return { ...step, description: undefined, causes: undefined, ifFitted: undefined };
  }
}

function subject(disruption: Disruption): string {
  switch (disruption.kind) {
    case "cable":
      return cableKey(disruption.cable.a, disruption.cable.b);
    case "pair":
      return pairKey(disruption.initiator, disruption.target);
    case "wwpn":
      return portKey(disruption.port);
    case "unmanaged":
      // It has no port to go by.
      return disruption.member;
    case "domain":
      return disruption.node;
    case "gateway":
      return disruption.gateway;
  }
}
