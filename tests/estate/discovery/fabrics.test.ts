import fc from "fast-check";
import { readEstate } from "../../../src/estate";
import { audit } from "../../../src/estate/audit";
import { describePlace } from "../../../src/estate/estate";
import { checkOneFabricEach } from "../../../src/estate/discovery/fabrics";
import { InputError } from "../../../src/model/errors";
import { runs } from "../../support/runs";
import {
  VENDORS,
  brocadeAnswers,
  ciscoAnswers,
  estateOf,
  hba,
  healthy,
  logsOf,
  switchWwn,
} from "../logs";
import { importOf } from "../adopting";

const summary = ({ fabrics, owners }) => ({
  fabrics: fabrics.map(({ name, switches, links, logins, zones }) => [
    [name, ...switches.map((each) => each.name), ...zones.map((zone) => zone.name)],
    links.map(({ a, b }) => [a, b].map(describePlace)),
    logins.map(({ wwpn, at, alias }) => [wwpn, describePlace(at), alias]),
  ]),
  owners: owners.map(({ name, kind, ports }) => [name, kind, ports.length]),
});

describe.each(VENDORS)("%s logs", (vendor) => {
  const logs = logsOf(vendor, healthy());
  const clean = summary(readEstate(logs));
  const each = (change: (text: string) => string) =>
    logs.map(({ file, text }) => ({ file, text: change(text) }));
  const PROMPTS = /^sw-\w+(?::admin>|#) ?(.*)$/gm;
  const heading = vendor === "cisco" ? "`$1`" : "** SS CMD END **\n/fabos/cliexec/$1:";

  test("give the fabrics, links, logins and owners", () => {
    expect(clean.owners).toEqual([
      ["db1", "host", 2],
      ["db2", "host", 2],
      ["pure1", "array", 4],
    ]);
    const [first, third] = vendor === "cisco" ? ["fc1/1", "fc1/3"] : ["0", "2"];
    expect(clean.fabrics[0][1][0]).toEqual([`sw-a1 port ${first}`, `sw-a2 port ${first}`]);
    expect(clean.fabrics[0][2][2]).toEqual([hba(0), `sw-a2 port ${third}`, "db1_hba0"]);
  });

  test.each([
    [
      "in one file",
      () => [
        { file: "all.log", text: logs.map(({ text }) => text).join("exit\nme@jump:~$ ssh next\n") },
      ],
    ],
    ["in the other order", () => logs.toReversed()],
    ["twice", () => [...logs, ...logs]],
    [
      "with Windows' line ends and colours",
      () => each((text) => text.replaceAll("\n", "\x1b[0m\r\r\n")),
    ],
    [
      "with a time on each line",
      () => each((text) => text.replace(/^/gm, "[2025-03-01 10:00:00.123] ")),
    ],
    [
      "with no prompts or commands",
      () =>
        each((text) => text.replace(/^.*# show zoneset\n(?:[z ].*\n)+/m, "").replace(PROMPTS, "")),
    ],
    [
      "as a support log",
      () =>
        each((text) =>
          text.replace(PROMPTS, (line, command) => (command ? line.replace(PROMPTS, heading) : "")),
        ),
    ],
    [
      "in a file for each command",
      () =>
        logs.flatMap(({ file, text }) =>
          text
            .split(/^(?=sw-)/m)
            .slice(0, -1)
            .map((part, at) => ({
              file: `${file}/${at}.txt`,
              text: part.replace(PROMPTS, "> $1"),
            })),
        ),
    ],
  ])("read the same %s", (_, saved) => {
    const estate = readEstate(saved());
    expect([summary(estate), estate.warnings]).toEqual([clean, []]);
  });

  test("that are cut anywhere bring no finding, and a warning wherever something is lost", () => {
    fc.assert(
      fc.property(fc.nat(logs.length - 1), fc.nat(logs[1].text.length), (which, length) => {
        const estate = readEstate(
          logs.map((log, at) => (at === which ? { ...log, text: log.text.slice(0, length) } : log)),
        );
        expect(audit(estate).findings).toEqual([]);
        if (estate.warnings.length === 0) expect(summary(estate)).toEqual(clean);
      }),
      runs(60),
    );
  });

  test("that lack a command ask for it by name, and nothing is called absent", () => {
    const [logins, zones] =
      vendor === "cisco"
        ? ["show fcns database detail", "show zoneset active"]
        : ["nsshow -t", "cfgshow"];
    for (const command of [logins, zones]) {
      const estate = estateOf(vendor, healthy(), (answers) => delete answers[command]);
      expect(estate.warnings.join()).toContain(`\`${command}\``);
      expect(audit(estate).findings).toEqual([]);
    }
  });

  test("of one switch name its neighbour as not captured", () => {
    const estate = readEstate(logs.slice(1));
    expect(estate.warnings).toEqual([expect.stringContaining("There is no capture of sw-a1")]);
    expect([estate.fabrics[0].links.length, audit(estate).findings]).toEqual([2, []]);
  });
});

test("text that holds no switch is refused", () => {
  expect(() => readEstate([{ file: "notes.txt", text: "hello" }])).toThrow(
    /notes.txt: it holds .* no command/,
  );
  expect(() => readEstate([])).toThrow(InputError);
});

test("a trunk without `trunkshow` has all its cables, and invents no far port", () => {
  const [a] = healthy();
  a.isls = [[0, 0, 1, 0]];
  a.remarks = Object.fromEntries(
    ["0/8", "0/9", "1/8", "1/9"].map((port) => [port, "E-Port  (Trunk port, master is Port  0 )"]),
  );
  const { fabrics, warnings } = estateOf("brocade", [a]);
  expect(fabrics[0].links.map(({ a, b }) => [a.label, b.label])).toEqual([
    ["0", "0"],
    ["8", undefined],
    ["9", undefined],
  ]);
  expect(warnings).toEqual([expect.stringContaining("`trunkshow` from sw-a1 and sw-a2")]);
});

describe("switches with two VSANs or virtual fabrics", () => {
  const disk = {
    letter: "a",
    logins: [{ wwpn: hba(1), on: [0, 1] }],
    zones: { z: [hba(1), hba(2)] },
  } as any;
  const tape = { ...disk, logins: [{ wwpn: hba(3), on: [0, 5] }], zones: { t: [hba(3), hba(4)] } };
  const text = {
    cisco() {
      const ten = ciscoAnswers(disk, 0, 10);
      const twenty = ciscoAnswers(tape, 0, 20);
      ten["show interface brief"][6] = twenty["show interface brief"][6];
      for (const command of ["show fcns database detail", "show zoneset active"])
        ten[command].push(...twenty[command]);
      return `${Object.entries(ten)
        .flatMap(([command, lines]) => [`sw-a1# ${command}`, ...lines])
        .join("\n")}\nsw-a1# `;
    },
    brocade() {
      const logical = (spec, fid: number, isOwn: (row: string) => boolean) =>
        Object.entries(brocadeAnswers(spec, 0)).flatMap(([command, lines]) => [
          `sw-a1:FID128:admin> fosexec --fid ${fid} -cmd "${command}"`,
          ...["", "-".repeat(51), "", `"${command.split(" ")[0]}" on FID ${fid}:`, ""],
          ...lines.filter((line) => !/ N32 /.test(line) || isOwn(line)),
          ...(command === "switchshow" ? [`LS Attributes:\t[FID: ${fid}, Base Switch: No]`] : []),
        ]);
      const isTape = (row: string) => row.startsWith("   5 ");
      const lines = [
        ...logical(disk, 10, (row) => !isTape(row)),
        ...logical({ ...tape, letter: "t" }, 20, isTape),
      ];
      return `${lines.join("\n")}\nsw-a1:FID128:admin> `;
    },
  };

  test.each(VENDORS)(
    "on %s are two fabrics, until one is chosen and the other's ports are left alone",
    (vendor) => {
      const read = (...partitions: number[]) =>
        readEstate([{ file: "sw.log", text: text[vendor]() }], { partitions }).fabrics;
      expect(
        read()
          .map(({ partition }) => partition)
          .sort(),
      ).toEqual([10, 20]);
      expect(() => checkOneFabricEach(read())).toThrow(vendor === "cisco" ? "--vsan" : "--fid");
      expect(() => read(30)).toThrow(/30. They show 10 and 20/);
      const [{ logins, zones, foreignPorts }, other] = read(10);
      expect([logins.map(({ wwpn }) => wwpn), zones.map(({ name }) => name), other]).toEqual([
        [hba(1)],
        ["z"],
        undefined,
      ]);
      expect(foreignPorts.map(({ label }) => label)).toEqual([vendor === "cisco" ? "fc1/6" : "5"]);
    },
  );
});

test.each(VENDORS)(
  "a %s support log that repeats its commands, among others, is one switch",
  (vendor) => {
    const [a] = healthy();
    const answers = Object.entries((vendor === "cisco" ? ciscoAnswers : brocadeAnswers)(a, 0));
    const heading = (command: string) =>
      vendor === "cisco" ? `\`${command}\`` : `${command}    :`;
    const other = [
      heading(vendor === "cisco" ? "show logging" : "cfgsize"),
      "Port# State",
      "0     up",
    ];
    const lines = [...answers, ...answers.slice(1)].flatMap(([command, answer]) => [
      heading(command),
      ...answer,
      ...other,
    ]);
    const { fabrics, warnings } = readEstate([{ file: "support.txt", text: lines.join("\n") }]);
    expect(fabrics.map(({ switches, zones }) => [switches.length, zones.length])).toEqual([[2, 2]]);
    expect(warnings).toEqual([expect.stringContaining("no capture of sw-a2")]);
  },
);

test("a gateway is found though its hosts have lower addresses than its own login", () => {
  const [a] = healthy();
  a.logins.push({ wwpn: "20:01:00:de:fb:00:00:01", on: [1, 2], symbol: "fi-a" });
  const [{ gateways, logins }] = estateOf("cisco", [a]).fabrics;
  expect(gateways.map(({ name, uplinks }) => [name, uplinks[0].label])).toEqual([
    ["fi-a", "fc1/3"],
  ]);
  expect(logins.filter(({ via }) => via).map(({ wwpn }) => wwpn)).toEqual([hba(0)]);
});

test("a logical ISL is no single cable, and a virtual fabric that was not captured is named", () => {
  const [a] = healthy();
  a.isls = [];
  const estate = estateOf("brocade", [a], (answers, name) => {
    answers["lscfg --show"] = ["Created switches:  77"];
    if (name === "sw-a1")
      answers.islshow = [`  1:769->769 ${switchWwn(a, 1)} 2 sw-a2 sp:------- bw: 32.000G`];
  });
  expect([estate.fabrics[0].links.length, audit(estate).findings]).toEqual([1, []]);
  expect(estate.warnings).toEqual([expect.stringContaining("virtual fabric 77")]);
});

test("a router's domains are no switches, and their IDs are taken", () => {
  const router = "50:00:51:e0:00:00:0e:01";
  const remote = hba(99);
  const [a] = healthy();
  a.remarks = { "0/9": `E-Port  ${router} "fcr_fd_160"` };
  a.zones.lsan_far = [remote, "pure1_ct0_fc0"];
  const { fabrics, warnings } = estateOf("brocade", [a], (answers, name) => {
    if (name !== "sw-a1") return;
    answers.islshow.push(`  3: 9-> 1 ${router} 160 fcr_fd_160 sp: 16.000G bw: 16.000G`);
    answers.fabricshow = [`200: fffcc8 50:00:51:e0:00:00:0f:01 0.0.0.0 0.0.0.0 "fcr_xd_200_1"`];
    answers.nscamshow = [
      "  Device list: count 1",
      `    N    c8f001;  3;${remote};${remote};`,
      "        Port Index: 2",
    ];
  });
  const [{ switches, links, taken, logins }] = fabrics;
  expect([switches.length, links.length, warnings]).toEqual([2, 2, []]);
  expect(taken.domainIds).toEqual([1, 2, 160, 200]);
  // A device of the far fabric is present, so its zone is not stale, and it is on no port.
  expect(logins.find(({ wwpn }) => wwpn === remote).at.label).toBeUndefined();
});

test.each(VENDORS)(
  "%s: a switch that only a neighbour names has its name and domain ID taken",
  (vendor) => {
    const [{ taken }] = readEstate(logsOf(vendor, healthy()).slice(0, 1)).fabrics;
    expect(taken).toEqual({ switchNames: ["sw-a1", "sw-a2"], domainIds: [1, 2] });
  },
);

test("a WWPN that is logged in twice is found, in one fabric or in two", () => {
  const [a, b] = healthy();
  a.logins.push({ wwpn: hba(0), on: [0, 9] }, { wwpn: hba(1), on: [0, 10] });
  const { duplicates } = estateOf("brocade", [a, b]);
  const ports = duplicates.map(({ wwpn, places }) => [
    wwpn,
    places.map(({ fabric, at }) => fabric.name + at.label),
  ]);
  expect(Object.fromEntries(ports)).toEqual({ [hba(0)]: ["A9", "A2"], [hba(1)]: ["A10", "B2"] });
});

test("a support log may name the virtual fabric below each heading", () => {
  const [a] = healthy();
  const idle = { letter: "x", logins: [], zones: {} };
  const contexts = [
    [128, brocadeAnswers(idle, 0)],
    [10, brocadeAnswers({ ...a, isls: [] }, 0)],
  ] as const;
  const lines = ["switchshow", "islshow", "nsshow -t"].flatMap((command) =>
    contexts.flatMap(([fid, answers]) => [
      `${command}    :`,
      `CURRENT CONTEXT -- 0 , ${fid}`,
      ...answers[command],
    ]),
  );
  const { fabrics, warnings } = readEstate([{ file: "support.txt", text: lines.join("\n") }]);
  expect(fabrics.map(({ partition, logins }) => [partition, logins.length])).toEqual([[10, 2]]);
  expect(warnings.join()).not.toMatch(/cut short/);
});

test("ports that are broken out keep their labels, through an import", async () => {
  const logs = logsOf("cisco", healthy()).map(({ file, text }) => ({
    file,
    text: text.replace(/fc1\/(\d+)/g, "fc1/$1/1"),
  }));
  const [{ logins, links }] = readEstate(logs).fabrics;
  expect([logins[0].at.label, logins[0].speed, links[0].a.label]).toEqual([
    "fc1/3/1",
    "32G",
    "fc1/1/1",
  ]);
  const { installed } = await importOf(logs);
  expect(installed.cables).toHaveLength(12);
  expect(installed.cables.map(({ b }) => b.label)).toContain("fc1/3/1");
});

test("an import says that a fabric which routes by port does not spread its loads", async () => {
  const logs = logsOf("brocade", healthy(), (answers, name) => {
    answers.aptpolicy = [` Current Policy: ${name === "sw-a2" ? 1 : 3} 0(ap)`];
  });
  expect((await importOf(logs)).warnings.join()).toMatch(/On sw-a2, fabric A routes by port/);
});
