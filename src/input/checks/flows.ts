// Flows whose ends, ports or traffic cannot be as they say.
import { groupBy } from "../../model/collections";
import { LIMITS } from "../limits";
import { type Mistakes, type Path, show } from "../mistakes";
import { findPort, listPorts, suggestPort } from "../ports";
import { expandPairs, expandRange } from "../ranges";
import {
  type Stated,
  type StatedFigures,
  type StatedFlow,
  listEntries,
} from "../schema/requirements";
import type { Draft } from "../schema/shape";
import { nearest, suggest } from "../suggest";
import { claims } from "./claims";
import { type Declared, type Declarations, adviceOnUnknown } from "./declarations";

const ENDS = [
  { field: "host", lists: ["hosts", "devices"], ports: "hostPorts" },
  { field: "device", lists: ["devices"], ports: "devicePorts" },
] as const;

export function checkFlows(
  stated: Draft<Stated>,
  declarations: Declarations,
  mistakes: Mistakes,
): void {
  const claimName = claims(mistakes, "flow", "Add the two together, or give each its own `name`.");
  checkPeriodCount(stated, mistakes);
  listEntries(stated.flows).forEach((flow, index) => {
    if (!flow) return;
    const path = ["flows", index];
    checkFigures(flow, path, mistakes);
    for (const [period, figures] of Object.entries(flow.periods ?? {}))
      if (figures) checkFigures(figures, [...path, "periods", period], mistakes);
    const ends = ENDS.flatMap((end) => checkEnd(flow, end, declarations, path, mistakes));
    if (declarations.hosts.isWhole && declarations.devices.isWhole)
      checkIdentity(flow, ends, path, mistakes);
    const { name, host, device } = flow;
    if (host === undefined || device === undefined || ("name" in flow && name === undefined))
      return;
    const pairs = expandPairs({ name, host, device });
    const loop = pairs.find(
      (pair) => pair.host === pair.device && declarations.devices.named.has(pair.device),
    );
    if (loop)
      mistakes.add(
        [...path, "host"],
        `${show(loop.host)} is at both ends. Name a host, or another device.`,
      );
    pairs.every((pair) => claimName(pair.name, name ? [...path, "name"] : path));
  });
}

/** Reports the first period that is one too many. */
function checkPeriodCount(stated: Draft<Stated>, mistakes: Mistakes): void {
  const seen = new Set<string>();
  for (const [index, flow] of listEntries(stated.flows).entries())
    for (const period of Object.keys(flow?.periods ?? {})) {
      if (seen.size === LIMITS.periods && !seen.has(period)) {
        const known = [...seen];
        const near = nearest(period, known);
        const advice = near ? `Did you mean ${show(near)}?` : "Join two of them.";
        mistakes.add(
          ["flows", index, "periods", period],
          `${show(period)} makes more than the limit of ${LIMITS.periods} periods, after ${known.map(show).join(", ")}. ${advice}`,
        );
        return;
      }
      seen.add(period);
    }
}

function checkFigures(figures: Draft<StatedFigures>, path: Path, mistakes: Mistakes): void {
  const direction = ["read", "write"].find((field) => field in figures);
  if ("bandwidth" in figures && direction)
    mistakes.add(
      [...path, direction],
      "`read` and `write` take the place of `bandwidth`. Remove one or the other.",
    );
  if (!("bandwidth" in figures) && !direction)
    mistakes.add(
      [...path, "bandwidth"],
      "this is missing. Add what each host needs to each device, in MB/s or with a unit, or else `read` and `write`. 0 asks for access alone.",
    );
}

/** Returns the entries that the end names, if the flow asks for certain ports or an identity. */
function checkEnd(
  flow: Draft<StatedFlow>,
  end: (typeof ENDS)[number],
  declarations: Declarations,
  path: Path,
  mistakes: Mistakes,
): Declared[] {
  const { field, lists } = end;
  const findEntry = (name: string): Declared | undefined =>
    declarations[lists[0]].named.get(name) ?? declarations.devices.named.get(name);
  const range = flow[field];
  const names = range === undefined ? [] : expandRange(range);
  const unknown = lists.every((list) => declarations[list].isWhole)
    ? names.filter((name) => !findEntry(name))
    : [];
  if (unknown.length > 0) {
    const advice = adviceOnUnknown(
      unknown[0],
      lists[0],
      declarations,
      "a flow goes from a host to a device",
    );
    const others = unknown.length > 1 ? `, and ${unknown.length - 1} more of the range` : "";
    mistakes.add([...path, field], `unknown ${field} ${show(unknown[0])}${others}. ${advice}`);
  }
  if (!flow[end.ports] && flow.identity === undefined) return [];
  // The names of a range share one entry, which is checked once.
  const entries = groupBy(names, findEntry);
  for (const [entry, [name]] of entries) {
    if (entry?.ports === undefined || !flow[end.ports]) continue;
    const listed = listPorts(entry.ports);
    flow[end.ports]?.forEach((wanted, index) => {
      if (wanted === undefined || findPort(listed, wanted) !== undefined) return;
      mistakes.add(
        [...path, end.ports, index],
        `${show(name)} has no port ${show(wanted)}. ${suggestPort(listed, wanted)}`,
      );
    });
  }
  return [...entries.keys()].filter((entry) => entry !== undefined);
}

/** An identity that neither end has is allowed, and is most often a slip. */
function checkIdentity(
  { identity }: Draft<StatedFlow>,
  ends: Declared[],
  path: Path,
  mistakes: Mistakes,
): void {
  if (identity === undefined) return;
  const known = [...new Set(ends.flatMap(({ identities = {} }) => Object.keys(identities)))];
  if (known.includes(identity)) return;
  const advice = known.length > 0 ? suggest(identity, known) : "Add it to their `identities`.";
  mistakes.warnAt(
    [...path, "identity"],
    `neither end has the identity ${show(identity)}, so \`wwpns\` are zoned. ${advice}`,
  );
}
