// A design's switches, emulated, with a clock that moves only when a test says so. `buildRoom` needs
// no SSH and is quick. `openRoom` also serves the switches.
import { captureAll } from "../../src/capture/many";
import { serve } from "../../src/emulator/server";
import { runCommand } from "../../src/emulator/site/commands";
import { checkPlan } from "../../src/emulator/site/plan";
import { Room as Hardware, type RoomOptions } from "../../src/emulator/site/room";
import { zoningOn } from "../../src/emulator/site/zones";
import { carryOut } from "./technician";

export const VENDORS = ["brocade", "cisco"] as const;
export const PASSWORD = "c0rrect-horse";

type Vendor = (typeof VENDORS)[number];

const CAPTURED = {
  brocade:
    "date,version,switchshow,fabricshow,islshow,trunkshow,nsshow -t,nscamshow -t,agshow,cfgshow," +
    "defzone --show,lscfg --show,license --show -port",
  cisco:
    "show clock,show version,show inventory,show wwn switch,show feature,show port-license," +
    "show fcdomain domain-list,show interface brief,show port-channel database detail," +
    "show topology,show flogi database,show fcns database detail,show device-alias database," +
    "show zoneset active,show zoneset,show zone status",
};

/** What a switch says when all is well. */
const HARMLESS =
  /^$|in effect|Updating|Nothing changed|Enter config|session has been|initiated|already active|No pending|no pending|not allowed in basic|^VSAN|^ {4}|Database|% used|^Status|100%|Copy complete/;

const asText = (pairs) => pairs.map(({ initiator, target }) => `${initiator} ${target}`);

export function buildRoom(design: object, vendor: Vendor, options: RoomOptions = {}) {
  const plan = checkPlan(JSON.parse(JSON.stringify(design)));
  const hardware = new Hardware(plan, vendor, { now: () => Date.UTC(2025, 0, 9), ...options });

  function logIn(name: string, user = "alex") {
    const device = hardware.switches.get(name);
    if (!device) throw new Error(`The room has no switch ${name}.`);
    const session = device.open(user);
    const { vendor, partition } = device.mount.chassis;
    if (vendor === "brocade" && partition) session.run(`setcontext ${partition}`);
    return { session, device, vendor };
  }

  /** Types at a switch, waits for any activation, and returns the lines that are complaints. */
  function complaints(name: string, script: string | string[], user?: string): string[] {
    const { session, device } = logIn(name, user);
    const answers = [script]
      .flat()
      .flatMap((each) => each.split("\n"))
      .flatMap((line) =>
        session
          .run(line)
          .split("\n")
          .map((answer) => [line, answer]),
      );
    while ((zoningOn(device) as any).isBusy) session.run("");
    return answers.filter(([, answer]) => !HARMLESS.test(answer)).map((each) => each.join(": "));
  }

  /** One switch's log, as a terminal would keep it. */
  function log(name: string): string {
    const { session, vendor } = logIn(name);
    const exchanges = CAPTURED[vendor]
      .split(",")
      .map((command) => `${session.prompt()}${command}\n${session.run(command)}\n`);
    return `${exchanges.join("")}${session.prompt()}\n`;
  }

  return {
    hardware,
    site: hardware.site,
    log,
    complaints,
    /** Every switch's log, for `readEstate`. */
    logs: () =>
      [...hardware.switches.keys()].map((name) => ({ file: `${name}.log`, text: log(name) })),
    /** `INITIATOR TARGET` for each pair that the zones in force join, logged in or not. */
    access: (): string[] => asText(hardware.access()),
    /** The same, for the pairs that are logged in to one island. */
    paths: (): string[] => asText(hardware.paths()),
    /** Types at the emulator's console. */
    do(...lines: string[]) {
      for (const line of lines) expect([line, runCommand(hardware, line)]).toEqual([line, "Done."]);
    },
    /** Pastes a script or some commands at a switch, and expects no complaint. */
    paste: (name: string, script: string | string[]) =>
      expect(complaints(name, script)).toEqual([]),
    /** Edits zones by hand: pastes the commands, and then activates the zone set of that name. */
    rezone(name: string, commands: string[], zoneSet?: string) {
      const { device, vendor } = logIn(name);
      const zoning: any = zoningOn(device);
      const active = zoneSet ?? (zoning.effective ?? zoning.active).name;
      const vsan = `vsan ${device.mount.chassis.partition}`;
      const script =
        vendor === "brocade"
          ? [...commands, `cfgenable "${active}" -f`]
          : [
              "conf t",
              ...commands,
              `zoneset activate name ${active} ${vsan}`,
              `zone commit ${vsan}`,
            ];
      expect(complaints(name, script)).toEqual([]);
    },
    /** Does a step of the work order that leads to `next`. Zone steps and checks are left out. */
    carryOut: (step: object, next: object) => carryOut(hardware, step, next),
  };
}

export function openRoom(
  design: object,
  vendor: Vendor,
  options: RoomOptions & { publicKey?: string } = {},
) {
  return serveRoom(buildRoom(design, vendor, options), options);
}

export async function serveRoom(
  built: ReturnType<typeof buildRoom>,
  options: { publicKey?: string } = {},
) {
  const logins = {} as Record<string, any>;
  const servers = new Map();
  const room = {
    ...built,
    logins,
    heard: [] as string[],
    intercept: (_name: string, _line: string, run: () => string): any => run(),
    /** Serves the switches that were installed since, and stops those that were removed. */
    async serve() {
      for (const [name, device] of built.hardware.switches) {
        if (servers.has(name)) continue;
        const intercept = (line, run) => (room.heard.push(line), room.intercept(name, line, run));
        const account = { user: "appia", password: PASSWORD, publicKey: options.publicKey };
        servers.set(name, await serve(device, { ...account, intercept }));
        logins[name] = servers.get(name).login;
      }
      for (const [name, server] of servers) {
        if (built.hardware.switches.has(name)) continue;
        servers.delete(name);
        delete logins[name];
        await server.close();
      }
    },
    /** Over SSH, as `appia capture` does. */
    async capture(counters = false) {
      const captures = [];
      await captureAll(logins, { counters }, (outcome) => {
        if ("error" in outcome) throw outcome.error;
        captures.push({ file: outcome.name, text: outcome.text });
      });
      return captures;
    },
    stop: (name: string) => servers.get(name).close(),
    close: () => Promise.all([...servers.values()].map((server) => server.close())),
  };
  await room.serve();
  return room;
}

export type Room = Awaited<ReturnType<typeof openRoom>>;
