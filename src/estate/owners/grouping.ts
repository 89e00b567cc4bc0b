// Joins WWPNs on the surest evidence first. Weaker evidence never joins what stronger evidence
// tells apart.
import { groupBy } from "../../model/collections";
import { DisjointSets } from "../../model/disjoint-sets";
import { fillIn } from "../../vendors/reader/report";
import type { Clues } from "./clues";
import { adapterKey, isCommonNodeWwn, isHyperVGuest } from "./wwn";

export interface Group {
  clues: Clues[];
  evidence: string[];
}

interface Rule {
  evidence: string;
  /** Ports with the same key are joined. */
  keyOf(clues: Clues): string | undefined;
  /** Too weak to join two groups that each have a name. */
  isForNameless?: boolean;
}

/** What is known of a group so far. */
interface Traits {
  /** No owner has two of any of these. */
  identity: { listedAs?: string; serial?: string; hostName?: string };
  isNamed: boolean;
  evidence: Set<string>;
}

const serialKey = ({ layout }: Clues): string | undefined =>
  layout?.serial && `${layout.make} ${layout.serial}`;
/** An alias has underscores where its host has dashes. */
const nameKey = (clues: Clues): string | undefined =>
  (clues.listedAs ?? clues.hostName ?? clues.aliasStem ?? clues.zoneStem)
    ?.toLowerCase()
    .replaceAll("-", "_");
const physicalPortKey = ({ port: { login } }: Clues): string | undefined =>
  login && (login.base ?? login.wwpn);

const BY_SHEET: Rule = {
  evidence: "the sheet of hosts",
  keyOf: ({ listedAs }) => listedAs?.toLowerCase(),
};
const RULES: Rule[] = [
  BY_SHEET,
  { evidence: "the serial number in their WWPNs", keyOf: serialKey },
  {
    evidence: "their node WWN",
    keyOf: ({ port: { login } }) =>
      login?.nodeWwn === undefined || isCommonNodeWwn(login.nodeWwn) ? undefined : login.nodeWwn,
  },
  {
    evidence: "a shared physical port",
    keyOf: (clues) => (clues.isArray ? physicalPortKey(clues) : undefined),
  },
  { evidence: "the host name that they registered", keyOf: ({ hostName }) => hostName },
  { evidence: "their aliases", keyOf: ({ aliasStem }) => aliasStem?.toLowerCase() },
  { evidence: "their names", keyOf: nameKey },
  {
    evidence: "a shared physical port",
    keyOf: (clues) => (isHyperVGuest(clues.port.wwpn) ? undefined : physicalPortKey(clues)),
    isForNameless: true,
  },
  {
    evidence: "WWPNs that follow each other, as on one adapter",
    // A pool of virtual WWPNs gives neighbours to different hosts.
    keyOf: ({ isArray, port: { wwpn, login } }) =>
      isArray || login?.via || login?.base ? undefined : adapterKey(wwpn),
    isForNameless: true,
  },
];

export function groupPorts(all: readonly Clues[]): Group[] {
  const sets = new DisjointSets<Clues>();
  const traits = new Map<Clues, Traits>();
  const traitsOf = (clues: Clues): Traits => {
    const leader = sets.leaderOf(clues);
    const known = traits.get(leader) ?? ownTraits(leader);
    traits.set(leader, known);
    return known;
  };
  for (const rule of RULES) {
    for (const [key, [first, ...rest]] of groupBy(all, rule.keyOf)) {
      for (const other of key === undefined ? [] : rest) {
        const kept = traitsOf(first);
        const joined = traitsOf(other);
        if (kept === joined || (rule !== BY_SHEET && areApart(kept, joined, rule))) continue;
        sets.join([first, other]);
        fillIn(kept.identity, joined.identity);
        kept.isNamed ||= joined.isNamed;
        for (const evidence of [...joined.evidence, rule.evidence]) kept.evidence.add(evidence);
      }
    }
  }
  const groups = groupBy(all, (clues) => sets.leaderOf(clues));
  return [...groups].map(([leader, clues]) => ({
    clues,
    evidence: [...traitsOf(leader).evidence],
  }));
}

function ownTraits(clues: Clues): Traits {
  const identity = {
    listedAs: BY_SHEET.keyOf(clues),
    serial: serialKey(clues),
    hostName: clues.hostName,
  };
  return { identity, isNamed: nameKey(clues) !== undefined, evidence: new Set() };
}

function areApart(a: Traits, b: Traits, { isForNameless }: Rule): boolean {
  if (isForNameless && a.isNamed && b.isNamed) return true;
  const x = a.identity;
  const y = b.identity;
  return (["listedAs", "serial", "hostName"] as const).some(
    (key) => x[key] && y[key] && x[key] !== y[key],
  );
}
