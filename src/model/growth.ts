// A design counts the hosts that redesigns have added, so that the next can tell a site that is
// growing from one that gains a host now and then. Only the first is worth buying ahead for.
import { type Design, type Installed, isKnown } from "./design";
import type { Requirements } from "./requirements";

/** A smaller site fits on one switch, and a second would be a large part of its cost. */
const FEWEST_HOSTS = 24;
const FEWEST_ADDED = 8;
const LEAST_SHARE_ADDED = 0.1;

type Hosts = Pick<Requirements, "hosts">;

export function isGrowing(previous: Installed, next: Hosts): boolean {
  const { length } = next.hosts;
  const enough = Math.max(FEWEST_ADDED, LEAST_SHARE_ADDED * length);
  return length >= FEWEST_HOSTS && countAdded(previous, next) >= enough;
}

export function withHostsAdded(previous: Installed, design: Design): Design {
  const hostsAdded = countAdded(previous, design);
  return hostsAdded > 0 ? { ...design, hostsAdded } : design;
}

/** Hosts that go are taken off, so replacing them is no growth. */
function countAdded(previous: Installed, next: Hosts): number {
  if (!isKnown(previous, "endpoints")) return 0;
  return (previous.hostsAdded ?? 0) + next.hosts.length - previous.hosts.length;
}
