import { capturesAt } from "../../../src/cli/flags/captures";
import { designFabrics } from "../../../src/designer";
import { expandRequirements } from "../../../src/input";
import { groupBy, sumBy } from "../../../src/model/collections";
import { capacityOf } from "../../../src/model/units";
import { Network, isIsl } from "../../../src/network";
import { verifyDesign } from "../../../src/verify";
import { importOf } from "../../estate/adopting";
import { sharedPath, testWithShared } from "../../support/shared";
import { SMALL_SWITCH, designFor, islsOf, planFor } from "../../support/sites";
import { QUICK } from "../support";

/** An imported fabric of eight-port switches, typed as its cables, such as `h1:0 s1:3`. */
function imported(cables: string[], facts = {}, rest = {}): any {
  const end = (text) => ({ node: text.split(":")[0], port: Number(text.split(":")[1]) });
  const names = [...new Set(cables.join(" ").match(/\bs\d/g))];
  return {
    imported: true,
    nodes: names.map((name) => ({ name, model: "small", domainId: 10 + +name[1], ...facts[name] })),
    cables: cables.map((text, at) => {
      const [a, b] = text.split(" ").map(end);
      return { name: `c${at}`, a, b };
    }),
    ...rest,
  };
}

/** Someone else's zone, of these members. */
const zoning = (...devices) => {
  const members = devices.map((device) => ({ typed: device, devices: [device] }));
  const zones = [{ name: "by_port", owner: "other", members }];
  return { zoneRecords: { A: { vendor: "brocade", zones, aliases: [], otherNames: [] } } };
};

const states = (state, ...ports) => ports.map((port) => ({ port, state }));

const portsOf = ({ cables }, pattern) =>
  cables.filter(({ a }) => pattern.test(a.node)).map(({ b }) => `${b.node}:${b.port}`);

const trunksOf = (design) => [
  ...groupBy<any, string>(islsOf(design), ({ a, b }) => [a.node, b.node].sort().join()).values(),
];

describe.each(["fspf", "fixed"])("under %s routing", (routing) => {
  const room = (hosts, { bandwidth = 10, ...rest }: any = {}) => ({
    catalog: { link: { cost: 10 }, nodes: [SMALL_SWITCH] },
    policy: { routing, redundancy: "none", minIsls: 1, connected: true, directAttach: false },
    hosts: [{ name: `h[1-${hosts}]`, ports: 1 }],
    devices: [{ name: "array", ports: 1 }],
    flows: [{ host: `h[1-${hosts}]`, device: "array", bandwidth }],
    ...rest,
  });
  const redesign = (input, previous) => planFor(input, { previous, ...QUICK });
  const FIRST = ["array:0 s1:0", "h1:0 s1:1"];

  test("new hosts keep off ports that are zoned, faulty or unknown, and the record stays", async () => {
    const portStates = [...states("faulty", 3), ...states("not-shown", 4)];
    const portIndexes = [0, 1, 64, 3, 4, 5, 6, 7];
    const previous = imported(FIRST, { s1: { portStates, portIndexes } }, zoning("11,64", "11,5"));
    const { design } = await redesign(room(3), previous);
    expect(portsOf(design, /h[23]/)).toEqual(["s1:6", "s1:7"]);
    expect(design).toMatchObject({ imported: true, nodes: [{ portStates, portIndexes }] });
  });

  test("a disabled port is used after the free ports of any switch, and before a purchase", async () => {
    const previous = imported([...FIRST, "s1:7 s2:7"], {
      s1: { portStates: [...states("disabled", 2), ...states("faulty", 3, 4, 5, 6)] },
      s2: { portStates: states("faulty", 1, 2, 3, 4, 5, 6) },
    });
    const { design: first } = await redesign(room(2), previous);
    const { design: second } = await redesign(room(3), first);
    expect(portsOf(second, /h[23]/)).toEqual(["s2:0", "s1:2"]);
    expect(first.nodes[0].portStates).toEqual(previous.nodes[0].portStates);
    expect(second.nodes[0].portStates).toEqual(states("faulty", 3, 4, 5, 6));
  });

  test("moving a cable off a zoned port frees nothing", async () => {
    const hosts = [1, 2, 3, 4, 5, 6, 7].map((host) => `h${host}:0 s1:${host}`);
    const zoned = zoning("11,0", "11,1", "11,2", "11,4", "11,6", "11,7");
    const { design } = await redesign(room(8), imported(["array:0 s1:0", ...hosts], {}, zoned));
    const ends = islsOf(design).flatMap(({ a, b }) => [a, b]);
    expect(ends.filter(({ node }) => node === "s1").map(({ port }) => port)).toEqual([5, 3]);
  });

  test("a new switch takes no reserved name, no domain ID that is reserved or zoned, and two ISLs", async () => {
    const reserved = { switchNames: ["sw1"], domainIds: { A: [1] } };
    const { design } = await redesign(room(9), imported(FIRST, {}, { reserved, ...zoning("2,0") }));
    expect(design.nodes[1]).toMatchObject({ name: "sw2", domainId: 3 });
    expect([design.reserved, islsOf(design).length]).toEqual([reserved, 2]);
  });

  test("a new switch that is given a zoned domain ID keeps off those ports", async () => {
    const input = room(4, { switches: [{ name: "sw1", domainId: 2 }] });
    const nearlyFull = { s1: { portStates: states("faulty", 2, 3, 4, 5) } };
    const { design } = await redesign(input, imported(FIRST, nearlyFull, zoning("2,7")));
    const ends = design.cables.flatMap(({ a, b }) => [a, b]).filter(({ node }) => node === "sw1");
    expect(ends.length).toBeGreaterThan(2);
    expect(ends.map(({ port }) => port)).not.toContain(7);
  });

  describe("when one of two edges is retired", () => {
    const trunks = ["s1:4 s2:6", "s1:5 s2:7", "s1:6 s3:6", "s1:7 s3:7"];
    const previous = imported(["array:0 s1:0", "h1:0 s2:0", ...trunks]);
    const switches = [{ name: "s3", retire: true }];

    test.each([
      ["an unmeasured flow keeps the core's capacity", 0, 4],
      ["a measured flow needs no more ISLs", 10, 2],
    ])("%s", async (_, bandwidth, isls) => {
      const { design } = await redesign(room(1, { bandwidth, switches }), previous);
      expect(islsOf(design)).toHaveLength(isls);
      expect(design.reserved).toEqual({ switchNames: ["s3"], domainIds: { A: [13] } });
    });
  });

  test("a switch that is left alone needs no ISL", async () => {
    const input = room(1, { bandwidth: 0, switches: [{ name: "s2", retire: true }] });
    const { design } = await redesign(input, imported([...FIRST, "s1:7 s2:7"]));
    expect(design.nodes).toHaveLength(1);
  });

  test("a fresh design keeps the mark, and clear of the switches that it replaces", async () => {
    const previous = imported(FIRST, { s1: { domainId: 1 } });
    const design = await designFor(room(1), { previous, afresh: true, ...QUICK });
    expect(design).toMatchObject({ imported: true, nodes: [{ domainId: 2 }] });
  });

  test("a reserved domain ID cannot be given to a new switch", async () => {
    const previous = imported(FIRST, {}, { reserved: { switchNames: [], domainIds: { A: [7] } } });
    const input = room(9, { switches: [{ name: "sw1", domainId: 7 }] });
    await expect(redesign(input, previous)).rejects.toThrow(/sw1 has domainId 7, which the import/);
  });
});

