import type { VendorTraits } from "../vendor-traits";
import catalog from "./catalog.json";

/** The ports of a trunk must be in one group of this many. */
export const TRUNK_GROUP = 8;

export const BROCADE_TRAITS: VendorTraits = {
  title: "Brocade",
  catalog: catalog as VendorTraits["catalog"],

  place: "fid",
  partitionNoun: "virtual fabric",
  peerZoneWord: "peer",
  showDefinedZones: "`cfgshow`",
  showZoning: () => ["cfgshow"],
  dialect: { rolesChangeInPlace: false, zoningEndsDefaultZone: true },

  readPortMember(member) {
    const match = /^(\d+),(\d+)$/.exec(member);
    return match ? { domainId: Number(match[1]), index: Number(match[2]) } : undefined;
  },
  outputSigns: [
    /^\S+:(FID\d+:)?\w+> /,
    /^(switchName|switchType|Fabric OS|Defined configuration|Effective configuration):/,
    /^\s*(Switch ID\s+Worldwide Name|Worldwide Name\s+Ports|Type Pid\s+COS|Index +(Slot )?Port |Switch Entry for )/,
    /^\s*\d+: *\d+-> *\d+ [0-9a-f:]{23}/,
    /^\[(Zoning|Configuration upload Information)\]/,
    /^([a-z]+show|lscfg|fosexec)( [-\d].*)?\s*$/,
    /^\s*(N|NL|U) +[0-9a-f]{6};/,
  ],

  portLabel: ({ slot, position }) => (slot === undefined ? `${position}` : `${slot}/${position}`),
  readPortLabel(label) {
    const match = /^(\d{1,4})\/(\d{1,4})$/.exec(label);
    return match ? { slot: Number(match[1]), position: Number(match[2]) } : undefined;
  },
  trunkGroup: TRUNK_GROUP,
  // The library's entries do not agree with one another. Those that it lacks follow its G720.
  netbox(model) {
    if (model === "6505") return { deviceType: "SAN Switch 6505", portPrefix: "fc" };
    const hasSlot = ["300", "G610", "G620", "G630"].includes(model);
    return { deviceType: model, portPrefix: hasSlot ? "FC port 0/" : "FC port " };
  },

  portLogins: {
    most: 126,
    remedy: "raise the limit, up to 255, with `portcfgnpivport --setloginlimit`",
  },
  switchLogins: () => undefined,
  switchGateways: () => undefined,
  linkCost: () => 500,

  ouis: ["006069", "00051e", "000533", "0027f8", "50eb1a", "c4f57c", "889471", "d81fcc", "38bab0"],
  serverOuis: [],
  gateways: "a Brocade Access Gateway",
  // UCS is the commonest gateway, and cannot.
  doubtsBundles: true,
};
