// The paths between a host and a device, or what keeps them apart.
import type { Reach } from "../estate/why";
import { sumBy } from "../model/collections";
import { formatList } from "../model/prose";
import { formatCount } from "../model/units";
import { bullets, joinBlocks } from "./text";

export function formatReaches(host: string, device: string, reaches: Reach[]): string {
  const open = reaches.filter(({ paths }) => paths.length > 0);
  const paths = formatCount(
    sumBy(open, (reach) => reach.paths.length),
    "path",
  );
  const where =
    formatList(open.map(({ fabric }) => fabric)) +
    (open.length === 1 && reaches.length > 1 ? " only" : "");
  return joinBlocks([
    [
      open.length > 0
        ? `${host} reaches ${device} by ${paths}, in ${where}.`
        : `${host} cannot reach ${device}.`,
    ],
    ...reaches.map(({ fabric, paths, obstacles }) => [
      `In ${fabric}`,
      ...paths.flatMap(({ from, to, way, zones }) => [
        `  - ${from} to ${to}, ${zones ? `in zone ${formatList(zones)}` : "with no zone shown"}`,
        `    ${way}`,
      ]),
      ...bullets(obstacles),
    ]),
  ]);
}
