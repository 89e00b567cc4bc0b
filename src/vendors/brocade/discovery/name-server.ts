// `nsshow` lists the logins on a switch, and `nscamshow` those on the other switches of its fabric.
import { sumBy } from "../../../model/collections";
import { type Line, WWN } from "../../../ssh/text";
import {
  EMPTY,
  type Flaw,
  type Reader,
  UNCOUNTED,
  splitBlocks,
  counted,
  fieldIn,
  unbroken,
  unreadable,
  wwnIn,
} from "../../reader/reader";
import type { LoginRole, ReportedLogin } from "../../reader/report";

const ENTRY_START = /^\s*\*?(N|NL|U) +[0-9a-f]{6};/;
/** Only the switch's own logins have a last column. */
const ENTRY = new RegExp(`([0-9a-f]{6});[^;]*;(${WWN});(${WWN});( *\\S)?`);
const NOTHING = /no entry/i;

export const NSSHOW: Reader = {
  command: "nsshow",
  opening: /^ ?(Type Pid .*(TTL|SCR)|N +[0-9a-f]{6};|There is no entry in the Local Name Server)/,
  read({ lines }) {
    const { logins, flaw } = readEntries(lines);
    const total = fieldIn(lines, /The Local Name Server has (\d+) entr/);
    const missingEnd = total === undefined && logins.length > 0 ? UNCOUNTED : undefined;
    return { logins, flaw: flaw ?? missingEnd, ...counted(total, logins.length, "logins") };
  },
};

export const NSCAMSHOW: Reader = {
  command: "nscamshow",
  opening: /^(nscam show for remote| {3,}N +[0-9a-f]{6};)/,
  read({ lines }) {
    const { logins, flaw } = readEntries(lines);
    const counts = lines.flatMap(({ text }) => /Device list: count (\d+)/.exec(text)?.[1] ?? []);
    const total = counts.length > 0 ? sumBy(counts, Number) : undefined;
    if (total === undefined) return { logins, flaw: logins.length > 0 ? UNCOUNTED : flaw };
    return {
      logins,
      flaw: (total === 0 ? undefined : flaw) ?? counted(total, logins.length, "logins").flaw,
    };
  },
};

function readEntries(lines: Line[]): { logins: ReportedLogin[]; flaw?: Flaw } {
  const logins: ReportedLogin[] = [];
  let flaw: Flaw | undefined;
  for (const block of splitBlocks(lines, ENTRY_START)) {
    const entry = ENTRY.exec(block[0].text);
    if (entry) logins.push(readLogin(entry, unbroken(block, /^ {2}|^$/)));
    else flaw ??= unreadable(block[0]);
  }
  if (
    logins.length === 0 &&
    !lines.some(({ text }) => NOTHING.test(text) || /has 0 entr/.test(text))
  )
    flaw ??= EMPTY;
  return { logins, flaw };
}

/** A field is read whatever stands before it, unless it is within a symbol's quotes. */
function readLogin([, fcid, wwpn, nodeWwn, lastColumn]: string[], block: Line[]): ReportedLogin {
  const index = fieldIn(block, /(?<!".*)Port Index: *(\d+)/);
  return {
    wwpn: wwpn.toLowerCase(),
    nodeWwn: nodeWwn.toLowerCase(),
    fcid: parseInt(fcid, 16),
    port: index === undefined ? undefined : { index: Number(index) },
    isLocal: lastColumn !== undefined,
    role: readRole(fieldIn(block, /(?<!".*)Device type: *(.*)/) ?? ""),
    fabricPortWwn: wwnIn(fieldIn(block, /^\s*Fabric Port Name:(.*)/)),
    permanentWwpn: wwnIn(fieldIn(block, /(?<!".*)Permanent Port Name:(.*)/)),
    portSymbol: fieldIn(block, /^\s*PortSymb: *\[\d+\] *"(.*?)"?$/)?.trim(),
    nodeSymbol: fieldIn(block, /^\s*NodeSymb: *\[\d+\] *"(.*?)"?$/)?.trim(),
    product: fieldIn(block, /^\s*FC4s:.*\[(.*)\]/)?.replace(/\s+/g, " "),
  };
}

/** `Unknown(initiator/target)` holds both words, in lower case. */
function readRole(deviceType: string): LoginRole | undefined {
  const initiates = deviceType.includes("Initiator");
  const serves = deviceType.includes("Target");
  return initiates && serves ? "both" : initiates ? "initiator" : serves ? "target" : undefined;
}
