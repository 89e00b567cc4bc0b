// Pushes to an imported estate that someone has changed since the import.
import { VENDORS } from "../../emulator/room";
import { isChange } from "../../push/rig";
import { host } from "../../support/engine-site";
import { NOBODY, closeLabs, importSample, wwpnOf } from "./lab";
import { openStack, succeeded } from "./stack";

afterEach(closeLabs);

describe.each(VENDORS)("%s", (vendor) => {
  test("an import's first push changes nothing where a zone has been revoked since", async () => {
    const { room, args, revoke } = await importSample(vendor);
    succeeded(await openStack().up(args));
    expect(room.heard.filter(isChange)).toEqual([]);

    const zone = "z_db01_hba0_pure01";
    revoke(zone);
    const stack = openStack();
    expect((await stack.up(args)).error).toMatch(`Someone has changed ${zone}`);
    expect(room.heard.filter(isChange)).toEqual([]);
    await stack.refresh();
    expect((await stack.preview(args)).said).toMatch(`Someone changed ${zone}`);
    succeeded(await stack.up(args));
    expect(room.log("san-a1")).toMatch(new RegExp(`(Effective|zoneset active)[^]*${zone}`));
  });
});

test("an import's first push leaves fabric A alone where a zone of B has been revoked", async () => {
  const { room, args: imported } = await importSample("brocade");
  const args = {
    ...imported,
    hosts: [...imported.hosts, host(1)],
    flows: [...imported.flows, { host: "h1", device: "pure01", bandwidth: 1 }],
  };
  room.rezone("san-b1", ['cfgremove "prod_b", "z_db01_hba1_pure01"']);
  const stack = openStack();
  expect((await stack.up(args)).error).toMatch(/^Fabric B.*changed z_db01_hba1_pure01/);
  expect(room.heard.filter(isChange)).toEqual([]);
  await stack.refresh();
  succeeded(await stack.up(args));
  expect(room.access().filter((pair) => pair.startsWith(wwpnOf(1, 0)))).not.toEqual([]);

  const renamed = await stack.up({ ...args, push: undefined }, { name: "renamed" });
  expect(renamed.error).toMatch(/has the `installed` of the stack's Fabric prod/);
});

test("an owner's alias that now names another WWPN is left so, and the host is zoned without it", async () => {
  const { room, args } = await importSample("brocade");
  const stack = openStack();
  succeeded(await stack.up(args));
  const [own] = room.site.adapters.get("db01")[0].wwpns;
  room.rezone("san-a1", [`aliadd "db01_hba0", "${NOBODY}"`, `aliremove "db01_hba0", "${own}"`]);
  const byHand = room.access();
  const changed = { ...args, allowFirstActivation: false };
  expect((await stack.up(changed)).error).toMatch(/Someone has changed z_db01_hba0_pure01/);
  await stack.refresh();
  succeeded(await stack.up(changed));
  const gained = room.access().filter((pair) => !byHand.includes(pair));
  expect([gained.map((pair) => pair.split(" ")[0]), room.access().length]).toEqual([
    [own, own],
    byHand.length + 2,
  ]);
});
