// A new stack designs as if nothing were cabled, so its design of a live fabric is wrong.
import { findDrift } from "../../src/estate/drift";
import { type StatedDesign, resolve } from "../../src/installed";
import { type PushContext, listMovingCables } from "../../src/push/context";
import { surveySwitches } from "../../src/push/survey";
import type { Login } from "../../src/ssh/login";
import { type ZoneDatabase, memberDevices } from "../../src/zoning/database";
import { describeDriftedCable } from "./notices";
import { toDriftedCable } from "./refresh-cables";

/** The reasons to refuse, or none. */
export async function checkFirstPush(
  { active }: ZoneDatabase,
  cabling: StatedDesign,
  logins: Record<string, Login>,
  context: PushContext,
): Promise<string[]> {
  const zoned = new Set(memberDevices([...(active?.zones.values() ?? [])].flat()));
  if (!context.members.some((wwpn) => zoned.has(wwpn))) return [];

  const { estate } = await surveySwitches(logins);
  const findings = estate ? findDrift(estate, resolve(cabling)).findings : [];
  const moving = listMovingCables(context);
  const [first, ...others] = findings
    .filter(({ kind }) => kind === "miscabled")
    .map(toDriftedCable)
    .filter(({ cable = "" }) => !moving.includes(cable));
  if (!first) return [];
  return [
    "This stack's hosts or devices are zoned already, and the logins contradict its cables.",
    describeDriftedCable(first),
    ...(others.length > 0 ? [`So it is with ${others.length} more.`] : []),
    "If another stack or Fabric has designed this fabric, go on with that one. Otherwise run " +
      "`appia import`, and give this Fabric what it writes as `installed`.",
  ];
}
