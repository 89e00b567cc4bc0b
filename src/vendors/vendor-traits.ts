// What each vendor's folder must say of it, for the table in traits.ts.
import type { Catalog, NodeModel } from "../model/catalog";

/** A port's place on the front panel. `position` counts from 0, along its blade if it has one. */
export interface PanelPlace {
  slot?: number;
  position: number;
}

/** The ways in which vendors' zoning differs. */
export interface Dialect {
  /** Whether a zone's members can be given roles without the zone being made again. */
  rolesChangeInPlace: boolean;
  /**
   * Where a WWPN has one alias for every database, so that it only labels members: the word before
   * each kind of member.
   */
  labels?: { wwpn: string; alias: string };
  /** Whether a fabric may share only the zones in force, and leave their definitions on one switch. */
  definitionsMayBeLocal?: boolean;
  /** The names of the zones that the switch adds by itself at each activation. */
  generatedZones?: RegExp;
  /**
   * Whether the default zone counts only while no zone set is in force. Such switches leave the
   * factory with it open, and others with it closed.
   */
  zoningEndsDefaultZone?: boolean;
}

/** A zone's member that names a switch by its domain ID, and a port by its index or its label. */
export interface PortMember {
  domainId: number;
  index?: number;
  label?: string;
}

export interface VendorTraits {
  title: string;
  /** The built-in catalog. */
  catalog: Omit<Catalog, "illustrative">;

  /** The field, and the flag, that tell one of a switch's zoning databases from another. */
  place: "vsan" | "fid";
  /** What the vendor calls those partitions of a switch. */
  partitionNoun: string;
  /** What the vendor calls a zone whose members have roles. */
  peerZoneWord: string;
  /** Where the zones can be seen as they are written, for messages. */
  showDefinedZones: string;
  /** The commands whose output a script can start from. */
  showZoning(vsan: number): string[];
  dialect: Dialect;

  readPortMember(member: string): PortMember | undefined;
  /** Lines that only its switches print. They tell their output from a file of another kind. */
  outputSigns: readonly RegExp[];

  portLabel(place: PanelPlace): string;
  /** Takes only a label that cannot be mistaken for a port's number. */
  readPortLabel(label: string): PanelPlace | undefined;
  /** The labels of the lanes of a port that is broken out, where those have a form of their own. */
  laneLabel?: RegExp;
  /**
   * Present where ISLs trunk by themselves, if their ports are in one group of this many. Elsewhere
   * they are bundled only by configuring port channels.
   */
  trunkGroup?: number;
  /** How NetBox's community library names a model, and what it puts before each port's label. */
  netbox(model: string): { deviceType: string; portPrefix: string };

  /** The most logins on a port or a bundle, and how to get more. */
  portLogins: { most: number; remedy?: string };
  /** No limit is known where these give none. */
  switchLogins(model: NodeModel): number | undefined;
  switchGateways(model: NodeModel): number | undefined;
  /** The FSPF cost of an ISL of so many Gb/s, until someone sets it. */
  linkCost(gigabits: number): number;

  /** The OUIs in the WWNs of its switches and gateways. */
  ouis: readonly string[];
  /** Those that its gateways give to the servers behind them. */
  serverOuis: readonly string[];
  /** What people call the vendor's own gateways, which form a bundle only with its switches. */
  gateways: string;
  /** Whether to warn of a bundle from a gateway of unknown make. */
  doubtsBundles: boolean;
}
