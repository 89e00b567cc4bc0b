// The work order's words. All of it is plain JSON data, which `appia diff --format json` prints as
// it is.
import type { Cable, CableEnd, DesignNode } from "../../model/design";
import type { Part } from "../purchases";
import type { FabricId } from "../../model/requirements";
import type { AccessChange } from "../../model/access";
import type { ZoneAction } from "../zoning/step";
import type { Span } from "../../network/distance";

export type { EditedMember, ZoneEdit } from "../zoning/step";

/**
 * `zoned`, and `joined` or `apart`, come before any cable moves, and `wave` after some have.
 * `between` ends the first fabric's work. `partway` leaves a fabric that will be visited again.
 */
export type CheckTime =
  "before" | "zoned" | "joined" | "apart" | "wave" | "partway" | "between" | "after";

export interface CableFacts {
  span?: Span;
  uplink?: { gateway: string; bundle: boolean };
  /**
   * An ISL that is in neither design. It joins a new switch, its end `b`, to the old fabric while
   * cables move.
   */
  temporary?: true;
}

/**
 * What is taken away is named as the previous design had it, and what is put in place as the next
 * one has it.
 */
export type Action =
  | ({ action: "install"; node: string } & Pick<
      DesignNode,
      "model" | "domainId" | "site" | "rack" | "slots" | "replaces"
    >)
  | { action: "blades"; node: string; slots: number[] }
  | { action: "enable"; port: CableEnd }
  | { action: "license"; node: string; packs: number }
  | ({ action: "connect"; cable: Cable } & CableFacts)
  | { action: "attach" | "detach"; port: CableEnd; gateway: string }
  | { action: "bundle"; gateway: string; bundle: boolean }
  | ZoneAction
  | ({ action: "move"; from: Cable; cable: Cable; wave?: number } & CableFacts)
  | { action: "swap"; port: CableEnd; oldWwpns: string[]; newWwpns: string[] }
  | { action: "disconnect"; cable: Cable; temporary?: true }
  | { action: "remove"; node: string; model: string; site?: string; rack?: string }
  | { action: "regroup"; cables: Cable[] }
  | { action: "renumber"; switches: { node: string; domainId: number }[] }
  | { action: "check"; when: CheckTime; cautions?: string[] };

export type ScheduledAction = Action & {
  /** The access that it changes, and that nothing asks for. A plan with any is refused. */
  unaskedAccess?: AccessChange;
  /** Under `redundancy: dual` only. */
  fabric?: FabricId;
  /**
   * The flows that lose their last path here, where no order of work that Appia found avoids it.
   */
  interrupts?: string[];
  /** What leaves its site at this step. Its cables in every fabric come out then. */
  journey?: { name: string; from: string; to: string };
  /**
   * While switches are replaced: how many flows have no path in this fabric after the step, and had
   * one before.
   */
  strands?: number;
  /** It undoes the work of an open order, which nobody may have carried out. */
  ifFitted?: true;
};

export type Step = ScheduledAction & {
  number: number;
  description: string;
  /** Of a step that moves or removes a cable, or edits zones: the changed needs that it serves. */
  causes?: string[];
};

const BREAKS = new Set<Action["action"]>([
  "move",
  "swap",
  "unzone",
  "disconnect",
  "detach",
  "renumber",
  "bundle",
  "regroup",
]);

/** Whether a step takes a path away, if only for a while. */
export function isBreak({ action }: Action): boolean {
  return BREAKS.has(action);
}

export interface WorkOrder {
  /** Only a stack gives one. */
  id?: string;
  /** Why the design changed. */
  reasons: string[];
  /** The worst that the work does to traffic, in a sentence. */
  risk: string;
  /**
   * Where the work falls short of joining each new switch to the old fabric, and any wider access
   * that it gives.
   */
  cautions: string[];
  backOut: string[];
  purchases: Part[];
  /** What the purchases come to. */
  addedCost: number;
  /** The prices come from a built-in catalog. */
  illustrative: boolean;
  currency?: string;
  /** What is needed during the work only, and is in no price. */
  temporary: string[];
  disruptions: string[];
  /** How many of those are cables. They come first. */
  disruptedCables: number;
  access: AccessChange;
  /** The same by host and device, for people. */
  accessSummary: string[];
  /** Hosts and devices that only change their name. */
  renames: { from: string; to: string }[];
  /** In the order of work. There are none if no part and no zone changes. */
  steps: Step[];
}
