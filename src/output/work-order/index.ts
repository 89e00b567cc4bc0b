import type { Change, Step, WorkOrder } from "../../change";
import { describeCounts, describePairs } from "../../change/access";
import { upTo } from "../../model/collections";
import { formatCount } from "../../model/units";
import { partsTable, priceCaveat } from "../prices";
import { type StepGroup, groupSteps } from "./step-groups";
import { type Table, tableLines } from "../table";
import { bullets, formatJson, joinBlocks, markdownText, titled } from "../text";

export { listNotes } from "./step-groups";

const PAGE_WIDTH = 110;
const MOST_LISTED = 10;
export const BACK_OUT = "To back out";

export const WORK_ORDER_FORMATS = ["text", "markdown", "json"] as const;

export type WorkOrderFormat = (typeof WORK_ORDER_FORMATS)[number];

export function formatWorkOrder(order: WorkOrder, format: WorkOrderFormat): string {
  if (format === "json") return formatJson(order);
  return joinBlocks(format === "text" ? textBlocks(order) : markdownBlocks(order));
}

/** Markdown for where prices are secret. It still lists what to buy. */
export function formatUnpriced(order: WorkOrder): string {
  const parts = order.purchases.map(
    (part) => `- ${part.quantity} × ${markdownText(part.description)}`,
  );
  return joinBlocks(markdownBlocks(order, parts));
}

function formatTitle({ id }: WorkOrder): string {
  return id ? `Work order ${id}` : "Work order";
}

/** The work order, and after it each pair that gains or loses access. */
export function formatChange(change: Change, format: WorkOrderFormat): string {
  const { workOrder: order, access, installed, design } = change;
  if (format === "json") return formatJson(order);
  const lists = [
    { title: "Access gained", pairs: describePairs(access.gained, design) },
    { title: "Access lost", pairs: describePairs(access.lost, installed ?? design) },
  ].filter(({ pairs }) => pairs.length > 0);
  if (format === "text")
    return joinBlocks([
      ...textBlocks(order),
      ...lists.map(({ title, pairs }) => titled(title, bullets(pairs))),
    ]);
  const sections = lists.flatMap(({ title, pairs }) => [
    [`### ${title}`],
    pairs.map((pair) => `- ${markdownText(pair)}`),
  ]);
  return joinBlocks([...markdownBlocks(order), ...sections]);
}

/** Steps that follow one another in one fabric. */
interface Stage {
  title: string;
  steps: Step[];
  groups: StepGroup[];
}

export function splitIntoStages({ steps }: WorkOrder): Stage[] {
  const runs: Step[][] = [];
  steps.forEach((step, index) => {
    if (index > 0 && steps[index - 1].fabric === step.fabric) runs[runs.length - 1].push(step);
    else runs.push([step]);
  });
  return runs.map((run) => ({
    title: run[0].fabric ? `Fabric ${run[0].fabric}` : "Steps",
    steps: run,
    groups: groupSteps(run),
  }));
}

/** What a work order with any step opens with. */
export function describeRisk({ steps, risk, cautions }: WorkOrder): string[] {
  return steps.length > 0
    ? [`Risk: ${risk}`, ...cautions.map((caution) => `Caution: ${caution}`)]
    : [];
}

export function describeHeadline({ steps, purchases, disruptions }: WorkOrder): string {
  if (steps.length === 0 && purchases.length === 0)
    return "Nothing to do: no switch, cable or zone changes.";
  const disrupts =
    disruptions.length > 0 ? formatCount(disruptions.length, "disruption") : "no disruption";
  return `${formatCount(steps.length, "step")}, ${disrupts}${purchases.length > 0 ? "" : ", nothing to buy"}.`;
}

/** The lists that come between the purchases and the steps. */
export function listSections(order: WorkOrder): { title: string; items: string[] }[] {
  const { temporary, access, accessSummary, renames } = order;
  return [
    { title: "Needed during the work only", items: temporary },
    { title: "Disruptions", items: foldDisruptions(order) },
    {
      title: `Access: ${describeCounts(access.gained.length, access.lost.length)}`,
      items: foldAccess(accessSummary),
    },
    {
      title: "New names, which move nothing",
      items: renames.map(({ from, to }) => `${from} is now ${to}`),
    },
  ].filter(({ items }) => items.length > 0);
}

