// Pushes that meet a change by hand, another stack, or what a killed push left.
import { compare } from "../../../src/change";
import { design } from "../../../src/core";
import { parseDesign } from "../../../src/installed";
import { VENDORS, openRoom } from "../../emulator/room";
import { ARRAY, NOBODY, closeLabs, openLab, requirementsFor, tokensIn, wwpnOf } from "./lab";
import { openStack, succeeded } from "./stack";

afterEach(closeLabs);

const ACTIVATION = { brocade: /^cfgenable/, cisco: /^zone commit/ };

describe.each(VENDORS)("%s", (vendor) => {
  test("a change by hand is undone only once a refresh has shown it", async () => {
    const { stack, up, preview, changes, isZoned, dropZone, editZone } = await openLab(
      vendor,
      [1, 2],
    );
    dropZone("sw-a1", "z_h1_p0");
    const refused = await up([1, 2, 3]);
    expect(refused.error).toMatch(/Someone has changed z_h1_p0 .*pulumi refresh/);
    expect([(await up([1, 2, 3])).ok, changes()]).toEqual([false, []]);

    expect((await stack.refresh()).steps).toEqual(["update ZoneSet prod:A"]);
    expect((await preview([1, 2, 3])).said).toMatch(/Someone changed z_h1_p0\./);
    editZone("sw-a1", "z_h2_p0", "add", wwpnOf(1, 0));
    expect((await up([1, 2, 3])).error).toMatch(/Someone has changed z_h2_p0 since/);
    await stack.refresh();
    succeeded(await up([1, 2, 3]));
    expect([1, 2, 3].map((number) => isZoned(wwpnOf(number, 0)))).toEqual([true, true, true]);
    expect((await stack.refresh()).steps).toEqual([]);
  });

  test("swapped logins are refused and named, whether or not a refresh follows", async () => {
    const { room, stack, up, changes } = await openLab(vendor, [1, 2]);
    const push = { A: room.logins["sw-b1"], B: room.logins["sw-a1"] };
    const cause = /leads to a switch of fabric B.*swapped/;
    expect((await up([1, 2], { push })).error).toMatch(cause);
    expect((await stack.refresh()).steps).toEqual([]);
    expect((await up([1, 2, 3], { push })).error).toMatch(cause);
    expect(changes()).toEqual([]);
    succeeded(await up([1, 2, 3]));
  });

  test("a host that is made a target of a peer zone by hand is a difference", async () => {
    const { room, stack, up } = await openLab(vendor, [1, 2], { zoning: { style: "peer" } });
    const zone = "z_array1_c0p0";
    const wwpn = wwpnOf(1, 0);
    const alias = `a_h1_p0_${wwpn.replaceAll(":", "")}`;
    const before = room.access();
    const recast = {
      brocade: [
        `zoneremove --peerzone "${zone}" -members "${alias}"`,
        `zoneadd --peerzone "${zone}" -principal "${alias}"`,
      ],
      cisco: [`zone name ${zone} vsan 1`, `no member pwwn ${wwpn}`, `member pwwn ${wwpn} target`],
    };
    room.rezone("sw-a1", recast[vendor]);
    expect((await up([1, 2, 3])).error).toMatch(`Someone has changed ${zone}`);
    expect((await stack.refresh()).steps).toEqual(["update ZoneSet prod:A"]);
    succeeded(await up([1, 2, 3]));
    expect(room.access().filter((pair) => !pair.includes(":03:0"))).toEqual(before);
    expect((await stack.refresh()).steps).toEqual([]);
  });

  test("an added unmanaged member is no difference, and keeps its pairs when its zone goes", async () => {
    const { room, stack, up, editZone } = await openLab(vendor, [1, 2]);
    editZone("sw-a1", "z_h1_p0", "add", NOBODY);
    const { steps, said } = await stack.refresh();
    expect([steps, said]).toEqual([
      [],
      expect.stringContaining(`as they are in z_h1_p0 (${NOBODY})`),
    ]);
    expect((await stack.refresh()).said).toBe("");
    succeeded(await up([2], { allowDisruption: true }));
    expect(room.access().filter((pair) => /^\S+(01:00|99:99) /.test(pair))).toEqual(
      ARRAY[0].map((target) => `${NOBODY} ${target}`),
    );
    // The zone that stayed for it has a name that the design now wants again.
    succeeded(await up([1, 2]));
    expect(room.access().filter((pair) => /^\S+(01:00|99:99) /.test(pair))).toHaveLength(4);
  });

  test("the zones of a push that was killed go when its change is reverted", async () => {
    const { room, up, killAt, isZoned } = await openLab(vendor, [1, 2]);
    const before = room.access();
    for (const command of [ACTIVATION[vendor], /^(cfgadd|member z_h3)/]) {
      const revive = killAt(command);
      expect((await up([1, 2, 3])).ok).toBe(false);
      revive();
      succeeded(await up([1, 2]));
      expect([room.access(), isZoned(wwpnOf(3, 0))]).toEqual([before, false]);
      expect(room.log("sw-a1")).not.toMatch(/h3/);
    }
  });

  test("a cancelled order's zones leave both fabrics", async () => {
    const { room, up } = await openLab(vendor, [1, 2]);
    const before = room.access();
    const [{ id }] = succeeded(await up([1, 2, 3])).openOrders;
    succeeded(await up([1, 2], { cancelled: id }));
    expect(room.access()).toEqual(before);
  });

  test("a new stack changes nothing where the logins contradict its cables", async () => {
    const { room, up, argsFor, changes } = await openLab(vendor, [2, 3]);
    const { design } = succeeded(await up([1, 2, 3]));
    for (const cable of design.cables.filter(({ a }) => a.node === "h1"))
      room.carryOut({ action: "connect", cable }, design);
    changes();
    const other = openStack();
    for (const hosts of [
      [1, 2, 3],
      [1, 2, 3, 4],
    ]) {
      const { error } = await other.up(argsFor(hosts, { logins: undefined }));
      expect(error).toMatch(
        /logins contradict its cables\. Cable \S+: .* should be on.*appia import/,
      );
    }
    expect(changes()).toEqual([]);
  });

  test("a new stack leaves fabric A alone where only B's logins contradict its cables", async () => {
    const { room, up, argsFor, changes } = await openLab(vendor, [1, 2]);
    const { design } = succeeded(await up([1, 2]));
    const cable = design.cables.find(({ a }) => a.node === "h1" && a.port === 1);
    room.carryOut({ action: "disconnect", cable }, design);
    room.carryOut(
      { action: "connect", cable: { ...cable, b: { node: cable.b.node, port: 7 } } },
      design,
    );
    changes();
    const other = openStack();
    const args = argsFor([1, 2]);
    const { error } = await other.up(args);
    expect(error).toMatch(/^Fabric B.*the logins contradict its cables\. Cable/);
    expect([(await other.up(args)).ok, changes()]).toEqual([false, []]);

    // An island that is only watched, or cannot be reached, does not stop another's push.
    const { A, B } = args.push;
    succeeded(await openStack().up({ ...args, push: { A } }));
    const refused = await other.up({ ...args, push: { A, B: { ...B, password: "wrong" } } });
    expect(refused.error).toMatch(/^Fabric B/);
    expect(JSON.stringify([...other.resources.values()])).not.toMatch("islandChecks");
  });

  test("under retainOnDelete a removed host's zones stay, and are Appia's no longer", async () => {
    const { room, up, changes } = await openLab(vendor, [1, 2]);
    const before = room.access();
    const run = succeeded(await up([2], { allowDisruption: true }, { retainOnDelete: true }));
    expect([
      room.access(),
      changes().filter((line) => /zone|cfg/.test(line)),
      tokensIn(run),
    ]).toEqual([before, [], []]);
    succeeded(await up([2, 3]));
    expect(room.access()).toEqual(expect.arrayContaining(before));
  });
});

