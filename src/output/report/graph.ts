// What the drawing of one fabric shows: boxes, and one line for all the cables between two of them.
import { groupBy } from "../../model/collections";
import type { Cable } from "../../model/design";
import type { FabricId } from "../../model/requirements";
import type { Layout, Role } from "../layout";

/** Up to this many hosts, or devices, each has a box of its own. */
const MOST_UNGROUPED = { host: 12, device: 20 };

/** A switch, a hub, or hosts or devices that are cabled alike. */
export interface Box {
  role: Role;
  members: string[];
  /** From the hosts on the left to the devices on the right. No column is empty. */
  column: number;
}

export interface Bundle {
  /** Unique in the page. */
  id: string;
  /** The left one first. */
  ends: [Box, Box];
  cables: Cable[];
}

export interface Graph {
  fabric: FabricId;
  boxes: Box[];
  bundles: Bundle[];
}

export function graphOf(layout: Layout, fabric: FabricId): Graph {
  const boxes = [
    ...endpointBoxes(layout, fabric, "host"),
    ...nodeBoxes(layout, fabric),
    ...endpointBoxes(layout, fabric, "device"),
  ];
  const columns = [...new Set(boxes.map(({ column }) => column))].sort();
  for (const box of boxes) box.column = columns.indexOf(box.column);

  const places = new Map(boxes.flatMap(({ members }, place) => members.map((name) => [name, place])));
  const placesOf = ({ a, b }: Cable): number[] =>
    [a, b].map(({ node }) => places.get(node) ?? 0).sort((x, y) => boxes[x].column - boxes[y].column || x - y);
  const alike = groupBy(layout.cablesIn(fabric), (cable) => `${placesOf(cable)}`);
  const bundles = [...alike.values()].map((cables, index): Bundle => {
    const [left, right] = placesOf(cables[0]);
    return { id: `${fabric}${index}`, ends: [boxes[left], boxes[right]], cables };
  });
  return { fabric, boxes, bundles };
}

/** Those that are plugged into the same switches, hubs and devices are alike. */
function endpointBoxes(layout: Layout, fabric: FabricId, role: "host" | "device"): Box[] {
  const peersOf = (name: string): string[] =>
    layout.plugsOf(name).flatMap(({ near, far }) => (layout.fabricOf(near) === fabric ? [far.node] : []));
  const names = layout.design[`${role}s`].map(({ name }) => name).filter((name) => peersOf(name).length > 0);
  const likeness = (name: string): string =>
    names.length <= MOST_UNGROUPED[role] ? name : JSON.stringify([...new Set(peersOf(name))].sort());
  return [...groupBy(names, likeness).values()].map((members) => ({ role, members, column: role === "host" ? 0 : 4 }));
}

/** A node that serves one side alone stands on that side. */
function nodeBoxes(layout: Layout, fabric: FabricId): Box[] {
  return layout.nodesIn(fabric).map(({ name }) => {
    const serves = (role: Role): number =>
      Number(layout.plugsOf(name).some(({ far }) => layout.roleOf(far.node) === role));
    return { role: layout.roleOf(name), members: [name], column: 2 - serves("host") + serves("device") };
  });
}
