// One VSAN's zoning. In enhanced mode, edits collect in a session that locks the fabric until it is
// committed.
import { isDeepStrictEqual } from "node:util";
import { Refusal } from "../switch";

export type Role = "init" | "target" | "both";

/** From a member, such as `pwwn 10:00:…`, `device-alias db1` or `fwwn 20:01:…`, to its role. */
export type Zone = Map<string, Role | undefined>;

export interface FullDatabase {
  zones: Map<string, Zone>;
  zoneSets: Map<string, Set<string>>;
  fcaliases: Map<string, Zone>;
}

interface ActiveZoneSet {
  name: string;
  zones: Map<string, Zone>;
}

/** An activation ends this many commands after the one that starts it. */
const ACTIVATION_STEPS = 2;
const UNCHANGED = "WARNING: Specified zoneset already active and unchanged";

export class Vsan {
  full: FullDatabase = { zones: new Map(), zoneSets: new Map(), fcaliases: new Map() };
  active?: ActiveZoneSet;
  /** It outlasts the connection that opened it. */
  session?: { owner: string; full: FullDatabase; active?: ActiveZoneSet };
  smartZoning = false;
  defaultZone: "deny" | "permit" = "deny";
  status = "";
  /** The most members that an active zone set may hold. */
  capacity = 32_000;
  /** The most bytes that the full and the active database may hold together. */
  sizeLimit = 4_000_000;
  private job?: { steps: number; finish: () => void };

  constructor(public mode: "basic" | "enhanced") {}

  get isBusy(): boolean {
    return this.job !== undefined;
  }

  tick(): void {
    const { job } = this;
    if (!job || --job.steps > 0) return;
    this.job = undefined;
    job.finish();
  }

  edit(user: string, action: (full: FullDatabase) => string | void): string {
    this.checkAccess(user);
    const opens = this.mode === "enhanced" && !this.session;
    const full = opens ? copyDatabase(this.full) : (this.session?.full ?? this.full);
    const output = action(full) ?? "";
    if (!opens) return output;
    this.session = { owner: user, full };
    return `Enhanced zone session has been created. Please 'commit' the changes when done.\n${output}`.trim();
  }

  /** Writes the active zone set and its zones over those of the same names in the full database. */
  copyActive(user: string): string {
    const { active } = this;
    if (!active) throw new Refusal("Zoneset not present");
    return this.edit(user, ({ zones, zoneSets }) => {
      for (const [name, zone] of copyZones(active.zones)) zones.set(name, zone);
      zoneSets.set(active.name, new Set(active.zones.keys()));
    });
  }

  activate(user: string, name: string): string {
    let next: ActiveZoneSet | undefined;
    const output = this.edit(user, (full) => void (next = resolveZoneSet(full, name)));
    if (this.session) this.session.active = next;
    if (this.session) return output;
    if (serialize(next) === serialize(this.active)) {
      this.status = `Operation failed: [Error: ${UNCHANGED}]:\n       `;
      return UNCHANGED;
    }
    this.start("Activation", next, () => {});
    return "Zoneset activation initiated. check zone status";
  }

  end(user: string, how: "commit" | "abort"): string {
    if (this.mode === "basic") throw new Refusal("Command is not allowed in basic zoning mode");
    this.checkAccess(user);
    const { session } = this;
    if (!session) return "No pending info found";
    if (how === "abort") {
      this.session = undefined;
      return "";
    }
    this.start(
      "Commit",
      session.active ?? this.active,
      () => ([this.full, this.session] = [session.full, undefined]),
    );
    return "Commit operation initiated. Check zone status";
  }

  /** What a switch keeps when it is parted from the others. */
  copy(): Vsan {
    const { full, active, smartZoning, defaultZone } = this;
    const copied = { full: copyDatabase(full), active, smartZoning, defaultZone };
    return Object.assign(new Vsan(this.mode), copied);
  }

  /** Takes in the zoning of a fabric that joins this one. Where they conflict, it takes nothing. */
  merge(other: Vsan): boolean {
    const conflicts = [...(other.active?.zones ?? [])].some(([name, zone]) => {
      const own = this.active?.zones.get(name);
      return own && !isDeepStrictEqual(own, zone);
    });
    if (conflicts) return false;
    this.full = {
      zones: new Map([...other.full.zones, ...this.full.zones]),
      zoneSets: new Map([...other.full.zoneSets, ...this.full.zoneSets]),
      fcaliases: new Map([...other.full.fcaliases, ...this.full.fcaliases]),
    };
    if (other.active) {
      const zones = new Map([...(this.active?.zones ?? []), ...other.active.zones]);
      this.active = { name: this.active?.name ?? other.active.name, zones };
    }
    this.smartZoning ||= other.smartZoning;
    return true;
  }

  private start(operation: string, next: ActiveZoneSet | undefined, onSuccess: () => void): void {
    this.status = `${operation} in progress`;
    const finish = (): void => {
      const members = [...(next?.zones.values() ?? [])].reduce((sum, zone) => sum + zone.size, 0);
      this.status =
        members > this.capacity
          ? `${operation} failed: [Error: Zone database too large]`
          : `${operation} completed`;
      if (members > this.capacity) return;
      this.active = next;
      onSuccess();
    };
    this.job = { steps: ACTIVATION_STEPS, finish };
  }

  private checkAccess(user: string): void {
    if (this.job) throw new Refusal("Zoning database update in progress, command rejected");
    if (this.session && this.session.owner !== user) throw new Refusal("Lock is currently busy");
  }
}

export function copyZones(zones: Map<string, Zone>): Map<string, Zone> {
  return new Map([...zones].map(([name, zone]) => [name, new Map(zone)]));
}

function copyDatabase({ zones, zoneSets, fcaliases }: FullDatabase): FullDatabase {
  return {
    zones: copyZones(zones),
    zoneSets: new Map([...zoneSets].map(([name, listed]) => [name, new Set(listed)])),
    fcaliases: copyZones(fcaliases),
  };
}

/** An active zone set holds the members of each fcalias, in the alias's place. */
function resolveZoneSet({ zones, zoneSets, fcaliases }: FullDatabase, name: string): ActiveZoneSet {
  const listed = zoneSets.get(name);
  if (!listed) throw new Refusal("Zoneset not present");
  const filled = [...listed].filter((zone) => zones.get(zone)?.size);
  if (filled.length === 0) throw new Refusal("Zoneset has no members");
  const expand = (zone: Zone = new Map()): Zone =>
    new Map(
      [...zone].flatMap(([member, role]): [string, Role | undefined][] => {
        const [kind, alias] = member.split(" ");
        return kind === "fcalias" ? [...(fcaliases.get(alias) ?? [])] : [[member, role]];
      }),
    );
  return { name, zones: new Map(filled.map((zone) => [zone, expand(zones.get(zone))])) };
}

function serialize(zoneSet: ActiveZoneSet | undefined): string {
  return JSON.stringify(zoneSet, (_key, value) => (value instanceof Map ? [...value] : value));
}
