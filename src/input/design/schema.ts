// The shape of a design. Whether it is feasible is the verifier's question, so a port or domain ID
// may be any integer.
import { z } from "zod";
import { PORT_STATES } from "../../model/design";
import { show } from "../mistakes";
import { catalog, nodeModel } from "../schema/catalog";
import { readQuantity } from "../schema/numbers";
import { aliases, names, policy, siteLink, zoning } from "../schema/requirements";
import { Refusal, scalar } from "../schema/scalar";
import {
  bandwidth,
  fabric,
  flag,
  nameOrNumber,
  oneOf,
  price,
  readWwpn,
  speed,
  text,
} from "../schema/values";
import { zoneRecord } from "./zone-record";

function numberThat(isRight: (value: number) => boolean, kind: string): z.ZodType<number> {
  return scalar({}, (value) => {
    const number = readQuantity(value);
    return typeof number === "number" && isRight(number)
      ? number
      : new Refusal(`${show(value)} is not ${kind}. Write one.`);
  });
}

const amount = numberThat(Number.isFinite, "a number");
const integer = numberThat(Number.isSafeInteger, "a whole number");
const wwpn = scalar({}, readWwpn);
/** The model has `true` or nothing. */
const mark = scalar({}, (value) => flag.safeParse(value).data || undefined);

const portRef = z.object({
  node: text.describe("The name of a host, device, switch or hub."),
  port: nameOrNumber.describe("A number from 0, a port's name, or a label such as fc1/3 or 3/0."),
});

const end = portRef
  .extend({ label: text.optional() })
  .describe("One end of the cable, as in {node: sw1, port: 0}.");

const cable = z.object({ name: text.optional(), a: end, b: end });

const member = portRef.extend({ wwpns: z.union([z.array(wwpn), wwpn]).optional() });

const node = z.object({
  name: text,
  model: text.describe("A model of the catalog."),
  fabric: fabric.optional(),
  domainId: integer.optional(),
  packs: integer.optional(),
  slots: z.array(integer).optional(),
  site: text.optional(),
  rack: text.optional(),
  role: oneOf("core", "edge").optional(),
  replaces: text.optional(),
  portStates: z.array(z.object({ port: integer, state: oneOf(...PORT_STATES) })).optional(),
  portIndexes: z.array(integer).optional(),
});

const license = nodeModel.shape.license.unwrap().shape;
const sku = text.optional();

const model = z.object({
  ...nodeModel.shape,
  kind: nodeModel.shape.kind.unwrap(),
  ports: nodeModel.shape.ports.unwrap(),
  speed,
  cost: price,
  portCost: price,
  sharing: nodeModel.shape.sharing
    .unwrap()
    .transform((sharing) => (sharing === "speed" ? sharing : undefined))
    .optional(),
  orderable: scalar({}, (value) =>
    flag.safeParse(value).data === false ? (false as const) : undefined,
  ).optional(),
  license: z
    .object({ included: license.included.unwrap(), step: license.step.unwrap(), cost: price, sku })
    .optional(),
  blades: z
    .object({ ports: license.step.unwrap(), slots: z.array(integer), cost: price, sku })
    .optional(),
});

const endpoint = z.object({
  name: text,
  ports: z.array(
    z.object({
      name: text.optional(),
      fabric,
      controller: text,
      speed: speed.optional(),
      wwpns: z.array(wwpn),
      identities: z.record(text, z.array(wwpn)).optional(),
      via: text.optional(),
      standbyWwpns: z.array(wwpn).optional(),
      dedicated: mark.optional(),
    }),
  ),
  portCost: price,
  formerly: text.optional(),
  site: text.optional(),
  rack: text.optional(),
  cluster: text.optional(),
});

const figures = z.object({ bandwidth, read: bandwidth.optional(), write: bandwidth.optional() });

const flow = z.object({
  name: text,
  host: text,
  device: text,
  ...figures.shape,
  identity: text.optional(),
  periods: z.record(text, figures).optional(),
});

export const designSchema = z.object({
  format: integer.optional(),
  cost: amount.optional(),
  lowerBound: amount.optional(),
  addedCost: amount.optional(),
  roomCost: amount.optional(),
  hostsAdded: integer.optional(),
  nodes: z.array(node).describe("The switches and hubs, or [] if there are none."),
  cables: z.array(cable).describe("The cables, or [] if there are none."),
  routes: z
    .array(z.object({ flow: text, hostPort: nameOrNumber.optional(), cables: z.array(text) }))
    .optional(),
  zones: z
    .array(z.object({ name: text, initiators: z.array(member), targets: z.array(member) }))
    .optional(),
  catalog: z
    .object({
      link: z.object({ cost: price, speed: speed.optional(), sku }),
      nodes: z.array(model),
      illustrative: flag,
      currency: text.optional(),
      optics: catalog.shape.optics,
    })
    .optional(),
  // A share over 100% is written as a bare number here.
  policy: policy.extend({ headroom: amount.optional() }).optional(),
  zoning: zoning.optional(),
  hosts: z.array(endpoint).optional(),
  devices: z.array(endpoint).optional(),
  flows: z.array(flow).optional(),
  gateways: z.array(endpoint.extend({ bundle: flag })).optional(),
  siteLinks: z.array(siteLink).optional(),
  names: names.optional(),
  aliases: aliases.optional(),
  givenNames: z
    .object({
      aliases: z.record(z.string(), text).optional(),
      zoneSets: z.object({ A: text.optional(), B: text.optional() }).optional(),
      leftAlone: z.object({ names: z.array(text), aliases: z.record(z.string(), text) }).optional(),
    })
    .optional(),
  assumedDomainIds: z.array(text).optional(),
  avoidedPorts: z.record(z.string(), z.array(integer)).optional(),
  bundles: z.array(z.object({ node: text, number: integer, ports: z.array(integer) })).optional(),
  imported: mark.optional(),
  emptiedSwitches: z.array(text).optional(),
  zoneRecords: z.object({ A: zoneRecord.optional(), B: zoneRecord.optional() }).optional(),
  reserved: z
    .object({
      switchNames: z.array(text),
      domainIds: z.object({ A: z.array(integer).optional(), B: z.array(integer).optional() }),
    })
    .optional(),
});

export type TypedDesign = z.output<typeof designSchema>;
export type TypedPort = z.output<typeof portRef>;
export type TypedEnd = z.output<typeof end>;
export type TypedMember = z.output<typeof member>;
