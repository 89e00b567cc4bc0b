// Tells from who is logged in whether a login leads to another island's switch.
import { without } from "../model/collections";
import type { NameServerEntry } from "../vendors/vendor";
import { type Intent, wwpnsInIntent } from "../zoning/intent";
import type { PushState } from "./state";

export interface OtherIsland {
  name: string;
  wwpns: Iterable<string>;
}

/**
 * A switch is another island's if more of that island's ports are logged in than of this one's, and
 * half or more of this one's targets are absent. So a few crossed cables do not stop a push, and
 * nor do two islands that are still joined. A switch with no logins shows nothing either way.
 */
export function checkIsland(
  logins: readonly NameServerEntry[],
  { zones }: Intent,
  { left }: PushState,
  others: readonly OtherIsland[],
): string[] {
  const present = new Set(logins.map(({ wwpn }) => wwpn));
  const loggedIn = (wwpns: Iterable<string>): string[] =>
    [...wwpns].filter((wwpn) => present.has(wwpn));
  const targets = new Set(zones.flatMap((zone) => zone.targets));
  if (loggedIn(targets).length * 2 > targets.size) return [];

  // A port that is to move to another island is still this one's until its cable moves.
  const own = new Set([...wwpnsInIntent({ zones }), ...left.flatMap(({ devices }) => devices)]);
  for (const other of others) {
    const theirs = loggedIn(without(other.wwpns, own));
    if (theirs.length > loggedIn(own).length)
      return [
        `This login leads to a switch of fabric ${other.name}, whose ports are logged in there, ` +
          `such as ${theirs[0]}. Check whether the logins in \`push\` are swapped.`,
      ];
  }
  return [];
}
