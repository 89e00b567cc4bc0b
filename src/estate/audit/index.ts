// What is wrong with an estate. A rule that rests on an absence runs only where the captures are
// whole.
import { naturalOrder } from "../../model/collections";
import type { Installed } from "../../model/design";
import { allEndpoints } from "../../model/requirements";
import { TRAITS } from "../../vendors/traits";
import { type Estate, type Fabric, describeFabric } from "../estate";
import { duplicateWwpns, faultyPorts, segmentedIsls, singleIsls } from "./cabling";
import { findDrift } from "../drift";
import { type Audit, type AuditFinding, SEVERITIES } from "../finding";
import { slowPorts } from "./congestion";
import { singleFabrics } from "./redundancy";
import { orphanAliases, staleZones, unusedZoneSets } from "./unused";
import {
  disagreeingCaptures,
  openZoning,
  portZones,
  sharedZones,
  unsavedZones,
  unzonedPorts,
} from "./zoning";

const RULES: {
  needs: (keyof Fabric["knows"])[];
  findingsIn(fabric: Fabric, estate: Estate): AuditFinding[];
}[] = [
  { needs: [], findingsIn: singleIsls },
  { needs: [], findingsIn: sharedZones },
  { needs: [], findingsIn: portZones },
  { needs: [], findingsIn: openZoning },
  { needs: [], findingsIn: disagreeingCaptures },
  { needs: ["zones"], findingsIn: unzonedPorts },
  { needs: ["zones", "logins"], findingsIn: staleZones },
  { needs: ["definedZones"], findingsIn: unsavedZones },
  { needs: ["definedZones"], findingsIn: orphanAliases },
  { needs: ["definedZones"], findingsIn: unusedZoneSets },
];

export function audit(found: Estate, design?: Installed): Audit {
  const estate = design ? withDeclaredStandby(found, design) : found;
  const parts: Audit[] = [
    {
      findings: [segmentedIsls, faultyPorts, duplicateWwpns].flatMap((rule) => rule(estate)),
      unchecked: [],
    },
    ...estate.fabrics.map((fabric) => auditFabric(fabric, estate)),
    singleFabrics(estate),
    slowPorts(estate),
    ...(design ? [auditAgainst(design, estate)] : []),
  ];
  // An ISL that carries several VSANs is found in each.
  const distinct = new Map(
    parts.flatMap(({ findings }) => findings).map((finding) => [finding.message, finding]),
  );
  const kinds = Object.keys(SEVERITIES);
  return {
    findings: [...distinct.values()].sort(
      (a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind) || naturalOrder(a.message, b.message),
    ),
    unchecked: parts.flatMap(({ unchecked }) => unchecked),
  };
}

/** A design may declare standby names that the captures alone do not give away. */
function withDeclaredStandby(estate: Estate, design: Installed): Estate {
  const standbyFor = new Map(estate.standbyFor);
  for (const { wwpns, standbyWwpns = [] } of allEndpoints(design).flatMap(({ ports }) => ports))
    for (const standby of standbyWwpns) standbyFor.set(standby, wwpns[0]);
  return { ...estate, standbyFor };
}

function auditAgainst(design: Installed, estate: Estate): Audit {
  const { findings, offline, unchecked } = findDrift(estate, design);
  return { findings: [...findings, ...offline], unchecked };
}

function auditFabric(fabric: Fabric, estate: Estate): Audit {
  const { knows, vendor, zoning } = fabric;
  const rules = RULES.filter(({ needs }) => needs.every((need) => knows[need]));
  const where = describeFabric(fabric);
  const unchecked: string[] = [];
  if (!knows.zones)
    unchecked.push(`The zones of ${where}: no capture shows all that are in force.`);
  else if (!knows.definedZones && zoning?.active) {
    const command = TRAITS[vendor].showDefinedZones;
    unchecked.push(
      `Whether the zones of ${where} are defined as they are in force: add ${command}.`,
    );
  }
  if (!knows.logins)
    unchecked.push(`What is not logged in to ${where}: the captures may not show every login.`);
  return { findings: rules.flatMap((rule) => rule.findingsIn(fabric, estate)), unchecked };
}
