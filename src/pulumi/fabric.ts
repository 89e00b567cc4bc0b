// The component. It registers one `Design`, whose provider returns the plan, and makes every other
// resource from that plan inside `apply`. A preview knows the plan, so it shows them all.
import * as pulumi from "@pulumi/pulumi";
import { type StoredDesign, storeDesign } from "../format/design";
import { type ChangeSummary, type StoredPlan, unpackPlan } from "../orders/plan";
import { configScripts, zoningScripts } from "../scripts";
import type { FabricArgs } from "./args";
import { type Children, createChildren } from "./children";
import { encodeRequest } from "./encode-request";
import { gatherNeeds } from "./needs";
import { publisher } from "./outputs";
import { giveEachRunItsOwnConnections } from "./own-connections";
import type { Path } from "./paths";
import { withPlainErrors } from "./plain-errors";
import type { DesignInputs, Detail, OtherFabric } from "./request";
import { Part } from "./resources";
import { sortArgs } from "./sort-args";
import { type StoredFabric, readStoredFabrics } from "./stored-fabrics";
import { findWwpns } from "./wwpn-mentions";

// A run connects before its program starts, so a constructor would be too late.
giveEachRunItsOwnConnections();

const NOT_DESIGNED =
  "Appia's plugin was not asked for a design, so this Fabric has no parts and no outputs. " +
  'Under mocks, call setMocks(withDesigns()), from "pulumi-appia/testing".';

/** A work order that is neither completed nor cancelled. */
export interface OpenOrder {
  /** Its number in the stack and a digest of its steps, such as `7-3f9a2c`. */
  id: string;
  /** What its purchases come to. */
  addedCost: number;
  /** What to buy and do. */
  text: string;
}

type Scripts = Record<string, { brocade?: string; cisco?: string }>;

/** The resource that keeps the design in the stack's state. The provider fills in its outputs. */
class DesignResource extends Part {
  declare readonly plan: pulumi.Output<string>;
  declare readonly detail: pulumi.Output<Detail>;

  constructor(
    name: string,
    inputs: Record<keyof DesignInputs | "sources", unknown>,
    parent: pulumi.Resource,
  ) {
    super("Design", name, { ...inputs, plan: undefined, detail: undefined }, { parent });
  }
}

/**
 * A storage network, designed from its requirements in `pulumi preview` and changed as little as
 * they allow.
 */
export class Fabric extends pulumi.ComponentResource {
  /** What all of the design's parts cost. */
  readonly cost: pulumi.Output<number>;
  /** The design, as `appia design --json` prints it. It is what the open orders lead to. */
  readonly design: pulumi.Output<StoredDesign>;
  /** The design as of the last completed work order. It is null before the first. */
  readonly built: pulumi.Output<StoredDesign | null>;
  /** The work orders that are neither completed nor cancelled, oldest first. */
  readonly openOrders: pulumi.Output<OpenOrder[]>;
  /** The design's last change. It is null on a stack of an earlier release, until it changes. */
  readonly change: pulumi.Output<ChangeSummary | null>;
  /** By flow's name, the ports that it was given. In `up`, it resolves once the zones are pushed. */
  readonly paths: pulumi.Output<Record<string, Path[]>>;
  /** What to buy and do for the design's last change. It stays until the next one. */
  readonly workOrder: pulumi.Output<string>;
  readonly workOrderMarkdown: pulumi.Output<string>;
  /** The switch commands for the whole zoning, by island and vendor. */
  readonly zoningScripts: pulumi.Output<Scripts>;
  /** Each switch's commands other than zoning, by switch and vendor. Nothing pushes them. */
  readonly configScripts: pulumi.Output<Scripts>;
  /** The resources that follow from the design. `dependsOn` the Fabric waits for them all. */
  readonly resources: pulumi.Output<pulumi.Resource[]>;

