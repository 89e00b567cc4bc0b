// What a reader who stops after the first lines must know.
import type { Change } from "../../change";
import { formatCount, formatNumber } from "../../model/units";
import { type Failure, unmeasuredFlows } from "../../network";
import { isOverloaded } from "../failures";
import { type Content, type Markup, html } from "../page/html";
import { formatMoney, describeOptimality, priceCaveat } from "../prices";
import { loadCaption, peakUsage } from "../summary/loads";
import { type PeaksAdded, periodSaving } from "../summary/periods";
import { describeResilience } from "../summary/resilience";
import { formatUsage } from "../usage";
import { describeHeadline, describeRisk } from "../work-order";
import type { Scene } from "./scene";

interface Comparisons {
  change?: Change;
  coreEdgeCost?: number;
  peaksAdded?: PeaksAdded;
}

export function verdict({ network, faults }: Scene, failures: Failure[], change?: Change): Markup {
  if (faults.length > 0) {
    const count = formatCount(faults.length, "fault");
    return banner("failed", [`This fabric does not meet its requirements: it has ${count}.`]);
  }
  const unmeasured = unmeasuredFlows(network.design).length;
  const isRisky =
    unmeasured > 0 ||
    change?.outage !== undefined ||
    failures.some((failure) => failure.lost.length > 0 || isOverloaded(failure));
  const subject = change ? "The result" : "This design";
  return banner(isRisky ? "risky" : "", [
    ...(change ? [...describeRisk(change.workOrder), describeHeadline(change.workOrder)] : []),
    unmeasured > 0
      ? `${subject} gives every flow its paths, but the load of ${formatCount(unmeasured, "flow")} is unknown.`
      : `${subject} meets every requirement.`,
    ...describeResilience(failures, { isMeasured: unmeasured === 0 }),
  ]);
}

function banner(kind: string, [first, ...rest]: string[]): Markup {
  return html`<div class="verdict ${kind}">
    <p>${first}</p>
    ${rest.length > 0 && html`<p>${rest.join(" ")}</p>`}
  </div>`;
}

function card(term: string, figure: string, note: string): Markup {
  return html`<div><dt>${term}</dt><dd>${figure}</dd><dd>${note}</dd></div>`;
}

export function cards(scene: Scene, { change, coreEdgeCost, peaksAdded }: Comparisons): Content {
  const { design } = scene.network;
  const money = (amount: number): string => formatMoney(amount, design.catalog.currency);
  const caveat = priceCaveat(design.catalog.illustrative);
  const saving = periodSaving(design, peaksAdded);
  return [
    change && [
      card(
        `To buy${caveat}`,
        money(change.addedCost),
        formatCount(change.disruptions.length, "disruption"),
      ),
      accessCard(change),
    ],
    card(
      `Cost${caveat}`,
      money(design.cost),
      scene.faults.length > 0 ? "as it is cabled" : describeOptimality(design),
    ),
    // The customary design is built from nothing, which is no choice that a change board has.
    !change &&
      coreEdgeCost !== undefined &&
      card(
        design.policy.topology ? "Against rules of thumb" : "Against core-edge",
        shareSaved(design.cost, coreEdgeCost),
        `the customary design costs ${money(coreEdgeCost)}`,
      ),
    saving !== undefined && card("Saved by periods", money(saving), "against every peak at once"),
    loadCard(scene),
  ];
}

function accessCard({ access: { gained, lost } }: Change): Markup {
  const figure = `${formatNumber(gained.length)} gained, ${formatNumber(lost.length)} lost`;
  return card("Access", figure, "pairs of WWPNs that can talk");
}

function loadCard({ network, loads }: Scene): Markup {
  const unmeasured = unmeasuredFlows(network.design).length;
  if (unmeasured > 0 && unmeasured === network.design.flows.length)
    return card("Busiest cable", "unknown", "no flow is measured");
  const peak = formatUsage(peakUsage(loads, network.links));
  return card("Busiest cable", unmeasured > 0 ? `at least ${peak}` : peak, loadCaption(network));
}

function shareSaved(cost: number, baseline: number): string {
  if (cost === baseline) return "the same";
  if (baseline === 0) return "more";
  return `${formatUsage(Math.abs(baseline - cost) / baseline)} ${cost < baseline ? "less" : "more"}`;
}
