// Tells when the requirements take back what an open order was made for, as after a `git revert`.
//
// Each order records its causes: the hosts, flows and other entries that changed for it, with what
// they were before. It is reverted once all of them are as they were, whatever else has changed
// since. A design records most entries, so their old values are read from the design before the
// order. It records no facts about switches. Such a fact is a cause if that design goes against it.
// Nor does it record a flow's paths and ports, or what the catalog was. Where nothing else changed,
// the cause is what that design could no longer do, and the order is reverted once it can again.
import { brokenRules, routedFlows } from "../core/broken-rules";
import { carryOver } from "../designer";
import { fingerprintOf } from "../format/fingerprint";
import { nodePortLabel } from "../vendors/port-labels";
import { indexByName } from "../model/collections";
import { type Installed, isFullyKnown } from "../model/design";
import type { Requirements, SwitchFacts } from "../model/requirements";
import { type Causes, type Order, type OrderChain, type Shortfall, designChain } from "./chain";

export function findCauses(before: Installed, requirements: Requirements): Causes {
  // A design that was typed by hand does not say which requirements it was for.
  const old = fingerprintEntries(isFullyKnown(before) ? before : requirements);
  const now = fingerprintEntries(requirements);
  const keys = [...new Set([...old.keys(), ...now.keys()])];
  const changed = keys.filter((key) => old.get(key) !== now.get(key));
  const switches = requirements.switches.filter((facts) => goesAgainst(before, facts));
  const isUnexplained = changed.length + switches.length === 0 && isFullyKnown(before);
  return {
    entries: changed.map((key) => [key, old.get(key) ?? null, now.get(key) ?? null]),
    switches: switches.map(({ name }) => name),
    ...(isUnexplained && { shortfall: findShortfall(before, requirements) }),
  };
}

/** The open major orders that the requirements take back, oldest first. */
export function findReverted(
  chain: OrderChain,
  requirements: Requirements,
  fingerprint: string,
): Order[] {
  const now = fingerprintEntries(requirements);
  const today = (key: string): string | null => now.get(key) ?? null;
  const designs = designChain(chain);
  // An entry may go back past several orders at once.
  const restored = new Set<string>();
  const reverted: Order[] = [];
  let isAsBefore = false;
  for (const [index, order] of chain.open.entries()) {
    const before = designs[index];
    if (!order.causes || !before) continue;
    const { entries, switches, shortfall } = order.causes;
    for (const [key, old] of entries) if (today(key) === old) restored.add(key);
    isAsBefore ||= order.causes.fingerprint === fingerprint;
    const isTakenBack =
      entries.length + switches.length > 0 &&
      entries.every(([key, , after]) => restored.has(key) && today(key) !== after) &&
      !requirements.switches.some(
        (facts) => switches.includes(facts.name) && goesAgainst(before, facts),
      );
    if (order.kind !== "major") continue;
    if (isAsBefore || isTakenBack || (shortfall && hasEnded(shortfall, before, requirements)))
      reverted.push(order);
  }
  return reverted;
}

function findShortfall(design: Installed, requirements: Requirements): Shortfall {
  const standing = carryOver(requirements, design);
  const routed = indexByName(routedFlows(requirements, design, standing));
  return {
    flows: design.flows.map(({ name }) => name).filter((name) => !routed.has(name)),
    breaksRules: brokenRules(requirements, design, standing).length > 0,
  };
}

/** An order with no shortfall, such as one for a `redesign`, is never ended by the requirements. */
function hasEnded(then: Shortfall, design: Installed, requirements: Requirements): boolean {
  if (then.flows.length === 0 && !then.breaksRules) return false;
  const now = findShortfall(design, requirements);
  const lacksRoute = new Set(now.flows);
  return !(then.breaksRules && now.breaksRules) && !then.flows.some((name) => lacksRoute.has(name));
}

function fingerprintEntries(source: Installed | Requirements): Map<string, string> {
  const { hosts, devices, gateways = [], flows, policy, zoning, siteLinks = [] } = source;
  const entries = new Map<string, string>();
  for (const endpoint of [...hosts, ...devices, ...gateways])
    entries.set(`endpoint ${endpoint.name}`, fingerprintOf(endpoint));
  for (const flow of flows)
    entries.set(`flow ${flow.name}`, fingerprintOf({ ...flow, legs: undefined }));
  for (const link of siteLinks) entries.set(`link ${link.between.join(" ")}`, fingerprintOf(link));
  for (const [field, value] of Object.entries({ ...policy, ...zoning }))
    if (value !== undefined) entries.set(`setting ${field}`, fingerprintOf(value));
  return entries;
}

function goesAgainst({ nodes, cables, catalog }: Installed, facts: SwitchFacts): boolean {
  const { name, avoidPorts, avoidLabels = [], domainId, retire, replaceWith } = facts;
  const node = nodes.find((each) => each.name === name);
  if (!node) return false;
  if (retire || replaceWith !== undefined) return true;
  if (domainId !== undefined && domainId !== node.domainId) return true;
  const model = catalog.nodes.find((each) => each.model === node.model);
  const ends = cables.flatMap(({ a, b }) => [a, b]).filter((end) => end.node === name);
  return ends.some(
    ({ port }) => avoidPorts.includes(port) || avoidLabels.includes(nodePortLabel(model, port)),
  );
}
