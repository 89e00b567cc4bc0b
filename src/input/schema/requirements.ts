// The one schema of YAML files, JSON files and Fabric's arguments. The types, the JSON Schema for
// editors and the field reference in docs/reference/requirements.md all come from it.
import { z } from "zod";
import { MAX_DOMAIN_ID } from "../../model/requirements";
import { LIMITS } from "../limits";
import { catalog, catalogName, vendor } from "./catalog";
import { device, gateway, host } from "./endpoints";
import { alias, distance, ratio, switchPort, template, vsan } from "./terms";
import {
  bandwidth,
  count,
  countOrNone,
  fabric,
  filePath,
  flag,
  name,
  nameOrNumber,
  nameOrRange,
  oneOf,
  portCount,
  price,
  share,
  speed,
  spreadsheet,
  text,
  wwpn,
} from "./values";

export const policy = z.strictObject({
  redundancy: oneOf("dual", "none")
    .optional()
    .describe(
      "`dual`: fabrics A and B, each able to carry everything alone. `none`: one fabric, and every `fabric` field is ignored. Default: `dual`.",
    ),
  routing: oneOf("fspf", "fixed")
    .optional()
    .describe(
      "`fspf`: traffic spreads over shortest paths, as on real switches. `fixed`: it follows the stated route. Default: `fspf`.",
    ),
  headroom: share(100).optional().describe("Slack added to every flow. Default: 0."),
  directAttach: flag
    .optional()
    .describe("A cable may join a host straight to a device. Default: false; true under `fixed`."),
  cableAll: flag
    .optional()
    .describe(
      "Every declared port is cabled, even with no flow. Default: true; false under `fixed`.",
    ),
  connected: flag
    .optional()
    .describe("Each fabric is one island of switches. Default: true; false under `fixed`."),
  minIsls: portCount
    .optional()
    .describe(
      "The fewest cables between two switches that are joined at all. Default: 2; 1 under `fixed`.",
    ),
  maxHops: countOrNone
    .optional()
    .describe("The most switch-to-switch cables on a route. Default: 3; `none` under `fixed`."),
  maxSwitches: countOrNone
    .optional()
    .describe("The most switches in one island. Default: 56; `none` under `fixed`."),
  sparePorts: share(1)
    .optional()
    .describe("The share of each switch's ports left free, rounded up. Default: 0."),
  moveCost: price
    .optional()
    .describe(
      "The price of one disruption in a redesign. With it, nothing is bought ahead for growth. Default: the fewest disruptions, at any price.",
    ),
  topology: oneOf("any", "core-edge")
    .optional()
    .describe(
      "`core-edge`: devices plug into cores, and each edge has the same ISLs to every core. Default: `any`.",
    ),
  cores: count(1, MAX_DOMAIN_ID)
    .optional()
    .describe("Under `core-edge`, the fewest cores in each fabric at each site. Default: 1."),
  maxOversubscription: ratio
    .optional()
    .describe(
      "Under `core-edge`, the most that the speeds of an edge's hosts and gateways may be, over those of its ISLs. Default: `none`.",
    ),
  maxFanIn: countOrNone
    .optional()
    .describe("The most initiator ports that are zoned to one device port. Default: `none`."),
});

const figures = z.strictObject({
  bandwidth: bandwidth
    .optional()
    .describe("What the flow needs in this period. Required without `read` or `write`."),
  read: bandwidth
    .optional()
    .describe("In place of `bandwidth`: what runs from the device to the host. Default: 0."),
  write: bandwidth
    .optional()
    .describe("In place of `bandwidth`: what runs from the host to the device. Default: 0."),
});

