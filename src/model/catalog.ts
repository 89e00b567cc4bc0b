import { type Speed, TOLERANCE } from "./units";

export type Vendor = "brocade" | "cisco";

/** Ports used past `included` are bought in packs of `step`. */
export interface License {
  included: number;
  step: number;
  cost: number;
}

/** A switch or hub that can be bought. */
export interface NodeModel {
  model: string;
  kind: "switch" | "hub";
  ports: number;
  speed: Speed;
  cost: number;
  /** Paid for each port in use. */
  portCost: number;
  /** The limit on the node's total traffic, in MB/s. */
  bandwidth?: number;
  license?: License;
  /** Decides the port labels, and the default dialect of the zoning commands. */
  vendor?: Vendor;
}

export interface Catalog {
  link: { cost: number; speed?: Speed };
  /** Sorted by model. */
  nodes: NodeModel[];
  /** Some price comes from a built-in catalog, and must be called illustrative wherever it shows. */
  illustrative: boolean;
}

export function packsFor({ license }: NodeModel, usedPorts: number): number {
  return license ? Math.ceil(Math.max(0, usedPorts - license.included) / license.step) : 0;
}

export function nodeCost(model: NodeModel, usedPorts: number, packs: number = packsFor(model, usedPorts)): number {
  return model.cost + model.portCost * usedPorts + packs * (model.license?.cost ?? 0);
}

/** The most cables that a node may hold once the policy's share of spare ports is set aside. */
export function usablePorts(model: NodeModel, sparePorts: number): number {
  return model.kind === "hub" ? model.ports : model.ports - Math.ceil(sparePorts * model.ports - TOLERANCE);
}

/** What is printed beside the port on the node's front panel. */
export function nodePortLabel(model: NodeModel | undefined, port: number): string {
  return model?.vendor === "cisco" ? `fc1/${port + 1}` : String(port);
}
