// A typed design may cable a host or device that the requirements lack, and its cable is then taken
// out. That is no disruption, since the port is in no next design. But nothing shows whether it was
// removed on purpose, or was never declared and is in use. So it needs consent all the same.
import { type CableEnd, allMembers, cableEnds, describeEnd, isKnown } from "../model/design";
import { formatList } from "../model/prose";
import type { Comparison } from "./comparison";

/** A host or device that had a flow, or one of Appia's zones, was declared once. */
export function findUndeclaredPorts({ previous, succession }: Comparison): CableEnd[] {
  if (isKnown(previous, "endpoints")) return [];
  const declared = new Set([
    ...previous.flows.flatMap(({ host, device }) => [host, device]),
    ...allMembers(previous.zones).map(({ node }) => node),
  ]);
  return cableEnds(previous.cables).filter(
    (end) => !succession.port(end) && !declared.has(end.node),
  );
}

export function describeUndeclaredPorts(ports: CableEnd[]): string[] {
  if (ports.length === 0) return [];
  return [
    `This disconnects ${formatList(ports.map(describeEnd))}, which nothing declares. ` +
      "Whatever is in use there loses its storage.",
  ];
}
