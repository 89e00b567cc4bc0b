// Written by scripts/reference.js from src/input/schema. Change the schema, and run that again.
import type { Input } from "@pulumi/pulumi";
import type { Needs } from "./needs";

/** The requirements. Any part may be an Output or a promise. */
export interface RequirementsArgs {
  /** The JSON Schema, for editors. Appia ignores it. */
  $schema?: Input<string>;
  /**
   * What may be bought: `catalog: brocade`, `cisco` or `classic`, or your own models and prices.
   */
  catalog?: Input<"brocade" | "cisco" | "classic" | CatalogArgs>;
  /** The rules that every design keeps. */
  policy?: Input<PolicyArgs>;
  /** The servers, or the path of a CSV or XLSX file of them. */
  hosts?: Input<Input<HostArgs>[] | string>;
  /** The arrays and tape drives, or the path of a CSV or XLSX file of them. */
  devices?: Input<Input<DeviceArgs>[] | string>;
  /**
   * The NPV switches, Access Gateways, fabric interconnects and virtual I/O servers that you own,
   * or the path of a CSV or XLSX file of them.
   */
  gateways?: Input<Input<GatewayArgs>[] | string>;
  /** The fibre between sites, or the path of a CSV or XLSX file of it. */
  siteLinks?: Input<Input<SiteLinkArgs>[] | string>;
  /** Who needs how much bandwidth to what, or the path of a CSV or XLSX file of that. */
  flows?: Input<Input<FlowArgs>[] | string>;
  /** Facts about switches of the previous design. */
  switches?: Input<Input<SwitchFactsArgs>[]>;
  /** How zones are made and written. */
  zoning?: Input<ZoningArgs>;
  /** Templates for the names of what has none yet. */
  names?: Input<NamesArgs>;
  /** By WWPN, the alias that it already has, or `null` if it is to have none. */
  aliases?: Input<Record<string, Input<string | null>>>;
  /**
   * More hosts, devices, gateways, flows and aliases: paths of YAML or JSON files, or objects with
   * those fields.
   */
  include?: Input<(Input<string | IncludeArgs> | Needs)[]>;
}

/** What may be bought. */
export interface CatalogArgs {
  /** The built-in catalog to start from. */
  from?: Input<"brocade" | "cisco" | "classic">;
  /** The models of `from` to keep. Default: all. */
  only?: Input<Input<string>[]>;
  /** The cable. */
  link?: Input<CatalogLinkArgs>;
  /** Switches and hubs: new models, or changes to those of `from`. */
  nodes?: Input<Input<ModelArgs>[]>;
  /** What the prices are in, such as `EUR`. It is a label, and converts nothing. */
  currency?: Input<string>;
  /** Optics' part numbers, for the parts list. */
  optics?: Input<Input<CatalogOpticsArgs>[]>;
}

/** The cable. */
export interface CatalogLinkArgs {
  /** The price of one cable. Required unless `from` gives it. */
  cost?: Input<number>;
  /** The most that a cable carries. Default: no limit but its ports'. */
  speed?: Input<string>;
  /** Its part number, for the parts list. */
  sku?: Input<string>;
}

