// The names of switches, zones, aliases and zone sets: by default, or from the owner's templates.
// All are legal on both vendors' switches.
import { createHash } from "node:crypto";
import { indexByName } from "./collections";
import { type DesignNode, type PortRef, type Installed, allMembers } from "./design";
import { memberWwpns } from "./identities";
import { type Endpoint, type FabricId, type Requirements, allEndpoints } from "./requirements";
import { type FieldValues, fieldsIn, fillTemplate } from "./templates";

const MAX_LENGTH = 63;
/** Fabric OS takes no longer name for a switch. */
const MAX_SWITCH_LENGTH = 30;
/** Every release of NX-OS takes a description of this length. */
const MAX_LABEL_LENGTH = 80;
/** Prefixes that change what a zone means to a Brocade switch. */
const RESERVED = /^(lsan_|qos[hml]|bfa_|ti_|broadcast)/i;

function shortHash(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 8);
}

/**
 * Joins a fixed `prefix` and users' names into one that both vendors accept, such as `z_db1_p0`.
 * Where cleaning or cutting would lose something, a hash of the parts follows a double underscore,
 * so that different parts give different names, whatever else is named.
 */
export function zoningName(prefix: string, ...parts: string[]): string {
  const plain = [prefix, ...parts].join("_");
  if (plain.length <= MAX_LENGTH && parts.every((part) => /^[A-Za-z0-9]+$/.test(part)))
    return plain;
  const hash = `__${shortHash(parts)}`;
  return (
    plain
      .replace(/[^A-Za-z0-9]+/g, "_")
      .slice(0, MAX_LENGTH - hash.length)
      .replace(/_$/, "") + hash
  );
}

/** Takes `wanted`, or the first numbered variant of it that is free. */
export function claimName(taken: Set<string>, wanted: string): string {
  return claim(taken, (copy) => (copy === 1 ? wanted : `${wanted}-${copy}`));
}

function claim(taken: Set<string>, nameOf: (copy: number) => string): string {
  let copy = 1;
  while (taken.has(nameOf(copy))) copy++;
  taken.add(nameOf(copy));
  return nameOf(copy);
}

/** Takes `wanted`, or `wanted_2` and so on, in a zoning database. */
export function claimVariant(taken: Set<string>, wanted: string): string {
  return claim(taken, (copy) => fitted(copy === 1 ? wanted : `${wanted}_${copy}`, MAX_LENGTH));
}

/** `p0`, or the port's own name, for use in the names of cables, zones and aliases. */
export function portToken(
  endpoint: Endpoint | undefined,
  port: number,
  template: string = "p{n}",
): string {
  return endpoint?.ports[port]?.name ?? numberedPort(template, port);
}

export function numberedPort(template: string, port: number): string {
  return fillTemplate(template, { n: `${port}`, "n+1": `${port + 1}` });
}

/** `portToken` for zones and aliases, in which hosts' ports follow the owner's template. */
export function portTokens(requirements: Requirements): (port: PortRef) => string {
  const endpoints = indexByName(allEndpoints(requirements));
  const hosts = indexByName(requirements.hosts);
  return ({ node, port }) =>
    portToken(
      endpoints.get(node),
      port,
      hosts.has(node) ? requirements.names?.hostPort : undefined,
    );
}

/**
 * Installed fabrics often use the same names for their zones, and a design may not. No switch takes
 * an `@`.
 */
export function namesakeIn(fabric: FabricId, zone: string): string {
  return `${zone}@${fabric}`;
}

export function nameOnSwitch(zone: string): string {
  return zone.replace(/@[AB]$/, "");
}

/** A name that is cut ends in a hash of the whole, so that long names stay apart. */
function fitted(name: string, maxLength: number): string {
  if (name.length <= maxLength) return name;
  const hash = `_${shortHash(name)}`;
  return name.slice(0, maxLength - hash.length) + hash;
}

/** Drops accents, and puts `separator` for whatever else is `illegal`. */
function cleaned(text: string, illegal: RegExp, separator: string): string {
  return text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(illegal, separator)
    .replace(/^[_-]+|[_-]+$/g, "");
}

/** Takes a name in the zoning database. Of two that come out alike, the later ends in `_2`. */
function claimTemplated(
  taken: Set<string>,
  template: string,
  values: Partial<Record<string, string>>,
  prefix: string,
): string {
  const needsIdentity = values.identity !== undefined && !fieldsIn(template).includes("identity");
  const text = cleaned(
    fillTemplate(needsIdentity ? `${template}_{identity}` : template, values),
    /\W+/g,
    "_",
  );
  // The owner may write a reserved prefix on purpose, but a host's name must never make one.
  const needsPrefix =
    !/^[A-Za-z]/.test(text) || (RESERVED.test(`${text}_`) && !RESERVED.test(template));
  return claimVariant(taken, needsPrefix ? `${prefix}_${text}` : text);
}

