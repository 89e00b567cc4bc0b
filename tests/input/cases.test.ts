import fc from "fast-check";
import { expandRequirements, loadRequirements } from "../../src/input";
import { anyRequirements, feasibleRequirements, shuffled } from "../support/arbitraries";
import { caseNames, casePath, readCase } from "../support/cases";

test.each(caseNames())("%s loads with all that it lists", async (name) => {
  const [stated, { hosts, devices, flows }] = [readCase(name), await loadRequirements(casePath(name))];
  const counts = [stated.hosts.length, stated.devices.length, stated.flows.length];
  expect([hosts.length, devices.length, flows.length]).toEqual(counts);
});

test("the order of the lists changes no byte", async () => {
  const pairs = anyRequirements().chain((site) => fc.tuple(fc.constant(site), shuffled(site)));
  const bytesOf = async (site) => JSON.stringify(await expandRequirements(site));
  await fc.assert(
    fc.asyncProperty(pairs, async ([site, other]) => expect(await bytesOf(other)).toBe(await bytesOf(site))),
    { seed: 1, numRuns: 200 },
  );
});

test("feasible requirements have a pair of ports for every route", async () => {
  await fc.assert(
    fc.asyncProperty(feasibleRequirements(), async (site) => {
      for (const { paths, hostPorts, devicePorts } of (await expandRequirements(site)).flows.flatMap((f) => f.legs))
        expect(hostPorts.length * devicePorts.length).toBeGreaterThanOrEqual(paths);
    }),
    { seed: 2, numRuns: 200 },
  );
});
