// Puts what is done to the hardware into the work order's words.
import { definedIn } from "../../model/collections";
import type { DesignNode } from "../../model/design";
import type { PhysicalUnit, PhysicalLink } from "../hardware/parts";
import type { Action, CableFacts } from "./steps";

export function installation({
  name: node,
  model,
  domainId,
  site,
  rack,
  slots,
  replaces,
}: DesignNode): Action {
  return definedIn({ action: "install", node, model, domainId, site, rack, slots, replaces });
}

/** The blades and licences that a racked node still lacks. */
export function upgrades(
  { slotsDue: slots, packsDue: packs }: PhysicalUnit,
  node: string,
): Action[] {
  const blades: Action[] = slots.length > 0 ? [{ action: "blades", node, slots }] : [];
  return packs > 0 ? [...blades, { action: "license", node, packs }] : blades;
}

/** Enables those of a cable's ports that are disabled. */
export function enabling({ cable, ends }: PhysicalLink): Action[] {
  const disabled = ends.filter(({ unit, port }) => unit.restrictions.get(port) === "disabled");
  for (const { unit, port } of disabled) unit.restrictions.delete(port);
  return disabled.map((end) => ({ action: "enable", port: end === ends[0] ? cable.a : cable.b }));
}

/** A blade that comes or goes takes its login with it, which is no step. */
export function connection(link: PhysicalLink): Action[] {
  const { cable, login } = link;
  if (!login) return [{ action: "connect", cable, ...cableFacts(link) }];
  return login === "moves" ? [{ action: "attach", port: cable.a, gateway: cable.b.node }] : [];
}

export function disconnection({ cable, login, isTemporary }: PhysicalLink): Action[] {
  if (!login) return [{ action: "disconnect", cable, ...(isTemporary && { temporary: true }) }];
  return login === "moves" ? [{ action: "detach", port: cable.a, gateway: cable.b.node }] : [];
}

export function relocation(link: PhysicalLink, successor: PhysicalLink, wave?: number): Action[] {
  if (link.login || successor.login) return [...disconnection(link), ...connection(successor)];
  return [
    definedIn({
      action: "move",
      from: link.cable,
      cable: successor.cable,
      ...cableFacts(successor),
      wave,
    }),
  ];
}

function cableFacts({ ends, span, isTemporary }: PhysicalLink): CableFacts {
  const gateway = ends.map(({ unit }) => unit.gateway?.after).find((each) => each !== undefined);
  const uplink = gateway && { gateway: gateway.name, bundle: gateway.bundle };
  return definedIn({ span, uplink, temporary: isTemporary });
}
