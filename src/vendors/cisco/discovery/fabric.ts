// The commands that show a Cisco switch's neighbours and domain IDs. Both answer for each VSAN in
// turn.
import { type Flaw, type Reader, splitBlocks, fieldIn, readRows } from "../../reader/reader";
import type { Neighbour } from "../../reader/report";

const TOPOLOGY_HEADING = /FC Topology for VSAN (\d+)/;
/** Old releases do not name the neighbour. */
const LINK =
  /^\s*((?:v?fc|(?:san-)?port-channel)\S*(?: \d+)?) +0x\w+ *\((\d+)\) +(\S+(?: \d+(?= ))?) +([\da-f.:]+)(?: *\((.*)\))?$/;

export const TOPOLOGY: Reader = {
  command: "show topology",
  opening: TOPOLOGY_HEADING,
  read({ lines }) {
    const neighbours: Neighbour[] = [];
    let flaw: Flaw | undefined;
    for (const block of splitBlocks(lines, TOPOLOGY_HEADING)) {
      const vsan = Number(fieldIn(block, TOPOLOGY_HEADING));
      const table = readRows(block, /^\s*(v?fc|(san-)?port-channel)|\s0x\w+ *\(\d+\)/, LINK);
      flaw ??= table.flaw;
      for (const [, local, domain, remote, address, name] of table.rows) {
        const peer = { name, address, domainId: Number(domain), vsan };
        neighbours.push({
          local: { label: local.replace(" ", "") },
          remote: { label: remote.replace(" ", "") },
          peer,
        });
      }
    }
    return { neighbours, flaw };
  },
};

const VSAN_HEADING = /VSAN (\d+)/;

export const DOMAIN_LIST: Reader = {
  command: "show fcdomain domain-list",
  read({ lines, command }) {
    const asked = /\d+$/.exec(command)?.[0];
    const blocks = asked === undefined ? splitBlocks(lines, VSAN_HEADING) : [lines];
    const all = blocks.flatMap((block) => {
      const vsan = Number(fieldIn(block, VSAN_HEADING) ?? asked);
      return block
        .map(({ text }) => /0x\w+ *\((\d+)\) (.*)/.exec(text))
        .filter((row) => row !== null)
        .map(([, domainId, rest]) => ({
          domain: { domainId: Number(domainId), vsan },
          isOwn: rest.includes("[Local]"),
        }));
    });
    return {
      domains: all.filter(({ isOwn }) => isOwn).map(({ domain }) => domain),
      otherDomains: all.filter(({ isOwn }) => !isOwn).map(({ domain }) => domain),
    };
  },
};
