// Each island's whole zoning, for switches that hold none. An imported fabric's hold plenty, so it
// gets only a comment on how to make a script.
import type { Vendor } from "../../model/catalog";
import type { Design } from "../../model/design";
import { zoneEmptySwitches } from "../../zoning/desired";
import { type Intent, mistakesIn } from "../../zoning/intent";
import { type Island, missingWwpns, zonedIslands } from "../../zoning/islands";
import { VENDORS, VENDOR_NAMES } from "../../vendors";
import { commentLines, formatScript } from "./format";
import { dumpCommands, newZoneSet } from "./notes";

interface ZoningScripts {
  /** By island, then by vendor. An island whose vendor is not known has a script for each. */
  scripts: Record<string, Partial<Record<Vendor, string>>>;
  warnings: string[];
}

export function zoningScripts(design: Design): ZoningScripts {
  const islands = zonedIslands(design);
  const { scripts, warnings }: ZoningScripts = { scripts: {}, warnings: missingWwpns(islands) };
  for (const island of islands) {
    const mistakes = mistakesIn(island.intent);
    warnings.push(
      ...mistakes.map((mistake) => `Fabric ${island.name} has no zoning script. ${mistake}`),
    );
    if (mistakes.length > 0) continue;
    scripts[island.name] = {};
    for (const vendor of island.vendor ? [island.vendor] : VENDOR_NAMES) {
      const intent = { ...island.intent, vendor };
      const write = design.imported ? howToMakeScript : wholeScript;
      scripts[island.name][vendor] = write(island, intent);
    }
  }
  return { scripts, warnings };
}

function wholeScript(island: Island, intent: Intent): string {
  const { diff } = zoneEmptySwitches(intent);
  return formatScript(island, intent, diff, { notes: newZoneSet(diff, false) });
}

function howToMakeScript({ name }: Island, intent: Intent): string {
  const { marks } = VENDORS[intent.vendor];
  const advice =
    `Fabric ${name} was imported, so a script has to start from what its switches hold now. ` +
    `Save the output of ${dumpCommands(intent)} from one of them as DUMP, and run:`;
  const command = `appia zoning FILE DESIGN --previous OLD-DESIGN --current DUMP --fabric ${name}`;
  return [...commentLines(intent.vendor, advice), `${marks.comment}   ${command}`, ""].join("\n");
}
