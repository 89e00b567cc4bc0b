// Every WWPN that the fabrics know, with all that hints at whose it is.
import { groupBy } from "../../model/collections";
import { isWwpn } from "../../zoning/database";
import type { Fabric, OwnedPort } from "../estate";
import { aliasesByWwpn } from "../discovery/zones";
import { stemsByHabit } from "./habit";
import {
  commonPart,
  controllerInAlias,
  hostInSymbol,
  hostInZoneName,
  stripPortWords,
} from "./names";
import { type Layout, adapterKey, isPhysicalAdapter, readArrayLayout } from "./wwn";
import { standbyCandidates } from "../discovery/standby";

export interface Clues {
  port: OwnedPort;
  /** The user's own word. */
  listedAs?: string;
  layout?: Layout;
  /** Whether its WWPN or its role shows that it is storage. */
  isArray: boolean;
  hostName?: string;
  aliasStem?: string;
  zoneStem?: string;
}

export function gatherClues(
  fabrics: readonly Fabric[],
  ownerNames: ReadonlyMap<string, string>,
  standbyFor: ReadonlyMap<string, string>,
): Clues[] {
  const ports = portsIn(fabrics).filter(({ wwpn }) => !standbyFor.has(wwpn));
  const standbyOf = new Map([...standbyFor].map(([standby, wwpn]) => [wwpn, [standby]]));
  const pairAliases = pairAliasesIn(fabrics);
  const namesakes = groupBy(ports, ({ alias }) => alias?.toLowerCase());
  const zoneStems = zoneStemsIn(fabrics);
  const clues = ports.map((port): Clues => {
    const { wwpn, login } = port;
    const alias = port.alias ?? pairAliases.get(wwpn);
    const standbyWwpns = standbyOf.get(wwpn);
    const layout = readArrayLayout(wwpn);
    const isArray = layout !== undefined || login?.role === "target" || login?.role === "both";
    // An alias that both fabrics have is the name of a host, and not of a port.
    const mayEndInNumber = namesakes.get(alias?.toLowerCase())?.length === 1;
    return {
      port: {
        ...port,
        ...(standbyWwpns && { standbyWwpns }),
        controller: layout?.controller ?? controllerInAlias(alias),
      },
      listedAs: ownerNames.get(wwpn),
      layout,
      isArray,
      hostName: hostInSymbol(login?.nodeSymbol),
      aliasStem:
        alias === undefined ? undefined : stripPortWords(alias, { isArray, mayEndInNumber }),
      zoneStem: alias === undefined ? zoneStems.get(wwpn) : undefined,
    };
  });
  const hosts = clues.filter(({ isArray }) => !isArray);
  const stems = stemsByHabit(
    hosts.flatMap(({ aliasStem: stem, port: { fabric, login } }) =>
      login && stem ? { stem, fabric } : [],
    ),
  );
  for (const each of hosts) each.aliasStem &&= stems.get(each.aliasStem) ?? each.aliasStem;
  nameAdaptersAlike(hosts);
  return clues;
}

/** By WWPN, an alias that holds both names of one virtual adapter. */
function pairAliasesIn(fabrics: readonly Fabric[]): Map<string, string> {
  const pairs = fabrics
    .flatMap(({ zoning }) => [...(zoning?.aliases ?? [])])
    .filter(([, wwpns]) => wwpns.length === 2 && standbyCandidates(wwpns[0]).includes(wwpns[1]));
  return new Map(pairs.flatMap(([alias, wwpns]) => wwpns.map((wwpn) => [wwpn, alias])));
}

/**
 * The two ports of one adapter are one host's, even if their aliases differ, as `bkp01_tape0` and
 * `bkp01_tape1` do. Ports that already share a name with others are left as they are, since not
 * every adapter's WWPNs begin at an even number.
 */
function nameAdaptersAlike(hosts: Clues[]): void {
  const named = hosts.filter(({ aliasStem, port }) => aliasStem && port.login);
  const byStem = groupBy(named, ({ aliasStem = "" }) => aliasStem.toLowerCase());
  const lone = [...byStem.values()]
    .filter((alike) => alike.length === 1)
    .flat()
    .filter(({ port }) => isPhysicalAdapter(port.wwpn) && !port.login?.base);
  for (const pair of groupBy(lone, ({ port }) => adapterKey(port.wwpn)).values()) {
    if (pair.length < 2 || pair[0].port.fabric === pair[1].port.fabric) continue;
    const stems = pair.map(({ aliasStem = "" }) => aliasStem);
    const common = commonPart(stems).toLowerCase();
    // What they share is their host's name, unless it is how the names of other hosts begin too.
    const alike = [...byStem.keys()].filter((stem) => stem.startsWith(common));
    const isHostName = common !== "" && (byStem.has(common) || alike.length <= pair.length);
    for (const each of pair) each.aliasStem = isHostName ? commonPart(stems) : stems[0];
  }
}

function portsIn(fabrics: readonly Fabric[]): OwnedPort[] {
  const ports = new Map<string, OwnedPort>();
  for (const fabric of fabrics) {
    for (const login of fabric.logins)
      ports.set(login.wwpn, { wwpn: login.wwpn, fabric, login, alias: login.alias });
  }
  const aliases = new Map(fabrics.map((fabric) => [fabric, aliasesByWwpn(fabric.zoning)]));
  const addAbsent = (wwpn: string, fabric: Fabric): void => {
    if (isWwpn(wwpn) && !ports.has(wwpn))
      ports.set(wwpn, { wwpn, fabric, alias: aliases.get(fabric)?.get(wwpn) });
  };
  for (const fabric of fabrics)
    for (const { members } of fabric.zones) for (const { id } of members) addAbsent(id, fabric);
  for (const [fabric, named] of aliases) for (const wwpn of named.keys()) addAbsent(wwpn, fabric);
  return [...ports.values()];
}

/** For each initiator that is alone in a zone, the host that the zone is named for. */
function zoneStemsIn(fabrics: readonly Fabric[]): Map<string, string> {
  const stems = new Map<string, string>();
  for (const { name, members } of fabrics.flatMap(({ zones }) => zones)) {
    const initiators = members.filter(
      ({ id, login }) => (login?.role ?? "initiator") === "initiator" && !readArrayLayout(id),
    );
    const stem = hostInZoneName(name);
    if (stem && initiators.length === 1) stems.set(initiators[0].id, stem);
  }
  return stems;
}
