// The verifier and the independent checker must give one verdict on designs that are changed at
// random.
import fc from "fast-check";
import { asStated } from "./sketch";
import { design as designFor } from "../../src/core";
import { expandRequirements } from "../../src/input";
import { InputError } from "../../src/model/errors";
import { verifyDesign } from "../../src/verify";
import { feasibleRequirements } from "../support/arbitraries";
import { FEATURES, feasibleEnterprise } from "../support/enterprise";
import { runs } from "../support/runs";
import { checkDesign, testWithShared } from "../support/shared";

/**
 * Each takes a design, its site, and a way to choose from a list. Many leave the design feasible.
 */
const MUTATIONS = [
  (design, _, pick) => (pick(design.cables)[pick(["a", "b"])].port = pick([0, 1, 2, 3, 5, 7, 11])),
  (design, _, pick) =>
    (pick(design.cables).b = { node: pick(design.nodes).name, port: pick([3, 4, 5]) }),
  (design, _, pick) => {
    const one = pick(design.cables);
    const other = pick(design.cables);
    [one.b, other.b] = [other.b, one.b];
  },
  (design, _, pick) => {
    const [a, b] = [0, 1].map(() => ({
      node: pick(design.nodes).name,
      port: pick([2, 3, 4, 5, 6, 7]),
    }));
    design.cables.push({ name: `extra${design.cables.length}`, a, b });
  },
  (design, _, pick) => {
    const list = design[pick(["nodes", "cables", "routes", "zones"])];
    list.splice(list.indexOf(pick(list)), 1);
  },
  (design, _, pick) => {
    const list = design[pick(["nodes", "cables", "routes", "zones"])];
    list.push(structuredClone(pick(list)));
  },
  (design, site, pick) =>
    design.nodes.push({ name: "extra", model: pick(site.catalog.nodes).model, domainId: 1 }),
  (design, site, pick) => (pick(design.nodes).model = pick(site.catalog.nodes).model),
  (design, _, pick) => (pick(design.nodes).domainId = pick([undefined, 0, 1, 2, 239, 240])),
  (design, _, pick) => (pick(design.nodes).fabric = pick([undefined, "A", "B"])),
  (design, _, pick) => (pick(design.nodes).packs = pick([undefined, 0, 1, 5])),
  (design, _, pick) => {
    const { cables } = pick(design.routes);
    cables[cables.indexOf(pick(cables))] = pick(design.cables).name;
  },
  (design, _, pick) => (pick(design.routes).flow = pick(design.routes).flow),
  (design, _, pick) => pick(design.zones).targets.push(pick(pick(design.zones).targets)),
  (design, _, pick) => pick(pick(design.zones).targets).wwpns.push("20:00:00:00:00:ff:00:00"),
  (design, _, pick) => pick(pick(design.zones)[pick(["initiators", "targets"])]).wwpns.pop(),
  (design, site, pick) => (site.switches = [{ name: pick(design.nodes).name, ...pick(FACTS) }]),
  (_, site, pick) =>
    (pick(site.flows.filter((flow) => flow.bandwidth)).bandwidth *= pick([0, 1.3, 2, 4])),
  (_, site, pick) => (pick(site.flows).paths = pick([1, 2, 3])),
  (_, site, pick) => (pick(site.flows).fabric = pick(["A", "B"])),
  (_, site, pick) => (pick(site.flows)[pick(["hostPorts", "devicePorts"])] = [0]),
  (_, site, pick) =>
    (pick([...site.hosts, ...site.catalog.nodes, site.catalog.link]).speed = pick(["2G", "8G"])),
  (_, site, pick) => (pick(site.catalog.nodes).bandwidth = pick([200, 800, 2000])),
  (_, site, pick) => (pick(site.devices).controllers = 1),
  (_, site, pick) => Object.assign(site.policy, pick(POLICIES)),
  (_, site, pick) => Object.assign(site.policy, pick(POLICIES), pick(POLICIES)),
];

const elsewhere = (site, pick) =>
  pick([undefined, "nowhere", ...site.devices.map((device) => device.site)]);

