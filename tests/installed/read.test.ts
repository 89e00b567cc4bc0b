import { stringify } from "yaml";
import { plan } from "../../src/core/plan";
import { loadDesign, parseDesign } from "../../src/installed";
import { withAvoidedLabels } from "../../src/input/avoided-ports";
import { expandSite, mistakesOf, save } from "../input/support";
import { DESIGN_PARTS, isFullyKnown } from "../../src/model/design";

describe("a design that Appia wrote", () => {
  let design;
  beforeAll(async () => {
    const requirements = await expandSite({
      catalog: "cisco",
      policy: { maxHops: "none", headroom: "150%" },
      hosts: [
        {
          name: "007",
          formerly: "1e3",
          ports: [{ name: "1" }, { name: "0" }],
          wwpns: ["2000000000000001"],
        },
      ],
      flows: [{ host: "007", device: "array1", bandwidth: 100 }],
      zoning: { vsan: { A: 10, B: 20 } },
    });
    ({ design } = await plan(requirements));
  });

  test("shares nothing with the value that a program holds", () => {
    const read = parseDesign(design, "previous") as typeof design;
    expect(read.routes[0].cables).not.toBe(design.routes[0].cables);
    expect(read.zones[0].initiators[0]).not.toBe(design.zones[0].initiators[0]);
  });

  test("is read back to the same bytes", () => {
    const read = loadDesign(save("design.json", JSON.stringify(design, null, 2)));
    expect(JSON.stringify(read)).toBe(JSON.stringify(design));
    expect(isFullyKnown(read)).toBe(true);
  });

  test("may be kept as YAML", () => {
    expect(loadDesign(save("design.yaml", stringify(design)))).toEqual(design);
  });

  test("is refused wherever it is cut short", async () => {
    const json = JSON.stringify(design, null, 2);
    for (let length = 1; length < json.length; length += 149) {
      const mistakes = await mistakesOf(() =>
        loadDesign(save("design.json", json.slice(0, length))),
      );
      expect(mistakes).toEqual([expect.stringMatching(/^design.json:\d+: .*cut short/)]);
    }
  });

  test("gets a new label where someone moved a cable", () => {
    const edited = JSON.parse(JSON.stringify(design));
    edited.cables[0].b.port = 20;
    expect(parseDesign(edited, "installed").cables[0].b).toMatchObject({
      port: 20,
      label: "fc1/21",
    });
  });
});

test("an existing fabric needs only nodes and cables, with ports as people call them", async () => {
  const requirements = await expandSite({
    hosts: [{ name: "db1", ports: [{ name: "hba0" }, { name: "hba1" }] }],
  });
  const yaml = `nodes: [{ name: core, model: MDS-9148T, owner: Ops }]
cables:
  - { a: { node: db1, port: hba1 }, b: { node: core, port: fc1/3 } }
  - { name: 0042, a: { node: core, port: "7" }, b: { node: array1, port: 0 } }`;
  const design = loadDesign(save("installed.yaml", yaml), requirements);
  expect(design).toMatchObject({
    nodes: [{ name: "core", model: "MDS-9148T" }],
    cables: [
      { name: "db1-p1", a: { node: "db1", port: 1, label: "hba1" }, b: { node: "core", port: 2 } },
      { name: "0042", a: { node: "core", port: 7 }, b: { node: "array1", port: 0 } },
    ],
  });
  expect(design.unknown).toEqual(DESIGN_PARTS);
});

const empty = { nodes: [], cables: [] };
const end = { node: "db1", port: 0 };

test.each([
  [
    { format: 4 },
    "has format 4, which is newer than this release reads (3). Upgrade pulumi-appia.",
  ],
  [{ ...empty, format: "one" }, "this design is damaged"],
  [null, "is not a design"],
  ["[secret]", "--show-secrets"],
  [{}, "it has no nodes or cables"],
  [{ catalog: "cisco" }, "these are requirements, not a design"],
  [{ nodes: [] }, "cables: this is missing"],
  [{ ...empty, routes: "none" }, 'routes: "none" is not a list'],
  [{ ...empty, nodes: [{ name: "a", model: "G610", domain: 3 }] }, 'Did you mean "domainId"?'],
  [{ ...empty, cables: [{ a: end }] }, "cables[0].b: this is missing"],
  [
    { ...empty, cables: [{ a: end, b: { node: "db2", port: "hba0" } }] },
    'is not known to have a port "hba0"',
  ],
])("%j is refused", async (value, message) => {
  const mistakes = await mistakesOf(() => parseDesign(value, "installed"));
  expect(mistakes).toEqual([expect.stringContaining(message)]);
  expect(mistakes[0]).toMatch(/^installed: /);
});

