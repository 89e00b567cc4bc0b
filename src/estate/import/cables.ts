// The cables of the installed design.
import { byName, groupBy } from "../../model/collections";
import type { Cable, CableEnd } from "../../model/design";
import { claimName } from "../../model/names";
import { formatList } from "../../model/prose";
import { placeOfPort, portsAt } from "../discovery/ports";
import { type Fabric, type Link, type Place, describePlace, placeKey } from "../estate";
import type { Notes, Unit, UnitPort } from "./draft";
import type { Switches } from "./switches";

export function listCables(
  fabrics: Fabric[],
  units: Unit[],
  switches: Switches,
  notes: Notes,
): Cable[] {
  const taken = new Set<string>();
  const isls = fabrics.flatMap((fabric) => listIsls(fabric, switches, taken, notes));
  const others = units.flatMap(({ name, ports }) =>
    ports.flatMap((port): Cable[] => {
      if (!port.switchPort) return [];
      return [
        {
          name: claimName(taken, `${name}-${port.name ?? `p${port.number}`}`),
          a: ownEnd(port),
          b: port.switchPort,
        },
      ];
    }),
  );
  return [...isls.sort(byName), ...others];
}

function ownEnd({ unit, number, name }: UnitPort): CableEnd {
  return { node: unit.name, port: number, ...(name !== undefined && { label: name }) };
}

function listIsls(fabric: Fabric, switches: Switches, taken: Set<string>, notes: Notes): Cable[] {
  const guessed = guessedEnds(fabric.links);
  const unknown: Place[][] = [];
  const cables = fabric.links.flatMap((link) => {
    const ends = [link.a, guessed.get(link) ?? link.b].sort((x, y) => byName(x.switch, y.switch));
    const [a, b] = ends.map((end) => switches.endAt(end));
    if (!a || !b || a.node === b.node) {
      unknown.push(ends);
      return [];
    }
    const cable = { name: claimName(taken, `${a.node}-p${a.port}-${b.node}-p${b.port}`), a, b };
    if (guessed.has(link))
      notes.add(cable, "Guess: the members of this bundle are paired in their order.");
    return cable;
  });
  if (guessed.size > 0) {
    const bundles = [...new Set([...guessed.keys()].map(({ b }) => describePlace(b)))];
    notes.warn(
      "cables",
      `Which member of ${formatList(bundles)} each cable ends on is unknown, and is a guess.`,
    );
  }
  for (const [pair, links] of groupBy(
    unknown,
    ([a, b]) => `${a.switch.name} and ${b.switch.name}`,
  )) {
    const courses = formatList(links.map((ends) => ends.map(describePlace).join(" to ")));
    notes.warn(
      "cables",
      `Links between ${pair} are left out, since their ports are unknown: ${courses}.`,
    );
  }
  return cables;
}

/** Where both ends list a bundle's members, and neither shows which faces which. */
function guessedEnds(links: readonly Link[]): Map<Link, Place> {
  const named = new Set(links.flatMap(({ a, b }) => [a, b]).map(placeKey));
  const unpaired = links.filter(
    ({ a, b }) => a.label !== undefined && b.label === undefined && b.bundle !== undefined,
  );
  return new Map(
    [...groupBy(unpaired, ({ b }) => placeKey(b)).values()].flatMap((alike) => {
      const { b } = alike[0];
      const free = portsAt(b)
        .map((port) => placeOfPort(b.switch, port))
        .filter((place) => !named.has(placeKey(place)));
      return free.length === alike.length
        ? alike.map((link, at): [Link, Place] => [link, free[at]])
        : [];
    }),
  );
}