/** The steps name every cable, so a long list of them would only bury the other disruptions. */
function foldDisruptions({ disruptions, disruptedCables }: WorkOrder): string[] {
  if (disruptedCables <= MOST_LISTED) return disruptions;
  const cables = `${formatCount(disruptedCables, "cable")} are moved or removed, as the steps say`;
  return [cables, ...disruptions.slice(disruptedCables)];
}

function foldAccess(lines: string[]): string[] {
  if (lines.length <= MOST_LISTED + 1) return lines;
  const rest = `and ${formatCount(lines.length - MOST_LISTED, "more such line")}`;
  return [...lines.slice(0, MOST_LISTED), rest];
}

/** As many columns as fit a printed page, read row by row. */
function inColumns(entries: string[], room: number): string[] {
  const width = entries.reduce((most, { length }) => Math.max(most, length + 3), 0);
  const across = Math.max(1, Math.floor(room / width));
  return upTo(Math.ceil(entries.length / across)).map((row) =>
    entries
      .slice(row * across, (row + 1) * across)
      .map((entry) => entry.padEnd(width))
      .join("")
      .trimEnd(),
  );
}

function textBlocks(order: WorkOrder): string[][] {
  const stages = splitIntoStages(order);
  const width = stages
    .flatMap(({ groups }) => groups)
    .reduce((most, { numbers }) => Math.max(most, numbers.length), 0);
  const indent = " ".repeat(width + 6);
  const groupLines = ({ numbers, description, notes, entries }: StepGroup): string[] => [
    `  ${numbers.padStart(width)}. ${description}`,
    ...[...notes, ...inColumns(entries, PAGE_WIDTH - indent.length)].map((line) => indent + line),
  ];
  return [
    [`${formatTitle(order)}. ${describeHeadline(order)}`, ...describeRisk(order)],
    titled(
      `Buy${priceCaveat(order.illustrative)}`,
      tableLines(partsTable(order.purchases, order.currency)),
    ),
    ...listSections(order).map(({ title, items }) => [title, ...bullets(items)]),
    ...stages.map(({ title, groups }) => [title, ...groups.flatMap(groupLines)]),
    titled(BACK_OUT, bullets(order.backOut)),
  ];
}

function markdownTable({ columns, rows }: Table): string[] {
  return [
    columns.map(({ heading }) => heading),
    columns.map(({ isFigure }) => (isFigure ? "---:" : "---")),
    ...rows.map((row) => row.map(markdownText)),
  ].map((cells) => `| ${cells.join(" | ")} |`);
}

function pricedParts({ purchases, currency }: WorkOrder): string[] {
  return purchases.length > 0 ? markdownTable(partsTable(purchases, currency)) : [];
}

function markdownBlocks(order: WorkOrder, parts = pricedParts(order)): string[][] {
  const bullet = (item: string): string => `- ${markdownText(item)}`;
  // Markdown numbers a list by itself, and knows no ranges.
  const groupLines = ({ numbers, description, causes, notes, entries }: StepGroup): string[] => [
    `- ${entries.length > 0 ? "Steps" : "Step"} ${numbers}: ${markdownText(description)}`,
    ...[...causes.map((cause) => `Why: ${cause}`), ...notes, ...entries].map(
      (line) => `  ${bullet(line)}`,
    ),
  ];
  const listed = (title: string, lines: string[]): string[][] =>
    lines.length > 0 ? [[`### ${title}`], lines] : [];
  return [
    [`## ${formatTitle(order)}`],
    ...[describeHeadline(order), ...describeRisk(order).map(markdownText)].map((line) => [line]),
    ...listed("Why", order.reasons.map(bullet)),
    ...listed(`Buy${priceCaveat(order.illustrative)}`, parts),
    ...listSections(order).flatMap(({ title, items }) => listed(title, items.map(bullet))),
    ...splitIntoStages(order).flatMap(({ title, groups }) =>
      listed(title, groups.flatMap(groupLines)),
    ),
    ...listed(BACK_OUT, order.backOut.map(bullet)),
  ];
}
