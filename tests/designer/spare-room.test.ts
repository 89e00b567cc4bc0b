import { plan } from "../../src/core/plan";
import { countHostsThatFit } from "../../src/designer";
import { expandRequirements } from "../../src/input";
import { upTo } from "../../src/model/collections";

const SWITCH = { model: "s12", kind: "switch", ports: 12, speed: "8G", cost: 1000, portCost: 10 };
const hostNames = (count) => upTo(count).map((serial) => `h${serial + 1}`);

/** It needs two switches, which have 22 ports beside their ISL. */
function site(hosts, bandwidth) {
  return expandRequirements({
    catalog: { link: { cost: 1 }, nodes: [SWITCH] },
    policy: { redundancy: "none", minIsls: 1, maxSwitches: 2 },
    hosts: hostNames(hosts).map((name) => ({ name, ports: 1, speed: "8G" })),
    devices: [{ name: "array", ports: 2, speed: "8G" }],
    flows: hostNames(hosts).map((host) => ({ host, device: "array", bandwidth })),
  });
}

test.each([
  { limit: "free ports", bandwidth: 10, fit: (count) => count === 8 },
  { limit: "the one ISL", bandwidth: 80, fit: (count) => count > 0 && count < 8 },
])("new hosts fit up to $limit, and a redesign holds them", async ({ bandwidth, fit }) => {
  const { design } = await plan(await site(12, bandwidth), { effort: 0.05 });
  const count = await countHostsThatFit(await site(20, bandwidth), design, hostNames(20).slice(12));
  expect(fit(count)).toBe(true);

  const grown = await plan(await site(12 + count, bandwidth), { previous: design, effort: 0.05 });
  expect([grown.design.nodes.length, grown.disruptions]).toEqual([2, []]);
});
