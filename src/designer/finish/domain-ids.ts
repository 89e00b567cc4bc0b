// Gives each switch a domain ID. A stated one comes first, then an inherited one.
import { bareDesign } from "../../installed";
import { byName, indexByName, upTo } from "../../model/collections";
import type { Cable } from "../../model/design";
import { InputError } from "../../model/errors";
import { MAX_DOMAIN_ID, type Requirements } from "../../model/requirements";
import { Network } from "../../network";
import { forbiddenDomainIds } from "../split/imported";
import type { Inheritance } from "../split/inheritance";
import type { NamedNode } from "./nodes";

/**
 * A new ID is one that no switch has or had, so that it can join any island, or stand beside the
 * switch that it replaces. It is odd in fabric A and even in B, so that an address tells which
 * fabric it is in.
 */
export function assignDomainIds(
  { switches, policy }: Requirements,
  nodes: NamedNode[],
  cables: Cable[],
  { formerNodes, importRecord }: Inheritance,
): Map<string, number> {
  const facts = indexByName(switches);
  const named = indexByName(nodes);
  const used = new Set([...switches, ...nodes, ...formerNodes].map(({ domainId }) => domainId));
  const everyId = upTo(MAX_DOMAIN_ID).map((index) => index + 1);
  const ids = new Map<string, number>();

  const trunks = cables.filter(({ a, b }) => named.has(a.node) && named.has(b.node));
  const { islands } = new Network(bareDesign({ nodes: nodes.toSorted(byName), cables: trunks }));
  for (const island of islands) {
    const members = island.nodes
      .map(({ name }) => named.get(name))
      .filter((node) => node !== undefined)
      .filter(({ spec }) => spec.kind === "switch");
    const holders = new Map<number, string>();
    const give = (name: string, id: number | undefined): void => {
      if (id === undefined || ids.has(name) || holders.has(id) || id < 1 || id > MAX_DOMAIN_ID)
        return;
      ids.set(name, id);
      holders.set(id, name);
      used.add(id);
    };
    for (const { name, fabric = "A", isNew } of members) {
      const stated = facts.get(name)?.domainId;
      if (isNew && stated && importRecord.reserved?.domainIds[fabric]?.includes(stated))
        throw new InputError([
          `switches: the new switch ${name} has domainId ${stated}, which the import saw on another switch of its fabric. Give it another, or leave domainId out.`,
        ]);
      const holder = stated && holders.get(stated);
      if (holder)
        throw new InputError([
          `switches: ${holder} and ${name} are in one island, and both have domainId ${stated}. Change one.`,
        ]);
      give(name, stated);
    }
    for (const { name, domainId } of members) give(name, domainId);
    for (const { name, fabric } of members.filter((member) => !ids.has(member.name))) {
      const suitsFabric = (id: number): boolean =>
        policy.redundancy === "none" || id % 2 === Number(fabric === "A");
      const forbidden = forbiddenDomainIds(importRecord, fabric ?? "A");
      const allowed = everyId.filter((id) => !forbidden.includes(id));
      const unused = allowed.filter((id) => !used.has(id));
      give(name, unused.find(suitsFabric) ?? unused[0] ?? allowed.find((id) => !holders.has(id)));
    }
  }
  return ids;
}
