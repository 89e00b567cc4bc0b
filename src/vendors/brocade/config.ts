// Fabric OS commands that take a switch from one setup to another.
import { nodePortLabel } from "../port-labels";
import type { Bundle } from "../../model/design";
import { legalSwitchName } from "../../model/names";
import { formatList } from "../../model/prose";
import {
  ALL_PORTS_OFFLINE,
  type Line,
  type PortChange,
  type Setting,
  newDomainId,
  offline,
  portChanges,
  portOffline,
  when,
} from "../settings";
import type { PortSetup, SwitchSetup } from "../setup";
import { TRUNK_GROUP } from "./traits";
import { DISTANCE_MARGIN, type Span } from "../../network/distance";

const DEFAULT_FID = 128;
/** How far the mode LE reaches, in km. It needs no licence. */
const LE_REACH = 10;

export function brocadeConfig(held: SwitchSetup | undefined, after: SwitchSetup): Line[] {
  // A port that joins another logical switch loses its settings.
  const before =
    held && (held.fid ?? DEFAULT_FID) === (after.fid ?? DEFAULT_FID) ? held : undefined;
  const changes = portChanges(before, after, portSettings);
  const domainId = newDomainId(before, after);
  const fresh = changes.filter((change) => !change.before);
  const fid = after.fid ?? (held?.fid === undefined ? undefined : DEFAULT_FID);
  const body = [
    ...when<Line>(!before, `switchname "${legalSwitchName(after.name)}"`),
    ...(domainId === undefined ? [] : domainSteps(domainId)),
    ...when(!before && changes.length > 0, ALL_PORTS_OFFLINE),
    ...portCommands(changes, after),
  ];
  if (body.length === 0) return [];
  const isMoved = fid !== undefined && (fid !== DEFAULT_FID || (held !== undefined && !before));
  return [
    ...listCautions(changes, after).map((note) => ({ note })),
    ...(isMoved ? logicalSwitch(fid, !before, fresh, after) : []),
    ...when(fid !== undefined, `setcontext ${fid}`),
    ...body,
  ];
}

function portLabel({ model }: SwitchSetup, port: number): string {
  return nodePortLabel({ ...model, vendor: "brocade" }, port);
}

function logicalSwitch(
  fid: number,
  isNew: boolean,
  ports: PortChange[],
  setup: SwitchSetup,
): Line[] {
  const placeOf = (port: number): string =>
    portLabel(setup, port).replace(/^(?:(\d+)\/)?/, (_, slot?: string) =>
      slot ? `-slot ${slot} -port ` : "-port ",
    );
  return [
    ...when<Line>(
      isNew && fid !== DEFAULT_FID,
      offline(
        "if `fosconfig --show` has virtual fabrics off, run `fosconfig --enable vf`, which restarts the switch.",
      ),
      `lscfg --create ${fid} -force`,
    ),
    ...when(ports.length > 0, offline("a port that moves to this logical switch goes down.")),
    ...ports.map(({ port }) => `lscfg --config ${fid} ${placeOf(port)} -force`),
  ];
}

/** These are comments, because `configure` would take the lines pasted after it for answers. */
function domainSteps(domainId: number): Line[] {
  return [
    offline(
      `the whole switch is down while it takes domain ID ${domainId}. Type these three, before any ISL joins it:`,
    ),
    { note: "1. switchdisable" },
    {
      note: `2. configure, and answer Fabric parameters: yes, Domain: ${domainId}, Insistent Domain ID Mode: yes`,
    },
    { note: "3. switchenable" },
  ];
}

/**
 * A trunk area is made and dissolved only while its ports are disabled, and is named after the
 * first to join it.
 */
function portCommands(changes: PortChange[], setup: SwitchSetup): Line[] {
  const label = ({ port }: PortChange): string => portLabel(setup, port);
  const leadsTrunk = ({ port, after }: PortChange): boolean =>
    after?.role === "gateway" && after.bundle?.ports[0] === port;
  const joinsTrunk = ({ commands }: PortChange): boolean =>
    commands.some((each) => each.startsWith("porttrunkarea"));
  const disable = (change: PortChange): string => `portcfgpersistentdisable ${label(change)}`;
  const enable = (change: PortChange): string[] =>
    when(
      change.after && (!change.before || change.goesOffline),
      `portcfgpersistentenable ${label(change)}`,
    );
  return [
    ...changes.flatMap((change) =>
      change.goesOffline
        ? [portOffline(label(change), change), disable(change)]
        : when(joinsTrunk(change), disable(change)),
    ),
    ...changes.flatMap(({ undo }) => undo),
    ...[...changes.filter(leadsTrunk), ...changes.filter((change) => !leadsTrunk(change))].flatMap(
      ({ commands }) => commands,
    ),
    ...changes.flatMap(enable),
  ];
}

