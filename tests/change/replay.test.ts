import fc from "fast-check";
import { compare } from "../../src/change";
import { plan } from "../../src/core/plan";
import { expandRequirements } from "../../src/input";
import { InfeasibleError, NoDesignFoundError } from "../../src/model/errors";
import { feasibleRequirements, policies } from "../support/arbitraries";
import { growthSteps } from "../support/growth";
import { runs } from "../support/runs";
import { compareWhole } from "./designs";
import { replay } from "./replay";

/** A replay needs real designs, not good ones. */
async function planned(site, previous?) {
  const requirements = await expandRequirements(site);
  return {
    requirements,
    ...(await plan(requirements, { effort: 0.002, previous }).catch(skipIfImpossible)),
  };
}

const pick = (list, draw) => list[draw % list.length];

function without(site, name) {
  const others = (list) =>
    list.filter((each) => ![each.name, each.host, each.device].includes(name));
  return {
    ...site,
    hosts: others(site.hosts),
    devices: others(site.devices),
    flows: others(site.flows),
  };
}

function withHost(site, draw, change) {
  const chosen = pick(site.hosts, draw);
  return {
    ...site,
    hosts: site.hosts.map((host) => (host === chosen ? { ...host, ...change(host) } : host)),
  };
}

/**
 * What happens to a site over the years. Each takes the requirements, the installed design and a
 * random number.
 */
const EVENTS = {
  "a host leaves": (site, _, draw) =>
    site.hosts.length > 1 ? without(site, pick(site.hosts, draw).name) : site,
  "an array leaves": (site, _, draw) =>
    site.devices.length > 1 ? without(site, pick(site.devices, draw).name) : site,
  "a switch retires": (site, { nodes }, draw) =>
    nodes.length > 0
      ? { ...site, switches: [{ name: pick(nodes, draw).name, retire: true }] }
      : site,
  "ports go bad": (site, { nodes }, draw) =>
    nodes.length > 0
      ? { ...site, switches: [{ name: pick(nodes, draw).name, avoidPorts: [0, 1 + (draw % 3)] }] }
      : site,
  "a domain ID changes": (site, { nodes }, draw) => {
    const switches = nodes.filter(({ domainId }) => domainId);
    return switches.length > 0
      ? { ...site, switches: [{ name: pick(switches, draw).name, domainId: 1 + (draw % 3) }] }
      : site;
  },
  "an HBA is replaced": (site, _, draw) =>
    withHost(
      site,
      draw,
      ({ wwpns }) => wwpns && { wwpns: JSON.parse(JSON.stringify(wwpns).replaceAll('"20', '"21')) },
    ),
  "a host is renamed": (site, _, draw) => {
    const { name } = pick(site.hosts, draw);
    const flows = site.flows.map((flow) =>
      flow.host === name ? { ...flow, host: `${name}x` } : flow,
    );
    return { ...withHost(site, draw, () => ({ name: `${name}x`, formerly: name })), flows };
  },
  "the zoning changes style": (site, _, draw) => ({
    ...site,
    zoning: { style: pick(["peer", "single-pair"], draw) },
  }),
  "the policy tightens": (site) => ({
    ...site,
    policy: { ...site.policy, minIsls: 3, connected: true, maxHops: 1 },
  }),
};

/**
 * Replays the work order, and holds it to its promise: a flow that has both fabrics, before and
 * after, never stops.
 */
function check(before, after) {
  const order = compare(before.design, after.design).workOrder;
  const stopped = replay(before.design, after.design, order);
  expect(order).toEqual(compareWhole(before.design, after.design).workOrder);
  const announced = order.steps.flatMap(({ interrupts }) => interrupts ?? []);
  const isRedundant = ({ requirements }, host, device) =>
    requirements.flows.some(
      (flow) => flow.host === host && flow.device === device && flow.legs.length === 2,
    );
  const formerName = (host) =>
    after.requirements.hosts.find(({ name }) => name === host).formerly ?? host;
  const protectedFlows = after.requirements.flows.filter(
    ({ host, device }) =>
      isRedundant(after, host, device) && isRedundant(before, formerName(host), device),
  );
  expect(
    protectedFlows.filter(({ name }) => stopped.has(name) || announced.includes(name)),
  ).toEqual([]);
  return order;
}

/** Whether a design is found is the designer's concern. */
function skipIfImpossible(error) {
  fc.pre(!(error instanceof InfeasibleError || error instanceof NoDesignFoundError));
  throw error;
}

const dual = policies.map((policy) => ({ ...policy, redundancy: "dual" }));

