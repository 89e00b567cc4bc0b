import fc from "fast-check";
import { plan } from "../../../src/core/plan";
import { samplePlan } from "../../../src/emulator/site/sample";
import { expandRequirements } from "../../../src/input";
import { VENDORS, buildRoom } from "../../emulator/room";
import { commandsFor } from "../adopting";
import { adoptedSite } from "./site";

const NEW = ["10:00:00:10:9b:ee:00:00", "10:00:00:10:9b:ee:00:01"];

describe.each(VENDORS)("on %s", (vendor) => {
  const sample = samplePlan(vendor);
  const { site, wwpnOf, label, open, reconciled } = adoptedSite(vendor, sample);

  test("a room that is as designed has no difference", async () => {
    expect((await reconciled(open())).differences).toEqual([]);
  });

  test("a host added by hand is taken in where it is, in the zones that it has", async () => {
    const room = open();
    room.addHost("app9", NEW, 12);
    const { said, flow, next } = await reconciled(room);
    expect(said).toEqual([
      expect.stringMatching(/^The host app9 was added: .* on san-a2 port/),
      expect.stringMatching(/z_app9_hba0 in fabric A now joins it to pure01/),
    ]);
    expect([flow("app9").bandwidth, flow("db01").bandwidth]).toEqual([0, 150]);
    const cables = next.design.cables.filter(({ a }) => a.node === "app9");
    expect(cables.map(({ b }) => [b.node, b.port])).toEqual([
      ["san-a2", 12],
      ["san-b2", 12],
    ]);
  });

  test.each([[NEW], [undefined]])(
    "a host that was declared since, with the WWPNs %j, is not declared twice",
    async (wwpns) => {
      const room = open();
      room.addHost("app9", NEW, 12);
      const san = {
        ...site.san,
        hosts: [...site.san.hosts, { name: "app9", ports: 2, wwpns }],
        flows: [...site.san.flows, { host: "app9", device: "pure01", bandwidth: 70 }],
      };
      const { expanded, flow } = await reconciled(room, { san });
      expect(expanded.hosts[0].ports.flatMap((port) => port.wwpns)).toEqual(NEW);
      expect([expanded.flows.length, flow("app9").bandwidth]).toEqual([5, 70]);
    },
  );

  test("cables and ISLs that were moved or added are recorded where they are", async () => {
    const room = open();
    room.do(
      `move esx01-hba0 san-a1 ${label(15)}`,
      `isl extra san-b1 ${label(1)} san-b2 ${label(1)}`,
    );
    const { said, edits } = await reconciled(room);
    expect(said).toEqual([
      expect.stringContaining("An ISL was added"),
      expect.stringContaining("was moved to san-a1"),
    ]);
    expect([edits.endpoints.size, edits.flows.size]).toEqual([0, 0]);
  });

  test("an adapter that was replaced and zoned gives its port the new WWPN", async () => {
    const room = open();
    room.do(`replace ${wwpnOf("db01")} ${NEW[0]}`);
    room.addZone(0, "z_new", [NEW[0], wwpnOf("pure01", 0), wwpnOf("pure01", 2)]);
    room.dropZone(0, "z_db01_hba0_pure01");
    const { expanded, flow } = await reconciled(room);
    expect(expanded.hosts[0].ports.flatMap(({ wwpns }) => wwpns)).toEqual([
      NEW[0],
      wwpnOf("db01", 1),
    ]);
    expect(flow("db01")).toEqual({ host: "db01", device: "pure01", bandwidth: 150 });
  });

  test("one that was not zoned yet keeps its flow in both fabrics, and is zoned next", async () => {
    const room = open();
    room.do(`replace ${wwpnOf("db01")} ${NEW[0]}`);
    const { flow, next } = await reconciled(room, { only: ["db01"] });
    expect(flow("db01").fabric).toBeUndefined();
    room.paste("san-a1", commandsFor(next.design, "A", room.logs()[0]));
    expect(room.paths()).toContain(`${NEW[0]} ${wwpnOf("pure01")}`);
  });

  test("zones that were taken out confine a flow, or remove it", async () => {
    const room = open();
    room.dropZone(0, "z_esx01_hba0_pure01");
    for (const side of [0, 1]) room.dropZone(side, `z_esx02_hba${side}_pure01`);
    const { flow } = await reconciled(room);
    expect([flow("esx01"), flow("esx02")]).toEqual([
      { host: "esx01", device: "pure01", bandwidth: 150, fabric: "B" },
      undefined,
    ]);
  });

  test("a switch that was added, and a new domain ID, are recorded", async () => {
    const built = structuredClone(sample);
    built.nodes[3].domainId = 55;
    built.nodes.push({ ...built.nodes[1], name: "san-a3", domainId: 13 });
    const room = open(built);
    room.do(`isl x san-a1 ${label(10)} san-a3 ${label(0)}`, `move esx01-hba0 san-a3 ${label(3)}`);
    const { nodes } = (await reconciled(room)).next.design;
    expect(Object.fromEntries(nodes.map(({ name, domainId }) => [name, domainId]))).toMatchObject({
      "san-a3": 13,
      "san-b2": 55,
    });
  });

  test("further NPIV names keep the access that they have, and gain none", async () => {
    const [guest, idle, twin] = [2, 4, 6].map((last) => `c0:03:ff:11:22:33:00:0${last}`);
    const built = structuredClone(sample);
    built.hosts.find(({ name }) => name === "db01").ports[0].wwpns.push(guest, idle, twin);
    const room = open(built);
    room.addZone(0, "z_guest", [guest, wwpnOf("pure01")]);
    room.addZone(0, "z_twin", [twin, wwpnOf("pure01"), wwpnOf("pure01", 2)]);
    const { expanded, said } = await reconciled(room);
    expect(said[0]).toMatch(/^db01 has further NPIV names/);
    expect(expanded.hosts[0].ports[0]).toMatchObject({
      wwpns: [wwpnOf("db01"), twin],
      identities: { npiv: [guest], unzoned: [idle] },
    });
  });

  test("a host that is switched off stays as it is", async () => {
    const room = open();
    room.do("off db01");
    expect((await reconciled(room)).differences).toEqual([]);
  });

  test("so does one that is zoned by its switch port", async () => {
    const room = open();
    const zone = "z_db01_hba0_pure01";
    room.rezone(
      "san-a1",
      vendor === "brocade"
        ? [`zoneadd "${zone}", "12,7"`, `zoneremove "${zone}", "db01_hba0"`]
        : [
            `zone name ${zone} vsan 10`,
            "member interface fc1/8 domain-id 12",
            "no member device-alias db01_hba0",
            "exit",
          ],
    );
    const { next } = await reconciled(room);
    room.do("off db01");
    expect((await reconciled(room, { design: next.design })).differences).toEqual([]);
  });

  test("a host that is not chosen stays out, and its ports and zones stay safe", async () => {
    const room = open();
    room.addHost("app9", NEW, 12);
    room.addHost("app8", ["10:00:00:10:9b:dd:00:00", "10:00:00:10:9b:dd:00:01"], 13);
    const { flow, next, installed } = await reconciled(room, { only: ["app9"] });
    expect([flow("app9").device, flow("app8"), next.change.steps]).toEqual([
      "pure01",
      undefined,
      [],
    ]);
    expect(installed.nodes[1].portStates).toEqual([{ port: 13, state: "in-use" }]);
    expect(installed.zoneRecords.A.zones.find(({ name }) => name === "z_app8_hba0").owner).toBe(
      "other",
    );
    await expect(reconciled(room, { only: ["app7"] })).rejects.toThrow(/nothing is called "app7"/);
  });

  test("whatever was done by hand, a design from the result changes nothing", async () => {
    const hosts = ["esx01", "esx02", "esx03", "db01"];
    const deeds = fc.uniqueArray(
      fc.record({
        kind: fc.constantFrom("add", "move", "replace", "unzone", "narrow", "off"),
        host: fc.nat(3),
        side: fc.nat(1),
      }),
      { minLength: 2, maxLength: 4, selector: ({ host }) => host },
    );
    const check = async (done) => {
      const room = open();
      for (const { kind, host, side } of done) {
        const name = hosts[host];
        const fresh = [0, 1].map((port) => `10:00:00:10:9b:e${host}:00:0${port}`);
        const [near, far] = [side, side + 2].map((port) => wwpnOf("pure01", port));
        if (kind === "add") room.addHost(`app${host}`, fresh, 12 + host);
        if (kind === "off") room.do(`off ${name}`);
        if (kind === "move")
          room.do(`move ${name}-hba${side} san-${"ab"[side]}1 ${label(10 + host)}`);
        if (kind === "replace") room.do(`replace ${wwpnOf(name, side)} ${fresh[0]}`);
        if (kind === "replace") room.addZone(side, `z${host}`, [fresh[0], near, far]);
        if (kind === "narrow") room.addZone(side, `z${host}`, [wwpnOf(name, side), near]);
        if (["replace", "narrow", "unzone"].includes(kind))
          room.dropZone(side, `z_${name}_hba${side}_pure01`);
      }
      const { plain, next } = await reconciled(room);
      expect((await reconciled(room, { san: plain, design: next.design })).differences).toEqual([]);
    };
    await fc.assert(fc.asyncProperty(deeds, check), {
      seed: 7,
      numRuns: Number(process.env.RUNS ?? 4),
      endOnFailure: true,
    });
  });

  test("a fabric that Appia designed is reconciled too, and an array may gain a port", async () => {
    const { catalog, zoning, devices, hosts, flows, aliases } = site.san;
    const san = { catalog, zoning, devices, hosts, flows, aliases };
    const { design } = await plan(await expandRequirements(san), { effort: 0.1 });
    for (const node of design.nodes) node.packs = 1;
    const room = buildRoom(design, vendor);
    room.do(
      `connect pure01 ${wwpnOf("pure01").slice(0, -1)}4 sw-a1 ${label(7)}`,
      `move ${design.cables.find(({ a }) => a.node === "db01").name} sw-a1 ${label(14)}`,
    );
    const { expanded } = await reconciled(room, { san, design });
    expect(expanded.devices[0].ports.map(({ fabric }) => fabric).join("")).toBe("ABABA");
  });
});
