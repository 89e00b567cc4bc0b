// How much the flows ask for through the day, and what it saves to size the fabric by period.
import { sumBy } from "../../model/collections";
import type { Design } from "../../model/design";
import { atPeakAllDay, figuresIn, periodNames } from "../../model/periods";
import { type FlowFigures, readAndWrite } from "../../model/requirements";
import { formatBandwidth } from "../../model/units";
import { formatMoney } from "../prices";
import { formatUsage } from "../usage";

/** The same requirements, designed as if every flow ran at its peak all day. */
export interface PeaksAdded {
  /** Absent where no such design was found. In a redesign, it is what would have to be bought. */
  cost?: number;
}

export function totalTraffic(figures: FlowFigures[]): { read: number; write: number } {
  const each = figures.map(readAndWrite);
  return {
    read: Math.round(sumBy(each, ({ read }) => read)),
    write: Math.round(sumBy(each, ({ write }) => write)),
  };
}

export function describeTotal(figures: FlowFigures[]): string {
  const { read, write } = totalTraffic(figures);
  if (read === write) return formatBandwidth(read);
  return `up to ${formatBandwidth(read)} read and ${formatBandwidth(write)} written`;
}

/** A line for each period, and none where the flows name no period. */
export function describePeriodDemands({ flows }: Design): string[] {
  const names = periodNames(flows);
  return (names.length > 0 ? [...names, undefined] : []).map((period) => {
    const total = describeTotal(flows.map((flow) => figuresIn(flow, period)));
    return `${period === undefined ? "At other times" : `In the period ${period}`}: ${total}.`;
  });
}

/**
 * The difference from the design with the peaks added, apart from any room to grow. Undefined where
 * that has no price.
 */
export function periodSaving(
  { cost, addedCost, roomCost = 0 }: Design,
  peaksAdded?: PeaksAdded,
): number | undefined {
  if (peaksAdded?.cost === undefined) return undefined;
  return Math.max(0, peaksAdded.cost - (addedCost ?? cost - roomCost));
}

/** `peaksAdded` is absent where no such design was sought. */
export function describePeriodSaving(design: Design, peaksAdded?: PeaksAdded): string[] {
  const { flows, catalog, addedCost } = design;
  if (periodNames(flows).length === 0) return [];
  const sizing = `Each cable is sized for its busiest period. Added together, the flows' peaks would be ${describeTotal(flows.map(atPeakAllDay))}.`;
  if (!peaksAdded) return [sizing];
  const { cost } = peaksAdded;
  if (cost === undefined)
    return [
      sizing,
      "No design was found that carries all those peaks at once: the periods make this one possible.",
    ];
  const saving = periodSaving(design, peaksAdded);
  if (!saving)
    return [
      sizing,
      "The periods save nothing here: carrying all those peaks at once costs no more.",
    ];
  const money = (amount: number): string => formatMoney(amount, catalog.currency);
  const what = addedCost === undefined ? "a fabric" : "a change";
  return [
    sizing,
    `The periods save ${money(saving)} (${formatUsage(saving / cost)}): ${what} for all those peaks at once costs ${money(cost)}.`,
  ];
}
