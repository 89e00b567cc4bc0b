// A zone set cannot be empty, and switching zoning off would let everything talk to everything. So
// when the last zone goes, a placeholder takes its place. It has one member, and lets no pair talk.
import {
  type Design,
  type Installed,
  type Zone,
  type ZoneMember,
  allMembers,
} from "../model/design";
import { Network, isSwitch } from "../network";
import type { Dialect } from "../vendors/traits";
import type { Member } from "./database";

export const PLACEHOLDER = "appia_placeholder";

export function placeholderMembers(
  { labels }: Dialect,
  wwpn = "10:00:00:00:00:00:00:01",
): Member[] {
  return [{ typed: (labels?.wwpn ?? "") + wwpn, devices: [wwpn] }];
}

/** Notes the switches that hold the placeholder, so that a later script adds to their zone set. */
export function withEmptiedSwitches(previous: Installed, design: Design): Design {
  if (!previous.emptiedSwitches && !previous.zones.some(isMade)) return design;
  const unzoned = unzonedIslands(design);
  if (unzoned.length === 0) return design;
  const wereUnzoned = new Set(unzonedIslands(previous).flat());
  const models = new Map(design.nodes.map(({ name, model }) => [name, model]));
  const hadZoneSet = (name: string): boolean =>
    previous.nodes.some((node) => node.name === name && node.model === models.get(name)) &&
    (!wereUnzoned.has(name) || previous.emptiedSwitches?.includes(name) === true);
  const emptiedSwitches = unzoned.filter((switches) => switches.some(hadZoneSet)).flat();
  return emptiedSwitches.length > 0 ? { ...design, emptiedSwitches } : design;
}

/** A switch gets a zone only once it has WWPNs on both sides. */
function isMade({ initiators, targets }: Zone): boolean {
  const hasWwpn = ({ wwpns }: ZoneMember): boolean => wwpns.length > 0;
  return initiators.some(hasWwpn) && targets.some(hasWwpn);
}

/** The switches of each island that has no such zone. */
function unzonedIslands(design: Installed): string[][] {
  const network = new Network(design);
  const zoned = new Set(
    allMembers(design.zones.filter(isMade)).map((member) => network.islandAt(member)),
  );
  return network.islands
    .filter((island) => !zoned.has(island))
    .map(({ nodes }) => nodes.filter(isSwitch).map(({ name }) => name))
    .filter((switches) => switches.length > 0);
}
