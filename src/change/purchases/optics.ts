// The optics that switch ports need. Their price is in a switch's ports, or in a site link's ISLs.
import { type NodeModel, OPTIC_RANGE, type OpticKind } from "../../model/catalog";
import { groupBy, naturalOrder } from "../../model/collections";
import type { Design } from "../../model/design";
import { type Speed, capacityOf } from "../../model/units";
import { type NodeUnit, type Plug, isSwitch } from "../../network";
import { measureSpan } from "../../network/distance";
import type { Part } from ".";
import type { Comparison } from "../comparison";

interface Optic {
  kind: OpticKind;
  speed: Speed;
  /** The ports that share it, each on a leg of one breakout cable. */
  lanes?: number;
}

const opticKey = ({ kind, speed, lanes }: Optic): string => `${speed} ${kind} ${lanes ?? 1}`;

/** A switch that stays keeps its optics, and may move them from port to port. */
export function opticsToBuy({ before, after, kept, next }: Comparison): Part[] {
  const wanted = after.nodes.filter(isSwitch).flatMap((node) => {
    const old = before.nodes.find(({ name }) => name === node.name && kept.has(name));
    const held = groupBy(old ? opticsOn(old, next) : [], opticKey);
    return [...groupBy(opticsOn(node, next), opticKey)].flatMap(([key, all]) =>
      all.slice(held.get(key)?.length ?? 0),
    );
  });
  const lines = [...groupBy(wanted, opticKey)].sort(([a], [b]) => naturalOrder(a, b));
  return lines.flatMap(([, alike]): Part[] => {
    const [{ kind, speed, lanes }] = alike;
    const sku = next.catalog.optics?.find(
      (optic) => optic.kind === kind && optic.speed === speed,
    )?.sku;
    const line = {
      item: kind,
      quantity: alike.length,
      unitCost: 0,
      cost: 0,
      included: true,
    } as const;
    const description = `${speed} ${kind} optic${lanes ? ` (${lanes} ports)` : ""}`;
    const optics: Part = { kind: "optic", ...line, description, ...(sku && { sku }) };
    if (!lanes) return [optics];
    return [
      optics,
      { kind: "breakout cable", ...line, description: `${kind} breakout cable (${lanes} legs)` },
    ];
  });
}

/** A model of no known vendor may have its optics built in, unless the catalog lists some. */
function opticsOn({ model, plugs }: NodeUnit, { catalog }: Design): Optic[] {
  const { breakout, vendor } = model;
  const shared = plugs.filter(
    ({ port, link }) => breakout && port >= breakout.from && !link.siteLink,
  );
  const own = plugs.filter(
    (plug) => !shared.includes(plug) && (vendor || catalog.optics || plug.link.siteLink),
  );
  const singles = own.map((plug) => opticIn(plug, model));
  if (!breakout) return singles;
  const cages = new Set(
    shared.map(({ port }) => Math.floor((port - breakout.from) / breakout.lanes)),
  );
  return [
    ...singles,
    ...[...cages].map(() => ({ kind: breakout.optic, speed: model.speed, lanes: breakout.lanes })),
  ];
}

function opticIn({ link: { siteLink, speed } }: Plug, model: NodeModel): Optic {
  if (siteLink && speed) return { kind: measureSpan(siteLink, speed).optic, speed };
  const isTooFast = speed && capacityOf(model.speed) > OPTIC_RANGE * capacityOf(speed);
  return {
    kind: "short-wave",
    speed: isTooFast ? `${OPTIC_RANGE * parseFloat(speed)}G` : model.speed,
  };
}
