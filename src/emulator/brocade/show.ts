// What Fabric OS shows of a switch's hardware, its fabric and its logins.
import { type Chassis, type Port, hex, isPort, linkSpeed } from "../site/hardware";
import { type Login, type Mount, type Site, addressOf } from "../site/site";
import { Refusal } from "../switch";

const SWITCH_TYPES: Record<string, number> = {
  DCX: 62,
  5300: 64,
  5100: 66,
  300: 71,
  5480: 72,
  5424: 75,
  "DCX-4S": 77,
  7800: 83,
  6510: 109,
  6505: 118,
  "DCX8510-8": 120,
  "DCX8510-4": 121,
  6548: 129,
  M6505: 130,
  6520: 133,
  7840: 148,
  G620: 162,
  "X6-4": 165,
  "X6-8": 166,
  G610: 170,
  G630: 173,
  7810: 178,
  "X7-4": 179,
  "X7-8": 180,
  G720: 181,
  G730: 189,
  7850: 190,
  G710: 191,
};
/** For a model that Brocade does not make. */
const OTHER_TYPE = 999;
const DEVICE_TYPES = {
  initiator: "Initiator",
  target: "Target",
  both: "Initiator+Target",
  gateway: "Unknown(initiator/target)",
};
const BYTES_IN_WORD = 4;

/** One logical switch. */
export interface View extends Mount {
  /** Absent where virtual fabrics are off. */
  fid?: number;
  zoneSet?: string;
}

const right = (value: string | number, width: number): string => String(value).padStart(width);

export const SHOW: Record<string, (view: View, args: string[]) => string[]> = {
  version: () => ["Kernel:     4.1.35", "Fabric OS:  v9.1.1c"],
  date: ({ site }) => [
    new Date(site.time * 1000)
      .toUTCString()
      .replace(/(\w+), (\d+) (\w+) (\d+) (\S+).*/, "$1 $3 $2 $5 UTC $4"),
  ],
  aptpolicy: () => [" Current Policy: 3 0(ap)"],
  switchshow,
  fabricshow,
  islshow,
  trunkshow,
  nsshow,
  nscamshow,
  agshow,
  portstatsshow,
  license: ({ chassis: { ports } }) => [
    `${ports.length} ports are available in this switch`,
    `${ports.filter(({ isLicensed }) => isLicensed).length} port assignments are provisioned for use in this switch:`,
  ],
};

function switchshow({ site, chassis, fid, zoneSet }: View): string[] {
  const links = site.linksOf(chassis);
  const logins = site.loginsAt(chassis);
  const remarkOn = (port: Port): string => {
    const [master, ...others] = links.find((link) => link.includes(port)) ?? [];
    if (!master) return remarkOnDarkPort(site, port);
    const kind = isPort(port.peer) ? "E" : "F";
    const here = logins.filter((login) => login.port === port);
    const slot = master.slot === undefined ? "" : `Slot ${right(master.slot, 2)} `;
    if (port !== master)
      return `${kind}-Port  (Trunk port, master is ${slot}Port ${right(master.place, 2)} )`;
    const device = here.length > 1 ? `1 N Port + ${here.length - 1} NPIV public` : here[0]?.wwpn;
    const far = isPort(port.peer) ? `${port.peer.chassis.wwn} "${port.peer.chassis.name}"` : device;
    return `${kind}-Port  ${far}${others.length > 0 ? " (Trunk master)" : ""}`;
  };
  const rows = chassis.ports.map((port) => {
    const numbers = [port.index, port.slot, port.place].flatMap((number) =>
      number === undefined ? [] : right(number, 4),
    );
    const state = portState(site, port);
    const media = state === "No_Module" ? "--" : "id";
    const columns = `${hex(addressOf(port), 6)}   ${media}    ${`N${linkSpeed(port)}`.padEnd(7)} ${state.padEnd(11)}`;
    return `${numbers.join(" ")}   ${columns} FC  ${remarkOn(port)}`.trimEnd();
  });
  return [
    `switchName:\t${chassis.name}`,
    `switchType:\t${Object.hasOwn(SWITCH_TYPES, chassis.model) ? SWITCH_TYPES[chassis.model] : OTHER_TYPE}.0`,
    "switchState:\tOnline",
    "switchMode:\tNative",
    `switchDomain:\t${chassis.domainId}`,
    `switchId:\tfffc${hex(chassis.domainId, 2)}`,
    `switchWwn:\t${chassis.wwn}`,
    `zoning:\t\t${zoneSet === undefined ? "OFF" : `ON (${zoneSet})`}`,
    ...(fid === undefined
      ? []
      : [`LS Attributes:\t[FID: ${fid}, Base Switch: No, Address Mode 0]`]),
    "",
    `Index ${chassis.slots ? "Slot " : ""}Port Address  Media Speed   State       Proto`,
    "=".repeat(55),
    ...rows,
  ];
}

