// diff, report and export, on designs as Appia writes them and as people edit or type them.
import fs from "node:fs";
import { outcomeOf, siteOf } from "../output/sites";
import { workspace } from "./workspace";

const { appia, at, read, readJson, write } = workspace();

beforeAll(async () => {
  const site = siteOf(["db1", "db2", "db3"]);
  const old = (await outcomeOf(siteOf(["db1", "db2"]))).design;
  const next = (await outcomeOf(site, old)).design;
  const typed = ({ nodes, cables }) => ({
    nodes: nodes.map(({ name, model }) => ({ name, model })),
    cables: cables.map(({ a, b }) => ({ a: { node: a.node, port: a.port }, b: { node: b.node, port: b.port } })),
  });
  const files = { san: site, old, new: next, "typed-old": typed(old), "typed-new": typed(next) };
  for (const [name, content] of Object.entries(files)) write(`${name}.json`, content);
});

function edit(name: string, change: (design) => unknown) {
  const design = readJson("new.json");
  change(design);
  write(name, design);
}

const switchEnd = (design, cable) => design.cables.find(({ name }) => name === cable).b;

describe("diff", () => {
  test("prints the work order in each format", () => {
    expect(appia("diff", "old.json", "new.json").stdout).toMatch(/Fabric A\n {2}1\. Connect db3 port 0[^]*Fabric B/);
    appia("diff", "old.json", "new.json", "--format", "markdown", "--out", "made/for/it/order.md");
    expect(read("made/for/it/order.md")).toMatch(/^## Work order\n/);
    expect(JSON.parse(appia("diff", "old.json", "new.json", "--json").stdout)).toMatchObject({ addedCost: 20 });
  });

  test("starts from nodes and cables alone", () => {
    const { steps, addedCost } = JSON.parse(appia("diff", "typed-old.json", "new.json", "--format", "json").stdout);
    expect(steps.flatMap(({ cable }) => cable?.name ?? [])).toEqual(["db3-p0", "db3-p1"]);
    expect(addedCost).toBe(20);
  });

  test("says how to complete a new design that has only nodes and cables", () => {
    const { status, stderr } = appia("diff", "old.json", "typed-new.json");
    expect(status).toBe(2);
    expect(stderr).toContain("--previous typed-new.json");
  });

  test("follows a cable that was moved by hand", () => {
    edit("moved.json", (design) => (switchEnd(design, "db1-p0").port = 7));
    expect(appia("diff", "new.json", "moved.json").stdout).toMatch(/Move cable db1-p0 .* to \S+ port 7\./);
  });

  test("refuses edits that no one could carry out, all at once", () => {
    edit("broken.json", (design) => {
      switchEnd(design, "db1-p0").port = switchEnd(design, "db2-p0").port;
      switchEnd(design, "db3-p0").port = 99;
      design.nodes[1].model = "sw9";
    });
    const { status, stderr } = appia("diff", "new.json", "broken.json");
    expect(status).toBe(2);
    expect(stderr).toMatch(/db1-p0 and db2-p0 are both in.*\n.*port 99.*\n.*model sw9/);
  });
});

describe("report and export", () => {
  test("work out routes and zones for nodes and cables alone", () => {
    appia("export", "san.json", "new.json", "--to", "csv", "--out", "full");
    expect(appia("export", "san.json", "typed-new.json", "--to", "csv", "--out", "typed").status).toBe(0);
    expect(fs.readdirSync(at("typed")).sort()).toEqual(["cables.csv", "parts.csv", "zones.csv"]);
    expect(read("typed/parts.csv")).toBe(read("full/parts.csv"));
    expect(read("typed/zones.csv")).toBe(read("full/zones.csv"));
  });

  test("show a hand edit as it stands, with its true cost", () => {
    edit("edited.json", (design) => {
      switchEnd(design, "db1-p0").port = 7;
      design.cost = 1;
    });
    const { status } = appia("report", "san.json", "edited.json", "--previous", "typed-new.json", "--out", "r.html");
    expect(status).toBe(0);
    expect(read("r.html")).toMatch(/<dd>2,100<\/dd>[^]*Against core-edge[^]*Move cable db1-p0/);
  });

  test("stop calling a design optimal once the catalog has a cheaper switch", () => {
    const site = readJson("san.json");
    site.catalog.nodes.push({ ...site.catalog.nodes[0], model: "bargain", cost: 500 });
    write("cheaper.json", site);
    expect(appia("report", "cheaper.json", "new.json").stdout).toContain("The lower bound is 1,100");
  });

  test("refuse a design that needs repair, say how to get it, and leave the old report", () => {
    write("kept.html", "kept");
    const { status, stderr } = appia("report", "san.json", "old.json", "--out", "kept.html");
    expect(status).toBe(1);
    expect(stderr).toMatch(/Connect db3 port 0[^]*appia design san\.json --previous old\.json/);
    expect(read("kept.html")).toBe("kept");
  });

  test("never put back a zone that was deleted by hand", () => {
    edit("unzoned.json", (design) => design.zones.pop());
    expect(appia("export", "san.json", "unzoned.json", "--to", "csv", "--out", "none").status).toBe(1);
    expect(fs.existsSync(at("none"))).toBe(false);
  });

  test("never overwrite the spreadsheet that the requirements read", () => {
    const sheet = "name,ports,speed,controllers\narray1,4,32G,2\n";
    write("devices.csv", sheet);
    write("sheets.json", { ...readJson("san.json"), devices: "devices.csv" });
    const { status, stderr } = appia("export", "sheets.json", "new.json", "--to", "netbox", "--out", ".");
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining("it is an input") });
    expect(read("devices.csv")).toBe(sheet);
    expect(fs.existsSync(at("cables.csv"))).toBe(false);
  });
});
