// What `Fabric` asks of the provider's designer.
import path from "node:path";
import * as pulumi from "@pulumi/pulumi";
import type { Algorithm } from "../core/plan";

export const DETAILS = ["ports", "switches"] as const;

export type Detail = (typeof DETAILS)[number];

/** Whatever decides which resources exist. It travels as one JSON text, which a preview knows whole or not at all. */
export interface Request {
  requirements: object;
  algorithm?: Algorithm;
  effort?: number;
  installed?: unknown;
  redesign?: string | number;
  detail?: Detail;
  /** Whether the Fabric has these arguments. Their values stay out of the request. */
  has: { push: boolean; onChange: boolean };
}

/** The inputs that `Design` is registered with. The provider's `check` replaces them, so none reaches the state. */
export interface DesignInputs {
  request: string;
  allowDisruption?: boolean;
  dryRun: boolean;
}

/** The provider may run in another folder than the program. */
function withAbsolutePaths<Fields extends object>(fields: Fields, keys: string[]): Fields {
  const resolve = (key: string, value: unknown): unknown =>
    keys.includes(key) && typeof value === "string" ? path.resolve(value) : value;
  return Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, resolve(key, value)])) as Fields;
}

/** JSON would turn NaN into null, which reads as a field left out. Null itself is dropped, as it is from a file. */
function keepMeaning(_key: string, value: unknown): unknown {
  if (value === null) return undefined;
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}

export function encodeRequest(request: Record<keyof Request, unknown>): pulumi.Output<string> {
  const text = pulumi.output(request).apply((known) => {
    const requirements = withAbsolutePaths(known.requirements as object, ["hosts", "devices", "flows"]);
    return JSON.stringify(withAbsolutePaths({ ...known, requirements }, ["installed"]), keepMeaning);
  });
  return pulumi.unsecret(text);
}
