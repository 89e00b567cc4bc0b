// Rules 20 to 23 on old estates, through the command line alone. Each estate is imported and then
// changed several times. Every step is carried out in the emulated room, whose own account of who
// can talk is the judge.
import fs from "node:fs";
import fc from "fast-check";
import { parse } from "yaml";
import { expandRequirements } from "../../src/input";
import { workspace } from "../cli/workspace";
import { VENDORS } from "../emulator/room";
import { runs } from "../support/runs";
import { MODELS, buildOldEstate, hostName, hostWwpns, oldEstates } from "./old-estates";

const { appia, at, read, readJson, write } = workspace();

function run(...args: string[]): string {
  const { status, stdout, stderr } = appia(...args);
  if (status !== 0) throw new Error(`appia ${args.join(" ")} ended with ${status}:\n${stderr}`);
  return stdout;
}

const pick = <Item>(items: Item[], choice: number) => items[choice % items.length];

function replaceSwitches(san, design, vendor) {
  san.catalog = vendor;
  san.zoning = {
    style: san.zoning?.style,
    ...(vendor === design.zoning.vendor && san.zoning),
    vendor,
  };
  san.switches = design.nodes.map(({ name }) => ({ name, replaceWith: MODELS[vendor].newer }));
}

/** Each edits the requirements in place. `turn` counts the changes so far. */
const CHANGES = {
  "a host comes"(san, { choice, turn }) {
    const name = hostName(32 + turn);
    san.hosts.push({ name, ports: 2, speed: "16G", wwpns: hostWwpns(32 + turn) });
    san.flows.push({ host: name, device: pick<any>(san.devices, choice).name, bandwidth: 10 });
  },
  "a host goes"(san, { choice }) {
    if (san.hosts.length === 1) return;
    const { name } = pick<any>(san.hosts, choice);
    san.hosts = san.hosts.filter((host) => host.name !== name);
    san.flows = san.flows.filter(({ host }) => host !== name);
  },
  "a host gets the other array"(san, { choice }) {
    const { name: host } = pick<any>(san.hosts, choice);
    const lacking = san.devices.find(
      ({ name }) => !san.flows.some((flow) => flow.host === host && flow.device === name),
    );
    if (lacking) san.flows.push({ host, device: lacking.name, bandwidth: 10 });
  },
  "the style changes"(san, { choice }) {
    const styles = ["single-initiator", "single-pair", "peer", "per-device"];
    san.zoning = { ...san.zoning, style: pick(styles, choice) };
  },
  "the switches are replaced"(san, { design }) {
    replaceSwitches(san, design, design.zoning.vendor);
  },
  "the vendor changes"(san, { design }) {
    replaceSwitches(san, design, design.zoning.vendor === "cisco" ? "brocade" : "cisco");
  },
};

const KINDS = Object.keys(CHANGES);

/** Every kind once, in any order. */
const changes = fc
  .tuple(fc.shuffledSubarray(KINDS, { minLength: KINDS.length }), fc.infiniteStream(fc.nat(11)))
  .map(([kinds, choices]) => kinds.map((kind) => ({ kind, choice: choices.next().value })));

function importEstate(room) {
  for (const file of fs.readdirSync(at("."))) fs.rmSync(at(file), { recursive: true });
  fs.mkdirSync(at("captures"));
  for (const { file, text } of room.logs()) write(`captures/${file}`, text);
  run("import", "captures", "--out", ".");
  run("design", "san.yaml", "--previous", "installed.yaml", "--out", "0.json");
  expect(JSON.parse(run("diff", "installed.yaml", "0.json", "--json")).steps).toEqual([]);
}

/** One flow in each entry, where the import writes ranges. */
async function readSan() {
  const san = parse(read("san.yaml"));
  const { flows } = await expandRequirements(san);
  return { ...san, flows: flows.map(({ host, device }) => ({ host, device, bandwidth: 0 })) };
}

/** `INITIATOR TARGET` for every pair that one of the design's flows could ask for. */
function pairsOfFlows({ hosts, devices, flows }): Set<string> {
  const wwpnsAt = (name: string): string[] =>
    [...hosts, ...devices]
      .find((each) => each.name === name)
      .ports.flatMap(({ wwpns, standbyWwpns = [] }) => [...wwpns, ...standbyWwpns]);
  return new Set(
    flows.flatMap(({ host, device }) =>
      wwpnsAt(host).flatMap((from) => wwpnsAt(device).map((to) => `${from} ${to}`)),
    ),
  );
}

function carryOutChange({ room, barred }, oldFile: string, newFile: string) {
  const design = readJson(newFile);
  const wanted = pairsOfFlows(design);
  const removed = new Set([...pairsOfFlows(readJson(oldFile))].filter((pair) => !wanted.has(pair)));
  const access = room.access();
  const paths = room.paths();
  const lacking = (pairs: string[], from: string[]) =>
    pairs.filter((pair) => !from.includes(pair) && !removed.has(pair));

  for (const step of JSON.parse(run("diff", oldFile, newFile, "--json")).steps) {
    if (step.action === "zone" || step.action === "unzone") {
      write("current.log", room.log(step.node));
      const flags = ["--previous", oldFile, "--current", "current.log", "--step", `${step.number}`];
      room.paste(step.node, run("zoning", "san.yaml", newFile, ...flags));
    } else room.carryOut(step, design);

    const now = room.access();
    const plugged = step.action === "connect" || step.action === "move";
    const ends = plugged ? [step.cable.a, step.cable.b] : [];
    expect({
      step: step.description,
      gained: now.filter((pair) => !access.includes(pair) && !wanted.has(pair)),
      lost: lacking(access, now),
      onBarredPorts: ends.filter(({ node, port }) => barred.has(`${node} ${port}`)),
    }).toEqual({ step: step.description, gained: [], lost: [], onBarredPorts: [] });
  }

  expect(lacking(paths, room.paths())).toEqual([]);
  expect(room.access().filter((pair) => removed.has(pair))).toEqual([]);
  for (const flow of design.flows) {
    const pairs = pairsOfFlows({ ...design, flows: [flow] });
    expect([flow.name, room.paths().some((pair) => pairs.has(pair))]).toEqual([flow.name, true]);
  }
}

test.each(VENDORS)("on an old %s estate, nobody gains or loses storage unasked", (vendor) =>
  fc.assert(
    fc.asyncProperty(oldEstates, changes, async (drawn, chain) => {
      const estate = await buildOldEstate(vendor, drawn);
      importEstate(estate.room);
      const san = await readSan();
      for (const [turn, { kind, choice }] of chain.entries()) {
        const oldFile = `${turn}.json`;
        const newFile = `${turn + 1}.json`;
        CHANGES[kind](san, { choice, turn, design: readJson(oldFile) });
        write("san.yaml", san);
        run("design", "san.yaml", "--previous", oldFile, "--effort", "0.05", "--out", newFile);
        carryOutChange(estate, oldFile, newFile);
      }
    }),
    runs(2),
  ),
);
