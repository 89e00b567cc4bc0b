// An installed estate, as its switches reported it. Whatever the captures do not show is left out.
import type { Vendor } from "../model/catalog";
import type { Speed } from "../model/units";
import type { LoginRole, PortName, ReportedPort, SwitchReport } from "../vendors/reader/report";
import type { Moment } from "../vendors/reader/clock";
import type { Role } from "../model/access";
import type { Member, ZoneDatabase } from "../zoning/database";
import { TRAITS } from "../vendors/traits";

export interface Estate {
  fabrics: Fabric[];
  /** Those with a port that is logged in, sorted by name. */
  owners: Owner[];
  /** Also for the WWPNs that only an alias or a zone holds. */
  ownerOf: Map<string, Owner>;
  /**
   * By standby WWPN, the logged-in WWPN that it stands in for. A standby name is in `ownerOf`, and
   * is none of its owner's `ports`.
   */
  standbyFor: Map<string, string>;
  /** The WWPNs that are logged in on two ports or more, of one fabric or of several. */
  duplicates: Duplicate[];
  /** What is cut short or missing, with the commands to run. */
  warnings: string[];
}

export interface Duplicate {
  wwpn: string;
  places: { fabric: Fabric; at: Place }[];
}

/** Switches that share a name server and its zones: one VSAN, or one virtual fabric. */
export interface Fabric {
  /** `A`, `B`, `C`… */
  name: string;
  vendor: Vendor;
  /** Its VSAN or fabric ID. */
  partition?: number;
  /** Sorted by name. A Cisco switch is in a fabric for each of its VSANs. */
  switches: Switch[];
  domainIds: Map<Switch, number>;
  links: Link[];
  /** Sorted by switch and address. */
  logins: Login[];
  gateways: Gateway[];
  /** The ports of its switches that belong to other VSANs or virtual fabrics. */
  foreignPorts: Place[];
  /** Aliases, and the zones as they are written. Absent where no capture shows them. */
  zoning?: ZoneDatabase;
  /** The zones in force. */
  zones: LiveZone[];
  /** Present where its captures show different zones in force. */
  disagreement?: Disagreement;
  /** Whether devices that are in no zone may talk to each other. Absent where no capture says. */
  defaultZonePermits?: boolean;
  /** Every switch's name and domain ID that a capture showed, whether or not it was captured. */
  taken: { switchNames: string[]; domainIds: number[] };
  /** Which lists are known to be whole, so that what they lack is truly not there. */
  knows: { logins: boolean; zones: boolean; definedZones: boolean };
}

export interface Disagreement {
  /** One for each capture of the zones in force. The fabric's `zoning` is from the first. */
  captures: { switch: Switch; file: string; clock?: Moment; agrees: boolean }[];
  /** The zones that some of them lack, or show with other members. */
  zones: string[];
  /** Whether the clocks show that the first is later than all that disagree with it. */
  isSettled: boolean;
}

export interface Switch extends Pick<
  SwitchReport,
  "vendor" | "wwn" | "model" | "firmware" | "address" | "fid" | "clock" | "routesBy" | "autozone"
> {
  /**
   * Unique in the estate. Where nothing shows it: its address, its WWN, `domain-12`, or its
   * capture's name.
   */
  name: string;
  /** Empty for a switch that only its neighbours name. Its counters are here. */
  reports: SwitchReport[];
  /** By label, in the switch's own order. */
  ports: Map<string, ReportedPort>;
  /** The slots of a director that hold a blade of ports. */
  slots?: number[];
  licensedPorts?: number;
}

/**
 * A switch's port. Its label is absent for a whole port channel, and where the captures do not show
 * it.
 */
export interface Place extends PortName {
  switch: Switch;
  /** The port channel, or the master of the Brocade trunk, that it is in. */
  bundle?: string;
}

