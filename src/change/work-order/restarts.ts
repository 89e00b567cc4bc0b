// Changes of settings that take cables down.
import type { PhysicalUnit, Hardware, Side, PhysicalLink } from "../hardware/parts";
import type { Action } from "./steps";

export interface Restart {
  action: Action;
  /** What is down meanwhile. */
  links: PhysicalLink[];
  apply(): void;
}

/** Those that a fabric still needs. */
export function restartsIn({ nodes, gateways, regrouping }: Hardware, fabric: Side): Restart[] {
  const here = gateways.filter(
    ({ gateway }) => !fabric || gateway?.after?.ports[0].fabric === fabric,
  );
  return [
    ...renumbering(nodes.filter((unit) => unit.fabric === fabric)),
    ...here.flatMap(rebundling),
    ...regroup(regrouping, fabric),
  ];
}

/**
 * All at once, since switches may swap IDs. A switch whose ID was never stated is taken to have the
 * right one.
 */
function renumbering(nodes: PhysicalUnit[]): Restart[] {
  const changes = nodes.flatMap((unit) => {
    const { name: node, domainId } = unit.after ?? {};
    return node && domainId && unit.domainId && unit.domainId !== domainId
      ? [{ unit, node, domainId }]
      : [];
  });
  const restart: Restart = {
    action: {
      action: "renumber",
      switches: changes.map(({ node, domainId }) => ({ node, domainId })),
    },
    links: changes.flatMap(({ unit }) => [...unit.links]),
    apply: () => changes.forEach(({ unit, domainId }) => (unit.domainId = domainId)),
  };
  return changes.length > 0 ? [restart] : [];
}

function rebundling(unit: PhysicalUnit): Restart[] {
  const { before, after } = unit.gateway ?? {};
  if (!before || !after || before.bundle === after.bundle) return [];
  const restart: Restart = {
    action: { action: "bundle", gateway: after.name, bundle: after.bundle },
    links: [...unit.links].filter(({ login }) => !login),
    apply: () => (unit.gateway = { before: after, after }),
  };
  return [restart];
}

/** Each of these has another ISL beside it, so one at a time cuts no path. */
function regroup(waiting: Set<PhysicalLink>, fabric: Side): Restart[] {
  const links = [...waiting].filter((link) => link.fabric === fabric);
  const restart: Restart = {
    action: { action: "regroup", cables: links.map(({ cable }) => cable) },
    links: [],
    apply: () => links.forEach((link) => waiting.delete(link)),
  };
  return links.length > 0 ? [restart] : [];
}
