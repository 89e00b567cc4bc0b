// NX-OS commands for a change. Edits go to the full zone database, and nothing changes until the
// activation.
import type { ZoningDiff } from "../../zoning/diff";
import type { Member } from "../../zoning/database";
import type { Intent } from "../../zoning/intent";

export const SAVE = "copy running-config startup-config";

export function aliasAdditions({ newAliases, renamedAliases }: ZoningDiff): string[] {
  return under("device-alias database", [
    ...renamedAliases.map(([from, to]) => `device-alias rename ${from} ${to}`),
    ...newAliases.map(([name, wwpn]) => `device-alias name ${name} pwwn ${wwpn}`),
  ]);
}

export function aliasRemovals({ deletedAliases }: ZoningDiff): string[] {
  return under(
    "device-alias database",
    deletedAliases.map((name) => `no device-alias name ${name}`),
  );
}

export function zoneAdditions(change: ZoningDiff, vsan: number): string[] {
  const { edits, zoneSet, joining, zoneSetEdits } = change;
  const join = ({ typed, role }: Member): string =>
    role ? `member ${typed} ${role}` : `member ${typed}`;
  return [
    ...edits.flatMap(({ name, recast, add }) =>
      under(`zone name ${name} vsan ${vsan}`, [...recast.map(leave), ...add.map(join)]),
    ),
    ...[{ name: zoneSet, add: joining }, ...zoneSetEdits].flatMap(({ name, add }) =>
      under(
        `zoneset name ${name} vsan ${vsan}`,
        add.map((zone) => `member ${zone}`),
      ),
    ),
  ];
}

export function zoneRemovals(
  { edits, zoneSet, leaving, zoneSetEdits, deletedZoneSets, deletedZones }: ZoningDiff,
  vsan: number,
): string[] {
  return [
    ...edits.flatMap(({ name, remove }) =>
      under(`zone name ${name} vsan ${vsan}`, remove.map(leave)),
    ),
    ...[{ name: zoneSet, remove: leaving }, ...zoneSetEdits].flatMap(({ name, remove }) =>
      under(
        `zoneset name ${name} vsan ${vsan}`,
        remove.map((zone) => `no member ${zone}`),
      ),
    ),
    ...deletedZoneSets.map((name) => `no zoneset name ${name} vsan ${vsan}`),
    ...deletedZones.map((name) => `no zone name ${name} vsan ${vsan}`),
  ];
}

export function activation({ activates, zoneSet }: ZoningDiff, vsan: number): string[] {
  return activates ? [`zoneset activate name ${zoneSet} vsan ${vsan}`] : [];
}

export function smartZoning({ edits }: ZoningDiff, vsan: number): string[] {
  return edits.some(({ add }) => add.some(({ role }) => role))
    ? [`zone smart-zoning enable vsan ${vsan}`]
    : [];
}

/**
 * The copy overwrites definitions that nobody has seen, so they are first saved on bootflash. If it
 * asks a question, that swallows `configure terminal`, and the switch refuses the edits that follow.
 */
function copyOfActive({ startsFromActive }: ZoningDiff, vsan: number): string[] {
  if (!startsFromActive) return [];
  return [
    "end",
    "show running-config > before-appia.$(TIMESTAMP)",
    `zone copy active-zoneset full-zoneset vsan ${vsan}`,
    "configure terminal",
  ];
}

/** A script cannot ask the switch for its modes, so it holds both kinds of commit. */
export function ciscoScript(change: ZoningDiff, { vsan }: Intent): string[] {
  const closed = (commands: string[], ...ending: string[]): string[] =>
    commands.length > 0 ? [...commands, ...ending] : [];
  const zoning = [copyOfActive, smartZoning, zoneAdditions, zoneRemovals, activation].flatMap(
    (step) => step(change, vsan),
  );
  const body = [
    ...closed(aliasAdditions(change), "device-alias commit"),
    ...closed(
      zoning,
      "! Basic zoning refuses the next command, and needs none.",
      `zone commit vsan ${vsan}`,
    ),
    ...closed(aliasRemovals(change), "device-alias commit"),
  ];
  if (body.length === 0) return [];
  return [
    "terminal dont-ask",
    "configure terminal",
    ...body,
    "end",
    `show zone status vsan ${vsan}`,
    SAVE,
  ];
}

function leave({ typed }: Member): string {
  return `no member ${typed}`;
}

/**
 * Without `exit`, the members of a zone that the switch refused would land in the zone before it.
 */
export function under(submode: string, commands: string[]): string[] {
  return commands.length > 0
    ? [submode, ...[...new Set(commands), "exit"].map((command) => `  ${command}`)]
    : [];
}
