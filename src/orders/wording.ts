// How people are told of open orders, and of the settings that close them.
import { formatList } from "../model/prose";
import type { Order } from "./chain";

const MOST_NAMED = 10;

/** `order 2-1c9e0b`, or `orders 2-1c9e0b and 3-77d0a4`. A long run is given by its ends. */
export function nameOrders(orders: Pick<Order, "id">[]): string {
  const ids = orders.map(({ id }) => id);
  if (ids.length === 1) return `order ${ids[0]}`;
  if (ids.length > MOST_NAMED) return `the ${ids.length} orders from ${ids[0]} to ${ids.at(-1)}`;
  return `orders ${ids.slice(0, -1).join(", ")} and ${ids.at(-1)}`;
}

export function describeOpen(open: Pick<Order, "id">[]): string {
  const last = open[open.length - 1].id;
  const [done, dropped] =
    open.length > 1
      ? ["Once all are carried out", "To drop the last, if it was never started"]
      : ["Once it is carried out", "To drop it, if it was never started"];
  return (
    `Open: ${nameOrders(open)}.\n` +
    `${done}, give the Fabric completed: "${last}". ${dropped}: cancelled: "${last}".`
  );
}

/** `pushed` are orders that the push carries out, and of which it may still hold something. */
export function describePrecedence(waiting: Order[], pushed: Order[]): string[] {
  const lines: string[] = [];
  if (waiting.length > 0) lines.push(`Carry out ${nameOrders(waiting)} first.`);
  if (pushed.length > 0)
    lines.push(`If the push still holds removals of ${nameOrders(pushed)}, those come first.`);
  return lines;
}

/** The refusal of a revert. Both settings are ready to paste. */
export function describeRevert(reverted: Order[]): string {
  const first = reverted[0].id;
  const last = reverted[reverted.length - 1].id;
  return [
    `The requirements are back to what they were before ${nameOrders(reverted)}, still open, ` +
      "which buys a switch or a blade, or moves an installed cable. Appia cannot tell whether " +
      "that was done. Give the Fabric one of these, or run `pulumi refresh` if it has logins:",
    `  completed: "${last}"   if it was carried out`,
    `  cancelled: "${first}"   if it was never started`,
    "If it is half done, give the Fabric what is cabled as `installed`.",
  ].join("\n");
}

/** Every ID is given, since this is the last that is heard of them. */
export function describeClosed(ids: string[], how: string): string {
  const listed = ids.length > 2 ? ids.join(", ") : formatList(ids);
  return ids.length > 1 ? `Orders ${listed} are ${how}.` : `Order ${listed} is ${how}.`;
}
