import type { VendorTraits } from "../vendor-traits";
import catalog from "./catalog.json";

/** From Cisco's "MDS NX-OS Configuration Limits", as are the other limits here. */
const SWITCH_LOGINS: [model: RegExp, most: number][] = [
  [/9148S|9396S/i, 1000],
  [/9132T|9148T|9124V|9148V/i, 2000],
  [/9706|9710/, 4000],
  [/9718/, 8000],
];

export const CISCO_TRAITS: VendorTraits = {
  title: "Cisco",
  catalog: catalog as VendorTraits["catalog"],

  place: "vsan",
  partitionNoun: "VSAN",
  peerZoneWord: "smart",
  showDefinedZones: "`show zoneset` from the switch that zones are written on",
  showZoning: (vsan) => [`show zoneset active vsan ${vsan}`, `show zoneset vsan ${vsan}`],
  dialect: {
    rolesChangeInPlace: true,
    labels: { wwpn: "pwwn ", alias: "device-alias " },
    // In basic zoning, which is the factory's.
    definitionsMayBeLocal: true,
    // Inter-VSAN routing makes these.
    generatedZones: /^IVRZ_/,
  },

  readPortMember(member) {
    const numbered = /^domain-id (\d+) port-?number (\d+)$/.exec(member);
    if (numbered) return { domainId: Number(numbered[1]), index: Number(numbered[2]) };
    // An address starts with its switch's domain ID.
    const address = /^fcid 0x([0-9a-f]{2})[0-9a-f]{4}$/i.exec(member);
    if (address) return { domainId: parseInt(address[1], 16) };
    const labelled = /^interface (.+) domain-id (\d+)$/.exec(member);
    return labelled ? { domainId: Number(labelled[2]), label: labelled[1] } : undefined;
  },
  outputSigns: [
    /^\S+# *sh(ow?)? /,
    /^(show [a-z]|INTERFACE +VSAN|Mod +Ports |NAME: ".*DESCR:|Fabric Distribution:)/,
    /^[`!](show|Command:) /,
    /^\s*(zoneset|zone|fcalias|device-alias) name \S+ (vsan|pwwn) /,
    /^\s*(Cisco Nexus Operating System|FCID\s+TYPE|VSAN:? \d+|vsan \d+ (information|interfaces)|(interface )?fc\d+\/\d+\s)/,
  ],

  portLabel: ({ slot = 1, position }) => `fc${slot}/${position + 1}`,
  readPortLabel(label) {
    const [, slot, number] = /^fc ?(\d{1,4})\/(\d{1,4})$/i.exec(label) ?? [];
    return Number(number) > 0 ? { slot: Number(slot), position: Number(number) - 1 } : undefined;
  },
  laneLabel: /^fc\d{1,3}\/\d{1,3}\/\d$/,
  netbox: (model) => ({ deviceType: model.replace(/^MDS-/, "MDS"), portPrefix: "" }),

  portLogins: { most: 256 },
  switchLogins: ({ model }) => SWITCH_LOGINS.find(([pattern]) => pattern.test(model))?.[1],
  // The limit of the fixed V models is not known.
  switchGateways: ({ model, blades }) => (blades ? 105 : /\dV$/i.test(model) ? undefined : 8),
  linkCost: (gigabits) => Math.floor(1000 / gigabits),

  ouis: ["000530", "000573", "00059b", "000dec", "002a6a", "003a9c", "00defb", "547fee", "8c604f"],
  // The pools of UCS.
  serverOuis: ["0025b5"],
  gateways: "a UCS fabric interconnect or a Cisco NPV switch",
  doubtsBundles: false,
};
