// Names aliases and zone sets from the owner's templates. Whatever has a name already keeps it.
import { definedIn, indexByName } from "../../model/collections";
import { type Design, type GivenNames, type Zone, allMembers } from "../../model/design";
import { findIdentity } from "../../model/identities";
import { claimAliasName, newZoneSetName, ownersAliases, portTokens } from "../../model/names";
import { type Requirements, allEndpoints, fabricIds } from "../../model/requirements";
import type { InheritedZoning } from "../split/inherited-zones";

export function giveNames(
  requirements: Requirements,
  zones: Zone[],
  inherited: InheritedZoning,
): Pick<Design, "givenNames"> {
  const taken = new Set([...inherited.zoningNames, ...zones.map(({ name }) => name)]);
  const aliases = nameAliases(requirements, zones, inherited, taken);
  const zoneSets = nameZoneSets(requirements, inherited, taken);
  const givenNames = definedIn({ aliases, zoneSets });
  return Object.keys(givenNames).length > 0 ? { givenNames } : {};
}

function nameAliases(
  requirements: Requirements,
  zones: Zone[],
  { givenNames, zonedWwpns, zoneRecords }: InheritedZoning,
  taken: Set<string>,
): GivenNames["aliases"] {
  const { names, policy } = requirements;
  if (names?.alias === undefined && !givenNames.aliases) return undefined;
  const owners = ownersAliases({ aliases: requirements.aliases, zoneRecords });
  const endpoints = indexByName(allEndpoints(requirements));
  const tokenOf = portTokens(requirements);
  const aliases: Record<string, string> = {};
  for (const { node, port, wwpns } of allMembers(zones))
    for (const wwpn of wwpns) {
      if (wwpn in aliases || owners.has(wwpn)) continue;
      const endpoint = endpoints.get(node);
      const kept = givenNames.aliases?.[wwpn];
      if (kept !== undefined) aliases[wwpn] = kept;
      else if (names?.alias !== undefined && !zonedWwpns.has(wwpn))
        aliases[wwpn] = claimAliasName(taken, names.alias, {
          name: node,
          port: tokenOf({ node, port }),
          identity: findIdentity(endpoint?.ports[port], wwpn),
          fabric: policy.redundancy === "dual" ? endpoint?.ports[port].fabric : undefined,
          site: endpoint?.site,
          wwpn: wwpn.replaceAll(":", ""),
        });
    }
  return Object.keys(aliases).length > 0 ? aliases : undefined;
}

/** Once Appia has zoned a WWPN, its zone set is in force under the name that it had then. */
function nameZoneSets(
  { names: { zoneSet: template } = {}, policy, zoning }: Requirements,
  { givenNames, zonedWwpns }: InheritedZoning,
  taken: Set<string>,
): GivenNames["zoneSets"] {
  if (zonedWwpns.size > 0 || template === undefined) return givenNames.zoneSets;
  return Object.fromEntries(
    fabricIds(policy).map((fabric) => {
      const [vsan, fid] = [zoning.vsan?.[fabric], zoning.fid?.[fabric]].map((id) => id?.toString());
      return [fabric, newZoneSetName(taken, template, { fabric, vsan, fid })];
    }),
  );
}
