// The package as users get it, installed by npm in a folder outside the checkout.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { emptyProject, testWithLanguageHost } from "../support/engine-project";

const ROOT = path.resolve(__dirname, "../..");
const manifest = require("../../package.json");
const { devDependencies } = manifest;

// Dependencies' install scripts would download the command plugin and compile SSH's optional
// accelerators. A `pulumi` that does nothing and an empty folder of headers end both at once.
const INSTALL = `mkdir -p idle; printf '#!/bin/sh\\n' > idle/pulumi; chmod +x idle/pulumi
  PATH="$PWD/idle:$PATH" npm_config_nodedir="$PWD/idle" npm install --prefer-offline --no-audit --no-fund`;

/** A repository of the working tree's files, committed or not, with nothing built. */
const source = emptyProject();
beforeAll(async () => {
  const listed = execFileSync(
    "git",
    ["ls-files", "-z", "--cached", "--others", "--exclude-standard"],
    { cwd: ROOT },
  );
  for (const file of listed.toString().split("\0"))
    if (file && fs.existsSync(path.join(ROOT, file)))
      fs.cpSync(path.join(ROOT, file), source.at(file));
  // To build from a git URL, npm first installs every tool in the manifest. The build needs none of
  // those for tests.
  const isForBuild = ([name]) =>
    /^(typescript|@pulumi\/pulumi|@types\/(?!jest).*|pulumi-appia)$/.test(name);
  const tools = Object.fromEntries(Object.entries(devDependencies).filter(isForBuild));
  source.write("package.json", JSON.stringify({ ...manifest, devDependencies: tools }));
  await source.run(`git init -q; git add -A
    git -c user.name=Test -c user.email=test@example.com -c commit.gpgsign=false commit -q --no-verify -m Test`);
});
afterAll(() => source.close());

async function pack(): Promise<string> {
  fs.symlinkSync(path.join(ROOT, "node_modules"), source.at("node_modules"));
  // The git URL builds from nothing. Here the compiler may start from the last build.
  fs.cpSync(path.join(ROOT, "dist"), source.at("dist"), { recursive: true });
  await source.run("npm pack");
  return source.at(fs.readdirSync(source.at()).find((name) => name.endsWith(".tgz")));
}

const PROGRAM = `import * as pulumi from "@pulumi/pulumi";
import * as appia from "pulumi-appia";
import { design, verify } from "pulumi-appia/core";
import { withDesigns } from "pulumi-appia/testing";

export const mocks: pulumi.runtime.Mocks = withDesigns();
export const login: appia.Login = { host: "sw", user: "admin", password: pulumi.secret("p"), hostKey: "SHA256:" };
export const filed = new appia.Fabric("filed", { requirementsFile: "san.yaml", push: { A: login }, installed: {} });
const requirements: appia.RequirementsInput = appia.readRequirements("san.yaml");
export const cost: pulumi.Output<number> = new appia.Fabric("file", requirements).cost;
export const written = new appia.Fabric("written", {
  catalog: "cisco",
  hosts: [{ name: "h", ports: pulumi.output(2) }],
  devices: [{ name: "d", ports: [{ name: "a", fabric: "A" }, { name: "b", fabric: "B" }] }],
  flows: [{ host: "h", device: "d", bandwidth: Promise.resolve("1 GB/s") }],
  detail: "switches",
}).design.apply(({ cables }) => cables[0].a.port + 1);
export const feasible: Promise<boolean> = design(requirements, { effort: 2 })
  .then((made) => verify(requirements, made))
  .then((verdict) => verdict.feasible);
// @ts-expect-error A misspelt field is caught.
new appia.Fabric("wrong", { catalog: "cisco", polcy: {} });
// @ts-expect-error So is a wrong value.
new appia.Fabric("wrong", { catalog: "cisco", policy: { redundancy: "triple" } });
`;

/** Both ways install into this folder in turn, so the large SDK is unpacked once. */
const user = emptyProject();
afterAll(() => user.close());

async function install(specifier: string) {
  await user.run(
    "rm -rf node_modules/pulumi-appia node_modules/.package-lock.json *.*; echo {} > package.json",
  );
  const tools = ["@pulumi/pulumi", "@types/node"].map(
    (name) => `"${name}@${devDependencies[name]}"`,
  );
  await user.run(`${INSTALL} "${specifier}" ${tools.join(" ")}; appia init`);
}

const readOrigin = () =>
  JSON.parse(user.read("package-lock.json")).packages["node_modules/pulumi-appia"].resolved;

function listInstalled(): string[] {
  const installed = user.at("node_modules/pulumi-appia");
  return fs
    .readdirSync(installed, { recursive: true, encoding: "utf8" })
    .filter((file) => fs.statSync(path.join(installed, file)).isFile())
    .sort();
}

let inTarball: string[];

describe("installed from a tarball", () => {
  beforeAll(async () => {
    await install(await pack());
    inTarball = listInstalled();
  }, 900_000);

  test("it designs", async () => {
    expect(readOrigin()).toMatch(/\.tgz$/);
    await user.run(
      "appia design san.yaml --out design.json; appia report san.yaml design.json --out report.html",
    );
    expect(JSON.parse(user.read("design.json")).cables).toHaveLength(8);
    expect(user.read("report.html")).toContain("<svg");
  });

  testWithLanguageHost("it previews", async () => {
    const output = await user.run("pulumi stack select --create dev; pulumi preview");
    expect(output.match(/appia:index:Cable .* create/g)).toHaveLength(8);
  });

  test("its types compile in a strict project", async () => {
    user.write("program.ts", PROGRAM);
    expect(await user.run(`node "${__dirname}/compile.js" program.ts`)).toBe("");
  });

  test("its core loads no Pulumi code", async () => {
    const loaded = await user.run(
      `node -p 'require("pulumi-appia/core"), Object.keys(require.cache).join("\\n")'`,
    );
    expect(loaded).toContain("core/plan.js");
    expect(loaded).not.toContain("@pulumi");
  });

  test("it holds what runs, the schema and the licence, and shares the project's Pulumi SDK", () => {
    const others = inTarball.filter(
      (file) => !/^(node_modules\/|dist\/(src|provider)\/.*\.(js|json|d\.ts)$)/.test(file),
    );
    expect(others).toEqual([
      "CHANGELOG.md",
      "LICENSE",
      "README.md",
      "package.json",
      "provider/pulumi-resource-appia",
      "requirements.schema.json",
    ]);
    expect(inTarball.filter((file) => file.includes("@pulumi/pulumi"))).toEqual([]);
  });
});

test("installed from a git URL, it is built, and has all that the tarball has", async () => {
  await install(`git+file://${source.at()}`);
  expect(readOrigin()).toMatch(/^git\+file:/);
  const isOwn = (file: string) => !file.startsWith("node_modules/");
  expect(listInstalled().filter(isOwn)).toEqual(inTarball.filter(isOwn));
  expect(JSON.parse(await user.run("appia design san.yaml --json")).cables).toHaveLength(8);
}, 900_000);
