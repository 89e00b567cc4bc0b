// What `appia design` tells people.
import { type Change, partsToBuy } from "../../change";
import { describeCounts } from "../../change/access";
import { formatCount } from "../../model/units";
import type { Loads } from "../../network";
import { formatMoney, describeOptimality, partsTable, priceCaveat } from "../prices";
import { tableLines } from "../table";
import { bullets, joinBlocks, titled } from "../text";
import { describeBenefits, partCounts } from "./benefits";
import { busiestTable, loadCaption, nodeTable, tierTable } from "./loads";
import { type PeaksAdded, describePeriodDemands, describePeriodSaving } from "./periods";
import { siteTables } from "./sites";

export interface Outcome {
  /** From the previous design, or from an empty room. */
  change: Change;
  loads: Loads;
  peaksAdded?: PeaksAdded;
  /** On using the design in a Pulumi program. */
  advice?: string;
}

export function formatSummary({ change, loads, peaksAdded, advice }: Outcome): string {
  const { design, networkAfter: network } = change;
  const { currency, illustrative } = design.catalog;
  const caveat = priceCaveat(illustrative);
  return joinBlocks([
    [
      `Cost: ${formatMoney(design.cost, currency)}${caveat}, ${describeOptimality(design)}`,
      partCounts(network),
    ],
    titled("What it buys", bullets(describeBenefits(network))),
    titled(
      "Periods",
      bullets([...describePeriodDemands(design), ...describePeriodSaving(design, peaksAdded)]),
    ),
    titled(`Parts${caveat}`, tableLines(partsTable(partsToBuy(undefined, design), currency))),
    titled("Ports", tableLines(nodeTable(network, loads))),
    titled(`Load, ${loadCaption(network)}`, tableLines(tierTable(network, loads))),
    ...siteTables(network, loads).map(([title, table]) => titled(title, tableLines(table))),
    titled("Busiest cables", tableLines(busiestTable(network, loads))),
    advice ? [`In a Fabric, ${advice}`] : [],
    ...(change.installed ? changeBlocks(change) : []),
  ]);
}

/** These come last, where a terminal leaves them in view. */
function changeBlocks(change: Change): string[][] {
  const { design, reasons, access, disruptions, outage } = change;
  const purchases = tableLines(partsTable(change.purchases, design.catalog.currency));
  const disrupted = bullets(disruptions.map(({ description }) => description));
  const { gained, lost } = access;
  return [
    titled("Why it changed", bullets(reasons)),
    gained.length + lost.length > 0
      ? [`Access: ${describeCounts(gained.length, lost.length)}.`]
      : [],
    purchases.length > 0
      ? [`To buy${priceCaveat(design.catalog.illustrative)}`, ...purchases]
      : ["Nothing to buy."],
    disrupted.length > 0
      ? [formatCount(disrupted.length, "disruption"), ...disrupted]
      : ["No disruption."],
    outage ? [outage.description] : [],
  ];
}
