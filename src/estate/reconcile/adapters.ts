// Tells a replaced adapter from a new host, and gives the port its new WWPN.
import { simplify } from "../../input/suggest";
import { type CableEnd, describeEnd } from "../../model/design";
import { declaredWwpns } from "../../model/identities";
import { formatList } from "../../model/prose";
import { allEndpoints } from "../../model/requirements";
import { mayBeAt } from "../drift/matching";
import type { ExpectedPort } from "../drift/ports";
import type { Login } from "../estate";
import type { UnitPort } from "../import/draft";
import type { Draft } from "./draft";
import { withWwpnsReplaced } from "./entries";

export class AdapterMatcher {
  /** The design's ports that are logged in nowhere, and that no new adapter has yet claimed. */
  private readonly vacant: Set<ExpectedPort>;

  constructor(
    private readonly draft: Draft,
    private readonly expected: ExpectedPort[],
  ) {
    this.vacant = new Set(
      this.expected.filter(
        ({ wwpns, logins, hasMigrated }) => wwpns.length > 0 && logins.length === 0 && !hasMigrated,
      ),
    );
  }

  /** A new WWPN where an absent one belongs is its successor, unless it is another host's. */
  takeAsReplacement(port: UnitPort): boolean {
    const [login] = port.logins;
    const own = this.draft.findInDesign(port.unit);
    const couldBeSame = ({ unit }: ExpectedPort): boolean => {
      if (own) return own.name === unit.name;
      if (port.via || this.draft.findInRequirements(port.unit)) return false;
      const owner = this.draft.estate.ownerOf.get(login.wwpn);
      const isStillThere = this.expected.some(
        (each) => each.unit === unit && each.logins.length > 0,
      );
      const isNamedAlike = simplify(port.unit.name).includes(simplify(unit.name));
      const isSameKind = (unit.kind === "host") === (port.unit.kind === "host");
      return isSameKind && (isStillThere || isNamedAlike || owner?.isNameGuessed === true);
    };
    const candidates = [...this.vacant].filter(
      (each) => each.wwpns.length === port.logins.length && couldBeSame(each),
    );
    const isInPlace = ({ places }: ExpectedPort): boolean =>
      places.some((place) => mayBeAt(login.at, place));
    const end = this.draft.inDesign(port.switchPort);
    const mayHaveMoved = ({ fabric, via }: ExpectedPort): boolean =>
      own !== undefined &&
      end !== undefined &&
      via === undefined &&
      fabric?.logins.includes(login) === true;
    const old = candidates.find(isInPlace) ?? candidates.find(mayHaveMoved);
    if (!old) return false;
    this.vacant.delete(old);
    this.replaceAdapter(old, port.logins, isInPlace(old) ? undefined : end);
    return true;
  }

  private replaceAdapter(old: ExpectedPort, logins: Login[], movedTo: CableEnd | undefined): void {
    const { draft } = this;
    const { name } = old.unit;
    const wwpns = logins.map(({ wwpn }) => wwpn);
    const successors = new Map(old.wwpns.map((wwpn, place) => [wwpn, wwpns[place]]));
    const where = movedTo ? `, on ${describeEnd(movedTo)}` : "";
    const difference = {
      name,
      description: `The adapter of ${old.title} was replaced: ${formatList(wwpns)} logs in${where}, and ${formatList(old.wwpns)} does not.`,
      takeIn: "Give the port its new WWPN.",
      putBack: `Fit the old adapter again${movedTo ? `, on ${describeEnd(old.plugs[0])}` : ""}, and zone it as before.`,
    };
    draft.offer(difference, () => {
      for (const [before, after] of successors) draft.successors.set(before, after);
      const replace = <Value>(value: Value): Value => withWwpnsReplaced(value, successors);
      const endpoint = allEndpoints(draft.design).find((each) => each.name === name);
      if (endpoint) endpoint.ports = replace(endpoint.ports);
      draft.design.zones = replace(draft.design.zones);
      const declared = draft.findDeclared(name);
      if (declared?.ports.flatMap(declaredWwpns).some((wwpn) => successors.has(wwpn)))
        draft.edits.editEndpoint(declared.name, replace);
      if (movedTo) draft.moveEnd(old.plugs[0].link.cable, name, movedTo);
    });
  }
}
