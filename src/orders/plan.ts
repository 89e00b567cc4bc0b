// What a stack remembers of its fabric. The provider writes it, and `Fabric` makes its resources
// from it.
import { gunzipSync, gzipSync } from "node:zlib";
import type { AccessChange } from "../model/access";
import type { Design } from "../model/design";
import { AppiaError } from "../model/errors";
import type { ZoneHistory } from "../push/history";
import type { OrderChain } from "./chain";
import { NEWEST_FORMAT, type StoredDesign, migrateDesign, storeDesign } from "../format/design";

const PLAN_FORMAT = 2;

export interface StoredPlan extends OrderChain {
  /** Of the requirements and options that the design was made for. */
  fingerprint: string;
  design: Design;
  /** From the design before this one. */
  workOrder: { text: string; markdown: string };
  /** Absent until the first change after format 1, which did not record it. */
  change?: ChangeSummary;
  /** The work orders that `onChange` may still have to deliver, oldest first. */
  jobs: Job[];
  /** By which a push knows the zones of one that was killed or cancelled. */
  history?: ZoneHistory;
  /** Those that came from a secret. */
  secretWwpns?: string[];
  /** In a preview only: those that stand in for WWPNs that it does not know. */
  unknownWwpns?: string[];
}

/** The last change to a fabric's design. */
export interface ChangeSummary {
  /** The ID of its work order. A change with no work in it, such as a new price, has none. */
  id?: string;
  /** Why the design changed. */
  reasons: string[];
  /** What its purchases come to. */
  addedCost: number;
  /** What can stop traffic. */
  disruptions: string[];
  /** Some step leaves a flow with no path. */
  outage: boolean;
  /** The pairs of WWPNs that can talk only after it, and only before it. */
  access: AccessChange;
}

export interface Job {
  /** That of its work order. */
  number: number;
  text: string;
}

export class DamagedPlanError extends AppiaError {
  constructor(cause: string) {
    super(
      `The design in this stack's state is damaged: ${cause}. Restore the state from a backup with ` +
        "`pulumi stack import`, or give the Fabric what is cabled today as a new `installed`.",
    );
  }
}

class NewerPlanError extends AppiaError {
  constructor() {
    super("The design in this stack's state is from a newer release. Upgrade pulumi-appia.");
  }
}

/** The engine copies the whole state after every step, so the plan is kept small. */
export function packPlan(plan: StoredPlan): string {
  return gzipSync(
    JSON.stringify({ format: PLAN_FORMAT, ...plan, design: storeDesign(plan.design) }),
  ).toString("base64");
}

export function unpackPlan(packed: unknown): StoredPlan {
  if (packed === undefined) throw new DamagedPlanError("it is missing");
  const { format, ...stored } = unzip(packed);
  if (format > PLAN_FORMAT || stored.design?.format > NEWEST_FORMAT) throw new NewerPlanError();
  const plan = format === 1 ? { ...stored, ...withNoOrders(stored) } : stored;
  const isWhole =
    [plan.fingerprint, plan.design, plan.workOrder, plan.closed].every(Boolean) &&
    [plan.jobs, plan.open].every(Array.isArray) &&
    Number.isInteger(plan.lastNumber);
  if (!isWhole) throw new DamagedPlanError("parts of it are missing");
  try {
    // The open orders' patches count the places in this design's lists. A migration that adds,
    // drops or reorders entries there must rebuild each earlier design first.
    return { ...plan, design: migrateDesign<Design>(plan.design) };
  } catch {
    throw new DamagedPlanError("it does not have the shape of a design");
  }
}

/** Format 1 took each change as done. Orders go on from the numbers that `onChange` has used. */
function withNoOrders({ jobs }: StoredPlan): Omit<OrderChain, "design"> {
  return { open: [], closed: {}, lastNumber: Array.isArray(jobs) ? (jobs.at(-1)?.number ?? 0) : 0 };
}

function unzip(packed: unknown): StoredPlan & { format: number; design: StoredDesign } {
  try {
    return { ...JSON.parse(gunzipSync(Buffer.from(String(packed), "base64")).toString()) };
  } catch {
    throw new DamagedPlanError("it cannot be unpacked");
  }
}