  constructor(name: string, args: FabricArgs, options: pulumi.ComponentResourceOptions = {}) {
    checkIsPlain(name, args);
    super("appia:index:Fabric", name, {}, options);
    const { requirements: fields, designArgs, effects } = sortArgs(args);
    const { push, logins, onChange, allowDisruption } = effects;
    // Through `construct` an option that was left out is false, which the stack would store.
    const retainOnDelete = options.retainOnDelete || undefined;
    const protect = isProtected(this);
    const has = { push: Boolean(push), onChange: Boolean(onChange), protect, retainOnDelete };
    const requirements = gatherNeeds(fields, (flow) =>
      from(() => paths.apply((byFlow) => byFlow[flow])),
    );
    const request = encodeRequest({ ...designArgs, requirements, has });
    const adopted = args.installed !== undefined;
    const storedFabrics = readStoredFabrics(this, { name, pushes: has.push, adopts: adopted });
    const designResource = new DesignResource(
      name,
      {
        request: request.text,
        sources: request.sources,
        allowDisruption,
        dryRun: pulumi.runtime.isDryRun(),
        logins:
          push || logins ? pulumi.secret({ push, logins, retain: retainOnDelete }) : undefined,
        otherFabrics: pulumi.secret(storedFabrics.then(({ others }) => others.map(summarize))),
        stateError: storedFabrics.then(({ readError }) => readError),
      },
      this,
    );
    const stored = pulumi.unsecret(designResource.plan).apply((packed: string | undefined) => {
      if (packed !== undefined) return withPlainErrors(() => unpackPlan(packed));
      return void pulumi.log.warn(NOT_DESIGNED, this);
    });
    const publish = publisher(request);
    const owner = { name, component: this, designResource };
    const settings = { ...effects, adopted, protect, retainOnDelete };
    const children = designResource.detail.apply((detail) =>
      stored.apply(async (plan) => {
        const before = (await storedFabrics).own;
        return plan && createChildren(owner, plan, detail, { ...settings, before }, publish);
      }),
    );
    this.resources = children.apply((made) => made?.resources ?? []);

    // While the request is unknown, the old plan keeps the resources in place, but it is no answer
    // to the request. There is no plan where the provider was not asked: under mocks, or a
    // `--target` that leaves out a new Fabric.
    const answer = request.text.apply(() => stored);
    const from = <Value>(read: (plan: StoredPlan) => pulumi.Input<Value>): pulumi.Output<Value> =>
      answer.apply((plan) =>
        plan ? publish(read(plan), plan) : undefined,
      ) as pulumi.Output<Value>;
    const paths = children.apply((made) => made?.paths as Children["paths"]);
    this.cost = from(({ design }) => design.cost);
    this.design = from(({ design }) => storeDesign(design));
    const orders = children.apply((made) => made?.orders as Children["orders"]);
    this.built = from(() => orders.apply(({ built }) => (built ? storeDesign(built) : null)));
    this.openOrders = from(() =>
      orders.apply(({ open }) => open.map(({ id, addedCost, text }) => ({ id, addedCost, text }))),
    );
    this.change = from(({ change }) => change ?? null);
    this.paths = from(() => paths);
    this.workOrder = from(({ workOrder }) => workOrder.text);
    this.workOrderMarkdown = from(({ workOrder }) => workOrder.markdown);
    this.zoningScripts = from(({ design }) => {
      const { scripts, warnings } = zoningScripts(design);
      for (const warning of warnings) void pulumi.log.warn(warning, this);
      return scripts;
    });
    this.configScripts = from(({ design }) => configScripts(design));
    this.registerOutputs({});
  }

  /**
   * `dependsOn` waits for this, and then for the children that exist. `isSecret` settles even where
   * a preview skips the `apply` that makes them.
   */
  protected override async initialize(): Promise<void> {
    // `super` calls this before the constructor has set `resources`.
    await Promise.resolve();
    await pulumi.isSecret(this.resources);
  }
}

function summarize({ name, installed, zoneSets }: StoredFabric): OtherFabric {
  const lines = [...zoneSets.values()].flatMap(({ zones = {} }) => Object.values(zones).flat());
  return { name, installed, wwpns: [...new Set(lines.flatMap(findWwpns))] };
}

function checkIsPlain(name: string, args: unknown): void {
  const isObject = typeof args === "object" && args !== null;
  if (isObject && !pulumi.Output.isInstance(args) && !("then" in args)) return;
  throw new pulumi.RunError(
    `Give the Fabric ${name} a plain object, such as appia.readRequirements("san.yaml"). Its fields may be Outputs.`,
  );
}

/** The SDK has no public way to read the `protect` that a parent or a transformation gave. */
function isProtected(resource: pulumi.Resource): boolean {
  return (resource as { __protect?: boolean }).__protect === true;
}
