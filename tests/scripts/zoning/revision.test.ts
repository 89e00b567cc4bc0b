// Scripts are judged by pasting them into an emulated switch.
import fc from "fast-check";
import { design } from "../../../src/core";
import { isSwitchName } from "../../support/names";
import { zoningScripts } from "../../../src/scripts";
import { workspace } from "../../cli/workspace";
import { PLACE, emulate, hba, paste, target } from "../../push/rig";

const { appia, write } = workspace();

const KIND = { brocade: "brocade", cisco: "cisco enhanced" } as const;
const VENDORS = ["brocade", "cisco"] as const;

/**
 * Each host has its HBA's number in fabric A. The array's first port has two WWPNs, as under NPIV.
 */
function site(hosts: Record<string, number | undefined>, style = "single-initiator"): any {
  const place = { A: PLACE, B: 20 };
  return {
    catalog: {
      link: { cost: 10 },
      nodes: [{ model: "s24", kind: "switch", ports: 24, speed: "16G", cost: 1000 }],
    },
    hosts: Object.entries(hosts).map(([name, card]) => ({
      name,
      ports: 2,
      ...(card && { wwpns: [hba(card), hba(card + 100)] }),
    })),
    devices: [
      {
        name: "array",
        ports: 4,
        controllers: 2,
        wwpns: [[target(1), target(2)], target(101), target(3), target(103)],
      },
    ],
    flows: Object.keys(hosts).map((host, index) => ({
      host,
      device: "array",
      bandwidth: 10,
      name: `f${index}`,
    })),
    zoning: { style, vsan: place, fid: place },
  };
}

const pairs = (...cards: number[]) =>
  cards.flatMap((card) => [1, 2, 3].map((port) => `${hba(card)} ${target(port)}`)).sort();

async function save(name: string, requirements, previous?) {
  const designed = await design(requirements, { previous });
  write(`${name}.json`, requirements);
  write(`${name}-design.json`, designed);
  return designed;
}

const zoning = (name: string, ...flags: string[]) =>
  appia("zoning", `${name}.json`, `${name}-design.json`, ...flags);

