// The shape of what a design records of an imported fabric's zone database.
import { z } from "zod";
import { vendor } from "../schema/catalog";
import { oneOf, text } from "../schema/values";

const owner = oneOf("appia", "other");
const role = oneOf("initiator", "target");
const member = z.object({ typed: text, devices: z.array(text), role: role.optional() });
const meaning = z.object({
  at: z.object({ node: text, port: z.number().int().nonnegative() }).optional(),
  wwpns: z.array(text).optional(),
});

export const zoneRecord = z.object({
  vendor,
  zoneSet: text.optional(),
  zones: z.array(z.object({ name: text, owner, members: z.array(member) })),
  aliases: z.array(z.object({ name: text, owner, devices: z.array(text) })),
  otherNames: z.array(text),
  partial: z.literal(true).optional(),
  roles: z.record(z.string(), role).optional(),
  meanings: z.record(z.string(), meaning).optional(),
  defaultZone: z.array(text).optional(),
});
