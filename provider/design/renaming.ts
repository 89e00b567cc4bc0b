// To Pulumi, a Fabric that is renamed with no alias is two: a new one, which is designed as if
// nothing were cabled, and an old one, which is deleted with all that it knew.
//
// A new Fabric that would push to the hosts of one in the stack's state, or that starts from the
// same `installed`, is refused at once. Any other may be a second design for the same hosts, made
// for comparison. Only the deletion of the old one shows that it is not, so that is refused.
//
// Going back to the old name deletes the new Fabric in just the same way. So each `ZoneSet` notes
// when it was made, and only the older of the two is held.
import type * as pulumi from "@pulumi/pulumi";
import { declaredWwpns } from "../../src/model/identities";
import type { Requirements } from "../../src/model/requirements";
import type { DesignInputs, Request } from "../../src/pulumi/request";
import { type Handler, hasUnknown, plainError, reveal, splitUrn } from "../engine";
import { fabricKey, fabricName } from "./fabric-name";
import type { Stack } from "./origin";

const ALLOW = "If it really is another fabric, give it allowDisruption: true.";

/** Why a new Fabric is taken for one of the stack's others under a new name, if it is. */
export function describeRenaming(
  { olds, tokens: { installed } }: Stack,
  { has }: Request,
  { hosts }: Requirements,
  { otherFabrics = [], allowDisruption }: DesignInputs,
): { cause: string; remedy: string } | undefined {
  if (olds.plan !== undefined || allowDisruption === true) return undefined;
  const wwpns = new Set(hosts.flatMap(({ ports }) => ports).flatMap(declaredWwpns));
  const old = otherFabrics.find((other) =>
    installed === undefined
      ? has.push && other.wwpns.some((wwpn) => wwpns.has(wwpn))
      : installed === other.installed,
  );
  if (!old) return undefined;
  const shared = installed === undefined ? "hosts" : "`installed`";
  return {
    cause:
      `This new Fabric has the ${shared} of the stack's Fabric ${old.name}, but knows nothing of ` +
      "that one's design, so its cables and zones would be wrong.",
    remedy: `To rename that one, ${adviseAlias(old.name)} ${ALLOW}`,
  };
}

function adviseAlias(oldName: string): string {
  return `give it the option aliases: [{ name: "${oldName}" }].`;
}

interface ZoneSetState {
  /** Each zone's members, a line for each WWPN. */
  zones?: Record<string, string[]>;
  /** Absent from those of earlier releases, which are the oldest. */
  created?: string;
}

/** A Fabric that this run's program has. */
interface Present {
  name: string;
  /** It was told what is cabled, or has consent to anything. */
  takesOver: boolean;
  members: Set<string>;
  created: string;
}

export function guardAgainstRenaming(handler: Required<Handler>): Required<Handler> {
  const present = new Map<string, Present>();
  const now = new Date().toISOString();

  /** The handler itself never sees the date. */
  async function keepingDate<Result extends object>(
    urn: pulumi.URN,
    { created, ...state }: ZoneSetState,
    field: "outs" | "props",
    act: (state: object) => Promise<Result>,
  ): Promise<Result> {
    if (!isZoneSet(urn) || created === undefined) return act(state);
    const result = await act(state).catch((error: { properties?: object }) => {
      error.properties &&= { ...error.properties, created };
      throw error as Error;
    });
    return { ...result, [field]: { ...(result as Record<string, object>)[field], created } };
  }

  return {
    check(urn, olds, news) {
      const { type, name } = splitUrn(urn);
      if (type === "appia:index:Design") {
        const takesOver = mayTakeOver(reveal(news));
        present.set(fabricKey(urn), { name, takesOver, members: new Set(), created: now });
      }
      if (isZoneSet(urn))
        for (const line of listMembers(news)) present.get(fabricKey(urn))?.members.add(line);
      return handler.check(urn, olds, news);
    },
    diff(id, urn, { created = "", ...olds }: ZoneSetState, news) {
      const fabric = isZoneSet(urn) ? present.get(fabricKey(urn)) : undefined;
      if (fabric && created < fabric.created) fabric.created = created;
      return handler.diff(id, urn, olds, news);
    },
    create: (urn, news) =>
      keepingDate(urn, { created: now }, "outs", () => handler.create(urn, news)),
    update: (id, urn, olds: ZoneSetState, news) =>
      keepingDate(urn, olds, "outs", (state) => handler.update(id, urn, state, news)),
    read: (id, urn, props: ZoneSetState = {}) =>
      keepingDate(urn, props, "props", (state) => handler.read(id, urn, state)),
    async delete(id, urn, { created = "", ...state }: ZoneSetState) {
      if (isZoneSet(urn) && !present.has(fabricKey(urn))) {
        const members = listMembers(state);
        const successor = [...present.values()].find(
          (fabric) =>
            !fabric.takesOver &&
            fabric.created > created &&
            members.some((line) => fabric.members.has(line)),
        );
        if (successor) throw refusal(fabricName(urn), successor.name);
      }
      return handler.delete(id, urn, state);
    },
  };
}

function isZoneSet(urn: pulumi.URN): boolean {
  return splitUrn(urn).type === "appia:index:ZoneSet";
}

function listMembers(zoneSet: unknown): string[] {
  return Object.values(reveal<ZoneSetState>(zoneSet).zones ?? {}).flat();
}

function mayTakeOver({ request, allowDisruption }: DesignInputs): boolean {
  if (allowDisruption === true || hasUnknown(request)) return true;
  return (JSON.parse(request) as Request).installed !== undefined;
}

function refusal(oldName: string, newName: string): Error {
  return plainError(
    `The new Fabric ${newName} has the hosts of the Fabric ${oldName}, which this update deletes. ` +
      "It was designed as if nothing were cabled, so its cables and work order are wrong. " +
      "The old design and its zones are kept. Put the old name and parent back, and run " +
      `\`pulumi up\`. Then rename it, and ${adviseAlias(oldName)} ${ALLOW}`,
  );
}