describe("on a whole estate", () => {
  const importWithout = (estate, leftOut = "none") =>
    importOf(
      [...capturesAt([sharedPath("estates", estate, "captures")])].filter(
        ({ file }) => !file.includes(leftOut),
      ),
    );
  let brocade;
  const importBrocade = () => (brocade ??= importWithout("brocade"));

  /** It leaves out the work order, which takes longer than the design. */
  async function redesign(san, installed) {
    const requirements = await expandRequirements(san);
    const options = { algorithm: "auto", stopEarly: true, ...QUICK } as const;
    const design = await designFabrics(requirements, installed, options);
    expect(verifyDesign(requirements, design, installed).faults).toEqual([]);
    return design;
  }

  function withHosts(san, name, device) {
    const flows = [...san.flows, { host: name, device, bandwidth: 10 }];
    return { ...san, hosts: [...san.hosts, { name, ports: 2 }], flows };
  }

  testWithShared("new hosts go on no port that is zoned, disabled or faulty", async () => {
    const { san, installed } = await importWithout("old");
    const design = await redesign(withHosts(san, "new[1-5]", "vnx01"), installed);
    const ports = portsOf(design, /^new/);
    expect(ports).toHaveLength(10);
    expect(ports.filter((port) => /^core.:(19|20|21|22)$/.test(port))).toEqual([]);
  });

  testWithShared("a switch whose log is missing keeps its domain ID to itself", async () => {
    const { san, installed } = await importWithout("old", "edgea");
    const design = await redesign(withHosts(san, "new[01-80]", "pure01"), installed);
    const bought = design.nodes.filter(
      ({ name, fabric }) => name.startsWith("sw-") && fabric === "A",
    );
    expect(bought).not.toEqual([]);
    expect(bought.map(({ domainId }) => domainId)).not.toContain(1);
  });

  testWithShared("hosts that outgrow their targets get no port that only replicates", async () => {
    const { san, installed } = await importBrocade();
    const isHost = (flow) => !san.devices.some(({ name }) => name === flow.host);
    const measuredAt = (bandwidth) => ({
      ...san,
      flows: san.flows.map((flow) =>
        flow.device === "pure01" && isHost(flow) ? { ...flow, bandwidth } : flow,
      ),
    });
    await expect(redesign(measuredAt(300), installed)).rejects.toThrow(/pure01 .* needs 6,600 MB/);
    const design = await redesign(measuredAt(250), installed);
    const { ports } = design.devices.find(({ name }) => name === "pure01")!;
    const targets = design.zones
      .filter(({ initiators }) => initiators.some(({ node }) => isHost({ host: node })))
      .flatMap((zone) => zone.targets.filter(({ node }) => node === "pure01"));
    const reached = new Set(targets.map(({ port }) => ports[port].name));
    expect(reached.size).toBeGreaterThan(2);
    expect([...reached].filter((name) => /_fc[45]$/.test(name!))).toEqual([]);
  });

  testWithShared(
    "retiring a core leaves each edge its ISL capacity, and lays no single ISL",
    async () => {
      const { san, installed } = await importBrocade();
      const retired = "dc1-san-a-core01";
      const switches = [
        ...(san.switches ?? []).filter(({ name }) => name !== retired),
        { name: retired, retire: true },
      ];
      const design = await redesign({ ...san, switches }, installed);
      const capacity = (fabric, name) =>
        sumBy(new Network(fabric).unit(name).plugs, ({ link }) =>
          isIsl(link) ? capacityOf(link.speed) : 0,
        );
      const staying = installed.nodes.filter(({ name }) => name !== retired);
      for (const { name } of staying)
        expect(capacity(design, name)).toBeGreaterThanOrEqual(capacity(installed, name));
      const singles = (fabric) =>
        trunksOf(fabric)
          .filter(({ length }) => length === 1)
          .flat()
          .map(({ name }) => name);
      expect(singles(design)).toEqual(singles(installed));
    },
  );
});
