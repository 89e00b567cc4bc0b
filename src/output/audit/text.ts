// An audit, for a terminal or a program.
import { type Audit, type AuditFinding, SEVERITIES } from "../../estate/finding";
import type { Estate, Owner } from "../../estate/estate";
import { groupBy, sumBy } from "../../model/collections";
import { formatList } from "../../model/prose";
import { formatCount } from "../../model/units";
import { bullets, formatJson, joinBlocks, titled } from "../text";

export function describeEstate({ fabrics, owners }: Estate): string {
  const nouns: Record<Owner["kind"], string> = {
    host: "host",
    array: "array",
    tape: "tape drive",
    gateway: "gateway",
  };
  const counts = Object.entries(nouns).flatMap(([kind, noun]) => {
    const count = owners.filter((owner) => owner.kind === kind).length;
    return count > 0 ? formatCount(count, noun) : [];
  });
  const switches = formatCount(
    new Set(fabrics.flatMap((fabric) => fabric.switches)).size,
    "switch",
  );
  const logins = formatCount(
    sumBy(fabrics, (fabric) => fabric.logins.length),
    "login",
  );
  return `${formatCount(fabrics.length, "fabric")}, ${switches} and ${logins}${counts.length > 0 ? `: ${formatList(counts)}` : ""}.`;
}

export function countBySeverity(
  findings: readonly AuditFinding[],
  severity: "error" | "warning",
): number {
  return findings.filter(({ kind }) => SEVERITIES[kind] === severity).length;
}

export function formatAudit(estate: Estate, { findings, unchecked }: Audit): string {
  const groups = [...groupBy(findings, ({ kind }) => kind)].map(([kind, alike]) => {
    // A remedy that serves several findings is given once, after them.
    const remedies = [...groupBy(alike, ({ remedy }) => remedy)];
    const lines = remedies.flatMap(([remedy, some]) => [
      ...bullets(some.map(({ message }) => message)),
      `    Remedy: ${remedy}`,
    ]);
    return titled(`${kind} (${SEVERITIES[kind]})`, lines);
  });
  const total = (["error", "warning"] as const).map((each) =>
    formatCount(countBySeverity(findings, each), each),
  );
  return joinBlocks([
    [describeEstate(estate)],
    ...groups,
    titled("Not checked", bullets(unchecked)),
    [
      findings.length > 0
        ? `${formatList(total)}.`
        : `No findings${unchecked.length > 0 ? " in what was checked" : ""}.`,
    ],
  ]);
}

export function formatAuditJson({ findings }: Audit): string {
  return formatJson({
    findings: findings.map(({ kind, subjects, message, remedy }) => ({
      kind,
      severity: SEVERITIES[kind],
      subjects: [
        ...new Set(subjects.filter(({ type }) => type !== "cable").map(({ name }) => name)),
      ],
      message: `${message} ${remedy}`,
    })),
  });
}
