// Whether a cable can be plugged in yet.
import { type PhysicalUnit, type Hardware, type PhysicalLink, isTrunk } from "./parts";
import type { Reachability } from "./reachability";

/** Whether its ports, their licences and its site link are free, or will be once `freed` is out. */
export function hasFreePorts(
  hardware: Hardware,
  link: PhysicalLink,
  freed?: PhysicalLink,
): boolean {
  const arePortsFree = link.ends.every(({ unit, link: holder }) => {
    if (!unit.isRacked || (holder && holder !== freed)) return false;
    return unit.links.size < unit.portLimit || (freed !== undefined && unit.links.has(freed));
  });
  return arePortsFree && holdersOfLastFibre(hardware, link, freed).length === 0;
}

/** The ISLs on the site link that this one needs, if they leave it no fibre. */
export function holdersOfLastFibre(
  { nodes }: Hardware,
  { siteLink, fabric }: PhysicalLink,
  freed?: PhysicalLink,
): PhysicalLink[] {
  if (siteLink?.max === undefined) return [];
  const holders = [...new Set(nodes.flatMap(({ links }) => [...links]))].filter(
    (other) => other.siteLink === siteLink && other.fabric === fabric && other !== freed,
  );
  return holders.length >= siteLink.max ? holders : [];
}

export function shareDomainId(a: PhysicalUnit, b: PhysicalUnit): boolean {
  return a.domainId !== undefined && a.domainId === b.domainId;
}

/**
 * Two switches with one domain ID will not merge. The ISL waits until they are apart, or one is
 * renumbered.
 */
export function joinsEqualDomains(reachability: Reachability, link: PhysicalLink): boolean {
  if (!isTrunk(link)) return false;
  const [left, right] = link.ends.map(({ unit }) => reachability.islandOf(unit));
  const isInterim = (unit: PhysicalUnit): boolean => unit.domainId !== unit.after?.domainId;
  const clash = (a: PhysicalUnit, b: PhysicalUnit): boolean =>
    shareDomainId(a, b) && (isInterim(a) || isInterim(b) || a.fabric !== b.fabric);
  return left !== right && left.some((a) => right.some((b) => clash(a, b)));
}
