import { samplePlan } from "../../../src/emulator/site/sample";
import { adoptedSite } from "./site";

/** The sample, with gateways on san-a1 and san-a2. `vias` puts hosts' first ports behind them. */
function withGateways(vendor, vias: Record<string, string>, edgePort = 10) {
  const plan = samplePlan(vendor);
  const uplinks = { "gw-1": ["san-a1", 10], "gw-2": ["san-a2", edgePort], "gw-3": ["san-a2", 12] };
  const used = Object.keys(uplinks).filter((name) => name < "gw-3" || vias.esx01 === name);
  plan.gateways = used.map((name) => ({ name, ports: [{ speed: "32G" }] }));
  for (const name of used) {
    const [node, port] = uplinks[name];
    plan.cables.push({ name, a: { node: name, port: 0 }, b: { node, port } });
  }
  for (const [host, via] of Object.entries(vias)) {
    plan.hosts.find(({ name }) => name === host).ports[0].via = via;
    plan.cables = plan.cables.filter(({ name }) => name !== `${host}-hba0`);
  }
  return { ...plan, routes: [] };
}

const firstPort = ({ hosts }, host: string) => hosts.find(({ name }) => name === host).ports[0];

describe.each(["brocade", "cisco"])("on %s, a host's port", (vendor) => {
  const designed = { esx01: "gw-1", esx02: "gw-1", esx03: "gw-2" };
  const { wwpnOf, label, open, reconciled } = adoptedSite(vendor, withGateways(vendor, designed));

  test.each([
    ["moves to another gateway", "esx01", "gw-2"],
    ["moves to a new gateway", "esx01", "gw-3"],
    ["gives up its cable for a gateway", "db01", "gw-1"],
  ])("%s", async (_, host, via) => {
    const room = open(withGateways(vendor, { ...designed, [host]: via }));
    const { said, expanded, flow } = await reconciled(room);
    expect(said).toEqual([expect.stringMatching(`^${host} port .* through ${via}`)]);
    expect(firstPort(expanded, host).via).toBe(via);
    expect(flow(host)).toEqual({ host, device: "pure01", bandwidth: 150 });
  });

  test("leaves its gateway for a cable", async () => {
    const room = open(withGateways(vendor, { esx02: "gw-1", esx03: "gw-2" }));
    const { expanded, installed } = await reconciled(room);
    expect(firstPort(expanded, "esx01").via).toBeUndefined();
    expect(installed.cables.at(-1)).toMatchObject({ b: { node: "san-a2", port: 4 } });
  });

  test("has not moved if only its gateway's uplink has", async () => {
    const { said } = await reconciled(open(withGateways(vendor, designed, 11)));
    expect(said).toEqual([expect.stringMatching(/^gw-2 port 0 was moved/)]);
  });

  function swapFabrics(isRezoned: boolean) {
    const room = open();
    room.do(`move db01-hba0 san-b2 ${label(14)}`, `move db01-hba1 san-a2 ${label(14)}`);
    for (const side of isRezoned ? [0, 1] : [])
      room.addZone(side, "z_swapped", [
        wwpnOf("db01", 1 - side),
        ...[side, side + 2].map((port) => wwpnOf("pure01", port)),
      ]);
    return room;
  }

  test("crosses to the other fabric, if it was zoned there", async () => {
    const { expanded, flow } = await reconciled(swapFabrics(true));
    expect(firstPort(expanded, "db01").fabric).toBe("B");
    expect(flow("db01")).toEqual({ host: "db01", device: "pure01", bandwidth: 150 });
    expect(expanded.aliases[wwpnOf("db01")]).toBeNull();
  });

  test("that joins its twin in one fabric confines the flow to that one", async () => {
    const room = open();
    room.do(`move db01-hba0 san-b2 ${label(14)}`);
    room.addZone(1, "z_twin", [wwpnOf("db01"), wwpnOf("pure01", 1), wwpnOf("pure01", 3)]);
    expect((await reconciled(room)).flow("db01").fabric).toBe("B");
  });

  test("that crossed and lost its storage keeps its place and its flow", async () => {
    const { differences, edits } = await reconciled(swapFabrics(false), { only: ["db01"] });
    const refusal = { isTaken: false, takeIn: expect.stringMatching(/^It has lost pure01/) };
    expect(differences).toMatchObject([refusal, refusal]);
    expect([edits.endpoints.size, edits.flows.size]).toEqual([0, 0]);
  });
});
