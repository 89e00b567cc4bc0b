// Captures in, one estate out: fabrics, switches, links, logins, gateways, zones, and whose each
// WWPN is.
import { InputError } from "../model/errors";
import { type Capture, readCaptures } from "../vendors/reader";
import { Directory } from "./discovery/directory";
import type { Estate } from "./estate";
import { selectFabrics, splitIntoFabrics } from "./discovery/fabrics";
import { nameFabrics } from "./discovery/letters";
import { gapsIn, partsLeftOut, switchesWithUnseenLogins } from "./discovery/gaps";
import { addAccessGatewayLogins, findGateways } from "./discovery/gateways";
import { findIslands } from "./discovery/islands";
import { findLinks } from "./discovery/links";
import { findDuplicates, placeLogins } from "./discovery/logins";
import { findOwners } from "./owners";
import { addZoning } from "./discovery/zones";
import { findStandbyNames } from "./discovery/standby";

interface EstateOptions {
  /** The VSANs or virtual fabrics to keep. By default, all that are in use. */
  partitions?: readonly number[];
  /** The user's own word on whose each WWPN is. */
  ownerNames?: ReadonlyMap<string, string>;
}

export function readEstate(
  captures: Iterable<Capture>,
  { partitions = [], ownerNames }: EstateOptions = {},
): Estate {
  const { reports, warnings } = readCaptures(captures);
  const gateways = reports.filter(({ isGateway }) => isGateway);
  const directory = new Directory(reports.filter(({ isGateway }) => !isGateway));
  const isBare = directory.switches.length === 0;
  for (const gateway of gateways) addAccessGatewayLogins(gateway, directory);
  const islands = findIslands(directory, findLinks(directory));
  const found = islands.flatMap((island) =>
    splitIntoFabrics(island, placeLogins(island, directory)),
  );
  if (isBare) {
    const cause =
      gateways.length > 0 ? "only gateways, and not the switches that they log in to" : "no switch";
    const remedy = "Save the commands that `appia audit --help` lists, from every switch.";
    throw new InputError([
      ...warnings,
      ...directory.warnings,
      `The captures show ${cause}. ${remedy}`,
    ]);
  }

  const kept = selectFabrics(found, partitions);
  for (const fabric of kept) {
    fabric.gateways = findGateways(fabric, gateways, directory);
    fabric.knows.logins = switchesWithUnseenLogins(fabric).length === 0;
    addZoning(fabric);
  }
  const fabrics = nameFabrics(kept);
  const standbyFor = findStandbyNames(fabrics);
  const all = [
    ...warnings,
    ...directory.warnings,
    ...fabrics.flatMap(gapsIn),
    ...(partitions.length > 0 ? [] : partsLeftOut(reports, fabrics)),
  ];
  return {
    fabrics,
    standbyFor,
    duplicates: findDuplicates(fabrics),
    ...findOwners(fabrics, ownerNames ?? new Map(), standbyFor),
    warnings: [...new Set(all)],
  };
}
