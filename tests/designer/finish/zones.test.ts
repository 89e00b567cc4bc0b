import { giveNames } from "../../../src/designer/finish/given-names";
import { zonePairs } from "../../../src/designer/finish/zones";
import { inheritZoning } from "../../../src/designer/split/inherited-zones";
import { expandRequirements } from "../../../src/input";
import { wantedPairs } from "../../../src/zoning/intent";
import { wantedZones } from "../../../src/zoning/islands";
import { compare } from "../../../src/change";
import { resolve } from "../../../src/installed";
import { aliasesByZonedWwpn, zoneSetName } from "../../../src/model/names";
import { hba, target } from "../../push/rig";

const STYLES = ["single-initiator", "single-pair", "per-device", "peer"];

const host = (name, number, more = {}) => ({ name, ports: 1, wwpns: [hba(number)], ...more });
const array = (name, number, more = {}) => ({
  name,
  ports: 2,
  wwpns: [target(number), target(number + 1)],
  ...more,
});
const flow = (from, device, more = {}) => ({ host: from, device, bandwidth: 1, ...more });

/**
 * A design with no cables, zoned as if each flow had a route between every two ports that it may
 * use.
 */
async function zoned(site, previous: any = { nodes: [], cables: [] }): Promise<any> {
  const requirements = await expandRequirements({
    catalog: "brocade",
    policy: { redundancy: "none" },
    ...site,
  });
  const pairs: any = requirements.flows.flatMap(({ host, device, identity, legs: [leg] }) =>
    leg.hostPorts.flatMap((from) =>
      leg.devicePorts.map((to) => [
        { node: host, port: from },
        { node: device, port: to },
        identity,
      ]),
    ),
  );
  const inherited = inheritZoning(requirements, resolve(previous, requirements));
  const zones = zonePairs(requirements, pairs, inherited);
  return {
    ...requirements,
    routes: [],
    nodes: [],
    cables: [],
    zones,
    ...giveNames(requirements, zones, inherited),
  };
}

const namesIn = ({ zones }) => zones.map(({ name }) => name);
const pairsIn = ({ zones }) =>
  wantedPairs(wantedZones(zones))
    .map(({ initiator, target }) => `${initiator},${target}`)
    .sort();
const pairs = (from: string[], to: string[]) =>
  from.flatMap((one) => to.map((other) => `${one},${other}`));

describe.each(STYLES)("%s", (style) => {
  const zoning = { style };
  const hosts = [host("h", 1, { identities: { nvme: [hba(2)] } })];
  const both = [flow("h", "a"), flow("h", "a", { name: "fast", identity: "nvme" })];
  const mixesNames = ({ initiators }) => initiators.some(({ wwpns }) => wwpns.length > 1);

  test("a port's SCSI and NVMe names never share a zone, and each reaches its like", async () => {
    const devices = [array("a", 1, { identities: { nvme: [target(3), target(4)] } })];
    const design = await zoned({ zoning, hosts, devices, flows: both });
    expect(pairsIn(design)).toEqual([
      ...pairs([hba(1)], [1, 2].map(target)),
      ...pairs([hba(2)], [3, 4].map(target)),
    ]);
    expect(design.zones.filter(mixesNames)).toEqual([]);
    expect((await zoned({ zoning, hosts, devices, flows: both }, design)).zones).toEqual(
      design.zones,
    );
  });

  test("nor do they where the array has one set of names for both", async () => {
    const design = await zoned({ zoning, hosts, devices: [array("a", 1)], flows: both });
    expect(pairsIn(design)).toEqual(pairs([1, 2].map(hba), [1, 2].map(target)));
    expect(design.zones.filter(mixesNames)).toEqual([]);
  });

  test("NVMe comes and goes with no change to the SCSI zones, and no disruption", async () => {
    const site = { zoning, hosts, devices: [array("a", 1)] };
    const scsi = await zoned({ ...site, flows: both.slice(0, 1) });
    const added = await zoned({ ...site, flows: both }, scsi);
    expect(added.zones.filter(({ name }) => !name.endsWith("_nvme"))).toEqual(scsi.zones);
    const removed = await zoned({ ...site, flows: both.slice(0, 1) }, added);
    expect([removed.zones, compare(added, removed).disruptions]).toEqual([scsi.zones, []]);
  });

  test("a flow that changes its identity disrupts the pairs that it had", async () => {
    const site = { zoning, hosts, devices: [array("a", 1)] };
    const scsi = await zoned({ ...site, flows: [flow("h", "a")] });
    const nvme = await zoned({ ...site, flows: [flow("h", "a", { identity: "nvme" })] }, scsi);
    expect(compare(scsi, nvme).disruptions.map(({ description }) => description)).toEqual(
      [0, 1].map(
        (port) => `${hba(1)} (h port 0) is no longer zoned to ${target(port + 1)} (a port ${port})`,
      ),
    );
  });

  test("arrays that replicate both ways initiate in one zone and are targets in another", async () => {
    const east = [1, 2].map(target);
    const west = [3, 4].map(target);
    const site = { zoning, hosts: [host("h", 1)], devices: [array("east", 1), array("west", 3)] };
    const oneWay = await zoned({ ...site, flows: [flow("h", "east"), flow("east", "west")] });
    expect(pairsIn(oneWay)).toEqual([...pairs([hba(1)], east), ...pairs(east, west)]);
    const bothWays = await zoned(
      { ...site, flows: [flow("h", "east"), flow("east", "west"), flow("west", "east")] },
      oneWay,
    );
    expect(pairsIn(bothWays)).toEqual([...pairsIn(oneWay), ...pairs(west, east)]);
  });

  test("blades behind one gateway reach only their own arrays", async () => {
    const design = await zoned({
      zoning,
      gateways: [{ name: "fi", fabric: "A", uplinks: 2 }],
      hosts: [host("b1", 1, { via: ["fi"] }), host("b2", 2, { via: ["fi"] })],
      devices: [array("a1", 1), array("a2", 3)],
      flows: [flow("b1", "a1"), flow("b2", "a2")],
    });
    expect(pairsIn(design)).toEqual([
      ...pairs([hba(1)], [1, 2].map(target)),
      ...pairs([hba(2)], [3, 4].map(target)),
    ]);
  });
});

