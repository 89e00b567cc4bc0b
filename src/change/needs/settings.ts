// Changes to what holds for the whole site: its links, its policy and its zoning.
import { isKnown } from "../../model/design";
import { type SiteLink, type Zoning, siteLinkBetween } from "../../model/requirements";
import type { Comparison } from "../comparison";
import { type ChangedNeed, changedFields } from "./need";

export function changedSiteLinks({ previous, next }: Comparison): ChangedNeed[] {
  if (!isKnown(previous, "endpoints")) return [];
  const need = ({ between }: SiteLink, what: string, change?: string): ChangedNeed => ({
    noun: "site link",
    what,
    item: between.join(" – ") + (change ? `: ${change}` : ""),
  });
  const terms = ({ speed, max, distance }: SiteLink): object => ({ speed, max, distance });
  const { siteLinks: before = [] } = previous;
  const { siteLinks: after = [] } = next;
  const added = after.filter(({ between }) => !siteLinkBetween(previous, ...between));
  const removed = before.filter(({ between }) => !siteLinkBetween(next, ...between));
  const changed = after.flatMap((link) => {
    const old = siteLinkBetween(previous, ...link.between) ?? link;
    return changedFields(terms(old), terms(link)).map((change) => need(link, "changed", change));
  });
  return [
    ...added.map((link) => need(link, "added")),
    ...removed.map((link) => need(link, "removed")),
    ...changed,
  ];
}

export function changedSettings({ previous, next }: Comparison): ChangedNeed[] {
  if (!isKnown(previous, "policy")) return [];
  const zoningSettings = ({ style, vsan, fid }: Zoning): object => ({
    "zoning style": style,
    "VSAN A": vsan?.A,
    "VSAN B": vsan?.B,
    "FID A": fid?.A,
    "FID B": fid?.B,
  });
  const ofZoning = isKnown(previous, "zoning")
    ? changedFields(zoningSettings(previous.zoning), zoningSettings(next.zoning))
    : [];
  const need = (item: string): ChangedNeed => ({ noun: "setting", what: "changed", item });
  return [
    ...changedFields(previous.policy, next.policy).map(need),
    ...ofZoning.map((item) => ({ ...need(item), isZoningOnly: true })),
  ];
}
