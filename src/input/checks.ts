// The mistakes that no field shows alone: what is repeated, what is named but does not exist, and what is too many.
import { groupBy } from "../model/collections";
import { countOf, formatNumber } from "../model/units";
import { checkCatalog } from "./catalogs";
import { LIMITS } from "./limits";
import { type Mistakes, type Path, show } from "./mistakes";
import { findPort, listPorts, suggestPort } from "./ports";
import { countNames, expandPairs, expandRange } from "./ranges";
import { type Stated, type StatedEndpoint, type StatedFlow, entriesOf } from "./schema/requirements";
import type { Draft } from "./schema/shape";
import { nearest } from "./suggest";

const SIDES = [
  { field: "host", list: "hosts", other: "devices", ports: "hostPorts" },
  { field: "device", list: "devices", other: "hosts", ports: "devicePorts" },
] as const;

type Side = (typeof SIDES)[number];

/** The hosts or the devices, by name. */
interface Roster {
  endpoints: Map<string, Draft<StatedEndpoint>>;
  /** If not, a name that it lacks may be in a spreadsheet yet to be read, or in an entry that was refused. */
  isWhole: boolean;
}

/** Gives `value` to the field at `path`, or reports that another has it and returns false. */
type Claim = (value: string, path: Path) => boolean;

function claims(mistakes: Mistakes, what: string, remedy: string): Claim {
  const owners = new Map<string, Path>();
  return (value, path) => {
    const owner = owners.get(value);
    if (owner)
      mistakes.add(
        path,
        `the ${what} ${show(value)} is repeated: it is also at ${mistakes.locate(owner).label}. ${remedy}`,
      );
    else owners.set(value, path);
    return !owner;
  };
}

export function checkRequirements(stated: Draft<Stated>, mistakes: Mistakes): void {
  checkCatalog(stated.catalog, mistakes);
  const claimSwitch = claims(mistakes, "switch", "Join the two entries.");
  stated.switches?.forEach((facts, index) => facts?.name && claimSwitch(facts.name, ["switches", index, "name"]));
  if (!isWithinLimits(stated, mistakes)) return;
  checkEndpoints(stated, mistakes);
  checkFlows(stated, mistakes);
}

/** Counts what the ranges stand for, before any is expanded. */
function isWithinLimits(stated: Draft<Stated>, mistakes: Mistakes): boolean {
  const totals = { endpoints: 0, ports: 0, flows: 0 };
  const add = (total: keyof typeof totals, count: number, noun: string, path: Path): boolean => {
    if ((totals[total] += count) <= LIMITS[total]) return true;
    mistakes.add(
      path,
      `this makes more than the limit of ${formatNumber(LIMITS[total])} ${noun}. Check the ranges and counts.`,
    );
    return false;
  };
  const endpointsFit = SIDES.every(({ list }) =>
    entriesOf(stated[list]).every(({ name = "", ports = 0 } = {}, index) => {
      const [count, each] = [countNames(name), typeof ports === "number" ? ports : ports.length];
      if (each > LIMITS.portsEach) {
        mistakes.add([list, index, "ports"], `this lists more than the limit of ${countOf(LIMITS.portsEach, "port")}.`);
        return false;
      }
      return (
        add("endpoints", count, "hosts and devices", [list, index, "name"]) &&
        add("ports", count * each, "ports", [list, index, "ports"])
      );
    }),
  );
  const flowFits = ({ host = "", device = "" }: Draft<StatedFlow> = {}, index: number): boolean =>
    add("flows", countNames(host) * countNames(device), "flows", ["flows", index]);
  return endpointsFit && entriesOf(stated.flows).every(flowFits);
}

function checkEndpoints(stated: Draft<Stated>, mistakes: Mistakes): void {
  const claimName = claims(mistakes, "name", "Give each host and device its own.");
  const claimFormer = claims(mistakes, "former name", "Only one host or device can take it over.");
  const claimWwpn = claims(mistakes, "WWPN", "Each belongs to one port.");
  for (const { list } of SIDES) {
    entriesOf(stated[list]).forEach((endpoint, index) => {
      if (!endpoint) return;
      const path = [list, index];
      const names = endpoint.name === undefined ? [] : expandRange(endpoint.name);
      names.every((name) => claimName(name, [...path, "name"]));
      if (endpoint.formerly !== undefined && names.length > 0) {
        const count = countNames(endpoint.formerly);
        if (count === names.length)
          expandRange(endpoint.formerly).every((name) => claimFormer(name, [...path, "formerly"]));
        else
          mistakes.add(
            [...path, "formerly"],
            `this gives ${countOf(count, "name")} for ${names.length}. Give a range of the same size as in \`name\`.`,
          );
      }
      const claimPort = claims(mistakes, "port name", "Give each port its own.");
      listPorts(endpoint.ports ?? []).forEach(
        (port, number) => port?.name && claimPort(port.name, [...path, "ports", number, "name"]),
      );
      checkWwpns(endpoint, path, claimWwpn, mistakes);
    });
  }
}

