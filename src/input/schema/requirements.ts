// The one schema of YAML files, JSON files and Fabric's arguments. The types, the JSON Schema for editors and the
// field reference in docs/requirements.md all come from it.
import { z } from "zod";
import { MAX_DOMAIN_ID } from "../../model/requirements";
import { LIMITS } from "../limits";
import {
  bandwidth,
  count,
  countOrNone,
  flag,
  name,
  nameOrNumber,
  nameOrRange,
  oneOf,
  price,
  share,
  speed,
  spreadsheet,
  switchPort,
  text,
  wwpn,
} from "./values";

export const fabric = oneOf("A", "B");
export const vendor = oneOf("brocade", "cisco");
const catalogName = oneOf("brocade", "cisco", "classic");
const portCount = count(0, LIMITS.portsEach);
const portWwpns = z.union([wwpn, z.array(wwpn)]);

const link = z.strictObject({
  cost: price.optional().describe("The price of one cable. Required unless `from` gives it."),
  speed: speed.optional().describe("The most that a cable carries. Default: no limit but its ports'."),
});

const license = z.strictObject({
  included: portCount.optional().describe("Ports that may be used with no pack."),
  step: count(1, LIMITS.portsEach).optional().describe("Ports in one pack."),
  cost: price.optional().describe("The price of one pack."),
});

export const nodeModel = z.strictObject({
  model: name.describe("The model's name. If `from` has this model, the other fields override its own."),
  kind: oneOf("switch", "hub").optional().describe("Hubs are used under `routing: fixed` only. Default: `switch`."),
  ports: portCount.optional().describe("How many ports it has. Required in a new model."),
  speed: speed.optional().describe("The speed of its ports. Required in a new model."),
  cost: price.optional().describe("Its price. Required in a new model."),
  portCost: price.optional().describe("Paid for each port in use, as for an optic. Default: 0."),
  bandwidth: bandwidth.optional().describe("The limit on its total traffic. Default: none."),
  license: license.optional().describe("Ports on demand. A new licence needs all three fields."),
  vendor: vendor.optional().describe("Decides its port labels and zoning commands. Default: the vendor of `from`."),
});

const catalog = z.strictObject({
  from: catalogName.optional().describe("The built-in catalog to start from."),
  only: z.array(name).optional().describe("The models of `from` to keep. Default: all."),
  link: link.optional().describe("The cable."),
  nodes: z.array(nodeModel).optional().describe("Switches and hubs: new models, or changes to those of `from`."),
});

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
    .describe("Every declared port is cabled, even with no flow. Default: true; false under `fixed`."),
  connected: flag.optional().describe("Each fabric is one island of switches. Default: true; false under `fixed`."),
  minIsls: portCount
    .optional()
    .describe("The fewest cables between two switches that are joined at all. Default: 2; 1 under `fixed`."),
  maxHops: countOrNone
    .optional()
    .describe("The most switch-to-switch cables on a route. Default: 3; `none` under `fixed`."),
  maxSwitches: countOrNone.optional().describe("The most switches in one island. Default: 56; `none` under `fixed`."),
  sparePorts: share(1).optional().describe("The share of each switch's ports left free, rounded up. Default: 0."),
  moveCost: price
    .optional()
    .describe("The price of one disruption in a redesign. Default: the fewest disruptions, at any price."),
});

const port = z.strictObject({
  name: name.optional().describe("The port's label, such as `ct0.fc0`. A redesign knows the port by it."),
  fabric: fabric.optional().describe("Default: A for even ports and B for odd ones, counting from 0."),
  controller: nameOrNumber.optional().describe("Ports with the same value fail together. Default: from `controllers`."),
  speed: speed.optional().describe("Default: the speed of its host or device."),
  wwpns: portWwpns.optional().describe("Its WWPN, or a list of them (NPIV)."),
});

