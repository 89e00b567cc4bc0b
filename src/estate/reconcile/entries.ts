// Edits of a host's or a device's entry, in whichever form it was typed.
import { Refusal } from "../../input/schema/scalar";
import { readWwpn } from "../../input/schema/values";
import { definedIn } from "../../model/collections";
import type { Endpoint } from "../../model/requirements";
import type { Entry } from "../edits";
import { plainEndpoint } from "./plain";

/** Finds them however they are spelled, and wherever in the value they are. */
export function withWwpnsReplaced<Value>(
  value: Value,
  successors: ReadonlyMap<string, string>,
): Value {
  const text = JSON.stringify(value, (_, item: unknown) => {
    const wwpn = typeof item === "string" ? readWwpn(item) : undefined;
    return wwpn === undefined || wwpn instanceof Refusal ? item : (successors.get(wwpn) ?? item);
  });
  return JSON.parse(text) as Value;
}

export function withPortWwpns(entry: Entry, number: number, wwpns: string[], count: number): Entry {
  const value = wwpns.length === 1 ? wwpns[0] : wwpns;
  if (Array.isArray(entry.ports) && !Array.isArray(entry.wwpns)) {
    const ports = entry.ports as object[];
    return { ...entry, ports: ports.with(number, { ...ports[number], wwpns: value }) };
  }
  const stated = Array.isArray(entry.wwpns) ? (entry.wwpns as unknown[]) : [];
  const all = Array.from({ length: count }, (_, place) => stated[place] ?? null);
  return { ...entry, wwpns: all.with(number, value) };
}

/** A further port would shift the others' default fabrics and controllers, so all are spelled out. */
export function withPortsListed(entry: Entry, endpoint: Endpoint): Entry {
  const { ports, identities } = plainEndpoint(endpoint);
  const byPort = {
    wwpns: undefined,
    standbyWwpns: undefined,
    controllers: undefined,
    via: undefined,
  };
  return definedIn({ ...entry, ...byPort, ports, identities });
}
