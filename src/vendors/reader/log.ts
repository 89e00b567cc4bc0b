// Cuts a terminal log into answers: which switch was asked what, and when.
import { type Line, PAGER, PROMPT, WWN, eachLine, visibleText } from "../../ssh/text";
import { type Moment, momentIn } from "./clock";

/** What follows one prompt, or one heading of `supportshow` or `show tech-support`. */
export interface Answer {
  /** As the prompt shows it. */
  switchName?: string;
  /** Brocade's virtual fabric. */
  fid?: number;
  /** The last time that the log showed. */
  clock?: Moment;
  /** Empty where the output was saved without its command. */
  command: string;
  /** The line that holds the command. */
  line: number;
  /** That line, if it has a prompt. */
  promptLine?: Line;
  lines: Line[];
  /** Whether it is a part of `supportshow` or `show tech-support`. */
  isInReport: boolean;
  /** Whether a prompt, a heading or a blank line shows that it is whole. */
  closed: boolean;
  /** Of the last answer: how the file ends. */
  ending?: "open" | "pager";
}

/** What people type in place of a prompt. */
const STAND_IN = /^(?:> ?|# ?(?=sh(?:ow?)? ))/;
/** A line of the computer that the log was made on, which ends the switch's session. */
const OUTSIDE =
  /^(?:\[?[\w.-]+@[\w.-]+[: ][^$#]*[$#]( |$)|\$ (?![A-Z\d])|(?:PS )?[A-Z]:\\.*>|Connection to \S+ closed|logout$|Script (?:started|done) on |=~=~.* log )/;
/** What some terminals put before every line of a log. */
const STAMP = /^\[(?:\w{3} )?(?:\d{4}-\d\d-\d\d|\w{3} +\d+) \d\d:\d\d:\d\d[\d. ]*\] ?/;

const TECH_SUPPORT_HEADING = /^`(sh[^`]*)`$/;
const SUPPORTSHOW_HEADING =
  /^(?:\/(?:fabos|bin|sbin|usr)[\w/.-]*\/(\w[^:]*?)|([a-z]+[sS]how[\w /-]*?|version|date)) *:$/;
/** Any other command of `supportshow`, which pads its name before the colon. */
const PADDED_HEADING = /^([a-z][a-zA-Z\d]+(?: -\S+)*) +:$/;
const SUPPORTSHOW_FILLER = /^(?:\*+ *SS CMD (?:START|END) *\*+|real\s+\d+m[\d.]+s$)/;
const CONTEXT = /^CURRENT CONTEXT -- *\d+ *, *(\d+)/;
const FOSEXEC = /^fosexec +--fid +(\w+) +-cmd +["']?([^"']*)["']?(.*)$/;
const FID_BANNER = /^"([^"]+)" on FID (\d+):$/;
/** Most lines are none of these, and one test is quicker than nine. */
const ANY_BOUNDARY = new RegExp(
  [
    PROMPT,
    STAND_IN,
    OUTSIDE,
    TECH_SUPPORT_HEADING,
    SUPPORTSHOW_HEADING,
    PADDED_HEADING,
    SUPPORTSHOW_FILLER,
    CONTEXT,
    FID_BANNER,
  ]
    .map(({ source }) => source)
    .join("|"),
);
const CLOCK_COMMAND = /^(?:date|(?:do )?sh\w* clo\w*)$/;
const CONFIGURATION_TIME = /^!Time: /;
const SHOWS_SOMETHING = /^(do +)?sho?\b|show|^\S+ +-/i;
/** How the rows of zones, aliases, ports and logins begin. No answer begins with one. */
const ROW = new RegExp(
  `^\\s*(${WWN}|(cfg|zone|alias):|(zone|device-alias) name |member |pwwn |\\* fcid |fc[\\d/]+ +\\d|\\d+ +\\d+ )`,
);

export function answersIn(capture: string): Answer[] {
  const log = new Log();
  let lastSaid = 0;
  let last = 0;
  for (const line of eachLine(capture)) {
    log.take(line);
    last = line.number;
    if (line.text !== "") lastSaid = last;
  }
  const lastLine = visibleText(capture.trimEnd().slice(-1000).split("\n").at(-1) ?? "");
  log.current.closed = lastSaid === 0 || last - lastSaid >= 2;
  log.current.ending = new RegExp(`(${PAGER.source})\\s*$`).test(lastLine) ? "pager" : "open";
  return withTimes(withoutFalsePrompts(log.answers));
}

/** An answer's lines from the first that is one of the headings. There are none if none is. */
export function linesFrom(lines: readonly Line[], ...headings: RegExp[]): Line[] {
  const start = lines.findIndex(({ text }) => headings.some((heading) => heading.test(text)));
  return start < 0 ? [] : lines.slice(start);
}

function isBlank({ lines }: Answer): boolean {
  return lines.every(({ text }) => text === "");
}

class Log {
  readonly answers: Answer[] = [];
  current: Answer;
  private switchName?: string;
  private fid?: number;
  private stamp?: Moment;
  /** Inside `supportshow` or `show tech-support`. */
  private isInReport = false;
  /** The last answer that began at a line which names a virtual fabric. */
  private inContext?: Answer;

  constructor() {
    this.current = this.start("", 1);
  }

  take(stamped: Line): void {
    const { text, number } = stamped;
    const stamp = text.startsWith("[") ? STAMP.exec(text)?.[0] : undefined;
    const line = stamp ? { text: text.slice(stamp.length), number } : stamped;
    const bare = line.text.trimStart();
    this.stamp = stamp ? momentIn(stamp) : undefined;
    if (!ANY_BOUNDARY.test(bare) || !this.takeBoundary(bare, number)) this.current.lines.push(line);
  }

  private takeBoundary(text: string, number: number): boolean {
    // Names and commands are kept, and a part of the log's text would keep all of it in memory.
    const copy = structuredClone(text);
    return this.takePrompt(copy, number) || this.takeHeading(copy, number);
  }

  private takePrompt(text: string, number: number): boolean {
    const prompt = (PROMPT.exec(text) ?? STAND_IN.exec(text))?.[0];
    if (prompt === undefined) {
      if (!OUTSIDE.test(text)) return false;
      this.switchName = undefined;
      this.fid = undefined;
      this.isInReport = false;
      this.start("", number).clock ??= momentIn(text);
      return true;
    }
    const name = /^[\w.-]+/.exec(prompt)?.[0];
    const command = text.slice(prompt.length).trim();
    // A report's tables have headings such as `Port#`, which look like a prompt.
    const isHeading =
      name !== this.switchName && !prompt.includes(":") && !/^(sh|term|do sh)/.test(command);
    if (this.isInReport && isHeading) return false;
    const fid = /:FID(\d+):/.exec(prompt)?.[1];
    this.switchName = name;
    this.fid = fid ? Number(fid) : undefined;
    this.isInReport = false;
    // A log that was started at a prompt shows that switch's name only after its first answer.
    if (this.current.command === "" && this.current.switchName === undefined)
      Object.assign(this.current, { switchName: name, fid: this.fid });
    const [, otherFid, inner, rest] = FOSEXEC.exec(command) ?? [];
    const answer = this.start(inner === undefined ? command : inner + rest, number);
    answer.promptLine = { text, number };
    if (Number(otherFid) > 0) answer.fid = Number(otherFid);
    return true;
  }

  private takeHeading(text: string, number: number): boolean {
    const banner = FID_BANNER.exec(text);
    if (banner) {
      this.takeBanner(banner[1], Number(banner[2]), number);
      return true;
    }
    const context = CONTEXT.exec(text);
    if (context) {
      this.takeContext(Number(context[1]), number);
      return true;
    }
    const heading =
      TECH_SUPPORT_HEADING.exec(text) ??
      SUPPORTSHOW_HEADING.exec(text) ??
      (this.isInSupportshow() ? PADDED_HEADING.exec(text) : null);
    if (!heading && !SUPPORTSHOW_FILLER.test(text)) return false;
    if (this.current === this.inContext && isBlank(this.current)) this.answers.pop();
    this.isInReport = true;
    this.start(heading?.[1] ?? heading?.[2] ?? "supportshow", number);
    return true;
  }

  /** `supportshow` names the virtual fabric below a section's heading, above it, or between two. */
  private takeContext(fid: number, number: number): void {
    const section = this.current;
    const isOfSection = isBlank(section) || section === this.inContext;
    if (isBlank(section)) this.answers.pop();
    this.fid = fid;
    this.isInReport = true;
    this.inContext = this.start(isOfSection ? section.command : "supportshow", number);
  }

  /**
   * `fosexec` prints a rule and a banner above each logical switch's answer, and sometimes below
   * it.
   */
  private takeBanner(command: string, fid: number, number: number): void {
    const answer = this.current;
    while (answer.lines.length > 0 && /^-*$/.test(answer.lines[answer.lines.length - 1].text))
      answer.lines.pop();
    if (answer.lines.length === 0) this.answers.pop();
    else answer.fid ??= fid;
    this.start(answer.command.startsWith(command) ? answer.command : command, number).fid = fid;
  }

  private isInSupportshow(): boolean {
    return this.isInReport && !this.current.command.startsWith("sh");
  }

  private start(command: string, line: number): Answer {
    this.current = {
      switchName: this.switchName,
      fid: this.fid,
      clock: this.stamp,
      command,
      line,
      lines: [],
      isInReport: this.isInReport,
      closed: true,
    };
    this.answers.push(this.current);
    return this.current;
  }
}

