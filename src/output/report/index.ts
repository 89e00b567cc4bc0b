// The report: one HTML file that fetches nothing.
import { type Change, partsToBuy } from "../../change";
import type { Design } from "../../model/design";
import type { Finding } from "../../model/finding";
import type { SwitchFacts } from "../../model/requirements";
import { formatNumber } from "../../model/units";
import { type Failure, type Loads, Network, failuresOf, unmeasuredFlows } from "../../network";
import type { Diagram } from "../diagram";
import { failureTable } from "../failures";
import { page } from "../page";
import {
  type Content,
  Markup,
  folded,
  foldedList,
  foldedTable,
  headed,
  html,
  htmlList,
  htmlTable,
} from "../page/html";
import { SCRIPT } from "../page/script";
import { describeOptimality, partsTable } from "../prices";
import { describeBenefits, partCounts } from "../summary/benefits";
import { busiestTable, loadCaption, tierTable } from "../summary/loads";
import type { PeaksAdded } from "../summary/periods";
import { siteTables } from "../summary/sites";
import { accessTable } from "./access";
import { changeList, changeTable, stepList, stepOutline } from "./changes";
import { designDiagram } from "./diagram";
import { backbones, beforeAndAfter, drawings } from "./figures";
import { flowPaths } from "./paths";
import { periodLoads } from "./periods";
import { portMaps, zoneTables } from "./ports";
import { type Scene, buildScene } from "./scene";
import { cards, verdict } from "./verdict";

/** Up to this many cables, the appendices are short enough to stand open. */
const MOST_UNFOLDED = 40;
const MOST_FAULTS_SHOWN = 20;

export interface Report {
  title: string;
  design: Design;
  loads: Loads;
  /** None, if the design is feasible. */
  faults?: Finding[];
  warnings: Finding[];
  switches: SwitchFacts[];
  /** What the customary design of the same requirements costs, if there is one. */
  coreEdgeCost?: number;
  /** No such design was sought. */
  isUncompared?: boolean;
  peaksAdded?: PeaksAdded;
  /** Only where there is a previous design. */
  change?: Change;
}

type Section = [id: string, title: string, content: Content];

export function formatReport(report: Report): string {
  const { title, design, loads, change, faults = [] } = report;
  const network = change?.networkAfter ?? new Network(design);
  const scene = buildScene(network, loads, faults, change);
  const isSound = faults.length === 0;
  const failures = isSound ? failuresOf(network) : [];
  const diagrams = network.fabrics
    .map((fabric) => designDiagram(scene, fabric))
    .filter(({ boxes }) => boxes.length > 0);
  const order = change?.workOrder;
  const present = (all: Section[]): Section[] => all.filter(([, , content]) => content);
  const sections = present([
    ["faults", "Faults", faultList(faults)],
    ["changes", "Changes", change && [beforeAndAfter(change), changeList(change.workOrder)]],
    ["work-order", "Work order", order && stepOutline(order)],
    ["periods", "Periods", periodLoads(scene, report.peaksAdded)],
    ["shape", "Shape", !change && backbones(scene, diagrams)],
    ["drawing", "Drawing", diagrams.length > 0 && drawings(scene, diagrams)],
    ["failures", "Failures", failureSection(failures, design)],
    ["parts", "Parts", isSound && partsSection(report)],
    ["load", "Load", design.cables.length > 0 && loadSection(scene)],
  ]);
  const appendices = present([
    ["steps", "Every step", order && stepList(order)],
    ["differences", "Every change", order && changeTable(order)],
    ["access", "Access", change && accessTable(change)],
    ["ports", "Port maps", portMaps(scene, report.switches)],
    ["zones", "Zones", zoneTables(scene)],
  ]);
  const isLong = design.cables.length > MOST_UNFOLDED;
  const links = [...sections, ...appendices].map(
    ([id, name]) => html`<a href="#${id}">${name}</a>`,
  );
  const warnings = foldedList(report.warnings.map(({ message }) => message));

  const body = html`<header><h1>${title}</h1><nav>${links}</nav></header>
    <p class="note">${partCounts(network)}</p>
    ${verdict(scene, failures, change)}
    <dl class="cards">${cards(scene, report)}</dl>
    ${isSound && htmlList(describeBenefits(network))}
    ${warnings && html`<div class="warnings">${headed("Warnings", warnings)}</div>`}
    <main class="${isLong && "long"}">
      ${sections.map(section)}
      ${appendices.map((each, index) => appendix(each, "ABCDE"[index], !isLong))}
    </main>
    ${diagrams.length > 0 && scripts(scene, diagrams)}`;
  return page(title, body);
}

