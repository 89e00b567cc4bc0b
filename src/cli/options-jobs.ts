// The shapes of `appia options` owe nothing to one another, so a large site's are designed side by
// side. Each gives the same result in any thread.
import { availableParallelism } from "node:os";
import { type Shape, designOption } from "../core/options";
import type { TypicalHost } from "../core/spare-hosts";
import { sumBy } from "../model/collections";
import type { Requirements } from "../model/requirements";
import { type Column, measureOption } from "../output/options";
import { type OnProgress, serveThread, startThread } from "./threads";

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

async function runJob(job: Job, onProgress: OnProgress): Promise<Column[]> {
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
  const threads = (usesThreads ? jobs.slice(1) : []).map((job, index) =>
    startThread<Column[]>(__filename, job, progressOf(index + 1)),
  );
  try {
    const here: Column[][] = [];
    for (const job of jobs.slice(0, jobs.length - threads.length))
      here.push(await runJob(job, progressOf(here.length)));
    return [...here, ...(await Promise.all(threads.map(({ result }) => result)))];
  } finally {
    await Promise.all(threads.map((thread) => thread.stop()));
  }
}

serveThread(__filename, runJob);
