// Cuts each island of switches into its VSANs, and chooses among them.
import { byName } from "../../model/collections";
import { InputError } from "../../model/errors";
import { formatList } from "../../model/prose";
import { DEFAULT_VSAN } from "../../model/requirements";
import type { ReportedPort } from "../../vendors/reader/report";
import { shareChassis } from "./directory";
import { isUp, placeOfPort } from "./ports";
import { type Fabric, type Login, type Switch, placeKey } from "../estate";
import type { Island } from "./islands";
import { TRAITS } from "../../vendors/traits";

/** One for each VSAN that holds logins, or else zones. An island with neither is one fabric. */
export function splitIntoFabrics(
  island: Island,
  logins: Map<number | undefined, Login[]>,
): Fabric[] {
  const zoned = island.switches.flatMap(({ reports }) =>
    reports.flatMap(({ zoning }) => zoning.flatMap(({ vsan }) => vsan ?? [])),
  );
  const vsans = [...new Set(logins.size > 0 ? logins.keys() : zoned)].sort((a = 0, b = 0) => a - b);
  return (vsans.length > 0 ? vsans : [undefined]).map((vsan) =>
    fabricIn(island, vsan, logins.get(vsan) ?? []),
  );
}

function fabricIn(island: Island, vsan: number | undefined, logins: Login[]): Fabric {
  const links = island.links.filter(
    ({ vsans }) => vsan === undefined || vsans.length === 0 || vsans.includes(vsan),
  );
  const domains = island.domains
    .filter((domain) => vsan === undefined || domain.vsan === vsan)
    .sort((a, b) => (b.vsan ?? 0) - (a.vsan ?? 0));
  const domainIds = new Map(domains.map((domain) => [domain.switch, domain.domainId]));
  const ends = links.flatMap(({ a, b }) => [a, b]);
  const present = new Set([
    ...domainIds.keys(),
    ...[...ends, ...logins.map(({ at }) => at)].map((end) => end.switch),
  ]);
  const switches = island.switches
    .filter((each) => vsan === undefined || present.has(each))
    .sort(byName);
  const members = switches.length > 0 ? switches : island.switches;
  const [{ vendor }] = members;
  const partition = vsan ?? switches.find(({ fid }) => fid !== undefined)?.fid;

  const used = new Set([...ends, ...logins.map(({ at }) => at)].map(placeKey));
  // Spare ports wait in the default VSAN.
  const isForeign = (port: ReportedPort): boolean =>
    partition !== undefined &&
    (port.partition ?? partition) !== partition &&
    !(vsan !== undefined && port.partition === DEFAULT_VSAN && !isUp(port));
  const foreignPorts = switches
    .flatMap((each) =>
      [...each.ports.values()].filter(isForeign).map((port) => placeOfPort(each, port)),
    )
    .filter(
      (place) => !used.has(placeKey(place)) && !used.has(placeKey({ ...place, label: undefined })),
    );
  return {
    name: "",
    vendor,
    partition,
    switches: members,
    domainIds,
    links,
    logins,
    gateways: [],
    foreignPorts,
    zones: [],
    taken: takenIn(members, domainIds, vsan),
    knows: { logins: false, zones: false, definedZones: false },
  };
}

function takenIn(
  switches: Switch[],
  domainIds: Fabric["domainIds"],
  vsan: number | undefined,
): Fabric["taken"] {
  const reports = switches.flatMap((each) => each.reports);
  const others = reports
    .flatMap(({ otherDomains }) => otherDomains)
    .filter((each) => each.vsan === vsan);
  const ids = [...domainIds.values(), ...others.map(({ domainId }) => domainId)];
  const names = [...switches, ...reports.flatMap(({ gateways }) => gateways)].map(
    ({ name }) => name,
  );
  return { switchNames: [...new Set(names)], domainIds: [...new Set(ids)].sort((a, b) => a - b) };
}

function shareHardware(a: Fabric, b: Fabric): boolean {
  return a.switches.some((x) =>
    b.switches.some(
      (y) =>
        x === y ||
        (x.fid !== y.fid && x.address !== undefined && x.address === y.address) ||
        x.reports.some((report) => y.reports.some((other) => shareChassis(report, other))),
    ),
  );
}

/**
 * Those in the VSANs or virtual fabrics that are `wanted`. With none wanted, all but the idle
 * logical switches.
 */
export function selectFabrics(fabrics: Fabric[], wanted: readonly number[]): Fabric[] {
  const held = [...new Set(fabrics.flatMap(({ partition }) => partition ?? []))].map(String);
  const absent = wanted.map(String).filter((partition) => !held.includes(partition));
  if (absent.length > 0) {
    const others =
      held.length > 0 ? `They show ${formatList(held)}.` : "They show none, so leave the flag out.";
    throw new InputError([
      `The captures show nothing in VSAN or virtual fabric ${formatList(absent)}. ${others}`,
    ]);
  }
  if (wanted.length > 0)
    return fabrics.filter(({ partition }) => partition === undefined || wanted.includes(partition));
  const busy = fabrics.filter(({ logins }) => logins.length > 0);
  return fabrics.filter(
    (fabric) => fabric.logins.length > 0 || !busy.some((other) => shareHardware(fabric, other)),
  );
}

/** Refuses fabrics that share a chassis, for work that needs each switch in one fabric. */
export function checkOneFabricEach(fabrics: readonly Fabric[]): void {
  const shared = fabrics.filter((a) => fabrics.some((b) => a !== b && shareHardware(a, b)));
  if (shared.length === 0) return;
  const { partitionNoun, place } = TRAITS[shared[0].vendor];
  const held = [...new Set(shared.map(({ partition }) => String(partition)))];
  // The example keeps the busiest on each set of switches, so that following it loses no fabric.
  const busiest: Fabric[] = [];
  for (const fabric of fabrics.toSorted((a, b) => b.logins.length - a.logins.length))
    if (!busiest.some((other) => shareHardware(fabric, other))) busiest.push(fabric);
  const example = [
    ...new Set(busiest.sort(byName).flatMap(({ partition }) => partition ?? [])),
  ].join();
  throw new InputError([
    `The switches hold the ${partitionNoun}s ${formatList(held)}. Choose one for each fabric with --${place}, as in --${place} ${example}.`,
  ]);
}
