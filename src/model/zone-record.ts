// What a design records of an imported fabric's zone database: who owns each zone and alias, how
// the switch spells its members, and the zones that are not Appia's. It is plain data, and
// describes the switches as they are once the design is built.
import type { Role } from "./access";
import type { Vendor } from "./catalog";

/** Appia edits and deletes only what it owns, which is what it made or adopted. */
export type Owner = "appia" | "other";

export interface RecordedMember {
  /** As a command names it: `db1_hba0` or `11,17` on Brocade, and `pwwn 10:00:…` on Cisco. */
  typed: string;
  /** The WWPNs that it stands for, or its own text where it is a switch port. */
  devices: string[];
  /** In a peer or smart zone only. */
  role?: Role;
}

export interface RecordedZone {
  /** As the switch has it. */
  name: string;
  owner: Owner;
  members: RecordedMember[];
}

export interface RecordedAlias {
  name: string;
  owner: Owner;
  /** WWPNs, or switch ports. */
  devices: string[];
}

/**
 * What a member stands for where its text does not say: a Cisco `interface`, `fwwn` or `fcid`, or a
 * node name. With a switch port alone, it is whatever is cabled there. With WWPNs too, it is those
 * WWPNs for as long as they are cabled there. Brocade's `domain,index` needs no such record.
 */
export interface MemberMeaning {
  at?: { node: string; port: number };
  wwpns?: string[];
}

export interface ZoneRecord {
  vendor: Vendor;
  /** The name of the zone set in force. */
  zoneSet?: string;
  /** Every zone in force, whoever owns it. */
  zones: RecordedZone[];
  aliases: RecordedAlias[];
  /** The names of the zones and zone sets that are not in force. Nothing new may take one. */
  otherNames: string[];
  /**
   * It began in format 1 or 2, which kept no unmanaged member. `zones` lacks those, and other
   * people's zones are among `otherNames` even if they are in force.
   */
  partial?: true;
  /** By WWPN, the role of each unmanaged member, where the captures tell it. */
  roles?: Record<string, Role>;
  /** By the text that `devices` holds. */
  meanings?: Record<string, MemberMeaning>;
  /** Present where the default zone is open: the WWPNs that are in it, and so can all talk. */
  defaultZone?: string[];
}