function portState(site: Site, port: Port): string {
  if (port.peer || site.isSegmented(port)) return "Online";
  if (port.condition === "faulty") return "Laser_Flt";
  return port.cabledTo || port.condition ? "No_Light" : "No_Module";
}

function remarkOnDarkPort(site: Site, port: Port): string {
  if (!port.isLicensed) return "(No POD License) Disabled";
  if (port.condition === "disabled") return "Disabled (Persistent)";
  return site.isSegmented(port) ? "E-Port  segmented" : "";
}

function listSwitches({ site, chassis }: View): Chassis[] {
  return [...site.hopsFrom(chassis).keys()].sort((a, b) => a.domainId - b.domainId);
}

function fabricshow(view: View): string[] {
  const rows = listSwitches(view).map(
    ({ domainId, wwn, address, name }, row) =>
      `${right(domainId, 3)}: fffc${hex(domainId, 2)} ${wwn} ${address.padEnd(15)} 0.0.0.0        ${row === 0 ? ">" : " "}"${name}"`,
  );
  const total = rows.length > 1 ? ["", `The Fabric has ${rows.length} switches`] : [];
  return [
    "Switch ID   Worldwide Name          Enet IP Addr    FC IP Addr      Name",
    "-".repeat(73),
    ...rows,
    ...total,
    "",
  ];
}

function listTrunks({ site, chassis }: View): Port[][] {
  return site.linksOf(chassis).filter(([{ peer }]) => isPort(peer));
}

function printLink({ index, peer }: Port): string {
  const far = peer as Port;
  return `${right(index, 3)}->${right(far.index, 3)} ${far.chassis.wwn} ${right(far.chassis.domainId, 3)}`;
}

function islshow(view: View): string[] {
  const rows = listTrunks(view).map((trunk, row) => {
    const name = (trunk[0].peer as Port).chassis.name.slice(0, 15).padEnd(15);
    const speed = linkSpeed(trunk[0]);
    return `${right(row + 1, 3)}:${printLink(trunk[0])} ${name} sp: ${speed}.000G bw: ${speed * trunk.length}.000G TRUNK QOS`;
  });
  return rows.length > 0 ? rows : ["No ISL found"];
}

function trunkshow(view: View): string[] {
  const rows = listTrunks(view).flatMap(([master, ...others], row) => [
    `${right(row + 1, 3)}:${printLink(master)} deskew 15 MASTER`,
    ...others.map((port) => `    ${printLink(port)} deskew 16`),
    "",
  ]);
  return rows.length > 0 ? rows : ["No trunking links"];
}

function printLogin({ wwpn, fcid, port, adapter, physical }: Login, lastColumn: string): string[] {
  const symbol =
    adapter.role === "initiator"
      ? `Emulex LPe32002 FV14.0 DV14.0 HN:${adapter.owner} OS:Linux`
      : adapter.owner;
  return [
    ` N    ${hex(fcid, 6)};      3;${wwpn};${adapter.nodeWwn};${lastColumn}`,
    ...(adapter.role === "gateway" ? [] : ["    FC4s: FCP"]),
    `    NodeSymb: [${symbol.length}] "${symbol}"`,
    `    Fabric Port Name: ${port.wwn}`,
    `    Permanent Port Name: ${physical}`,
    `    Device type: ${wwpn === physical ? "Physical" : "NPIV"} ${DEVICE_TYPES[adapter.role]}`,
    `    Port Index: ${port.index}`,
  ];
}

