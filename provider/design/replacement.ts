// `pulumi up --replace` hides the stack's design from `Design`, which then looks new. Only its
// parts can tell it is not.
import type * as pulumi from "@pulumi/pulumi";
import type { DesignInputs } from "../../src/pulumi/request";
import { reveal, splitUrn, warn } from "../engine";
import { fabricKey } from "./fabric-name";

const FORGOTTEN =
  "This would forget the stack's design, and start again as if nothing were cabled. Leave Design out of `--replace`. " +
  "To design afresh, with a list of disruptions and a work order, give the Fabric a new `redesign` token.";

type Check = (urn: pulumi.URN, olds: object, news: unknown) => Promise<pulumi.provider.CheckResult>;

/**
 * It refuses in a preview too: by the time that `up` reaches a part, it has stored the new
 * `Design`.
 */
export function guardAgainstReplacement(check: Check): Check {
  const consentOfNewFabrics = new Map<string, boolean>();
  return async (urn, olds, news) => {
    const { type } = splitUrn(urn);
    const fabric = fabricKey(urn);
    const isNew = Object.keys(olds).length === 0;
    if (type === "appia:index:Design") {
      if (isNew)
        consentOfNewFabrics.set(fabric, reveal<DesignInputs>(news).allowDisruption === true);
      return check(urn, olds, news);
    }
    // A port's name does not tell its Fabric, but its switch has been checked before it.
    if (isNew || type === "appia:index:Port" || !consentOfNewFabrics.has(fabric))
      return check(urn, olds, news);
    if (!consentOfNewFabrics.get(fabric)) {
      const reason = `${FORGOTTEN} If the design is already lost, give allowDisruption: true and what is cabled as \`installed\`.`;
      return { inputs: olds, failures: [{ property: "", reason }] };
    }
    consentOfNewFabrics.delete(fabric);
    await warn(urn, FORGOTTEN);
    return check(urn, olds, news);
  };
}
