// Who is logged in: to this switch (`flogi`), and anywhere in the fabric (`fcns`).
import { sumBy } from "../../../model/collections";
import { type Line, WWN } from "../../../ssh/text";
import {
  type Reader,
  type Reading,
  UNCOUNTED,
  splitBlocks,
  counted,
  fieldIn,
  unbroken,
  unreadable,
  wwnIn,
} from "../../reader/reader";
import type { LoginRole, ReportedLogin } from "../../reader/report";

const FLOGI_START = /^\s*(v?fc|(san-)?port-channel|vfc-po|San-po)\S*\d/i;
const FLOGI_ROW = new RegExp(`^\\s*(\\S+) +(\\d+) +0x(\\w{6}) +(${WWN}) +(${WWN})`);
const FCNS_ROW = new RegExp(`^\\s*0x(\\w{6}) +\\S+ +(${WWN})(.*)`);
const DETAIL_START = /^\s*VSAN: *(\d+) +FCID: *0x(\w{6})/;
/** Junk before one of the fields that give a login its role and its place. */
const GARBLED_FIELD = /^\s*[^\s:][^:]*?(fc4-types|permanent-port-wwn|connected interface)/i;
const ALIAS = /^\s*\[(\S+)\]/;

/** The logins of those blocks that can be read, held against the counts that close the answer. */
function readLogins(
  lines: Line[],
  blocks: Line[][],
  loginOf: (block: Line[]) => ReportedLogin | undefined,
): Reading {
  const read = blocks.map(loginOf);
  const logins = read.filter((login) => login !== undefined);
  const garbled = blocks[read.indexOf(undefined)];
  if (garbled) return { logins, flaw: unreadable(garbled[0]) };
  const totals = lines.flatMap(
    ({ text }) => /Total number of (?:flogi|entries) = (\d+)/.exec(text)?.[1] ?? [],
  );
  // The switch's own login is counted, and is no port's.
  const listed = logins.length + lines.filter(({ text }) => /^\s*sup-fc/.test(text)).length;
  return {
    logins,
    ...counted(totals.length > 0 ? sumBy(totals, Number) : undefined, listed, "logins"),
  };
}

function readFlogi(block: Line[]): ReportedLogin | undefined {
  const [, label, vsan, fcid, wwpn, nodeWwn] = FLOGI_ROW.exec(block[0].text) ?? [];
  if (!label) return undefined;
  return {
    wwpn: wwpn.toLowerCase(),
    nodeWwn: nodeWwn.toLowerCase(),
    fcid: parseInt(fcid, 16),
    vsan: Number(vsan),
    port: { label: label.replace(/^San-po(?=\d)/i, "san-port-channel") },
    isLocal: true,
    alias: fieldIn(block.slice(1, 2), ALIAS),
  };
}

export const FLOGI: Reader = {
  command: "show flogi database",
  opening: /^INTERFACE +VSAN +FCID +PORT NAME +NODE NAME$/,
  read: ({ lines }) => readLogins(lines, splitBlocks(lines, FLOGI_START), readFlogi),
};

/** An NPV switch's own list, which places each host on a port of the gateway. */
export const NPV_FLOGI: Reader = {
  command: "show npv flogi-table",
  opening: /^SERVER +EXTERNAL$/,
  read({ lines }) {
    const reading = readLogins(lines, splitBlocks(lines, FLOGI_START), readFlogi);
    return { ...reading, isGateway: reading.logins?.length ? true : undefined };
  },
};

export const FCNS: Reader = {
  command: "show fcns database",
  opening: /^VSAN \d+:$/,
  read({ lines }) {
    const vsanAt = new Map<Line, number>();
    for (const block of splitBlocks(lines, /^\s*VSAN \d+/)) {
      const vsan = Number(/\d+/.exec(block[0].text)?.[0]);
      for (const line of block) vsanAt.set(line, vsan);
    }
    return readLogins(lines, splitBlocks(lines, /^\s*0x\w/), (block) => {
      const [, fcid, wwpn, rest] = FCNS_ROW.exec(block[0].text) ?? [];
      if (!fcid) return undefined;
      const vsan = vsanAt.get(block[0]);
      const alias = fieldIn(block.slice(1, 2), ALIAS);
      return {
        wwpn: wwpn.toLowerCase(),
        fcid: parseInt(fcid, 16),
        vsan,
        role: readRole(rest),
        alias,
      };
    });
  },
};

export const FCNS_DETAIL: Reader = {
  command: "show fcns database detail",
  opening: DETAIL_START,
  read({ lines }) {
    const reading = readLogins(lines, splitBlocks(lines, DETAIL_START), readDetail);
    if (reading.logins?.length && !reading.hasEnd) reading.flaw ??= UNCOUNTED;
    return reading;
  },
};

function readDetail(block: Line[]): ReportedLogin | undefined {
  const [, vsan, fcid] = DETAIL_START.exec(block[0].text) ?? [];
  const fields = new Map<string, string>();
  for (const { text } of unbroken(block, / :|^\s*\[|^-*$/)) {
    const [, name, value] =
      /^\s*(fc4-types:fc4_features|[^:(]+?) *(?:\(.*?\))? *:(.*)$/.exec(text) ?? [];
    if (name && value.trim() !== "") fields.set(name.toLowerCase(), value.trim());
  }
  const wwpn = wwnIn(fields.get("port-wwn"));
  if (!wwpn || block.some(({ text }) => GARBLED_FIELD.test(text))) return undefined;
  const [, name, address] = /^(\S+)(?: \((.*)\))?/.exec(fields.get("switch name") ?? "") ?? [];
  const label = fields.get("connected interface")?.replace(" ", "");
  return {
    wwpn,
    nodeWwn: wwnIn(fields.get("node-wwn")),
    fcid: parseInt(fcid, 16),
    vsan: Number(vsan),
    port: label === undefined ? undefined : { label },
    peer: name === undefined ? undefined : { name, address },
    role: readRole(fields.get("fc4-types:fc4_features") ?? ""),
    alias: fieldIn(block, ALIAS),
    fabricPortWwn: wwnIn(fields.get("fabric-port-wwn")),
    permanentWwpn: wwnIn(fields.get("permanent-port-wwn")),
    portSymbol: fields.get("symbolic-port-name"),
    nodeSymbol: fields.get("symbolic-node-name"),
  };
}

function readRole(features: string): LoginRole | undefined {
  if (/\bnpv\b/.test(features)) return "gateway";
  const word = /(?:scsi-fcp|nvme):(init|target|both)/i.exec(features)?.[1];
  return word === "init" ? "initiator" : (word as LoginRole | undefined);
}
