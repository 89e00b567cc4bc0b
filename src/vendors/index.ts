import type { Vendor } from "../model/catalog";
import type { Intent } from "../zoning/intent";
import { BROCADE } from "./brocade";
import { CISCO } from "./cisco";
import { TRAITS } from "./traits";
import type { SwitchVendor } from "./vendor";

export const VENDORS: Record<Vendor, SwitchVendor> = { brocade: BROCADE, cisco: CISCO };
export { VENDOR_NAMES } from "../model/catalog";

/** Whether two intents are for one zoning database. */
export function isSamePlace(a: Intent, b: Intent): boolean {
  const { place } = TRAITS[a.vendor];
  return a.vendor === b.vendor && a[place] === b[place];
}