/**
 * With no template, the zone is named after `anchors`: the words that tell it from the other zones
 * of its style.
 */
export function claimZoneName(
  taken: Set<string>,
  template: string | undefined,
  anchors: string[],
  values: FieldValues<"zone">,
): string {
  if (template !== undefined) return claimTemplated(taken, template, values, "z");
  return claim(taken, (copy) => zoningName("z", ...anchors, ...(copy === 1 ? [] : [String(copy)])));
}

export function claimAliasName(
  taken: Set<string>,
  template: string,
  values: FieldValues<"alias">,
): string {
  const { name, port } = values;
  return claimTemplated(
    taken,
    template,
    { ...values, host: name, device: name, hostPort: port, devicePort: port },
    "a",
  );
}

/** The two fabrics share no zoning database, so their zone sets may have one name. */
export function newZoneSetName(
  taken: ReadonlySet<string>,
  template: string,
  values: FieldValues<"zoneSet">,
): string {
  return claimTemplated(new Set(taken), template, values, "zs");
}

export function zoneSetName(
  { givenNames }: Pick<Installed, "givenNames">,
  fabric: FabricId,
): string {
  return givenNames?.zoneSets?.[fabric] ?? zoningName("appia", fabric);
}

type NewNode = Pick<DesignNode, "model" | "fabric" | "site" | "role"> & { kind: "switch" | "hub" };

/** Each `number`, from 1, gives another name. A hub is no switch, and takes no template. */
export function newSwitchName(template: string | undefined, node: NewNode, number: number): string {
  const { kind, model, fabric, site, role } = node;
  if (template === undefined || kind === "hub")
    return `${kind === "hub" ? "hub" : "sw"}${fabric ? `-${fabric.toLowerCase()}` : ""}${number}`;
  const numbers = { n: `${number}`, nn: `${number}`.padStart(2, "0"), number: `${number}` };
  const needsNumber = number > 1 && !fieldsIn(template).some((field) => field in numbers);
  const filled = fillTemplate(needsNumber ? `${template}-{n}` : template, {
    model,
    fabric,
    site,
    role,
    ...numbers,
  });
  return legalSwitchName(cleaned(filled, /[^\w-]+/g, "-"));
}

export function legalSwitchName(name: string): string {
  const text = /^[A-Za-z][\w-]*$/.test(name) ? name : cleaned(name, /[^\w-]+/g, "-");
  return fitted(/^[A-Za-z]/.test(text) ? text : `sw${text && "-"}${text}`, MAX_SWITCH_LENGTH);
}

/**
 * Users' text as a port's description, with nothing that either vendor's command line would act on
 * or refuse.
 */
export function plainLabel(text: string): string {
  return fitted(cleaned(text, /[^\w .:/-]+/g, "_").trim() || "unnamed", MAX_LABEL_LENGTH);
}

export interface Alias {
  name: string;
  /** The WWPN had it before Appia came, and it is never deleted. */
  isOwners: boolean;
}

/**
 * By WWPN, the alias that it had before Appia came. It is null for a WWPN that its owner zones with
 * no alias.
 */
export function ownersAliases({
  aliases = {},
  zoneRecords = {},
}: Pick<Installed, "aliases" | "zoneRecords">): Map<string, string | null> {
  const recorded = Object.values(zoneRecords)
    .flatMap((record) => record.aliases)
    .filter(({ owner, devices }) => owner === "other" && devices.length === 1)
    .map(({ name, devices }): [string, string] => [devices[0], name]);
  return new Map([...recorded.reverse(), ...Object.entries(aliases)]);
}

/** The alias of each zoned WWPN that is to have one. */
export function aliasesByZonedWwpn(design: Installed): Map<string, Alias> {
  const endpoints = indexByName(allEndpoints(design));
  const listed = ownersAliases(design);
  const aliases = new Map<string, Alias>();
  for (const member of allMembers(design.zones)) {
    const { node, port } = member;
    const endpoint = endpoints.get(node);
    for (const wwpn of memberWwpns(member, endpoint?.ports[port])) {
      const owners = listed.get(wwpn);
      if (owners === null || aliases.has(wwpn)) continue;
      const name =
        owners ??
        design.givenNames?.aliases?.[wwpn] ??
        defaultAliasName(node, endpoint, port, wwpn);
      aliases.set(wwpn, { name, isOwners: owners !== undefined });
    }
  }
  return aliases;
}

/**
 * The WWPN is part of the name, so an alias never changes its meaning, even for someone else's zone
 * that uses it.
 */
function defaultAliasName(
  node: string,
  endpoint: Endpoint | undefined,
  port: number,
  wwpn: string,
): string {
  const token = portToken(endpoint, port);
  const words =
    `${node} ${token === String(port) ? `p${port}` : token}`.match(/[A-Za-z0-9]+/g) ?? [];
  return zoningName("a", ...words, wwpn.replaceAll(":", ""));
}
