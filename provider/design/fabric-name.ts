// Which Fabric a resource belongs to. Its URN gives only its parents' types, and not their names.
import type * as pulumi from "@pulumi/pulumi";
import { splitUrn } from "../engine";

/** A `Design` has its Fabric's name. Any other resource but a port adds one part to it. */
export function fabricName(urn: pulumi.URN): string {
  const { type, name } = splitUrn(urn);
  return type === "appia:index:Design" ? name : name.slice(0, name.lastIndexOf(":"));
}

/** Fabrics under different types of parent may share a name. */
export function fabricKey(urn: pulumi.URN): string {
  return `${splitUrn(urn).parents} ${fabricName(urn)}`;
}