function portSettings(
  { port, role, description, npiv, bundle, span }: PortSetup,
  setup: SwitchSetup,
): Setting[] {
  const label = portLabel(setup, port);
  const trunk = role === "gateway" && bundle && canTrunk(bundle, setup) ? bundle : undefined;
  const distance = configuredDistance(span);
  const mode = distance > LE_REACH ? `LS 1 -distance ${distance}` : "LE 1";
  return [
    ...when<Setting>(setup.model.license, {
      command: `license --reserve -port ${label}`,
      undo: `license --release -port ${label}`,
    }),
    { command: `portname ${label} -n "${description}"`, undo: `portname ${label} -n "unused"` },
    // It is on unless someone has turned it off, so a port in use need not go down for it.
    ...when<Setting>(npiv, { command: `portcfgnpivport --enable ${label}` }),
    // ISLs trunk by themselves where they can, and routes are weighted by bandwidth either way.
    ...when<Setting>(role === "isl" || trunk, {
      command: `portcfgtrunkport ${label} 1`,
      bounces: true,
    }),
    ...when<Setting>(trunk, {
      command: `porttrunkarea --enable ${label} -index ${trunk && portIndex(setup, trunk.ports[0])}`,
      undo: `porttrunkarea --disable ${label}`,
      bounces: true,
    }),
    ...when<Setting>(
      distance > 0,
      {
        command: `portcfgspeed ${label} ${parseFloat(span?.speed ?? "0")}`,
        undo: `portcfgspeed ${label} 0`,
        bounces: true,
      },
      {
        command: `portcfglongdistance ${label} ${mode}`,
        undo: `portcfglongdistance ${label} L0`,
        bounces: true,
      },
    ),
  ];
}

/** In km, with the margin. */
function configuredDistance(span: Span | undefined): number {
  return Math.ceil((span?.distance ?? 0) * DISTANCE_MARGIN);
}

function portIndex({ portIndexes }: SwitchSetup, port: number): number {
  return portIndexes?.[port] ?? port;
}

function isInOneGroup({ ports }: Bundle): boolean {
  return new Set(ports.map((port) => Math.floor(port / TRUNK_GROUP))).size === 1;
}

/** A director's port has an index that only the switch, or an import of it, can tell. */
function canTrunk(bundle: Bundle, { model, portIndexes }: SwitchSetup): boolean {
  return isInOneGroup(bundle) && (!model.blades || portIndexes !== undefined);
}

/** The licences that the changed ports need, and what must be done by hand. */
function listCautions(changes: PortChange[], setup: SwitchSetup): string[] {
  const ports = changes.flatMap(({ before, after, goesOffline }) =>
    after && (!before || goesOffline) ? after : [],
  );
  const bundles = ports.flatMap(({ role, bundle }) => (role === "gateway" && bundle) || []);
  const uplinks = [...new Map(bundles.map((bundle) => [bundle.number, bundle])).values()];
  const joined = uplinks
    .filter(
      (bundle) => canTrunk(bundle, setup) && !ports.some(({ port }) => port === bundle.ports[0]),
    )
    .map(
      ({ peer, ports: [first] }) =>
        `Check with \`porttrunkarea --show enabled\` that the trunk to ${peer} has index ${portIndex(setup, first)}. If not, use its own below.`,
    );
  const byHand = uplinks
    .filter((bundle) => !canTrunk(bundle, setup))
    .map((bundle) => {
      const labels = formatList(
        bundle.ports.toSorted((a, b) => a - b).map((port) => portLabel(setup, port)),
      );
      return isInOneGroup(bundle)
        ? `Trunk ports ${labels} to ${bundle.peer} by hand: disable them, and run \`porttrunkarea --enable\` with the first one's index from \`switchshow\`.`
        : `WARNING: ports ${labels} are not in one group of ${TRUNK_GROUP}, so they cannot be one trunk, and ${bundle.peer} will pin each login to one uplink.`;
    });
  const renumbered = uplinks
    .filter(isInOneGroup)
    .map(
      ({ peer, ports: [first] }) =>
        `CAUTION: all the ports of the trunk to ${peer} take the index of port ${portLabel(setup, first)}. ` +
        "A zone that names one of the others by domain and index stops matching, so zone those hosts by WWPN first.",
    );
  return [
    ...when(
      ports.some(({ bundle, isParallel }) => bundle ?? isParallel),
      "Trunks need the Trunking licence. Check with `license --show`.",
    ),
    ...when(
      ports.some(({ span }) => configuredDistance(span) > LE_REACH),
      `ISLs that are set for more than ${LE_REACH} km need the Extended Fabrics licence.`,
    ),
    ...renumbered,
    ...joined,
    ...byHand,
  ];
}
