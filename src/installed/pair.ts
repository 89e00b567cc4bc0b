// Two design files to compare. One that is typed by hand borrows what it lacks from the other.
import { expandPolicy } from "../input/expand/policy";
import { indexByName } from "../model/collections";
import { type Cable, type Design, type Installed, portKey } from "../model/design";
import { InputError } from "../model/errors";
import type { Requirements } from "../model/requirements";
import { loadStated } from "./read";
import {
  type StatedDesign,
  builtInBasis,
  resolve,
  undeclaredEndpoints,
  unknownParts,
  withModelsInUse,
} from "./resolve";

/** The unknown parts of `next` are taken to stay as `previous` has them. */
export function loadPair(
  oldFile: string,
  newFile: string,
  requirements?: Requirements,
): { previous: Installed; next: Installed } {
  const [before, after] = loadBoth(oldFile, newFile, requirements);
  const unknown = unknownParts(after);
  const next =
    unknown.length === 0
      ? resolve(after, requirements)
      : { ...filledIn(after, before, requirements), unknown };
  return { previous: resolve(before, requirements ?? next), next };
}

/**
 * Each file's ports may go by the names that the other gives them, so the new one is read twice if
 * need be.
 */
function loadBoth(
  oldFile: string,
  newFile: string,
  requirements?: Requirements,
): [StatedDesign, StatedDesign] {
  if (requirements) {
    const { catalog, policy, hosts, devices, flows } = requirements;
    return [
      loadStated(oldFile, requirements),
      { catalog, policy, hosts, devices, flows, ...loadStated(newFile, requirements) },
    ];
  }
  try {
    const next = loadStated(newFile);
    if (unknownParts(next).length === 0) return [loadStated(oldFile, resolve(next)), next];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  const previous = loadStated(oldFile, builtInBasis());
  return [previous, loadStated(newFile, { ...builtInBasis(), ...previous })];
}

function filledIn(
  typed: StatedDesign,
  previous: StatedDesign,
  requirements?: Requirements,
): Design {
  const installed = new Map(previous.nodes.map((node) => [`${node.model} ${node.name}`, node]));
  const nodes = typed.nodes.map((node) => ({
    ...installed.get(`${node.model} ${node.name}`),
    ...node,
  }));
  const isDual = [...nodes, ...previous.nodes].some(({ fabric }) => fabric === "B");
  const builtIn = {
    ...builtInBasis(),
    policy: expandPolicy({ redundancy: isDual ? "dual" : "none" }),
  };
  const stated = { ...previous, ...typed, nodes };
  const design = {
    ...resolve(stated, requirements ?? builtIn),
    catalog: withModelsInUse(stated, builtIn.catalog),
  };
  const undeclared = undeclaredEndpoints([design, resolve(previous, design)]);
  return {
    ...design,
    cables: underOldNames(design, previous),
    hosts: [...design.hosts, ...undeclared],
  };
}

/**
 * A cable on the same host or device port as before, or on the same two switch ports, is the same
 * cable.
 */
function underOldNames({ nodes, cables }: StatedDesign, previous: StatedDesign): Cable[] {
  const switches = indexByName(nodes);
  const oldNames = indexByName(previous.cables);
  const names = indexByName(cables);
  const placeKey = ({ a, b }: Cable): string => {
    const outer = [a, b].filter(
      ({ node }) => !switches.has(node) && !previous.nodes.some(({ name }) => name === node),
    );
    return JSON.stringify((outer.length > 0 ? outer : [a, b]).map(portKey).sort());
  };
  const unclaimed = new Map(
    previous.cables.filter(({ name }) => !names.has(name)).map((old) => [placeKey(old), old]),
  );
  return cables.map((cable) =>
    oldNames.has(cable.name)
      ? cable
      : { ...cable, name: (unclaimed.get(placeKey(cable)) ?? cable).name },
  );
}
