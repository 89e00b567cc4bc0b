import type { Command } from "commander";
import { readBytes } from "../../input/files/text";
import { LIMITS } from "../../input/limits";
import { formatCount } from "../../model/units";
import { formatJson, joinLines } from "../../output/text";
import { databaseIn, readDump, zonesInForce } from "../../vendors/reader/dump";
import type { Dump } from "../../vendors/vendor";
import { MAX_FID, MAX_VSAN, numberUpTo } from "../flags/partitions";
import { warn } from "../terminal";

export function addZonesCommand(program: Command): void {
  program
    .command("zones")
    .description("list the zones in force in a switch's saved output")
    .argument("<dump>", "the saved output of `cfgshow` or `show zoneset active`")
    .option(
      "--vsan <number>",
      "the VSAN to list, where the dump holds several",
      numberUpTo(MAX_VSAN),
    )
    .option(
      "--fid <number>",
      "the Brocade virtual fabric to list, where the dump holds several",
      numberUpTo(MAX_FID),
    )
    .option("--json", "print {active, zones} as JSON")
    .action(listZones);
}

export function loadDump(file: string): Dump {
  const dump = readDump(readBytes(file, LIMITS.capture.bytes), file);
  warn(dump.warnings.map((warning) => `${file}: ${warning}`));
  return dump;
}

function listZones(
  file: string,
  { vsan, fid, json }: { vsan?: number; fid?: number; json?: boolean },
): void {
  const inForce = zonesInForce(databaseIn(loadDump(file), file, vsan, fid));
  const zones = Object.entries(inForce.zones);
  const lines = [
    inForce.active === null
      ? "No zone set is active."
      : `${inForce.active} is active, with ${formatCount(zones.length, "zone")}.`,
    ...zones.flatMap(([name, members]) => ["", name, ...members.map((member) => `  ${member}`)]),
  ];
  process.stdout.write(json ? formatJson(inForce) : joinLines(lines));
}
