// A sheet of reads and writes over time. Its headings and units are read as those of a sheet of
// flows are.
import { upTo } from "../../model/collections";
import { InputError } from "../../model/errors";
import type { Sample } from "../../model/samples";
import { fileError } from "../files/text";
import { LIMITS } from "../limits";
import { Refusal } from "../schema/scalar";
import { bandwidth, readWwpn } from "../schema/values";
import { readNamedGrids } from ".";
import { type Cell, type Grid, columnLetters, describeGrid, isBlank } from "./grid";
import { type Header, findHeader, headingWords } from "./headings";
import { type Row, Sheet } from "./sheet";
import { readTimesOfDay } from "./time-of-day";
import { RATES } from "./vocabulary";

const TIME_HEADING = /^(sample|collection)?(date|day|time|when)+(stamp)?(utc)?$/;
const WWPN_HEADING = /^(wwpn|pwwn|wwn|portwwn|portname)$/;
const SUM_ROW = /^(grand |sub)?totals?:?$/i;

interface Table {
  sheet: Sheet;
  /** The columns that may say whose a row is, in order of trust. */
  subjects: number[];
  times: number[];
}

export async function readSamples(source: string): Promise<Sample[]> {
  const { file, grids } = await readNamedGrids(source, "flows");
  const tables = grids.flatMap((grid) => tableIn(grid) ?? []);
  if (tables.length === 0)
    throw fileError(
      file,
      "no row has the headings Host, Read and Write. Add them above the measurements.",
    );

  const mistakes: string[] = [];
  const samples = tables.flatMap((table) =>
    table.sheet.rows.flatMap((row) => sampleIn(table, row, mistakes) ?? []),
  );
  if (mistakes.length > 0) throw new InputError(mistakes.slice(0, LIMITS.mistakes));
  if (samples.length === 0) throw fileError(file, "it lists no measurement. Is it the right one?");
  const minutes = readTimesOfDay(samples.map(({ time = "" }) => time));
  for (const sample of samples) sample.minute = minutes.get(sample.time ?? "");
  return samples;
}

function tableIn(grid: Grid): Table | undefined {
  const header = findHeader(grid.rows, "flows");
  if (!header?.columns.some(({ field }) => RATES.includes(field))) return undefined;
  const headings = headingWords(grid.rows[header.row]);
  const matching = (pattern: RegExp): number[] =>
    headings.flatMap((each, at) => (pattern.test(each) ? at : []));
  const subjects = [
    ...columnsFor(header, "host"),
    ...matching(WWPN_HEADING),
    ...columnsFor(header, "name"),
  ];
  if (subjects.length === 0) subjects.push(...columnsFor(header, "device"));
  if (subjects.length === 0) return undefined;
  const isHeadingRow = (row: Row): boolean =>
    grid.rows[row][subjects[0]] === grid.rows[header.row][subjects[0]];
  const rows = upTo(grid.rows.length).filter(
    (row) => row >= header.firstEntry && !isHeadingRow(row),
  );
  return { sheet: new Sheet(grid, header, "flows", rows), subjects, times: matching(TIME_HEADING) };
}

function columnsFor({ columns }: Header, wanted: string): number[] {
  return columns.filter(({ field }) => field === wanted).map(({ index }) => index);
}

/** A row with no rate is a gap in the measurements, and not a time of no traffic. */
function sampleIn(
  { sheet, subjects, times }: Table,
  row: Row,
  mistakes: string[],
): Sample | undefined {
  const cells = sheet.grid.rows[row];
  const refuse = (column: number, why: string): undefined =>
    void mistakes.push(
      `${describeGrid(sheet.grid)}, cell ${columnLetters(column)}${row + 1}: ${why}`,
    );
  if (cells.some((cell) => SUM_ROW.test(String(cell)))) return undefined;
  const [both, read, write] = RATES.map((field) => {
    const [column] = sheet.columnsOf(field);
    const value = column && sheet.read(row, column);
    if (value instanceof Refusal) return refuse(column.index, value.message);
    const parsed = value === undefined ? undefined : bandwidth.safeParse(value);
    return parsed?.error ? refuse(column.index, parsed.error.issues[0].message) : parsed?.data;
  });
  if ((both ?? read ?? write) === undefined) return undefined;

  const at = subjects.find((column) => !isBlank(cells[column]));
  if (at === undefined)
    return refuse(subjects[0], "this row does not say whose traffic it is. Name its host.");
  const [deviceAt] = columnsFor(sheet.header, "device");
  const isSplit = (read ?? write) !== undefined;
  return {
    time:
      times
        .map((column) => stampIn(cells[column], column === times.at(-1)))
        .join(" ")
        .trim() || undefined,
    subject: nameIn(cells[at]),
    device: at === deviceAt || isBlank(cells[deviceAt]) ? undefined : nameIn(cells[deviceAt]),
    read: isSplit ? read : both,
    write: isSplit ? write : both,
  };
}

/** Where the date and the time have a column each, the date's own midnight is no time of day. */
function stampIn(cell: Cell | undefined, isLast: boolean): string {
  if (!(cell instanceof Date)) return cellText(cell);
  // A spreadsheet holds a time as a fraction of a day, which can fall just short of its second.
  const stamp = new Date(Math.round(cell.getTime() / 1000) * 1000).toISOString();
  return isLast ? stamp : stamp.replace("T00:00:00.000Z", "");
}

function cellText(cell: Cell | undefined): string {
  return cell instanceof Date ? cell.toISOString() : String(cell ?? "");
}

function nameIn(cell: Cell): string {
  const wwpn = readWwpn(cell);
  return wwpn instanceof Refusal ? cellText(cell) : wwpn;
}
