import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

const folder = path.resolve(__dirname, "../bench/cases");

export const casePath = (name: string) => path.join(folder, `${name}.json`);

export const readCase = (name: string) => JSON.parse(readFileSync(casePath(name), "utf8"));

export const caseNames = (pattern = /./) =>
  readdirSync(folder)
    .map((file) => path.basename(file, ".json"))
    .filter((name) => pattern.test(name))
    .sort();
