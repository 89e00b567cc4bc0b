/* eslint-disable @typescript-eslint/no-require-imports -- Jest runs no import() without a flag. */
import { InputError } from "../../model/errors";
import { fileError, isZip, readBytes } from "../files/text";
import { type Item, type Lists, isSheet } from "../include/join";
import { LIMITS } from "../limits";
import { type Mistakes, show } from "../mistakes";
import type { ListName } from "../schema/requirements";
import { nearestField, simplify, suggest } from "../suggest";
import type { Grid } from "./grid";
import { findHeader } from "./headings";
import { splitSheetPath } from "./path";
import { readTable } from "./table";
import { requiredHeadings } from "./vocabulary";

/** How .xls files, and workbooks with a password, begin. */
const COMPOUND_FILE = "d0cf11e0";

/** Puts the entries of each spreadsheet in place of its path. One that is at fault gives none. */
export async function readSpreadsheets(lists: Lists, mistakes: Mistakes): Promise<Lists> {
  const workbooks = new Map<string, Grid[]>();

  async function readSheet(list: ListName, { value, locate }: Item): Promise<Item[]> {
    const source = splitSheetPath(String(value)) ?? { file: String(value) };
    let grid: Grid;
    try {
      grid = chooseSheet(await readGrids(source.file, list, workbooks), list, source);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      mistakes.addAt(locate([]), error.message);
      return [];
    }
    return readTable(grid, list, mistakes);
  }

  const result: Lists = new Map();
  for (const [list, items] of lists) {
    const runs: Item[][] = [];
    for (const item of items) runs.push(isSheet(item) ? await readSheet(list, item) : [item]);
    result.set(list, runs.flat());
  }
  return result;
}

/**
 * Goes by the content, since a file's extension often lies. Each library is loaded only when it is
 * needed.
 */
async function readGrids(
  file: string,
  list: ListName,
  workbooks: Map<string, Grid[]>,
): Promise<Grid[]> {
  const known = workbooks.get(file);
  if (known) return known;
  const bytes = readBytes(file, LIMITS.spreadsheet.bytes);
  if (bytes.toString("hex", 0, 4) === COMPOUND_FILE) {
    throw fileError(
      file,
      "this is an old .xls workbook, or has a password. Save it as .xlsx or .csv, with no password.",
    );
  }
  if (!isZip(bytes))
    return [(require("./csv") as typeof import("./csv")).readCsv(bytes, file, list)];
  const grids = await (require("./xlsx") as typeof import("./xlsx")).readXlsx(bytes, file);
  workbooks.set(file, grids);
  return grids;
}

/** The sheet after the `#` of `source`, or else every sheet of its file. */
export async function readNamedGrids(
  source: string,
  list: ListName,
): Promise<{ file: string; grids: Grid[] }> {
  const { file, sheet } = splitSheetPath(source) ?? { file: source };
  const all = await readGrids(file, list, new Map());
  if (sheet === undefined) return { file, grids: all };
  const grids = all.filter((grid) => simplify(grid.sheet ?? "") === simplify(sheet));
  if (grids.length > 0) return { file, grids };
  throw fileError(file, `there is no sheet ${JSON.stringify(sheet)}. Check its name.`);
}

/** The sheet after `#`, or the one named for the list, or the only one with its headings. */
function chooseSheet(
  grids: Grid[],
  list: ListName,
  { file, sheet }: { file: string; sheet?: string },
): Grid {
  const namesOf = (some: Grid[]): string[] =>
    some.map((grid) => grid.sheet).filter((name) => name !== undefined);
  const named =
    grids.find((grid) => grid.sheet === sheet) ??
    grids.find((grid) => simplify(grid.sheet ?? "") === simplify(sheet ?? list));
  if (named) return named;
  if (sheet !== undefined)
    throw fileError(file, `there is no sheet ${show(sheet)}. ${suggest(sheet, namesOf(grids))}`);
  const whole =
    grids.length === 1
      ? grids
      : grids.filter(({ rows }) => findHeader(rows, list)?.missing.length === 0);
  // A sheet that counts the ports comes before one that only lists WWPNs.
  const counting = whole.filter(({ rows }) =>
    findHeader(rows, list)?.columns.some(({ field }) => field === "ports"),
  );
  const fitting = counting.length > 0 ? counting : whole;
  const likely =
    fitting.length === 1
      ? fitting
      : fitting.filter((grid) => nearestField(grid.sheet ?? "", [list], 1));
  if (likely.length === 1) return likely[0];
  if (fitting.length === 0)
    throw fileError(
      file,
      `no sheet has the headings ${requiredHeadings(list)}. Add them above the ${list}.`,
    );
  const choices = namesOf(fitting);
  throw fileError(
    file,
    `the sheets ${choices.map(show).join(", ")} could each hold the ${list}. Add one to the path, as in #${choices[0]}.`,
  );
}
