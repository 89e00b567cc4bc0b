// A pushing stack that is given a new `installed`, as after `appia reconcile --write`.
import { readEstate } from "../../../src/estate";
import { reconcile } from "../../../src/estate/reconcile";
import { expandRequirements } from "../../../src/input";
import { parseDesign, statedParts } from "../../../src/installed";
import { VENDORS, type Room } from "../../emulator/room";
import { isChange } from "../../push/rig";
import { closeLabs, importSample } from "./lab";
import { openStack, succeeded } from "./stack";

const STALE_ZONE = "z_old01_hba0_pure01";
const STALE_WWPN = "10:00:00:10:9b:4c:2a:50";

describe.each(VENDORS)("%s", (vendor) => {
  let room: Room;
  afterEach(closeLabs);

  async function openImported() {
    const sample = await importSample(vendor);
    const { args, expanded, revoke } = sample;
    room = sample.room;
    const stack = openStack();
    succeeded(await stack.up(args));
    const takeIn = async () => {
      const built = parseDesign(args.installed, "installed", expanded);
      const result = await reconcile(expanded, built, readEstate(room.logs()));
      return { ...args, ...result.plain, installed: statedParts(result.installed) };
    };
    return { stack, args, takeIn, revoke };
  }

  test("a stale zone that was tidied away is taken in with no consent and no order", async () => {
    const { stack, takeIn, revoke } = await openImported();
    revoke(STALE_ZONE);
    if (vendor === "brocade") room.rezone("san-a1", [`zonedelete "${STALE_ZONE}"`]);
    const tidied = room.access();
    await stack.refresh();
    const { openOrders } = succeeded(await stack.up(await takeIn()));
    expect([openOrders, room.access(), room.heard.filter(isChange)]).toEqual([[], tidied, []]);
  });

  function withoutStaleZone(args) {
    const installed = structuredClone(args.installed);
    const record = installed.zoneRecords.A;
    record.zones = record.zones.filter(({ name }) => name !== STALE_ZONE);
    return { ...args, installed };
  }

  /** As a search and replace over both files would do it. */
  function withNewArrayWwpn({ push, ...stated }) {
    const [wwpn] = room.site.adapters.get("pure01")[0].wwpns;
    const replaced = JSON.stringify(stated).replaceAll(wwpn, "52:4a:93:7d:2f:6b:99:00");
    return { ...JSON.parse(replaced), push };
  }

  test("a zone that only `installed` lacks stays in force", async () => {
    const { stack, args } = await openImported();
    const before = room.access();
    succeeded(await stack.up(withoutStaleZone(args)));
    expect([room.access(), room.heard.filter(isChange)]).toEqual([before, []]);
  });

  test("a new `installed` cannot take a port from an unmanaged member unasked", async () => {
    const { stack, args } = await openImported();
    const before = room.access();
    const replaced = withNewArrayWwpn(args);
    expect((await stack.up(replaced)).error).toMatch(/unmanaged member old01_hba0 .* loses pure01/);
    expect(room.access()).toEqual(before);
    // Where it hides the member too, the push still leaves that member's zone alone.
    succeeded(await stack.up(withoutStaleZone(replaced)));
    const ofMember = (pairs: string[]) => pairs.filter((pair) => pair.startsWith(STALE_WWPN));
    expect(ofMember(before)).toHaveLength(2);
    expect(ofMember(room.access())).toEqual(ofMember(before));
  });

  test("a host that `installed` lacks because it is out of date is taken in as declared", async () => {
    const { stack, args } = await openImported();
    const wwpns = ["10:00:00:10:9b:4c:2a:60", "10:00:00:10:9b:4c:2a:61"];
    const { installed, effort, push, ...stated } = args;
    const grown = {
      ...stated,
      hosts: [...stated.hosts, { name: "db02", ports: 2, speed: "32G", wwpns }],
      flows: [...stated.flows, { host: "db02", device: "pure01", bandwidth: 800 }],
    };
    const { design } = succeeded(await stack.up({ ...grown, installed, effort, push }));
    for (const { a, b } of design.cables.filter(({ a }) => a.node === "db02"))
      room.do(`connect db02 ${wwpns[a.port]} ${b.node} ${b.label ?? b.port}`);
    await stack.refresh();
    const before = room.access();

    const expanded = await expandRequirements(grown);
    const old = parseDesign(installed, "installed", expanded);
    const result = await reconcile(expanded, old, readEstate(room.logs()));
    expect(result.differences[0].putBack).toBe("Unplug it, unless a work order asked for it.");
    expect(result.expanded.flows).toEqual(expanded.flows);
    const taken = { ...grown, installed: statedParts(result.installed), effort, push };
    const { openOrders } = succeeded(await stack.up(taken));
    expect([openOrders, room.access()]).toEqual([[], before]);
  });

  test("consent to one `installed`'s disruptions is not consent to another's", async () => {
    const { stack, args, takeIn } = await openImported();
    const whole = await takeIn();
    const lacking = (host: string) => {
      const { installed, flows } = structuredClone(whole);
      const isLost = ({ initiators }) => initiators[0].node === host && initiators[0].port === 0;
      installed.zones = installed.zones.filter((zone) => !isLost(zone));
      delete installed.routes;
      for (const flow of flows) if (flow.host === host) flow.fabric = "B";
      return { ...whole, flows, installed, push: args.push };
    };
    const [, id] = /allowDisruption: "(.+?)"/.exec((await stack.up(lacking("esx01"))).error);
    expect((await stack.up({ ...lacking("db01"), allowDisruption: id })).error).toContain(
      `The consent to order ${id} is not for this one.`,
    );
    succeeded(await stack.up({ ...lacking("esx01"), allowDisruption: id }));
  });
});
