// What every part of the report draws on.
import type { WorkOrder } from "../../changes";
import type { Cable } from "../../model/design";
import type { Loads } from "../../model/loads";
import type { Layout } from "../layout";
import { loadOn, usageOf } from "../loads";

export interface Scene {
  layout: Layout;
  loads: Loads;
  /** A number for each host, device and node. Users' names never serve as identifiers in the page. */
  ids: Map<string, number>;
  /** What the work order does, by name. They are empty with no previous design. */
  newParts: Set<string>;
  cableFates: Map<string, "new" | "moved">;
}

export function sceneOf(layout: Layout, loads: Loads, order?: WorkOrder): Scene {
  const { hosts, devices, nodes } = layout.design;
  const scene: Scene = {
    layout,
    loads,
    ids: new Map([...hosts, ...devices, ...nodes].map(({ name }, id) => [name, id])),
    newParts: new Set(),
    cableFates: new Map(),
  };
  for (const step of order?.steps ?? []) {
    if (step.action === "install") scene.newParts.add(step.node);
    if (step.action === "connect") scene.cableFates.set(step.cable.name, "new");
    if (step.action === "move") scene.cableFates.set(step.cable.name, "moved");
  }
  for (const { name } of [...hosts, ...devices]) {
    const fates = layout.plugsOf(name).map(({ cable }) => scene.cableFates.get(cable.name));
    if (fates.length > 0 && fates.every((fate) => fate === "new")) scene.newParts.add(name);
  }
  return scene;
}

/** The colours of load. A band takes what is over the one before, up to and including `most`. */
export const BANDS = [
  { name: "idle", most: 0, caption: "idle" },
  { name: "light", most: 0.5, caption: "up to 50%" },
  { name: "medium", most: 0.75, caption: "up to 75%" },
  { name: "heavy", most: 0.9, caption: "up to 90%" },
  { name: "full", most: Infinity, caption: "over 90%" },
];

export function bandOf(usage: number): string {
  return BANDS.filter(({ most }) => usage <= most)[0].name;
}

export function peakUsage({ loads }: Scene, cables: readonly Cable[]): number {
  return cables.reduce((peak, cable) => Math.max(peak, usageOf(loadOn(loads, cable))), 0);
}
