// The ways to buy a switch: a model, with licences or blades for some number of ports.
import { type NodeModel, nodeCost, packsFor, usablePorts } from "../../model/catalog";
import { upTo } from "../../model/collections";
import { capacityOf } from "../../model/units";
import { priceInstalled } from "../installed-prices";
import type { Placement, Problem } from "../problem";
import type { InstalledUse } from "./installed-use";

export interface Size {
  model: NodeModel;
  /** The most cables that it may hold. */
  ports: number;
  /** The MB/s of each port, by itself and within the link's limit. */
  portSpeed: number;
  speed: number;
  /** By the number of ports in use. A new switch with none is not bought, and costs nothing. */
  prices: Float64Array;
}

export interface Switch extends Size, Placement {
  /** What the search adds to its price, once it is bought. */
  surcharge: number;
}

export function placeSwitch(size: Size, { site, isCore }: Placement, surcharge: number): Switch {
  const { model, ports, portSpeed, speed, prices } = size;
  return { model, ports, portSpeed, speed, prices, site, isCore, surcharge };
}

export function priceWith({ prices, ports, model }: Size, used: number): number {
  return used <= ports ? prices[used] : prices[ports] + (used - ports) * model.portCost;
}

/** Each model of the catalog, at each of its licence steps. */
export function sizesOnSale(problem: Problem): Size[] {
  return problem.models.flatMap((model) => {
    const most = usablePorts(model, problem.policy.sparePorts);
    const steps = upTo(most + 1).filter(
      (ports) =>
        ports > 0 && (ports === most || packsFor(model, ports + 1) > packsFor(model, ports)),
    );
    return steps.map((ports) =>
      makeSize(problem, model, ports, (used) => (used > 0 ? nodeCost(model, used) : 0)),
    );
  });
}

export function installedSwitches(problem: Problem, installed: InstalledUse[]): Switch[] {
  return installed.map(({ node, cables }) => {
    const price = (used: number): number => priceInstalled(problem, node, cables, used);
    return placeSwitch(makeSize(problem, node.model, node.portLimit, price), node, 0);
  });
}

/** The same model with every licence open to it. */
export function fullSize(sizes: readonly Size[], model: NodeModel): Size | undefined {
  return sizes.findLast((size) => size.model === model);
}

export function makeSize(
  problem: Problem,
  model: NodeModel,
  ports: number,
  price: (used: number) => number,
): Size {
  const portSpeed = capacityOf(model.speed);
  const speed = Math.min(portSpeed, problem.linkCapacity);
  return { model, ports, portSpeed, speed, prices: Float64Array.from(upTo(ports + 1), price) };
}
