// A bundle keeps its number and its members through a redesign, so a design records those that a
// new fabric would not have.
import { installedNetwork } from "../change";
import { isSameData } from "../model/collections";
import type { Design, Installed } from "../model/design";
import { Network, bundlesAfter, hasPortChannels, usualBundles } from "../network";

export function withBundles(previous: Installed, design: Design): Design {
  if (!hasPortChannels(design) && !design.gateways?.some(({ bundle }) => bundle)) return design;
  const network = new Network(design);
  const bundles = bundlesAfter(installedNetwork(previous, design), network);
  return isSameData(bundles, usualBundles(network)) ? design : { ...design, bundles };
}
