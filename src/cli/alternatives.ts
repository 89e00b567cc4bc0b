// What the same requirements would cost if they were designed another way. Each such design can be
// as much work as the command's own, so it has a thread.
import { type PlanOptions, plan } from "../core/plan";
import type { Design } from "../model/design";
import { AppiaError } from "../model/errors";
import { atPeakAllDay, periodNames } from "../model/periods";
import type { Requirements } from "../model/requirements";
import type { PeaksAdded } from "../output/summary/periods";
import { serveThread, startThread } from "./threads";

type Price = Pick<Design, "cost" | "addedCost" | "lowerBound">;
type Options = Pick<PlanOptions, "algorithm" | "effort" | "previous">;

interface Job {
  requirements: Requirements;
  options: Options;
}

/** Past this many hosts, a second design would keep the reader waiting for seconds. */
const MOST_HOSTS = 1500;

export function isTooLargeToCompare({ hosts }: Requirements): boolean {
  return hosts.length > MOST_HOSTS;
}

/** The customary design. Undefined where the requirements have none of that shape. */
export function withCoreEdge<Result>(
  requirements: Requirements,
  work: () => Promise<Result>,
): Promise<[Result, Price | undefined]> {
  return priceMeanwhile({ requirements, options: { algorithm: "core-edge" } }, work);
}

/** The design for every flow's peak at once. Undefined where the flows name no period. */
export async function withPeaksAdded<Result>(
  requirements: Requirements,
  options: Options,
  work: () => Promise<Result>,
): Promise<[Result, PeaksAdded | undefined]> {
  if (periodNames(requirements.flows).length === 0 || isTooLargeToCompare(requirements))
    return [await work(), undefined];
  const allDay = { ...requirements, flows: requirements.flows.map(atPeakAllDay) };
  const [result, price] = await priceMeanwhile({ requirements: allDay, options }, work);
  return [result, { cost: price?.addedCost ?? price?.cost }];
}

async function priceMeanwhile<Result>(
  job: Job,
  work: () => Promise<Result>,
): Promise<[Result, Price | undefined]> {
  if (isTooLargeToCompare(job.requirements)) return [await work(), undefined];
  const thread = startThread<Price | undefined>(__filename, job);
  try {
    return await Promise.all([work(), thread.result]);
  } finally {
    await thread.stop();
  }
}

/** Room to grow is no part of a comparison. */
async function findPrice({ requirements, options }: Job): Promise<Price | undefined> {
  try {
    const {
      cost,
      addedCost,
      lowerBound,
      roomCost = 0,
    } = (await plan(requirements, options)).design;
    return { cost: cost - roomCost, addedCost, lowerBound };
  } catch (error) {
    if (error instanceof AppiaError) return undefined;
    throw error;
  }
}

serveThread(__filename, findPrice);
