// The two files of an import.
import type { Imported } from "../../estate/import";
import { type FlowEntry, Notes, type Subject } from "../../estate/import/draft";
import { isTooLargeForYaml } from "../../input/files/text";
import type { StatedDesign } from "../../installed";
import { groupBy } from "../../model/collections";
import type { CableEnd } from "../../model/design";
import { formatCount } from "../../model/units";
import { inRanges } from "../../estate/ranges";
import { formatJsonByEntry, formatYaml } from "./layout";

const EXPLANATIONS: Record<string, string> = {
  catalog: "What may be bought as the fabric grows. The built-in prices are illustrative.",
  names: "For what is named from here on. Nothing is renamed.",
  switches: "The ports of other VSANs or virtual fabrics, which no new cable may take.",
  hosts:
    "Unless a port says otherwise, even ports are in fabric A and odd ones in B. Speeds are as negotiated.",
  flows:
    "Who is zoned to what. A bandwidth of 0 asks for access alone: put in MB/s, or measure it with `appia traffic`.",
  aliases:
    "The aliases on the switches, which are never renamed or deleted. A null is zoned by its bare WWPN.",
};

const INSTALLED_EXPLANATIONS: Record<string, string> = {
  givenNames: "The zone sets in force, and the names on the switches that nothing new may take.",
  nodes: "`portStates` lists the ports that have no cable here, and yet are not free.",
  reserved: "The names and domain IDs that the captures showed. No new switch takes one.",
  zoneRecords:
    "Each fabric's zones and aliases as the switches spell them. Appia edits only those that it owns.",
  bundles: "The port channels, which keep their numbers. Ports are counted from 0.",
  routes: "One for each pair of ports that a zone joins.",
  catalog:
    "With the hosts and devices, a record of what the requirements said. Make changes there.",
};

export function formatRequirements({ requirements, notes }: Imported): string {
  const notesOn = new Map<Subject, readonly string[]>();
  const alike = groupBy(requirements.flows, (flow) =>
    JSON.stringify([{ ...flow, host: "" }, notes.on(flow)]),
  );
  const flows = [...alike.values()].flatMap((same) => {
    const entries = inRanges(same.map(({ host }) => host)).map((host): FlowEntry => ({
      ...same[0],
      host,
    }));
    // Each line has its comment, so that it can be moved or deleted by itself.
    for (const entry of entries) notesOn.set(entry, notes.on(same[0]));
    return entries;
  });
  const heading = [
    "Who is plugged in, and who needs what. `appia import` read it from the switches, and installed.yaml says how it " +
      "is cabled and zoned. Edit this file to change the fabric.",
    'Check each comment that starts with "Guess" or "Relaxed".',
  ];
  return formatYaml(heading, { ...requirements, flows }, (subject) => [
    ...explain(subject, EXPLANATIONS),
    ...(notesOn.get(subject) ?? notes.on(subject)),
  ]);
}

/** A design too large for YAML is written as JSON, which is YAML too, and is read in far less memory. */
export function formatInstalled({
  installed,
  notes = new Notes(),
}: {
  installed: StatedDesign;
  notes?: Notes;
}): string {
  if (isTooLargeForYaml(JSON.stringify(installed))) return formatJsonByEntry(installed);
  const brief = (end: CableEnd): CableEnd =>
    end.label === String(end.port) ? { ...end, label: undefined } : end;
  const originals = new Map<Subject, Subject>(
    installed.cables.map((cable) => [{ ...cable, a: brief(cable.a), b: brief(cable.b) }, cable]),
  );
  const heading = [
    "The fabric as Appia found it, from which the next design starts. Leave it as it is: the stack keeps " +
      "each later design, and starts from this file again if it changes.",
  ];
  const text = formatYaml(heading, { ...installed, cables: [...originals.keys()] }, (subject) => [
    ...explain(subject, INSTALLED_EXPLANATIONS),
    ...(subject === "catalog" || subject === "hosts"
      ? []
      : notes.on(originals.get(subject) ?? subject)),
  ]);
  return isTooLargeForYaml(text) ? formatJsonByEntry(installed) : text;
}

function explain(subject: Subject, explanations: Record<string, string>): string[] {
  return typeof subject === "string" && Object.hasOwn(explanations, subject)
    ? [explanations[subject]]
    : [];
}

export function describeImport({ requirements, installed }: Imported): string {
  const counts = [
    formatCount(installed.nodes.length, "switch"),
    formatCount(requirements.hosts.length, "host"),
    formatCount(requirements.devices.length, "device"),
    ...(requirements.gateways ? [formatCount(requirements.gateways.length, "gateway")] : []),
    formatCount(installed.cables.length, "cable"),
    formatCount(installed.zones.length, "zone"),
  ];
  return `Imported ${counts.join(", ")} and ${formatCount(requirements.flows.length, "flow")}.`;
}
