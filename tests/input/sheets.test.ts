// Sheets as inventories really come: nothing in them is misread, and nothing is dropped without a
// word.
import fc from "fast-check";
import { openRequirements } from "../../src/cli/requirements";
import { plan } from "../../src/core";
import { expandSite, mistakesOf, save, workbook } from "./support";

const load = (list, content, fields = {}): Promise<any> =>
  expandSite({ ...fields, [list]: save(`${list}.csv`, content) });
const wwn = (prefix: string, last: number) =>
  `${prefix}:00:10:9b:00:00:${String(last).padStart(2, "0")}`;
const [P1, P2, P3, P4] = [1, 2, 3, 4].map((last) => wwn("10:00", last));
const [N1, N2] = [1, 2].map((last) => wwn("20:00", last));
const wwpnsOf = ({ ports }) => ports.map(({ wwpns }) => wwpns);

describe("a bandwidth's unit", () => {
  test.each([
    "Host,Device,Bandwidth,Unit\ndb1,array1,1.2,GB/s",
    "Host,Device,UoM,Bandwidth\ndb1,array1,GB/s,1.2",
    "Host,Device,Bandwidth,Measure\ndb1,array1,9.6,Gbps",
    "Host,Device,Bandwidth,\ndb1,array1,1.2,GB/s",
    "Host,Device,Bandwidth\ndb1,array1,1.2,GB/s",
    "Host,Device,Bandwidth,Unit\ndb1,array1,1.2,GB",
    "Flows (all figures in GB/s)\n\nHost,Device,Bandwidth\ndb1,array1,1.2",
    ",,GB/s\nHost,Device,Bandwidth\ndb1,array1,1.2",
    "Host,Device,Bandwidth,(GB/s)\ndb1,array1,1.2,",
    "Flows in MB/s\nHost,Device,Bandwidth (GB/s)\ndb1,array1,1.2",
    "Flows on the 32 Gb/s fabric\nHost,Device,Bandwidth\ndb1,array1,1200",
    "Host,Device,Bandwidth,Unit\ndb1,array1,1200 MB/s,MB/s",
    "All figures in gigabytes per second\nHost,Device,Bandwidth\ndb1,array1,1.2",
    "Traffic, GB per sec\n\nHost,Device,Bandwidth\ndb1,array1,1.2",
    "Host,Device,Bandwidth,\ndb1,array1,9.6,gigabits/second",
    "Host,Device,Bandwidth,Unit\ndb1,array1,1.2,GB per second",
    "Host,Device,Bandwidth in Gb per second\ndb1,array1,9.6",
    "Host,Device,Bandwidth\ndb1,array1,1.2 gigabytes per second",
    "Flows on the 32 gigabit per second fabric\nHost,Device,Bandwidth\ndb1,array1,1200",
    "Source,Target,Peak throughput GB/s\ndb1,array1,1.2",
  ])("is read from %j", async (content) => {
    const { flows, warnings } = await load("flows", content);
    expect([flows[0].bandwidth, warnings]).toEqual([1200, undefined]);
  });

  test("may differ from row to row, and between read and write", async () => {
    const rows = "db1,array1,1.2,GB/s,50,MB/s\nmünchen,array1,300,,2,GB/s";
    const { flows } = await load("flows", `Host,Device,Read,Unit,Write,Unit\n${rows}`);
    expect(flows.map(({ read, write }) => [read, write])).toEqual([
      [1200, 50],
      [300, 2000],
    ]);
  });

  test("is not a capacity's", async () => {
    const { flows, warnings } = await load(
      "flows",
      "Host,Device,Bandwidth,Size,Unit\ndb1,array1,1200,4,TB",
    );
    expect([flows[0].bandwidth, warnings]).toEqual([
      1200,
      [expect.stringContaining("D (Size), E (Unit).")],
    ]);
  });

  test.each([
    ["Host,Device,Bandwidth (MB/s),Unit\ndb1,array1,1.2,GB/s", 'may be in "MB/s" or in "GB/s"'],
    [
      "Disks in GB/s and tapes in MB/s\nHost,Device,Bandwidth\ndb1,array1,1.2",
      "going by the sheet's titles",
    ],
    ["Host,Device,Bandwidth,Unit\ndb1,array1,9000,IOPS", '"9000 IOPS" is not a bandwidth'],
  ])("is not guessed in %j", async (content, message) => {
    expect(await mistakesOf(() => load("flows", content))).toEqual([
      expect.stringContaining(message),
    ]);
  });
});

