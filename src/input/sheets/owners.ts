// A sheet that says whose each WWPN is, such as the vHBA sheet of RVTools.
import { groupBy } from "../../model/collections";
import { InputError } from "../../model/errors";
import { fileError } from "../files/text";
import { LIMITS } from "../limits";
import { Refusal } from "../schema/scalar";
import { readWwpn } from "../schema/values";
import { readNamedGrids } from ".";
import { type Cell, type Grid, columnLetters, describeGrid, isBlank } from "./grid";
import { HEADER_ROWS, headingWords } from "./headings";
import { splitWwpns } from "./wwpns";

/** In order of trust: RVTools has a `Device` beside its `Host`, and means the adapter. */
const NAME_HEADINGS = [
  /^(esxi?|vm)?(host|server|owner)s?(name)?$/,
  /^name$/,
  /^(array|system|device)(name)?$/,
];
const WWPN_HEADING = /wwpn|pwwn|wwn(?!n)|worldwide(port)?name/;
const NODE_HEADING = /node|nwwn/;
/** The names of iSCSI and SAS adapters, which such sheets list too. */
const OTHER_ADAPTER = /^(iqn|eui|naa|nqn|sas)\.|^unknown$/i;

interface Table {
  grid: Grid;
  header: number;
  name: number;
  wwpns: number[];
}

/** Each WWPN's owner. A node name beside a WWPN is harmless: no port logs in by it. */
export async function readOwnerNames(source: string): Promise<Map<string, string>> {
  const { file, grids } = await readNamedGrids(source, "hosts");
  const tables = grids.map(tableIn).filter((table) => table !== undefined);
  if (tables.length === 0)
    throw fileError(
      file,
      "no row has the headings Host and WWPN. Add them above the hosts' names and their WWPNs.",
    );

  const owners = new Map<string, string>();
  const mistakes: string[] = [];
  for (const table of tables) readRows(table, owners, mistakes);
  if (mistakes.length > 0) throw new InputError(mistakes.slice(0, LIMITS.mistakes));
  if (owners.size === 0) throw fileError(file, "it lists no WWPN. Is it the right one?");
  return withShortNames(owners);
}

function tableIn(grid: Grid): Table | undefined {
  for (const [header, cells] of grid.rows.slice(0, HEADER_ROWS).entries()) {
    const headings = headingWords(cells);
    const name = NAME_HEADINGS.map((pattern) =>
      headings.findIndex((each) => pattern.test(each)),
    ).find((at) => at >= 0);
    const wwpns = headings.flatMap((each, at) =>
      WWPN_HEADING.test(each) && !NODE_HEADING.test(each) ? at : [],
    );
    if (name !== undefined && wwpns.length > 0) return { grid, header, name, wwpns };
  }
  return undefined;
}

function readRows(
  { grid, header, name, wwpns }: Table,
  owners: Map<string, string>,
  mistakes: string[],
): void {
  let owner = "";
  for (const [row, cells] of grid.rows.entries()) {
    if (row <= header || cells[wwpns[0]] === grid.rows[header][wwpns[0]]) continue;
    // A name that is given once, or in merged cells, holds for the rows below it.
    owner = String(cells[name] ?? owner);
    for (const column of wwpns) {
      const refuse = (why: string): number =>
        mistakes.push(`${describeGrid(grid)}, cell ${columnLetters(column)}${row + 1}: ${why}`);
      for (const wwpn of namesIn(cells[column]).map(readWwpn)) {
        if (wwpn instanceof Refusal) refuse(wwpn.message);
        else if (owner === "")
          refuse(`${wwpn} has no host. Name it in column ${columnLetters(name)}.`);
        else if ((owners.get(wwpn) ?? owner).toLowerCase() === owner.toLowerCase())
          owners.set(wwpn, owner);
        else
          refuse(`${wwpn} is given to both ${owners.get(wwpn)} and ${owner}. Keep one of the two.`);
      }
    }
  }
}

function namesIn(cell: Cell | undefined): unknown[] {
  if (typeof cell !== "string") return cell === null || cell === undefined ? [] : [cell];
  return isBlank(cell) || OTHER_ADAPTER.test(cell)
    ? []
    : splitWwpns(cell).flatMap((names) => names ?? []);
}

/** `esx01` for `esx01.example.com`, unless another domain has an `esx01` too. */
function withShortNames(owners: Map<string, string>): Map<string, string> {
  const shorten = (name: string): string =>
    /^([a-z][\w-]*)(\.[a-z][\w-]*)+$/i.exec(name)?.[1] ?? name;
  const names = new Set([...owners.values()].map((name) => name.toLowerCase()));
  const namesakes = groupBy(names, shorten);
  const isDistinct = (name: string): boolean =>
    namesakes.get(shorten(name.toLowerCase()))?.length === 1;
  return new Map(
    [...owners].map(([wwpn, name]) => [wwpn, isDistinct(name) ? shorten(name) : name]),
  );
}
