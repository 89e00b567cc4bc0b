// Groups WWPNs into hosts, arrays, tape drives and gateways, and names each as its owner does.
import { isByAdapterMaker } from "../../model/adapters";
import { byName, groupBy, naturalOrder } from "../../model/collections";
import { claimName } from "../../model/names";
import type { Estate, Fabric, OwnedPort, Owner } from "../estate";
import { type Clues, gatherClues } from "./clues";
import { type Group, groupPorts } from "./grouping";
import { commonPart, soundsLikeTape } from "./names";
import { isByHpe, isByTapeMaker } from "./wwn";

type Kind = Pick<Owner, "kind" | "isKindGuessed">;

export function findOwners(
  fabrics: readonly Fabric[],
  ownerNames: ReadonlyMap<string, string>,
  standbyFor: ReadonlyMap<string, string>,
): Pick<Estate, "owners" | "ownerOf"> {
  const taken = new Set(fabrics.flatMap(({ switches }) => switches.map(({ name }) => name)));
  const gateways = fabrics.flatMap((fabric) =>
    fabric.gateways.map((gateway): Owner => {
      gateway.name = claimName(taken, gateway.name);
      const own = fabric.logins.filter(({ wwpn }) => gateway.wwpns.includes(wwpn));
      const ports = own.map((login) => ({ wwpn: login.wwpn, fabric, login, alias: login.alias }));
      const { name, isNameGuessed } = gateway;
      return {
        name,
        kind: "gateway",
        ports,
        evidence: ["their node WWN"],
        isNameGuessed,
        isKindGuessed: false,
      };
    }),
  );
  const ofGateways = new Set(gateways.flatMap(({ ports }) => ports.map(({ wwpn }) => wwpn)));
  const clues = gatherClues(fabrics, ownerNames, standbyFor);
  const groups = groupPorts(clues.filter(({ port }) => !ofGateways.has(port.wwpn)));
  const others = groups.map(describeOwner);
  tellHostsByZones(others, fabrics);
  const present = others.filter(({ ports }) => ports[0].login);
  const absent = others.filter(({ ports }) => !ports[0].login);
  for (const owner of [...present, ...absent]) owner.name = claimName(taken, owner.name);
  return {
    owners: [...gateways.filter(({ ports }) => ports.length > 0), ...present].sort(byName),
    ownerOf: new Map(
      [...gateways, ...others].flatMap((owner) =>
        owner.ports
          .flatMap(({ wwpn, standbyWwpns = [] }) => [wwpn, ...standbyWwpns])
          .map((wwpn) => [wwpn, owner]),
      ),
    ),
  };
}

/**
 * With no role to go by, a WWPN that starts with 5 is taken for storage. But some adapters have
 * such names too, and what is zoned with known storage and with no known host is a host.
 */
function tellHostsByZones(owners: Owner[], fabrics: readonly Fabric[]): void {
  const doubtful = owners.filter(
    ({ kind, isKindGuessed, ports }) =>
      kind === "array" && isKindGuessed && ports.every(({ login }) => !login?.role),
  );
  if (doubtful.length === 0) return;
  const known = owners.filter(({ isKindGuessed }) => !isKindGuessed);
  const kinds = new Map(known.flatMap(({ kind, ports }) => ports.map(({ wwpn }) => [wwpn, kind])));
  const peers = new Map<string, Owner["kind"][]>();
  for (const { members } of fabrics.flatMap(({ zones }) => zones)) {
    const zoned = [...new Set(members.flatMap(({ id }) => kinds.get(id) ?? []))];
    for (const { id } of members) peers.set(id, [...new Set([...(peers.get(id) ?? []), ...zoned])]);
  }
  for (const owner of doubtful) {
    const zoned = new Set(owner.ports.flatMap(({ wwpn }) => peers.get(wwpn) ?? []));
    const sharesWithHosts = zoned.has("host") && !isByHpe(owner.ports[0].wwpn);
    if (!(zoned.has("array") || zoned.has("tape")) || sharesWithHosts) continue;
    owner.kind = "host";
    if (owner.isNameGuessed) owner.name = owner.name.replace(/^array/, "host");
    for (const port of owner.ports) port.controller = undefined;
  }
}

function describeOwner({ clues, evidence }: Group): Owner {
  const { kind, isKindGuessed } = tellKind(clues);
  const ports = clues
    .map(({ port }) => (kind === "array" ? port : { ...port, controller: undefined }))
    .sort(portOrder);
  const name = chooseName(clues);
  const layout = clues.find((each) => each.layout)?.layout;
  const madeUp = `${layout?.make ?? kind}-${layout?.serial ?? ports[0].wwpn.replaceAll(":", "").slice(-6)}`;
  return {
    name: name ?? madeUp,
    kind,
    ports,
    evidence,
    isNameGuessed: name === undefined,
    isKindGuessed,
  };
}

function portOrder(a: OwnedPort, b: OwnedPort): number {
  const label = ({ alias, wwpn }: OwnedPort): string => alias?.toLowerCase() ?? wwpn;
  return (
    Number(!a.login) - Number(!b.login) ||
    byName(a.fabric, b.fabric) ||
    naturalOrder(label(a), label(b))
  );
}

function tellKind(clues: Clues[]): Kind {
  const sure = (kind: Owner["kind"]): Kind => ({ kind, isKindGuessed: false });
  const ports = clues.map(({ port }) => port);
  const roles = new Set(ports.map(({ login }) => login?.role));
  const saysTape = ({ wwpn, alias, login }: OwnedPort): boolean =>
    isByTapeMaker(wwpn) || soundsLikeTape([alias, login?.product, login?.portSymbol].join(" "));
  const isAdapter = ports.some(({ wwpn }) => isByAdapterMaker(wwpn));
  const isInitiator = roles.has("initiator") || (isAdapter && !roles.has("target"));
  if (!isInitiator && ports.some(saysTape)) return sure("tape");
  if (roles.has("target") || clues.some(({ layout }) => layout)) return sure("array");
  if (isInitiator || clues.some(({ hostName }) => hostName)) return sure("host");
  // Makers of storage nearly all give out WWPNs that start with 5.
  return {
    kind: roles.has("both") || ports[0].wwpn.startsWith("5") ? "array" : "host",
    isKindGuessed: true,
  };
}

function chooseName(clues: Clues[]): string | undefined {
  const present = clues.filter(({ port }) => port.login);
  const all = (key: "listedAs" | "aliasStem" | "hostName" | "zoneStem"): string[] =>
    (present.length > 0 ? present : clues).flatMap((each) => each[key] ?? []);
  // Of two spellings that are used as often, the one in lower case wins.
  const stems = [...groupBy(all("aliasStem"), (stem) => stem)]
    .sort(([a, ofA], [b, ofB]) => ofB.length - ofA.length || naturalOrder(b, a))
    .map(([stem]) => stem);
  const byAlias = stems.length > 0 ? commonPart(stems) || stems[0] : undefined;
  return all("listedAs")[0] ?? byAlias ?? all("hostName")[0] ?? all("zoneStem")[0];
}