describe("columns", () => {
  test("are read under people's own headings", async () => {
    const { hosts } = await load("hosts", "Server name,No. of FC ports,HBA speed\ndb1,4,8G");
    expect(hosts[0].ports.map(({ speed }) => speed)).toEqual(["8G", "8G", "8G", "8G"]);
    const { devices } = await load(
      "devices",
      "Name,Ports,Controller count,Fabric\na,4,2,\nb,2,1,Fabric B\nc,3,,A A B",
    );
    const layouts = devices.map(({ ports }) =>
      ports.map(({ fabric, controller }) => fabric + controller).join(" "),
    );
    expect(layouts).toEqual(["A0 B0 A1 B1", "B0 B0", "A0 A0 B0"]);
  });

  const unread = () => ({
    catalog: "brocade",
    hosts: save("hosts.csv", "Name,Ports,Owner,Empty,,Size,WWNN\ndb1,2,Ops,-,x,L," + N1),
  });
  const listed = expect.stringContaining(
    "not read: C (Owner), E (no heading), F (Size), G (WWNN).",
  );

  test("that are left unread are listed in the library's plan", async () => {
    expect((await plan(unread() as any)).warnings).toContainEqual(listed);
  });

  test("that are left unread are listed by the command line", async () => {
    const written = jest.spyOn(process.stderr, "write").mockReturnValue(true);
    await openRequirements(save("san.yaml", JSON.stringify(unread())));
    expect(written.mock.calls).toEqual([[listed]]);
    written.mockRestore();
  });
});

describe("a node name", () => {
  test.each([
    `Host,Ports,WWN\nh,2,${N1} ${P1} ${N2} ${P2}`,
    `Host,Ports,WWN\nh,2,"${P1} ${N1}, ${P2} ${N2}"`,
    `Host,WWN 1,WWN 2\nh,${N1} ${P1},${N2} ${P2}`,
    `Host,WWN,WWPN\nh,${N1},${P1}\nh,${N2},${P2}`,
    `Host,Node WWN,Port name\nh,${N1},${P1}\nh,${N2},${P2}`,
    `Host,WWN\nh,${wwn("20:00", 99)} ${P1}\nh,${wwn("20:00", 99)} ${P2}`,
  ])("is left out of %j, with a warning", async (content) => {
    const { hosts, warnings } = await load("hosts", content);
    expect(wwpnsOf(hosts[0])).toEqual([[P1], [P2]]);
    expect(warnings).toHaveLength(1);
  });

  test("is not mistaken among an array's ports", async () => {
    const wwpns = [wwn("20:01", 1), wwn("21:01", 1)];
    const { devices } = await load("devices", `Array,WWN\na,${wwpns.join(" ")}`);
    expect(wwpnsOf(devices[0]).flat()).toEqual(wwpns);
  });

  test("that is typed in YAML is kept, with a warning", async () => {
    const { hosts, warnings } = await expandSite({
      hosts: [{ name: "h", ports: 2, wwpns: [N1, P1] }],
    });
    expect([wwpnsOf(hosts[0]), warnings]).toEqual([
      [[N1], [P1]],
      [expect.stringContaining(`${N1} of h`)],
    ]);
  });
});

describe("a row for each port", () => {
  test("leaves out other adapters, and says so", async () => {
    const rows = [
      `vmhba3,Fibre Channel,${N2} ${P2}`,
      "vmhba0,Block SCSI,",
      `vmhba1,SAS,${P3}`,
      `vmhba2,FC,${N1} ${P1}`,
    ];
    const { hosts, warnings } = await load(
      "hosts",
      `Host,Device,Type,WWN\n${rows.map((row) => `h,${row}\n`).join("")}`,
    );
    expect(hosts[0].ports).toMatchObject([
      { name: "vmhba2", wwpns: [P1] },
      { name: "vmhba3", wwpns: [P2] },
    ]);
    expect(warnings).toContainEqual(
      expect.stringContaining("no Fibre Channel port, and were left out: 3 and 4."),
    );
  });

  test("gives a port its own fabric, controller, speed and identities, under a merged name", async () => {
    const rows = `a,ct0.fc0,ct0,B,16,${P1},${P3},east\n,ct1.fc0,ct1,B,32,${P2},,`;
    const { devices } = await load(
      "devices",
      `Array,Port,Controller,Fabric,Speed,WWPN,NVMe WWPN,Site\n${rows}`,
      {
        hosts: [],
      },
    );
    expect(devices[0].site).toBe("east");
    expect(devices[0].ports).toEqual([
      {
        name: "ct0.fc0",
        fabric: "B",
        controller: "ct0",
        speed: "16G",
        wwpns: [P1],
        identities: { nvme: [P3] },
      },
      {
        name: "ct1.fc0",
        fabric: "B",
        controller: "ct1",
        speed: "32G",
        wwpns: [P2],
        identities: { nvme: [] },
      },
    ]);
  });

  test("reads the same in any order of the rows", async () => {
    const rows = [`a,fc0,${P1}`, `a,fc1,${P2}`, `b,fc0,${P3}`, `b,fc1,${P4}`];
    const hostsIn = async (some) =>
      (await load("hosts", `Host,HBA,WWPN\n${some.join("\n")}`)).hosts;
    const hosts = await hostsIn(rows);
    expect(hosts.map(wwpnsOf)).toEqual([
      [[P1], [P2]],
      [[P3], [P4]],
    ]);
    await fc.assert(
      fc.asyncProperty(fc.shuffledSubarray(rows, { minLength: 4 }), async (some) =>
        expect(await hostsIn(some)).toEqual(hosts),
      ),
      { seed: 1, numRuns: 20 },
    );
  });

  test.each([
    [
      `Host,Rack,WWPN\nh,R1,${P1}\nh,R2,${P2}`,
      'row 2, column B (Rack): this is "R1", and "R2" in row 3',
    ],
    [
      `Host,Ports,WWPN\nh,4,${P1}\nh,4,${P2}`,
      'row 2, column B (Ports): this says "4", and the rows with this name give 2',
    ],
    [`Host,WWPN\nh,${P1}\nh,${P1}`, "row 3, column B (WWPN): the WWPN"],
    [
      `Host,WWPN,Speed\nh,${P1},32G\nh,${P2},fast`,
      'row 3, column C (Speed): "fast" is not a speed',
    ],
  ])("%j is refused", async (content, message) => {
    expect(await mistakesOf(() => load("hosts", content))).toEqual([
      expect.stringContaining(message),
    ]);
  });
});

