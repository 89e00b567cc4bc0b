import { ENTRIES, type ListName } from "../schema/requirements";
import { nearest, simplify } from "../suggest";
import type { Cell } from "./grid";

/** How far down a header may be, under titles and notes. */
export const HEADER_ROWS = 100;

export const REQUIRED: Record<ListName, string[]> = {
  hosts: ["name", "ports"],
  devices: ["name", "ports"],
  flows: ["host", "device", "bandwidth"],
};

/** Other headings for a field. They count where no column has the field's own name. */
const SYNONYMS: Record<ListName, Record<string, RegExp>> = {
  hosts: { name: /^(host|server)(name)?$/, ports: /^(portcount|numberofports)$/, speed: /^portspeed$/ },
  devices: { name: /^(device|array)(name)?$/, ports: /^(portcount|numberofports)$/, speed: /^portspeed$/ },
  flows: { name: /^flow(name)?$/, host: /^(hostname|server)$/, device: /^(devicename|array)$/ },
};

/** `WWPN`, or one port's column: `WWPN 1`, `WWPN B`, `Port 0 WWPN`. */
const WWPN_HEADING = /^(?:port|hba|fabric)?(\d*|[ab])(?:wwpn|pwwn|wwn)s?(?:port|hba|fabric)?(\d*|[ab])$/;

const BRACKETED = /^([^([]*)[([]([^)\]]*)[)\]]\W*$/;
const TRAILING_UNIT = /^(.*?)(?:[\s_,/-]+in)?[\s_,/-]*([kmgt]i?(?:b|bits?|bytes?)(?:[/_]s|\/sec|ps)?)$/i;

export interface Column {
  index: number;
  heading: string;
  field: string;
  /** What follows the field's name, as in `Bandwidth (GB/s)`. */
  unit?: string;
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
    if (header.missing.length === 0) return withUnitsRow(header, rows[row + 1] ?? [], list);
    if (header.columns.length > (best?.columns.length ?? 0)) best = header;
  }
  return best;
}

/** A row under the headings that names nothing and holds no number gives the columns' units. */
function withUnitsRow(header: Header, cells: Cell[], list: ListName): Header {
  const textOf = ({ index }: Column): string => String(cells[index] ?? "").replace(/^[([]|[)\]]$|^-$/g, "");
  const isEntry = (column: Column): boolean => (column.field === REQUIRED[list][0] ? /./ : /\d/).test(textOf(column));
  if (header.columns.some(isEntry)) return header;
  const columns = header.columns.map((column) => ({ ...column, unit: textOf(column) || column.unit }));
  return { ...header, firstEntry: header.row + 2, columns };
}

function readHeader(cells: Cell[], row: number, list: ListName): Header {
  const fields = Object.keys(ENTRIES[list].shape);
  const headings = cells.flatMap((cell, index) =>
    typeof cell === "string" && cell.length < 100
      ? [{ index, heading: cell.replace(/\s+/g, " "), ...splitHeading(cell) }]
      : [],
  );
  const columns: Column[] = [];
  const unclaimed = (): typeof headings =>
    headings.filter(({ index }) => !columns.some((each) => each.index === index));
  const absent = (): string[] => fields.filter((field) => !columns.some((each) => each.field === field));
  const match = (fieldOf: (word: string) => string | undefined): Column[] =>
    unclaimed().flatMap(({ word, ...column }) => {
      const field = fieldOf(word);
      return field === undefined ? [] : [{ ...column, field }];
    });

  columns.push(...match((word) => fields.find((field) => isHeadingOf(field, word))));
  for (const field of absent()) {
    const isPlural = (word: string): boolean => [`${word}s`, word.replace(/s$/, "")].includes(simplify(field));
    columns.push(...match((word) => (isPlural(word) || SYNONYMS[list][field]?.test(word) ? field : undefined)));
  }
  const open = absent();
  return {
    row,
    firstEntry: row + 1,
    columns,
    missing: REQUIRED[list].filter((field) => open.includes(field)),
    misspelt: columns.length > 0 ? match((word) => nearest(word, open, 1)) : [],
  };
}

function isHeadingOf(field: string, word: string): boolean {
  return field === "wwpns" ? WWPN_HEADING.test(word) : word === simplify(field);
}

function splitHeading(heading: string): { word: string; unit?: string } {
  const text = heading.normalize("NFKC").replace(/\s+/g, " ");
  const [, name = text, unit] = BRACKETED.exec(text) ?? TRAILING_UNIT.exec(text) ?? [];
  return { word: simplify(name), unit: unit?.replace(/^in |\s/gi, "").replace("_", "/") };
}

/** Orders WWPN columns by the port that their headings name. */
export function portOfHeading({ heading }: Column): string {
  return WWPN_HEADING.exec(simplify(heading))?.slice(1).join("") ?? "";
}
