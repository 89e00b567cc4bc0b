// A `ZoneSet` for each island. Fabric B's depend on fabric A's, so B waits for A, and is left alone
// if A fails.
import * as pulumi from "@pulumi/pulumi";
import type { AccessPair } from "../model/access";
import { describeEnd } from "../model/design";
import { nameOnSwitch } from "../model/names";
import { formatList } from "../model/prose";
import type { IslandCheck } from "../push/context";
import type { Logins } from "../ssh/login";
import type { Island } from "../zoning/islands";
import { islandCabling, loginsIn, unusedLogins } from "./cabling";
import type { PushArgs } from "./push-args";
import { PushPlan, type StackDesigns, withVendor } from "./push-context";
import { type Assignment, assignLogins } from "./push-logins";
import { Part, partName } from "./resources";
import type { StoredFabric } from "./stored-fabrics";

export interface PushSettings extends PushArgs {
  /** To any loss of access, or to the pairs that one order takes away. */
  consent?: pulumi.Input<true | AccessPair[] | undefined>;
  protect?: boolean;
  retainOnDelete?: boolean;
  before?: StoredFabric;
}

export interface ZoneSets {
  zoneSets: pulumi.Resource[];
  /** Known in a preview. In `up`, it resolves after every push, and is unknown if one failed. */
  pushed: pulumi.Output<unknown>;
  /** The pairs whose removal is held. There is no list unless every zone has been pushed. */
  held: pulumi.Output<AccessPair[] | undefined>;
}

class ZoneSet extends Part {
  /** How many updates have dropped pairs here. The provider counts them. */
  declare readonly drops: pulumi.Output<number>;
  declare readonly held: pulumi.Output<AccessPair[] | undefined>;
  /** The switches that it is for are not installed yet. */
  declare readonly awaitsSwitches: pulumi.Output<boolean | undefined>;

  constructor(name: string, inputs: pulumi.Inputs, options: pulumi.CustomResourceOptions) {
    const outputs = { drops: undefined, held: undefined, awaitsSwitches: undefined };
    super("ZoneSet", name, { ...inputs, ...outputs }, options);
  }
}

