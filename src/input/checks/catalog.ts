// What a catalog lacks, repeats or contradicts.
import type { NodeModel } from "../../model/catalog";
import { formatCount } from "../../model/units";
import { BUILT_IN, findBaseModel, findModel } from "../catalogs";
import { LIMITS } from "../limits";
import { type Mistakes, type Path, show } from "../mistakes";
import type { StatedModel } from "../schema/catalog";
import type { Stated } from "../schema/requirements";
import type { Draft } from "../schema/shape";
import { suggest } from "../suggest";
import { claims } from "./claims";

export function checkCatalog(catalog: Draft<Stated>["catalog"], mistakes: Mistakes): void {
  if (typeof catalog !== "object" || ("from" in catalog && !catalog.from)) return;
  const builtIn = catalog.from ? BUILT_IN[catalog.from].nodes : [];
  if (!catalog.from) {
    const remedy = "Add it, or start from a built-in catalog with `from: brocade`.";
    requireFields(catalog, ["link", "nodes"], ["catalog"], remedy, mistakes);
    if (catalog.link) requireFields(catalog.link, ["cost"], ["catalog", "link"], remedy, mistakes);
    if (catalog.only)
      mistakes.add(
        ["catalog", "only"],
        "this picks models of a built-in catalog. Name one in `from`.",
      );
  }

  const seen = new Set<string>();
  catalog.nodes?.forEach((node, index) => {
    if (node?.model === undefined) return;
    const path = ["catalog", "nodes", index];
    const base = findBaseModel(node, builtIn);
    const model = findModel(builtIn, node.model)?.model ?? node.model;
    if (seen.has(model))
      mistakes.add(
        [...path, "model"],
        `the model ${show(model)} is listed twice. Remove or rename one.`,
      );
    seen.add(model);
    if (!base) checkNewModel(node, builtIn, path, mistakes);
    if (node.portLabels)
      checkPortLabels(node.portLabels, node.ports ?? base?.ports, path, mistakes);
    if (node.blades ?? base?.blades) checkDirector(node, base, path, mistakes);
    else if (node.license && !base?.license) {
      requireFields(
        node.license,
        ["included", "step", "cost"],
        [...path, "license"],
        "Add it.",
        mistakes,
      );
    }
  });

  const claimOptic = claims(mistakes, "optic", "Give one part number for each kind and speed.");
  catalog.optics?.forEach(
    ({ kind, speed } = {}, index) =>
      kind && speed && claimOptic(`${speed} ${kind}`, ["catalog", "optics", index]),
  );

  catalog.only?.forEach((model, index) => {
    if (!catalog.from || model === undefined || seen.has(model) || findModel(builtIn, model))
      return;
    const advice = suggest(
      model,
      builtIn.map((each) => each.model),
    );
    mistakes.add(
      ["catalog", "only", index],
      `the ${catalog.from} catalog has no model ${show(model)}. ${advice}`,
    );
  });
}

function checkNewModel(
  node: Draft<StatedModel>,
  builtIn: NodeModel[],
  path: Path,
  mistakes: Mistakes,
): void {
  const needed = ["blades" in node ? "blades" : "ports", "speed", "cost"];
  if (builtIn.length === 0)
    return requireFields(
      node,
      needed,
      path,
      "Add it: a model needs ports, speed and cost.",
      mistakes,
    );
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

function checkPortLabels(
  labels: unknown[],
  ports: number | undefined,
  path: Path,
  mistakes: Mistakes,
): void {
  const distinct = new Set(labels).size;
  if (distinct === labels.length && distinct === (ports ?? distinct)) return;
  mistakes.add(
    [...path, "portLabels"],
    `this has ${formatCount(distinct, "different label")}. Give each of the model's ports its own.`,
  );
}

function checkDirector(
  node: Draft<StatedModel>,
  base: NodeModel | undefined,
  path: Path,
  mistakes: Mistakes,
): void {
  if (!base?.blades)
    requireFields(
      node.blades ?? {},
      ["ports", "slots", "cost"],
      [...path, "blades"],
      "Add it.",
      mistakes,
    );
  const { ports, slots } = { ...base?.blades, ...node.blades };
  const total = ports && slots ? ports * slots.length : undefined;
  const refuse = (field: string, message: string): void => mistakes.add([...path, field], message);
  if (slots && (slots.length === 0 || new Set(slots).size < slots.length))
    refuse(
      "blades",
      "`slots` is empty, or has a number twice. List each slot once, as in [3, 4, 7, 8].",
    );
  if (total && total > LIMITS.portsEach)
    refuse(
      "blades",
      `this makes more than the limit of ${formatCount(LIMITS.portsEach, "port")}. Check \`ports\` and \`slots\`.`,
    );
  if (total && node.ports !== undefined && node.ports !== total)
    refuse(
      "ports",
      `its blades give a director its ports, here ${total}. Remove this, or change \`blades\`.`,
    );
  if (node.license)
    refuse("license", "a director's ports are bought as blades. Remove this, or remove `blades`.");
  if (node.kind === "hub")
    refuse("kind", "only a switch has blades. Remove this, or remove `blades`.");
}

function requireFields(
  owner: object,
  fields: string[],
  path: Path,
  remedy: string,
  mistakes: Mistakes,
): void {
  for (const field of fields)
    if (!(field in owner)) mistakes.add([...path, field], `this is missing. ${remedy}`);
}
