// What a WWN's own digits say of who made the port, and of which array and controller it is.
import { isByAdapterMaker } from "../../model/adapters";
import { TRAITS } from "../../vendors/traits";

export interface Layout {
  make: string;
  /** The same on all the ports of one array. Absent where the digits do not tell. */
  serial?: string;
  controller?: string;
}

const half = (digit: string, at: number, names: string[]): string =>
  names[parseInt(digit, 16) < at ? 0 : 1];

/** Each pattern takes the WWPN's 16 digits. */
const ARRAYS: [
  make: string,
  pattern: RegExp,
  read: (...parts: string[]) => Omit<Layout, "make">,
][] = [
  [
    "pure",
    /^524a937(.{7})(.)/,
    (serial, controller) => ({ serial, controller: `ct${controller}` }),
  ],
  [
    "unity",
    /^5006016(.)(.{8})/,
    (port, serial) => ({ serial, controller: half(port, 8, ["spa", "spb"]) }),
  ],
  [
    "powerstore",
    /^58ccf09(.)..(.{6})/,
    (port, serial) => ({ serial, controller: half(port, 8, ["nodeA", "nodeB"]) }),
  ],
  // The last 10 bits are the director and its port.
  [
    "powermax",
    /^5000097(.{6})(.)/,
    (serial, last) => ({ serial: serial + (parseInt(last, 16) & 0xc).toString(16) }),
  ],
  ["compellent", /^5000d31(.{7})/, (serial) => ({ serial })],
  ["3par", /^2(.)..0002ac(.{6})/, (node, serial) => ({ serial, controller: `node${node}` })],
  [
    "msa",
    /^2(.)..00c0ff(.{6})/,
    (port, serial) => ({ serial, controller: half(port, 4, ["A", "B"]) }),
  ],
  ["nimble", /^56c9ce9(.{7})/, (serial) => ({ serial })],
  // Odd and even clusters are on different controllers.
  [
    "vsp",
    /^50060e8(.{7})(.)/,
    (serial, cluster) => ({ serial, controller: `cl${(parseInt(cluster, 16) % 2) + 1}` }),
  ],
  // The last four digits name a node, and nothing names its cluster.
  ["storwize", /^500507680...(.{4})/, (node) => ({ controller: `node-${node}` })],
  ["ds8000", /^500507630/, () => ({})],
  ["netapp", /^500a098|^2...(d039ea|00a098)/, () => ({})],
];

/** HPE's Virtual Connect modules are gateways too. */
const VIRTUAL_CONNECT = "00110a";
const SWITCH_MAKER = new RegExp(
  `^[12]...(${[...Object.values(TRAITS).flatMap(({ ouis }) => ouis), VIRTUAL_CONNECT].join("|")})`,
);
/** Quantum, ADIC, StorageTek and Spectra Logic. */
const TAPE_MAKER = /^5(00e09e|00308c|00104f)|^[12]...0090a5/;

const digitsOf = (wwn: string): string => wwn.replaceAll(":", "");

export function readArrayLayout(wwpn: string): Layout | undefined {
  const digits = digitsOf(wwpn);
  for (const [make, pattern, read] of ARRAYS) {
    const match = pattern.exec(digits);
    if (match) return { make, ...read(...match.slice(1)) };
  }
  return undefined;
}

export const isBySwitchMaker = (wwn: string): boolean => SWITCH_MAKER.test(digitsOf(wwn));

/** HPE gives such names to its adapters, and also to some arrays and tape drives. */
export const isByHpe = (wwn: string): boolean => /^5(1402ec|001438)/.test(digitsOf(wwn));

/** Whether it is burnt in to a card, and not drawn from a pool in which neighbours are unrelated. */
export const isPhysicalAdapter = (wwn: string): boolean =>
  isByHpe(wwn) || (isByAdapterMaker(wwn) && !/^[5c]|^....0025b5/.test(digitsOf(wwn)));

/** Whether a node WWN tells nothing of whose it is: it is all zeros, or Hyper-V's for every guest. */
export const isCommonNodeWwn = (wwn: string): boolean =>
  /^(0+|c003ff0000ffff00)$/.test(digitsOf(wwn));

export const isHyperVGuest = (wwn: string): boolean => digitsOf(wwn).startsWith("c003ff");

export const isByTapeMaker = (wwn: string): boolean => TAPE_MAKER.test(digitsOf(wwn));

/** The same for the two ports of one adapter, whose WWPNs differ in the last bit. */
export function adapterKey(wwpn: string): string {
  return wwpn.slice(0, -1) + (parseInt(wwpn.slice(-1), 16) >> 1);
}
