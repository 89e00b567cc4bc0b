// Whatever takes access away is a disruption, and whatever widens it is named.
import { design, plan } from "../../src/core";
import { expandRequirements } from "../../src/input";
import { parseDesign } from "../../src/installed";
import { revisionScripts } from "../../src/scripts";
import { hba, target } from "../push/rig";
import { installed, port, room, zone } from "./adopted";

const described = ({ disruptions }) => disruptions.map(({ description }) => description);

function withWwpns(list, wwpns, flows = ["h1 a1"]) {
  const site = room(flows);
  site[list][0].wwpns = [wwpns];
  if (wwpns.length === 0) delete site[list][0].wwpns;
  return site;
}

async function scriptFor(site, previous, next) {
  const requirements = await expandRequirements(site);
  const read = (each) => parseDesign(each, "design", requirements) as any;
  return revisionScripts(read(next), { previous: read(previous) }).text;
}

describe("a port that stays", () => {
  const change = async (list, from, to) =>
    plan(withWwpns(list, to), { previous: await design(withWwpns(list, from)) });

  test("and loses its only WWPN is disrupted", async () => {
    expect(described(await change("devices", [target(1)], []))).toEqual([
      `a1 port 0 loses ${target(1)} from its zones, and gains no other WWPN`,
    ]);
  });

  test("and loses one of its NPIV names is disrupted", async () => {
    const { disruptions } = await change("hosts", [hba(1), hba(9)], [hba(1)]);
    expect(disruptions).toMatchObject([
      { kind: "wwpn", port: { node: "h1", port: 0 }, wwpns: [hba(9)] },
    ]);
  });

  test("and has a new adapter is not disrupted, but its new pair and its only path's outage are named", async () => {
    expect(await change("hosts", [hba(1)], [hba(9)])).toMatchObject({
      disruptions: [],
      warnings: [
        expect.stringContaining("needs an outage"),
        expect.stringContaining(`${hba(9)} (h1 port 0) can reach ${target(1)} (a1 port 0)`),
      ],
      workOrder: { cautions: [] },
    });
  });

  test("and loses a WWPN that was in no zone is not disrupted", async () => {
    const previous = await design(room(["h2 a1"]));
    expect((await plan(withWwpns("hosts", [], ["h2 a1"]), { previous })).disruptions).toEqual([]);
  });
});

test("a new flow is no wider access, and a removed one no disruption", async () => {
  const planned = await plan(room(["h1 a2"]), { previous: await design(room(["h1 a1"])) });
  expect(planned).toMatchObject({
    warnings: [],
    disruptions: [],
    design: { zones: [{ targets: [{ node: "a2" }] }] },
  });
});

describe("a port whose NPIV names are dealt out among zones", () => {
  const dealt = (second) =>
    installed(
      zone("one", [port("h1", [hba(1)])], [port("a1")]),
      zone("two", [port("h1", [hba(9)])], [port(second)]),
    );
  const membersIn = ({ zones }) =>
    zones.map(({ name, initiators }) => [name, ...initiators[0].wwpns]);

  test("warns when each would gain the other's array, and says how to avoid it", async () => {
    const site = withWwpns("hosts", [hba(1), hba(9)], ["h1 a1", "h1 a2"]);
    const { warnings, workOrder } = await plan(site, { previous: dealt("a2") });
    expect(workOrder.cautions).toEqual(warnings);
    expect(warnings).toEqual([expect.stringMatching(/wider access.*`via`.*`identities`/)]);
    expect(warnings[0]).toContain(`${hba(9)} (h1 port 0) can reach ${target(1)} (a1 port 0)`);
    expect(warnings[0]).toContain(`${hba(1)} (h1 port 0) can reach ${target(2)} (a2 port 0)`);
  });

  test("keeps zones that between them hold every pair, and puts a new name where the old one was", async () => {
    const adopted = await plan(withWwpns("hosts", [hba(1), hba(9)]), { previous: dealt("a1") });
    expect([adopted.warnings, adopted.workOrder.steps]).toEqual([[], []]);
    const replaced = await design(withWwpns("hosts", [hba(1), hba(7)]), {
      previous: adopted.design,
    });
    expect(membersIn(replaced)).toEqual([
      ["one", hba(1)],
      ["two", hba(7)],
    ]);
    const reduced = await design(withWwpns("hosts", [hba(1)]), { previous: adopted.design });
    expect(membersIn(reduced)).toEqual([["one", hba(1)]]);
  });
});

