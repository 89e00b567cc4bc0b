// The report, as a reader meets it: a file opened in a real browser.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { compare } from "../../src/change";
import { asCabled } from "../../src/core/as-cabled";
import { expandRequirements } from "../../src/input";
import { bareDesign, resolve } from "../../src/installed";
import { upTo } from "../../src/model/collections";
import { formatReport } from "../../src/output/report";
import { readCase } from "../support/cases";
import { BACKUP, HALLS, HOSTILE_NAMES, outcomeOf, siteOf } from "./sites";

const executablePath = ["chromium", "chromium-browser", "google-chrome"]
  .flatMap((name) =>
    (process.env.PATH ?? "").split(path.delimiter).map((folder) => path.join(folder, name)),
  )
  .find((file) => fs.existsSync(file));

(executablePath ? describe : describe.skip)("the report, in Chromium", () => {
  let browser, page, folder;
  /** Errors, dialogs and requests for anything but the page itself. */
  let incidents: string[];

  beforeAll(async () => {
    folder = fs.mkdtempSync(path.join(os.tmpdir(), "appia-report-"));
    browser = await chromium.launch({ executablePath });
    page = await browser.newPage({ offline: true });
    page.on("pageerror", (error) => incidents.push(error.message));
    page.on("console", (message) => incidents.push(message.text()));
    page.on("request", (request) => request.isNavigationRequest() || incidents.push(request.url()));
    page.on("dialog", (dialog) => incidents.push("a dialog") && dialog.dismiss());
  });
  beforeEach(() => void (incidents = []));
  afterEach(() => expect(incidents).toEqual([]));
  afterAll(async () => {
    await browser?.close();
    fs.rmSync(folder, { recursive: true });
  });

  async function open(outcome, more = {}) {
    const file = path.join(folder, "report.html");
    const change = outcome.previous && outcome.change;
    fs.writeFileSync(file, formatReport({ ...outcome, change, title: "site", ...more }));
    await page.goto(pathToFileURL(file).href);
  }

  const textOf = async (selector) => (await page.innerText(selector)).replace(/\s+/g, " ");
  const titlesOf = (selector) => page.locator(`${selector} > title`).allTextContents();
  const countOf = (selector) => page.locator(selector).count();

  /** Boxes that overlap, and text that leaves its box. */
  const blemishes = () =>
    page.$$eval(".box", (boxes) =>
      boxes.flatMap((box) => {
        const frameOf = (each) => each.querySelector(".frame").getBoundingClientRect();
        const frame = frameOf(box);
        const overlaps = (b) =>
          frame.left < b.right &&
          b.left < frame.right &&
          frame.top < b.bottom &&
          b.top < frame.bottom;
        const spills = (b) =>
          b.left < frame.left || b.right > frame.right || b.bottom > frame.bottom;
        const isBad =
          boxes.some((other) => other !== box && overlaps(frameOf(other))) ||
          [...box.querySelectorAll("text, .member")].some((part) =>
            spills(part.getBoundingClientRect()),
          );
        return isBad ? [box.textContent] : [];
      }),
    );

  test("shows each fabric, the parts, the bound, the saving, the ports and the zones", async () => {
    await open(await outcomeOf(siteOf(["db1", "db2"])), { coreEdgeCost: 2600 });
    expect(await countOf("svg")).toBe(2);
    expect(await textOf(".cards")).toMatch(/Cost 2,080 optimal Against core-edge 20% less/);
    expect(await textOf("#parts")).toMatch(
      /2 sw8 switch .* Total 2,080 The lower bound is 2,080.* saves 520\./,
    );
    expect(await textOf("#ports")).toMatch(/0 db1 port 0 13% 1 db2 port 0 13% .* 4–7 free/);
    expect(await textOf("#zones")).toContain(
      "z_db2_p1 db2 port 1 10:00:00:00:00:ab:01:01 array1 port 1 array1 port 3",
    );
    expect(await countOf("#changes, #work-order")).toBe(0);
  });

  test("colours a cable by its load", async () => {
    const site = siteOf(["calm", "hot", "idle"]);
    await open(
      await outcomeOf({ ...site, flows: [site.flows[0], { ...site.flows[1], bandwidth: 3000 }] }),
    );
    const colours = await page.$$eval("svg .line", (lines) =>
      Object.fromEntries(
        lines.map((line) => [line.textContent.trim().split(" ")[0], getComputedStyle(line).stroke]),
      ),
    );
    expect(colours).toMatchObject({
      idle: "rgb(170, 180, 191)",
      calm: "rgb(63, 143, 210)",
      hot: "rgb(210, 60, 60)",
    });
  });

  test("lights the paths of a host that is clicked, or of a flow that is chosen", async () => {
    await open(await outcomeOf(siteOf(["db1", "db2"])));
    const litEnds = async () => [...new Set(await titlesOf(".lit:is(.host, .device)"))].sort();
    await page.locator(".box.host", { hasText: "db2" }).first().click();
    expect([await litEnds(), await countOf(".line.lit"), await countOf(".switch.lit")]).toEqual([
      ["array1", "db2"],
      4,
      2,
    ]);
    expect(await textOf("#routes")).toMatch(
      /^db2->array1 400 MB\/s A: db2 port 0 → \S+ → array1 port 0 /,
    );
    expect(
      await page.$eval(".line:not(.lit)", (line) => Number(getComputedStyle(line).opacity)),
    ).toBeLessThan(0.3);

    await page.click("#clear");
    expect(await countOf(".lit, .focused")).toBe(0);
    await page.selectOption("#flow", "db1->array1");
    expect(await litEnds()).toEqual(["array1", "db1"]);
  });

  test("stays readable at 200 hosts, and lights the ISLs that carry a flow", async () => {
    const { design, ...rest } = await outcomeOf(readCase("modern-200"));
    await open({ design, ...rest });
    expect(await countOf("#stage .box")).toBeLessThan(80);
    expect(
      await page.$$eval(
        ".host [data-choice], .host[data-choice]",
        (all) => new Set(all.map((each) => each.dataset.choice)).size,
      ),
    ).toBe(200);
    expect(await blemishes()).toEqual([]);

    const far = design.routes.find(({ cables }) => cables.length > 2);
    await page.selectOption("#flow", far.flow);
    const { a, b } = design.cables.find(({ name }) => name === far.cables[1]);
    const lit = await titlesOf(".line.lit");
    expect(lit.some((title) => title.includes(a.node) && title.includes(b.node))).toBe(true);
    expect(lit.length).toBeLessThan((await countOf(".line")) / 2);
  });

  test("draws a classic design, with hubs and direct cables, as one fabric", async () => {
    await open(await outcomeOf(readCase("classic-10x10-sparse-light")));
    expect([await countOf("svg"), await blemishes()]).toEqual([1, []]);
    expect(await textOf("#parts")).toContain("No core-edge design was found");
  });

  test("with a previous design, shows what is added, moved and removed, and the work order", async () => {
    const { design: previous } = await outcomeOf(siteOf(["db1", "db2"], { catalog: "brocade" }));
    const switches = [{ name: previous.nodes[0].name, avoidPorts: [0] }];
    const outcome = await outcomeOf(
      siteOf(["db1", "db3"], { catalog: "brocade", switches }),
      previous,
    );
    await open(outcome);
    expect(await textOf("#changes")).toMatch(/host added: db3.*To buy \(illustrative prices\)/);
    expect(await textOf("#differences")).toMatch(
      /Added A cable db3-p0.*Moved A cable db1-p0.*Removed A cable db2-p0/,
    );
    expect(await textOf("#work-order")).toMatch(/Fabric A .*Move cable db1-p0.* Fabric B /);
    expect(await textOf("#ports")).toMatch(/0 do not use .*db1 port 0 moved/);
    expect(await titlesOf(".box.new")).toEqual(["db3", "db3"]);
  });

  const boundsOf = (selector, hasText) => page.locator(selector, { hasText }).first().boundingBox();

  test("groups by site, and shows the hosts behind a gateway, directors and replication", async () => {
    await open(await outcomeOf(HALLS));
    for (const [site, name] of [
      ["east", "blade1"],
      ["east", "fi-a"],
      ["west", "media"],
      ["west", "array-west"],
    ]) {
      const band = await boundsOf("#stage .site", site);
      const box = await boundsOf("#stage .box", name);
      expect([name, box.y > band.y, box.y + box.height < band.y + band.height]).toEqual([
        name,
        true,
        true,
      ]);
    }
    expect(await titlesOf(".replication")).toEqual(
      Array(2).fill("array-east to array-west: writes 800 MB/s"),
    );
    expect(await page.textContent("#stage")).toMatch(/MDS-9706 core\s*6 on 1 blade[^]*2 × 20 km/);
    expect(await textOf(".verdict")).toContain("the loss of site link east-west stops 1 flow");
    expect(await textOf("#failures")).toMatch(/site link 1 0 .* any of 2 gateways 0 3 /);
    expect(await blemishes()).toEqual([]);

    await page.selectOption("#flow", "blade2->array-east");
    expect(await titlesOf(".login.lit")).toEqual(["blade2 behind fi-a", "blade2 behind fi-b"]);
    expect(await textOf("#routes")).toMatch(/A: blade2 port 0 → fi-a → sw-a\d → array-east/);
  });

  test("shows a switch's long name whole, inside its box", async () => {
    await open(
      await outcomeOf({
        ...siteOf(["db1", "db2"]),
        names: { switch: "west-prod-san-{fabric}{nn}" },
      }),
    );
    const names = await page.$$eval("svg .switch .name", (all) =>
      all.map((name) => [
        name.textContent,
        name.getBBox().width < name.parentNode.querySelector(".frame").getBBox().width,
      ]),
    );
    expect(names).toContainEqual(["west-prod-san-A01", true]);
    expect(names.filter(([name, fits]) => name.includes("…") || !fits)).toEqual([]);
  });

  test("sketches cores above edges", async () => {
    await open(
      await outcomeOf(
        siteOf(
          upTo(10).map((serial) => `h${serial}`),
          { policy: { topology: "core-edge" } },
        ),
      ),
    );
    const core = await boundsOf("#shape .box", "core");
    const edge = await boundsOf("#shape .box", "edge");
    expect(core.y + core.height).toBeLessThan(edge.y);
    expect(await blemishes()).toEqual([]);
  });

  test("keeps the counts of crossing trunks apart", async () => {
    await open(await outcomeOf(readCase("enterprise-resilient-400")));
    const counts = await page.$$eval("#stage .count", (all) =>
      all.map((each) => each.getBoundingClientRect().toJSON()),
    );
    const overlap = (a, b) =>
      a.left < b.right && b.left < a.right && a.top + 3 < b.bottom && b.top + 3 < a.bottom;
    expect(
      counts.filter((one) => counts.some((other) => other !== one && overlap(one, other))),
    ).toEqual([]);
  });

  test("a fault names a switch's port as the port map does", async () => {
    const site = siteOf(["db1"], { catalog: "cisco" });
    const heavier = await expandRequirements({
      ...site,
      flows: [{ ...site.flows[0], bandwidth: 4000 }],
    });
    await open({
      ...asCabled(heavier, (await outcomeOf(site)).design),
      warnings: [],
      switches: [],
    });
    expect(await textOf("#faults")).toContain("sw-a1 port 0 (fc1/1)");
  });

  test("draws a typed fabric that is overloaded and lacks a cable, with its faults marked", async () => {
    const site = siteOf(["db1", "db10"]);
    const { nodes, cables } = (await outcomeOf(site)).design;
    const heavier = await expandRequirements({
      ...site,
      flows: [{ ...site.flows[0], bandwidth: 4000 }, site.flows[1]],
    });
    const faulty = asCabled(
      heavier,
      resolve({ nodes, cables: cables.filter(({ name }) => name !== "db10-p0") }, heavier),
    );
    await open({ ...faulty, warnings: [], switches: [] });
    expect(await textOf(".verdict")).toContain("does not meet its requirements");
    expect(await textOf("#faults")).toMatch(
      /db10 port 0 has no cable.* Cable db1-p0 .* carries 4,000 MB\/s/,
    );
    expect(await titlesOf(".line.over")).toEqual(
      ["a", "b"].map((side) => `db1 – sw-${side}1: 1 cable, at 125%`),
    );
    const mark = await boundsOf('.mark[href="#fault-1"]', "");
    const uncabled = await boundsOf(".box", "db10");
    expect(Math.abs(mark.y - uncabled.y)).toBeLessThan(12);
    expect(await titlesOf("#stage .mark")).toContainEqual(expect.stringMatching(/^Cable db1-p0 /));
  });

  test("marks a fault on its subject, and not on a cable whose name is in its sentence", async () => {
    const site = await expandRequirements(siteOf(["db1", "db2"]));
    const { nodes, cables } = (await outcomeOf(siteOf(["db1", "db2"]))).design;
    const numbered = cables
      .filter(({ name }) => name !== "db2-p1")
      .map((cable, index) => ({ ...cable, name: String(index + 1) }));
    const faulty = asCabled(site, resolve({ nodes, cables: numbered }, site));
    await open({ ...faulty, warnings: [], switches: [] });
    expect(await textOf("#fault-1")).toContain("db2 port 1 has no cable");
    const marks = await page.$$eval('.mark[href="#fault-1"]', (all) =>
      all.map((mark) => mark.getBoundingClientRect().toJSON()),
    );
    const db2 = await page.locator("#stage .box", { hasText: "db2" }).all();
    expect(marks).toHaveLength(2);
    for (const [fabric, mark] of marks.entries())
      expect(Math.abs(mark.y - (await db2[fabric].boundingBox()).y)).toBeLessThan(12);
  });

  test("lists the access that a change gives and takes away", async () => {
    const wwpns = [0, 1].map((port) => `50:00:00:00:00:00:00:0${port}`);
    const site = siteOf(["db1", "db2"], { devices: [{ name: "array1", ports: 2, wwpns }] });
    const { design: previous } = await outcomeOf({ ...site, flows: [site.flows[0]] });
    await open(await outcomeOf({ ...site, flows: [site.flows[1]] }, previous));
    expect(await textOf(".cards")).toContain("Access 2 gained, 2 lost");
    expect(await textOf("#access")).toMatch(
      /Lost db1 port 0 10:\S+:00:00 array1 port 0 50:\S+ Lost db1 .* Gained db2 port 0 /,
    );
  });

  test("shows each period's loads, and what the periods saved", async () => {
    const outcome = await outcomeOf(BACKUP);
    await open(outcome, { peaksAdded: { cost: outcome.design.cost + 500 } });
    expect(await textOf(".cards")).toContain("Saved by periods 500");
    expect(await textOf("#periods table")).toContain(
      "other times 2,000 2,000 63% 63% night 2,500 100 75% 78% if every peak came at once 4,400 2,000 75% 138%",
    );
  });

  test("never says that the load of unmeasured flows fits", async () => {
    const flows = [{ host: "db1", device: "array1", bandwidth: 0 }];
    const outcome = await outcomeOf(siteOf(["db1"], { flows }));
    await open({ ...outcome, design: { ...outcome.design, imported: true } });
    expect(await textOf(".verdict")).toContain("the load of 1 flow is unknown");
    expect(await textOf(".cards")).toContain("Busiest cable unknown");
    expect(await textOf("body")).not.toMatch(/in full|meets every|fills a cable|idle/);
  });

  test("prints the replacement of the switches under 40 hosts on five pages, before its appendices", async () => {
    const site = siteOf(
      upTo(40).map((serial) => `esx${serial}`),
      { catalog: "brocade", flows: [{ host: "esx[0-39]", device: "array1", bandwidth: 100 }] },
    );
    const { design: previous } = await outcomeOf(site);
    const outcome = await outcomeOf(
      { ...site, switches: previous.nodes.map(({ name }) => ({ name, replaceWith: "G730" })) },
      previous,
    );
    await open(outcome, { coreEdgeCost: 1 });
    expect(await textOf(".verdict")).toMatch(/^Risk: No host loses both fabrics/);
    expect(await textOf(".cards")).not.toContain("Against");
    expect(await textOf("#work-order")).toMatch(
      /Move 16 cables, one at a time, from sw-a1 to sw-a2, for esx0, /,
    );
    expect(await titlesOf("#changes .retired")).toEqual(previous.nodes.map(({ name }) => name));
    expect(await titlesOf("#changes .new")).toEqual(outcome.design.nodes.map(({ name }) => name));
    expect(await page.locator("#ports .panel").first().isVisible()).toBe(false);
    await page.locator("#stage .switch").first().click();
    expect(await page.locator("#ports .panel").first().isVisible()).toBe(true);

    await page.$$eval(".appendix", (all) => all.forEach((appendix) => appendix.remove()));
    expect(
      (await page.pdf({ format: "A4" })).toString("latin1").match(/\/Type \/Page\b/g).length,
    ).toBeLessThanOrEqual(5);
  });

  test.each([0, 12])("keeps hostile names as text, beside %i other hosts", async (others) => {
    const names = [...HOSTILE_NAMES, "</script><b>", "W".repeat(100)];
    const hosts = [...names, ...upTo(others).map((serial) => `h${serial}`)];
    const outcome = await outcomeOf(
      siteOf(hosts, { catalog: "brocade", devices: [{ name: "array1", ports: 8 }] }),
    );
    await open(outcome, {
      title: names[0],
      change: compare(bareDesign(), outcome.design),
      warnings: names.map((message) => ({ message })),
    });
    for (const name of names) {
      await page.selectOption("#end", { label: name });
      expect(await textOf("#routes")).toContain(`${name}->array1`);
    }
    expect([await countOf("script"), await countOf("img"), await page.title()]).toEqual([
      2,
      0,
      names[0],
    ]);
    expect(await blemishes()).toEqual([]);
  });

  test("prints within the page's width, without its controls", async () => {
    await open(await outcomeOf(siteOf(["db1", "db2"])));
    await page.emulateMedia({ media: "print" });
    await page.setViewportSize({ width: 688, height: 1000 });
    expect([await page.isVisible("#picker"), await page.isVisible("svg")]).toEqual([false, true]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(688);
    const pages = (await page.pdf({ format: "A4" })).toString("latin1").match(/\/Type \/Page\b/g);
    expect(pages.length).toBeLessThanOrEqual(3);
  });
});

test("an empty site has a report, with nothing to draw", async () => {
  const outcome = await outcomeOf({ catalog: "brocade", hosts: [], devices: [], flows: [] });
  expect(formatReport({ ...outcome, change: undefined, title: "empty" })).not.toMatch(
    /<svg|<script|NaN/,
  );
});
