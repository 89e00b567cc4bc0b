// A Cisco switch's ports: their state, port channels, VSANs and traffic totals.
import { type Line, WWN } from "../../../ssh/text";
import {
  EMPTY,
  type Reader,
  splitBlocks,
  counted,
  fieldIn,
  numberIn,
  readRows,
  wwnIn,
} from "../../reader/reader";
import type { Counters, ReportedPort } from "../../reader/report";

const PORT = /^\s*fc\d+\/\d+/;
/** A `vfc` is no Fibre Channel port. */
const BRIEF_START = /^\s*fc\d+\/\d+|(?<!v)fc\d+(\/\d+)+ +\d+ +[A-Za-z]+ /;
const CHANNEL = /(?:san-)?port-channel ?\d+$/;
const BRIEF_ROW =
  /^\s*(fc[\d/]+) +(\d+) +\S+ +\S+ +(\S+?) *(?: (?:\S+)|--) +(--|[A-Z]+)(?: +(--|auto|\d+))?(?: +(--|\d+))?(?: +\S+)?$/;
const MEMBER = new RegExp(`^\\s*\\*?(fc[\\d/]+) +\\S+ +(\\S+) +.*?(${WWN}) +(${WWN})`);
/** TxWait counts the times that a port was without transmit credits for 2.5 microseconds. */
const MS_IN_TICK = 0.0025;
const MODES: Record<string, ReportedPort["mode"]> = {
  F: "F",
  TF: "F",
  FL: "F",
  E: "E",
  TE: "E",
  NP: "N",
  TNP: "N",
};

/** The statuses are cut to fit their column: `licenseNotAv`. */
function readState(status: string): ReportedPort["state"] {
  if (status === "up" || status === "trunking") return "online";
  return /isolat/i.test(status) ? "segmented" : /licen/i.test(status) ? "unlicensed" : "offline";
}

/** Takes a status of either table: `sfpAbsent`, or `SFP not present`. */
function readCondition(status: string): ReportedPort["condition"] {
  if (readState(status) !== "offline") return undefined;
  if (/^(down|Administratively down)$/.test(status)) return "disabled";
  if (/Absent|not present|not-?Connected|loss of signal|noOperMem/i.test(status)) return undefined;
  // Any other reason, such as `errDisabled` or `init`, comes of something that is cabled there.
  return /sfp|fcot|transceiver|hwFail|hardware/i.test(status) ? "faulty" : "lit";
}

export const INTERFACES_BRIEF: Reader = {
  command: "show interface brief",
  opening: /^Interface +Vsan +Admin +Admin +Status/,
  read({ lines }) {
    const { rows, flaw } = readRows(lines, BRIEF_START, BRIEF_ROW);
    const channelWord = fieldIn(lines, /^\s*(san-port-channel)/) ?? "port-channel";
    const ports = rows.map(([, label, vsan, status, mode, speed, channel]): ReportedPort => {
      const state = readState(status);
      return {
        label,
        state,
        condition: readCondition(status),
        mode: MODES[mode],
        speed: state === "online" && Number(speed) > 0 ? `${Number(speed)}G` : undefined,
        partition: Number(vsan),
        bundle: Number(channel) > 0 ? channelWord + channel : undefined,
        remark: status,
      };
    });
    const address = fieldIn(lines, /^\s*mgmt0\s.*?(\d+\.\d+\.\d+\.\d+)/);
    const hasEnd = lines.some(({ text }) => /^\s*mgmt0/.test(text));
    const isGateway = ports.some(({ mode }) => mode === "N") || undefined;
    return {
      ports,
      address,
      isGateway,
      hasEnd,
      flaw: flaw ?? (ports.length === 0 && !hasEnd ? EMPTY : undefined),
    };
  },
};

export const PORT_CHANNELS: Reader = {
  command: "show port-channel database detail",
  synonyms: ["show san-port-channel database detail"],
  opening: /^(san-)?port-channel ?\d+$/,
  read({ lines }) {
    const channels = splitBlocks(lines, CHANNEL).map((block) => {
      const bundle = (CHANNEL.exec(block[0].text)?.[0] ?? "").replace(" ", "");
      const ports = block.flatMap(({ text }): ReportedPort[] => {
        const [, label, status, wwn, peerWwn] = MEMBER.exec(text) ?? [];
        return status === "up" ? [{ label, bundle, wwn: wwnIn(wwn), peerWwn: wwnIn(peerWwn) }] : [];
      });
      // An FCIP channel's members are no Fibre Channel ports.
      const up = block.some(({ text }) => /fcip\d/.test(text))
        ? undefined
        : fieldIn(block, /(\d+) ports? up/);
      return { ports, flaw: counted(up, ports.length, `working members of ${bundle}`).flaw };
    });
    return {
      ports: channels.flatMap(({ ports }) => ports),
      flaw: channels.find(({ flaw }) => flaw)?.flaw,
    };
  },
};

