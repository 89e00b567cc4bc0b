// What the captures of a fabric lack, and the commands that would show it.
import { groupBy } from "../../model/collections";
import { formatList } from "../../model/prose";
import type { ReportedPort, SwitchReport } from "../../vendors/reader/report";
import { isUp, placeOfPort } from "./ports";
import { type Fabric, type Switch, describeFabric, placeKey, vsanOf } from "../estate";
import { hasAnswered } from "./zones";
import { DISCOVERY } from "../../vendors/reader";
import { TRAITS } from "../../vendors/traits";

function answers({ reports }: Switch, fabric: Fabric, ...commands: string[]): boolean {
  return reports.some((report) => hasAnswered(report, commands, vsanOf(fabric)));
}

/** The ports that are up, face a host or a device, and have no login in the captures. */
function silentPorts(each: Switch, fabric: Fabric, busy: Set<string>): ReportedPort[] {
  return [...each.ports.values()].filter((port) => {
    const place = placeOfPort(each, port);
    const keys = [place, { ...place, label: port.bundle }].map(placeKey);
    const isOwn = (port.partition ?? fabric.partition) === fabric.partition;
    return port.mode === "F" && isUp(port) && isOwn && !keys.some((key) => busy.has(key));
  });
}

/** The switches whose logins the captures may not all show. */
export function switchesWithUnseenLogins(fabric: Fabric): Switch[] {
  const { showing, listsOwnLoginsToo, peersListedBy } = DISCOVERY[fabric.vendor];
  const busy = new Set(fabric.logins.map(({ at }) => placeKey(at)));
  const seeingAll = fabric.switches.filter((each) =>
    answers(each, fabric, ...showing.fabricLogins),
  );
  const isListed = (each: Switch): boolean =>
    answers(each, fabric, ...showing.ownLogins) ||
    seeingAll.some((other) => other !== each || listsOwnLoginsToo);
  const hasOneLoginOnEachPort = (each: Switch): boolean =>
    peersListedBy !== undefined &&
    answers(each, fabric, peersListedBy) &&
    ![...each.ports.values()].some((port) => port.mode === "F" && isUp(port) && !port.peerWwn);
  // An answer with no logins in it cannot be whole where ports are up.
  const isImplausiblyEmpty = (each: Switch): boolean =>
    silentPorts(each, fabric, busy).length > 0 &&
    !fabric.logins.some(({ at }) => at.switch === each);
  const mayHaveNeighbours = (each: Switch): boolean =>
    !peersListedBy && seeingAll.length === 0 && needsTopology(each, fabric);
  return fabric.switches.filter(
    (each) =>
      !(isListed(each) || hasOneLoginOnEachPort(each)) ||
      isImplausiblyEmpty(each) ||
      mayHaveNeighbours(each),
  );
}

/** Whether the captures show every ISL of a switch. */
export function showsAllIsls({ vendor, reports }: Switch): boolean {
  const { showing, peersListedBy } = DISCOVERY[vendor];
  const commands = peersListedBy ? [peersListedBy, ...showing.isls] : showing.isls;
  return reports.some((report) => hasAnswered(report, commands));
}

function hasIsls({ ports }: Switch): boolean {
  return ports.size === 0 || [...ports.values()].some((port) => port.mode === "E" && isUp(port));
}

function needsTopology(each: Switch, fabric: Fabric): boolean {
  return hasIsls(each) && !answers(each, fabric, ...DISCOVERY[each.vendor].showing.isls);
}

function commandsLacking(each: Switch, fabric: Fabric, lacksLogins: boolean): string[] {
  const ends = fabric.links.flatMap(({ a, b }) => [a, b]);
  return DISCOVERY[each.vendor].missingCommands({
    lacks: (command) => !answers(each, fabric, command),
    ports: [...each.ports.values()],
    model: each.model === undefined,
    isls: needsTopology(each, fabric),
    bundles: ends.some((end) => end.switch === each && end.bundle),
    logins: lacksLogins,
    loginDetails: fabric.logins.some(({ at, fcid }) => at.switch === each && !fcid),
  });
}

/** One warning for each set of commands that some switches lack. */
export function gapsIn(fabric: Fabric): string[] {
  const quoted = (commands: string[]): string =>
    formatList(commands.map((command) => `\`${command}\``));
  const namesOf = (switches: Switch[]): string => formatList(switches.map(({ name }) => name));
  const unseen = new Set(switchesWithUnseenLogins(fabric));
  const captured = fabric.switches.filter(({ reports }) => reports.length > 0);
  const warnings = [
    ...groupBy(captured, (each) => quoted(commandsLacking(each, fabric, unseen.has(each)))),
  ]
    .filter(([commands]) => commands !== "")
    .map(
      ([commands, switches]) =>
        `The captures lack the whole output of ${commands} from ${namesOf(switches)}. Add it.`,
    );

  const absent = fabric.switches.filter(({ reports }) => reports.length === 0);
  if (absent.length > 0)
    warnings.push(
      `There is no capture of ${namesOf(absent)}, in ${describeFabric(fabric)}. Add one for each switch.`,
    );
  const { roles, zones } = DISCOVERY[fabric.vendor].showing;
  const lacksRoles = roles && !captured.some((each) => answers(each, fabric, roles));
  const ofFabric = [...(lacksRoles ? [roles] : []), ...(fabric.knows.zones ? [] : [zones])];
  if (ofFabric.length > 0) {
    warnings.push(
      `The captures lack the whole output of ${quoted(ofFabric)} for ${describeFabric(fabric)}. Add it from one switch, such as ${(captured[0] ?? absent[0]).name}.`,
    );
  }
  return warnings;
}

/**
 * The gateways that no fabric's logins lead to, and the virtual fabrics that exist and were not
 * captured.
 */
export function partsLeftOut(
  reports: readonly SwitchReport[],
  fabrics: readonly Fabric[],
): string[] {
  const placed = new Set(fabrics.flatMap(({ gateways }) => gateways.map(({ name }) => name)));
  const gateways = reports.filter(({ isGateway, name = "" }) => isGateway && !placed.has(name));
  const captured = new Set(reports.map(({ fid }) => fid));
  const fids = reports.flatMap(({ vendor, partitions }) =>
    TRAITS[vendor].place === "fid" ? partitions : [],
  );
  const unseen = [...new Set(fids)].filter((fid) => !captured.has(fid)).map(String);
  const names = formatList(gateways.map(({ name, files }) => name ?? files[0]));
  return [
    gateways.length > 0 &&
      `No login shows where these gateways are cabled, so they are left out: ${names}.`,
    unseen.length > 0 &&
      `There is no capture of virtual fabric ${formatList(unseen)}. Run the commands in each, with \`fosexec\`.`,
  ].filter((warning) => warning !== false);
}
