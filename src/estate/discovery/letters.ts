// Calls the fabrics A and B.
import { byName } from "../../model/collections";
import type { Fabric } from "../estate";

const LETTER_IN_NAME = /(?:^|[\W_]|fab|fabric|san)([ab])(?=$|[\W_])/i;

/**
 * The two busiest are A and B, as their own names have it, or else in the order of their switches'
 * names.
 */
export function nameFabrics(fabrics: Fabric[]): Fabric[] {
  const inOrder = (a: Fabric, b: Fabric): number => byName(a.switches[0], b.switches[0]);
  const bySize = fabrics.toSorted((a, b) => b.logins.length - a.logins.length || inOrder(a, b));
  const pair = bySize.slice(0, 2).sort(inOrder);
  const [first, second] = pair.map(ownLetter);
  const isSwapped = first !== second && (first === "B" || second === "A");
  pair.forEach((fabric, place) => (fabric.name = (place === 0) === isSwapped ? "B" : "A"));
  bySize
    .slice(2)
    .forEach(
      (fabric, place) => (fabric.name = place < 24 ? String.fromCharCode(67 + place) : `F${place}`),
    );
  return bySize.sort(byName);
}

function ownLetter({ zoning, switches }: Fabric): string | undefined {
  const letterIn = (name = ""): string | undefined => LETTER_IN_NAME.exec(name)?.[1].toUpperCase();
  const letters = new Set(switches.map(({ name }) => letterIn(name)));
  return letterIn(zoning?.active?.name) ?? (letters.size === 1 ? [...letters][0] : undefined);
}
