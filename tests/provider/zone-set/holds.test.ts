// A push takes away only what is due, by who is logged in.
import { VENDORS } from "../../emulator/room";
import { flow } from "../../support/engine-site";
import { closeLabs, openLab, tokensIn, wwpnOf } from "./lab";
import { succeeded } from "./stack";

afterEach(closeLabs);

const STILL = /h1 still reaches array1/;

test.each([
  ["brocade", "single-initiator"],
  ["cisco", "peer"],
] as const)(
  "%s, %s: an adapter keeps its zones until its successor logs in",
  async (vendor, style) => {
    const { room, up, preview, isZoned } = await openLab(vendor, [1, 2], { zoning: { style } });
    const before = room.paths();
    expect(succeeded(await up([[1, 0, 1], 2])).said).toMatch(STILL);
    const hosts = [[1, 1, 1], 2];
    const held = succeeded(await up(hosts, { allowDisruption: true }));
    expect(room.paths()).toEqual(before);
    expect([isZoned(wwpnOf(1, 0, 1)), isZoned(wwpnOf(1, 1, 1))]).toEqual([true, true]);
    for (const { said } of [held, await preview(hosts)])
      expect(said).toMatch(
        /h1 still reaches array1 in fabric A[^]*h1 still reaches array1 in fabric B/,
      );

    room.do(`replace ${wwpnOf(1, 0)} ${wwpnOf(1, 0, 1)}`);
    const half = succeeded(await up(hosts));
    expect([isZoned(wwpnOf(1, 0)), isZoned(wwpnOf(1, 1))]).toEqual([false, true]);
    expect(tokensIn(half)).toEqual(tokensIn(held).slice(1));

    room.do(`replace ${wwpnOf(1, 1)} ${wwpnOf(1, 1, 1)}`);
    expect(succeeded(await up(hosts)).said).not.toMatch(STILL);
    expect([room.access(), room.paths().length]).toEqual([room.paths(), before.length]);
    expect((await preview(hosts)).steps).toEqual([]);
  },
);

test("where both of a host's WWPNs change, fabric B's token is not asked for too early", async () => {
  const { room, up, isZoned } = await openLab("brocade", [1]);
  const hosts = [[1, 1, 1]];
  expect((await up(hosts)).said).toMatch(/not logged in yet\.\nOnce .* in both fabrics, give/);
  for (const port of [0, 1]) room.do(`replace ${wwpnOf(1, port)} ${wwpnOf(1, port, 1)}`);
  const run = await up(hosts);
  expect(run.said).toMatch(/change at once\.\nOnce .* in fabric A, give/);
  expect([isZoned(wwpnOf(1, 0)), isZoned(wwpnOf(1, 1))]).toEqual([false, true]);
  succeeded(await up(hosts, { finishRemovals: tokensIn(run)[0] }));
  expect(room.access()).toEqual(room.paths());
});

test("a token releases what it was made for, and nothing that is held later", async () => {
  const { up, preview, isZoned } = await openLab("brocade", [1, 2]);
  const [finishRemovals] = tokensIn(await up([[1, 1, 0], 2]));
  expect((await preview([[1, 1, 0], 2], { finishRemovals })).said).not.toMatch(STILL);
  const both = [
    [1, 1, 0],
    [2, 1, 0],
  ];
  const later = succeeded(await up(both, { finishRemovals }));
  expect([isZoned(wwpnOf(1, 0)), isZoned(wwpnOf(2, 0))]).toEqual([false, true]);
  expect(tokensIn(later)).toEqual([expect.not.stringContaining(finishRemovals)]);
  succeeded(await up(both, { finishRemovals }));
  expect(isZoned(wwpnOf(2, 0))).toBe(true);
});

test.each(VENDORS)(
  "%s: an adapter that is not logged in leaves, if the logins can be read",
  async (vendor) => {
    const { room, up, isZoned } = await openLab(vendor, [1, 2]);
    room.do("off h1", "off h2");
    succeeded(await up([[1, 1, 0], 2]));
    room.intercept = (_name, line, run) =>
      /^(nsshow|show fcns)/.test(line) ? "Internal fault" : run();
    const blind = await up([
      [1, 1, 0],
      [2, 1, 0],
    ]);
    expect([isZoned(wwpnOf(1, 0)), isZoned(wwpnOf(2, 0))]).toEqual([false, true]);
    expect(blind.said).toMatch(/h2 still reaches array1/);
  },
);

