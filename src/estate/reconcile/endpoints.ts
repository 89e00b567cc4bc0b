// Takes in what is logged in under a WWPN that the design lacks: a new adapter in an old one's place,
// a further port or NPIV name of a host or an array, or a whole new host, array or gateway.
import { definedIn, groupBy } from "../../model/collections";
import { declaredWwpns } from "../../model/identities";
import { formatList } from "../../model/prose";
import { type Endpoint, type EndpointPort, allEndpoints } from "../../model/requirements";
import { type ExpectedPort, expectPorts, findUnexpectedLogins, inspect } from "../drift/ports";
import { describeAttachment } from "../finding";
import { Notes, type Unit, type UnitPort } from "../import/draft";
import { endpointEntry } from "../import/entries";
import { assignIdentities } from "../import/identities";
import { takeHostPortNames } from "../import/naming";
import { addStandbyNames } from "../import/standby";
import { buildUnits } from "../import/units";
import { adoptZones, loggedInMembers } from "../import/zones";
import { AdapterMatcher } from "./adapters";
import { AttachmentReconciler } from "./attachments";
import type { Draft } from "./draft";
import { withPortWwpns } from "./entries";
import { GatewayMatcher } from "./gateways";
import {
  type VirtualName,
  declareVirtualNames,
  describeVirtualNames,
  findVirtualNames,
} from "./virtual-names";

export function reconcileEndpoints(draft: Draft): void {
  new EndpointReconciler(draft).run();
}

class EndpointReconciler {
  private readonly expected: ExpectedPort[];
  private readonly units: Unit[];
  private readonly identityByWwpn: Map<string, string>;
  private readonly gateways: GatewayMatcher;

  constructor(private readonly draft: Draft) {
    const { estate, sides, switches, matching } = draft;
    this.expected = expectPorts(matching);
    this.units = buildUnits(estate, sides, switches, new Notes());
    takeHostPortNames(
      this.units.filter(({ kind }) => kind === "host"),
      new Notes(),
    );
    const { zones } = adoptZones(estate, sides, loggedInMembers(this.units), () => true);
    this.identityByWwpn = assignIdentities(this.units, zones).identityByWwpn;
    addStandbyNames(zones, this.identityByWwpn, estate);
    this.gateways = new GatewayMatcher(draft, this.units, this.expected);
  }

  run(): void {
    const moved = this.expected.filter((port) => inspect(port) === "elsewhere");
    new AttachmentReconciler(this.draft, this.gateways).run(moved, this.units);
    const unexpected = new Set(
      [...this.draft.sides.keys()].flatMap((fabric) =>
        findUnexpectedLogins(fabric, [this.draft.matching]),
      ),
    );
    const virtualNames = findVirtualNames(unexpected, this.expected);
    for (const { login } of virtualNames) unexpected.delete(login);
    const adapters = new AdapterMatcher(this.draft, this.expected);
    const isNew = ({ logins }: UnitPort): boolean =>
      logins.length > 0 && logins.every((login) => unexpected.has(login));
    for (const unit of this.units.filter(({ kind }) => kind !== "gateway")) {
      const ports = unit.ports.filter((port) => isNew(port) && !adapters.takeAsReplacement(port));
      if (ports.length === 0) continue;
      const known = this.draft.findInDesign(unit);
      if (known) for (const port of ports) this.addPort(known, port);
      else this.addEndpoint(unit, ports);
    }
    for (const [name, own] of groupBy(virtualNames, ({ carrier }) => carrier.unit.name))
      this.addVirtualNames(name, own);
  }

  private addVirtualNames(name: string, names: VirtualName[]): void {
    const { draft } = this;
    const declared = draft.findDeclared(name);
    const difference = {
      name,
      description: `${name} has further NPIV names: ${describeVirtualNames(names)}.`,
      takeIn: declared ? "Declare them on its ports." : "Declare it again first.",
      putBack: "Remove those virtual ports.",
    };
    const takeIn = (endpoint: Endpoint): void => {
      const listed = draft.listPorts(endpoint);
      const known = new Set(listed.flatMap(declaredWwpns));
      const undeclared = names.filter(({ login }) => !known.has(login.wwpn));
      declareVirtualNames(listed, undeclared, draft);
      if (undeclared.length > 0) draft.spellOutPorts(endpoint);
      draft.redeclared.add(name);
    };
    const isPossible = declared && names.every(({ carrier }) => declared.ports[carrier.number]);
    draft.offer(difference, isPossible ? () => takeIn(declared) : undefined);
  }

