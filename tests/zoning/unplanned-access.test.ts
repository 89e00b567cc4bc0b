// Access that no flow stands for, and that a change cannot keep: through an open default zone, and
// beside an adapter that is replaced. The emulated room judges what the plan lists.
import { plan } from "../../src/core/plan";
import { reconcile } from "../../src/estate/reconcile";
import { readEstate } from "../../src/estate";
import { expandRequirements } from "../../src/input";
import { readDump, revisionScripts } from "../../src/scripts";
import { VENDORS, buildRoom } from "../emulator/room";
import { expectNoChange, importOf } from "../estate/adopting";
import { MODELS } from "../properties/old-estates";
import { hasShared, sharedPath } from "../support/shared";
import { designFor } from "../support/sites";

const [DB, WEB, NEW] = ["01", "02", "09"].map((host) => `10:00:00:10:9b:00:${host}:00`);
const [DISK, TAPE] = ["01", "02"].map((array) => `52:4a:93:70:00:${array}:00:00`);

/** One switch, on which `zoned` have their zones. */
async function buildFabric(vendor, zoned: string[] = []) {
  const design = await designFor(
    {
      catalog: { from: vendor, only: [MODELS[vendor].old] },
      policy: { redundancy: "none", directAttach: false },
      hosts: Object.entries({ db: DB, web: WEB }).map(([name, wwpn]) => unit(name, wwpn)),
      devices: Object.entries({ disk: DISK, tape: TAPE }).map(([name, wwpn]) => unit(name, wwpn)),
      flows: Object.entries({ db: "disk", web: "tape" }).map(([host, device]) => ({
        host,
        device,
        bandwidth: 10,
      })),
    },
    { effort: 0.05 },
  );
  const zones = design.zones.filter(({ initiators: [{ node }] }) => zoned.includes(node));
  const room = buildRoom({ ...design, zones }, vendor);
  const [{ name: node }] = design.nodes;
  const vsan = `vsan ${room.hardware.switches.get(node).mount.chassis.partition}`;
  const setDefaultZone = (isOpen: boolean) =>
    room.paste(
      node,
      vendor === "brocade"
        ? `defzone --${isOpen ? "all" : "no"}access`
        : ["conf t", `${isOpen ? "" : "no "}zone default-zone permit ${vsan}`],
    );
  return { room, node, vsan, setDefaultZone };
}

const unit = (name: string, wwpn: string) => ({ name, ports: 1, speed: "16G", wwpns: [wwpn] });
const owner = (units, wwpn: string) => units.find((each) => JSON.stringify(each).includes(wwpn));
const flow = (san, from: string, to: string) => ({
  host: owner(san.hosts, from).name,
  device: owner(san.devices, to).name,
  bandwidth: 10,
});

/** Plans an edit of the imported requirements, and pastes its script. */
async function carryOut({ room, node }, imported, edit: (san: any) => void) {
  const san = structuredClone(imported.san);
  edit(san);
  const previous = imported.installed;
  const { design, disruptions } = await plan(await expandRequirements(san), {
    previous,
    effort: 0.05,
  });
  const before = room.access();
  const current = { dump: readDump(Buffer.from(room.log(node)), "dump"), source: "dump" };
  const { text } = revisionScripts(design, { previous, current });
  room.paste(node, text);
  const after = room.access();
  return {
    next: { san, installed: design },
    text,
    listed: disruptions.map(({ description }) => description),
    gained: after.filter((pair) => !before.includes(pair)),
    lost: before.filter((pair) => !after.includes(pair)),
  };
}

const losing = (wwpn: string) => expect.stringMatching(`${wwpn}\\) loses .* open default zone`);

