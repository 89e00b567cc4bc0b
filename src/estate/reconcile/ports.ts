// The design's ports in the shape that an import works on, so that its steps serve here too.
import type { Installed, PortRef } from "../../model/design";
import { declaredWwpns, findIdentity } from "../../model/identities";
import { type EndpointUnit, Network } from "../../network";
import type { Member, Unit, UnitPort } from "../import/draft";
import type { PortPair } from "../import/flows";
import { Router } from "../import/routes";

export class DesignPorts {
  /** By WWPN, those that hosts and devices declare, logged in or not. */
  readonly members = new Map<string, Member>();
  readonly identityByWwpn = new Map<string, string>();
  readonly router: Router;
  private readonly units = new Map<string, Unit>();

  constructor(design: Installed) {
    this.router = new Router(design);
    const network = new Network(design);
    // Gateways come first, since hosts' ports refer to them.
    for (const endpoint of network.endpoints.toReversed()) this.addUnit(endpoint, network);
  }

  find({ node, port }: PortRef): UnitPort | undefined {
    return this.units.get(node)?.ports[port];
  }

  /** Whether both are cabled to switches that ISLs join. */
  reaches([from, to]: PortPair): boolean {
    const isCabled = [...(from.via?.ports ?? [from]), to].every(({ switchPort }) => switchPort);
    return isCabled && this.router.hops(from, to) < Infinity;
  }

  private addUnit({ name, kind, endpoint }: EndpointUnit, network: Network): void {
    const unit: Unit = { name, kind, ports: [] };
    this.units.set(name, unit);
    for (const [number, declared] of endpoint.ports.entries()) {
      const peer = network.peerOf({ node: name, port: number });
      const port: UnitPort = {
        ...declared,
        unit,
        number,
        logins: [],
        switchPort: peer?.unit.kind === "switch" ? { node: peer.node, port: peer.port } : undefined,
        via: this.units.get(declared.via ?? ""),
      };
      unit.ports.push(port);
      if (kind === "gateway") continue;
      for (const wwpn of declaredWwpns(declared)) {
        this.members.set(wwpn, { wwpn, port });
        const identity = findIdentity(declared, wwpn);
        if (identity !== undefined) this.identityByWwpn.set(wwpn, identity);
      }
    }
  }
}
