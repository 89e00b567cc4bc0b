// Relaxes each default of the policy that the installed fabric breaks, and says why.
import { expandPolicy } from "../../input/expand/policy";
import { groupBy } from "../../model/collections";
import type { Installed } from "../../model/design";
import { formatList } from "../../model/prose";
import type { Policy } from "../../model/requirements";
import { Network } from "../../network";
import type { Notes } from "./draft";
import type { ZonedFlow } from "./flows";
import type { Router } from "./routes";

interface Evidence {
  design: Installed;
  flows: ZonedFlow[];
  router: Router;
  isDual: boolean;
}

export function relaxedPolicy(
  { design, flows, router, isDual }: Evidence,
  notes: Notes,
): Partial<Policy> {
  const { minIsls, maxHops = Infinity, maxSwitches = Infinity } = expandPolicy();
  const policy: Partial<Policy> = {};
  const relax = <Field extends keyof Policy>(
    field: Field,
    value: Policy[Field],
    why: string,
  ): void => {
    policy[field] = value;
    notes.add(`policy.${field}`, `Relaxed: ${why}`);
  };
  const { nodes, islands } = new Network(design);

  if (!isDual)
    relax(
      "redundancy",
      "none",
      "the captures show one fabric. If there are two, import both together.",
    );

  const thin = nodes.flatMap((node) =>
    [...node.trunks]
      .filter(
        ([peer, links]) => nodes.indexOf(peer) > nodes.indexOf(node) && links.length < minIsls,
      )
      .map(([peer]) => `${node.name} to ${peer.name}`),
  );
  if (thin.length > 0)
    relax("minIsls", 1, `one cable joins ${formatList(thin)}. Remove this line to plan a second.`);

  const countHops = ({ pairs }: ZonedFlow): number =>
    Math.max(...pairs.map((pair) => router.hops(...pair)));
  const far = flows.filter((flow) => countHops(flow) > maxHops);
  if (far.length > 0) {
    const most = far.reduce((hops, flow) => Math.max(hops, countHops(flow)), 0);
    relax(
      "maxHops",
      most,
      `more than ${maxHops} hops are taken by ${formatList(far.map(({ name }) => name))}.`,
    );
  }

  const largest = Math.max(...islands.map((island) => island.nodes.length));
  if (largest > maxSwitches) relax("maxSwitches", largest, `one fabric has ${largest} switches.`);

  const inUse = islands.filter(({ attached }) => attached.length > 0);
  const pieces = [...groupBy(inUse, (island) => island.nodes[0].stated.fabric).values()].filter(
    ({ length }) => length > 1,
  );
  if (pieces.length > 0) {
    const names = pieces.flat().map((island) => island.nodes[0].name);
    relax("connected", false, `no known ISL joins the islands of ${formatList(names)}.`);
  }
  return policy;
}