test("under retainOnDelete a host that leaves a shared peer zone is removed as usual", async () => {
  const { up, isZoned } = await openLab("brocade", [1, 2], { zoning: { style: "peer" } });
  const retain = { retainOnDelete: true };
  expect(succeeded(await up([2], {}, retain)).said).toMatch(/h1 still reaches array1/);
  succeeded(await up([2], { allowDisruption: true }, retain));
  expect(isZoned(wwpnOf(1, 0))).toBe(false);
});

test("a Fabric that is renamed with no alias pushes nothing, and records nothing", async () => {
  const { stack, up, argsFor, changes } = await openLab("brocade", [1, 2]);
  const before = [...stack.resources.keys()];
  const options = { name: "renamed" };
  const remedy = /aliases: \[\{ name: "prod" \}\]/;
  expect((await stack.preview(argsFor([1, 2, 3]), options)).said).toMatch(remedy);
  expect((await up([1, 2, 3], {}, options)).error).toMatch(remedy);
  expect([changes(), [...stack.resources.keys()]]).toEqual([[], before]);
});

test("under protect, no zone leaves a switch", async () => {
  const { up, changes } = await openLab("brocade", [1, 2]);
  const protect = { protect: true };
  expect((await up([2], { allowDisruption: true }, protect)).error).toMatch(/is protected/);
  const withdrawal = { push: undefined, removeZonesOnDestroy: true };
  expect((await up([1, 2], withdrawal, protect)).error).toMatch(/is protected/);
  expect(changes()).toEqual([]);
});

