// What a handler needs in order to deal with the Pulumi engine. The SDK's index also loads a
// compiler and a package manager, which would add most of a second to every run.
import type * as pulumi from "@pulumi/pulumi";
import { main } from "@pulumi/pulumi/provider";
import * as log from "@pulumi/pulumi/log";
import { output } from "@pulumi/pulumi/output";
import * as rpc from "@pulumi/pulumi/runtime/rpc";
import { resetOptions } from "@pulumi/pulumi/runtime/settings";
import { redact } from "./hidden-values";

export { reveal } from "../src/pulumi/reveal";

/**
 * What the provider does for one resource type. Where a method is missing, the resource is only a
 * record.
 */
export type Handler = Pick<
  pulumi.provider.Provider,
  "check" | "diff" | "create" | "read" | "update" | "delete"
>;

export const UNKNOWN = rpc.unknownValue;

export function serve(provider: pulumi.provider.Provider, args: string[]): void {
  connectToEngine(args[args.length - 1]);
  void main(provider, args);
}

/** Without this, a provider's log is only standard error. */
function connectToEngine(address: string): void {
  resetOptions("", "", -1, address, "", false, "");
}

/** Shows a warning under the resource's name. */
export function warn(urn: pulumi.URN, message: string): Promise<void> {
  return log.warn(redact(message), resourceAt(urn));
}

export function inform(urn: pulumi.URN, message: string): Promise<void> {
  return log.info(redact(message), resourceAt(urn));
}

/** Logging needs no more of a resource than its URN. */
function resourceAt(urn: pulumi.URN): pulumi.Resource {
  return { urn: output(urn) } as pulumi.Resource;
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
  return value === UNKNOWN;
}

/** An error for users. The SDK would print its stack, so it has none. */
export function plainError(message: string): Error {
  return Object.assign(new Error(message), { stack: "" });
}

/** Pulumi encrypts the value in the state, and leaves it out of diffs. */
export function asSecret(value: unknown): object {
  return { [rpc.specialSigKey]: rpc.specialSecretSig, value };
}
