// Every switch that the captures hold or name, each once, and its ports.
import path from "node:path";
import type { Vendor } from "../../model/catalog";
import { groupBy, sumBy } from "../../model/collections";
import { claimName } from "../../model/names";
import {
  type Peer,
  type PortName,
  type ReportedPort,
  type SwitchReport,
  fillIn,
} from "../../vendors/reader/report";
import type { Place, Switch } from "../estate";
import { placeOfPort } from "./ports";
import { DISCOVERY } from "../../vendors/reader";
import { memberDevices } from "../../zoning/database";

/**
 * A port's address is its logins' FCIDs with the last 8 bits cleared, or 7 or 6 where ports share
 * an area.
 */
const ADDRESS_MASKS = [0xffffc0, 0xffff80, 0xffff00];

export class Directory {
  readonly switches: Switch[] = [];
  readonly warnings: string[] = [];
  private readonly names = new Set<string>();
  private readonly portsByNumber = new Map<Switch, Map<string, ReportedPort>>();

  /** Takes the reports of all but gateways. */
  constructor(reports: readonly SwitchReport[]) {
    for (const report of reports)
      if (report.name !== undefined) this.add(report.name, report).reports.push(report);
    for (const report of reports)
      for (const member of report.members) this.find(report.vendor, member);
    for (const report of reports)
      if (report.name === undefined) this.findHome(report)?.reports.push(report);
    for (const each of this.switches) describe(each, reports);
  }

  /** The switch that a neighbour names. One that has no capture is added. */
  find(vendor: Vendor, peer: Peer): Switch {
    const { wwn, address, name } = peer;
    const ofVendor = this.switches.filter((each) => each.vendor === vendor);
    // Logical switches share an address, and switches that were never named share a name, so a WWN
    // overrules both.
    const possible = ofVendor.filter((each) => wwn === undefined || each.wwn === undefined);
    const known =
      ofVendor.find((each) => wwn !== undefined && each.wwn === wwn) ??
      possible.find((each) => address !== undefined && each.address === address) ??
      possible.find((each) => each.name === name);
    return known
      ? fillIn(known, { wwn, address })
      : this.add(name ?? address ?? wwn ?? "switch", { vendor, ...peer });
  }

  add(name: string, { vendor, wwn, address }: Pick<Switch, "vendor" | "wwn" | "address">): Switch {
    const added = {
      name: claimName(this.names, name),
      vendor,
      wwn,
      address,
      reports: [],
      ports: new Map(),
    };
    this.switches.push(added);
    return added;
  }

  /** A switch's ports have WWNs that end as its own does. */
  withPortWwn(portWwn: string): Switch | undefined {
    return this.switches.find(({ wwn }) => wwn?.slice(6) === portWwn.slice(6));
  }

  placeOf(at: Switch, { label, index }: PortName): Place {
    const port =
      label === undefined ? this.numbered(at).get(`index ${index}`) : at.ports.get(label);
    if (port) return placeOfPort(at, port);
    return label?.includes("port-channel")
      ? { switch: at, bundle: label }
      : { switch: at, label, index };
  }

  placeOfAddress(at: Switch, fcid: number): Place {
    const port = ADDRESS_MASKS.map((mask) => this.numbered(at).get(`address ${fcid & mask}`)).find(
      Boolean,
    );
    return port ? placeOfPort(at, port) : { switch: at };
  }

  private numbered(at: Switch): Map<string, ReportedPort> {
    const numbered = this.portsByNumber.get(at) ?? new Map<string, ReportedPort>();
    if (numbered.size > 0) return numbered;
    for (const port of at.ports.values()) {
      if (port.index !== undefined) numbered.set(`index ${port.index}`, port);
      if (port.address !== undefined) numbered.set(`address ${port.address}`, port);
    }
    this.portsByNumber.set(at, numbered);
    return numbered;
  }

