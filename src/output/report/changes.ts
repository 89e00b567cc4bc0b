// How the design differs from the previous one, and the work order that gets there.
import type { Step, WorkOrder } from "../../change";
import { type Cable, describeEnd } from "../../model/design";
import { partsTable, priceCaveat } from "../prices";
import type { StepGroup } from "../work-order/step-groups";
import { tableOf, words } from "../table";
import { BACK_OUT, listSections, listNotes, splitIntoStages } from "../work-order";
import {
  type Content,
  type Markup,
  foldedList,
  headed,
  html,
  htmlList,
  htmlTable,
} from "../page/html";

const FATES = ["Added", "Moved", "Changed", "Removed"] as const;

type Row = [fate: (typeof FATES)[number], part: string, before: string, after: string];

export function changeList(order: WorkOrder): Content {
  return [
    headed("Why", foldedList(order.reasons)),
    headed(
      `To buy${priceCaveat(order.illustrative)}`,
      htmlTable(partsTable(order.purchases, order.currency), "totalled"),
    ),
    listSections(order).map(({ title, items }) => headed(title, foldedList(items))),
  ];
}

export function changeTable(order: WorkOrder): Content {
  const rows = order.steps
    .filter((step) => !("temporary" in step))
    .flatMap((step) => changesIn(step).map((change) => ({ change, fabric: step.fabric ?? "" })))
    .sort((a, b) => FATES.indexOf(a.change[0]) - FATES.indexOf(b.change[0]))
    .map(({ change: [fate, ...rest], fabric }) => [fate, fabric, ...rest]);
  return htmlTable(tableOf(["Change", "Fabric", "Part", "Before", "After"].map(words), rows));
}

function changesIn(step: Step): Row[] {
  const describeCable = ({ a, b }: Cable): string => `${describeEnd(a)} – ${describeEnd(b)}`;
  switch (step.action) {
    case "install":
      return [["Added", step.node, "", step.model]];
    case "enable":
      return [["Changed", describeEnd(step.port), "disabled", "enabled"]];
    case "license":
      return [["Added", `licence packs on ${step.node}`, "", `${step.packs} more`]];
    case "blades":
      return step.slots.map((slot) => ["Added", `blade in ${step.node}`, "", `slot ${slot}`]);
    case "attach":
      return [["Moved", describeEnd(step.port), "", `behind ${step.gateway}`]];
    case "detach":
      return [["Moved", describeEnd(step.port), `behind ${step.gateway}`, ""]];
    case "bundle":
      return [
        ["Changed", `uplinks of ${step.gateway}`, "", step.bundle ? "bundled" : "not bundled"],
      ];
    case "regroup":
      return step.cables.map(({ name }) => [
        "Changed",
        `cable ${name}`,
        "",
        "another port channel, or none",
      ]);
    case "connect":
      return [["Added", `cable ${step.cable.name}`, "", describeCable(step.cable)]];
    case "move":
      return [
        ["Moved", `cable ${step.cable.name}`, describeCable(step.from), describeCable(step.cable)],
      ];
    case "disconnect":
      return [["Removed", `cable ${step.cable.name}`, describeCable(step.cable), ""]];
    case "remove":
      return [["Removed", step.node, step.model, ""]];
    case "renumber":
      return step.switches.map(({ node, domainId }) => [
        "Changed",
        node,
        "",
        `domain ID ${domainId}`,
      ]);
    case "swap":
      return [
        ["Changed", describeEnd(step.port), step.oldWwpns.join(", "), step.newWwpns.join(", ")],
      ];
    case "zone":
    case "unzone":
      return step.zones.map(({ name, whole, members }): Row => {
        const list = members.map(describeEnd).join(", ");
        if (step.action === "zone") return [whole ? "Added" : "Changed", `zone ${name}`, "", list];
        return [whole ? "Removed" : "Changed", `zone ${name}`, list, ""];
      });
    case "check":
      return [];
  }
}

export function stepList(order: WorkOrder): Content {
  const item = (step: Step): Markup =>
    html`<li class="${step.interrupts ? "outage" : step.action}">
      ${step.description}${htmlList(listNotes(step))}
    </li>`;
  return (
    order.steps.length > 0 &&
    splitIntoStages(order).map(({ title, steps }) =>
      headed(
        title,
        html`<ol class="steps" start="${steps[0].number}">
          ${steps.map(item)}
        </ol>`,
      ),
    )
  );
}

/** Like steps in a line. The appendix has each one's ports. */
export function stepOutline(order: WorkOrder): Content {
  const item = ({ steps, numbers, summary }: StepGroup): Markup =>
    html`<li class="${steps[0].interrupts ? "outage" : steps[0].action}">
      <b>${numbers}</b>
      <span>${steps[0].interrupts && "Outage. "}${summary}</span>
    </li>`;
  return (
    order.steps.length > 0 && [
      splitIntoStages(order).map(({ title, groups }) =>
        headed(
          title,
          html`<ul class="outline">
            ${groups.map(item)}
          </ul>`,
        ),
      ),
      headed(BACK_OUT, htmlList(order.backOut)),
    ]
  );
}
