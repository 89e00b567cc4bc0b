// Like steps that follow one another are read as one, with a short entry for each cable.
import { type Step, detailsOf } from "../../change";
import { describeProviso } from "../../change/work-order/describe";
import { type Cable, type CableEnd, describeEnd } from "../../model/design";
import { formatList } from "../../model/prose";

/** Fewer than this read better as sentences of their own. */
const FEWEST_GROUPED = 4;

export interface StepGroup {
  steps: Step[];
  /** `4`, or `4-15`. */
  numbers: string;
  description: string;
  /** The description, for a reader who is not given the entries. */
  summary: string;
  /** The changed needs that the steps serve. */
  causes: string[];
  notes: string[];
  /** One for each step, or none where there is a single step. */
  entries: string[];
}

interface ShortForm {
  /** What the steps do, given how many there are. */
  heading: (count: number) => string;
  /** The same with no ports to follow. */
  outline: (count: number) => string;
  entry: string;
  /** The host, device or switch whose cable it is. */
  owner: string;
}

export function groupSteps(steps: Step[]): StepGroup[] {
  const keyOf = (step: Step): string | undefined => {
    const short = abbreviate(step);
    return (
      short &&
      JSON.stringify([
        short.heading(0),
        detailsOf(step),
        step.interrupts !== undefined,
        step.ifFitted,
      ])
    );
  };
  const keys = steps.map(keyOf);
  const runs: Step[][] = [];
  steps.forEach((step, index) => {
    if (keys[index] !== undefined && keys[index] === keys[index - 1])
      runs[runs.length - 1].push(step);
    else runs.push([step]);
  });
  return runs.flatMap((run) => (run.length < FEWEST_GROUPED ? run.map(single) : merged(run)));
}

/** The lines under a step. */
export function listNotes(step: Step): string[] {
  const stopped = step.interrupts;
  const outage = stopped
    ? [`Outage: this leaves no path for ${stopped.join(", ")}. Stop that traffic first.`]
    : [];
  return [...outage, ...detailsOf(step)];
}

function single(step: Step): StepGroup {
  return {
    steps: [step],
    numbers: String(step.number),
    description: step.description,
    summary: step.description,
    causes: step.causes ?? [],
    notes: listNotes(step),
    entries: [],
  };
}

function merged(steps: Step[]): StepGroup {
  const [first] = steps;
  const shortForms = steps.flatMap((step) => abbreviate(step) ?? []);
  const interrupts = first.interrupts && [
    ...new Set(steps.flatMap((step) => step.interrupts ?? [])),
  ];
  const proviso = first.ifFitted ? describeProviso(first).slice(0, -1) : "";
  return {
    steps,
    numbers: `${first.number}-${first.number + steps.length - 1}`,
    description: `${shortForms[0].heading(steps.length)}${proviso}:`,
    summary: `${shortForms[0].outline(steps.length)}, for ${formatList([...new Set(shortForms.map(({ owner }) => owner))])}.`,
    causes: [...new Set(steps.flatMap(({ causes = [] }) => causes))],
    notes: listNotes({ ...first, interrupts }),
    entries: shortForms.map(({ entry }) => entry),
  };
}

function abbreviate(step: Step): ShortForm | undefined {
  if (step.action === "move") return abbreviateMove(step.from, step.cable);
  if (step.action !== "connect" && step.action !== "disconnect") return undefined;
  const { name, a, b } = step.cable;
  const [verb, link] = step.action === "connect" ? ["Connect", "to"] : ["Disconnect", "from"];
  const noun = step.temporary ? "temporary ISLs" : "cables";
  const outline = (count: number): string => `${verb} ${count} ${noun} ${link} ${b.node}`;
  return {
    heading: outline,
    outline,
    owner: a.node,
    entry: `${describeEnd(a)} ${link} ${portLabel(b)} (${name})`,
  };
}

/** Only a cable that keeps its name, and one of its ends, is told in short. */
function abbreviateMove(from: Cable, to: Cable): ShortForm | undefined {
  const isIn = ({ a, b }: Cable, end: CableEnd): boolean =>
    [a, b].map(describeEnd).includes(describeEnd(end));
  const anchor = [to.a, to.b].find((end) => isIn(from, end));
  const left = [from.a, from.b].find((end) => !isIn(to, end));
  const reached = [to.a, to.b].find((end) => end !== anchor);
  if (!anchor || !left || !reached || from.name !== to.name) return undefined;
  const cable = to.name.startsWith(`${anchor.node}-`) ? to.name : `${to.name} (${anchor.node})`;
  return {
    heading: (count) =>
      `Move ${count} cables, one at a time, from these ports of ${left.node} to those of ${reached.node}`,
    outline: (count) => `Move ${count} cables, one at a time, from ${left.node} to ${reached.node}`,
    owner: anchor.node,
    entry: `${cable}: ${portLabel(left)} to ${portLabel(reached)}`,
  };
}

function portLabel({ port, label }: CableEnd): string {
  return label ?? String(port);
}
