// Makes edits in a file of requirements, and in the files that it includes.
import { EDITED_LISTS, type Edits, type Entry } from "../estate/edits";
import { sourcesBehind } from "../input";
import { decodeText, fileError, readBytes } from "../input/files/text";
import { LIMITS } from "../input/limits";
import { isRecord } from "../input/schema/shape";
import { readWwpn } from "../input/schema/values";
import { isSameData, without } from "../model/collections";
import { formatList } from "../model/prose";
import { Rewriter } from "../output/import/rewrite";

type Source = ReturnType<typeof sourcesBehind>[number];

/**
 * By file, the new text of the main one and of each other that changes. An entry is edited where it
 * was typed, and what is new goes in the main file.
 */
export function rewriteRequirements(file: string, edits: Edits): Map<string, Rewriter> {
  const sources = sourcesBehind(file);
  const rewriters = new Map<string, Rewriter>();
  const open = (name: string): Rewriter => {
    const rewriter = rewriters.get(name) ?? new Rewriter(readWithLineEnds(name));
    rewriters.set(name, rewriter);
    return rewriter;
  };
  open(sources[0].file);

  const done = new Set<string>();
  for (const list of EDITED_LISTS)
    for (const source of sources) {
      const typed = [source.fields[list] ?? []].flat();
      const added = source === sources[0] ? edits.additions[list] : [];
      const names = typed.flatMap((entry) =>
        isRecord(entry) ? edits.namesEditedIn(list, entry) : [],
      );
      if (names.length + added.length === 0) continue;
      for (const name of names) done.add(name);
      const rewriter = open(source.file);
      const path = [...source.path, list];
      // The paths of spreadsheets must stay as they were typed.
      const entries = [rewriter.read(path) ?? []].flat();
      const replacements = entries.map((entry) =>
        isRecord(entry) ? edits.rewrite(list, entry as Entry) : [entry],
      );
      rewriter.rewriteList(path, entries, replacements, added);
      if (!isSameData(rewriter.read(path), [...replacements.flat(), ...added]))
        refuse(source, list);
    }
  const inSheets = without([...edits.endpoints.keys(), ...edits.flows.keys()], done);
  if (inSheets.size > 0)
    throw fileError(
      file,
      `Appia writes no spreadsheet, and one holds ${formatList([...inSheets])}. Nothing was written. Make that change in the sheet.`,
    );

  const aliases = new Map(edits.aliases);
  for (const source of sources.toReversed()) {
    const changes = takeAliases(source, aliases, source === sources[0]);
    if (changes.size > 0) open(source.file).rewriteFields([...source.path, "aliases"], changes);
  }
  return rewriters;
}

/** A file from Windows keeps its line ends, or version control would show every line as changed. */
function readWithLineEnds(file: string): string {
  const bytes = readBytes(file, LIMITS.requirementsFile.bytes);
  const text = decodeText(bytes, file);
  return bytes.includes("\r") ? text.replaceAll("\n", "\r\n") : text;
}

/** Takes from `aliases` those that the source states, however it spells their WWPNs. */
function takeAliases(
  { fields }: Source,
  aliases: Edits["aliases"],
  isMain: boolean,
): Map<string, unknown> {
  const changes = new Map<string, unknown>();
  for (const typed of Object.keys(isRecord(fields.aliases) ? fields.aliases : {})) {
    const wwpn = readWwpn(typed);
    if (typeof wwpn !== "string" || !aliases.has(wwpn)) continue;
    changes.set(typed, aliases.get(wwpn));
    aliases.delete(wwpn);
  }
  return isMain ? new Map([...changes, ...aliases]) : changes;
}

function refuse({ file }: Source, list: string): never {
  throw fileError(
    file,
    `its ${list} cannot be edited safely, perhaps because of YAML anchors. Nothing was written. Write out the entries in full, and try again.`,
  );
}