const host = z.strictObject({
  name: nameOrRange.describe("A name that no other host or device has, or a range such as `esx[01-12]`."),
  ports: z.union([portCount, z.array(port)]).describe("How many ports it has, or the ports one by one."),
  speed: speed.optional().describe("The speed of its ports. Default: as fast as what they are plugged into."),
  portCost: price.optional().describe("Paid for each port in use. Default: 0."),
  wwpns: z
    .array(portWwpns.nullable())
    .optional()
    .describe("For each port in turn, its WWPN, a list of them (NPIV), or `null` if not yet known."),
  formerly: nameOrRange
    .optional()
    .describe("The name that it had in the previous design, so that a rename moves no cable."),
});

const device = host.extend({
  controllers: count(1, LIMITS.portsEach)
    .optional()
    .describe("How many controllers, which fail separately. Each takes an equal run of the ports. Default: 1."),
});

const flow = z.strictObject({
  host: nameOrRange.describe("The host's name, or a range."),
  device: nameOrRange.describe("The device's name, or a range."),
  bandwidth: bandwidth.describe(
    "What each host needs to each device, in MB/s or with a unit. 0 asks for access alone.",
  ),
  name: name
    .optional()
    .describe("Unique among flows. With a range, `:HOST->DEVICE` is appended. Default: `HOST->DEVICE`."),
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
});

const switchFacts = z.strictObject({
  name: name.describe("The switch's name in the previous design."),
  avoidPorts: z.array(switchPort).optional().describe("Ports to leave empty, by number or by a label such as `fc1/3`."),
  domainId: count(1, MAX_DOMAIN_ID).optional().describe("The domain ID that it must have."),
  retire: flag.optional().describe("Moves everything off the switch, and removes it. Default: false."),
});

const [vsan, fid] = [count(1, 4093), count(1, 128)].map((id) =>
  z.strictObject({ A: id.optional().describe("In fabric A."), B: id.optional().describe("In fabric B.") }),
);

export const zoning = z.strictObject({
  vendor: vendor.optional().describe("Whose zoning commands to write. Default: the vendor of the switches."),
  style: oneOf("single-initiator", "single-pair", "peer")
    .optional()
    .describe(
      "A zone for each host port, for each pair of ports, or for each device port. Default: `single-initiator`.",
    ),
  vsan: vsan.optional().describe("Cisco VSANs."),
  fid: fid.optional().describe("Brocade virtual fabric IDs."),
});

export const requirementsSchema = z.strictObject({
  $schema: text.optional().describe("The JSON Schema, for editors. Appia ignores it."),
  catalog: z
    .union([catalogName, catalog])
    .describe("What may be bought: `catalog: brocade`, `cisco` or `classic`, or your own models and prices."),
  policy: policy.optional().describe("The rules that every design keeps."),
  hosts: z
    .union([z.array(host), spreadsheet])
    .optional()
    .describe("The servers, or the path of a CSV or XLSX file of them."),
  devices: z
    .union([z.array(device), spreadsheet])
    .optional()
    .describe("The arrays and tape drives, or the path of a CSV or XLSX file of them."),
  flows: z
    .union([z.array(flow), spreadsheet])
    .optional()
    .describe("Who needs how much bandwidth to what, or the path of a CSV or XLSX file of that."),
  switches: z.array(switchFacts).optional().describe("Facts about switches of the previous design."),
  zoning: zoning.optional().describe("How zones are made and written."),
});

/** Requirements as people write them. */
export type RequirementsInput = z.input<typeof requirementsSchema>;

/** With units read, but before ranges, defaults and built-in catalogs. */
export type Stated = z.output<typeof requirementsSchema>;
export type StatedCatalog = z.output<typeof catalog>;
export type StatedModel = z.output<typeof nodeModel>;
export type StatedEndpoint = z.output<typeof device>;
export type StatedFlow = z.output<typeof flow>;

/** The lists that may be spreadsheets, and the schema of an entry of each. */
export const ENTRIES = { hosts: host, devices: device, flows: flow };
export type ListName = keyof typeof ENTRIES;
export const LISTS = Object.keys(ENTRIES) as ListName[];

/** A list's entries. A spreadsheet that has not been read has none. */
export function entriesOf<Entry>(list: Entry[] | string | undefined): Entry[] {
  return Array.isArray(list) ? list : [];
}
