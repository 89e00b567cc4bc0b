// zod gives no data back once anything is wrong. Walking the schema keeps what is sound, so that one run can report
// a bad number and an unknown host together, and it keeps the keys in the order that they were typed.
import { z } from "zod";
import { type Mistakes, type Path, show } from "../mistakes";
import { nearest, suggest } from "../suggest";
import { Refusal } from "./scalar";

/** What is left of `T` after its mistakes. A field that was refused is present, and undefined. */
export type Draft<T> = T extends (infer Item)[]
  ? (Draft<Item> | undefined)[]
  : T extends object
    ? { [Field in keyof T]?: Draft<T[Field]> }
    : T;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

/** If it adds no mistake, the result is the schema's whole output. */
export function checkShape<T>(schema: z.ZodType<T>, value: unknown, mistakes: Mistakes): Draft<T> | undefined {
  return read(schema, value, [], mistakes) as Draft<T> | undefined;
}

type Schema = z.core.$ZodType;

function read(schema: Schema, value: unknown, path: Path, mistakes: Mistakes): unknown {
  if (value instanceof Refusal) return mistakes.add(path, value.message);
  const { def } = (schema as z.core.$ZodTypes)._zod;
  switch (def.type) {
    case "optional":
    case "nullable":
      return isAbsent(value) ? undefined : read(def.innerType, value, path, mistakes);
    case "union":
      return read(optionFor(def.options, value), value, path, mistakes);
    case "array":
      if (!Array.isArray(value))
        return mistakes.add(path, `${show(value)} is not a list. Write [a, b], or start each entry with "- ".`);
      return Array.from(value, (item, index) => read(def.element, item, [...path, index], mistakes));
    case "object":
      return readFields(def, value, path, mistakes);
    default: {
      const result = z.safeParse(schema, value);
      return result.success ? result.data : mistakes.add(path, result.error.issues[0].message);
    }
  }
}

function isAbsent(value: unknown): boolean {
  return value === undefined || value === null;
}

/** A union's options are a list, a set of fields and a scalar, so the kind of value picks one. */
function optionFor(options: readonly Schema[], value: unknown): Schema {
  const kind = Array.isArray(value)
    ? "array"
    : isRecord(value)
      ? "object"
      : typeof value === "string" || typeof value === "number"
        ? "pipe"
        : "";
  return options.find((option) => option._zod.def.type === kind) ?? options[0];
}

function readFields(def: z.core.$ZodObjectDef, value: unknown, path: Path, mistakes: Mistakes): unknown {
  const { shape } = def;
  if (!isRecord(value)) {
    const fields = Object.keys(shape).join(", ");
    return mistakes.add(path, `${show(value)} is not a set of fields. Write "field: value" pairs, from: ${fields}.`);
  }
  const result: Record<string, unknown> = {};
  for (const [key, item] of Object.entries(value)) {
    const field = Object.hasOwn(shape, key)
      ? key
      : item === undefined
        ? undefined
        : readUnknownField(def, value, key, path, mistakes);
    if (field !== undefined && !isAbsent(item)) result[field] = read(shape[field], item, [...path, key], mistakes);
  }
  for (const field in shape) {
    if (Object.hasOwn(result, field) || shape[field]._zod.def.type === "optional") continue;
    mistakes.add(
      [...path, field],
      `this is missing. Add it. ${z.globalRegistry.get(shape[field])?.description ?? ""}`.trim(),
    );
    result[field] = undefined;
  }
  return result;
}

/**
 * Reports `key`, and returns the field to read it as, so that one slip makes one message. An object that is not strict
 * ignores people's own fields, and reports only near misses.
 */
function readUnknownField(
  def: z.core.$ZodObjectDef,
  value: object,
  key: string,
  path: Path,
  mistakes: Mistakes,
): string | undefined {
  const fields = Object.keys(def.shape);
  const isStrict = def.catchall !== undefined;
  const meant = nearest(
    key,
    fields.filter((field) => !Object.hasOwn(value, field)),
    isStrict ? undefined : 1,
  );
  if (meant === undefined && !isStrict) return undefined;
  const advice = /^\d+\b/.test(key)
    ? "A comma ends a value here, so write numbers without one."
    : suggest(key, meant ? [meant] : fields);
  mistakes.add([...path, key], `unknown field ${show(key)}. ${advice}`);
  return meant;
}
