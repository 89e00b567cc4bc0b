// Finds each switch's model in the catalog, or else describes one from the ports that the captures
// show.
import { isDeepStrictEqual } from "node:util";
import { expandCatalog, findModel } from "../../input/catalogs";
import type { NodeModel } from "../../model/catalog";
import { naturalOrder } from "../../model/collections";
import { isLaneLabel, isPortLabel, placeOfLabel, portOfLabel } from "../../vendors/port-labels";
import { claimName } from "../../model/names";
import { type Speed, capacityOf } from "../../model/units";
import type { Switch } from "../estate";
import type { Notes } from "./draft";

/** For a switch that shows no link's speed. */
const STAND_IN_SPEED = "32G";

/** The number of the port, if the model has it. */
export function portNumberOn(model: NodeModel, label: string | undefined): number | undefined {
  if (!isPortLabel(label)) return undefined;
  const number = label.includes("/")
    ? portOfLabel(model, label)
    : model.blades
      ? undefined
      : Number(label);
  return number !== undefined && number < model.ports ? number : undefined;
}

export class Models {
  /** Those that the chosen catalog lacks. */
  readonly added: NodeModel[] = [];

  constructor(
    private readonly catalog: Switch["vendor"],
    private readonly notes: Notes,
  ) {}

  /** `used` are the labels of the ports that hold a cable. */
  of(at: Switch, used: readonly string[]): NodeModel {
    const known =
      at.model === undefined ? undefined : findModel(expandCatalog(at.vendor).nodes, at.model);
    if (known && used.every((label) => portNumberOn(known, label) !== undefined))
      return at.vendor === this.catalog ? known : this.add({ ...known, orderable: false });

    const labels = [...used, ...at.ports.keys()].filter(isPortLabel);
    const speed = known?.speed ?? fastestSpeed(at);
    const model = this.add({
      model: known ? `${known.model}-as-installed` : (at.model ?? "unknown"),
      kind: "switch",
      ...inferShape(labels, at.slots ?? []),
      speed: speed ?? STAND_IN_SPEED,
      cost: 0,
      portCost: 0,
      orderable: false,
      vendor: at.vendor,
    });
    const cause = known
      ? `${at.name} has ports that the catalog's ${known.model} lacks`
      : at.model === undefined
        ? `The model of ${at.name} is unknown`
        : `The catalog has no ${at.model}, the model of ${at.name}`;
    const unknowns = speed ? "Its price is" : "Its speed and price are";
    this.notes.warn(
      model,
      `${cause}. The model "${model.model}" stands for it, with the ports that the captures show. ${unknowns} unknown.`,
    );
    return model;
  }

  /** Switches of one shape share a model. */
  private add(wanted: NodeModel): NodeModel {
    const isTwin = (model: NodeModel): boolean =>
      model.model.startsWith(wanted.model) &&
      isDeepStrictEqual({ ...model, model: wanted.model }, wanted);
    const twin = this.added.find(isTwin);
    if (twin) return twin;
    const model = {
      ...wanted,
      model: claimName(new Set(this.added.map(({ model }) => model)), wanted.model),
    };
    this.added.push(model);
    return model;
  }
}

function fastestSpeed({ ports }: Switch): Speed | undefined {
  const speeds = [...ports.values()].flatMap(({ speed }) => speed ?? []);
  return speeds.sort((a, b) => capacityOf(b) - capacityOf(a))[0];
}

function inferShape(
  labels: readonly string[],
  heldSlots: readonly number[],
): Pick<NodeModel, "ports" | "blades" | "portLabels"> {
  if (labels.some(isLaneLabel)) {
    const portLabels = [...new Set(labels)].sort(naturalOrder);
    return { ports: portLabels.length, portLabels };
  }
  let ports = 1;
  let isModular = false;
  const slots = new Set(heldSlots);
  const places = labels.map(placeOfLabel).filter((place) => place !== undefined);
  for (const { slot, position, isOnBlade } of places) {
    ports = Math.max(ports, position + 1);
    isModular ||= isOnBlade;
    if (slot !== undefined) slots.add(slot);
  }
  if (!isModular) return { ports };
  return {
    ports: ports * slots.size,
    blades: { ports, slots: [...slots].sort((a, b) => a - b), cost: 0 },
  };
}
