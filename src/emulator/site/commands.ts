// What a person in the emulated room can do, typed as one line.
import { Refusal, WWN, answerOrRefuse } from "../switch";
import { type Adapter, type Cable, type Port, isPort } from "./hardware";
import { findModel } from "./models";
import type { Room } from "./room";

type Command = [operands: string, action: (room: Room, ...words: string[]) => string | void];

const COMMANDS: Record<string, Command> = {
  cables: ["", ({ site }) => [...site.cables].map(describeCable).join("\n")],
  paths: ["", describePaths],
  pull: ["CABLE", (room, cable) => room.pull(cable)],
  move: [
    "CABLE SWITCH PORT",
    (room, cable, to, port) => room.move(cable, room.site.portAt(to, port)),
  ],
  repatch: [
    "SWITCH PORT NEW_SWITCH NEW_PORT",
    (room, from, fromPort, to, toPort) =>
      room.repatch(room.site.portAt(from, fromPort), room.site.portAt(to, toPort)),
  ],
  connect: ["HOST WWPN SWITCH PORT", (room, ...words) => connect(room, "initiator", words)],
  "connect-device": ["DEVICE WWPN SWITCH PORT", (room, ...words) => connect(room, "target", words)],
  isl: [
    "CABLE SWITCH PORT SWITCH PORT",
    (room, cable, from, fromPort, to, toPort) =>
      room.lay(cable, room.site.portAt(from, fromPort), room.site.portAt(to, toPort)),
  ],
  replace: ["WWPN NEW_WWPN", (room, old, next) => room.replaceWwpn(wwpnIn(old), wwpnIn(next))],
  off: ["HOST", (room, host) => room.setPower(host, false)],
  on: ["HOST", (room, host) => room.setPower(host, true)],
  disable: ["SWITCH PORT", (room, name, port) => setCondition(room, name, port, "disabled")],
  enable: ["SWITCH PORT", (room, name, port) => setCondition(room, name, port, undefined)],
  break: ["SWITCH PORT", (room, name, port) => setCondition(room, name, port, "faulty")],
  install: [
    "SWITCH MODEL FABRIC DOMAIN",
    (room, name, model, fabric, domain) =>
      room.install(
        { name, model, fabric: fabricIn(fabric), domainId: domainIn(domain) },
        findModel(model, room.plan),
      ),
  ],
  remove: ["SWITCH", (room, name) => room.remove(name)],
  license: ["SWITCH", (room, name) => room.license(name)],
  blade: ["SWITCH SLOT", (room, name, slot) => room.addBlade(name, amountIn(slot))],
  domain: [
    "SWITCH DOMAIN",
    (room, name, domain) =>
      room.change(() => (room.site.switchNamed(name).domainId = domainIn(domain))),
  ],
  flows: [
    "",
    ({ site }) =>
      [...site.flows]
        .map(([name, { read, write }]) => `${name}: reads ${read}, writes ${write} MB/s`)
        .join("\n"),
  ],
  traffic: [
    "FLOW READ WRITE",
    ({ site }, flow, read, write) => site.setTraffic(flow, amountIn(read), amountIn(write)),
  ],
  wait: ["SECONDS", ({ site }, seconds) => site.wait(Math.round(amountIn(seconds)))],
};

export const USAGE = [
  "Type one of:",
  ...Object.entries(COMMANDS).map(([name, [operands]]) => `  ${name} ${operands}`.trimEnd()),
].join("\n");

/** A name with blanks in it goes in double quotes. */
export function runCommand(room: Room, line: string): string {
  const [name = "", ...words] = (line.match(/"[^"]*"|\S+/g) ?? []).map((word) =>
    word.replace(/^"(.*)"$/, "$1"),
  );
  if (!Object.hasOwn(COMMANDS, name)) return USAGE;
  const [operands, action] = COMMANDS[name];
  if (words.length !== (operands.match(/\w+/g)?.length ?? 0))
    return `Type: ${name} ${operands}`.trim();
  return answerOrRefuse(() => action(room, ...words)) || "Done.";
}

/** A WWPN that the room does not have yet is a new port of the host or device. */
function connect(room: Room, role: Adapter["role"], [owner, word, to, label]: string[]): void {
  const wwpn = wwpnIn(word);
  const port = room.site.portAt(to, label);
  const adapter = room.site.adapterWith(wwpn) ?? room.addAdapter(owner, [wwpn], role);
  room.lay(`${adapter.owner}-${adapter.label}`, adapter, port);
}

function setCondition(room: Room, name: string, label: string, condition: Port["condition"]): void {
  const port = room.site.portAt(name, label);
  room.change(() => (port.condition = condition));
}

function describeCable([name, { ends, isPulled, isSegmented }]: [string, Cable]): string {
  const [from, to] = ends.map(
    (end) => `${isPort(end) ? end.chassis.name : end.owner} ${end.label}`,
  );
  if (isPulled) return `${name}: ${from} to ${to}, pulled`;
  return `${name}: ${from} to ${to}${isSegmented ? ", segmented" : ""}`;
}

function describePaths(room: Room): string {
  const describe = (wwpn: string): string => `${room.site.adapterWith(wwpn)?.owner} (${wwpn})`;
  const lines = room
    .paths()
    .map(({ initiator, target }) => `${describe(initiator)} reaches ${describe(target)}`);
  return lines.join("\n") || "No host reaches a device.";
}

function amountIn(word: string): number {
  if (!/^\d{1,8}(\.\d+)?$/.test(word))
    throw new Refusal(`${word} is not a number of up to eight digits.`);
  return Number(word);
}

function domainIn(word: string): number {
  if (!/^\d+$/.test(word) || Number(word) < 1 || Number(word) > 239)
    throw new Refusal(`${word} is not a domain ID from 1 to 239.`);
  return Number(word);
}

function fabricIn(word: string): string {
  if (word !== "A" && word !== "B") throw new Refusal(`${word} is not a fabric. Type A or B.`);
  return word;
}

function wwpnIn(word: string): string {
  if (!WWN.test(word)) throw new Refusal(`${word} is not a WWPN, such as 10:00:00:10:9b:00:00:01.`);
  return word.toLowerCase();
}