/** A model of switch or hub. */
export interface ModelArgs {
  /** The model's name. If `from` has this model, the other fields override its own. */
  model: Input<string>;
  /** Hubs are used under `routing: fixed` only. Default: `switch`. */
  kind?: Input<"switch" | "hub">;
  /** How many ports it has. Required in a new model that has no `blades`. */
  ports?: Input<number>;
  /** The speed of its ports. Required in a new model. */
  speed?: Input<string>;
  /** Its price, with no pack or blade. Required in a new model. */
  cost?: Input<number>;
  /** Paid for each port in use, as for an optic. Default: 0. */
  portCost?: Input<number>;
  /** The limit on its total traffic. Default: none. */
  bandwidth?: Input<number | string>;
  /**
   * How it splits a load over equal paths: equally, or by their cables' speeds, as Brocade does.
   * Default: `equal`, or what the models of `from` do.
   */
  sharing?: Input<"equal" | "speed">;
  /** The slowest port that may be newly cabled to it. Default: no limit. */
  minSpeed?: Input<string>;
  /** The buffer credits that its long links may share. Default: no limit. */
  buffers?: Input<number>;
  /** The most credits that one link may have. Default: no limit. */
  linkBuffers?: Input<number>;
  /** Ports on demand. A new licence needs all three fields. */
  license?: Input<LicenseArgs>;
  /**
   * Makes it a director, in place of `ports` and `license`. A new director needs `ports`, `slots`
   * and `cost`.
   */
  blades?: Input<BladesArgs>;
  /** Each port's label, where they do not follow from the vendor, as with `fc1/35/1`. */
  portLabels?: Input<Input<string>[]>;
  /** Its ports past this many are on an expansion module, and are used last. */
  basePorts?: Input<number>;
  /** Its last ports, where they share optics and need breakout cables. */
  breakout?: Input<BreakoutArgs>;
  /** One licence for all of its breakout ports, which the packs of `license` leave out. */
  breakoutLicense?: Input<BreakoutLicenseArgs>;
  /** False: it may stay where it is installed, and is never bought. Default: true. */
  orderable?: Input<boolean>;
  /** Its part number, for the parts list. */
  sku?: Input<string>;
  /** Decides its port labels and zoning commands. Default: the vendor of `from`. */
  vendor?: Input<"brocade" | "cisco">;
}

/** Ports on demand. A new licence needs all three fields. */
export interface LicenseArgs {
  /** Ports that may be used with no pack. */
  included?: Input<number>;
  /** Ports in one pack. */
  step?: Input<number>;
  /** The price of one pack. */
  cost?: Input<number>;
  /** Its part number, for the parts list. */
  sku?: Input<string>;
}

/**
 * Makes it a director, in place of `ports` and `license`. A new director needs `ports`, `slots`
 * and `cost`.
 */
export interface BladesArgs {
  /** Ports on one blade. */
  ports?: Input<number>;
  /** The numbers of the slots that take a port blade. */
  slots?: Input<Input<number>[]>;
  /** The price of one blade. */
  cost?: Input<number>;
  /** Its part number, for the parts list. */
  sku?: Input<string>;
}

/** Its last ports, where they share optics and need breakout cables. */
export interface BreakoutArgs {
  /** The first such port, counting from 0. */
  from: Input<number>;
  /** How many ports share one optic. */
  lanes: Input<number>;
  /** The kind of optic. */
  optic: Input<"QSFP" | "SFP-DD">;
}

/** One licence for all of its breakout ports, which the packs of `license` leave out. */
export interface BreakoutLicenseArgs {
  /** Its price. Default: as much for each port as `license` costs. */
  cost?: Input<number>;
  /** Its part number, for the parts list. */
  sku?: Input<string>;
}

export interface CatalogOpticsArgs {
  /** The kind of optic. */
  kind: Input<"short-wave" | "long-wave" | "extended-long-wave" | "DWDM" | "QSFP" | "SFP-DD">;
  /** The speed of one of its ports. */
  speed: Input<string>;
  /** Its part number. */
  sku: Input<string>;
}

/** The rules that every design keeps. */
export interface PolicyArgs {
  /**
   * `dual`: fabrics A and B, each able to carry everything alone. `none`: one fabric, and every
   * `fabric` field is ignored. Default: `dual`.
   */
  redundancy?: Input<"dual" | "none">;
  /**
   * `fspf`: traffic spreads over shortest paths, as on real switches. `fixed`: it follows the
   * stated route. Default: `fspf`.
   */
  routing?: Input<"fspf" | "fixed">;
  /** Slack added to every flow. Default: 0. */
  headroom?: Input<number | string>;
  /** A cable may join a host straight to a device. Default: false; true under `fixed`. */
  directAttach?: Input<boolean>;
  /** Every declared port is cabled, even with no flow. Default: true; false under `fixed`. */
  cableAll?: Input<boolean>;
  /** Each fabric is one island of switches. Default: true; false under `fixed`. */
  connected?: Input<boolean>;
  /**
   * The fewest cables between two switches that are joined at all. Default: 2; 1 under `fixed`.
   */
  minIsls?: Input<number>;
  /** The most switch-to-switch cables on a route. Default: 3; `none` under `fixed`. */
  maxHops?: Input<number | "none">;
  /** The most switches in one island. Default: 56; `none` under `fixed`. */
  maxSwitches?: Input<number | "none">;
  /** The share of each switch's ports left free, rounded up. Default: 0. */
  sparePorts?: Input<number | string>;
  /**
   * The price of one disruption in a redesign. With it, nothing is bought ahead for growth.
   * Default: the fewest disruptions, at any price.
   */
  moveCost?: Input<number>;
  /**
   * `core-edge`: devices plug into cores, and each edge has the same ISLs to every core. Default:
   * `any`.
   */
  topology?: Input<"any" | "core-edge">;
  /** Under `core-edge`, the fewest cores in each fabric at each site. Default: 1. */
  cores?: Input<number>;
  /**
   * Under `core-edge`, the most that the speeds of an edge's hosts and gateways may be, over those
   * of its ISLs. Default: `none`.
   */
  maxOversubscription?: Input<number | string>;
  /** The most initiator ports that are zoned to one device port. Default: `none`. */
  maxFanIn?: Input<number | "none">;
}

