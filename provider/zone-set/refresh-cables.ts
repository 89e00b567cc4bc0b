// A refresh reads an island's cables, and previews name those that have drifted. Only a person can
// move one back.
import type * as pulumi from "@pulumi/pulumi";
import { findDrift, surveyCables } from "../../src/estate/drift";
import type { Estate } from "../../src/estate/estate";
import type { AuditFinding } from "../../src/estate/finding";
import { type StatedDesign, resolve } from "../../src/installed";
import { indexByName } from "../../src/model/collections";
import type { Installed } from "../../src/model/design";
import { surveySwitches } from "../../src/push/survey";
import { warn } from "../engine";
import { describeDriftedCables, listed } from "./notices";
import { type DriftedCable, type Outputs, type Watch, pack, unpack } from "./state";

/** Where nothing can be read, what was last found stands. */
export async function refreshCables(
  urn: pulumi.URN,
  state: Outputs,
): Promise<Pick<Outputs, "strays" | "watch">> {
  const { fabric, push, logins = push && { [fabric]: push }, strays, watch: packed } = state;
  const stated = unpack<StatedDesign>(state.cabling);
  if (!stated || !logins) return { watch: packed };
  const design = resolve(stated);
  const { estate, captures, gaps } = await surveySwitches(logins);
  let drift = estate && findDrift(estate, design);
  const watch = unpack<Watch>(packed);
  if (!watch?.newSwitches.length) gaps.push(...(drift?.unchecked ?? []));
  const extent = estate ? "read only in part" : "not read";
  if (gaps.length > 0)
    await warn(urn, listed(`The cables of fabric ${fabric} were ${extent}:`, gaps));
  if (!estate || !drift) return { strays, watch: packed };

  const openCables = watch ? dropLaidOrders(watch, estate, design) : [];
  const open = new Set(openCables.flat());
  const isBuilt = (finding: AuditFinding): boolean =>
    !finding.subjects.some(({ type, name }) => type === "cable" && open.has(name));
  if (watch && drift.offline.some(isBuilt)) {
    // A host that is logged in to the other fabric is not just switched off.
    const both = await surveySwitches(watch.otherLogins, captures);
    drift = findDrift(both.estate ?? estate, design);
  }
  const offline = drift.offline.filter(isBuilt).map(({ message }) => message);
  if (offline.length > 0)
    await warn(urn, listed(`Hosts of fabric ${fabric} may be switched off:`, offline));
  const drifted = drift.findings
    .filter(({ kind }) => kind === "miscabled" || kind === "missing")
    .filter(isBuilt)
    .map(toDriftedCable)
    // A port behind a gateway has no cable that could tell whether it is still to come.
    .filter(({ cable }) => cable !== undefined || open.size === 0);
  if (drifted.length > 0) await warn(urn, describeDriftedCables(fabric, drifted));
  const isSame = openCables.length === watch?.openCables.length;
  return {
    strays: drifted.length > 0 ? drifted : undefined,
    watch: isSame || !watch ? packed : pack({ ...watch, openCables }),
  };
}

/** Once all of an order's cables have been seen, they are watched like any other. */
function dropLaidOrders(
  { openCables, newSwitches }: Watch,
  estate: Estate,
  design: Installed,
): string[][] {
  // Until a new switch has come, the one that it replaces would be taken for it.
  const present = indexByName(estate.fabrics.flatMap(({ switches }) => switches));
  if (newSwitches.some((name) => !present.has(name))) return openCables;
  const [states] = surveyCables(estate, [design]);
  const first = openCables.findIndex((names) => names.some((name) => states.get(name) !== "seen"));
  return first < 0 ? [] : openCables.slice(first);
}

export function toDriftedCable({ subjects, message }: AuditFinding): DriftedCable {
  return { cable: subjects.find(({ type }) => type === "cable")?.name, evidence: message };
}
