import { expandRequirements } from "../../src/input";
import { verifyDesign } from "../../src/verify";
import { growthSteps } from "../support/growth";
import { planFor } from "../support/sites";

/** Whether, in each fabric, some switch has a free port and every cable has a tenth to spare. */
function hasRoom(design, loads): boolean {
  const cablesOn = (name) => design.cables.filter(({ a, b }) => a.node === name || b.node === name).length;
  const isOpen = ({ name, model }) => cablesOn(name) < design.catalog.nodes.find((each) => each.model === model).ports;
  const isLight = [...loads.cables.values()].every(({ load, capacity }) => load < 0.9 * capacity);
  return isLight && ["A", "B"].every((fabric) => design.nodes.some((node) => node.fabric === fabric && isOpen(node)));
}

test("a site grows from 16 to 200 hosts, and a host that has a port and bandwidth waiting disrupts nothing", async () => {
  const steps = growthSteps(7);
  let previous;
  let probes = 0;
  for (const [index, input] of steps.entries()) {
    const { design } = await planFor(input, { previous, effort: 0.1 });
    const { faults, loads } = verifyDesign(await expandRequirements(input), design);
    expect(faults).toEqual([]);
    previous = design;
    if (index % 3 !== 0 || !hasRoom(design, loads)) continue;

    const hosts = [...input.hosts, { name: "probe", ports: 2, speed: "32G" }];
    const flows = [...input.flows, { host: "probe", device: input.devices.at(-1).name, bandwidth: 100 }];
    const probed = await planFor({ ...input, hosts, flows }, { previous, effort: 0.1 });
    expect([probed.disruptions, probed.design.nodes.length]).toEqual([[], design.nodes.length]);
    probes++;
  }
  expect([steps[0].hosts.length, previous.hosts.length]).toEqual([16, 200]);
  expect(probes).toBeGreaterThan(4);
});
