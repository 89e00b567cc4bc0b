// What a handler needs in order to deal with the Pulumi engine.
import * as pulumi from "@pulumi/pulumi";

/** What the provider does for one resource type. Where a method is missing, the resource is only a record. */
export type Handler = Pick<pulumi.provider.Provider, "check" | "diff" | "create" | "read" | "update" | "delete">;

/** Without this, `pulumi.log` in a provider is only standard error. */
export function connectToEngine(address: string): void {
  pulumi.runtime.resetOptions("", "", -1, address, "", false, "");
}

/** Shows a warning under the resource's name. */
export function warn(urn: pulumi.URN, message: string): Promise<void> {
  return pulumi.log.warn(message, resourceAt(urn));
}

export function inform(urn: pulumi.URN, message: string): Promise<void> {
  return pulumi.log.info(message, resourceAt(urn));
}

/** Logging needs no more of a resource than its URN. */
function resourceAt(urn: pulumi.URN): pulumi.Resource {
  return { urn: pulumi.output(urn) } as pulumi.Resource;
}

/** `parents` holds the types of the resources above it. */
export function splitUrn(urn: pulumi.URN): { parents: string; type: string; name: string } {
  const [, , types, ...name] = urn.split("::");
  const start = types.lastIndexOf("$") + 1;
  return { parents: types.slice(0, start), type: types.slice(start), name: name.join("::") };
}

/** Whether a preview cannot yet know some part of the value. */
export function hasUnknown(value: unknown): boolean {
  if (typeof value === "object" && value !== null) return Object.values(value).some(hasUnknown);
  return value === pulumi.runtime.unknownValue;
}

/** The value with its secrets unwrapped, at any depth. */
export function reveal<Plain>(value: unknown): Plain {
  if (pulumi.runtime.isRpcSecret(value)) return reveal(pulumi.runtime.unwrapRpcSecret(value));
  if (Array.isArray(value)) return value.map(reveal) as Plain;
  if (typeof value !== "object" || value === null) return value as Plain;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, reveal(part)])) as Plain;
}

/** Pulumi encrypts the value in the state, and leaves it out of diffs. */
export function asSecret(value: unknown): object {
  return { [pulumi.runtime.specialSigKey]: pulumi.runtime.specialSecretSig, value };
}
