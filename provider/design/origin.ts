// Which design a change starts from: the one that the stack's open orders lead to, the one before a
// cancelled order, the one given as `installed`, or none.
import { fingerprintOfDesign } from "../../src/format/fingerprint";
import {
  loadDesign,
  parseDesign,
  readDesignDocument,
  resolve,
  withZonesFrom,
} from "../../src/installed";
import { type Design, type Installed, isFullyKnown } from "../../src/model/design";
import { InputError } from "../../src/model/errors";
import type { Requirements } from "../../src/model/requirements";
import {
  NO_ORDERS,
  type OrderChain,
  cancelOrder,
  completeOrder,
  orderNumber,
  supersedeOrders,
} from "../../src/orders/chain";
import { DamagedPlanError, type StoredPlan, unpackPlan } from "../../src/orders/plan";
import type { Request } from "../../src/pulumi/request";
import { reveal } from "../engine";
import type { DesignState, Tokens } from "./stored-inputs";

/** The stack as it was, and the arguments that act only when they change. */
export interface Stack {
  olds: Partial<DesignState>;
  stored?: StoredPlan;
  tokens: Tokens;
  /** `installed` is new. */
  adopted: boolean;
  /** `redesign` is new. */
  afresh: boolean;
}

export interface Origin extends Stack {
  /** After `completed`, `cancelled` and `installed` have closed their orders. */
  chain: OrderChain;
  /** The chain's last design, with the sites that the requirements give. */
  previous?: Installed;
  /** The orders that `cancelled` closes now. */
  cancelled: string[];
}

export function openStack(olds: Partial<DesignState>, { installed, redesign }: Request): Stack {
  const lastToken = reveal<string | undefined>(olds.redesign);
  const tokens = {
    // Taking the token out of the program asks for nothing. Nor does the empty text of a variable
    // that is not set.
    redesign: redesign === undefined || redesign === "" ? lastToken : String(redesign),
    installed: installed === undefined ? undefined : fingerprintOfDesign(asWritten(installed)),
  };
  const adopted = tokens.installed !== undefined && tokens.installed !== olds.installed;
  const isNew = Object.keys(olds).length === 0;
  const stored = isNew ? undefined : readStored(olds.plan, adopted);
  return { olds, stored, tokens, adopted, afresh: !isNew && tokens.redesign !== lastToken };
}

export function findOrigin(stack: Stack, request: Request, requirements: Requirements): Origin {
  const { olds, stored, adopted } = stack;
  // Even where the plan is lost, no number is given twice.
  let chain = stored ?? { ...NO_ORDERS, lastNumber: orderNumber(olds.order ?? "0") };
  const isLost = !stored && olds.plan !== undefined;
  if (request.completed && !isLost) chain = completeOrder(chain, request.completed);
  const { open } = chain;
  if (request.cancelled && !isLost) chain = cancelOrder(chain, request.cancelled);
  const cancelled = open.slice(chain.open.length).map(({ id }) => id);
  if (adopted) {
    const installed = readInstalled(request.installed, requirements);
    chain = supersedeOrders(chain, withZonesFrom(installed, chain.design, requirements));
  }
  const previous =
    chain.design && (adopted ? chain.design : resolveKept(chain.design, requirements));
  return { ...stack, chain, previous, cancelled };
}

/** A cancellation may go back to an `installed` that was typed by hand, which is resolved. */
function resolveKept(design: Installed, requirements: Requirements): Installed {
  return isFullyKnown(design) ? resolve(design, requirements) : design;
}

/** Apart from the requirements, which change while an old `installed` stays in the program. */
function asWritten(installed: unknown): unknown {
  return typeof installed === "string" ? readDesignDocument(installed).value : installed;
}

function readInstalled(installed: unknown, requirements: Requirements): Installed {
  return typeof installed === "string"
    ? loadDesign(installed, requirements)
    : parseDesign(installed, "installed", requirements);
}

/** A new `installed` is the one way past a damaged plan. */
function readStored(packed: unknown, isReplaced: boolean): StoredPlan | undefined {
  try {
    const stored = unpackPlan(reveal(packed));
    checkShape(stored.design);
    return stored;
  } catch (error) {
    if (isReplaced && error instanceof DamagedPlanError) return undefined;
    throw error;
  }
}

function checkShape(design: Design): void {
  try {
    if (!isFullyKnown(parseDesign(design, "design")))
      throw new DamagedPlanError("parts of it are missing");
  } catch (error) {
    throw error instanceof InputError
      ? new DamagedPlanError("it does not have the shape of a design")
      : error;
  }
}
