import { Unzip, UnzipInflate, zipSync } from "fflate";
import { AppiaError } from "../../model/errors";
import { formatNumber } from "../../model/units";
import { fileError } from "../files/text";
import { LIMITS } from "../limits";
import { type Cell, type Grid, cleanCell } from "./grid";

type ReadWorkbook = (zip: Buffer) => Promise<{ sheet: string; data: Cell[][] }[]>;

// eslint-disable-next-line @typescript-eslint/no-require-imports -- Its types claim that it is an ES module only.
const readWorkbook = require("read-excel-file/node") as ReadWorkbook;

/** Deflate expands at most a thousandfold, so a chunk cannot go far past the limit. */
const CHUNK_BYTES = 8192;

export async function readXlsx(bytes: Buffer, file: string): Promise<Grid[]> {
  try {
    const parts = [...unzip(bytes, file)].map(([name, xml]) => [name, prepare(xml, file)] as const);
    const sheets = await readWorkbook(Buffer.from(zipSync(Object.fromEntries(parts), { level: 0 })));
    return sheets.map(({ sheet, data }) => ({
      file,
      sheet,
      rows: data.map((cells) => cells.map(cleanCell)),
    }));
  } catch (error) {
    if (error instanceof AppiaError) throw error;
    throw fileError(
      file,
      `this is damaged, or is no XLSX workbook (${(error as Error).message}). Save it again as .xlsx or .csv.`,
    );
  }
}

/** The workbook's XML parts. It counts the bytes that really come out, whatever sizes the archive declares. */
function unzip(bytes: Buffer, file: string): Map<string, Buffer> {
  const { expandedBytes } = LIMITS.spreadsheet;
  const parts = new Map<string, Buffer>();
  let total = 0;
  const archive = new Unzip((entry) => {
    if (!/\.(xml|rels)$/.test(entry.name)) return;
    const chunks: Uint8Array[] = [];
    entry.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      total += chunk.length;
      chunks.push(chunk);
      if (isLast) parts.set(entry.name, Buffer.concat(chunks.splice(0)));
    };
    entry.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    archive.push(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= bytes.length);
    if (total > expandedBytes) {
      throw fileError(
        file,
        `the workbook expands past the limit of ${formatNumber(expandedBytes / 1e6)} MB. Copy the sheet to a new one.`,
      );
    }
  }
  return parts;
}

/** Guards against two habits of the library: it reads `#N/A` as an empty cell, and fills in a sheet's whole extent. */
function prepare(part: Buffer, file: string): Buffer {
  if (!part.includes("sheetData")) return part;
  const xml = part.toString("latin1");
  const { cells } = LIMITS.spreadsheet;
  if (extentOf(xml) > cells) {
    throw fileError(
      file,
      `a sheet spans more than the limit of ${formatNumber(cells)} cells. Delete stray cells far from its table.`,
    );
  }
  return Buffer.from(xml.replace(/(<(?:\w+:)?c\s[^<>]*\bt=["'])e(["'])/g, "$1str$2"), "latin1");
}

/** Rows times columns, out to the farthest row, and the farthest cell with content. */
function extentOf(xml: string): number {
  let [rows, columns] = [0, 1];
  for (const [, letters, row, isEmpty] of xml.matchAll(
    /<(?:\w+:)?(?:c|row)\s(?:[^<>]*?\s)?r=["']([A-Z]*)(\d+)["'][^<>]*?(\/?)>/g,
  )) {
    rows = Math.max(rows, Number(row));
    if (!isEmpty)
      columns = Math.max(
        columns,
        [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0),
      );
  }
  return rows * columns;
}
