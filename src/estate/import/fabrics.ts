// Chooses the fabrics to import, and warns of what a design cannot allow for in each.
import { formatList } from "../../model/prose";
import { stagedZones } from "../../zoning/database";
import { findOpenDefaultZone } from "../access";
import { type Estate, type Fabric, describeFabric } from "../estate";
import { Notes, type Sides } from "./draft";

const MOST_NAMED = 10;

export function chooseFabrics({ fabrics }: Estate, notes: Notes): Sides {
  const pair = fabrics.filter(({ name }) => name === "A" || name === "B");
  for (const fabric of fabrics.filter((each) => !pair.includes(each))) {
    const names = formatList(fabric.switches.map(({ name }) => name));
    notes.warn(
      "nodes",
      `A design has two fabrics, so a further one is left out: ${names}. Import it by itself.`,
    );
  }
  for (const fabric of pair.filter(({ knows }) => !knows.zones))
    notes.warn(
      "flows",
      `The zones in force in ${describeFabric(fabric)} are unknown, so flows may be missing.`,
    );
  for (const fabric of pair) {
    warnOfStagedEdits(fabric, notes);
    warnOfUnevenRouting(fabric, notes);
    warnOfOpenZoning(fabric, notes);
  }
  return new Map(pair.map((fabric, place) => [fabric, place === 0 ? "A" : "B"]));
}

function warnOfOpenZoning(fabric: Fabric, notes: Notes): void {
  const automatic = fabric.switches.filter(({ autozone }) => autozone).map(({ name }) => name);
  if (automatic.length > 0)
    notes.warn(
      "flows",
      `Autozone is on in ${formatList(automatic)}, and zones each new host to every target, ` +
        "whatever its flows. Switch it off before your first change.",
    );
  const unzoned = findOpenDefaultZone(fabric)?.map(({ wwpn }) => wwpn) ?? [];
  if (unzoned.length > 1)
    notes.warn(
      "flows",
      `The default zone of ${describeFabric(fabric)} permits traffic, and no flow stands for what ` +
        `these unzoned ports may use it for: ${formatList(unzoned, MOST_NAMED)}. Add their flows in your first change: ` +
        "a change that cuts one of them off is a disruption.",
    );
}

function warnOfUnevenRouting(fabric: Fabric, notes: Notes): void {
  for (const unit of ["port", "device"]) {
    const names = fabric.switches
      .filter(({ routesBy }) => routesBy === unit)
      .map(({ name }) => name);
    if (names.length === 0 || fabric.links.length === 0) continue;
    notes.warn(
      "flows",
      `On ${formatList(names)}, ${describeFabric(fabric)} routes by ${unit}, and not by exchange. ` +
        `Each ${unit}'s traffic keeps to one ISL or trunk, which may carry more than the even ` +
        "share that Appia works out.",
    );
  }
}

function warnOfStagedEdits(fabric: Fabric, notes: Notes): void {
  const { zoning, knows } = fabric;
  const staged =
    knows.definedZones && zoning?.active ? stagedZones(zoning, zoning.active.name) : [];
  if (staged.length === 0) return;
  notes.warn(
    "flows",
    `Edits that are not activated are staged in ${describeFabric(fabric)}: ${formatList(staged)}. The import follows the ` +
      "zones in force. The next activation applies those edits, so activate or undo them before your first change.",
  );
}
