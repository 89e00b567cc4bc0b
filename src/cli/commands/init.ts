import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { Command } from "commander";
import { InputError } from "../../model/errors";
import { joinLines } from "../../output/text";
import { starterFiles } from "../starter";

/** The project cannot work with someone else's file in these places. Any other file that exists is kept. */
const ESSENTIAL = ["Pulumi.yaml", "Pulumi.yml", "Pulumi.json", "index.js"];

export function addInitCommand(program: Command): void {
  program
    .command("init")
    .description("write a Pulumi project that previews a small fabric")
    .argument("[folder]", "where to write it", ".")
    .action((folder: string) => void process.stdout.write(joinLines(init(folder))));
}

function init(folder: string): string[] {
  const taken = ESSENTIAL.map((file) => path.join(folder, file)).filter((file) => existsSync(file));
  if (taken.length > 0)
    throw new InputError(taken.map((file) => `${file} exists, so nothing was written. Try \`appia init NEW-FOLDER\`.`));

  const home = installedAbove(path.resolve(folder));
  const dependencies = home === undefined ? dependenciesOfStarter() : undefined;
  const files = starterFiles({
    name: projectName(folder),
    modules: path.posix.join(path.relative(folder, home ?? folder).replaceAll(path.sep, "/"), "node_modules"),
    isModule: isModule(path.join(folder, "package.json")),
    dependencies,
  });
  const report = [...files].map(([name, text]) => writeIfAbsent(path.join(folder, name), text));
  return [...report, "", ...nextSteps(folder, dependencies)];
}

/** The folder's name, in the letters that both Pulumi and npm take. */
function projectName(folder: string): string {
  const name = path.basename(path.resolve(folder)).replace(/[^A-Za-z0-9._-]+/g, "-");
  return name.replace(/^[-._]+/, "").slice(0, 100) || "san";
}

/** The project gets the release that wrote it: from the registry, or from the checkout that this runs in. */
function dependenciesOfStarter(): Record<string, string> {
  const manifest = require.resolve("pulumi-appia/package.json");
  const { name, version, peerDependencies } = JSON.parse(readFileSync(manifest, "utf8"));
  const isCheckout = existsSync(path.join(path.dirname(manifest), "src"));
  return { ...peerDependencies, [name]: isCheckout ? `file:${path.dirname(manifest)}` : `^${version}` };
}

/** The nearest folder, from this one up, in which the package is installed. */
function installedAbove(folder: string): string | undefined {
  if (existsSync(path.join(folder, "node_modules", "pulumi-appia"))) return folder;
  return folder === path.dirname(folder) ? undefined : installedAbove(path.dirname(folder));
}

function isModule(manifest: string): boolean {
  try {
    return JSON.parse(readFileSync(manifest, "utf8")).type === "module";
  } catch {
    return false;
  }
}

function writeIfAbsent(file: string, text: string): string {
  if (existsSync(file)) return `Kept  ${file}`;
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text, { flag: "wx" });
  } catch (error) {
    throw new InputError([`${file} cannot be written (${(error as Error).message}). Choose another folder.`]);
  }
  return `Wrote ${file}`;
}

function nextSteps(folder: string, missing: Record<string, string> = {}): string[] {
  const packages = Object.entries(missing).map(([name, version]) => `"${name}@${version}"`);
  return [
    `Next${folder === "." ? "" : `, in ${folder}`}:`,
    ...(packages.length > 0 ? [`  npm install ${packages.join(" ")}`] : []),
    "  pulumi login --local     # or use the backend that you have",
    "  pulumi stack init dev",
    "  pulumi preview",
  ];
}