test("an empty file is no design", async () => {
  expect(await mistakesOf(() => loadDesign(save("design.json", "\n")))).toEqual([
    expect.stringContaining("is empty"),
  ]);
});

test("a large design that is cut short says so", async () => {
  const file = save("design.json", `{"nodes": [${"{},".repeat(300_000)}`);
  expect(await mistakesOf(() => loadDesign(file))).toEqual([
    expect.stringContaining("damaged or cut short"),
  ]);
});

test.each([
  ["Brocade", "sw1:admin> cfgshow\nDefined configuration:\n cfg:\tprod\tz1\n"],
  [
    "Brocade",
    "switchName:\tsw1\nswitchType:\t170.1\n\nIndex Port Address Media Speed\n==========\n",
  ],
  ["Cisco", "zoneset name prod vsan 10\n  zone name z1 vsan 10\n"],
])("a %s switch's output is named as such", async (vendor, text) => {
  expect(await mistakesOf(() => loadDesign(save("old.txt", text)))).toEqual([
    expect.stringMatching(`^old.txt: this is a ${vendor} switch's output.*appia import`),
  ]);
});

describe("a typed director", () => {
  const typed = (model, port) => ({
    nodes: [{ name: "dir", model }],
    cables: [{ a: end, b: { node: "dir", port } }],
  });

  test.each([
    ["brocade", "X7-4", "7/1", 97, [7]],
    ["cisco", "MDS-9706", "fc5/1", 96, [5]],
    ["cisco", "MDS-9710", "fc1/48", 47, [1]],
  ])(
    "of %s, %s, has the port %s, and a blade there",
    async (catalog, model, label, port, slots) => {
      const { nodes, cables } = parseDesign(
        typed(model, label),
        "installed",
        await expandSite({ catalog }),
      );
      expect([cables[0].b, nodes[0].slots]).toEqual([{ node: "dir", port, label }, slots]);
    },
  );

  test.each(["5/0", "3/48", "fc3/1"])("has no port %s", async (label) => {
    const requirements = await expandSite();
    expect(
      await mistakesOf(() => parseDesign(typed("X7-4", label), "installed", requirements)),
    ).toEqual([expect.stringContaining("a label such as 3/0. Its slots are 3, 4, 7, 8.")]);
  });

  test("tells the numbers of the ports to avoid", async () => {
    const avoiding = (...avoidPorts) => expandSite({ switches: [{ name: "dir", avoidPorts }] });
    const design = parseDesign(typed("X7-4", 0), "installed");
    expect(withAvoidedLabels(await avoiding("4/2", 5), design).switches[0].avoidPorts).toEqual([
      5, 50,
    ]);
    expect(withAvoidedLabels(await avoiding("4/2"), undefined).warnings).toEqual([
      expect.stringContaining("4/2 cannot"),
    ]);
    expect(await mistakesOf(async () => withAvoidedLabels(await avoiding("5/0"), design))).toEqual([
      expect.stringContaining("dir has no port 5/0: its ports are 3/0 to 8/47"),
    ]);
  });
});

test("a typed switch with no site takes that of what is plugged into it, or of its neighbours", async () => {
  const requirements = await expandSite({
    hosts: [{ name: "db1", ports: 2, site: "east" }],
    devices: [{ name: "array1", formerly: "old", ports: 2, site: "west" }],
  });
  const nodes = [
    { name: "e" },
    { name: "w" },
    { name: "core" },
    { name: "far", site: "north" },
    { name: "idle" },
  ];
  const cables = [
    ["db1", "e"],
    ["old", "w"],
    ["e", "w"],
    ["w", "core"],
    ["db1", "far"],
  ].map(([a, b], port) => ({
    a: { node: a, port: 0 },
    b: { node: b, port },
  }));
  const design = parseDesign(
    { nodes: nodes.map((node) => ({ ...node, model: "G610" })), cables },
    "installed",
    requirements,
  );
  expect(design.nodes.map(({ site }) => site)).toEqual([
    "east",
    "west",
    "west",
    "north",
    undefined,
  ]);
});
