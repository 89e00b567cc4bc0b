import type { Catalog, License, NodeModel } from "../../model/catalog";
import { naturalOrder } from "../../model/collections";
import { type Mistakes, type Path, show } from "../mistakes";
import type { Stated, StatedCatalog, StatedModel } from "../schema/requirements";
import type { Draft } from "../schema/shape";
import { simplify, suggest } from "../suggest";
import brocade from "./brocade.json";
import cisco from "./cisco.json";
import classic from "./classic.json";

type BuiltIn = Omit<Catalog, "illustrative">;

const BUILT_IN = { brocade, cisco, classic } as Record<NonNullable<StatedCatalog["from"]>, BuiltIn>;

/** `MDS 9148T`, `mds-9148t` and `9148T` are one model. */
function findModel(models: readonly NodeModel[], name: string): NodeModel | undefined {
  const keyOf = (model: string): string => simplify(model).replace(/^(brocade|cisco)?(mds)?/, "");
  return models.find(({ model }) => keyOf(model) === keyOf(name));
}

export function checkCatalog(catalog: Draft<Stated>["catalog"], mistakes: Mistakes): void {
  if (typeof catalog !== "object" || ("from" in catalog && !catalog.from)) return;
  const builtIn = catalog.from ? BUILT_IN[catalog.from].nodes : [];
  if (!catalog.from) {
    const remedy = "Add it, or start from a built-in catalog with `from: brocade`.";
    requireFields(catalog, ["link", "nodes"], ["catalog"], remedy, mistakes);
    if (catalog.link) requireFields(catalog.link, ["cost"], ["catalog", "link"], remedy, mistakes);
    if (catalog.only) mistakes.add(["catalog", "only"], "this picks models of a built-in catalog. Name one in `from`.");
  }

  const seen = new Set<string>();
  catalog.nodes?.forEach((node, index) => {
    if (node?.model === undefined) return;
    const path = ["catalog", "nodes", index];
    const base = findModel(builtIn, node.model);
    const model = base?.model ?? node.model;
    if (seen.has(model))
      mistakes.add([...path, "model"], `the model ${show(model)} is listed twice. Remove or rename one.`);
    seen.add(model);
    if (!base) checkNewModel(node, builtIn, path, mistakes);
    if (node.license && !base?.license) {
      requireFields(node.license, ["included", "step", "cost"], [...path, "license"], "Add it.", mistakes);
    }
  });

  catalog.only?.forEach((model, index) => {
    if (!catalog.from || model === undefined || seen.has(model) || findModel(builtIn, model)) return;
    const advice = suggest(
      model,
      builtIn.map((each) => each.model),
    );
    mistakes.add(["catalog", "only", index], `the ${catalog.from} catalog has no model ${show(model)}. ${advice}`);
  });
}

function checkNewModel(node: Draft<StatedModel>, builtIn: NodeModel[], path: Path, mistakes: Mistakes): void {
  const needed = ["ports", "speed", "cost"];
  if (builtIn.length === 0)
    return requireFields(node, needed, path, "Add it: a model needs ports, speed and cost.", mistakes);
  if (needed.every((field) => field in node)) return;
  const advice = suggest(
    node.model ?? "",
    builtIn.map(({ model }) => model),
  );
  mistakes.add(
    [...path, "model"],
    `${show(node.model)} is not built in. ${advice} A new model needs ports, speed and cost.`,
  );
}

function requireFields(owner: object, fields: string[], path: Path, remedy: string, mistakes: Mistakes): void {
  for (const field of fields) if (!(field in owner)) mistakes.add([...path, field], `this is missing. ${remedy}`);
}

export function expandCatalog(stated: Stated["catalog"]): Catalog {
  const { from, only, link, nodes = [] }: StatedCatalog = typeof stated === "string" ? { from: stated } : stated;
  const base: Partial<BuiltIn> = from ? BUILT_IN[from] : {};
  const builtIn = base.nodes ?? [];
  const kept = builtIn.filter((model) => !only || only.some((name) => findModel(builtIn, name) === model));
  const changes = new Map(nodes.map((node) => [findModel(builtIn, node.model), node]));
  const added = nodes.filter(({ model }) => !findModel(builtIn, model));
  const models = [
    ...kept.map((model) => completeModel(model, { ...changes.get(model), model: model.model })),
    ...added.map((node) => completeModel({ vendor: builtIn[0]?.vendor }, node)),
  ];
  const { cost = 0, speed } = { ...base.link, ...link };
  return {
    link: { cost, ...(speed && { speed }) },
    nodes: models.sort((a, b) => naturalOrder(a.model, b.model)),
    illustrative:
      from !== undefined && (link?.cost === undefined || !kept.every((model) => isRepriced(model, changes.get(model)))),
  };
}

function isRepriced(model: NodeModel, change: StatedModel | undefined): boolean {
  return (
    change?.cost !== undefined &&
    change.portCost !== undefined &&
    (!model.license || change.license?.cost !== undefined)
  );
}

/** The keys come in one order, however they were typed, since a design carries its models. */
function completeModel(base: Partial<NodeModel>, stated: StatedModel): NodeModel {
  const {
    model,
    kind = "switch",
    ports,
    speed,
    cost,
    portCost = 0,
    bandwidth,
    license,
    vendor,
  } = { ...base, ...stated } as NodeModel;
  const packs = { ...base.license, ...license } as License;
  return {
    model,
    kind,
    ports,
    speed,
    cost,
    portCost,
    ...(bandwidth !== undefined && { bandwidth }),
    ...(license && { license: { included: packs.included, step: packs.step, cost: packs.cost } }),
    ...(vendor && { vendor }),
  };
}
