import { expandPolicy, expandZoning } from "../input/expand/policy";
import { DESIGN_PARTS, type Design, type Installed } from "../model/design";

/** Nodes and cables with nothing else known or looked up. With none, it is an empty room. */
export function bareDesign({ nodes = [], cables = [] }: Partial<Design> = {}): Installed {
  return {
    cost: 0,
    lowerBound: 0,
    nodes,
    cables,
    routes: [],
    zones: [],
    catalog: { link: { cost: 0 }, nodes: [], illustrative: false },
    policy: expandPolicy(),
    zoning: expandZoning(),
    hosts: [],
    devices: [],
    flows: [],
    unknown: [...DESIGN_PARTS],
  };
}
