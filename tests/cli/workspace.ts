// Runs the built command in a scratch folder, as a user would.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export const MAIN = path.resolve(__dirname, "../../dist/src/cli/main.js");

/** One folder for the calling test file, removed after it. */
export function workspace() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "appia-cli-"));
  afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));
  const at = (name: string) => path.join(folder, name);
  const read = (name: string) => fs.readFileSync(at(name), "utf8");
  const run = (program: string, args: string[]) => {
    const { status, stdout, stderr } = spawnSync(program, args, { cwd: folder, encoding: "utf8" });
    return { status, stdout, stderr };
  };
  return {
    at,
    read,
    readJson: (name: string) => JSON.parse(read(name)),
    write: (name: string, content) =>
      fs.writeFileSync(at(name), typeof content === "string" ? content : JSON.stringify(content)),
    appia: (...args: string[]) => run(process.execPath, [MAIN, ...args]),
    /** `appia` is a function in the script. */
    shell: (script: string) =>
      run("bash", [
        "-c",
        `set -o pipefail; appia() { "$0" "$MAIN" "$@"; }; MAIN=$1; ${script}`,
        process.execPath,
        MAIN,
      ]),
  };
}
