// How to discover a Brocade fabric.
import type { Discovery, Needs, Reader } from "../../reader/reader";
import { CONFIGUPLOAD } from "./configupload";
import { PORTSTATS64SHOW, PORTSTATSSHOW } from "./counters";
import { AGSHOW, FABRICSHOW, ISLSHOW, TRUNKSHOW } from "./fabric";
import { APTPOLICY, IPADDRSHOW, LICENSED_PORTS, LSCFG, VERSION } from "./identity";
import { NSCAMSHOW, NSSHOW } from "./name-server";
import { SWITCHSHOW } from "./switchshow";
import { CFGACTVSHOW, CFGSHOW, DEFZONE } from "./zoning";

const READERS: Reader[] = [
  VERSION,
  IPADDRSHOW,
  LICENSED_PORTS,
  LSCFG,
  APTPOLICY,
  SWITCHSHOW,
  FABRICSHOW,
  ISLSHOW,
  TRUNKSHOW,
  AGSHOW,
  NSSHOW,
  NSCAMSHOW,
  CFGSHOW,
  CFGACTVSHOW,
  DEFZONE,
  CONFIGUPLOAD,
  PORTSTATSSHOW,
  PORTSTATS64SHOW,
];

/**
 * These print the same table whatever their arguments. For any other command, an argument changes
 * the question.
 */
const TAKE_ARGUMENTS = [NSSHOW, NSCAMSHOW, PORTSTATSSHOW, PORTSTATS64SHOW];

export const BROCADE_DISCOVERY: Discovery = {
  vendor: "brocade",
  commands: [
    "date",
    "version",
    "switchshow",
    "fabricshow",
    "islshow",
    "trunkshow",
    "nsshow -t",
    "nscamshow -t",
    "agshow",
    "cfgshow",
    "defzone --show",
    "aptpolicy",
    "lscfg --show",
    "license --show -port",
  ],
  counterCommands: ["date", "portstatsshow -i FIRST-LAST"],
  readers: READERS,
  readerOf(typed) {
    const command = typed.toLowerCase().replace(/\s+/g, " ");
    // What `configupload` prints is its progress. The file that it saves is told by its content.
    if (command === CONFIGUPLOAD.command) return undefined;
    return (
      READERS.find((reader) => reader.command === command || reader.synonyms?.includes(command)) ??
      TAKE_ARGUMENTS.find((reader) => reader.command === command.split(" ")[0])
    );
  },
  lookAlikes: /^(zone|cfg|ali)\w* +-/i,
  showing: {
    identity: "switchshow",
    zones: "cfgshow",
    ownLogins: ["nsshow"],
    fabricLogins: ["nscamshow"],
    isls: ["islshow"],
  },
  listsOwnLoginsToo: false,
  peersListedBy: "switchshow",
  missingCommands,
  portSpellings: ({ domainId, index }) => [`${domainId},${index}`],
  loginSpellings: ({ nodeWwn }) => (nodeWwn === undefined ? [] : [nodeWwn]),
  isPortSpelling: (member) => /^\d+,\d+$/.test(member),
  context: (fid) => ({ command: `setcontext ${fid}`, inPrompt: `:FID${fid}:` }),
};

function missingCommands({ lacks, ports, isls, logins, loginDetails }: Needs): string[] {
  const hasTrunks = ports.some(
    ({ state, mode, bundle, label }) =>
      state === "online" && mode === "E" && (bundle ?? label) !== label,
  );
  return [
    lacks("switchshow") && "switchshow",
    isls && "islshow",
    hasTrunks && lacks("trunkshow") && "trunkshow",
    (logins || (loginDetails && lacks("nsshow"))) && "nsshow -t",
  ].filter((command) => command !== false);
}