/** One cable between two switches, or a whole trunk or port channel whose members are not shown. */
export interface Link {
  a: Place;
  b: Place;
  /** 1 for a cable. Absent for a port channel of unknown size, and for a logical ISL. */
  cables?: number;
  speed?: Speed;
  /** The VSANs that it is known to carry. */
  vsans: number[];
}

export interface Login {
  wwpn: string;
  nodeWwn?: string;
  /** Absent where only the switch's list of ports shows the login. */
  fcid?: number;
  /** Behind a gateway, the uplink that it came in by. */
  at: Place;
  /** The WWN of that switch port. */
  fabricPortWwn?: string;
  /** Other ports of its fabric on which the captures show the same WWPN. */
  alsoAt?: Place[];
  /** Absent behind a gateway that has no capture of its own. */
  speed?: Speed;
  role?: LoginRole;
  alias?: string;
  /** For an NPIV login, the WWPN of the physical port that it shares. */
  base?: string;
  via?: Gateway;
  portSymbol?: string;
  nodeSymbol?: string;
  product?: string;
}

/** An Access Gateway, NPV switch or fabric interconnect. */
export interface Gateway {
  name: string;
  isNameGuessed: boolean;
  uplinks: Place[];
  speed?: Speed;
  /** Whether its uplinks are one trunk or port channel. */
  bundle: boolean;
  /** Its own logins. */
  wwpns: string[];
}

export interface LiveZone {
  name: string;
  members: LiveMember[];
  /** Its members as the switch spells them: with their aliases, where the captures show those. */
  written: Member[];
  /** The switch ports that it names, itself or in an alias. `at` is absent if no switch has one. */
  ports: { spelling: string; at?: Place }[];
}

export interface LiveMember {
  /**
   * A WWPN; or the member as it is written, for a switch port with no login or an alias that is not
   * defined.
   */
  id: string;
  role?: Role;
  login?: Login;
  /** Whether the zone holds it only by naming a switch port. */
  isByPort?: boolean;
}

/** Whose a set of WWPNs is. */
export interface Owner {
  /** Unique in the estate. */
  name: string;
  kind: "host" | "array" | "tape" | "gateway";
  /** Those that are logged in first; then by fabric and alias. */
  ports: OwnedPort[];
  /** What joined the ports, such as `their aliases`. */
  evidence: string[];
  isNameGuessed: boolean;
  isKindGuessed: boolean;
}

export interface OwnedPort {
  wwpn: string;
  fabric: Fabric;
  /** Absent for a port that only an alias or a zone holds. */
  login?: Login;
  alias?: string;
  /** The names that take its place at times, as in live migration. */
  standbyWwpns?: string[];
  /** Of an array, where its WWPN or its alias tells. */
  controller?: string;
}

/** A map key for a port, or for a port channel. */
export function placeKey({ switch: { name }, label, index, bundle }: Place): string {
  return `${label ?? bundle ?? `#${index}`} ${name}`;
}

export function describePlace({ switch: { name }, label, index, bundle }: Place): string {
  if (label !== undefined) return `${name} port ${label}`;
  return bundle !== undefined
    ? `${name} ${bundle}`
    : index !== undefined
      ? `${name} port index ${index}`
      : name;
}

/** `fabric A`, with its VSAN where it has one. */
export function describeFabric(fabric: Fabric): string {
  const vsan = vsanOf(fabric);
  return vsan === undefined ? `fabric ${fabric.name}` : `fabric ${fabric.name} (VSAN ${vsan})`;
}

/** One answer of a switch covers all its VSANs, but only one of its virtual fabrics. */
export function vsanOf({
  vendor,
  partition,
}: Pick<Fabric, "vendor" | "partition">): number | undefined {
  return TRAITS[vendor].place === "vsan" ? partition : undefined;
}

export function loggedInPorts({ ports }: Owner): (OwnedPort & { login: Login })[] {
  return ports.filter((port): port is OwnedPort & { login: Login } => port.login !== undefined);
}
