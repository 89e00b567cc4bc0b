import { execFileSync } from "node:child_process";
import path from "node:path";
import {
  LEAN_SDK,
  type Project,
  emptyProject,
  linkedProject,
  testWithLanguageHost,
} from "../support/engine-project";

const ROOT = path.resolve(__dirname, "../..");

const created = (output: string, type: string) =>
  output.match(new RegExp(`appia:index:${type} .* create`, "g")) ?? [];

let project: Project;
afterEach(() => project?.close());

test("`npm start` previews a dual fabric on a vendor's catalog", () => {
  const output = execFileSync("node", ["scripts/start.js"], { cwd: ROOT, encoding: "utf8" });
  expect(created(output, "Switch").sort()).toEqual([
    expect.stringContaining("sw-a1"),
    expect.stringContaining("sw-b1"),
  ]);
  expect(created(output, "Cable")).toHaveLength(14);
  expect(output).toMatch(/G\d+ switch/);
  expect(output).not.toMatch(/warning|error/);
});

testWithLanguageHost("the literal `pulumi preview` runs the root project", async () => {
  project = emptyProject();
  Object.assign(project.env, LEAN_SDK);
  const stack = `test-${process.pid}`;
  const output = await project.run(`cd "${ROOT}"; trap 'rm -f Pulumi.${stack}.yaml' EXIT
    pulumi stack init ${stack}
    pulumi preview`);
  expect(created(output, "Cable")).toHaveLength(14);
  expect(created(output, "Zone")).toHaveLength(6);
});

testWithLanguageHost("a copy of data-centre-typescript previews", async () => {
  project = linkedProject("examples/data-centre-typescript");
  const output = await project.run("pulumi stack init dev; pulumi preview");
  expect(output).toMatch(/prod:sw-b2 create.*cost: \d+/s);
});
