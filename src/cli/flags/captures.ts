// The arguments and flags of every command that reads an installed estate.
import fs from "node:fs";
import path from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { readEstate } from "../../estate";
import type { Estate } from "../../estate/estate";
import { fileError, readBytes } from "../../input/files/text";
import { LIMITS } from "../../input/limits";
import { naturalOrder } from "../../model/collections";
import { decodeCapture } from "../../ssh/text";
import { type Capture, DISCOVERY } from "../../vendors/reader";
import { MAX_FID, MAX_VSAN, numbersUpTo } from "./partitions";
import { warn } from "../terminal";

/** How zip, gzip and compound files begin. */
const ARCHIVE = /^(504b0304|1f8b|d0cf11e0)/;

export interface EstateFlags {
  hosts?: string;
  vsan?: number[];
  fid?: number[];
}

export function withEstateFlags(command: Command): Command {
  const commands = Object.values(DISCOVERY).map(
    ({ vendor, commands }) => `  ${vendor}: ${commands.join("; ")}`,
  );
  return command
    .option(
      "--hosts <sheet>",
      "a CSV or XLSX sheet that says whose each WWPN is, with the columns Host and WWPN",
    )
    .option("--vsan <numbers>", "only these Cisco VSANs, as in 10,20", numbersUpTo(MAX_VSAN))
    .option(
      "--fid <numbers>",
      "only these Brocade virtual fabrics, as in 10,20",
      numbersUpTo(MAX_FID),
    )
    .addHelpText(
      "after",
      ["\nA capture is a terminal's log of these commands, on each switch:", ...commands].join(
        "\n",
      ),
    );
}

/** For `--only`, which may be given several times. */
export function parseNames(text: string, earlier: string[] = []): string[] {
  const names = text
    .split(",")
    .map((name) => name.trim())
    .filter(Boolean);
  if (names.length > 0) return [...earlier, ...names];
  throw new InvalidArgumentError("Give names, with commas between them.");
}

/** Also prints the estate's warnings. */
export async function loadEstate(
  paths: readonly string[],
  { hosts, vsan = [], fid = [] }: EstateFlags,
  knownOwners: ReadonlyMap<string, string> = new Map(),
): Promise<Estate> {
  const listed = hosts === undefined ? undefined : await readOwnerNames(hosts);
  const ownerNames = new Map([...(listed ?? []), ...knownOwners]);
  const estate = readEstate(capturesAt(paths), { partitions: [...vsan, ...fid], ownerNames });
  if (listed && ![...listed.keys()].some((wwpn) => estate.ownerOf.has(wwpn)))
    estate.warnings.push(`${hosts}: none of its WWPNs is in the captures. Is it the right sheet?`);
  warn(estate.warnings);
  return estate;
}

/** The readers of sheets are slow to load, and few runs have `--hosts`. */
async function readOwnerNames(sheet: string): Promise<Map<string, string>> {
  return (await import("../../input/sheets/owners.js")).readOwnerNames(sheet);
}

/** Reads one file at a time, so that only one is in memory. */
export function* capturesAt(paths: readonly string[]): Generator<Capture> {
  for (const file of captureFiles(paths)) {
    const bytes = readBytes(file, LIMITS.capture.bytes);
    if (ARCHIVE.test(bytes.toString("hex", 0, 4)) && paths.includes(file))
      throw fileError(
        file,
        "this is an archive or a workbook. Unpack it, and name the text files in it.",
      );
    yield { file, text: decodeCapture(bytes) };
  }
}

/** A folder stands for every file in it and below it, but for hidden ones. */
export function captureFiles(paths: readonly string[]): string[] {
  const seen = new Set<string>();
  const filesAt = (place: string): string[] => {
    const stat = fs.statSync(place, { throwIfNoEntry: false });
    const identity = stat ? `${stat.dev} ${stat.ino}` : place;
    if (seen.has(identity)) return [];
    seen.add(identity);
    if (!stat?.isDirectory()) return [place];
    const names = fs.readdirSync(place).filter((name) => !name.startsWith("."));
    if (names.length === 0 && paths.includes(place))
      throw fileError(place, "the folder is empty. Save the captures in it.");
    return names.sort(naturalOrder).flatMap((name) => filesAt(path.join(place, name)));
  };
  return paths.flatMap(filesAt);
}