function section([id, title, content]: Section): Markup {
  return html`<section id="${id}"><h2>${title}</h2>${content}</section>`;
}

function appendix([id, title, content]: Section, letter: string, isOpen: boolean): Markup {
  return html`<section id="${id}" class="appendix"><details${isOpen && " open"}>
    <summary><h2>Appendix ${letter}. ${title}</h2></summary>
    ${content}
  </details></section>`;
}

/** With every `<` escaped, no name can end the element that holds the data. */
function scripts(scene: Scene, diagrams: Diagram[]): Markup {
  const data = JSON.stringify(flowPaths(scene, diagrams)).replaceAll("<", "\\u003c");
  return new Markup(
    `<script type="application/json" id="paths">${data}</script>\n<script>${SCRIPT}</script>`,
  );
}

function faultList(faults: Finding[]): Content {
  if (faults.length === 0) return false;
  const items = faults.map(
    ({ message }, index) => html`<li id="fault-${index + 1}">${message}</li>`,
  );
  const rest = items.slice(MOST_FAULTS_SHOWN);
  return [
    html`<ol>${items.slice(0, MOST_FAULTS_SHOWN)}</ol>`,
    rest.length > 0 &&
      folded(
        `and ${formatNumber(rest.length)} more`,
        html`<ol start="${MOST_FAULTS_SHOWN + 1}">${rest}</ol>`,
      ),
  ];
}

function failureSection(failures: Failure[], design: Design): Content {
  if (failures.length === 0) return false;
  const caveat =
    unmeasuredFlows(design).length > 0 && "Unmeasured flows add a load that is not shown.";
  return [
    foldedTable(failureTable(failures)),
    html`<p class="note">
      Each part is failed in turn, and each flow's load, without headroom, is shared by the routes
      that survive. ${caveat} <code>appia failures</code> lists them all.
    </p>`,
  ];
}

function describeCoreEdge({ design: { cost }, coreEdgeCost, isUncompared }: Report): string {
  if (isUncompared)
    return "For the cost of the customary design of a site this large, run appia design with --algorithm core-edge.";
  if (coreEdgeCost === undefined)
    return "No core-edge design was found for these requirements, so there is no saving to state.";
  const customary = `A core-edge design by the usual rules of thumb, from the same catalog, costs ${formatNumber(coreEdgeCost)}.`;
  if (cost === coreEdgeCost) return customary;
  const difference = formatNumber(Math.abs(coreEdgeCost - cost));
  return `${customary} This one ${cost < coreEdgeCost ? `saves ${difference}` : `costs ${difference} more`}.`;
}

function partsSection(report: Report): Content {
  const { design } = report;
  const { lowerBound, catalog } = design;
  return [
    htmlTable(partsTable(partsToBuy(undefined, design), catalog.currency), "totalled"),
    htmlList([
      `The lower bound is ${formatNumber(lowerBound)}: no design can cost less. This one is ${describeOptimality(design)}.`,
      describeCoreEdge(report),
      ...(catalog.illustrative
        ? ["These are illustrative prices, not quotes. Put your own in the catalog."]
        : []),
    ]),
  ];
}

function loadSection({ network, loads }: Scene): Content {
  return [
    headed(`Each tier, ${loadCaption(network)}`, htmlTable(tierTable(network, loads))),
    siteTables(network, loads).map(([title, table]) => headed(title, foldedTable(table))),
    headed("Busiest cables", htmlTable(busiestTable(network, loads))),
  ];
}
