// The cheapest way to buy so many nodes with so many ports in use.
import { type NodeModel, nodeCost, packsFor, usablePorts } from "../../model/catalog";
import { upTo } from "../../model/collections";
import { MAX_DOMAIN_ID } from "../../model/requirements";
import type { Problem } from "../problem";

/**
 * The least that exactly `count` nodes with at least `ports` in use can cost. Infinity if they have
 * too few.
 */
export type MixCost = (count: number, ports: number) => number;

/**
 * Each port in use is charged half a cable. Asking for more than `mostPorts` gives a weaker bound.
 */
export function tabulateMixCosts(
  models: NodeModel[],
  problem: Problem,
  mostPorts: number,
): MixCost {
  const sizeOf = (model: NodeModel): number => usablePorts(model, problem.policy.sparePorts);
  const largest = Math.max(0, ...models.map(sizeOf));
  const prices = priceByPortsUsed(models, problem);
  // Between licence steps a price is linear, so some cheapest mix has all but one of its nodes at a
  // step.
  const steps = upTo(largest + 1).filter(
    (used) => used === 0 || models.some((model) => used === sizeOf(model) || endsPack(model, used)),
  );
  const fractional = convexHull(prices);
  const rows = [new Float64Array(mostPorts + 1).fill(Infinity, 1)];

  return (count, ports) => {
    if (ports > count * largest) return Infinity;
    if (count === 0) return 0;
    // No island has more switches than this, and the table's time stays in step with the ports.
    if (ports > mostPorts || count > MAX_DOMAIN_ID) return count * fractional(ports / count);
    while (rows.length < count) rows.push(withOneMore(rows[rows.length - 1], steps, prices));
    const others = rows[count - 1];
    return prices.reduce(
      (least, price, used) => Math.min(least, price + others[Math.max(0, ports - used)]),
      Infinity,
    );
  };
}

/** The least price of one of the models, with half a cable for every port in use. */
export function priceByPortsUsed(models: NodeModel[], { policy, linkCost }: Problem): number[] {
  const size = (model: NodeModel): number => usablePorts(model, policy.sparePorts);
  return upTo(Math.max(0, ...models.map(size)) + 1).map((used) => {
    const able = models.filter((model) => size(model) >= used);
    return Math.min(...able.map((model) => nodeCost(model, used))) + (used * linkCost) / 2;
  });
}

function endsPack(model: NodeModel, used: number): boolean {
  return packsFor(model, used + 1) > packsFor(model, used);
}

function withOneMore(
  row: Float64Array,
  steps: number[],
  prices: number[],
): Float64Array<ArrayBuffer> {
  const next = new Float64Array(row.length).fill(Infinity);
  for (const used of steps) {
    const price = prices[used];
    for (let ports = 0; ports < next.length; ports++) {
      const cost = price + row[ports > used ? ports - used : 0];
      if (cost < next[ports]) next[ports] = cost;
    }
  }
  return next;
}

/** The least mean price of nodes with a given mean number of ports in use. */
function convexHull(prices: number[]): (used: number) => number {
  const slope = (from: number, to: number): number => (prices[to] - prices[from]) / (to - from);
  const corners: number[] = [];
  for (const used of prices.keys()) {
    for (let last = corners.length - 1; last > 0; last--) {
      if (slope(corners[last - 1], corners[last]) < slope(corners[last], used)) break;
      corners.pop();
    }
    corners.push(used);
  }
  return (used) => {
    const after = corners.findIndex((corner) => corner >= used);
    if (after === 0) return prices[0];
    return (
      prices[corners[after]] - (corners[after] - used) * slope(corners[after - 1], corners[after])
    );
  };
}
