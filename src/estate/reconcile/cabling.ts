// Takes in the switches that were added by hand, and the cables that were moved or added.
import { packsFor, slotOf } from "../../model/catalog";
import { definedIn, indexByName } from "../../model/collections";
import {
  type Cable,
  type CableEnd,
  describeEnd,
  packsHeld,
  portKey,
  usedPorts,
} from "../../model/design";
import { formatList } from "../../model/prose";
import { pairWithRealIsls } from "../drift/isls";
import { type ExpectedPort, expectPorts, inspect } from "../drift/ports";
import { type Link, describePlace } from "../estate";
import { describeAttachment } from "../finding";
import type { Draft } from "./draft";
import { UNKNOWN_PORT } from "./gateways";

export function reconcileSwitches(draft: Draft): void {
  const { design, requirements } = draft;
  for (const found of draft.switches.nodes([])) {
    const name = draft.switchNames.get(found.name);
    const node = design.nodes.find((each) => each.name === name);
    if (node) {
      if (found.domainId === undefined || node.domainId === found.domainId) continue;
      if (node.domainId === undefined || design.assumedDomainIds?.includes(node.name)) continue;
      const difference = {
        name,
        description: `${name} has the domain ID ${found.domainId}, and the design has ${node.domainId}.`,
        takeIn: `Record ${found.domainId}.`,
        putBack: `Give it ${node.domainId} again, which takes the switch offline.`,
      };
      draft.offer(difference, () => (node.domainId = found.domainId));
      continue;
    }
    const model = requirements.catalog.nodes.find((each) => each.model === found.model);
    const isPlain = !design.nodes.some(({ site, role }) => site ?? role);
    const difference = {
      name: found.name,
      description: `The switch ${found.name} (${found.model}) was added.`,
      takeIn: !model
        ? `Add ${found.model} to the catalog, and reconcile again.`
        : isPlain
          ? "Record it, with its cables."
          : "Add it to the design's `nodes`, with its site and role, and reconcile again.",
      putBack: "Move its cables to the design's switches, and remove it.",
    };
    const takeIn = (): void => {
      design.nodes.push(found);
      draft.switchNames.set(found.name, found.name);
      if (model && !design.catalog.nodes.some((each) => each.model === model.model))
        design.catalog.nodes.push(model);
    };
    draft.offer(difference, model && isPlain ? takeIn : undefined);
  }
}

export function reconcileIsls(draft: Draft): void {
  for (const fabric of draft.sides.keys()) {
    const { moved, unclaimed, missing } = pairWithRealIsls(draft.matching, fabric);
    for (const [cable, real] of moved) {
      const ends = findEnds(draft, real);
      const difference = {
        name: cable.a.node,
        description: `Cable ${cable.name} was moved: it runs ${describeCourse(real)}.`,
        takeIn: ends ? "Record its new ports." : UNKNOWN_PORT,
        putBack: `Move it back, to run from ${describeEnd(cable.a)} to ${describeEnd(cable.b)}.`,
      };
      const [a, b] = ends?.[0].node === cable.b.node ? ends.toReversed() : (ends ?? []);
      draft.offer(difference, ends && (() => draft.moveCable(cable.name, { a, b })));
    }
    for (const real of unclaimed) {
      const ends = findEnds(draft, real);
      const difference = {
        name: real.a.switch.name,
        description: `An ISL was added: it runs ${describeCourse(real)}.`,
        takeIn: ends ? "Record its cable." : UNKNOWN_PORT,
        putBack: "Unplug it.",
      };
      const takeIn = ([a, b]: CableEnd[]): void =>
        draft.addCable(`${a.node}-p${a.port}-${b.node}-p${b.port}`, a, b);
      // A link that an import could not state is no news.
      if (ends ?? !draft.original.imported) draft.offer(difference, ends && (() => takeIn(ends)));
    }
    if (missing.length > 0)
      draft.warnings.push(
        `These ISLs are not up, and stay in the design: ${formatList(missing.map(({ name }) => name))}.`,
      );
  }
}

function findEnds(draft: Draft, link: Link): CableEnd[] | undefined {
  const a = draft.findEnd(link.a);
  const b = draft.findEnd(link.b);
  return a && b && [a, b];
}

function describeCourse({ a, b }: Link): string {
  return `from ${describePlace(a)} to ${describePlace(b)}`;
}