function checkWwpns(
  { name = "", ports, wwpns = [] }: Draft<StatedEndpoint>,
  path: Path,
  claim: Claim,
  mistakes: Mistakes,
): void {
  const listed = listPorts(ports ?? wwpns.length);
  if (wwpns.slice(listed.length).some(Boolean)) {
    const counts = `${countOf(wwpns.length, "WWPN")} for ${countOf(listed.length, "port")}`;
    mistakes.add(
      [...path, "wwpns"],
      `this gives ${counts}. Add ports, or put the names of one port (NPIV) in a list of their own.`,
    );
  }
  const given = listed.flatMap((port, number) => {
    const place = port?.wwpns ? [...path, "ports", number, "wwpns"] : [...path, "wwpns", number];
    return [port?.wwpns ?? wwpns[number]].flat().flatMap((wwpn) => (wwpn ? [{ wwpn, place }] : []));
  });
  if (given.length > 0 && countNames(name) > 1) {
    mistakes.add(
      given[0].place,
      `all of the range ${show(name)} would share these WWPNs. List each with its own, or use a spreadsheet.`,
    );
  } else for (const { wwpn, place } of given) claim(wwpn, place);
}

function rosterOf(stated: Draft<Stated>, list: Side["list"]): Roster {
  const entries = entriesOf(stated[list]);
  const named = entries.flatMap((entry) =>
    entry?.name ? expandRange(entry.name).map((name) => [name, entry] as const) : [],
  );
  const isRead = !(list in stated) || Array.isArray(stated[list]);
  return { endpoints: new Map(named), isWhole: isRead && entries.every((entry) => entry?.name) };
}

function checkFlows(stated: Draft<Stated>, mistakes: Mistakes): void {
  const rosters = { hosts: rosterOf(stated, "hosts"), devices: rosterOf(stated, "devices") };
  const claimName = claims(mistakes, "flow", "Add the two together, or give each its own `name`.");
  entriesOf(stated.flows).forEach((flow, index) => {
    if (!flow) return;
    const path = ["flows", index];
    for (const side of SIDES) checkFlowEnd(flow, side, rosters, path, mistakes);
    const { name, host, device } = flow;
    if (host === undefined || device === undefined || ("name" in flow && name === undefined)) return;
    expandPairs({ name, host, device }).every((pair) => claimName(pair.name, name ? [...path, "name"] : path));
  });
}

function checkFlowEnd(
  flow: Draft<StatedFlow>,
  side: Side,
  rosters: Record<Side["list"], Roster>,
  path: Path,
  mistakes: Mistakes,
): void {
  const { endpoints, isWhole } = rosters[side.list];
  const range = flow[side.field];
  const names = range === undefined ? [] : expandRange(range);
  const unknown = isWhole ? names.filter((name) => !endpoints.has(name)) : [];
  if (unknown.length > 0) {
    const near = nearest(unknown[0], endpoints.keys());
    const advice = rosters[side.other].endpoints.has(unknown[0])
      ? `It is among the ${side.other}: a flow goes from a host to a device.`
      : near === undefined
        ? `Add it to \`${side.list}\`.`
        : `Did you mean ${show(near)}?`;
    const others = unknown.length > 1 ? `, and ${unknown.length - 1} more of the range` : "";
    mistakes.add([...path, side.field], `unknown ${side.field} ${show(unknown[0])}${others}. ${advice}`);
  }
  const wantedPorts = flow[side.ports];
  if (!wantedPorts) return;
  // The names of a range share one entry, which is checked once.
  for (const [ports, [name]] of groupBy(names, (name) => endpoints.get(name)?.ports)) {
    if (ports === undefined) continue;
    const listed = listPorts(ports);
    wantedPorts.forEach((wanted, index) => {
      if (wanted === undefined || findPort(listed, wanted) !== undefined) return;
      mistakes.add(
        [...path, side.ports, index],
        `${show(name)} has no port ${show(wanted)}. ${suggestPort(listed, wanted)}`,
      );
    });
  }
}