describe.each(VENDORS)("%s: a removed flow", (vendor) => {
  test("leaves fabric A at once, and fabric B with the token", async () => {
    const { up, preview, isZoned } = await openLab(vendor, [1, 2]);
    const run = succeeded(await up([2], { allowDisruption: true }));
    expect([isZoned(wwpnOf(1, 0)), isZoned(wwpnOf(1, 1))]).toEqual([false, true]);
    const next = await preview([2]);
    expect([next.steps, next.said]).toEqual([[], expect.stringMatching(STILL)]);
    succeeded(await up([2], { finishRemovals: tokensIn(run)[0] }));
    expect(isZoned(wwpnOf(1, 1))).toBe(false);
  });

  test("keeps its last path until someone consents to that order", async () => {
    const { room, up, isZoned } = await openLab(vendor, [1, 2]);
    room.do("pull h1-p1");
    const { said, openOrders } = succeeded(await up([2]));
    expect([isZoned(wwpnOf(1, 0)), said]).toEqual([
      true,
      expect.stringMatching(/h1 still.*last path/),
    ]);
    const other = succeeded(await up([2, 3])).openOrders.at(-1).id;
    succeeded(await up([2, 3], { allowDisruption: other }));
    expect(isZoned(wwpnOf(1, 0))).toBe(true);
    succeeded(await up([2, 3], { allowDisruption: openOrders[0].id }));
    expect(isZoned(wwpnOf(1, 0))).toBe(false);
  });
});

test("a flow that is confined to a fabric where it has no path keeps the one that it has", async () => {
  const { room, up, isZoned } = await openLab("brocade", [1, 2]);
  room.do("pull h1-p1");
  const more = { flows: [{ ...flow(1), fabric: "B" }, flow(2)], allowDisruption: true };
  expect(succeeded(await up([1, 2], more)).said).toMatch(STILL);
  room.do("move h1-p1 sw-b1 7");
  succeeded(await up([1, 2], more));
  expect(isZoned(wwpnOf(1, 0))).toBe(false);
});

test("a host that is renamed as its adapter changes is still known", async () => {
  const { up, argsFor, isZoned } = await openLab("brocade", [1, 2]);
  const { hosts, flows } = argsFor([[1, 1, 0], 2]);
  Object.assign(hosts[0], { name: "db", formerly: "h1" });
  flows[0].host = "db";
  const { said } = succeeded(await up([], { hosts, flows, allowDisruption: true }));
  expect([isZoned(wwpnOf(1, 0)), said]).toEqual([true, expect.stringMatching(/db still reaches/)]);
});

test("an adapter that the design gives to another host serves its own until that has a new one", async () => {
  const { room, up, argsFor, isZoned } = await openLab("brocade", [1]);
  const { hosts } = argsFor([[1, 1, 0], 2]);
  hosts[1].wwpns[0] = wwpnOf(1, 0);
  const more = { hosts, flows: [flow(1)], allowDisruption: true };
  const before = room.paths();
  for (const run of [await up([], more), await up([], more)]) expect(run.said).toMatch(STILL);
  expect(room.paths()).toEqual(before);
  room.do(`replace ${wwpnOf(1, 0)} ${wwpnOf(1, 0, 1)}`);
  succeeded(await up([], more));
  expect(isZoned(wwpnOf(1, 0))).toBe(false);
});

test("a removed host's path in fabric B counts, though fabric A was pushed before it had that WWPN", async () => {
  const { room, up, isZoned } = await openLab("brocade", [1, 2]);
  room.do(`replace ${wwpnOf(1, 1)} ${wwpnOf(1, 1, 1)}`);
  succeeded(await up([[1, 0, 1], 2]));
  succeeded(await up([2]));
  expect([isZoned(wwpnOf(1, 0)), isZoned(wwpnOf(1, 1, 1))]).toEqual([false, true]);
});

test("a hold is named when `push` goes, and ends when a refresh sees it removed by hand", async () => {
  const { stack, up, preview, dropZone, changes } = await openLab("brocade", [1, 2]);
  succeeded(await up([1, 2], { flows: [flow(2)] }));
  expect((await preview([1, 2], { flows: [flow(2)], push: undefined })).said).toMatch(STILL);
  dropZone("sw-b1", "z_h1_p1");
  changes();
  expect((await stack.refresh()).steps).toEqual(["update Design prod"]);
  const { said, openOrders } = succeeded(await up([1, 2], { flows: [flow(2)] }));
  expect([said, openOrders, changes()]).toEqual(["", [], []]);
});

test("the `up` that ends the last hold of an order says that it is completed", async () => {
  const { up } = await openLab("brocade", [1, 2]);
  const flows = [flow(2)];
  const held = succeeded(await up([1, 2], { flows }));
  const [{ id }] = held.openOrders;
  const release = () => up([1, 2], { flows, finishRemovals: tokensIn(held)[0] });
  const { said, openOrders } = await release();
  expect([said, openOrders]).toEqual([expect.stringContaining(`Order ${id} is completed`), []]);
  expect((await release()).said).toBe("");
});