describe("with no count of ports", () => {
  test.each([
    [`WWPN B,WWPN A\nh,${P2},${P1}`, [P1, P2]],
    [`WWPNs\nh,${P1} ${P2}`, [P1, P2]],
    [`HBA1 WWPN,HBA2 WWPN,HBA3 WWPN\nh,${P1},${P2},`, [P1, P2]],
    [`WWPN A1,WWPN A2,WWPN B1,WWPN B2\nh,${P1},${P3},${P2},${P4}`, [P1, P2, P3, P4]],
  ])("%j has a port for each WWPN", async (rest, wwpns) => {
    expect(wwpnsOf((await load("hosts", `Server name,${rest}`)).hosts[0])).toEqual(
      wwpns.map((wwpn) => [wwpn]),
    );
  });

  test("a host with no WWPN is refused", async () => {
    expect(await mistakesOf(() => load("hosts", "Host,WWPN\nh,"))).toEqual([
      expect.stringContaining("how many ports"),
    ]);
  });
});

test("a workbook states an enterprise site as YAML does", async () => {
  const typed = {
    hosts: [
      {
        name: "blade1",
        ports: 2,
        via: ["fi-a", "fi-b"],
        cluster: "c1",
        wwpns: [P1, P2],
        identities: { nvme: [P3, P4] },
      },
      { name: "media", ports: 2, site: "west", rack: "12" },
    ],
    devices: [{ name: "array1", ports: 4, site: "east" }],
    gateways: [
      { name: "fi-a", fabric: "A", uplinks: 2, speed: "32G", bundle: true, site: "east" },
      { name: "fi-b", fabric: "B", uplinks: 2, speed: "32G", site: "east" },
    ],
    siteLinks: [{ between: ["east", "west"], cost: 9000, distance: 0.3, max: 4 }],
    flows: [
      { host: "blade1", device: "array1", bandwidth: 150, identity: "nvme" },
      { host: "media", device: "array1", read: 1200, write: 50 },
    ],
  };
  const file = save(
    "site.xlsx",
    workbook({
      Hosts: [
        [
          "Host",
          "Ports",
          "Via",
          "Cluster",
          "Data centre",
          "Rack",
          "WWPN A",
          "WWPN B",
          "identities.nvme",
        ],
        ["blade1", 2, "fi-a, fi-b", "c1", "-", null, P1, P2, `${P3} ${P4}`],
        ["media", 2, null, null, "west", 12],
      ],
      Devices: [
        ["Array", "Ports", "Site"],
        ["array1", 4, "east"],
      ],
      Gateways: [
        ["Gateway", "Fabric", "Uplinks", "Speed", "Bundle", "Site"],
        ["fi-a", "A", 2, 32, "Y", "east"],
        ["fi-b", "B", 2, 32, "no", "east"],
      ],
      "Site links": [
        ["From", "To", "Cost", "Distance (m)", "Max"],
        ["west", "east", 9000, 300, 4],
      ],
      Flows: [
        ["Host", "Device", "Bandwidth", "Read (GB/s)", "Write", "Identity"],
        ["blade1", "array1", 150, null, null, "nvme"],
        ["media", "array1", null, 1.2, 50],
      ],
    }),
  );
  const sheets = Object.fromEntries(Object.keys(typed).map((list) => [list, file]));
  expect(JSON.stringify(await expandSite(sheets))).toBe(JSON.stringify(await expandSite(typed)));
});
