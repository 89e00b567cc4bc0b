// The same needs, designed in several shapes.
import type { Design } from "../model/design";
import { InfeasibleError, NoDesignFoundError } from "../model/errors";
import type { Policy, Requirements } from "../model/requirements";
import { plan } from "./plan";
import { type TypicalHost, countSpareHosts } from "./spare-hosts";

/** The policies to state in order to get a shape. */
export interface Shape {
  topology: "any" | "core-edge";
  cores?: number;
}

export type Option = { design: Design; spareHosts?: number } | { reason: string };

interface Settings {
  /** A site whose hosts have no traffic has none, and no count of spare hosts. */
  typical?: TypicalHost;
  effort: number;
  onProgress?: (done: number) => void;
}

/** Any topology, and core-edge with one core, with two, and with as many as the policy states. */
export function listShapes({ cores = 1 }: Policy): Shape[] {
  const coreEdge = [...new Set([1, 2, cores])].map((each): Shape => ({
    topology: "core-edge",
    cores: each,
  }));
  return [{ topology: "any" }, ...coreEdge];
}

/** The design that the shape's policy gives, or the reason why there is none. */
export async function designOption(
  stated: Requirements,
  shape: Shape,
  { typical, effort, onProgress }: Settings,
): Promise<Option> {
  if (shape.topology === "core-edge" && stated.policy.routing !== "fspf")
    return { reason: "The core-edge topology needs routing: fspf." };
  const requirements = { ...stated, policy: shaped(stated.policy, shape) };
  try {
    const { design } = await plan(requirements, { effort, onProgress, isEstimate: true });
    return {
      design,
      spareHosts: typical && (await countSpareHosts(requirements, design, typical)),
    };
  } catch (error) {
    if (error instanceof InfeasibleError) return { reason: error.reasons.join(" ") };
    if (error instanceof NoDesignFoundError) return { reason: error.message };
    throw error;
  }
}

function shaped(policy: Policy, { topology, cores = 1 }: Shape): Policy {
  return topology === "any"
    ? { ...policy, topology: undefined, cores: undefined, maxOversubscription: undefined }
    : { ...policy, topology, cores: cores > 1 ? cores : undefined };
}