/** A server, or a range of like servers. */
export interface HostArgs {
  /** A name that no other host or device has, or a range such as `esx[01-12]`. */
  name: Input<string>;
  /** How many ports it has, or the ports one by one. */
  ports: Input<number | Input<HostPortArgs>[]>;
  /** The speed of its ports. Default: as fast as what they are plugged into. */
  speed?: Input<string>;
  /** Paid for each port in use. Default: 0. */
  portCost?: Input<number>;
  /** For each port in turn, its WWPN, a list of them (NPIV), or `null` if not yet known. */
  wwpns?: Input<Input<string | Input<string>[] | null>[]>;
  /** The name that it had in the previous design, so that a rename moves no cable. */
  formerly?: Input<string>;
  /**
   * Further sets of WWPNs, each written like `wwpns`, as in `{ nvme: [...] }`. A flow's `identity`
   * picks one.
   */
  identities?: Input<Record<string, Input<Input<string | Input<string>[] | null>[]>>>;
  /** Its data centre or hall. If anything has a site, everything needs one. */
  site?: Input<string>;
  /** A label for the cable schedule, the work order and NetBox. */
  rack?: Input<string>;
  /**
   * Written like `wwpns`: names that are zoned wherever the port's `wwpns` are, and log in only at
   * times, as for live migration.
   */
  standbyWwpns?: Input<Input<string | Input<string>[] | null>[]>;
  /**
   * Gateways, at most one in each fabric. Its ports in that fabric log in through it, and have no
   * cable.
   */
  via?: Input<string | Input<string>[]>;
  /** Hosts of one cluster reach the same ports of each device. */
  cluster?: Input<string>;
}

/** A Fibre Channel port of a host. */
export interface HostPortArgs {
  /** The port's label, such as `ct0.fc0`. A redesign knows the port by it. */
  name?: Input<string>;
  /** Default: A for even ports and B for odd ones, counting from 0. */
  fabric?: Input<"A" | "B">;
  /** Ports with the same value fail together. Default: from `controllers`. */
  controller?: Input<string | number>;
  /** Default: the speed of its host or device. */
  speed?: Input<string>;
  /** Its WWPN, or a list of them (NPIV). */
  wwpns?: Input<string | Input<string>[]>;
  /**
   * WWPNs that are zoned wherever its `wwpns` are, and log in only at times, as for live
   * migration.
   */
  standbyWwpns?: Input<string | Input<string>[]>;
  /**
   * Only a flow that names this port in `hostPorts` or `devicePorts` may use it. Default: false.
   */
  dedicated?: Input<boolean>;
  /** The gateway through which this port logs in. Default: from its host's `via`. */
  via?: Input<string>;
}