const flow = z.strictObject({
  host: nameOrRange.describe(
    "The host's name, or a range. A device here initiates, as in replication.",
  ),
  device: nameOrRange.describe("The device's name, or a range."),
  bandwidth: bandwidth
    .optional()
    .describe(
      "What each host needs to each device, in MB/s or with a unit. 0 asks for access alone. Required without `read` or `write`.",
    ),
  read: figures.shape.read,
  write: figures.shape.write,
  periods: z
    .record(name, figures)
    .optional()
    .describe(
      "Its figures in named periods, in place of its own, as in `{ night: { read: 1200, write: 50 } }`. In any other period it keeps its own.",
    ),
  name: name
    .optional()
    .describe(
      "Unique among flows. With a range, `:HOST->DEVICE` is appended. Default: `HOST->DEVICE`.",
    ),
  paths: count(1, LIMITS.paths)
    .optional()
    .describe(
      "Routes in each fabric, which share the bandwidth equally. Default: 2 where the flow may use two controllers in that fabric, else 1.",
    ),
  fabric: fabric.optional().describe("Confines the flow to one fabric. Default: it needs both."),
  hostPorts: z
    .array(nameOrNumber)
    .optional()
    .describe("The host's ports that it may use, by name or number. Default: all."),
  devicePorts: z
    .array(nameOrNumber)
    .optional()
    .describe("The device's ports that it may use, by name or number. Default: all."),
  identity: name
    .optional()
    .describe("The set of `identities` that it uses, at each end that has it. Default: `wwpns`."),
});

export const siteLink = z.strictObject({
  between: z.array(name).describe("The two sites, as in `[east, west]`."),
  cost: price.describe("The price of one ISL on it, in place of the catalog's `link.cost`."),
  distance: distance
    .optional()
    .describe("Its length, which decides the optics and buffer credits."),
  speed: speed
    .optional()
    .describe("The most that one ISL on it carries. Default: the catalog's `link.speed`."),
  max: portCount.optional().describe("The most ISLs of each fabric on it. Default: no limit."),
});

const switchFacts = z.strictObject({
  name: name.describe("The switch's name in the previous design."),
  avoidPorts: z
    .array(switchPort)
    .optional()
    .describe("Ports to leave empty, by number or by a label such as `fc1/3` or `3/0`."),
  domainId: count(1, MAX_DOMAIN_ID).optional().describe("The domain ID that it must have."),
  retire: flag
    .optional()
    .describe("Moves everything off the switch, and removes it. Default: false."),
  replaceWith: name.optional().describe("The model of a new switch that takes this one's place."),
  rack: name.optional().describe("A label for the cable schedule, the work order and NetBox."),
});

export const names = z.strictObject({
  switch: template("switch").optional().describe("For a new switch, as in `{site}_{fabric}_{nn}`."),
  zone: template("zone")
    .optional()
    .describe("For a new zone, as in `Z_{host}_{hostPort}_{device}`."),
  alias: template("alias").optional().describe("For a WWPN that has no alias yet."),
  zoneSet: template("zoneSet").optional().describe("For a new zone set."),
  hostPort: template("hostPort")
    .optional()
    .describe(
      "What a host's port that has no name is called in zones and aliases, as in `hba{n}`. Default: `p{n}`.",
    ),
});

export const aliases = z.record(wwpn, alias.nullable());

type Id = z.ZodOptional<z.ZodType<number, number>>;

function inEachFabric(
  id: z.ZodType<number, number>,
): z.ZodObject<{ A: Id; B: Id }, z.core.$strict> {
  return z.strictObject({
    A: id.optional().describe("In fabric A."),
    B: id.optional().describe("In fabric B."),
  });
}

export const zoning = z.strictObject({
  vendor: vendor
    .optional()
    .describe("Whose zoning commands to write. Default: the vendor of the switches."),
  style: oneOf("single-initiator", "single-pair", "peer", "per-device")
    .optional()
    .describe(
      "A zone for each host port, for each pair of ports, for each device port, or for each host port and device. Default: `single-initiator`.",
    ),
  vsan: inEachFabric(vsan).optional().describe("Cisco VSANs. 4079 is reserved."),
  fid: inEachFabric(count(1, 128)).optional().describe("Brocade virtual fabric IDs."),
});

