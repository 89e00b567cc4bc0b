// What the sections share: the chosen cases, a scratch folder, and measurements, each in a process
// of its own.
const { fork } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { caseNames, casePath } = require("../support/cases");
const { keepIfBest } = require("./records");

class Bench {
  #results = new Map();
  #folder = fs.mkdtempSync(path.join(os.tmpdir(), "appia-bench-"));

  constructor(options) {
    this.options = options;
    process.once("exit", () => fs.rmSync(this.#folder, { recursive: true, force: true }));
  }

  /** Whether a case is chosen. The runs that use no case have names too, which `--help` lists. */
  includes(name) {
    return this.options.cases?.test(name) ?? true;
  }

  /** The chosen cases that also match `pattern`, smallest first within a family. */
  cases(pattern = /./) {
    const chosen = caseNames(pattern).filter((name) => this.includes(name));
    return chosen.sort(new Intl.Collator("en", { numeric: true }).compare);
  }

  /** The size of a generated case. */
  scaled(size) {
    return Math.ceil(size * this.options.scale);
  }

  /** The path of a scratch file, which is written if `text` is given. */
  scratch(name, text) {
    const file = path.join(this.#folder, name);
    if (text !== undefined) fs.writeFileSync(file, text);
    return file;
  }

  /**
   * Runs one of jobs.js. Its result gains `seconds`, `cpuSeconds` and `megabytes`; a failure has no
   * figures at all.
   */
  async measure(label, job, args = {}) {
    console.error(`… ${label}`);
    const child = fork(path.join(__dirname, "child.js"), [job, JSON.stringify(args)], {
      stdio: ["ignore", "ignore", "inherit", "ipc"],
    });
    let result;
    child.on("message", (message) => (result = message));
    await once(child, "close");
    if (!result) process.exitCode = 1;
    return result ?? {};
  }

  /** Does the work that a label stands for once, however many sections ask. */
  once(label, work) {
    if (!this.#results.has(label)) this.#results.set(label, work());
    return this.#results.get(label);
  }

  /** Designs a case. The design is in the result's `file`. */
  design(name, { algorithm = "auto", effort = 1, stopEarly = true } = {}) {
    const options = { algorithm, effort: effort * this.options.effort, stopEarly };
    const label = `${name} ${algorithm} effort ${options.effort}${stopEarly ? "" : " to the end"}`;
    return this.once(label, () => this.#design(label, name, options));
  }

  /**
   * Like `Promise.all` over a map, with a few at once. It is for results that do not rest on a
   * quiet machine.
   */
  async inParallel(items, task) {
    const results = [];
    const waiting = items.entries();
    const work = async () => {
      for (const [at, item] of waiting) results[at] = await task(item);
    };
    await Promise.all(Array.from({ length: Math.ceil(this.options.parallel) }, work));
    return results;
  }

  async #design(label, name, options) {
    const file = this.scratch(`${label}.json`);
    const result = await this.measure(label, "design", {
      requirements: casePath(name),
      options,
      out: file,
    });
    if (
      this.options.record &&
      result.cost !== undefined &&
      keepIfBest(name, JSON.parse(fs.readFileSync(file, "utf8")))
    )
      console.error(`  kept, at ${result.cost}`);
    return { name, file, ...result };
  }
}

module.exports = { Bench };