/** An array or tape drive, or a range of like ones. */
export interface DeviceArgs {
  /** A name that no other host or device has, or a range such as `esx[01-12]`. */
  name: Input<string>;
  /** How many ports it has, or the ports one by one. */
  ports: Input<number | Input<DevicePortArgs>[]>;
  /** The speed of its ports. Default: as fast as what they are plugged into. */
  speed?: Input<string>;
  /** Paid for each port in use. Default: 0. */
  portCost?: Input<number>;
  /** For each port in turn, its WWPN, a list of them (NPIV), or `null` if not yet known. */
  wwpns?: Input<Input<string | Input<string>[] | null>[]>;
  /** The name that it had in the previous design, so that a rename moves no cable. */
  formerly?: Input<string>;
  /**
   * Further sets of WWPNs, each written like `wwpns`, as in `{ nvme: [...] }`. A flow's `identity`
   * picks one.
   */
  identities?: Input<Record<string, Input<Input<string | Input<string>[] | null>[]>>>;
  /** Its data centre or hall. If anything has a site, everything needs one. */
  site?: Input<string>;
  /** A label for the cable schedule, the work order and NetBox. */
  rack?: Input<string>;
  /**
   * How many controllers, which fail separately. Each takes an equal run of the ports. Default: 1.
   */
  controllers?: Input<number>;
}

/** A Fibre Channel port of a device. */
export interface DevicePortArgs {
  /** The port's label, such as `ct0.fc0`. A redesign knows the port by it. */
  name?: Input<string>;
  /** Default: A for even ports and B for odd ones, counting from 0. */
  fabric?: Input<"A" | "B">;
  /** Ports with the same value fail together. Default: from `controllers`. */
  controller?: Input<string | number>;
  /** Default: the speed of its host or device. */
  speed?: Input<string>;
  /** Its WWPN, or a list of them (NPIV). */
  wwpns?: Input<string | Input<string>[]>;
  /**
   * WWPNs that are zoned wherever its `wwpns` are, and log in only at times, as for live
   * migration.
   */
  standbyWwpns?: Input<string | Input<string>[]>;
  /**
   * Only a flow that names this port in `hostPorts` or `devicePorts` may use it. Default: false.
   */
  dedicated?: Input<boolean>;
}

/** An NPV switch, Access Gateway or virtual I/O server. */
export interface GatewayArgs {
  /** A name that no host, device or other gateway has, or a range. */
  name: Input<string>;
  /** The fabric of its uplinks. Required under `redundancy: dual`. */
  fabric?: Input<"A" | "B">;
  /** How many uplinks it has. Each is cabled to a switch. */
  uplinks: Input<number>;
  /** The speed of its uplinks, and by default of the ports behind it. */
  speed?: Input<string>;
  /** Its uplinks are one trunk or port channel, and so go to one switch. Default: false. */
  bundle?: Input<boolean>;
  /** The WWPN of each uplink in turn. */
  wwpns?: Input<Input<string | Input<string>[] | null>[]>;
  /** Its data centre or hall. If anything has a site, everything needs one. */
  site?: Input<string>;
  /** A label for the cable schedule, the work order and NetBox. */
  rack?: Input<string>;
  /** The name that it had in the previous design, so that a rename moves no cable. */
  formerly?: Input<string>;
}

/** The fibre between two sites. */
export interface SiteLinkArgs {
  /** The two sites, as in `[east, west]`. */
  between: Input<Input<string>[]>;
  /** The price of one ISL on it, in place of the catalog's `link.cost`. */
  cost: Input<number>;
  /** Its length, which decides the optics and buffer credits. */
  distance?: Input<number | string>;
  /** The most that one ISL on it carries. Default: the catalog's `link.speed`. */
  speed?: Input<string>;
  /** The most ISLs of each fabric on it. Default: no limit. */
  max?: Input<number>;
}

/** How much bandwidth a host needs to a device. */
export interface FlowArgs {
  /** The host's name, or a range. A device here initiates, as in replication. */
  host: Input<string>;
  /** The device's name, or a range. */
  device: Input<string>;
  /**
   * What each host needs to each device, in MB/s or with a unit. 0 asks for access alone. Required
   * without `read` or `write`.
   */
  bandwidth?: Input<number | string>;
  /** In place of `bandwidth`: what runs from the device to the host. Default: 0. */
  read?: Input<number | string>;
  /** In place of `bandwidth`: what runs from the host to the device. Default: 0. */
  write?: Input<number | string>;
  /**
   * Its figures in named periods, in place of its own, as in `{ night: { read: 1200, write: 50 }
   * }`. In any other period it keeps its own.
   */
  periods?: Input<Record<string, Input<PeriodArgs>>>;
  /** Unique among flows. With a range, `:HOST->DEVICE` is appended. Default: `HOST->DEVICE`. */
  name?: Input<string>;
  /**
   * Routes in each fabric, which share the bandwidth equally. Default: 2 where the flow may use
   * two controllers in that fabric, else 1.
   */
  paths?: Input<number>;
  /** Confines the flow to one fabric. Default: it needs both. */
  fabric?: Input<"A" | "B">;
  /** The host's ports that it may use, by name or number. Default: all. */
  hostPorts?: Input<Input<string | number>[]>;
  /** The device's ports that it may use, by name or number. Default: all. */
  devicePorts?: Input<Input<string | number>[]>;
  /** The set of `identities` that it uses, at each end that has it. Default: `wwpns`. */
  identity?: Input<string>;
}

