// What `pulumi up` refuses, and a preview only warns of: a change that can stop traffic without
// consent, and a revert of an order that may or may not have been carried out.
import { describeUndeclaredPorts } from "../../src/change/undeclared-ports";
import { formatCount } from "../../src/model/units";
import { bullets, printable } from "../../src/output/text";
import type { DesignInputs } from "../../src/pulumi/request";
import type { Revision } from "./revision";

/** What the change does to traffic, if that needs consent. */
export function describeHarm({ summary, change }: Revision): string | undefined {
  const { disruptions } = summary;
  const count = formatCount(disruptions.length, "disruption");
  const lines = [
    ...(disruptions.length > 0 ? [`This change can interrupt traffic. It makes ${count}:`] : []),
    ...bullets(disruptions),
    ...(change.outage ? [change.outage.description] : []),
    ...describeUndeclaredPorts(change.undeclaredPorts),
  ];
  return lines.length > 0 ? lines.map(printable).join("\n") : undefined;
}

/** How to give the consent that is lacking, if it is. */
export function askForConsent(
  { summary: { id } }: Revision,
  { allowDisruption }: DesignInputs,
): string | undefined {
  if (allowDisruption === true || allowDisruption === id) return undefined;
  const isForAnother = typeof allowDisruption === "string" && /^\d+-/.test(allowDisruption);
  return (
    (isForAnother ? `The consent to order ${allowDisruption} is not for this one. ` : "") +
    `To go ahead, give the Fabric allowDisruption: "${id}", which consents to this order alone, ` +
    "or allowDisruption: true."
  );
}
