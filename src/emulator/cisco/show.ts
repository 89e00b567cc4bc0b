// What NX-OS shows of a switch's hardware, its fabric and its logins.
import { type Chassis, type Port, hex, isPort, linkSpeed } from "../site/hardware";
import type { Mount, Site } from "../site/site";

const FEATURES = {
  initiator: "scsi-fcp:init",
  target: "scsi-fcp:target",
  both: "scsi-fcp:both",
  gateway: "npv",
};
const BYTES_IN_FRAME = 2048;
const RULE = "-".repeat(80);

/** By the words after `show`. */
export const SHOW: Record<string, (mount: Mount) => string[]> = {
  version: ({ chassis }) => [
    "Cisco Nexus Operating System (NX-OS) Software",
    "Software",
    "  system:    version 9.4(2)",
    "Hardware",
    `  cisco ${describe(chassis)} ("FC/Sup-4")`,
    `  Device name: ${chassis.name}`,
  ],
  inventory: ({ chassis }) => [
    `NAME: "Chassis",  DESCR: "${describe(chassis)}"`,
    "",
    ...(chassis.slots ?? []).flatMap((slot) => [
      `NAME: "Slot ${slot}",  DESCR: "FC Module"`,
      "PID: DS-X9748-3072K9     ,  VID: V01",
      "",
    ]),
  ],
  "wwn switch": ({ chassis }) => [`Switch WWN is ${chassis.wwn}`],
  feature: () => [
    "Feature Name          Instance  State",
    "npiv                  1         enabled",
    "npv                   1         disabled",
  ],
  clock: ({ site }) => [
    new Date(site.time * 1000)
      .toUTCString()
      .replace(/(\w+), (\d+) (\w+) (\d+) (\S+).*/, "$5.000 UTC $1 $3 $2 $4"),
  ],
  "port-license": portLicenses,
  "fcdomain domain-list": domains,
  "interface brief": interfacesInBrief,
  interface: interfaces,
  "port-channel database detail": portChannels,
  topology,
  "flogi database": flogi,
  "fcns database detail": nameServer,
};

/** A model that Cisco does not make goes by the number of its family. */
function describe({ model, slots }: Chassis): string {
  return `MDS ${/^MDS-(\w+)$/.exec(model)?.[1] ?? (slots ? "9700" : "9100")} FC Chassis`;
}

/** A port channel is numbered after its first member. */
function channelNumber(site: Site, port: Port): number | undefined {
  const link = site.linksOf(port.chassis).find((members) => members.includes(port)) ?? [];
  return link.length > 1 ? link[0].index + 1 : undefined;
}

function interfaceName(site: Site, port: Port): string {
  const channel = channelNumber(site, port);
  return channel === undefined ? port.label : `port-channel${channel}`;
}

function portStatus(site: Site, port: Port): string {
  if (port.peer) return isPort(port.peer) ? "trunking" : "up";
  if (!port.isLicensed) return "licenseNotAv";
  if (port.condition) return port.condition === "disabled" ? "down" : "hwFailure";
  if (site.isSegmented(port)) return "isolated";
  return port.cabledTo ? "notConnected" : "sfpAbsent";
}

const REASONS: Partial<Record<string, string>> = {
  licenseNotAv: "License not available",
  down: "Administratively down",
  hwFailure: "Hardware failure",
  isolated: "Isolation due to zone merge failure",
  notConnected: "Link failure or not-connected",
  sfpAbsent: "SFP not present",
};

/** `show interface` spells out why a port is down. */
function describeStatus(status: string): string {
  return REASONS[status] ? `down (${REASONS[status]})` : status;
}

function portLicenses({ chassis: { ports, slots } }: Mount): string[] {
  if (slots) return ["% Invalid command at '^' marker."];
  const rows = ports.map(
    ({ label, isLicensed }) =>
      `  ${label.padEnd(11)} 16777216     ${isLicensed ? "acquired" : "eligible"}`,
  );
  return [
    "Available port activation licenses are 0",
    RULE,
    "  Interface   Cookie       Port Activation License",
    RULE,
    ...rows,
  ];
}

function domains({ site, chassis }: Mount): string[] {
  const rows = [...site.hopsFrom(chassis).keys()].map(
    (each) =>
      `${`0x${hex(each.domainId, 2)}(${each.domainId})`.padStart(9)}    ${each.wwn}${each === chassis ? " [Local]" : ""}`,
  );
  return [
    "",
    `VSAN ${chassis.partition}`,
    `Number of domains: ${rows.length}`,
    "Domain ID              WWN",
    ...rows,
  ];
}