describe.each([
  ["dual fabrics", dual],
  ["any policy", policies],
])("the work order replays, under %s,", (_, policy) => {
  test("for a site that grows and changes", async () => {
    const events = fc.array(fc.tuple(fc.constantFrom(...Object.keys(EVENTS)), fc.nat(99)), {
      maxLength: 3,
    });
    const actions = new Set();
    const property = fc.asyncProperty(
      feasibleRequirements({ policy }),
      fc.nat(3),
      events,
      async (site, late, drawn) => {
        const early = site.hosts
          .slice(1, 1 + late)
          .reduce((rest, { name }) => without(rest, name), site);
        const before = await planned(early);
        const changed = drawn.reduce(
          (now, [event, draw]) => EVENTS[event](now, before.design, draw),
          site,
        );
        const after = await planned(changed, before.design);
        const { steps } = check(before, after);

        for (const { action } of steps) actions.add(action);
        const fabrics = steps.map(({ fabric }) => fabric ?? "").join("");
        expect(fabrics).toMatch(/^A*B*$/);
      },
    );
    await fc.assert(property, runs(20));
    expect([...actions]).toEqual(
      expect.arrayContaining([
        "install",
        "connect",
        "zone",
        "move",
        "unzone",
        "disconnect",
        "remove",
        "check",
      ]),
    );
  });

  test("for the same site designed afresh under other limits, so that its switches are recabled", async () => {
    const property = fc.asyncProperty(
      feasibleRequirements({ policy }),
      policy,
      async (site, limits) => {
        const before = await planned(site);
        const next = {
          ...without(site, site.hosts[1]?.name ?? ""),
          policy: { ...limits, redundancy: site.policy.redundancy ?? "dual" },
        };
        check(before, await planned(next));
      },
    );
    await fc.assert(property, runs(10));
  });

  test("between unrelated sites, where ports change fabric and every switch is replaced", async () => {
    const nameless = (list) => list.map((endpoint) => ({ ...endpoint, wwpns: undefined }));
    const sites = feasibleRequirements({ policy, maxHosts: 6 }).map((site) => ({
      ...site,
      hosts: nameless(site.hosts),
      devices: nameless(site.devices),
    }));
    const property = fc.asyncProperty(sites, sites, async (one, other) => {
      const nodes = other.catalog.nodes.map((node) => ({ ...node, model: `new-${node.model}` }));
      const before = await planned(one);
      const after = await planned({ ...other, catalog: { ...other.catalog, nodes } });
      replay(before.design, after.design, compare(before.design, after.design).workOrder);
    });
    await fc.assert(property, runs(10));
  });
});

describe("one fabric is split into two with no outage", () => {
  const siteOf = (hosts: number, ports: number, redundancy: string, more = {}) => ({
    catalog: { link: { cost: 10 }, nodes: [{ model: "edge", ports, speed: "32G", cost: 1000 }] },
    policy: { redundancy },
    hosts: [{ name: `h[1-${hosts}]`, ports: 2 }],
    devices: [{ name: "a[1-2]", ports: 4, controllers: 2 }],
    flows: [{ host: `h[1-${hosts}]`, device: "a[1-2]", bandwidth: 50 }],
    ...more,
  });

  test.each([
    ["on one switch", 4, 24, false],
    ["on two switches", 12, 24, false],
    ["on two full switches", 18, 24, false],
    ["on several switches", 16, 16, false],
    ["whose switches are retired", 12, 24, true],
  ])("for a site %s", async (_, hosts, ports, retire) => {
    const before = await planned(siteOf(hosts, ports, "none"));
    const switches = before.design.nodes.map(({ name }) => ({ name, retire }));
    const after = await planned(siteOf(hosts, ports, "dual", { switches }), before.design);
    const order = compare(before.design, after.design).workOrder;
    expect([...replay(before.design, after.design, order)]).toEqual([]);
    expect(order.steps.filter(({ interrupts }) => interrupts)).toEqual([]);
    expect(order.steps.some(({ action }) => action === "remove")).toBe(retire);
  });

  test("for nine random sites in ten", async () => {
    const joined = { routing: "fspf", connected: true, cableAll: true, directAttach: false };
    const sites = feasibleRequirements({
      policy: dual.map((policy) => ({ ...policy, ...joined })),
    });
    let harmed = 0;
    const property = fc.asyncProperty(sites, async (site) => {
      const before = await planned({ ...site, policy: { ...site.policy, redundancy: "none" } });
      const after = await planned(site, before.design);
      const stopped = replay(
        before.design,
        after.design,
        compare(before.design, after.design).workOrder,
      );
      if (after.requirements.flows.some(({ name, legs }) => legs.length === 2 && stopped.has(name)))
        harmed++;
    });
    await fc.assert(property, runs(10));
    expect(harmed).toBeLessThanOrEqual(runs(10).numRuns / 10);
  });
});

test("the work order replays at each step as a site outgrows its switches", async () => {
  const [first, ...later] = growthSteps(1).filter(
    ({ hosts }, step) => step % 6 === 0 && hosts.length <= 60,
  );
  let before = await planned(first);
  const installed = before.design.nodes.length;
  for (const site of later) {
    const after = await planned(site, before.design);
    check(before, after);
    before = after;
  }
  expect(before.design.nodes.length).toBeGreaterThan(installed);
});
