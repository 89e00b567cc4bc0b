// Runs a job in a thread of its own. One file is both ends: it calls `startThread` with its own
// name, and `serveThread` with the function that does the job.
import { Worker, parentPort, workerData } from "node:worker_threads";

export type OnProgress = (done: number) => void;

export interface Thread<Result> {
  result: Promise<Result>;
  stop(): Promise<unknown>;
}

type Message<Result> = { done: number } | { result: Result };

export function startThread<Result>(
  file: string,
  job: unknown,
  onProgress?: OnProgress,
): Thread<Result> {
  const worker = new Worker(file, { workerData: { file, job } });
  const result = new Promise<Result>((resolve, reject) => {
    worker.on("error", reject).on("message", (message: Message<Result>) => {
      if ("result" in message) resolve(message.result);
      else onProgress?.(message.done);
    });
  });
  // The caller may fail by itself before it waits for this.
  result.catch(() => {});
  return { result, stop: () => worker.terminate() };
}

/** It does nothing, except in a thread that was started for `file`. */
export function serveThread<Job, Result>(
  file: string,
  work: (job: Job, onProgress: OnProgress) => Promise<Result>,
): void {
  const started = workerData as { file?: string; job: Job } | null;
  if (started?.file !== file) return;
  const send = (message: Message<Result>): void => parentPort?.postMessage(message);
  void work(started.job, (done) => send({ done })).then((result) => send({ result }));
}
