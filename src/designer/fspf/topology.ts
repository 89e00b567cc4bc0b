// Turns the search's layout into the topology that the rest of the designer speaks.
import { upTo } from "../../model/collections";
import type { Link, Topology, TopologyRoute } from "../problem";
import type { Layout } from "./layout";
import { UNPLUGGED, directTo, isDirect } from "./snapshot";

/** The layout must have no empty slots. */
export function toTopology(layout: Layout): Topology {
  const { instance, sizes, seats, sources, targets, wiring } = layout;
  const base = seats.length;
  const links: Link[] = [];
  const cableAt = new Map<number, number>();
  seats.forEach((seat, terminal) => {
    if (seat === UNPLUGGED || cableAt.has(terminal)) return;
    const farEnd = isDirect(seat) ? directTo(seat) : base + seat;
    cableAt.set(terminal, links.length).set(farEnd, links.length);
    links.push([terminal, farEnd]);
  });
  const firstIsl = new Map<string, number>();
  for (const [a, b, cables] of wiring.trunks()) {
    firstIsl.set(`${a} ${b}`, links.length).set(`${b} ${a}`, links.length);
    links.push(...upTo(cables).map((): Link => [base + a, base + b]));
  }
  const routes = instance.demandOf.map(({ index: demand }, route): TopologyRoute => {
    const source = sources[route];
    const target = targets[route];
    const entry = instance.entryTerminal(source);
    if (isDirect(seats[entry])) return { demand, links: [cableAt.get(entry) ?? -1] };
    const path = wiring.path(seats[entry], seats[target]);
    const isls = path.slice(1).map((at, hop) => firstIsl.get(`${path[hop]} ${at}`));
    const own = [cableAt.get(entry), ...isls, cableAt.get(target)].map((link) => link ?? -1);
    return entry === source ? { demand, links: own } : { demand, source, links: own };
  });
  const placements = sizes.map(({ site, isCore }) => ({ site, isCore }));
  return { nodes: sizes.map(({ model }) => model), placements, links, routes };
}
