// The rules about one fabric's zones.
import { naturalOrder } from "../../model/collections";
import { subjects } from "../../model/finding";
import { formatList } from "../../model/prose";
import { TRAITS } from "../../vendors/traits";
import { memberDevices, stagedZones } from "../../zoning/database";
import { findUnzonedLogins } from "../access";
import { type Estate, type Fabric, describeFabric, describePlace } from "../estate";
import {
  type AuditFinding,
  describeAttachment,
  describeDisagreement,
  describeWwpn,
  describeWwpns,
  wwpnSubjects,
} from "../finding";

export function unzonedPorts(fabric: Fabric, estate: Estate): AuditFinding[] {
  const lack = fabric.zoning?.active ? "is in no zone in force" : "no zone set is in force";
  return findUnzonedLogins(fabric).map((login) => ({
    kind: "unzoned",
    fabric: fabric.name,
    subjects: wwpnSubjects([login.wwpn]),
    message: `${describeWwpn(login.wwpn, estate)} is logged in to ${describeFabric(fabric)} on ${describeAttachment(login)}, and ${lack}.`,
    remedy: "Zone it to what it needs, or disable the port if it is spare.",
  }));
}

/** In a peer or smart zone, initiators cannot talk to each other. */
export function sharedZones(fabric: Fabric, estate: Estate): AuditFinding[] {
  return fabric.zones.flatMap(({ name, members }): AuditFinding[] => {
    const hosts = members.flatMap(({ id, role, login }) => {
      const owner = estate.ownerOf.get(id);
      return login && role === undefined && owner?.kind === "host" && !owner.isKindGuessed
        ? [{ id, owner }]
        : [];
    });
    const names = [...new Set(hosts.map(({ owner }) => owner.name))];
    if (names.length < 2) return [];
    const wwpns = hosts.map(({ id }) => id);
    return [
      {
        kind: "multi-initiator",
        fabric: fabric.name,
        subjects: [{ type: "zone", name }, ...wwpnSubjects(wwpns)],
        message: `Zone ${name} in ${describeFabric(fabric)} lets ${formatList(names)} talk to each other: it holds ${describeWwpns(wwpns, estate)}.`,
        remedy: `Give each host a zone of its own, or make it a ${TRAITS[fabric.vendor].peerZoneWord} zone.`,
      },
    ];
  });
}

export function unsavedZones(fabric: Fabric, estate: Estate): AuditFinding[] {
  const { zoning } = fabric;
  if (!zoning?.active) return [];
  const { name: zoneSet, zones: inForce } = zoning.active;
  const listed = new Set(zoning.zoneSets.get(zoneSet));
  const differenceIn = (zone: string): string => {
    if (!inForce.has(zone)) return `is defined in ${zoneSet}, and is not in force`;
    if (!listed.has(zone)) return `is in force, and is not defined in ${zoneSet}`;
    const [defined, active] = [zoning.zones, inForce].map((zones) =>
      memberDevices(zones.get(zone) ?? []),
    );
    const only = (some: string[], others: string[], word: string): string[] => {
      const extra = some.filter((each) => !others.includes(each));
      return extra.length > 0 ? [`${word} ${describeWwpns(extra, estate)}`] : [];
    };
    const changes = [...only(defined, active, "with"), ...only(active, defined, "without")];
    return `is defined ${changes.join(", and ") || "with other roles"}, unlike the zone in force`;
  };
  return stagedZones(zoning, zoneSet).map((zone) => ({
    kind: "unsaved-zoning",
    fabric: fabric.name,
    subjects: subjects("zone", [zone]),
    message: `Zone ${zone} in ${describeFabric(fabric)} ${differenceIn(zone)}.`,
    remedy: `The next activation of ${zoneSet} makes this change, whoever runs it. Activate it if it is meant, or else undo the edit.`,
  }));
}

export function portZones(fabric: Fabric): AuditFinding[] {
  return fabric.zones
    .filter(({ ports }) => ports.length > 0)
    .map(({ name, members, ports }) => {
      const places = ports.map(({ spelling, at }) =>
        at ? `${describePlace(at)} (${spelling})` : `${spelling}, which no captured switch has`,
      );
      return {
        kind: "port-zone",
        fabric: fabric.name,
        subjects: [
          { type: "zone", name },
          ...wwpnSubjects(members.filter(({ isByPort }) => isByPort).map(({ id }) => id)),
          ...subjects("unit", new Set(ports.flatMap(({ at }) => at?.switch.name ?? []))),
        ],
        message: `Zone ${name} in ${describeFabric(fabric)} names ${formatList(places)}. Whatever is plugged in there has its access.`,
        remedy:
          "Zone by WWPN, so that access follows the adapter and not the cable. Appia does that before it moves such a cable.",
      };
    });
}

export function openZoning(fabric: Fabric): AuditFinding[] {
  const about = { kind: "open-zoning", fabric: fabric.name } as const;
  const findings: AuditFinding[] = [];
  if (fabric.defaultZonePermits)
    findings.push({
      ...about,
      subjects: subjects(
        "unit",
        fabric.switches.map(({ name }) => name),
      ),
      message: `The default zone of ${describeFabric(fabric)} permits traffic, so ports may talk with no zone that joins them.`,
      remedy: "Zone every port that relies on it, and then set the default zone to deny access.",
    });
  for (const { name } of fabric.switches.filter(({ autozone }) => autozone))
    findings.push({
      ...about,
      subjects: subjects("unit", [name]),
      message: `Autozone is on in ${name}, and zones every initiator that logs in to every target.`,
      remedy: "Switch Autozone off, and then remove the zones that nobody needs.",
    });
  return findings;
}

/** Where each switch's latest capture agrees, the zones were merely changed since an earlier one. */
export function disagreeingCaptures(fabric: Fabric): AuditFinding[] {
  if (!fabric.disagreement) return [];
  const { captures, zones, isSettled } = fabric.disagreement;
  const agreeing = new Set(captures.filter(({ agrees }) => agrees).map((each) => each.switch));
  if (isSettled && captures.every((each) => agreeing.has(each.switch))) return [];
  const choice = isSettled ? "is the latest" : "may not be the latest";
  return [
    {
      kind: "captures-disagree",
      fabric: fabric.name,
      subjects: [
        ...subjects("zone", zones),
        ...subjects("unit", new Set(captures.map((each) => each.switch.name).sort(naturalOrder))),
      ],
      message: `${describeDisagreement(fabric)} The audit follows ${captures[0].file}, which ${choice}.`,
      remedy:
        "Capture every switch again, at one time. If they still disagree, an activation has not reached them all.",
    },
  ];
}
