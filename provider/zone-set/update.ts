// Pushes an island's zones, and remembers what the push left.
import type * as pulumi from "@pulumi/pulumi";
import type { StatedDesign } from "../../src/installed";
import { isSameData } from "../../src/model/collections";
import { pushZones } from "../../src/push";
import { UnfinishedPushError } from "../../src/push/errors";
import { currentSerial } from "../../src/push/history";
import { type Hold, type HoldRules, chooseHolds, withToken } from "../../src/push/holds";
import { readPaths } from "../../src/push/logins";
import { type Login, describeLogin } from "../../src/ssh/login";
import { type Intent, wantedPairs } from "../../src/zoning/intent";
import { splitUrn, warn } from "../engine";
import { asksSameZoning, keepDriftedCables, watchFor } from "./cabling";
import { locate } from "./errors";
import { readMemory } from "./migration";
import { describeAwaitedSwitches, describeHolds, mustWait } from "./notices";
import { BlockedPush, type OtherIslands } from "./other-islands";
import { listPreconditions, startingMemory } from "./preconditions";
import {
  type Inputs,
  type Memory,
  type Outputs,
  type Request,
  pack,
  seal,
  unpack,
  withMemory,
} from "./state";
import { withdraw } from "./withdraw";

/** Whether the switches need another visit, though nothing has changed. */
export function needsRetry(memory: Memory | undefined): boolean {
  const waitsForLogins =
    memory?.holds.pairs.some(({ until, lacksNewPath }) => until !== "token" || lacksNewPath) ??
    false;
  return memory?.isBehind === true || waitsForLogins;
}

export async function updateZoneSet(
  urn: pulumi.URN,
  state: Outputs | undefined,
  inputs: Inputs,
  request: Request,
  otherIslands: OtherIslands,
): Promise<object> {
  const { push: login, fabric } = inputs;
  const { intent, context } = request;
  const remembered = readMemory(state);
  const fields: Outputs = {
    ...inputs,
    strays: keepDriftedCables(state, inputs),
    watch: inputs.cabling && pack(watchFor(request)),
  };
  const keep = (memory?: Memory): object => seal(withMemory(fields, memory));

  if (!intent && state?.push && inputs.removeZonesOnDestroy && !context.retain) {
    await withdraw(state, new Set());
    return keep();
  }
  if (!intent || !login) return keep(remembered);
  if (state?.push && remembered && remembered.intent.vendor !== intent.vendor)
    if (describeLogin(state.push) === describeLogin(login) && remembered.serial !== undefined) {
      await warn(urn, describeAwaitedSwitches(fabric));
      return { ...keep(remembered), awaitsSwitches: true };
    }

  const refusal = otherIslands.findRefusal(urn);
  // A cable that changes no zone is no reason to log in.
  let memory = remembered;
  if (refusal || !state || !memory || needsRetry(memory) || !asksSameZoning(state, inputs)) {
    const start = startingMemory(remembered, intent, context);
    const keepBehind = (pushed = start.state): object =>
      keep({ ...start, intent, state: pushed, isBehind: true });
    // With these fields the engine keeps the state, and runs the update again next time.
    const withState = (error: Error, properties: object): Error =>
      Object.assign(error, { id: splitUrn(urn).name, reasons: [error.message], properties });
    const checkOthers = (): Promise<void> =>
      otherIslands.check(urn, fabric, !state, request.islandChecks);
    if (refusal) throw withState(locate(refusal, fabric, login), keepBehind());
    try {
      memory = await push(login, intent, start, inputs, request, checkOthers);
      otherIslands.notePush(urn);
    } catch (cause) {
      if (cause instanceof BlockedPush) {
        if (cause.failure) throw withState(cause.failure, keepBehind());
        await warn(urn, cause.message);
        return keepBehind();
      }
      const error = locate(cause, fabric, login);
      throw cause instanceof UnfinishedPushError
        ? withState(error, keepBehind(cause.state))
        : error;
    }
  }
  if (memory.holds.token) await warn(urn, describeHolds(memory, fabric, memory.holds.pairs));
  return keep(memory);
}

async function push(
  login: Login,
  intent: Intent,
  memory: Memory,
  inputs: Inputs,
  request: Request,
  checkOthers: () => Promise<void>,
): Promise<Memory> {
  const { context } = request;
  const { versions, built, hasAdopted, retain } = context;
  const cabling = unpack<StatedDesign>(inputs.cabling);
  const logins = inputs.logins ?? { [inputs.fabric]: login };
  const rules = holdRules(memory, inputs, request);
  const isFirst = memory.serial === undefined;
  let pairs: Hold[] = [];
  const { state, heldZones } = await pushZones(login, intent, memory.state, {
    ...listPreconditions(memory, intent, context, cabling, logins),
    beforeChanging: checkOthers,
    allowFirstActivation: inputs.allowFirstActivation,
    retain,
    isAdoption: isFirst && hasAdopted && isSameData(built?.intent.zones, intent.zones),
    hold: async (removal) => (pairs = await chooseHolds(removal, rules)),
  });
  const managed = new Set(state.owned.wwpns);
  const held = new Set(pairs.flatMap(({ initiator, target }) => [initiator, target]));
  const owners = [
    ...Object.entries(rules.owners).filter(([wwpn]) => managed.has(wwpn)),
    ...Object.entries(rules.zonedOwners).filter(([wwpn]) => held.has(wwpn)),
  ];
  return {
    format: 2,
    intent,
    state,
    serial: currentSerial(versions),
    holds: withToken(pairs, inputs.fabric, rules),
    heldZones,
    owners: Object.fromEntries(owners),
    dropsInA: inputs.dropsInA,
  };
}

function holdRules(memory: Memory, inputs: Inputs, { context, otherLogins }: Request): HoldRules {
  const versions = context.versions.filter(({ serial }) => serial >= (memory.serial ?? 0));
  const renames = new Map(context.renames);
  /** The last that has a WWPN counts. */
  const joinOwners = (records: Memory["owners"][]): Memory["owners"] =>
    Object.fromEntries(
      records
        .flatMap((owners) => Object.entries(owners))
        .map(([wwpn, owner]) => [wwpn, { ...owner, name: renames.get(owner.name) ?? owner.name }]),
    );
  const earlierOwners = [memory.owners, ...versions.map(({ owners }) => owners)];
  const cancelled = versions.filter(({ wasCancelled }) => wasCancelled);
  // Islands of one fabric are pushed side by side, so neither may count on the other.
  const readable = context.otherIslands.filter(({ name }) => otherLogins[name]);
  return {
    owners: { ...joinOwners([context.otherFabricOwners, ...earlierOwners]), ...context.owners },
    zonedOwners: { ...context.owners, ...joinOwners(earlierOwners.toReversed()) },
    flows: context.flows,
    elsewhere: context.otherIslands.flatMap(({ intent }) => wantedPairs(intent.zones)),
    cancelled: cancelled.flatMap(({ zones }) => wantedPairs(zones)),
    mustWait: mustWait(memory, inputs),
    consent: context.consent,
    earlier: memory.holds,
    tokens: inputs.finishRemovals,
    async readOtherFabric({ owned }) {
      const reads = readable.map(({ name, intent }) =>
        readPaths(otherLogins[name], intent, { ...owned, ports: undefined }),
      );
      return (await Promise.all(reads)).flat();
    },
  };
}
