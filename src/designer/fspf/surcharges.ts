// What a redesign charges for a new switch beyond its price. The charges steer the choice, and
// nobody pays them.
import { groupBy, sumBy } from "../../model/collections";
import type { Placement, Problem } from "../problem";
import type { SitePlan } from "./growth";
import type { InstalledUse } from "./installed-use";
import { type Size, priceWith } from "./sizes";
import { SURCHARGE } from "./tuning";

export type Surcharge = (size: Size, placement: Placement) => number;

export function findSurcharges(
  problem: Problem,
  installedUse: InstalledUse[],
  portPrice: number,
  growth: SitePlan[] | undefined,
): Surcharge {
  const bySite = new Map<number, { emptySlots: number; wantsCore: boolean }>();
  for (const [site, installed] of groupBy(installedUse, ({ node }) => node.site))
    bySite.set(site, {
      // A director's empty slots are filled before any switch is bought.
      emptySlots: sumBy(installed, ({ node: { model, packs } }) =>
        model.blades ? (model.blades.slots.length - packs) * model.blades.cost : 0,
      ),
      // Every edge takes ports on every core, so full cores are no base to grow edges from.
      wantsCore: installed.some(
        ({ node, free }) => node.isCore && free < 2 * problem.policy.minIsls,
      ),
    });

  return (size, { site, isCore }) => {
    const here = bySite.get(site);
    if (!here) return 0;
    const forRole = isCore === here.wantsCore ? 0 : SURCHARGE.wrongRole * portPrice;
    // A catalog with no prices must not make switches worth buying by the dozen.
    const ifFree = priceWith(size, 1) === 0 ? SURCHARGE.freeSwitch * portPrice : 0;
    return here.emptySlots + forRole + ifFree + (growth?.[site].laterCosts.get(size.model) ?? 0);
  };
}