function nsshow({ site, chassis }: View): string[] {
  const logins = site.loginsAt(chassis);
  if (logins.length === 0) return ["There is no entry in the Local Name Server"];
  return [
    "{",
    " Type Pid    COS     PortName                NodeName                 TTL(sec)",
    ...logins.flatMap((login) => printLogin(login, " na")),
    `The Local Name Server has ${logins.length} ${logins.length === 1 ? "entry" : "entries"} }`,
  ];
}

function nscamshow(view: View): string[] {
  const entries = listSwitches(view)
    .filter((other) => other !== view.chassis)
    .flatMap((other) => {
      const logins = view.site.loginsAt(other);
      return [
        `Switch entry for ${other.domainId}`,
        `  Device list: count ${logins.length}`,
        ...logins.flatMap((login) => printLogin(login, "").map((line) => `   ${line}`)),
        "",
      ];
    });
  return [
    "nscam show for remote switches:",
    ...(entries.length > 0 ? entries : ["No entry found!"]),
  ];
}

function agshow(view: View): string[] {
  const fabric = listSwitches(view);
  const rows = view.site.gateways.flatMap(({ wwn, name, uplinks, hosts }) => {
    const at = uplinks.flatMap(({ peer }) =>
      peer && fabric.includes(peer.chassis) ? peer.chassis : [],
    );
    const place = at.includes(view.chassis) ? "local " : "remote";
    return at.length === 0
      ? []
      : `${wwn}  ${right(uplinks.length + hosts.length, 4)}   0.0.0.0         v9.1.1c   ${place}       ${name}`;
  });
  return [
    "Worldwide Name           Ports  Enet IP Addr    Firmware  Local/Remote Name",
    "-".repeat(78),
    ...rows,
  ];
}

function portstatsshow({ site, chassis }: View, args: string[]): string[] {
  const [, first, last = first] = /^-i (\d+)(?:-(\d+))?$/.exec(args.join(" ")) ?? [];
  const ports = chassis.ports.filter(
    ({ index }) => index >= Number(first) && index <= Number(last),
  );
  if (ports.length !== Number(last) - Number(first) + 1)
    throw new Refusal("Usage: portstatsshow -i <index>[-<index>]");
  site.count();
  const words = (bytes: number): string => String(Math.round(bytes / BYTES_IN_WORD)).padEnd(20);
  return ports.flatMap(({ index, sent, received }) => [
    `port:  ${index}`,
    "=========",
    `stat_wtx            \t${words(sent)}4-byte words transmitted`,
    `stat_wrx            \t${words(received)}4-byte words received`,
    "",
  ]);
}

/** `fids` are the chassis's virtual fabrics, with the default one first. */
export function lscfg({ ports, slots, partition }: Chassis, fids: number[]): string[] {
  const cell = ` ${right(partition ?? fids[0], 3)} |`;
  const places = [...new Set(ports.map(({ place }) => place))];
  const grid = slots
    ? [
        `Slot ${slots.map((slot) => right(slot, 5)).join(" ")}`,
        "Port",
        ...places.map((place) => `${right(place, 3)} |${cell.repeat(slots.length)}`),
      ]
    : places
        .filter((place) => place % 10 === 0)
        .map((start) => places.slice(start, start + 10))
        .flatMap((row) => [
          `Port ${row.map((place) => right(place, 5)).join(" ")}`,
          "-".repeat(66),
          `FID  ${cell.repeat(row.length)}`,
        ]);
  return [
    "",
    `Created switches FIDs(Domain IDs):  ${fids[0]}(ds)  ${fids.slice(1).join("  ")}`,
    "",
    ...grid,
  ];
}
