// The best known cost of each case, and the families of the cases.
const fs = require("node:fs");
const path = require("node:path");

const TABLE = fs.readFileSync(path.join(__dirname, "best-known.tsv"), "utf8");
const [, ...lines] = TABLE.trim().split(/\r?\n/);
const BEST_KNOWN = Object.fromEntries(
  lines.map((line) => line.split("\t")).map(([name, cost]) => [name, Number(cost)]),
);

const familyOf = (name) => name.split("-")[0];

/** The runs of each family that has any, as `[family, runs]`. */
function byFamily(runs) {
  const families = new Set(runs.map(({ name }) => familyOf(name)));
  return Array.from(families, (family) => [
    family,
    runs.filter(({ name }) => familyOf(name) === family),
  ]);
}

const toBestKnown = ({ name, cost }) => cost / BEST_KNOWN[name];

function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

module.exports = { BEST_KNOWN, byFamily, familyOf, geometricMean, toBestKnown };
