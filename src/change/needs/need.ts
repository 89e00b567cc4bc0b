import { isSameData } from "../../model/collections";
import type { PortRef } from "../../model/design";

/** One difference. Like ones are counted together, as in `2 hosts added: db3 and db4`. */
export interface ChangedNeed {
  noun: string;
  what: string;
  item: string;
  /** The hosts, devices and gateways that it is about. A setting has neither these nor hardware. */
  endpoints?: string[];
  /** The switch, or the switch's port, that it is about. */
  hardware?: string | PortRef;
  /** It only adds to the site, or only takes away. */
  only?: "adds" | "takes";
  /** It cannot move a cable. */
  isZoningOnly?: boolean;
}

/** `speed from 16G to 32G`, for each field that differs. */
export function changedFields(before: object, after: object): string[] {
  if (isSameData(before, after)) return [];
  const old = new Map(Object.entries(before));
  const now = new Map(Object.entries(after));
  return [...new Set([...old.keys(), ...now.keys()])]
    .filter((field) => old.get(field) !== now.get(field))
    .map((field) => `${field} from ${old.get(field) ?? "none"} to ${now.get(field) ?? "none"}`);
}
