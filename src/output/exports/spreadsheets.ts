// The parts list, the cable schedule and the zones, for people who work in spreadsheets.
import { partsToBuy } from "../../changes";
import type { CableEnd, Design, Zone, ZoneMember } from "../../model/design";
import type { Loads } from "../../model/loads";
import { Layout } from "../layout";
import { loadOn, usageOf } from "../loads";
import { type Cell, type Export, formatCsv } from "./csv";

const BYTE_ORDER_MARK = "\ufeff";

export function spreadsheetExport(design: Design, loads: Loads): Export {
  const layout = new Layout(design);
  const sheets = { "parts.csv": parts(design), "cables.csv": cables(layout, loads), "zones.csv": zones(layout) };
  // Excel takes a file for UTF-8 only if it is marked. One in plain ASCII needs no mark, which scripts would trip over.
  const marked = (text: string): string => (/\P{ASCII}/u.test(text) ? BYTE_ORDER_MARK + text : text);
  return {
    files: new Map(Object.entries(sheets).map(([name, text]) => [name, marked(text)])),
    notes: [],
    warnings: [],
  };
}

function parts(design: Design): string {
  const note = design.catalog.illustrative ? "illustrative price" : "";
  return formatCsv(
    ["part", "quantity", "unit_cost", "cost", "note"],
    partsToBuy(undefined, design).map((part) => [part.description, part.quantity, part.unitCost, part.cost, note]),
  );
}

function cables(layout: Layout, loads: Loads): string {
  const end = (port: CableEnd): Cell[] => [port.node, layout.labelOf(port)];
  const rows = layout.fabrics.flatMap((fabric) =>
    layout.cablesIn(fabric).map((cable) => {
      const { load, capacity } = loadOn(loads, cable);
      const rates = [Math.round(load), capacity === Infinity ? "" : capacity];
      const percent = Math.round(usageOf({ load, capacity }) * 100);
      return [cable.name, fabric, ...end(cable.a), ...end(cable.b), ...rates, percent];
    }),
  );
  return formatCsv(
    ["cable", "fabric", "from", "from_port", "to", "to_port", "load_mb_s", "limit_mb_s", "load_percent"],
    rows,
  );
}

/** A row for each WWPN. A port that has none yet still gets its row. */
function zones(layout: Layout): string {
  const rowsOf = ({ name }: Zone, role: string, members: ZoneMember[]): Cell[][] =>
    members.flatMap((member) => {
      const port = [name, layout.fabricOf(member), role, member.node, layout.labelOf(member)];
      return (member.wwpns.length > 0 ? member.wwpns : [""]).map((wwpn) => [...port, wwpn]);
    });
  return formatCsv(
    ["zone", "fabric", "role", "member", "port", "wwpn"],
    layout.design.zones.flatMap((zone) => [
      ...rowsOf(zone, "initiator", zone.initiators),
      ...rowsOf(zone, "target", zone.targets),
    ]),
  );
}
