// How loaded a design is: by tier, by cable and by node.
import { groupBy, sumOf } from "../model/collections";
import type { Cable } from "../model/design";
import type { Load, Loads } from "../model/loads";
import { formatNumber } from "../model/units";
import type { Layout, Tier } from "./layout";
import { type Table, figures, tableOf, words } from "./table";

const TIERS: Tier[] = ["host", "trunk", "device", "direct"];
const BUSIEST_SHOWN = 5;

export function loadOn(loads: Loads, { name }: Cable): Load {
  return loads.cables.get(name) ?? { load: 0, capacity: Infinity };
}

/** The share of its capacity that a part uses. */
export function usageOf({ load, capacity }: Load): number {
  return load > 0 ? load / capacity : 0;
}

/** Only an idle part shows 0%, and only a full one 100%. */
export function formatUsage(share: number): string {
  const percent = Math.round(share * 100);
  if (percent === 0 && share > 0) return "<1%";
  return `${percent === 100 && share < 0.99999 ? 99 : percent}%`;
}

export function loadCaption({ design }: Layout): string {
  const { headroom } = design.policy;
  return headroom > 0 ? `with ${formatNumber(headroom * 100)}% headroom included` : "with no headroom";
}

function formatRate(rate: number): string {
  return rate === Infinity ? "no limit" : formatNumber(Math.round(rate));
}

/** An ISL joins two switches. */
function trunkTitle(layout: Layout): string {
  return layout.design.nodes.some(({ name }) => layout.roleOf(name) === "hub") ? "Node links" : "ISLs";
}

export function tierTable(layout: Layout, loads: Loads): Table {
  const titles: Record<Tier, string> = {
    host: "Host links",
    trunk: trunkTitle(layout),
    device: "Device links",
    direct: "Direct cables",
  };
  const rows = layout.fabrics.flatMap((fabric) => {
    const tiers = groupBy(layout.cablesIn(fabric), (cable) => layout.tierOf(cable));
    return TIERS.flatMap((tier) => {
      const each = (tiers.get(tier) ?? []).map((cable) => loadOn(loads, cable));
      if (each.length === 0) return [];
      const all = { load: sumOf(each, ({ load }) => load), capacity: sumOf(each, ({ capacity }) => capacity) };
      const peak = each.reduce((most, load) => Math.max(most, usageOf(load)), 0);
      const rates = [formatRate(all.load), formatRate(all.capacity), formatUsage(usageOf(all)), formatUsage(peak)];
      return [[layout.isDual ? fabric : "", titles[tier], formatNumber(each.length), ...rates]];
    });
  });
  return tableOf([words("Fabric"), words("Tier"), ...["Cables", "MB/s", "Limit", "Mean", "Peak"].map(figures)], rows);
}

export function busiestTable(layout: Layout, loads: Loads): Table {
  const rows = layout.design.cables
    .map((cable) => ({ cable, ...loadOn(loads, cable) }))
    .filter(({ load }) => load > 0)
    .sort((a, b) => usageOf(b) - usageOf(a) || b.load - a.load)
    .slice(0, BUSIEST_SHOWN)
    .map((busy) => [
      formatUsage(usageOf(busy)),
      formatRate(busy.load),
      busy.cable.name,
      layout.describe(busy.cable.a),
      layout.describe(busy.cable.b),
    ]);
  return tableOf([figures("Load"), figures("MB/s"), words("Cable"), words("From"), words("To")], rows);
}

/** A node has a load only where its model, or its loop, has a limit. */
export function nodeTable(layout: Layout, loads: Loads): Table {
  const rows = layout.design.nodes.map((node) => {
    const [model, plugs, load] = [layout.modelOf(node.name), layout.plugsOf(node.name), loads.nodes.get(node.name)];
    const tiers = groupBy(plugs, ({ cable }) => layout.tierOf(cable));
    return [
      node.name,
      node.fabric ?? "",
      node.model,
      String(node.domainId ?? ""),
      ...TIERS.slice(0, 3).map((tier) => String(tiers.get(tier)?.length ?? "")),
      String(layout.licensedPorts(node) - plugs.length),
      model.license ? String(model.ports - layout.licensedPorts(node)) : "",
      load && load.capacity < Infinity ? formatUsage(usageOf(load)) : "",
    ];
  });
  const counts = ["Domain", "Hosts", trunkTitle(layout), "Devices", "Free", "Unlicensed", "Load"].map(figures);
  return tableOf([words("Name"), words("Fabric"), words("Model"), ...counts], rows);
}