const siteOf = (hostNames: string[], more = {}) => ({
  hosts: hostNames.map((name) => host(name, name.charCodeAt(3))),
  devices: [array("a1", 1), array("a2", 3)],
  flows: hostNames.map((name) => flow(name, "a1")),
  ...more,
});

test("per-device gives a host port another zone for another array, and leaves its first alone", async () => {
  const zoning = { style: "per-device" };
  const first = await zoned(siteOf(["esx1"], { zoning }));
  const second = await zoned(
    siteOf(["esx1"], { zoning, flows: [flow("esx1", "a1"), flow("esx1", "a2")] }),
    first,
  );
  expect(namesIn(second)).toEqual(["z_esx1_p0_a1", "z_esx1_p0_a2"]);
  expect(second.zones[0]).toEqual(first.zones[0]);
});

describe("templates", () => {
  const names = {
    zone: "Z_{host}_{hostPort}_{device}",
    alias: "{name}_{port}",
    zoneSet: "PROD_{fabric}",
  };
  const aliasOf = (design, name) => aliasesByZonedWwpn(design).get(hba(name.charCodeAt(3)))?.name;

  test("name zones, aliases and zone sets with no hash", async () => {
    const design = await zoned(siteOf(["esx-01"], { names }));
    expect([namesIn(design), aliasOf(design, "esx-01"), zoneSetName(design, "A")]).toEqual([
      ["Z_esx_01_p0_a1"],
      "esx_01_p0",
      "PROD_A",
    ]);
  });

  test("leave out a field that has no single value", async () => {
    expect(
      namesIn(await zoned(siteOf(["esx1", "esx2"], { names, zoning: { style: "peer" } }))),
    ).toEqual(["Z_a1_p0", "Z_a1_p1"]);
  });

  test("settle a collision the same way in any order, and in favour of what has the name", async () => {
    const one = await zoned(siteOf(["esx-01", "esx.01"], { names }));
    const other = await zoned(siteOf(["esx.01", "esx-01"], { names }));
    expect([one.zones, one.givenNames]).toEqual([other.zones, other.givenNames]);
    expect(namesIn(one)).toEqual(["Z_esx_01_p0_a1", "Z_esx_01_p0_a1_2"]);
    const grown = await zoned(
      siteOf(["esx-01", "esx.01"], { names }),
      await zoned(siteOf(["esx.01"], { names })),
    );
    expect([aliasOf(grown, "esx.01"), aliasOf(grown, "esx-01")]).toEqual([
      "esx_01_p0",
      "esx_01_p0_2",
    ]);
  });

  test("rename nothing when they come or go", async () => {
    const before = await zoned(siteOf(["esx1"]));
    const during = await zoned(siteOf(["esx1", "esx2"], { names }), before);
    const after = await zoned(siteOf(["esx1", "esx2"]), during);
    for (const design of [during, after]) {
      expect(namesIn(design)).toEqual(["Z_esx2_p0_a1", "z_esx1_p0"]);
      expect([aliasOf(design, "esx1"), aliasOf(design, "esx2")]).toEqual([
        aliasOf(before, "esx1"),
        "esx2_p0",
      ]);
      expect(zoneSetName(design, "A")).toBe("appia_A");
    }
  });

  test("give way to the owner's aliases", async () => {
    const design = await zoned(
      siteOf(["esx1"], { names, aliases: { [target(1)]: "esx1_p0", [target(2)]: null } }),
    );
    expect(Object.fromEntries(aliasesByZonedWwpn(design))).toEqual({
      [hba(0x31)]: { name: "esx1_p0_2", isOwners: false },
      [target(1)]: { name: "esx1_p0", isOwners: true },
    });
  });
});
