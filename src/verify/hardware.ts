// What a model's ports can do. A cable that is installed stays whatever these limits say, since it
// may well work with an optic that Appia does not know of. So they are faults only of new cables.
import { acceptsSpeed, hasBuffersFor } from "../model/catalog";
import { groupBy, sumBy } from "../model/collections";
import type { Finding } from "../model/finding";
import { formatList } from "../model/prose";
import { type Speed, formatCount, formatNumber } from "../model/units";
import { type Link, type Network, type NodeUnit, type Plug } from "../network";
import { creditsNeeded } from "../network/distance";
import { fault } from "./fault";

/** The cables that are slower than their switch's port can run. `speed` says how fast each is. */
export function findSlowCables(
  { nodes }: Network,
  speed: (plug: Plug) => Speed | undefined,
  isJudged: (link: Link) => boolean = () => true,
): Finding[] {
  return nodes.flatMap((node) => {
    const slow = node.plugs.filter(
      (plug) => !acceptsSpeed(node.model, speed(plug), plug.port) && isJudged(plug.link),
    );
    return [...groupBy(slow, speed)].map(([needed, plugs]) => {
      const links = plugs.map(({ link }) => link);
      const remedy = acceptsSpeed(node.model, needed)
        ? `its breakout ports do not run that slowly. Use its ports below ${node.model.breakout?.from}`
        : `the ${node.model.model} takes nothing slower than ${node.model.minSpeed}. Use a model that does`;
      return fault(
        "too-slow",
        [...links, node],
        `${node.name} has ${formatCount(links.length, "cable")} at ${needed} ` +
          `(${formatList(links.map(({ name }) => name))}), but ${remedy}.`,
      );
    });
  });
}

/** The switches whose long links need more buffer credits than they have. */
export function findBufferShortages(nodes: NodeUnit[]): Finding[] {
  return nodes.flatMap((node) => {
    const links = longLinks(node);
    const credits = links.map(creditsFor);
    if (hasBuffersFor(node.model, credits)) return [];
    const { model, buffers, linkBuffers = Infinity } = node.model;
    const most = Math.max(...credits);
    const shortage =
      most > linkBuffers
        ? `${formatNumber(most)} buffer credits for one long link, and the ${model} allows ${formatNumber(linkBuffers)}`
        : `${formatNumber(sumBy(credits, Number))} buffer credits for its long links, and the ${model} has ${formatNumber(buffers ?? 0)}`;
    return fault(
      "too-few-buffers",
      [...links, node],
      `${node.name} needs ${shortage}, so ${formatList(links.map(({ name }) => name))} cannot run ` +
        "at full speed. Use a model with more buffers, or give the site link a lower speed.",
    );
  });
}

export function longLinks({ plugs }: NodeUnit): Link[] {
  return plugs.map(({ link }) => link).filter((link) => creditsFor(link) > 0);
}

function creditsFor({ siteLink, speed }: Link): number {
  return siteLink && speed ? creditsNeeded(siteLink, speed) : 0;
}

/** Every limit that a design's cables break, whether they are installed or not. */
export function hardwareWarnings(network: Network): Finding[] {
  return [
    ...findSlowCables(network, ({ link }) => link.speed),
    ...findBufferShortages(network.nodes),
  ];
}
