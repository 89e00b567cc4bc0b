// An installed fabric as a diagram, with each finding marked on what it is about.
import {
  type Estate,
  type Fabric,
  type Owner,
  describePlace,
  loggedInPorts,
} from "../../estate/estate";
import { type AuditFinding, SEVERITIES } from "../../estate/finding";
import { hopKey } from "../../estate/paths";
import { upTo } from "../../model/collections";
import type { Subject } from "../../model/finding";
import { formatCount } from "../../model/units";
import { type Cable, type Diagram, type Mark, type Part, buildDiagram } from "../diagram";

export function auditDiagram(
  fabric: Fabric,
  estate: Estate,
  findings: readonly AuditFinding[],
): Diagram {
  const owners = estate.owners.filter(
    (owner) => owner.kind !== "gateway" && ownerCables(owner, fabric).length > 0,
  );
  const parts: Part[] = [
    ...owners.map(({ name, kind }): Part => ({
      name,
      role: kind === "host" ? "host" : "device",
      marks: [],
    })),
    ...fabric.gateways.map(({ name, uplinks }): Part => ({
      name,
      role: "gateway",
      detail: formatCount(uplinks.length, "uplink"),
      marks: [],
    })),
    ...fabric.switches.map(({ name, model, reports }): Part => ({
      name,
      role: "switch",
      model,
      detail: reports.length > 0 ? undefined : "not captured",
      marks: [],
    })),
  ];
  const isls = fabric.links.flatMap(({ a, b, cables = 1 }) =>
    upTo(cables).map(() => cableBetween(a.switch.name, b.switch.name)),
  );
  const uplinks = fabric.gateways.flatMap(({ name, uplinks }) =>
    uplinks.map((place) => cableBetween(name, place.switch.name)),
  );

  const findMarked = markedFinder(fabric, estate, parts, isls);
  for (const [index, finding] of findings.entries()) {
    const { kind, message } = finding;
    const isElsewhere = (finding.fabric ?? fabric.name) !== fabric.name && kind !== "segmented";
    if (isElsewhere) continue;
    const number = index + 1;
    const mark: Mark = { number, severity: SEVERITIES[kind], message, anchor: `finding-${number}` };
    for (const marked of findMarked(finding)) marked.marks.push(mark);
  }
  return buildDiagram({
    id: String(estate.fabrics.indexOf(fabric)),
    title: `Fabric ${fabric.name}`,
    parts,
    cables: [...owners.flatMap((owner) => ownerCables(owner, fabric)), ...uplinks, ...isls],
  });
}

function cableBetween(one: string, other: string): Cable {
  return { ends: [one, other], marks: [] };
}

/** The names that log in on one switch port share its cable. */
function ownerCables(owner: Owner, fabric: Fabric): Cable[] {
  const logins = loggedInPorts(owner)
    .filter((port) => port.fabric === fabric)
    .map(({ login }) => login);
  const byPlace = new Map(logins.map((login) => [login.via ?? describePlace(login.at), login]));
  return [...byPlace.values()].map(({ via, at }) => ({
    ...cableBetween(owner.name, (via ?? at.switch).name),
    isLogin: via !== undefined,
  }));
}

/**
 * Returns a function that says where a finding is marked. That is on the hosts and devices whose
 * WWPNs it names, and on the ISLs whose counters it cites. Failing those, it is on the hosts that it
 * names, on the ISLs between its two switches, on its switches, or on the members of its zones.
 */
function markedFinder(
  fabric: Fabric,
  estate: Estate,
  parts: Part[],
  isls: Cable[],
): (finding: AuditFinding) => (Part | Cable)[] {
  const named = new Map(parts.map((part) => [part.name, part]));
  const findParts = (names: (string | undefined)[]): Part[] =>
    [...new Set(names.map((name) => named.get(name ?? "")))].filter((part) => part !== undefined);
  const findOwners = (wwpns: string[]): Part[] =>
    findParts(wwpns.map((wwpn) => estate.ownerOf.get(wwpn)?.name));
  const zones = new Map<string, string[]>();
  for (const [name, members] of fabric.zoning?.zones ?? [])
    zones.set(
      name,
      members.flatMap(({ devices }) => devices),
    );
  for (const { name, members } of fabric.zones)
    zones.set(
      name,
      members.map(({ id }) => id),
    );

  const isInFabric = (wwpn: string): boolean =>
    estate.ownerOf.get(wwpn)?.ports.some((port) => port.wwpn === wwpn && port.fabric === fabric) ??
    false;

  return ({ kind, subjects, fabric: home }) => {
    const names = (type: Subject["type"]): string[] =>
      subjects.filter((subject) => subject.type === type).map(({ name }) => name);
    const cited = isls.filter(({ ends: [a, b] }) =>
      names("cable").includes(hopKey({ name: a }, { name: b })),
    );
    // A finding that spans the fabrics is marked, in each, on its ports there.
    if (home === undefined && (names("wwpn").length > 0 || kind === "congestion"))
      return [...findOwners(names("wwpn").filter(isInFabric)), ...cited];
    const units = findParts(names("unit"));
    const switches = units.filter(({ role }) => role === "switch").map(({ name }) => name);
    const members = findOwners(names("zone").flatMap((zone) => zones.get(zone) ?? []));
    const choices = [
      [...findOwners(names("wwpn")), ...cited],
      units.filter(({ role }) => role !== "switch"),
      isls.filter(
        ({ ends }) => switches.length === 2 && ends.every((end) => switches.includes(end)),
      ),
      units,
      members.filter(({ role }) => role === "host"),
      members,
    ];
    return choices.find((choice) => choice.length > 0) ?? [];
  };
}
