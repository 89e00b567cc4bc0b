// Edits that people make between one design and the next. Each keeps feasible requirements feasible.
import fc from "fast-check";

const without = (list, unwanted) => list.filter((each) => each !== unwanted);

function removeEndpoint(site, list, field, endpoint) {
  if (site[list].length === 1) return;
  site[list] = without(site[list], endpoint);
  site.flows = site.flows.filter((flow) => flow[field] !== endpoint.name);
}

/** Each changes a site in place. They only take away from it, so going back to the original is growth. */
const REDUCTIONS = {
  "remove a host": (site, pick) => removeEndpoint(site, "hosts", "host", pick(site.hosts)),
  "remove a device": (site, pick) => removeEndpoint(site, "devices", "device", pick(site.devices)),
  "remove a flow": (site, pick) => (site.flows = without(site.flows, pick(site.flows))),
  "quieten every flow": (site) => site.flows.forEach((flow) => (flow.bandwidth = Math.floor(flow.bandwidth / 4))),
  "use one path": (site, pick) => Object.assign(pick(site.flows) ?? {}, { paths: 1 }),
  "drop a model": (site, pick) => {
    site.catalog.nodes = without(site.catalog.nodes, pick(site.catalog.nodes.slice(0, -1)));
  },
  "relax the policy": (site, pick) => Object.assign(site.policy, pick(RELAXATIONS)),
};

const RELAXATIONS = [
  ...[{ headroom: 0 }, { sparePorts: 0 }, { minIsls: 1 }, { maxHops: 9 }, { maxSwitches: 99 }],
  ...[{ directAttach: true }, { cableAll: false }, { connected: false }, { routing: "fixed" }, { moveCost: 500 }],
];

/** Each needs the design that is installed. */
const INTERVENTIONS = {
  "retire a switch": (site, pick, { nodes }) => addFact(site, pick(nodes), { retire: true }),
  "avoid a port": (site, pick, { nodes, cables }) => {
    const node = pick(nodes);
    const ends = cables.flatMap(({ a, b }) => [a, b]).filter((end) => end.node === node?.name);
    addFact(site, node, { avoidPorts: [pick(ends)?.port ?? 0] });
  },
  "rename a host": (site, pick) => {
    const host = pick(site.hosts);
    if (host.formerly) return;
    for (const flow of site.flows) if (flow.host === host.name) flow.host = `new-${host.name}`;
    Object.assign(host, { name: `new-${host.name}`, formerly: host.name });
  },
};

function addFact(site, node, fact) {
  const others = (site.switches ?? []).filter(({ name }) => name !== node?.name);
  if (node) site.switches = [...others, { name: node.name, ...fact }];
}

const editsFrom = (table, minLength) =>
  fc.array(fc.tuple(fc.constantFrom(...Object.keys(table)), fc.nat(99)), { minLength, maxLength: 3 });

export const reductions = editsFrom(REDUCTIONS, 1);

export const interventions = editsFrom(INTERVENTIONS, 0);

export function applyEdits(original, edits, installed?) {
  const site = structuredClone(original);
  for (const [name, choice] of edits)
    ({ ...REDUCTIONS, ...INTERVENTIONS })[name](site, (list) => list[choice % list.length], installed);
  return site;
}
