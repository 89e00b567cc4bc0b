// Types commands at a switch's prompt, and tells their answers apart by the prompts between them.
import type { Duplex } from "node:stream";
import { inBatches } from "../../src/zoning/batches";
import { PAGER, PROMPT, excerpt, visibleText } from "../../src/zoning/capture";
import { PushError, TimeLimitError, refusal } from "./errors";

/** What is typed ahead must fit a terminal driver's buffer of 4,096 bytes. */
const BATCH_BYTES = 3500;
const QUESTION = /(\(y\/n\)\??|\(yes, y, no, n\):?) *(\[\w+\])? *$/i;
const FIRST_PAUSE_MS = 10;
const LONGEST_PAUSE_MS = 2000;

export class Terminal {
  prompt = "";
  /** How often we have waited for the switch. */
  roundTrips = 0;
  /** The lines since the last write, split at each prompt. */
  private answers: string[][] = [[]];
  private unfinishedLine = "";
  private isClosed = false;
  private onNews = (): void => {};

  constructor(
    private readonly channel: Duplex,
    private readonly seconds: number,
  ) {
    channel.setEncoding("utf8");
    channel.on("data", (text: string) => this.receive(text));
    for (const ending of ["close", "error"])
      channel.on(ending, () => {
        this.isClosed = true;
        this.onNews();
      });
  }

  ready(): Promise<void> {
    return this.awaitPrompts(1, () => "show a prompt");
  }

  /** Runs one command, and returns what it printed. */
  async ask(command: string): Promise<string> {
    await this.exchange([command]);
    return this.answers[0].slice(1).join("\n");
  }

  /** Runs commands in batches, and stops after the first batch in which one prints a line that is not harmless. */
  async tell(commands: string[], harmless?: RegExp): Promise<void> {
    for (const batch of inBatches(
      commands.map((command) => command.trim()),
      BATCH_BYTES,
    )) {
      const failure = await this.exchange(batch).catch((error: Error) => error);
      // What is typed ahead can be echoed early, in the midst of another command's answer.
      const isExpected = (line: string): boolean =>
        line.trim() === "" || batch.includes(line.trim()) || (harmless?.test(line) ?? false);
      for (const [index, lines] of this.answers.slice(0, failure ? -1 : batch.length).entries()) {
        const complaints = lines.slice(1).filter((line) => !isExpected(line));
        if (complaints.length > 0) throw refusal(batch[index], complaints.join("\n"));
      }
      if (failure) throw failure;
    }
  }

  /** Repeats `attempt`, at growing intervals, until it has a result. */
  async poll<Result>(what: string, attempt: () => Promise<Result | undefined>): Promise<Result> {
    const deadline = performance.now() + this.seconds * 1000;
    for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
      const result = await attempt();
      if (result !== undefined) return result;
      if (performance.now() > deadline) throw new TimeLimitError(what, this.seconds, this.lastWords());
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  }

  private exchange(batch: string[]): Promise<void> {
    [this.answers, this.unfinishedLine] = [[[]], ""];
    if (!this.isClosed) this.channel.write(batch.map((command) => `${command}\n`).join(""));
    return this.awaitPrompts(
      batch.length,
      () => `answer \`${batch[Math.min(this.answers.length, batch.length) - 1]}\``,
    );
  }

  private receive(text: string): void {
    const lines = (this.unfinishedLine + text).split("\n");
    this.unfinishedLine = lines.pop() ?? "";
    for (const line of lines.map(visibleText)) {
      if (PROMPT.test(line)) this.answers.push([]);
      this.answers[this.answers.length - 1].push(line);
    }
    if (PAGER.test(this.unfinishedLine)) {
      this.unfinishedLine = this.unfinishedLine.replace(PAGER, "");
      this.roundTrips++;
      this.channel.write(" ");
    }
    this.onNews();
  }

  private awaitPrompts(count: number, what: () => string): Promise<void> {
    this.roundTrips++;
    let timer: NodeJS.Timeout;
    return new Promise<void>((resolve, reject) => {
      timer = setTimeout(() => reject(new TimeLimitError(what(), this.seconds, this.lastWords())), this.seconds * 1000);
      this.onNews = (): void => {
        const line = visibleText(this.unfinishedLine);
        if (this.answers.length >= count && PROMPT.exec(line)?.[0].trim() === line.trim()) {
          this.prompt = line.trim();
          resolve();
        } else if (QUESTION.test(line)) {
          reject(new PushError(`The switch asked ${excerpt(this.lastWords())}, and Appia answers no questions.`));
        } else if (this.isClosed) reject(new PushError(`The connection dropped before the switch could ${what()}.`));
      };
      this.onNews();
    }).finally(() => clearTimeout(timer));
  }

  private lastWords(): string {
    const lines = [...this.answers[this.answers.length - 1].slice(1), visibleText(this.unfinishedLine)];
    return lines
      .filter((line) => line.trim() !== "")
      .slice(-3)
      .join("\n");
  }
}
