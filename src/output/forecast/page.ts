// A forecast as one page, for a budget request: the sums first, and then what they rest on.
import type { Part } from "../../change";
import type { Forecast } from "../../forecast";
import type { Year } from "../../forecast/budget";
import type { Snapshot } from "../../forecast/quarter";
import { sumBy } from "../../model/collections";
import type { Design } from "../../model/design";
import { formatCount, formatNumber } from "../../model/units";
import { page } from "../page";
import { type Content, type Markup, html, htmlList, htmlTable } from "../page/html";
import { formatMoney, partsTable, priceCaveat } from "../prices";
import { formatUsage } from "../usage";
import {
  describeAddedPorts,
  describeDisruptions,
  describeGrowth,
  describeOutcome,
  describeStop,
  listAssumptions,
  quarterTable,
  shortageTable,
  totalSpend,
} from "./figures";
import { type Series, barPlot, linePlot } from "./plots";

const NAVY = "#24364a";
const BLUE = "#3f8fd2";
const GREEN = "#1f9d7a";
const AMBER = "#e39a10";
const GREY = "#aab4bf";

const SPENDING = {
  switches: { label: "Switches and blades", colour: NAVY },
  licences: { label: "Licences", colour: BLUE },
  siteLinks: { label: "Site links", colour: AMBER },
  ports: { label: "Ports and cables", colour: GREY },
};

const CATEGORIES: Record<Part["kind"], keyof typeof SPENDING> = {
  node: "switches",
  blade: "switches",
  license: "licences",
  "breakout license": "licences",
  "site link": "siteLinks",
  "node port": "ports",
  "endpoint port": "ports",
  cable: "ports",
  optic: "ports",
  "breakout cable": "ports",
};

/** `design` is today's. */
export function formatForecastPage(title: string, forecast: Forecast, design: Design): string {
  const sections: [id: string, title: string, content: Content][] = [
    ["shortages", "What runs out", htmlTable(shortageTable(forecast, design))],
    ["plots", "Cost and load", plots(forecast, design)],
    ["budget", "What to buy", forecast.years.map((year) => budget(year, design))],
    ["quarters", "By quarter", htmlTable(quarterTable(forecast, design))],
    ["assumptions", "Assumptions", htmlList(listAssumptions(forecast, design))],
  ];
  const body = html`<header>
      <h1>${title}</h1>
      <nav>${sections.map(([id, heading]) => html`<a href="#${id}">${heading}</a>`)}</nav>
    </header>
    <div class="verdict ${forecast.stopped && "failed"}">
      <p>${describeOutcome(forecast, design)}</p>
      <p>${describeGrowth(forecast)} ${describeDisruptions(forecast)}</p>
      ${describeStop(forecast).map((line) => html`<p>${line}</p>`)}
    </div>
    <dl class="cards">${cards(forecast, design)}</dl>
    <main>
      ${sections.map(
        ([id, heading, content]) =>
          html`<section id="${id}"><h2>${heading}</h2>${content}</section>`,
      )}
    </main>`;
  return page(title, body);
}

function cards(forecast: Forecast, { catalog }: Design): Content {
  const { today, quarters, years } = forecast;
  const card = (term: string, amount: number, note: string): Markup =>
    html`<div><dt>${term}</dt><dd>${formatMoney(amount, catalog.currency)}</dd><dd>${note}</dd></div>`;
  const { switches } = quarters.at(-1) ?? today;
  const newSwitches = formatCount(switches - today.switches, "new switch");
  return [
    years.map(({ year, addedCost, hosts }) =>
      card(`Year ${year}`, addedCost, `ends with ${formatCount(hosts, "host")}`),
    ),
    card("In all", totalSpend(forecast), `${newSwitches}, beside today's ${today.switches}`),
  ];
}

/** `1.2M`, `85k`, `640`. */
function abbreviate(amount: number): string {
  const [unit, suffix] = amount >= 1e6 ? [1e6, "M"] : amount >= 1e3 ? [1e3, "k"] : [1, ""];
  return formatNumber(Number((amount / unit).toPrecision(3))) + suffix;
}

function plots({ today, quarters }: Forecast, { catalog, gateways }: Design): Content {
  const spending = Object.entries(SPENDING).map(([category, { label, colour }]): Series => {
    const costs = quarters.map(({ purchases }) =>
      sumBy(purchases, ({ kind, cost }) => (CATEGORIES[kind] === category ? cost : 0)),
    );
    return { label, colour, values: [0, ...costs] };
  });
  const series = (
    label: string,
    colour: string,
    read: (state: Snapshot) => number | undefined,
  ): Series => ({ label, colour, values: [today, ...quarters].map(read) });
  const loads = [
    series(gateways ? "To a host or gateway" : "To a host", GREEN, ({ peaks }) => peaks.host),
    series("ISL", BLUE, ({ peaks }) => peaks.isl),
    series("To an array", AMBER, ({ peaks }) => peaks.array),
  ];
  const ports = [
    series("Installed", GREY, (state) => state.ports.total),
    series("Licensed", BLUE, (state) => state.ports.licensed),
    series("In use", NAVY, (state) => state.ports.used),
  ];
  const unit = catalog.currency ? `, in ${catalog.currency}` : "";
  return [
    barPlot(`Cost by quarter${unit}${priceCaveat(catalog.illustrative)}`, spending, abbreviate),
    linePlot("The fullest cable of each kind", loads, formatUsage, 1),
    linePlot("Switch ports", ports, formatNumber),
  ];
}

function budget(year: Year, { catalog }: Design): Content {
  const table = htmlTable(partsTable(year.purchases, catalog.currency), "totalled");
  return html`<h3>Year ${year.year}${priceCaveat(catalog.illustrative)}</h3>
    ${table || html`<p>Nothing to buy.</p>`}
    ${describeAddedPorts(year).map((line) => html`<p class="note">${line}</p>`)}`;
}
