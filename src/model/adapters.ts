// What a WWN's own digits say of whether it is a host's.

/**
 * Emulex, QLogic, Brocade and ATTO adapters, and the virtual ones of UCS, Virtual Connect, IBM
 * Power and Hyper-V.
 */
const ADAPTER =
  /^[12]...(0000c9|0090fa|00109b|00e08b|001b32|0024ff|000e1e|f4e9d4|f4c7aa|34800d|8c7cff|001086|0025b5)|^50060b0000c2|^c05076|^c003ff/;

export function isByAdapterMaker(wwn: string): boolean {
  return ADAPTER.test(wwn.replaceAll(":", ""));
}

/** The first five bytes of a WWPN, with their colons, hold its maker's number. */
const MAKER_LENGTH = 14;

/** Whether a WWPN of unknown role, found in a zone with `adapter`, is taken for an adapter too. */
export function isAnotherAdapter(wwpn: string, adapter: string): boolean {
  return isByAdapterMaker(wwpn) || wwpn.startsWith(adapter.slice(0, MAKER_LENGTH));
}
