// Fabric OS commands for a change. Edits collect in a transaction, and nothing changes until
// `cfgenable`.
import { inBatches } from "../../ssh/batches";
import type { ZoningDiff, ZoneDiff } from "../../zoning/diff";
import type { Role } from "../../model/access";
import type { Member } from "../../zoning/database";
import type { Intent } from "../../zoning/intent";

/** No limit is documented. This one is a precaution. */
const MAX_COMMAND = 250;

/** Additions come first, because an object that loses its last member is deleted. */
export function editCommands(change: ZoningDiff): string[] {
  const { zoneSet, isNewZoneSet, aliasEdits, zoneSetEdits } = change;
  const edits = change.edits.filter(({ remade }) => !remade);
  return [
    ...change.newAliases.flatMap(([name, ...devices]) =>
      listCommands("alicreate", "aliadd", name, devices),
    ),
    ...aliasEdits.flatMap(({ name, add }) => listCommands("aliadd", "aliadd", name, add)),
    ...edits.flatMap((edit) => [
      ...memberCommands("zoneremove", edit.name, edit.recast),
      ...growthCommands(edit),
    ]),
    ...listCommands(isNewZoneSet ? "cfgcreate" : "cfgadd", "cfgadd", zoneSet, change.joining),
    ...change.edits.flatMap((edit) => remakeCommands(edit, zoneSet)),
    ...zoneSetEdits.flatMap(({ name, isNew, add }) =>
      listCommands(isNew ? "cfgcreate" : "cfgadd", "cfgadd", name, add),
    ),
    ...edits.flatMap(({ name, remove }) => memberCommands("zoneremove", name, remove)),
    ...aliasEdits.flatMap(({ name, remove }) =>
      listCommands("aliremove", "aliremove", name, remove),
    ),
    ...zoneSetEdits.flatMap(({ name, remove }) =>
      listCommands("cfgremove", "cfgremove", name, remove),
    ),
    ...change.deletedZoneSets.map((name) => `cfgdelete ${quote(name)}`),
    ...listCommands("cfgremove", "cfgremove", zoneSet, change.leaving),
    ...change.deletedZones.map((name) => `zonedelete ${quote(name)}`),
    ...change.deletedAliases.map((name) => `alidelete ${quote(name)}`),
  ];
}

/** With no configuration to enable, edits are only saved. */
export function commitCommand({ activates, zoneSet }: ZoningDiff): string {
  return activates ? `cfgenable ${quote(zoneSet)} -f` : "cfgsave -f";
}

export function brocadeScript(change: ZoningDiff, { fid }: Intent): string[] {
  const context = fid === undefined ? [] : [`setcontext ${fid}`];
  const edits = editCommands(change);
  return edits.length > 0 || change.activates ? [...context, ...edits, commitCommand(change)] : [];
}

/** The command line is a shell, which would expand the `$` that a name may hold. */
function quote(text: string): string {
  return `"${text.replaceAll("$", "\\$")}"`;
}

function remakeCommands(edit: ZoneDiff, zoneSet: string): string[] {
  if (!edit.remade) return [];
  const listing = `${quote(zoneSet)}, ${quote(edit.name)}`;
  return [
    `cfgremove ${listing}`,
    `zonedelete ${quote(edit.name)}`,
    ...growthCommands({ ...edit, isNew: true, add: edit.remade }),
    `cfgadd ${listing}`,
  ];
}

function growthCommands({ name, isNew, add }: ZoneDiff): string[] {
  if (!isNew) return memberCommands("zoneadd", name, add);
  if (!add.some(({ role }) => role))
    return listCommands("zonecreate", "zoneadd", name, named(add, undefined));

  const create = `zonecreate --peerzone ${quote(name)} -principal`;
  const principals = named(add, "target");
  const peers = named(add, "initiator");
  const [firstPrincipals] = lists(principals, `${create} -members ${quote(peers[0])} `);
  const head = `${create} ${quote(firstPrincipals.join(";"))} -members`;
  const [firstPeers] = lists(peers, head);
  const sent = new Set([...firstPrincipals, ...firstPeers]);
  const rest = add.filter(({ typed }) => !sent.has(typed));
  return [`${head} ${quote(firstPeers.join(";"))}`, ...memberCommands("zoneadd", name, rest)];
}

function memberCommands(verb: string, zone: string, members: Member[]): string[] {
  const peerCommands = (flag: string, role: Role): string[] => {
    const head = `${verb} --peerzone ${quote(zone)} ${flag}`;
    return lists(named(members, role), head).map((list) => `${head} ${quote(list.join(";"))}`);
  };
  return [
    ...listCommands(verb, verb, zone, named(members, undefined)),
    ...peerCommands("-principal", "target"),
    ...peerCommands("-members", "initiator"),
  ];
}

function named(members: Member[], role: Role | undefined): string[] {
  return members.filter((member) => member.role === role).map(({ typed }) => typed);
}

function listCommands(
  firstVerb: string,
  nextVerb: string,
  object: string,
  names: string[],
): string[] {
  return lists(names, `${firstVerb} ${quote(object)},`).map(
    (list, index) =>
      `${index === 0 ? firstVerb : nextVerb} ${quote(object)}, ${quote(list.join(";"))}`,
  );
}

/** Splits names into lists that each fit, quoted, on a line after `head`. */
function lists(names: string[], head: string): string[][] {
  return inBatches(names, MAX_COMMAND - `${head} ""`.length);
}
