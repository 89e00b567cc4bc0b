// Turns zod's JSON Schema into the types of a Pulumi schema.
import { z } from "zod";

type JsonSchema = z.core.JSONSchema.JSONSchema;

interface Type {
  type?: string;
  $ref?: string;
  items?: Type;
  additionalProperties?: Type;
  oneOf?: Type[];
}

export interface Fields {
  properties: Record<string, Type & { description?: string; secret?: boolean }>;
  required?: string[];
}

const ANY: Type = { $ref: "pulumi.json#/Any" };

/**
 * A type is named after its path, as `hosts[].ports[]` is `HostPort`. These would clash, or would
 * read badly.
 */
const NAMES: Record<string, string> = { Switch: "SwitchFacts", Push: "Login" };

/** Pulumi has no object types in place, so it gathers each one under a name. */
export class Types {
  readonly named: Record<string, Fields & { type: "object" }> = {};
  private readonly references = new Map<JsonSchema, Type>();
  private definitions: Record<string, JsonSchema> = {};

  convert(schema: z.ZodObject): Fields {
    const json = z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
    this.definitions = json.$defs ?? {};
    return this.convertFields(json, "");
  }

  private convertFields({ properties = {}, required }: JsonSchema, owner: string): Fields {
    const fields = Object.entries(properties as Record<string, JsonSchema>).map(([key, field]) => [
      key,
      {
        ...this.convertType(field, owner + key[0].toUpperCase() + key.slice(1)),
        description: describeField(field),
        secret: field.secret,
      },
    ]);
    return { properties: Object.fromEntries(fields), required };
  }

  private convertType(json: JsonSchema, name: string): Type {
    if (json.$ref)
      return this.convertType(this.definitions[json.$ref.replace("#/$defs/", "")], name);
    if (json.anyOf || Array.isArray(json.type)) return this.convertUnion(json, name);
    if (json.properties)
      return this.references.get(json) ?? this.declare(json, NAMES[name] ?? name);
    if (json.type === "array")
      return { type: "array", items: this.convertType(json.items as JsonSchema, singular(name)) };
    if (json.type === "object")
      return {
        type: "object",
        additionalProperties: this.convertType(json.additionalProperties as JsonSchema, name),
      };
    if (json.const !== undefined) return { type: typeof json.const };
    return typeof json.type === "string" ? { type: json.type } : ANY;
  }

  /**
   * Python's library raises an error on a union that holds a list, so such a field is left untyped.
   */
  private convertUnion(json: JsonSchema, name: string): Type {
    const options = listOptions(json).filter(({ type }) => type !== "null");
    if (options.length === 1) return this.convertType(options[0], name);
    if (options.some(({ type }) => type === "array")) return ANY;
    const types = options.map((option) => this.convertType(option, name));
    return { oneOf: [...new Map(types.map((type) => [JSON.stringify(type), type])).values()] };
  }

  private declare(json: JsonSchema, name: string): Type {
    const token = `appia:index:${name}`;
    const reference = { $ref: `#/types/${token}` };
    // It is known before its fields are, since one of them may be of this type again.
    this.references.set(json, reference);
    this.named[token] = { type: "object", ...this.convertFields(json, name) };
    return reference;
  }
}

function listOptions(json: JsonSchema): JsonSchema[] {
  if (Array.isArray(json.type)) return json.type.map((type) => ({ ...json, type }));
  return json.anyOf?.flatMap(listOptions) ?? [json];
}

function singular(name: string): string {
  return name.replace(/((?<=ch)e)?s$/, "");
}

/** A choice of words stays a string, so that a later release can add one. */
function describeField({ description, enum: words }: JsonSchema): string | undefined {
  return words
    ? `${description} One of ${words.map((word) => `\`${word}\``).join(", ")}.`
    : description;
}
