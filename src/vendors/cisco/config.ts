// NX-OS commands that take a switch from one setup to another.
import { nodePortLabel } from "../port-labels";
import { upTo } from "../../model/collections";
import { legalSwitchName } from "../../model/names";
import { DEFAULT_VSAN } from "../../model/requirements";
import {
  ALL_PORTS_OFFLINE,
  type Line,
  type PortChange,
  type Setting,
  lacking,
  newDomainId,
  offline,
  portChanges,
  portOffline,
  when,
} from "../settings";
import type { PortSetup, SwitchSetup } from "../setup";
import { SAVE, under } from "./commands";
import { type CreditSetting, creditSetting } from "./credits";

/** Any one cost on every ISL makes routes the shortest by hops. This one is also Brocade's. */
const FSPF_COST = 500;

const ONE_AT_A_TIME =
  "WAIT. Each port below is in service. Set it at its own step of the work order, with the far end, one port at a time.";

export function ciscoConfig(before: SwitchSetup | undefined, after: SwitchSetup): Line[] {
  const vsan = portVsan(after);
  const inVsan = before && portVsan(before) === vsan ? before : undefined;
  const changes = portChanges(before, after, portSettings);
  const domainId = newDomainId(inVsan, after);
  const oldChannels = before ? channelSettings(before) : new Map<string, Setting[]>();
  const channels = channelSettings(after);
  const bounced = changes.filter((change) => change.goesOffline && change.after);
  const body: Line[] = [
    ...when(!before, `switchname ${legalSwitchName(after.name)}`),
    ...listFeatures(after).filter((feature) => !before || !listFeatures(before).includes(feature)),
    ...under("vsan database", when(!inVsan && vsan !== DEFAULT_VSAN, `vsan ${vsan}`)),
    ...(domainId === undefined ? [] : domainCommands(domainId, vsan)),
    ...licenceReleases(before, after),
    ...when(!before && changes.length > 0, ALL_PORTS_OFFLINE),
    ...changes.filter((change) => !change.after).flatMap((change) => takeDown(change, after)),
    ...[...channels].flatMap(([name, settings]) =>
      channelCommands(name, oldChannels.get(name), settings),
    ),
    ...portCommands(
      changes.filter(({ goesOffline }) => !goesOffline),
      after,
    ),
    ...when(bounced.length > 0, { note: ONE_AT_A_TIME }),
    ...bounced.flatMap((change) => [...takeDown(change, after), ...portCommands([change], after)]),
    ...[...oldChannels.keys()].filter((name) => !channels.has(name)).flatMap(deleteChannel),
  ];
  if (body.length === 0) return [];
  const needsLicence = body.includes("feature fcrxbbcredit extended");
  return [
    ...when(needsLicence, {
      note: "Extended buffer credits need the Enterprise licence.",
    }),
    "terminal dont-ask",
    "configure terminal",
    ...body,
    "end",
    SAVE,
  ];
}

function portVsan({ vsan }: SwitchSetup): number {
  return vsan ?? DEFAULT_VSAN;
}

function portLabel({ model }: SwitchSetup, port: number): string {
  return nodePortLabel({ ...model, vendor: "cisco" }, port);
}

/** An interface's VSAN is set outside it, in the VSAN database. */
function isMembership(command: string): boolean {
  return command.startsWith("vsan ");
}

/** The ports join their VSAN before they come up. */
function portCommands(changes: PortChange[], setup: SwitchSetup): string[] {
  return [
    ...under("vsan database", changes.flatMap(({ commands }) => commands).filter(isMembership)),
    ...changes.flatMap(({ port, before, after, commands, goesOffline }) =>
      under(`interface ${portLabel(setup, port)}`, [
        ...commands.filter((command) => !isMembership(command)),
        ...when(after && (!before || goesOffline), "no shutdown"),
      ]),
    ),
  ];
}

/** A port channel exists only once it has been entered, so it joins its VSAN last. */
function channelCommands(name: string, had: Setting[] | undefined, needs: Setting[]): Line[] {
  const added = lacking(needs, had ?? []);
  const commands = added.map(({ command }) => command);
  return [
    ...when(
      had && added.some(({ bounces }) => bounces),
      offline(`${name} goes down while it is set.`),
    ),
    ...under(
      `interface ${name}`,
      commands.filter((command) => !isMembership(command)),
    ),
    ...under("vsan database", commands.filter(isMembership)),
  ];
}

function deleteChannel(name: string): Line[] {
  return [offline(`any port that is still in ${name} goes down.`), `no interface ${name}`];
}