/** A cable that now sits where a chosen one's belongs comes along, as when two were swapped. */
export function reconcileMoves(draft: Draft): void {
  const moves = expectPorts(draft.matching)
    .filter((port) => inspect(port) === "elsewhere")
    .flatMap((port) => {
      const end = findNewEnd(draft, port);
      return end ? { port, end } : [];
    });
  const taken = new Set(moves.filter(({ port }) => draft.isChosen(port.unit.name)));
  for (const { end } of taken)
    for (const other of moves) if (portKey(other.port.plugs[0]) === portKey(end)) taken.add(other);

  for (const move of moves) {
    const { port, end } = move;
    const [plug] = port.plugs;
    draft.differences.push({
      name: port.unit.name,
      description: `${port.title} was moved to ${describeAttachment(port.logins[0])}.`,
      takeIn: `Record cable ${plug.link.name} there.`,
      putBack: `Move it back to ${describeEnd(plug)}.`,
      isTaken: taken.has(move),
    });
    if (taken.has(move)) draft.moveEnd(plug.link.cable, port.unit.name, end);
  }
}

/** Whether a port that is elsewhere still has a cable of its own, to a switch of its fabric. */
export function isCableMove(draft: Draft, port: ExpectedPort): boolean {
  return findNewEnd(draft, port) !== undefined;
}

function findNewEnd(draft: Draft, { via, logins, fabric }: ExpectedPort): CableEnd | undefined {
  const [login] = logins;
  if (via !== undefined || !fabric?.logins.includes(login)) return undefined;
  const isOwnGateway = login.via?.wwpns.includes(login.wwpn) ?? true;
  return isOwnGateway ? draft.findEnd(login.at) : undefined;
}

/** A cable whose port now holds another is evidently gone. Returns the names of those. */
export function dropDisplacedCables(draft: Draft): Set<string> {
  const { design, changedCables } = draft;
  const endKeys = ({ a, b }: Cable): string[] => [portKey(a), portKey(b)];
  const taken = new Set(
    design.cables.filter(({ name }) => changedCables.has(name)).flatMap(endKeys),
  );
  const displaced = design.cables.filter(
    (cable) => !changedCables.has(cable.name) && endKeys(cable).some((key) => taken.has(key)),
  );
  for (const { name, a } of displaced)
    draft.warnings.push(
      `Cable ${name} is gone, since its port holds another. The next design lays it again, unless ${a.node} leaves the requirements.`,
    );
  design.cables = design.cables.filter((cable) => !displaced.includes(cable));
  return new Set(displaced.map(({ name }) => name));
}

/** What the captures show of each switch's other ports, its licences, blades and port channels. */
export function refreshSwitches(draft: Draft): void {
  const { design, switches, switchNames } = draft;
  const realNames = new Map([...switchNames].map(([real, name]) => [name, real]));
  const asReal = (end: CableEnd): CableEnd => ({ ...end, node: realNames.get(end.node) ?? "" });
  const found = indexByName(
    switches.nodes(design.cables.map(({ name, a, b }) => ({ name, a: asReal(a), b: asReal(b) }))),
  );
  const captured = new Set(
    [...draft.sides.keys()]
      .flatMap((fabric) => fabric.switches)
      .filter(({ ports }) => ports.size > 0)
      .map(({ name }) => name),
  );
  const used = usedPorts(design.cables);
  const ends = design.cables.flatMap(({ a, b }) => [a, b]);
  design.nodes = design.nodes.map((node) => {
    const real = found.get(realNames.get(node.name) ?? "");
    const model = design.catalog.nodes.find((each) => each.model === node.model);
    if (!real || !model || !captured.has(real.name)) return node;
    const count = used.get(node.name) ?? 0;
    const slots = ends
      .filter((end) => end.node === node.name)
      .map(({ port }) => slotOf(model, port));
    return definedIn({
      ...node,
      packs:
        model.license &&
        Math.max(packsHeld(node, model, count), packsFor(model, count), real.packs ?? 0),
      slots: model.blades?.slots.filter(
        (slot) => node.slots?.includes(slot) || slots.includes(slot),
      ),
      portStates: real.portStates,
      portIndexes: real.portIndexes,
    });
  });

  const channels = switches.portChannels();
  if (!channels || (!design.bundles && channels.length === 0)) return;
  design.bundles = [
    ...(design.bundles ?? []).filter(({ node }) => !captured.has(realNames.get(node) ?? "")),
    ...channels
      .filter(({ node }) => switchNames.has(node))
      .map((bundle) => ({ ...bundle, node: switchNames.get(bundle.node) ?? bundle.node })),
  ];
}
