// Reads the switches' counters, and tells a sustained rise from noise.
const { execFile } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

/** A rise counts once it has held through this many intervals between captures. */
const INTERVALS = 3;
/** A flow may run this much above its bandwidth, which the policy's headroom covers. */
const TOLERANCE = 0.1;
/**
 * A raised bandwidth is a multiple of this many MB/s, so that a wavering rate brings one work order
 * and not many.
 */
const STEP = 100;

const MANIFEST = require.resolve("pulumi-appia/package.json");
const CLI = path.join(path.dirname(MANIFEST), require(MANIFEST).bin.appia);
const CAPTURES = path.join(__dirname, "captures");

function appia(...args) {
  return new Promise((resolve) =>
    execFile(
      process.execPath,
      [CLI, ...args],
      { cwd: __dirname, maxBuffer: Infinity },
      (error, stdout, stderr) => resolve({ ok: !error, stdout, stderr: stderr.trim() }),
    ),
  );
}

/** The numbers of the captures that are kept, oldest first. */
function rounds() {
  const names = fs.existsSync(CAPTURES)
    ? fs.readdirSync(CAPTURES).filter((name) => /^\d+$/.test(name))
    : [];
  return names.map(Number).sort((a, b) => a - b);
}

/** A round that misses a switch is dropped whole, and the next one then spans its time too. */
async function capture() {
  const earlier = rounds();
  const roundFolder = (round) => path.join(CAPTURES, String(round));
  const folder = roundFolder((earlier.at(-1) ?? 0) + 1);
  const { ok, stderr } = await appia("capture", "logins.json", "--out", folder);
  const dropped = ok ? earlier.slice(0, -INTERVALS).map(roundFolder) : [folder];
  for (const each of dropped) fs.rmSync(each, { recursive: true, force: true });
  if (!ok) throw new Error(stderr.replace(/^Wrote .*\n/gm, ""));
}

/**
 * By flow, the MB/s that it never fell below. One that was not measured in every interval is left
 * out.
 */
async function sustainedRates() {
  if (rounds().length <= INTERVALS) return new Map();
  const { ok, stdout, stderr } = await appia(
    "traffic",
    "san.yaml",
    CAPTURES,
    "--percentile",
    "1",
    "--json",
  );
  if (!ok) throw new Error(stderr);
  const flows = JSON.parse(stdout).flows.filter(
    ({ measured, samples }) => measured && samples >= INTERVALS,
  );
  return new Map(flows.map(({ name, read, write }) => [name, Math.max(read, write)]));
}

/** It never goes down: giving capacity back is a person's decision. */
function raised(bandwidth, sustained = 0) {
  return sustained > bandwidth * (1 + TOLERANCE) ? Math.ceil(sustained / STEP) * STEP : bandwidth;
}

module.exports = { capture, raised, sustainedRates };