  /** For output that was saved with neither a prompt nor the switch's name. */
  private findHome(report: SwitchReport): Switch | undefined {
    const { vendor, files, ports, neighbours, logins, members } = report;
    const portWwn = logins[0]?.fabricPortWwn;
    const isOfFabric =
      ports.length + neighbours.length === 0 && !logins.some(({ isLocal }) => isLocal);
    const namesake = portWwn === undefined ? undefined : this.withPortWwn(portWwn);
    if (namesake && (isOfFabric || logins[0].isLocal)) return namesake;
    const inSameFabric = members.length > 0 ? this.find(vendor, members[0]) : this.zonedBy(report);
    if (inSameFabric && isOfFabric) return inSameFabric;

    const asked = `Save \`${DISCOVERY[vendor].showing.identity}\` with it, in one file`;
    const isUseful = ports.length + neighbours.length + logins.length > 0;
    const { name } = path.parse(files[0]);
    const outcome = isUseful ? `the switch is called ${name}` : "it is left out";
    this.warnings.push(
      `${files[0]}: nothing shows which switch it is from, so ${outcome}. ${asked}.`,
    );
    return isUseful ? this.add(name, report) : undefined;
  }

  /**
   * The switch with the most logins in a report's zones. The zone set's name comes second, since
   * two fabrics may both use it.
   */
  private zonedBy({ vendor, zoning }: SwitchReport): Switch | undefined {
    const active = zoning.flatMap(({ database }) => database.active ?? []);
    const zoned = new Set(active.flatMap(({ zones }) => memberDevices([...zones.values()].flat())));
    const score = ({ logins, ports, activeZoneSet }: SwitchReport): number => {
      const wwpns = [...logins.map(({ wwpn }) => wwpn), ...ports.map(({ peerWwn }) => peerWwn)];
      const isNamed = active.some(({ name }) => name === activeZoneSet);
      return wwpns.filter((wwpn) => wwpn && zoned.has(wwpn)).length + (isNamed ? 0.5 : 0);
    };
    const [best] = this.switches
      .filter((each) => each.vendor === vendor)
      .map((each) => ({ switch: each, score: sumBy(each.reports, score) }))
      .sort((a, b) => b.score - a.score);
    return best?.score > 0 ? best.switch : undefined;
  }
}

/** Whether two reports are of logical switches in one Brocade chassis. */
export function shareChassis(a: SwitchReport, b: SwitchReport): boolean {
  const isShared = (key: "prompt" | "address" | "supportLog"): boolean =>
    a[key] !== undefined && a[key] === b[key];
  return a.fid !== b.fid && (isShared("prompt") || isShared("address") || isShared("supportLog"));
}

function describe(described: Switch, all: readonly SwitchReport[]): void {
  const { reports } = described;
  for (const report of reports) {
    const own = report.members.find(({ wwn }) => wwn === described.wwn);
    const { model, firmware, fid, licensedPorts, clock, routesBy, autozone } = report;
    fillIn(described, {
      model,
      firmware,
      fid,
      licensedPorts,
      clock,
      routesBy,
      autozone,
      address: own?.address,
    });
  }
  const siblings = all.filter((other) => reports.some((report) => shareChassis(report, other)));
  const ports = [...reports, ...siblings].flatMap((report) =>
    report.ports.map((port): ReportedPort => {
      const partition = port.partition ?? report.fid;
      return reports.includes(report) ? { ...port, partition } : { label: port.label, partition };
    }),
  );
  // The list of ports comes first, so that it sets their order.
  ports.sort((a, b) => Number(b.state !== undefined) - Number(a.state !== undefined));
  for (const [label, parts] of groupBy(ports, (port) => port.label))
    described.ports.set(label, parts.reduce(fillIn));

  const listed = ports.filter(({ state }) => state !== undefined);
  if (reports.some(({ isDirector }) => isDirector)) {
    // The links between a director's own blades have no address.
    const addressed = listed.filter(({ address }) => address !== undefined);
    const sockets = addressed.length > 0 ? addressed : listed;
    const slots = sockets.map(({ label }) => Number(/\d+/.exec(label)?.[0]));
    slots.push(...reports.flatMap(({ blades }) => blades.map(({ slot }) => slot)));
    described.slots = [...new Set(slots)].sort((a, b) => a - b);
  } else if (listed.length > 0 && listed.length === described.ports.size)
    described.licensedPorts ??= listed.filter(({ state }) => state !== "unlicensed").length;
}
