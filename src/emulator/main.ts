#!/usr/bin/env node
// The `appia-emulator` command: a switch for each of fabrics A and B, to try a push on.
import { randomBytes } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { Argument, Command, InvalidArgumentError } from "commander";
import { BrocadeSwitch } from "./brocade";
import { CiscoSwitch } from "./cisco";
import type { Interceptor } from "./console";
import { LOOPBACK, type Served, serve } from "./server";

const BAD_USAGE = 2;

interface Flags {
  logins: string;
  port?: number;
  vsan?: number[];
  fid?: number[];
  basic?: boolean;
}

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
    const logins = existsSync(file) ? Object.values<Served["login"]>(JSON.parse(readFileSync(file, "utf8"))) : [];
    return logins.every(({ host }) => host === LOOPBACK);
  } catch {
    return false;
  }
}

async function start(vendor: string, { logins: file, port, vsan, fid, basic }: Flags): Promise<void> {
  if (!isReplaceable(file)) throw new Error(`${file} holds something else. Name another file with --logins.`);
  const account = { user: "admin", password: randomBytes(9).toString("base64url") };
  const logins: Record<string, Served["login"]> = {};
  for (const [index, fabric] of ["A", "B"].entries()) {
    const name = `fabric${fabric}`;
    const device =
      vendor === "brocade" ? new BrocadeSwitch(name, fid) : new CiscoSwitch(name, vsan, basic ? "basic" : "enhanced");
    const intercept: Interceptor = (line, run) => {
      console.log(`${fabric}> ${line}`);
      return run();
    };
    logins[fabric] = (await serve(device, { ...account, port: port && port + index, intercept })).login;
  }
  writeFileSync(file, `${JSON.stringify(logins, null, 2)}\n`, { mode: 0o600 });
  for (const [fabric, { host, port, user }] of Object.entries(logins))
    console.log(`Fabric ${fabric}: ssh -p ${port} ${user}@${host}`);
  console.log(`The logins, with the password, are in ${file}. Ctrl-C stops the switches, and they forget their zones.`);
}

const program = new Command("appia-emulator")
  .description("Emulate the zoning of two switches over SSH, on 127.0.0.1 only, and print each command that they get.")
  .addArgument(new Argument("<vendor>", "whose switches").choices(["brocade", "cisco"]))
  .option("--logins <file>", "where to write the logins, as a Fabric's `push` takes them", "logins.json")
  .option("--port <number>", "fabric A's port; fabric B's is the next (default: any free ones)", numberUpTo(65534))
  .option("--vsan <numbers>", "Cisco: the VSANs besides 1, such as 10,20", numbersUpTo(4093))
  .option("--fid <numbers>", "Brocade: the virtual fabrics besides 128, such as 10,20", numbersUpTo(128))
  .option("--basic", "Cisco: basic zoning, in place of enhanced")
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : BAD_USAGE))
  .action(start);

program.parseAsync().catch(({ message }: Error) => program.error(`The emulator cannot start: ${message}`));
