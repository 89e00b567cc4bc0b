// What an island's switches hold by a design's account.
import { groupBy } from "../model/collections";
import { type ZoneDatabase, databaseOf, emptyDatabase } from "./database";
import { zoneEmptySwitches } from "./desired";
import { type Intent, NOTHING_OWNED, type Ownership, joinOwnership, ownershipOf } from "./intent";
import { recordedDatabase } from "./record";
import { translateDatabase } from "./translate";

/** A database, and what in it is Appia's. */
export interface ZoningState {
  database: ZoneDatabase;
  owned: Ownership;
}

export const UNZONED_STATE: ZoningState = { database: emptyDatabase(), owned: NOTHING_OWNED };

/** What an island's switches hold once its intent has been carried out. */
export function designedState(intent: Intent): ZoningState {
  const { record, vendor, ports = {} } = intent;
  const owned = ownershipOf(intent);
  if (!record) return { database: zoneEmptySwitches(intent).desired, owned };
  const database = recordedDatabase(record);
  if (record.vendor === vendor) return { database, owned };
  return {
    database: translateDatabase(database, { from: record.vendor, to: vendor }, ports),
    owned,
  };
}

/** What islands hold once they are cabled together. Zones of one name pool their members. */
export function mergeStates(states: readonly ZoningState[]): ZoningState {
  const zoned = [...new Set(states)].filter(({ database }) => database.active);
  if (zoned.length <= 1) return zoned[0] ?? states[0] ?? UNZONED_STATE;
  const databases = zoned.map(({ database }) => database);
  const versions = groupBy(
    databases.flatMap(({ active }) => [...(active?.zones ?? [])]),
    ([name]) => name,
  );
  const zones = new Map(
    [...versions].map(([name, alike]) => {
      const members = alike.flatMap(([, each]) => each);
      return [name, [...new Map(members.map((member) => [member.typed, member])).values()]];
    }),
  );
  const database = databaseOf(
    { name: databases[0].active?.name ?? "", zones },
    new Map(databases.flatMap(({ aliases }) => [...aliases])),
  );
  return { database, owned: joinOwnership(zoned.map(({ owned }) => owned)) };
}
