import { stringify } from "csv-stringify/sync";
import { printable } from "../text";

export type Cell = string | number;

export interface Export {
  /** The text of each file, by its name. */
  files: Map<string, string>;
  /** What to do with them. */
  notes: string[];
  warnings: string[];
}

/** Where a spreadsheet could start a formula. In many countries it splits at semicolons, even inside our quotes. */
const FORMULA_START = /(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g;

/** Text that no spreadsheet will run: an apostrophe goes before what looks like a formula. */
export function inert(text: string): string {
  return printable(text).replace(FORMULA_START, "$1'");
}

export function formatCsv(headings: string[], rows: Cell[][]): string {
  return stringify([headings, ...rows], { cast: { string: inert }, quoted_match: ";" });
}
