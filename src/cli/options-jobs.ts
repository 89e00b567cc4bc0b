// The shapes of `appia options` owe nothing to one another, so a large site's are designed side by
// side. Each gives the same result in any thread.
import { availableParallelism } from "node:os";
import path from "node:path";
import { Worker } from "node:worker_threads";
import { type Shape, designOption } from "../core/options";
import type { TypicalHost } from "../core/spare-hosts";
import { sumBy } from "../model/collections";
import type { Requirements } from "../model/requirements";
import { type Column, measureOption } from "../output/options";

/** A smaller site is designed in less time than a thread takes to start and warm up. */
const FEWEST_HOSTS = 100;

/** One shape, under each catalog. */
export interface Job {
  shape: Shape;
  /** The requirements by the name of their catalog. They differ in nothing else. */
  needs: Map<string, Requirements>;
  typical: TypicalHost | undefined;
  effort: number;
}

export type Message = { done: number } | { columns: Column[] };

type OnProgress = (done: number) => void;

export async function runJob(job: Job, onProgress: OnProgress): Promise<Column[]> {
  const { shape, needs, typical, effort } = job;
  const columns: Column[] = [];
  for (const [catalog, requirements] of needs) {
    const option = await designOption(requirements, shape, {
      typical,
      effort,
      onProgress: (done) => onProgress((columns.length + done) / needs.size),
    });
    columns.push(measureOption({ catalog, shape, ...option }));
  }
  onProgress(1);
  return columns;
}

/** Returns each job's columns. The first job runs in this thread, which reports any bad input. */
export async function runJobs(jobs: Job[], onProgress?: OnProgress): Promise<Column[][]> {
  const done = jobs.map(() => 0);
  const progressOf = (index: number) => (share: number) => {
    done[index] = share;
    onProgress?.(sumBy(done, Number) / jobs.length);
  };
  const [{ hosts }] = jobs[0].needs.values();
  const usesThreads = hosts.length >= FEWEST_HOSTS && availableParallelism() > 1;
  const workers = usesThreads ? jobs.slice(1).map(startWorker) : [];
  try {
    const results = workers.map((worker, index) => collect(worker, progressOf(index + 1)));
    const inThreads = Promise.all(results);
    // This thread's own failure comes first, and must not leave another's unheard.
    inThreads.catch(() => {});
    const here: Column[][] = [];
    for (const job of jobs.slice(0, jobs.length - workers.length))
      here.push(await runJob(job, progressOf(here.length)));
    return [...here, ...(await inThreads)];
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

function startWorker(job: Job): Worker {
  return new Worker(path.join(__dirname, "options-worker.js"), { workerData: job });
}

function collect(worker: Worker, onProgress: OnProgress): Promise<Column[]> {
  return new Promise((resolve, reject) => {
    worker.on("error", reject).on("message", (message: Message) => {
      if ("columns" in message) resolve(message.columns);
      else onProgress(message.done);
    });
  });
}