export const INTERFACES: Reader = {
  command: "show interface",
  synonyms: ["show interface counters"],
  opening: /^fc\d+(\/\d+)+ is /,
  read({ command, lines, clock }) {
    const blocks = splitBlocks(lines, /^[a-zA-Z][\w/-]*\d( is |$)/).filter(([{ text }]) =>
      PORT.test(text),
    );
    // A few ports by themselves would pass for all that the switch has.
    const listsAll = !/\d/.test(command);
    const labelOf = ([{ text }]: Line[]): string => text.split(" ")[0];
    const ports = blocks.map((block): ReportedPort => {
      const isolated = fieldIn(block, /Trunk vsans \(isolated\) +\((.*)\)/);
      const wwn = wwnIn(fieldIn(block, /^\s*Port WWN is (.*)/));
      return {
        label: labelOf(block),
        ...(listsAll && readStatus(block)),
        wwn,
        isolatedVsans: isolated ? vsansIn(isolated) : undefined,
      };
    });
    const counters = blocks.flatMap((block): Counters[] => {
      const total = (pattern: RegExp): number | undefined => numberIn(fieldIn(block, pattern));
      const receivedBytes = total(/frames input, *(\d+) bytes/);
      const sentBytes = total(/frames output, *(\d+) bytes/);
      if (receivedBytes === undefined || sentBytes === undefined) return [];
      const ticks = total(/(\d+) 2.5us TxWait/) ?? total(/TxWait 2.5us[^:]*: *(\d+)/);
      const errors = {
        crcErrors: total(/(\d+) (?:invalid )?CRC/),
        creditWaitMs: ticks === undefined ? undefined : ticks * MS_IN_TICK,
      };
      return [{ port: { label: labelOf(block) }, ...clock, sentBytes, receivedBytes, ...errors }];
    });
    const isGateway = ports.some(({ mode }) => mode === "N") || undefined;
    return { ports, counters, isGateway, flaw: blocks.length === 0 ? EMPTY : undefined };
  },
};

/** What `show interface brief` would say of the port. The counters alone say none of it. */
function readStatus(block: Line[]): Partial<ReportedPort> {
  const [, word, reason] = / is (\w+)(?: *\((.*)\))?/.exec(block[0].text) ?? [];
  if (word === undefined) return {};
  const status = word === "down" ? (reason ?? word) : word;
  const state = readState(status);
  const gigabits = fieldIn(block, /^\s*(?:Operating )?Speed is (\d+) Gbps/);
  return {
    state,
    condition: readCondition(status),
    mode: MODES[fieldIn(block, /^\s*Port mode is (\w+)/) ?? ""],
    speed: state === "online" && gigabits ? `${Number(gigabits)}G` : undefined,
    partition: numberIn(fieldIn(block, /^\s*Port vsan is (\d+)/)),
    bundle: fieldIn(block, /^\s*Belongs to (.*channel ?\d+)/)?.replace(" ", ""),
    remark: status,
  };
}

/** From `1,10-12`. */
function vsansIn(list: string): number[] {
  return [...list.matchAll(/(\d{1,4})(?:-(\d{1,4}))?/g)].flatMap(([, first, last = first]) =>
    Array.from({ length: Number(last) - Number(first) + 1 }, (_, step) => Number(first) + step),
  );
}

export const VSANS: Reader = {
  command: "show vsan",
  opening: /^vsan \d+ information/,
  read: ({ lines }) => ({
    partitions: lines.flatMap(
      ({ text }) => numberIn(/^\s*vsan (\d+) information/.exec(text)?.[1]) ?? [],
    ),
  }),
};

export const VSAN_MEMBERSHIP: Reader = {
  command: "show vsan membership",
  opening: /^vsan \d+\S* interfaces:/,
  read: ({ lines }) => ({
    ports: splitBlocks(lines, /^\s*vsan \d+/).flatMap((block) => {
      const partition = numberIn(fieldIn(block, /vsan (\d+)/));
      return block
        .flatMap(({ text }) => text.match(/\bfc\d+(?:\/\d+)+/g) ?? [])
        .map((label) => ({ label, partition }));
    }),
  }),
};
