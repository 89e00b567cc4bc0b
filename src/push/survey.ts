// Reads the switches' ports and zones through a stack's logins. It changes nothing, and never fails
// for what a switch says or refuses.
import { captureAll } from "../capture/many";
import { readEstate } from "../estate";
import type { Estate } from "../estate/estate";
import { naturalOrder } from "../model/collections";
import { InputError } from "../model/errors";
import { type Login, describeLogin } from "../ssh/login";
import type { Capture } from "../vendors/reader";

export interface SwitchSurvey {
  captures: Capture[];
  /** Absent where no switch listed its ports. */
  estate?: Estate;
  /** What could not be read, and why. */
  gaps: string[];
}

const NO_PORTS =
  "No switch listed its ports. Let the account run the commands that `appia audit --help` lists.";

/** `earlier` are captures to read together with the new ones. */
export async function surveySwitches(
  logins: Record<string, Login>,
  earlier: Capture[] = [],
): Promise<SwitchSurvey> {
  const captures = [...earlier];
  const gaps: string[] = [];
  await captureAll(withoutRepeats(logins), { counters: false }, (outcome) => {
    if ("text" in outcome) captures.push({ file: outcome.name, text: outcome.text });
    else gaps.push(`${describeLogin(outcome.login)}: ${outcome.error.message}`);
  });
  gaps.sort();
  if (captures.length === 0) return { captures, gaps };

  const estate = tryToRead(captures.toSorted((a, b) => naturalOrder(a.file, b.file)));
  const switches = new Set(estate?.fabrics.flatMap((fabric) => fabric.switches));
  const unseen = [...switches].filter(({ ports }) => ports.size === 0);
  if (unseen.length === switches.size) return { captures, gaps: [...gaps, NO_PORTS] };
  for (const { name } of unseen)
    gaps.push(`The ports of ${name} were not seen. Give it a login in \`logins\`.`);
  return { captures, estate, gaps };
}

/** One switch may be given under its own name and under its fabric's. */
function withoutRepeats(logins: Record<string, Login>): Record<string, Login> {
  const byAddress = new Map(
    Object.entries(logins).map((entry) => {
      const [, login] = entry;
      return [`${login.jump?.host} ${describeLogin(login)}`, entry];
    }),
  );
  return Object.fromEntries(byAddress.values());
}

function tryToRead(captures: Capture[]): Estate | undefined {
  try {
    return readEstate(captures);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
