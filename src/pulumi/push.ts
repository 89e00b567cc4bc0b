// A `ZoneSet` for each island. Fabric B's depend on fabric A's, so B waits for A, and is left alone if A fails.
import * as pulumi from "@pulumi/pulumi";
import { type Design, describeEnd } from "../model/design";
import { type Island, zonedIslands } from "../zoning/islands";
import type { Login, Plain, PushArgs } from "./push-args";
import { Part, partName } from "./resources";

export type { Login, PushArgs } from "./push-args";

type Logins = Record<string, Plain<Login> | undefined>;

class ZoneSet extends Part {
  /** How many updates have dropped pairs here. The provider counts them. */
  declare readonly drops: pulumi.Output<number>;

  constructor(name: string, inputs: pulumi.Inputs, options: pulumi.CustomResourceOptions) {
    super("ZoneSet", name, { ...inputs, drops: undefined }, options);
  }
}

export function createZoneSets(
  name: string,
  design: Design,
  { push, allowFirstActivation, removeZonesOnDestroy, finishRemovals }: PushArgs,
  optionsFor: (switches: string[]) => { parent: pulumi.Resource; dependsOn: pulumi.Resource[] },
): pulumi.Resource[] {
  const islands = zonedIslands(design);
  const logins = pulumi.output(push).apply((given) => given && loginsByIsland(given, islands, optionsFor([]).parent));
  const inA = new Map<string, ZoneSet>();
  return islands.map((island) => {
    const { fabric, switches, vendor, intent } = island;
    const shown = { fabric, switches, vendor, zones: Object.fromEntries(island.zones.map(describeZone)) };
    const pushed = push !== undefined && {
      push: secretIfGiven(logins.apply((each) => each?.[island.name])),
      intent: JSON.stringify({ ...intent, vendor }),
      allowFirstActivation,
      ...(fabric === "B" && {
        finishRemovals,
        dropsInA: Object.fromEntries([...inA].map(([key, { drops }]) => [key, drops])),
      }),
    };
    const { parent, dependsOn } = optionsFor(switches);
    const zoneSet = new ZoneSet(
      partName(name, island.name),
      { ...shown, ...pushed, removeZonesOnDestroy },
      { parent, dependsOn: [...dependsOn, ...(fabric === "B" ? inA.values() : [])] },
    );
    if (fabric === "A") inA.set(island.name, zoneSet);
    return zoneSet;
  });
}

function secretIfGiven<Value>(output: pulumi.Output<Value>): pulumi.Output<Value | undefined> {
  return pulumi.unsecret(output).apply((value) => value && pulumi.secret(value)) as pulumi.Output<Value | undefined>;
}

/** A line for each WWPN, so that a diff shows the one that changed. */
function describeZone({ name, initiators, targets }: Island["zones"][number]): [string, string[]] {
  const lines = [...initiators, ...targets].flatMap((member) =>
    (member.wwpns.length > 0 ? member.wwpns : ["no WWPN yet"]).map((wwpn) => `${describeEnd(member)}: ${wwpn}`),
  );
  return [name, lines];
}

function loginsByIsland(given: Logins, islands: Island[], parent: pulumi.Resource): Logins {
  const fail = (mistake: string): never => {
    throw new pulumi.RunError(`push: ${mistake}`);
  };
  const shape = "Give it as { A: login, B: login }, or key each login by a switch's name";
  if (typeof given !== "object" || Array.isArray(given)) fail(`this is no table of logins. ${shape}.`);
  const keys = Object.keys(given).filter((key) => given[key] !== undefined);
  const switches = islands.flatMap((island) => island.switches);
  for (const key of keys)
    if (!["A", "B", ...switches].includes(key))
      fail(`${JSON.stringify(key)} is neither a fabric nor a switch. ${shape}: ${switches.join(", ")}.`);

  const logins: Logins = {};
  const places = new Map<string, string>();
  for (const { name, fabric, switches, zones, vendor, intent } of islands) {
    // One fabric's login cannot say which of its several islands it reaches.
    const isAlone =
      name === fabric && !islands.some((other) => other.fabric === fabric && other.name !== name && other.inUse);
    const key = switches.find((each) => keys.includes(each)) ?? (isAlone && keys.includes(fabric) ? fabric : undefined);
    const login = key === undefined ? undefined : given[key];
    if (!login) {
      const remedy = `Add one under the name of one of its switches: ${switches.join(", ")}.`;
      if (zones.length > 0)
        void pulumi.log.warn(`push has no login for fabric ${name}, so it is not zoned. ${remedy}`, parent);
      continue;
    }
    const place = JSON.stringify([login.host, login.port ?? 22, vendor === "cisco" ? intent.vsan : intent.fid]);
    if (login.host && places.has(place))
      fail(`fabrics ${places.get(place)} and ${name} have the same switch and VSAN or FID. Give each its own.`);
    places.set(place, name);
    logins[name] = login;
  }
  return logins;
}
