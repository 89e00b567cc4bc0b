// What an import works on, and what it hands back.
import type { StatedDesign } from "../../installed";
import type { NodeModel, Vendor } from "../../model/catalog";
import type { CableEnd } from "../../model/design";
import type { FabricId, NameTemplates, Policy, ZoneStyle, Zoning } from "../../model/requirements";
import type { Speed } from "../../model/units";
import type { Fabric, LiveZone, Login } from "../estate";

/** The fabrics that are imported. One alone is A, whatever its owner calls it. */
export type Sides = Map<Fabric, FabricId>;

/** A host, device or gateway. */
export interface Unit {
  name: string;
  kind: "host" | "device" | "gateway";
  ports: UnitPort[];
  bundle?: boolean;
  isTape?: boolean;
}

export interface UnitPort {
  unit: Unit;
  /** Its place in its unit's list. */
  number: number;
  fabric: FabricId;
  name?: string;
  controller?: string;
  speed?: Speed;
  /** More than one with NPIV. */
  logins: Login[];
  /** The switch port that it is cabled to, unless it is behind a gateway. */
  switchPort?: CableEnd;
  via?: Unit;
  standbyWwpns?: string[];
  dedicated?: true;
}

/** A port under one of its WWPNs. */
export interface Member {
  wwpn: string;
  port: UnitPort;
}

/** A zone in force that becomes a part of the design. */
export interface AdoptedZone {
  name: string;
  fabric: FabricId;
  initiators: Member[];
  targets: Member[];
  /** Whether it is a peer or smart zone. */
  hasRoles: boolean;
  /** As the switches report it, with the members that nobody declares. */
  live: LiveZone;
}

export type ZoneSides = Pick<AdoptedZone, "initiators" | "targets">;

type Wwpns = string | string[] | null;

export interface EndpointEntry {
  name: string;
  ports: number | PortEntry[];
  speed?: Speed;
  via?: string[];
  wwpns?: Wwpns[];
  standbyWwpns?: Wwpns[];
  identities?: Record<string, Wwpns[]>;
}

export interface PortEntry {
  name?: string;
  fabric?: FabricId;
  controller?: string;
  speed?: Speed;
  via?: string;
  dedicated?: true;
  wwpns?: Wwpns;
  standbyWwpns?: Wwpns;
}

export interface GatewayEntry {
  name: string;
  fabric?: FabricId;
  uplinks: number;
  speed?: Speed;
  bundle?: boolean;
  wwpns?: Wwpns[];
}

export interface FlowEntry {
  name?: string;
  host: string;
  device: string;
  bandwidth?: number;
  read?: number;
  write?: number;
  fabric?: FabricId;
  identity?: string;
  hostPorts?: (string | number)[];
  devicePorts?: (string | number)[];
}

export interface SwitchEntry {
  name: string;
  avoidPorts: (string | number)[];
}

/** Requirements as people write them, with no range. */
export interface ImportedRequirements {
  catalog: Vendor | { from: Vendor; nodes: Partial<NodeModel>[] };
  policy?: Partial<Policy>;
  zoning: Omit<Zoning, "style"> & { style?: ZoneStyle };
  names?: NameTemplates;
  switches?: SwitchEntry[];
  devices: EndpointEntry[];
  gateways?: GatewayEntry[];
  hosts: EndpointEntry[];
  flows: FlowEntry[];
  aliases?: Record<string, string | null>;
}

export interface Imported {
  requirements: ImportedRequirements;
  installed: StatedDesign & Required<Pick<StatedDesign, "zones" | "routes">>;
  notes: Notes;
}

/** An entry of a list, or the path of a field such as `policy.minIsls`. */
export type Subject = object | string;

/** The comments of the files, and the warnings of the command. */
export class Notes {
  readonly warnings: string[] = [];
  private readonly comments = new Map<Subject, string[]>();

  add(subject: Subject, ...texts: string[]): void {
    if (texts.length > 0) this.comments.set(subject, [...this.on(subject), ...texts]);
  }

  /** For what the captures do not show, which gets both a comment and a warning. */
  warn(subject: Subject, text: string): void {
    this.add(subject, text);
    this.warnings.push(text);
  }

  on(subject: Subject): readonly string[] {
    return this.comments.get(subject) ?? [];
  }
}
