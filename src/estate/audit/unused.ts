// The rules about what a fabric's zone database holds and does not need.
import { TRAITS } from "../../vendors/traits";
import { type ZoneDatabase, memberDevices } from "../../zoning/database";
import { serves } from "../access";
import { type Estate, type Fabric, type LiveZone, describeFabric } from "../estate";
import { type AuditFinding, describeWwpns, wwpnSubjects } from "../finding";

export function staleZones(fabric: Fabric, estate: Estate): AuditFinding[] {
  const findings: AuditFinding[] = [];
  for (const zone of fabric.zones) {
    const absent = absentMembers(zone, estate);
    const where = `Zone ${zone.name} in ${describeFabric(fabric)}`;
    const lack = `${describeWwpns(absent, estate)} ${absent.length === 1 ? "is" : "are"} not logged in`;
    const about: Pick<AuditFinding, "fabric" | "subjects"> = {
      fabric: fabric.name,
      subjects: [{ type: "zone", name: zone.name }, ...wwpnSubjects(absent)],
    };
    if (!serves(zone, estate))
      findings.push({
        kind: "stale-zone",
        ...about,
        message: `${where} serves nothing: ${absent.length > 0 ? lack : "it has no two members"}.`,
        remedy: `If that is gone for good, ${cleanupCommand(fabric, "ZONE")} deletes the zone.`,
      });
    else if (absent.length > 0)
      findings.push({
        kind: "absent-member",
        ...about,
        message: `${where} still serves, but ${lack}.`,
        remedy: `Check its cable and its adapter. If it is gone for good, ${cleanupCommand(fabric, "WWPN")} takes it out.`,
      });
  }
  return findings;
}

/** An alias of a port that is logged in still gives it a name, and so is no orphan. */
export function orphanAliases(fabric: Fabric): AuditFinding[] {
  const { zoning } = fabric;
  if (!zoning) return [];
  const loggedIn = new Set(fabric.logins.map(({ wwpn }) => wwpn));
  const namesNothing = (alias: string): boolean =>
    !zoning.aliases.get(alias)?.some((wwpn) => loggedIn.has(wwpn));
  return findAliasesInNoZone(zoning, fabric)
    .filter(namesNothing)
    .map((name) => {
      const members = zoning.aliases.get(name) ?? [];
      return {
        kind: "orphan-alias",
        fabric: fabric.name,
        subjects: [{ type: "alias", name }, ...wwpnSubjects(members)],
        message: `Alias ${name} in ${describeFabric(fabric)} is in no zone. It stands for ${members.join(", ")}.`,
        remedy: `If nobody is about to zone it, ${cleanupCommand(fabric, "ALIAS")} deletes it.`,
      };
    });
}

export function unusedZoneSets(fabric: Fabric): AuditFinding[] {
  const { zoning } = fabric;
  const unused = [...(zoning?.zoneSets.keys() ?? [])].filter(
    (name) => name !== zoning?.active?.name,
  );
  return unused.map((name) => ({
    kind: "unused-zone-set",
    fabric: fabric.name,
    subjects: [{ type: "zoneSet", name }],
    message: `Zone set ${name} in ${describeFabric(fabric)} is not the active one. Activating it would replace every zone in force.`,
    remedy: `Unless it is kept for a purpose, such as disaster recovery, ${cleanupCommand(fabric, "ZONESET")} deletes it.`,
  }));
}

function cleanupCommand({ name }: Fabric, only: string): string {
  return `\`appia cleanup --fabric ${name} --only ${only}\``;
}

/** A standby name is never absent. */
function absentMembers({ members }: LiveZone, { standbyFor }: Estate): string[] {
  return members.filter(({ id, login }) => !login && !standbyFor.has(id)).map(({ id }) => id);
}

/**
 * Takes the fabric's database as it is, or as it is to be. Where an alias only labels a WWPN, as on
 * Cisco, it serves every VSAN of the switch, and a zone may hold the WWPN in place of its name.
 */
export function findAliasesInNoZone(database: ZoneDatabase, fabric: Fabric): string[] {
  const { labels } = TRAITS[fabric.vendor].dialect;
  const reports = fabric.switches.flatMap((each) => each.reports);
  const showsEveryVsan = reports.some(
    ({ zoning, answered }) => zoning.length > 0 && answered.every(({ vsan }) => vsan === undefined),
  );
  if (labels && !showsEveryVsan) return [];
  const otherVsans = reports
    .flatMap(({ zoning }) => zoning)
    .filter(({ vsan }) => labels && vsan !== fabric.partition)
    .map((each) => each.database);
  const members = [database, ...otherVsans]
    .flatMap(({ zones, active }) => [...zones.values(), ...(active?.zones.values() ?? [])])
    .flat();
  const used = new Set([
    ...members.map(({ typed }) => typed.replace(labels?.alias ?? "", "")),
    ...(labels ? memberDevices(members) : []),
  ]);
  return [...database.aliases]
    .filter(([name, devices]) => ![name, ...(labels ? devices : [])].some((each) => used.has(each)))
    .map(([name]) => name);
}
