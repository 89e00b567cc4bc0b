import {
  type Blades,
  type Catalog,
  type License,
  type NodeModel,
  isOnSale,
} from "../../model/catalog";
import { definedIn, naturalOrder } from "../../model/collections";
import { capacityOf } from "../../model/units";
import { TRAITS } from "../../vendors/traits";
import type { StatedCatalog, StatedModel } from "../schema/catalog";
import type { Stated } from "../schema/requirements";
import { simplify } from "../suggest";
import classic from "./classic.json";

type BuiltIn = Omit<Catalog, "illustrative">;

export const BUILT_IN = {
  ...Object.fromEntries(Object.entries(TRAITS).map(([vendor, { catalog }]) => [vendor, catalog])),
  classic,
} as Record<NonNullable<StatedCatalog["from"]>, BuiltIn>;

export const CATALOG_NAMES = Object.keys(BUILT_IN) as (keyof typeof BUILT_IN)[];

/** Few sites ask for a quote on anything faster, so a catalog is fully priced without it. */
const FASTEST_USUAL = "64G";
const VENDOR_PREFIX = new RegExp(`^(${Object.keys(TRAITS).join("|")})?(mds)?`);

/** `MDS 9148T`, `mds-9148t` and `9148T` are one model. */
export function findModel(models: readonly NodeModel[], name: string): NodeModel | undefined {
  const keyOf = (model: string): string => simplify(model).replace(VENDOR_PREFIX, "");
  return (
    models.find(({ model }) => model === name) ??
    models.find(({ model }) => keyOf(model) === keyOf(name))
  );
}

function isFixedAndOnSale(model: NodeModel): boolean {
  return !model.blades && isOnSale(model);
}

/**
 * The built-in model that `node` changes. Whoever describes a director or an older switch in full
 * means their own.
 */
export function findBaseModel(
  node: { model?: string },
  builtIn: readonly NodeModel[],
): NodeModel | undefined {
  const base = findModel(builtIn, node.model ?? "");
  const isInFull =
    !("blades" in node) && ["ports", "speed", "cost"].every((field) => field in node);
  return base && isInFull && !isFixedAndOnSale(base) ? undefined : base;
}

export function expandCatalog(stated: Stated["catalog"]): Catalog {
  const catalog: StatedCatalog = typeof stated === "string" ? { from: stated } : stated;
  const { from, only, link, nodes = [], currency, optics = [] } = catalog;
  const base: Partial<BuiltIn> = from ? BUILT_IN[from] : {};
  const builtIn = base.nodes ?? [];
  const changes = new Map(nodes.map((node) => [findModel(builtIn, node.model), node]));
  const added = nodes.filter((node) => !findBaseModel(node, builtIn));
  const offered = builtIn.filter(
    (model) =>
      (!only || only.some((name) => findModel(builtIn, name) === model)) &&
      !added.some((node) => node === changes.get(model)),
  );
  const areQuoted = (models: NodeModel[]): boolean =>
    link?.cost !== undefined && models.every((model) => isRepriced(model, changes.get(model)));
  // Real quotes are not to compete with illustrative prices that nobody asked for.
  const usual = offered.filter(
    (model) => isFixedAndOnSale(model) && capacityOf(model.speed) <= capacityOf(FASTEST_USUAL),
  );
  const isSettled = !only && areQuoted(usual);
  const kept = isSettled ? offered.filter((model) => changes.has(model)) : offered;
  const models = [
    ...kept.map((model) => completeModel(model, { ...changes.get(model), model: model.model })),
    ...added.map((node) => completeModel(inheritedBy(node, builtIn), node)),
  ];
  const { cost = 0, speed, sku } = { ...base.link, ...link };
  const skus = optics.map(({ kind, speed, sku }) => ({ kind, speed, sku }));
  return definedIn({
    link: definedIn({ cost, speed, sku }),
    nodes: models.sort((a, b) => naturalOrder(a.model, b.model)),
    illustrative: from !== undefined && !areQuoted(kept),
    currency,
    optics:
      skus.length > 0
        ? skus.sort((a, b) => naturalOrder(a.speed + a.kind, b.speed + b.kind))
        : undefined,
  });
}

function isRepriced({ license, blades }: NodeModel, change: StatedModel | undefined): boolean {
  const prices = [
    change?.cost,
    change?.portCost,
    license ? change?.license?.cost : 0,
    blades ? change?.blades?.cost : 0,
  ];
  return !prices.includes(undefined);
}

/**
 * A model of the user's own routes as the others of its catalog do. One with a vendor's name for it
 * has that model's breakout ports.
 */
function inheritedBy(node: StatedModel, [sibling]: readonly NodeModel[]): Partial<NodeModel> {
  const vendor = node.vendor ?? sibling?.vendor;
  const namesake = vendor && BUILT_IN[vendor].nodes.find(({ model }) => model === node.model);
  return {
    vendor,
    sharing: vendor === sibling?.vendor ? sibling?.sharing : undefined,
    basePorts: namesake?.basePorts,
    breakout: namesake?.breakout,
  };
}

/** The keys come in one order, however they were typed, since a design carries its models. */
function completeModel(base: Partial<NodeModel>, stated: StatedModel): NodeModel {
  const merged = { ...base, ...stated } as NodeModel;
  const blades = merged.blades && completeBlades({ ...base.blades, ...merged.blades });
  const license =
    merged.license && !blades ? completeLicense({ ...base.license, ...merged.license }) : undefined;
  const ports = blades ? blades.ports * blades.slots.length : merged.ports;
  const breakout = merged.breakout && merged.breakout.from < ports ? merged.breakout : undefined;
  const breakoutLicense = license && breakout && merged.breakoutLicense;
  return definedIn({
    model: merged.model,
    kind: merged.kind ?? "switch",
    ports,
    speed: merged.speed,
    cost: merged.cost,
    portCost: merged.portCost ?? 0,
    bandwidth: merged.bandwidth,
    sharing: merged.sharing === "speed" ? "speed" : undefined,
    minSpeed: merged.minSpeed,
    buffers: merged.buffers,
    linkBuffers: merged.linkBuffers,
    license,
    blades,
    portLabels: merged.portLabels,
    basePorts: merged.basePorts,
    breakout: breakout && { from: breakout.from, lanes: breakout.lanes, optic: breakout.optic },
    breakoutLicense:
      breakoutLicense && definedIn({ cost: breakoutLicense.cost, sku: breakoutLicense.sku }),
    orderable: isOnSale(merged) ? undefined : false,
    sku: merged.sku,
    vendor: merged.vendor,
  });
}

function completeBlades({ ports, slots, cost, sku }: Blades): Blades {
  return definedIn({ ports, slots, cost, sku });
}

function completeLicense({ included, step, cost, sku }: License): License {
  return definedIn({ included, step, cost, sku });
}
