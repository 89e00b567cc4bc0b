import { isRpcSecret, unwrapRpcSecret } from "@pulumi/pulumi/runtime/rpc";

/** A value from the engine with its secrets unwrapped, at any depth. */
export function reveal<Plain>(value: unknown): Plain {
  if (isRpcSecret(value)) return reveal(unwrapRpcSecret(value));
  if (Array.isArray(value)) return value.map(reveal) as Plain;
  if (typeof value !== "object" || value === null) return value as Plain;
  return Object.fromEntries(
    Object.entries(value).map(([key, part]) => [key, reveal(part)]),
  ) as Plain;
}
