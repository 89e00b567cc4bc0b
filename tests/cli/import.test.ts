import fs from "node:fs";
import { healthy, logsOf } from "../estate/logs";
import { linkedProject, testWithLanguageHost } from "../support/engine-project";
import { largeEstateLogs } from "../support/large-estate";
import { workspace } from "./workspace";

const { appia, at, read, write } = workspace();

beforeAll(() => {
  fs.mkdirSync(at("logs"));
  for (const { file, text } of logsOf("brocade", healthy())) write(`logs/${file}`, text);
  write("traffic.csv", "Time,Host,Read,Write\n10:00,db1,100,10\n10:05,db1,300,20\n");
});

test("import writes a project, and replaces nothing unasked", () => {
  const first = appia("import", "logs", "--out", "site");
  expect(first).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Imported 4 switches, 2 hosts, 1 device"),
  });
  expect(read("site/index.js")).toContain('installed: "installed.yaml",');
  expect(read("site/index.js")).not.toContain("detail");
  expect(appia("design", "site/san.yaml", "--previous", "site/installed.yaml").stdout).toContain(
    "Nothing to buy.",
  );

  for (const name of ["san.yaml", "index.js"]) write(`site/${name}`, "mine");
  expect(appia("import", "logs", "--out", "site")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--force"),
  });
  expect(read("site/san.yaml")).toBe("mine");
  expect(appia("import", "logs", "--out", "site", "--force").status).toBe(0);
  expect([read("site/san.yaml").includes("db1"), read("site/index.js")]).toEqual([true, "mine"]);
});

test("a large estate gets a program with less detail, and its design says why", () => {
  fs.mkdirSync(at("large-logs"));
  for (const { file, text } of largeEstateLogs("brocade", 400)) write(`large-logs/${file}`, text);
  expect(appia("import", "large-logs", "--out", "large").status).toBe(0);
  expect(read("large/index.js")).toContain('detail: "switches",');
  expect(appia("design", "large/san.yaml", "--previous", "large/installed.yaml").stdout).toMatch(
    /resources make `pulumi up` slow. With detail: "switches"/,
  );
});

test("import prints the plain form, with measured traffic", () => {
  const { requirements, installed } = JSON.parse(
    appia("import", "logs", "--json", "--traffic", "traffic.csv").stdout,
  );
  expect(requirements.flows[0]).toEqual({ host: "db1", device: "pure1", read: 300, write: 20 });
  expect([requirements.catalog.from, installed.cables.length]).toEqual([undefined, 12]);
});

test("traffic writes its estimates into the flows, and keeps the rest of the file", () => {
  const head =
    "catalog: brocade # ours\nhosts: [{ name: 'db[1-2]', ports: 2 }]\ndevices: [{ name: a, ports: 2 }]\nflows:\n";
  write(
    "san.yaml",
    `${head}  # Databases\n  - host: db[1-2]\n    device: a\n    bandwidth: 1 GB/s\n\npolicy: {}\n`,
  );
  const { stdout } = appia(
    "traffic",
    "san.yaml",
    "--traffic",
    "traffic.csv",
    "--percentile",
    "50",
    "--out",
    "san.yaml",
    "--json",
  );
  expect(JSON.parse(stdout).flows).toMatchObject([
    { measured: true, read: 100 },
    { measured: false, read: 1000 },
  ]);
  expect(read("san.yaml")).toBe(
    `${head}  # Databases\n  - host: db1\n    device: a\n    read: 100\n    write: 10\n` +
      '  - { host: db2, device: a, bandwidth: "1 GB/s" }\n\npolicy: {}\n',
  );
  expect(appia("traffic", "san.yaml", "logs")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("No flow was measured"),
  });
});

