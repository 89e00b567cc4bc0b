import { type Speed, TOLERANCE } from "./units";

export const VENDOR_NAMES = ["brocade", "cisco"] as const;
export type Vendor = (typeof VENDOR_NAMES)[number];

/** An optic runs at its own speed, at a half of it and at a quarter. */
export const OPTIC_RANGE = 4;

/** Ports used past `included` are bought in packs of `step`. */
export interface License {
  included: number;
  step: number;
  cost: number;
  sku?: string;
}

/** A director's ports come on blades. Port n is on slot `slots[⌊n / ports⌋]`. */
export interface Blades {
  ports: number;
  slots: number[];
  cost: number;
  sku?: string;
}

/**
 * The ports numbered `from` and above share one optic among `lanes` of them, and need breakout
 * cables.
 */
interface Breakout {
  from: number;
  lanes: number;
  optic: "QSFP" | "SFP-DD";
}

/** A switch or hub that can be bought. */
export interface NodeModel {
  model: string;
  kind: "switch" | "hub";
  /** Of a director, with a blade in every slot. */
  ports: number;
  speed: Speed;
  cost: number;
  /** Paid for each port in use. */
  portCost: number;
  /** The limit on the node's total traffic, in MB/s. */
  bandwidth?: number;
  /** It splits a load over equal paths by their cables' speeds. Where absent, it splits equally. */
  sharing?: "speed";
  /** The slowest port that may be newly cabled to it. */
  minSpeed?: Speed;
  /** The buffer credits that its long links may share. */
  buffers?: number;
  /** The most buffer credits that one link may have. */
  linkBuffers?: number;
  license?: License;
  blades?: Blades;
  /** Each port's label, where they do not follow from the vendor and the blades. */
  portLabels?: string[];
  /** The ports past this many are on an expansion module, and are used last. */
  basePorts?: number;
  breakout?: Breakout;
  /**
   * The breakout ports have one licence of their own, which counts as a node's last pack. With no
   * `cost`, it costs as much for each port as `license` does.
   */
  breakoutLicense?: { cost?: number; sku?: string };
  /** The model may stay where it is installed, and is never bought. */
  orderable?: false;
  sku?: string;
  /** Decides the port labels, and the default dialect of the zoning commands. */
  vendor?: Vendor;
}

export type OpticKind =
  "short-wave" | "long-wave" | "extended-long-wave" | "DWDM" | Breakout["optic"];

/**
 * A part number for the parts list. An optic's price is in its switch's `portCost`, or its site
 * link's `cost`.
 */
interface OpticSku {
  kind: OpticKind;
  speed: Speed;
  sku: string;
}

/** The price of one cable, and its limit. */
export interface LinkTerms {
  cost: number;
  speed?: Speed;
}

export interface Catalog {
  link: LinkTerms & { sku?: string };
  /** Sorted by model. */
  nodes: NodeModel[];
  /**
   * Some price comes from a built-in catalog, and must be called illustrative wherever it shows.
   */
  illustrative: boolean;
  currency?: string;
  optics?: OpticSku[];
}

/** The fewest licence packs, or blades of a director, that serve so many ports. */
export function packsFor(model: NodeModel, usedPorts: number): number {
  const { license, blades } = model;
  if (blades) return Math.ceil(usedPorts / blades.ports);
  if (!license) return 0;
  const covered = Math.min(usedPorts, portsSoldInPacks(model));
  const packs = Math.ceil(Math.max(0, covered - license.included) / license.step);
  return usedPorts > covered ? packs + 1 : packs;
}

/** How many ports need no breakout licence. There is no limit if the model has none. */
function portsSoldInPacks({ license, breakout, breakoutLicense }: NodeModel): number {
  const isSoldApart = license && breakout && breakoutLicense && license.included <= breakout.from;
  return isSoldApart ? breakout.from : Infinity;
}

/** How many of a node's packs are ordinary ones, and whether it holds the breakout licence too. */
export function splitPacks(model: NodeModel, packs: number): { ordinary: number; breakout: 0 | 1 } {
  const most = packsFor(model, portsSoldInPacks(model));
  const holdsLast = portsSoldInPacks(model) !== Infinity && packs > most;
  return holdsLast ? { ordinary: most, breakout: 1 } : { ordinary: packs, breakout: 0 };
}

export function breakoutLicenseCost(model: NodeModel): number {
  const { ports, license, breakout, breakoutLicense } = model;
  if (!license || !breakout) return 0;
  return (
    breakoutLicense?.cost ?? Math.ceil(((ports - breakout.from) * license.cost) / license.step)
  );
}

/** How many ports so many packs, or blades, let a node use. */
export function portsLicensedBy(model: NodeModel, packs: number): number {
  const { ports, license, blades } = model;
  if (blades) return packs * blades.ports;
  if (!license || splitPacks(model, packs).breakout) return ports;
  return Math.min(ports, portsSoldInPacks(model), license.included + packs * license.step);
}

export function nodeCost(
  model: NodeModel,
  usedPorts: number,
  packs: number = packsFor(model, usedPorts),
): number {
  const { cost, portCost, license, blades, breakoutLicense } = model;
  const packCost = (blades ?? license)?.cost ?? 0;
  const hardware = cost + portCost * usedPorts;
  if (!breakoutLicense) return hardware + packs * packCost;
  const { ordinary, breakout } = splitPacks(model, packs);
  return hardware + ordinary * packCost + breakout * breakoutLicenseCost(model);
}

/**
 * Whether a port of this speed may be newly cabled to the model's `port`, or with none given, to
 * some port of it. A port of no stated speed may go anywhere.
 */
export function acceptsSpeed(model: NodeModel, speed: Speed | undefined, port?: number): boolean {
  if (speed === undefined || !(model.minSpeed || model.breakout)) return true;
  const gigabits = parseFloat(speed);
  if (model.minSpeed && gigabits < parseFloat(model.minSpeed)) return false;
  // A breakout optic comes in the model's own speed only.
  const isBreakout = model.breakout && (port ?? 0) >= model.breakout.from;
  return !isBreakout || gigabits * OPTIC_RANGE >= parseFloat(model.speed);
}

/** Whether a node of the model can give each of its long links the credits that it needs. */
export function hasBuffersFor(model: NodeModel, credits: readonly number[]): boolean {
  const { buffers = Infinity, linkBuffers = Infinity } = model;
  const total = credits.reduce((sum, each) => sum + each, 0);
  return total <= buffers && credits.every((each) => each <= linkBuffers);
}

/** The most cables that a node may hold once the policy's share of spare ports is set aside. */
export function usablePorts(model: NodeModel, sparePorts: number): number {
  return model.kind === "hub"
    ? model.ports
    : model.ports - Math.ceil(sparePorts * model.ports - TOLERANCE);
}

/** The slot of a director's port. */
export function slotOf(model: NodeModel | undefined, port: number): number | undefined {
  return model?.blades?.slots[Math.floor(port / model.blades.ports)];
}

/** How many ports come before those that need breakout cables or an expansion module. */
export function ordinaryPortsOf({ ports, basePorts, breakout }: NodeModel): number {
  return Math.min(ports, breakout?.from ?? basePorts ?? ports);
}

export function isOnSale({ orderable }: NodeModel): boolean {
  return orderable !== false;
}