describe("an adopted zone", () => {
  const own = zone("Z_h1", [port("h1")], [port("a1")]);

  test.each([
    ["between two arrays", zone("THEIRS", [port("a1")], [port("a2")])],
    ["of a host with no flow", zone("THEIRS", [port("h2")], [port("a1")])],
    [
      "of a host that is not declared",
      zone("THEIRS", [port("undeclared", [hba(7)])], [port("a1")]),
    ],
  ])("%s is in no design, work order or script", async (_, theirs) => {
    const site = room(["h1 a1"]);
    const previous = installed(own, theirs);
    const { design, workOrder, disruptions, warnings } = await plan(site, { previous });
    expect([design.zones.map(({ name }) => name), workOrder.steps, disruptions]).toEqual([
      ["Z_h1"],
      [],
      [],
    ]);
    expect(await scriptFor(site, previous, design)).toContain("Nothing to change");
    expect(warnings).toEqual([expect.stringMatching(/left alone.*THEIRS/)]);
  });

  test("of a host that is cabled and not declared makes pulling its cable a disruption", async () => {
    const previous = installed(own, zone("THEIRS", [port("db9")], [port("a1")]));
    const cable = {
      name: "db9",
      a: { node: "db9", port: 0 },
      b: { node: previous.nodes[0].name, port: 7 },
    };
    const planned = await plan(room(["h1 a1"]), {
      previous: { ...previous, cables: [...previous.cables, cable] },
    });
    expect(described(planned)).toEqual([
      "db9 port 0, which nothing declares, is disconnected and loses a1 port 0",
    ]);
  });

  test("that is not listed makes pulling an undeclared host's cable no disruption, but the risk", async () => {
    const { nodes, cables } = installed();
    const cable = { a: port("db9"), b: { node: "left", port: 7 } };
    const previous = { nodes, cables: [...cables, cable] };
    expect(await plan(room(["h1 a1"]), { previous })).toMatchObject({
      disruptions: [],
      workOrder: { risk: expect.stringMatching(/db9 port 0, which nothing declares.*loses its/) },
    });
  });

  test("that is someone else's keeps its name to itself", async () => {
    const { zones } = await design(room(["h1 a1"]), {
      previous: installed(zone("z_h1_p0", [port("a1")], [port("a2")])),
    });
    expect(zones.map(({ name }) => name)).toEqual(["z_h1_p0_2"]);
  });

  test("that flows explain in part loses the rest only as a disruption", async () => {
    const previous = installed(zone("Z_h1", [port("h1")], [port("a1"), port("a2")]));
    const planned = await plan(room(["h1 a1"]), { previous });
    expect(described(planned)).toEqual(["h1 port 0 is no longer zoned to a2 port 0"]);
    expect(planned.warnings).toEqual([expect.stringContaining("zones h1 to a2, but no flow asks")]);
  });

  test("keeps its name when no host in it may keep all of its targets", async () => {
    const previous = installed(zone("shared", [port("h1"), port("h2")], [port("a1"), port("a2")]));
    const { design, disruptions } = await plan(room(["h1 a1", "h2 a2"]), { previous });
    expect([design.zones.map(({ name }) => name), disruptions.length]).toEqual([
      ["shared", "z_h2_p0"],
      2,
    ]);
  });

  test("that only the design's own routes explain goes with its flow", async () => {
    const { nodes, cables, routes, zones } = await design(room(["h1 a1", "h2 a1"]));
    const { workOrder, disruptions } = await plan(room(["h1 a1"]), {
      previous: { nodes, cables, routes, zones },
    });
    expect(workOrder.steps).toContainEqual(expect.objectContaining({ action: "unzone" }));
    expect(disruptions).toEqual([]);
  });

  test.each([
    ["an old adapter", [port("h1", [hba(1), hba(7)])]],
    ["a host", [port("h1"), port("undeclared", [hba(7)])]],
  ])("keeps %s that nobody declares, outside the design", async (_, initiators) => {
    const site = room(["h1 a1"]);
    const previous = installed(zone("Z_h1", initiators, [port("a1")]));
    const { design, workOrder, disruptions, warnings } = await plan(site, { previous });
    expect([design.zones[0].initiators, workOrder.steps, disruptions]).toEqual([
      [port("h1", [hba(1)])],
      [],
      [],
    ]);
    expect(await scriptFor(site, previous, design)).toContain("Nothing to change");
    expect(warnings).toEqual([expect.stringContaining(hba(7))]);
  });
});

test("SCSI and NVMe that are zoned to different ports of an array each keep theirs", async () => {
  const site = room([], {
    hosts: [
      { name: "h1", ports: 2, wwpns: [hba(1), hba(2)], identities: { nvme: [hba(3), hba(4)] } },
    ],
    devices: [{ name: "a1", ports: 2, wwpns: [target(1), target(2)] }],
    flows: [
      { host: "h1", device: "a1", bandwidth: 10 },
      { host: "h1", device: "a1", bandwidth: 10, name: "fast", identity: "nvme" },
    ],
  });
  const { nodes, cables } = await design(site);
  const link = (card, from, to) =>
    zone(`z${card}`, [port("h1", [hba(card)], from)], [port("a1", [target(to + 1)], to)]);
  const zones = [link(1, 0, 0), link(2, 1, 1), link(3, 0, 1), link(4, 1, 0)];
  const switches = [{ name: nodes[0].name, retire: true }];
  for (const next of [site, { ...site, switches }])
    expect((await design(next, { previous: { nodes, cables, zones } })).zones).toEqual(zones);
});
