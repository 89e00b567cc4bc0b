// The resources that a Fabric makes from its plan, and the outputs that wait for them.
import * as pulumi from "@pulumi/pulumi";
import { detailAdvice } from "../core/detail";
import type { AccessPair } from "../model/access";
import { type OrderStatus, designChain, findHeldOrders, statusAfterPush } from "../orders/chain";
import type { StoredPlan } from "../orders/plan";
import { describeClosed, nameOrders } from "../orders/wording";
import type { FabricArgs } from "./args";
import { runOnChange } from "./on-change";
import type { Publish } from "./outputs";
import { type Owner, Parts } from "./parts";
import { type Path, listPaths } from "./paths";
import { registerZoneSets } from "./push";
import type { Detail } from "./request";
import type { Effects } from "./sort-args";
import type { StoredFabric } from "./stored-fabrics";

export interface Settings extends Effects {
  /** The Fabric has `installed`. */
  adopted: boolean;
  protect: boolean;
  retainOnDelete?: boolean;
  /** The Fabric as the stack stored it before this run. */
  before?: StoredFabric;
}

/** What follows from a plan. */
export interface Children {
  resources: pulumi.Resource[];
  /** Known in a preview. In `pulumi up`, they resolve only once the zones are pushed. */
  paths: pulumi.Output<Record<string, Path[]>>;
  /** Without those that the push has carried out. */
  orders: pulumi.Output<OrderStatus>;
}

export function createChildren(
  owner: Owner,
  plan: StoredPlan,
  detail: Detail,
  { onChange, allowDisruption, adopted, ...pushSettings }: Settings,
  publish: Publish,
): Children {
  const { name, component: parent } = owner;
  const { design, history } = plan;
  const parts = new Parts(owner, design, detail);
  const { zoneSets, pushed, held } = registerZoneSets(
    name,
    { design, chain: designChain(plan), adopted, history },
    { ...pushSettings, consent: findConsent(allowDisruption, plan) },
    (switches) => ({ parent, dependsOn: parts.on(switches) }),
  );
  const resources = [...parts.all, ...zoneSets];
  const advice = detail === "ports" && detailAdvice(resources.length);
  if (advice) void pulumi.log.warn(advice, parent);

  // A preview of a push does not know what will be held, so wait for that only where it matters.
  const hasZoneOrders = plan.open.some(({ kind }) => kind === "zones");
  const orders = (hasZoneOrders ? held : pulumi.output(undefined)).apply((pairs) => {
    const status = statusAfterPush(plan, pairs);
    if (pairs)
      for (const line of describeHeldOrders(plan, pushSettings.before, pairs))
        void pulumi.log.info(line, parent);
    return status;
  });
  const jobs = plan.jobs.map(({ number, text }) => ({ number, text: publish(text, plan) }));
  return {
    resources: [...resources, ...(onChange ? runOnChange(owner, onChange, jobs, resources) : [])],
    paths: pushed.apply(() => listPaths(design)),
    orders,
  };
}

/** Which orders wait for removals that the push holds, and which have just stopped waiting. */
function describeHeldOrders(
  plan: StoredPlan,
  before: StoredFabric | undefined,
  held: AccessPair[],
): string[] {
  const heldBefore = [...(before?.zoneSets.values() ?? [])].flatMap((each) => each.held ?? []);
  const waiting = findHeldOrders(plan, held);
  const released = findHeldOrders(plan, heldBefore).filter((order) => !waiting.includes(order));
  const how = "completed, since the push holds nothing more of it";
  return [
    ...released.map(({ id }) => describeClosed([id], how)),
    ...(waiting.length > 0 ? [`Open until the push holds nothing: ${nameOrders(waiting)}.`] : []),
  ];
}

/** To any loss of access, or to the pairs that one order takes away. */
function findConsent(
  allowDisruption: FabricArgs["allowDisruption"],
  { open, change }: StoredPlan,
): pulumi.Output<true | AccessPair[] | undefined> {
  return pulumi.output(allowDisruption).apply((given) => {
    if (typeof given !== "string") return given || undefined;
    return given === change?.id ? change.access.lost : open.find(({ id }) => id === given)?.lost;
  });
}
