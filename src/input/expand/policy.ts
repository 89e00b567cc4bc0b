// The defaults of the policy and of zoning.
import type { Policy, Zoning } from "../../model/requirements";
import type { Stated } from "../schema/requirements";

const DEFAULTS_BY_ROUTING = {
  fspf: {
    directAttach: false,
    cableAll: true,
    connected: true,
    minIsls: 2,
    maxHops: 3,
    maxSwitches: 56,
  },
  fixed: {
    directAttach: true,
    cableAll: false,
    connected: false,
    minIsls: 1,
    maxHops: Infinity,
    maxSwitches: Infinity,
  },
};

export function expandPolicy(stated: Stated["policy"] = {}): Policy {
  const { redundancy = "dual", routing = "fspf", headroom = 0, sparePorts = 0, moveCost } = stated;
  const { topology, cores = 1, maxOversubscription = Infinity, maxFanIn = Infinity } = stated;
  const { directAttach, cableAll, connected, minIsls, maxHops, maxSwitches } = {
    ...DEFAULTS_BY_ROUTING[routing],
    ...stated,
  };
  return {
    redundancy,
    routing,
    headroom,
    directAttach,
    cableAll,
    connected,
    minIsls: Math.max(1, minIsls),
    ...(maxHops < Infinity && { maxHops }),
    ...(maxSwitches < Infinity && { maxSwitches }),
    sparePorts,
    ...(moveCost !== undefined && { moveCost }),
    ...(topology === "core-edge" && {
      topology,
      ...(cores > 1 && { cores }),
      ...(maxOversubscription < Infinity && { maxOversubscription }),
    }),
    ...(maxFanIn < Infinity && { maxFanIn }),
  };
}

export function expandZoning({
  vendor,
  style = "single-initiator",
  vsan,
  fid,
}: Stated["zoning"] = {}): Zoning {
  const inOrder = ({ A, B }: NonNullable<typeof vsan>): typeof vsan => ({
    ...(A && { A }),
    ...(B && { B }),
  });
  return {
    ...(vendor && { vendor }),
    style,
    ...(vsan && { vsan: inOrder(vsan) }),
    ...(fid && { fid: inOrder(fid) }),
  };
}
