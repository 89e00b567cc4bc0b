// No switch is changed unless every island that can be read is as the stack knows it. So each push
// first makes the other islands' checks on their behalf.
//
// Where fabric A finds that B would refuse, it does not fail itself. It leaves its zones as they
// are, and B fails in its turn. Only B's own failure stores B's login and expectations, which a
// refresh needs in order to show the difference.
import type * as pulumi from "@pulumi/pulumi";
import type { StatedDesign } from "../../src/installed";
import type { FabricId } from "../../src/model/requirements";
import { foreseeRefusal } from "../../src/push";
import type { IslandCheck, PushContext } from "../../src/push/context";
import type { PushError } from "../../src/ssh/errors";
import { checkLogin } from "../../src/ssh/login";
import type { Intent } from "../../src/zoning/intent";
import { splitUrn } from "../engine";
import { locate } from "./errors";
import { readMemory } from "./migration";
import { listPreconditions, startingMemory } from "./preconditions";
import type { Memory } from "./state";

/** Stops a push because of another island. */
export class BlockedPush extends Error {
  /** With no `failure`, the other island has its turn still to come, and fails then. */
  constructor(readonly failure?: Error) {
    super("Fabric A is left as it is, since fabric B cannot be pushed.");
  }
}

/** For one run of the engine. All its keys are the URNs of `ZoneSet`s. */
export class OtherIslands {
  /** Under `up --refresh`, these may be newer than the state that the program read. */
  private readonly refreshed = new Map<pulumi.URN, string | undefined>();
  private readonly pushed = new Set<pulumi.URN>();
  private readonly refusals = new Map<pulumi.URN, PushError>();

  noteRefresh(urn: pulumi.URN, memory: string | undefined): void {
    this.refreshed.set(urn, memory);
  }

  notePush(urn: pulumi.URN): void {
    this.pushed.add(urn);
  }

  /** What an earlier island has found, and this one must now fail with. */
  findRefusal(urn: pulumi.URN): PushError | undefined {
    return this.refusals.get(urn);
  }

  /** Throws if one of the `others` would refuse its push. `isNew` is said of this `ZoneSet`. */
  async check(
    urn: pulumi.URN,
    fabric: FabricId,
    isNew: boolean,
    others: IslandCheck[],
  ): Promise<void> {
    const prefix = urn.slice(0, -splitUrn(urn).name.length);
    for (const other of others) {
      const otherUrn = prefix + other.name;
      // Of a Fabric that exists, but was not found in the state, nothing is known to compare with.
      if (this.pushed.has(otherUrn) || (!other.stored && !isNew)) continue;
      const memory = this.refreshed.get(otherUrn) ?? other.stored?.memory;
      const refusal = await checkOnBehalf(other, readMemory({ memory }));
      if (!refusal) continue;
      if (fabric === "B" || other.fabric === "A")
        throw new BlockedPush(locate(refusal, other.fabric, other.push));
      this.refusals.set(otherUrn, refusal);
      throw new BlockedPush();
    }
  }
}

async function checkOnBehalf(
  island: IslandCheck,
  remembered: Memory | undefined,
): Promise<PushError | undefined> {
  const { fabric, push, logins = { [fabric]: push } } = island;
  const intent = JSON.parse(island.intent) as Intent;
  // The island's own `check` reports these.
  const hasMistakes =
    [push, ...Object.values(logins)].flatMap((each) => checkLogin(each)).length > 0;
  if (!intent.vendor || hasMistakes) return undefined;
  const context = JSON.parse(island.context) as PushContext;
  const cabling = JSON.parse(island.cabling) as StatedDesign;
  const memory = startingMemory(remembered, intent, context);
  const preconditions = listPreconditions(memory, intent, context, cabling, logins);
  return foreseeRefusal(push, intent, memory.state, preconditions);
}