const ENTERPRISE_MUTATIONS = [
  (design, site, pick) => (pick(design.nodes).site = elsewhere(site, pick)),
  (design, _, pick) => (pick(design.nodes).role = pick([undefined, "core", "edge"])),
  (design, _, pick) => pick(design.nodes.filter(({ slots }) => slots)).slots.pop(),
  (design, _, pick) => {
    const node = pick(design.nodes);
    node.slots = [...new Set([...(node.slots ?? []), pick([1, 2, 3, 4, 99])])];
  },
  (design, _, pick) => (pick(design.routes).hostPort = pick([undefined, 0, 1, 2])),
  (design, site, pick) => {
    const { name } = pick(site.gateways ?? []);
    pick(design.cables.filter(({ a }) => a.node === name)).b = {
      node: pick(design.nodes).name,
      port: pick([7, 11]),
    };
  },
  (_, site, pick) =>
    Object.assign(
      pick(site.gateways ?? []),
      pick([{ bundle: true }, { bundle: false }, { speed: "2G" }]),
    ),
  (_, site, pick) =>
    Object.assign(pick(site.siteLinks ?? []), pick([{ max: 1 }, { speed: "1G" }, { cost: 7 }])),
  (_, site, pick) => pick([site.siteLinks ?? []]).pop(),
  (_, site, pick) => {
    const flow = pick(site.flows);
    const load = flow.bandwidth ?? Math.max(flow.read ?? 0, flow.write ?? 0);
    Object.assign(flow, {
      bandwidth: undefined,
      read: load * pick([0, 1, 3]),
      write: load * pick([0, 1, 3]),
    });
  },
  (_, site, pick) => site.hosts.forEach((host) => (host.cluster = pick(["one", "one", undefined]))),
  (_, site, pick) =>
    Object.assign(
      site.policy,
      pick([{ maxFanIn: 1 }, { maxFanIn: 3 }, { maxHops: 0 }, { headroom: 1 }]),
    ),
  (design, site, pick) => {
    for (const node of design.nodes) node.role ??= pick(["core", "core", "edge"]);
    const limits = pick([{}, { cores: 2 }, { maxOversubscription: 1 }, { maxOversubscription: 3 }]);
    Object.assign(site.policy, { topology: "core-edge" }, limits);
  },
];

const FACTS = [
  { retire: true },
  { avoidPorts: [0] },
  { avoidPorts: [5] },
  { domainId: 1 },
  { domainId: 2 },
];

const POLICIES = Object.entries({
  redundancy: ["dual", "none"],
  routing: ["fspf", "fixed"],
  headroom: [0.3, 1],
  directAttach: [false],
  cableAll: [true],
  connected: [true],
  minIsls: [2, 3],
  maxHops: [0, 1],
  maxSwitches: [1, 2],
  sparePorts: [0.1, 0.3],
}).flatMap(([field, values]) => values.map((value) => ({ [field]: value })));

class NothingToPick extends Error {}

function mutate(original, choices: number[], mutations) {
  const { site, design } = structuredClone(original);
  let turn = 0;
  const pick = (list) => {
    if (list.length === 0) throw new NothingToPick();
    return list[choices[turn++ % choices.length] % list.length];
  };
  try {
    for (let left = pick([1, 1, 2]); left > 0; left--) pick(mutations)(design, site, pick);
  } catch (error) {
    if (!(error instanceof NothingToPick)) throw error;
  }
  return { site, design };
}

/**
 * A change can make the requirements themselves wrong, as fixed routing does where there are
 * gateways.
 */
function unlessRefused(error: unknown): undefined {
  if (!(error instanceof InputError)) throw error;
}

testWithShared.each([
  ["plain", feasibleRequirements(), MUTATIONS],
  [
    "enterprise",
    feasibleEnterprise({ features: [...FEATURES, "periods", "sharing"] }),
    [...MUTATIONS, ...ENTERPRISE_MUTATIONS, ...ENTERPRISE_MUTATIONS],
  ],
])(
  "agrees with the independent checker on the verdict and cost of %s sites",
  async (_, sites, mutations) => {
    const mutants = fc.array(fc.array(fc.noBias(fc.nat()), { minLength: 12, maxLength: 12 }), {
      minLength: 30,
      maxLength: 30,
    });
    const seen = { feasible: 0, infeasible: 0 };
    await fc.assert(
      fc.asyncProperty(sites, mutants, async (site, allChoices) => {
        const { nodes, cables, routes, zones } = await designFor(site, { effort: 0.002 });
        for (const choices of allChoices) {
          const mutant = mutate(
            { site, design: { nodes, cables, routes, zones } },
            choices,
            mutations,
          );
          const requirements = await expandRequirements(mutant.site).catch(unlessRefused);
          if (!requirements) continue;
          // A stale cost would fail both, and hide whatever else they differ on.
          mutant.design.cost = checkDesign(mutant.site, mutant.design).cost;
          const theirs = checkDesign(mutant.site, mutant.design).faults;
          // Under fixed routing, only the verifier minds an NPIV name that no zone lists.
          const ours = verifyDesign(
            requirements,
            asStated(mutant.design, requirements),
          ).faults.filter(({ kind }) => kind !== "unlisted-wwpn");
          if (ours.length === 0 || theirs.length === 0) expect(ours).toEqual(theirs);
          seen[ours.length === 0 ? "feasible" : "infeasible"]++;
        }
      }),
      { ...runs(12), endOnFailure: true },
    );
    expect(Math.min(seen.feasible, seen.infeasible)).toBeGreaterThan(40);
  },
);
