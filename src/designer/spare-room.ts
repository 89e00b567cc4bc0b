// Counts the new hosts that fit in a design as it stands, in one pass and with no search. The hosts
// are plugged in one after another, and then taken out again from the last until no rule is broken.
import type { Design } from "../model/design";
import type { Requirements } from "../model/requirements";
import { initialPrices } from "./fspf/anneal";
import { Editor } from "./fspf/editor";
import { widenTrunks } from "./fspf/fresh/customary";
import { Instance } from "./fspf/instance";
import type { Layout } from "./fspf/layout";
import { Router } from "./fspf/router";
import { UNPLUGGED } from "./fspf/snapshot";
import { toTopology } from "./fspf/topology";
import { FITTING, LEAST_FAULT } from "./fspf/tuning";
import { startFromInstalled } from "./fspf/warm-start";
import { Random } from "./random";
import { solveFabrics } from "./split";
import { inherit } from "./split/inheritance";

/**
 * How many of `newHosts` fit with no disruption, from the first on. It may buy licences, blades and
 * ISLs. A search may fit more. It throws where their flows overload a device.
 */
export async function countHostsThatFit(
  requirements: Requirements,
  design: Design,
  newHosts: string[],
): Promise<number> {
  const { routing, cableAll, connected, directAttach } = requirements.policy;
  // Only then is every seat on a switch from which all the others can be reached.
  if (routing !== "fspf" || !cableAll || !connected || directAttach) return 0;
  const numbers = new Map(requirements.hosts.map(({ name }, endpoint) => [name, endpoint]));
  const endpoints = newHosts.map((name) => numbers.get(name));
  const layouts: Layout[] = [];
  await solveFabrics(requirements, inherit(requirements, design), (problem, packing) => {
    const { layout } = startFromInstalled(new Instance(problem), packing);
    layouts.push(layout);
    return Promise.resolve(toTopology(layout));
  });

  const trials = layouts.map((layout) => new FabricTrial(layout));
  let count = newHosts.length;
  while (count > 0 && !trials.every((trial) => trial.isFeasible())) {
    count--;
    for (const trial of trials) trial.remove(endpoints[count]);
  }
  return count;
}

/** One fabric, from which hosts are taken out. */
class FabricTrial {
  private readonly editor: Editor;
  /** The layout counts a fault for each port of a host that has gone. */
  private unplugged = 0;

  constructor(private readonly layout: Layout) {
    const router = new Router(layout, initialPrices(layout.instance, FITTING));
    this.editor = new Editor(layout, router, new Random(1));
  }

  remove(endpoint: number | undefined): void {
    const { layout } = this;
    for (const [terminal, port] of layout.instance.problem.terminals.entries()) {
      if (port.endpoint !== endpoint) continue;
      for (const route of [...layout.routesAt[terminal]]) layout.unroute(route);
      if (!layout.instance.needsCable(terminal)) continue;
      layout.seat(terminal, UNPLUGGED);
      this.unplugged++;
    }
    layout.keep();
  }

  /** Whether it breaks no rule, once each trunk has the ISLs that it lacks. */
  isFeasible(): boolean {
    const { layout } = this;
    widenTrunks(layout, this.editor);
    const isFeasible =
      layout.shortfall() - this.unplugged < LEAST_FAULT / 2 && layout.disruptions.count === 0;
    layout.undo();
    return isFeasible;
  }
}