test("traffic finds the night, says so, and writes each flow where and as it was typed", () => {
  const rows = [...Array(24).keys()].flatMap((hour) => [
    `${hour}:00,db1,${hour < 5 ? 20 : 2400},0`,
    `${hour}:00,media1,${hour < 5 ? 2400 : 0},0`,
  ]);
  write("day.csv", ["Time,Host,Read,Write", ...rows].join("\n"));
  write("backup.yaml", "flows:\r\n  - { host: media1, device: a, bandwidth: 0 } # ours\r\n");
  write(
    "day.yaml",
    "catalog: brocade\ninclude: [backup.yaml]\nhosts: [{ name: db1, ports: 2 }, { name: media1, ports: 2 }]\n" +
      "devices: [{ name: a, ports: 4, speed: 16G, controllers: 2 }]\nflows: [{ host: db1, device: a, read: 0 }]\n",
  );
  const measure = (...flags) => appia("traffic", "day.yaml", "--traffic", "day.csv", ...flags);
  expect(measure("--out", "other.yaml")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("backup.yaml"),
  });
  expect(measure("--period", "a=22-6", "--period", "b=5:30-9").stderr).toContain(
    "There is a=22:00-06:00 already",
  );
  expect(measure("--period", "dark=22:00-06:00", "--out", "day.yaml").stdout).toContain(
    "dark is 22:00-06:00",
  );
  expect(measure("--out", "day.yaml").status).toBe(0);
  expect(read("day.yaml").match(/^# Periods.*/gm)).toEqual([
    expect.stringContaining("night is 00:00-05:00"),
  ]);
  expect(read("backup.yaml")).toBe(
    "flows:\r\n  - { host: media1, device: a, read: 0, write: 0, periods: { night: { read: 2400, write: 0 } } } # ours\r\n",
  );
  expect(appia("design", "day.yaml", "--effort", "1").status).toBe(0);
});

test("reconcile lists both ways out, and --write keeps the user's comments and figures", () => {
  expect(appia("import", "logs", "--out", "hand").status).toBe(0);
  const mine = read("hand/san.yaml").replace(
    "bandwidth: 0 }",
    "bandwidth: 1.2 GB/s } # agreed with the DBAs",
  );
  write("hand/san.yaml", mine);
  fs.mkdirSync(at("later"));
  for (const { file, text } of logsOf("brocade", healthy(3))) write(`later/${file}`, text);
  const reconcile = (...flags) =>
    appia("reconcile", "hand/san.yaml", "hand/installed.yaml", "later", ...flags);
  expect(reconcile().stdout).toMatch(
    /The host db3 was added.*\n {2}Take it in: .*\n {2}Put it back: /,
  );
  expect(Object.keys(JSON.parse(reconcile("--json").stdout))).toEqual([
    "requirements",
    "installed",
  ]);
  expect(read("hand/san.yaml")).toBe(mine);

  expect(reconcile("--write").status).toBe(0);
  const lines = read("hand/san.yaml").split("\n");
  expect(lines.filter((line) => !line.includes("db3")).join("\n")).toBe(mine);
  expect(lines).toContain("  - { host: db3, device: pure1, bandwidth: 0 }");
  expect(reconcile().stdout).toContain("Nothing was done by hand");
});

test("cleanup prints a script, and writes the one that undoes it", () => {
  const specs = healthy();
  specs[0].zones.z_gone = ["10:00:00:00:c9:00:00:01", "pure1_ct0_fc0"];
  fs.mkdirSync(at("stale"));
  for (const { file, text } of logsOf("brocade", specs)) write(`stale/${file}`, text);
  const { stdout } = appia(
    "cleanup",
    "stale",
    "--fabric",
    "A",
    "--only",
    "z_gone",
    "--undo",
    "undo.txt",
  );
  expect([stdout, read("undo.txt")]).toEqual([
    expect.stringContaining('zonedelete "z_gone"'),
    expect.stringContaining('zonecreate "z_gone"'),
  ]);
  expect(appia("cleanup", "stale")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--fabric"),
  });
});

testWithLanguageHost("the project of an import previews with no work to do", async () => {
  const project = linkedProject();
  try {
    await project.run(
      `appia import ${JSON.stringify(at("logs"))} --out . && pulumi stack init dev`,
    );
    const preview = await project.run("pulumi preview --diff");
    expect(preview).toContain("sw-a1");
    expect(preview).toMatch(/There is no work to do[^]*addedCost: 0/);
  } finally {
    project.close();
  }
});