describe.each(VENDORS)("%s", (vendor) => {
  const inA = ["--vendor", vendor, "--fabric", "A"];
  const dumpOf = (rig) =>
    write("dump.txt", `${rig.type([vendor === "brocade" ? "cfgshow" : "show zoneset active"])}\n`);

  test.each(["single-initiator", "single-pair", "peer"])(
    "%s: the whole script, then the change alone",
    async (style) => {
      const rig = emulate(KIND[vendor], { zoned: false });
      const old = await save("old", site({ db: 1, web: 2, gone: 3 }, style));
      paste(rig, zoningScripts(old).scripts.A[vendor]!);
      expect(rig.talking()).toEqual(pairs(1, 2, 3));
      expect(
        [...rig.inForce().values()]
          .flat()
          .every(([, role]) => Boolean(role) === (style === "peer")),
      ).toBe(true);

      await save("new", site({ db: 1, web: 4, added: 5 }, style), old);
      const { stdout } = zoning("new", ...inA, "--previous", "old-design.json");
      expect(stdout).not.toContain(hba(1));
      paste(rig, stdout);
      expect(rig.talking()).toEqual(pairs(1, 4, 5));
      expect(rig.objects(/./)).not.toMatch(/gone|0c:0[23]/);
    },
  );

  test("--current merges into the zone set in force, and finds nothing to do the second time", async () => {
    const rig = emulate(KIND[vendor]);
    const theirs = rig.theirs();
    const old = await save("old", site({ db: 1, gone: 2 }));
    dumpOf(rig);
    paste(rig, zoning("old", "--current", "dump.txt").stdout);
    expect([rig.talking(), rig.activeName()]).toEqual([pairs(1, 2), "theirs"]);

    await save("new", site({ db: 3 }), old);
    dumpOf(rig);
    expect(zoning("new", "--current", "dump.txt").stderr).toMatch(
      /declares stay in z_db_p0 \(10:.*:0c:01\).*\n.*Left alone: their-disk and z_gone_p0/,
    );
    paste(rig, zoning("new", "--current", "dump.txt", "--previous", "old-design.json").stdout);
    expect([rig.talking(), rig.theirs()]).toEqual([pairs(3), theirs]);
    dumpOf(rig);
    expect(zoning("new", "--current", "dump.txt").stdout).toMatch(
      /^([#!] .*\n)+[#!] Nothing to change.\n$/,
    );
  });

  test("whatever hosts are called, names are legal, distinct and stable", async () => {
    const awkward = [
      "web-1",
      "web_1",
      "web.1",
      "WEB 1",
      'a";b',
      "$(x)",
      "LSAN_x",
      "é",
      "x?",
      "a".repeat(80),
      `${"a".repeat(80)}b`,
    ];
    const names = fc.uniqueArray(
      fc.oneof(fc.constantFrom(...awkward), fc.stringMatching(/^[a-z_-]{1,4}\d$/)),
      {
        minLength: 2,
        maxLength: 8,
      },
    );
    const property = fc.asyncProperty(names, async (hosts) => {
      const objectsFor = async (some: string[]) => {
        const rig = emulate(KIND[vendor], { zoned: false });
        const designed = await design(
          site(Object.fromEntries(some.map((name, index) => [name, index + 1]))),
        );
        paste(rig, zoningScripts(designed).scripts.A[vendor]!);
        expect(rig.talking()).toEqual(pairs(...some.map((_, index) => index + 1)));
        expect(rig.inForce().size).toBe(some.length);
        return JSON.parse(rig.objects(/./)).map(([name]) => name);
      };
      const all = await objectsFor(hosts);
      expect(all.filter((name) => !isSwitchName(name))).toEqual([]);
      expect(all).toEqual(expect.arrayContaining(await objectsFor(hosts.slice(0, 1))));
    });
    await fc.assert(property, { seed: 6, numRuns: 15 });
  });
});

test("a port with no WWPN is named in the script and in a warning, and none is made up", async () => {
  await save("old", site({ db: 1, later: undefined }));
  const { status, stdout, stderr } = zoning("old", "--vendor", "brocade");
  expect(status).toBe(0);
  for (const text of [stdout, stderr])
    expect(text).toMatch(/Fabric A: .*later port 0[^]*Fabric B: .*later port 1/);
  expect(stdout.replace(/^#.*/gm, "")).not.toContain("later");
});

test("a script that replaces the zone set says so, and fabric B's says when to wait", async () => {
  await save("new", site({ db: 2 }), await save("old", site({ db: 1 })));
  expect(zoning("old", "--vendor", "cisco").stderr).toMatch(
    /cuts off every device that it leaves out/,
  );
  const { stderr } = zoning("new", "--vendor", "cisco", "--previous", "old-design.json");
  expect(stderr).toMatch(/^Warning: Fabric B: This drops pairs. Run it only after fabric A's.*\n$/);
});

test("long lists are split over Brocade commands that stay short", async () => {
  const hosts = Object.fromEntries(
    Array.from({ length: 18 }, (_, index) => [`${"long".repeat(9)}${index}`, index + 1]),
  );
  for (const style of ["peer", "single-initiator"]) {
    const rig = emulate("brocade", { zoned: false });
    const script = zoningScripts(await design(site(hosts, style))).scripts.A.brocade!;
    paste(rig, script);
    expect(rig.talking()).toEqual(pairs(...Object.values(hosts)));
    expect(script.split("\n").filter((line) => line.length > 250)).toEqual([]);
  }
});

test("what cannot give a safe script is refused, with a remedy", async () => {
  await save("old", site({ db: 1 }));
  const rig = emulate("brocade");
  write("unzoned.txt", emulate("brocade", { zoned: false }).type(["cfgshow"]));
  write("effective.txt", `${rig.type(["cfgactvshow"])}\n`);
  write(
    "staged.txt",
    `${rig.type([`zoneadd "their-disk", "${hba(9)}"`, "cfgsave -f", "cfgshow"])}\n`,
  );
  const refusals: [string[], RegExp][] = [
    [[], /Give --vendor/],
    [["--vendor", "cisco", "--fabric", "C"], /no fabric C/],
    [["--current", "unzoned.txt"], /which fabric.*--fabric/],
    [["--current", "effective.txt"], /Save all of `cfgshow`/],
    [["--current", "staged.txt"], /their-disk.*staged change/],
    [["--current", "staged.txt", "--vendor", "cisco"], /from a brocade switch/],
  ];
  for (const [flags, message] of refusals)
    expect(zoning("old", ...flags)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
});

describe("a log of a chassis with virtual fabrics", () => {
  const listing = (fid: number, cfg?: string) => {
    const zones = cfg && [` cfg:\t${cfg}\ttape`, ` zone:\ttape\t${hba(0xee)}; ${target(0xef)}`];
    const inForce = cfg && [` cfg:\t${cfg}`, ` zone:\ttape\t${hba(0xee)}`, `\t\t${target(0xef)}`];
    return [
      `sw:FID${fid}:admin> cfgshow`,
      ...["Defined configuration:", ...(zones ?? [" no configuration defined"]), ""],
      ...["Effective configuration:", ...(inForce ?? [" no configuration in effect"]), ""],
    ];
  };
  const scriptFrom = (...listings: string[][]) => {
    write("chassis.log", [...listings.flat(), "sw:FID128:admin> "].join("\n"));
    return zoning("virtual", "--vendor", "brocade", "--fabric", "A", "--current", "chassis.log");
  };
  beforeAll(() => save("virtual", site({ db1: 1 })));

  test("gives the zones of the design's own", () => {
    const { stdout, stderr } = scriptFrom(listing(128), listing(PLACE, "prod"), listing(30, "lab"));
    expect([stderr, stdout]).toEqual(["", expect.stringContaining('cfgenable "prod"')]);
    expect(appia("zones", "chassis.log").stderr).toContain(
      `holds the virtual fabrics 128, ${PLACE} and 30`,
    );
    expect(appia("zones", "chassis.log", "--fid", "30").stdout).toContain(
      "lab is active, with 1 zone.",
    );
  });

  test("may be larger than a file of requirements", () => {
    const errors = ["sw:FID128:admin> errdump", ...Array(2100).fill("x".repeat(10_000))];
    expect(scriptFrom(errors, listing(PLACE, "prod")).stdout).toContain('cfgenable "prod"');
  });

  test("is never silently taken for another's", () => {
    expect(scriptFrom(listing(30, "lab")).stderr).toContain(
      `from virtual fabric 30, and this script is for ${PLACE}`,
    );
    expect(scriptFrom(listing(128), listing(30, "lab"))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`not ${PLACE}`),
    });
  });
});

describe.each(["cisco basic", "cisco enhanced"] as const)("%s", (kind) => {
  const scriptFrom = (rig, ...commands: string[]) => {
    const exchanges = commands.map((each) => `sw# ${each}\n${rig.type([each])}\n`);
    write("dump.txt", `${exchanges.join("")}sw# `);
    return zoning("new", "--vendor", "cisco", "--fabric", "A", "--current", "dump.txt");
  };

  async function zonedRig() {
    const rig = emulate(kind, { zoned: false });
    const old = await save("old", site({ db: 1 }));
    rig.type(zoningScripts(old).scripts.A.cisco!.split("\n"));
    await save("new", site({ db: 1, web: 2 }), old);
    return rig;
  }

  test.each([
    ["a staged member", [`zone name z_db_p0 vsan ${PLACE}`, `member pwwn ${hba(9)}`]],
    ["a deleted zone set", [`no zoneset name appia_A vsan ${PLACE}`]],
  ])(
    "a script from the active zone set alone saves %s, and does not activate it",
    async (_, edits) => {
      const rig = await zonedRig();
      rig.type([...edits, `zone commit vsan ${PLACE}`]);
      const staged = rig.type(["show zoneset"]);
      const { stdout, stderr } = scriptFrom(rig, "show zoneset active");
      rig.type(stdout.split("\n"));
      expect(rig.talking()).toEqual(pairs(1, 2));
      expect([...rig.device.files.values()]).toEqual([expect.stringContaining(staged)]);
      expect(stderr).toContain("saves the configuration on bootflash");
    },
  );

  test("and is refused where it would copy the zones of inter-VSAN routing", async () => {
    const rig = await zonedRig();
    rig.vsan.active.zones.set("IVRZ_tape", new Map([[`pwwn ${hba(9)}`, undefined]]));
    expect(scriptFrom(rig, "show zoneset active")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/IVRZ_tape.*Add `show zoneset`/),
    });
  });

  test("a script that has seen the definitions leaves them as they are", async () => {
    const { stdout } = scriptFrom(await zonedRig(), "show zoneset active", "show zoneset");
    expect(stdout).toContain("zoneset activate");
    expect(stdout).not.toContain("zone copy");
    expect(stdout).toContain("on the switch that the dump is from");
  });

  test("a script with no dump keeps every zone on a switch that holds only those in force", async () => {
    const rig = await zonedRig();
    for (const definitions of [rig.vsan.full.zones, rig.vsan.full.zoneSets]) definitions.clear();
    const flags = ["--vendor", "cisco", "--fabric", "A", "--previous", "old-design.json"];
    rig.type(zoning("new", ...flags).stdout.split("\n"));
    expect(rig.talking()).toEqual(pairs(1, 2));
  });
});

test.each(VENDORS)(
  "a %s fabric that was emptied is refilled in its own zone set",
  async (vendor) => {
    const rig = emulate(KIND[vendor], { zoned: false });
    const unused = { ...site({ db: 1 }), flows: [] };
    let previous = await save("old", site({ db: 1 }));
    paste(rig, zoningScripts(previous).scripts.A[vendor]!);
    for (const requirements of [unused, unused, site({ db: 1 })]) {
      write("previous.json", previous);
      previous = await save("new", requirements, previous);
      const flags = ["--vendor", vendor, "--fabric", "A", "--previous", "previous.json"];
      paste(rig, zoning("new", ...flags).stdout);
    }
    expect([rig.talking(), [...rig.inForce().keys()]]).toEqual([pairs(1), ["z_db_p0"]]);
    expect(previous.emptiedSwitches).toBeUndefined();
  },
);
