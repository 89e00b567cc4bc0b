// Reads the Fabrics in the stack's own state, before this run has changed them.
//
// The engine shows the provider one resource at a time: fabric B only after A has been pushed, and
// a Fabric that has left the program only after all the rest. Both are too late to refuse a push.
import { createRequire } from "node:module";
import { setTimeout as sleep } from "node:timers/promises";
import * as pulumi from "@pulumi/pulumi";
import type * as Requests from "@pulumi/pulumi/proto/resource_pb";
import type * as Structs from "google-protobuf/google/protobuf/struct_pb";
import type { AccessPair } from "../model/access";
import { SKIPS_CHECKPOINTS } from "./request";
import { inspect } from "./resolve-args";
import { reveal } from "./reveal";

/** The outputs of a `ZoneSet` that other resources need. */
export interface StoredZoneSet {
  zones?: Record<string, string[]>;
  memory?: string;
  held?: AccessPair[];
}

export interface StoredFabric {
  name: string;
  /** The fingerprint of its `installed`. */
  installed?: string;
  /** By the resource's name. */
  zoneSets: Map<string, StoredZoneSet>;
}

export interface StoredFabrics {
  /** Absent if the Fabric is new or has just been given an alias, or if the state was not read. */
  own?: StoredFabric;
  /** Those of which this one may be a renaming. */
  others: StoredFabric[];
  /** Why the state could not be read. Nothing then shows that a push is safe, so `up` refuses. */
  readError?: string;
}

/** By URN. */
type StoredResources = Record<string, { type: string; outputs: object }>;

/** A read fails if it meets the engine writing the state, as it does after every resource. */
const RETRY_DELAYS_MS = [50, 100, 200, 400, 400, 800, 800, 2000];

/** The organization of every stack on a backend other than Pulumi Cloud. */
const SELF_MANAGED = "organization";

interface Declared {
  name: string;
  pushes: boolean;
}

/** By the stack's root resource, which tells apart the runs of inline programs in one process. */
const declared = new WeakMap<object, Declared[]>();

/** Only a Fabric that pushes or adopts needs the state. */
export async function readStoredFabrics(
  fabric: pulumi.Resource,
  own: Declared & { adopts: boolean },
): Promise<StoredFabrics> {
  const inProgram = declare(own);
  if (!own.pushes && !own.adopts) return { others: [] };
  // Once the Fabric is registered, an update has saved a state, even for a new stack.
  const urn = (await inspect(fabric.urn)).value as string;
  let fabrics: Map<string, StoredFabric>;
  try {
    fabrics = groupByFabric(await readStackPatiently(fabric));
  } catch (error) {
    return { others: [], readError: (error as Error).message };
  }
  // A Fabric that is still in the program was not renamed. But two must not push the same zones.
  const isBeside = ({ name }: StoredFabric): boolean =>
    inProgram.some((each) => each !== own && each.name === name && !(each.pushes && own.pushes));
  const before = fabrics.get(urn);
  const others = [...fabrics.values()].filter((each) => each !== before && !isBeside(each));
  return { own: before, others };
}

/** Returns the program's Fabrics, in a list that later ones join. `construct` sees only its own. */
function declare(fabric: Declared): Declared[] {
  const root = pulumi.runtime.getStackResource() ?? fabric;
  const fabrics = declared.get(root) ?? [];
  fabrics.push(fabric);
  declared.set(root, fabrics);
  return fabrics;
}

async function readStackPatiently(fabric: pulumi.Resource): Promise<StoredResources> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await readStack(fabric);
    } catch (error) {
      // Under mocks there is no engine, and no state to miss.
      if (!pulumi.runtime.getEngine()) return {};
      if (attempt === RETRY_DELAYS_MS.length) throw error;
      await sleep(RETRY_DELAYS_MS[attempt]);
    }
  }
}

/** An older engine crashes if it is asked for the resources of a stack that has never been saved. */
async function readStack(fabric: pulumi.Resource): Promise<StoredResources> {
  const name = nameStack();
  const mayBeUnsaved = pulumi.runtime.isDryRun() || (await skipsCheckpoints(fabric));
  if (mayBeUnsaved && Object.keys(await askEngine("readStackOutputs", { name })).length === 0)
    return {};
  return reveal(await askEngine("readStackResourceOutputs", { stackName: name }));
}

/** The plugin has the engine's environment, which an inline program has not. */
async function skipsCheckpoints(parent: pulumi.Resource): Promise<boolean> {
  if (!pulumi.runtime.getEngine()) return false;
  const answer = (await pulumi.runtime.invoke(SKIPS_CHECKPOINTS, {}, { parent })) as
    { skips?: boolean } | undefined;
  return answer?.skips === true;
}

/** `pulumi.runtime.invoke` would copy the answer, with every secret in it, to the debug log. */
function askEngine(question: string, args: Record<string, string>): Promise<object> {
  // A request must be made with the SDK's own copy of protobuf.
  const load = createRequire(require.resolve("@pulumi/pulumi"));
  const { ResourceInvokeRequest } = load("./proto/resource_pb") as typeof Requests;
  const { Struct } = load("google-protobuf/google/protobuf/struct_pb") as typeof Structs;
  const request = new ResourceInvokeRequest()
    .setTok(`pulumi:pulumi:${question}`)
    .setArgs(Struct.fromJavaScript(args));
  return new Promise((resolve, reject) => {
    const monitor = pulumi.runtime.getMonitor();
    if (!monitor) return resolve({});
    monitor.invoke(request, (error, response) => {
      if (error) reject(error);
      else resolve((response.getReturn()?.toJavaScript().outputs ?? {}) as object);
    });
  });
}

/**
 * A bare name suits every layout of a self-managed backend, which has no real organizations. An
 * older CLI tells `construct` of none, and the name is then looked up in the default.
 */
function nameStack(): string {
  try {
    const organization = pulumi.getOrganization();
    if (organization === SELF_MANAGED) return pulumi.getStack();
    return [organization, pulumi.getProject(), pulumi.getStack()].join("/");
  } catch {
    return pulumi.getStack();
  }
}

/** By each Fabric's URN, which is that of its `Design` without the last type. */
function groupByFabric(resources: StoredResources): Map<string, StoredFabric> {
  const fabrics = new Map<string, StoredFabric>();
  const listResources = (type: string): { prefix: string; name: string; outputs: object }[] =>
    Object.entries(resources)
      .filter(([, resource]) => resource.type === type)
      .map(([urn, { outputs }]) => {
        const [prefix, name] = urn.split(`$${type}::`);
        return { prefix, name, outputs };
      });
  for (const { prefix, name, outputs } of listResources("appia:index:Design")) {
    const { installed } = outputs as { installed?: string };
    fabrics.set(`${prefix}::${name}`, { name, installed, zoneSets: new Map() });
  }
  for (const { prefix, name, outputs } of listResources("appia:index:ZoneSet"))
    fabrics.get(`${prefix}::${name.slice(0, name.lastIndexOf(":"))}`)?.zoneSets.set(name, outputs);
  return fabrics;
}
