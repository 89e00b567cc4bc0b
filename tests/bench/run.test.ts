import { spawnSync } from "node:child_process";
import path from "node:path";

const bench = (...args) =>
  spawnSync(process.execPath, [path.join(__dirname, "run.js"), ...args], { encoding: "utf8" });

test("the benchmark prints a row for each chosen case and algorithm", () => {
  const { status, stdout } = bench(
    "designs",
    "--cases",
    "5x5-sparse-heavy-3",
    "--algorithms",
    "flowmerge,quickbuilder",
  );
  const rows = stdout.split("\n").filter((line) => line.startsWith("| classic"));
  const figures = / +[\d,]+ \| +1\.\d{3} \| +\d\.\d{3} \|( +[\d.]+ s \|){2} +\d+ MB \|$/;
  expect(rows).toEqual([expect.stringMatching(figures), expect.stringMatching(figures)]);
  expect(status).toBe(0);
});

test("it fails when it has nothing to measure", () => {
  expect(bench("designs", "--cases", "nonesuch")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Nothing was measured/),
  });
});
