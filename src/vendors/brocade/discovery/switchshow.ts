// `switchshow`: who the switch is, and what is on each of its ports.
import type { Line } from "../../../ssh/text";
import {
  type Flaw,
  type Reader,
  type Reading,
  fieldIn,
  numberIn,
  readRows,
  wwnIn,
} from "../../reader/reader";
import type { ReportedPort } from "../../reader/report";
import { findModel } from "./models";
import { isRouterDomain } from "./fabric";

const HEADING = /^\s*(Index|Area) +(Slot +)?Port +(Address +)?Media/;
/** Extension ports have no index, and are no Fibre Channel ports. */
const ROW_START = /^\s*\d+\s+\d+\b(?!\s*x?ge\d)|\s(id|cu|--)\s+\S+\s+[A-Z]\w+\s+FC\b/;
const MASTER = /master is (?:Slot +(\d+) +)?Port +(\d+)/;
const FAULTY = /^(Laser_Flt|Mod_Inv|Port_Flt|Diag_Flt|Hard_Flt)$/;
const LIT = /^(No_Sync|In_Sync|Testing|Lock_Ref)$/;
const UNLICENSED = /\b(no|not)\b.*licen[sc]e|licen[sc]e.*\bnot\b/i;

export const SWITCHSHOW: Reader = {
  command: "switchshow",
  opening: /^switchName:/,
  read({ lines }): Reading {
    const field = (name: string, value = "\\S+"): string | undefined =>
      fieldIn(lines, new RegExp(`^\\s*${name}:\\s*(${value})`));
    const switchType = numberIn(field("switchType", "\\d+"));
    const domainId = numberIn(field("switchDomain", "\\d+"));
    const { model, ports: portCount = 0 } =
      switchType === undefined ? { model: undefined } : findModel(switchType);
    const fid = numberIn(fieldIn(lines, /^\s*LS Attributes:\s*\[FID: *(\d+)/));
    const { ports, flaw, isDirector } = readPorts(lines);
    // A logical switch lists only its own ports, and may have none.
    const isShort = fid === undefined && ports.length < Math.max(1, portCount);
    const shortfall = `it lists ${ports.length} of ${portCount > 0 ? `a ${model}'s ${portCount}` : "the"} ports`;
    return {
      name: field("switchName"),
      wwn: wwnIn(field("switchWwn")),
      model,
      fid,
      isDirector,
      isGateway: field("switchMode", "Access Gateway") !== undefined,
      activeZoneSet: fieldIn(lines, /^\s*zoning:\s*ON \((.+)\)/),
      domains: domainId === undefined ? [] : [{ domainId }],
      ports,
      flaw: flaw ?? (isShort ? { message: `${shortfall}, so it is cut short` } : undefined),
      hasEnd: ports.length === portCount,
    };
  },
};

function readPorts(lines: Line[]): { ports: ReportedPort[]; isDirector?: boolean; flaw?: Flaw } {
  const start = lines.findIndex(({ text }) => HEADING.test(text));
  if (start < 0)
    return { ports: [], flaw: { message: "it ends before the list of ports, so it is cut short" } };
  const [, , hasSlot, hasAddress] = HEADING.exec(lines[start].text) ?? [];
  const slot = hasSlot ? "(\\d+)\\s+" : "()";
  const address = hasAddress ? "([0-9a-f]{6}|-+)\\s+" : "()";
  const row = new RegExp(
    `^\\s*(\\d+)\\s+${slot}(\\d+)\\s+${address}(\\S+)\\s+(\\S+)\\s+([A-Z]\\w+)\\s*(.*)$`,
  );
  const { rows, flaw } = readRows(lines.slice(start + 1), ROW_START, row);
  const ports = rows.map(readPort);
  const garbled = ports.find(
    ({ mode, remark, peerWwn }) => mode === "F" && !peerWwn && /^F-Port +\w\w:/.test(remark ?? ""),
  );
  const doubt = garbled && { message: `the WWPN on port ${garbled.label} is cut short or garbled` };
  return { ports, isDirector: hasSlot !== undefined, flaw: flaw ?? doubt };
}

function readState(isOnline: boolean, remark: string): ReportedPort["state"] {
  if (/segmented/i.test(remark)) return "segmented";
  if (isOnline) return "online";
  return UNLICENSED.test(remark) ? "unlicensed" : "offline";
}

function readCondition(media: string, state: string, remark: string): ReportedPort["condition"] {
  if (FAULTY.test(state)) return "faulty";
  // A blade switch's copper ports are wired to the server bays.
  if (media === "cu") return "backplane";
  if (UNLICENSED.test(remark)) return undefined;
  if (LIT.test(state)) return "lit";
  return /\bdisabled\b/i.test(remark) ? "disabled" : undefined;
}

function readPort(row: string[]): ReportedPort {
  const [, index, slot, port, address, media, speed, state, rest] = row;
  const remark = rest.replace(/^(FC|FCIP|FCoE|VE)\b\s*/, "").replace(/\s+/g, " ");
  const label = slot ? `${slot}/${port}` : port;
  const master = MASTER.exec(remark);
  const gigabits = /\d+/.exec(speed)?.[0];
  const kind = /\b(E|F|L|N)-Port\b/.exec(remark)?.[1];
  const peerWwn = wwnIn(remark);
  const peerName = /"(.+)"/.exec(remark)?.[1];
  const facesRouter = kind === "E" && isRouterDomain({ wwn: peerWwn, name: peerName });
  const isOnline = state === "Online";
  const fcid = / 0x([0-9a-f]{6})\b/.exec(remark)?.[1];
  return {
    label,
    index: Number(index),
    address: /^[0-9a-f]/.test(address) ? parseInt(address, 16) : undefined,
    state: readState(isOnline, remark),
    condition: isOnline ? undefined : readCondition(media, state, remark),
    mode: kind === "L" ? "F" : (kind as ReportedPort["mode"]),
    speed: isOnline && gigabits ? `${Number(gigabits)}G` : undefined,
    bundle: master
      ? [master[1], master[2]].filter(Boolean).join("/")
      : /Trunk master/.test(remark)
        ? label
        : undefined,
    peerWwn: facesRouter ? undefined : peerWwn,
    peerName,
    fcid: fcid === undefined ? undefined : parseInt(fcid, 16),
    remark: remark || undefined,
  };
}