test("an island that only lacks a login keeps its zones, even under removeZonesOnDestroy", async () => {
  const { room, up, changes } = await openLab("brocade", [1, 2]);
  succeeded(await up([1, 2], { push: { A: room.logins["sw-a1"] }, removeZonesOnDestroy: true }));
  expect(changes()).toEqual([]);
});

test("Cisco's zones are saved when a first push that was killed before saving is run again", async () => {
  const { room, up, killAt } = await openLab("cisco", [1, 2], { isPushed: false });
  const isSaved = () => (room.hardware.switches.get("sw-a1") as any).isSaved;
  const revive = killAt(/^copy running-config/, { before: true });
  expect([(await up([1, 2])).ok, isSaved()]).toEqual([false, false]);
  revive();
  succeeded(await up([1, 2]));
  expect(isSaved()).toBe(true);
});

test("a host that was put into another's zone by hand loses its unmanaged partners there too", async () => {
  const { room, stack, up, editZone } = await openLab("cisco", [1, 2]);
  const tape = "50:00:00:00:00:00:99:99";
  for (const wwpn of [tape, wwpnOf(2, 0)]) editZone("sw-a1", "z_h1_p0", "add", wwpn);
  await stack.refresh();
  succeeded(await up([1, 2]));
  expect(room.access().filter((pair) => pair.endsWith(tape))).toEqual([`${wwpnOf(1, 0)} ${tape}`]);
});

test("a change of vendor waits for a new switch's login, and does not fail", async () => {
  const { room, up, changes } = await openLab("brocade", [1]);
  const more = { zoning: { vendor: "cisco" }, allowDisruption: true };
  for (const run of [await up([1], more), await up([1], more)])
    expect(succeeded(run).said).toMatch(/Fabric A changes its vendor.*give `push` its login/);
  expect([changes(), room.paths().length]).toEqual([[], 4]);
});

