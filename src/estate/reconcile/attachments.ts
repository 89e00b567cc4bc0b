// Takes in a host's port that logs in through another gateway, or in the other fabric. Unlike a
// cable that moved within its fabric, that changes the host's entry in the requirements.
import { definedIn } from "../../model/collections";
import { describeEnd, portKey } from "../../model/design";
import { declaredWwpns } from "../../model/identities";
import { formatList } from "../../model/prose";
import type { Endpoint } from "../../model/requirements";
import { liveAccess } from "../access";
import type { ExpectedPort } from "../drift/ports";
import { type Fabric, describeFabric } from "../estate";
import { describeAttachment } from "../finding";
import type { Unit, UnitPort } from "../import/draft";
import { isCableMove } from "./cabling";
import type { Draft } from "./draft";
import { type GatewayMatcher, UNKNOWN_PORT } from "./gateways";

export class AttachmentReconciler {
  constructor(
    private readonly draft: Draft,
    private readonly gateways: GatewayMatcher,
  ) {}

  /** `moved` are the design's ports that are logged in elsewhere, and `units` the real ones. */
  run(moved: ExpectedPort[], units: Unit[]): void {
    const realPorts = units.flatMap(({ ports }) => ports);
    for (const port of moved.filter((each) => !isCableMove(this.draft, each))) {
      const real = realPorts.find(({ logins }) => logins.includes(port.logins[0]));
      if (!real || !this.hasFollowedItsGateway(port, real)) this.offer(port, real);
    }
  }

  private hasFollowedItsGateway({ via }: ExpectedPort, { via: real }: UnitPort): boolean {
    const isItsUplink = (uplink: UnitPort): boolean => this.gateways.findOwner(uplink) === via;
    return via !== undefined && real?.ports.every(isItsUplink) === true;
  }

  private offer(port: ExpectedPort, real: UnitPort | undefined): void {
    const { draft } = this;
    const declared = draft.findDeclared(port.unit.name);
    const home = port.via === undefined ? `to ${describeEnd(port.plugs[0])}` : `behind ${port.via}`;
    const difference = {
      name: port.unit.name,
      description: `${port.title} was moved to ${describeAttachment(port.logins[0])}.`,
      putBack: `Move it back ${home}.`,
    };
    const refuse = (takeIn: string): void => draft.offer({ ...difference, takeIn });
    if (!real) return refuse(UNKNOWN_PORT);
    if (!declared?.ports[port.number]) return refuse("Declare it again first.");
    const obstacle = this.findObstacle(port, real);
    if (obstacle) return refuse(obstacle);

    const fabric = this.findNewFabric(port, real) ? ` in fabric ${real.fabric}` : "";
    const way = real.via
      ? `behind ${this.gateways.findName(real.via) ?? real.via.name}`
      : "with a cable of its own";
    const takeIn = `Declare the port${fabric} ${way}.`;
    draft.offer({ ...difference, takeIn }, () => this.reattach(port, real, declared));
  }

  private findObstacle(port: ExpectedPort, real: UnitPort): string | undefined {
    const { draft, gateways } = this;
    const cannot = (why: string): string => `Appia cannot: ${why}. Import again.`;
    const unplaced = gateways.findObstacle(real);
    if (unplaced) return unplaced;
    if (port.unit.kind !== "host") return cannot("only a host's port can change its fabric");
    if (!port.logins.every((login) => real.logins.includes(login)))
      return cannot("its WWPNs are on several ports");
    if (real.via && gateways.findName(real.via) === (port.via ?? ""))
      return cannot(`the design does not have ${port.via} on that switch port`);
    const site = draft.design.nodes.find(({ name }) => name === port.plugs[0].node)?.site;
    if (draft.findSite(real.via?.ports ?? [real]) !== site) return cannot("that is another site");
    const fabric = this.findNewFabric(port, real);
    return fabric && this.findLoss(port, fabric);
  }

  private findNewFabric(port: ExpectedPort, real: UnitPort): Fabric | undefined {
    const fabric = this.draft.matching.fabrics.get(real.fabric);
    return fabric === port.fabric ? undefined : fabric;
  }

  /**
   * A port's zones stay behind when it crosses to the other fabric. Unless it was zoned again the
   * move was a slip, and taking it in would make the lost paths a part of the requirements.
   */
  private findLoss(
    { unit, number, wwpns, fabric: left }: ExpectedPort,
    fabric: Fabric,
  ): string | undefined {
    const { original, estate } = this.draft;
    if (!left?.knows.zones || !fabric.knows.zones)
      return "Capture the zones of both fabrics, and reconcile again.";
    const reached = [...liveAccess(fabric, estate).values()]
      .filter(({ initiator }) => wwpns.includes(initiator))
      .map(({ target }) => target);
    const needed = original.zones
      .filter(({ initiators }) =>
        initiators.some(({ node, port }) => node === unit.name && port === number),
      )
      .flatMap(({ targets }) => targets.map(({ node }) => node));
    const lost = original.devices.filter(
      ({ name, ports }) =>
        needed.includes(name) &&
        !ports.flatMap(declaredWwpns).some((wwpn) => reached.includes(wwpn)),
    );
    if (lost.length === 0) return undefined;
    const devices = formatList(lost.map(({ name }) => name));
    return `It has lost ${devices}, to which it has no zone in ${describeFabric(fabric)}. If the move is meant, zone it there, and reconcile again.`;
  }

  private reattach(port: ExpectedPort, real: UnitPort, declared: Endpoint): void {
    const { draft } = this;
    const { unit, number } = port;
    const listed = draft.listPorts(declared);
    const gateway = real.via && this.gateways.take(real.via);
    const via = gateway && (draft.findDeclared(gateway)?.name ?? gateway);
    listed[number] = definedIn({ ...listed[number], fabric: real.fabric, via });
    draft.spellOutPorts(declared);
    draft.redeclared.add(unit.name);
    draft.reattached.add(portKey({ node: unit.name, port: number }));
    const fabric = this.findNewFabric(port, real);
    if (fabric) for (const wwpn of declaredWwpns(listed[number])) draft.crossed.set(wwpn, fabric);

    const cable = port.via === undefined ? port.plugs[0].link.cable : undefined;
    const end = draft.inDesign(real.switchPort);
    if (!cable) draft.layCable(unit.name, number, { ...real, name: listed[number].name });
    else if (end) draft.moveEnd(cable, unit.name, end);
    else draft.design.cables = draft.design.cables.filter(({ name }) => name !== cable.name);
  }
}