describe("an open default zone", () => {
  test.each([
    ["brocade", [`${DB} ${TAPE}`, `${WEB} ${DISK}`, `${WEB} ${TAPE}`], undefined],
    ["cisco", [`${DB} ${TAPE}`, `${WEB} ${DISK}`], [WEB, TAPE]],
  ])("on %s, each host that a first zone cuts off is a disruption", async (vendor, lost, left) => {
    const fabric = await buildFabric(vendor);
    fabric.setDefaultZone(true);
    const imported = await importOf(fabric.room.logs());
    await expectNoChange(imported);
    const result = await carryOut(fabric, imported, (san) => (san.flows = [flow(san, DB, DISK)]));
    expect(result).toMatchObject({ gained: [], lost, listed: [losing(DB), losing(WEB)] });
    expect(result.next.installed.zoneRecords.A.defaultZone).toEqual(left);
  });

  test.each(VENDORS)("on %s, nothing is listed where it is closed", async (vendor) => {
    const fabric = await buildFabric(vendor);
    const imported = await importOf(fabric.room.logs());
    const result = await carryOut(fabric, imported, (san) => (san.flows = [flow(san, DB, DISK)]));
    expect(result).toMatchObject({ lost: [], listed: [] });
  });

  test("a zone that keeps a pair is no disruption, and the loss of a last zone is one", async () => {
    const fabric = await buildFabric("cisco", ["db"]);
    fabric.setDefaultZone(true);
    const imported = await importOf(fabric.room.logs());
    const zoned = await carryOut(fabric, imported, (san) => san.flows.push(flow(san, WEB, TAPE)));
    expect(zoned).toMatchObject({ gained: [], lost: [], listed: [] });

    // The placeholder zone holds db, and so keeps it out.
    expect(await carryOut(fabric, zoned.next, (san) => (san.flows = []))).toMatchObject({
      gained: [`${WEB} ${DISK}`],
      listed: [expect.stringContaining(`${WEB}) will reach`)],
    });
  });

  test("a new Cisco switch has it closed, so those that move there lose it", async () => {
    const fabric = await buildFabric("cisco", ["db"]);
    fabric.setDefaultZone(true);
    const { san, installed } = await importOf(fabric.room.logs());
    san.switches = [{ name: fabric.node, replaceWith: MODELS.cisco.newer }];
    const { disruptions } = await plan(await expandRequirements(san), {
      previous: installed,
      effort: 0.05,
    });
    expect(disruptions.filter(({ kind }) => kind === "unmanaged")).toMatchObject([
      { description: losing(WEB) },
    ]);
  });

  test("opened after the import, it stops a script until it is reconciled", async () => {
    const fabric = await buildFabric("cisco", ["db"]);
    const imported = await importOf(fabric.room.logs());
    fabric.setDefaultZone(true);
    const edit = (san) => san.flows.push(flow(san, WEB, DISK));
    await expect(carryOut(fabric, imported, edit)).rejects.toThrow(`would cut ${WEB} off`);

    const { differences, installed } = await reconcile(
      imported.requirements,
      imported.installed,
      readEstate(fabric.room.logs()),
    );
    expect(differences).toMatchObject([
      { description: expect.stringContaining("open, to 2 ports") },
    ]);
    expect(await carryOut(fabric, { ...imported, installed }, edit)).toMatchObject({
      lost: [`${WEB} ${TAPE}`],
      listed: [losing(WEB)],
    });
  });
});

describe.each(VENDORS)("on %s, a new adapter", (vendor) => {
  const ABSENT = { storage: "5f:ff:00:00:00:00:00:01", host: "10:00:00:90:fa:00:00:01" };

  async function withAbsentMember(wwpn: string, isImported: boolean) {
    const fabric = await buildFabric(vendor, ["db", "web"]);
    const earlier = fabric.room.logs();
    fabric.room.rezone(
      fabric.node,
      vendor === "brocade"
        ? [`zoneadd "z_db_p0", "${wwpn}"`]
        : [`zone name z_db_p0 ${fabric.vsan}`, `member pwwn ${wwpn}`],
    );
    const logs = fabric.room.logs();
    const imported = await importOf(isImported ? logs : earlier);
    const result = await carryOut(fabric, imported, (san) => {
      san.hosts = JSON.parse(JSON.stringify(san.hosts).replace(DB, NEW));
    });
    return { ...result, logs };
  }

  test("does not meet a member that may be storage, whose loss is a disruption", async () => {
    const { gained, lost, listed, logs, text } = await withAbsentMember(ABSENT.storage, true);
    expect({ gained, lost, listed }).toEqual({
      gained: [`${NEW} ${DISK}`],
      lost: [`${DB} ${DISK}`, `${DB} ${ABSENT.storage}`],
      listed: [expect.stringContaining(`unmanaged member ${ABSENT.storage} loses`)],
    });
    if (vendor !== "brocade" || !hasShared) return;
    const checker = require(sharedPath("tools/check-access"));
    const before = checker.readFabric(logs.map((log) => log.text));
    expect(checker.change(before, checker.apply(before, text)).gained).toEqual([`${NEW} ${DISK}`]);
  });

  test("is refused while no design records that member", () =>
    expect(withAbsentMember(ABSENT.storage, false)).rejects.toThrow(
      `no disruption names them: ${ABSENT.storage}`,
    ));

  test("disrupts nothing beside a host that is switched off", async () => {
    expect(await withAbsentMember(ABSENT.host, false)).toMatchObject({
      gained: [`${NEW} ${DISK}`],
      lost: [`${DB} ${DISK}`],
      listed: [],
    });
  });
});
