// What an imported fabric asks of a redesign beyond its cables. Appia did not build it, so it knows
// less than it seems to: there may be switches that the design leaves out, and a flow of bandwidth
// 0 is one that nobody has measured, not one that is idle.
import { indexByName, naturalOrder, sumBy } from "../../model/collections";
import type { Design, DesignNode, Installed } from "../../model/design";
import { type FabricId, type Requirements, legIn } from "../../model/requirements";
import { capacityOf } from "../../model/units";
import { Network, isIsl, unmeasuredFlows, zonedDomainIds } from "../../network";

/** What a design records of the fabric as an import found it. */
export type ImportRecord = Pick<Design, "imported" | "reserved" | "zoneRecords">;

/**
 * An import lowers `minIsls` to whatever it finds. That excuses the single ISLs that are there, and
 * no new one.
 */
export const FEWEST_NEW_ISLS = 2;

/**
 * By switch, the MB/s of ISLs that it must keep while an unmeasured flow crosses it. All that is
 * known of such a flow is that it fitted in what was there.
 */
export function islCapacitiesToKeep(
  requirements: Requirements,
  previous: Installed,
): Map<string, number> {
  const unmeasured = unmeasuredFlows({ ...previous, flows: requirements.flows });
  if (unmeasured.length === 0) return new Map();
  // Correcting a speed in the requirements takes no capacity away, so the lower figure counts.
  const asRecorded = islCapacities(new Network(previous));
  const today = new Network(previous, requirements);
  const asRequired = islCapacities(today);
  const crossed = today.nodes.filter(({ fabric }) => unmeasured.some((it) => legIn(it, fabric)));
  return new Map(
    crossed.map(({ name }) => [
      name,
      Math.min(asRecorded.get(name) ?? 0, asRequired.get(name) ?? 0),
    ]),
  );
}

/** Whether a switch of `design` still has ISLs, but fewer than unmeasured flows may need. */
export function losesIslCapacity(
  requirements: Requirements,
  previous: Installed,
  design: Design,
): boolean {
  const floors = islCapacitiesToKeep(requirements, previous);
  if (floors.size === 0) return false;
  const capacities = islCapacities(new Network(design));
  return design.nodes.some(({ name, replaces = name }) => {
    const capacity = capacities.get(name) ?? 0;
    return capacity > 0 && capacity < (floors.get(name) ?? floors.get(replaces) ?? 0);
  });
}

function islCapacities({ nodes }: Network): Map<string, number> {
  return new Map(
    nodes.map(({ name, plugs }) => [
      name,
      sumBy(plugs, ({ link }) => (isIsl(link) ? capacityOf(link.speed) : 0)),
    ]),
  );
}

/** The domain IDs that no new switch may get: the captures showed them, or a zone names them. */
export function forbiddenDomainIds(record: ImportRecord, fabric: FabricId): number[] {
  return [...(record.reserved?.domainIds[fabric] ?? []), ...zonedDomainIds(record, fabric)];
}

/**
 * The marks that the next design keeps. A switch that leaves an imported fabric may stay powered
 * for months, so its name and its domain ID are reserved from then on.
 */
export function carryImportMarks(
  { imported, reserved }: ImportRecord,
  formerNodes: readonly DesignNode[],
  nodes: readonly DesignNode[],
): Pick<Design, "imported" | "reserved"> {
  const staying = indexByName(nodes);
  const gone = imported ? formerNodes.filter(({ name }) => !staying.has(name)) : [];
  if (gone.length === 0) return { ...(imported && { imported }), ...(reserved && { reserved }) };

  const names = new Set([...(reserved?.switchNames ?? []), ...gone.map(({ name }) => name)]);
  const domainIds = { ...reserved?.domainIds };
  for (const { fabric = "A", domainId } of gone) {
    if (domainId === undefined) continue;
    domainIds[fabric] = [...new Set([...(domainIds[fabric] ?? []), domainId])].sort(
      (a, b) => a - b,
    );
  }
  return { imported, reserved: { switchNames: [...names].sort(naturalOrder), domainIds } };
}
