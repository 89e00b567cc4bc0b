// What reconciling works on: the design as it is brought into line with the room, and the edits of
// the requirements that go with that.
import { simplify } from "../../input/suggest";
import { definedIn, indexByName } from "../../model/collections";
import type { Cable, CableEnd, Installed } from "../../model/design";
import { declaredWwpns } from "../../model/identities";
import { claimName } from "../../model/names";
import {
  type Endpoint,
  type EndpointPort,
  type Requirements,
  allEndpoints,
} from "../../model/requirements";
import { Matching } from "../drift/matching";
import { Edits } from "../edits";
import type { Estate, Fabric, Place } from "../estate";
import { Notes, type Sides, type Unit, type UnitPort } from "../import/draft";
import { Models } from "../import/models";
import { Switches } from "../import/switches";
import { withPortsListed, withWwpnsReplaced } from "./entries";

/** Something that was done by hand, with both ways out. */
export interface Difference {
  /** The host, device or switch that it is about, by which `--only` chooses it. */
  name?: string;
  description: string;
  takeIn: string;
  putBack: string;
  /** Whether the result holds it. It is false if it was not chosen, or cannot be taken in. */
  isTaken: boolean;
}

export class Draft {
  /** A copy, which is changed in place. */
  readonly design: Installed;
  readonly matching: Matching;
  readonly sides: Sides;
  /** The real switches, as an import sees them. */
  readonly switches: Switches;
  readonly edits = new Edits();
  readonly differences: Difference[] = [];
  readonly warnings: string[] = [];
  /** The names of the cables that were moved or added. */
  readonly changedCables = new Set<string>();
  /** The endpoints that are new or gain a port. The design gets them from the edited requirements. */
  readonly redeclared = new Set<string>();
  /** By `portKey`, the hosts' ports that log in through another gateway, or through none. */
  readonly reattached = new Set<string>();
  /** By WWPN, the fabric that a host's port has crossed to. */
  readonly crossed = new Map<string, Fabric>();
  /** By the WWPN of an adapter that was replaced, that of the new one. */
  readonly successors = new Map<string, string>();
  /** By a real switch's name, its name in the design. */
  readonly switchNames: Map<string, string>;
  private readonly cableNames: Set<string>;
  private readonly listedPorts = new Map<Endpoint, EndpointPort[]>();

  constructor(
    readonly estate: Estate,
    /** Once the hardware is taken in, they declare it. */
    public requirements: Requirements,
    readonly original: Installed,
    private readonly only?: readonly string[],
  ) {
    this.design = structuredClone(original);
    this.matching = new Matching(original, estate);
    this.sides = new Map([...this.matching.fabrics].map(([id, fabric]) => [fabric, id]));
    const notes = new Notes();
    const models = new Models(estate.fabrics[0].vendor, notes);
    this.switches = new Switches(this.sides, models, notes);
    this.switchNames = new Map(
      [...this.matching.switches].map(([name, real]) => [real.name, name]),
    );
    this.cableNames = new Set(original.cables.map(({ name }) => name));
  }

  get isDual(): boolean {
    return this.requirements.policy.redundancy === "dual";
  }

  isChosen(name: string | undefined): boolean {
    return !this.only || this.only.some((each) => each.toLowerCase() === name?.toLowerCase());
  }

  /** Lists a difference, and makes the change if it is chosen. */
  offer(difference: Omit<Difference, "isTaken">, takeIn?: () => void): void {
    const isTaken = takeIn !== undefined && this.isChosen(difference.name);
    this.differences.push({ ...difference, isTaken });
    if (isTaken) takeIn();
  }

  /** The design's port that a real one stands for, if the design has its switch. */
  findEnd(place: Place): CableEnd | undefined {
    return this.inDesign(this.switches.endAt(place));
  }

  /** The same, for an end that an import names. */
  inDesign(end: CableEnd | undefined): CableEnd | undefined {
    const node = end && this.switchNames.get(end.node);
    return end && node !== undefined ? { ...end, node } : undefined;
  }

  /** As the requirements have it, which may be under a newer name. */
  findDeclared(name: string): Endpoint | undefined {
    const endpoints = allEndpoints(this.requirements);
    return endpoints.find(({ formerly }) => formerly === name) ?? indexByName(endpoints).get(name);
  }

  /** The requirements may declare its WWPNs already, or its name alone. */
  findInRequirements({ name, ports }: Unit): Endpoint | undefined {
    const wwpns = ports.flatMap(({ logins }) => logins.map(({ wwpn }) => wwpn));
    const endpoints = allEndpoints(this.requirements);
    return (
      endpoints.find((each) =>
        each.ports.flatMap(declaredWwpns).some((wwpn) => wwpns.includes(wwpn)),
      ) ?? endpoints.find((each) => simplify(each.name) === simplify(name))
    );
  }

  findInDesign(unit: Unit): Endpoint | undefined {
    const declared = this.findInRequirements(unit);
    const endpoints = indexByName(allEndpoints(this.design));
    return [declared?.name, declared?.formerly, unit.name]
      .map((name) => endpoints.get(name ?? ""))
      .find(Boolean);
  }

  /** A declared endpoint's ports, with what has been filled in, added or moved so far. */
  listPorts(declared: Endpoint): EndpointPort[] {
    const listed = this.listedPorts.get(declared) ?? structuredClone(declared.ports);
    this.listedPorts.set(declared, listed);
    return listed;
  }

  /** Writes those ports into its entry, one by one. */
  spellOutPorts(declared: Endpoint): void {
    this.edits.editEndpoint(declared.name, (entry) => {
      const ports = withWwpnsReplaced(this.listPorts(declared), this.successors);
      return withPortsListed(entry, { ...declared, ports });
    });
  }

  /** A new entry is at the site of the switch that it is cabled to. */
  withSite<Entry extends object>(entry: Entry, ports: UnitPort[]): Entry {
    const site = this.findSite(ports);
    return site === undefined ? entry : { ...entry, site };
  }

  findSite(ports: UnitPort[]): string | undefined {
    const node = ports.map(({ switchPort }) => this.inDesign(switchPort)?.node).find(Boolean);
    return this.design.nodes.find(({ name }) => name === node)?.site;
  }

  /** Records the cable of a port that the captures show, unless it is behind a gateway. */
  layCable(node: string, port: number, { name, switchPort }: UnitPort): void {
    const end = this.inDesign(switchPort);
    if (end)
      this.addCable(`${node}-${name ?? `p${port}`}`, definedIn({ node, port, label: name }), end);
  }

  addCable(wanted: string, a: CableEnd, b: CableEnd): void {
    const name = claimName(this.cableNames, wanted);
    this.design.cables.push({ name, a, b });
    this.changedCables.add(name);
  }

  /** Moves the end of a cable that is not at `endpoint`. */
  moveEnd({ name, a, b }: Cable, endpoint: string, end: CableEnd): void {
    this.moveCable(name, a.node === endpoint ? { a, b: end } : { a: end, b });
  }

  moveCable(name: string, ends: Pick<Cable, "a" | "b">): void {
    this.design.cables = this.design.cables.map((cable) =>
      cable.name === name ? { name, ...ends } : cable,
    );
    this.changedCables.add(name);
  }
}
