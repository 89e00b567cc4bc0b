// The commands that show a Brocade switch's fabric: its switches, ISLs, trunks and gateways.
import { type Line, WWN } from "../../../ssh/text";
import { EMPTY, type Reader, type Reading, counted, fieldIn, readRows } from "../../reader/reader";
import type { Neighbour, Peer, Tables } from "../../reader/report";

const LINK_START = /\d *->/;
const LINK = `^\\s*(?:\\d+:)?\\s*(\\d+) *-> *(\\d+) +(${WWN}) +(\\d+)\\b`;

/**
 * An FC router appears in the fabrics that it joins as front and translate domains, which are no
 * switches. Their WWNs start with 5, where a switch's starts with 1.
 */
export function isRouterDomain({ wwn, name }: Peer): boolean {
  return Boolean(wwn?.startsWith("5") || name?.match(/^fcr_[fx]d_\d/));
}

function routerDomains(peers: Peer[]): Tables["otherDomains"] {
  return peers.filter(isRouterDomain).map(({ domainId = 0 }) => ({ domainId, isRouter: true }));
}

export const FABRICSHOW: Reader = {
  command: "fabricshow",
  opening: /^Switch ID +Worldwide Name/,
  read({ lines }) {
    const row = new RegExp(`^\\s*(\\d+): +fffc\\w\\w +(${WWN}) +(\\S+) .*"(.*)"`);
    const { rows, flaw } = readRows(lines, /\d: +fffc/, row);
    const members = rows.map(([, domain, wwn, address, name]) => ({
      domainId: Number(domain),
      wwn: wwn.toLowerCase(),
      address: address === "0.0.0.0" ? undefined : address,
      name: name || undefined,
    }));
    const total = fieldIn(lines, /The Fabric has (\d+) switch/);
    return {
      members: members.filter((member) => !isRouterDomain(member)),
      otherDomains: routerDomains(members),
      flaw,
      ...counted(total, rows.length, "switches"),
    };
  },
};

/**
 * A trunk is one row, whose bandwidth is the sum of its members'. Names are cut to 15 characters,
 * so go unread.
 */
export const ISLSHOW: Reader = {
  command: "islshow",
  opening: /^\s*\d+: *\d+ *->.* sp: |^No ISL found/,
  read: ({ lines }) =>
    readLinks(lines, new RegExp(`${LINK}.* sp: *([\\d.]+|-+)G? *bw: *([\\d.]+|-+)`), /No ISL/i),
};

export const TRUNKSHOW: Reader = {
  command: "trunkshow",
  opening: /^\s*\d+: *\d+ *->.* deskew |^No trunking links/,
  read: ({ lines }) => readLinks(lines, new RegExp(`${LINK}.*deskew`), /No trunk|licen[sc]e/i),
};

function readLinks(lines: Line[], row: RegExp, nothing: RegExp): Reading {
  // A segmented port has no neighbour to name. `switchshow` reports it.
  const merged = lines.filter(({ text }) => !/segmented|\(incompatible\)|unknown\)/i.test(text));
  const { rows, flaw } = readRows(merged, LINK_START, row);
  const neighbours = rows.map(([, local, remote, wwn, domain, speed, bandwidth]): Neighbour => ({
    local: { index: Number(local) },
    remote: { index: Number(remote) },
    peer: { wwn: wwn.toLowerCase(), domainId: Number(domain) },
    cables: Math.round(Number(bandwidth) / Number(speed)) || 1,
    isLogical: speed?.startsWith("-"),
  }));
  const saysNone = merged.length < lines.length || lines.some(({ text }) => nothing.test(text));
  return {
    neighbours: neighbours.filter(({ peer }) => !isRouterDomain(peer)),
    otherDomains: routerDomains(neighbours.map(({ peer }) => peer)),
    flaw: flaw ?? (rows.length === 0 && !saysNone ? EMPTY : undefined),
  };
}

export const AGSHOW: Reader = {
  command: "agshow",
  opening: /^Worldwide Name +Ports/,
  read({ lines }) {
    const row = new RegExp(`^\\s*(${WWN})\\s+\\d+\\s+(\\S+)\\s.*\\b(?:local|remote)\\s+(\\S.*)$`);
    const { rows, flaw } = readRows(lines, /^\s*\w\w:\w\w:|\s(local|remote)\s+\S+$/, row);
    return {
      gateways: rows.map(([, wwn, address, name]) => ({ wwn: wwn.toLowerCase(), address, name })),
      flaw,
    };
  },
};
