// Several designs of the same needs, side by side.
import type { Design } from "../model/design";
import type { Endpoint } from "../model/requirements";
import { formatCount, formatBandwidth, formatNumber } from "../model/units";
import {
  type Failure,
  Network,
  failureDomainsOf,
  failuresOf,
  isSwitch,
  splittingSwitches,
} from "../network";
import { mostHops } from "./summary/benefits";
import { findWorst } from "./summary/resilience";
import { describePeak } from "./failures";
import { formatMoney, priceCaveat } from "./prices";
import { figures, tableLines, words } from "./table";
import { bullets, formatJson, joinBlocks, titled } from "./text";

/** One shape under one catalog. It holds no design, and so is quick to pass between threads. */
export interface Column {
  catalog: string;
  shape: { topology: string; cores?: number };
  figures?: Figures;
  spareHosts?: number;
  /** Why there is no design. */
  reason?: string;
}

interface Figures {
  cost: number;
  roomCost?: number;
  currency?: string;
  illustrative?: boolean;
  switches: number;
  hops: number;
  worst?: Omit<Failure, "fullest">;
  splits: number;
}

interface Typical {
  models: Endpoint[];
  bandwidth: number;
}

function nameShape({ shape: { cores } }: Column): string {
  return cores === undefined ? "cheapest" : cores > 1 ? `${cores} cores` : "core-edge";
}

/**
 * Every shape loses the same to a controller or a gateway, so only switches and ISLs tell them
 * apart.
 */
export function measureOption({ design, ...column }: Column & { design?: Design }): Column {
  if (!design) return column;
  const network = new Network(design);
  const parts = failureDomainsOf(network).filter(({ kind }) => kind === "switch" || kind === "isl");
  const worst = findWorst(failuresOf(network, new Set(), parts));
  const figures = {
    cost: design.cost,
    roomCost: design.roomCost,
    currency: design.catalog.currency,
    illustrative: design.catalog.illustrative,
    switches: network.nodes.filter(isSwitch).length,
    hops: mostHops(network),
    worst: worst && { ...worst, fullest: undefined },
    splits: splittingSwitches(network).length,
  };
  return { ...column, figures };
}

export function formatOptionsAsJson(options: Column[]): string {
  const entries = options.map((option) => {
    const { catalog, shape: policy, spareHosts = null, reason } = option;
    const { cost = null, switches = null, hops = null, worst, illustrative } = option.figures ?? {};
    const worstFailure = worst
      ? { ...worst, lost: worst.lost.length, degraded: worst.degraded.length }
      : null;
    return {
      name: nameShape(option),
      catalog,
      policy,
      cost,
      roomCost: option.figures?.roomCost,
      illustrative,
      switches,
      hops,
      worstFailure,
      spareHosts,
      reason,
    };
  });
  return formatJson({ options: entries });
}

export function formatOptions(options: Column[], typical?: Typical): string {
  const measured = options.map((option) => option.figures);
  const hasCatalogs = options.some(({ catalog }) => catalog !== options[0].catalog);
  const titleOption = (option: Column): string =>
    (hasCatalogs ? `${option.catalog}, ` : "") + nameShape(option);
  const describePremium = ({ cost, currency }: Figures): string => {
    const least = Math.min(
      ...measured.flatMap((each) => (each && each.currency === currency ? each.cost : [])),
    );
    return cost > least && least > 0
      ? `+${formatNumber(Math.round((cost / least - 1) * 1000) / 10)}%`
      : "";
  };
  const row = (
    title: string,
    cellOf: (figures: Figures, option: Column) => string | number | undefined,
  ): string[] => [
    title,
    ...measured.map((each, column) => {
      const cell = each && cellOf(each, options[column]);
      return typeof cell === "number" ? formatNumber(cell) : (cell ?? "-");
    }),
  ];
  const caveat = priceCaveat(measured.some((each) => each?.illustrative));
  const rows = [
    ...(hasCatalogs ? [["Catalog", ...options.map(({ catalog }) => catalog)]] : []),
    [
      `Cost${caveat}`,
      ...measured.map((each) => (each ? formatMoney(each.cost, each.currency) : "no design")),
    ],
    row("  above the least", describePremium),
    ...(measured.some((each) => each?.roomCost)
      ? [row("  spent on room to grow", ({ roomCost = 0 }) => roomCost)]
      : []),
    row("Switches", ({ switches }) => switches),
    row("  whose loss splits a fabric", ({ splits }) => splits),
    row("Most hops", ({ hops }) => hops),
    row("Worst switch or ISL to lose", ({ worst }) => worst?.name),
    row("  flows stopped", ({ worst }) => worst?.lost.length),
    row("  flows left on one fabric", ({ worst }) => worst?.degraded.length),
    row("  fullest cable then", ({ worst }) => worst && describePeak(worst)),
    row("More hosts with no new switch", (_, { spareHosts }) => spareHosts),
  ];
  const describePolicy = ({ shape: { topology, cores = 1 } }: Column): string =>
    `{ topology: ${topology}${cores > 1 ? `, cores: ${cores}` : ""} }`;
  return joinBlocks([
    tableLines({
      columns: [words(""), ...options.map((option) => figures(nameShape(option)))],
      rows,
    }),
    titled(
      "No design",
      bullets(
        options
          .filter(({ reason }) => reason)
          .map((option) => `${titleOption(option)}: ${option.reason}`),
      ),
    ),
    typical ? titled("How more hosts are counted", bullets(describeCounting(typical))) : [],
    titled(
      "To choose one, state its policy",
      bullets([
        ...new Set(options.map((option) => `${nameShape(option)}: ${describePolicy(option)}`)),
      ]),
    ),
  ]);
}

function describeCounting({ models: [{ ports }], bandwidth }: Typical): string[] {
  const kind = `${formatCount(ports.length, "port")}${ports[0].speed ? ` at ${ports[0].speed}` : ""}${ports.every(({ via }) => via) ? " behind gateways" : ""}`;
  return [
    `Each is of your commonest kind, with ${kind}, and needs the median of such hosts, ${formatBandwidth(bandwidth)}.`,
    "They are spread over sites, clusters and devices as those hosts are.",
    "At least that many fit, within every policy. They may need licences, blades and cables, and disrupt nothing.",
  ];
}
