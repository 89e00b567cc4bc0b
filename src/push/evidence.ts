// Tells from the switches how far the open work orders have got.
//
// A later order may move a cable that an earlier one laid, so the switches need not match each
// design in turn. An order is done, with all before it, when they show the whole difference
// between each earlier design and the one that the order leads to. Comparing with what was built
// is not enough, since one order may undo another that has been carried out. Only what the switches
// prove counts: a cable that they do not show is not done.
import { type CableState, surveyCables } from "../estate/drift";
import type { Estate } from "../estate/estate";
import type { AccessPair } from "../model/access";
import { indexByName, isSameData } from "../model/collections";
import type { Installed } from "../model/design";
import { formatList } from "../model/prose";
import { formatCount } from "../model/units";
import type { Login, Logins } from "../ssh/login";
import { type Access, accessKey, computeAccess } from "../zoning/access";
import type { Zones } from "../zoning/database";
import { accessBetween, neededAccess, rolesInDesigns } from "../zoning/design-access";
import { indexCables } from "./cables";
import { surveySwitches } from "./survey";

export interface OpenWork {
  push?: Logins;
  logins?: Logins;
  /** There is none while the first design is open. */
  built?: Installed;
  /** Oldest first, each with the design that it leads to. */
  orders: { id: string; design: Installed }[];
  /** Whether the zones that a design drops stay on the switches, as under `retainOnDelete`. */
  retain?: boolean;
}

export interface Evidence {
  /** The ID of the last order that is done. All before it are done too. */
  done?: string;
  /** A sentence for each later order that has begun. */
  progress: string[];
  warnings: string[];
}

/** A design, and what the switches show of each of its cables. */
interface Stage {
  design?: Installed;
  states: Map<string, CableState>;
}

/** The work between two designs: each part is done or not. */
interface Work {
  cables: { name: string; isDone: boolean }[];
  pairs: { pair: AccessPair; isDone: boolean }[];
}

export async function gatherEvidence(open: OpenWork): Promise<Evidence> {
  const given = Object.entries({ ...open.push, ...open.logins }).filter(([, login]) => login);
  if (given.length === 0 || open.orders.length === 0) return { progress: [], warnings: [] };
  const { estate, gaps } = await surveySwitches(Object.fromEntries(given) as Record<string, Login>);
  const evidence = estate ? weighEvidence(estate, open) : { progress: [] };
  const isSettled = evidence.done === open.orders.at(-1)?.id;
  const warning = `Open work orders may be further on than the switches showed: ${gaps.join(" ")}`;
  return { ...evidence, warnings: gaps.length > 0 && !isSettled ? [warning] : [] };
}

export function weighEvidence(
  estate: Estate,
  { built, orders, retain }: OpenWork,
): Omit<Evidence, "warnings"> {
  const planned = orders.map(({ design }) => design);
  const designs = built ? [built, ...planned] : planned;
  const stages: Stage[] = surveyCables(estate, designs).map((states, index) => ({
    design: designs[index],
    states,
  }));
  if (!built) stages.unshift({ states: new Map() });
  const inForce = readAccess(estate, designs);
  const listWork = (from: Stage, to: Stage): Work => ({
    cables: listCableWork(from, to),
    pairs: listZoneWork(from, to, inForce, retain),
  });

  const done = orders.findLastIndex((_, index) => {
    const goal = stages[index + 1];
    // A licence or a blade that takes no cable yet leaves no trace here.
    const isVisible =
      listCableWork(stages[0], goal).length > 0 ||
      isSameData(stages[0].design?.nodes, goal.design?.nodes);
    const earlier = stages.slice(0, index + 1);
    return (
      isVisible &&
      earlier.every((stage) => listCableWork(stage, goal).every(({ isDone }) => isDone)) &&
      earlier.every((stage) =>
        listZoneWork(stage, goal, inForce, retain).every(({ isDone }) => isDone),
      )
    );
  });
  const progress = orders
    .map(({ id }, index) =>
      index > done ? describeProgress(id, listWork(stages[index], stages[index + 1])) : undefined,
    )
    .filter((sentence) => sentence !== undefined);
  return { done: orders[done]?.id, progress };
}

function listCableWork(from: Stage, to: Stage): Work["cables"] {
  const before = indexCables(from.design);
  const after = indexCables(to.design);
  const laid = [...after].filter(([key]) => !before.has(key)).map(([, cable]) => cable);
  const laidNames = indexByName(laid);
  const pulled = [...before]
    .filter(([key, { name }]) => !after.has(key) && !laidNames.has(name))
    .map(([, cable]) => cable);
  const isGone = (state?: CableState): boolean => state === "absent" || state === "elsewhere";
  return [
    ...laid.map(({ name }) => ({ name, isDone: to.states.get(name) === "seen" })),
    ...pulled.map(({ name }) => ({ name, isDone: isGone(from.states.get(name)) })),
  ];
}

function listZoneWork(
  { design: from }: Stage,
  { design: to }: Stage,
  inForce: Access | undefined,
  retain = false,
): Work["pairs"] {
  if (!to) return [];
  const { gained, lost } = from
    ? accessBetween(from, to)
    : { gained: [...neededAccess(to).values()], lost: [] };
  const isZoned = (pair: AccessPair): boolean | undefined => inForce?.has(accessKey(pair));
  return [
    ...gained.map((pair) => ({ pair, isDone: isZoned(pair) === true })),
    ...(retain ? [] : lost).map((pair) => ({ pair, isDone: isZoned(pair) === false })),
  ];
}

/** Nothing unless every fabric of the designs showed its zones, as a pair may be in any of them. */
function readAccess({ fabrics }: Estate, designs: Installed[]): Access | undefined {
  const designed = new Set(designs.flatMap(({ nodes }) => nodes.map(({ fabric }) => fabric)));
  if (fabrics.filter(({ knows }) => knows.zones).length < designed.size) return undefined;
  const zones: Zones = new Map();
  for (const fabric of fabrics)
    for (const { name, members } of fabric.zones)
      zones.set(
        `${fabric.name} ${name}`,
        members.map(({ id, role }) => ({ typed: id, devices: [id], role })),
      );
  return computeAccess(zones, { ...rolesInDesigns(designs), ports: new Map() });
}

/** A push makes an order's zones at once, so where it has cables, only they show that it has begun. */
function describeProgress(id: string, { cables, pairs }: Work): string | undefined {
  if (!(cables.length > 0 ? cables : pairs).some(({ isDone }) => isDone)) return undefined;
  const cablesLeft = cables.filter(({ isDone }) => !isDone).map(({ name }) => name);
  const pairsLeft = pairs.filter(({ isDone }) => !isDone).length;
  const counts = [
    `${cables.length - cablesLeft.length} of ${formatCount(cables.length, "cable")}`,
    `${pairs.length - pairsLeft} of ${formatCount(pairs.length, "change")} of access`,
  ].filter((_, index) => [cables, pairs][index].length > 0);
  const seen = `the switches show ${counts.join(" and ")}`;
  if (cablesLeft.length + pairsLeft === 0)
    return `Order ${id} waits for the orders before it: ${seen}.`;
  const rest = cablesLeft.length > 0 ? ` Still to do: ${formatList(cablesLeft)}.` : "";
  return `Order ${id} is partly done: ${seen}.${rest}`;
}
