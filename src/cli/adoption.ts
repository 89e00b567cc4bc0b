// An estate imported with the built-in catalogs and defaults, and checked as any other design is.
import type { Estate } from "../estate/estate";
import { type Imported, importEstate } from "../estate/import";
import {
  DEFAULT_PERCENTILE,
  type Measurements,
  estimateTraffic,
  withEstimate,
} from "../estate/traffic";
import { expandRequirements } from "../input";
import { expandPairs } from "../input/ranges";
import { resolve } from "../installed";
import type { Finding } from "../model/finding";
import type { Requirements } from "../model/requirements";
import { formatCount } from "../model/units";
import { describeEstimates, describePeriods } from "../output/traffic";
import { verifyAsFarAsStated } from "../verify";

export interface Adoption extends Imported {
  expanded: Requirements;
  cost: number;
}

export async function adopt(estate: Estate, measurements: Measurements = {}): Promise<Adoption> {
  const imported = importEstate(estate);
  const bare = await expandRequirements(imported.requirements);
  const isMeasured = addTraffic(imported, bare, { ...measurements, estate });
  const expanded = isMeasured ? await expandRequirements(imported.requirements) : bare;
  const { cost, faults } = verifyAsFarAsStated(expanded, resolve(imported.installed, expanded));
  for (const text of describeFaults("first", faults)) imported.notes.warn("flows", text);
  // With what it was made for, the design serves `appia audit --design` and `appia diff` by itself.
  const { catalog, hosts, devices, gateways } = expanded;
  const inUse = catalog.nodes.filter(({ model }) =>
    imported.installed.nodes.some((node) => node.model === model),
  );
  const records = {
    catalog: { ...catalog, nodes: inUse },
    hosts,
    devices,
    ...(gateways && { gateways }),
  };
  return { ...imported, installed: { ...imported.installed, ...records }, expanded, cost };
}

/** Puts an estimate in each flow that was measured. It is false if none was. */
function addTraffic(
  { requirements, notes }: Imported,
  bare: Requirements,
  measurements: Measurements,
): boolean {
  const traffic = estimateTraffic(bare, measurements);
  notes.warnings.push(...traffic.warnings);
  if (traffic.flows.size === 0) return false;
  requirements.flows = requirements.flows.map((flow) => {
    const estimate = traffic.flows.get(expandPairs(flow)[0].name);
    if (!estimate) return flow;
    const measured = withEstimate(flow, estimate);
    notes.add(measured, ...notes.on(flow));
    return measured;
  });
  notes.add(
    "flows",
    describeEstimates(traffic, bare.flows.length, measurements.percentile ?? DEFAULT_PERCENTILE),
    ...describePeriods(traffic),
  );
  return true;
}

export function describeFaults(which: "first" | "next", faults: readonly Finding[]): string[] {
  if (faults.length === 0) return [];
  const others =
    faults.length > 1
      ? ` \`appia verify\` names ${formatCount(faults.length - 1, "more fault")}.`
      : "";
  return [`The ${which} design will have to change the fabric. ${faults[0].message}${others}`];
}

/** With the catalog written out, so that a program needs nothing of Appia's to read it. */
export function plainForm({ requirements, installed, expanded, cost }: Adoption): object {
  const { link, nodes } = expanded.catalog;
  return {
    requirements: { ...requirements, catalog: { link, nodes } },
    installed: { cost, ...installed },
  };
}
