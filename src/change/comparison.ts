// Two designs lined up: what in the next one succeeds what in the previous one.
import { bareDesign } from "../installed";
import { withRenamedSites } from "../installed/renamed-sites";
import { type Succession, keptNodes, traceSuccession } from "../network/succession";
import { withZoneOwners } from "../installed/zone-owners";
import { isSameData } from "../model/collections";
import {
  type Design,
  type Installed,
  isFullyKnown,
  isKnown,
  withKnownDomainIds,
} from "../model/design";
import { type Link, Network, hasPortChannels, regroupedIsls } from "../network";
import { withRecordsFrom } from "../zoning/next-record";

/** All that a step could concern. */
const BUILT_PARTS = [
  "nodes",
  "cables",
  "bundles",
  "hosts",
  "devices",
  "gateways",
  "zones",
  "zoning",
  "zoneRecords",
  "policy",
] as const;

export class Comparison {
  /**
   * What is installed, with other people's zones in its records alone, and without the domain
   * IDs that are stand-ins. Its sites have their new names.
   */
  readonly previous: Installed;
  readonly next: Design;
  readonly succession: Succession;
  /** The switches and hubs that stay. */
  readonly kept: Set<string>;
  #before?: Network;
  #after?: Network;

  constructor(
    /** Undefined for an empty room. */
    readonly installed: Installed | undefined,
    next: Design,
    /** Where these two are parts of larger designs: the comparison of those. */
    private readonly whole?: Comparison,
  ) {
    this.previous = installed
      ? withKnownDomainIds(withZoneOwners(withRenamedSites(installed, next), next))
      : bareDesign();
    this.next = withRecordsFrom(this.previous, next);
    this.succession = traceSuccession(installed ?? this.previous, next);
    this.kept = keptNodes(this.previous, next);
  }

  /** No part and no zone differs, as in most previews. */
  get isIdentical(): boolean {
    const { installed, next } = this;
    return (
      installed !== undefined &&
      isFullyKnown(installed) &&
      BUILT_PARTS.every((part) => isSameData(installed[part], next[part]))
    );
  }

  get before(): Network {
    return (this.#before ??= installedNetwork(this.previous, this.next));
  }

  get after(): Network {
    return (this.#after ??= new Network(this.next));
  }

  /** The ISLs that stay, and change port channels. The traffic of every host bears on that. */
  get regroupedIsls(): Link[] {
    const whole = this.whole ?? this;
    return hasPortChannels(whole.next) ? regroupedIsls(whole.before, whole.after) : [];
  }
}

/** Where the installed zones are unknown, they are taken to be those of the next design. */
export function installedNetwork(previous: Installed, next: Design): Network {
  const { hosts, devices, gateways = next.gateways } = previous;
  const { zones } = isKnown(previous, "zones") ? withZoneOwners(previous, next) : next;
  const catalog = { ...next.catalog, nodes: [...next.catalog.nodes, ...previous.catalog.nodes] };
  return new Network({ ...previous, zones }, { ...next, hosts, devices, gateways, catalog });
}