/** The fields that several sources may give, and that are then joined. */
export const included = z.strictObject({
  hosts: z
    .union([z.array(host), spreadsheet])
    .optional()
    .describe("The servers, or the path of a CSV or XLSX file of them."),
  devices: z
    .union([z.array(device), spreadsheet])
    .optional()
    .describe("The arrays and tape drives, or the path of a CSV or XLSX file of them."),
  gateways: z
    .union([z.array(gateway), spreadsheet])
    .optional()
    .describe(
      "The NPV switches, Access Gateways, fabric interconnects and virtual I/O servers that you own, or the path of a CSV or XLSX file of them.",
    ),
  flows: z
    .union([z.array(flow), spreadsheet])
    .optional()
    .describe("Who needs how much bandwidth to what, or the path of a CSV or XLSX file of that."),
  aliases: aliases
    .optional()
    .describe("By WWPN, the alias that it already has, or `null` if it is to have none."),
});

export const requirementsSchema = z.strictObject({
  $schema: text.optional().describe("The JSON Schema, for editors. Appia ignores it."),
  catalog: z
    .union([catalogName, catalog])
    .describe(
      "What may be bought: `catalog: brocade`, `cisco` or `classic`, or your own models and prices.",
    ),
  policy: policy.optional().describe("The rules that every design keeps."),
  hosts: included.shape.hosts,
  devices: included.shape.devices,
  gateways: included.shape.gateways,
  siteLinks: z
    .union([z.array(siteLink), spreadsheet])
    .optional()
    .describe("The fibre between sites, or the path of a CSV or XLSX file of it."),
  flows: included.shape.flows,
  switches: z
    .array(switchFacts)
    .optional()
    .describe("Facts about switches of the previous design."),
  zoning: zoning.optional().describe("How zones are made and written."),
  names: names.optional().describe("Templates for the names of what has none yet."),
  aliases: included.shape.aliases,
  include: z
    .array(z.union([filePath, included]))
    .optional()
    .describe(
      "More hosts, devices, gateways, flows and aliases: paths of YAML or JSON files, or objects with those fields.",
    ),
});

/** Requirements as people write them. */
export type RequirementsInput = z.input<typeof requirementsSchema>;

// These are interfaces so that an editor shows their names.
/* eslint-disable @typescript-eslint/no-empty-object-type */
export interface Host extends z.input<typeof host> {}
export interface Device extends z.input<typeof device> {}
export interface Gateway extends z.input<typeof gateway> {}
export interface SiteLink extends z.input<typeof siteLink> {}
export interface Flow extends z.input<typeof flow> {}
/* eslint-enable @typescript-eslint/no-empty-object-type */

/**
 * The requirements of a file and of all that it includes. Where the file names a spreadsheet in
 * place of a list, that field holds the spreadsheet's path.
 */
export interface ListedRequirements extends Omit<RequirementsInput, ListName | "include"> {
  hosts: Host[];
  devices: Device[];
  flows: Flow[];
  gateways?: Gateway[];
  siteLinks?: SiteLink[];
}

/** With units read, but before ranges, defaults and built-in catalogs. */
export type Stated = z.output<typeof requirementsSchema>;
export type StatedFlow = z.output<typeof flow>;
export type StatedFigures = z.output<typeof figures>;

/** The lists that may be spreadsheets, and the schema of an entry of each. */
export const ENTRIES = {
  hosts: host,
  devices: device,
  gateways: gateway,
  siteLinks: siteLink,
  flows: flow,
};
export type ListName = keyof typeof ENTRIES;
export const LISTS = Object.keys(ENTRIES) as ListName[];

/** A list's entries. A spreadsheet that has not been read has none. */
export function listEntries<Entry>(list: Entry[] | string | undefined): Entry[] {
  return Array.isArray(list) ? list : [];
}
