import { type Step, type WorkOrder, detailsOf } from "../changes";
import { countOf } from "../model/units";
import { partsTable, priceCaveat } from "./prices";
import { type Table, tableLines } from "./table";
import { bullets, formatJson, joinBlocks, markdownText, titled } from "./text";

export const WORK_ORDER_FORMATS = ["text", "markdown", "json"] as const;

export type WorkOrderFormat = (typeof WORK_ORDER_FORMATS)[number];

export function formatWorkOrder(order: WorkOrder, format: WorkOrderFormat): string {
  if (format === "json") return formatJson(order);
  return joinBlocks(format === "text" ? textBlocks(order) : markdownBlocks(order));
}

/** Steps that follow one another in one fabric. */
interface Stage {
  title: string;
  steps: Step[];
}

export function stagesOf({ steps }: WorkOrder): Stage[] {
  const stages: Stage[] = [];
  steps.forEach((step, index) => {
    if (index > 0 && steps[index - 1].fabric === step.fabric) stages[stages.length - 1].steps.push(step);
    else stages.push({ title: step.fabric ? `Fabric ${step.fabric}` : "Steps", steps: [step] });
  });
  return stages;
}

export function headlineOf({ steps, purchases, disruptions }: WorkOrder): string {
  if (steps.length === 0 && purchases.length === 0) return "Nothing to do: no switch, cable or zone changes.";
  const disrupts = disruptions.length > 0 ? countOf(disruptions.length, "disruption") : "no disruption";
  return `${countOf(steps.length, "step")}, ${disrupts}${purchases.length > 0 ? "" : ", nothing to buy"}.`;
}

/** The lines under a step. */
export function notesOf(step: Step): string[] {
  const stopped = step.interrupts;
  const outage = stopped ? [`Outage: this leaves no path for ${stopped.join(", ")}. Stop that traffic first.`] : [];
  return [...outage, ...detailsOf(step)];
}

/** The lists that come between the purchases and the steps. */
export function listsOf({ disruptions, renames }: WorkOrder): { title: string; items: string[] }[] {
  return [
    { title: "Disruptions", items: disruptions },
    { title: "New names, which move nothing", items: renames.map(({ from, to }) => `${from} is now ${to}`) },
  ].filter(({ items }) => items.length > 0);
}

function textBlocks(order: WorkOrder): string[][] {
  const width = String(order.steps.length).length;
  const stepLines = (step: Step): string[] => [
    `  ${String(step.number).padStart(width)}. ${step.description}`,
    ...notesOf(step).map((note) => `${" ".repeat(width + 6)}${note}`),
  ];
  return [
    [`Work order. ${headlineOf(order)}`],
    titled(`Buy${priceCaveat(order.illustrative)}`, tableLines(partsTable(order.purchases))),
    ...listsOf(order).map(({ title, items }) => [title, ...bullets(items)]),
    ...stagesOf(order).map(({ title, steps }) => [title, ...steps.flatMap(stepLines)]),
  ];
}

function markdownTable({ columns, rows }: Table): string[] {
  return [
    columns.map(({ heading }) => heading),
    columns.map(({ isFigure }) => (isFigure ? "---:" : "---")),
    ...rows.map((row) => row.map(markdownText)),
  ].map((cells) => `| ${cells.join(" | ")} |`);
}

function markdownBlocks(order: WorkOrder): string[][] {
  const bullet = (item: string): string => `- ${markdownText(item)}`;
  const stepLines = (step: Step): string[] => {
    const marker = `${step.number}. `;
    const notes = notesOf(step).map((note) => " ".repeat(marker.length) + bullet(note));
    return [marker + markdownText(step.description), ...notes];
  };
  const purchases = [[`### Buy${priceCaveat(order.illustrative)}`], markdownTable(partsTable(order.purchases))];
  return [
    ["## Work order"],
    [headlineOf(order)],
    ...(order.purchases.length > 0 ? purchases : []),
    ...listsOf(order).flatMap(({ title, items }) => [[`### ${title}`], items.map(bullet)]),
    ...stagesOf(order).flatMap(({ title, steps }) => [[`### ${title}`], steps.flatMap(stepLines)]),
  ];
}
