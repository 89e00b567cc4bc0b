// A forecast's sentences and tables, worded once for the terminal and the page.
import type { Forecast } from "../../forecast";
import { type Year, yearOfQuarter } from "../../forecast/budget";
import { type Quarter, RESOURCES, type Resource } from "../../forecast/quarter";
import { sumBy } from "../../model/collections";
import type { Design } from "../../model/design";
import { formatList } from "../../model/prose";
import { formatCount, formatNumber } from "../../model/units";
import { unmeasuredFlows } from "../../network";
import { formatMoney, priceCaveat } from "../prices";
import { formatUsage } from "../usage";
import { type Table, figures, tableOf, words } from "../table";

/** Each thing's name, and what is done when it runs out. */
const WORDING: Record<Resource, { title: string; remedy: string }> = {
  ports: { title: "Switch ports", remedy: "A new switch or blade" },
  licences: { title: "Licences", remedy: "More licensed ports" },
  isls: { title: "ISLs", remedy: "More ISLs" },
  arrayPorts: { title: "Array ports", remedy: "More ports" },
  uplinks: { title: "Uplinks", remedy: "More uplinks" },
};

function formatRate(rate: number): string {
  return `${formatNumber(rate * 100)}%`;
}

export function totalSpend({ quarters }: Forecast): number {
  return sumBy(quarters, ({ addedCost }) => addedCost);
}

export function describeGrowth({ growth }: Forecast): string {
  return (
    `Hosts grow by ${formatRate(growth.hosts)} a year, and each flow's traffic by ` +
    `${formatRate(growth.traffic)}, for ${formatCount(growth.years, "year")}.`
  );
}

export function describeOutcome(forecast: Forecast, { catalog }: Design): string {
  const { today, quarters, stopped, growth } = forecast;
  const hosts = quarters.at(-1)?.hosts ?? today.hosts;
  const span = stopped
    ? formatCount(quarters.length, "quarter")
    : formatCount(growth.years, "year");
  const what =
    hosts > today.hosts
      ? `Growing from ${formatNumber(today.hosts)} to ${formatCount(hosts, "host")}`
      : `Serving ${formatCount(hosts, "host")}`;
  const total = totalSpend(forecast);
  const cost =
    total > 0
      ? formatMoney(total, catalog.currency) + priceCaveat(catalog.illustrative)
      : "nothing";
  return `${what} over ${span} costs ${cost}.`;
}

export function describeStop({ stopped }: Forecast): string[] {
  if (!stopped) return [];
  return [`The forecast ends before quarter ${stopped.quarter}.`, ...stopped.reason.split("\n")];
}

export function describeDisruptions({ quarters }: Forecast): string {
  const rough = quarters.filter(({ disruptions }) => disruptions.length > 0);
  if (rough.length === 0) return "No installed cable moves, and no path is taken away.";
  const cables = sumBy(rough, ({ movedCables }) => movedCables);
  const paths = sumBy(rough, ({ disruptions }) => disruptions.length) - cables;
  const work = [
    ...(cables > 0 ? [`moves ${formatCount(cables, "installed cable")}`] : []),
    ...(paths > 0 ? [`rezones ${formatCount(paths, "path")}`] : []),
  ];
  const when = rough.length > 1 ? `${rough.length} of the quarters` : `quarter ${rough[0].quarter}`;
  return `The work ${formatList(work)}, in ${when}.`;
}

export function shortageTable({ quarters, stopped }: Forecast, { gateways }: Design): Table {
  const rows = RESOURCES.filter((resource) => resource !== "uplinks" || gateways).map(
    (resource) => {
      const { title, remedy } = WORDING[resource];
      const [first, ...later] = quarters.filter(({ shortages }) => shortages[resource]);
      if (!first)
        return [
          title,
          stopped ? `not before quarter ${stopped.quarter}` : "not in this forecast",
          "",
          "",
        ];
      return [
        title,
        `quarter ${first.quarter} (year ${yearOfQuarter(first.quarter)})`,
        `${remedy}: ${formatList(first.shortages[resource] ?? [])}`,
        later.map(({ quarter }) => quarter).join(", "),
      ];
    },
  );
  return tableOf(["What", "Runs out in", "Remedy", "Again in quarters"].map(words), rows);
}