export function registerZoneSets(
  name: string,
  stack: StackDesigns,
  settings: PushSettings,
  optionsFor: (switches: string[]) => { parent: pulumi.Resource; dependsOn: pulumi.Resource[] },
): ZoneSets {
  const { push, logins, protect, retainOnDelete: retain, before } = settings;
  const { parent } = optionsFor([]);
  const plan = new PushPlan(stack);
  const candidates = plan.islands.map((island) => plan.withInstalledSwitches(island));
  const assignment = pulumi
    .unsecret(pulumi.output(push))
    .apply((given) => assignLogins(given, candidates, plan.retiredSwitches));
  assignment.apply(({ warnings }) => warnings.map((warning) => pulumi.log.warn(warning, parent)));
  const readOnly = pulumi.unsecret(pulumi.output(logins));
  readOnly.apply((given) => warnOfUnusedLogins(given, stack, plan, parent));

  // `pulumi.all` would turn the assignment's Map into an empty object.
  const withLogins = (
    use: (assigned: Assignment, given?: Logins) => unknown,
  ): pulumi.Output<unknown> =>
    assignment.apply((assigned) => readOnly.apply((given) => use(assigned, given)));

  /** A login for each island of the other fabric, to see whether a host has a path there. */
  const otherLogins = ({ fabric }: Island): pulumi.Output<unknown> =>
    withLogins((assigned, given) => {
      const entries = candidates
        .filter((other) => other.fabric !== fabric)
        .map((other) => {
          const [watcher] = Object.values(loginsIn(given, other) ?? {});
          return [other.name, assigned.logins.get(other.name) ?? watcher];
        });
      return pulumi.secret(Object.fromEntries(entries.filter(([, login]) => login)));
    });

  const isRead = push !== undefined || logins !== undefined;
  const isPreview = pulumi.runtime.isDryRun();
  /** What each island's `ZoneSet` is given as JSON. */
  const described = plan.islands.map((island) => {
    const context = isRead ? plan.context(island) : plan.bareContext(island);
    return {
      context: JSON.stringify({ ...context, isPreview, protect, retain }),
      intent: push === undefined ? "" : JSON.stringify(withVendor(island)),
      cabling: isRead ? JSON.stringify(islandCabling(stack.design, island)) : "",
    };
  });

  /** For the other islands that are pushed. A preview connects to none. */
  const islandChecks = (own: Island): pulumi.Output<unknown> =>
    withLogins((assigned, given) => {
      const checks: IslandCheck[] = [];
      for (const [index, island] of plan.islands.entries()) {
        const login = assigned.logins.get(island.name);
        if (!login || island === own || isPreview) continue;
        const resource = partName(name, island.name);
        checks.push({
          ...described[index],
          name: resource,
          fabric: island.fabric,
          push: login,
          logins: loginsIn(given, candidates[index]),
          stored: before && { memory: before.zoneSets.get(resource)?.memory },
        });
      }
      return pulumi.secret(checks);
    });

  const inA = new Map<string, ZoneSet>();
  const zoneSets = plan.islands.map((island, index) => {
    const { fabric, switches, vendor } = island;
    const { context, intent, cabling } = described[index];
    const inputs = {
      fabric,
      switches,
      vendor,
      zones: Object.fromEntries(island.zones.map(describeZone)),
      removeZonesOnDestroy: settings.removeZonesOnDestroy,
      context,
    };
    const pushed = push !== undefined && {
      push: assignment.apply((assigned) => secretIfAny(assigned.logins.get(island.name))),
      // The provider reports them. An error thrown while inputs are gathered can go unnoticed.
      pushMistakes: assignment.apply(({ mistakes }) => mistakes),
      intent,
      allowFirstActivation: settings.allowFirstActivation,
      finishRemovals: settings.finishRemovals,
      consent: settings.consent,
      islandChecks: islandChecks(island),
      ...(fabric === "B" && {
        dropsInA: Object.fromEntries([...inA].map(([key, { drops }]) => [key, drops])),
      }),
    };
    const watched = isRead && {
      logins: readOnly.apply((given) => secretIfAny(loginsIn(given, candidates[index]))),
      otherLogins: otherLogins(island),
      cabling,
    };
    const zoneSet = new ZoneSet(
      partName(name, island.name),
      { ...inputs, ...pushed, ...watched },
      {
        parent,
        dependsOn: [...optionsFor(switches).dependsOn, ...(fabric === "B" ? inA.values() : [])],
        retainOnDelete: retain,
      },
    );
    if (fabric === "A") inA.set(island.name, zoneSet);
    return zoneSet;
  });

  const held = assignment.apply((assigned) => {
    const lacksLogin = ({ name, zones }: Island): boolean =>
      zones.length > 0 && !assigned.logins.has(name);
    return push === undefined || plan.islands.some(lacksLogin)
      ? pulumi.output(undefined)
      : gatherHeld(zoneSets);
  });
  const pushed = pulumi.all(
    zoneSets.map<pulumi.Output<unknown>>((zoneSet) =>
      isPreview ? zoneSet.urn : zoneSet.awaitsSwitches,
    ),
  );
  return { zoneSets, pushed, held };
}

function gatherHeld(zoneSets: ZoneSet[]): pulumi.Output<AccessPair[] | undefined> {
  const results = zoneSets.map(({ held, awaitsSwitches }) => ({ held, awaitsSwitches }));
  return pulumi
    .unsecret(pulumi.output(results))
    .apply((all) =>
      all.some(({ awaitsSwitches }) => awaitsSwitches)
        ? undefined
        : all.flatMap(({ held }) => held ?? []),
    );
}

function warnOfUnusedLogins(
  given: Logins | undefined,
  { design }: StackDesigns,
  { islands, retiredSwitches }: PushPlan,
  parent: pulumi.Resource,
): void {
  const unused = unusedLogins(given, design, islands).filter(
    (key) => !retiredSwitches.includes(key),
  );
  if (!given || (typeof given === "object" && unused.length === 0)) return;
  const fault =
    unused.length > 0
      ? `the design has no switch ${formatList(unused)}`
      : "this is no map of logins";
  const switches = formatList(islands.flatMap((island) => island.switches));
  const remedy = `Key each login by the name of a switch: ${switches}.`;
  void pulumi.log.warn(`logins: ${fault}. ${remedy}`, parent);
}

function secretIfAny<Value>(value: Value | undefined): pulumi.Output<unknown> | undefined {
  return value === undefined ? undefined : pulumi.secret(value);
}

/** A line for each WWPN, so that a diff shows the one that changed. */
function describeZone({ name, initiators, targets }: Island["zones"][number]): [string, string[]] {
  const lines = [...initiators, ...targets].flatMap((member) =>
    (member.wwpns.length > 0 ? member.wwpns : ["no WWPN yet"]).map(
      (wwpn) => `${describeEnd(member)}: ${wwpn}`,
    ),
  );
  return [nameOnSwitch(name), lines];
}