function takeDown(change: PortChange, setup: SwitchSetup): Line[] {
  const label = portLabel(setup, change.port);
  return [portOffline(label, change), ...under(`interface ${label}`, ["shutdown", ...change.undo])];
}

function listFeatures({ model, ports }: SwitchSetup): string[] {
  const feature = (name: string, needs: (port: PortSetup) => unknown): string[] =>
    when(ports.some(needs), `feature ${name}`);
  return [
    ...feature("npiv", ({ npiv }) => npiv),
    ...feature("fport-channel-trunk", ({ role, bundle }) => role === "gateway" && bundle),
    ...feature("fcrxbbcredit extended", ({ credits }) => creditSetting(model, credits)?.isExtended),
  ];
}

/** `fcdomain restart disruptive` would do too, but it takes down every switch in the VSAN. */
function domainCommands(domainId: number, vsan: number): Line[] {
  return [
    `fcdomain domain ${domainId} static vsan ${vsan}`,
    offline(`the whole switch is down in VSAN ${vsan} while it takes domain ID ${domainId}.`),
    ...under("vsan database", [`vsan ${vsan} suspend`, `no vsan ${vsan} suspend`]),
  ];
}

/**
 * A switch comes with its licences on its first ports. As few of those as can be give theirs up to
 * ports in use.
 */
function licenceReleases(before: SwitchSetup | undefined, after: SwitchSetup): Line[] {
  const releasedIn = ({ model, ports, licensedPorts }: SwitchSetup): number[] => {
    const idle = upTo(model.license?.included ?? 0).filter(
      (port) => !ports.some((each) => each.port === port),
    );
    return idle.slice(Math.max(0, licensedPorts - ports.length));
  };
  const released = before ? releasedIn(before) : [];
  const freed = (before?.ports ?? []).map(({ port }) => port);
  const labels = releasedIn(after)
    .filter((port) => !released.includes(port) && !freed.includes(port))
    .map((port) => portLabel(after, port));
  return [
    ...when(
      labels.length > 0,
      offline("these ports, which the design leaves empty, give their licences to others."),
    ),
    ...labels.flatMap((label) => under(`interface ${label}`, ["shutdown", "no port-license"])),
  ];
}

function portSettings(setup: PortSetup, owner: SwitchSetup): Setting[] {
  const { port, description, bundle } = setup;
  const credits = creditSetting(owner.model, setup.credits);
  return [
    ...when<Setting>(owner.model.license, {
      command: "port-license acquire",
      undo: "no port-license",
    }),
    { command: `switchport description ${description}`, undo: "no switchport description" },
    ...(bundle
      ? [
          {
            command: `channel-group ${bundle.number} force`,
            undo: "no channel-group",
            bounces: true,
          },
        ]
      : linkSettings(portLabel(owner, port), setup, owner)),
    ...(credits ? [creditCommand(credits)] : []),
  ];
}

function creditCommand({ count, isExtended }: CreditSetting): Setting {
  const command = `switchport fcrxbbcredit ${isExtended ? "extended " : ""}${count}`;
  const undo = isExtended ? `no ${command}` : "switchport fcrxbbcredit default";
  return { command, undo, bounces: true };
}

/** What a port channel holds for its members, and any other port for itself. */
function linkSettings(
  name: string,
  { role, bundle, span }: PortSetup,
  owner: SwitchSetup,
): Setting[] {
  const vsan = portVsan(owner);
  const isIsl = role === "isl";
  const trunking = isIsl || bundle ? ["mode on", `allowed vsan ${vsan}`] : ["mode off"];
  return [
    ...[`vsan ${vsan} interface ${name}`, `switchport mode ${isIsl ? "E" : "F"}`]
      .concat(trunking.map((words) => `switchport trunk ${words}`))
      .map((command) => ({ command, bounces: true })),
    ...when<Setting>(span, {
      command: `switchport speed ${parseFloat(span?.speed ?? "0") * 1000}`,
      undo: "switchport speed auto",
      bounces: true,
    }),
    ...when<Setting>(isIsl, { command: `fspf cost ${FSPF_COST} vsan ${vsan}` }),
  ];
}

function channelSettings(owner: SwitchSetup): Map<string, Setting[]> {
  return new Map(
    owner.ports.flatMap((member) => {
      if (!member.bundle) return [];
      const name = `port-channel ${member.bundle.number}`;
      const own = ["channel mode active", `switchport description ${member.bundle.peer}`].map(
        (command) => ({
          command,
        }),
      );
      return [[name, [...own, ...linkSettings(name, member, owner)]]];
    }),
  );
}
