// Finds a sheet's row of headings, and the field that each column holds.
import { megabytesPer, withShortRates } from "../schema/numbers";
import type { ListName } from "../schema/requirements";
import { Refusal } from "../schema/scalar";
import { readWwpn } from "../schema/values";
import { nearest, simplify } from "../suggest";
import type { Cell } from "./grid";
import {
  RATES,
  REQUIRED,
  listColumnFields,
  identityIn,
  isHeadingOf,
  mayHoldNodeNames,
  listOwnFields,
  periodIn,
  listSynonyms,
} from "./vocabulary";

/** How far down a header may be, under titles and notes. */
export const HEADER_ROWS = 100;

/** Many a heading of people's own is one slip from a shorter field, as `Size` is from `site`. */
const SHORTEST_SLIP = 5;

const BRACKETED = /^([^([]*)[([]([^)\]]*)[)\]]\W*$/;
const TRAILING_UNIT =
  /^(.*?)(?:[\s_,/-]+in)?[\s_,/-]*([kmgt]i?(?:b|bits?|bytes?)(?:[/_]s|\/sec|ps)?)$/i;

export interface Column {
  index: number;
  heading: string;
  field: string;
  /** What follows the field's name, as in `Bandwidth (GB/s)`. */
  unit?: string;
  /** Of a bandwidth that holds only in that period. */
  period?: string;
}

export interface Header {
  /** Counts from 0. */
  row: number;
  /** The row at which entries may start. */
  firstEntry: number;
  columns: Column[];
  /** The required fields that have no column. */
  missing: string[];
  /** Columns whose heading is a slip for that of a field with no column. */
  misspelt: Column[];
}

/** The first row that has every required heading, or else the one that comes closest. */
export function findHeader(rows: readonly Cell[][], list: ListName): Header | undefined {
  let best: Header | undefined;
  for (const [row, cells] of rows.slice(0, HEADER_ROWS).entries()) {
    const header = readHeader(cells, row, list);
    if (header.missing.length === 0)
      return withPortNames(withUnitsRow(header, rows[row + 1] ?? [], list), rows);
    if (header.columns.length > (best?.columns.length ?? 0)) best = header;
  }
  return best;
}

/** A row under the headings that names nothing and holds no number gives the columns' units. */
function withUnitsRow(header: Header, cells: Cell[], list: ListName): Header {
  const textOf = ({ index }: Column): string =>
    String(cells[index] ?? "").replace(/^[([]|[)\]]$|^-$/g, "");
  const isEntry = (column: Column): boolean =>
    (REQUIRED[list][0].includes(column.field) ? /./ : /\d/).test(textOf(column));
  if (header.columns.some(isEntry)) return header;
  const columns = header.columns.map((column) => ({
    ...column,
    unit: textOf(column) || column.unit,
  }));
  return { ...header, firstEntry: header.row + 2, columns };
}

/**
 * Switches and adapters' tools head WWPNs with `Port name`. A plain `WWN` beside a `WWPN` holds
 * node names.
 */
function withPortNames(header: Header, rows: readonly Cell[][]): Header {
  const holdsWwpns = ({ index }: Column): boolean =>
    rows.slice(header.firstEntry).some((cells) => !(readWwpn(cells[index]) instanceof Refusal));
  const columns = header.columns.map((column) =>
    column.field === "port" && holdsWwpns(column) ? { ...column, field: "wwpns" } : column,
  );
  const ofWwpns = columns.filter(({ field }) => field === "wwpns");
  const vague = ofWwpns.filter(({ heading }) => mayHoldNodeNames(heading));
  if (vague.length === ofWwpns.length) return { ...header, columns };
  return {
    ...header,
    columns: columns.filter((column) => !vague.includes(column)),
  };
}

function readHeader(cells: Cell[], row: number, list: ListName): Header {
  const fields = listColumnFields(list);
  const headings = cells.flatMap((cell, index) =>
    typeof cell === "string" && cell.length < 100
      ? [{ index, heading: cell.replace(/\s+/g, " "), ...splitHeading(cell) }]
      : [],
  );
  const columns: Column[] = [];
  const unclaimed = (): typeof headings =>
    headings.filter(({ index }) => !columns.some((each) => each.index === index));
  const isAbsent = (field: string): boolean =>
    !columns.some((each) => each.field === field && each.period === undefined);
  const match = (fieldOf: (word: string) => string | undefined): Column[] =>
    unclaimed().flatMap(({ word, ...column }) => {
      const field = fieldOf(word);
      return field === undefined || isAnotherMeasure({ ...column, field })
        ? []
        : [{ ...column, field }];
    });

  if (fields.includes("identities"))
    for (const { index, heading } of headings)
      if (identityIn(heading)) columns.push({ index, heading, field: "identities" });
  if (list === "flows") columns.push(...periodColumns(headings));
  columns.push(...match((word) => fields.find((field) => isHeadingOf(field, word))));
  for (const field of fields)
    for (const synonym of listSynonyms(field, list))
      if (isAbsent(field))
        columns.push(...match((word) => (synonym.test(word) ? field : undefined)));

  const missing = REQUIRED[list]
    .filter((choices) => choices.every(isAbsent))
    .map(([field]) => field);
  const open = listOwnFields(list).filter(
    (field) => missing.includes(field) || (isAbsent(field) && field.length >= SHORTEST_SLIP),
  );
  const misspelt =
    columns.length > 0
      ? match((word) => (/^wwnn/.test(word) ? undefined : nearest(word, open, 1)))
      : [];
  return {
    row,
    firstEntry: row + 1,
    columns,
    missing,
    misspelt: misspelt.filter((each) => !isAnotherMeasure(each)),
  };
}

function periodColumns(headings: Pick<Column, "index" | "heading">[]): Column[] {
  const columns: Column[] = [];
  for (const { index, heading } of headings) {
    const timed = periodIn(heading);
    if (!timed) continue;
    const { word, unit } = splitHeading(timed.rest);
    const column = { index, heading, field: word, unit, period: timed.period };
    if (RATES.includes(word) && !isAnotherMeasure(column)) columns.push(column);
  }
  return columns;
}

/** Such as `Read %`, `Write (IOPS)` or `WWN (node)`. */
function isAnotherMeasure({ field, heading, unit }: Column): boolean {
  // Only a heading that names its set can hold identities.
  if (field === "identities") return true;
  if (field === "wwpns") return /node|wwnn/i.test(heading);
  if (field !== "read" && field !== "write") return false;
  return heading.includes("%") || (unit !== undefined && megabytesPer(unit) === undefined);
}

function splitHeading(heading: string): { word: string; unit?: string } {
  const text = withShortRates(heading.normalize("NFKC").replace(/\s+/g, " "));
  const [, name = text, unit] = BRACKETED.exec(text) ?? TRAILING_UNIT.exec(text) ?? [];
  return { word: simplify(name), unit: unit?.replace(/^in |\s/gi, "").replace("_", "/") };
}

/** Each cell without its letter case, its punctuation, and whatever follows in brackets. */
export function headingWords(cells: readonly Cell[]): string[] {
  return cells.map((cell) => simplify(String(cell ?? "").replace(/[([].*/, "")));
}
