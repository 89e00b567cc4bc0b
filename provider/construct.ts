// Makes a `Fabric` on behalf of a program in another language.
import * as pulumi from "@pulumi/pulumi";
import type { FabricArgs } from "../src/pulumi/args";
import { Fabric } from "../src/pulumi/fabric";
import { inspect } from "../src/pulumi/resolve-args";
import { plainError } from "./engine";
import { fabricOutputs } from "./schema/resources";

export async function construct(
  name: string,
  type: string,
  inputs: pulumi.Inputs,
  options: pulumi.ComponentResourceOptions,
): Promise<pulumi.provider.ConstructResult> {
  if (type !== "appia:index:Fabric")
    throw new Error(`${type} is not a component. Use appia:index:Fabric.`);
  const fabric = new Fabric(name, inputs as FabricArgs, options);
  // Under `--continue-on-error`, the engine does not hold a failed child against its component, and
  // would go on to make what depends on the Fabric.
  if (!pulumi.runtime.isDryRun() && !(await inspect(fabric.paths)).isKnown)
    throw plainError(`The zones of the Fabric ${name} were not pushed.`);
  // The answer must wait for the parts. It cannot hold them, since Python refuses a type that its
  // SDK lacks.
  const registered = fabric.resources.apply((parts) => pulumi.all(parts.map(({ urn }) => urn)));
  const cost = registered.apply(() => fabric.cost);
  const outputs = Object.keys(fabricOutputs.shape).map((key) => [key, fabric[key as keyof Fabric]]);
  return { urn: fabric.urn, state: { ...Object.fromEntries(outputs), cost } };
}
