// Small sites whose hosts are logged in, and stacks that push to them.
import { adopt } from "../../../src/cli/adoption";
import { design } from "../../../src/core";
import { samplePlan } from "../../../src/emulator/site/sample";
import { readEstate } from "../../../src/estate";
import { openRoom } from "../../emulator/room";
import { isChange } from "../../push/rig";
import { arrayPort, flow, host, site } from "../../support/engine-site";
import { type Run, openStack, succeeded } from "./stack";

export const ARRAY = [0, 1].map((fabric) =>
  [0, 1].map((controller) => arrayPort(controller, fabric).wwpns[0]),
);

/** A WWPN that nothing declares. */
export const NOBODY = "10:00:00:00:00:00:99:99";

/** The WWPN of a host's port, or of the adapter that replaces it. */
export const wwpnOf = (number: number, port: number, adapter = 0) =>
  host(number).wwpns[port].replace(/^10:00:00/, `10:00:${adapter.toString(16).padStart(2, "0")}`);

/** A host is its number, or `[number, adapter in A, adapter in B]`. */
export type HostSpec = number | number[];

export function requirementsFor(vendor: string, specs: HostSpec[], zoning = {}): any {
  const hosts = specs.map((spec) => [spec].flat());
  return {
    ...site(),
    hosts: hosts.map(([number, inA, inB]) => ({
      ...host(number),
      wwpns: [wwpnOf(number, 0, inA), wwpnOf(number, 1, inB)],
    })),
    flows: hosts.map(([number]) => flow(number)),
    zoning: { vendor, ...zoning },
  };
}

export const tokensIn = ({ said }: Run) =>
  [...said.matchAll(/finishRemovals: "(.+?)"/g)].map(([, token]) => token);

const rooms: { close(): Promise<unknown> }[] = [];
export const closeLabs = () => Promise.all(rooms.splice(0).map((room) => room.close()));

/** The emulator's sample estate, and the arguments of a Fabric that imports it and pushes to it. */
export async function importSample(vendor: "brocade" | "cisco") {
  const room = await openRoom(samplePlan(vendor), vendor);
  rooms.push(room);
  const { requirements, installed, expanded } = await adopt(readEstate(room.logs()));
  const args: any = { ...requirements, installed, effort: 0.01, push: room.logins };
  /** Takes a zone of fabric A out of force by hand. */
  const revoke = (zone: string) => {
    const commands = {
      brocade: [`cfgremove "prod_a", "${zone}"`],
      cisco: [`no zone name ${zone} vsan 10`],
    };
    room.rezone("san-a1", commands[vendor]);
  };
  return { room, args, expanded, revoke };
}

export async function openLab(
  vendor: "brocade" | "cisco",
  hosts: HostSpec[],
  { zoning = {}, isBasic = false, isPushed = true } = {},
) {
  const effort = 0.01;
  const first = await design(requirementsFor(vendor, hosts, zoning), { effort });
  const room = await openRoom(first, vendor, { isUnzoned: true, isBasic });
  rooms.push(room);
  const stack = openStack();
  const argsFor = (specs: HostSpec[], more = {}) => ({
    ...requirementsFor(vendor, specs, zoning),
    effort,
    push: { A: room.logins["sw-a1"], B: room.logins["sw-b1"] },
    logins: { ...room.logins },
    allowFirstActivation: true,
    ...more,
  });
  const lab = {
    room,
    stack,
    first,
    argsFor,
    up: (specs: HostSpec[], more = {}, options = {}) => stack.up(argsFor(specs, more), options),
    preview: (specs: HostSpec[], more = {}) => stack.preview(argsFor(specs, more)),
    /** Whether the WWPN is zoned with the array. */
    isZoned: (wwpn: string) => room.access().some((pair) => pair.startsWith(wwpn)),
    /** The commands that could change a switch, since the last call. */
    changes: () => room.heard.splice(0).filter(isChange),
    /** Kills the next update once a switch has carried out a command that matches. */
    killAt(command: RegExp | ((line: string) => boolean), { before = false } = {}) {
      let isDead = false;
      room.intercept = (_name, line, run) => {
        if (isDead) return { fault: "hang up" };
        isDead = command instanceof RegExp ? command.test(line) : command(line);
        if (!isDead) return run();
        if (!before) run();
        stack.kill();
        return { fault: "hang up" };
      };
      return () => void (room.intercept = (_name, _line, run) => run());
    },
    /** Edits a zone by hand, and activates it. */
    editZone(node: string, zone: string, verb: "add" | "remove", wwpn: string) {
      const member = `${verb === "add" ? "" : "no "}member pwwn ${wwpn}`;
      const commands = {
        brocade: [`zone${verb} "${zone}", "${wwpn}"`],
        cisco: [`zone name ${zone} vsan 1`, member],
      };
      room.rezone(node, commands[vendor]);
    },
    /** Takes a zone out of the zone set by hand. */
    dropZone(node: string, zone: string, zoneSet = `appia_${node[3].toUpperCase()}`) {
      const commands = {
        brocade: [`cfgremove "${zoneSet}", "${zone}"`],
        cisco: [`zoneset name ${zoneSet} vsan 1`, `no member ${zone}`],
      };
      room.rezone(node, commands[vendor]);
    },
  };
  if (isPushed) {
    const { openOrders } = succeeded(await lab.up(hosts));
    succeeded(await lab.up(hosts, { completed: openOrders[0].id }));
    lab.changes();
  }
  return lab;
}
