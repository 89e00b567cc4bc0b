// What a preview, an update and `appia review` say of a `ZoneSet`.
import { isSameData } from "../../src/model/collections";
import { subjects } from "../../src/model/finding";
import { formatList } from "../../src/model/prose";
import { bullets, printable } from "../../src/output/text";
import { type Hold, hasToken, listHolds } from "../../src/push/holds";
import { isSamePlace } from "../../src/vendors";
import { accessKey, indexPairs } from "../../src/zoning/access";
import { type Intent, wantedPairs } from "../../src/zoning/intent";
import { hasUnknown } from "../engine";
import type { Notice } from "../review";
import { keepDriftedCables } from "./cabling";
import type { DriftedCable, Drops, Inputs, Memory, Outputs, Request } from "./state";

/** Whether fabric A has dropped pairs since this island's last push. */
export function mustWait(memory: Memory | undefined, { dropsInA }: Inputs): boolean {
  const counted = (drops: Drops = {}): Drops =>
    Object.fromEntries(Object.entries(drops).filter(([, count]) => count > 0));
  return !hasUnknown(dropsInA) && !isSameData(counted(memory?.dropsInA), counted(dropsInA));
}

export function describeDriftedCable({ cable, evidence }: DriftedCable): string {
  return cable === undefined ? evidence : `Cable ${cable}: ${evidence}`;
}

export function describeDriftedCables(fabric: string, cables: DriftedCable[]): string {
  const title = `The last refresh found fabric ${fabric} cabled otherwise than designed:`;
  const remedy =
    "`pulumi up` moves no cable. Put each one right and refresh, or take it in with `appia reconcile`.";
  return `${listed(title, cables.map(describeDriftedCable))}\n${remedy}`;
}

export function listed(title: string, lines: string[]): string {
  return [title, ...bullets(lines.map(printable))].join("\n");
}

export function describeHolds({ holds, heldZones }: Memory, fabric: string, pairs: Hold[]): string {
  const setting = `give the Fabric finishRemovals: "${holds.token}"`;
  const fabrics = pairs.some(({ lacksNewPath }) => lacksNewPath) ? "both fabrics" : "fabric A";
  const remedy = pairs.every(({ until }) => until === "token")
    ? `Once every host has found its new paths in ${fabrics}, ${setting}.`
    : `Each \`pulumi up\` tries again. To cut these paths now, ${setting}.`;
  const title = `Removals are pending in fabric ${fabric}, in ${formatList(heldZones)}.`;
  return `${listed(title, listHolds(pairs, fabric))}\n${remedy}`;
}

export function describeAwaitedSwitches(fabric: string): string {
  return (
    `Fabric ${fabric} changes its vendor, and its login is still an old switch's, so its zones ` +
    "are not pushed. Once a new switch is installed, give `push` its login and run `pulumi up`, " +
    "before any cable moves."
  );
}

/** With `willPush`, it leaves to the push all that the push may change. */
export function listNotices(
  state: Outputs,
  memory: Memory | undefined,
  inputs: Inputs,
  { intent, context }: Request,
  willPush: boolean,
): Notice[] {
  const { fabric } = inputs;
  const notices = noticeDriftedCables(fabric, keepDriftedCables(state, inputs));
  if (!memory) return notices;

  if (!intent || !inputs.push) {
    if (!state.push) return notices;
    const areRemoved = !intent && inputs.removeZonesOnDestroy && !context.retain;
    const fate = areRemoved
      ? "are taken off the switches, which cuts their paths"
      : "stay as they are";
    const holds = areRemoved ? [] : listHolds(memory.holds.pairs, fabric);
    const warnings = [`Without \`push\`, Appia's zones in fabric ${fabric} ${fate}.`, ...holds];
    return [...notices, ...warnings.map((warning) => ({ warning }))];
  }
  if (!isSamePlace(memory.intent, intent)) {
    const moved = `Fabric ${fabric} has another vendor, VSAN or FID. Its zones in the old one stay there.`;
    const warning = state.awaitsSwitches && !willPush ? describeAwaitedSwitches(fabric) : moved;
    return [...notices, { warning }];
  }
  return [
    ...notices,
    ...noticeDriftedZones(state.drifted),
    ...(willPush ? [] : noticeHolds(memory, inputs, intent, context.retain)),
  ];
}

function noticeDriftedCables(fabric: string, cables: DriftedCable[] | undefined): Notice[] {
  if (!cables) return [];
  const drift = cables.map((each) => ({
    kind: "cable-drift",
    subjects: subjects("cable", each.cable === undefined ? [] : [each.cable]),
    message: describeDriftedCable(each),
  }));
  return [{ warning: describeDriftedCables(fabric, cables), note: { drift } }];
}

function noticeDriftedZones(zones: string[] | undefined): Notice[] {
  if (!zones) return [];
  const message = `Someone changed ${formatList(zones)}. \`pulumi up\` restores the design.`;
  const drift = [{ kind: "zone-drift", subjects: subjects("zone", zones), message }];
  return [{ warning: message, note: { drift } }];
}

/** The removals that are held, and those that the next push will hold for fabric A's sake. */
function noticeHolds(memory: Memory, inputs: Inputs, intent: Intent, retain = false): Notice[] {
  const { fabric } = inputs;
  const notices: Notice[] = [];
  const waits = mustWait(memory, inputs);
  const losing = waits && !retain ? listLosingZones(memory.intent, intent) : [];
  if (losing.length > 0)
    notices.push({
      warning:
        `Both fabrics lose pairs, so fabric B keeps its own for now, in ${formatList(losing)}. ` +
        "`pulumi up` will print the token that finishes those removals.",
    });

  const wanted = indexPairs(wantedPairs(intent.zones));
  const isReleased = !waits && hasToken(memory.holds, inputs.finishRemovals);
  const held = isReleased ? [] : memory.holds.pairs.filter((pair) => !wanted.has(accessKey(pair)));
  if (held.length === 0) return notices;
  // After more drops in fabric A, the token is about to change.
  const warning = waits ? listHolds(held, fabric).join("\n") : describeHolds(memory, fabric, held);
  return [...notices, { warning, note: { holds: [warning], held } }];
}

function listLosingZones(before: Intent, after: Intent): string[] {
  const wanted = indexPairs(wantedPairs(after.zones));
  return before.zones
    .filter((zone) => wantedPairs([zone]).some((pair) => !wanted.has(accessKey(pair))))
    .map(({ name }) => name);
}