  private addPort(endpoint: Endpoint, port: UnitPort): void {
    const declared = this.draft.findDeclared(endpoint.name);
    const difference = {
      name: endpoint.name,
      description: `${endpoint.name} has a further port: ${describeLogins([port])}.`,
      takeIn: declared
        ? this.describeTakeIn([port], "Declare the port")
        : "Declare it again first.",
      putBack: "Unplug it.",
    };
    const isPossible = declared && this.canPlace(port);
    this.draft.offer(
      difference,
      isPossible ? () => this.declarePorts(declared, [port]) : undefined,
    );
  }

  private addEndpoint(unit: Unit, ports: UnitPort[]): void {
    const declared = this.draft.findInRequirements(unit);
    const name = declared?.name ?? unit.name;
    const difference = {
      name,
      description: `The ${unit.kind} ${name} was added: ${describeLogins(ports)}.`,
      takeIn: this.describeTakeIn(ports, declared ? "Keep it as it is declared" : "Declare it"),
      // A design that is older than the last work order lacks that order's hosts too.
      putBack: declared ? "Unplug it, unless a work order asked for it." : "Unplug it.",
    };
    const takeIn = (): void => {
      if (declared) return this.declarePorts(declared, ports);
      const added: Unit = { ...unit, ports: [] };
      added.ports = ports.map((port, number) => ({
        ...port,
        unit: added,
        number,
        via: port.via && { ...port.via, name: this.gateways.take(port.via) },
      }));
      const entry = endpointEntry(added, this.identityByWwpn, this.draft.isDual);
      this.draft.edits.additions[unit.kind === "host" ? "hosts" : "devices"].push(
        this.draft.withSite(entry, ports),
      );
      this.draft.redeclared.add(name);
      for (const port of added.ports) this.draft.layCable(name, port.number, port);
    };
    this.draft.offer(difference, ports.every((port) => this.canPlace(port)) ? takeIn : undefined);
  }

  /** Each login is the declared port that has its WWPN, one that has none yet, or else a new one. */
  private declarePorts(declared: Endpoint, ports: UnitPort[]): void {
    const { draft } = this;
    const name =
      allEndpoints(draft.design).find((each) => each.name === declared.formerly)?.name ??
      declared.name;
    const listed = draft.listPorts(declared);
    const isCabled = (number: number): boolean =>
      draft.design.cables.some(({ a, b }) =>
        [a, b].some((end) => end.node === name && end.port === number),
      );
    for (const port of ports) {
      const wwpns = port.logins.map(({ wwpn }) => wwpn);
      let number = listed.findIndex((each) => declaredWwpns(each).includes(wwpns[0]));
      if (number < 0) {
        const isFree = (each: EndpointPort, place: number): boolean =>
          each.fabric === port.fabric && each.wwpns.length === 0 && !isCabled(place);
        number = listed.findIndex(isFree);
        const isAdded = number < 0;
        if (isAdded) number = listed.push(this.newPort(port)) - 1;
        listed[number].wwpns = wwpns;
        const place = number;
        if (isAdded) draft.spellOutPorts(declared);
        else
          draft.edits.editEndpoint(declared.name, (entry) =>
            withPortWwpns(entry, place, wwpns, listed.length),
          );
      }
      if (!isCabled(number))
        this.draft.layCable(name, number, { ...port, name: listed[number].name });
    }
    draft.redeclared.add(name);
  }

  private newPort({ name, fabric, controller = "0", speed, via }: UnitPort): EndpointPort {
    return definedIn({
      name,
      fabric,
      controller,
      speed,
      wwpns: [],
      via: via && this.gateways.take(via),
    });
  }

  private canPlace(port: UnitPort): boolean {
    return this.gateways.findObstacle(port) === undefined;
  }

  private describeTakeIn(ports: UnitPort[], action: string): string {
    const obstacle = ports.map((port) => this.gateways.findObstacle(port)).find(Boolean);
    return obstacle ?? `${action}, and record it where it is.`;
  }
}

function describeLogins(ports: UnitPort[]): string {
  return formatList(
    ports.map(({ logins: [login] }) => `${login.wwpn} on ${describeAttachment(login)}`),
  );
}