export function quarterTable({ today, quarters }: Forecast, { catalog }: Design): Table {
  const state = ({ hosts, switches, ports, peak }: Forecast["today"]): string[] => [
    formatNumber(hosts),
    formatNumber(switches),
    `${formatNumber(ports.used)} of ${formatNumber(ports.licensed)}`,
    formatUsage(peak),
  ];
  const rows = quarters.map((each) => [
    String(each.quarter),
    ...state(each),
    formatNumber(each.addedCost),
    each.disruptions.length > 0 ? formatNumber(each.disruptions.length) : "",
    listLargePurchases(each),
  ]);
  const cost = catalog.currency ? `Cost (${catalog.currency})` : "Cost";
  const headings = ["Quarter", "Hosts", "Switches", "Ports used", "Fullest cable", cost];
  return tableOf(
    [...[...headings, "Disruptions"].map(figures), words("Main purchases")],
    [["today", ...state(today), "", "", ""], ...rows],
  );
}

function listLargePurchases({ purchases, addedPorts }: Quarter): string {
  const nouns: Partial<Record<string, string>> = {
    node: "",
    blade: " blade",
    license: " licence",
    "breakout license": " breakout licence",
    "site link": " ISL",
  };
  const parts = purchases
    .filter(({ kind }) => kind in nouns)
    .map(({ kind, item, quantity }) => `${quantity} × ${item}${nouns[kind]}`);
  return [...parts, ...addedPorts.map(({ name, count }) => `${count} × ${name} port`)].join(", ");
}

/** What the year needs that is no part of the fabric. */
export function describeAddedPorts({ addedPorts }: Year): string[] {
  if (addedPorts.length === 0) return [];
  const list = addedPorts.map(({ name, count }) => `${formatCount(count, "more port")} on ${name}`);
  return [`Also budget for ${formatList(list, Infinity)}.`];
}

export function listAssumptions({ quarters }: Forecast, design: Design): string[] {
  const { headroom, redundancy } = design.policy;
  const conditions = [
    ...(headroom > 0 ? [`with ${formatRate(headroom)} headroom`] : []),
    ...(redundancy === "dual" ? ["when one fabric carries everything"] : []),
  ];
  const notes = [
    "New hosts are copies of the site's own, with the same ports and flows.",
    "Each quarter is an ordinary redesign, which changes as little as it can. Prices stay as today.",
    ["A cable's load is that of its busiest period", ...conditions].join(", ") + ".",
  ];
  if (quarters.some(({ addedPorts }) => addedPorts.length > 0))
    notes.push(
      "Arrays and gateways gain ports when theirs run out. The cost has the switch ports and " +
        "cables for those, but of the array's own side only a stated portCost.",
    );
  if (design.policy.sparePorts === 0 && quarters.some(({ movedCables }) => movedCables > 0))
    notes.push(
      "Full switches must move cables to make room for ISLs. policy.sparePorts keeps room.",
    );
  const firstFull = quarters.find(({ fullHosts }) => fullHosts.length > 0);
  const full = quarters.at(-1)?.fullHosts ?? [];
  if (firstFull)
    notes.push(
      `From quarter ${firstFull.quarter}, some hosts fill their own ports, and their traffic grows ` +
        `no further. In the end there are ${formatNumber(full.length)}: ${formatList(full)}.`,
    );
  const unmeasured = unmeasuredFlows(design).length;
  if (unmeasured > 0)
    notes.push(
      `The loads leave out ${formatCount(unmeasured, "unmeasured flow")}, so ISLs and array ports ` +
        "may run out sooner than this says. `appia traffic` measures them.",
    );
  return notes;
}
