// Finds what was done by hand since a design, and takes it in.
//
// The captures are read as an import reads them, and compared with the design. The design is then
// patched, and not replaced, so that it keeps all that no switch can tell: names, sites, bandwidths,
// and hosts that are switched off. Hardware comes first, since zones are read in terms of the ports
// that the design ends up with. The requirements get only the edits without which the next design
// would undo the result.
import { expandRequirements } from "../../input";
import { suggest } from "../../input/suggest";
import { byName, indexByName } from "../../model/collections";
import type { DesignPart, Installed } from "../../model/design";
import { InputError } from "../../model/errors";
import { type Endpoint, type Requirements, allEndpoints } from "../../model/requirements";
import { findDrift } from "../drift";
import type { Edits } from "../edits";
import { type Estate, describeFabric } from "../estate";
import { checkCapturesAgree } from "../import/contradictions";
import {
  dropDisplacedCables,
  reconcileIsls,
  reconcileMoves,
  reconcileSwitches,
  refreshSwitches,
} from "./cabling";
import { type Difference, Draft } from "./draft";
import { reconcileEndpoints } from "./endpoints";
import { reroute } from "./flows";
import { type PlainRequirements, plainRequirements, withEdits } from "./plain";
import { DesignPorts } from "./ports";
import { reconcileAliases, recordZoneDatabases } from "./records";
import { ZoningReconciler } from "./zoning";

export type { Difference };

export interface Reconciliation {
  differences: Difference[];
  /** For the files that the requirements were read from. */
  edits: Edits;
  /** The requirements with those edits. */
  plain: PlainRequirements;
  expanded: Requirements;
  installed: Installed;
  warnings: string[];
}

interface Options {
  /** The hosts, devices or switches whose differences are taken in. By default, all are. */
  only?: readonly string[];
}

export async function reconcile(
  requirements: Requirements,
  design: Installed,
  estate: Estate,
  { only }: Options = {},
): Promise<Reconciliation> {
  const draft = new Draft(estate, requirements, design, only);
  checkCaptures(draft);
  reconcileSwitches(draft);
  reconcileIsls(draft);
  reconcileMoves(draft);
  reconcileEndpoints(draft);
  const displaced = dropDisplacedCables(draft);
  refreshSwitches(draft);

  const unedited = plainRequirements(requirements);
  if (draft.redeclared.size > 0) {
    draft.requirements = await expandRequirements(withEdits(unedited, draft.edits));
    redeclare(draft);
  }
  const ports = new DesignPorts(draft.design);
  reroute(draft, ports, displaced);
  new ZoningReconciler(draft, ports).run();
  reconcileAliases(draft);
  recordZoneDatabases(draft);
  checkOnly(only ?? [], draft);

  const { differences, edits, warnings } = draft;
  const plain = withEdits(unedited, edits);
  return {
    differences,
    edits,
    plain,
    expanded: await expandRequirements(plain),
    installed: withPartsKnown(draft.design),
    warnings,
  };
}

/** Its cost no longer holds. If it listed no zones, it now has those in force, and their routes. */
function withPartsKnown(design: Installed): Installed {
  const unknown = new Set<DesignPart>([...(design.unknown ?? []), "cost", "lowerBound"]);
  if (unknown.delete("zones")) unknown.delete("routes");
  return { ...design, addedCost: undefined, unknown: [...unknown] };
}

function checkCaptures({ estate, original, sides, warnings }: Draft): void {
  if (sides.size === 0)
    throw new InputError([
      "The captures show none of the design's switches. Are they of this site?",
    ]);
  checkCapturesAgree([...sides.keys()], estate);
  const { unchecked } = findDrift(estate, original);
  warnings.push(...unchecked.map((what) => `Not compared. ${what}`));
  for (const fabric of sides.keys())
    if (!fabric.knows.zones)
      warnings.push(
        `Not compared. The zones of ${describeFabric(fabric)}: no capture shows all that are in force.`,
      );
}

/** Gives the design each new or enlarged endpoint as the requirements now declare it. */
function redeclare({ design, redeclared, requirements: edited }: Draft): void {
  const merge = <Kind extends Endpoint>(designed: Kind[], declared: Kind[]): Kind[] => {
    const merged = indexByName(designed);
    for (const endpoint of declared) {
      const name = merged.has(endpoint.formerly ?? "") ? endpoint.formerly : endpoint.name;
      if (name !== undefined && redeclared.has(name)) merged.set(name, { ...endpoint, name });
    }
    return [...merged.values()].sort(byName);
  };
  design.hosts = merge(design.hosts, edited.hosts);
  design.devices = merge(design.devices, edited.devices);
  if (edited.gateways) design.gateways = merge(design.gateways ?? [], edited.gateways);
}

function checkOnly(only: readonly string[], { differences, design }: Draft): void {
  const changed = [...new Set(differences.flatMap(({ name }) => name ?? []))];
  const known = [...changed, ...[...allEndpoints(design), ...design.nodes].map(({ name }) => name)];
  const unknown = only.filter(
    (name) => !known.some((each) => each.toLowerCase() === name.toLowerCase()),
  );
  if (unknown.length > 0)
    throw new InputError(
      unknown.map(
        (name) => `--only: nothing is called ${JSON.stringify(name)}. ${suggest(name, changed)}`,
      ),
    );
}
