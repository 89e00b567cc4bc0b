// Gives each island its login out of `push`.
import { formatList } from "../model/prose";
import type { Login, Logins } from "../ssh/login";
import { TRAITS } from "../vendors/traits";
import type { Island } from "../zoning/islands";

/** While a switch is being replaced, the login that works is the old one's. */
export interface Candidate extends Pick<
  Island,
  "name" | "fabric" | "inUse" | "zones" | "vendor" | "intent"
> {
  /** Those whose logins can zone the island, the most certain to be installed first. */
  switches: string[];
}

export interface Assignment {
  /** By island. */
  logins: Map<string, Login>;
  mistakes: string[];
  warnings: string[];
}

const SHAPE = "Give { A: login, B: login }, or key each login by a switch's name";

/** `retired` are switches that may still have a login, which is then of no use. */
export function assignLogins(
  given: Logins | undefined,
  islands: Candidate[],
  retired: string[] = [],
): Assignment {
  const assignment: Assignment = { logins: new Map(), mistakes: [], warnings: [] };
  const { logins, mistakes, warnings } = assignment;
  if (given === undefined || given === null) return assignment;
  if (typeof given !== "object" || Array.isArray(given))
    return { ...assignment, mistakes: [`${SHAPE}.`] };

  const keys = Object.keys(given).filter((key) => given[key] !== undefined);
  const switches = islands.flatMap((island) => island.switches);
  for (const key of keys.filter((each) => !["A", "B", ...switches, ...retired].includes(each)))
    mistakes.push(
      `${JSON.stringify(key)} is neither a fabric nor a switch. ${SHAPE}: ${switches.join(", ")}.`,
    );

  const places = new Map<string, string>();
  for (const { name, fabric, switches, inUse, zones, vendor, intent } of islands) {
    const key = [...switches, ...(name === fabric ? [fabric] : [])].find((each) =>
      keys.includes(each),
    );
    const login = key === undefined ? undefined : given[key];
    if (!login) {
      const remedy = `Give it one under the name of any of its switches: ${switches.join(", ")}.`;
      // The fabric's login might reach this island, and not the one that it is taken for.
      if (inUse && keys.includes(fabric))
        mistakes.push(`The island ${name} has no login. ${remedy}`);
      else if (zones.length > 0)
        warnings.push(`Fabric ${name} has no login, so it is not zoned. ${remedy}`);
      continue;
    }
    const staying = switches.filter((each) => !retired.includes(each));
    const going = switches.filter((each) => retired.includes(each));
    if (going.length > 0 && !staying.includes(key as string))
      warnings.push(
        `An open order removes ${formatList(going)}. If \`push\` still logs in there, give it ` +
          `the login of ${staying[0]} once that is in fabric ${name}, and run \`pulumi up\`.`,
      );
    const place = JSON.stringify([
      login.jump?.host,
      login.host,
      login.port ?? 22,
      vendor && intent[TRAITS[vendor].place],
    ]);
    if (login.host && places.has(place))
      mistakes.push(
        `Fabrics ${places.get(place)} and ${name} have the same switch and VSAN or FID. Give each its own.`,
      );
    places.set(place, name);
    logins.set(name, login);
  }
  return assignment;
}
