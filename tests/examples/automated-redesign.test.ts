import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { linkedProject } from "../support/engine-project";

const project = linkedProject("examples/automated-redesign");
let watcher: ChildProcess;
let printed = "";

beforeAll(() => {
  watcher = spawn("node", ["watch.js"], { cwd: project.at(), env: project.env, stdio: ["ignore", "pipe", "inherit"] });
  watcher.stdout.setEncoding("utf8").on("data", (text) => (printed += text));
});
afterAll(async () => {
  if (watcher.kill()) await once(watcher, "close");
  project.close();
});

/** What the watcher says of its next run. */
async function report(): Promise<string> {
  while (!/^(Applied|Held|Skipped|Nothing changed)/m.test(printed)) await once(watcher.stdout, "data");
  const said = printed;
  printed = "";
  return said;
}

function measure(bandwidths: object): Promise<string> {
  project.write("measured.next", JSON.stringify(bandwidths));
  fs.renameSync(project.at("measured.next"), project.at("measured.json"));
  return report();
}

test("it builds the fabric, and applies a change that disrupts nothing", async () => {
  expect(await report()).toMatch(/db1 port 0.*Applied/s);
  expect(await measure({ "db1->array1": 600 })).toMatch(/no switch, cable or zone changes.*Applied/s);
});

test("a bad measurement is reported, and the watch goes on", async () => {
  expect(await measure({ "db9->array1": 1 })).toMatch(/^Skipped: .*db9->array1/);
});

test("it holds a disruptive change until a person approves that very work order", async () => {
  // Some two of the three hosts share an array port, and at this rate one of them must leave it.
  for (const quiet of ["db3", "db2", "db1"]) {
    const busy = { "db1->array1": 2000, "db2->array1": 2000, "db3->array1": 2000, [`${quiet}->array1`]: 100 };
    if ((await measure(busy)).startsWith("Held")) break;
  }
  const held = project.read("held.md");
  expect(held).toContain("### Disruptions");
  expect(await project.run("node watch.js --approve 00000000")).toContain("Held");
  expect(await project.run(held.match(/`(node watch.js --approve \w+)`/)[1])).toContain("Applied");
  expect(fs.existsSync(project.at("held.md"))).toBe(false);
});
