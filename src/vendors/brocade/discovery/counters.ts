// A Brocade port's totals. Those of traffic count words of four bytes.
import type { Line } from "../../../ssh/text";
import type { Answer } from "../../reader/log";
import { EMPTY, type Reader, type Reading, splitBlocks } from "../../reader/reader";
import type { Counters, PortName } from "../../reader/report";

const BYTES_IN_WORD = 4;
/** A port checks for transmit credits every 2.5 microseconds. */
const MS_IN_TICK = 0.0025;
const RANGE_OF_32_BITS = 2 ** 32;
const PORT_HEADING = /^\s*port: *(\d+)/;

export const PORTSTATSSHOW: Reader = {
  command: "portstatsshow",
  read: (answer) => readCounters(answer, "stat"),
};

export const PORTSTATS64SHOW: Reader = {
  command: "portstats64show",
  read: (answer) => readCounters(answer, "stat64"),
};

function readCounters({ command, lines, clock }: Answer, prefix: string): Reading {
  // The answer for a single port does not name it.
  const single = / (-i +)?(\d+(?:\/\d+)?)( |$)/.exec(command);
  const blocks = splitBlocks(lines, PORT_HEADING).map((block): [PortName, Line[]] => [
    { index: Number(PORT_HEADING.exec(block[0].text)?.[1]) },
    block,
  ]);
  if (blocks.length === 0 && single)
    blocks.push([single[1] ? { index: Number(single[2]) } : { label: single[2] }, lines]);

  const counters = blocks.flatMap(([port, block]): Counters[] => {
    const sent = totalIn(block, `${prefix}_wtx`);
    const received = totalIn(block, `${prefix}_wrx`);
    if (sent === undefined || received === undefined) return [];
    const ticks = totalIn(block, prefix === "stat" ? "tim_txcrd_z" : "tim64_txcrd_z");
    const errorPrefix = prefix === "stat" ? "er" : "er64";
    const mayWrap = prefix === "stat" && Math.max(sent, received) < RANGE_OF_32_BITS;
    const wrapsAt = mayWrap ? RANGE_OF_32_BITS * BYTES_IN_WORD : undefined;
    return [
      {
        port,
        ...clock,
        sentBytes: sent * BYTES_IN_WORD,
        receivedBytes: received * BYTES_IN_WORD,
        wrapsAt,
        crcErrors: totalIn(block, `${errorPrefix}_crc`),
        creditWaitMs: ticks === undefined ? undefined : ticks * MS_IN_TICK,
      },
    ];
  });
  const lacking =
    counters.length < blocks.length
      ? { message: "a port's totals are missing, so it is cut short" }
      : undefined;
  return { counters, flaw: blocks.length === 0 ? EMPTY : lacking };
}

/** `portstats64show` prints a total's upper 32 bits, and then its lower ones on the next line. */
function totalIn(block: Line[], counter: string): number | undefined {
  const at = block.findIndex(({ text }) => text.trim().split(/\s/)[0] === counter);
  const [, value, rest] = /^\s*\S+\s+(\d+)\s+(\S.*)/.exec(block[at]?.text ?? "") ?? [];
  if (value === undefined) return undefined;
  if (!rest.startsWith("top_int")) return Number(value);
  const bottom = /^\s*(\d+)\s+bottom_int/.exec(block[at + 1]?.text ?? "")?.[1];
  return bottom === undefined ? undefined : Number(value) * RANGE_OF_32_BITS + Number(bottom);
}