/**
 * A note that someone typed into a log can look like a prompt, and would end an answer in silence.
 * It is put back among that answer's lines, for the reader to judge. It is told by rows that go on
 * below it, or by the same switch's prompt on both sides of it.
 */
function withoutFalsePrompts(answers: Answer[]): Answer[] {
  const kept: Answer[] = [];
  for (const [at, answer] of answers.entries()) {
    const { promptLine, command, switchName, lines, closed, ending } = answer;
    const before = kept.at(-1);
    const isOdd =
      before?.switchName !== undefined &&
      before.switchName !== switchName &&
      before.switchName === answers.at(at + 1)?.switchName;
    const goesOn = ROW.test(lines.find(({ text }) => text !== "")?.text ?? "");
    const couldBeNote = promptLine && command !== "" && !SHOWS_SOMETHING.test(command);
    if (before && (before.command !== "" || !isBlank(before)) && couldBeNote && (isOdd || goesOn))
      Object.assign(before, { lines: [...before.lines, promptLine, ...lines], closed, ending });
    else kept.push(answer);
  }
  return kept;
}

/** Gives each answer the last time shown before it, or else the first one shown after it. */
function withTimes(answers: Answer[]): Answer[] {
  for (const answer of answers) {
    if (CLOCK_COMMAND.test(answer.command))
      answer.clock ??= momentIn(answer.lines.map(({ text }) => text).join(" "));
    const stamp = answer.lines.slice(0, 10).find(({ text }) => CONFIGURATION_TIME.test(text));
    if (stamp) answer.clock ??= momentIn(stamp.text);
  }
  let clock = answers.find((answer) => answer.clock)?.clock;
  for (const answer of answers) {
    answer.clock ??= clock;
    clock = answer.clock;
  }
  return answers;
}
