// A port may log in under several sets of WWPNs, such as one for SCSI and one for NVMe. Each set is
// zoned by itself.
import { type PortRef, type ZoneMember, portKey } from "./design";
import { type Endpoint, type EndpointPort, type Flow, wwpnsUnder } from "./requirements";

/** The set for WWPNs that no flow uses, such as a physical port's own beside NPIV names. */
export const UNZONED = "unzoned";

/** A port under one of its sets of WWPNs. With no `identity`, that is its plain `wwpns`. */
export interface PortIdentity extends PortRef {
  identity?: string;
}

export function identityKey(port: PortIdentity): string {
  return JSON.stringify([portKey(port), port.identity]);
}

/** The WWPNs that the port logs in with. */
export function allWwpns(port: EndpointPort | undefined): string[] {
  if (!port) return [];
  return port.identities ? port.wwpns.concat(...Object.values(port.identities)) : [...port.wwpns];
}

/** Those, and its standby names. */
export function declaredWwpns(port: EndpointPort | undefined): string[] {
  return port?.standbyWwpns ? allWwpns(port).concat(port.standbyWwpns) : allWwpns(port);
}

/** The WWPNs that a zone lists for the port. Standby names go wherever the plain ones do. */
export function zonedWwpnsUnder(port: EndpointPort, identity: string | undefined): string[] {
  const wwpns = wwpnsUnder(port, identity);
  return port.standbyWwpns && wwpns === port.wwpns ? [...wwpns, ...port.standbyWwpns] : wwpns;
}

/**
 * A member that lists no WWPN stands for its port's plain ones, as in a typed design. But where the
 * port has an identity with no WWPN yet, the member may be for that, and stands for nothing.
 */
export function memberWwpns({ wwpns }: ZoneMember, port: EndpointPort | undefined): string[] {
  if (wwpns.length > 0 || !port) return wwpns;
  const hasEmptyIdentity = Object.values(port.identities ?? {}).some(({ length }) => length === 0);
  return hasEmptyIdentity ? [] : zonedWwpnsUnder(port, undefined);
}

/** The further set that holds this WWPN, if one does. */
export function findIdentity(port: EndpointPort | undefined, wwpn: string): string | undefined {
  const identities = port?.identities;
  return identities && Object.keys(identities).find((name) => identities[name].includes(wwpn));
}

/** A flow's identity holds only at the ends that have it. */
export function identityAt(
  port: EndpointPort | undefined,
  identity: string | undefined,
): string | undefined {
  return identity !== undefined && Object.hasOwn(port?.identities ?? {}, identity)
    ? identity
    : undefined;
}

/** A flow whose identity neither end has uses plain WWPNs, as if it had none. */
export function identityUsedBy(
  { host, device, identity }: Flow,
  endpoints: Map<string, Endpoint>,
): string | undefined {
  if (identity === undefined) return undefined;
  return (
    identityAt(endpoints.get(host)?.ports[0], identity) ??
    identityAt(endpoints.get(device)?.ports[0], identity)
  );
}
