// What single failures do, for people.
import { groupBy } from "../model/collections";
import { formatList } from "../model/prose";
import { TOLERANCE, formatCount, formatNumber } from "../model/units";
import { type Failure, type Impact, describeUnmeasured, isIsl } from "../network";
import { type Table, figures, tableLines, tableOf, words } from "./table";
import { bullets, formatJson, joinBlocks, titled } from "./text";

const NOUNS: Record<Failure["kind"], string> = {
  switch: "switch",
  isl: "ISL",
  gateway: "gateway",
  controller: "controller",
  "site-link": "site link",
};

export function isOverloaded({ peak }: Impact): boolean {
  return peak > 1 + TOLERANCE;
}

/** Rounded up, so that an overloaded cable never reads as 100%. */
export function describePeak({ peak }: Impact): string {
  return `${formatNumber(Math.ceil(Math.max(0, peak - TOLERANCE) * 100))}%`;
}

/** `150% of cable db1-p0`. */
export function describeFullest(impact: Impact): string {
  const { fullest, period } = impact;
  if (!fullest) return `${describePeak(impact)} of a cable`;
  const ends = fullest.ends.map(({ node }) => node);
  const cable = isIsl(fullest) ? `an ISL between ${formatList(ends)}` : `cable ${fullest.name}`;
  const when = period === undefined ? "" : `, in the period ${period}`;
  return `${describePeak(impact)} of ${cable}${when}`;
}

export function worstFirst(a: Impact, b: Impact): number {
  return (
    b.lost.length - a.lost.length ||
    Number(isOverloaded(b)) - Number(isOverloaded(a)) ||
    b.degraded.length - a.degraded.length ||
    (describePeak(a) === describePeak(b) ? 0 : b.peak - a.peak)
  );
}

/** `site link east-west`. */
export function describeFailure({ kind, name }: Failure): string {
  return `${NOUNS[kind]} ${name}`;
}

/** The worst come first, and parts of one kind with the same figures share a row. */
export function failureTable(failures: readonly Failure[]): Table {
  const figuresOf = (each: Impact): string[] => [
    formatNumber(each.lost.length),
    formatNumber(each.degraded.length),
    describePeak(each),
  ];
  const rows = groupBy(
    failures.toSorted(worstFirst),
    (each) => `${each.kind} ${figuresOf(each).join(" ")}`,
  );
  return tableOf(
    [
      words("Loss of"),
      figures("Flows lost"),
      figures("Lose a fabric"),
      figures("Fullest cable"),
      words("Which"),
    ],
    [...rows.values()].map((alike) => [
      alike.length === 1
        ? NOUNS[alike[0].kind]
        : `any of ${formatCount(alike.length, NOUNS[alike[0].kind])}`,
      ...figuresOf(alike[0]),
      formatList(alike.map(({ name }) => name)),
    ]),
  );
}

/** What was taken out first, and what that did alone. */
export type Outage = Impact & { names: string[] };

export function formatFailuresAsJson(
  failures: readonly Failure[],
  outage?: Outage,
  unmeasured = 0,
): string {
  const plain = (each: Impact): Impact => ({ ...each, fullest: undefined });
  return formatJson({
    down: outage && plain(outage),
    failures: failures.map(plain),
    unmeasured: unmeasured || undefined,
  });
}

/** `unmeasured` counts the flows whose load nobody knows. */
export function formatFailures(
  failures: readonly Failure[],
  outage?: Outage,
  unmeasured = 0,
): string {
  const lostAlready = new Set(outage?.lost);
  const sorted = failures.toSorted(worstFirst);
  const cuts = sorted.flatMap((failure) => {
    const more = failure.lost.filter((flow) => !lostAlready.has(flow));
    return more.length > 0 ? `${describeFailure(failure)}: ${formatList(more)}` : [];
  });
  const overloads = sorted
    .filter(isOverloaded)
    .map((each) => `${describeFailure(each)}: ${describeFullest(each)}`);
  const which = outage ? "further" : "single";
  const some = (count: number, verb: string): string =>
    count === 0
      ? `No ${which} failure ${verb}s`
      : `${formatNumber(count)} of ${formatCount(failures.length, `${which} failure`)} ${verb}${count === 1 ? "s" : ""}`;
  const overloading = [
    ...(overloads.length > 0 || unmeasured === 0
      ? [`${some(overloads.length, "leave")} a cable overloaded.`]
      : []),
    ...(unmeasured > 0 ? [describeUnmeasured(unmeasured)] : []),
  ];
  return joinBlocks([
    outage ? [describeOutage(outage)] : [],
    [[`${some(cuts.length, "cut")} off a flow.`, ...overloading].join(" ")],
    tableLines(failureTable(failures)),
    titled("Flows that are cut off:", bullets(cuts)),
    titled("Cables that are overloaded:", bullets(overloads)),
  ]);
}

function describeOutage(outage: Outage): string {
  const { names, lost, degraded } = outage;
  const flows = (count: number): string => (count === 0 ? "no flow" : formatCount(count, "flow"));
  return (
    `Taking out ${formatList(names)} cuts off ${flows(lost.length)}${lost.length > 0 ? ` (${formatList(lost)})` : ""}, ` +
    `and costs ${flows(degraded.length)} a fabric. The fullest cable is then at ${describePeak(outage)}.`
  );
}
