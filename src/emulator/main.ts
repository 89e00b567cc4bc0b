#!/usr/bin/env node
// The `appia-emulator` command: switches to try a capture or a push on.
import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { createInterface } from "node:readline";
import { Argument, Command, InvalidArgumentError, Option } from "commander";
import type { Interceptor } from "./console";
import { LOOPBACK, type Served, serve } from "./server";
import { USAGE, runCommand } from "./site/commands";
import type { Vendor } from "./site/hardware";
import { type Plan, checkPlan } from "./site/plan";
import { Room } from "./site/room";
import { emptyPlan, samplePlan } from "./site/sample";

const BAD_USAGE = 2;
const LAST_PORT = 65535;

interface Flags {
  logins: string;
  port?: number;
  vsan?: number[];
  fid?: number[];
  basic?: boolean;
  design?: string;
  sample?: boolean;
  unzoned?: boolean;
  console?: boolean;
}

const VENDOR_FLAGS: Record<Vendor, (keyof Flags)[]> = {
  brocade: ["fid"],
  cisco: ["vsan", "basic"],
};

function numberUpTo(most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a number from 1 to ${most}.`);
  };
}

function numbersUpTo(most: number): (text: string) => number[] {
  return (text) => text.split(",").map(numberUpTo(most));
}

/** A file of that name could hold the logins of real switches. */
function isReplaceable(file: string): boolean {
  try {
    const logins = existsSync(file)
      ? Object.values<Served["login"]>(JSON.parse(readFileSync(file, "utf8")))
      : [];
    return logins.every(({ host }) => host === LOOPBACK);
  } catch {
    return false;
  }
}

function loadPlan(vendor: Vendor, { design, sample }: Flags): Plan {
  if (design === undefined) return sample ? samplePlan(vendor) : emptyPlan(vendor);
  if (!existsSync(design)) throw new Error(`${design}: there is no such file.`);
  try {
    return checkPlan(JSON.parse(readFileSync(design, "utf8").trim()));
  } catch (error) {
    const isJson = !(error instanceof SyntaxError);
    const cause = isJson
      ? (error as Error).message
      : "this is not JSON. `appia design --out` writes a design.";
    throw new Error(`${design}: ${cause}`, { cause: error });
  }
}

async function start(vendor: Vendor, flags: Flags): Promise<void> {
  const { logins: file, port, vsan, fid, basic: isBasic, unzoned: isUnzoned } = flags;
  for (const flag of VENDOR_FLAGS[vendor === "cisco" ? "brocade" : "cisco"])
    if (flags[flag] !== undefined)
      console.error(`Warning: --${flag} is not for ${vendor} switches, and is ignored.`);
  if (!isReplaceable(file))
    throw new Error(`${file} holds something else. Name another file with --logins.`);
  const partitions = vendor === "cisco" ? vsan : fid;
  const room = new Room(loadPlan(vendor, flags), vendor, { partitions, isBasic, isUnzoned });
  const { site } = room;
  if (port !== undefined && port + site.switches.length - 1 > LAST_PORT)
    throw new Error(
      `${site.switches.length} switches need ports past ${LAST_PORT}. Give a lower --port.`,
    );
  const isBare = flags.design === undefined && !flags.sample;
  const account = { user: "admin", password: randomBytes(9).toString("base64url") };
  const servers = new Map<string, Served>();
  const keys = new Map(site.switches.map(({ name, fabric }) => [name, isBare ? fabric : name]));
  let served = 0;

  /** Serves the switches that are new, stops those that are gone, and writes their logins. */
  async function serveSwitches(): Promise<void> {
    const gone = [...servers].filter(([name]) => !room.switches.has(name));
    const added = [...room.switches].filter(([name]) => !servers.has(name));
    if (gone.length + added.length === 0) return;
    for (const [name, server] of gone) {
      servers.delete(name);
      await server.close();
    }
    for (const [name, device] of added) {
      const key = keys.get(name) ?? name;
      const intercept: Interceptor = (line, run) => {
        console.log(`${key}> ${line}`);
        return run();
      };
      const server = await serve(device, { ...account, port: port && port + served++, intercept });
      servers.set(name, server);
      const { host, port: tcpPort, user } = server.login;
      console.log(
        `${key === name ? "Switch" : "Fabric"} ${key}: ssh -p ${tcpPort} ${user}@${host}`,
      );
    }
    const logins = [...servers].map(([name, { login }]) => [keys.get(name) ?? name, login]);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, `${JSON.stringify(Object.fromEntries(logins), null, 2)}\n`, {
      mode: 0o600,
    });
  }

  await serveSwitches();
  console.log(
    `The logins, with the password, are in ${file}. Ctrl-C stops the switches, and they forget their zones.`,
  );
  if (!flags.console) return;
  console.log(USAGE);
  for await (const line of createInterface({ input: process.stdin })) {
    const answer = runCommand(room, line);
    await serveSwitches();
    console.log(answer);
  }
}

const program = new Command("appia-emulator")
  .description(
    "Emulate switches over SSH, on 127.0.0.1 only, and print each command that they get.",
  )
  .addArgument(new Argument("<vendor>", "whose switches").choices(["brocade", "cisco"]))
  .option(
    "--design <file>",
    "serve this design's switches, cabled and zoned (default: two empty switches)",
  )
  .addOption(
    new Option("--sample", "serve a small estate of four switches, with two faults").conflicts(
      "design",
    ),
  )
  .option("--unzoned", "start with no zones")
  .option(
    "--console",
    "take typed commands that change the room: cables, adapters, switches and traffic",
  )
  .option(
    "--logins <file>",
    "where to write the logins, as `appia capture` and `push` take them",
    "logins.json",
  )
  .option(
    "--port <number>",
    "the first switch's port; the others follow it (default: any free ones)",
    numberUpTo(LAST_PORT),
  )
  .option("--vsan <numbers>", "Cisco: the VSANs besides 1, such as 10,20", numbersUpTo(4093))
  .option(
    "--fid <numbers>",
    "Brocade: the virtual fabrics besides 128, such as 10,20",
    numbersUpTo(128),
  )
  .option("--basic", "Cisco: basic zoning, in place of enhanced")
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : BAD_USAGE))
  .action(start);

program
  .parseAsync()
  .catch(({ message }: Error) => program.error(`The emulator cannot start: ${message}`));
