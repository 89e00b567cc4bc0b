// The work orders of a stack.
//
// `pulumi up` records a plan, and people carry it out weeks later, or never. So a stack holds a
// chain of designs: what is built, then the design that each open order leads to. The last is the
// plan. Only the plan is stored whole. Each open order holds a patch that leads back from its
// design to the one before, so a hundred orders take little more room than their text.
//
// Completing an order drops it from the front of the chain, and cancelling one cuts the chain
// before it. A closed order leaves only its ID, by which its number is never given again, and a
// setting that has served can be told from a typing mistake.
import type { AccessPair } from "../model/access";
import type { Installed } from "../model/design";
import { InputError } from "../model/errors";
import { formatList } from "../model/prose";
import { accessKey } from "../zoning/access";
import { type Patch, applyPatch, makePatch } from "./patch";

/** What an order was made for. reverts.ts finds it, and tells when it has been taken back. */
export interface Causes {
  /** Each changed entry's fingerprints. Null stands for no such entry. */
  entries: [key: string, before: string | null, after: string | null][];
  /** The switches whose facts called for the order. */
  switches: string[];
  /** Where there is no other cause. */
  shortfall?: Shortfall;
  /** Of the whole requirements before it. */
  fingerprint?: string;
}

/** How a design fails the requirements, apart from what they have added. */
export interface Shortfall {
  /** Those of its flows that lack a route. */
  flows: string[];
  breaksRules: boolean;
}

/**
 * A push carries out an order of `zones`. A `major` one buys a switch or a blade, or moves an
 * installed cable, so a later order cannot undo it without knowing whether it was done.
 */
export type OrderKind = "zones" | "cables" | "major";

export interface Order {
  /** Its number in the stack and a digest of its steps, as in `7-3f9a2c`. */
  id: string;
  kind: OrderKind;
  addedCost: number;
  text: string;
  /** The access that it takes away, which a push may hold back. */
  lost: AccessPair[];
  causes?: Causes;
  /** Leads to the design before it. A first design has none. */
  undo?: Patch;
}

/** An order is `superseded` when a new `installed` says what is built. */
export type Outcome = "completed" | "cancelled" | "superseded";

export interface OrderChain {
  /** What the open orders lead to. There is none before the first design. */
  design?: Installed;
  /** Oldest first. */
  open: Order[];
  /** By ID. */
  closed: Record<string, Outcome>;
  lastNumber: number;
}

export const NO_ORDERS: OrderChain = { open: [], closed: {}, lastNumber: 0 };

export function nextOrderId({ lastNumber }: OrderChain, digest: string): string {
  return `${lastNumber + 1}-${digest}`;
}

export function orderNumber(id: string): number {
  return Number.parseInt(id, 10);
}

/** What is built, and then the design after each open order. */
export function designChain({ design, open }: OrderChain): (Installed | undefined)[] {
  const designs = [design];
  for (const { undo } of open.toReversed())
    designs.unshift(undo && (applyPatch(designs[0], undo) as Installed));
  return designs;
}

/** The design as of the last completed order. There is none while the first design is open. */
export function builtDesign(chain: OrderChain): Installed | undefined {
  return designChain(chain)[0];
}

export function addOrder(chain: OrderChain, order: Order, design: Installed): OrderChain {
  const undo = chain.design && makePatch(design, chain.design);
  return {
    design,
    open: [...chain.open, { ...order, undo }],
    closed: chain.closed,
    lastNumber: orderNumber(order.id),
  };
}

/** For a change with no work in it, such as a new price. It becomes part of the last order. */
export function amendDesign(chain: OrderChain, design: Installed): OrderChain {
  const last = chain.open.at(-1);
  if (!last?.undo) return { ...chain, design };
  const undo = makePatch(design, applyPatch(chain.design, last.undo));
  return { ...chain, design, open: chain.open.with(-1, { ...last, undo }) };
}

/** Closes the order and all before it. */
export function completeOrder(chain: OrderChain, id: string): OrderChain {
  const index = findOpen(chain, id, "completed");
  return index === undefined ? chain : close(chain, chain.open.slice(0, index + 1), "completed");
}

/** Closes the order and all after it, and goes back to the design before it. */
export function cancelOrder(chain: OrderChain, id: string): OrderChain {
  const index = findOpen(chain, id, "cancelled");
  if (index === undefined) return chain;
  return {
    ...close(chain, chain.open.slice(index), "cancelled"),
    design: designChain(chain)[index],
  };
}

/** Closes every order, since `installed` is what is built, whatever was done of them. */
export function supersedeOrders(chain: OrderChain, installed: Installed): OrderChain {
  return { ...close(chain, chain.open, "superseded"), design: installed };
}

export function isLeftToPush({ kind }: Order, hasPush = false): boolean {
  return hasPush && kind === "zones";
}

export interface OrderStatus {
  open: Order[];
  built?: Installed;
}

/**
 * A push completes an order that only changes zones, once nothing of it is `held`. Where such an
 * order follows an open one, it is not yet part of what is built. With no push, `held` is absent.
 */
export function statusAfterPush(chain: OrderChain, held: AccessPair[] | undefined): OrderStatus {
  if (!held) return { open: chain.open, built: builtDesign(chain) };
  const waiting = findHeldOrders(chain, held);
  const open = chain.open.filter((order) => order.kind !== "zones" || waiting.includes(order));
  const done = open.length > 0 ? chain.open.indexOf(open[0]) : chain.open.length;
  return { open, built: designChain(chain)[done] };
}

/** The orders of zones alone that are the last to take away one of the `held` pairs. */
export function findHeldOrders({ open }: OrderChain, held: AccessPair[]): Order[] {
  const lastToLose = new Map(
    open.flatMap((order) => order.lost.map((pair) => [accessKey(pair), order])),
  );
  const waiting = new Set(held.map((pair) => lastToLose.get(accessKey(pair))));
  return open.filter((order) => order.kind === "zones" && waiting.has(order));
}

export function completedOrderError(id: string): InputError {
  return new InputError([
    `cancelled: order ${id} is completed, so it cannot be cancelled. ` +
      "To undo it, change the requirements back, and take `cancelled` out.",
  ]);
}

function close(chain: OrderChain, orders: Order[], outcome: Outcome): OrderChain {
  return {
    ...chain,
    open: chain.open.filter((order) => !orders.includes(order)),
    closed: { ...chain.closed, ...Object.fromEntries(orders.map(({ id }) => [id, outcome])) },
  };
}

/** The order's place among the open ones. It has none if the setting has already served. */
function findOpen(
  { open, closed }: OrderChain,
  id: string,
  setting: "completed" | "cancelled",
): number | undefined {
  const index = open.findIndex((order) => order.id === id);
  if (index >= 0) return index;
  if (!Object.hasOwn(closed, id)) {
    const ids = open.map((order) => order.id);
    const known = ids.length > 0 ? `Its open orders are ${formatList(ids)}.` : "It has none open.";
    throw new InputError([`${setting}: this stack never gave an order the ID "${id}". ${known}`]);
  }
  if (setting === "cancelled" && closed[id] === "completed") throw completedOrderError(id);
  if (setting === "completed" && closed[id] === "cancelled")
    throw new InputError([
      `completed: order ${id} was cancelled. If its work was done after all, take \`completed\` ` +
        "out, and give the Fabric what is cabled as `installed`.",
    ]);
  return undefined;
}