test.each(VENDORS)(
  "%s: a fabric that is split in two keeps every path while it is one",
  async (vendor) => {
    const site = requirementsFor(vendor, [1, 2]);
    site.devices[0].ports = site.devices[0].ports.map((port) => ({ ...port, fabric: undefined }));
    const under = (redundancy: string) => ({ ...site, policy: { ...site.policy, redundancy } });
    const ends = [
      ["h1", 0],
      ["h1", 1],
      ["h2", 0],
      ["h2", 1],
      ...[0, 1, 2, 3].map((port) => ["array1", port]),
    ];
    const cables = ends.map(([node, port], index) => ({
      name: `c${index}`,
      a: { node, port },
      b: { node: `sw${1 + (index % 2)}`, port: index >> 1 },
    }));
    cables.push({ name: "isl", a: { node: "sw1", port: 7 }, b: { node: "sw2", port: 7 } });
    const nodes = [1, 2].map((domainId) => ({ name: `sw${domainId}`, model: "s8", domainId }));
    const installed = await design(under("none"), {
      previous: { nodes, cables } as any,
      effort: 0.01,
    });
    const room = await openRoom(installed, vendor, { isUnzoned: true });
    const stack = openStack();
    const settings = {
      installed,
      effort: 0.01,
      push: room.logins,
      allowFirstActivation: true,
      allowDisruption: true,
    };
    const up = async (redundancy: string, more = {}) =>
      succeeded(await stack.up({ ...under(redundancy), ...settings, ...more }));

    const one = (await up("none")).design;
    const sameSide = room.paths().filter((pair) => pair[22] === pair[46]);
    const two = (await up("dual")).design;
    for (const step of compare(parseDesign(one, "one"), parseDesign(two, "two")).steps) {
      if (step.action === "zone" || step.action === "unzone") await up("dual");
      room.carryOut(step, two);
      expect(room.paths()).toEqual(expect.arrayContaining(sameSide));
    }
    await up("dual", { finishRemovals: tokensIn(await up("dual")).join() });
    expect((await stack.refresh()).said).toMatch(/^Order \S+ is completed/);
    expect(room.paths()).toHaveLength(8);
    await room.close();
  },
);

test("a change by hand in one fabric stops the push in the other too", async () => {
  const { stack, up, changes, isZoned, dropZone } = await openLab("cisco", [1, 2]);
  succeeded(await up([1, 2, 3]));
  const onlyInB = [1, 2, [3, 0, 1], 4];
  const cases = [
    { fabric: "B", zone: "z_h3_p1", hosts: [1, 2, 3, 4] },
    { fabric: "A", zone: "z_h1_p0", hosts: onlyInB },
    { fabric: "B", zone: "z_h1_p1", hosts: onlyInB.with(1, [2, 1, 0]) },
  ];
  for (const { fabric, zone, hosts } of cases) {
    dropZone(`sw-${fabric.toLowerCase()}1`, zone);
    changes();
    for (const { error } of [await up(hosts), await up(hosts)])
      expect(error).toMatch(RegExp(`^Fabric ${fabric}.*Someone has changed ${zone} .*refresh`));
    expect(changes()).toEqual([]);
    await stack.refresh();
    succeeded(await up(hosts));
  }
  const wwpns = [wwpnOf(4, 0), wwpnOf(3, 1, 1), wwpnOf(2, 0, 1), wwpnOf(1, 0), wwpnOf(1, 1)];
  expect(wwpns.filter((wwpn) => !isZoned(wwpn))).toEqual([]);
});

test("zones are not taken off a switch that a stored login turns out to lead to", async () => {
  const { room, stack, up, changes } = await openLab("brocade", [1, 2]);
  const removeZonesOnDestroy = true;
  succeeded(await up([1, 2], { removeZonesOnDestroy }));
  for (const [urn, { outputs }] of stack.resources)
    if (urn.endsWith(":A")) outputs.push = room.logins["sw-b1"];
  const { error } = await up([1, 2], { push: undefined, removeZonesOnDestroy });
  expect([error, changes()]).toEqual([expect.stringMatching(/switch of fabric B.*swapped/), []]);
});