/** A flow's figures in one period. */
export interface PeriodArgs {
  /** What the flow needs in this period. Required without `read` or `write`. */
  bandwidth?: Input<number | string>;
  /** In place of `bandwidth`: what runs from the device to the host. Default: 0. */
  read?: Input<number | string>;
  /** In place of `bandwidth`: what runs from the host to the device. Default: 0. */
  write?: Input<number | string>;
}

/** Facts about a switch of the previous design. */
export interface SwitchFactsArgs {
  /** The switch's name in the previous design. */
  name: Input<string>;
  /** Ports to leave empty, by number or by a label such as `fc1/3` or `3/0`. */
  avoidPorts?: Input<Input<number | string>[]>;
  /** The domain ID that it must have. */
  domainId?: Input<number>;
  /** Moves everything off the switch, and removes it. Default: false. */
  retire?: Input<boolean>;
  /** The model of a new switch that takes this one's place. */
  replaceWith?: Input<string>;
  /** A label for the cable schedule, the work order and NetBox. */
  rack?: Input<string>;
}

/** How zones are made and written. */
export interface ZoningArgs {
  /** Whose zoning commands to write. Default: the vendor of the switches. */
  vendor?: Input<"brocade" | "cisco">;
  /**
   * A zone for each host port, for each pair of ports, for each device port, or for each host port
   * and device. Default: `single-initiator`.
   */
  style?: Input<"single-initiator" | "single-pair" | "peer" | "per-device">;
  /** Cisco VSANs. 4079 is reserved. */
  vsan?: Input<ZoningVsanArgs>;
  /** Brocade virtual fabric IDs. */
  fid?: Input<ZoningFidArgs>;
}

/** Cisco VSANs. 4079 is reserved. */
export interface ZoningVsanArgs {
  /** In fabric A. */
  A?: Input<number>;
  /** In fabric B. */
  B?: Input<number>;
}

/** Brocade virtual fabric IDs. */
export interface ZoningFidArgs {
  /** In fabric A. */
  A?: Input<number>;
  /** In fabric B. */
  B?: Input<number>;
}

/** Templates for the names of what has none yet. */
export interface NamesArgs {
  /** For a new switch, as in `{site}_{fabric}_{nn}`. */
  switch?: Input<string>;
  /** For a new zone, as in `Z_{host}_{hostPort}_{device}`. */
  zone?: Input<string>;
  /** For a WWPN that has no alias yet. */
  alias?: Input<string>;
  /** For a new zone set. */
  zoneSet?: Input<string>;
  /**
   * What a host's port that has no name is called in zones and aliases, as in `hba{n}`. Default:
   * `p{n}`.
   */
  hostPort?: Input<string>;
}

/** More entries for the lists of the requirements. */
export interface IncludeArgs {
  /** The servers, or the path of a CSV or XLSX file of them. */
  hosts?: Input<Input<HostArgs>[] | string>;
  /** The arrays and tape drives, or the path of a CSV or XLSX file of them. */
  devices?: Input<Input<DeviceArgs>[] | string>;
  /**
   * The NPV switches, Access Gateways, fabric interconnects and virtual I/O servers that you own,
   * or the path of a CSV or XLSX file of them.
   */
  gateways?: Input<Input<GatewayArgs>[] | string>;
  /** Who needs how much bandwidth to what, or the path of a CSV or XLSX file of that. */
  flows?: Input<Input<FlowArgs>[] | string>;
  /** By WWPN, the alias that it already has, or `null` if it is to have none. */
  aliases?: Input<Record<string, Input<string | null>>>;
}
