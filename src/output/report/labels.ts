// The words in a drawing's boxes.
import { groupBy, sumOf } from "../../model/collections";
import { printable } from "../text";

/** The size of each kind of text, in pixels. Bold counts as a larger size. */
const SIZES = { name: 13, note: 10.5 };

/** `db1, db2`, or the number in each series of names: `13 db, 19 esx`. */
export function describeGroup(names: string[]): string {
  if (names.length <= 3) return names.join(", ");
  const series = [...groupBy(names, (name) => name.replace(/[-_. ]?\d+$/, "") || name)];
  const [first, last] = [names[0], names[names.length - 1]];
  const isUnbroken = serialOf(last) - serialOf(first) === names.length - 1;
  if (series.length === 1) return `${isUnbroken ? "" : "among "}${first}–${last}`;
  return series.map(([stem, alike]) => (alike.length > 1 ? `${alike.length} ${stem}` : alike[0])).join(", ");
}

const serialOf = (name: string): number => Number(/\d+$/.exec(name)?.[0]);

/** The reader's font is unknown, so these are generous shares of its size. */
function widthOf(character: string): number {
  if (/[ijlrtf.,:;|'() -]/.test(character)) return 0.42;
  if (/[a-ln-vx-z\d_–]/.test(character)) return 0.65;
  return /[A-LN-VX-Z]/.test(character) ? 0.76 : 1.05;
}

/** Names in a series differ at their ends, so one that is too long loses its middle. */
export function fitted(text: string, width: number, kind: keyof typeof SIZES): string {
  const characters = [...printable(text)];
  const fits = (kept: string[]): boolean => sumOf(kept, widthOf) * SIZES[kind] <= width;
  if (fits(characters)) return text;
  const ends = (count: number): string[] => [...characters.slice(0, count), "…", ...characters.slice(-count)];
  let count = 1;
  while (fits(ends(count + 1))) count++;
  return ends(count).join("");
}
