// All that the rest of Appia asks of a vendor's folder.
import type { Vendor } from "../model/catalog";
import type { ZoningDiff } from "../zoning/diff";
import type { ZoneDatabase } from "../zoning/database";
import type { Intent } from "../zoning/intent";
import type { PendingEdit } from "../zoning/pending";
import type { Line } from "./settings";
import type { SwitchSetup } from "./setup";
import type { Discovery } from "./reader/reader";
import type { Terminal } from "../ssh/terminal";

export interface SwitchVendor {
  title: string;
  /** What starts a comment in a script, and what ends the prompt. */
  marks: { comment: string; prompt: string };
  discovery: Discovery;
  /** The command that shows which zone set is active. */
  showActive(intent: Intent): string;
  script(change: ZoningDiff, intent: Intent): string[];
  /**
   * The commands, other than zoning, that take a switch from one setup, or from the factory's, to
   * another.
   */
  config(before: SwitchSetup | undefined, after: SwitchSetup): Line[];
  openDriver(terminal: Terminal, intent: Intent, user: string): Promise<Driver>;
}

export interface Dump {
  vendor: Vendor;
  /** Whether it shows how the zones are written, and not only the WWPNs that they come to. */
  showsSpelling: boolean;
  /** Whether it shows the zone sets as they are defined, which is what an activation puts in force. */
  showsDefined: boolean;
  /** The VSANs whose default zone it shows to be open. */
  openVsans: number[];
  warnings: string[];
  /**
   * One for each VSAN with an active zone set, or each virtual fabric. Where the text names
   * neither, there is one.
   */
  databases: { vsan?: number; fid?: number; database: ZoneDatabase }[];
}

/** An open transaction, session or lock. */
export interface Lock {
  /** What it is, and how its owner ends it. */
  description: string;
  /** Absent where it cannot be ours. */
  claim?: Claim;
}

/** An open transaction that Appia's account can see into. */
export interface Claim {
  edits: PendingEdit[];
  abort(): Promise<void>;
  /** Undoes some of the edits and leaves it open. Absent where that cannot be done. */
  undo?(edits: PendingEdit[]): Promise<void>;
}

/** An entry of the fabric's name server. */
export interface NameServerEntry {
  wwpn: string;
  /** The other ways in which a zone could name it, such as its switch port. */
  names: string[];
}

export interface Survey extends ZoneDatabase {
  /**
   * Whether devices that are in no zone can talk to each other, even while a zone set is active.
   */
  defaultPermit?: boolean;
  /** Whether edits go straight into the database, with no transaction that could be aborted. */
  lacksSessions?: boolean;
  /** Whether the roles of members are ignored until a push switches them on. */
  ignoresRoles?: boolean;
  /**
   * The switch's own text, where a later push may need it to tell what an open transaction holds.
   */
  listing?: string;
}

/** In bytes, as the switch reports them. */
export interface DatabaseSize {
  /** With the edits that are staged. */
  used: number;
  limit: number;
}

/** One vendor's way through a push, on one VSAN or logical switch. */
export interface Driver {
  /** `earlier` is the listing from before a push that failed. */
  locks(earlier?: string): Promise<Lock[]>;
  read(): Promise<Survey>;
  /** Nothing where the switch does not list them all. */
  logins(): Promise<NameServerEntry[] | undefined>;
  /** Nothing where the switch does not say. */
  size(): Promise<DatabaseSize | undefined>;
  /**
   * Makes the edits, puts none in force, and returns the database that `commit` would activate, if
   * the switch shows it.
   */
  stage(change: ZoningDiff, before: Survey): Promise<ZoneDatabase | undefined>;
  commit(change: ZoningDiff): Promise<void>;
  /** Makes what was committed outlast a restart. */
  save(): Promise<void>;
}
