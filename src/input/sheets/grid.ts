export type Cell = string | number | boolean | Date | null;

/** A sheet, or a CSV file. */
export interface Grid {
  file: string;
  sheet?: string;
  /** Row n is at index n − 1. Text is trimmed, and an empty cell is null. */
  rows: Cell[][];
  /** What separates the cells of a CSV file. */
  delimiter?: string;
}

/** Drops what cannot be seen in a cell, which pasting from a web page or a mail often leaves there. */
export function cleanCell(cell: Cell): Cell {
  if (typeof cell !== "string") return cell;
  const text = cell.replace(/[\u00ad\u200b\u200e\u200f\u2060\ufeff]/g, "").replace(/[\u00a0\u202f]/g, " ");
  return text.trim().normalize() || null;
}

/** 0 is A, and 26 is AA. */
export function columnLetters(column: number): string {
  return (column < 26 ? "" : columnLetters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}

export function describeGrid({ file, sheet }: Grid): string {
  return sheet === undefined ? file : `${file}, sheet ${JSON.stringify(sheet)}`;
}