function interfacesInBrief({ site, chassis }: Mount): string[] {
  const rows = chassis.ports.map((port) => {
    const link = port.peer
      ? ["swl", isPort(port.peer) ? "TE" : "F", linkSpeed(port)]
      : ["--", "--", "--"];
    const cells = [
      chassis.partition,
      "auto",
      "on",
      portStatus(site, port).padEnd(12),
      ...link,
      channelNumber(site, port) ?? "--",
    ];
    return `${port.label.padEnd(11)}${cells.map((cell) => String(cell).padEnd(6)).join(" ")}`.trimEnd();
  });
  return [
    ...[
      RULE,
      "Interface  Vsan   Admin  Admin   Status      SFP    Oper   Oper   Port",
      RULE,
      ...rows,
      "",
    ],
    ...[RULE, "Interface          Status     IP Address        Speed    MTU", RULE],
    `mgmt0              up         ${chassis.address}/15     1 Gbps   1500`,
  ];
}

function interfaces({ site, chassis }: Mount): string[] {
  site.count();
  const totals = (bytes: number, way: string): string =>
    `      ${Math.round(bytes / BYTES_IN_FRAME)} frames ${way},${Math.round(bytes)} bytes`;
  return chassis.ports.flatMap((port) => [
    `${port.label} is ${describeStatus(portStatus(site, port))}`,
    `    Port WWN is ${port.wwn}`,
    totals(port.received, "input"),
    totals(port.sent, "output"),
    "",
  ]);
}

function portChannels({ site, chassis }: Mount): string[] {
  const memberRow = ({ label, wwn, peer }: Port): string =>
    `    ${label.padEnd(8)} active        up      ${isPort(peer) ? `TE    ${wwn}  ${peer.wwn}` : `F     ${wwn}  ${peer?.wwpns[0]}`}`;
  return site
    .linksOf(chassis)
    .filter((members) => members.length > 1)
    .flatMap((members) => [
      interfaceName(site, members[0]),
      `    ${members.length} ports in total, ${members.length} ports up`,
      "    Port     Channel-mode  Status  Mode  Local WWN                Peer WWN",
      ...members.map(memberRow),
      "",
    ]);
}

function topology({ site, chassis }: Mount): string[] {
  const rows = site.linksOf(chassis).flatMap(([port]) => {
    if (!isPort(port.peer)) return [];
    const [near, far] = [port, port.peer].map((end) => interfaceName(site, end).padStart(17));
    const { domainId, address, name } = port.peer.chassis;
    return `${near} 0x${hex(domainId, 2)}(${domainId}) ${far}  ${address}(${name})`;
  });
  const heading = "       Interface  Peer Domain Peer Interface     Peer IP Address(Switch Name)";
  return rows.length === 0
    ? []
    : ["", `FC Topology for VSAN ${chassis.partition} :`, RULE, heading, RULE, ...rows];
}

function flogi({ site, chassis }: Mount): string[] {
  const rows = site
    .loginsAt(chassis)
    .map(
      ({ port, fcid, wwpn, adapter }) =>
        `${interfaceName(site, port).padEnd(16)} ${chassis.partition}    0x${hex(fcid, 6)}  ${wwpn} ${adapter.nodeWwn}`,
    );
  if (rows.length === 0) return ["No flogi sessions found."];
  const heading = "INTERFACE        VSAN    FCID           PORT NAME               NODE NAME";
  return [RULE, heading, RULE, ...rows, "", `Total number of flogi = ${rows.length}.`];
}

function nameServer({ site, chassis }: Mount): string[] {
  const logins = site.loginsAround(chassis);
  const entries = logins.flatMap(
    ({ wwpn, fcid, port, adapter: { role, owner, nodeWwn }, physical }) => {
      const fields = {
        "port-wwn (vendor)": wwpn,
        "node-wwn": nodeWwn,
        "fc4-types:fc4_features": FEATURES[role],
        "symbolic-node-name":
          role === "initiator" ? `Emulex LPe32002 FV14.0 DV14.0 HN:${owner} OS:Linux` : owner,
        "fabric-port-wwn": port.wwn,
        "permanent-port-wwn (vendor)": physical,
        "connected interface": interfaceName(site, port),
        "switch name (IP address)": `${port.chassis.name} (${port.chassis.address})`,
      };
      const lines = Object.entries(fields).map(([name, value]) => `${name.padEnd(28)}:${value}`);
      return [
        "-".repeat(24),
        `VSAN:${chassis.partition}    FCID:0x${hex(fcid, 6)}`,
        "-".repeat(24),
        ...lines,
      ];
    },
  );
  return [...entries, "", `Total number of entries = ${logins.length}`];
}
